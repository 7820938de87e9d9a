/* How far apart two pieces are at equal parameters, as a proven bound. */
#ifndef SPL_APPROXIMATE_DEVIATION_H
#define SPL_APPROXIMATE_DEVIATION_H

#include "curve/piece.h"

/*
 * Gives an upper bound on the distance between a(u) and b(u), which is usually within 5% of the
 * greatest distance. It is infinite if a denominator cannot be shown to be positive. With weights
 * it fails as spl_bernstein_product does.
 */
bool spl_bound_deviation(spl_context *context, const spl_piece *a, const spl_piece *b,
                         double *bound);

#endif
