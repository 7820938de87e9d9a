/*
 * intersect: where two curves, or one curve and itself, cross, touch or run together.
 *
 * A *contact* is a place on each curve, the two within the tolerance of each other. Think of all
 * contacts as a region in the plane of the two parameters. Each connected part of that region is
 * one answer: an overlap if it is long, and else one intersection, at its least gap. So a touch is
 * found once, however many pieces it involves. The steps are:
 *
 * 1. Cut the curves into pieces that are monotone in every coordinate (proximity/search_list.c).
 *    Such a piece cannot cross itself, so only pairs of different pieces have to be tried.
 * 2. List the pairs whose boxes and shells come within the tolerance (proximity/box_tree.c).
 * 3. Find a few contacts of each pair, and any range that it shares (contact.c, piece_pair.c).
 * 4. Unite the contacts that are connected into groups, and discard the groups that are only a
 *    curve's own junction of two pieces (contact_groups.c).
 * 5. Chain the shared ranges, report the long chains as overlaps, and discard those (overlap.c).
 * 6. Report each group that is left as one intersection (this file).
 *
 * Steps 1 to 3 are the subdivision method; see T. W. Sederberg and S. R. Parry, "Comparison of
 * three curve intersection algorithms", Computer-Aided Design 18 (1986).
 */
#include <splined/proximity.h>

#include "base/check.h"
#include "base/search.h"
#include "curve/gap.h"
#include "intersect/overlap.h"
#include "intersect/piece_pair.h"

struct intersection_state {
    spl_search_list list;
    spl_operand operands[2];
    bool is_one_curve;
    spl_contact_finder finder;
    spl_contact_groups groups;
};

/* Steps 1 to 3: contacts */

static bool add_operand(spl_context *context, spl_search_list *list, const spl_curve *curve,
                        const spl_curve *other, double tolerance, spl_operand *operand)
{
    size_t first = spl_piece_count(&list->pieces);
    if (!spl_list_curve(context, list, curve, SPL_MONOTONE_PIECES))
        return false;
    size_t end = spl_piece_count(&list->pieces);
    *operand = (spl_operand){.curve = curve, .first_piece = first, .last_piece = end - 1};
    return spl_ends_meet(context, curve, tolerance, &operand->closed) &&
           spl_make_box_tree(context, list, first, end, other->span_count, &operand->tree);
}

static bool visit_pair(spl_context *context, void *data, size_t first, size_t second, bool *stop)
{
    const spl_contact_finder *finder = data;
    *stop = false;
    return spl_find_contacts(context, finder, first, second) &&
           spl_check_number_count(context, (double)finder->contacts->count, "curves");
}

static bool find_contacts(spl_context *context, struct intersection_state *state,
                          const spl_curve *curve, const spl_curve *other, double tolerance)
{
    spl_search_list *list = &state->list;
    spl_operand *operands = state->operands;
    if (!spl_make_search_list(context, curve, other, list))
        return false;
    if (tolerance == 0) {
        spl_box box = spl_control_box((const spl_curve *[]){curve, other}, other ? 2 : 1);
        tolerance = spl_box_meeting_distance(&box);
    } else if (!spl_check_resolution(context, tolerance, 1e-15 * list->scale)) {
        return false;
    }
    list->joint_slack = tolerance;

    if (!add_operand(context, list, curve, other ? other : curve, tolerance, &operands[0]))
        return false;
    if (!other)
        operands[1] = operands[0];
    else if (!add_operand(context, list, other, curve, tolerance, &operands[1]))
        return false;
    if (!spl_make_contact_finder(context, list, tolerance, &state->finder))
        return false;
    spl_pair_visitor visitor = {state->finder.tolerance, visit_pair, &state->finder};
    return spl_visit_near_pairs(context, &operands[0].tree, other ? &operands[1].tree : NULL,
                                &visitor);
}

/* Step 6: intersections */

/* How many of a contact's two places are exactly ends of pieces, if its gap is only rounding. */
static int exact_end_count(const spl_contact *contact)
{
    if (!contact->is_endpoint || contact->gap > 4 * DBL_EPSILON)
        return 0;
    double u = contact->u[1 - contact->endpoint_side];
    return u == 0 || u == 1 ? 2 : 1;
}

/*
 * Whether `a` represents its group better than `b`. A contact with more exact ends is better, since
 * its parameters have no rounding error. If neither has one, the smaller gap is better.
 */
static bool is_better(const spl_contact *a, const spl_contact *b)
{
    int ends = exact_end_count(a);
    if (ends != exact_end_count(b))
        return ends > exact_end_count(b);
    /* A break belongs to the span after it, as in sampling. So a piece's start beats an end. */
    if (ends == 2)
        return a->u[0] + a->u[1] < b->u[0] + b->u[1];
    return ends == 0 && a->gap < b->gap;
}

static bool are_of_one_pair(const spl_contact_finder *finder, size_t k, size_t l)
{
    const size_t *a = spl_contact_at(finder, k)->pieces, *b = spl_contact_at(finder, l)->pieces;
    return a[0] == b[0] && a[1] == b[1];
}

/*
 * Contacts are found only as finely as the tolerance asks, so a group's least gap may lie between
 * or beside them. This looks for it on the one pair of pieces that the contacts from `first` up to
 * `end` have. It searches the whole pair, but stops short of any other group's contacts.
 */
static bool refine_least_gap(spl_context *context, const spl_contact_finder *finder, size_t first,
                             size_t end, spl_contact *best)
{
    const spl_contact *contact = spl_contact_at(finder, first);
    bool has_other_before = first > 0 && are_of_one_pair(finder, first - 1, first);
    bool has_other_after = end < finder->contacts->count && are_of_one_pair(finder, first, end);
    double from = has_other_before ? contact->u[0] : 0;
    double to = has_other_after ? spl_contact_at(finder, end - 1)->u[0] : 1;
    spl_piece_pair pair;
    spl_set_piece_pair(finder, contact->pieces[0], contact->pieces[1], &pair);
    return spl_find_closest_approach(context, &pair, from, to, best);
}

/* The contact that stands for each group, at the group's number, on the scratch stack. */
static const spl_contact *find_best_contacts(spl_context *context, const spl_contact_groups *groups)
{
    const spl_contact_finder *finder = groups->finder;
    size_t count = groups->contact_count;
    spl_contact *best = spl_scratch_copy(context, finder->contacts->items, count, sizeof *best);
    if (!best || !spl_charge(context, 50 * count))
        return NULL;
    for (size_t k = 0; k < count; k++) {
        size_t group = spl_group_of(groups, k);
        if (!spl_is_discarded(groups, k) && is_better(spl_contact_at(finder, k), &best[group]))
            best[group] = *spl_contact_at(finder, k);
    }
    for (size_t first = 0, end; first < count; first = end) {
        size_t group = spl_group_of(groups, first);
        end = first + 1;
        while (end < count && are_of_one_pair(finder, first, end) &&
               spl_group_of(groups, end) == group)
            end++;
        bool has_gap =
            !spl_is_discarded(groups, first) && best[group].gap > spl_rounding_error(finder->list);
        if (has_gap && !refine_least_gap(context, finder, first, end, &best[group]))
            return NULL;
    }
    return best;
}

/* An intersection in the curves' own terms. Only `dimension` coordinates of it are stored. */
struct intersection {
    double t[2];
    double point[SPL_MAX_DIMENSION];
};

/* A contact's parameter and point on the curve of one side. A closed curve's seam is its start. */
static bool locate_side(spl_context *context, const struct intersection_state *state,
                        const spl_contact *contact, size_t side, double *t, double *point)
{
    const spl_operand *operand = &state->operands[side];
    size_t piece = contact->pieces[side];
    double u = contact->u[side];
    if (operand->closed && piece == operand->last_piece && u > 1 - SPL_ROUNDING) {
        piece = operand->first_piece;
        u = 0;
    }
    return spl_locate_on_curve(context, &state->list, operand->curve, piece, u, t, point);
}

static bool add_intersection(spl_context *context, const struct intersection_state *state,
                             const spl_contact *contact, spl_array *intersections)
{
    struct intersection found;
    double s, t, point_of_second[SPL_MAX_DIMENSION];
    if (!locate_side(context, state, contact, 0, &s, found.point) ||
        !locate_side(context, state, contact, 1, &t, point_of_second))
        return false;
    found.t[0] = state->is_one_curve ? fmin(s, t) : s;
    found.t[1] = state->is_one_curve ? fmax(s, t) : t;
    return spl_push(context, intersections, &found);
}

/* Fills an empty array with an intersection for each group that is left, in order of parameters. */
static bool find_intersections(spl_context *context, const struct intersection_state *state,
                               spl_array *intersections)
{
    const spl_contact *best = find_best_contacts(context, &state->groups);
    if (!best)
        return false;
    for (size_t k = 0; k < state->groups.contact_count; k++) {
        bool numbers_a_group = spl_group_of(&state->groups, k) == k;
        if (numbers_a_group && !add_intersection(context, state, &best[k], intersections))
            return false;
    }
    /* The sort is stable, so the second parameter decides where the first is equal. */
    void *items = intersections->items;
    size_t count = intersections->count, size = intersections->item_size;
    return spl_sort_by(context, items, count, size, offsetof(struct intersection, t[1])) &&
           spl_sort_by(context, items, count, size, offsetof(struct intersection, t[0]));
}

/* The front */

static const spl_intersections *make_result(spl_context *context, const spl_array *intersections,
                                            const spl_array *overlaps, size_t d)
{
    size_t count = intersections->count;
    size_t number_count = count * (2 + d) + 4 * overlaps->count;
    if (!spl_check_number_count(context, (double)number_count, "curves"))
        return NULL;
    spl_intersections *result =
        spl_make_object(context, sizeof *result + number_count * sizeof(double), NULL);
    if (!result)
        return NULL;
    double *t = (double *)(result + 1);
    double *points = t + 2 * count;
    double *ranges = points + count * d;
    for (size_t k = 0; k < count; k++) {
        const double *stored = (const double *)intersections->items + k * (2 + d);
        spl_copy(stored, 2, t + 2 * k);
        spl_copy(stored + 2, d, points + k * d);
    }
    for (size_t k = 0; k < overlaps->count; k++) {
        const spl_overlap *overlap = (const spl_overlap *)overlaps->items + k;
        spl_copy(overlap->first, 2, ranges + 4 * k);
        spl_copy(overlap->second, 2, ranges + 4 * k + 2);
    }
    *result = (spl_intersections){.count = count,
                                  .t = t,
                                  .points = points,
                                  .overlap_count = overlaps->count,
                                  .overlaps = ranges};
    return result;
}

static const spl_intersections *intersect(spl_context *context, const spl_curve *curve,
                                          const spl_curve *other,
                                          const spl_intersect_options *options)
{
    size_t d = curve->dimension;
    if (!spl_check_reserved(context, options))
        return NULL;
    if (other && other->dimension != d)
        return spl_invalid(context, "dimension", "curves", 1,
                           "The first curve is in %zu-D and the second in %zu-D. Give their points "
                           "the same number of coordinates.",
                           d, other->dimension);
    struct intersection_state state = {.is_one_curve = !other};
    spl_array *intersections = spl_make_array(context, (2 + d) * sizeof(double));
    spl_array *overlaps = spl_make_array(context, sizeof(spl_overlap));
    if (!intersections || !overlaps ||
        !find_contacts(context, &state, curve, other, options ? options->tolerance : 0))
        return NULL;

    /* Overlaps are found before groups are united across seams, since an overlap ends at one. */
    bool ok = spl_group_contacts(context, &state.finder, state.operands, &state.groups) &&
              spl_find_overlaps(context, &state.groups, overlaps) &&
              spl_group_across_seams(context, &state.groups) &&
              find_intersections(context, &state, intersections);
    return ok ? make_result(context, intersections, overlaps, d) : NULL;
}

spl_status spl_curve_intersect(spl_context *context, const spl_curve *curve, const spl_curve *other,
                               const spl_intersect_options *options, spl_intersections **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, intersect(context, curve, other, options));
    return spl_status_of(context);
}

void spl_intersections_destroy(spl_intersections *intersections)
{
    spl_release(intersections);
}
