/*
 * Shared ranges that follow one another, from one pair of pieces to the next, make a *chain*.
 * Curves that only touch also stay within the tolerance for a while, so only a long chain is an
 * overlap.
 */
#include "intersect/overlap.h"

#include "base/search.h"

/* The lengths that tell a touch from an overlap: see is_overlap. The manual has their table. */

/* An estimate of a touch's length is multiplied by this, to be safe. */
static const double TOUCH_MARGIN = 4;

/* A gap of up to this share of the tolerance is put down to inexact copies of one curve. */
static const double SLIGHT_GAP_SHARE = 1.0 / 64;

/* With a wide tolerance, the estimate by the fourth root is cut to this share of the size. */
static const double LONGEST_TOUCH_SHARE = 0.1;

struct chain {
    size_t first, last; /* Its outermost contacts along the first curve. */
    double length;      /* The sum of its ranges' chords. */
    double widest_gap;
};

/* The parameter of a contact on the curve of one side. */
static double parameter_of(const spl_contact_finder *finder, size_t index, size_t side)
{
    const spl_contact *contact = spl_contact_at(finder, index);
    const spl_listed_piece *piece = spl_piece_at(&finder->list->pieces, contact->pieces[side]);
    return spl_between(piece->from, piece->to, contact->u[side]);
}

static struct chain chain_of(const spl_contact_finder *finder, const spl_shared_range *range)
{
    const spl_contact *first = spl_contact_at(finder, range->first);
    const spl_contact *last = spl_contact_at(finder, range->last);
    return (struct chain){.first = range->first,
                          .last = range->last,
                          .length = spl_contact_distance(finder, first, last, 0),
                          .widest_gap = range->widest_gap};
}

static void merge_into(const spl_contact_finder *finder, struct chain *chain, struct chain more)
{
    if (parameter_of(finder, more.first, 0) < parameter_of(finder, chain->first, 0))
        chain->first = more.first;
    if (parameter_of(finder, more.last, 0) > parameter_of(finder, chain->last, 0))
        chain->last = more.last;
    chain->length += more.length;
    chain->widest_gap = fmax(chain->widest_gap, more.widest_gap);
}

/*
 * Whether a chain is longer than a mere touch could be. Curves of some size that touch stay within
 * a gap g for a length of about √(g·size). The chain's widest gap decides between three cases.
 *
 * - It is only rounding error. Then g is that error.
 * - It is more, but slight in comparison with the tolerance. Then g is the tolerance.
 * - It is more still. The curves may then touch with equal curvature, and part so slowly that the
 *   length is about size·(tolerance/size)^¼. The longer of the two estimates is used.
 */
static bool is_overlap(const spl_contact_groups *groups, const struct chain *chain)
{
    double size = fmin(spl_node_diagonal(&groups->operands[0].tree, 0),
                       spl_node_diagonal(&groups->operands[1].tree, 0));
    double tolerance = groups->finder->tolerance;
    double rounding = spl_rounding_error(groups->finder->list);
    double gap = chain->widest_gap <= rounding ? rounding : tolerance;
    double longest_touch = TOUCH_MARGIN * sqrt(gap * size);
    bool has_wide_gap = chain->widest_gap > fmax(rounding, SLIGHT_GAP_SHARE * tolerance);
    if (has_wide_gap) {
        double share = fmin(TOUCH_MARGIN * pow(tolerance / size, 0.25), LONGEST_TOUCH_SHARE);
        longest_touch = fmax(longest_touch, size * share);
    }
    return chain->length > fmax(longest_touch, spl_contact_width(groups->finder));
}

/* The last ranges seen to end in one group. The second curve may run either way along the first. */
struct range_ends {
    size_t forward, backward; /* SPL_NONE until there is one. */
};

/* Unites the ranges that have an end in one group, and that run the same way. */
static bool link_ranges(spl_context *context, const spl_contact_groups *groups,
                        const spl_disjoint_sets *range_sets)
{
    const spl_contact_finder *finder = groups->finder;
    const spl_shared_range *ranges = finder->shared_ranges->items;
    struct range_ends *by_group = spl_scratch(context, groups->contact_count, sizeof *by_group);
    if (!by_group)
        return false;
    for (size_t group = 0; group < groups->contact_count; group++)
        by_group[group] = (struct range_ends){SPL_NONE, SPL_NONE};
    for (size_t k = 0; k < finder->shared_ranges->count; k++) {
        size_t contacts[2] = {ranges[k].first, ranges[k].last};
        bool runs_backward =
            spl_contact_at(finder, contacts[1])->u[1] < spl_contact_at(finder, contacts[0])->u[1];
        for (size_t i = 0; i < 2; i++) {
            if (spl_is_discarded(groups, contacts[i]))
                continue;
            struct range_ends *ends = &by_group[spl_group_of(groups, contacts[i])];
            size_t *neighbour = runs_backward ? &ends->backward : &ends->forward;
            if (*neighbour != SPL_NONE)
                spl_unite_sets(range_sets, k, *neighbour);
            *neighbour = k;
        }
    }
    return true;
}

static bool add_overlap(spl_context *context, const spl_contact_groups *groups,
                        const struct chain *chain, spl_array *overlaps)
{
    const spl_contact_finder *finder = groups->finder;
    spl_overlap overlap = {
        .first = {parameter_of(finder, chain->first, 0), parameter_of(finder, chain->last, 0)},
        .second = {parameter_of(finder, chain->first, 1), parameter_of(finder, chain->last, 1)}};
    spl_discard_group(groups, chain->first);
    return spl_push(context, overlaps, &overlap);
}

bool spl_find_overlaps(spl_context *context, const spl_contact_groups *groups, spl_array *overlaps)
{
    const spl_contact_finder *finder = groups->finder;
    const spl_shared_range *ranges = finder->shared_ranges->items;
    size_t count = finder->shared_ranges->count;
    if (count == 0)
        return true;
    spl_disjoint_sets range_sets; /* The ranges of one chain are a set. */
    struct chain *chains = spl_scratch(context, count, sizeof *chains);
    if (!chains || !spl_make_disjoint_sets(context, count, &range_sets) ||
        !spl_charge(context, 100 * count) || !link_ranges(context, groups, &range_sets))
        return false;
    for (size_t k = 0; k < count; k++)
        chains[k] = chain_of(finder, &ranges[k]);

    /* A set is known by its last range, so that one's chain is whole when its turn comes. */
    for (size_t k = 0; k < count; k++) {
        /* A chain's contacts become one group: one intersection, or discarded as an overlap. */
        spl_unite_sets(&groups->contact_sets, ranges[k].first, ranges[k].last);
        size_t last = spl_find_set(&range_sets, k);
        if (last != k)
            merge_into(finder, &chains[last], chains[k]);
        else if (is_overlap(groups, &chains[k]) &&
                 !add_overlap(context, groups, &chains[k], overlaps))
            return false;
    }
    return spl_sort_by(context, overlaps->items, overlaps->count, sizeof(spl_overlap),
                       offsetof(spl_overlap, first));
}
