/* Making plain curves and lists, and reading curves back. */
#include "curve/curve.h"

#include "base/check.h"
#include "base/vector.h"
#include "space/define.h"

static void release_space(void *object)
{
    spl_release(((spl_curve *)object)->space);
}

bool spl_start_curve(spl_context *context, size_t count, size_t dimension, spl_curve_draft *draft)
{
    if (!spl_charge(context, 100 + count * dimension))
        return false;
    size_t bytes = count * dimension * sizeof(double);
    spl_curve *curve = spl_make_object(context, sizeof *curve + bytes, release_space);
    if (!curve)
        return false;
    double *points = (double *)(curve + 1);
    *curve = (spl_curve){.dimension = dimension,
                         .segment_count = 1,
                         .segments = &curve->self,
                         .points = points,
                         .self = curve};
    *draft = (spl_curve_draft){.curve = curve, .points = points};
    return true;
}

const spl_curve *spl_finish_curve(const spl_curve_draft *draft, const spl_space *space)
{
    spl_curve *curve = draft->curve;
    size_t distinct = space->size * curve->dimension;
    for (size_t i = distinct; i < space->count * curve->dimension; i++)
        draft->points[i] = draft->points[i - distinct];
    curve->type = space->type;
    curve->scale = draft->scale;
    curve->point_count = space->size;
    curve->span_count = space->span_count;
    curve->breaks = space->table.breaks + space->first_span;
    curve->space = spl_retain(space);
    return curve;
}

const spl_curve *spl_make_curve(spl_context *context, const spl_space *space, size_t dimension,
                                const double *points)
{
    if (!space || !points)
        return NULL;
    size_t distinct = space->size * dimension;
    spl_curve_draft draft;
    if (!spl_check_result(context, points, distinct, "A control point") ||
        !spl_start_curve(context, space->count, dimension, &draft))
        return NULL;
    memcpy(draft.points, points, distinct * sizeof *points);
    draft.scale = spl_largest(points, distinct);
    return spl_finish_curve(&draft, space);
}

const spl_curve *spl_make_bezier(spl_context *context, size_t degree, size_t dimension,
                                 const double *points, const double *weights, double from,
                                 double to)
{
    const spl_space *space = spl_make_bezier_space(context, degree, from, to, 0);
    if (!space)
        return NULL;
    return spl_make_curve(context, spl_space_with_weights(context, space, weights), dimension,
                          points);
}

/*
 * The seam becomes a knot that stands k times, and the last point is dropped, since it repeats the
 * first. If the last point or its weight is needed, it is kept and the knot stands k + 1 times.
 */
const spl_curve *spl_close_seam(spl_context *context, const spl_curve *curve, bool jump)
{
    const spl_space *open = curve->space;
    size_t k = open->degree;
    bool weights_differ = open->weights && open->weights[0] != open->weights[open->size - 1];
    bool keeps_last = jump || k == 0 || weights_differ;
    size_t size = keeps_last ? open->size : open->size - 1;
    spl_space form = {.type = SPL_BSPLINE, .degree = k, .alpha = open->alpha, .periodic = true};
    const spl_space *space = spl_make_knot_space(context, &form, open->knots + k, size + 1);
    if (!space)
        return NULL;
    space = spl_space_with_weights(context, space, open->weights);
    return spl_make_curve(context, space, curve->dimension, curve->points);
}

static void release_curves(void *object)
{
    const spl_curve_list *list = object;
    for (size_t i = 0; i < list->count; i++)
        spl_release(list->curves[i]);
}

const spl_curve_list *spl_make_list(spl_context *context, const spl_curve *const *curves,
                                    size_t count)
{
    spl_curve_list *list =
        spl_make_object(context, sizeof *list + count * sizeof *curves, release_curves);
    if (!list)
        return NULL;
    const spl_curve **own = (const spl_curve **)(list + 1);
    for (size_t i = 0; i < count; i++)
        own[i] = spl_retain(curves[i]);
    *list = (spl_curve_list){count, own};
    return list;
}

/* A result must pass as input, and rounding its knots or its weights can give it a pole. */
static bool check_for_poles(spl_context *context, const spl_space *space)
{
    if (spl_check_denominator(context, space))
        return true;
    return spl_recover_from(context, SPL_INVALID) &&
           spl_fail(context, SPL_OVERFLOW, "overflow", NULL, SPL_NONE,
                    "Rounded to doubles, the result's denominator has a root. Give weights that "
                    "are positive and nearer in size.");
}

bool spl_check_curve(spl_context *context, const spl_curve *curve)
{
    for (size_t i = 0; i < curve->segment_count; i++) {
        const spl_space *space = curve->segments[i]->space;
        if (!spl_check_degree(context, (double)space->degree, NULL) ||
            !check_for_poles(context, space))
            return false;
    }
    return spl_check_point_count(context, (double)curve->point_count, NULL);
}

spl_status spl_leave_with_curve(spl_context *context, spl_mark mark, const spl_curve *curve,
                                spl_curve **result)
{
    bool ok = curve && spl_check_curve(context, curve);
    *result = spl_leave_with(context, mark, ok ? curve : NULL);
    return spl_status_of(context);
}

static bool check_list(spl_context *context, const spl_curve_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (!spl_check_curve(context, list->curves[i]))
            return false;
    return true;
}

spl_status spl_leave_with_list(spl_context *context, spl_mark mark, const spl_curve_list *list,
                               spl_curve_list **result)
{
    bool ok = list && check_list(context, list);
    *result = spl_leave_with(context, mark, ok ? list : NULL);
    return spl_status_of(context);
}

spl_curve *spl_curve_copy(const spl_curve *curve)
{
    return spl_retain(curve);
}

void spl_curve_destroy(spl_curve *curve)
{
    spl_release(curve);
}

void spl_curve_list_destroy(spl_curve_list *list)
{
    spl_release(list);
}

spl_type spl_curve_type(const spl_curve *curve)
{
    return curve->type;
}

size_t spl_curve_dimension(const spl_curve *curve)
{
    return curve->dimension;
}

void spl_curve_domain(const spl_curve *curve, double domain[2])
{
    domain[0] = spl_start(curve);
    domain[1] = spl_end(curve);
}

const double *spl_curve_breaks(const spl_curve *curve, size_t *count)
{
    *count = curve->span_count + 1;
    return curve->breaks;
}

const spl_space *spl_curve_space(const spl_curve *curve)
{
    return curve->space;
}

const double *spl_curve_points(const spl_curve *curve, size_t *count)
{
    *count = curve->space ? curve->point_count : 0;
    return curve->points;
}

const spl_curve *const *spl_curve_segments(const spl_curve *curve, size_t *count)
{
    *count = curve->segment_count;
    return curve->segments;
}

/* The numbers that define a space, weights aside. */
static size_t basis_number_count(const spl_space *space)
{
    size_t count;
    if (space->type == SPL_BEZIER)
        return 2; /* The domain. */
    if (space->type == SPL_BSPLINE) {
        spl_space_knots(space, &count);
        return count + 1; /* With the degree. */
    }
    spl_space_breaks(space, &count);
    size_t continuities = count - (space->periodic ? 1 : 2);
    return count + (count - 1) + continuities; /* With the breaks and the degrees. */
}

size_t spl_curve_number_count(const spl_curve *curve)
{
    size_t total = curve->type == SPL_COMPOSITE ? 1 : 0; /* Its start. */
    for (size_t i = 0; i < curve->segment_count; i++) {
        const spl_space *space = curve->segments[i]->space;
        size_t per_point = curve->dimension + (space->weights ? 1 : 0);
        total += basis_number_count(space) + space->size * per_point;
    }
    return total;
}
