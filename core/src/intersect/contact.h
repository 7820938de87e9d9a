/* Contacts between two monotone pieces. intersect.c has the overview. */
#ifndef SPL_INTERSECT_CONTACT_H
#define SPL_INTERSECT_CONTACT_H

#include "proximity/nearest.h"

/* A place on each of two pieces, and the gap between those places. */
typedef struct spl_contact {
    size_t pieces[2];
    double u[2];
    double gap;

    /* An *endpoint contact* is an end of one piece, with the nearest place on the other. */
    bool is_endpoint;
    size_t endpoint_side; /* Which piece's end that is: 0 or 1. Its u is 0 or 1 exactly. */

    bool joins_previous; /* The pieces stay in contact from the contact before this one. */
} spl_contact;

/* Two endpoint contacts of one pair of pieces, between which the pieces run together. */
typedef struct spl_shared_range {
    size_t first, last; /* Numbers of contacts, in order along the first piece. */
    double widest_gap;  /* That was seen between them. */
} spl_shared_range;

/* What has been found so far. The contacts of one pair lie together, in order of u[0]. */
typedef struct spl_contact_finder {
    const spl_search_list *list;
    spl_projector projector;
    double tolerance; /* The widest gap that is a contact. */
    spl_array *contacts, *shared_ranges;
} spl_contact_finder;

/*
 * A finder, on the scratch stack, for a list of monotone pieces that is complete. The tolerance is
 * in the curves' own units, and is raised to the rounding error if it is less.
 */
bool spl_make_contact_finder(spl_context *context, const spl_search_list *list, double tolerance,
                             spl_contact_finder *finder);

/*
 * Appends the contacts and any shared range of two pieces, of which `first` has the lower number.
 * If one follows the other on a curve and they plainly share only that end, it appends nothing.
 */
bool spl_find_contacts(spl_context *context, const spl_contact_finder *finder, size_t first,
                       size_t second);

/*
 * Two places that are both within the tolerance of one point can be this far apart. So contacts
 * that are no farther apart count as one, and only a shared range that is longer is called *long*.
 */
static inline double spl_contact_width(const spl_contact_finder *finder)
{
    return 2 * finder->tolerance;
}

static inline spl_contact *spl_contact_at(const spl_contact_finder *finder, size_t index)
{
    return (spl_contact *)finder->contacts->items + index;
}

/* The point of a contact on its first piece (`side` 0) or on its second (1). */
static inline void spl_contact_point(const spl_contact_finder *finder, const spl_contact *contact,
                                     size_t side, double *point)
{
    spl_search_point(finder->list, contact->pieces[side], contact->u[side], point);
}

/* The distance between the points of two contacts on one side. */
static inline double spl_contact_distance(const spl_contact_finder *finder, const spl_contact *a,
                                          const spl_contact *b, size_t side)
{
    double p[SPL_MAX_DIMENSION], q[SPL_MAX_DIMENSION];
    spl_contact_point(finder, a, side, p);
    spl_contact_point(finder, b, side, q);
    return spl_distance(p, q, finder->list->pieces.dimension);
}

#endif
