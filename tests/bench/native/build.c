/* Interpolation and fitting, for bench_build.py. Each gives a curve of peer_splined. */
#include "ours.h"

spl_curve *bench_interpolate(const double *points, size_t count, const double *t, size_t degree,
                             bool closed);
spl_curve *bench_fit(const double *points, size_t count, double tolerance, bool closed, double *t);
size_t bench_point_count(const spl_curve *curve);

spl_curve *bench_interpolate(const double *points, size_t count, const double *t, size_t degree,
                             bool closed)
{
    spl_interpolate_options options = {.degree = degree,
                                       .parameter_count = count + closed,
                                       .parameters = t,
                                       .ends = SPL_ENDS_NOT_A_KNOT,
                                       .closed = closed};
    spl_curve *curve;
    bench_check(spl_points_interpolate(bench_context(), points, count, 2, &options, &curve, NULL));
    return curve;
}

spl_curve *bench_fit(const double *points, size_t count, double tolerance, bool closed, double *t)
{
    spl_fit_options options = {.tolerance = tolerance, .closed = closed};
    spl_curve *curve;
    bench_check(spl_points_fit(bench_context(), points, count, 2, &options, &curve, t, NULL));
    return curve;
}

size_t bench_point_count(const spl_curve *curve)
{
    size_t count;
    spl_curve_points(curve, &count);
    return count;
}
