/* Refinement: the same curve, with the same parameter, on other control points. */
#ifndef SPLINED_REFINE_H
#define SPLINED_REFINE_H

#include "curve.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Each function takes any kind of curve, and keeps the kind where that can hold the result. An
 * α-B-spline becomes the equal NURBS. They fail with SPL_INVALID, or with SPL_OVERFLOW if negative
 * weights put a new control point at infinity.
 */

typedef struct spl_insert_options {
    /** A knot this near an old one is that one. 0 means 1e-12 of the domain's length. */
    double snap;
    size_t reserved[8];
} spl_insert_options;

/**
 * Inserts `count` knots of the domain, in any order and with any repeats that leave no
 * multiplicity above degree + 1. A periodic curve stays periodic.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_insert_knots(spl_context *context,
                                                         const spl_curve *curve,
                                                         const double *knots, size_t count,
                                                         const spl_insert_options *options,
                                                         spl_curve **result);

/** Inserts the knots that halve every span `midpoints` times. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_insert_midpoints(spl_context *context,
                                                             const spl_curve *curve,
                                                             size_t midpoints, spl_curve **result);

/** Raises every span's degree, and keeps each break's continuity. A periodic curve stays so. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_elevate(spl_context *context, const spl_curve *curve,
                                                    size_t by, spl_curve **result);

/**
 * Raises only the `count` spans listed, as spl_curve_breaks numbers them, which gives a
 * changeable-degree spline. A periodic curve is opened at its seam, with a warning.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_elevate_spans(spl_context *context,
                                                          const spl_curve *curve,
                                                          const size_t *spans, size_t count,
                                                          size_t by, spl_curve **result);

typedef struct spl_subdivide_options {
    /**
     * For a Bézier curve, Allaoui and Goudjo's algorithm: each piece has the whole domain and the
     * same α, and so not the same parameter.
     */
    bool keep_alpha;
    size_t reserved[8];
} spl_subdivide_options;

/** Cuts at `count` parameters in any order, into clamped curves. Ends and repeats cut nothing. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_subdivide(spl_context *context, const spl_curve *curve,
                                                      const double *at, size_t count,
                                                      const spl_subdivide_options *options,
                                                      spl_curve_list **result);

/** Halves the curve, and each half again, `levels` times in all. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_halve(spl_context *context, const spl_curve *curve,
                                                  size_t levels,
                                                  const spl_subdivide_options *options,
                                                  spl_curve_list **result);

/** One Bézier curve a span, with no α. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_beziers(spl_context *context, const spl_curve *curve,
                                                    spl_curve_list **result);

/**
 * The curve as a clamped SPL_BSPLINE or SPL_CDSPLINE, with no α and no period. Continuity stays,
 * except that the pieces of an α-B-spline or a composite join C⁰.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_convert(spl_context *context, const spl_curve *curve,
                                                    spl_type to, spl_curve **result);

#ifdef __cplusplus
}
#endif

#endif
