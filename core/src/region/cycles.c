/*
 * The outermost ways round. The graph is divided into *blocks*, its biconnected components, by
 * Hopcroft and Tarjan's depth-first search. Two blocks share at most one junction, and a curve that
 * lies on no cycle is a block by itself. Each other block gives one contour.
 *
 * Most blocks are just a cycle. In any other, the curves are sorted around each junction, and the
 * faces are traced by always turning as far right as possible. The outer face has the largest area.
 * Curves may cross between their junctions, and a face can then pass a junction twice. So each face
 * is cut into simple cycles first.
 */
#include "region/cycles.h"

#include "base/search.h"
#include "base/vector.h"
#include "overlay/parts.h"

/* Two curves that leave a junction more radians apart than this never count as running together. */
static const double WIDEST_TIE = 0.1;

/* A piece is searched in this many steps, and then one step is halved so many times. */
enum { EXIT_STEPS = 8, EXIT_HALVINGS = 30 };

/* An end, as seen from its junction. The numbers are doubles for sorting. */
struct spoke {
    double block, junction, angle;
    size_t end;
};

/* Blocks */

/* A junction in the depth-first search. */
struct visit {
    size_t next_end; /* The first of its ends that has not been followed, or SPL_NONE. */
    size_t parent;   /* The junction from which it was reached, or SPL_NONE. */
    size_t order;    /* From 1, or 0 before it is reached. */
    size_t lowest;   /* The least order of a neighbour of it, or of any junction below it. */
    size_t block;    /* Of the curve by which it was reached. */
};

struct search {
    const spl_curve_graph *graph;
    struct visit *visits;
    size_t *later_ends; /* For each end, the next one at its junction, or SPL_NONE. */
    size_t *reached;    /* The junctions in their order. */
    size_t reached_count;
};

static bool links_two_junctions(const spl_curve_graph *graph, size_t end)
{
    return graph->junctions[end] != graph->junctions[spl_other_end(end)];
}

static void reach(struct search *search, size_t junction, size_t parent)
{
    search->reached[search->reached_count++] = junction;
    struct visit *visit = &search->visits[junction];
    visit->parent = parent;
    visit->order = search->reached_count;
    visit->lowest = visit->order;
}

static bool search_from(spl_context *context, struct search *search, size_t junction)
{
    reach(search, junction, SPL_NONE);
    while (junction != SPL_NONE) {
        if (!spl_charge(context, 20))
            return false;
        struct visit *visit = &search->visits[junction];
        if (visit->next_end == SPL_NONE) {
            junction = visit->parent;
            if (junction != SPL_NONE) {
                struct visit *parent = &search->visits[junction];
                parent->lowest = spl_min(parent->lowest, visit->lowest);
            }
            continue;
        }
        size_t neighbour = search->graph->junctions[spl_other_end(visit->next_end)];
        visit->next_end = search->later_ends[visit->next_end];
        if (search->visits[neighbour].order > 0) {
            visit->lowest = spl_min(visit->lowest, search->visits[neighbour].order);
        } else {
            reach(search, neighbour, junction);
            junction = neighbour;
        }
    }
    return true;
}

/* A visit for each junction, with its order and its block, on the scratch stack. */
static const struct visit *find_blocks(spl_context *context, const spl_curve_graph *graph)
{
    size_t count = 2 * graph->curve_count;
    struct visit *visits = spl_scratch(context, count, sizeof *visits);
    struct search search = {.graph = graph,
                            .visits = visits,
                            .later_ends = spl_scratch(context, count, sizeof(size_t)),
                            .reached = spl_scratch(context, count, sizeof(size_t))};
    if (!visits || !search.later_ends || !search.reached)
        return NULL;
    for (size_t junction = 0; junction < count; junction++)
        visits[junction] = (struct visit){.next_end = SPL_NONE};
    for (size_t end = 0; end < count; end++) {
        if (links_two_junctions(graph, end)) {
            search.later_ends[end] = visits[graph->junctions[end]].next_end;
            visits[graph->junctions[end]].next_end = end;
        }
    }
    for (size_t junction = 0; junction < count; junction++)
        if (visits[junction].next_end != SPL_NONE && !search_from(context, &search, junction))
            return NULL;
    for (size_t i = 0; i < search.reached_count; i++) {
        struct visit *visit = &visits[search.reached[i]];
        bool passes_parent =
            visit->parent != SPL_NONE && visit->lowest < visits[visit->parent].order;
        visit->block = passes_parent ? visits[visit->parent].block : i;
    }
    return visits;
}

/* The spokes of the curves that link two junctions, by block and then by junction. */
static struct spoke *list_spokes(spl_context *context, const spl_curve_graph *graph, size_t *count)
{
    struct spoke *spokes = spl_scratch(context, 2 * graph->curve_count, sizeof *spokes);
    spl_mark mark = spl_scratch_mark(context);
    const struct visit *visits = find_blocks(context, graph);
    if (!spokes || !visits)
        return NULL;
    *count = 0;
    for (size_t end = 0; end < 2 * graph->curve_count; end++) {
        if (!links_two_junctions(graph, end))
            continue;
        const struct visit *own = &visits[graph->junctions[end]];
        const struct visit *other = &visits[graph->junctions[spl_other_end(end)]];
        size_t block = own->order > other->order ? own->block : other->block;
        spokes[(*count)++] = (struct spoke){
            .block = (double)block, .junction = (double)graph->junctions[end], .end = end};
    }
    spl_rewind(context, mark);
    bool ok =
        spl_sort_by(context, spokes, *count, sizeof *spokes, offsetof(struct spoke, junction)) &&
        spl_sort_by(context, spokes, *count, sizeof *spokes, offsetof(struct spoke, block));
    return ok ? spokes : NULL;
}

/* The order around a junction */

/* The tracing of the faces of the blocks. Each array has an entry for each end or junction. */
struct tracing {
    const spl_curve_graph *graph;
    spl_control *room; /* For evaluating a piece. */
    size_t *turns;     /* On arriving at an end, the end by which to leave. */
    double *areas;     /* What the way from an end along its curve adds to an area. */
    size_t *walks;     /* 1 + the end that the walk which left by this one began at, or 0. */
    size_t *path;      /* The ends by which the present walk has left. */
    size_t *places;    /* 1 + the place in that path at which a junction was left, or 0. */

    size_t *best, best_count; /* The largest cycle of the present block so far. */
    double best_area;
};

/* The way from an end to the point of a piece at the share u, which counts from that end's side. */
static void way_to(const struct tracing *tracing, size_t end, const spl_outline_piece *piece,
                   double u, double way[2])
{
    double velocity[2];
    spl_evaluate_controls(spl_controls_of(tracing->graph->outline, piece), piece->degree,
                          end % 2 ? 1 - u : u, tracing->room, way, velocity);
    spl_subtract(way, spl_end_point(tracing->graph, end), 2, way);
}

/* Whether a piece leaves the circle around an end. If so, `way` leads to where it does. */
static bool find_exit(const struct tracing *tracing, size_t end, const spl_outline_piece *piece,
                      double radius, double way[2])
{
    for (size_t step = 1; step <= EXIT_STEPS; step++) {
        double inside = (double)(step - 1) / EXIT_STEPS, outside = (double)step / EXIT_STEPS;
        way_to(tracing, end, piece, outside, way);
        if (spl_norm(way, 2) < radius)
            continue;
        for (size_t i = 0; i < EXIT_HALVINGS; i++) {
            double middle = (inside + outside) / 2;
            way_to(tracing, end, piece, middle, way);
            if (spl_norm(way, 2) < radius)
                inside = middle;
            else
                outside = middle;
        }
        return true;
    }
    return false;
}

/*
 * Curves that do not cross first leave any circle around their junction in the same order. Unlike
 * their tangents, those places tell apart the ones that start in one direction.
 */
static bool measure_angle(spl_context *context, const struct tracing *tracing, double radius,
                          struct spoke *spoke)
{
    const spl_outline *outline = tracing->graph->outline;
    const spl_outline_loop *loop = spl_outline_loop_at(outline, spoke->end / 2);
    double way[2] = {0, 0};
    for (size_t i = 0; i < loop->piece_count; i++) {
        size_t index = spoke->end % 2 ? loop->piece_count - 1 - i : i;
        const spl_outline_piece *piece = spl_outline_piece_at(outline, loop->first_piece + index);
        if (!spl_charge(context, 300 * piece->degree * piece->degree))
            return false;
        if (find_exit(tracing, spoke->end, piece, radius, way))
            break;
    }
    spoke->angle = atan2(way[1], way[0]);
    return true;
}

/* Whether the second spoke is so little to the left of the first that the two run together. */
static bool run_together(const spl_curve_graph *graph, const struct spoke *a, const struct spoke *b)
{
    double angle = b > a ? b->angle - a->angle : b->angle - a->angle + 2 * SPL_PI;
    double chord = fmin(spl_chord_length(graph, a->end), spl_chord_length(graph, b->end));
    return angle <= fmin(2 * graph->tolerance / chord, WIDEST_TIE);
}

/*
 * Sets the turns among a block's spokes at one junction. Curves that overlap have no true order, so
 * a walk never turns back along one that runs together with its own, unless there is no other.
 */
static bool set_turns(spl_context *context, const struct tracing *tracing, struct spoke *spokes,
                      size_t count)
{
    double radius = INFINITY;
    for (size_t i = 0; i < count; i++)
        radius = fmin(radius, spl_chord_length(tracing->graph, spokes[i].end) / 2);
    for (size_t i = 0; i < count && count > 2; i++)
        if (!measure_angle(context, tracing, radius, &spokes[i]))
            return false;
    if (!spl_sort_by(context, spokes, count, sizeof *spokes, offsetof(struct spoke, angle)))
        return false;
    /* This only grows, so that a dense fan is passed once. */
    size_t next = 0;
    for (size_t i = 0; i < count; i++) {
        next = spl_max(next, i + 1);
        while (next < i + count - 1 &&
               run_together(tracing->graph, &spokes[i], &spokes[next % count]))
            next++;
        tracing->turns[spokes[i].end] = spokes[next % count].end;
    }
    return spl_charge(context, 40 * count);
}

/* Faces */

/* Each way is taken from junction to junction, so that the gaps cancel in a cycle. */
static bool measure_areas(spl_context *context, const struct tracing *tracing,
                          const struct spoke *spokes, size_t count)
{
    const spl_curve_graph *graph = tracing->graph;
    const double *origin = spl_end_point(graph, spokes->end);
    for (size_t i = 0; i < count; i++) {
        size_t end = spokes[i].end;
        if (end % 2)
            continue;
        spl_contour measures;
        if (!spl_measure_contour(context, graph->curves[end / 2], &measures))
            return false;
        const size_t corners[4] = {graph->junctions[end], end, end + 1, graph->junctions[end + 1]};
        for (size_t j = 1; j < 4; j++) {
            double p[2], side[2];
            spl_subtract(spl_end_point(graph, corners[j - 1]), origin, 2, p);
            spl_subtract(spl_end_point(graph, corners[j]), spl_end_point(graph, corners[j - 1]), 2,
                         side);
            measures.area += spl_cross_2d(p, side) / 2;
        }
        tracing->areas[end] = measures.area;
        tracing->areas[end + 1] = -measures.area;
    }
    return true;
}

/* Takes the cycle from place `first` up to `end` off the path, and keeps it if it is the best. */
static void take_cycle(struct tracing *tracing, size_t first, size_t end)
{
    double area = 0;
    for (size_t i = first; i < end; i++) {
        area += tracing->areas[tracing->path[i]];
        tracing->places[tracing->graph->junctions[tracing->path[i]]] = 0;
    }
    if (fabs(area) <= tracing->best_area)
        return;
    tracing->best_area = fabs(area);
    tracing->best_count = end - first;
    for (size_t i = first; i < end; i++)
        tracing->best[i - first] = tracing->path[i];
}

/* Goes once round the face that leaves by this end, and takes a cycle whenever one closes. */
static void trace_face(struct tracing *tracing, size_t start)
{
    size_t end = start, count = 0;
    do {
        tracing->path[count++] = end;
        tracing->places[tracing->graph->junctions[end]] = count;
        end = tracing->turns[spl_other_end(end)];
        size_t place = tracing->places[tracing->graph->junctions[end]];
        if (place > 0) {
            take_cycle(tracing, place - 1, count);
            count = place - 1;
        }
    } while (end != start);
}

/* Where curves run together, two walks may merge. So a face begins where a walk meets itself. */
static void trace_faces(struct tracing *tracing, const struct spoke *spokes, size_t count)
{
    tracing->best_count = 0;
    tracing->best_area = 0;
    for (size_t i = 0; i < count; i++) {
        size_t end = spokes[i].end, walk = end + 1;
        for (; tracing->walks[end] == 0; end = tracing->turns[spl_other_end(end)])
            tracing->walks[end] = walk;
        if (tracing->walks[end] == walk)
            trace_face(tracing, end);
    }
}

static void join_ends(const spl_curve_graph *graph, size_t a, size_t b)
{
    graph->partners[a] = b;
    graph->partners[b] = a;
}

static bool join_block(spl_context *context, struct tracing *tracing, struct spoke *spokes,
                       size_t count)
{
    bool branches = false;
    for (size_t i = 2; i < count; i++)
        if (spokes[i].junction == spokes[i - 2].junction)
            branches = true;
    if (!branches) {
        for (size_t i = 0; i < count; i += 2)
            join_ends(tracing->graph, spokes[i].end, spokes[i + 1].end);
        return true;
    }
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && spokes[end].junction == spokes[first].junction)
            end++;
        if (!set_turns(context, tracing, spokes + first, end - first))
            return false;
    }
    if (!measure_areas(context, tracing, spokes, count))
        return false;
    trace_faces(tracing, spokes, count);
    for (size_t i = 0; i < tracing->best_count; i++)
        join_ends(tracing->graph, spl_other_end(tracing->best[i]),
                  tracing->best[(i + 1) % tracing->best_count]);
    return true;
}

bool spl_join_outer_cycles(spl_context *context, const spl_curve_graph *graph)
{
    spl_mark mark = spl_scratch_mark(context);
    size_t end_count = 2 * graph->curve_count, count = 0;
    struct spoke *spokes = list_spokes(context, graph, &count);
    struct tracing tracing = {
        .graph = graph,
        .room = spl_scratch(context, graph->outline->highest_degree + 1, sizeof(spl_control)),
        .turns = spl_scratch(context, end_count, sizeof(size_t)),
        .areas = spl_doubles(context, end_count),
        .walks = spl_scratch_zeros(context, end_count, sizeof(size_t)),
        .path = spl_scratch(context, graph->curve_count, sizeof(size_t)),
        .places = spl_scratch_zeros(context, end_count, sizeof(size_t)),
        .best = spl_scratch(context, graph->curve_count, sizeof(size_t))};
    if (!spokes || !tracing.room || !tracing.turns || !tracing.areas || !tracing.walks ||
        !tracing.path || !tracing.places || !tracing.best)
        return false;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && spokes[end].block == spokes[first].block)
            end++;
        bool is_one_curve = end - first == 2;
        if (!spl_charge(context, 20 * (end - first)) ||
            (!is_one_curve && !join_block(context, &tracing, spokes + first, end - first)))
            return false;
    }
    for (size_t i = 0; i < graph->curve_count; i++)
        if (!spl_is_dropped(graph, i) && !links_two_junctions(graph, 2 * i))
            join_ends(graph, 2 * i, 2 * i + 1);
    spl_rewind(context, mark);
    return true;
}
