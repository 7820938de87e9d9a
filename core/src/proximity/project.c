/* project: the nearest point of a curve to each of many points. point_search.c has the method. */
#include <splined/proximity.h>

#include "base/check.h"
#include "proximity/point_search.h"

/* From very far away all distances round alike, so such a point is drawn in along its ray. */
static void place_point(const spl_search_list *list, const double *point, double *result)
{
    const double farthest = 1e9;
    size_t d = list->pieces.dimension;
    double size = spl_largest(point, d), nearer[SPL_MAX_DIMENSION];
    bool is_too_far = size * list->unit > farthest;
    for (size_t c = 0; c < d; c++)
        nearer[c] = is_too_far ? point[c] / size * farthest / list->unit : point[c];
    spl_to_search_coordinates(list, nearer, result);
}

/* The nearest place to each point, on the scratch stack. */
static const spl_nearest *find_all_nearest(spl_context *context, const spl_search_list *list,
                                           const double *points, size_t count)
{
    size_t d = list->pieces.dimension;
    double *placed = spl_doubles(context, count * d);
    spl_nearest *nearest = spl_scratch(context, count, sizeof *nearest);
    spl_point_search search;
    if (!placed || !nearest || !spl_make_point_search(context, list, count, &search))
        return NULL;
    for (size_t j = 0; j < count; j++)
        place_point(list, points + j * d, placed + j * d);
    return spl_find_nearest(context, &search, placed, count, nearest) ? nearest : NULL;
}

static bool project(spl_context *context, const spl_curve *curve, const double *points,
                    size_t count, double *t, double *feet, double *distances)
{
    size_t d = curve->dimension;
    spl_search_list list;
    if (!spl_check_finite(context, points, count, d, "points") ||
        !spl_make_search_list(context, curve, NULL, &list) ||
        !spl_list_curve(context, &list, curve, SPL_WHOLE_SUBPIECES))
        return false;
    const spl_nearest *nearest = find_all_nearest(context, &list, points, count);
    if (!nearest)
        return false;
    for (size_t j = 0; j < count; j++) {
        double parameter, foot[SPL_MAX_DIMENSION];
        if (!spl_charge(context, 10 * (list.highest_degree + 1) * d) ||
            !spl_locate_on_curve(context, &list, curve, nearest[j].piece, nearest[j].foot.u,
                                 &parameter, foot))
            return false;
        if (t)
            t[j] = parameter;
        if (feet)
            spl_copy(foot, d, feet + j * d);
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
