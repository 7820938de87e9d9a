/* The α recursion, on Taylor series for derivatives and on polynomials for pieces. */
#include "space/alpha.h"

#include "base/bernstein.h"
#include "base/vector.h"

/* A linear polynomial: a value and a slope in a series, or its two ends on a span. */
typedef struct line {
    double a, b;
} line;

/* The series of f·numerator/denominator, where f's terms lie `stride` apart. */
static void times_ratio(const double *f, size_t stride, size_t terms, line numerator,
                        line denominator, double *result)
{
    double f_before = 0, before = 0;
    for (size_t r = 0; r < terms; r++) {
        result[r] = f[r * stride] * (numerator.a / denominator.a) +
                    (f_before * numerator.b - before * denominator.b) / denominator.a;
        f_before = f[r * stride];
        before = result[r];
    }
}

void spl_alpha_values(const spl_local *local, double after, double before, double *values)
{
    const double *knots = spl_knots_around(local->space, local->span);
    size_t n = local->degree + 1, terms = local->order + 1;
    double rho = spl_rho(local->space), *up = local->work, *down = up + terms;
    spl_fill(0, terms * n, values);
    values[0] = 1;
    for (size_t degree = 1; degree < n; degree++)
        for (size_t i = degree; i-- > 0;) {
            line rising = {rho * (after + (knots[0] - *(knots + i + 1 - degree))), rho};
            line falling = {before + (knots[i + 1] - knots[1]), -1};
            line sum = {rising.a + falling.a, 1 / (local->space->alpha - 1)};
            times_ratio(values + i, n, terms, rising, sum, up);
            times_ratio(values + i, n, terms, falling, sum, down);
            for (size_t r = 0; r < terms; r++) {
                values[r * n + i + 1] += up[r];
                values[r * n + i] = down[r];
            }
        }
    double factorial = 1;
    for (size_t r = 2; r < terms; r++) {
        factorial *= (double)r;
        spl_scale(factorial, values + r * n, n, values + r * n);
    }
}

/* Of the `count` ratios on a level, number i runs from knots[i + 1 − count] to knots[i + 1]. */
static bool is_new_ratio(const double *knots, size_t count, size_t i)
{
    return i == 0 || knots[i] != knots[i + 1] || *(knots + i - count) != *(knots + i + 1 - count);
}

size_t spl_alpha_degree(const spl_space *space, size_t span)
{
    const double *knots = spl_knots_around(space, span);
    size_t degree = 0;
    for (size_t count = 1; count <= space->degree; count++)
        for (size_t i = 0; i < count; i++)
            degree += is_new_ratio(knots, count, i);
    return degree;
}

/* One ratio on the span, as two numerators whose sum, the denominator, is at most 1. */
typedef struct ratio {
    line rising, falling;
    size_t group; /* Equal ratios share the index of the first. */
} ratio;

static void find_ratios(const double *knots, size_t count, double rho, ratio *ratios)
{
    for (size_t i = 0; i < count; i++) {
        double left = *(knots + i + 1 - count), right = knots[i + 1], length = right - left;
        line up = {rho * ((knots[0] - left) / length), rho * ((knots[1] - left) / length)};
        line down = {(right - knots[0]) / length, (right - knots[1]) / length};
        double most = fmax(up.a + down.a, up.b + down.b);
        ratios[i] = (ratio){{up.a / most, up.b / most},
                            {down.a / most, down.b / most},
                            is_new_ratio(knots, count, i) ? i : ratios[i - 1].group};
    }
}

/*
 * Polynomials here have their binomials multiplied in, so that a product with a line is a
 * convolution. Each has zeros beyond its degree.
 */
static void times_line(double *rows, size_t degree, size_t width, line factor)
{
    for (size_t j = (degree + 2) * width; j-- > 0;)
        rows[j] = factor.a * rows[j] + (j >= width ? factor.b * rows[j - width] : 0);
}

/* One point of the next level, over the product of all that level's distinct denominators. */
static size_t descend(double *point, const double *next, size_t degree, size_t width,
                      const ratio *ratios, size_t count, size_t i)
{
    times_line(point, degree, width, ratios[i].falling);
    spl_move(point, ratios[i].rising.a, next, (degree + 1) * width, point);
    spl_move(point + width, ratios[i].rising.b, next, (degree + 1) * width, point + width);
    degree++;
    for (const ratio *other = ratios; other < ratios + count; other++)
        if (other == ratios + other->group && other->group != ratios[i].group)
            times_line(
                point, degree++, width,
                (line){other->rising.a + other->falling.a, other->rising.b + other->falling.b});
    return degree;
}

bool spl_alpha_extract(spl_context *context, const spl_local *local, const double *rows,
                       size_t width, double *result)
{
    const double *knots = spl_knots_around(local->space, local->span);
    size_t k = local->degree, total = spl_alpha_degree(local->space, local->span);
    size_t stride = (total + 1) * width, degree = 0;
    spl_mark mark = spl_scratch_mark(context);
    double *points = spl_scratch_zeros(context, (k + 1) * stride, sizeof *points);
    double *binomials = spl_doubles(context, total + 1);
    ratio *ratios = spl_scratch(context, k, sizeof *ratios);
    if (!points || !binomials || !ratios)
        return false;
    for (size_t i = 0; i <= k; i++)
        spl_copy(rows + i * width, width, points + i * stride);
    for (size_t count = k; count > 0; count--) {
        if (!spl_charge(context, count * stride * (1 + total / k)))
            return false;
        find_ratios(knots, count, spl_rho(local->space), ratios);
        size_t raised = degree;
        for (size_t i = 0; i < count; i++)
            raised = descend(points + i * stride, points + (i + 1) * stride, degree, width, ratios,
                             count, i);
        degree = raised;
    }
    spl_binomials(total, binomials);
    for (size_t j = 0; j < stride; j++)
        result[j] = points[j] / binomials[j / width];
    spl_rewind(context, mark);
    return true;
}
