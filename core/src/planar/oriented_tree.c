/*
 * The tree is built from the top down, by dividing the capsules' midpoints across their wider side.
 * But strokes that run through much of a node can be parted only across their own direction.
 */
#include "planar/oriented_tree.h"

#include "base/vector.h"

/* A leaf has at most this many items. Below this depth, items are divided into equal counts. */
enum { LEAF_SIZE = 8, MOST_SPATIAL_DEPTH = 60 };

/* Of at least so many capsules, a few are sampled. They are strokes if they span such a share. */
enum { LEAST_STROKES = 32, MOST_SAMPLES = 32 };
static const double LEAST_STROKE_SHARE = 0.0625;

/*
 * A box is turned along its longest capsule, or along the way between two if this share of that is
 * longer. So the short links at the uneven ends of strokes also get a thin box.
 */
static const double BETWEEN_CAPSULES = 0.25;

/* A leaf is *slanted* if its upright box has this many times the area of its turned one. */
static const double SLANTED_AREA = 16;

typedef struct spl_oriented_item {
    spl_rectangle box;
    size_t index;
} item;

/* What is moved about while the tree is built: twice a capsule's midpoint, and its number. */
struct key {
    double position[2];
    size_t index;
};

/* A rectangle with two of its sides along the unit vector `axis`. */
struct turned_box {
    double axis[2], centre[2];
    double half_length, half_width;
};

typedef struct spl_oriented_node {
    spl_rectangle box;
    struct turned_box turned;
    double longest_square; /* The squared length of what the box is turned along. */
    bool is_slanted;       /* Only for a leaf. */
    size_t first, end;     /* Its items. */
    size_t second_child;   /* 0 in a leaf. The first child comes right after the node. */
} node;

/* Building */

struct builder {
    const spl_capsule *capsules;
    struct key *keys;
    item *items;
    spl_array *nodes;
};

static const spl_rectangle EMPTY = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static spl_rectangle box_of(const double p[2], const double q[2], double radius)
{
    spl_rectangle box;
    for (size_t c = 0; c < 2; c++) {
        box.min[c] = spl_lesser(p[c], q[c]) - radius;
        box.max[c] = spl_greater(p[c], q[c]) + radius;
    }
    return box;
}

/* The turned box whose extents along and across an axis are those of `seen`. */
static struct turned_box turned_box_from(const double axis[2], const spl_rectangle *seen)
{
    double c = axis[0], s = axis[1];
    double u = (seen->min[0] + seen->max[0]) / 2, v = (seen->min[1] + seen->max[1]) / 2;
    return (struct turned_box){.axis = {c, s},
                               .centre = {c * u - s * v, s * u + c * v},
                               .half_length = (seen->max[0] - seen->min[0]) / 2,
                               .half_width = (seen->max[1] - seen->min[1]) / 2};
}

static void include_box(spl_rectangle *box, const spl_rectangle *other)
{
    for (size_t c = 0; c < 2; c++) {
        box->min[c] = spl_lesser(box->min[c], other->min[c]);
        box->max[c] = spl_greater(box->max[c], other->max[c]);
    }
}

/* A capsule's extents along and across a unit vector. */
static spl_rectangle box_along(const spl_capsule *capsule, const double axis[2])
{
    double c = axis[0], s = axis[1];
    const double *p = capsule->p, *q = capsule->q;
    return box_of((double[]){c * p[0] + s * p[1], c * p[1] - s * p[0]},
                  (double[]){c * q[0] + s * q[1], c * q[1] - s * q[0]}, capsule->radius);
}

/* Makes `longest` the longer of it and the way from p to q, which counts with a factor. */
static void keep_longer(const double p[2], const double q[2], double factor, double longest[2])
{
    double way[2];
    spl_combine(factor, q, -factor, p, 2, way);
    if (spl_dot(way, way, 2) > spl_dot(longest, longest, 2))
        spl_copy(way, 2, longest);
}

static void make_leaf(const struct builder *builder, node *leaf)
{
    const spl_capsule *first = &builder->capsules[builder->keys[leaf->first].index];
    double longest[2] = {0, 0}, axis[2];
    spl_rectangle all = EMPTY;
    for (size_t i = leaf->first; i < leaf->end; i++) {
        const spl_capsule *capsule = &builder->capsules[builder->keys[i].index];
        spl_rectangle box = box_of(capsule->p, capsule->q, capsule->radius);
        builder->items[i] = (item){box, builder->keys[i].index};
        include_box(&all, &box);
        keep_longer(capsule->p, capsule->q, 1, longest);
        keep_longer(first->p, capsule->p, BETWEEN_CAPSULES, longest);
    }
    leaf->longest_square = spl_dot(longest, longest, 2);
    spl_normalize(leaf->longest_square > 0 ? longest : (double[]){1, 0}, 2, axis);
    spl_rectangle seen = EMPTY;
    for (size_t i = leaf->first; i < leaf->end; i++) {
        spl_rectangle box = box_along(&builder->capsules[builder->keys[i].index], axis);
        include_box(&seen, &box);
    }
    leaf->box = all;
    leaf->turned = turned_box_from(axis, &seen);
    double turned_area = (seen.max[0] - seen.min[0]) * (seen.max[1] - seen.min[1]);
    leaf->is_slanted =
        (all.max[0] - all.min[0]) * (all.max[1] - all.min[1]) > SLANTED_AREA * turned_area;
}

/* How far a turned box reaches from its centre in the direction of a unit vector. */
static double reach_of(const struct turned_box *box, const double direction[2])
{
    return box->half_length * fabs(spl_dot(box->axis, direction, 2)) +
           box->half_width * fabs(box->axis[0] * direction[1] - box->axis[1] * direction[0]);
}

static void enclose_children(const node *first, const node *second, node *parent)
{
    const node *leading = first->longest_square >= second->longest_square ? first : second;
    double axis[2], between[2];
    spl_combine(BETWEEN_CAPSULES, second->turned.centre, -BETWEEN_CAPSULES, first->turned.centre, 2,
                between);
    parent->longest_square = spl_greater(spl_dot(between, between, 2), leading->longest_square);
    if (parent->longest_square > leading->longest_square)
        spl_normalize(between, 2, axis);
    else
        spl_copy(leading->turned.axis, 2, axis);
    const double directions[2][2] = {{axis[0], axis[1]}, {-axis[1], axis[0]}};
    spl_rectangle seen;
    for (size_t c = 0; c < 2; c++) {
        double a = spl_dot(first->turned.centre, directions[c], 2),
               a_reach = reach_of(&first->turned, directions[c]);
        double b = spl_dot(second->turned.centre, directions[c], 2),
               b_reach = reach_of(&second->turned, directions[c]);
        seen.min[c] = spl_lesser(a - a_reach, b - b_reach);
        seen.max[c] = spl_greater(a + a_reach, b + b_reach);
    }
    parent->turned = turned_box_from(axis, &seen);
    parent->box = first->box;
    include_box(&parent->box, &second->box);
}

/* Puts the keys first that lie below `cut` in a direction, and gives their number. */
static inline size_t partition(struct key *keys, size_t count, const double direction[2],
                               double cut)
{
    /* Lomuto's partition, which always swaps and so needs no branch. */
    size_t low = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_low = keys[i].position[0] * direction[0] + keys[i].position[1] * direction[1] < cut;
        struct key kept = keys[i];
        keys[i] = keys[low];
        keys[low] = kept;
        low += is_low;
    }
    return low;
}

/* Whether the capsules are strokes in a place of this extent. If so, sets a normal to them. */
static bool are_strokes(const spl_capsule *capsules, const struct key *keys, size_t count,
                        double extent, double normal[2])
{
    size_t sample_count = spl_min(count / 4, MOST_SAMPLES);
    double longest = 0, total = 0;
    for (size_t i = 0; i < sample_count; i++) {
        /* The steps are uneven, since strokes often alternate with short links. */
        const spl_capsule *capsule = &capsules[keys[i * (count / sample_count) + i % 3].index];
        double across[2] = {capsule->p[1] - capsule->q[1], capsule->q[0] - capsule->p[0]};
        double length = spl_norm(across, 2);
        total += length;
        if (length > longest) {
            longest = length;
            spl_copy(across, 2, normal);
        }
    }
    return total > LEAST_STROKE_SHARE * (double)sample_count * extent && longest > extent / 2;
}

static size_t divide_strokes(struct key *keys, size_t count, const double normal[2])
{
    double min = INFINITY, max = -INFINITY;
    for (size_t i = 0; i < count; i++)
        spl_widen((double[]){spl_dot(keys[i].position, normal, 2)}, 1, &min, &max);
    return partition(keys, count, normal, (min + max) / 2);
}

/* Rearranges keys into two parts that are not empty, and gives the size of the first. */
static size_t divide(const spl_capsule *capsules, struct key *keys, size_t count, size_t depth)
{
    if (depth >= MOST_SPATIAL_DEPTH)
        return count / 2;
    spl_rectangle positions = EMPTY;
    for (size_t i = 0; i < count; i++)
        spl_widen(keys[i].position, 2, positions.min, positions.max);
    const double *min = positions.min, *max = positions.max;
    size_t axis = max[0] - min[0] >= max[1] - min[1] ? 0 : 1;
    double extent = (max[axis] - min[axis]) / 2, normal[2] = {0, 0};
    size_t low = 0;
    if (count >= LEAST_STROKES && are_strokes(capsules, keys, count, extent, normal))
        low = divide_strokes(keys, count, normal);
    if (low == 0 || low == count)
        low = partition(keys, count, (double[]){axis == 0, axis == 1}, (min[axis] + max[axis]) / 2);
    return low > 0 && low < count ? low : count / 2;
}

static bool build_node(spl_context *context, const struct builder *builder, size_t first,
                       size_t end, size_t depth)
{
    spl_array *nodes = builder->nodes;
    size_t index = nodes->count;
    node *own = spl_append(context, nodes, 1);
    if (!own || !spl_charge(context, 30 + 5 * (end - first)))
        return false;
    own->first = first;
    own->end = end;
    own->second_child = 0;
    if (end - first <= LEAF_SIZE) {
        make_leaf(builder, own);
        return true;
    }
    size_t cut = first + divide(builder->capsules, builder->keys + first, end - first, depth);
    if (!build_node(context, builder, first, cut, depth + 1))
        return false;
    size_t second_child = nodes->count;
    if (!build_node(context, builder, cut, end, depth + 1))
        return false;
    node *all = nodes->items; /* The array may have moved. */
    all[index].second_child = second_child;
    enclose_children(&all[index + 1], &all[second_child], &all[index]);
    return true;
}

bool spl_make_oriented_tree(spl_context *context, const spl_capsule *capsules, size_t count,
                            spl_oriented_tree *tree)
{
    struct builder builder = {.capsules = capsules,
                              .items = spl_scratch(context, count, sizeof(item)),
                              .nodes = spl_make_array(context, sizeof(node))};
    spl_mark mark = spl_scratch_mark(context);
    builder.keys = spl_scratch(context, count, sizeof *builder.keys);
    /* Leaves are mostly more than half full, and there are twice as many nodes. */
    if (!builder.items || !builder.nodes || !builder.keys ||
        !spl_reserve(context, builder.nodes, 4 * count / LEAF_SIZE))
        return false;
    for (size_t i = 0; i < count; i++) {
        const double *p = capsules[i].p, *q = capsules[i].q;
        builder.keys[i] = (struct key){{p[0] + q[0], p[1] + q[1]}, i};
    }
    if (count > 0 && !build_node(context, &builder, 0, count, 0))
        return false;
    spl_rewind(context, mark);
    *tree = (spl_oriented_tree){.capsules = capsules,
                                .nodes = builder.nodes->items,
                                .items = builder.items,
                                .item_count = count};
    return true;
}

size_t spl_capsule_in_order(const spl_oriented_tree *tree, size_t place)
{
    return tree->items[place].index;
}

/* Searching */

/* Whether the second box lies more than `distance` off to one side of the first. */
static bool lies_aside(const struct turned_box *a, const struct turned_box *b, double distance)
{
    double normal[2] = {-a->axis[1], a->axis[0]}, between[2];
    spl_subtract(b->centre, a->centre, 2, between);
    return fabs(spl_dot(between, normal, 2)) > a->half_width + reach_of(b, normal) + distance;
}

struct pair_search {
    const spl_oriented_tree *tree;
    double distance;
    spl_capsule_pair_visitor *visit;
    void *data;
};

/* A leaf's items and their box, which are upright or else all turned one way. */
struct leaf_view {
    const item *items;
    size_t count;
    spl_rectangle box;
};

/* A turned view has its items in `room`. `axis` is NULL for an upright one. */
static inline struct leaf_view view_leaf(const spl_oriented_tree *tree, const node *leaf,
                                         const double *axis, item room[LEAF_SIZE])
{
    const item *items = tree->items + leaf->first;
    size_t count = leaf->end - leaf->first;
    if (!axis)
        return (struct leaf_view){items, count, leaf->box};
    struct leaf_view view = {room, count, EMPTY};
    for (size_t i = 0; i < count; i++) {
        room[i] = (item){box_along(&tree->capsules[items[i].index], axis), items[i].index};
        include_box(&view.box, &room[i].box);
    }
    return view;
}

/* Lists those of a leaf's items that are within a distance of a box, and gives their count. */
static size_t select_items(const struct leaf_view *leaf, const spl_rectangle *box, double distance,
                           const item *selected[LEAF_SIZE])
{
    size_t count = 0;
    for (size_t i = 0; i < leaf->count; i++) {
        selected[count] = &leaf->items[i];
        count += !spl_rectangles_are_apart(&selected[count]->box, box, distance);
    }
    return count;
}

/*
 * The pairs with an item in each of two leaves, which may be the same. They are listed before any
 * is visited, so that the tests need no branches.
 */
static bool visit_leaves(spl_context *context, const struct pair_search *search, const node *a,
                         const node *b)
{
    const node *longer = a->longest_square >= b->longest_square ? a : b;
    const double *axis = longer->is_slanted ? longer->turned.axis : NULL;
    item rooms[2][LEAF_SIZE];
    struct leaf_view first = view_leaf(search->tree, a, axis, rooms[0]);
    struct leaf_view second = view_leaf(search->tree, b, axis, rooms[1]);
    const item *firsts[LEAF_SIZE], *seconds[LEAF_SIZE];
    size_t first_count = select_items(&first, &second.box, search->distance, firsts);
    size_t second_count =
        first_count > 0 ? select_items(&second, &first.box, search->distance, seconds) : 0;
    size_t pairs[LEAF_SIZE * LEAF_SIZE][2], count = 0;
    for (size_t i = 0; i < first_count; i++) {
        for (size_t j = a == b ? i + 1 : 0; j < second_count; j++) {
            pairs[count][0] = firsts[i]->index;
            pairs[count][1] = seconds[j]->index;
            count += !spl_rectangles_are_apart(&firsts[i]->box, &seconds[j]->box, search->distance);
        }
    }
    for (size_t k = 0; k < count; k++) {
        size_t p = pairs[k][0], q = pairs[k][1];
        if (!search->visit(context, search->data, spl_min(p, q), spl_max(p, q)))
            return false;
    }
    return spl_charge(context, 100);
}

static bool visit_between(spl_context *context, const struct pair_search *search, const node *a,
                          const node *b)
{
    if (spl_rectangles_are_apart(&a->box, &b->box, search->distance) ||
        lies_aside(&a->turned, &b->turned, search->distance) ||
        lies_aside(&b->turned, &a->turned, search->distance))
        return true;
    if (!a->second_child && !b->second_child)
        return visit_leaves(context, search, a, b);
    bool a_has_more = a->end - a->first >= b->end - b->first;
    const node *larger = a_has_more ? a : b, *other = a_has_more ? b : a;
    return spl_charge(context, 20) && visit_between(context, search, larger + 1, other) &&
           visit_between(context, search, search->tree->nodes + larger->second_child, other);
}

static bool visit_within(spl_context *context, const struct pair_search *search, const node *own)
{
    if (!own->second_child)
        return visit_leaves(context, search, own, own);
    const node *first = own + 1, *second = search->tree->nodes + own->second_child;
    return visit_within(context, search, first) && visit_between(context, search, first, second) &&
           visit_within(context, search, second);
}

bool spl_visit_capsule_pairs(spl_context *context, const spl_oriented_tree *tree, double distance,
                             spl_capsule_pair_visitor *visit, void *data)
{
    struct pair_search search = {.tree = tree, .distance = distance, .visit = visit, .data = data};
    return tree->item_count == 0 || visit_within(context, &search, tree->nodes);
}

struct rectangle_search {
    const spl_oriented_tree *tree;
    const spl_rectangle *rectangle;
    spl_capsule_visitor *visit;
    void *data;
};

static bool may_meet(const node *own, const spl_rectangle *rectangle)
{
    if (spl_rectangles_are_apart(&own->box, rectangle, 0))
        return false;
    const double *min = rectangle->min, *max = rectangle->max;
    struct turned_box upright = {.axis = {1, 0},
                                 .centre = {(min[0] + max[0]) / 2, (min[1] + max[1]) / 2},
                                 .half_length = (max[0] - min[0]) / 2,
                                 .half_width = (max[1] - min[1]) / 2};
    return !lies_aside(&own->turned, &upright, 0);
}

static bool search_node(spl_context *context, const struct rectangle_search *search,
                        const node *own)
{
    if (!may_meet(own, search->rectangle))
        return true;
    if (!spl_charge(context, 30))
        return false;
    if (own->second_child) {
        const node *first = own + 1, *second = search->tree->nodes + own->second_child;
        bool first_is_right = first->box.max[0] > second->box.max[0];
        return search_node(context, search, first_is_right ? first : second) &&
               search_node(context, search, first_is_right ? second : first);
    }
    for (size_t i = own->first; i < own->end; i++) {
        const item *one = &search->tree->items[i];
        if (!spl_rectangles_are_apart(&one->box, search->rectangle, 0) &&
            !search->visit(context, search->data, one->index))
            return false;
    }
    return true;
}

bool spl_visit_capsules_in(spl_context *context, const spl_oriented_tree *tree,
                           const spl_rectangle *rectangle, spl_capsule_visitor *visit, void *data)
{
    struct rectangle_search search = {
        .tree = tree, .rectangle = rectangle, .visit = visit, .data = data};
    return tree->item_count == 0 || search_node(context, &search, tree->nodes);
}
