/*
 * An arc lies in the convex hull of its controls, so a line between two hulls separates the arcs.
 * While no line does, the wider arc is cut. Arcs that cross clearly are both cut at the crossing,
 * from which their parts then lead apart. Where to cut affects only the speed, since every pair of
 * parts must pass the same tests.
 */
#include "overlay/separate.h"

#include "base/vector.h"
#include "overlay/junction.h"

/* In welding distances. Each of two chords may move by one, and they must still not meet. */
static const double CLEARANCE = 3;

/* No part is less than this share of its arc, which bounds the depth of the cutting. */
static const double LEAST_CUT = 1.0 / 16;

/*
 * An arc that is wider for its length, or meets the other at a smaller angle, is simply halved. So
 * near copies are cut at the same places.
 */
static const double WIDEST_CLIPPED = 0.05, LEAST_SINE = 0.2;

/* An arc that is this many times as long as another is cut before the other's parts are tried. */
static const double LENGTH_RATIO = 8;

struct separator {
    const spl_sources *sources;
    spl_monotone_arc *arcs;
    double clearance;
};

/* Tests */

/* Whether b lies beyond one side of a's box. */
static bool is_clear_of(const spl_monotone_arc *a, const spl_monotone_arc *b, double clearance)
{
    double low, high;
    spl_arc_extent(b, a->ends[0], -a->axis[1], a->axis[0], &low, &high);
    if (spl_greater(a->box.min[1] - high, low - a->box.max[1]) > clearance)
        return true;
    spl_arc_extent(b, a->ends[0], a->axis[0], a->axis[1], &low, &high);
    return spl_greater(a->box.min[0] - high, low - a->box.max[0]) > clearance;
}

/* Whether an arc keeps to one side of a line through one of its ends, and gets clear of it. */
static bool leaves_line(const struct separator *separator, const spl_monotone_arc *arc, size_t end,
                        const double normal[2])
{
    const double *start = arc->ends[end];
    for (size_t i = 1; i < arc->source->degree; i++) {
        double leg[] = {arc->controls[i].x - start[0], arc->controls[i].y - start[1]};
        if (spl_dot(leg, normal, 2) < -separator->sources->rounding)
            return false;
    }
    double chord[2];
    spl_subtract(arc->ends[1 - end], start, 2, chord);
    return spl_dot(chord, normal, 2) > separator->clearance;
}

/* Whether two arcs have a common end, and the bisector of their chords there separates them. */
static bool lead_apart(const struct separator *separator, const spl_monotone_arc *a,
                       const spl_monotone_arc *b)
{
    double near = separator->sources->flatness / 16;
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < 2; j++) {
            if (fabs(a->ends[i][0] - b->ends[j][0]) > near ||
                fabs(a->ends[i][1] - b->ends[j][1]) > near)
                continue;
            double normal[2];
            spl_combine(i == 0 ? 1 : -1, a->axis, j == 0 ? -1 : 1, b->axis, 2, normal);
            spl_normalize(normal, 2, normal);
            return leaves_line(separator, a, i, normal) &&
                   leaves_line(separator, b, j, (double[]){-normal[0], -normal[1]});
        }
    }
    return false;
}

/*
 * Whether an arc ends on a flat one, and otherwise keeps clear of it to one side. `end` gets which
 * of its ends that is.
 */
static bool stands_on(const struct separator *separator, const spl_monotone_arc *arc,
                      const spl_monotone_arc *flat, size_t *end)
{
    double seen[2][2];
    for (size_t i = 0; i < 2; i++)
        spl_seen_from_arc(flat, arc->ends[i][0], arc->ends[i][1], seen[i]);
    *end = fabs(seen[1][1]) < fabs(seen[0][1]);
    const double *foot = seen[*end];
    double side = seen[1 - *end][1] > 0 ? 1 : -1;
    return fabs(foot[1]) <= separator->sources->flatness && foot[0] > 0 && foot[0] < flat->length &&
           fabs(seen[1 - *end][1]) >= LEAST_SINE * arc->length &&
           leaves_line(separator, arc, *end,
                       (double[]){-side * flat->axis[1], side * flat->axis[0]});
}

/* Detours */

static bool add_detour(spl_context *context, double welding, spl_monotone_arc *arc,
                       const double point[2])
{
    double seen[2];
    spl_seen_from_arc(arc, point[0], point[1], seen);
    bool is_own_end = point[0] == arc->ends[1][0] && point[1] == arc->ends[1][1];
    bool is_repeated =
        arc->detours && point[0] == arc->detours->point[0] && point[1] == arc->detours->point[1];
    if (seen[0] <= 0 || seen[0] >= arc->length || fabs(seen[1]) > welding || is_own_end ||
        is_repeated)
        return true;
    spl_detour detour = {seen[0] / arc->length, {point[0], point[1]}, arc->detours};
    arc->detours = spl_scratch_copy(context, &detour, 1, sizeof detour);
    return arc->detours != NULL;
}

static bool add_detours(spl_context *context, double welding, spl_monotone_arc *arc,
                        const spl_monotone_arc *other)
{
    return add_detour(context, welding, arc, other->ends[0]) &&
           add_detour(context, welding, arc, other->ends[1]);
}

/* Cuts */

static double width_of(const spl_monotone_arc *arc)
{
    return arc->is_flat ? -1 : arc->box.max[1] - arc->box.min[1];
}

/*
 * The share of an arc at which to cut it. As in Bézier clipping, the distances of its controls from
 * the other's chord show where it may come near. If most of it cannot, that is cut off at once.
 */
static double choose_cut(const spl_monotone_arc *arc, const spl_monotone_arc *other,
                         double clearance)
{
    size_t degree = arc->source->degree;
    double start[2], end[2], lowest = 0, highest = 0;
    spl_seen_from_arc(other, arc->ends[0][0], arc->ends[0][1], start);
    spl_seen_from_arc(other, arc->ends[1][0], arc->ends[1][1], end);
    double rise = end[1] - start[1];
    if (fabs(rise) < LEAST_SINE * arc->length || width_of(arc) > WIDEST_CLIPPED * arc->length)
        return 0.5;
    for (size_t i = 1; i < degree; i++) {
        double seen[2];
        spl_seen_from_arc(other, arc->controls[i].x, arc->controls[i].y, seen);
        double bulge = seen[1] - (start[1] + rise * (double)i / (double)degree);
        lowest = spl_lesser(lowest, bulge);
        highest = spl_greater(highest, bulge);
    }
    double low = other->box.min[1] - highest - 2 * clearance,
           high = other->box.max[1] - lowest + 2 * clearance;
    if (high - low >= fabs(rise) / 2)
        return 0.5;
    double a = (low - start[1]) / rise, b = (high - start[1]) / rise;
    double from = spl_lesser(a, b), to = spl_greater(a, b);
    double cut = from > 1 - to ? from : to;
    return spl_lesser(spl_greater(cut, LEAST_CUT), 1 - LEAST_CUT);
}

static bool split(spl_context *context, const spl_sources *sources, spl_monotone_arc *arc, double u)
{
    arc->parts = spl_scratch(context, 2, sizeof *arc->parts);
    return arc->parts && spl_split_arc(context, sources, arc, u, arc->parts);
}

/* Makes u an end of two of an arc's smallest parts, unless they are flat there. */
static bool cut_at(spl_context *context, const spl_sources *sources, spl_monotone_arc *arc,
                   double u)
{
    while (!arc->is_flat && u > arc->from && u < arc->to) {
        double least = LEAST_CUT * (arc->to - arc->from);
        double cut = spl_lesser(spl_greater(u, arc->from + least), arc->to - least);
        if (!arc->parts && !split(context, sources, arc, cut))
            return false;
        arc = &arc->parts[u >= arc->parts[1].from];
    }
    return true;
}

/* Whether an arc's chord clearly crosses the line of the other's. `u` gets roughly where. */
static bool chord_crossing(const struct separator *separator, const spl_monotone_arc *arc,
                           const spl_monotone_arc *other, double *u)
{
    double start[2], end[2];
    spl_seen_from_arc(other, arc->ends[0][0], arc->ends[0][1], start);
    spl_seen_from_arc(other, arc->ends[1][0], arc->ends[1][1], end);
    double rise = end[1] - start[1];
    if (start[1] * end[1] >= 0 || fabs(rise) < LEAST_SINE * arc->length ||
        spl_lesser(fabs(start[1]), fabs(end[1])) <= separator->clearance)
        return false;
    *u = spl_between(arc->from, arc->to, -start[1] / rise);
    return true;
}

/* Cuts two arcs where they cross, if Newton's method finds that from where their chords do. */
static bool cut_at_crossing(spl_context *context, const struct separator *separator,
                            spl_monotone_arc *a, spl_monotone_arc *b)
{
    const spl_sources *sources = separator->sources;
    double u, v;
    if (!chord_crossing(separator, a, b, &u) || !chord_crossing(separator, b, a, &v))
        return true;
    spl_source_place p = spl_place_at(sources, a->source, u),
                     q = spl_place_at(sources, b->source, v);
    size_t degree = spl_max(a->source->degree, b->source->degree);
    if (!spl_charge(context, 100 + 20 * degree * degree))
        return false;
    bool is_found = spl_converge_places(sources, &p, &q) && p.u > a->from && p.u < a->to &&
                    q.u > b->from && q.u < b->to;
    return !is_found || (cut_at(context, sources, a, p.u) && cut_at(context, sources, b, q.u));
}

/* Gives an arc its parts, to get it away from another. */
static bool cut_apart(spl_context *context, const struct separator *separator,
                      spl_monotone_arc *arc, spl_monotone_arc *other)
{
    if (!cut_at_crossing(context, separator, arc, other))
        return false;
    if (arc->parts)
        return true;
    double share = choose_cut(arc, other, separator->clearance);
    return split(context, separator->sources, arc, spl_between(arc->from, arc->to, share));
}

/* The search */

static bool separate(spl_context *context, const struct separator *separator, spl_monotone_arc *a,
                     spl_monotone_arc *b)
{
    const spl_sources *sources = separator->sources;
    if (!spl_charge(context, 30 + 4 * (a->source->degree + b->source->degree)))
        return false;
    if (a->is_flat && b->is_flat)
        return add_detours(context, sources->welding, a, b) &&
               add_detours(context, sources->welding, b, a);
    if (lead_apart(separator, a, b) || is_clear_of(a, b, separator->clearance) ||
        is_clear_of(b, a, separator->clearance))
        return true;
    spl_monotone_arc *wider = width_of(a) >= width_of(b) ? a : b, *other = wider == a ? b : a;
    size_t end;
    if (other->is_flat && stands_on(separator, wider, other, &end))
        return add_detour(context, sources->welding, other, wider->ends[end]);
    bool can_spare_cut =
        !wider->parts && other->parts && LENGTH_RATIO * other->length >= wider->length;
    spl_monotone_arc *divided = can_spare_cut ? other : wider,
                     *whole = can_spare_cut ? wider : other;
    return (divided->parts || cut_apart(context, separator, divided, whole)) &&
           separate(context, separator, &divided->parts[0], whole) &&
           separate(context, separator, &divided->parts[1], whole);
}

static bool separate_pair(spl_context *context, void *data, size_t first, size_t second)
{
    const struct separator *separator = data;
    spl_monotone_arc *a = &separator->arcs[first], *b = &separator->arcs[second];
    return a->original || b->original || separate(context, separator, a, b);
}

bool spl_separate_arcs(spl_context *context, const spl_sources *sources, const spl_array *arcs,
                       const spl_oriented_tree *tree)
{
    struct separator separator = {sources, arcs->items, CLEARANCE * sources->welding};
    return spl_visit_capsule_pairs(context, tree, separator.clearance, separate_pair, &separator);
}
