/*
 * A *monotone arc* is a part of a source that never turns back along its chord, so it cannot cross
 * itself.
 *
 * Arcs are cut only where they come near others, until they are flat there. The chords of the
 * smallest arcs then cross and enclose each other as the curves do, though most are far from flat.
 */
#ifndef SPL_OVERLAY_MONOTONE_ARCS_H
#define SPL_OVERLAY_MONOTONE_ARCS_H

#include "overlay/sources.h"
#include "planar/oriented_tree.h"

/* The end of another arc, which is so near to a chord that the chord is led through it. */
typedef struct spl_detour {
    double share; /* Of the way along the chord. */
    double point[2];
    const struct spl_detour *next;
} spl_detour;

typedef struct spl_monotone_arc {
    const spl_overlay_source *source;
    double from, to; /* The source's parameters at its ends. */
    const spl_control *controls;

    double ends[2][2], length;
    double axis[2];    /* The unit vector along its chord. */
    spl_rectangle box; /* Around it, along and across the axis from its start. */
    bool is_flat;

    struct spl_monotone_arc *parts; /* Two, or NULL. */
    const spl_detour *detours;

    /* An earlier arc of the same shape, whose chords serve for this one too, or NULL. */
    const struct spl_monotone_arc *original;
    bool is_reversed; /* Whether it runs against the original. */
} spl_monotone_arc;

/* All that these functions make is on the scratch stack. */

/* Appends the arcs of all sources to an array of spl_monotone_arc, in order. */
bool spl_make_monotone_arcs(spl_context *context, const spl_sources *sources, spl_array *arcs);

/* Cuts an arc in two at a parameter of its source. `parts` must not overlap it. */
bool spl_split_arc(spl_context *context, const spl_sources *sources, const spl_monotone_arc *arc,
                   double u, spl_monotone_arc parts[2]);

bool spl_make_tree_of_arcs(spl_context *context, const spl_array *arcs, spl_oriented_tree *tree);

/*
 * Makes the tree too, but first halves arcs that lie far closer together than they sag. Each of
 * those would be paired with all the others, and they would be halved in the end anyway. They
 * stay whole if that would take too many halvings, since each copy of a curve multiplies the cuts.
 */
bool spl_thin_out_arcs(spl_context *context, const spl_sources *sources, spl_array *arcs,
                       spl_oriented_tree *tree);

size_t spl_count_curved_arcs(const spl_array *arcs);

/* A point's coordinates along and across an arc's chord, from its start. */
static inline void spl_seen_from_arc(const spl_monotone_arc *arc, double x, double y,
                                     double seen[2])
{
    double dx = x - arc->ends[0][0], dy = y - arc->ends[0][1];
    seen[0] = dx * arc->axis[0] + dy * arc->axis[1];
    seen[1] = dy * arc->axis[0] - dx * arc->axis[1];
}

/*
 * The least and the greatest product of a direction with the vectors from a point to an arc. Inner
 * controls pull the curve only part of the way, as in Sederberg and Nishita's fat lines (1990).
 */
static inline void spl_arc_extent(const spl_monotone_arc *arc, const double origin[2], double x,
                                  double y, double *least, double *greatest)
{
    size_t degree = arc->source->degree;
    double start = (arc->ends[0][0] - origin[0]) * x + (arc->ends[0][1] - origin[1]) * y;
    double end = (arc->ends[1][0] - origin[0]) * x + (arc->ends[1][1] - origin[1]) * y;
    double low_end = spl_lesser(start, end), high_end = spl_greater(start, end);
    double low = low_end, high = high_end;
    for (size_t i = 1; i < degree; i++) {
        double inner = (arc->controls[i].x - origin[0]) * x + (arc->controls[i].y - origin[1]) * y;
        low = spl_lesser(low, inner);
        high = spl_greater(high, inner);
    }
    *least = low_end + arc->source->inner_share * (low - low_end);
    *greatest = high_end + arc->source->inner_share * (high - high_end);
}

#endif
