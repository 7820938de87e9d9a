/*
 * Two arcs have the same shape if their controls agree, at a common degree and with standard
 * weights.
 */
#include "overlay/repeats.h"

#include <string.h>

#include "base/search.h"
#include "base/vector.h"
#include "planar/weld.h"

/* An arc is compared with at most this many earlier ones that have the same ends. */
enum { MOST_COMPARISONS = 8 };

/* How near two arcs must be to count as one. */
static double nearness(const spl_sources *sources)
{
    return sources->welding / 2;
}

/* Cutting */

struct cut {
    double arc; /* A double, to be sorted by. */
    double u;
};

struct cutter {
    const spl_sources *sources;
    const spl_monotone_arc *arcs;
    spl_array *cuts;
};

static bool cut_if_on_arc(spl_context *context, const struct cutter *cutter, size_t index,
                          const double point[2])
{
    const spl_monotone_arc *arc = &cutter->arcs[index];
    double near = nearness(cutter->sources), seen[2];
    spl_seen_from_arc(arc, point[0], point[1], seen);
    if (seen[0] < near || seen[0] > arc->length - near || seen[1] < arc->box.min[1] - near ||
        seen[1] > arc->box.max[1] + near)
        return true;
    size_t degree = arc->source->degree;
    if (!spl_charge(context, 200 + 20 * degree * degree))
        return false;
    spl_source_place place = spl_place_at(cutter->sources, arc->source,
                                          spl_between(arc->from, arc->to, seen[0] / arc->length));
    return spl_approach(cutter->sources, point, arc->from, arc->to, &place) > near ||
           spl_push(context, cutter->cuts, &(struct cut){(double)index, place.u});
}

static bool cut_pair(spl_context *context, void *data, size_t first, size_t second)
{
    const struct cutter *cutter = data;
    const spl_monotone_arc *a = &cutter->arcs[first], *b = &cutter->arcs[second];
    if (a->is_flat || b->is_flat)
        return true;
    for (size_t end = 0; end < 2; end++)
        if (!cut_if_on_arc(context, cutter, first, b->ends[end]) ||
            !cut_if_on_arc(context, cutter, second, a->ends[end]))
            return false;
    return spl_charge(context, 30);
}

/* Cuts the last arc of an array, unless it starts or ends next to there. */
static bool cut_last(spl_context *context, const spl_sources *sources, spl_array *arcs, double u)
{
    spl_monotone_arc *last = (spl_monotone_arc *)arcs->items + arcs->count - 1;
    spl_source_place place = spl_place_at(sources, last->source, u);
    for (size_t end = 0; end < 2; end++)
        if (spl_distance(place.point, last->ends[end], 2) <= nearness(sources))
            return true;
    spl_monotone_arc parts[2];
    if (!spl_split_arc(context, sources, last, u, parts))
        return false;
    *last = parts[0];
    return spl_push(context, arcs, &parts[1]);
}

static bool make_cuts(spl_context *context, const spl_sources *sources, const spl_array *list,
                      spl_array *arcs)
{
    struct cut *cuts = list->items;
    size_t count = arcs->count;
    const spl_monotone_arc *whole = spl_scratch_copy(context, arcs->items, count, sizeof *whole);
    if (!whole || !spl_sort_by(context, cuts, list->count, sizeof *cuts, offsetof(struct cut, u)) ||
        !spl_sort_by(context, cuts, list->count, sizeof *cuts, offsetof(struct cut, arc)))
        return false;
    arcs->count = 0;
    for (size_t i = 0, c = 0; i < count; i++) {
        if (!spl_push(context, arcs, &whole[i]))
            return false;
        for (; c < list->count && cuts[c].arc == (double)i; c++)
            if (!spl_charge(context, 100) || !cut_last(context, sources, arcs, cuts[c].u))
                return false;
    }
    return true;
}

/* Matching */

struct matcher {
    const spl_sources *sources;
    spl_monotone_arc *arcs;
    spl_welder welder;
    spl_pair_table latest; /* For two vertices, the last original arc between them. */
    size_t *earlier;       /* For each such arc, the one before it. */
    spl_control *forms[2];
};

static void set_standard_form(const spl_monotone_arc *arc, size_t degree, spl_control *form)
{
    memcpy(form, arc->controls, (arc->source->degree + 1) * sizeof *form);
    spl_standardize_weights(form, arc->source->degree);
    spl_elevate_controls(form, arc->source->degree, degree);
}

static bool have_same_shape(const struct matcher *matcher, const spl_monotone_arc *a,
                            const spl_monotone_arc *b, bool reversed)
{
    size_t degree = spl_max(a->source->degree, b->source->degree);
    set_standard_form(a, degree, matcher->forms[0]);
    set_standard_form(b, degree, matcher->forms[1]);
    for (size_t i = 0; i <= degree; i++) {
        spl_control p = matcher->forms[0][i], q = matcher->forms[1][reversed ? degree - i : i];
        /* A change of a weight moves the curve by no more than that share of its size. */
        double by_weight = fabs(p.weight - q.weight) / spl_lesser(p.weight, q.weight) * a->length;
        if (spl_control_distance(p, q) + by_weight > nearness(matcher->sources))
            return false;
    }
    return true;
}

static void match_arc(struct matcher *matcher, size_t index)
{
    spl_monotone_arc *arc = &matcher->arcs[index];
    size_t start = spl_weld(&matcher->welder, arc->ends[0]),
           end = spl_weld(&matcher->welder, arc->ends[1]);
    size_t *latest = spl_enter_pair(&matcher->latest, (int64_t)spl_min(start, end),
                                    (int64_t)spl_max(start, end));
    for (size_t i = *latest, tried = 0; i != SPL_NONE && tried < MOST_COMPARISONS;
         i = matcher->earlier[i], tried++) {
        const spl_monotone_arc *other = &matcher->arcs[i];
        bool reversed = spl_dot(arc->axis, other->axis, 2) < 0;
        if (have_same_shape(matcher, arc, other, reversed)) {
            arc->original = other;
            arc->is_reversed = reversed;
            return;
        }
    }
    matcher->earlier[index] = *latest;
    *latest = index;
}

static bool match_arcs(spl_context *context, const spl_sources *sources, const spl_array *arcs,
                       size_t curved_count)
{
    size_t control_count = sources->outline->highest_degree + 1;
    struct matcher matcher = {.sources = sources,
                              .arcs = arcs->items,
                              .earlier = spl_scratch(context, arcs->count, sizeof(size_t)),
                              .forms = {spl_scratch(context, control_count, sizeof(spl_control)),
                                        spl_scratch(context, control_count, sizeof(spl_control))}};
    if (!matcher.earlier || !matcher.forms[0] || !matcher.forms[1] ||
        !spl_make_welder(context, 2 * curved_count, sources->welding, &matcher.welder) ||
        !spl_make_pair_table(context, curved_count, &matcher.latest))
        return false;
    for (size_t i = 0; i < arcs->count; i++) {
        if (matcher.arcs[i].is_flat)
            continue;
        if (!spl_charge(context, 100 + 10 * control_count * control_count))
            return false;
        match_arc(&matcher, i);
    }
    return true;
}

bool spl_find_repeats(spl_context *context, const spl_sources *sources, spl_array *arcs,
                      spl_oriented_tree *tree)
{
    if (spl_count_curved_arcs(arcs) == 0)
        return true;
    struct cutter cutter = {sources, arcs->items, spl_make_array(context, sizeof(struct cut))};
    if (!cutter.cuts ||
        !spl_visit_capsule_pairs(context, tree, nearness(sources), cut_pair, &cutter))
        return false;
    if (cutter.cuts->count > 0 && !(make_cuts(context, sources, cutter.cuts, arcs) &&
                                    spl_make_tree_of_arcs(context, arcs, tree)))
        return false;
    spl_mark mark = spl_scratch_mark(context);
    bool ok = match_arcs(context, sources, arcs, spl_count_curved_arcs(arcs));
    spl_rewind(context, mark);
    return ok;
}
