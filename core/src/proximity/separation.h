/* Lower bounds on the distance between two parts of curves, in search coordinates. */
#ifndef SPL_PROXIMITY_SEPARATION_H
#define SPL_PROXIMITY_SEPARATION_H

#include "proximity/search_list.h"

/* Part of a piece, which lies within `sag` of its chord. */
typedef struct spl_enclosed_part {
    size_t degree;
    const double *rows; /* (P, w), with positive weights. */
    spl_chord chord;
    double sag;
} spl_enclosed_part;

/* The distance between two chords. `nearest` gets the point of the first where it is least. */
double spl_chord_gap(const spl_chord *a, const spl_chord *b, size_t d, double *nearest);

/* Whether the lines of two chords meet at less than 30°. */
static inline bool spl_are_nearly_parallel(const spl_chord *a, const spl_chord *b, size_t d)
{
    double product = spl_dot(a->along, b->along, d);
    return product * a->inverse * product * b->inverse > 0.75;
}

/* The control points of a part once each point p is lifted to (p, |p|²), as rows (p, s). */
typedef struct spl_lifted {
    size_t count;
    double *rows;
    double largest_square; /* Of the part's own control points. It sets the rounding error. */
} spl_lifted;

/* Lifts a part about `origin`, on the scratch stack. With an axis, only the way across counts. */
bool spl_lift(spl_context *context, const spl_enclosed_part *part, size_t d, const double *origin,
              const spl_chord *axis, spl_lifted *lifted);

/* A circle or a line through the origin. */
typedef struct spl_local_circle {
    double tangent[SPL_MAX_DIMENSION];   /* A unit vector, or zero if the circle is a point. */
    double curvature[SPL_MAX_DIMENSION]; /* It points to the centre. */
} spl_local_circle;

/* The circle through a chord's ends and `middle`, which is its origin. */
void spl_fit_local_circle(const spl_chord *chord, const double *middle, size_t d,
                          spl_local_circle *circle);

/* The sphere k·|p|² − 2·n·p = 0, with the curvature k and the unit normal n at the origin. */
typedef struct spl_sphere {
    double curvature; /* It is 0 for a plane, and negative if the centre lies against the normal. */
    double normal[SPL_MAX_DIMENSION];
} spl_sphere;

/* The sphere through a circle whose normal is nearest to `across`. It is all 0 if none is. */
void spl_fit_sphere(const spl_local_circle *circle, const double *across, size_t d,
                    spl_sphere *sphere);

/* A quick bound that is tight for a part and its near copy, or the next part of that copy. */
double spl_bound_by_cone(const spl_search_list *list, const spl_enclosed_part *a,
                         const spl_enclosed_part *b);

/*
 * A bound that is tight where two parts run parallel. `middle` is a point near the middle of the
 * first, which should be the more bent, and `foot` is the nearest point to it on the other's piece.
 * Poor points only give a poor bound. Leaves the scratch stack as it was.
 */
bool spl_bound_separation(spl_context *context, const spl_search_list *list,
                          const spl_enclosed_part *bent, const spl_enclosed_part *other,
                          const double *middle, const double *foot, double *bound);

#endif
