/* Arithmetic in Bernstein form. */
#include "base/bernstein.h"

#include "base/vector.h"

void spl_binomials_times(size_t degree, double scale, double *result)
{
    result[0] = scale;
    result[degree] = scale;
    for (size_t i = 1; 2 * i <= degree; i++) {
        result[i] = result[i - 1] * (double)(degree - i + 1) / (double)i;
        result[degree - i] = result[i];
    }
}

void spl_binomials(size_t degree, double *result)
{
    spl_binomials_times(degree, 1, result);
}

/* Horner's rule in v. The last binomial is set to 1, since rounding may have left it near 1. */
void spl_bernstein_value(const double *rows, size_t degree, size_t width, double u, double v,
                         double *result)
{
    double power = 1, binomial = 1;
    spl_copy(rows, width, result);
    for (size_t i = 1; i <= degree; i++) {
        power *= u;
        binomial = i == degree ? 1 : binomial * (double)(degree - i + 1) / (double)i;
        spl_combine(v, result, binomial * power, rows + i * width, width, result);
    }
}

void spl_bernstein_split(double *rows, size_t degree, size_t width, double u, double *before)
{
    for (size_t level = 0; level <= degree; level++) {
        spl_copy(rows, width, before + level * width);
        spl_blend(1 - u, rows, u, rows + width, (degree - level) * width, rows);
    }
}

/* The longer side is kept first, so that the second cut divides by at least a half. */
void spl_bernstein_restrict(double *rows, size_t degree, size_t width, double from, double to)
{
    if (fabs(to) >= fabs(1 - from)) {
        spl_bernstein_keep_before(rows, degree, width, to);
        spl_bernstein_keep_after(rows, degree, width, from / to);
    } else {
        spl_bernstein_keep_after(rows, degree, width, from);
        spl_bernstein_keep_before(rows, degree, width, (to - from) / (1 - from));
    }
}

void spl_bernstein_times_line(double *rows, size_t degree, size_t width, double start, double end)
{
    double n = (double)(degree + 1);
    spl_scale(end, rows + degree * width, width, rows + (degree + 1) * width);
    for (size_t i = degree; i > 0; i--)
        spl_combine(end * ((double)i / n), rows + (i - 1) * width, start * ((n - (double)i) / n),
                    rows + i * width, width, rows + i * width);
    spl_scale(start, rows, width, rows);
}

void spl_bernstein_elevate(double *rows, size_t degree, size_t width, size_t new_degree)
{
    for (; degree < new_degree; degree++)
        spl_bernstein_times_line(rows, degree, width, 1, 1);
}

void spl_bernstein_derivative(const double *rows, size_t degree, size_t width, double *result)
{
    for (size_t i = 0; i < degree * width; i++)
        result[i] = (double)degree * (rows[i + width] - rows[i]);
}

static const char VAST_BINOMIAL[] = "A binomial coefficient of so high a degree";

double *spl_bernstein_product(spl_context *context, const double *rows, size_t degree, size_t width,
                              const double *factor, size_t factor_degree)
{
    if (degree + factor_degree > DBL_MAX_EXP)
        return spl_overflow(context, VAST_BINOMIAL);
    return spl_bernstein_long_product(context, rows, degree, width, factor, factor_degree);
}

double *spl_bernstein_long_product(spl_context *context, const double *rows, size_t degree,
                                   size_t width, const double *factor, size_t factor_degree)
{
    size_t total = degree + factor_degree;
    if (total > SPL_SCALED_DEGREE)
        return spl_overflow(context, VAST_BINOMIAL);
    double *result = spl_scratch_zeros(context, (total + 1) * width, sizeof *result);
    spl_mark mark = spl_scratch_mark(context);
    double *row_binomials = spl_doubles(context, 2 * total + 3);
    if (!result || !row_binomials ||
        !spl_charge(context, (degree + 1) * (factor_degree + 1) * width))
        return NULL;
    double *factor_binomials = row_binomials + degree + 1;
    double *total_binomials = factor_binomials + factor_degree + 1;
    double scale = spl_binomial_scale(total), row_scale = spl_binomial_scale(degree);
    spl_binomials_times(degree, row_scale, row_binomials);
    spl_binomials_times(factor_degree, scale / row_scale, factor_binomials);
    spl_binomials_times(total, scale, total_binomials);
    for (size_t i = 0; i <= degree; i++) {
        for (size_t j = 0; j <= factor_degree; j++) {
            double share = row_binomials[i] * factor_binomials[j] / total_binomials[i + j];
            double *sum = result + (i + j) * width;
            spl_move(sum, share * factor[j], rows + i * width, width, sum);
        }
    }
    spl_rewind(context, mark);
    return result;
}

bool spl_bernstein_end_roots(const double *rows, size_t degree, size_t width, double noise,
                             size_t orders[2])
{
    orders[0] = 0;
    orders[1] = 0;
    while (orders[0] <= degree && spl_largest(rows + orders[0] * width, width) <= noise)
        orders[0]++;
    if (orders[0] > degree)
        return false;
    while (spl_largest(rows + (degree - orders[1]) * width, width) <= noise)
        orders[1]++;
    return true;
}

/* The quotient has the coefficients that remain, each times a ratio of binomials. */
double *spl_bernstein_deflate(spl_context *context, const double *rows, size_t degree, size_t width,
                              const size_t orders[2])
{
    size_t first = orders[0], new_degree = degree - orders[0] - orders[1];
    double *old_binomials = spl_doubles(context, degree + 1);
    double *new_binomials = spl_doubles(context, new_degree + 1);
    double *quotient = spl_doubles(context, (new_degree + 1) * width);
    if (!old_binomials || !new_binomials || !quotient)
        return NULL;
    spl_binomials(degree, old_binomials);
    spl_binomials(new_degree, new_binomials);
    for (size_t i = 0; i <= new_degree; i++)
        spl_scale(old_binomials[first + i] / new_binomials[i], rows + (first + i) * width, width,
                  quotient + i * width);
    return quotient;
}

double *spl_column(spl_context *context, const double *rows, size_t count, size_t width, size_t c)
{
    double *column = spl_doubles(context, count);
    if (!column)
        return NULL;
    for (size_t i = 0; i < count; i++)
        column[i] = rows[i * width + c];
    return column;
}

double *spl_quotient_rule(spl_context *context, const double *rows, const double *slopes,
                          size_t degree, size_t dimension)
{
    size_t width = dimension + 1;
    const double *weights = spl_column(context, rows, degree + 1, width, dimension);
    const double *weight_slopes = spl_column(context, slopes, degree, width, dimension);
    if (!weights || !weight_slopes)
        return NULL;
    double *first = spl_bernstein_product(context, slopes, degree - 1, width, weights, degree);
    double *second = spl_bernstein_product(context, rows, degree, width, weight_slopes, degree - 1);
    if (!first || !second)
        return NULL;
    spl_subtract(first, second, 2 * degree * width, first);
    return first;
}

/* With Q = P/w, the r-th derivative Q[r] is (P[r] − Σ C(r, j)·w[j]·Q[r − j]) / w, for j from 1. */
void spl_divide_derivatives(double *rows, size_t order, size_t width)
{
    size_t stride = width + 1;
    for (size_t r = 0; r <= order; r++) {
        double *row = rows + r * stride;
        double binomial = 1;
        for (size_t j = 1; j <= r; j++) {
            binomial = binomial * (double)(r - j + 1) / (double)j;
            spl_move(row, -binomial * rows[j * stride + width], row - j * stride, width, row);
        }
        for (size_t i = 0; i < width; i++)
            row[i] /= rows[width];
    }
}
