/*
 * The kernels: the inner loops of sampling and of basis tables, compiled for each instruction set.
 * Each lane does the same operations in the same order, so all of them give the same bits.
 */
#ifndef SPL_EVALUATE_KERNELS_H
#define SPL_EVALUATE_KERNELS_H

#include "evaluate/patch.h"

/* The most parameters that a kernel takes at once. */
enum { SPL_MOST_LANES = 8 };

/* The highest degree and order of derivative that a table's kernel takes. */
enum { SPL_TABLE_DEGREE = 15, SPL_TABLE_ORDER = 3 };

/* Parameters, on spans of one degree, for which a kernel writes rows of a sparse basis table. */
typedef struct spl_table_job {
    const spl_space *space;
    const spl_local *local; /* If the space has no knots: the one span that they all lie on. */
    size_t degree, order;
    const double *at;
    const size_t *firsts; /* The first function that is alive at each. */
    double *values;       /* A row of space->degree + 1 for each, and then the next order's, */
    size_t plane;         /* which lie this many numbers further on. */
} spl_table_job;

/* Each kernel gives the number of parameters that it took, which is a multiple of its lanes. */
typedef struct spl_kernels {
    /*
     * Takes parameters for as long as they lie strictly inside the span, and writes order r for
     * them. Above order 0 the patch must not be rational.
     */
    size_t (*sample)(const spl_patch *patch, size_t r, const double *at, size_t count,
                     double *points);
    /*
     * Writes the rows from number `from` up to `to`. With α the order must be 0. All but the scalar
     * kernel may stop early at numbers of extreme size.
     */
    size_t (*tabulate)(const spl_table_job *job, size_t from, size_t to);
    /* Writes from + length·i/steps for i from `first` up to `end`. */
    size_t (*space_evenly)(double from, double length, double steps, size_t first, size_t end,
                           double *at);
} spl_kernels;

/* Those that the build's target cannot have are never chosen. */
extern const spl_kernels spl_scalar_kernels, spl_pair_kernels, spl_avx2_kernels, spl_avx512_kernels;

/* The kernels with 1, 2, 4 or 8 lanes, which the processor must have. */
static inline const spl_kernels *spl_kernels_with(size_t lane_count)
{
#if defined(__GNUC__) && defined(__x86_64__)
    if (lane_count > 2)
        return lane_count == 8 ? &spl_avx512_kernels : &spl_avx2_kernels;
#endif
#ifdef __GNUC__
    if (lane_count == 2)
        return &spl_pair_kernels;
#endif
    return &spl_scalar_kernels;
}

#endif
