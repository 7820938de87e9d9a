/*
 * A contact can go on from one pair of pieces to the next only where a piece ends. Both pairs then
 * have an endpoint contact there, on the same piece of the other curve:
 *
 *         piece 4     piece 5
 *     ------------o------------     The end of 4 and the start of 5 both lie on 9,
 *     -------------------------     so those two contacts are of one group.
 *              piece 9
 *
 * Such contacts are matched by sorting them on the piece that starts there and the one they lie on.
 */
#include "intersect/contact_groups.h"

#include "base/search.h"

/* Two pieces of one curve, of which `after` starts where `before` ends. */
struct junction {
    size_t before, after;
};

/* The junction at an endpoint contact. Gives false if its curve ends or jumps there. */
static bool find_inner_junction(const spl_contact_groups *groups, const spl_contact *contact,
                                struct junction *junction)
{
    size_t side = contact->endpoint_side, piece = contact->pieces[side];
    bool at_end = contact->u[side] == 1;
    if (at_end && piece == groups->operands[side].last_piece)
        return false;
    size_t after = at_end ? piece + 1 : piece;
    *junction = (struct junction){after - 1, after};
    return spl_piece_at(&groups->finder->list->pieces, after)->continuity >= 0;
}

/* The same for the seam of a closed curve. Gives false if the contact is not there. */
static bool find_seam(const spl_contact_groups *groups, const spl_contact *contact,
                      struct junction *junction)
{
    size_t side = contact->endpoint_side;
    const spl_operand *operand = &groups->operands[side];
    size_t outer_piece = contact->u[side] == 1 ? operand->last_piece : operand->first_piece;
    *junction = (struct junction){operand->last_piece, operand->first_piece};
    return operand->closed && contact->pieces[side] == outer_piece;
}

typedef bool junction_finder(const spl_contact_groups *groups, const spl_contact *contact,
                             struct junction *junction);

struct keyed_contact {
    double key; /* Two numbers of pieces in one, which is exact for any list that fits in memory. */
    size_t contact;
};

/* Unites the groups of endpoint contacts that are at one junction and lie on one piece. */
static bool group_at_junctions(spl_context *context, const spl_contact_groups *groups,
                               junction_finder *find_junction)
{
    spl_mark mark = spl_scratch_mark(context);
    struct keyed_contact *keyed = spl_scratch(context, groups->contact_count, sizeof *keyed);
    if (!keyed)
        return false;
    double piece_count = (double)spl_piece_count(&groups->finder->list->pieces);
    size_t count = 0;
    for (size_t k = 0; k < groups->contact_count; k++) {
        const spl_contact *contact = spl_contact_at(groups->finder, k);
        struct junction junction;
        if (!contact->is_endpoint || !find_junction(groups, contact, &junction))
            continue;
        size_t lies_on = contact->pieces[1 - contact->endpoint_side];
        /* A curve always touches itself where one of its pieces meets the next. */
        if (lies_on == junction.before || lies_on == junction.after)
            spl_discard_group(groups, k);
        keyed[count++] =
            (struct keyed_contact){(double)junction.after * piece_count + (double)lies_on, k};
    }
    if (!spl_sort_by(context, keyed, count, sizeof *keyed, offsetof(struct keyed_contact, key)))
        return false;
    for (size_t k = 1; k < count; k++)
        if (keyed[k].key == keyed[k - 1].key)
            spl_unite_sets(&groups->contact_sets, keyed[k].contact, keyed[k - 1].contact);
    spl_rewind(context, mark);
    return true;
}

bool spl_group_contacts(spl_context *context, const spl_contact_finder *finder,
                        const spl_operand operands[2], spl_contact_groups *groups)
{
    size_t count = finder->contacts->count;
    *groups = (spl_contact_groups){.finder = finder, .operands = operands, .contact_count = count};
    if (!spl_make_disjoint_sets(context, count + 1, &groups->contact_sets))
        return false;
    for (size_t k = 1; k < count; k++)
        if (spl_contact_at(finder, k)->joins_previous)
            spl_unite_sets(&groups->contact_sets, k - 1, k);
    return group_at_junctions(context, groups, find_inner_junction);
}

bool spl_group_across_seams(spl_context *context, const spl_contact_groups *groups)
{
    return group_at_junctions(context, groups, find_seam);
}
