/*
 * The inside of a space.
 *
 * Every space is part of one that is clamped at its first and last knot, and spans number their
 * functions in that one. The space's own are those from `lead` on. A periodic space is kept
 * unrolled, so that its first `degree` functions come again at the end.
 */
#ifndef SPL_SPACE_SPACE_H
#define SPL_SPACE_SPACE_H

#include <splined/space.h>

#include "space/partition.h"

struct spl_space {
    spl_type type;
    size_t degree;         /* The highest. */
    size_t size;           /* Distinct functions. */
    size_t count;          /* Functions when unrolled. */
    size_t lead, trail;    /* Clamped functions left out at each end. */
    spl_partition table;   /* From the first knot to the last. */
    spl_partition cells;   /* The same without its seamless breaks. */
    size_t first_span;     /* Of the domain, in the table. */
    size_t span_count;     /* In the domain. */
    const double *knots;   /* Of the clamped space; NULL for a changeable degree. */
    const double *weights; /* `count` of them, or NULL. */
    double alpha;
    bool periodic;
    bool evenly_spaced;      /* The inner breaks stand for exactly equal steps. */
    bool has_dead_functions; /* A knot stands more than degree + 1 times. */
    const spl_space
        *base; /* If there are weights: the same space without, which owns the arrays. */
};

/* Making spaces. None of these checks its input. */

/*
 * A B-spline or Bézier space on `count` knots, which are one period if it is periodic. `form`
 * gives the type, the degree, α, and whether it is periodic and evenly spaced.
 */
const spl_space *spl_make_knot_space(spl_context *context, const spl_space *form,
                                     const double *knots, size_t count);

const spl_space *spl_make_bezier_space(spl_context *context, size_t degree, double from, double to,
                                       double alpha);

/* A changeable-degree space that leaves out `lead` and `trail` functions of the clamped one. */
const spl_space *spl_make_cdspline_space(spl_context *context, const spl_partition *partition,
                                         size_t lead, size_t trail);

/* The clamped space of any type on a partition, whose degrees are equal unless the type allows. */
const spl_space *spl_make_clamped_space(spl_context *context, spl_type type,
                                        const spl_partition *partition);

/* The periodic space on a partition, whose first span has the seam's continuity. */
const spl_space *spl_make_periodic_space(spl_context *context, const spl_partition *partition);

/* The same functions with `size` weights in place of any old ones; with NULL, with none. */
const spl_space *spl_weigh_space(spl_context *context, const spl_space *space,
                                 const double *weights);

/* Reading them */

static inline spl_partition spl_domain_spans(const spl_space *space)
{
    return spl_partition_slice(&space->table, space->first_span,
                               space->first_span + space->span_count);
}

/* The spans between spl_space_breaks. */
static inline spl_partition spl_tabulated_spans(const spl_space *space)
{
    return space->periodic || space->weights ? spl_domain_spans(space) : space->table;
}

/* The knots around a span of the table, such that the span is [knots[0], knots[1]]. */
static inline const double *spl_knots_around(const spl_space *space, size_t span)
{
    return space->knots + space->table.spans[span].first + space->degree;
}

/* The ratio ρ = α/(α − 1), which is 1 for a classical basis. */
static inline double spl_rho(const spl_space *space)
{
    return space->alpha != 0 ? space->alpha / (space->alpha - 1) : 1;
}

static inline bool spl_is_polynomial(const spl_space *space)
{
    return !space->weights && space->alpha == 0;
}

/* Fails at the field "alpha" or "weights", and says that `what` needs a space without. */
bool spl_check_polynomial(spl_context *context, const spl_space *space, const char *what);

/* Fails unless the space has truncated functions: see spl_space_truncated. */
bool spl_check_truncatable(spl_context *context, const spl_space *space);

/* The lowest power among the truncated functions that start at a span of the table. */
static inline size_t spl_lowest_power(const spl_space *space, size_t span)
{
    return span ? (size_t)space->table.spans[span].continuity + 1 : space->lead;
}

#endif
