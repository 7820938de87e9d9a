/* Each capsule is made from those of its two children, from the leaves up. */
#include "proximity/capsules.h"

static void enclose_piece(const spl_piece_list *pieces, size_t index, double *capsule)
{
    const spl_listed_piece *piece = spl_piece_at(pieces, index);
    size_t d = pieces->dimension;
    spl_chord chord;
    double sag = spl_sag(spl_listed_rows(pieces, piece), piece->degree, d, &chord);
    spl_copy(chord.start, d, capsule);
    spl_move(chord.start, 1, chord.along, d, capsule + d);
    capsule[2 * d] = sag + 4 * DBL_EPSILON;
}

/* A capsule around two others. Its axis joins the two of their ends that lie farthest apart. */
static void enclose_capsules(const double *first, const double *second, size_t d, double *capsule)
{
    const double *ends[4] = {first, first + d, second, second + d};
    const double radii[4] = {first[2 * d], first[2 * d], second[2 * d], second[2 * d]};
    double longest = -1;
    for (size_t i = 1; i < 4; i++) {
        for (size_t j = 0; j < i; j++) {
            double along[SPL_MAX_DIMENSION];
            spl_subtract(ends[i], ends[j], d, along);
            if (spl_dot(along, along, d) > longest) {
                longest = spl_dot(along, along, d);
                spl_copy(ends[j], d, capsule);
                spl_copy(ends[i], d, capsule + d);
            }
        }
    }
    spl_chord axis;
    spl_set_chord(capsule, capsule + d, d, &axis);
    double radius = 0;
    for (size_t i = 0; i < 4; i++)
        radius = spl_greater(radius, spl_chord_distance(&axis, ends[i], d) + radii[i]);
    capsule[2 * d] = radius;
}

bool spl_make_capsules(spl_context *context, const spl_search_list *list, const spl_box_tree *tree,
                       spl_capsules *capsules)
{
    const spl_piece_list *pieces = &list->pieces;
    size_t d = pieces->dimension, width = 2 * d + 1;
    double *numbers = spl_doubles(context, tree->node_count * width);
    if (!numbers)
        return false;
    *capsules = (spl_capsules){.dimension = d, .numbers = numbers};
    /* Children come after their parent, so this order makes theirs first. */
    for (size_t i = tree->node_count; i-- > 0;) {
        const spl_node *node = &tree->nodes[i];
        if (!spl_charge(context, (20 + 2 * spl_piece_at(pieces, node->piece)->degree) * d))
            return false;
        if (spl_is_leaf(tree, i))
            enclose_piece(pieces, node->piece, numbers + i * width);
        else
            enclose_capsules(numbers + (i + 1) * width, numbers + node->second_child * width, d,
                             numbers + i * width);
    }
    return true;
}
