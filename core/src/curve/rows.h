/*
 * Control points lifted to rows on which refinement is linear.
 *
 * Without weights a row is the point P. With them it is (P, w·P, w, |w|). The plain P restores a
 * point that was only copied exactly, which w·P/w would not do, and it is also used when w and w·P
 * both vanish. A sum of the |w| shows whether a sum of the w has cancelled or is just small.
 */
#ifndef SPL_CURVE_ROWS_H
#define SPL_CURVE_ROWS_H

#include "curve/curve.h"

enum { SPL_WIDEST_ROW = 2 * SPL_MAX_DIMENSION + 2 };

typedef struct spl_rows {
    size_t dimension, width;
    double unit;  /* The power of two that the weights were multiplied by. */
    double scale; /* The curve's largest absolute coordinate. */
    const double *values;
} spl_rows;

/* The rows of `count` of a curve's unrolled points, from number `first`. Not for a composite. */
bool spl_points_to_rows(spl_context *context, const spl_curve *curve, size_t first, size_t count,
                        spl_rows *rows);

/* Whether the weight of a row with weights is nothing but the rounding of its terms. */
bool spl_weight_has_cancelled(const double *row, size_t dimension);

/*
 * Turns `count` rows of `values`, which are laid out as `shape` says, back into points and any
 * weights. Fails with SPL_OVERFLOW if a point is at infinity or a weight is too large.
 */
bool spl_rows_to_points(spl_context *context, const spl_rows *shape, const double *values,
                        size_t count, double *points, double *weights);

/* The curve on a space with a row for each function. Passes a NULL space or NULL values through. */
const spl_curve *spl_curve_of_rows(spl_context *context, const spl_space *space,
                                   const spl_rows *shape, const double *values);

/* The same curve in a finer space, as spl_refine_rows allows. Passes a NULL space through. */
const spl_curve *spl_refine_into(spl_context *context, const spl_curve *curve,
                                 const spl_space *target);

/* Fails with SPL_OVERFLOW, because a result needs a control point at infinity. */
void *spl_point_at_infinity(spl_context *context);

#endif
