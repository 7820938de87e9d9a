/* What the files of `arcs` share. arcs.c has the overview. */
#ifndef SPL_APPROXIMATE_ARC_FITTER_H
#define SPL_APPROXIMATE_ARC_FITTER_H

#include "construct/path.h"

/* A line or an arc. The bulge is the tangent of a quarter of the angle by which it turns left. */
typedef struct spl_bulged_arc {
    double start[2], end[2], bulge;
} spl_bulged_arc;

/* One or two arcs that follow a path up to the place `to`. */
typedef struct spl_arc_fit {
    size_t count; /* 0 if none were found. */
    spl_bulged_arc arcs[2];
    spl_path_place to;
    double error; /* A bound on the distance both ways, but for rounding and the path's gaps. */
} spl_arc_fit;

/* A path in 2-D, and the distances that matter on it. */
typedef struct spl_arc_fitter {
    spl_path path;
    double extent;
    double unit;      /* The power of two that brings its scale near 1, so that squares are safe. */
    double rounding;  /* How far rounding may move one of its points. */
    double exactness; /* A part that is this near to an arc is that arc. */
    double tolerance; /* For the error of a fit. */
} spl_arc_fitter;

static inline double spl_arc_chord(const spl_bulged_arc *arc)
{
    return spl_distance(arc->start, arc->end, 2);
}

/* Circles and errors (arc_error.c) */

/* A circle or a line through a point. It bends towards its unit normal there if `curvature` > 0. */
typedef struct spl_circle {
    double point[2], normal[2];
    double curvature; /* In lengths that are multiplied by the fitter's unit. */
} spl_circle;

/* The unit tangent at the start (`end` 0) or the end (1) of an arc whose ends differ. */
void spl_arc_tangent(const spl_bulged_arc *arc, size_t end, double tangent[2]);

/* The circle of such an arc, with the normal to the left at its start. */
spl_circle spl_circle_of_arc(const spl_arc_fitter *fitter, const spl_bulged_arc *arc);

/*
 * A place between two others at which the path leaves the side of a circle that its normal points
 * to. The path should start on that side and end on the other; if not, the place may be any.
 */
spl_path_place spl_cross_circle(const spl_arc_fitter *fitter, const spl_circle *circle,
                                spl_path_place from, spl_path_place to);

/* The same for a place at which the path passes a point, as seen along a unit vector. */
spl_path_place spl_pass_point(const spl_arc_fitter *fitter, const double point[2],
                              const double along[2], spl_path_place from, spl_path_place to);

/* The degree + 1 binomial coefficients, on the scratch stack, scaled so that their products fit. */
const double *spl_scaled_binomials(spl_context *context, size_t degree);

/*
 * A bound on a piece's distance from the circle with the curvature k that leaves the origin along
 * the x axis. `rows` are (x, y, w), with positive weights.
 */
double spl_distance_from_circle(double k, const double *rows, size_t degree,
                                const double *binomials);

/* An arc can be measured if it turns by at most twice this angle. */
#define SPL_WIDEST_HALF_SWEEP (SPL_PI / 3)

/*
 * Raises `*error` to a bound on the distance, both ways, between an arc and the path between two
 * places. These must lie on the arc's normals at its ends. The bound is infinite if it cannot be
 * brought within `limit`. Leaves the scratch stack as it was.
 */
bool spl_bound_arc_error(spl_context *context, const spl_arc_fitter *fitter,
                         const spl_bulged_arc *arc, spl_path_place from, spl_path_place to,
                         double limit, double *error);

/* Fits. Each starts at `from` and goes at most to `end`, with no corner between the two. */

/* The longest line or arc, up to a half turn, that the path is exactly (exact_arc.c). */
bool spl_find_exact_arc(spl_context *context, const spl_arc_fitter *fitter, spl_path_place from,
                        spl_path_place end, spl_arc_fit *fit);

/* Whether the path leaves such an arc abruptly, at a place that is at one of the arc's ends. */
bool spl_leaves_arc(const spl_arc_fitter *fitter, const spl_bulged_arc *arc, spl_path_place place);

/* Whether such an arc is too long to have matched the path only by chance. */
bool spl_is_long_arc(const spl_arc_fitter *fitter, const spl_bulged_arc *arc);

/*
 * Nearly the longest biarc within the tolerance (biarc.c). `*step` is a guess of its length, in
 * pieces, and gets the length that was found. Fails with SPL_NO_ANSWER if there is none.
 */
bool spl_find_biarc(spl_context *context, const spl_arc_fitter *fitter, spl_path_place from,
                    spl_path_place end, double *step, spl_arc_fit *fit);

#endif
