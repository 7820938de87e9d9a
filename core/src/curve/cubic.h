/* A short cut to the pieces of the commonest curve, for loops that spend little time on each. */
#ifndef SPL_CURVE_CUBIC_H
#define SPL_CURVE_CUBIC_H

#include "base/vector.h"
#include "curve/curve.h"

/* A polynomial cubic B-spline in 2-D or 3-D, whose points' differences cannot overflow. */
static inline bool spl_is_plain_cubic(const spl_curve *curve)
{
    const spl_space *space = curve->space;
    return space && space->knots && space->degree == 3 && spl_is_polynomial(space) &&
           (curve->dimension == 2 || curve->dimension == 3) && curve->scale < DBL_MAX / 64;
}

/* Whether the velocity is continuous by construction where a span meets its neighbours. */
static inline bool spl_is_smooth_at_ends(const spl_curve *curve, size_t span)
{
    return (span == 0 || spl_continuity_at(curve, span) >= 1) &&
           (span + 1 == curve->span_count || spl_continuity_at(curve, span + 1) >= 1);
}

/* Four Bézier points, or the coefficients of 1, u, u² and u³. */
typedef struct spl_cubic_span {
    double rows[4][3];
} spl_cubic_span;

/*
 * Sets the four Bézier points of a plain cubic's span, by Boehm's construction. They are measured
 * from a control point, which it gives. `d` is the curve's dimension.
 */
SPL_SPECIALISED const double *spl_cubic_points(const spl_curve *curve, size_t span, size_t d,
                                               spl_cubic_span *cubic)
{
    double(*points)[3] = cubic->rows;
    const spl_space *space = curve->space;
    const double *k = spl_knots_around(space, space->first_span + span);
    const double *p =
        curve->points + (space->table.spans[space->first_span + span].first - space->lead) * d;
    double length = k[1] - k[0], lead = k[0] - k[-1];
    double back = length / (k[1] - k[-2]), ahead = length / (k[3] - k[0]);
    double first = lead / (k[2] - k[-1]), second = (k[1] - k[-1]) / (k[2] - k[-1]);
    double start = lead / (k[1] - k[-1]), end = length / (k[2] - k[0]);
    for (size_t c = 0; c < d; c++) {
        double leg = p[2 * d + c] - p[d + c];
        double before = back * (p[c] - p[d + c]);
        double after = leg + ahead * (p[3 * d + c] - p[2 * d + c]);
        points[1][c] = first * leg;
        points[2][c] = second * leg;
        points[0][c] = before + start * (points[1][c] - before);
        points[3][c] = points[2][c] + end * (after - points[2][c]);
    }
    return p + d;
}

/* Turns four Bézier points into the coefficients of 1, u, u² and u³. */
SPL_SPECIALISED void spl_cubic_powers(spl_cubic_span *cubic, size_t d)
{
    double(*points)[3] = cubic->rows;
    for (size_t c = 0; c < d; c++) {
        double first = points[1][c] - points[0][c], second = points[2][c] - points[1][c];
        points[3][c] = points[3][c] - points[0][c] - 3 * second;
        points[2][c] = 3 * (second - first);
        points[1][c] = 3 * first;
    }
}

/* One coordinate of the point at u, and of its derivative by u, from those coefficients. */
static inline void spl_cubic_at(const spl_cubic_span *powers, size_t c, double u, double *value,
                                double *slope)
{
    double cubic = u * powers->rows[3][c], square = u * (powers->rows[2][c] + cubic);
    *value = powers->rows[0][c] + u * (powers->rows[1][c] + square);
    *slope = powers->rows[1][c] + 2 * square + u * cubic;
}

#endif
