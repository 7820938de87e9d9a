/* Formulas in polynomials. The arithmetic itself is in base/bernstein.c. */
#include "analysis/polynomial.h"

#include "base/bernstein.h"
#include "base/vector.h"

static const spl_polynomial FAILED = {.rows = NULL};

void spl_polynomial_value(spl_polynomial p, double u, double *values)
{
    spl_bernstein_value(p.rows, p.degree, p.width, u, 1 - u, values);
}

spl_polynomial spl_scalar(spl_context *context, size_t degree, const double *coefficients)
{
    return (spl_polynomial){degree, 1,
                            spl_scratch_copy(context, coefficients, degree + 1, sizeof(double))};
}

spl_polynomial spl_component(spl_context *context, spl_polynomial p, size_t index)
{
    if (!p.rows)
        return FAILED;
    return (spl_polynomial){p.degree, 1, spl_column(context, p.rows, p.degree + 1, p.width, index)};
}

spl_polynomial spl_slope(spl_context *context, spl_polynomial p)
{
    if (!p.rows)
        return FAILED;
    spl_polynomial slope = {.degree = spl_max(p.degree, 1) - 1, .width = p.width};
    slope.rows = spl_scratch_zeros(context, spl_coefficient_count(slope), sizeof(double));
    if (slope.rows)
        spl_bernstein_derivative(p.rows, p.degree, p.width, slope.rows);
    return slope;
}

spl_polynomial spl_times(spl_context *context, spl_polynomial p, spl_polynomial factor)
{
    if (!p.rows || !factor.rows)
        return FAILED;
    double *rows =
        spl_bernstein_long_product(context, p.rows, p.degree, p.width, factor.rows, factor.degree);
    return (spl_polynomial){p.degree + factor.degree, p.width, rows};
}

spl_polynomial spl_weighted_sum(spl_context *context, double a, spl_polynomial p, double b,
                                spl_polynomial q)
{
    if (!p.rows || !q.rows)
        return FAILED;
    spl_polynomial higher = p.degree >= q.degree ? p : q;
    spl_polynomial lower = p.degree >= q.degree ? q : p;
    size_t count = spl_coefficient_count(higher);
    double *rows = spl_doubles(context, count);
    if (!rows || !spl_charge(context, count * (1 + higher.degree - lower.degree)))
        return FAILED;
    spl_copy(lower.rows, spl_coefficient_count(lower), rows);
    spl_bernstein_elevate(rows, lower.degree, lower.width, higher.degree);
    if (p.degree >= q.degree)
        spl_combine(a, p.rows, b, rows, count, rows);
    else
        spl_combine(a, rows, b, q.rows, count, rows);
    return (spl_polynomial){higher.degree, higher.width, rows};
}

spl_polynomial spl_inner_product(spl_context *context, spl_polynomial p, spl_polynomial q)
{
    spl_polynomial sum = FAILED;
    for (size_t c = 0; c < p.width; c++) {
        spl_polynomial of_p = spl_component(context, p, c);
        spl_polynomial term = spl_times(context, of_p, spl_component(context, q, c));
        sum = c == 0 ? term : spl_weighted_sum(context, 1, sum, 1, term);
    }
    return sum;
}

bool spl_count_end_roots(spl_polynomial p, double noise, size_t orders[2])
{
    return spl_bernstein_end_roots(p.rows, p.degree, p.width, noise, orders);
}

spl_polynomial spl_deflate(spl_context *context, spl_polynomial p, const size_t orders[2],
                           double *noise)
{
    size_t degree = p.degree - orders[0] - orders[1];
    if (degree == p.degree)
        return p;
    double *errors = spl_doubles(context, p.degree + 1);
    if (!errors)
        return FAILED;
    spl_fill(*noise, p.degree + 1, errors);
    errors = spl_bernstein_deflate(context, errors, p.degree, 1, orders);
    if (!errors)
        return FAILED;
    *noise = spl_largest(errors, degree + 1);
    return (spl_polynomial){degree, p.width,
                            spl_bernstein_deflate(context, p.rows, p.degree, p.width, orders)};
}
