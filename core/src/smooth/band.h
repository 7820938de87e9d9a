/*
 * Where the coefficients of a spline stand among the unknowns of a triangle.
 *
 * In an open space they keep their order. In a periodic one the last are neighbours of the first,
 * so they are taken in the order 0, N − 1, 1, N − 2, …, which makes a plain band about twice as
 * wide. An *unrolled row* has degree + 1 entries, for functions that are numbered as if the space
 * were open.
 */
#ifndef SPL_SMOOTH_BAND_H
#define SPL_SMOOTH_BAND_H

#include "base/banded.h"
#include "smooth/triangle.h"
#include "space/space.h"

static inline size_t spl_band_width(const spl_space *space)
{
    return space->periodic ? spl_min(2 * space->degree + 1, space->size) : space->degree + 1;
}

/* The unknown that is the coefficient of an unrolled function. */
static inline size_t spl_unknown_of(const spl_space *space, size_t function)
{
    return space->periodic ? spl_folded_place(function, space->size) : function;
}

/*
 * Writes the entries in the band of an unrolled row that starts at `function`, and gives the
 * unknown that they start at.
 */
size_t spl_place_row(const spl_space *space, size_t function, const double *row, double *entries);

/* The functions up to `count`, in the order of the unknowns at which their rows start. */
const size_t *spl_order_rows(spl_context *context, const spl_space *space, size_t count);

/*
 * Adds a triangle of unrolled rows to one in the band, whose `order` is that of spl_order_rows.
 * Both have tails, or neither.
 */
bool spl_fold_triangle(spl_context *context, const spl_space *space, const size_t *order,
                       const spl_triangle *unrolled, spl_triangle *folded);

#endif
