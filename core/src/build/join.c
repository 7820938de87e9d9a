/* Bridges between curves, and composites with their gaps filled. */
#include "base/check.h"
#include "base/number.h"
#include "base/vector.h"
#include "build/build.h"
#include "measure/bend.h"

static bool check_dimensions(spl_context *context, const spl_curve *const *curves, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (curves[i]->dimension != curves[0]->dimension)
            return spl_invalid(context, "dimension", "curves", i,
                               "Curve %zu has %zu dimensions, but the first has %zu. Give all the "
                               "same.",
                               i, curves[i]->dimension, curves[0]->dimension);
    return true;
}

/* The end of one curve, and after it the start of another. */
static bool facing_ends(spl_context *context, const spl_curve *first, const spl_curve *second,
                        double *ends)
{
    return spl_span_end(context, first, first->span_count - 1, 1, ends) &&
           spl_span_end(context, second, 0, 0, ends + first->dimension);
}

static const spl_curve *bridge(spl_context *context, const spl_curve *first,
                               const spl_curve *second, size_t continuity)
{
    size_t d = first->dimension, degree = 2 * continuity + 1;
    double ends[2 * SPL_MAX_DIMENSION], points[6 * SPL_MAX_DIMENSION];
    spl_bend bends[2];
    if (!facing_ends(context, first, second, ends) ||
        !spl_bend_at(context, first, spl_end(first), SPL_SIDE_LEFT, &bends[0]) ||
        !spl_bend_at(context, second, spl_start(second), SPL_SIDE_RIGHT, &bends[1]))
        return NULL;
    double gap = spl_distance(ends, ends + d, d), step = gap / (double)degree;
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i <= continuity; i++) {
            double *point = points + (side ? degree - i : i) * d;
            spl_move(ends + side * d, (side ? -step : step) * (double)i, bends[side].tangent, d,
                     point);
            /* At the speed `gap`, the second derivative is gap² times the curvature. */
            for (size_t c = 0; i == 2 && c < d; c++)
                point[c] += gap * bends[side].curvature[c] * (step / 4);
        }
    return spl_make_bezier(context, degree, d, points, NULL, 0, 1);
}

spl_status spl_curve_bridge(spl_context *context, const spl_curve *first, const spl_curve *second,
                            const spl_bridge_options *options, spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    size_t continuity = options && options->continuity ? options->continuity : 1;
    if (continuity > 2)
        spl_invalid(context, "out-of-range", "continuity", SPL_NONE,
                    "A bridge cannot have the continuity %zu. Give 1 or 2.", continuity);
    bool valid =
        continuity <= 2 && check_dimensions(context, (const spl_curve *[]){first, second}, 2);
    return spl_leave_with_curve(context, mark,
                                valid ? bridge(context, first, second, continuity) : NULL, result);
}

/* What leads from the curve before number `next` to that one, or NULL if they meet. */
static bool fill_gap(spl_context *context, const spl_curve *const *curves, size_t count,
                     size_t next, double scale, spl_gaps gaps, const spl_curve **filler)
{
    const spl_curve *first = curves[(next + count - 1) % count], *second = curves[next];
    size_t d = first->dimension;
    double ends[2 * SPL_MAX_DIMENSION];
    *filler = NULL;
    if (!spl_charge(context, 50) || !facing_ends(context, first, second, ends))
        return false;
    double gap = spl_distance(ends, ends + d, d);
    if (gap <= SPL_MEETING * scale)
        return true;
    if (gaps != SPL_GAPS_LINE && gaps != SPL_GAPS_BRIDGE)
        return spl_invalid(context, "gap", "curves", next,
                           "Curve %zu begins %s away from where %s ends. Move it, or set \"gaps\" "
                           "to \"line\" or \"bridge\".",
                           next, spl_spell(gap).text, next ? "the one before it" : "the last one");
    spl_mark mark = spl_scratch_mark(context);
    *filler =
        spl_rewind_keeping(context, mark,
                           gaps == SPL_GAPS_LINE ? spl_make_line(context, d, ends, ends + d, 0, 1)
                                                 : bridge(context, first, second, 1));
    return *filler;
}

static const spl_curve *join(spl_context *context, const spl_curve *const *curves, size_t count,
                             spl_join_options options)
{
    if (count == 0 || !curves)
        return spl_invalid(context, "missing-field", "curves", SPL_NONE,
                           "There are no curves in \"curves\". Give at least one.");
    double scale = 0, points = 0;
    for (size_t i = 0; i < count; i++) {
        scale = fmax(scale, curves[i]->scale);
        points += (double)curves[i]->point_count;
    }
    const spl_curve **parts = spl_scratch(context, 2 * count, sizeof *parts);
    if (!parts || !check_dimensions(context, curves, count) ||
        !spl_check_point_count(context, points, "curves"))
        return NULL;
    size_t n = 0;
    for (size_t i = 0; i < count; i++) {
        parts[n++] = curves[i];
        if (i + 1 == count && !options.closed)
            break;
        if (!fill_gap(context, curves, count, (i + 1) % count, scale, options.gaps, &parts[n]))
            return NULL;
        n += parts[n] != NULL;
    }
    return spl_make_composite(context, parts, n, 0);
}

spl_status spl_curve_join(spl_context *context, const spl_curve *const *curves, size_t count,
                          const spl_join_options *options, spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    return spl_leave_with_curve(
        context, mark, join(context, curves, count, options ? *options : (spl_join_options){0}),
        result);
}
