/* Arithmetic on short rows of doubles. A result may take the place of an operand. */
#ifndef SPL_BASE_VECTOR_H
#define SPL_BASE_VECTOR_H

#include <float.h>
#include <math.h>

#include <splined/context.h>

/* Two points count as one if they are closer than this share of the curve's extent. */
#define SPL_MEETING 1e-9

/* Parameters closer than this share of the domain differ only by rounding. */
#define SPL_ROUNDING 1e-12

/*
 * SPL_SPECIALISED marks a function that is compiled again for each caller's constant arguments, and
 * SPL_UNROLLED a loop to unroll in it. Both act only in a release build for speed, since the
 * copies are large, and under sanitizers take minutes to compile.
 */
#if defined(__GNUC__) && defined(NDEBUG) && !defined(__OPTIMIZE_SIZE__)
#define SPL_SPECIALISED static inline __attribute__((always_inline))
#else
#define SPL_SPECIALISED static inline
#endif
#if defined(__GNUC__) && defined(NDEBUG) && !defined(__clang__) /* Clang unrolls unasked. */
#define SPL_UNROLLED _Pragma("GCC unroll 4")
#else
#define SPL_UNROLLED
#endif

#define SPL_PI 3.14159265358979323846

/* Like fmin and fmax, but with no call to the C library. If either is NaN, they give b. */
static inline double spl_lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double spl_greater(double a, double b)
{
    return a > b ? a : b;
}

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
    /* The nearer row is chosen by index, since a branch would be mispredicted half the time. */
    const double *rows[] = {p, q};
    const double shares[] = {b, a};
    const double *near = rows[a < b], *far = rows[!(a < b)];
    const double share = shares[a < b];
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
    /* The processor can work on several independent maxima at once. */
    enum { WAYS = 8 };
    double ways[WAYS] = {0}, largest = 0;
    size_t i = 0;
    for (; i + WAYS <= n; i += WAYS)
        for (size_t j = 0; j < WAYS; j++)
            ways[j] = spl_greater(ways[j], fabs(v[i + j]));
    for (size_t j = 0; n >= WAYS && j < WAYS; j++)
        largest = spl_greater(largest, ways[j]);
    for (; i < n; i++)
        largest = spl_greater(largest, fabs(v[i]));
    return largest;
}

/* The same over the first n numbers of `count` rows of `width`. */
static inline double spl_largest_of(const double *rows, size_t count, size_t width, size_t n)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = spl_greater(largest, spl_largest(rows + i * width, n));
    return largest;
}

/* The length, even where its square would overflow or underflow. */
static inline double spl_norm(const double *v, size_t n)
{
    double square = spl_dot(v, v, n);
    bool is_safe = square > 1e-280 && square < 1e280;
    if (is_safe)
        return sqrt(square);
    double length = 0;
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

/* v over its length, or zero if it has none. */
static inline void spl_normalize(const double *v, size_t n, double *result)
{
    double length = spl_norm(v, n);
    for (size_t i = 0; i < n; i++)
        result[i] = length > 0 ? v[i] / length : 0;
}

/* The part of v that is perpendicular to a unit vector. */
static inline void spl_reject(const double *v, const double *unit, size_t n, double *result)
{
    spl_move(v, -spl_dot(v, unit, n), unit, n, result);
}

/* p × q in 2-D, which is positive if q points to the left of p. */
static inline double spl_cross_2d(const double *p, const double *q)
{
    return p[0] * q[1] - p[1] * q[0];
}

/* The angle from p to q in 2-D, counter-clockwise, in [−π, π]. */
static inline double spl_turn_between(const double *p, const double *q)
{
    return atan2(spl_cross_2d(p, q), spl_dot(p, q, 2));
}

/* p × q in 3-D. */
static inline void spl_cross(const double *p, const double *q, double *result)
{
    double product[3] = {p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2],
                         p[0] * q[1] - p[1] * q[0]};
    spl_copy(product, 3, result);
}

/* The angle between unit vectors. Unlike acos of their product, it is accurate below 1e-8. */
static inline double spl_angle(const double *p, const double *q, size_t n)
{
    double sum[SPL_MAX_DIMENSION];
    spl_move(p, 1, q, n, sum);
    return 2 * atan2(spl_distance(p, q, n), spl_norm(sum, n));
}

/* Makes a box hold a point. */
static inline void spl_widen(const double *point, size_t n, double *min, double *max)
{
    for (size_t i = 0; i < n; i++) {
        min[i] = spl_lesser(min[i], point[i]);
        max[i] = spl_greater(max[i], point[i]);
    }
}

/* The power of two that brings `size` into [1, 2). Multiplying by it rounds nothing. */
static inline double spl_unit_for(double size)
{
    return size >= DBL_MIN && size <= DBL_MAX ? ldexp(1, -ilogb(size)) : 1;
}

/* As spl_unit_for, but it also brings a subnormal size up to where its square does not vanish. */
static inline double spl_scaling_unit(double size)
{
    return spl_unit_for(size > 0 ? spl_greater(size, DBL_MIN) : 1);
}

/* The nearest number in [0, 1]. */
static inline double spl_clamp_share(double u)
{
    return spl_lesser(spl_greater(u, 0), 1);
}

/* The share u of the way from `from` to `to`, with both ends exact. */
static inline double spl_between(double from, double to, double u)
{
    return u <= 0.5 ? from + u * (to - from) : to - (1 - u) * (to - from);
}

/* The share in [0, 1] that is nearest to t, where `from` is at most `to`. */
static inline double spl_share_between(double from, double to, double t)
{
    if (t <= from)
        return 0;
    if (t >= to)
        return 1;
    return (t - from) / (to - from);
}

/* Step i of n from `from` to `to`, with both ends exact. */
static inline double spl_step(double from, double to, size_t i, size_t n)
{
    if (i == n)
        return to;
    /* Multiplying first is more often exact, but may overflow. */
    double product = (to - from) * (double)i;
    if (isfinite(product))
        return from + product / (double)n;
    return from + (to - from) * ((double)i / (double)n);
}

#endif
