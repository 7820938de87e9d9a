/* Making the stretches of a contour meet. */
#ifndef SPL_OVERLAY_JUNCTION_H
#define SPL_OVERLAY_JUNCTION_H

#include "overlay/stretches.h"

static inline bool spl_is_at_end(const spl_source_place *place)
{
    return place->u == 0 || place->u == 1;
}

/* Moves one of two nearby places opposite the other, but not from an end. Gives their distance. */
double spl_align_places(const spl_sources *sources, spl_source_place *a, spl_source_place *b);

/*
 * Sets the corner of a stretch. If it crosses the one before, their ends move along their sources
 * to the crossing. Otherwise the corner may be off one or both, by less than the tolerance.
 */
void spl_join_stretches(const spl_sources *sources, spl_stretch *before, spl_stretch *after);

/* Moves two places towards where their sources cross. Gives whether they meet, to rounding. */
bool spl_converge_places(const spl_sources *sources, spl_source_place *a, spl_source_place *b);

#endif
