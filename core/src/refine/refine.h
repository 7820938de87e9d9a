/* The kernels of refinement. They take any kind of curve, and may return the one they were given.
 */
#ifndef SPL_REFINE_REFINE_H
#define SPL_REFINE_REFINE_H

#include <splined/refine.h>

#include "curve/curve.h"

/* As spl_curve_convert, with no limits. */
const spl_curve *spl_convert(spl_context *context, const spl_curve *curve, spl_type type);

/* The equal curve with weights in place of α, of the same type and still periodic. No composite. */
const spl_curve *spl_drop_alpha(spl_context *context, const spl_curve *curve);

/* Checks the limits on what spl_convert is about to make of a curve with α. */
bool spl_check_conversion(spl_context *context, const spl_curve *curve);

/* The same for any curve, whose spans may also have to be raised to one degree. */
bool spl_check_convertible(spl_context *context, const spl_curve *curve, spl_type type);

/*
 * One changeable-degree spline from clamped curves with no α that meet end to end. `breaks` has
 * the new parameters of all their breaks. Joint i, before part i, is C⁰ unless `jumps` is given
 * and jumps[i] is set.
 */
const spl_curve *spl_concatenate(spl_context *context, const spl_curve *const *parts, size_t count,
                                 const double *breaks, const bool *jumps);

/* Inserts sorted knots of the domain, but none that would pass a multiplicity of degree + 1. */
const spl_curve *spl_insert(spl_context *context, const spl_curve *curve, const double *knots,
                            size_t count);

/* As spl_curve_elevate, with no limits. */
const spl_curve *spl_elevate(spl_context *context, const spl_curve *curve, size_t by);

/*
 * The clamped curves between count + 1 rising parameters of the domain, which need not include its
 * ends. The array is on the scratch stack.
 */
const spl_curve **spl_subdivide(spl_context *context, const spl_curve *curve, const double *cuts,
                                size_t count);

/* The paper's subdivision of a Bézier curve, between rising values of its ratio in [0, 1]. */
const spl_curve **spl_subdivide_keeping_alpha(spl_context *context, const spl_curve *curve,
                                              const double *ratios, size_t count);

/* The ratio of de Casteljau's algorithm at a Bézier curve's parameter t. */
double spl_bezier_ratio(const spl_curve *curve, double t);

#endif
