/*
 * Flattening: a polyline within a tolerance of a curve, for `sample`.
 *
 * The walk goes from each corner or jump to the next by nearly the longest chord that is proven to
 * fit (chord_error.c). A chord's error grows as the square of its step in the parameter, so the
 * last chord predicts the next step well, and most are found at the first try. The vertices are
 * then sampled in the usual way, so that they are the very points that `sample` gives at those
 * parameters.
 *
 * Plain cubics have short cuts for most of their spans and chords (cubic_walk.c).
 */
#include <splined/traverse.h>

#include "base/check.h"
#include "base/number.h"
#include "curve/cubic.h"
#include "evaluate/sample.h"
#include "flatten/cubic_walk.h"
#include "measure/outline.h"

static void swap(spl_vertex **a, spl_vertex **b)
{
    spl_vertex *old = *a;
    *a = *b;
    *b = old;
}

/* Puts the trial vertex at t. It lies a short way ahead as a rule, so the search gallops. */
static void place_trial(const spl_walker *walker, double t, spl_side side)
{
    const spl_listed_piece *pieces = spl_piece_at(&walker->list.pieces, 0);
    size_t count = spl_piece_count(&walker->list.pieces);
    double latest_start = side == SPL_SIDE_LEFT ? nextafter(t, -INFINITY) : t;
    size_t i = walker->here->piece, stride = 1;
    for (; i + stride < count && pieces[i + stride].from <= latest_start; stride *= 2)
        i += stride;
    for (stride /= 2; stride > 0; stride /= 2)
        if (i + stride < count && pieces[i + stride].from <= latest_start)
            i += stride;
    walker->trial->piece = i;
    walker->trial->t = t;
    walker->trial->u = spl_share_between(pieces[i].from, pieces[i].to, t);
}

/* Makes a vertex the polyline's next one. */
static bool move_to(spl_context *context, spl_walker *walker, spl_vertex **vertex)
{
    swap(&walker->here, vertex);
    return spl_add_vertex(context, walker, walker->here->t, walker->here->point,
                          walker->list.pieces.dimension);
}

/* Starts afresh at t, with no chord to it. */
static bool jump_to(spl_context *context, spl_walker *walker, double t)
{
    place_trial(walker, t, SPL_SIDE_RIGHT);
    spl_search_point(&walker->list, walker->trial->piece, walker->trial->u, walker->trial->point);
    return move_to(context, walker, &walker->trial);
}

static void *fail_as_too_fine(spl_context *context, double t)
{
    return spl_fail(context, SPL_NO_ANSWER, "tolerance", "tolerance", SPL_NONE,
                    "Near the parameter %s the curve moves too far from one double to the next "
                    "for this tolerance. Give a larger one, or a domain nearer to zero.",
                    spl_format_number(t).text);
}

/* A step over the one before predicts the next, but only a small change is likely to go on. */
static double limit_trend(double trend)
{
    return spl_lesser(spl_greater(trend, 0.8), 1.25);
}

/* The search for the end of one chord, among the parameters from `start` to `stop`. */
struct bracket {
    double start, stop;
    double fits;  /* The farthest end that is known to fit, or `start`. */
    double fails; /* The nearest that is known not to, or infinity. */
};

static double next_trial(const struct bracket *bracket, double step, size_t tries)
{
    double t = bracket->start + step;
    if (!(t > bracket->fits))
        t = nextafter(bracket->fits, bracket->stop);
    t = spl_lesser(t, bracket->stop);
    bool has_failed = bracket->fails <= bracket->stop;
    if (has_failed && (t >= bracket->fails || tries > SPL_MOST_PREDICTIONS))
        return bracket->fits + (bracket->fails - bracket->fits) / 2;
    return t;
}

static bool is_narrow(const struct bracket *bracket)
{
    return bracket->fails - bracket->fits <= 1e-3 * (bracket->fits - bracket->start);
}

/* Adds one chord that ends no later than `stop`, where it would be the limit from `side`. */
static bool add_chord(spl_context *context, spl_walker *walker, double stop, spl_side side)
{
    double start = walker->here->t, tolerance = walker->test.tolerance;
    struct bracket bracket = {.start = start, .stop = stop, .fits = start, .fails = INFINITY};
    double step = walker->step * walker->trend, trend = 1, best_error = 0;
    for (size_t tries = 1; !is_narrow(&bracket); tries++) {
        double t = next_trial(&bracket, step, tries), error;
        if (t <= bracket.fits || t >= bracket.fails)
            break;
        place_trial(walker, t, t == stop ? side : SPL_SIDE_RIGHT);
        if (!spl_measure_chord(context, &walker->test, walker->here, walker->trial, &error))
            return false;
        double factor = spl_step_factor(walker, error);
        step = (t - start) * factor;
        trend = (t - start) / walker->step * factor;
        if (!(error <= tolerance)) {
            bracket.fails = t;
            continue;
        }
        swap(&walker->best, &walker->trial);
        bracket.fits = t;
        best_error = error;
        if (error >= SPL_ACCEPTED_SHARE * tolerance || t == stop)
            break;
        if (tries > SPL_MOST_PREDICTIONS)
            step = spl_greater(step, 2 * (t - start));
    }
    if (bracket.fits == start)
        return fail_as_too_fine(context, start);
    walker->trend = limit_trend(trend);
    walker->step = step;
    walker->error = spl_greater(walker->error, best_error);
    return move_to(context, walker, &walker->best);
}

static bool walk_to(spl_context *context, spl_walker *walker, double stop, spl_side side)
{
    while (walker->here->t < stop) {
        if (walker->plain_cubic && !spl_add_cubic_chords(context, walker, stop))
            return false;
        if (!add_chord(context, walker, stop, side))
            return false;
    }
    return true;
}

/* Whether the curve jumps where a piece starts. A joint's gap counts if it is wide enough. */
static bool jumps_before(const spl_walker *walker, size_t index)
{
    const spl_piece_list *pieces = &walker->list.pieces;
    const spl_listed_piece *piece = spl_piece_at(pieces, index);
    if (piece->span == spl_piece_at(pieces, index - 1)->span)
        return false;
    size_t d = pieces->dimension;
    double end[SPL_MAX_DIMENSION], start[SPL_MAX_DIMENSION];
    spl_row_point(spl_listed_rows(pieces, piece) - (d + 1), d, end);
    spl_row_point(spl_listed_rows(pieces, piece), d, start);
    return piece->continuity < 0 || spl_distance(end, start, d) > walker->test.tolerance / 2;
}

/* Walks to each of the corners before `stop`, starting with number `*next`. */
static bool walk_past_corners(spl_context *context, spl_walker *walker, const spl_array *corners,
                              size_t *next, double stop)
{
    const double *at = corners->items;
    for (; *next < corners->count && at[*next] < stop; ++*next)
        if (!walk_to(context, walker, at[*next], SPL_SIDE_RIGHT))
            return false;
    return true;
}

static bool walk(spl_context *context, spl_walker *walker, const spl_curve *curve,
                 const spl_array *corners)
{
    walker->rows->count = 0;
    walker->here->piece = 0;
    walker->step = curve->breaks[1] - curve->breaks[0];
    walker->trend = 1;
    walker->error = 0;
    if (!jump_to(context, walker, spl_start(curve)))
        return false;
    size_t next_corner = 0;
    for (size_t i = 1; i < spl_piece_count(&walker->list.pieces); i++) {
        if (!jumps_before(walker, i))
            continue;
        double jump = curve->breaks[spl_piece_at(&walker->list.pieces, i)->span];
        if (!walk_past_corners(context, walker, corners, &next_corner, jump) ||
            !walk_to(context, walker, jump, SPL_SIDE_LEFT) || !jump_to(context, walker, jump))
            return false;
    }
    return walk_past_corners(context, walker, corners, &next_corner, spl_end(curve)) &&
           walk_to(context, walker, spl_end(curve), SPL_SIDE_RIGHT);
}

/* The polyline of the points that sampling gives at the walker's parameters. */
static spl_polyline *sample_vertices(spl_context *context, const spl_array *rows,
                                     const spl_curve *curve)
{
    size_t d = curve->dimension, count = rows->count;
    spl_polyline *polyline =
        spl_make_object(context, sizeof *polyline + count * (d + 1) * sizeof(double), NULL);
    if (!polyline)
        return NULL;
    double *t = (double *)(polyline + 1), *points = t + count;
    *polyline = (spl_polyline){.count = count, .t = t, .points = points};
    for (size_t j = 0; j < count; j++)
        t[j] = ((const double *)rows->items)[j * (d + 1)];
    if (!spl_sample(context, curve, t, count, NULL, points))
        return NULL;
    spl_sample_options from_left = {.side = SPL_SIDE_LEFT};
    for (size_t j = 0; j + 1 < count; j++) {
        bool precedes_jump = t[j] == t[j + 1];
        if (precedes_jump && !spl_sample(context, curve, t + j, 1, &from_left, points + j * d))
            return NULL;
    }
    return polyline;
}

/* How far those points are from the walker's. It is more than rounding if parameters are coarse. */
SPL_SPECIALISED double sampling_error(const spl_walker *walker, const spl_polyline *polyline,
                                      size_t d)
{
    double largest_square = 0;
    for (size_t j = 0; j < polyline->count; j++) {
        const double *walked = (const double *)walker->rows->items + j * (d + 1) + 1;
        double square = 0;
        for (size_t c = 0; c < d; c++) {
            double gap =
                spl_search_coordinate(&walker->list, polyline->points + j * d, c) - walked[c];
            square += gap * gap;
        }
        largest_square = spl_greater(largest_square, square);
    }
    return sqrt(largest_square);
}

static bool prepare(spl_context *context, spl_walker *walker, const spl_curve *curve,
                    spl_corner_finder *finder)
{
    walker->rows = spl_make_array(context, (curve->dimension + 1) * sizeof(double));
    walker->here = &walker->storage[0];
    walker->best = &walker->storage[1];
    walker->trial = &walker->storage[2];
    if (!walker->rows || !spl_make_corner_finder(context, curve, finder) ||
        !spl_make_search_list(context, curve, NULL, &walker->list))
        return false;
    spl_mark mark = spl_scratch_mark(context);
    walker->plain_cubic = spl_is_plain_cubic(curve) ? curve : NULL;
    spl_subpiece smooth = {
        .piece = {.degree = 3, .dimension = curve->dimension, .rows = (double[16]){0}}};
    for (size_t s = 0; s < curve->span_count; s++) {
        if (walker->plain_cubic && spl_read_smooth_span(walker, s, &smooth.piece)) {
            finder->moved = false; /* So the next span's start is no corner either. */
            if (!spl_list_span(context, &walker->list, curve, s, &smooth, SPL_WHOLE_SUBPIECES))
                return false;
            continue;
        }
        const spl_subpiece *subpieces = spl_make_subpieces_with_velocity(context, curve, s);
        if (!subpieces ||
            !spl_list_span(context, &walker->list, curve, s, subpieces, SPL_WHOLE_SUBPIECES) ||
            !spl_find_corners(context, finder, curve, s, subpieces))
            return false;
        spl_rewind(context, mark);
    }
    return spl_make_chord_test(context, &walker->list, &walker->test);
}

static const spl_polyline *flatten(spl_context *context, const spl_curve *curve, double tolerance)
{
    spl_walker walker = {0};
    spl_corner_finder finder;
    if (!spl_check_resolution(context, tolerance, 5e-13 * curve->scale) ||
        !prepare(context, &walker, curve, &finder))
        return NULL;
    double unit = walker.list.unit;
    double allowed = fmin(tolerance * unit, SPL_WIDEST_SEARCH);
    double rounding = curve->scale > 0 ? spl_rounding_error(&walker.list) : 0;

    /* If the sampling error turns out larger than was allowed for, the walk is done again. */
    const size_t most_walks = 3, d = curve->dimension;
    double sampled = rounding;
    for (size_t i = 0; i < most_walks && rounding + 2 * sampled < allowed; i++) {
        walker.test.tolerance = allowed - rounding - 2 * sampled;
        if (!walk(context, &walker, curve, finder.corners))
            return NULL;
        spl_polyline *polyline = sample_vertices(context, walker.rows, curve);
        if (!polyline)
            return NULL;
        sampled = d == 2   ? sampling_error(&walker, polyline, 2)
                  : d == 3 ? sampling_error(&walker, polyline, 3)
                           : sampling_error(&walker, polyline, d);
        polyline->max_error = (walker.error + sampled + rounding) / unit;
        if (polyline->max_error <= tolerance)
            return polyline;
    }
    return fail_as_too_fine(context, spl_end(curve));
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
