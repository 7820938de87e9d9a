/*
 * From a curve to the commands M, L, Q, C, A and Z.
 *
 * A span is simple if it is a line, a polynomial of degree 2 or 3, or a conic. The curve is cut
 * into parts at its jumps, and wherever simple spans meet others. Any other part is first turned
 * into simple spans: conics if arcs are wanted and it is elliptical, and otherwise cubics.
 * write_span.c writes them, and its header explains the `error` and `closes` that are passed down.
 */
#include "formats/svg/write_path.h"

#include "approximate/exact_ellipse.h"
#include "approximate/reduce.h"
#include "base/check.h"
#include "base/vector.h"
#include "construct/construct.h"
#include "curve/gap.h"
#include "curve/piece.h"
#include "formats/svg/write_span.h"
#include "measure/subpiece.h"
#include "refine/refine.h"

/* A span that turns by less than this, in radians, may match an ellipse by chance. */
#define LEAST_SWEEP 0.05

/* Other spans */

/*
 * The fallback for a part whose parameter is too coarse for it to be reduced as a whole. A path has
 * no parameter, so each subpiece can be reduced on a domain of [0, 1] of its own.
 */
static bool write_by_subpieces(spl_path_writer *pen, const spl_curve *part, double error,
                               bool closes)
{
    spl_context *context = pen->writer->context;
    spl_mark mark = spl_scratch_mark(context);
    double rounding = spl_rounding_allowance(part->scale);
    for (size_t s = 0; s < part->span_count; s++) {
        spl_subpiece *subpieces = spl_make_subpieces(context, part, s);
        if (!subpieces)
            return false;
        for (spl_subpiece *subpiece = subpieces; subpiece; subpiece = subpiece->next) {
            subpiece->piece.from = 0;
            subpiece->piece.to = 1;
            const spl_curve *bezier = spl_curve_of_piece(context, &subpiece->piece);
            if (!bezier)
                return false;
            double distance;
            const spl_curve *cubics =
                spl_reduce(context, bezier, 3, pen->tolerance - rounding, &distance);
            bool is_last = s + 1 == part->span_count && !subpiece->next;
            if (!cubics || !spl_write_simple_spans(pen, cubics, error + rounding + distance,
                                                   closes && is_last))
                return false;
        }
        spl_rewind(context, mark);
    }
    return true;
}

static bool write_reduced(spl_path_writer *pen, const spl_curve *part, double error, bool closes)
{
    spl_context *context = pen->writer->context;
    double distance;
    const spl_curve *cubics = spl_reduce(context, part, 3, pen->tolerance, &distance);
    if (cubics)
        return spl_write_simple_spans(pen, cubics, error + distance, closes);
    bool leaves_room = pen->tolerance > spl_rounding_allowance(part->scale);
    return leaves_room && spl_recover_from(context, SPL_NO_ANSWER) &&
           write_by_subpieces(pen, part, error, closes);
}

/* Elliptical spans of a higher degree, or with negative weights */

/* Finds the arc that a curve is, to rounding. It is not found if it is too short to be sure of. */
static bool find_arc(spl_context *context, const spl_curve *curve, spl_elliptical_arc *arc)
{
    double exactness = SPL_ROUNDING * spl_extent(curve) + 4 * spl_rounding_allowance(curve->scale);
    if (!spl_find_elliptical_arc(context, curve, exactness, arc))
        return false;
    arc->found = arc->found && fabs(arc->sweep) >= LEAST_SWEEP;
    return true;
}

/* A span is one rational function, so it is elliptical if its first subpiece is. */
static bool is_elliptical(spl_context *context, const spl_curve *curve, size_t span, bool *result)
{
    *result = false;
    const spl_space *space = spl_segment_span_of(curve, span).segment->space;
    if (!space->weights && space->alpha == 0)
        return true;
    spl_mark mark = spl_scratch_mark(context);
    spl_subpiece *subpiece = spl_make_subpieces(context, curve, span);
    if (!subpiece)
        return false;
    subpiece->piece.from = 0;
    subpiece->piece.to = 1;
    const spl_curve *bezier = spl_curve_of_piece(context, &subpiece->piece);
    spl_elliptical_arc arc;
    if (!bezier || !find_arc(context, bezier, &arc))
        return false;
    *result = arc.found;
    spl_rewind(context, mark);
    return true;
}

static bool write_other_spans(spl_path_writer *pen, const spl_curve *part, double error,
                              bool closes)
{
    spl_context *context = pen->writer->context;
    spl_elliptical_arc arc = {0};
    if (pen->arc_tolerance > 0 && !find_arc(context, part, &arc))
        return false;
    if (!arc.found || arc.error > pen->tolerance / 4)
        return write_reduced(pen, part, error, closes);
    const spl_ellipse *ellipse = &arc.ellipse;
    double u[2], v[2], angles[] = {arc.start, arc.start + arc.sweep};
    spl_scale(ellipse->radii[0], ellipse->axis, 2, u);
    spl_scale(ellipse->radii[1], (double[]){-ellipse->axis[1], ellipse->axis[0]}, 2, v);
    const spl_curve *conics = spl_make_ellipse(context, 2, ellipse->center, u, v, angles);
    return conics && spl_write_simple_spans(pen, conics, error + arc.error, closes);
}

/* Parts */

static bool has_only_simple_spans(const spl_curve *curve)
{
    for (size_t s = 0; s < curve->span_count; s++)
        if (!spl_is_simple_span(curve, s))
            return false;
    return true;
}

static bool write_part(spl_path_writer *pen, const spl_curve *part, double error, bool closes)
{
    spl_context *context = pen->writer->context;
    spl_mark mark = spl_scratch_mark(context);
    bool ok = has_only_simple_spans(part) ? spl_write_simple_spans(pen, part, error, closes)
                                          : write_other_spans(pen, part, error, closes);
    spl_rewind(context, mark);
    return ok;
}

/* How a curve is cut into parts. */
struct division {
    size_t count;
    double *bounds;       /* The parameter where each part starts, and then the curve's end. */
    bool *starts_subpath; /* For each part, whether the pen is lifted before it. */
    bool closed;          /* Whether the path ends in Z. */
    double widest_gap;    /* Of the gaps that the pen is drawn across, at a joint or at the Z. */
};

/* Where the curve is meant to have no gap, the pen stays down across one of up to `slack`. */
static bool divide_into_parts(spl_context *context, const spl_curve *curve, double slack,
                              bool wants_arcs, struct division *division)
{
    *division =
        (struct division){.bounds = spl_doubles(context, curve->span_count + 1),
                          .starts_subpath = spl_scratch(context, curve->span_count, sizeof(bool))};
    if (!division->bounds || !division->starts_subpath ||
        !spl_ends_meet(context, curve, slack, &division->closed))
        return false;
    bool follows_arc = false;
    for (size_t s = 0; s < curve->span_count; s++) {
        double gap; /* Before span s. For the first span it is the gap between the curve's ends. */
        if (!spl_charge(context, 50) || !spl_gap_at(context, curve, s, &gap))
            return false;
        bool jumps = false;
        if (s > 0 && gap > 0 && !spl_jumps_at(context, curve, s, slack, &jumps))
            return false;
        if (jumps)
            division->closed = false; /* Z would lead back only to the last jump. */
        else if (gap <= slack && (s > 0 || division->closed))
            division->widest_gap = fmax(division->widest_gap, gap);

        bool is_arc = false;
        if (wants_arcs && !spl_is_simple_span(curve, s) &&
            !is_elliptical(context, curve, s, &is_arc))
            return false;
        bool starts_subpath = s == 0 || jumps;
        if (starts_subpath || is_arc || follows_arc ||
            spl_is_simple_span(curve, s) != spl_is_simple_span(curve, s - 1)) {
            division->bounds[division->count] = curve->breaks[s];
            division->starts_subpath[division->count] = starts_subpath;
            division->count++;
        }
        follows_arc = is_arc;
    }
    division->bounds[division->count] = spl_end(curve);
    return true;
}

bool spl_write_path(spl_writer *writer, const spl_curve *curve, const spl_path_format *format,
                    double *error)
{
    spl_context *context = writer->context;
    spl_mark mark = spl_scratch_mark(context);
    struct division division;
    if (!divide_into_parts(context, curve, format->tolerance / 4, format->arc_tolerance > 0,
                           &division))
        return false;
    const spl_curve **parts = &curve;
    double cutting_error = 0;
    if (division.count > 1) {
        parts = spl_subdivide(context, curve, division.bounds, division.count);
        if (!parts)
            return false;
        cutting_error = spl_rounding_allowance(curve->scale) / 2;
    }
    spl_path_writer pen = {.writer = writer,
                           .origin = format->origin,
                           .tolerance = format->tolerance - division.widest_gap,
                           .arc_tolerance = format->arc_tolerance};
    for (size_t i = 0; i < division.count; i++) {
        pen.is_down = !division.starts_subpath[i];
        bool closes = division.closed && i + 1 == division.count;
        if (!write_part(&pen, parts[i], cutting_error, closes))
            return false;
    }
    if (division.closed)
        spl_put_string(writer, "Z");
    spl_rewind(context, mark);
    *error = pen.max_error;
    return spl_writer_is_ok(writer);
}
