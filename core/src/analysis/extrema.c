/*
 * Local extrema, by peak detection with hysteresis. Each point of the profile has a value that is
 * known only to within its noise. A walk along the profile keeps the point that is surely highest
 * so far, and takes it for a maximum once a later point is surely lower. Then it looks for a
 * minimum in the same way. So minima and maxima take turns, and rounding makes none. The extremum
 * stands for all the points around it that may be as high.
 *
 * Here `sign` is 1 for a maximum and −1 for a minimum, and "high" means far in that direction.
 */
#include <splined/measure.h>

#include "analysis/profile.h"
#include "base/check.h"
#include "base/search.h"
#include "base/vector.h"

static double surely_reaches(const spl_profile_point *point, int sign)
{
    return sign * point->value - point->noise;
}

static double may_reach(const spl_profile_point *point, int sign)
{
    return sign * point->value + point->noise;
}

static bool is_surely_lower(const spl_profile_point *point, const spl_profile_point *than, int sign)
{
    return may_reach(point, sign) < surely_reaches(than, sign);
}

/* The index of the point that is surely highest, among `count`. */
static size_t find_highest(const spl_profile_point *points, size_t count, int sign)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        if (surely_reaches(&points[i], sign) > surely_reaches(&points[best], sign))
            best = i;
    return best;
}

static bool are_level(const spl_profile_point *points, size_t count)
{
    return !is_surely_lower(points + find_highest(points, count, -1),
                            points + find_highest(points, count, 1), 1);
}

/* The profile */

static bool add_points(spl_context *context, const spl_curve *curve, size_t span,
                       const spl_extrema_options *options, spl_array *profile)
{
    if (options->of == SPL_QUANTITY_SPEED)
        return spl_profile_speed(context, curve, span, profile);
    if (options->of == SPL_QUANTITY_CURVATURE)
        return spl_profile_curvature(context, curve, span, profile);
    return spl_profile_coordinate(context, curve, span, options->coordinate, profile);
}

static bool add_span(spl_context *context, const spl_curve *curve, size_t span, const void *options,
                     spl_array *profile)
{
    size_t first = profile->count;
    if (!add_points(context, curve, span, options, profile))
        return false;
    size_t count = profile->count - first;
    if (count == 0)
        return true;
    spl_profile_point *points = (spl_profile_point *)profile->items + first;
    spl_point_kind kind = are_level(points, count) ? SPL_AT_FLAT : SPL_AT_BREAK;
    spl_promote(&points[0], kind);
    spl_promote(&points[count - 1], kind);
    return true;
}

static const spl_array *make_profile(spl_context *context, const spl_curve *curve,
                                     const spl_extrema_options *options)
{
    spl_array *profile = spl_make_profile(context, curve, add_span, options);
    if (!profile)
        return NULL;
    /* A curve that moves only by rounding has no curvature. */
    if (profile->count == 0 && !spl_push(context, profile, &(spl_profile_point){0}))
        return NULL;
    if (!spl_is_periodic(curve)) {
        spl_profile_point *points = profile->items;
        spl_promote(&points[0], SPL_AT_END);
        spl_promote(&points[profile->count - 1], SPL_AT_END);
    }
    return profile;
}

/* The walk */

struct walk {
    const spl_curve *curve;
    const spl_array *profile;
    spl_array *minima, *maxima, *singular;
};

/* An index past the last point goes around again. */
static const spl_profile_point *point_at(const struct walk *walk, size_t index)
{
    return (const spl_profile_point *)walk->profile->items + index % walk->profile->count;
}

/* A periodic curve's seam counts as its start. */
static double wrap(const spl_curve *curve, double t)
{
    return spl_is_periodic(curve) && t >= spl_end(curve) ? spl_start(curve) : t;
}

/*
 * Moves one end of an extremum's points towards the `best` of them, out of any span that seems flat
 * only because its noise is far greater. The extremum's value need not occur on such a span.
 */
static size_t leave_noisy_flat(const struct walk *walk, size_t end, size_t best)
{
    if (point_at(walk, end)->kind != SPL_AT_FLAT)
        return end;
    const spl_profile_point *point = point_at(walk, best);
    double allowed = SPL_MOST_BORROWED_NOISE * point->noise;
    while (end != best && fabs(point_at(walk, end)->value - point->value) > allowed)
        end = end < best ? end + 1 : end - 1;
    return end;
}

/* Adds the extremum at point `best`. On a periodic curve, that index is past the first turn. */
static bool add_extremum(spl_context *context, const struct walk *walk, size_t best, int sign)
{
    const spl_profile_point *point = point_at(walk, best);
    size_t last = spl_is_periodic(walk->curve) ? SPL_NONE : walk->profile->count - 1;
    size_t from = best, to = best;
    while (from > 0 && !is_surely_lower(point_at(walk, from - 1), point, sign))
        from--;
    while (to < last && !is_surely_lower(point_at(walk, to + 1), point, sign))
        to++;
    if (!spl_charge(context, 20 * (to + 1 - from)))
        return false;
    if (isinf(point->value))
        return true;
    from = leave_noisy_flat(walk, from, best);
    to = leave_noisy_flat(walk, to, best);
    size_t count = to + 1 - from;
    double t = spl_representative(walk->curve, walk->profile, from % walk->profile->count, count);
    spl_extremum extremum = {.t = wrap(walk->curve, t), .value = point->value};
    return spl_push(context, sign > 0 ? walk->maxima : walk->minima, &extremum);
}

/* Walks from point `best`, which is the highest so far, to point `last`. */
static bool walk_from(spl_context *context, const struct walk *walk, size_t best, int sign,
                      size_t last)
{
    for (size_t i = best + 1; i <= last; i++) {
        const spl_profile_point *point = point_at(walk, i), *highest = point_at(walk, best);
        if (is_surely_lower(point, highest, sign)) {
            if (!add_extremum(context, walk, best, sign))
                return false;
            sign = -sign;
            best = i;
        } else if (surely_reaches(point, sign) > surely_reaches(highest, sign)) {
            best = i;
        }
        if (!spl_charge(context, 10))
            return false;
    }
    /* A periodic walk has come back to the maximum that it began with. */
    return spl_is_periodic(walk->curve) || add_extremum(context, walk, best, sign);
}

/* 1 if the first change that is more than rounding is a fall, and −1 if it is a rise. */
static int first_sign(const struct walk *walk)
{
    const spl_profile_point *highest = point_at(walk, 0), *lowest = highest;
    for (const spl_profile_point *point = highest; !is_surely_lower(lowest, highest, 1); point++) {
        if (surely_reaches(point, 1) > surely_reaches(highest, 1))
            highest = point;
        if (surely_reaches(point, -1) > surely_reaches(lowest, -1))
            lowest = point;
    }
    return highest < lowest ? 1 : -1;
}

static bool find_extrema(spl_context *context, const struct walk *walk)
{
    const spl_curve *curve = walk->curve;
    const spl_profile_point *points = walk->profile->items;
    size_t count = walk->profile->count;
    size_t highest = find_highest(points, count, 1);
    if (!spl_charge(context, 10 * count))
        return false;
    if (are_level(points, count)) {
        spl_extremum both = {spl_between(spl_start(curve), spl_end(curve), 0.5),
                             points[highest].value};
        return spl_push(context, walk->minima, &both) && spl_push(context, walk->maxima, &both);
    }
    if (!spl_is_periodic(curve))
        return walk_from(context, walk, 0, first_sign(walk), count - 1);
    size_t offset = offsetof(spl_extremum, t);
    return walk_from(context, walk, count + highest, 1, 2 * count + highest) &&
           spl_sort_by(context, walk->minima->items, walk->minima->count, sizeof(spl_extremum),
                       offset) &&
           spl_sort_by(context, walk->maxima->items, walk->maxima->count, sizeof(spl_extremum),
                       offset);
}

static bool find_singular(spl_context *context, const struct walk *walk)
{
    spl_array *singular = walk->singular;
    for (size_t i = 0; i < walk->profile->count; i++) {
        const spl_profile_point *point = point_at(walk, i);
        if (isinf(point->value) &&
            !spl_push(context, singular, &(double){wrap(walk->curve, point->t)}))
            return false;
    }
    if (singular->count == 0)
        return true;
    if (!spl_sort(context, singular->items, singular->count))
        return false;
    singular->count = spl_unique(singular->items, singular->count);
    return true;
}

/* The result */

struct extrema_object {
    spl_extrema extrema;
    spl_extremum entries[]; /* The minima and the maxima. The singular parameters follow. */
};

/* Copies a list, and gives the first of its highest entries, or NULL if it has none. */
static const spl_extremum *copy_list(const spl_array *list, int sign, spl_extremum *copy)
{
    const spl_extremum *entries = list->items, *best = NULL;
    for (size_t i = 0; i < list->count; i++) {
        copy[i] = entries[i];
        if (!best || sign * copy[i].value > sign * best->value)
            best = &copy[i];
    }
    return best;
}

static const spl_extrema *keep_extrema(spl_context *context, const struct walk *walk)
{
    size_t number_count = 2 * (walk->minima->count + walk->maxima->count) + walk->singular->count;
    if (!spl_check_number_count(context, (double)number_count, "curve"))
        return NULL;
    struct extrema_object *object =
        spl_make_object(context, sizeof *object + number_count * sizeof(double), NULL);
    if (!object)
        return NULL;
    spl_extremum *minima = object->entries, *maxima = minima + walk->minima->count;
    double *singular = (double *)(maxima + walk->maxima->count);
    spl_copy(walk->singular->items, walk->singular->count, singular);
    const spl_extremum *greatest = copy_list(walk->maxima, 1, maxima);
    object->extrema = (spl_extrema){.minimum_count = walk->minima->count,
                                    .minima = minima,
                                    .maximum_count = walk->maxima->count,
                                    .maxima = maxima,
                                    .singular_count = walk->singular->count,
                                    .singular = singular,
                                    .least = copy_list(walk->minima, -1, minima),
                                    .greatest = walk->singular->count == 0 ? greatest : NULL};
    return &object->extrema;
}

static bool check_options(spl_context *context, const spl_curve *curve,
                          const spl_extrema_options *options)
{
    if (!spl_check_reserved(context, options) ||
        !spl_check_enum(context, options->of, SPL_QUANTITY_CURVATURE, "of"))
        return false;
    if (options->of != SPL_QUANTITY_COORDINATE && options->coordinate != 0)
        return spl_invalid(context, "conflict", "coordinate", SPL_NONE,
                           "Speed and curvature belong to the whole curve. Leave out "
                           "\"coordinate\".");
    return spl_check_coordinate(context, curve, options->coordinate);
}

static const spl_extrema *extrema(spl_context *context, const spl_curve *curve,
                                  const spl_extrema_options *options)
{
    if (!check_options(context, curve, options))
        return NULL;
    struct walk walk = {.curve = curve,
                        .minima = spl_make_array(context, sizeof(spl_extremum)),
                        .maxima = spl_make_array(context, sizeof(spl_extremum)),
                        .singular = spl_make_array(context, sizeof(double))};
    if (!walk.minima || !walk.maxima || !walk.singular)
        return NULL;
    walk.profile = make_profile(context, curve, options);
    bool ok = walk.profile && find_extrema(context, &walk) && find_singular(context, &walk);
    return ok ? keep_extrema(context, &walk) : NULL;
}

spl_status spl_curve_extrema(spl_context *context, const spl_curve *curve,
                             const spl_extrema_options *options, spl_extrema **result)
{
    spl_mark mark = spl_enter(context);
    spl_extrema_options given = options ? *options : (spl_extrema_options){0};
    *result = spl_leave_with(context, mark, extrema(context, curve, &given));
    return spl_status_of(context);
}

void spl_extrema_destroy(spl_extrema *extrema)
{
    spl_release(extrema);
}
