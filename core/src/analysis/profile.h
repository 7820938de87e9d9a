/*
 * A profile: the values of a quantity along a curve, at enough parameters that it is monotone
 * between any two neighbours. Roots and extrema are read from it. It is an spl_array of points in
 * the order of t, and has both sides of each break.
 */
#ifndef SPL_ANALYSIS_PROFILE_H
#define SPL_ANALYSIS_PROFILE_H

#include "analysis/polynomial.h"
#include "curve/curve.h"

/*
 * Why a point is in a profile. Where rounding cannot tell several points apart, those of the latest
 * kind in this list say best where the root or the extremum is.
 */
typedef enum spl_point_kind {
    SPL_AT_CUT,      /* A span was cut here, only to keep the arithmetic accurate. */
    SPL_AT_BREAK,    /* An end of a span. */
    SPL_AT_CROSSING, /* The quantity changes sign. */
    SPL_AT_TURN,     /* Its derivative changes sign. */
    SPL_AT_STOP,     /* The speed is zero. */
    SPL_AT_ZERO,     /* An end of a span, where it is exactly zero. */
    SPL_AT_END,      /* An end of the domain. */
    SPL_AT_FLAT      /* An end of a span on which it is constant, to rounding. */
} spl_point_kind;

typedef struct spl_profile_point {
    double t;
    double value; /* Infinite only where a curvature has no bound. */
    double noise; /* How far rounding may have moved the value. */
    spl_point_kind kind;
} spl_profile_point;

/*
 * Each of these appends the points of one span, and leaves its ends to be marked as breaks. They
 * fail with SPL_OVERFLOW if a value, or the ratio of two weights, does not fit in a double.
 */

bool spl_profile_coordinate(spl_context *context, const spl_curve *curve, size_t span,
                            size_t coordinate, spl_array *profile);

/*
 * The same for the coordinate minus `level`, with a point at each crossing. It leaves out the turns
 * of a span that keeps clear of the level, and a span that stays on it has ends of SPL_AT_FLAT.
 */
bool spl_profile_difference(spl_context *context, const spl_curve *curve, size_t span,
                            size_t coordinate, double level, spl_array *profile);

bool spl_profile_speed(spl_context *context, const spl_curve *curve, size_t span,
                       spl_array *profile);

/* The curvature's size. It appends nothing where the motion is too slight to tell. */
bool spl_profile_curvature(spl_context *context, const spl_curve *curve, size_t span,
                           spl_array *profile);

/* Appends the points of one span, and marks its ends. */
typedef bool spl_span_profiler(spl_context *context, const spl_curve *curve, size_t span,
                               const void *data, spl_array *profile);

/* A whole curve's profile, on the scratch stack. The ends of the domain are left to be marked. */
spl_array *spl_make_profile(spl_context *context, const spl_curve *curve,
                            spl_span_profiler *add_span, const void *data);

/* What they share, and what reads them */

/* The noise of one point counts at another for at most this many times that one's own. */
enum { SPL_MOST_BORROWED_NOISE = 1024 };

/* Gives a point this kind, unless it has a later one. */
static inline void spl_promote(spl_profile_point *point, spl_point_kind kind)
{
    if (kind > point->kind)
        point->kind = kind;
}

/*
 * The rising list of 0, the places where any of `count` scalar polynomials changes sign, and 1. It
 * lies on the scratch stack, and `length` gets its length.
 */
const double *spl_find_turns(spl_context *context, const spl_polynomial *slopes, size_t count,
                             size_t *length);

/*
 * The parameter that stands for `count` points from number `first` on: the middle of those of the
 * latest kind. The points may wrap around a periodic curve's seam.
 */
double spl_representative(const spl_curve *curve, const spl_array *profile, size_t first,
                          size_t count);

/* Fails with SPL_INVALID unless the curve has this coordinate. */
bool spl_check_coordinate(spl_context *context, const spl_curve *curve, size_t coordinate);

#endif
