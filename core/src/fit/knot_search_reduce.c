/* Stages 2 and 3 of the search for knots, which make a fit that passes smaller. */
#include "base/vector.h"
#include "fit/knot_search.h"

/* A stage ends when it can save no more than this share of the spans. */
static const double SMALL_SAVING = 0.04;

/*
 * Stage 2: redistribution.
 *
 * This bisects between a number of spans that failed and one that passed. For each number it places
 * the knots so that the errors of an earlier fit would become equal, fits again, and repeats that a
 * few times. The idea is that of NEWNOT in C. de Boor, "A Practical Guide to Splines", with
 * measured errors in place of an estimated derivative.
 */

enum {
    PLACEMENTS = 4, /* The most sets of knots that are tried for one number of spans. */
    CORRECTIONS = 2 /* The rounds of parameter correction on each set. */
};

/*
 * Alternating with least squares, the parameters creep toward their best values. So each correction
 * that another solve will follow goes this many times as far (over-relaxation).
 */
static const double LONG_STRIDE = 1.8;

/* Data count as rough if a fit of at least so many spans cannot be cut to this share of them. */
enum { LEAST_ROUGH_SPANS = 32 };
static const double ROUGH_SHARE = 0.7;

/* This is added to each error ratio, so that a span with almost no error does not grow too far. */
static const double ERROR_FLOOR = 0.1;

/*
 * A span's error grows as its length to the power degree + 1. So that root of the error is in
 * proportion to the number of new spans that it needs, which is called its demand.
 */
static const spl_space *equalize_errors(spl_context *context, const spl_knot_layout *layout,
                                        const spl_saved_fit *fit, size_t span_count)
{
    spl_partition old = spl_domain_spans(fit->curve->space);
    const double *error_ratios = fit->error_ratios->items;
    double *demands = spl_doubles(context, old.count);
    if (!demands || !spl_charge(context, 30 * old.count))
        return NULL;
    for (size_t s = 0; s < old.count; s++)
        demands[s] = pow(error_ratios[s] + ERROR_FLOOR, 1 / (double)(layout->degree + 1));
    return spl_space_by_demand(context, layout, &old, demands, span_count);
}

/* Alternates least squares and parameter correction, if the parameters may be changed. */
static bool solve_and_correct(spl_context *context, const spl_fit_problem *problem,
                              const spl_space *space, spl_fit_candidate *candidate)
{
    if (!problem->may_correct)
        return spl_solve_candidate(context, problem, space, candidate);
    for (size_t round = 1; round <= CORRECTIONS; round++) {
        double stride = round < CORRECTIONS ? LONG_STRIDE : 1;
        if (!spl_solve_candidate(context, problem, space, candidate) ||
            !spl_correct_parameters(context, problem, stride, candidate))
            return false;
    }
    return true;
}

struct bisection {
    size_t failing, passing; /* Numbers of spans. */
    size_t placements;       /* The sets of knots that have been tried in all. */
};

/* Tries the number of spans halfway between the two bounds, and moves one of them there. */
static bool bisect_once(spl_context *context, spl_knot_search *search, struct bisection *bisection)
{
    const spl_fit_problem *problem = search->problem;
    size_t span_count = (bisection->failing + bisection->passing) / 2;
    spl_mark mark = spl_scratch_mark(context);
    spl_copy(search->best.t, search->parameter_count, search->latest.t);
    for (size_t round = 0; round < PLACEMENTS; round++) {
        bisection->placements++;
        const spl_saved_fit *earlier = round == 0 ? &search->best : &search->latest;
        const spl_space *space = equalize_errors(context, &problem->layout, earlier, span_count);
        spl_fit_candidate candidate = {.t = search->latest.t};
        if (!space || !solve_and_correct(context, problem, space, &candidate) ||
            !spl_consider_candidate(context, search, &candidate) ||
            !spl_save_as_latest(context, search, &candidate))
            return false;
        spl_rewind(context, mark);
        if (spl_candidate_passes(&candidate)) {
            bisection->passing = span_count;
            return true;
        }
        /* As a rule of thumb, n more placements mend an error ratio of at most 1 + n². */
        size_t rounds_left = PLACEMENTS - 1 - round;
        bool is_hopeless = candidate.worst_ratio > (double)(1 + rounds_left * rounds_left);
        if (is_hopeless)
            break;
    }
    bisection->failing = span_count;
    return true;
}

/*
 * How many sets of knots this stage may try in all. Each costs time in proportion to the number of
 * sites, and so does each round of stage 1, which needs more rounds for more sites. To keep the
 * total time near linear, this allows four fewer whenever the sites double: about 36 for a thousand
 * sites, down to 8 for 2¹⁷ or more.
 */
static double most_placements(size_t site_count)
{
    return fmax(8, 4 * (19 - log2((double)site_count)));
}

bool spl_search_by_redistribution(spl_context *context, spl_knot_search *search)
{
    const size_t first_count = search->best.curve->span_count;
    /* Each run needs a span, so any lower number is sure to fail. */
    struct bisection bisection = {.failing = search->problem->layout.run_count - 1,
                                  .passing = first_count};
    while ((double)bisection.placements < most_placements(search->parameter_count)) {
        double undecided = (double)(bisection.passing - bisection.failing);
        if (undecided <= fmax(1, SMALL_SAVING * (double)bisection.passing))
            break;
        if (!bisect_once(context, search, &bisection))
            return false;
        /* On rough data, removal gets as far by itself. */
        bool is_rough = first_count >= LEAST_ROUGH_SPANS && bisection.passing == first_count &&
                        (double)bisection.failing > ROUGH_SHARE * (double)first_count;
        if (is_rough && search->problem->may_correct)
            break;
    }
    return true;
}

/*
 * Stage 3: removal.
 *
 * A solve for each single knot would take quadratic time. But a knot has little effect a few spans
 * away, so one pass removes every fourth knot at once. It then puts knots back where the fit fails,
 * and solves again, until the fit passes. The next pass starts one knot later.
 */

enum {
    STRIDE = 4, /* A pass removes one knot in this many. */
    FEW_SPANS = 512,
    ATTEMPTS = 8,            /* The most solves in one pass. */
    QUICK_ATTEMPTS = 4,      /* The same with few spans, if each corrects the parameters. */
    UNCORRECTED_ATTEMPTS = 5 /* With many spans, so many come before any correction. */
};

/* A curve, and which of its knots are left out at present. */
struct removal {
    const spl_curve *curve;
    bool *is_removed; /* For each of its breaks. */
    size_t removed_count;
};

/* Removes every STRIDE-th inner knot, after skipping `offset` of them. Corners stay. */
static bool start_removal(spl_context *context, const spl_knot_layout *layout,
                          const spl_curve *curve, size_t offset, struct removal *removal)
{
    bool *is_removed = spl_scratch_zeros(context, curve->span_count + 1, sizeof *is_removed);
    if (!is_removed)
        return false;
    *removal = (struct removal){.curve = curve, .is_removed = is_removed};
    size_t run = 0;
    for (size_t i = 1 + offset; i < curve->span_count; i += STRIDE) {
        while (spl_run_start(layout, run) < curve->breaks[i])
            run++;
        bool at_corner = spl_run_start(layout, run) == curve->breaks[i];
        if (!at_corner) {
            is_removed[i] = true;
            removal->removed_count++;
        }
    }
    return true;
}

static const spl_space *remaining_space(spl_context *context, const spl_knot_layout *layout,
                                        const struct removal *removal)
{
    const spl_curve *curve = removal->curve;
    double *breaks = spl_doubles(context, curve->span_count + 1);
    if (!breaks)
        return NULL;
    size_t break_count = 0;
    for (size_t i = 0; i <= curve->span_count; i++)
        if (!removal->is_removed[i])
            breaks[break_count++] = curve->breaks[i];
    return spl_space_on_breaks(context, layout, breaks, break_count - 1);
}

/* Puts back any removed knots among the breaks from `first` to `last`, both included. */
static void restore_knots(struct removal *removal, size_t first, size_t last)
{
    for (size_t i = first; i <= last; i++) {
        if (removal->is_removed[i]) {
            removal->is_removed[i] = false;
            removal->removed_count--;
        }
    }
}

/*
 * For each span of the candidate that failed, puts back the knot that was removed from it. If none
 * was, it puts back those within `radius` breaks of the span's ends.
 */
static void restore_near_failures(struct removal *removal, const spl_fit_candidate *candidate,
                                  size_t radius)
{
    const spl_curve *original = removal->curve;
    size_t start = 0; /* The original break at which the candidate's span starts. */
    for (size_t s = 0; s < candidate->curve->span_count; s++) {
        const double *span_ends = candidate->curve->breaks + s;
        while (original->breaks[start] < span_ends[0])
            start++;
        if (candidate->error_ratios[s] <= 1)
            continue;
        bool lost_a_knot = original->breaks[start + 1] < span_ends[1];
        if (lost_a_knot)
            restore_knots(removal, start + 1, start + 1);
        else
            restore_knots(removal, start - spl_min(start, radius),
                          spl_min(start + 1 + radius, original->span_count));
    }
}

/* Fits on the remaining knots at the best fit's parameters, of which `correct` corrects a copy. */
static bool try_remaining_knots(spl_context *context, spl_knot_search *search,
                                const struct removal *removal, bool correct,
                                spl_fit_candidate *candidate)
{
    const spl_fit_problem *problem = search->problem;
    *candidate = (spl_fit_candidate){.t = search->best.t};
    if (correct) {
        candidate->t = search->latest.t;
        spl_copy(search->best.t, search->parameter_count, candidate->t);
    }
    const spl_space *space = remaining_space(context, &problem->layout, removal);
    if (!space || !spl_solve_candidate(context, problem, space, candidate))
        return false;
    if (correct && !spl_correct_parameters(context, problem, 1, candidate))
        return false;
    return spl_consider_candidate(context, search, candidate);
}

static bool removal_pass(spl_context *context, spl_knot_search *search, size_t offset)
{
    struct removal removal;
    if (!start_removal(context, &search->problem->layout, search->best.curve, offset, &removal))
        return false;
    spl_mark mark = spl_scratch_mark(context);
    size_t radius = 0;
    bool is_quick = search->problem->may_correct && search->best.curve->span_count <= FEW_SPANS;
    size_t most_attempts = is_quick ? QUICK_ATTEMPTS : ATTEMPTS;
    for (size_t attempt = 0; attempt < most_attempts && removal.removed_count > 0; attempt++) {
        /*
         * Correcting the parameters lets more knots go. But it disturbs the whole curve, so among
         * many spans some would always fail. There it comes last, and only if the best fit had it.
         */
        bool correct = is_quick || (search->best.corrected && attempt >= UNCORRECTED_ATTEMPTS);
        spl_fit_candidate candidate;
        if (!try_remaining_knots(context, search, &removal, correct, &candidate))
            return false;
        if (spl_candidate_passes(&candidate))
            break;
        /* The same knots would only fail again, so the radius grows until one comes back. */
        size_t removed_count = removal.removed_count;
        while (removal.removed_count == removed_count) {
            restore_near_failures(&removal, &candidate, radius);
            radius = spl_max(1, 2 * radius);
        }
        spl_rewind(context, mark);
    }
    return true;
}

/*
 * On a long curve, one pass shows what a whole cycle of STRIDE passes would save. Two knots are
 * added for chance, which also keeps a short curve from being judged by one pass.
 */
static bool predicts_small_saving(double spans_before, double spans_after)
{
    double saved = spans_before - spans_after;
    return saved > 0 && STRIDE * (saved + 2) < SMALL_SAVING * spans_before;
}

bool spl_search_by_removal(spl_context *context, spl_knot_search *search)
{
    spl_mark mark = spl_scratch_mark(context);
    double spans_before[STRIDE]; /* Before the latest pass at each offset. */
    for (size_t pass = 0;; pass++) {
        size_t offset = pass % STRIDE;
        spans_before[offset] = (double)search->best.curve->span_count;
        if (!removal_pass(context, search, offset))
            return false;
        spl_rewind(context, mark);
        double spans = (double)search->best.curve->span_count;
        if (predicts_small_saving(spans_before[offset], spans))
            return true;
        /* A cycle saves about a third as much as the one before, or less. */
        bool has_whole_cycle = pass + 1 >= STRIDE;
        if (has_whole_cycle &&
            spans >= (1 - 3 * SMALL_SAVING) * spans_before[(offset + 1) % STRIDE])
            return true;
    }
}
