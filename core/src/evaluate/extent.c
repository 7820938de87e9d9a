/* A curve over all of its knots: the functions that its space lacks get points of zero. */
#include <splined/evaluate.h>

#include "base/vector.h"
#include "curve/curve.h"

static const spl_curve *over_knots(spl_context *context, const spl_curve *curve)
{
    const spl_space *space = curve->space;
    if (curve->type != SPL_BSPLINE || space->periodic || space->weights ||
        space->lead + space->trail == 0)
        return curve;
    size_t d = curve->dimension;
    size_t count = space->lead + space->count + space->trail;
    double *points = spl_scratch_zeros(context, count * d, sizeof *points);
    if (!points)
        return NULL;
    spl_copy(curve->points, space->count * d, points + space->lead * d);
    spl_space form = {.type = SPL_BSPLINE, .degree = space->degree, .alpha = space->alpha};
    const spl_space *clamped =
        spl_make_knot_space(context, &form, space->knots, count + space->degree + 1);
    return spl_make_curve(context, clamped, d, points);
}

spl_status spl_curve_over_knots(spl_context *context, const spl_curve *curve, spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    return spl_leave_with_curve(context, mark, over_knots(context, curve), result);
}
