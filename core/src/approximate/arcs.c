/*
 * arcs: a plane curve as lines and circular arcs.
 *
 * 1. Cut the curve into sides, from one corner to the next (construct/path.c).
 * 2. On each side, find the parts that are lines or arcs already (exact_arc.c). A tiny part of any
 *    curve is an arc to rounding, so a short one counts only if it stands out from its neighbours.
 * 3. Cover the rest with biarcs, each as long as the tolerance allows (biarc.c).
 *
 * Steps 2 and 3 prove each arc's distance from the curve (arc_error.c).
 */
#include "approximate/arcs.h"

#include "approximate/arc_fitter.h"
#include "base/check.h"
#include "construct/construct.h"
#include "construct/embed.h"
#include "curve/gap.h"

/* A vertex is x, y and a bulge. */
enum { BULGE = 2, VERTEX_WIDTH = 3 };

/* The tolerance must be this many times the rounding, to leave most of it for the fit. */
static const double LEAST_ROUNDINGS = 16;

/* The shares of the tolerance that a gap and a dropped arc may take. Each counts twice. */
static const double GAP_SHARE = 1.0 / 8, DROPPED_SHARE = 1.0 / 16;

/* An arc shorter than this share of the scale has no tangent worth keeping, after rounding. */
static const double SHORTEST_ARC = 2e-12;

/* The result so far. */
struct assembly {
    spl_arc_fitter fitter;
    spl_array *vertices; /* There is at least the start. */
    double error;        /* Of the fits. */
    double least_chord;  /* An arc that ends this near to the last vertex is dropped. */
    double widest_drop;  /* The farthest that such an arc has ended. */
    bool only_exact;     /* Whether to give up, rather than use biarcs. */
    bool gave_up;
};

static double *last_vertex(const spl_array *vertices)
{
    return (double *)vertices->items + (vertices->count - 1) * VERTEX_WIDTH;
}

/* Goes on from the last vertex to a point, unless it is as good as there. */
static bool add_vertex(spl_context *context, struct assembly *assembly, double bulge,
                       const double end[2])
{
    double *last = last_vertex(assembly->vertices);
    double chord = spl_distance(last, end, 2);
    if (chord <= assembly->least_chord) {
        assembly->widest_drop = fmax(assembly->widest_drop, chord);
        return true;
    }
    last[BULGE] = bulge;
    return spl_push(context, assembly->vertices, (double[]){end[0], end[1], 0});
}

static bool add_fit(spl_context *context, struct assembly *assembly, const spl_arc_fit *fit)
{
    for (size_t i = 0; i < fit->count; i++)
        if (!add_vertex(context, assembly, fit->arcs[i].bulge, fit->arcs[i].end))
            return false;
    assembly->error = fmax(assembly->error, fit->error);
    return true;
}

static bool add_biarcs(spl_context *context, struct assembly *assembly, spl_path_place from,
                       spl_path_place end)
{
    double step = 1;
    while (spl_is_before(from, end)) {
        spl_arc_fit fit;
        if (!spl_find_biarc(context, &assembly->fitter, from, spl_as_end(end), &step, &fit) ||
            !add_fit(context, assembly, &fit) ||
            !spl_check_point_count(context, (double)assembly->vertices->count, "tolerance"))
            return false;
        from = fit.to;
    }
    return true;
}

/*
 * Whether an exact fit from `from` is no match by chance. It must be long, or else at each end the
 * path must leave it abruptly, unless that end is `start` or `end`.
 */
static bool stands_out(const spl_arc_fitter *fitter, const spl_arc_fit *fit, spl_path_place from,
                       spl_path_place start, spl_path_place end)
{
    const spl_bulged_arc *arc = &fit->arcs[0];
    if (spl_is_long_arc(fitter, arc))
        return true;
    return (!spl_is_before(start, from) || spl_leaves_arc(fitter, arc, spl_as_end(from))) &&
           (!spl_is_before(fit->to, end) || spl_leaves_arc(fitter, arc, spl_as_start(fit->to)));
}

/* Adds the side that has the pieces from `first` up to `end_piece`. */
static bool add_side(spl_context *context, struct assembly *assembly, size_t first,
                     size_t end_piece)
{
    const spl_arc_fitter *fitter = &assembly->fitter;
    spl_path_place done = {.piece = first}, end = {.piece = end_piece};
    for (spl_path_place from = done; spl_is_before(from, end);) {
        spl_arc_fit fit;
        if (!spl_find_exact_arc(context, fitter, from, end, &fit))
            return false;
        if (fit.count == 0) {
            from = (spl_path_place){.piece = from.piece + 1};
            continue;
        }
        if (stands_out(fitter, &fit, from, done, end)) {
            if (!add_biarcs(context, assembly, done, from) || !add_fit(context, assembly, &fit))
                return false;
            done = spl_as_start(fit.to);
        }
        from = spl_as_start(fit.to);
    }
    return add_biarcs(context, assembly, done, end);
}

/* The same if it has nothing but lines and arcs, however short. */
static bool add_exact_side(spl_context *context, struct assembly *assembly, size_t first,
                           size_t end_piece)
{
    spl_path_place end = {.piece = end_piece};
    for (spl_path_place from = {.piece = first}; spl_is_before(from, end) && !assembly->gave_up;) {
        spl_arc_fit fit;
        if (!spl_find_exact_arc(context, &assembly->fitter, from, end, &fit) ||
            !add_fit(context, assembly, &fit))
            return false;
        assembly->gave_up = fit.count == 0;
        from = spl_as_start(fit.to);
    }
    return true;
}

/* Moves the last vertex, across a gap or a dropped arc, to exactly where the result should end. */
static bool end_at(spl_context *context, spl_array *vertices, const double end[2])
{
    if (vertices->count == 1)
        return spl_push(context, vertices, (double[]){end[0], end[1], 0});
    double *last = last_vertex(vertices), *before = last - VERTEX_WIDTH;
    spl_copy(end, 2, last);
    if (vertices->count > 2 && spl_distance(before, last, 2) == 0) {
        before[BULGE] = 0;
        vertices->count--;
    }
    return true;
}

static bool assemble(spl_context *context, const spl_curve *curve, struct assembly *assembly)
{
    const spl_path *path = &assembly->fitter.path;
    double start[VERTEX_WIDTH] = {0}, end[2];
    assembly->vertices = spl_make_array(context, sizeof start);
    if (!assembly->vertices || !spl_span_end(context, curve, 0, 0, start) ||
        !spl_span_end(context, curve, curve->span_count - 1, 1, end) ||
        !spl_push(context, assembly->vertices, start))
        return false;
    for (size_t first = 0, next; first < path->count && !assembly->gave_up; first = next) {
        next = first + 1;
        while (next < path->count && !spl_starts_at_corner(path, next))
            next++;
        bool added = assembly->only_exact ? add_exact_side(context, assembly, first, next)
                                          : add_side(context, assembly, first, next);
        if (!added)
            return false;
    }
    return end_at(context, assembly->vertices, path->closed ? start : end);
}

static const spl_curve *in_plane(spl_context *context, const spl_curve *curve)
{
    size_t d = curve->dimension;
    if (d != 2 && d != 3)
        return spl_invalid(
            context, "dimension", "curve", SPL_NONE,
            "Arcs need a curve in 2-D, or in 3-D with a constant z, but this one is in %zu-D.", d);
    spl_box box = spl_control_box(&curve, 1);
    if (d == 3 && box.max[2] - box.min[2] > spl_negligible_change(&box, 2, 2, SPL_MEETING))
        return spl_invalid(context, "dimension", "curve", SPL_NONE,
                           "Arcs need a plane curve, but this one's z is not constant. Use "
                           "transform to turn it into the xy plane, or to flatten it.");
    return spl_embed(context, curve, 2, "curve");
}

/* What the error must allow for rounding, gaps, and arcs that were dropped up to this chord. */
static double allowance(const spl_arc_fitter *fitter, double dropped_chord)
{
    return 2 * (fitter->rounding + fitter->path.widest_gap + dropped_chord);
}

/* Makes the path, on which a gap up to `slack` counts as none, and measures it. */
static bool make_fitter(spl_context *context, const spl_curve *curve, double slack,
                        spl_arc_fitter *fitter)
{
    const spl_path *path = &fitter->path;
    if (!spl_make_path(context, curve, slack, &fitter->path))
        return false;
    /* Each level of de Casteljau's algorithm adds a little rounding. */
    double growth = 1 + (double)path->highest_degree / 16;
    fitter->rounding = spl_greater(growth * spl_rounding_allowance(path->scale), DBL_MIN);
    fitter->extent = spl_extent(curve);
    fitter->unit = spl_unit_for(path->scale);
    return true;
}

static bool prepare(spl_context *context, const spl_curve *curve, double tolerance,
                    struct assembly *assembly)
{
    spl_arc_fitter *fitter = &assembly->fitter;
    if (!spl_check_distance(context, tolerance, "tolerance") ||
        !make_fitter(context, curve, GAP_SHARE * tolerance, fitter) ||
        !spl_check_resolution(context, tolerance, LEAST_ROUNDINGS * fitter->rounding))
        return false;
    double negligible = spl_lesser(spl_meeting_distance(curve), DROPPED_SHARE * tolerance);
    assembly->least_chord = spl_lesser(SHORTEST_ARC * fitter->path.scale, negligible);
    fitter->tolerance = (1 - SPL_ROUNDING) * tolerance - allowance(fitter, assembly->least_chord);
    fitter->exactness =
        spl_lesser(SPL_ROUNDING * fitter->extent + 4 * fitter->rounding, fitter->tolerance);
    return true;
}

static spl_bulged_polyline polyline_of(const struct assembly *assembly)
{
    return (spl_bulged_polyline){.count = assembly->gave_up ? 0 : assembly->vertices->count,
                                 .vertices = assembly->vertices->items,
                                 .closed = assembly->fitter.path.closed,
                                 .error = assembly->error +
                                          allowance(&assembly->fitter, assembly->widest_drop)};
}

bool spl_fit_arcs(spl_context *context, const spl_curve *curve, double tolerance,
                  spl_bulged_polyline *polyline)
{
    struct assembly assembly = {0};
    curve = in_plane(context, curve);
    if (!curve || !prepare(context, curve, tolerance, &assembly) ||
        !assemble(context, curve, &assembly))
        return false;
    *polyline = polyline_of(&assembly);
    return true;
}

bool spl_find_exact_polyline(spl_context *context, const spl_curve *curve, double exactness,
                             spl_bulged_polyline *polyline)
{
    struct assembly assembly = {.only_exact = true, .least_chord = DROPPED_SHARE * exactness};
    spl_arc_fitter *fitter = &assembly.fitter;
    *polyline = (spl_bulged_polyline){0};
    if (!make_fitter(context, curve, INFINITY, fitter))
        return spl_recover_from(context, SPL_OVERFLOW);
    fitter->exactness = spl_greater(exactness, 4 * fitter->rounding);
    if (!assemble(context, curve, &assembly))
        return false;
    *polyline = polyline_of(&assembly);
    return true;
}

/* The front */

static const spl_curve *curve_of_polyline(spl_context *context, const spl_bulged_polyline *polyline)
{
    size_t count = polyline->count - 1;
    const spl_curve **segments = spl_scratch(context, count, sizeof *segments);
    if (!segments)
        return NULL;
    double point_count = 0;
    for (size_t i = 0; i < count; i++) {
        const double *p = polyline->vertices + i * VERTEX_WIDTH, *q = p + VERTEX_WIDTH;
        double across[2] = {q[1] - p[1], p[0] - q[0]};
        spl_mark mark = spl_scratch_mark(context);
        segments[i] =
            spl_rewind_keeping(context, mark, spl_make_arc(context, 2, p, q, across, p[BULGE]));
        if (!segments[i] || !spl_charge(context, 500))
            return NULL;
        point_count += (double)segments[i]->point_count;
        if (!spl_check_point_count(context, point_count, "tolerance"))
            return NULL;
    }
    return spl_make_composite(context, segments, count, 0);
}

static void release_curve(void *object)
{
    const spl_arcs *arcs = object;
    spl_release(arcs->curve);
}

static const spl_arcs *make_arcs(spl_context *context, const spl_curve *curve, double tolerance)
{
    spl_bulged_polyline polyline;
    if (!spl_fit_arcs(context, curve, tolerance, &polyline))
        return NULL;
    const spl_curve *composite = curve_of_polyline(context, &polyline);
    if (!composite || !spl_check_curve(context, composite))
        return NULL;
    size_t number_count = polyline.count * VERTEX_WIDTH;
    spl_arcs *arcs =
        spl_make_object(context, sizeof *arcs + number_count * sizeof(double), release_curve);
    if (!arcs)
        return NULL;
    double *vertices = (double *)(arcs + 1);
    spl_copy(polyline.vertices, number_count, vertices);
    *arcs = (spl_arcs){.curve = spl_retain(composite),
                       .vertex_count = polyline.count,
                       .vertices = vertices,
                       .max_error = polyline.error};
    return arcs;
}

spl_status spl_curve_arcs(spl_context *context, const spl_curve *curve, double tolerance,
                          spl_arcs **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, make_arcs(context, curve, tolerance));
    return spl_status_of(context);
}

void spl_arcs_destroy(spl_arcs *arcs)
{
    spl_release(arcs);
}
