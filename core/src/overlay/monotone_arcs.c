/* Cutting sources into arcs. */
#include "overlay/monotone_arcs.h"

#include <string.h>

#include "base/vector.h"

/* A source's parameter is not cut finer than this. */
static const double NARROWEST = 0x1p-48;

/* An arc is *crowded* if its box holds so many of the arcs that are nearest in the tree's order. */
enum { NEIGHBOURS = 8, LEAST_CROWD = 3 };

/* Building the tree again costs about as much as this many pairs for each arc. */
enum { REBUILDING_COST = 64 };

/* A pair of whole arcs in a crowd costs as much as this many, since it is searched to its parts. */
enum { WHOLE_PAIR_COST = 2 };

/* The farthest that any point of the arc can be from its chord. */
static double sag_of(const spl_monotone_arc *arc)
{
    double aside = spl_greater(-arc->box.min[1], arc->box.max[1]);
    return aside + spl_greater(-arc->box.min[0], arc->box.max[0] - arc->length);
}

static void set_arc(const spl_sources *sources, const spl_overlay_source *source,
                    const spl_control *controls, double from, double to, spl_monotone_arc *arc)
{
    spl_control first = controls[0], last = controls[source->degree];
    double length = spl_control_distance(first, last);
    double x = length > 0 ? (last.x - first.x) / length : 1;
    double y = length > 0 ? (last.y - first.y) / length : 0;
    *arc = (spl_monotone_arc){.source = source,
                              .from = from,
                              .to = to,
                              .controls = controls,
                              .ends = {{first.x, first.y}, {last.x, last.y}},
                              .length = length,
                              .axis = {x, y},
                              .box.max = {length, 0}};
    if (source->degree > 1) {
        spl_arc_extent(arc, arc->ends[0], x, y, &arc->box.min[0], &arc->box.max[0]);
        spl_arc_extent(arc, arc->ends[0], -y, x, &arc->box.min[1], &arc->box.max[1]);
    }
    arc->is_flat = sag_of(arc) <= sources->flatness || to - from <= NARROWEST;
}

bool spl_split_arc(spl_context *context, const spl_sources *sources, const spl_monotone_arc *arc,
                   double u, spl_monotone_arc parts[2])
{
    size_t degree = arc->source->degree;
    spl_control *before = spl_scratch(context, 2 * (degree + 1), sizeof *before);
    if (!before || !spl_charge(context, 60 + 3 * degree * degree))
        return false;
    spl_control *after = before + degree + 1;
    memcpy(after, arc->controls, (degree + 1) * sizeof *after);
    spl_split_controls(after, degree, (u - arc->from) / (arc->to - arc->from), before);
    set_arc(sources, arc->source, before, arc->from, u, &parts[0]);
    set_arc(sources, arc->source, after, u, arc->to, &parts[1]);
    return true;
}

/* Whether each leg of the control polygon is within 60° of the chord, or too short to matter. */
static bool is_monotone(const spl_sources *sources, const spl_monotone_arc *arc)
{
    if (arc->is_flat && (arc->length <= sources->flatness || arc->to - arc->from <= NARROWEST))
        return true;
    for (size_t i = 0; i < arc->source->degree; i++) {
        spl_control p = arc->controls[i], q = arc->controls[i + 1];
        double advance = (q.x - p.x) * arc->axis[0] + (q.y - p.y) * arc->axis[1];
        if (2 * advance + sources->flatness / 16 < spl_control_distance(p, q))
            return false;
    }
    return true;
}

static bool add_monotone_parts(spl_context *context, const spl_sources *sources,
                               const spl_monotone_arc *arc, spl_array *arcs)
{
    if (arc->source->degree == 1 || is_monotone(sources, arc))
        return spl_push(context, arcs, arc);
    spl_monotone_arc parts[2];
    return spl_split_arc(context, sources, arc, (arc->from + arc->to) / 2, parts) &&
           add_monotone_parts(context, sources, &parts[0], arcs) &&
           add_monotone_parts(context, sources, &parts[1], arcs);
}

/*
 * Sources that stay next to the end of the last arc get none of their own. Otherwise a coarse
 * tolerance would make thousands of them neighbours of each other.
 */
bool spl_make_monotone_arcs(spl_context *context, const spl_sources *sources, spl_array *arcs)
{
    if (!spl_reserve(context, arcs, sources->count + sources->count / 4))
        return false;
    spl_control reached = {0};
    for (size_t i = 0; i < sources->count; i++) {
        const spl_overlay_source *source = &sources->items[i];
        if (i == 0 || source->loop != source[-1].loop)
            reached = source->controls[0];
        if (!spl_charge(context, 40 + 10 * source->degree))
            return false;
        if (spl_stays_near(source->controls, source->degree, reached, sources->welding / 2))
            continue;
        spl_monotone_arc whole;
        set_arc(sources, source, source->controls, 0, 1, &whole);
        if (!add_monotone_parts(context, sources, &whole, arcs))
            return false;
        reached = source->controls[source->degree];
    }
    return true;
}

size_t spl_count_curved_arcs(const spl_array *arcs)
{
    size_t count = 0;
    for (size_t i = 0; i < arcs->count; i++)
        count += !((const spl_monotone_arc *)arcs->items)[i].is_flat;
    return count;
}

bool spl_make_tree_of_arcs(spl_context *context, const spl_array *arcs, spl_oriented_tree *tree)
{
    spl_capsule *capsules = spl_scratch(context, arcs->count, sizeof *capsules);
    if (!capsules)
        return false;
    for (size_t i = 0; i < arcs->count; i++) {
        const spl_monotone_arc *arc = (const spl_monotone_arc *)arcs->items + i;
        spl_copy(arc->ends[0], 2, capsules[i].p);
        spl_copy(arc->ends[1], 2, capsules[i].q);
        capsules[i].radius = sag_of(arc);
    }
    return spl_make_oriented_tree(context, capsules, arcs->count, tree);
}

/* Crowds */

static bool box_holds(const spl_monotone_arc *arc, const double point[2])
{
    double seen[2];
    spl_seen_from_arc(arc, point[0], point[1], seen);
    spl_rectangle place = {{seen[0], seen[1]}, {seen[0], seen[1]}};
    return !spl_rectangles_are_apart(&arc->box, &place, 0);
}

struct census {
    size_t crowded; /* Arcs. */
    size_t copies;  /* The neighbours that were seen to lie on an arc, summed over all arcs. */
};

/* Points on the arc itself count only as copies, since no halving would get it away from those. */
static bool is_crowded(const spl_sources *sources, const spl_monotone_arc *arc,
                       const spl_source_place middles[NEIGHBOURS + 1], size_t own, size_t *copies)
{
    const double *held[NEIGHBOURS + 1];
    size_t count = 0, apart = 0;
    for (size_t i = 0; i <= NEIGHBOURS; i++) {
        held[count] = middles[i].point;
        count += i != own && box_holds(arc, middles[i].point);
    }
    for (size_t i = 0; i < count && count >= LEAST_CROWD && apart < LEAST_CROWD; i++) {
        spl_source_place foot = middles[own];
        if (spl_approach(sources, held[i], arc->from, arc->to, &foot) > sources->tolerance)
            apart++;
        else
            (*copies)++;
    }
    return apart == LEAST_CROWD;
}

/* Marks the crowded arcs, and counts them. There are more arcs than neighbours. */
static bool find_crowded(spl_context *context, const spl_sources *sources,
                         const spl_monotone_arc *arcs, const spl_oriented_tree *tree, bool *crowded,
                         struct census *census)
{
    size_t count = tree->item_count, degree = sources->outline->highest_degree;
    spl_mark mark = spl_scratch_mark(context);
    spl_source_place *middles = spl_scratch(context, count, sizeof *middles);
    if (!middles)
        return false;
    for (size_t i = 0; i < count; i++) {
        const spl_monotone_arc *arc = &arcs[spl_capsule_in_order(tree, i)];
        if (!spl_charge(context, 20 + 2 * arc->source->degree * arc->source->degree))
            return false;
        middles[i] = spl_place_at(sources, arc->source, (arc->from + arc->to) / 2);
    }
    *census = (struct census){0};
    for (size_t i = 0; i < count; i++) {
        size_t index = spl_capsule_in_order(tree, i);
        size_t first = spl_min(i - spl_min(i, NEIGHBOURS / 2), count - NEIGHBOURS - 1);
        crowded[index] = !arcs[index].is_flat && is_crowded(sources, &arcs[index], middles + first,
                                                            i - first, &census->copies);
        census->crowded += crowded[index];
        if (!spl_charge(context, 40 + (crowded[index] ? 60 * degree * degree : 0)))
            return false;
    }
    spl_rewind(context, mark);
    return true;
}

/* The arcs move to their new places from the last down, so none is overwritten too soon. */
static bool halve_marked(spl_context *context, const spl_sources *sources, const bool *marks,
                         size_t marked_count, spl_array *list)
{
    size_t count = list->count;
    if (!spl_append(context, list, marked_count))
        return false;
    spl_monotone_arc *arcs = list->items, *place = arcs + list->count;
    for (size_t i = count; i-- > 0;) {
        spl_monotone_arc arc = arcs[i];
        place -= marks[i] ? 2 : 1;
        if (!marks[i])
            *place = arc;
        else if (!spl_split_arc(context, sources, &arc, (arc.from + arc.to) / 2, place))
            return false;
    }
    return true;
}

/* At worst, each crowded arc is paired with every other. */
static bool is_worth_rebuilding(size_t crowded_count, size_t count)
{
    return (double)crowded_count * (double)crowded_count > REBUILDING_COST * (double)count;
}

/*
 * Halves crowded arcs until few are left, and then sets `is_thin` and the tree. It gives up once
 * that costs more than to pair all the curved arcs that there were at first.
 */
static bool try_thinning(spl_context *context, const spl_sources *sources, spl_array *arcs,
                         spl_oriented_tree *tree, bool *is_thin)
{
    const size_t curved_count = spl_count_curved_arcs(arcs);
    *is_thin = false;
    while (is_worth_rebuilding(curved_count, arcs->count / WHOLE_PAIR_COST)) {
        bool *crowded = spl_scratch(context, arcs->count, sizeof *crowded);
        spl_mark mark = spl_scratch_mark(context);
        struct census census;
        if (!crowded || !spl_make_tree_of_arcs(context, arcs, tree) ||
            !find_crowded(context, sources, arcs->items, tree, crowded, &census))
            return false;
        if (!is_worth_rebuilding(census.crowded, arcs->count)) {
            /* Each copy will cut an arc once more, and then be matched with its part. */
            *is_thin =
                is_worth_rebuilding(curved_count, arcs->count / WHOLE_PAIR_COST + census.copies);
            return true;
        }
        spl_rewind(context, mark);
        if (!halve_marked(context, sources, crowded, census.crowded, arcs))
            return false;
    }
    return true;
}

/* Arcs that are halved but still crowded make more pairs than whole ones, so those come back. */
bool spl_thin_out_arcs(spl_context *context, const spl_sources *sources, spl_array *arcs,
                       spl_oriented_tree *tree)
{
    size_t count = arcs->count;
    if (!is_worth_rebuilding(spl_count_curved_arcs(arcs), count))
        return spl_make_tree_of_arcs(context, arcs, tree);
    spl_mark mark = spl_scratch_mark(context);
    const spl_monotone_arc *whole = spl_scratch_copy(context, arcs->items, count, sizeof *whole);
    bool is_thin;
    if (!whole || !try_thinning(context, sources, arcs, tree, &is_thin))
        return false;
    if (is_thin)
        return true;
    memcpy(arcs->items, whole, count * sizeof *whole);
    arcs->count = count;
    spl_rewind(context, mark);
    return spl_make_tree_of_arcs(context, arcs, tree);
}
