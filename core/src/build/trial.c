/* Solving, judging and correcting a fit. */
#include "build/trial.h"

#include "base/vector.h"
#include "build/least_squares.h"
#include "evaluate/sample.h"

/* Sites are sampled this many at a time, to stay in the cache. */
enum { BATCH = 2048 };

/* A corrected step in the parameter keeps at least this share of its chord. */
static const double LEAST_STEP = 0.1;

static spl_sites sites_of(const spl_goal *goal, const spl_trial *trial)
{
    spl_sites sites = goal->layout.sites;
    sites.t = trial->t;
    return sites;
}

/*
 * Lists the chords that are long enough for a curve in this space to swing out along them. Where
 * the sites are closer, they hold it by themselves.
 */
static size_t *find_gaps(spl_context *context, const spl_space *space, const spl_sites *sites,
                         size_t *count)
{
    spl_partition spans = spl_domain_spans(space);
    size_t chords = spl_chord_count(sites), n = 0;
    size_t *gaps = spl_scratch(context, chords, sizeof *gaps);
    const double *t = sites->t;
    if (!gaps || !spl_charge(context, chords + spans.count))
        return NULL;
    for (size_t s = 0, i = 0; s < spans.count; s++) {
        double end = spans.breaks[s + 1];
        double wide = (end - spans.breaks[s]) / (double)(4 * space->degree);
        i -= i > 0 && t[i] > spans.breaks[s] && (n == 0 || gaps[n - 1] < i - 1);
        for (; i < chords && t[i] < end; i++)
            if (t[i + 1] - t[i] > wide)
                gaps[n++] = i;
    }
    *count = n;
    return gaps;
}

/* A guard is the middle of a chord. The longer that is, the farther from it the curve may be. */
static bool post_guards(spl_context *context, const spl_goal *goal, spl_squares *problem)
{
    const spl_sites *sites = &problem->sites;
    size_t d = sites->dimension, count;
    const size_t *gaps = find_gaps(context, problem->space, sites, &count);
    double *t = gaps ? spl_doubles(context, count * (d + 2)) : NULL;
    if (!t || !spl_charge(context, 10 * count * d))
        return false;
    double *weights = t + count, *points = weights + count;
    for (size_t j = 0; j < count; j++) {
        size_t i = gaps[j];
        const double *p = spl_site(sites, i), *q = spl_site(sites, i + 1);
        double share = goal->tolerance / (goal->tolerance + spl_distance(p, q, d));
        t[j] = sites->t[i] + (sites->t[i + 1] - sites->t[i]) / 2;
        weights[j] = share * share;
        spl_combine(0.5, p, 0.5, q, d, points + j * d);
    }
    problem->guards = (spl_sites){count, d, false, points, t};
    problem->guard_weights = weights;
    return true;
}

bool spl_solve_trial(spl_context *context, const spl_goal *goal, const spl_space *space,
                     bool interpolate, spl_trial *trial)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_squares problem = {.space = space,
                           .sites = sites_of(goal, trial),
                           .pinned = goal->pinned,
                           .damping = goal->damping};
    double *controls = space ? spl_polyline_controls(context, space, &problem.sites) : NULL;
    if (!controls ||
        !(interpolate ? spl_least_squares(context, &problem, controls)
                      : post_guards(context, goal, &problem)) ||
        !spl_least_squares(context, &problem, controls))
        return false;
    trial->curve = spl_rewind_keeping(
        context, mark, spl_make_curve(context, space, problem.sites.dimension, controls));
    return trial->curve;
}

/* Notes a miss at the parameter t, which is not before the span `*span`. */
static inline void note(spl_trial *trial, size_t *span, double t, double miss)
{
    while (*span + 1 < trial->curve->span_count && t >= trial->curve->breaks[*span + 1])
        ++*span;
    trial->misses[*span] = spl_greater(trial->misses[*span], miss);
}

/* The square of a distance times `unit`, which spares the root. */
static inline double square_in(double unit, const double *p, const double *q, size_t d)
{
    double sum = 0;
    for (size_t c = 0; c < d; c++)
        sum += (unit * (p[c] - q[c])) * (unit * (p[c] - q[c]));
    return sum;
}

static bool judge_sites(spl_context *context, const spl_goal *goal, spl_trial *trial, double *room)
{
    const spl_sites *sites = &goal->layout.sites;
    size_t d = sites->dimension, span = 0;
    double unit = 1 / goal->tolerance;
    for (size_t from = 0; from < sites->count; from += BATCH) {
        size_t count = spl_min(BATCH, sites->count - from);
        if (!spl_sample(context, trial->curve, trial->t + from, count, &(spl_sample_options){0},
                        room) ||
            !spl_charge(context, 2 * count * d))
            return false;
        for (size_t i = from; i < from + count; i++) {
            double own = goal->radii ? 1 / (goal->tolerance - goal->radii[i]) : unit;
            note(trial, &span, trial->t[i],
                 square_in(own, room + (i - from) * d, sites->points + i * d, d));
        }
    }
    return true;
}

/* Along a chord, the curve must keep within the tolerance of the ball that has it as a diameter. */
static bool judge_gaps(spl_context *context, const spl_goal *goal, spl_trial *trial, double *room)
{
    enum { PROBES = 3, CHORDS = BATCH / PROBES };
    spl_sites sites = sites_of(goal, trial);
    size_t d = sites.dimension, total, span = 0;
    const size_t *gaps = find_gaps(context, trial->curve->space, &sites, &total);
    double *at = spl_doubles(context, BATCH), middle[SPL_MAX_DIMENSION];
    if (!gaps || !at)
        return false;
    for (const size_t *end = gaps + total; gaps < end;
         gaps += spl_min(CHORDS, (size_t)(end - gaps))) {
        size_t count = spl_min(CHORDS, (size_t)(end - gaps));
        for (size_t j = 0; j < count * PROBES; j++) {
            const double *t = sites.t + gaps[j / PROBES];
            at[j] = t[0] + (t[1] - t[0]) * ((double)(j % PROBES + 1) / (PROBES + 1));
        }
        if (!spl_sample(context, trial->curve, at, count * PROBES, &(spl_sample_options){0}, room))
            return false;
        for (size_t j = 0; j < count; j++) {
            const double *p = spl_site(&sites, gaps[j]), *q = spl_site(&sites, gaps[j] + 1);
            double unit = 1 / (goal->tolerance + spl_distance(p, q, d) / 2);
            spl_combine(0.5, p, 0.5, q, d, middle);
            for (size_t i = j * PROBES; i < (j + 1) * PROBES; i++) {
                double miss = square_in(unit, room + i * d, middle, d);
                note(trial, &span, at[i], miss > 1 ? miss : 0);
            }
        }
    }
    return true;
}

bool spl_judge_trial(spl_context *context, const spl_goal *goal, spl_trial *trial)
{
    size_t count = trial->curve->span_count;
    trial->misses = spl_scratch_zeros(context, count, sizeof(double));
    spl_mark mark = spl_scratch_mark(context);
    double *room = spl_doubles(context, BATCH * trial->curve->dimension);
    if (!trial->misses || !room || !judge_sites(context, goal, trial, room) ||
        !judge_gaps(context, goal, trial, room))
        return false;
    for (size_t s = 0; s < count; s++)
        trial->misses[s] = sqrt(spl_lesser(trial->misses[s], DBL_MAX));
    trial->worst = spl_largest(trial->misses, count);
    spl_rewind(context, mark);
    return true;
}

/*
 * Restores the order of a section's parameters: the mean of their running maximum from the left and
 * their running minimum from the right, once the least steps have been taken off.
 */
static void restore_order(const double *chords, const double *wanted, size_t count, double *t)
{
    double low = t[0] - LEAST_STEP * chords[0], high = t[count] - LEAST_STEP * chords[count];
    double most = low, least = high;
    for (size_t i = 1; i < count; i++) {
        most = spl_greater(wanted[i] - LEAST_STEP * chords[i], most);
        t[i] = spl_lesser(most, high);
    }
    for (size_t i = count - 1; i > 0; i--) {
        least = spl_lesser(wanted[i] - LEAST_STEP * chords[i], least);
        double mean = t[i] / 2 + spl_greater(least, low) / 2 + LEAST_STEP * chords[i];
        t[i] = spl_greater(spl_lesser(mean, t[i + 1]), t[0]);
    }
}

bool spl_correct_trial(spl_context *context, const spl_goal *goal, spl_trial *trial)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_layout *layout = &goal->layout;
    size_t d = layout->sites.dimension, total = layout->sites.count;
    double *wanted = spl_doubles(context, total), *room = spl_doubles(context, 2 * BATCH * d);
    for (size_t from = 0; from < total; from += BATCH) {
        size_t count = spl_min(BATCH, total - from);
        if (!wanted || !room || !spl_charge(context, 4 * count * d) ||
            !spl_sample(context, trial->curve, trial->t + from, count,
                        &(spl_sample_options){.derivatives = 1}, room))
            return false;
        for (size_t i = 0; i < count; i++) {
            const double *point = layout->sites.points + (from + i) * d, *own = room + i * d;
            const double *velocity = own + count * d;
            double along = 0, square = DBL_EPSILON;
            for (size_t c = 0; c < d; c++) {
                along += (point[c] - own[c]) * velocity[c];
                square += velocity[c] * velocity[c];
            }
            wanted[from + i] = trial->t[from + i] + along / square;
        }
    }
    for (const size_t *cut = layout->cuts; cut < layout->cuts + layout->section_count; cut++)
        restore_order(layout->sites.t + *cut, wanted + *cut, cut[1] - cut[0], trial->t + *cut);
    spl_rewind(context, mark);
    return true;
}
