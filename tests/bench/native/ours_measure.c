/* splined's measurements. */
#include <string.h>

#include "measurer.h"
#include "ours.h"

static size_t flatten(void *curve, double tolerance, double *t)
{
    spl_polyline *polyline;
    bench_check(spl_curve_flatten(bench_context(), curve, tolerance, &polyline));
    size_t count = polyline->count;
    memcpy(t, polyline->t, count * sizeof *t);
    spl_polyline_destroy(polyline);
    return count;
}

static size_t intersect(void *curve, void *other, double *t)
{
    spl_intersections *found;
    bench_check(spl_curve_intersect(bench_context(), curve, other, NULL, &found));
    size_t count = found->count;
    for (size_t i = 0; i < count; i++)
        t[i] = found->t[2 * i];
    spl_intersections_destroy(found);
    return count;
}

static void divide(void *curve, size_t count, double *t)
{
    bench_check(spl_curve_divide(bench_context(), curve, 0, 1, count, t));
}

static void project(void *curve, const double *points, size_t count, double *distances)
{
    bench_check(spl_curve_project(bench_context(), curve, points, count, NULL, NULL, distances));
}

const measurer measurer_splined = {flatten, intersect, divide, project};
