/*
 * The tree is built from the top down. A node's pieces are divided by where they lie and not by
 * their order along the curve, since the boxes of a spiral's turns would then lie inside each
 * other.
 *
 * Boxes cannot part long pieces that lie close, unless those run along an axis. So a node whose
 * pieces form a crowd also gets a shell, as do all below it, and is divided by that (shells.c).
 */
#include "proximity/box_tree.h"

/* Below this depth the pieces are divided into equal counts, which bounds the recursion. */
enum { MOST_SPATIAL_DEPTH = 48 };

/*
 * Pieces are a crowd if each runs through this share of their place on average, and together they
 * would cross it so many times. A tangle gains less from shells than pieces that run one way.
 */
static const double LEAST_SHARE = 0.125;
enum { LEAST_CROSSINGS = 16, LEAST_TANGLED_CROSSINGS = 256 };

/* The shares of parallel pairs that show one direction, or a few. */
static const double ONE_WAY_SHARE = 0.75, FEW_WAYS_SHARE = 0.35;

/* Shells cost about as much to make as this many searches through a whole crowd. */
enum { SHELL_COST = 16 };

struct builder {
    const spl_search_list *list;
    spl_box_tree *tree;
    size_t *pieces;    /* Their numbers, which are rearranged until each node's lie together. */
    double *midpoints; /* Of those pieces, in the same order. */
    double *lengths;   /* Of the pieces, roughly, in the list's order from `first_piece` on. */
    size_t first_piece;
    bool wants_shells;
};

static void swap_pieces(struct builder *builder, size_t i, size_t j)
{
    size_t d = builder->tree->dimension;
    size_t piece = builder->pieces[i];
    builder->pieces[i] = builder->pieces[j];
    builder->pieces[j] = piece;
    for (size_t c = 0; c < d; c++) {
        double coordinate = builder->midpoints[i * d + c];
        builder->midpoints[i * d + c] = builder->midpoints[j * d + c];
        builder->midpoints[j * d + c] = coordinate;
    }
}

/* The longest side of the box around some pieces' midpoints. */
struct side {
    size_t axis;
    double middle, length;
};

static struct side longest_side(const struct builder *builder, size_t first, size_t end)
{
    size_t d = builder->tree->dimension;
    struct side longest = {.length = -1};
    for (size_t c = 0; c < d; c++) {
        double min = INFINITY, max = -INFINITY;
        for (size_t i = first; i < end; i++) {
            min = spl_lesser(min, builder->midpoints[i * d + c]);
            max = spl_greater(max, builder->midpoints[i * d + c]);
        }
        if (max - min > longest.length)
            longest = (struct side){.axis = c, .middle = (min + max) / 2, .length = max - min};
    }
    return longest;
}

/* Divides pieces across a side, and gives the second part's start. */
static size_t divide(struct builder *builder, size_t first, size_t end, struct side side)
{
    size_t cut = first;
    for (size_t i = first; i < end; i++)
        if (builder->midpoints[i * builder->tree->dimension + side.axis] < side.middle)
            swap_pieces(builder, i, cut++);
    return cut;
}

/* A cut between two or more pieces, or their middle if it leaves none on a side or is too deep. */
static size_t safe_cut(size_t first, size_t cut, size_t end, size_t depth)
{
    bool is_safe = cut > first && cut < end && depth < MOST_SPATIAL_DEPTH;
    return is_safe ? cut : first + (end - first) / 2;
}

/* Of a few pairs of pieces, the share whose chords are nearly parallel. */
static double parallel_share(const struct builder *builder, size_t first, size_t end)
{
    const spl_piece_list *pieces = &builder->list->pieces;
    const size_t pair_count = 16, half = (end - first) / 2;
    size_t parallel = 0;
    for (size_t i = 0; i < pair_count; i++) {
        spl_chord chords[2];
        for (size_t j = 0; j < 2; j++) {
            size_t index = builder->pieces[first + j * half + i * half / pair_count];
            const spl_listed_piece *piece = spl_piece_at(pieces, index);
            spl_sag(spl_listed_rows(pieces, piece), piece->degree, pieces->dimension, &chords[j]);
        }
        parallel += spl_are_nearly_parallel(&chords[0], &chords[1], pieces->dimension);
    }
    return (double)parallel / (double)pair_count;
}

static bool is_crowded(const struct builder *builder, size_t first, size_t end, double extent)
{
    if (!builder->wants_shells || end - first < LEAST_CROSSINGS)
        return false;
    double total = 0;
    for (size_t i = first; i < end; i++)
        total += builder->lengths[builder->pieces[i] - builder->first_piece];
    if (total <= extent * spl_greater(LEAST_CROSSINGS, LEAST_SHARE * (double)(end - first)))
        return false;
    if (total <= extent * LEAST_TANGLED_CROSSINGS)
        return parallel_share(builder, first, end) >= ONE_WAY_SHARE;
    /* In space, a tangle gains nothing from shells. */
    return builder->tree->dimension == 2 || parallel_share(builder, first, end) >= FEW_WAYS_SHARE;
}

static void enclose_piece(const struct builder *builder, size_t leaf)
{
    const spl_box_tree *tree = builder->tree;
    const spl_piece_list *pieces = &builder->list->pieces;
    const spl_listed_piece *piece = spl_piece_at(pieces, tree->nodes[leaf].piece);
    spl_hull_box(spl_listed_rows(pieces, piece), piece->degree, tree->dimension,
                 tree->boxes + 2 * leaf * tree->dimension);
}

static void enclose_children(const spl_box_tree *tree, size_t node)
{
    size_t d = tree->dimension;
    double *box = tree->boxes + 2 * node * d;
    const double *second = spl_node_box(tree, tree->nodes[node].second_child);
    spl_copy(spl_node_box(tree, node + 1), 2 * d, box);
    spl_widen(second, d, box, box + d);
    spl_widen(second + d, d, box, box + d);
}

/* The node of a crowd's members from `first` up to `end`, within the shell `outer` or NULL. */
static bool build_crowd_node(spl_context *context, struct builder *builder, const spl_crowd *crowd,
                             size_t first, size_t end, const spl_shell *outer, size_t depth)
{
    spl_box_tree *tree = builder->tree;
    size_t node = tree->node_count++;
    size_t work = (10 + (end - first) * (4 + builder->list->highest_degree)) * tree->dimension;
    spl_shell shell;
    size_t cut = spl_enclose_and_divide(crowd, first, end, outer, &shell);
    tree->nodes[node] =
        (spl_node){.piece = spl_crowd_piece(crowd, first), .shell = tree->shells->count};
    if (!spl_push(context, tree->shells, &shell) || !spl_charge(context, 100 + 2 * work))
        return false;
    if (end - first == 1) {
        enclose_piece(builder, node);
        return true;
    }
    cut = safe_cut(first, cut, end, depth);
    if (!build_crowd_node(context, builder, crowd, first, cut, &shell, depth + 1))
        return false;
    tree->nodes[node].second_child = tree->node_count;
    if (!build_crowd_node(context, builder, crowd, cut, end, &shell, depth + 1))
        return false;
    enclose_children(tree, node);
    return true;
}

static bool build_crowd(spl_context *context, struct builder *builder, size_t first, size_t end)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_crowd crowd;
    if (!spl_make_crowd(context, builder->list, builder->pieces + first, end - first, &crowd) ||
        !build_crowd_node(context, builder, &crowd, 0, end - first, NULL, 0))
        return false;
    spl_rewind(context, mark);
    return true;
}

static bool build_node(spl_context *context, struct builder *builder, size_t first, size_t end,
                       size_t depth)
{
    spl_box_tree *tree = builder->tree;
    size_t cut = first;
    if (end - first > 2) {
        struct side side = longest_side(builder, first, end);
        if (is_crowded(builder, first, end, side.length))
            return build_crowd(context, builder, first, end);
        cut = divide(builder, first, end, side);
    }
    size_t node = tree->node_count++;
    tree->nodes[node] = (spl_node){.piece = builder->pieces[first], .shell = SPL_NONE};
    if (end - first == 1) {
        enclose_piece(builder, node);
        return true;
    }
    cut = safe_cut(first, cut, end, depth);
    if (!spl_charge(context, 30 + 2 * (end - first) * tree->dimension) ||
        !build_node(context, builder, first, cut, depth + 1))
        return false;
    tree->nodes[node].second_child = tree->node_count;
    if (!build_node(context, builder, cut, end, depth + 1))
        return false;
    enclose_children(tree, node);
    return true;
}

bool spl_make_box_tree(spl_context *context, const spl_search_list *list, size_t first, size_t end,
                       size_t search_count, spl_box_tree *tree)
{
    size_t d = list->pieces.dimension, count = end - first;
    *tree = (spl_box_tree){.dimension = d,
                           .nodes = spl_scratch(context, 2 * count, sizeof(spl_node)),
                           .boxes = spl_doubles(context, 4 * count * d),
                           .shells = spl_make_array(context, spl_shell_size(d)),
                           .rounding = spl_rounding_error(list)};
    spl_mark mark = spl_scratch_mark(context);
    struct builder builder = {.list = list,
                              .tree = tree,
                              .pieces = spl_scratch(context, count, sizeof(size_t)),
                              .midpoints = spl_doubles(context, count * d),
                              .lengths = spl_doubles(context, count),
                              .first_piece = first,
                              .wants_shells = d > 1 && search_count >= SHELL_COST};
    if (!tree->nodes || !tree->boxes || !tree->shells || !builder.pieces || !builder.midpoints ||
        !builder.lengths)
        return false;
    for (size_t i = 0; i < count; i++) {
        double *midpoint = builder.midpoints + i * d, half[SPL_MAX_DIMENSION];
        builder.pieces[i] = first + i;
        spl_search_point(list, first + i, 0.5, midpoint);
        const spl_listed_piece *piece = spl_piece_at(&list->pieces, first + i);
        spl_row_point(spl_listed_rows(&list->pieces, piece), d, half);
        spl_subtract(midpoint, half, d, half);
        builder.lengths[i] = 2 * spl_largest(half, d);
    }
    bool ok = build_node(context, &builder, 0, count, 0);
    spl_rewind(context, mark);
    return ok;
}

/* Pairs of nearby pieces */

struct pair_walk {
    const spl_box_tree *a, *b;
    const spl_pair_visitor *visitor;
    bool stop;
};

/* Whether node i is larger than node j. In crowds, all have nearly the same box. */
static bool is_larger(const spl_box_tree *a, size_t i, const spl_box_tree *b, size_t j)
{
    const spl_shell *first = spl_node_shell(a, i), *second = spl_node_shell(b, j);
    if (first && second)
        return first->high - first->low >= second->high - second->low;
    return spl_node_diagonal(a, i) >= spl_node_diagonal(b, j);
}

/* Descends into the larger of node i of one tree and node j of the other, while they lie close. */
static bool visit_between(spl_context *context, struct pair_walk *walk, size_t i, size_t j)
{
    const spl_box_tree *a = walk->a, *b = walk->b;
    const spl_pair_visitor *visitor = walk->visitor;
    if (!spl_charge(context, 15))
        return false;
    const double *box = spl_node_box(b, j);
    double square = spl_squared_box_gap(spl_node_box(a, i), box, box + b->dimension, b->dimension);
    if (walk->stop || square > visitor->distance * visitor->distance)
        return true;
    if (a->nodes[i].shell != SPL_NONE || b->nodes[j].shell != SPL_NONE) {
        if (spl_gap_from_shell(a, i, b, j) > visitor->distance ||
            spl_gap_from_shell(b, j, a, i) > visitor->distance)
            return true;
        if (!spl_charge(context, 30 * a->dimension))
            return false;
    }
    if (spl_is_leaf(a, i) && spl_is_leaf(b, j)) {
        size_t p = a->nodes[i].piece, q = b->nodes[j].piece;
        return visitor->visit(context, visitor->data, spl_min(p, q), spl_max(p, q), &walk->stop);
    }
    bool descends_in_a = spl_is_leaf(b, j) || (!spl_is_leaf(a, i) && is_larger(a, i, b, j));
    if (descends_in_a)
        return visit_between(context, walk, i + 1, j) &&
               visit_between(context, walk, a->nodes[i].second_child, j);
    return visit_between(context, walk, i, j + 1) &&
           visit_between(context, walk, i, b->nodes[j].second_child);
}

/* A pair within one node lies within either child, or has a piece in each. */
static bool visit_within(spl_context *context, struct pair_walk *walk, size_t node)
{
    if (walk->stop || spl_is_leaf(walk->a, node))
        return true;
    size_t first = node + 1, second = walk->a->nodes[node].second_child;
    return visit_within(context, walk, first) && visit_between(context, walk, first, second) &&
           visit_within(context, walk, second);
}

bool spl_visit_near_pairs(spl_context *context, const spl_box_tree *tree, const spl_box_tree *other,
                          const spl_pair_visitor *visitor)
{
    struct pair_walk walk = {.a = tree, .b = other ? other : tree, .visitor = visitor};
    return other ? visit_between(context, &walk, 0, 0) : visit_within(context, &walk, 0);
}
