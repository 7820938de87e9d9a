/*
 * A tree of capsules in the plane, for finding those that lie close. Each node has an upright box
 * and also one that is turned along its capsules, so long diagonal strokes that lie side by
 * side are told apart as quickly as level ones.
 *
 * Coordinates should be of moderate size, so that their squares neither overflow nor underflow.
 * Searches do not allow for rounding: add that to the radii or to the distance.
 */
#ifndef SPL_PLANAR_ORIENTED_TREE_H
#define SPL_PLANAR_ORIENTED_TREE_H

#include "base/context.h"
#include "base/vector.h"

/* All that is within `radius` of the line segment from p to q. */
typedef struct spl_capsule {
    double p[2], q[2];
    double radius;
} spl_capsule;

typedef struct spl_rectangle {
    double min[2], max[2];
} spl_rectangle;

/* It has no branches, since searches could not predict them. */
static inline bool spl_rectangles_are_apart(const spl_rectangle *a, const spl_rectangle *b,
                                            double distance)
{
    double gaps[2];
    for (size_t c = 0; c < 2; c++)
        gaps[c] = spl_greater(a->min[c] - b->max[c], b->min[c] - a->max[c]);
    return spl_greater(gaps[0], gaps[1]) > distance;
}

typedef struct spl_oriented_tree {
    const spl_capsule *capsules;
    struct spl_oriented_node *nodes; /* The root is the first, unless there are no items. */
    struct spl_oriented_item *items;
    size_t item_count;
} spl_oriented_tree;

/* The tree of `count` capsules, which may be none, on the scratch stack. They must outlast it. */
bool spl_make_oriented_tree(spl_context *context, const spl_capsule *capsules, size_t count,
                            spl_oriented_tree *tree);

/* The number of the capsule at a place in the tree's order. Near ones mostly come together. */
size_t spl_capsule_in_order(const spl_oriented_tree *tree, size_t place);

/* Each visitor gets the numbers of capsules, and gives false after a failure. */

typedef bool spl_capsule_pair_visitor(spl_context *context, void *data, size_t first,
                                      size_t second);

/* Visits each pair within `distance` once, and some others. `first` is the lower. */
bool spl_visit_capsule_pairs(spl_context *context, const spl_oriented_tree *tree, double distance,
                             spl_capsule_pair_visitor *visit, void *data);

typedef bool spl_capsule_visitor(spl_context *context, void *data, size_t index);

/*
 * Visits all capsules that meet a finite rectangle, and some others, roughly from right to left.
 * The visitor may shrink the rectangle as it goes.
 */
bool spl_visit_capsules_in(spl_context *context, const spl_oriented_tree *tree,
                           const spl_rectangle *rectangle, spl_capsule_visitor *visit, void *data);

#endif
