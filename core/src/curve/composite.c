/* Curves end to end. */
#include "base/check.h"
#include "base/number.h"
#include "base/vector.h"
#include "curve/piece.h"

/* A sum that keeps what rounding drops (Knuth's two-sum). */
typedef struct exact_sum {
    double value, rest;
} exact_sum;

static exact_sum plus(exact_sum sum, double term)
{
    double value = sum.value + term, taken = value - sum.value;
    double rest = sum.rest + ((sum.value - (value - taken)) + (term - taken));
    return (exact_sum){value + rest, rest - ((value + rest) - value)};
}

/* A span too short to show at its new place keeps the width of one double. */
static bool lay_breaks(spl_context *context, const spl_curve *curve, double start, double *breaks,
                       double *drifts)
{
    exact_sum joint = {start, 0};
    size_t n = 0;
    breaks[0] = start;
    drifts[0] = 0;
    for (size_t i = 0; i < curve->segment_count; i++) {
        const spl_curve *segment = curve->segments[i];
        exact_sum from = joint;
        for (size_t s = 1; s <= segment->span_count; s++, n++) {
            joint = plus(from, segment->breaks[s] - spl_start(segment));
            breaks[n + 1] = joint.value > breaks[n] ? joint.value : nextafter(breaks[n], INFINITY);
            drifts[n + 1] = joint.rest + (joint.value - breaks[n + 1]);
        }
        if (!isfinite(joint.value - start))
            return spl_overflow(context, "The composite's parameter");
    }
    if (spl_largest(drifts, n + 1) > 1e-3 * (joint.value - start))
        return spl_invalid(context, "empty-domain", "start", SPL_NONE,
                           "The segments are too short for a parameter that starts at %s. Start "
                           "nearer to zero, or widen their domains.",
                           spl_spell(start).text);
    return true;
}

/* The distance from the end of `before` to the start of `after`. `end` gets that end. */
static bool find_gap(spl_context *context, const spl_curve *before, const spl_curve *after,
                     double *end, double *gap)
{
    double start[SPL_MAX_DIMENSION];
    if (!spl_span_end(context, before, before->span_count - 1, 1, end) ||
        !spl_span_end(context, after, 0, 0, start))
        return false;
    *gap = spl_distance(end, start, after->dimension);
    return true;
}

/* Refinement can shrink the scale, and with it the gap that a joint may have. */
static const spl_curve *weld(spl_context *context, const spl_curve *before, const spl_curve *after,
                             double scale)
{
    double end[SPL_MAX_DIMENSION], gap;
    const double *vertex = spl_span_vertex(after, 0, 0);
    if (!find_gap(context, before, after, end, &gap))
        return NULL;
    if (gap <= SPL_MEETING * scale || !vertex || spl_is_periodic(after))
        return after;
    size_t d = after->dimension;
    double *points = spl_scratch_copy(context, after->points, after->point_count, d * sizeof *end);
    if (points)
        spl_copy(end, d, points + (vertex - after->points));
    return spl_make_curve(context, after->space, d, points);
}

static void release_segments(void *object)
{
    const spl_curve *curve = object;
    for (size_t i = 0; i < curve->segment_count; i++)
        spl_release(curve->segments[i]);
}

const spl_curve *spl_make_composite(spl_context *context, const spl_curve *const *segments,
                                    size_t count, double start)
{
    spl_curve sum = {.type = SPL_COMPOSITE, .dimension = segments[0]->dimension};
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += segments[i]->segment_count;
        sum.span_count += segments[i]->span_count;
        sum.point_count += segments[i]->point_count;
        sum.scale = fmax(sum.scale, segments[i]->scale);
    }
    size_t bytes = 2 * (sum.span_count + 1) * sizeof(double) + (total + 1) * sizeof(size_t) +
                   total * sizeof *segments;
    spl_curve *curve = spl_make_object(context, sizeof *curve + bytes, release_segments);
    if (!curve)
        return NULL;
    double *breaks = (double *)(curve + 1), *drifts = breaks + sum.span_count + 1;
    size_t *first_spans = (size_t *)(drifts + sum.span_count + 1);
    const spl_curve **own = (const spl_curve **)(first_spans + total + 1);
    *curve = sum;
    curve->breaks = breaks;
    curve->drifts = drifts;
    curve->first_spans = first_spans;
    curve->segments = own;
    first_spans[0] = 0;
    for (size_t i = 0, n = 0; i < count; i++)
        for (size_t j = 0; j < segments[i]->segment_count; j++, n++) {
            const spl_curve *segment = segments[i]->segments[j];
            if (!spl_charge(context, 50 + 8 * segment->span_count) ||
                (n > 0 && !(segment = weld(context, own[n - 1], segment, sum.scale))))
                return NULL;
            own[curve->segment_count++] = spl_retain(segment);
            first_spans[n + 1] = first_spans[n] + segment->span_count;
        }
    return lay_breaks(context, curve, start, breaks, drifts) ? curve : NULL;
}

static bool check_joints(spl_context *context, const spl_composite_def *def, double scale,
                         const char *field)
{
    for (size_t i = 1; i < def->segment_count; i++) {
        const spl_curve *before = def->segments[i - 1], *after = def->segments[i];
        double end[SPL_MAX_DIMENSION], gap;
        if (after->dimension != before->dimension)
            return spl_invalid(context, "dimension", field, i,
                               "Curve %zu has %zu dimensions, but the one before it has %zu. Give "
                               "all the same.",
                               i, after->dimension, before->dimension);
        if (!find_gap(context, before, after, end, &gap))
            return false;
        if (!(gap <= SPL_MEETING * scale))
            return spl_invalid(context, "gap", field, i,
                               "Curve %zu begins %s away from where the one before it ends. Move "
                               "it, or use join with \"gaps\" to fill the gap.",
                               i, spl_spell(gap).text);
    }
    return true;
}

const spl_curve *spl_define_composite(spl_context *context, const spl_composite_def *def,
                                      const char *field)
{
    if (def->segment_count == 0 || !def->segments)
        return spl_invalid(context, "missing-field", field, SPL_NONE,
                           "There are no curves in \"%s\". Give at least one.", field);
    double scale = 0, points = 0;
    for (size_t i = 0; i < def->segment_count; i++) {
        scale = fmax(scale, def->segments[i]->scale);
        points += (double)def->segments[i]->point_count;
    }
    if (!spl_check_finite(context, &def->start, 1, 1, "start"))
        return spl_blame(context, "start", SPL_NONE);
    if (!spl_check_point_count(context, points, field) || !check_joints(context, def, scale, field))
        return NULL;
    return spl_make_composite(context, def->segments, def->segment_count, def->start);
}

spl_status spl_composite_create(spl_context *context, const spl_composite_def *def,
                                spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    return spl_leave_with_curve(context, mark, spl_define_composite(context, def, "segments"),
                                result);
}
