/* Values: points on a curve, tables of basis functions, and de Boor's triangle. */
#ifndef SPLINED_EVALUATE_H
#define SPLINED_EVALUATE_H

#include "curve.h"

#ifdef __cplusplus
extern "C" {
#endif

/** Which one-sided limit to take at a break. At an end, the limit is always taken from inside. */
typedef enum spl_side { SPL_SIDE_RIGHT, SPL_SIDE_LEFT } spl_side;

/**
 * What to do with a parameter that lies beyond the ends. One that misses an end by less than 1e-12
 * of the domain's length counts as that end. On a periodic curve or space, parameters wrap around
 * and so are never outside.
 */
typedef enum spl_outside {
    SPL_OUTSIDE_ERROR,      /**< Fail with SPL_INVALID. */
    SPL_OUTSIDE_CLAMP,      /**< Give the value and the derivatives at the nearer end. */
    SPL_OUTSIDE_TANGENT,    /**< Continue along the tangent, with the speed at the end. */
    SPL_OUTSIDE_EXTRAPOLATE /**< Continue with the formula of the span at that end. */
} spl_outside;

/** Fills `at` with `count` evenly spaced parameters, from exactly `from` to exactly `to`. */
SPL_API void spl_parameters_fill(double from, double to, size_t count, double *at);

/* Points */

typedef struct spl_sample_options {
    size_t derivatives; /**< The highest order of derivative, or 0 for values alone. */
    spl_side side;
    spl_outside outside;
    size_t reserved[8];
} spl_sample_options;

/**
 * Evaluates a curve and its derivatives at `count` parameters. They may be in any order, but rising
 * order is fastest.
 *
 * `points` needs room for (derivatives + 1)·count·dimension numbers. The derivative of order r at
 * parameter j starts at points[(r·count + j)·dimension], and order 0 is the point. A value depends
 * neither on the other parameters nor on the processor. Fails with SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_sample(spl_context *context, const spl_curve *curve,
                                                   const double *at, size_t count,
                                                   const spl_sample_options *options,
                                                   double *points);

/**
 * Makes the clamped B-spline that has the sum of a curve's control points times its functions, from
 * its first knot to its last. On the curve's domain the two are equal. Beyond it the functions no
 * longer sum to 1, and the sum falls to zero. A curve that is clamped, is periodic, has weights or
 * is no B-spline gives itself. The caller destroys the result. Fails with SPL_LIMIT.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_over_knots(spl_context *context, const spl_curve *curve,
                                                       spl_curve **result);

/* Basis functions */

/** Which functions to tabulate. All but the first need a space with no weights and no α. */
typedef enum spl_family {
    SPL_FAMILY_BASIS,     /**< The basis functions themselves. */
    SPL_FAMILY_TRUNCATED, /**< Those of spl_space_truncated. Not for a periodic space. */
    SPL_FAMILY_MSPLINE,   /**< Each function divided by its integral. */
    SPL_FAMILY_INTEGRAL,  /**< Each function's integral from the start of the extent. */
    SPL_FAMILY_ISPLINE,   /**< Each M-spline's integral from there. */
    SPL_FAMILY_CSPLINE,   /**< Each I-spline's integral from there, not rescaled. */
    /**
     * For a clamped cubic B-spline space: the size − 2 functions whose second derivative is zero at
     * both ends. Use SPL_OUTSIDE_TANGENT to continue them as natural splines do.
     */
    SPL_FAMILY_NATURAL
} spl_family;

/** The interval that a table covers. With weights or a period, both are the domain. */
typedef enum spl_basis_extent {
    SPL_EXTENT_KNOTS, /**< From the first of spl_space_breaks to the last. */
    SPL_EXTENT_DOMAIN /**< Only where the functions sum to 1. The space must have a domain. */
} spl_basis_extent;

typedef struct spl_basis_options {
    size_t derivatives; /**< The highest order of derivative, or 0 for values alone. */
    spl_side side;
    spl_outside outside; /**< The ends are those of the extent. */
    spl_family family;
    size_t extent; /**< An spl_basis_extent, as wide as the reserved space that it took. */
    size_t reserved[7];
} spl_basis_options;

/** The number of functions in a family. Only truncated and natural ones differ from the size. */
SPL_API size_t spl_space_family_size(const spl_space *space, spl_family family);

/**
 * Evaluates every function of a family at `count` parameters. With n functions in the family, the
 * derivative of order r of function i at parameter j is values[(r·count + j)·n + i]. Fails with
 * SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_basis(spl_context *context, const spl_space *space,
                                                  const double *at, size_t count,
                                                  const spl_basis_options *options, double *values);

/** The range of functions that one row of a sparse table holds. */
typedef struct spl_sparse_row {
    size_t first; /**< The indexes after it wrap around if the space is periodic. */
    size_t count;
} spl_sparse_row;

/**
 * Like spl_space_basis, but it writes only the functions that can be non-zero at each parameter.
 * The family must be SPL_FAMILY_BASIS, SPL_FAMILY_MSPLINE or SPL_FAMILY_NATURAL.
 *
 * `rows` gets an entry for each parameter. At parameter j, the derivative of order r of function
 * rows[j].first + i is values[(r·count + j)·(degree + 1) + i]. It is zero for i ≥ rows[j].count.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_sparse_basis(spl_context *context,
                                                         const spl_space *space, const double *at,
                                                         size_t count,
                                                         const spl_basis_options *options,
                                                         spl_sparse_row *rows, double *values);

/* De Boor's triangle */

/**
 * The steps of de Boor's algorithm at one parameter. Level 0 is the degree + 1 control points of a
 * span. Each later level has one point fewer, and the last is the curve's point. In each array the
 * levels follow one another with no padding.
 */
typedef struct spl_trace {
    size_t degree;
    size_t first; /**< The index of level 0's first control point. */
    const double *points;
    const double *weights; /**< One for each point, or NULL if the curve has none. */
    const double *ratios;  /**< For each point after level 0, the ratio that made it. */
} spl_trace;

/** The triangle of a B-spline or a Bézier curve. Fails with SPL_INVALID or SPL_OVERFLOW. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_trace(spl_context *context, const spl_curve *curve,
                                                  double at, spl_trace **result);

/** Frees a trace. Accepts NULL. */
SPL_API void spl_trace_destroy(spl_trace *trace);

#ifdef __cplusplus
}
#endif

#endif
