/* Polynomials on [0, 1] in Bernstein form: degree + 1 coefficients, each a row of `width`. */
#ifndef SPL_BASE_BERNSTEIN_H
#define SPL_BASE_BERNSTEIN_H

#include "base/context.h"
#include "base/vector.h"

/* The degree + 1 binomial coefficients. */
void spl_binomials(size_t degree, double *result);

/* The same times `scale`. */
void spl_binomials_times(size_t degree, double scale, double *result);

/*
 * The binomial coefficients of degree n reach nearly 2ⁿ. Past SPL_PLAIN_DEGREE, this power of two
 * keeps them all within the range of doubles, up to SPL_SCALED_DEGREE.
 */
enum { SPL_PLAIN_DEGREE = 960, SPL_SCALED_DEGREE = 1700 };

static inline double spl_binomial_scale(size_t degree)
{
    return degree > SPL_PLAIN_DEGREE ? ldexp(1, SPL_PLAIN_DEGREE - (int)degree) : 1;
}

/* The value at u. The caller gives v = 1 − u, which it may know more exactly when u is near 1. */
void spl_bernstein_value(const double *rows, size_t degree, size_t width, double u, double v,
                         double *result);

/* De Casteljau's algorithm at u, in place. The part on [0, u] becomes the new [0, 1]. */
SPL_SPECIALISED void spl_bernstein_keep_before(double *rows, size_t degree, size_t width, double u)
{
    size_t count = (degree + 1) * width;
    SPL_UNROLLED
    for (size_t level = 1; level <= degree; level++) {
        /* As spl_blend, but from the last number down, since each needs the old one before it. */
        if (u > 0.5)
            for (size_t i = count; i-- > level * width;)
                rows[i] += (1 - u) * (rows[i - width] - rows[i]);
        else
            for (size_t i = count; i-- > level * width;)
                rows[i] = rows[i - width] + u * (rows[i] - rows[i - width]);
    }
}

/* The same for the part on [u, 1]. */
SPL_SPECIALISED void spl_bernstein_keep_after(double *rows, size_t degree, size_t width, double u)
{
    SPL_UNROLLED
    for (size_t count = degree; count > 0; count--) {
        if (u > 0.5)
            for (size_t i = 0; i < count * width; i++)
                rows[i] = rows[i + width] + (1 - u) * (rows[i] - rows[i + width]);
        else
            for (size_t i = 0; i < count * width; i++)
                rows[i] += u * (rows[i + width] - rows[i]);
    }
}

/* Both parts at once. `rows` becomes the part after u, and `before` gets the other. */
void spl_bernstein_split(double *rows, size_t degree, size_t width, double u, double *before);

/* Makes [from, to], which may reach outside [0, 1], the new [0, 1]. */
void spl_bernstein_restrict(double *rows, size_t degree, size_t width, double from, double to);

/* Multiplies in place by start·(1 − u) + end·u. `rows` must have room for one more row. */
void spl_bernstein_times_line(double *rows, size_t degree, size_t width, double start, double end);

/* Raises the degree in place, and keeps the polynomial. `rows` must have room for the new rows. */
void spl_bernstein_elevate(double *rows, size_t degree, size_t width, size_t new_degree);

/* The `degree` rows of the derivative by u. They may take the place of `rows`. */
void spl_bernstein_derivative(const double *rows, size_t degree, size_t width, double *result);

/*
 * The product with a scalar polynomial: degree + factor_degree + 1 rows on the scratch stack. Fails
 * with SPL_OVERFLOW if that degree is too high for its binomial coefficients.
 */
double *spl_bernstein_product(spl_context *context, const double *rows, size_t degree, size_t width,
                              const double *factor, size_t factor_degree);

/* The same up to SPL_SCALED_DEGREE, for a product whose roots are needed, but not its values. */
double *spl_bernstein_long_product(spl_context *context, const double *rows, size_t degree,
                                   size_t width, const double *factor, size_t factor_degree);

/*
 * The orders of the roots at u = 0 and at u = 1: the numbers of rows at each end that are within
 * `noise` of zero. Gives false if all the rows are.
 */
bool spl_bernstein_end_roots(const double *rows, size_t degree, size_t width, double noise,
                             size_t orders[2]);

/* The quotient by u^orders[0] and by (1 − u)^orders[1], on the scratch stack. */
double *spl_bernstein_deflate(spl_context *context, const double *rows, size_t degree, size_t width,
                              const size_t orders[2]);

/* Column `c` of `count` rows, on the scratch stack. */
double *spl_column(spl_context *context, const double *rows, size_t count, size_t width, size_t c);

/*
 * The numerator P′w − Pw′ of the derivative of P/w, in 2·degree rows of dimension + 1 on the
 * scratch stack. `rows` has (P, w) and `slopes` has (P′, w′). Fails as spl_bernstein_product does.
 */
double *spl_quotient_rule(spl_context *context, const double *rows, const double *slopes,
                          size_t degree, size_t dimension);

/*
 * The derivatives of quotients, by Leibniz's rule. Row r of `rows` has the r-th derivatives of
 * `width` numerators, and then that of their denominator. Each numerator's entry becomes the r-th
 * derivative of its quotient.
 */
void spl_divide_derivatives(double *rows, size_t order, size_t width);

#endif
