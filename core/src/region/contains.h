/* The distances of many points from some loops, and the winding numbers around them. */
#ifndef SPL_REGION_CONTAINS_H
#define SPL_REGION_CONTAINS_H

#include "region/loops.h"

/* A point to be tested. The caller sets the first two members. */
typedef struct spl_probe {
    double point[2]; /* In search coordinates, which are at most SPL_WIDEST_SEARCH. */
    size_t index;    /* For the caller's own use. */

    double distance; /* From the nearest piece. */
    int winding;     /* Of all the loops together. */
} spl_probe;

/* Follows a walk that starts outside all loops, and passes each probe that may be inside one. */
typedef struct spl_walk_visitor {
    /* The winding number of one loop changes by this much. */
    void (*cross)(void *data, size_t loop, int change);
    void (*arrive)(void *data, const spl_probe *probe);
    void *data;
} spl_walk_visitor;

/* Both functions leave the scratch stack as it was. */

/* Sets the distance of each probe. */
bool spl_find_distances(spl_context *context, const spl_loops *loops, spl_probe *probes,
                        size_t count);

/*
 * Sets the distance and the winding number of each probe. One that is on a loop, to rounding, is
 * moved just off it. The loops are closed. `visitor` may be NULL.
 */
bool spl_find_windings(spl_context *context, const spl_loops *loops, spl_probe *probes,
                       size_t count, const spl_walk_visitor *visitor);

#endif
