/* Facts about whole curves and spaces, and their calculus. */
#ifndef SPLINED_MEASURE_H
#define SPLINED_MEASURE_H

#include "evaluate.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Curves */

/** Whether the curve, or any segment of it, has weights or α. */
SPL_API bool spl_curve_is_rational(const spl_curve *curve);

/** What spl_curve_inspect finds. It owns its arrays, and its lists of parameters rise. */
typedef struct spl_curve_facts {
    bool closed; /**< Whether the ends meet, to within 1e-9 of the curve's extent. */
    /** Two opposite corners of the tightest box around the curve. It holds both sides of a jump. */
    const double *min, *max;
    double length;
    /** The area of a closed, planar curve, positive if it runs counter-clockwise. Otherwise 0. */
    double area;
    size_t corner_count;
    /** The inner parameters where the curve jumps, or its tangent turns by over 1e-6 radians. */
    const double *corners;
    size_t inflection_count;
    /**
     * The parameters where a planar curve's curvature changes sign, other than at a corner. If the
     * sign changes across a straight part, the inflection is at the middle of that part.
     */
    const double *inflections;
    bool planar; /**< Whether it is in 2-D, or its coordinates after the first two are constant. */
} spl_curve_facts;

/** Measures a curve. Free the result with spl_curve_facts_destroy. Fails with SPL_OVERFLOW. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_inspect(spl_context *context, const spl_curve *curve,
                                                    spl_curve_facts **result);

/** Frees a curve's facts. Accepts NULL. */
SPL_API void spl_curve_facts_destroy(spl_curve_facts *facts);

/**
 * Makes the derivative of the given order, as a new curve. A polynomial curve keeps its type, and a
 * rational curve or a composite gives a B-spline. A periodic curve stays periodic. Fails with
 * SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_derivative(spl_context *context, const spl_curve *curve,
                                                       size_t order, spl_curve **result);

/**
 * Writes the integral of the curve over its domain to `value`, which has one number for each
 * coordinate. Fails with SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_integral(spl_context *context, const spl_curve *curve,
                                                     double *value);

typedef struct spl_integral_options {
    spl_outside outside; /**< How the curve goes on beyond its domain. */
    size_t reserved[8];
} spl_integral_options;

/**
 * The same from one parameter to another, with the opposite sign if `to` is the lesser. A periodic
 * curve wraps around as often as it takes. `options` may be NULL. Fails with SPL_OVERFLOW, or with
 * SPL_INVALID at the field "range" if a limit is outside or an extrapolated curve has a pole.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_integral_between(spl_context *context,
                                                             const spl_curve *curve, double from,
                                                             double to,
                                                             const spl_integral_options *options,
                                                             double *value);

/**
 * Makes the clamped curve that starts at the origin and whose derivative is `curve`. Fails with
 * SPL_OVERFLOW, or with SPL_INVALID if the curve is rational.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_antiderivative(spl_context *context,
                                                           const spl_curve *curve,
                                                           spl_curve **result);

/* Roots and extrema */

/** What spl_curve_roots finds. It owns its arrays, which rise. */
typedef struct spl_roots {
    size_t count;
    /** Each parameter at which the coordinate has the value, other than those of an interval. */
    const double *t;
    size_t interval_count;
    /** Both ends of each longest stretch of the domain on which it has the value throughout. */
    const double *intervals;
} spl_roots;

/**
 * Finds where a coordinate, counted from 0, has a value. Ends and touches count, and so does either
 * side of a jump, but a jump across the value does not. A periodic curve's seam is listed once, as
 * its start. A miss or a dip within the rounding of a span's own control points is one touch. Free
 * the result with spl_roots_destroy. Fails with SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_roots(spl_context *context, const spl_curve *curve,
                                                  size_t coordinate, double value,
                                                  spl_roots **result);

/** Frees a list of roots. Accepts NULL. */
SPL_API void spl_roots_destroy(spl_roots *roots);

typedef enum spl_quantity {
    SPL_QUANTITY_COORDINATE,
    SPL_QUANTITY_SPEED,
    SPL_QUANTITY_CURVATURE /**< Its size, with no sign. */
} spl_quantity;

typedef struct spl_extrema_options {
    spl_quantity of;
    size_t coordinate; /**< Counted from 0. It must be 0 for the other quantities. */
    size_t reserved[8];
} spl_extrema_options;

typedef struct spl_extremum {
    double t, value;
} spl_extremum;

/** What spl_curve_extrema finds. It owns its arrays, which are in the order of t. */
typedef struct spl_extrema {
    size_t minimum_count;
    const spl_extremum *minima;
    size_t maximum_count;
    const spl_extremum *maxima;
    size_t singular_count;
    /** Where the speed is zero and the curvature has no bound. These are not among the maxima. */
    const double *singular;
    const spl_extremum *least;    /**< One of the minima. */
    const spl_extremum *greatest; /**< One of the maxima, or NULL if any parameter is singular. */
} spl_extrema;

/**
 * Finds all the local extrema of a quantity, with those at corners and at the ends of a curve that
 * is not periodic. Either side of a jump may be one. A stretch that is flat to rounding counts
 * once, at its middle, and a constant is both a minimum and a maximum. `options` may be NULL. Free
 * the result with spl_extrema_destroy. Fails with SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_extrema(spl_context *context, const spl_curve *curve,
                                                    const spl_extrema_options *options,
                                                    spl_extrema **result);

/** Frees a curve's extrema. Accepts NULL. */
SPL_API void spl_extrema_destroy(spl_extrema *extrema);

/* Spaces */

/**
 * The facts about one basis function. If the space has weights, the function is defined only on the
 * domain. In a periodic space, its support and its peak may lie before the start of the domain. Add
 * the period to such a parameter to bring it into the domain.
 */
typedef struct spl_function_facts {
    double support[2]; /**< The ends of the interval outside which it is zero. */
    double integral;
    double peak; /**< The parameter at which it is largest. */
} spl_function_facts;

/** What spl_space_inspect finds. It owns its arrays. */
typedef struct spl_space_facts {
    bool clamped;   /**< Whether the knots at both ends have full multiplicity. */
    bool uniform;   /**< Whether the spans of the domain are equally long. */
    bool symmetric; /**< Whether reversing the parameter gives the same space. */
    const spl_function_facts *functions; /**< As many as spl_space_size gives. */
    /**
     * The Greville abscissae, one for each function: the coefficients of t itself. In a periodic
     * space they are unwrapped, as the supports are. NULL with weights, α or a span of degree 0.
     */
    const double *greville;
} spl_space_facts;

/** Measures a space. Free the result with spl_space_facts_destroy. Fails with SPL_OVERFLOW. */
SPL_API SPL_MUST_CHECK spl_status spl_space_inspect(spl_context *context, const spl_space *space,
                                                    spl_space_facts **result);

/** Frees a space's facts. Accepts NULL. */
SPL_API void spl_space_facts_destroy(spl_space_facts *facts);

/** A rule for integrals over a domain: the sum of weights[j] times the value at nodes[j]. */
typedef struct spl_quadrature {
    size_t count;
    const double *nodes; /**< In rising order. */
    const double *weights;
} spl_quadrature;

/** The most nodes that spl_space_quadrature puts on one span. */
#define SPL_MAX_GAUSS_NODES 1000

/**
 * Makes the Gauss–Legendre rule with `per_span` nodes on each span of the domain, which is exact up
 * to degree 2·per_span − 1. Free it with spl_quadrature_destroy. Fails with SPL_INVALID if the
 * space has no domain, or unless `per_span` is from 1 to SPL_MAX_GAUSS_NODES.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_quadrature(spl_context *context, const spl_space *space,
                                                       size_t per_span, spl_quadrature **result);

/** Frees a rule. Accepts NULL. */
SPL_API void spl_quadrature_destroy(spl_quadrature *quadrature);

typedef struct spl_gram_options {
    size_t order; /**< The order of the derivatives to multiply. 0 means the functions. */
    bool sparse;  /**< Whether to store only the band of each row that can be nonzero. */
    /** In place of `order`: that of the row's function and that of the column's. Or NULL. */
    const size_t *orders;
    size_t reserved[7];
} spl_gram_options;

/**
 * A matrix of `size` rows and columns. For j below rows[i].count, values[i·stride + j] is the entry
 * in row i and column (rows[i].first + j) mod size. The other entries are zero. Unless the matrix
 * is sparse, every row starts at column 0 and has all the columns.
 */
typedef struct spl_gram {
    size_t size, stride;
    const spl_sparse_row *rows;
    const double *values;
} spl_gram;

/**
 * Makes the Gram matrix, whose entry (i, j) is the integral over the domain of the product of
 * functions i and j, or of their derivatives on each span. With weights or α, the error is within
 * 1e-12 of the largest entry. Free it with spl_gram_destroy. `options` may be NULL. Fails with
 * SPL_OVERFLOW, or with SPL_INVALID if the space has no domain.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_gram(spl_context *context, const spl_space *space,
                                                 const spl_gram_options *options,
                                                 spl_gram **result);

/** Frees a Gram matrix. Accepts NULL. */
SPL_API void spl_gram_destroy(spl_gram *gram);

#ifdef __cplusplus
}
#endif

#endif
