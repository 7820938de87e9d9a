/*
 * Each edge of the loop has one or more fragments on it. One is chosen for each, so that they
 * follow the same polygon for as long as possible. Where two polygons share some edges, the change
 * from one to the other is then moved to where their sources are closest.
 */
#include "overlay/stretches.h"

#include "base/vector.h"
#include "overlay/junction.h"

/* Contours may graze each other by a tenth of the tolerance. One that strays more is pinned. */
static const double MOST_GRAZE = 1.0 / 12;

/* A fragment, as the loop runs along it. */
typedef struct step {
    size_t fragment;
    bool is_forward;
} step;

struct walk {
    const spl_arrangement *arrangement;
    const size_t *half_edges;
    size_t count;
    step *steps; /* The choice for each half-edge. */
};

/* Steps */

static size_t half_edge_of(const spl_arrangement *arrangement, step one)
{
    size_t own = arrangement->graph.uses[one.fragment].half_edge;
    return one.is_forward ? own : spl_twin(own);
}

/*
 * The step after this one on the same polygon, or the one before it, apart from any in a cluster.
 */
static step neighbour(const spl_arrangement *arrangement, step one, bool after)
{
    const size_t *range =
        arrangement->first_fragments + spl_side_of(arrangement, one.fragment)->source->loop;
    do {
        if (one.is_forward == after)
            one.fragment = one.fragment + 1 < range[1] ? one.fragment + 1 : range[0];
        else
            one.fragment = (one.fragment > range[0] ? one.fragment : range[1]) - 1;
    } while (spl_is_within_cluster(&arrangement->graph, &arrangement->boundary,
                                   half_edge_of(arrangement, one)));
    return one;
}

/* The place on a step's source where the step starts, or where it ends. */
static spl_source_place place_of(const spl_arrangement *arrangement, step one, bool at_end)
{
    const spl_sources *sources = &arrangement->sources;
    const spl_fragment *fragment = &arrangement->fragments[one.fragment];
    const spl_polygon_side *side = spl_side_of(arrangement, one.fragment);
    const spl_grid_segment *segment =
        (const spl_grid_segment *)arrangement->polygons.segments->items + fragment->segment;
    double point[2], from[2], to[2];
    spl_centre_of(one.is_forward == at_end ? fragment->to : fragment->from, point);
    spl_centre_of(segment->from, from);
    spl_centre_of(segment->to, to);
    double share = spl_clamp_share(spl_distance(from, point, 2) / spl_distance(from, to, 2));
    spl_source_place place =
        spl_place_at(sources, side->source, spl_between(side->from, side->to, share));
    if (!spl_is_at_end(&place))
        spl_approach(sources, point, 0, 1, &place);

    /* A vertex that is next to an end of the source has been welded to that end. */
    size_t end = place.u > 0.5;
    spl_control vertex = side->source->controls[end * side->source->degree];
    bool is_welded =
        spl_distance(place.point, (double[]){vertex.x, vertex.y}, 2) <= sources->welding &&
        (end ? side->to == 1 : side->from == 0);
    return is_welded ? spl_place_at(sources, side->source, (double)end) : place;
}

/* Choosing the steps */

static size_t index_before(const struct walk *walk, size_t i)
{
    return (i > 0 ? i : walk->count) - 1;
}

static size_t index_after(const struct walk *walk, size_t i)
{
    return i + 1 < walk->count ? i + 1 : 0;
}

/* Whether step i is the one that comes after the step before it on its polygon. */
static bool continues(const struct walk *walk, size_t i)
{
    step expected = neighbour(walk->arrangement, walk->steps[index_before(walk, i)], true);
    return expected.fragment == walk->steps[i].fragment &&
           expected.is_forward == walk->steps[i].is_forward;
}

/* Follows a polygon from a step at index i, for at most `most` steps, and chooses them. */
static size_t follow(const struct walk *walk, step one, size_t i, size_t most)
{
    size_t length = 0;
    for (; length < most && half_edge_of(walk->arrangement, one) == walk->half_edges[i]; length++) {
        walk->steps[i] = one;
        one = neighbour(walk->arrangement, one, true);
        i = index_after(walk, i);
    }
    return length;
}

/* Chooses the longest run of steps from index i. Gives its length, or 0 after a failure. */
static size_t choose_run(spl_context *context, const struct walk *walk, size_t i, size_t most)
{
    const spl_graph *graph = &walk->arrangement->graph;
    size_t half_edge = walk->half_edges[i], longest = 0;
    step best = {0};
    for (size_t f = graph->first_uses[half_edge / 2]; f != SPL_NONE && longest < most;
         f = graph->uses[f].next) {
        step one = {f, graph->uses[f].half_edge == half_edge};
        size_t length = follow(walk, one, i, most);
        if (!spl_charge(context, 20 * length))
            return 0;
        if (length > longest) {
            longest = length;
            best = one;
        }
    }
    return walk->steps[i].fragment == best.fragment ? longest : follow(walk, best, i, most);
}

/* The first run only finds a place where a change of polygon cannot be put off. */
static bool choose_steps(spl_context *context, const struct walk *walk)
{
    size_t start = choose_run(context, walk, 0, walk->count);
    if (start == walk->count && continues(walk, 0))
        return true;
    for (size_t done = 0, length = start; length > 0; done += length) {
        if (done == walk->count)
            return true;
        length = choose_run(context, walk, (start + done) % walk->count, walk->count - done);
    }
    return false;
}

static double gap_between(const spl_arrangement *arrangement, step before, step after)
{
    spl_source_place a = place_of(arrangement, before, true),
                     b = place_of(arrangement, after, false);
    return spl_align_places(&arrangement->sources, &a, &b);
}

/*
 * Lets the run that starts at index i start earlier, if its source is closer to the last one there.
 */
static bool move_change_back(spl_context *context, const struct walk *walk, size_t i)
{
    const spl_arrangement *arrangement = walk->arrangement;
    double least = INFINITY;
    step one = walk->steps[i], best = one;
    size_t best_index = i, best_distance = 0;
    for (size_t k = i, distance = 1; distance < walk->count; distance++) {
        k = index_before(walk, k);
        one = neighbour(arrangement, one, false);
        if (half_edge_of(arrangement, one) != walk->half_edges[k] || !continues(walk, k))
            break;
        if (distance == 1)
            least = gap_between(arrangement, walk->steps[k], walk->steps[i]);
        if (least <= arrangement->sources.rounding)
            break;
        double gap = gap_between(arrangement, walk->steps[index_before(walk, k)], one);
        if (gap < least) {
            least = gap;
            best = one;
            best_index = k;
            best_distance = distance;
        }
        if (!spl_charge(context, 1000 + 100 * arrangement->sources.outline->highest_degree))
            return false;
    }
    follow(walk, best, best_index, best_distance);
    return true;
}

/* From steps to stretches */

static bool meets_nothing(const struct walk *walk)
{
    const spl_graph *graph = &walk->arrangement->graph;
    for (size_t i = 0; i < walk->count; i++) {
        size_t half_edge = walk->half_edges[i];
        size_t end = graph->half_edges[spl_twin(half_edge)].origin;
        if (end != graph->half_edges[walk->half_edges[index_after(walk, i)]].origin ||
            graph->vertices[end].degree != 2 ||
            graph->uses[graph->first_uses[half_edge / 2]].next != SPL_NONE)
            return false;
    }
    return true;
}

/* Whether step i starts where another contour touches, and its source misses that point. */
static bool must_be_pinned(const struct walk *walk, size_t i, double corner[2])
{
    const spl_arrangement *arrangement = walk->arrangement;
    size_t cluster =
        spl_origin_cluster(&arrangement->graph, &arrangement->boundary, walk->half_edges[i]);
    if (arrangement->boundary.passages[cluster] < 2)
        return false;
    spl_centre_of(arrangement->graph.vertices[cluster].cell, corner);
    spl_source_place place = place_of(arrangement, walk->steps[i], false);
    return spl_approach(&arrangement->sources, corner, 0, 1, &place) >
           MOST_GRAZE * arrangement->sources.tolerance;
}

/* Whether a stretch starts with step i. If so, `ended` gets the end of the one before it. */
static bool starts_stretch(const struct walk *walk, size_t i, spl_stretch *stretch,
                           spl_source_place *ended)
{
    const spl_arrangement *arrangement = walk->arrangement;
    step before = walk->steps[index_before(walk, i)], own = walk->steps[i];
    stretch->is_forward = own.is_forward;
    bool is_same_run = continues(walk, i);
    if (!is_same_run || must_be_pinned(walk, i, stretch->corner)) {
        stretch->entry = is_same_run ? SPL_ENTRY_PINNED : SPL_ENTRY_JUNCTION;
        stretch->start = place_of(arrangement, own, false);
        *ended = place_of(arrangement, before, true);
        return true;
    }
    const spl_overlay_source *left = spl_side_of(arrangement, before.fragment)->source;
    const spl_overlay_source *entered = spl_side_of(arrangement, own.fragment)->source;
    bool wraps = (own.fragment < before.fragment) == own.is_forward;
    if (left == entered && !wraps)
        return false;
    bool are_neighbours = own.is_forward ? left->next == entered : entered->next == left;
    stretch->entry = are_neighbours ? SPL_ENTRY_JOINT : SPL_ENTRY_JUNCTION;
    stretch->start = spl_place_at(&arrangement->sources, entered, own.is_forward ? 0 : 1);
    *ended = spl_place_at(&arrangement->sources, left, own.is_forward ? 1 : 0);
    return true;
}

static bool gather_stretches(spl_context *context, const struct walk *walk,
                             spl_stretches *stretches)
{
    spl_array *list = spl_make_array(context, sizeof(spl_stretch));
    if (!list)
        return false;
    spl_source_place last_end = {0};
    for (size_t i = 0; i < walk->count; i++) {
        spl_stretch stretch = {0};
        spl_source_place ended;
        size_t degree = spl_side_of(walk->arrangement, walk->steps[i].fragment)->source->degree;
        if (!spl_charge(context, 40 + 10 * degree * degree))
            return false;
        if (!starts_stretch(walk, i, &stretch, &ended))
            continue;
        *(list->count > 0 ? &((spl_stretch *)list->items)[list->count - 1].end : &last_end) = ended;
        if (!spl_push(context, list, &stretch))
            return false;
    }
    stretches->items = list->items;
    stretches->count = list->count;
    stretches->items[list->count - 1].end = last_end;
    return true;
}

bool spl_find_stretches(spl_context *context, const spl_arrangement *arrangement,
                        const spl_boundary_loop *loop, spl_stretches *stretches)
{
    *stretches = (spl_stretches){0};
    struct walk walk = {arrangement, loop->half_edges, loop->count,
                        spl_scratch(context, loop->count, sizeof(step))};
    if (!walk.steps || !choose_steps(context, &walk))
        return false;
    if (meets_nothing(&walk)) {
        size_t index = spl_side_of(arrangement, walk.steps[0].fragment)->source->loop;
        stretches->whole = spl_outline_loop_at(arrangement->sources.outline, index)->curve;
        stretches->whole_is_forward = walk.steps[0].is_forward;
        if (stretches->whole)
            return true;
    }
    for (size_t i = 0; i < walk.count; i++)
        if (!continues(&walk, i) && !move_change_back(context, &walk, i))
            return false;
    return gather_stretches(context, &walk, stretches);
}
