/*
 * Cutting. A part is the curve refined into the clamped space between two cuts.
 *
 * A clamped space with knots can be refined into any part of it at the cost of that part alone. Any
 * other is refined once, into a space with continuity at most 0 at every cut. Each cut is then a
 * control point, and each part is a slice of the refined rows.
 */
#include "curve/cut.h"

#include <string.h>

#include "base/search.h"
#include "base/vector.h"
#include "curve/rows.h"
#include "space/refine_rows.h"

/* A curve's rows, and where to cut it. */
struct cutting {
    const spl_space *space;
    spl_rows rows;
    const double *cuts;
    size_t count; /* Of parts. */
    spl_type type;
};

static bool is_clamped(const spl_space *space)
{
    return space->lead + space->trail == 0 && !space->periodic && !space->has_dead_functions;
}

/* Part by part */

/* The clamped space from one cut to the next, which lie on the spans `first` and `last`. */
static const spl_space *space_between(spl_context *context, const struct cutting *job,
                                      const double ends[2], size_t first, size_t last)
{
    size_t order = job->space->degree + 1;
    const double *inner = spl_knots_around(job->space, first) + 1;
    size_t inner_count = (size_t)(spl_knots_around(job->space, last) + 1 - inner);
    double *knots = spl_doubles(context, inner_count + 2 * order);
    if (!knots)
        return NULL;
    spl_fill(ends[0], order, knots);
    memcpy(knots + order, inner, inner_count * sizeof *knots);
    spl_fill(ends[1], order, knots + order + inner_count);
    spl_space form = {.type = job->type, .degree = job->space->degree};
    return spl_make_knot_space(context, &form, knots, inner_count + 2 * order);
}

/*
 * Part number i. `joint` has the last row of the part before, which this one shares unless the
 * curve jumps there. It gets this part's last row.
 */
static const spl_curve *cut_part(spl_context *context, const struct cutting *job, size_t i,
                                 double *joint)
{
    const spl_partition *table = &job->space->table;
    const double *ends = job->cuts + i;
    size_t first = spl_find_span(table->breaks, table->count, ends[0]);
    size_t last = spl_find_span(table->breaks, table->count, ends[1]);
    if (table->breaks[last] == ends[1])
        last--;
    const spl_space *space = space_between(context, job, ends, first, last);
    if (!space)
        return NULL;
    size_t width = job->rows.width;
    double *values = spl_refine_rows(context, job->space, job->rows.values, width, space);
    if (!values)
        return NULL;
    bool jumps = ends[0] == table->breaks[first] && table->spans[first].continuity < 0;
    if (i > 0 && !jumps)
        spl_copy(joint, width, values);
    spl_copy(values + (space->size - 1) * width, width, joint);
    return spl_curve_of_rows(context, space, &job->rows, values);
}

static bool cut_part_by_part(spl_context *context, const struct cutting *job,
                             const spl_curve **parts)
{
    double joint[SPL_WIDEST_ROW];
    for (size_t i = 0; i < job->count; i++) {
        spl_mark mark = spl_scratch_mark(context);
        parts[i] = spl_rewind_keeping(context, mark, cut_part(context, job, i, joint));
        if (!parts[i])
            return false;
    }
    return true;
}

/* All at once */

/* The partition of the refined space, from the first cut to the last. */
static bool plan_cuts(spl_context *context, const spl_space *space, const double *cuts,
                      size_t count, spl_partition *plan)
{
    if (!spl_split_partition(context, &space->table, cuts, count + 1, plan))
        return false;
    size_t from = spl_find_span(plan->breaks, plan->count, cuts[0]);
    size_t s = from;
    for (size_t i = 0; i <= count; i++) {
        while (plan->breaks[s] < cuts[i])
            s++;
        if (s < plan->count && plan->spans[s].continuity >= 0)
            plan->spans[s].continuity = plan->spans[s].degree > 0 ? 0 : -1;
    }
    *plan = spl_partition_slice(plan, from, s);
    spl_number_functions(plan);
    return true;
}

static bool cut_all_at_once(spl_context *context, const struct cutting *job,
                            const spl_curve **parts)
{
    const spl_space *space = job->space;
    const spl_rows *rows = &job->rows;
    spl_partition plan;
    if (!plan_cuts(context, space, job->cuts, job->count, &plan))
        return false;
    const spl_space *target =
        spl_make_clamped_space(context, space->knots ? SPL_BSPLINE : SPL_CDSPLINE, &plan);
    if (!target)
        return false;
    const double *values = spl_refine_rows(context, space, rows->values, rows->width, target);
    if (!values)
        return false;

    size_t to = 0;
    for (size_t i = 0; i < job->count; i++) {
        size_t from = to;
        while (plan.breaks[to] < job->cuts[i + 1])
            to++;
        spl_mark mark = spl_scratch_mark(context);
        spl_partition slice = spl_partition_slice(&plan, from, to);
        const spl_space *part_space = spl_make_clamped_space(context, job->type, &slice);
        const double *part_values = values + slice.spans[0].first * rows->width;
        const spl_curve *part = spl_curve_of_rows(context, part_space, rows, part_values);
        parts[i] = spl_rewind_keeping(context, mark, part);
        if (!parts[i])
            return false;
    }
    return true;
}

const spl_curve **spl_cut(spl_context *context, const spl_curve *curve, const double *cuts,
                          size_t count, spl_type type)
{
    const spl_space *space = curve->space;
    struct cutting job = {.space = space, .cuts = cuts, .count = count, .type = type};
    const spl_curve **parts = spl_scratch(context, count, sizeof *parts);
    if (!parts || !spl_points_to_rows(context, curve, 0, space->count, &job.rows))
        return NULL;
    bool ok = space->knots && is_clamped(space) ? cut_part_by_part(context, &job, parts)
                                                : cut_all_at_once(context, &job, parts);
    return ok ? parts : NULL;
}

const spl_curve *spl_clamp(spl_context *context, const spl_curve *curve)
{
    if (is_clamped(curve->space))
        return curve;
    spl_mark mark = spl_scratch_mark(context);
    double ends[2] = {spl_start(curve), spl_end(curve)};
    const spl_curve **parts = spl_cut(context, curve, ends, 1, curve->type);
    return parts ? spl_rewind_keeping(context, mark, parts[0]) : NULL;
}
