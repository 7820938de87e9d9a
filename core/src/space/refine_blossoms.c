/*
 * Refinement between spaces with knots, by blossoms.
 *
 * The blossom of a polynomial of degree k is the symmetric function of k arguments that is affine
 * in each, and equals the polynomial when all are the same. A B-spline's coefficient is the blossom
 * of the spline, on any span of that function's support, at the function's k inner knots. So each
 * row of the target can be found on its own, from one span of the source.
 *
 * The blossoms of that span's functions come from the Cox–de Boor recursion with another argument
 * at each step (the Oslo algorithm). If the target has a higher degree, there are more arguments
 * than steps, and the blossom is the mean over every choice of k of them (Cohen, Lyche and
 * Schumaker). The span is the one that holds the target function's first knot, and the arguments
 * are taken in rising order. Then no term is negative.
 */
#include <string.h>

#include "base/search.h"
#include "base/vector.h"
#include "space/refine_methods.h"

/*
 * Like spl_raise_values, but the argument may lie far outside the span. A ratio can then overflow,
 * though only beside a value of zero, so those values are passed over.
 */
SPL_SPECIALISED void raise_blossoms(const double *knots, size_t degree, double argument,
                                    const double *lower, double *result)
{
    double carried = 0;
    SPL_UNROLLED
    for (size_t i = 0; i < degree; i++) {
        double value = lower[i];
        if (value == 0) {
            result[i] = carried;
            carried = 0;
            continue;
        }
        double left = spl_left_knot(knots, degree, i), right = knots[i + 1];
        result[i] = carried + value * ((right - argument) / (right - left));
        carried = value * ((argument - left) / (right - left));
    }
    result[degree] = carried;
}

/*
 * The blossoms of a span's degree + 1 functions at `count` arguments, where count ≥ degree. `means`
 * has room for degree + 2 rows of degree + 1, and the result is one of them.
 *
 * After q arguments, row m has the blossoms of degree m, averaged over every choice of m among
 * those q. A share m/q of the choices has the latest argument, and comes from raising row m − 1.
 * The rest are those that row m had before.
 */
SPL_SPECIALISED const double *blossom(const double *knots, size_t degree, const double *arguments,
                                      size_t count, double *means)
{
    size_t n = degree + 1;
    size_t surplus = count - degree;
    double *raised = means + n * n;
    means[0] = 1;
    SPL_UNROLLED
    for (size_t q = 1; q <= count; q++) {
        /* A lower row could not reach the full degree with the arguments that are left. */
        size_t lowest = q > surplus ? q - surplus : 1;
        for (size_t m = spl_min(q, degree); m >= lowest; m--) {
            double *mean = means + m * n;
            raise_blossoms(knots, m, arguments[q - 1], mean - n, m == q ? mean : raised);
            if (m < q)
                spl_blend((double)(q - m) / (double)q, mean, (double)m / (double)q, raised, m + 1,
                          mean);
        }
    }
    return means + degree * n;
}

/*
 * The combination of `count` rows with shares that sum to 1. It is measured from the row with the
 * largest share, so that a row that does not change stays exact.
 */
SPL_SPECIALISED void mix_rows(const double *shares, const double *rows, size_t count, size_t width,
                              double *result)
{
    size_t largest = 0;
    for (size_t i = 1; i < count; i++)
        largest = shares[i] > shares[largest] ? i : largest;
    const double *base = rows + largest * width;
    for (size_t c = 0; c < width; c++) {
        double sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += shares[i] * (rows[i * width + c] - base[c]);
        result[c] = base[c] + sum;
    }
}

/*
 * The two blossoms that raising a cubic by one degree needs where its knots are simple, in closed
 * form. With the span [k₀, k₁], they are those at (k₁, k₁, k₂, k₂) and at (k₀, k₁, k₁, k₂). Gives
 * whether the arguments are one of these.
 */
static bool raise_cubic_row(const double *k, const double *rows, size_t width,
                            const double *arguments, double *result)
{
    if (arguments[1] != k[1] || arguments[3] != k[2])
        return false;
    const double *before = rows + width, *middle = before + width, *after = middle + width;
    double gap = k[3] - k[0];
    if (arguments[0] == k[1] && arguments[2] == k[2]) {
        double rising = ((k[1] - k[0]) / 2 + (k[2] - k[0]) / 2) / gap;
        double falling = ((k[3] - k[1]) / 2 + (k[3] - k[2]) / 2) / gap;
        spl_blend(falling, middle, rising, after, width, result);
        return true;
    }
    if (arguments[0] != k[0] || arguments[2] != k[1])
        return false;
    double early = (k[1] - k[0]) / gap, late = (k[2] - k[1]) / (k[2] - k[-1]);
    for (size_t c = 0; c < width; c++)
        result[c] =
            middle[c] + (late / 4 * (before[c] - middle[c]) + early / 4 * (after[c] - middle[c]));
    return true;
}

/* Whether the arguments are the inner knots of the span's last function, whose row then stays. */
static bool keeps_last_row(const double *knots, size_t degree, const double *arguments)
{
    for (size_t i = degree; i-- > 0;)
        if (arguments[i] != knots[i + 1])
            return false;
    return true;
}

/* One row of the target, from the source's rows on a span. Cubics get loops of known length. */
static void refine_row(const double *knots, size_t degree, const double *rows, size_t width,
                       const double *arguments, size_t count, double *means, double *result)
{
    double cubic_means[(3 + 2) * (3 + 1)];
    if (degree == 3 && count == 4 && raise_cubic_row(knots, rows, width, arguments, result))
        return;
    if (count == degree && keeps_last_row(knots, degree, arguments))
        spl_copy(rows + degree * width, width, result);
    else if (degree == 3 && count == 3)
        mix_rows(blossom(knots, 3, arguments, 3, cubic_means), rows, 4, width, result);
    else if (degree == 3 && count == 4)
        mix_rows(blossom(knots, 3, arguments, 4, cubic_means), rows, 4, width, result);
    else
        mix_rows(blossom(knots, degree, arguments, count, means), rows, degree + 1, width, result);
}

/* The knots of a function. Of a periodic one's copies, this takes the first inside the period. */
static const double *knots_of(const spl_space *space, size_t function)
{
    const double *knots = space->knots + space->lead;
    while (space->periodic && knots[function] < knots[space->degree])
        function += space->size;
    return knots + function;
}

/*
 * How many of the target's functions, from the one with these knots on, are also the source's, from
 * the span's last function on. Their rows stay as they are.
 */
static size_t count_shared_functions(const spl_space *source, size_t span, const double *knots,
                                     size_t most)
{
    size_t k = source->degree;
    const double *old = spl_knots_around(source, span);
    size_t old_count = source->lead + source->count + source->trail;
    size_t limit = spl_min(most, old_count - (source->table.spans[span].first + k)) + k + 1;
    size_t equal = 0;
    while (equal < limit && knots[equal] == old[equal])
        equal++;
    return equal - spl_min(equal, k + 1);
}

bool spl_refine_by_blossoms(spl_context *context, const spl_space *source, const double *rows,
                            size_t width, const spl_space *target, double *result)
{
    const spl_partition *table = &source->table;
    size_t k = source->degree, n = k + 1;
    size_t work = n * (n * (spl_min(target->degree - k, k) + 1) + 2 * width);
    double *means = spl_doubles(context, (n + 1) * n);
    if (!means)
        return false;
    bool may_share = target->degree == k && !target->periodic;
    size_t span = 0;
    for (size_t i = 0; i < target->size;) {
        if (!spl_charge(context, work))
            return false;
        /* The first knots rise, except where a period wraps, so a search is seldom needed. */
        const double *knots = knots_of(target, i);
        if (i == 0 || knots[0] < table->breaks[span])
            span = spl_find_span(table->breaks, table->count, knots[0]);
        while (span + 1 < table->count && knots[0] >= table->breaks[span + 1])
            span++;
        const double *old_rows = rows + table->spans[span].first * width;
        size_t shared =
            may_share ? count_shared_functions(source, span, knots, target->size - i) : 0;
        if (shared > 0)
            memcpy(result + i * width, old_rows + k * width, shared * width * sizeof *result);
        else
            refine_row(spl_knots_around(source, span), k, old_rows, width, knots + 1,
                       target->degree, means, result + i * width);
        i += spl_max(shared, 1);
    }
    return true;
}
