/* Along a curve: polylines, arc lengths and frames. */
#ifndef SPLINED_TRAVERSE_H
#define SPLINED_TRAVERSE_H

#include "evaluate.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Polylines */

/** Points of a curve. Its parameters never fall, and repeat at a jump: left side, then right. */
typedef struct spl_polyline {
    size_t count;
    const double *t;
    const double *points;
    double max_error; /**< A bound on the distance to the curve, and from it. */
} spl_polyline;

/**
 * A polyline within `tolerance` of the curve, with every corner and nearly as few points as can be.
 * Fails with SPL_INVALID, or with SPL_NO_ANSWER if doubles cannot resolve the tolerance.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_flatten(spl_context *context, const spl_curve *curve,
                                                    double tolerance, spl_polyline **result);

/** Frees a polyline. Accepts NULL. */
SPL_API void spl_polyline_destroy(spl_polyline *polyline);

/* Arc length, to which a jump adds nothing. Each of these can fail with SPL_OVERFLOW. */

/**
 * The length from the curve's start to each of `count` parameters, negative before the start. Of
 * the options, only `outside` and `side` are read. Fails with SPL_INVALID.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_lengths(spl_context *context, const spl_curve *curve,
                                                    const double *at, size_t count,
                                                    const spl_sample_options *options,
                                                    double *lengths);

/**
 * Fills `at` with `count` parameters at equal lengths, the first `from` and the last `to`. These
 * lie in the domain, in either order, or anywhere on a periodic curve. Fails with SPL_INVALID.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_divide(spl_context *context, const spl_curve *curve,
                                                   double from, double to, size_t count,
                                                   double *at);

/** Rising parameters. */
typedef struct spl_marks {
    size_t count;
    const double *t;
} spl_marks;

/** The start, each multiple of the length `spacing`, and the end. Fails with SPL_INVALID. */
SPL_API SPL_MUST_CHECK spl_status spl_curve_mark(spl_context *context, const spl_curve *curve,
                                                 double spacing, spl_marks **result);

/** Frees marks. Accepts NULL. */
SPL_API void spl_marks_destroy(spl_marks *marks);

/* Frames */

/** Which normal a curve in 3-D gets. In 2-D it always points left. */
typedef enum spl_frame {
    /** It never spins about the tangent, but for an even twist that closes a smooth loop. */
    SPL_FRAME_ROTATION_MINIMIZING,
    /** It points to the centre of curvature. On a straight stretch it is the nearest to `up`. */
    SPL_FRAME_FRENET
} spl_frame;

typedef struct spl_frame_options {
    spl_side side;
    spl_outside outside;
    spl_frame frame;
    const double *up; /**< Three numbers that the first normal is nearest to, or NULL for z. */
    size_t reserved[8];
} spl_frame_options;

/** The caller's arrays, with a vector or a number for each parameter. NULL ones are left out. */
typedef struct spl_frames {
    /** Unit vectors. At zero speed the limit from the side; the first axis if nothing moves. */
    double *tangents;
    double *normals;    /**< In 2-D or 3-D. */
    double *binormals;  /**< In 3-D. */
    double *curvatures; /**< Signed in 2-D. */
    double *curvature_vectors;
    double *torsions; /**< In 3-D. Zero where the curvature is. */
    bool *singular;   /**< The speed is zero, and the curvature is given as zero. */
    size_t reserved[8];
} spl_frames;

/**
 * Frames and curvatures at `count` parameters in any order, none of which affects another's. Fails
 * with SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_frames(spl_context *context, const spl_curve *curve,
                                                   const double *at, size_t count,
                                                   const spl_frame_options *options,
                                                   const spl_frames *frames);

#ifdef __cplusplus
}
#endif

#endif
