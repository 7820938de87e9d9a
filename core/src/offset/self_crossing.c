/* Tries the pairs of pieces that lie close, and stops at the first contact that closes a loop. */
#include "offset/self_crossing.h"

#include "curve/gap.h"
#include "intersect/contact.h"
#include "proximity/box_tree.h"

struct search {
    spl_search_list list;
    spl_contact_finder finder;
    double least_loop;
    double *lengths; /* Of the polygon through the pieces' ends, up to each piece and in all. */
    size_t work;     /* Of goes_away, on the pair in hand. */
    bool closed;
    const spl_contact *crossing; /* Or NULL. */
};

static bool measure_polygon(spl_context *context, struct search *search)
{
    const spl_search_list *list = &search->list;
    size_t count = spl_piece_count(&list->pieces), d = list->pieces.dimension;
    search->lengths = spl_doubles(context, count + 1);
    if (!search->lengths)
        return false;
    double length = 0, start[SPL_MAX_DIMENSION], end[SPL_MAX_DIMENSION];
    for (size_t i = 0; i < count; i++) {
        spl_search_point(list, i, 0, start);
        length += i > 0 ? spl_distance(end, start, d) : 0;
        search->lengths[i] = length;
        spl_search_point(list, i, 1, end);
        length += spl_distance(start, end, d);
    }
    search->lengths[count] = length;
    return spl_charge(context, 60 * count);
}

/*
 * Whether the curve is long enough for a loop between two pieces, and a closed one also on its
 * other way round. Extreme weights heap up thousands of tiny pieces, which all touch each other.
 */
static bool has_room_for_loop(const struct search *search, size_t first, size_t second)
{
    const double *lengths = search->lengths;
    double rest = lengths[spl_piece_count(&search->list.pieces)] - lengths[second];
    double way_round = rest + lengths[first + 1] + search->finder.tolerance;
    return lengths[second] - lengths[first] > search->least_loop &&
           (!search->closed || way_round > search->least_loop);
}

/* Whether any of the pieces from `first` up to `end` ends far from a point. */
static bool goes_away(struct search *search, size_t first, size_t end, const double *point)
{
    for (size_t i = first; i < end; i++) {
        double piece_end[SPL_MAX_DIMENSION];
        spl_search_point(&search->list, i, 1, piece_end);
        search->work += 30;
        if (spl_distance(piece_end, point, search->list.pieces.dimension) > search->least_loop)
            return true;
    }
    return false;
}

/*
 * Whether the curve goes away between the two places of a contact, and a closed one also on its
 * other way round. Pieces are monotone, so it is enough to look at their ends.
 */
static bool closes_loop(struct search *search, const spl_contact *contact)
{
    size_t first = contact->pieces[0], second = contact->pieces[1];
    double point[SPL_MAX_DIMENSION];
    spl_contact_point(&search->finder, contact, 0, point);
    if (!goes_away(search, first, second, point))
        return false;
    return !search->closed || goes_away(search, 0, first, point) ||
           goes_away(search, second, spl_piece_count(&search->list.pieces), point);
}

static bool visit_pair(spl_context *context, void *data, size_t first, size_t second, bool *stop)
{
    struct search *search = data;
    if (!has_room_for_loop(search, first, second))
        return true;
    const spl_contact_finder *finder = &search->finder;
    search->work = 0;
    finder->contacts->count = 0;
    finder->shared_ranges->count = 0;
    if (!spl_find_contacts(context, finder, first, second))
        return false;
    for (size_t k = 0; k < finder->contacts->count && !search->crossing; k++)
        if (closes_loop(search, spl_contact_at(finder, k)))
            search->crossing = spl_contact_at(finder, k);
    *stop = search->crossing != NULL;
    return spl_charge(context, search->work);
}

bool spl_find_self_crossing(spl_context *context, const spl_curve *curve, double least_loop,
                            double *point, bool *found)
{
    spl_mark mark = spl_scratch_mark(context);
    struct search search = {0};
    spl_search_list *list = &search.list;
    spl_box_tree tree;
    if (!spl_make_search_list(context, curve, NULL, list) ||
        !spl_list_curve(context, list, curve, SPL_MONOTONE_PIECES) ||
        !measure_polygon(context, &search) ||
        !spl_make_box_tree(context, list, 0, spl_piece_count(&list->pieces), curve->span_count,
                           &tree) ||
        !spl_make_contact_finder(context, list, spl_meeting_distance(curve), &search.finder) ||
        !spl_ends_meet(context, curve, INFINITY, &search.closed))
        return false;
    search.least_loop = fmax(least_loop * list->unit, 4 * search.finder.tolerance);
    spl_pair_visitor visitor = {search.finder.tolerance, visit_pair, &search};
    if (!spl_visit_near_pairs(context, &tree, NULL, &visitor))
        return false;

    const spl_contact *crossing = search.crossing;
    double t;
    *found = crossing != NULL;
    if (crossing &&
        !spl_locate_on_curve(context, list, curve, crossing->pieces[0], crossing->u[0], &t, point))
        return false;
    spl_rewind(context, mark);
    return true;
}
