/* Explicit formulas for basis functions, worked out in exact fractions. */
#ifndef SPLINED_EXACT_H
#define SPLINED_EXACT_H

#include "space.h"

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Reads `size` bytes of text as a decimal such as "-1.5e3", or as a fraction such as "1/3". The
 * result is the nearest double, and does not depend on the locale. Fails with SPL_INVALID.
 */
SPL_API SPL_MUST_CHECK spl_status spl_number_parse(spl_context *context, const char *text,
                                                   size_t size, double *result);

typedef struct spl_formula_options {
    /**
     * The exact value of each of spl_space_breaks, as text that spl_number_parse accepts. If the
     * list or an entry is NULL, the break is taken to be its shortest decimal, so 0.1 means 1/10.
     * Uniform knots that the library supplied are taken to be exactly uniform.
     */
    const char *const *breaks;
    bool exact; /**< Whether to give each number as the text of a fraction too. */
    /** The exact value of α, under the rules of `breaks`. */
    const char *alpha;
    /** The exact value of each of spl_space_weights, under the same rules. */
    const char *const *weights;
    size_t outer_knot_count;
    /**
     * With weights, spl_space_breaks leaves out the knots beyond the domain. These are exact values
     * for any of those, in any order, or NULL. A knot takes the first that rounds to it.
     */
    const char *const *outer_knots;
    size_t reserved[4];
} spl_formula_options;

/**
 * A truncated function is 0 before `start`, and (t − start)^power on the span there. At each later
 * break it goes on as its own Taylor polynomial, cut to the degree of that span.
 */
typedef struct spl_truncated {
    double start;
    size_t power;
} spl_truncated;

/**
 * Whether a space has truncated functions. It has none if it has α or weights, is periodic, or has
 * a knot of multiplicity above degree + 1.
 */
SPL_API bool spl_space_has_truncated(const spl_space *space);

/**
 * Lists a space's truncated functions, sorted by start and then by power. spl_space_family_size
 * gives their number. Fails with SPL_INVALID unless spl_space_has_truncated.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_truncated(spl_context *context, const spl_space *space,
                                                      const spl_formula_options *options,
                                                      spl_truncated *functions);

/** A list of numbers that were computed exactly. */
typedef struct spl_fractions {
    size_t count;
    const double *values;     /**< Each rounded once, to nearest. */
    const char *const *texts; /**< "p/q" in lowest terms, or "p"; NULL unless asked for. */
} spl_fractions;

/** A basis function on one span. */
typedef struct spl_formula_piece {
    double span[2];
    spl_fractions power;     /**< The coefficients of the rising powers of t − span[0]. */
    spl_fractions bernstein; /**< The Bernstein coefficients on the span. */
} spl_formula_piece;

/** Basis function i, which on its support is Σ beta[m]·(truncated function i + m). */
typedef struct spl_formula {
    double support[2];
    spl_fractions beta;
    size_t piece_count;
    const spl_formula_piece *pieces;
    /**
     * beta[m] is (−1)^m·minors[m]·normalizer. These two are filled only if the option `exact` is
     * set, and have texts but no values.
     */
    spl_fractions minors, normalizer;
} spl_formula;

/**
 * The formula of function number `index`, at a cost that depends only on its support.
 * Fails as spl_space_truncated does, or with SPL_OVERFLOW. spl_space_piecewise takes any space.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_formula(spl_context *context, const spl_space *space,
                                                    size_t index,
                                                    const spl_formula_options *options,
                                                    spl_formula **result);

/** Frees a formula. Accepts NULL. */
SPL_API void spl_formula_destroy(spl_formula *formula);

/**
 * A rational basis function on one span. Both lists are coefficients of the rising powers of
 * t − span[0], and neither ends in an exact zero. The two polynomials have no common factor, and
 * the denominator starts with 1.
 */
typedef struct spl_rational_piece {
    double span[2];
    spl_fractions numerator, denominator;
} spl_rational_piece;

/**
 * A basis function, with a piece for each span between spl_space_breaks on which it is not zero, in
 * order. So a function that is zero everywhere has none. In a periodic space, the parts of a
 * function that wrap onto one span are added up.
 */
typedef struct spl_piecewise {
    double support[2]; /**< As in spl_function_facts, so it may start before a periodic domain. */
    size_t piece_count;
    const spl_formula_piece *polynomials; /**< The pieces, or NULL with α or weights. */
    const spl_rational_piece *rationals;  /**< The pieces with α or weights, or else NULL. */
} spl_piecewise;

/**
 * Function number `index` of any space, span by span, at a cost that depends only on the spans near
 * its support. Free it with spl_piecewise_destroy. Fails with SPL_INVALID if there is no such
 * function or a text of the options is wrong, with SPL_LIMIT if a fraction grows too long, or with
 * SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_space_piecewise(spl_context *context, const spl_space *space,
                                                      size_t index,
                                                      const spl_formula_options *options,
                                                      spl_piecewise **result);

/** Frees a piecewise function. Accepts NULL. */
SPL_API void spl_piecewise_destroy(spl_piecewise *piecewise);

#ifdef __cplusplus
}
#endif

#endif
