/* Capsules around the nodes of a box tree. On a short bend, one is far thinner than a box. */
#ifndef SPL_PROXIMITY_CAPSULES_H
#define SPL_PROXIMITY_CAPSULES_H

#include "proximity/box_tree.h"

/* A *capsule* is all that lies within a radius of a line segment, its axis. */
typedef struct spl_capsules {
    size_t dimension;
    double *numbers; /* For each node: the two ends of the axis, and then the radius. */
} spl_capsules;

/* The capsules of a tree of the list's pieces, on the scratch stack. */
bool spl_make_capsules(spl_context *context, const spl_search_list *list, const spl_box_tree *tree,
                       spl_capsules *capsules);

/* Sets the axis of a node's capsule, and gives the radius. A leaf's axis is its piece's chord. */
static inline double spl_node_capsule(const spl_capsules *capsules, size_t node, spl_chord *axis)
{
    size_t d = capsules->dimension;
    const double *capsule = capsules->numbers + node * (2 * d + 1);
    spl_set_chord(capsule, capsule + d, d, axis);
    return capsule[2 * d];
}

#endif
