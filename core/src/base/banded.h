/* Square linear systems in which each row has one short run of entries. */
#ifndef SPL_BASE_BANDED_H
#define SPL_BASE_BANDED_H

#include "base/context.h"

/*
 * Row i has `width` entries, from the column first[i]. Either `first` never falls and the entries
 * past the last column are zero, or the matrix is cyclic: columns then wrap around, and entries
 * that fall on the same one add up.
 */
typedef struct spl_banded {
    size_t size, width;
    bool cyclic;
    size_t *first;
    double *entries;
    double least_pivot; /* A pivot that is no larger than this counts as zero. */
    size_t singular;    /* Once solved: a column that has no pivot, or SPL_NONE. */
} spl_banded;

/* A matrix of zeros on the scratch stack. Its `first` is left to be filled. */
bool spl_make_banded(spl_context *context, size_t size, size_t width, bool cyclic,
                     spl_banded *matrix);

/*
 * Solves the system, and destroys the matrix's entries. `rows` has a right-hand side of `width`
 * numbers for each equation, and gets the unknowns. A singular matrix is not a failure: the caller
 * must look at `singular`.
 */
bool spl_solve_banded(spl_context *context, spl_banded *matrix, double *rows, size_t width);

/*
 * A column's place in the *folded* order 0, size − 1, 1, size − 2, …, in which neighbours on a
 * cycle are at most two places apart. The column may be past the last, and then wraps around.
 */
static inline size_t spl_folded_place(size_t column, size_t size)
{
    if (column >= size)
        column %= size;
    return 2 * column < size ? 2 * column : 2 * (size - column) - 1;
}

#endif
