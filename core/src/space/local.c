/* Values and Bézier forms on one span. */
#include "space/local.h"

#include "base/bernstein.h"
#include "base/search.h"
#include "base/vector.h"
#include "space/alpha.h"
#include "space/sweep.h"

static size_t top_level(const spl_local *local)
{
    return spl_min(local->order, local->degree);
}

static bool localize_cell(spl_context *context, spl_local *local)
{
    const spl_space *space = local->space;
    const spl_partition *cells = &space->cells;
    size_t cell = local->span, n = local->degree + 1;
    if (cells->count < space->table.count)
        cell = spl_find_span(cells->breaks, cells->count, space->table.breaks[cell]);
    local->from = cells->breaks[cell];
    local->to = cells->breaks[cell + 1];
    local->bernstein = spl_doubles(context, (top_level(local) + 1) * n * n);
    return local->bernstein && spl_sweep_span(context, cells, cell, top_level(local),
                                              local->integrals, local->bernstein);
}

bool spl_localize(spl_context *context, const spl_space *space, size_t span, size_t order,
                  spl_local *local)
{
    size_t k = space->table.spans[span].degree, n = k + 1;
    *local = (spl_local){.space = space, .span = span, .degree = k, .order = order};
    local->integrals = spl_doubles(context, (order + 1) * (2 * n + 2));
    if (!local->integrals || !spl_charge(context, 20 + n * (order + 1)))
        return false;
    local->work = local->integrals + (order + 1) * n;
    if (!space->knots)
        return localize_cell(context, local);
    const double *knots = spl_knots_around(space, span);
    for (size_t r = 0; r <= top_level(local); r++)
        for (size_t i = 0; i + r <= k; i++)
            local->integrals[r * n + i] = (knots[i + 1] - *(knots + i + r - k)) / (double)(n - r);
    return true;
}

/* Row r of `values` gets the values of level r's functions. */
static void level_values(const spl_local *local, double t, double *values)
{
    size_t k = local->degree, n = k + 1, top = top_level(local);
    if (local->space->knots) {
        const double *knots = spl_knots_around(local->space, local->span);
        values[top * n] = 1;
        for (size_t degree = 1; degree <= k; degree++)
            spl_raise_values(knots, degree, t, values + spl_min(n - degree, top) * n,
                             values + spl_min(k - degree, top) * n);
        return;
    }
    double width = local->to - local->from;
    for (size_t r = 0; r <= top; r++)
        spl_bernstein_value(local->bernstein + r * n * n, k - r, n - r, (t - local->from) / width,
                            (local->to - t) / width, values + r * n);
}

/* The transpose of spl_difference: from level `level`'s functions to the slopes of those below. */
static void undifference(const spl_local *local, size_t level, double *values)
{
    const double *integrals = local->integrals + level * (local->degree + 1);
    size_t count = local->degree + 1 - level;
    double carried = 0;
    for (size_t i = 0; i < count; i++) {
        double slope = values[i] / integrals[i];
        values[i] = carried - slope;
        carried = slope;
    }
    values[count] = carried;
}

void spl_local_values(const spl_local *local, double t, double *values)
{
    const spl_space *space = local->space;
    size_t n = local->degree + 1, top = top_level(local);
    if (space->alpha != 0) {
        const double *knots = spl_knots_around(space, local->span);
        spl_alpha_values(local, t - knots[0], knots[1] - t, values);
        return;
    }
    level_values(local, t, values);
    for (size_t r = 1; r <= top; r++)
        for (size_t level = r; level > 0; level--)
            undifference(local, level, values + r * n);
    spl_fill(0, (local->order - top) * n, values + (top + 1) * n);
}

size_t spl_piece_degree(const spl_space *space, size_t span)
{
    return space->alpha != 0 ? spl_alpha_degree(space, span) : space->table.spans[span].degree;
}

/* Boehm's insertion of each end of the span until it has full multiplicity. */
static void clamp_span(const double *knots, size_t degree, double *rows, size_t width)
{
    double a = knots[0], b = knots[1];
    for (size_t r = 1; r < degree; r++)
        for (size_t i = 0; i + r < degree; i++) {
            double left = *(knots + i + r - degree), right = knots[i + 1], *row = rows + i * width;
            spl_combine((right - a) / (right - left), row, (a - left) / (right - left), row + width,
                        width, row);
        }
    for (size_t r = 1; r < degree; r++)
        for (size_t i = degree; i > r; i--) {
            double right = knots[i - r + 1], *row = rows + i * width;
            spl_combine((right - b) / (right - a), row - width, (b - a) / (right - a), row, width,
                        row);
        }
}

static void extract_cell(const spl_local *local, size_t level, const double *rows, size_t width,
                         double *result)
{
    size_t n = local->degree + 1 - level;
    const double *matrix = local->bernstein + level * (local->degree + 1) * (local->degree + 1);
    for (size_t j = 0; j < n; j++)
        for (size_t c = 0; c < width; c++) {
            double sum = 0;
            for (size_t i = 0; i < n; i++)
                sum += matrix[j * n + i] * rows[i * width + c];
            result[j * width + c] = sum;
        }
    const double *ends = local->space->table.breaks + local->span;
    double length = local->to - local->from;
    if (ends[0] != local->from || ends[1] != local->to)
        spl_bernstein_restrict(result, n - 1, width, (ends[0] - local->from) / length,
                               (ends[1] - local->from) / length);
}

bool spl_extract(spl_context *context, const spl_local *local, size_t level, const double *rows,
                 size_t width, double *result)
{
    size_t degree = local->degree - level;
    if (local->space->alpha != 0)
        return spl_alpha_extract(context, local, rows, width, result);
    if (!spl_charge(context, (degree + 1) * (degree + 1) * width))
        return false;
    if (local->space->knots) {
        spl_copy(rows, (degree + 1) * width, result);
        clamp_span(spl_knots_around(local->space, local->span), degree, result, width);
    } else {
        extract_cell(local, level, rows, width, result);
    }
    return true;
}

void spl_difference(const spl_local *local, size_t level, double *rows, size_t width)
{
    const double *integrals = local->integrals + level * (local->degree + 1);
    for (size_t i = 0; i + level <= local->degree; i++)
        for (double *x = rows + i * width, *end = x + width; x < end; x++)
            *x = (x[width] - *x) / integrals[i];
}

double *spl_integrate_functions(spl_context *context, const spl_space *space)
{
    double *integrals = spl_scratch_zeros(context, space->count, sizeof *integrals);
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0, known = 0; integrals && s < space->table.count; s++) {
        const spl_span *span = &space->table.spans[s];
        spl_local local;
        /* A span can be passed over while the next one still has every function not yet known. */
        if (s + 1 < space->table.count && span[1].first <= known)
            continue;
        if (!spl_localize(context, space, s, 0, &local))
            return NULL;
        known = span->first + span->degree + 1;
        for (size_t i = span->first; i < known; i++)
            if (i >= space->lead && i - space->lead < space->count)
                integrals[i - space->lead] = local.integrals[i - span->first];
        spl_rewind(context, mark);
    }
    return integrals;
}
