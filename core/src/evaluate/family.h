/* The families whose functions never die, and so fill whole rows of a table. */
#ifndef SPL_EVALUATE_FAMILY_H
#define SPL_EVALUATE_FAMILY_H

#include "evaluate/table.h"

/* Each writes a row of the family's size for every order up to `order`, at a place of the space. */

bool spl_truncated_rows(spl_context *context, const spl_space *space, spl_place place, size_t order,
                        double *rows);

typedef struct spl_antiderivatives {
    const spl_space *space;
    const double *integrals; /* Of each unrolled function. */
    double *at_start;        /* The row at the first break, before this is taken off. */
    spl_table raised;        /* On the space of one degree more, clamped. */
} spl_antiderivatives;

bool spl_open_antiderivatives(spl_context *context, const spl_space *space, size_t order,
                              spl_antiderivatives *family);

bool spl_antiderivative_rows(spl_context *context, spl_antiderivatives *family, spl_place place,
                             double *rows);

#endif
