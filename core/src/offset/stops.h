/* Stops: places inside a subpiece where the speed is zero, so that the tangent may reverse. */
#ifndef SPL_OFFSET_STOPS_H
#define SPL_OFFSET_STOPS_H

#include "measure/subpiece.h"

/*
 * Whether each coefficient of a polynomial reaches farther than `least` along one unit vector. The
 * polynomial's length is then more than `least` on all of [0, 1].
 */
bool spl_keeps_length(const spl_hodograph *direction, size_t dimension, double least);

/* The stops of a subpiece that is not at rest, in rising order on the scratch stack. */
bool spl_find_stops(spl_context *context, const spl_subpiece *subpiece, spl_cuts *stops);

#endif
