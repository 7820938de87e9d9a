/*
 * offset: the parallel curve r + a × T, where r is the curve, T its unit tangent and a a fixed
 * vector. In 2-D, a = (0, 0, distance), so a positive distance leads to the left. The parallel
 * curve is not rational in general, so it is approximated within a tolerance:
 *
 * 1. Cut the curve into regular pieces, on which T is smooth (regular_pieces.c, stops.c).
 * 2. Gather those into runs from one corner to the next. A turn is a corner if it opens a gap in
 *    the offset of over a quarter of the tolerance (corner.c).
 * 3. Interpolate each run's offset by a B-spline, and halve its spans until each is within the
 *    tolerance (smooth_run.c). The error is proven against a rational piece that is itself at a
 *    known distance from the true offset (enclosure.c).
 * 4. Fill each corner with an arc, a miter or a bevel (corner.c).
 * 5. Warn if the result has loops, which are not trimmed (turn_back.c, self_crossing.c).
 *
 * For interpolation beside the other ways to do step 3, see G. Elber, I.-K. Lee and M.-S. Kim,
 * "Comparing offset curve approximation methods", IEEE CG&A 17 (1997).
 */

#include "base/check.h"
#include "base/number.h"
#include "base/vector.h"
#include "curve/gap.h"
#include "evaluate/sample.h"
#include "offset/corner.h"
#include "offset/self_crossing.h"

/* SVG's default. */
static const double DEFAULT_MITER_LIMIT = 4;

/* An offset has collapsed only if its extent is less than this share of the curve's. */
static const double COLLAPSED_SHARE = 1.0 / 16;

/* The result so far. */
struct assembly {
    spl_offsetter offsetter;
    spl_corner join;
    double miter_limit;
    const spl_curve **segments;
    size_t segment_count;
    double point_count; /* Of the runs' splines. */
    double error;
};

/* Fills the corner before regular piece number `index`, on which the spline `next` starts. */
static bool add_corner(spl_context *context, struct assembly *assembly, size_t index,
                       const spl_curve *next)
{
    const spl_curve *last = assembly->segments[assembly->segment_count - 1];
    const double *last_point = last->points + (last->point_count - 1) * last->dimension;
    spl_corner_fill fill;
    if (!spl_fill_corner(context, &assembly->offsetter, index, assembly->join,
                         assembly->miter_limit, last_point, next->points, &fill))
        return false;
    for (size_t i = 0; i < fill.count; i++)
        assembly->segments[assembly->segment_count++] = fill.curves[i];
    spl_regular_pieces *pieces = &assembly->offsetter.pieces;
    if (fill.is_inner && isnan(pieces->turn_back))
        pieces->turn_back = spl_piece_at(&pieces->list, index)->from;
    return true;
}

/* Adds the offset of the pieces from `first` up to `end`, and fills the corner before them. */
static bool add_run(spl_context *context, struct assembly *assembly, size_t first, size_t end,
                    spl_closure closure)
{
    double error;
    const spl_curve *spline =
        spl_offset_run(context, &assembly->offsetter, first, end, closure, &error);
    if (!spline || (first > 0 && !add_corner(context, assembly, first, spline)))
        return false;
    assembly->segments[assembly->segment_count++] = spline;
    assembly->point_count += (double)spline->point_count;
    assembly->error = fmax(assembly->error, error);
    return spl_check_point_count(context, assembly->point_count, "tolerance");
}

static const spl_curve *assemble(spl_context *context, struct assembly *assembly)
{
    const spl_offsetter *offsetter = &assembly->offsetter;
    const spl_curve *curve = offsetter->curve;
    size_t count = spl_piece_count(&offsetter->pieces.list);
    /* At most, each piece is a run with a miter's two lines after it. */
    assembly->segments = spl_scratch(context, 3 * count, sizeof *assembly->segments);
    bool closed;
    if (!assembly->segments ||
        !spl_ends_meet(context, curve, spl_negligible_gap(offsetter), &closed))
        return NULL;
    bool seam_is_corner = closed && spl_is_offset_corner(offsetter, 0);

    for (size_t first = 0, end; first < count; first = end) {
        end = first + 1;
        while (end < count && !spl_is_offset_corner(offsetter, end))
            end++;
        spl_closure closure = SPL_CLOSURE_NONE;
        if (end == count && closed && !seam_is_corner)
            closure =
                first == 0 && spl_is_periodic(curve) ? SPL_CLOSURE_PERIODIC : SPL_CLOSURE_MEETING;
        if (!add_run(context, assembly, first, end, closure))
            return NULL;
    }
    if (seam_is_corner && !add_corner(context, assembly, 0, assembly->segments[0]))
        return NULL;
    if (assembly->segment_count == 1 && !offsetter->reparametrized)
        return assembly->segments[0];
    return spl_make_composite(context, assembly->segments, assembly->segment_count,
                              spl_start(curve));
}

/* Warnings */

/* Gives the one warning that best says how the result fails to run parallel to the curve. */
static bool warn_of_shape(spl_context *context, const spl_offsetter *offsetter,
                          const spl_curve *result)
{
    const spl_curve *curve = offsetter->curve;
    size_t d = curve->dimension;
    double point[3], turn_back = offsetter->pieces.turn_back;
    if (!isnan(turn_back)) {
        if (!spl_sample(context, curve, &turn_back, 1, NULL, point))
            return false;
        spl_warn(context, "turns-back", NULL, SPL_NONE,
                 "The offset is wider than the curve's bend near the point %s, at the parameter "
                 "%s, so it turns back on itself. Its loops were kept.",
                 spl_format_point(point, d).text, spl_format_number(turn_back).text);
        return true;
    }
    /* A curve that was within the tolerance of a point already has not shrunk. */
    double extent = spl_extent(result);
    if (extent <= 2 * offsetter->tolerance && extent < COLLAPSED_SHARE * spl_extent(curve)) {
        spl_warn(context, "collapses", NULL, SPL_NONE,
                 "The distance is the curve's radius, so the offset shrinks to the point %s.",
                 spl_format_point(result->segments[0]->points, d).text);
        return true;
    }
    bool crosses;
    if (!spl_find_self_crossing(context, result, 2 * offsetter->tolerance, point, &crosses))
        return false;
    if (crosses)
        spl_warn(context, "crosses-itself", NULL, SPL_NONE,
                 "The offset crosses itself at the point %s. Its loops were kept.",
                 spl_format_point(point, d).text);
    return true;
}

/* The front */

static bool find_vector(spl_context *context, size_t dimension, const spl_offset_options *options,
                        double vector[3])
{
    if (dimension != 2 && dimension != 3)
        return spl_invalid(context, "dimension", "curve", SPL_NONE,
                           "An offset needs a curve in 2-D or 3-D, but this one is in %zu-D.",
                           dimension);
    if (dimension == 2 && options->vector)
        return spl_invalid(context, "dimension", "vector", SPL_NONE,
                           "\"vector\" is for a curve in 3-D. In 2-D give \"distance\".");
    if (dimension == 3 && (!options->vector || options->distance != 0))
        return spl_invalid(context, "dimension", "distance", SPL_NONE,
                           "A curve in 3-D has no left side. Give \"vector\" alone, such as "
                           "[0, 0, distance].");
    if (options->vector) {
        spl_copy(options->vector, 3, vector);
        return spl_check_finite(context, vector, 3, 1, "vector");
    }
    spl_copy((double[]){0, 0, options->distance}, 3, vector);
    return spl_check_finite(context, vector, 3, 1, "distance") ||
           spl_blame(context, "distance", SPL_NONE);
}

static bool check_options(spl_context *context, const spl_offset_options *options)
{
    if (!spl_check_reserved(context, options) ||
        !spl_check_enum(context, options->join, SPL_CORNER_MITER, "join"))
        return false;
    return options->miter_limit == 0 || options->miter_limit >= 1 ||
           spl_invalid(context, "out-of-range", "miter_limit", SPL_NONE,
                       "No miter is shorter than the distance. Give a limit of at least 1.");
}

static const spl_curve *offset(spl_context *context, const spl_curve *curve, double tolerance,
                               const spl_offset_options *options, double *error)
{
    struct assembly assembly = {.offsetter = {.curve = curve, .tolerance = tolerance},
                                .join = options->join,
                                .miter_limit = options->miter_limit != 0 ? options->miter_limit
                                                                         : DEFAULT_MITER_LIMIT};
    spl_offsetter *offsetter = &assembly.offsetter;
    double *vector = offsetter->vector;
    if (!check_options(context, options) ||
        !find_vector(context, curve->dimension, options, vector) ||
        !spl_check_distance(context, tolerance, "tolerance"))
        return NULL;
    *error = 0;
    if (spl_largest(vector, 3) == 0)
        return curve;
    if (!isfinite(curve->scale + spl_norm(vector, 3)))
        return spl_overflow(context, "A point of the offset");
    if (!spl_make_encloser(context, vector, tolerance, &offsetter->encloser) ||
        !spl_make_regular_pieces(context, curve, vector, spl_negligible_gap(offsetter),
                                 &offsetter->pieces))
        return NULL;

    const spl_curve *result = assemble(context, &assembly);
    if (!result || !warn_of_shape(context, offsetter, result))
        return NULL;
    if (offsetter->reparametrized)
        spl_warn(context, "reparametrized", NULL, SPL_NONE,
                 "The offset moves too far from one double of the curve's parameter to the next, "
                 "so it has a parameter of its own.");
    *error = assembly.error;
    return result;
}

spl_status spl_curve_offset(spl_context *context, const spl_curve *curve, double tolerance,
                            const spl_offset_options *options, spl_curve **result,
                            double *max_error)
{
    spl_mark mark = spl_enter(context);
    spl_offset_options chosen = options ? *options : (spl_offset_options){0};
    double unwanted, *error = max_error ? max_error : &unwanted;
    return spl_leave_with_curve(context, mark, offset(context, curve, tolerance, &chosen, error),
                                result);
}
