/* A tree of boxes (a bounding volume hierarchy) over some of the pieces of a search list. */
#ifndef SPL_PROXIMITY_BOX_TREE_H
#define SPL_PROXIMITY_BOX_TREE_H

#include "proximity/shells.h"

/* A leaf holds one piece. Any other node has two children, and the first comes right after it. */
typedef struct spl_node {
    size_t second_child; /* 0 in a leaf. */
    size_t piece;        /* Of a leaf. */
    size_t shell;        /* Its number among the shells, or SPL_NONE outside a crowd. */
} spl_node;

typedef struct spl_box_tree {
    size_t dimension, node_count;
    spl_node *nodes; /* The root is the first. */
    double *boxes;   /* One for each node, laid out as by spl_hull_box. */
    spl_array *shells;
    double rounding; /* The list's, when the tree was made. */
} spl_box_tree;

/*
 * The tree of one or more pieces, from `first` up to `end`, on the scratch stack. `search_count` is
 * about how many points or pieces will be held against it.
 */
bool spl_make_box_tree(spl_context *context, const spl_search_list *list, size_t first, size_t end,
                       size_t search_count, spl_box_tree *tree);

/* What to do with each two pieces that may be within `distance` of each other. */
typedef struct spl_pair_visitor {
    double distance;
    /* Gives false after a failure. It may set `stop`, if no more pairs are wanted. */
    bool (*visit)(spl_context *context, void *data, size_t first, size_t second, bool *stop);
    void *data;
} spl_pair_visitor;

/*
 * Visits the pairs with a piece from each tree, or if `other` is NULL each pair within one tree.
 * The piece with the lower number is the first.
 */
bool spl_visit_near_pairs(spl_context *context, const spl_box_tree *tree, const spl_box_tree *other,
                          const spl_pair_visitor *visitor);

static inline bool spl_is_leaf(const spl_box_tree *tree, size_t node)
{
    return tree->nodes[node].second_child == 0;
}

static inline const double *spl_node_box(const spl_box_tree *tree, size_t node)
{
    return tree->boxes + 2 * node * tree->dimension;
}

/* A node's shell, or NULL. */
static inline const spl_shell *spl_node_shell(const spl_box_tree *tree, size_t node)
{
    size_t index = tree->nodes[node].shell;
    if (index == SPL_NONE)
        return NULL;
    return (const void *)((const char *)tree->shells->items + index * tree->shells->item_size);
}

/* A lower bound on the distance from node i's shell to node j of another tree, or else 0. */
static inline double spl_gap_from_shell(const spl_box_tree *a, size_t i, const spl_box_tree *b,
                                        size_t j)
{
    const spl_shell *shell = spl_node_shell(a, i);
    return shell ? spl_shell_gap(shell, spl_node_box(b, j), spl_node_shell(b, j), a->dimension,
                                 spl_greater(a->rounding, b->rounding))
                 : 0;
}

/* The length of the diagonal of a node's box. */
static inline double spl_node_diagonal(const spl_box_tree *tree, size_t node)
{
    const double *box = spl_node_box(tree, node);
    return spl_distance(box, box + tree->dimension, tree->dimension);
}

/* The squared distance from a box to the one between `min` and `max`, which may be one point. */
static inline double spl_squared_box_gap(const double *box, const double *min, const double *max,
                                         size_t d)
{
    double square = 0;
    for (size_t c = 0; c < d; c++) {
        double gap = spl_greater(spl_greater(box[c] - max[c], min[c] - box[d + c]), 0);
        square += gap * gap;
    }
    return square;
}

#endif
