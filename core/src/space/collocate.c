/* Collocation. Each equation has only the degree + 1 live functions, so the system is banded. */
#include "space/collocate.h"

#include "base/banded.h"
#include "base/vector.h"
#include "space/local.h"

/* Replaces an equation by that for a derivative, scaled to weigh as much as the others. */
static bool differentiate_row(spl_context *context, const spl_space *space, size_t span, double t,
                              size_t order, double *entries, double *row, size_t width)
{
    size_t n = space->degree + 1;
    double *values = spl_doubles(context, (order + 1) * n);
    double *knots = spl_doubles(context, 2 * n);
    if (!values || !knots)
        return false;
    /* On a copy of the span with a length near 1, no power of that length can overflow. */
    const double *own = spl_knots_around(space, span);
    double unit = spl_unit_for(own[1] - own[0]);
    spl_scale(unit, own - space->degree, 2 * n, knots);
    const spl_space *copy = spl_make_knot_space(context, space, knots, 2 * n);
    spl_local local;
    if (!copy || !spl_localize(context, copy, copy->first_span, order, &local))
        return false;
    spl_local_values(&local, unit * t, values);
    spl_copy(values + order * n, n, entries);
    for (size_t r = 0; r < order; r++)
        spl_scale(1 / unit, row, width, row);
    return true;
}

/* The order of the derivative that equation i prescribes, among `size` equations. */
static size_t order_of_equation(const size_t orders[2], size_t size, size_t i)
{
    if (i == 1 && orders[0] > 0)
        return orders[0];
    return i + 2 == size ? orders[1] : 0;
}

bool spl_collocate(spl_context *context, const spl_space *space, const double *at,
                   const size_t orders[2], double *rows, size_t width, size_t *singular)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_partition *table = &space->table;
    size_t k = space->degree, size = space->size;
    size_t span = space->first_span;
    size_t last = span + space->span_count - 1;
    spl_banded matrix;
    if (!spl_make_banded(context, size, k + 1, space->periodic, &matrix))
        return false;
    for (size_t i = 0; i < size; i++) {
        double *entries = matrix.entries + i * (k + 1);
        while (span < last && spl_is_past(at, size, i, table->breaks[span + 1]))
            span++;
        matrix.first[i] = table->spans[span].first - space->lead;
        entries[0] = 1;
        for (size_t degree = 1; degree <= k; degree++)
            spl_raise_values(spl_knots_around(space, span), degree, at[i], entries, entries);
        if (!spl_charge(context, 10 + 2 * k * k))
            return false;
        size_t order = order_of_equation(orders, size, i);
        if (order > 0 && !differentiate_row(context, space, span, at[i], order, entries,
                                            rows + i * width, width))
            return false;
    }
    if (!spl_solve_banded(context, &matrix, rows, width))
        return false;
    *singular = matrix.singular;
    spl_rewind(context, mark);
    return true;
}

double spl_greville(const spl_space *space, size_t function)
{
    const double *knots = space->knots + space->lead + function;
    size_t k = space->degree;
    if (k == 0)
        return knots[0] + (knots[1] - knots[0]) / 2;
    /* Measured from the first, so that the mean of equal knots is that knot. */
    double offset = 0;
    for (size_t i = 2; i <= k; i++)
        offset += (knots[i] - knots[1]) / (double)k;
    return spl_lesser(knots[1] + offset, knots[k]);
}
