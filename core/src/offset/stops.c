/*
 * At a stop every coordinate of the direction has a root. A multiple root is found accurately only
 * as a simple root of some derivative, so the derivatives are searched too, the highest first.
 */
#include "offset/stops.h"

#include "base/bernstein.h"
#include "base/roots.h"
#include "base/search.h"
#include "base/vector.h"

/* The direction and its derivatives that are searched, which is enough for a fourfold root. */
enum { SEARCHED_ORDERS = 4 };

/* Rounding scatters a multiple root this far in u, so stops that are closer are one. */
static const double SCATTER = 1e-3;

bool spl_keeps_length(const spl_hodograph *direction, size_t dimension, double least)
{
    double axis[3], last[3];
    spl_normalize(direction->rows, dimension, axis);
    spl_normalize(direction->rows + direction->degree * dimension, dimension, last);
    spl_combine(0.5, axis, 0.5, last, dimension, axis);
    for (size_t i = 0; i <= direction->degree; i++)
        if (spl_dot(direction->rows + i * dimension, axis, dimension) <= least)
            return false;
    return true;
}

static void add_if_new_stop(const spl_subpiece *subpiece, double u, spl_cuts *stops)
{
    for (size_t i = 0; i < stops->count; i++)
        if (fabs(stops->at[i] - u) < SCATTER)
            return;
    size_t d = subpiece->piece.dimension;
    double direction[3] = {0};
    spl_bernstein_value(subpiece->direction.rows, subpiece->direction.degree, d, u, 1 - u,
                        direction);
    if (spl_largest(direction, 3) <= SPL_AT_REST + subpiece->noise)
        stops->at[stops->count++] = u;
}

bool spl_find_stops(spl_context *context, const spl_subpiece *subpiece, spl_cuts *stops)
{
    size_t d = subpiece->piece.dimension, m = subpiece->direction.degree;
    *stops = (spl_cuts){.at = spl_doubles(context, SEARCHED_ORDERS * d * m)};
    double *derivative = spl_doubles(context, (m + 1) * d);
    double *roots = spl_doubles(context, m);
    if (!stops->at || !derivative || !roots)
        return false;
    if (spl_keeps_length(&subpiece->direction, d, SPL_AT_REST + subpiece->noise))
        return true;
    for (size_t order = spl_min(SEARCHED_ORDERS, m); order-- > 0;) {
        spl_copy(subpiece->direction.rows, (m + 1) * d, derivative);
        for (size_t r = 0; r < order; r++)
            spl_bernstein_derivative(derivative, m - r, d, derivative);
        for (size_t c = 0; c < d; c++) {
            size_t root_count;
            if (!spl_find_roots(context, derivative + c, m - order, d, roots, &root_count))
                return false;
            for (size_t i = 0; i < root_count; i++)
                add_if_new_stop(subpiece, roots[i], stops);
        }
    }
    return spl_sort(context, stops->at, stops->count);
}
