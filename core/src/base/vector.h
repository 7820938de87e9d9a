/* Arithmetic on short rows of doubles. A result may take the place of an operand. */
#ifndef SPL_BASE_VECTOR_H
#define SPL_BASE_VECTOR_H

#include <float.h>
#include <math.h>

#include <splined/context.h>

/* Points closer than this share of the largest coordinate meet. */
#define SPL_MEETING 1e-9

/* Parameters closer than this share of the domain differ only by rounding. */
#define SPL_ROUNDING 1e-12

static inline void spl_copy(const double *v, size_t n, double *result)
{
    for (size_t i = 0; i < n; i++)
        result[i] = v[i];
}

static inline void spl_fill(double value, size_t n, double *result)
{
    for (size_t i = 0; i < n; i++)
        result[i] = value;
}

static inline void spl_scale(double factor, const double *v, size_t n, double *result)
{
    for (size_t i = 0; i < n; i++)
        result[i] = factor * v[i];
}

/* p − q */
static inline void spl_subtract(const double *p, const double *q, size_t n, double *result)
{
    for (size_t i = 0; i < n; i++)
        result[i] = p[i] - q[i];
}

/* p + by·v */
static inline void spl_move(const double *p, double by, const double *v, size_t n, double *result)
{
    for (size_t i = 0; i < n; i++)
        result[i] = p[i] + by * v[i];
}

/* a·p + b·q */
static inline void spl_combine(double a, const double *p, double b, const double *q, size_t n,
                               double *result)
{
    for (size_t i = 0; i < n; i++)
        result[i] = a * p[i] + b * q[i];
}

/* The same where a + b = 1. It starts from the nearer row, so what both share stays exact. */
static inline void spl_blend(double a, const double *p, double b, const double *q, size_t n,
                             double *result)
{
    const double *near = a >= b ? p : q, *far = a >= b ? q : p;
    double share = a >= b ? b : a;
    for (size_t i = 0; i < n; i++)
        result[i] = near[i] + share * (far[i] - near[i]);
}

static inline double spl_dot(const double *p, const double *q, size_t n)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += p[i] * q[i];
    return sum;
}

/* The largest absolute value. */
static inline double spl_largest(const double *v, size_t n)
{
    double largest = 0;
    for (size_t i = 0; i < n; i++)
        largest = fabs(v[i]) > largest ? fabs(v[i]) : largest;
    return largest;
}

/* The length, even where its square would overflow or underflow. */
static inline double spl_norm(const double *v, size_t n)
{
    double square = spl_dot(v, v, n), length = 0;
    if (square > 1e-280 && square < 1e280)
        return sqrt(square);
    for (size_t i = 0; i < n; i++)
        length = hypot(length, v[i]);
    return length;
}

static inline double spl_distance(const double *p, const double *q, size_t n)
{
    double gap[SPL_MAX_DIMENSION];
    spl_subtract(p, q, n, gap);
    return spl_norm(gap, n);
}

/* The power of two that brings `size` into [1, 2). Multiplying by it rounds nothing. */
static inline double spl_unit_for(double size)
{
    return size >= DBL_MIN && size <= DBL_MAX ? ldexp(1, -ilogb(size)) : 1;
}

/* Step i of n from `from` to `to`, with both ends exact. */
static inline double spl_step(double from, double to, size_t i, size_t n)
{
    double reach = (to - from) * (double)i;
    if (i == n)
        return to;
    return from + (isfinite(reach) ? reach / (double)n : (to - from) * ((double)i / (double)n));
}

#endif
