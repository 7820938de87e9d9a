/* Values: points on a curve, tables of basis functions, and de Boor's triangle. */
#ifndef SPLINED_EVALUATE_H
#define SPLINED_EVALUATE_H

#include "curve.h"

#ifdef __cplusplus
extern "C" {
#endif

/** Which limit to take at a break. At an end it is always the one from inside. */
typedef enum spl_side { SPL_SIDE_RIGHT, SPL_SIDE_LEFT } spl_side;

/**
 * What a parameter beyond the ends gets. A miss by less than 1e-12 of their distance counts as the
 * end, and on a periodic curve or space any parameter wraps around.
 */
typedef enum spl_outside {
    SPL_OUTSIDE_ERROR,      /**< SPL_INVALID. */
    SPL_OUTSIDE_CLAMP,      /**< The value and derivatives at the nearer end. */
    SPL_OUTSIDE_TANGENT,    /**< Straight on, at the end's speed. */
    SPL_OUTSIDE_EXTRAPOLATE /**< The end span's formula. */
} spl_outside;

/** Fills `at` with `count` evenly spaced parameters, of which the ends are exact. */
SPL_API void spl_parameters_fill(double from, double to, size_t count, double *at);

/* Points */

typedef struct spl_sample_options {
    size_t derivatives; /**< The highest order. */
    spl_side side;
    spl_outside outside;
    size_t reserved[8];
} spl_sample_options;

/**
 * The curve's points and derivatives at `count` parameters, which are fastest in rising order.
 *
 * Order r at parameter j starts at points[(r·count + j)·dimension]. A value depends neither on the
 * other parameters nor on the processor. Fails with SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_sample(spl_context *context, const spl_curve *curve,
                                                   const double *at, size_t count,
                                                   const spl_sample_options *options,
                                                   double *points);

/* Basis functions */

/** Which functions to tabulate. All but the first need a space with no weights and no α. */
typedef enum spl_family {
    SPL_FAMILY_BASIS,
    SPL_FAMILY_TRUNCATED, /**< Those of spl_space_truncated. Not for a periodic space. */
    SPL_FAMILY_MSPLINE,   /**< Each function over its integral. */
    SPL_FAMILY_INTEGRAL   /**< Each function's integral from the first break. */
} spl_family;

typedef struct spl_basis_options {
    size_t derivatives; /**< The highest order. */
    spl_side side;
    spl_outside outside; /**< Beyond the ends of spl_space_breaks. */
    spl_family family;
    size_t reserved[8];
} spl_basis_options;

/** The number of functions in a family: the space's size, or more for truncated ones. */
SPL_API size_t spl_space_family_size(const spl_space *space, spl_family family);

/**
 * Tabulates a space. With n functions in the family, order r of function i at parameter j is
 * values[(r·count + j)·n + i]. Fails with SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_basis(spl_context *context, const spl_space *space,
                                                  const double *at, size_t count,
                                                  const spl_basis_options *options, double *values);

/** The stretch of functions that one row of a sparse table holds. */
typedef struct spl_sparse_row {
    size_t first; /**< The indexes after it wrap around if the space is periodic. */
    size_t count;
} spl_sparse_row;

/**
 * The same for the families BASIS and MSPLINE, with only the functions alive at each parameter.
 * Fills `count` rows. Order r of function rows[j].first + i is
 * values[(r·count + j)·(degree + 1) + i], and the entries past rows[j].count are zero.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_sparse_basis(spl_context *context,
                                                         const spl_space *space, const double *at,
                                                         size_t count,
                                                         const spl_basis_options *options,
                                                         spl_sparse_row *rows, double *values);

/* De Boor's triangle */

/**
 * Level 0 is the degree + 1 control points of a span, each later level has one point fewer, and
 * the last is the curve's point. In each array the levels follow one another with no gaps.
 */
typedef struct spl_trace {
    size_t degree;
    size_t first; /**< The index of level 0's first control point. */
    const double *points;
    const double *weights; /**< One a point; NULL if the curve has none. */
    const double *ratios;  /**< The one that made each point after level 0. */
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
