/*
 * The chords give a crossing to within the tolerance, and Newton's method then gives it to
 * rounding.
 */
#include "overlay/junction.h"

#include "base/vector.h"

/* In welding distances. At a shallow crossing, the sources are welded for a long way. */
static const double LONGEST_SLIDE = 100;

/* A curve is continued by at most this share of its parameter, to reach a crossing past its end. */
static const double MOST_EXTRAPOLATION = 0.01;

double spl_align_places(const spl_sources *sources, spl_source_place *a, spl_source_place *b)
{
    if (!spl_is_at_end(b))
        return spl_approach(sources, a->point, 0, 1, b);
    if (!spl_is_at_end(a))
        return spl_approach(sources, b->point, 0, 1, a);
    return spl_distance(a->point, b->point, 2);
}

static bool is_in_reach(const spl_source_place *place, double u)
{
    return place->source->degree == 1 ? isfinite(u)
                                      : fabs(u - spl_clamp_share(u)) <= MOST_EXTRAPOLATION;
}

bool spl_converge_places(const spl_sources *sources, spl_source_place *a, spl_source_place *b)
{
    enum { MOST_STEPS = 8 };
    double distance = spl_distance(a->point, b->point, 2);
    for (size_t i = 0; i < MOST_STEPS && distance > 0; i++) {
        double gap[2];
        spl_subtract(b->point, a->point, 2, gap);
        double determinant = spl_cross_2d(a->velocity, b->velocity);
        double u = a->u + spl_cross_2d(gap, b->velocity) / determinant;
        double v = b->u + spl_cross_2d(gap, a->velocity) / determinant;
        if (!is_in_reach(a, u) || !is_in_reach(b, v))
            break;
        spl_source_place next_a = spl_place_at(sources, a->source, u),
                         next_b = spl_place_at(sources, b->source, v);
        double next_distance = spl_distance(next_a.point, next_b.point, 2);
        if (!(next_distance < distance))
            break;
        *a = next_a;
        *b = next_b;
        distance = next_distance;
    }
    return distance <= sources->rounding;
}

/* Whether an end of a stretch may move to a place: not far, nor much past its source's end. */
static bool may_slide(const spl_sources *sources, const spl_source_place *from,
                      const spl_source_place *to)
{
    double beyond = fabs(to->u - spl_clamp_share(to->u)) * spl_norm(to->velocity, 2);
    return beyond <= sources->welding &&
           spl_distance(from->point, to->point, 2) <= LONGEST_SLIDE * sources->welding;
}

static bool slide_to_crossing(const spl_sources *sources, spl_stretch *before, spl_stretch *after)
{
    spl_source_place a = before->end, b = after->start;
    if (!spl_converge_places(sources, &a, &b) || !may_slide(sources, &before->end, &a) ||
        !may_slide(sources, &after->start, &b))
        return false;
    bool keep_their_ways =
        (before->start.u < a.u) == before->is_forward && (b.u < after->end.u) == after->is_forward;
    if (!keep_their_ways)
        return false;
    before->end = a;
    after->start = b;
    return true;
}

/* Each coordinate comes from the curve on which it changes less, so a level line stays level. */
static void set_crossing(const spl_source_place *a, const spl_source_place *b, double corner[2])
{
    bool a_is_steeper =
        fabs(a->velocity[0] * b->velocity[1]) < fabs(a->velocity[1] * b->velocity[0]);
    corner[0] = (a_is_steeper ? a : b)->point[0];
    corner[1] = (a_is_steeper ? b : a)->point[1];
}

/* A line is still a line if its end moves, and an end of a source is a point that the user gave. */
static int firmness(const spl_source_place *place)
{
    return 2 * (place->source->degree > 1) + spl_is_at_end(place);
}

void spl_join_stretches(const spl_sources *sources, spl_stretch *before, spl_stretch *after)
{
    if (after->entry == SPL_ENTRY_PINNED)
        return;
    const spl_source_place *a = &before->end, *b = &after->start;
    double gap = spl_align_places(sources, &before->end, &after->start);
    if (gap <= sources->rounding && (spl_is_at_end(a) || spl_is_at_end(b)))
        spl_copy((spl_is_at_end(a) ? a : b)->point, 2, after->corner);
    else if (after->entry == SPL_ENTRY_JUNCTION && slide_to_crossing(sources, before, after))
        set_crossing(a, b, after->corner);
    else if (gap > 2 * sources->welding)
        spl_combine(0.5, a->point, 0.5, b->point, 2, after->corner);
    else
        spl_copy((firmness(a) >= firmness(b) ? a : b)->point, 2, after->corner);
}
