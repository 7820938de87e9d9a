/* One basis function in exact fractions, on the spans of its support. */
#ifndef SPL_EXACT_FUNCTION_H
#define SPL_EXACT_FUNCTION_H

#include "exact/fraction.h"
#include "space/partition.h"

typedef struct spl_exact_function {
    spl_partition support; /* Its `first` members play no part. */
    size_t lowest;         /* The lowest power in its first piece. */
    mpq_ptr widths;        /* Of each span. */

    size_t coefficient_count; /* Σ (degree + 1) */
    mpq_ptr bernstein, power; /* Span after span. */
    size_t beta_count;
    mpq_ptr beta, minors, normalizer;
} spl_exact_function;

/* Fills `bernstein`, from the first three members. */
bool spl_extract_exactly(spl_context *context, spl_exact_function *function);

/* Then `power` and `beta`. */
bool spl_expand_exactly(spl_context *context, spl_exact_function *function);

/* Then `minors` and `normalizer`. */
bool spl_find_minors(spl_context *context, spl_exact_function *function);

#endif
