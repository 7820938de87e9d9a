/*
 * Subpieces: the pieces of a curve, halved until their weights are positive and nearly even. A
 * subpiece lies within the hull of its control points, and its weights do not crowd the motion into
 * a tiny interval of its parameter, where quadrature or a search could miss it.
 *
 * Here u is a subpiece's own parameter, from 0 to 1, and P(u)/w(u) is its point (see spl_piece).
 * Results lie on the scratch stack. Any function that takes a context can run out of memory or be
 * cancelled. Those that make subpieces also fail with SPL_OVERFLOW if the ratio of two weights, or
 * the speed, does not fit in a double.
 */
#ifndef SPL_MEASURE_SUBPIECE_H
#define SPL_MEASURE_SUBPIECE_H

#include "base/quadrature.h"
#include "base/vector.h"
#include "curve/piece.h"

/* A speed below this share of a subpiece's greatest counts as none. */
#define SPL_AT_REST 1e-9

/* A polynomial vector: degree + 1 Bernstein coefficients, each a row of the curve's dimension. */
typedef struct spl_hodograph {
    size_t degree;
    double *rows;
} spl_hodograph;

/* Places strictly inside a subpiece, as rising values of u. */
typedef struct spl_cuts {
    size_t count;
    double *at;
} spl_cuts;

/* Entry `index` of the list that has 0, then the cuts, and then 1. */
static inline double spl_cut_at(const spl_cuts *cuts, size_t index)
{
    if (index == 0)
        return 0;
    return index <= cuts->count ? cuts->at[index - 1] : 1;
}

typedef struct spl_subpiece {
    /*
     * Its weights are positive and within a factor of 4. If the span's weights are extreme, `from`
     * and `to` may round to the same number, but the parameter u remains accurate.
     */
    spl_piece piece;
    double share;              /* The fraction of the span that it covers. */
    struct spl_subpiece *next; /* The next one on the same span, or NULL. */

    /* The other members are set only by the functions whose names end in _with_velocity. */

    /* D = unit·(P′w − Pw′). The speed with respect to u is |D|/(unit·w²). */
    spl_hodograph velocity;
    /*
     * D with its roots at u = 0 and u = 1 divided out, so that it gives the tangent there too. Its
     * rows are NULL if the subpiece is at rest, which means that it stays at one point.
     */
    spl_hodograph direction;
    spl_cuts turns; /* Where a coordinate turns back. Between these, each one is monotone. */
    double unit;    /* The power of two that brings D's largest coefficient near 1. */
    double noise;   /* The rounding error of D. A value no larger than this counts as zero. */
    double *slopes; /* The rows of (P′, w′). */
} spl_subpiece;

/* Making subpieces. Each function gives the first of a list in order, or NULL on failure. */

/* The subpieces of one span of a curve. */
spl_subpiece *spl_make_subpieces(spl_context *context, const spl_curve *curve, size_t span);
spl_subpiece *spl_make_subpieces_with_velocity(spl_context *context, const spl_curve *curve,
                                               size_t span);

/* The subpieces of a piece that need not belong to a curve. They overwrite the piece's rows. */
spl_subpiece *spl_halve_piece(spl_context *context, const spl_piece *piece);
spl_subpiece *spl_halve_piece_with_velocity(spl_context *context, const spl_piece *piece);

/*
 * The part of a moving subpiece between two of its stops or ends, with the zeros of its direction
 * at those divided out. If that is all of the subpiece, it shares the subpiece's rows.
 */
bool spl_cut_between_stops(spl_context *context, const spl_subpiece *subpiece, double from,
                           double to, spl_subpiece *part);

/*
 * Estimates the rounding error of a span's first derivative (noise[0]) and of its second
 * (noise[1]). Leaves the scratch stack as it was.
 */
bool spl_derivative_noise(spl_context *context, const spl_curve *curve, size_t span,
                          double noise[2]);

/* Reading subpieces */

/* Writes w(u) for each of the SPL_NODES values of u in `at`. */
void spl_weights_at_nodes(const spl_subpiece *subpiece, const double *at, double *weights);

/* Finds those of a subpiece's turns at which it stops and goes back the way it came. */
bool spl_find_cusps(spl_context *context, const spl_subpiece *subpiece, spl_cuts *cusps);

/* The unit tangent at the start (`end` 0) or the end (1) of a subpiece that is not at rest. */
void spl_end_tangent(const spl_subpiece *subpiece, size_t end, double *tangent);

#endif
