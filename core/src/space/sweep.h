/*
 * Changeable-degree bases with no subtraction, after Beccari and Casciola's reverse knot insertion.
 *
 * A sweep lays down each span's Bernstein functions and joins them to the last span's, one order of
 * continuity at a time. A join replaces m + 2 functions by the m + 1 functions a[i]·N[i] +
 * b[i]·N[i + 1], with ratios that come from the integrals on the level above. It covers only the
 * supports of the functions in question, so the partition should have no run of seamless breaks.
 */
#ifndef SPL_SPACE_SWEEP_H
#define SPL_SPACE_SWEEP_H

#include "space/partition.h"

/*
 * The functions alive on `span`, for each level up to `top`, laid out as in spl_local. On a level
 * with n of them, entry j·n + i of `bernstein` is function i's coefficient number j.
 */
bool spl_sweep_span(spl_context *context, const spl_partition *partition, size_t span, size_t top,
                    double *integrals, double *bernstein);

/*
 * The ratios that give a space one step coarser than `finer`. If `at_break`, it has one more order
 * of continuity, `top`, at the left end of `span`; if not, it has one degree less, `top`, on that
 * span. `a` and `b` get top + 1 entries each.
 */
bool spl_sweep_ratios(spl_context *context, const spl_partition *finer, size_t span, bool at_break,
                      size_t top, double *a, double *b);

#endif
