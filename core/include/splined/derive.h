/* Making a new curve from others: cutting, extending, moving, joining and approximating. */
#ifndef SPLINED_DERIVE_H
#define SPLINED_DERIVE_H

#include "curve.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Each function takes any kind of curve and leaves it unchanged. The caller owns the result, and
 * frees it with spl_curve_destroy. Each can fail with SPL_INVALID for a bad argument, or with
 * SPL_OVERFLOW if the result does not fit in doubles.
 */

/* Changing the domain */

typedef struct spl_trim_options {
    int direction; /**< On a periodic curve: 1 for forward, or −1 for backward. 0 means 1. */
    size_t reserved[8];
} spl_trim_options;

/**
 * Cuts out the part between two parameters. The result's domain starts at 0 and has the length of
 * that part. If `to` is below `from`, the result runs backward.
 *
 * On a periodic curve the option `direction` decides instead, and the part may cross the seam.
 * Equal parameters then give the whole loop from that point, which is still periodic. `options` may
 * be NULL.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_trim(spl_context *context, const spl_curve *curve,
                                                 double from, double to,
                                                 const spl_trim_options *options,
                                                 spl_curve **result);

/**
 * The same between two arc lengths from the curve's start. They wrap around on a periodic curve,
 * where lengths that are whole turns apart give the whole loop. On any other curve they must lie
 * between 0 and its length, to within 1e-9 of that. A jump adds no length.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_trim_by_length(spl_context *context,
                                                           const spl_curve *curve, double from,
                                                           double to,
                                                           const spl_trim_options *options,
                                                           spl_curve **result);

typedef struct spl_extend_options {
    bool extrapolate; /**< Continue the end span's formula, in place of a straight line. */
    size_t reserved[8];
} spl_extend_options;

/**
 * Extends a curve to a new domain, which may also cut off an end. By default the curve goes
 * straight on along its end tangents, and a periodic curve goes round again. Extrapolating fails if
 * the curve would go to infinity. `options` may be NULL.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_extend(spl_context *context, const spl_curve *curve,
                                                   const double domain[2],
                                                   const spl_extend_options *options,
                                                   spl_curve **result);

/**
 * Shifts and scales the parameter onto a new domain, where domain[0] is below domain[1]. The shape
 * and the type stay the same.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_reparametrize(spl_context *context,
                                                          const spl_curve *curve,
                                                          const double domain[2],
                                                          spl_curve **result);

/**
 * Makes a curve run from its end to its start. The shape, the type and the domain stay the same.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_reverse(spl_context *context, const spl_curve *curve,
                                                    spl_curve **result);

/* Changing the shape */

/**
 * Applies an affine or projective map. The matrix is given row by row, and multiplies the column
 * [x, y, …, 1]. It has dimension + 1 columns and as many rows, but an affine map may leave out the
 * last row. A projective map fails if it sends a point of the curve or a control point to infinity.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_transform(spl_context *context, const spl_curve *curve,
                                                      const double *matrix, size_t rows,
                                                      size_t columns, spl_curve **result);

/**
 * Moves the curve's point at the parameter `at` to `target`, which has the curve's dimension. The
 * control points move as little as possible, in the sense of least squares. A composite's joints
 * stay closed, and so do ends that meet.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_drag(spl_context *context, const spl_curve *curve,
                                                 double at, const double *target,
                                                 spl_curve **result);

typedef struct spl_drag_options {
    /**
     * Also keeps the tangent continuous wherever it was: at joints, at repeated knots and at a
     * seam. The speeds on the two sides of such a place keep their ratio. Corners stay free.
     */
    bool smooth;
    size_t reserved[8];
} spl_drag_options;

/** spl_curve_drag with options, which may be NULL. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_drag_with(spl_context *context, const spl_curve *curve,
                                                      double at, const double *target,
                                                      const spl_drag_options *options,
                                                      spl_curve **result);

typedef struct spl_fillet_options {
    size_t corner_count;
    /**
     * The parameters of the corners to round, in any order, or NULL for all. Each is one that
     * spl_curve_inspect lists, or the start of a closed curve for its seam.
     */
    const double *corners;
    size_t reserved[8];
} spl_fillet_options;

/**
 * Rounds the corners of a curve in 2-D or 3-D, and a closed curve's seam, by exact circular arcs
 * that are tangent to both sides. A side runs from one corner to the next, and a jump counts as a
 * line. Corners are taken in order, a seam first. One whose arc does not fit on what is left of its
 * sides stays, with the warning "no-room".
 *
 * The result is a composite whose domain starts at 0, with a segment for each arc. If no corner is
 * rounded, it is the curve itself. In 3-D, a corner with a curved side fails with the code
 * "unsupported". `options` may be NULL.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_fillet(spl_context *context, const spl_curve *curve,
                                                   double radius, const spl_fillet_options *options,
                                                   spl_curve **result);

/* Connecting curves */

typedef struct spl_bridge_options {
    size_t continuity; /**< 1 for a cubic, or 2 for a quintic that matches curvature. 0 means 1. */
    size_t reserved[8];
} spl_bridge_options;

/**
 * Makes a Bézier curve on [0, 1] from the end of `first` to the start of `second`, which follows
 * their tangents. Its speed at both ends is the distance between those two points. `options` may be
 * NULL.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_bridge(spl_context *context, const spl_curve *first,
                                                   const spl_curve *second,
                                                   const spl_bridge_options *options,
                                                   spl_curve **result);

/** What to do where two ends do not meet. An added line or bridge has a domain of length 1. */
typedef enum spl_gaps { SPL_GAPS_ERROR, SPL_GAPS_LINE, SPL_GAPS_BRIDGE } spl_gaps;

typedef struct spl_join_options {
    spl_gaps gaps;
    bool closed; /**< Also joins the last end to the first start. */
    size_t reserved[8];
} spl_join_options;

/**
 * Joins `count` curves, in order, into a composite whose domain starts at 0. `options` may be NULL.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_join(spl_context *context,
                                                 const spl_curve *const *curves, size_t count,
                                                 const spl_join_options *options,
                                                 spl_curve **result);

/*
 * Approximating within a tolerance
 *
 * The error is the distance between the result and the exact curve at equal parameters.
 * `max_error`, unless it is NULL, gets a proven upper bound on that error, which is at most the
 * tolerance. These functions also fail with SPL_NO_ANSWER if the tolerance is too fine for doubles.
 */

/** What fills the outer side of an offset's corner. */
typedef enum spl_corner { SPL_CORNER_ROUND, SPL_CORNER_BEVEL, SPL_CORNER_MITER } spl_corner;

typedef struct spl_offset_options {
    double distance;      /**< In 2-D. Positive is to the left. */
    const double *vector; /**< In 3-D. Each point moves by vector × unit tangent. */
    spl_corner join;
    double miter_limit; /**< As in SVG: at least 1. 0 means 4. */
    size_t reserved[8];
} spl_offset_options;

/**
 * Makes a parallel curve. The result is a cubic B-spline with the curve's parameter. If the curve
 * has corners, it is a composite, in which each added line or arc has a domain of length 1.
 *
 * Loops are not removed, but give the warning "turns-back" or "crosses-itself". An offset that
 * shrinks to a point gives "collapses". If the curve's parameter is too coarse to follow the
 * offset, the result is a composite, with the warning "reparametrized".
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_offset(spl_context *context, const spl_curve *curve,
                                                   double tolerance,
                                                   const spl_offset_options *options,
                                                   spl_curve **result, double *max_error);

/**
 * Removes knots, starting with those that change the curve least, while it stays within the
 * tolerance. The type and the parameter stay the same. It undoes spl_curve_insert_knots.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_remove_knots(spl_context *context,
                                                         const spl_curve *curve, double tolerance,
                                                         spl_curve **result, double *max_error);

/**
 * Approximates a curve by a polynomial B-spline of this degree, with knots added as needed. The
 * result is periodic if the curve is. It undoes spl_curve_elevate.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_reduce(spl_context *context, const spl_curve *curve,
                                                   size_t degree, double tolerance,
                                                   spl_curve **result, double *max_error);

/* Lines and circular arcs */

/** One shape in two forms. It owns its curve and its array. */
typedef struct spl_arcs {
    /** A composite in 2-D, whose segment i is the line or arc from vertex i, on [i, i + 1]. */
    const spl_curve *curve;
    size_t vertex_count;
    /**
     * `vertex_count` rows of x, y and a bulge, as in a DXF polyline. The bulge is tan(θ/4), where
     * the arc to the next vertex turns left by θ, and is at most 1 in size. The last vertex has the
     * bulge 0, and repeats the first if the curve is closed.
     */
    const double *vertices;
    double max_error; /**< A proven bound on the distance between the two shapes, both ways. */
} spl_arcs;

/**
 * Approximates a curve in 2-D, or in 3-D with a constant z, by few lines and circular arcs. The
 * ends and the corners stay, and the tangent is continuous wherever the curve's is. Lines and arcs
 * stay exact, and neighbours on one line or circle merge, up to a half turn. A jump counts as a
 * line.
 *
 * Free the result with spl_arcs_destroy. Fails with SPL_NO_ANSWER if the tolerance is too fine for
 * doubles.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_arcs(spl_context *context, const spl_curve *curve,
                                                 double tolerance, spl_arcs **result);

/** Frees arcs, with their curve. Accepts NULL. */
SPL_API void spl_arcs_destroy(spl_arcs *arcs);

#ifdef __cplusplus
}
#endif

#endif
