/* Overlaps: where two curves run together. intersect.c has the overview. */
#ifndef SPL_INTERSECT_OVERLAP_H
#define SPL_INTERSECT_OVERLAP_H

#include "intersect/contact_groups.h"

/* Rising parameters of the first curve, and those of the second that match them. */
typedef struct spl_overlap {
    double first[2], second[2];
} spl_overlap;

/*
 * Fills an empty array with the overlaps, in order along the first curve, and discards their
 * groups. A shared range that is too short to be one becomes a single group.
 */
bool spl_find_overlaps(spl_context *context, const spl_contact_groups *groups, spl_array *overlaps);

#endif
