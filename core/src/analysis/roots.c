/*
 * Where a coordinate has a value. A point of the profile counts as zero if it is within its noise.
 * The coordinate is monotone between neighbours, so it is zero to rounding all along a run of such
 * points. Each run is one root, or an interval if it has a whole span that stays on the value. That
 * makes one root of a touch, whether rounding has turned it into a near miss or into two crossings.
 */
#include <splined/measure.h>

#include "analysis/profile.h"
#include "base/check.h"
#include "base/vector.h"

static bool is_zero(const spl_profile_point *point)
{
    return point->kind == SPL_AT_FLAT || fabs(point->value) <= point->noise;
}

/*
 * Makes the two sides of a break at which the curve is continuous agree on whether it is a root.
 * The side with the smaller numbers decides. If the signs differ, the other side is a root.
 */
static void reconcile(spl_profile_point *left, spl_profile_point *right)
{
    spl_profile_point *coarse = left->noise > right->noise ? left : right;
    spl_profile_point *fine = coarse == left ? right : left;
    fine->noise = fmin(coarse->noise, SPL_MOST_BORROWED_NOISE * fine->noise);
    bool changes_sign = (left->value < 0) != (right->value < 0);
    coarse->noise = changes_sign || is_zero(fine) ? INFINITY : 0;
}

static void mark_break(spl_profile_point *point)
{
    spl_promote(point, point->value == 0 ? SPL_AT_ZERO : SPL_AT_BREAK);
}

struct level {
    size_t coordinate;
    double value;
};

static bool add_span(spl_context *context, const spl_curve *curve, size_t span, const void *data,
                     spl_array *profile)
{
    const struct level *level = data;
    size_t first = profile->count;
    if (!spl_profile_difference(context, curve, span, level->coordinate, level->value, profile))
        return false;
    spl_profile_point *points = profile->items;
    mark_break(&points[first]);
    mark_break(&points[profile->count - 1]);
    if (span > 0 && spl_continuity_at(curve, span) >= 0)
        reconcile(&points[first - 1], &points[first]);
    return true;
}

static const spl_array *make_profile(spl_context *context, const spl_curve *curve,
                                     struct level level)
{
    spl_array *profile = spl_make_profile(context, curve, add_span, &level);
    if (!profile)
        return NULL;
    spl_profile_point *start = profile->items, *end = start + profile->count - 1;
    if (spl_continuity_at(curve, 0) >= 0)
        reconcile(end, start);
    spl_promote(start, SPL_AT_END);
    spl_promote(end, SPL_AT_END);
    return profile;
}

struct findings {
    spl_array *roots;
    spl_array *intervals; /* Both ends of each, as doubles. */
};

static double last_of(const spl_array *numbers)
{
    return numbers->count > 0 ? ((const double *)numbers->items)[numbers->count - 1] : -INFINITY;
}

/* Parameters far from zero are coarse, so that neighbouring runs may round to the same one. */
static bool add_root(spl_context *context, const struct findings *findings, double t)
{
    bool is_new = t > last_of(findings->roots) && t > last_of(findings->intervals);
    return !is_new || spl_push(context, findings->roots, &t);
}

static bool add_interval(spl_context *context, const struct findings *findings, double from,
                         double to)
{
    if (last_of(findings->roots) >= from)
        findings->roots->count--;
    if (last_of(findings->intervals) >= from)
        findings->intervals->count--;
    else if (!spl_push(context, findings->intervals, &from))
        return false;
    return spl_push(context, findings->intervals, &to);
}

/* Adds the run of zeros from point `first` up to point `end`. */
static bool add_run(spl_context *context, const spl_curve *curve, const spl_array *profile,
                    size_t first, size_t end, const struct findings *findings)
{
    const spl_profile_point *points = profile->items;
    size_t from = first, to = end - 1;
    while (from < end && points[from].kind != SPL_AT_FLAT)
        from++;
    if (from == end)
        return add_root(context, findings, spl_representative(curve, profile, first, end - first));
    while (points[to].kind != SPL_AT_FLAT)
        to--;
    return add_interval(context, findings, points[from].t, points[to].t);
}

static bool add_runs(spl_context *context, const spl_curve *curve, const spl_array *profile,
                     const struct findings *findings)
{
    const spl_profile_point *points = profile->items;
    for (size_t first = 0; first < profile->count;) {
        size_t end = first;
        while (end < profile->count && is_zero(&points[end]))
            end++;
        if (end > first && !add_run(context, curve, profile, first, end, findings))
            return false;
        if (!spl_charge(context, 5 * (end + 1 - first)))
            return false;
        first = end + 1;
    }
    return true;
}

/* Lists a root on a periodic curve's seam once, at the start, unless an interval has the seam. */
static void count_seam_once(const spl_curve *curve, const struct findings *findings)
{
    double *roots = findings->roots->items;
    const double *intervals = findings->intervals->items;
    size_t count = findings->roots->count;
    size_t first = count > 0 && roots[0] == spl_start(curve) ? 1 : 0;
    size_t end = last_of(findings->roots) == spl_end(curve) ? count - 1 : count;
    if (end - first == count)
        return;
    bool is_in_interval =
        findings->intervals->count > 0 &&
        (intervals[0] == spl_start(curve) || last_of(findings->intervals) == spl_end(curve));
    size_t kept = is_in_interval ? 0 : 1;
    memmove(roots + kept, roots + first, (end - first) * sizeof *roots);
    if (kept > 0)
        roots[0] = spl_start(curve);
    findings->roots->count = kept + end - first;
}

struct roots_object {
    spl_roots roots;
    double numbers[];
};

static const spl_roots *keep_findings(spl_context *context, const struct findings *findings)
{
    size_t count = findings->roots->count, end_count = findings->intervals->count;
    if (!spl_check_number_count(context, (double)count + (double)end_count, "curve"))
        return NULL;
    struct roots_object *object =
        spl_make_object(context, sizeof *object + (count + end_count) * sizeof(double), NULL);
    if (!object)
        return NULL;
    spl_copy(findings->roots->items, count, object->numbers);
    spl_copy(findings->intervals->items, end_count, object->numbers + count);
    object->roots = (spl_roots){.count = count,
                                .t = object->numbers,
                                .interval_count = end_count / 2,
                                .intervals = object->numbers + count};
    return &object->roots;
}

static const spl_roots *roots(spl_context *context, const spl_curve *curve, size_t coordinate,
                              double value)
{
    if (!spl_check_coordinate(context, curve, coordinate))
        return NULL;
    if (!isfinite(value))
        return spl_invalid(context, "not-finite", "value", SPL_NONE,
                           "The value is NaN or infinite. Every number must be finite.");
    struct findings findings = {.roots = spl_make_array(context, sizeof(double)),
                                .intervals = spl_make_array(context, sizeof(double))};
    if (!findings.roots || !findings.intervals)
        return NULL;
    const spl_array *profile = make_profile(context, curve, (struct level){coordinate, value});
    if (!profile || !add_runs(context, curve, profile, &findings))
        return NULL;
    if (spl_is_periodic(curve))
        count_seam_once(curve, &findings);
    return keep_findings(context, &findings);
}

spl_status spl_curve_roots(spl_context *context, const spl_curve *curve, size_t coordinate,
                           double value, spl_roots **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, roots(context, curve, coordinate, value));
    return spl_status_of(context);
}

void spl_roots_destroy(spl_roots *roots)
{
    spl_release(roots);
}
