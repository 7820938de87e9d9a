/* Groups of contacts, each of which is one answer. intersect.c has the overview. */
#ifndef SPL_INTERSECT_CONTACT_GROUPS_H
#define SPL_INTERSECT_CONTACT_GROUPS_H

#include "base/disjoint_sets.h"
#include "intersect/contact.h"
#include "proximity/box_tree.h"

/* One of the two curves that are intersected. Both are the same for a curve's own crossings. */
typedef struct spl_operand {
    const spl_curve *curve;
    size_t first_piece, last_piece;
    bool closed;
    spl_box_tree tree;
} spl_operand;

typedef struct spl_contact_groups {
    const spl_contact_finder *finder; /* That has found all of the contacts. */
    const spl_operand *operands;      /* Two: one for each side of a contact. */
    size_t contact_count;
    /*
     * A set of contacts' numbers for each group. The extra number `contact_count` is a sentinel,
     * which stands for no contact: a group is discarded by uniting it with that. A set is known by
     * its largest member, so every discarded contact has the sentinel as its group.
     */
    spl_disjoint_sets contact_sets;
} spl_contact_groups;

/*
 * Groups, on the scratch stack, the contacts that are joined within a pair of pieces or from one
 * piece to the next, but not across a closed curve's seam.
 */
bool spl_group_contacts(spl_context *context, const spl_contact_finder *finder,
                        const spl_operand operands[2], spl_contact_groups *groups);

/* Also unites the groups that meet at a closed curve's seam. */
bool spl_group_across_seams(spl_context *context, const spl_contact_groups *groups);

/* The number of a contact's group, which is that of its last contact unless it is discarded. */
static inline size_t spl_group_of(const spl_contact_groups *groups, size_t contact)
{
    return spl_find_set(&groups->contact_sets, contact);
}

/* Marks a contact's group as no intersection, and so all that is united with it later. */
static inline void spl_discard_group(const spl_contact_groups *groups, size_t contact)
{
    spl_unite_sets(&groups->contact_sets, contact, groups->contact_count);
}

static inline bool spl_is_discarded(const spl_contact_groups *groups, size_t contact)
{
    return spl_group_of(groups, contact) == groups->contact_count;
}

#endif
