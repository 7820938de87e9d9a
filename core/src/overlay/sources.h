/*
 * The *sources* of an overlay are the pieces of its outline, and lines across any gaps, in units of
 * the grid. A cell's width is a power of two, so changing the unit rounds nothing.
 */
#ifndef SPL_OVERLAY_SOURCES_H
#define SPL_OVERLAY_SOURCES_H

#include "overlay/outline.h"

typedef struct spl_overlay_source {
    size_t degree;
    const spl_control *controls;
    double inner_share; /* The most that the basis functions of its inner controls add up to. */
    size_t loop;
    const spl_outline_piece *piece;        /* NULL for a line across a gap. */
    const struct spl_overlay_source *next; /* Around its loop. */
} spl_overlay_source;

typedef struct spl_sources {
    const spl_outline *outline;
    spl_overlay_source *items; /* Loop by loop, in order. */
    size_t count;
    double unit; /* Multiplies a coordinate of the outline to give one on the grid. */

    /* Distances, in cells */
    double scale; /* The largest coordinate. */
    double tolerance;
    double flatness; /* A chord that is this near to its curve stands for it everywhere. */
    double welding;  /* Vertices that are this near to each other or to a chord are joined. */
    double rounding; /* What arithmetic in doubles may add. */

    spl_control *room; /* For the controls of any one source, while it is cut or evaluated. */
} spl_sources;

/* The result is on the scratch stack. */
bool spl_make_sources(spl_context *context, const spl_outline *outline, double tolerance,
                      spl_sources *sources);

/* A place on a source. `u` may be a little outside [0, 1]. */
typedef struct spl_source_place {
    const spl_overlay_source *source;
    double u;
    double point[2], velocity[2];
} spl_source_place;

spl_source_place spl_place_at(const spl_sources *sources, const spl_overlay_source *source,
                              double u);

/*
 * Moves a place, with u in [from, to], to where it is locally nearest to a point. Gives the
 * distance.
 */
double spl_approach(const spl_sources *sources, const double point[2], double from, double to,
                    spl_source_place *place);

#endif
