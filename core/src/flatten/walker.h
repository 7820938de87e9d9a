/* The state of a walk along a curve, which flatten.c and cubic_walk.c take turns to advance. */
#ifndef SPL_FLATTEN_WALKER_H
#define SPL_FLATTEN_WALKER_H

#include "base/check.h"
#include "flatten/chord_error.h"

/* The share of the tolerance that a step aims to use, and the least that ends the search for it. */
#define SPL_AIMED_SHARE 0.94
#define SPL_ACCEPTED_SHARE 0.78

/* After this many predictions, a step is found by bisection or doubling. */
enum { SPL_MOST_PREDICTIONS = 4 };

typedef struct spl_walker {
    const spl_curve *plain_cubic; /* The curve if it is one, and else NULL. */
    spl_search_list list;
    spl_chord_test test;
    double error; /* Of the worst chord so far. */
    double step;  /* In t: what would have been ideal for the last chord. */
    double trend; /* The next step is likely to be this many times as long. */

    /* Where the walk is, the farthest end that fits so far, and the end being tried. */
    spl_vertex *here, *best, *trial;
    spl_vertex storage[3];
    spl_array *rows; /* For each vertex: t, and then its point. */
} spl_walker;

/* Appends a vertex to the polyline. `d` is the curve's dimension. */
static inline bool spl_add_vertex(spl_context *context, const spl_walker *walker, double t,
                                  const double *point, size_t d)
{
    size_t number_count = (walker->rows->count + 1) * (d + 1);
    if (number_count > context->limits.numbers &&
        !spl_check_number_count(context, (double)number_count, "tolerance"))
        return false;
    double *row = spl_append(context, walker->rows, 1);
    if (!row)
        return false;
    row[0] = t;
    spl_copy(point, d, row + 1);
    return true;
}

/* What to multiply a step by if its chord had this error: 1/√(error/aim), or the series of that. */
static inline double spl_step_factor(const spl_walker *walker, double error)
{
    double ratio = error * (1 / (SPL_AIMED_SHARE * walker->test.tolerance));
    double excess = ratio - 1;
    if (fabs(excess) < 0.2)
        return 1 - 0.5 * excess + 0.375 * excess * excess;
    return 1 / sqrt(spl_greater(ratio, 1e-3));
}

#endif
