/*
 * `insert-knots`: knot insertion.
 *
 * An open B-spline takes all its new knots in one sweep of Boehm's algorithm (boehm.c). For a
 * periodic or changeable-degree spline, this file makes the finer space, and spl_refine_into finds
 * the control points in it. A composite hands each knot to the segment that holds it.
 */
#include "base/check.h"
#include "base/number.h"
#include "base/search.h"
#include "base/vector.h"
#include "curve/rows.h"
#include "evaluate/locate.h"
#include "refine/boehm.h"
#include "refine/matrix.h"
#include "refine/refine.h"

/* How many more times a space can take the knot t, which lies on this span of its table. */
static size_t room_at(const spl_space *space, size_t span, double t)
{
    const spl_partition *table = &space->table;
    if (t == table->breaks[span + 1])
        span++;
    if (span == table->count)
        return 0;
    if (t != table->breaks[span])
        return table->spans[span].degree + 1;
    return (size_t)table->spans[span].continuity + 1;
}

/* Copies the sorted knots that there is room for to `kept`, and gives their number. */
static size_t keep_knots_with_room(const spl_space *space, const double *knots, size_t count,
                                   double *kept)
{
    spl_partition domain = spl_domain_spans(space);
    size_t kept_count = 0;
    size_t span = 0;
    size_t room = 0;
    for (size_t i = 0; i < count; i++) {
        while (span + 1 < domain.count && knots[i] >= domain.breaks[span + 1])
            span++;
        if (i == 0 || knots[i] != knots[i - 1])
            room = room_at(space, space->first_span + span, knots[i]);
        if (room > 0) {
            kept[kept_count++] = knots[i];
            room--;
        }
    }
    return kept_count;
}

static const spl_space *finer_periodic_space(spl_context *context, const spl_space *space,
                                             const double *knots, size_t count)
{
    size_t old_count;
    const double *old = spl_space_knots(space, &old_count);
    double *merged = spl_doubles(context, old_count + count);
    if (!merged)
        return NULL;
    spl_merge(old, old_count, knots, count, merged);
    spl_space form = {.type = SPL_BSPLINE, .degree = space->degree, .periodic = true};
    return spl_make_knot_space(context, &form, merged, old_count + count);
}

/* A changeable-degree space has no knots. There, a knot lowers the continuity at a break by one. */
static const spl_space *finer_cdspline_space(spl_context *context, const spl_space *space,
                                             const double *knots, size_t count)
{
    spl_partition domain = spl_domain_spans(space), finer;
    if (!spl_split_partition(context, &domain, knots, count, &finer))
        return NULL;
    size_t span = 0;
    for (size_t i = 0; i < count; i++) {
        while (finer.breaks[span] < knots[i])
            span++;
        finer.spans[span].continuity--;
    }
    return spl_make_space(context, SPL_CDSPLINE, space->periodic, &finer);
}

/* Inserts sorted knots, which all have room, into a curve that has no α and is not a composite. */
static const spl_curve *insert_all(spl_context *context, const spl_curve *curve,
                                   const double *knots, size_t count)
{
    const spl_space *space = curve->space;
    if (count == 0)
        return curve;
    if (!space->knots)
        return spl_refine_into(context, curve, finer_cdspline_space(context, space, knots, count));
    if (space->periodic)
        return spl_refine_into(context, curve, finer_periodic_space(context, space, knots, count));
    spl_new_knots added;
    if (!spl_place_knots(context, space, knots, count, &added))
        return NULL;
    return spl_insert_by_boehm(context, curve, &added);
}

/* spl_insert, for a curve that is not a composite. */
static const spl_curve *insert_where_room(spl_context *context, const spl_curve *curve,
                                          const double *knots, size_t count)
{
    /* A Bézier curve that gets no knot can keep its α. */
    if (count == 0 && curve->type == SPL_BEZIER)
        return curve;
    double *kept = spl_doubles(context, count);
    if (!kept)
        return NULL;
    const spl_curve *without_alpha = spl_drop_alpha(context, curve);
    if (!without_alpha)
        return NULL;
    size_t kept_count = keep_knots_with_room(without_alpha->space, knots, count, kept);
    return insert_all(context, without_alpha, kept, kept_count);
}

/* The sorted knots of a composite, as they are handed to one segment after another. */
struct knot_queue {
    const spl_curve *composite;
    const double *knots;
    size_t count;
    size_t next;       /* The first knot that no segment has taken. */
    double *own_knots; /* Room for a segment's knots, in its own parameter. */
};

/* A knot at a joint goes to the later segment. */
static const spl_curve *insert_in_segment(spl_context *context, const spl_curve *segment,
                                          size_t index, void *data)
{
    struct knot_queue *queue = data;
    const spl_curve *composite = queue->composite;
    size_t span = composite->first_spans[index], end_span = composite->first_spans[index + 1];
    bool is_last = end_span == composite->span_count;
    size_t own_count = 0;
    for (; queue->next < queue->count; queue->next++) {
        double knot = queue->knots[queue->next];
        if (!is_last && knot >= composite->breaks[end_span])
            break;
        while (span + 1 < end_span && knot >= composite->breaks[span + 1])
            span++;
        double own = spl_segment_parameter(composite, span, knot);
        bool is_past_period = spl_is_periodic(segment) && own >= spl_end(segment);
        if (!is_past_period)
            queue->own_knots[own_count++] = own;
    }
    return insert_where_room(context, segment, queue->own_knots, own_count);
}

const spl_curve *spl_insert(spl_context *context, const spl_curve *curve, const double *knots,
                            size_t count)
{
    if (curve->type != SPL_COMPOSITE) {
        spl_mark mark = spl_scratch_mark(context);
        return spl_rewind_keeping(context, mark, insert_where_room(context, curve, knots, count));
    }
    struct knot_queue queue = {.composite = curve, .knots = knots, .count = count};
    queue.own_knots = spl_doubles(context, count);
    if (!queue.own_knots)
        return NULL;
    return spl_map_segments(context, curve, insert_in_segment, &queue);
}

/* A caller's knots */

/* Places the caller's knot number `index` in the domain, and on any break within `snap` of it. */
static bool snap_knot(spl_context *context, spl_locator *locator, double snap, double t,
                      size_t index, double *result)
{
    double from = locator->breaks[0], to = locator->breaks[locator->count];
    if (t < from && from - t <= snap)
        t = from;
    else if (t > to && t - to <= snap)
        t = to;
    spl_place place;
    if (!spl_locate(context, locator, t, index, &place))
        return false;
    double left = locator->breaks[place.span], right = locator->breaks[place.span + 1];
    double nearest = right - place.t < place.t - left ? right : left;
    *result = fabs(place.t - nearest) <= snap ? nearest : place.t;
    if (locator->periodic && *result == to)
        *result = from;
    return spl_charge(context, 20);
}

/* Fails if one of the sorted knots has no room. A composite's joint has room for one. */
static bool check_room(spl_context *context, const spl_curve *curve, const double *knots,
                       size_t count)
{
    spl_locator locator = spl_locator_for(curve, "knots");
    size_t i = 0;
    while (i < count) {
        size_t repeats = 1;
        while (i + repeats < count && knots[i + repeats] == knots[i])
            repeats++;
        spl_place place;
        if (!spl_locate(context, &locator, knots[i], i, &place))
            return false;
        spl_segment_span owner = spl_segment_span_of(curve, place.span);
        double own = spl_segment_parameter(curve, place.span, knots[i]);
        bool at_joint = owner.segment_index > 0 && own == spl_start(owner.segment);
        size_t room = at_joint ? 1 : room_at(owner.segment->space, owner.span, own);
        if (repeats > room)
            return spl_invalid(context, "multiplicity", "knots", SPL_NONE,
                               "The knot %s would stand more than degree + 1 times. There is room "
                               "for %zu more of it, but %zu were given.",
                               spl_format_number(knots[i]).text, room, repeats);
        i += repeats;
    }
    return true;
}

/* Whether each of these numbers is more than `gap` above the one before it. */
static bool rise_by_more(const double *values, size_t count, double gap)
{
    size_t i = 1;
    while (i < count && values[i] - values[i - 1] > gap)
        i++;
    return i >= count;
}

/* Whether Boehm's algorithm suits the curve, and the knots rise well apart inside its domain. */
static bool suits_boehm(const spl_curve *curve, const double *knots, size_t count, double snap)
{
    const spl_space *space = curve->space;
    return space && space->knots && !space->periodic && space->alpha == 0 && count > 0 &&
           knots[0] > spl_start(curve) && knots[count - 1] < spl_end(curve) &&
           rise_by_more(knots, count, snap);
}

static const spl_curve *snap_and_insert(spl_context *context, const spl_curve *curve,
                                        const double *knots, size_t count, double snap)
{
    double *sorted = spl_doubles(context, count);
    if (!sorted)
        return NULL;
    spl_locator locator = spl_locator_for(curve, "knots");
    for (size_t i = 0; i < count; i++)
        if (!snap_knot(context, &locator, snap, knots[i], i, &sorted[i]))
            return NULL;
    if (!spl_sort(context, sorted, count) || !check_room(context, curve, sorted, count))
        return NULL;
    return spl_insert(context, curve, sorted, count);
}

static const spl_curve *insert_knots(spl_context *context, const spl_curve *curve,
                                     const double *knots, size_t count,
                                     const spl_insert_options *options)
{
    if (!spl_check_reserved(context, options))
        return NULL;
    double snap = options ? options->snap : 0;
    if (!(snap >= 0))
        return spl_invalid(context, "out-of-range", "snap", SPL_NONE,
                           "\"snap\" is a distance between knots, so it cannot be negative.");
    if (!spl_check_point_count(context, (double)curve->point_count + (double)count, "knots") ||
        !spl_check_alpha_conversion(context, curve))
        return NULL;
    if (snap == 0)
        snap = SPL_ROUNDING * (spl_end(curve) - spl_start(curve));
    /* As a rule the knots are all new and in order, and then none needs snapping or more checks. */
    if (suits_boehm(curve, knots, count, snap)) {
        spl_new_knots added;
        if (!spl_place_knots(context, curve->space, knots, count, &added))
            return NULL;
        if (spl_are_clear_of_knots(&added, curve->space, snap))
            return spl_insert_by_boehm(context, curve, &added);
    }
    return snap_and_insert(context, curve, knots, count, snap);
}

spl_status spl_curve_insert_knots(spl_context *context, const spl_curve *curve, const double *knots,
                                  size_t count, const spl_insert_options *options,
                                  spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    return spl_leave_with_curve(context, mark, insert_knots(context, curve, knots, count, options),
                                result);
}

spl_status spl_space_insert_knots(spl_context *context, const spl_space *space, const double *knots,
                                  size_t count, const spl_insert_options *options,
                                  spl_refinement **result)
{
    spl_mark mark = spl_enter(context);
    const spl_curve *curve = spl_stand_in_curve(context, space);
    const spl_curve *refined = curve ? insert_knots(context, curve, knots, count, options) : NULL;
    return spl_leave_with_refinement(context, mark, space, refined, result);
}

static const spl_curve *insert_midpoints(spl_context *context, const spl_curve *curve,
                                         size_t midpoints)
{
    /* The cap keeps the power finite, and is far beyond any limit. */
    double parts = ldexp(1, (int)spl_min(midpoints, 1000));
    double total = (parts - 1) * (double)curve->span_count;
    if (!spl_check_point_count(context, (double)curve->point_count + total, "midpoints") ||
        !spl_check_alpha_conversion(context, curve))
        return NULL;
    double *knots = spl_doubles(context, (size_t)total);
    if (!knots)
        return NULL;
    size_t count = 0;
    for (size_t s = 0; s < curve->span_count; s++) {
        double from = curve->breaks[s], to = curve->breaks[s + 1];
        double previous = from;
        for (size_t i = 1; i < (size_t)parts; i++) {
            double knot = spl_step(from, to, i, (size_t)parts);
            /* A span that is only a few doubles wide has no room for them all. */
            if (knot > previous && knot < to) {
                knots[count++] = knot;
                previous = knot;
            }
        }
    }
    return spl_insert(context, curve, knots, count);
}

spl_status spl_curve_insert_midpoints(spl_context *context, const spl_curve *curve,
                                      size_t midpoints, spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    return spl_leave_with_curve(context, mark, insert_midpoints(context, curve, midpoints), result);
}

spl_status spl_space_insert_midpoints(spl_context *context, const spl_space *space,
                                      size_t midpoints, spl_refinement **result)
{
    spl_mark mark = spl_enter(context);
    const spl_curve *curve = spl_stand_in_curve(context, space);
    const spl_curve *refined = curve ? insert_midpoints(context, curve, midpoints) : NULL;
    return spl_leave_with_refinement(context, mark, space, refined, result);
}
