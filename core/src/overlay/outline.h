/*
 * An outline: closed loops of rational Bézier pieces in the plane, which is the input of an
 * overlay. Each loop belongs to an *operand*, a region that is numbered from 0.
 */
#ifndef SPL_OVERLAY_OUTLINE_H
#define SPL_OVERLAY_OUTLINE_H

#include "curve/curve.h"
#include "overlay/controls.h"

/*
 * A piece has a degree of at least 1 and positive weights, so it lies in the convex hull of its
 * control points.
 */
typedef struct spl_outline_piece {
    size_t degree;
    size_t first_control; /* Of its degree + 1. */
    size_t loop;
    bool rational;

    /* If it was cut from a curve: the segment, the span of that, and its shares of the span. */
    const spl_curve *segment;
    size_t span;
    double from, to;
} spl_outline_piece;

typedef struct spl_outline_loop {
    size_t first_piece, piece_count;
    size_t operand;
    const spl_curve *curve; /* If the loop is just this closed curve, with no line added. */
} spl_outline_loop;

typedef struct spl_outline {
    spl_array *controls, *pieces, *loops;
    size_t highest_degree;
} spl_outline;

/* An empty outline, which goes when the scratch stack is rewound past here. */
bool spl_make_outline(spl_context *context, spl_outline *outline);

/*
 * Starts a loop, for the pieces that are added next. Each should start where the last one ends, and
 * the first where the last ends. The overlay closes any gap with a line.
 */
bool spl_begin_loop(spl_context *context, spl_outline *outline, size_t operand);

/*
 * Adds a piece with degree + 1 control points, in rows of two, to the last loop. `weights` is NULL,
 * or they are positive and within a factor of about 4. Fails with SPL_OVERFLOW unless all are
 * finite.
 */
bool spl_add_bezier(spl_context *context, spl_outline *outline, size_t degree, const double *points,
                    const double *weights);

/*
 * Adds a 2-D curve as a loop of its own, with a line across each jump and between its ends. The
 * curve must outlast the outline. Leaves the scratch stack as it was.
 */
bool spl_add_loop_of_curve(spl_context *context, spl_outline *outline, const spl_curve *curve,
                           size_t operand);

/* The box of the pieces, to within 1e-4 of its size and no larger than the true one. */
bool spl_outline_bounds(spl_context *context, const spl_outline *outline, double min[2],
                        double max[2]);

static inline const spl_outline_piece *spl_outline_piece_at(const spl_outline *outline,
                                                            size_t index)
{
    return (const spl_outline_piece *)outline->pieces->items + index;
}

static inline const spl_outline_loop *spl_outline_loop_at(const spl_outline *outline, size_t index)
{
    return (const spl_outline_loop *)outline->loops->items + index;
}

static inline const spl_control *spl_controls_of(const spl_outline *outline,
                                                 const spl_outline_piece *piece)
{
    return (const spl_control *)outline->controls->items + piece->first_control;
}

#endif
