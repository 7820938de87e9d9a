/* The same points and curves in another dimension. */
#include "formats/embed.h"

#include <splined/formats.h>

#include "base/check.h"
#include "base/vector.h"
#include "build/build.h"

bool spl_check_dimension(spl_context *context, size_t dimension)
{
    if (dimension == 0)
        return spl_invalid(context, "dimension", "dimension", SPL_NONE,
                           "The dimension is 0. A point needs at least one coordinate.");
    return spl_check_limit(context, (double)dimension, "The dimension", "dimension",
                           context->limits.dimension, "dimension");
}

void spl_warn_if_flattened(spl_context *context, const double *points, size_t count, size_t from,
                           size_t to, const char *field)
{
    double relief = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t c = to; c < from; c++)
            relief = fmax(relief, fabs(points[i * from + c] - points[c]));
    if (relief > SPL_MEETING * spl_largest(points, count * from))
        spl_warn(context, "flattened", field, SPL_NONE,
                 "Dropping %s changes a shape, since it is not the same at every point.",
                 from == 3 && to == 2 ? "z" : "a coordinate");
}

const spl_curve *spl_embed(spl_context *context, const spl_curve *curve, size_t dimension,
                           const char *field)
{
    size_t own = curve->dimension;
    if (dimension == own)
        return curve;
    for (size_t i = 0; i < curve->segment_count; i++)
        spl_warn_if_flattened(context, curve->segments[i]->points, curve->segments[i]->point_count,
                              own, dimension, field);
    double matrix[SPL_MAX_DIMENSION * (SPL_MAX_DIMENSION + 1)];
    for (size_t i = 0; i < dimension; i++)
        for (size_t j = 0; j <= own; j++)
            matrix[i * (own + 1) + j] = i == j && j < own;
    spl_mark mark = spl_scratch_mark(context);
    return spl_rewind_keeping(context, mark,
                              spl_transform(context, curve, matrix, dimension, false));
}

spl_status spl_curve_embed(spl_context *context, const spl_curve *curve, size_t dimension,
                           spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    bool valid = spl_check_dimension(context, dimension);
    return spl_leave_with_curve(
        context, mark, valid ? spl_embed(context, curve, dimension, "dimension") : NULL, result);
}
