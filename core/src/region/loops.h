/*
 * Loops: the pieces of an outline, with lines across its gaps, made ready for searching. Every
 * point and distance here is in the search coordinates of their list.
 */
#ifndef SPL_REGION_LOOPS_H
#define SPL_REGION_LOOPS_H

#include "overlay/outline.h"
#include "proximity/search_list.h"

/* Unlike its rows, these make a piece start exactly where the one before it ends. */
typedef struct spl_piece_ends {
    double start[2], end[2];
} spl_piece_ends;

typedef struct spl_loops {
    spl_search_list list; /* In no order. A piece's `span` is the number of its loop. */
    spl_array *ends;      /* Of each piece. */
    double tolerance;
} spl_loops;

/*
 * The loops of an outline that is not empty, on the scratch stack. Unless they are to be `closed`,
 * no line leads from the end of each to its start. The tolerance is in the outline's own units.
 */
bool spl_make_loops(spl_context *context, const spl_outline *outline, bool closed, double tolerance,
                    spl_loops *loops);

/* The same for some 2-D curves, of which there is at least one. */
bool spl_make_loops_of_curves(spl_context *context, const spl_curve *const *curves, size_t count,
                              bool closed, double tolerance, spl_loops *loops);

/* Cuts a piece in two. It keeps the part before u, and the other becomes the last piece. */
bool spl_cut_loop_piece(spl_context *context, spl_loops *loops, size_t index, double u);

/* The point that lies `step` to the left of a piece at u. */
void spl_point_beside(const spl_loops *loops, size_t index, double u, double step, double point[2]);

static inline const spl_piece_ends *spl_ends_of(const spl_loops *loops, size_t index)
{
    return (const spl_piece_ends *)loops->ends->items + index;
}

static inline size_t spl_loop_of(const spl_loops *loops, size_t index)
{
    return spl_piece_at(&loops->list.pieces, index)->span;
}

#endif
