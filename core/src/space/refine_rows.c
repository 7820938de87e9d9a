/* Refinement of coefficients: the choice of a method. */
#include "space/refine_rows.h"

#include "base/vector.h"
#include "space/refine_methods.h"

/* The rows of the clamped space, with zeros for the functions that are left out. */
static const double *pad_rows(spl_context *context, const spl_space *space, const double *rows,
                              size_t width)
{
    if (space->lead + space->trail == 0)
        return rows;
    double *padded =
        spl_scratch_zeros(context, space->lead + space->count + space->trail, width * sizeof *rows);
    if (padded)
        spl_copy(rows, space->count * width, padded + space->lead * width);
    return padded;
}

double *spl_refine_rows(spl_context *context, const spl_space *source, const double *rows,
                        size_t width, const spl_space *target)
{
    double *result = spl_doubles(context, target->size * width);
    spl_mark mark = spl_scratch_mark(context);
    rows = pad_rows(context, source, rows, width);
    if (!result || !rows)
        return NULL;
    bool ok = source->knots && target->knots
                  ? spl_refine_by_blossoms(context, source, rows, width, target, result)
                  : spl_refine_by_steps(context, source, rows, width, target, result);
    if (!ok)
        return NULL;
    spl_rewind(context, mark);
    return result;
}
