/* Projection: the boxes are visited nearest first, until none can beat the best point so far. */
#include <splined/proximity.h>

#include "base/check.h"
#include "measure/nearest.h"
#include "measure/tree.h"

struct search {
    spl_track track;
    spl_tree tree;
    spl_projector projector;
    double point[SPL_MAX_DIMENSION];
    size_t section;
    spl_foot foot;
};

static bool visit_section(spl_context *context, struct search *search, size_t index)
{
    const spl_track *track = &search->track;
    const spl_section *section = spl_section_of(track, index);
    size_t d = track->dimension;
    if (search->section != SPL_NONE) {
        spl_chord chord;
        double sag = spl_sag(spl_section_rows(track, section), section->degree, d, &chord);
        if (spl_chord_distance(&chord, search->point, d) - sag > search->foot.distance)
            return spl_charge(context, 4 * section->degree * d);
    }
    spl_foot foot;
    if (!spl_find_foot(context, &search->projector, index, search->point, &foot))
        return false;
    if (foot.distance < search->foot.distance ||
        (foot.distance == search->foot.distance && index < search->section)) {
        search->foot = foot;
        search->section = index;
    }
    return true;
}

static bool visit(spl_context *context, struct search *search, size_t node)
{
    const spl_tree *tree = &search->tree;
    size_t children[2] = {node + 1, tree->nodes[node].second};
    if (!children[1])
        return visit_section(context, search, tree->nodes[node].section);
    double gaps[2];
    for (size_t i = 0; i < 2; i++)
        gaps[i] = spl_box_gap(spl_box_of(tree, children[i]), search->point, search->point,
                              tree->dimension);
    for (size_t turn = 0, i = gaps[1] < gaps[0]; turn < 2; turn++, i = !i)
        if (gaps[i] <= search->foot.distance * search->foot.distance &&
            !visit(context, search, children[i]))
            return false;
    return spl_charge(context, 10);
}

/* From very far away all distances round alike, so such a point is drawn in along its ray. */
static void aim(struct search *search, const double *point)
{
    const double far = 1e9;
    size_t d = search->track.dimension;
    double size = spl_largest(point, d), drawn[SPL_MAX_DIMENSION];
    bool too_far = size * search->track.unit > far;
    for (size_t c = 0; c < d; c++)
        drawn[c] = too_far ? point[c] / size * far / search->track.unit : point[c];
    spl_track_place(&search->track, drawn, search->point);
    search->section = SPL_NONE;
    search->foot = (spl_foot){0, INFINITY};
}

static bool project(spl_context *context, const spl_curve *curve, const double *points,
                    size_t count, double *t, double *feet, double *distances)
{
    size_t d = curve->dimension;
    struct search search;
    spl_track *track = &search.track;
    if (!spl_check_finite(context, points, count, d, "points") ||
        !spl_make_track(context, curve, NULL, track) ||
        !spl_lay_curve(context, track, curve, false) ||
        !spl_make_tree(context, track, 0, track->sections->count, &search.tree) ||
        !spl_make_projector(context, track, &search.projector))
        return false;
    for (size_t j = 0; j < count; j++) {
        double unused[SPL_MAX_DIMENSION + 1], *foot = feet ? feet + j * d : unused + 1;
        aim(&search, points + j * d);
        if (!visit(context, &search, 0) ||
            !spl_section_locate(context, track, curve, spl_section_of(track, search.section),
                                search.foot.u, t ? t + j : unused, foot))
            return false;
        if (distances)
            distances[j] = spl_distance(points + j * d, foot, d);
    }
    return !distances || spl_check_result(context, distances, count, "A distance");
}

spl_status spl_curve_project(spl_context *context, const spl_curve *curve, const double *points,
                             size_t count, double *t, double *feet, double *distances)
{
    spl_mark mark = spl_enter(context);
    return spl_leave(context, mark, project(context, curve, points, count, t, feet, distances));
}
