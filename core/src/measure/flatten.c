/* Flattening: from corner to corner, each time by nearly the longest chord that is proven to fit.
 */
#include <splined/traverse.h>

#include "base/bernstein.h"
#include "base/check.h"
#include "base/number.h"
#include "evaluate/sample.h"
#include "measure/outline.h"
#include "measure/track.h"

enum { MOST_HALVINGS = 24 };

/* A place on the track. */
struct vertex {
    size_t section;
    double t, u, point[SPL_MAX_DIMENSION];
};

struct walker {
    spl_track track;
    double tolerance, error; /* In the track's coordinates. */
    double step, trend;      /* The last ideal step in t, and its ratio to the one before. */
    struct vertex here;
    spl_array *t, *points;
    double *room; /* Rows for each depth of halving. */

    /* The chord on trial, and what is known of the curve's distance from it. */
    spl_chord chord;
    double lower, upper;
};

/*
 * Distance from a chord is convex, so the control points' distances, as Bernstein coefficients,
 * bound the arc's. They lie under those of a parabola, whose peak is near the truth on a short arc.
 */
static double bound_distance(struct walker *walker, const double *rows, size_t n)
{
    size_t d = walker->track.dimension;
    double point[SPL_MAX_DIMENSION], ends[2], lightest = INFINITY, bulge = 0, farthest = 0;
    for (size_t end = 0; end < 2; end++) {
        const double *row = rows + end * n * (d + 1);
        spl_row_point(row, d, point);
        farthest = spl_greater(farthest, ends[end] = spl_chord_distance(&walker->chord, point, d));
        lightest = spl_lesser(lightest, row[d]);
        ends[end] *= row[d];
    }
    walker->lower = spl_greater(walker->lower, farthest);
    for (size_t i = 1; i < n; i++) {
        const double *row = rows + i * (d + 1);
        spl_row_point(row, d, point);
        double distance = spl_chord_distance(&walker->chord, point, d);
        double before = (double)i, after = (double)(n - i);
        double excess = (double)n * distance * row[d] - after * ends[0] - before * ends[1];
        bulge = spl_greater(bulge, excess * (double)(n - 1) / (before * after));
        farthest = spl_greater(farthest, distance);
        lightest = spl_lesser(lightest, row[d]);
    }
    double rise = fabs(ends[1] - ends[0]), peak = spl_greater(ends[0], ends[1]);
    if (bulge > rise)
        peak += (bulge - rise) * (bulge - rise) / (4 * bulge);
    return spl_lesser(farthest, peak / lightest);
}

static bool is_tight(const struct walker *walker, double bound)
{
    return bound <= 1.05 * walker->lower + 1e-3 * walker->tolerance;
}

static bool is_hopeless(const struct walker *walker)
{
    return walker->lower > 16 * walker->tolerance;
}

/* Raises the chord's bounds to cover an arc, which is halved until they are close. */
static bool cover(spl_context *context, struct walker *walker, double *rows, size_t n, size_t depth)
{
    size_t d = walker->track.dimension;
    double bound = bound_distance(walker, rows, n);
    if (!is_tight(walker, bound)) {
        double row[SPL_MAX_DIMENSION + 1];
        spl_bernstein_value(rows, n, d + 1, 0.5, 0.5, row);
        spl_row_point(row, d, row);
        walker->lower = spl_greater(walker->lower, spl_chord_distance(&walker->chord, row, d));
    }
    if (is_tight(walker, bound) || is_hopeless(walker) || depth == MOST_HALVINGS) {
        walker->upper = spl_greater(walker->upper, bound);
        return spl_charge(context, 20 + 2 * n * n * d);
    }
    double *before = walker->room + (depth + 1) * (n + 1) * (d + 1);
    spl_bernstein_split(rows, n, d + 1, 0.5, before);
    return cover(context, walker, before, n, depth + 1) &&
           cover(context, walker, rows, n, depth + 1);
}

/* The place at t, from the left if `left`, searching from the walker's section up to `last`. */
static void find_vertex(const struct walker *walker, double t, bool left, struct vertex *vertex)
{
    const spl_section *sections = spl_section_of(&walker->track, 0);
    size_t i = walker->here.section, stride = 1, count = walker->track.sections->count;
    double limit = left ? nextafter(t, -INFINITY) : t;
    for (; i + stride < count && sections[i + stride].from <= limit; stride *= 2)
        i += stride;
    for (; stride > 0; stride /= 2)
        i += i + stride < count && sections[i + stride].from <= limit ? stride : 0;
    vertex->section = i;
    vertex->t = t;
    vertex->u = spl_share_between(sections[i].from, sections[i].to, t);
    spl_section_point(&walker->track, &sections[i], vertex->u, vertex->point);
}

static bool try_chord(spl_context *context, struct walker *walker, const struct vertex *end)
{
    const struct vertex *start = &walker->here;
    size_t d = walker->track.dimension;
    spl_set_chord(start->point, end->point, d, &walker->chord);
    walker->lower = walker->upper = 0;
    for (size_t i = start->section; i <= end->section && !is_hopeless(walker); i++) {
        const spl_section *section = spl_section_of(&walker->track, i);
        double from = i == start->section ? start->u : 0, to = i == end->section ? end->u : 1;
        spl_copy(spl_section_rows(&walker->track, section), (section->degree + 1) * (d + 1),
                 walker->room);
        if (from > 0 || to < 1)
            spl_bernstein_restrict(walker->room, section->degree, d + 1, from, to);
        if (!cover(context, walker, walker->room, section->degree, 0))
            return false;
    }
    return true;
}

static bool keep_vertex(spl_context *context, struct walker *walker, const struct vertex *vertex)
{
    size_t d = walker->track.dimension;
    walker->here = *vertex;
    return (walker->t->count < context->limits.numbers / (d + 1) ||
            spl_check_number_count(context, (double)((walker->t->count + 1) * (d + 1)),
                                   "tolerance")) &&
           spl_push(context, walker->t, &vertex->t) &&
           spl_push(context, walker->points, vertex->point);
}

static bool too_fine(spl_context *context, double t)
{
    return spl_fail(context, SPL_NO_ANSWER, "tolerance", "tolerance", SPL_NONE,
                    "Near the parameter %s the curve moves too far from one double to the next "
                    "for this tolerance. Give a larger one, or a domain nearer to zero.",
                    spl_spell(t).text);
}

/* The error grows as the square of the step. Where that law fails, bisection takes over. */
static bool take_step(spl_context *context, struct walker *walker, double stop, bool left)
{
    struct vertex best = {.t = walker->here.t}, trial;
    double start = best.t, failed = INFINITY, step = walker->step * walker->trend, error = 0;
    for (size_t tries = 1;; tries++) {
        double t = spl_lesser(spl_greater(start + step, nextafter(best.t, stop)), stop);
        if (failed <= stop && (t >= failed || tries > 4))
            t = best.t + (failed - best.t) / 2;
        if (t <= best.t || t >= failed)
            break;
        find_vertex(walker, t, left && t == stop, &trial);
        if (!try_chord(context, walker, &trial))
            return false;
        double share = walker->upper / walker->tolerance;
        step = (t - start) * sqrt(0.95 / spl_greater(share, 1e-3));
        if (share <= 1) {
            best = trial;
            error = walker->upper;
            step = tries > 4 ? spl_greater(step, 2 * (t - start)) : step;
        } else {
            failed = t;
        }
        if ((share <= 1 && (share >= 0.88 || t == stop)) ||
            failed - best.t <= 1e-3 * (best.t - start))
            break;
    }
    if (best.t == start)
        return too_fine(context, start);
    double ratio = step / walker->step;
    walker->trend = ratio > 0.8 && ratio < 1.25 ? ratio : 1;
    walker->step = step;
    walker->error = spl_greater(walker->error, error);
    return keep_vertex(context, walker, &best);
}

/* Walks up to a parameter, and on across the jump there if there is one. */
static bool walk_to(spl_context *context, struct walker *walker, double stop, bool jump)
{
    while (walker->here.t < stop)
        if (!take_step(context, walker, stop, jump))
            return false;
    if (!jump)
        return true;
    struct vertex beyond;
    find_vertex(walker, stop, false, &beyond);
    return keep_vertex(context, walker, &beyond);
}

/* The gap that a composite may have at a joint counts as a jump if the tolerance is as fine. */
static bool jumps_before(const struct walker *walker, const spl_section *section)
{
    size_t d = walker->track.dimension;
    double end[SPL_MAX_DIMENSION], start[SPL_MAX_DIMENSION];
    spl_row_point(spl_section_rows(&walker->track, section) - (d + 1), d, end);
    spl_row_point(spl_section_rows(&walker->track, section), d, start);
    return section->severed || spl_distance(end, start, d) > walker->tolerance / 2;
}

static bool walk(spl_context *context, struct walker *walker, const spl_curve *curve,
                 const spl_array *corners)
{
    const double *corner = corners->items;
    struct vertex start = {.t = spl_start(curve)};
    spl_section_point(&walker->track, spl_section_of(&walker->track, 0), 0, start.point);
    walker->t->count = walker->points->count = 0;
    walker->step = curve->breaks[1] - curve->breaks[0];
    walker->trend = 1;
    walker->error = 0;
    if (!keep_vertex(context, walker, &start))
        return false;
    for (size_t i = 1, k = 0, count = walker->track.sections->count; i <= count; i++) {
        const spl_section *section = spl_section_of(&walker->track, i);
        if (i < count && (section->span == section[-1].span || !jumps_before(walker, section)))
            continue;
        double stop = i < count ? curve->breaks[section->span] : spl_end(curve);
        for (; k < corners->count && corner[k] < stop; k++)
            if (!walk_to(context, walker, corner[k], false))
                return false;
        if (!walk_to(context, walker, stop, i < count))
            return false;
    }
    return true;
}

/*
 * The polyline of the points that sampling gives. `drift` gets their distance from the walker's
 * own, which is more than rounding only where parameters are coarse.
 */
static spl_polyline *make_polyline(spl_context *context, const struct walker *walker,
                                   const spl_curve *curve, double *drift)
{
    size_t d = curve->dimension, count = walker->t->count;
    spl_polyline *polyline =
        spl_make_object(context, sizeof *polyline + count * (d + 1) * sizeof(double), NULL);
    if (!polyline)
        return NULL;
    double *t = (double *)(polyline + 1), *points = t + count, placed[SPL_MAX_DIMENSION];
    *polyline = (spl_polyline){count, t, points, 0};
    spl_copy(walker->t->items, count, t);
    if (!spl_sample(context, curve, t, count, NULL, points))
        return NULL;
    *drift = 0;
    for (size_t j = 0; j < count; j++) {
        spl_sample_options left = {.side = SPL_SIDE_LEFT};
        if (j + 1 < count && t[j] == t[j + 1] &&
            !spl_sample(context, curve, t + j, 1, &left, points + j * d))
            return NULL;
        spl_track_place(&walker->track, points + j * d, placed);
        spl_subtract(placed, (const double *)walker->points->items + j * d, d, placed);
        *drift = spl_greater(*drift, spl_dot(placed, placed, d));
    }
    *drift = sqrt(*drift);
    return polyline;
}

static bool prepare(spl_context *context, struct walker *walker, const spl_curve *curve,
                    spl_corner_finder *finder)
{
    finder->corners = spl_make_array(context, sizeof(double));
    walker->t = spl_make_array(context, sizeof(double));
    walker->points = spl_make_array(context, curve->dimension * sizeof(double));
    if (!finder->corners || !walker->t || !walker->points ||
        !spl_make_track(context, curve, NULL, &walker->track))
        return false;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0; s < curve->span_count; s++) {
        const spl_arc *arcs = spl_make_moving_arcs(context, curve, s);
        if (!arcs || !spl_lay_span(context, &walker->track, curve, s, arcs, false) ||
            !spl_find_corners(context, finder, curve, s, arcs))
            return false;
        spl_rewind(context, mark);
    }
    size_t numbers = (walker->track.degree + 1) * (curve->dimension + 1);
    return (walker->room = spl_doubles(context, (MOST_HALVINGS + 1) * numbers));
}

static const spl_polyline *flatten(spl_context *context, const spl_curve *curve, double tolerance)
{
    struct walker walker = {0};
    spl_corner_finder finder = {0};
    if (!spl_check_resolution(context, tolerance, 5e-13 * curve->scale) ||
        !prepare(context, &walker, curve, &finder))
        return NULL;
    double unit = walker.track.unit, allowed = fmin(tolerance * unit, 1e100);
    double blur = curve->scale > 0 ? spl_track_blur(&walker.track) : 0, drift = blur;
    for (size_t round = 0; round < 3 && blur + 2 * drift < allowed; round++) {
        walker.tolerance = allowed - blur - 2 * drift;
        spl_polyline *polyline = walk(context, &walker, curve, finder.corners)
                                     ? make_polyline(context, &walker, curve, &drift)
                                     : NULL;
        if (!polyline)
            return NULL;
        polyline->max_error = (walker.error + drift + blur) / unit;
        if (polyline->max_error <= tolerance)
            return polyline;
    }
    too_fine(context, spl_end(curve));
    return NULL;
}

spl_status spl_curve_flatten(spl_context *context, const spl_curve *curve, double tolerance,
                             spl_polyline **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, flatten(context, curve, tolerance));
    return spl_status_of(context);
}

void spl_polyline_destroy(spl_polyline *polyline)
{
    spl_release(polyline);
}
