/* The inside of a curve, and the kernels that make one. */
#ifndef SPL_CURVE_CURVE_H
#define SPL_CURVE_CURVE_H

#include <splined/curve.h>

#include "space/space.h"

struct spl_curve {
    spl_type type;
    size_t dimension;
    double scale;       /* The largest absolute coordinate of a control point. */
    size_t point_count; /* Distinct control points, over all segments. */
    size_t span_count;
    const double *breaks; /* Of the domain. */
    size_t segment_count;
    const spl_curve *const *segments; /* Any curve but a composite has one: itself. */

    /* All but a composite */
    const spl_space *space;
    const double *points;  /* Unrolled, as the space is. */
    const spl_curve *self; /* What `segments` points at. */

    /* A composite */
    const size_t *first_spans;     /* The first span of each segment, and then span_count. */
    const double *break_residuals; /* Each true break minus the rounded one in `breaks`. */
};

/* Making curves */

/* The kernel of spl_bspline_create. It checks the definition, and fails with SPL_INVALID. */
const spl_curve *spl_define_bspline(spl_context *context, const spl_bspline_def *def);

/* The same for spl_composite_create. A gap is reported at `field`. */
const spl_curve *spl_define_composite(spl_context *context, const spl_composite_def *def,
                                      const char *field);

/*
 * A curve with a copy of the space's `size` points. Checks only that they are finite. Passes a NULL
 * space or NULL points through.
 */
const spl_curve *spl_make_curve(spl_context *context, const spl_space *space, size_t dimension,
                                const double *points);

/* A curve in the making, for a kernel that writes its control points in place. */
typedef struct spl_curve_draft {
    spl_curve *curve;
    double *points; /* The kernel fills in the distinct ones, which must be finite, */
    double scale;   /* and sets their largest absolute coordinate. */
} spl_curve_draft;

/* Makes room for the points of a space that has `count` functions when unrolled. */
bool spl_start_curve(spl_context *context, size_t count, size_t dimension, spl_curve_draft *draft);

/* The curve of a draft that is filled in, on that space. It checks nothing. */
const spl_curve *spl_finish_curve(const spl_curve_draft *draft, const spl_space *space);

/* A Bézier curve on [from, to]. `weights` may be NULL. */
const spl_curve *spl_make_bezier(spl_context *context, size_t degree, size_t dimension,
                                 const double *points, const double *weights, double from,
                                 double to);

/*
 * A composite of segments that are meant to meet; those that are composites are flattened. Where
 * a gap is too wide to be read back, the later segment's start is moved, with a warning.
 */
const spl_curve *spl_make_composite(spl_context *context, const spl_curve *const *segments,
                                    size_t count, double start);

/* What becomes of one segment of a curve, given its number. */
typedef const spl_curve *spl_segment_map(spl_context *context, const spl_curve *segment,
                                         size_t index, void *data);

/*
 * The image of a curve that is not a composite, or the composite of its segments' images, with the
 * same start. Segments are mapped in order, and only their images stay on the scratch stack.
 */
const spl_curve *spl_map_segments(spl_context *context, const spl_curve *curve,
                                  spl_segment_map *map, void *data);

/* The periodic form of a clamped B-spline. Its ends must meet, unless `jump` is true. */
const spl_curve *spl_close_seam(spl_context *context, const spl_curve *curve, bool jump);

/* A list that shares these curves. */
const spl_curve_list *spl_make_list(spl_context *context, const spl_curve *const *curves,
                                    size_t count);

/* Fails at `field` unless the curves all have one dimension. */
bool spl_check_dimensions(spl_context *context, const spl_curve *const *curves, size_t count,
                          const char *field);

/* Handing them over */

/*
 * Checks that a result would be accepted as input. Fails with SPL_LIMIT for its points or degree,
 * or with SPL_OVERFLOW if rounding has given its denominator a root.
 */
bool spl_check_curve(spl_context *context, const spl_curve *curve);

/* spl_leave_with, for a kernel's curve or list that must be within the limits. */
spl_status spl_leave_with_curve(spl_context *context, spl_mark mark, const spl_curve *curve,
                                spl_curve **result);
spl_status spl_leave_with_list(spl_context *context, spl_mark mark, const spl_curve_list *list,
                               spl_curve_list **result);

/* Reading them */

static inline double spl_start(const spl_curve *curve)
{
    return curve->breaks[0];
}

static inline double spl_end(const spl_curve *curve)
{
    return curve->breaks[curve->span_count];
}

static inline bool spl_is_periodic(const spl_curve *curve)
{
    return curve->space && curve->space->periodic;
}

/* One of a curve's spans, as a span of the segment that it belongs to. */
typedef struct spl_segment_span {
    const spl_curve *segment;
    size_t segment_index;
    size_t span;               /* In the table of the segment's space. */
    double break_residuals[2]; /* Add these to the span's two breaks to get its true ends. */
} spl_segment_span;

/* Finds the segment of span number `span` of the curve's domain. */
spl_segment_span spl_segment_span_of(const spl_curve *curve, size_t span);

/* The largest absolute break residual. It is 0 except in a composite. */
double spl_largest_break_residual(const spl_curve *curve);

/* The segment's own parameter for the curve's parameter t on `span`. The span's ends stay exact. */
double spl_segment_parameter(const spl_curve *curve, size_t span, double t);

/*
 * The continuity that the curve has by construction at break number `index`. It is at most 0 at a
 * joint or with α. At the ends it is that of the seam if the curve is periodic, and otherwise −1.
 */
int spl_continuity_at(const spl_curve *curve, size_t index);

/*
 * Whether a ratio of an α basis on a span has its pole in [from, to]. Such a pole is often of even
 * order, and rounding would then hide it among the weights of the extrapolated piece.
 */
bool spl_has_alpha_pole(const spl_curve *curve, size_t span, double from, double to);

/* The control point that a span starts (`end` 0) or ends (1) on, or NULL if there is none. */
const double *spl_span_vertex(const spl_curve *curve, size_t span, size_t end);

#endif
