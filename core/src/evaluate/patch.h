/* A patch: one span of a curve, made ready for sampling. */
#ifndef SPL_EVALUATE_PATCH_H
#define SPL_EVALUATE_PATCH_H

#include "curve/piece.h"
#include "evaluate/locate.h"
#include "space/local.h"

/* What only a span with α has. Its pieces have so high a degree that the recursion is cheaper. */
typedef struct spl_alpha_patch {
    spl_local local;
    const double *knots; /* Around the span. */
    double rho;
    double *values; /* Room for the kernels. */
} spl_alpha_patch;

typedef struct spl_patch {
    double from, to;
    double drifts[2];       /* As in spl_home. */
    double length, inverse; /* The span's true length, and its reciprocal. */
    size_t span, order;
    bool bounded;      /* No value on the span can overflow. */
    spl_piece *pieces; /* One an order. With α just one, of the span's control points. */
    double *binomials; /* Each piece's, from r·(degree + 1). */
    spl_alpha_patch *alpha;
} spl_patch;

/* A patch for derivatives up to `order`, on the scratch stack. */
const spl_patch *spl_make_patch(spl_context *context, const spl_curve *curve, size_t span,
                                size_t order);

/*
 * All the orders at any place, in rows of dimension + 1, of which the last number is of no use. At
 * an end of the span that is a control point, that point exactly.
 */
void spl_patch_derivatives(const spl_patch *patch, const spl_curve *curve, double t, double *rows);

/*
 * The kernels. Each takes parameters for as long as they lie strictly inside the span, writes order
 * r for them, and gives their number. Above order 0 the patch must not be rational. They all round
 * alike.
 */
typedef size_t spl_kernel(const spl_patch *patch, size_t r, const double *at, size_t count,
                          double *points);

spl_kernel spl_portable_kernel, spl_vector_kernel;

/* The most parameters that a kernel takes at once. */
enum { SPL_LANES = 4 };

#endif
