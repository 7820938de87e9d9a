/* Joining clamped curves into one spline. */
#include "base/check.h"
#include "base/vector.h"
#include "refine/refine.h"

struct joiner {
    spl_partition plan;
    double *points, *weights;
    size_t point_count;
};

/*
 * What the part's weights must be multiplied by to meet the last weight so far. Over a long chain
 * these factors could grow out of range, and 0 then says that the joint needs both its points.
 */
static double matching_factor(const struct joiner *joiner, const spl_curve *part)
{
    const double *own = part->space->weights;
    double first = own ? own[0] : 1;
    double factor = joiner->weights[joiner->point_count - 1] / first;
    return fabs(factor) > 1e-100 && fabs(factor) < 1e100 ? factor : 0;
}

static void append(struct joiner *joiner, const spl_curve *part, bool jump)
{
    const spl_space *space = part->space;
    size_t d = part->dimension;
    double factor = joiner->point_count && !jump ? matching_factor(joiner, part) : 0;
    size_t shared = factor != 0;
    spl_span *spans = joiner->plan.spans + joiner->plan.count;
    for (size_t s = 0; s < part->span_count; s++)
        spans[s] = space->table.spans[s];
    spans[0].continuity = shared ? 0 : -1;
    joiner->plan.count += part->span_count;
    for (size_t i = shared; i < space->size; i++, joiner->point_count++) {
        spl_copy(part->points + i * d, d, joiner->points + joiner->point_count * d);
        joiner->weights[joiner->point_count] =
            (shared ? factor : 1) * (space->weights ? space->weights[i] : 1);
    }
}

const spl_curve *spl_concatenate(spl_context *context, const spl_curve *const *parts, size_t count,
                                 const double *breaks, const bool *jumps)
{
    size_t d = parts[0]->dimension, span_count = 0, point_count = 0;
    bool rational = false;
    for (size_t i = 0; i < count; i++) {
        span_count += parts[i]->span_count;
        point_count += parts[i]->point_count;
        rational |= parts[i]->space->weights != NULL;
    }
    struct joiner joiner = {.points = spl_doubles(context, point_count * d),
                            .weights = spl_doubles(context, point_count)};
    if (!joiner.points || !joiner.weights || !spl_make_partition(context, span_count, &joiner.plan))
        return NULL;
    spl_copy(breaks, span_count + 1, joiner.plan.breaks);
    joiner.plan.count = 0;
    for (size_t i = 0; i < count; i++)
        append(&joiner, parts[i], jumps && jumps[i]);
    if (!spl_check_result(context, joiner.weights, joiner.point_count, "A weight"))
        return NULL;
    const spl_space *space = spl_make_clamped_space(context, SPL_CDSPLINE, &joiner.plan);
    space = space ? spl_weigh_space(context, space, rational ? joiner.weights : NULL) : NULL;
    return spl_make_curve(context, space, d, joiner.points);
}
