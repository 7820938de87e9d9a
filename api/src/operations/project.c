/* project: the nearest points of a curve. */
#include "request/operation.h"

enum { CURVE, POINTS };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true, .about = "The curve to search."},
    [POINTS] = {"points", API_VALUES, .required = true, .may_be_empty = true,
                .about = "The points to project, in the curve's dimension."},
};

static const api_field reply[] = {
    {"t", API_NUMBERS, .required = true,
     .about = "For each given point, the parameter of the nearest point of the curve."},
    {"points", API_POINTS, .required = true, .about = "Those nearest points."},
    {"distances", API_NUMBERS, .required = true,
     .about = "The distance from each given point to the curve."},
};

static bool project(api_call *call, const api_value *in, api_node *out)
{
    size_t d = spl_curve_dimension(in[CURVE].curve), count = in[POINTS].count;
    if (count > 0 && in[POINTS].dimension != d)
        return api_refuse(call, "dimension", "points",
                          "The points are in %zu-D and the curve is in %zu-D. Give them the same "
                          "number of coordinates.",
                          in[POINTS].dimension, d);
    if (!api_expect_numbers(call, (double)count * (double)(d + 2), "points"))
        return false;
    double *t = api_doubles(call, count * (d + 2));
    if (!t)
        return false;
    double *distances = t + count, *feet = distances + count;
    if (!api_check(call, spl_curve_project(call->core, in[CURVE].curve, in[POINTS].numbers, count,
                                           t, feet, distances)))
        return false;
    api_put_numbers(out, "t", t, count);
    api_put_rows(out, "points", feet, count, d);
    api_put_numbers(out, "distances", distances, count);
    return true;
}

const api_operation api_project = {
    .name = "project",
    .group = "Measure",
    .summary = "Nearest points",
    .about = "For each given point, the nearest one of the whole curve.",
    .example = "{'curve': " API_EXAMPLE_CUBIC ", 'points': [[2, 3], [5, 0]]}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = project,
};
