/* Spaces: the basis functions that a curve is a combination of. */
#ifndef SPLINED_SPACE_H
#define SPLINED_SPACE_H

#include "context.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct spl_space spl_space;

/** The kinds of curve. A space is of any kind but SPL_COMPOSITE. */
typedef enum spl_type { SPL_BSPLINE, SPL_BEZIER, SPL_CDSPLINE, SPL_COMPOSITE } spl_type;

/*
 * Definitions. The same struct defines a curve or its space. For a space, `points` may be NULL,
 * and `point_count` is then the number of functions, or 0 if the other fields give it.
 *
 * Weights may be zero or negative, unless the denominator then has a root in the domain. An
 * index α lies outside [0, 1]; 0 and the infinities stand for the classical basis.
 */

/**
 * A B-spline, NURBS or α-B-spline. With n points its domain is [knots[degree], knots[n]].
 *
 * `knots` has n + degree + 1 entries, or leaves out the first and the last. Without it the curve
 * is clamped on `domain`, and uniform unless `interior_knots` is given.
 *
 * A periodic curve has its N distinct points and the N + 1 knots of one period. It may also have
 * all N + 2·degree + 1 knots, with or without its first `degree` points repeated at the end, or be
 * a clamped curve whose ends meet.
 */
typedef struct spl_bspline_def {
    size_t degree; /**< SPL_AUTO: what the count of knots implies, else min(3, n − 1). */
    size_t dimension;
    size_t point_count;
    const double *points;
    size_t knot_count;
    const double *knots;
    const double *weights;        /**< One a point, or NULL. */
    size_t weight_count;          /**< If not 0, it is checked against the number of points. */
    const size_t *multiplicities; /**< How often each knot stands, or NULL for once. */
    size_t interior_knot_count;
    const double *interior_knots;
    const double *domain; /**< Two numbers, or NULL for [0, 1]. */
    double alpha;
    bool periodic;
    size_t reserved[8];
} spl_bspline_def;

/** A Bézier curve, of degree point_count − 1. */
typedef struct spl_bezier_def {
    size_t dimension;
    size_t point_count;
    const double *points;
    const double *weights; /**< One a point, or NULL. */
    size_t weight_count;   /**< If not 0, it is checked against the number of points. */
    const double *domain;  /**< Two numbers, or NULL for [0, 1]. */
    double alpha;
    size_t reserved[8];
} spl_bezier_def;

/**
 * A changeable-degree spline, by `breaks` or, as Shen, Wang and Yin write it, by `knots`.
 *
 * With breaks there is a degree for each span, and a continuity for each inner break, from −1 to
 * the lower of the degrees beside it. With knots there is a degree for each interval, empty ones
 * too, and a knot of multiplicity μ has the continuity (degree on its right) − μ.
 */
typedef struct spl_cdspline_def {
    size_t dimension;
    size_t point_count;
    const double *points;
    const double *weights; /**< One a point, or NULL. */
    size_t weight_count;   /**< If not 0, it is checked against the number of points. */
    size_t break_count;
    const double *breaks;
    size_t knot_count;
    const double *knots;
    const size_t *degrees; /**< break_count − 1 entries, or knot_count − 1. */
    const int *continuity; /**< break_count − 2 entries, or NULL for the lower degree less 1. */
    size_t reserved[8];
} spl_cdspline_def;

/*
 * Each of these checks and copies a definition, and fails with SPL_INVALID. A space may have too
 * few knots to have a domain.
 */

SPL_API SPL_MUST_CHECK spl_status spl_bspline_space_create(spl_context *context,
                                                           const spl_bspline_def *def,
                                                           spl_space **result);
SPL_API SPL_MUST_CHECK spl_status spl_bezier_space_create(spl_context *context,
                                                          const spl_bezier_def *def,
                                                          spl_space **result);
SPL_API SPL_MUST_CHECK spl_status spl_cdspline_space_create(spl_context *context,
                                                            const spl_cdspline_def *def,
                                                            spl_space **result);

/** Frees a space. Accepts NULL. */
SPL_API void spl_space_destroy(spl_space *space);

/* What a space holds. Arrays belong to the space. */

SPL_API spl_type spl_space_type(const spl_space *space);

/** The number of functions. */
SPL_API size_t spl_space_size(const spl_space *space);

/** The highest degree of any span. */
SPL_API size_t spl_space_degree(const spl_space *space);

/** The index α, or 0 for a classical basis. */
SPL_API double spl_space_alpha(const spl_space *space);

SPL_API bool spl_space_is_periodic(const spl_space *space);

/** One weight a function, or NULL. */
SPL_API const double *spl_space_weights(const spl_space *space);

/** All size + degree + 1 knots, or the size + 1 of a period. NULL for a changeable degree. */
SPL_API const double *spl_space_knots(const spl_space *space, size_t *count);

/** Where the functions sum to 1. Returns false, and writes nothing, if that is nowhere. */
SPL_API bool spl_space_domain(const spl_space *space, double domain[2]);

/**
 * The distinct knots over which the functions are tabulated: from the first to the last, or those
 * of the domain if the space is periodic or has weights. There are at least two.
 */
SPL_API const double *spl_space_breaks(const spl_space *space, size_t *count);

/** The degree between breaks number `span` and `span` + 1. */
SPL_API size_t spl_space_span_degree(const spl_space *space, size_t span);

/** The order of continuity at inner break number `index`; −1 where the functions may jump. */
SPL_API int spl_space_continuity(const spl_space *space, size_t index);

#ifdef __cplusplus
}
#endif

#endif
