/*
 * The contacts of two monotone pieces, from the cheapest test to the dearest:
 *
 * 1. Pieces that share an end and lead away from it meet there alone.
 * 2. Each of the four ends is projected onto the other piece, which gives the endpoint contacts.
 * 3. Two rational pieces that coincide along some part go on doing so until one of them ends. So a
 *    range that they share lies between two endpoint contacts, and the gap is sampled there.
 * 4. Monotone pieces that share a long range meet nowhere else. All others are searched for
 *    crossings and touches (piece_pair.c). A short range rules out nothing, since it may be only
 *    two ends that nearly meet.
 *
 * Last, each contact is joined to the one before it if the pieces stay in contact between them.
 */
#include "intersect/contact.h"

#include "base/search.h"
#include "intersect/piece_pair.h"
#include "proximity/box_tree.h"

bool spl_make_contact_finder(spl_context *context, const spl_search_list *list, double tolerance,
                             spl_contact_finder *finder)
{
    *finder = (spl_contact_finder){
        .list = list,
        .tolerance =
            fmin(fmax(tolerance * list->unit, spl_rounding_error(list)), SPL_WIDEST_SEARCH),
        .contacts = spl_make_array(context, sizeof(spl_contact)),
        .shared_ranges = spl_make_array(context, sizeof(spl_shared_range))};
    return finder->contacts && finder->shared_ranges &&
           spl_make_projector(context, list, &finder->projector);
}

/* The largest difference in a coordinate between a point and a chord's start (u = 0) or end (1). */
static double gap_to_end(const spl_chord *chord, double u, const double *point, size_t d)
{
    double gap[SPL_MAX_DIMENSION];
    spl_move(chord->start, u, chord->along, d, gap);
    spl_subtract(gap, point, d, gap);
    return spl_largest(gap, d);
}

/* 1. A common end */

/* Whether an end of one piece is an end of the other, to rounding. `common` gets those ends. */
static bool find_common_end(const spl_piece_pair *pair, spl_contact *common)
{
    /* Neighbours on a curve are the usual case, so the end of the first is tried first. */
    static const double ends[4][2] = {{1, 0}, {0, 1}, {1, 1}, {0, 0}};
    const spl_chord *first = &pair->hulls[0].chord, *second = &pair->hulls[1].chord;
    for (size_t k = 0; k < 4; k++) {
        double point[SPL_MAX_DIMENSION];
        spl_move(second->start, ends[k][1], second->along, pair->dimension, point);
        double gap = gap_to_end(first, ends[k][0], point, pair->dimension);
        if (gap <= spl_rounding_error(pair->finder->list)) {
            *common = (spl_contact){.pieces = {pair->pieces[0], pair->pieces[1]},
                                    .u = {ends[k][0], ends[k][1]},
                                    .gap = gap};
            return true;
        }
    }
    return false;
}

/* Whether a piece always advances along a unit vector, and by clearly more than the tolerance. */
static bool advances_along(const spl_piece_pair *pair, size_t side, const double *axis)
{
    const double least_cosine = 0.01;
    /* A piece that is not well longer than a contact's width may lie wholly inside the contact. */
    double least_advance = 2 * spl_contact_width(pair->finder);
    const spl_hull *hull = &pair->hulls[side];
    return spl_dot(hull->chord.along, axis, pair->dimension) > least_advance &&
           spl_least_cosine(hull->rows, hull->degree, axis, pair->dimension) >= least_cosine;
}

/* Whether two pieces leave their common end on opposite sides of a plane, and never come back. */
static bool lead_apart(const spl_piece_pair *pair, const spl_contact *common)
{
    size_t d = pair->dimension;
    /* 1 if one piece arrives where the other leaves, and −1 if both arrive or both leave. */
    double sense = common->u[0] != common->u[1] ? 1 : -1;
    double first[SPL_MAX_DIMENSION], second[SPL_MAX_DIMENSION], normal[SPL_MAX_DIMENSION];
    spl_normalize(pair->hulls[0].chord.along, d, first);
    spl_normalize(pair->hulls[1].chord.along, d, second);
    spl_move(first, sense, second, d, normal);
    spl_normalize(normal, d, normal);
    if (!advances_along(pair, 0, normal))
        return false;
    spl_scale(sense, normal, d, normal);
    return advances_along(pair, 1, normal);
}

/* A common end is an endpoint contact of each piece. */
static bool keep_common_end(spl_context *context, const spl_piece_pair *pair, spl_contact common)
{
    common.is_endpoint = true;
    for (size_t side = 0; side < 2; side++) {
        common.endpoint_side = side;
        common.joins_previous = side == 1;
        if (!spl_keep_contact(context, pair, &common))
            return false;
    }
    return true;
}

/* 2. Endpoint contacts */

/* Keeps the start (`end` 0) or the end (1) of one side's piece, if it is on the other piece. */
static bool try_endpoint(spl_context *context, const spl_piece_pair *pair, size_t side, size_t end)
{
    const spl_hull *own = &pair->hulls[side], *other = &pair->hulls[1 - side];
    size_t d = pair->dimension;
    double tolerance = pair->finder->tolerance, point[SPL_MAX_DIMENSION];
    spl_row_point(own->rows + end * own->degree * (d + 1), d, point);
    /* These quick tests only save a projection. The factors of 2 are margins for their rounding. */
    if (spl_squared_box_gap(other->box, point, point, d) > 2 * tolerance * tolerance ||
        spl_chord_distance(&other->chord, point, d) > other->sag + 2 * tolerance)
        return true;

    /* A point on an end of the other piece is put there exactly, as a projection might not. */
    double nearer_end = spl_chord_share(&other->chord, point, d) > 0.5 ? 1 : 0;
    spl_contact contact = {.pieces = {pair->pieces[0], pair->pieces[1]},
                           .gap = gap_to_end(&other->chord, nearer_end, point, d)};
    contact.u[side] = (double)end;
    contact.u[1 - side] = nearer_end;
    if (contact.gap > 4 * DBL_EPSILON &&
        !spl_project_across(context, pair, side, (double)end, &contact))
        return false;
    contact.is_endpoint = true;
    contact.endpoint_side = side;
    return spl_keep_contact(context, pair, &contact);
}

static bool find_endpoint_contacts(spl_context *context, const spl_piece_pair *pair)
{
    for (size_t side = 0; side < 2; side++)
        for (size_t end = 0; end < 2; end++)
            if (!try_endpoint(context, pair, side, end))
                return false;
    return true;
}

/* 3. A shared range */

/*
 * Estimates the widest gap between the pieces from contact `a` to contact `b`, by sampling it.
 *
 * The samples start just off the middle, and step by the golden ratio. That spreads them evenly,
 * and avoids simple shares such as 1/2, where symmetric pieces may happen to cross. So if the first
 * two show only rounding error, the pieces are taken to coincide. Sampling also stops at a gap of
 * over twice the tolerance, which is wider than any caller accepts.
 */
static bool sample_widest_gap(spl_context *context, const spl_piece_pair *pair,
                              const spl_contact *a, const spl_contact *b, double *widest)
{
    const size_t least_samples = 2, most_samples = 8;
    const double golden_step = 0.618034;
    double share = 0.507;
    *widest = spl_greater(a->gap, b->gap);
    for (size_t k = 0; k < most_samples; k++) {
        if (k >= least_samples && *widest <= spl_rounding_error(pair->finder->list))
            break;
        spl_contact between;
        if (!spl_project_across(context, pair, 0, spl_between(a->u[0], b->u[0], share), &between))
            return false;
        *widest = spl_greater(*widest, between.gap);
        if (*widest > 2 * pair->finder->tolerance)
            break;
        share = fmod(share + golden_step, 1);
    }
    return true;
}

/*
 * The first and the last endpoint contact among the sorted contacts from number `start` on. Of
 * several at one place on the first piece, the one with the least gap is taken.
 */
static spl_shared_range outermost_endpoints(const spl_contact_finder *finder, size_t start)
{
    while (!spl_contact_at(finder, start)->is_endpoint)
        start++;
    spl_shared_range range = {.first = start, .last = start};
    for (size_t k = start + 1; k < finder->contacts->count; k++) {
        const spl_contact *contact = spl_contact_at(finder, k);
        if (!contact->is_endpoint)
            continue;
        const spl_contact *first = spl_contact_at(finder, range.first);
        const spl_contact *last = spl_contact_at(finder, range.last);
        if (contact->u[0] == first->u[0] && contact->gap < first->gap)
            range.first = k;
        if (contact->u[0] > last->u[0] || (contact->u[0] == last->u[0] && contact->gap < last->gap))
            range.last = k;
    }
    return range;
}

struct range_size {
    double length; /* The distance between the range's ends, or 0 if there is no range. */
    double widest_gap;
};

/* Measures the range between the outermost endpoint contacts, if the pieces run together there. */
static bool measure_shared_range(spl_context *context, const spl_piece_pair *pair, size_t start,
                                 struct range_size *size)
{
    const spl_contact_finder *finder = pair->finder;
    *size = (struct range_size){0};
    if (finder->contacts->count < start + 2)
        return true;
    spl_shared_range range = outermost_endpoints(finder, start);
    const spl_contact *first = spl_contact_at(finder, range.first);
    const spl_contact *last = spl_contact_at(finder, range.last);
    double distance = spl_lesser(spl_contact_distance(finder, first, last, 0),
                                 spl_contact_distance(finder, first, last, 1));
    if (distance <= spl_rounding_error(finder->list))
        return true;
    if (!sample_widest_gap(context, pair, first, last, &size->widest_gap))
        return false;
    if (size->widest_gap > finder->tolerance)
        return true;
    size->length = distance;
    return true;
}

/* A range holds the numbers of its contacts, so it is kept only after they were last sorted. */
static bool keep_shared_range(spl_context *context, const spl_contact_finder *finder, size_t start,
                              double widest_gap)
{
    spl_shared_range range = outermost_endpoints(finder, start);
    range.widest_gap = widest_gap;
    return spl_push(context, finder->shared_ranges, &range);
}

/* The whole */

/* Sorts the contacts from number `start` on along the first piece. */
static bool sort_contacts(spl_context *context, const spl_contact_finder *finder, size_t start)
{
    size_t count = finder->contacts->count - start;
    return count < 2 || spl_sort_by(context, spl_contact_at(finder, start), count,
                                    sizeof(spl_contact), offsetof(spl_contact, u));
}

/*
 * Sets `joins_previous` on the contacts from number `start` on. The two ends of a long shared range
 * stay in separate groups for now: overlap.c uses the group at each end to find the next range of a
 * chain, and unites the two afterward.
 */
static bool join_contacts(spl_context *context, const spl_piece_pair *pair, size_t start,
                          bool has_long_range)
{
    const spl_contact_finder *finder = pair->finder;
    for (size_t k = start + 1; k < finder->contacts->count; k++) {
        const spl_contact *previous = spl_contact_at(finder, k - 1);
        spl_contact *contact = spl_contact_at(finder, k);
        contact->joins_previous =
            spl_contact_distance(finder, previous, contact, 0) <= spl_contact_width(finder);
        if (contact->joins_previous || has_long_range)
            continue;
        double widest;
        if (!sample_widest_gap(context, pair, previous, contact, &widest))
            return false;
        /* The margin keeps rounding from cutting a contact whose gap is just the tolerance. */
        contact->joins_previous = widest <= 1.01 * finder->tolerance;
    }
    return true;
}

bool spl_find_contacts(spl_context *context, const spl_contact_finder *finder, size_t first,
                       size_t second)
{
    const spl_search_list *list = finder->list;
    if (!spl_charge(context, 100 + 10 * list->highest_degree * list->pieces.dimension))
        return false;
    spl_piece_pair pair;
    spl_set_piece_pair(finder, first, second, &pair);

    spl_contact common;
    if (find_common_end(&pair, &common) && lead_apart(&pair, &common)) {
        bool are_neighbours =
            second == first + 1 && spl_piece_at(&list->pieces, second)->continuity >= 0;
        return are_neighbours || keep_common_end(context, &pair, common);
    }
    size_t start = finder->contacts->count;
    struct range_size shared;
    if (!find_endpoint_contacts(context, &pair) || !sort_contacts(context, finder, start) ||
        !measure_shared_range(context, &pair, start, &shared))
        return false;
    bool has_long_range = shared.length > spl_contact_width(finder);
    if (!has_long_range &&
        (!spl_find_inner_contacts(context, &pair) || !sort_contacts(context, finder, start)))
        return false;
    if (shared.length > 0 && !keep_shared_range(context, finder, start, shared.widest_gap))
        return false;
    return join_contacts(context, &pair, start, has_long_range);
}
