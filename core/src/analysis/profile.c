/* What all profiles share. */
#include "analysis/profile.h"

#include "base/roots.h"
#include "base/search.h"
#include "base/vector.h"

/* A turn this near to an end of [0, 1] is that end, moved by rounding. */
static const double END_MARGIN = 1e-11;

spl_array *spl_make_profile(spl_context *context, const spl_curve *curve,
                            spl_span_profiler *add_span, const void *data)
{
    spl_array *profile = spl_make_array(context, sizeof(spl_profile_point));
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0; profile && s < curve->span_count; s++) {
        if (!add_span(context, curve, s, data, profile))
            return NULL;
        spl_rewind(context, mark);
    }
    return profile;
}

const double *spl_find_turns(spl_context *context, const spl_polynomial *slopes, size_t count,
                             size_t *length)
{
    size_t room = 2;
    for (size_t i = 0; i < count; i++) {
        if (!slopes[i].rows)
            return NULL;
        room += slopes[i].degree;
    }
    double *turns = spl_doubles(context, room);
    if (!turns)
        return NULL;
    size_t end = 1;
    for (size_t i = 0; i < count; i++) {
        size_t found;
        if (!spl_find_roots(context, slopes[i].rows, slopes[i].degree, 1, turns + end, &found))
            return NULL;
        end += found;
    }
    turns[0] = 0;
    *length = 1;
    for (size_t i = 1; i < end; i++)
        if (turns[i] > END_MARGIN && turns[i] < 1 - END_MARGIN)
            turns[(*length)++] = turns[i];
    turns[(*length)++] = 1;
    return count < 2 || spl_sort(context, turns, *length) ? turns : NULL;
}

double spl_representative(const spl_curve *curve, const spl_array *profile, size_t first,
                          size_t count)
{
    const spl_profile_point *points = profile->items;
    size_t from = first, to = first;
    for (size_t step = 1; step < count; step++) {
        size_t i = (first + step) % profile->count;
        if (points[i].kind > points[from].kind)
            from = i;
        if (points[i].kind == points[from].kind)
            to = i;
    }
    if (from <= to)
        return spl_between(points[from].t, points[to].t, 0.5);
    double past_seam = ((points[to].t - spl_start(curve)) - (spl_end(curve) - points[from].t)) / 2;
    return past_seam + (past_seam < 0 ? spl_end(curve) : spl_start(curve));
}

bool spl_check_coordinate(spl_context *context, const spl_curve *curve, size_t coordinate)
{
    return coordinate < curve->dimension ||
           spl_invalid(context, "out-of-range", "coordinate", SPL_NONE,
                       "The curve has no such coordinate. They count from 0, so give at most %zu.",
                       curve->dimension - 1);
}
