/*
 * Branch and bound. The nodes of the box tree are visited, the nearer child first, until none can
 * beat the best foot so far. Seen from the hollow side of a bend, a great many boxes are about
 * equally near. So each node also has a capsule, which is far thinner on a short bend.
 *
 * No tree can part pieces that weave through each other, as many laps of one track do. Once those
 * have wasted enough time, the points that are left are divided into small groups
 * (point_groups.c), and each runs through the parts that are near its group.
 */
#include "proximity/point_search.h"

#include "proximity/point_groups.h"

/* In a group, a point costs about as much as this many visits to nodes. Only more are a waste. */
enum { USUAL_VISITS = 160 };

/* Making the groups costs at least as much as this many visits for each piece. */
enum { GROUPING_COST = 4 };

/* Groups are of about so many points, and have a margin of this share of their thickness. */
enum { FEW_POINTS = 20 };
static const double MARGIN_SHARE = 0.25;

bool spl_make_point_search(spl_context *context, const spl_search_list *list, size_t point_count,
                           spl_point_search *search)
{
    size_t count = spl_piece_count(&list->pieces);
    return spl_make_box_tree(context, list, 0, count, point_count, &search->tree) &&
           spl_make_capsules(context, list, &search->tree, &search->capsules) &&
           spl_make_projector(context, list, &search->projector);
}

/* One point */

struct query {
    const spl_point_search *search;
    const double *point;
    spl_nearest *nearest;
    size_t visits;
};

/* A lower bound on the distance from the point to all that a node holds. */
static double distance_to_node(const struct query *query, size_t node)
{
    const spl_box_tree *tree = &query->search->tree;
    size_t d = tree->dimension;
    const double *point = query->point;
    double best = query->nearest->foot.distance;
    double bound = sqrt(spl_squared_box_gap(spl_node_box(tree, node), point, point, d));
    const spl_shell *shell = spl_node_shell(tree, node);
    if (shell && bound <= best)
        bound = spl_greater(spl_shell_distance(shell, point, d, tree->rounding), bound);
    if (bound > best || (bound == 0 && !shell))
        return bound;
    spl_chord axis;
    double radius = spl_node_capsule(&query->search->capsules, node, &axis);
    return spl_greater(bound, spl_chord_distance(&axis, point, d) - radius);
}

/* Four times the squared distance from the point to the centre of a node's box. */
static double square_to_centre(const struct query *query, size_t node)
{
    size_t d = query->search->tree.dimension;
    const double *box = spl_node_box(&query->search->tree, node);
    double square = 0;
    for (size_t c = 0; c < d; c++) {
        double gap = box[c] + box[d + c] - 2 * query->point[c];
        square += gap * gap;
    }
    return square;
}

/*
 * Which child to search first. The point may lie in both, as in two halves of a tilted spiral. The
 * wrong half gives only a distant foot, and takes many visits to do so.
 */
static size_t nearer_child(const struct query *query, const size_t children[2],
                           const double bounds[2])
{
    if (bounds[0] != bounds[1])
        return bounds[1] < bounds[0] ? 1 : 0;
    return square_to_centre(query, children[1]) < square_to_centre(query, children[0]) ? 1 : 0;
}

static bool search_node(spl_context *context, struct query *query, size_t node)
{
    const spl_box_tree *tree = &query->search->tree;
    query->visits++;
    if (spl_is_leaf(tree, node))
        return spl_try_piece(context, &query->search->projector, tree->nodes[node].piece,
                             query->point, query->nearest);
    size_t children[2] = {node + 1, tree->nodes[node].second_child};
    double bounds[2] = {distance_to_node(query, children[0]), distance_to_node(query, children[1])};
    size_t nearer = nearer_child(query, children, bounds);
    size_t order[2] = {nearer, 1 - nearer};
    for (size_t i = 0; i < 2; i++)
        if (bounds[order[i]] <= spl_distance_to_beat(query->nearest) &&
            !search_node(context, query, children[order[i]]))
            return false;
    return spl_charge(context, (spl_node_shell(tree, node) ? 30 : 10) * tree->dimension);
}

/* Sets `touches` if a part comes within the query's distance. */
static bool touch_part(spl_context *context, const struct query *query, const double *rows,
                       size_t degree, bool *touches)
{
    size_t d = query->search->tree.dimension, count = (degree + 1) * (d + 1);
    double reach = query->nearest->foot.distance;
    spl_chord chord;
    double sag = spl_sag(rows, degree, d, &chord);
    if (*touches || spl_chord_distance(&chord, query->point, d) > reach + sag)
        return true;
    *touches = sag <= reach / 2;
    if (*touches)
        return true;
    const double *halves = spl_halve_rows(context, rows, degree, d);
    return halves && touch_part(context, query, halves, degree, touches) &&
           touch_part(context, query, halves + count, degree, touches);
}

static bool touch_node(spl_context *context, const struct query *query, size_t node, bool *touches)
{
    const spl_box_tree *tree = &query->search->tree;
    if (*touches || distance_to_node(query, node) > query->nearest->foot.distance)
        return true;
    if (!spl_is_leaf(tree, node))
        return spl_charge(context, 30 * tree->dimension) &&
               touch_node(context, query, node + 1, touches) &&
               touch_node(context, query, tree->nodes[node].second_child, touches);
    const spl_piece_list *pieces = &query->search->projector.list->pieces;
    const spl_listed_piece *piece = spl_piece_at(pieces, tree->nodes[node].piece);
    return touch_part(context, query, spl_listed_rows(pieces, piece), piece->degree, touches);
}

bool spl_lies_on_pieces(spl_context *context, const spl_point_search *search, const double *point,
                        bool *result)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_nearest limit = {.piece = SPL_NONE, .foot.distance = 2 * search->tree.rounding};
    *result = false;
    if (!touch_node(context, &(struct query){search, point, &limit}, 0, result))
        return false;
    spl_rewind(context, mark);
    return true;
}

/* Many points */

struct batch {
    const spl_point_search *search;
    const double *points;
    spl_nearest *nearest;
};

SPL_SPECIALISED double squared_distance_to_chord(const spl_near_part *part, const double *point,
                                                 size_t d)
{
    double gap[SPL_MAX_DIMENSION];
    spl_subtract(point, part->vectors, d, gap);
    double along = spl_dot(gap, part->vectors + d, d);
    along = spl_lesser(spl_greater(along, -part->half_length), part->half_length);
    spl_move(gap, -along, part->vectors + d, d, gap);
    return spl_dot(gap, gap, d);
}

/* The part with the nearest chord goes first, since its foot rules out most of the others. */
SPL_SPECIALISED bool search_parts(spl_context *context, const struct batch *batch,
                                  const spl_near_parts *parts, size_t member, size_t d,
                                  double *squares)
{
    const double *point = batch->points + member * d;
    spl_nearest *nearest = &batch->nearest[member];
    const spl_projector *projector = &batch->search->projector;
    size_t first = 0;
    double least = INFINITY;
    for (size_t i = 0; i < parts->count; i++) {
        squares[i] = squared_distance_to_chord(parts->items[i], point, d);
        first = squares[i] < least ? i : first;
        least = spl_lesser(squares[i], least);
    }
    if (!spl_try_piece(context, projector, parts->items[first]->piece, point, nearest))
        return false;
    for (size_t i = 0; i < parts->count; i++) {
        const spl_near_part *part = parts->items[i];
        double reach = spl_distance_to_beat(nearest) + part->sag;
        if (squares[i] <= reach * reach && part->piece != nearest->piece &&
            !spl_try_piece(context, projector, part->piece, point, nearest))
            return false;
    }
    return spl_charge(context, 2 * d * parts->count);
}

/* A point with no foot within its group's margin is left to the tree. */
static bool search_group(spl_context *context, void *data, const spl_point_group *group)
{
    const struct batch *batch = data;
    size_t d = batch->search->tree.dimension;
    double *squares = spl_doubles(context, group->parts.count);
    if (!squares)
        return false;
    for (size_t i = 0; i < group->count; i++) {
        size_t j = group->members[i];
        if (group->parts.count > 0 &&
            !(d == 2 ? search_parts(context, batch, &group->parts, j, 2, squares)
                     : search_parts(context, batch, &group->parts, j, d, squares)))
            return false;
        struct query query = {batch->search, batch->points + j * d, &batch->nearest[j]};
        bool is_settled = spl_distance_to_beat(query.nearest) < group->margin;
        if (!is_settled && !search_node(context, &query, 0))
            return false;
    }
    return true;
}

bool spl_find_nearest(spl_context *context, const spl_point_search *search, const double *points,
                      size_t count, spl_nearest *nearest)
{
    const spl_search_list *list = search->projector.list;
    size_t d = search->tree.dimension, done = 0, wasted = 0;
    for (size_t j = 0; j < count; j++)
        nearest[j] = (spl_nearest){.piece = SPL_NONE, .foot.distance = INFINITY};
    for (; done < count && wasted <= GROUPING_COST * spl_piece_count(&list->pieces); done++) {
        struct query query = {search, points + done * d, &nearest[done]};
        if (!search_node(context, &query, 0))
            return false;
        if (query.visits > USUAL_VISITS)
            wasted += query.visits - USUAL_VISITS;
    }
    if (done == count)
        return true;
    struct batch rest = {search, points + done * d, nearest + done};
    spl_group_visitor visitor = {FEW_POINTS, MARGIN_SHARE, search_group, &rest};
    return spl_visit_point_groups(context, list, rest.points, count - done, &visitor);
}
