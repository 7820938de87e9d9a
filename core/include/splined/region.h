/* Regions of the plane: booleans, point tests, inflating and stroking. */
#ifndef SPLINED_REGION_H
#define SPLINED_REGION_H

#include "derive.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Each function here takes curves of any kind. They must be in 2-D, or in 3-D with a constant z;
 * any other fails with SPL_INVALID and the code "dimension". Results are in 2-D. No arrangement of
 * the curves is a reason to fail: they may cross, touch and retrace themselves and each other.
 *
 * A tolerance of 0 asks for the default. A tolerance below 1e-12 of the largest coordinate fails
 * with SPL_NO_ANSWER, and the default is never that small. Each function can also fail with
 * SPL_OVERFLOW. `options` may be NULL.
 */

/* Giving a region */

/** Which points are inside, by the number of times that the curves wind around them. */
typedef enum spl_fill_rule {
    SPL_FILL_NONZERO, /**< Any number but 0. */
    SPL_FILL_EVENODD  /**< An odd number. */
} spl_fill_rule;

/**
 * The area that some closed curves enclose. With no curves it is empty. A jump in a curve counts as
 * a line. A curve whose ends are farther apart than the tolerance fails with SPL_INVALID and the
 * code "not-closed", unless `close` is set.
 */
typedef struct spl_region_def {
    size_t curve_count;
    const spl_curve *const *curves;
    spl_fill_rule fill_rule;
    bool close; /**< Closes each open curve with a line. */
    size_t reserved[8];
} spl_region_def;

/* Getting a region */

/** One connected piece of a region. Pieces that touch only at points are separate parts. */
typedef struct spl_region_part {
    size_t outer; /**< Its outer contour, as an index into the region's curves. */
    size_t hole_count;
    const size_t *holes; /**< The indexes of its holes. */
    double area;
    double length; /**< Of all its contours. */
    double min[2], max[2];
    double centroid[2];
    size_t reserved[8];
} spl_region_part;

/**
 * A region in normal form. Its curves are closed contours that have the region on their left, so
 * outer ones run counter-clockwise and holes clockwise. None crosses or touches itself, and two
 * touch only at points. It owns its curves; spl_curve_copy keeps one beyond it. To use it as an
 * input, put `curve_count` and `curves` in an spl_region_def.
 */
typedef struct spl_region {
    size_t curve_count;
    const spl_curve *const *curves;
    size_t part_count;
    const spl_region_part *parts; /**< By falling area. */
    double area, length;
    double min[2], max[2]; /**< Zero if the region is empty. */
    /** From inflating or stroking, a bound on the distance from the exact offset. Else 0. */
    double max_error;
} spl_region;

/** Frees a region and its curves. Accepts NULL. */
SPL_API void spl_region_destroy(spl_region *region);

/* Booleans */

typedef enum spl_boolean {
    SPL_BOOLEAN_UNION,        /**< What is in any of the regions. */
    SPL_BOOLEAN_INTERSECTION, /**< What is in all of them. */
    SPL_BOOLEAN_DIFFERENCE,   /**< What is in the first, and in no other. */
    SPL_BOOLEAN_XOR           /**< What is in an odd number of them. */
} spl_boolean;

typedef struct spl_boolean_options {
    spl_boolean operation;
    double tolerance; /**< By default 1e-6 of the diagonal of the input's bounds. */
    size_t reserved[8];
} spl_boolean_options;

/**
 * Combines one or more regions. One alone gives its normal form. The caller owns the result.
 *
 * A point that is farther than the tolerance from all of the curves is in the result exactly when
 * it should be. The result's contours are made of parts of those curves. An error about a curve has
 * the field "curves", and an index that counts on through the curves of all the regions.
 */
SPL_API SPL_MUST_CHECK spl_status spl_region_boolean(spl_context *context,
                                                     const spl_region_def *regions, size_t count,
                                                     const spl_boolean_options *options,
                                                     spl_region **result);

/* Testing points */

typedef struct spl_contains_options {
    double tolerance; /**< By default 1e-6 of the diagonal of the region's bounds. */
    size_t reserved[8];
} spl_contains_options;

/**
 * Tests `count` points, which are rows of two numbers. For each, `inside` gets whether it is in the
 * region or within the tolerance of a curve, `windings` how often the curves go around it
 * counter-clockwise, and `distances` its distance from the nearest curve, which is negative inside.
 * Any of the three may be NULL. If the region has no curves, each distance is infinite.
 */
SPL_API SPL_MUST_CHECK spl_status spl_region_contains(
    spl_context *context, const spl_region_def *region, const double *points, size_t count,
    const spl_contains_options *options, bool *inside, int *windings, double *distances);

/*
 * Inflating and stroking
 *
 * Lines give lines, circular arcs and round joins give exact arcs, and other curves give cubics. A
 * point that is farther than the tolerance from the exact result's boundary is in the result
 * exactly when it should be. The default tolerance is 1e-4 of the diagonal of the input's bounds,
 * once they are widened on each side by a positive distance or by half the width.
 */

typedef struct spl_inflate_options {
    spl_corner join;
    double miter_limit; /**< As in SVG: at least 1. 0 means 4. */
    double tolerance;
    size_t reserved[8];
} spl_inflate_options;

/**
 * Grows a region by `distance`, or shrinks it if that is negative. The warning "vanished" says that
 * a part or a hole has shrunk to nothing. The caller owns the result.
 */
SPL_API SPL_MUST_CHECK spl_status spl_region_inflate(spl_context *context,
                                                     const spl_region_def *region, double distance,
                                                     const spl_inflate_options *options,
                                                     spl_region **result);

/** What a pen paints at an open end. */
typedef enum spl_cap { SPL_CAP_BUTT, SPL_CAP_ROUND, SPL_CAP_SQUARE } spl_cap;

typedef struct spl_stroke_options {
    spl_cap cap;
    spl_corner join;
    double miter_limit; /**< As in SVG: at least 1. 0 means 4. */
    size_t dash_count;
    const double *dashes; /**< Lengths on and off, or NULL. An odd count is used twice over. */
    double dash_offset;   /**< How far into that pattern each curve starts. */
    double tolerance;
    size_t reserved[8];
} spl_stroke_options;

/**
 * The area that a pen of this width paints along `count` curves, open or closed, as SVG 2 defines
 * it. A curve whose ends meet gets a join there, and one of no length gives a dot unless the cap is
 * SPL_CAP_BUTT. The dashes count against the limit `points`. The caller owns the result.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_stroke(spl_context *context,
                                                   const spl_curve *const *curves, size_t count,
                                                   double width, const spl_stroke_options *options,
                                                   spl_region **result);

#ifdef __cplusplus
}
#endif

#endif
