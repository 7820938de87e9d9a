/* The short cuts of flattening, for a walker whose curve is a plain cubic. */
#ifndef SPL_FLATTEN_CUBIC_WALK_H
#define SPL_FLATTEN_CUBIC_WALK_H

#include "flatten/walker.h"

/*
 * Gives whether a span plainly has no corner or cusp. If so, it sets the span's piece, which has
 * room for its rows.
 */
bool spl_read_smooth_span(const spl_walker *walker, size_t span, spl_piece *piece);

/* Adds chords that end before `stop`, up to the first that needs the general search. */
bool spl_add_cubic_chords(spl_context *context, spl_walker *walker, double stop);

#endif
