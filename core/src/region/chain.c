/*
 * Closing the gaps of a chain. An end usually moves with its control point, which changes only the
 * last span. That would spoil a circular arc, so an arc is turned and scaled about its other end
 * instead. A nearly whole circle would swing far in that way, so only its last piece is moved.
 *
 * Here `side` is 0 for the start of a curve, and 1 for its end.
 */
#include "region/chain.h"

#include "base/box.h"
#include "construct/construct.h"
#include "curve/piece.h"

/* A piece is circular if it is within this share of its chord of a circle. Files round weights. */
static const double ROUNDNESS = 1e-6;

/* An arc is moved whole if that moves no part of it more than about this many times as far. */
static const double MOST_SWING = 1.5;

/* What a segment is like at one side. Of two that should meet, the later in this list stays. */
typedef enum form {
    FREE,     /* It is not circular there. */
    ARC,      /* It is one circular arc, which can be moved whole. */
    PART_ARC, /* It is circular there, but not all along. */
    WIDE_ARC  /* It is one circular arc, whose ends are too close together to move it whole. */
} form;

struct tip {
    const spl_curve *segment;
    size_t side;
    double point[2];
    form form;

    /* Unless it is free */
    double centre[2], radius;
    bool turns_left;
    double cut; /* The parameter at which its piece at that side meets the next. */
};

/* Recognising arcs */

static void evaluate(const spl_outline *outline, const spl_outline_piece *piece, double u,
                     spl_control *room, double point[2])
{
    double velocity[2];
    spl_evaluate_controls(spl_controls_of(outline, piece), piece->degree, u, room, point, velocity);
}

/* Sets the circle through the ends and the middle of a piece. Gives false if they are in line. */
static bool fit_circle(const spl_outline *outline, const spl_outline_piece *piece,
                       spl_control *room, struct tip *tip)
{
    double start[2], a[2], b[2];
    evaluate(outline, piece, 0, room, start);
    evaluate(outline, piece, 0.5, room, a);
    evaluate(outline, piece, 1, room, b);
    double unit = spl_unit_for(spl_distance(start, b, 2));
    spl_combine(unit, a, -unit, start, 2, a);
    spl_combine(unit, b, -unit, start, 2, b);
    double cross = spl_cross_2d(a, b), aa = spl_dot(a, a, 2), bb = spl_dot(b, b, 2);
    if (!(fabs(cross) > SPL_MEETING))
        return false;
    double inward[2] = {aa * b[1] - bb * a[1], bb * a[0] - aa * b[0]};
    spl_move(start, 1 / (2 * cross * unit), inward, 2, tip->centre);
    tip->radius = spl_distance(start, tip->centre, 2);
    tip->turns_left = cross > 0;
    return true;
}

/* A piece of degree n that meets a circle in more than 2·n points lies on it. */
static bool is_on_circle(const spl_outline *outline, const spl_outline_piece *piece,
                         spl_control *room, const struct tip *tip)
{
    const spl_control *first = spl_controls_of(outline, piece), *last = first + piece->degree;
    double slack = ROUNDNESS * hypot(last->x - first->x, last->y - first->y) +
                   SPL_ROUNDING_GAP * (tip->segment->scale + tip->radius);
    for (size_t i = 0; i <= 2 * piece->degree; i++) {
        double point[2];
        evaluate(outline, piece, spl_step(0, 1, i, 2 * piece->degree), room, point);
        if (!(fabs(spl_distance(point, tip->centre, 2) - tip->radius) <= slack))
            return false;
    }
    return true;
}

/* The form of a segment whose piece at the tip is on the tip's circle. */
static form form_of_arc(const spl_outline *outline, spl_control *room, const struct tip *tip)
{
    const spl_control *controls = outline->controls->items;
    spl_control pivot = controls[tip->side ? 0 : outline->controls->count - 1];
    double chord = hypot(tip->point[0] - pivot.x, tip->point[1] - pivot.y), reach = 0;
    for (size_t i = 0; i < outline->pieces->count; i++) {
        const spl_outline_piece *piece = spl_outline_piece_at(outline, i);
        if (!piece->rational || !is_on_circle(outline, piece, room, tip))
            return PART_ARC;
        const spl_control *start = spl_controls_of(outline, piece);
        reach = fmax(reach, hypot(start->x - pivot.x, start->y - pivot.y));
    }
    return reach < MOST_SWING * chord ? ARC : WIDE_ARC;
}

static bool find_form(spl_context *context, struct tip *tip)
{
    const spl_curve *segment = tip->segment;
    tip->form = FREE;
    if (spl_is_polynomial(segment->space))
        return true;
    spl_mark mark = spl_scratch_mark(context);
    spl_outline outline;
    if (!spl_make_outline(context, &outline) ||
        !spl_add_loop_of_curve(context, &outline, segment, 0))
        return false;
    size_t n = outline.highest_degree, count = outline.pieces->count;
    spl_control *room = spl_scratch(context, n + 1, sizeof *room);
    if (!room || !spl_charge(context, 20 * count * n * n * n))
        return false;
    const spl_outline_piece *piece = spl_outline_piece_at(&outline, tip->side ? count - 1 : 0);
    if (piece->rational && fit_circle(&outline, piece, room, tip) &&
        is_on_circle(&outline, piece, room, tip)) {
        tip->form = form_of_arc(&outline, room, tip);
        tip->cut = spl_between(segment->breaks[piece->span], segment->breaks[piece->span + 1],
                               tip->side ? piece->from : piece->to);
    }
    spl_rewind(context, mark);
    return true;
}

/* Moving an end */

static bool find_end(spl_context *context, const spl_curve *curve, size_t side, double point[2])
{
    return spl_span_end(context, curve, side ? curve->span_count - 1 : 0, side, point);
}

/* The composite of two curves, of which `outer` is at this side. Passes NULL through. */
static const spl_curve *attach(spl_context *context, const spl_curve *inner, const spl_curve *outer,
                               size_t side)
{
    if (!inner || !outer)
        return NULL;
    const spl_curve *parts[2] = {side ? inner : outer, side ? outer : inner};
    return spl_make_composite(context, parts, 2, 0);
}

/* Turns and scales an arc about its other end, so that the tip lands on `target`. */
static const spl_curve *swing_arc(spl_context *context, const spl_curve *arc, const struct tip *tip,
                                  const double target[2])
{
    double pivot[2], from[2], to[2];
    if (!arc || !find_end(context, arc, 1 - tip->side, pivot))
        return NULL;
    double unit = spl_unit_for(spl_distance(tip->point, pivot, 2));
    spl_combine(unit, tip->point, -unit, pivot, 2, from);
    spl_combine(unit, target, -unit, pivot, 2, to);
    /* As complex numbers, a + b·i is to/from. */
    double a = spl_dot(from, to, 2) / spl_dot(from, from, 2);
    double b = spl_cross_2d(from, to) / spl_dot(from, from, 2);
    const double matrix[6] = {a, -b, (1 - a) * pivot[0] + b * pivot[1],
                              b, a,  (1 - a) * pivot[1] - b * pivot[0]};
    return spl_transform(context, arc, matrix, 2, false);
}

static const spl_curve *move_arc(spl_context *context, const struct tip *tip,
                                 const double target[2])
{
    const spl_curve *segment = tip->segment;
    double start = spl_start(segment), end = spl_end(segment);
    if (tip->form == ARC || tip->cut <= start || tip->cut >= end)
        return swing_arc(context, segment, tip, target);
    const spl_curve *before = spl_subcurve(context, segment, start, tip->cut);
    const spl_curve *after = before ? spl_subcurve(context, segment, tip->cut, end) : NULL;
    const spl_curve *moved = swing_arc(context, tip->side ? after : before, tip, target);
    return attach(context, tip->side ? before : after, moved, tip->side);
}

static const spl_curve *move_control_point(spl_context *context, const struct tip *tip,
                                           const double target[2])
{
    const spl_curve *segment = tip->segment;
    size_t side = tip->side;
    if (spl_is_periodic(segment) ||
        !spl_span_vertex(segment, side ? segment->span_count - 1 : 0, side))
        segment = spl_subcurve(context, segment, spl_start(segment), spl_end(segment));
    if (!segment)
        return NULL;
    size_t span = side ? segment->span_count - 1 : 0;
    size_t degree = spl_domain_spans(segment->space).spans[span].degree;
    if (degree == 0) {
        const double *from = side ? tip->point : target, *to = side ? target : tip->point;
        return attach(context, segment, spl_make_line(context, 2, from, to, 0, 1), side);
    }
    double *points =
        spl_scratch_copy(context, segment->points, segment->point_count, 2 * sizeof *points);
    if (!points)
        return NULL;
    /* Control points that repeat the end move with it, or the curve would get a hook. */
    const double *vertex = spl_span_vertex(segment, span, side);
    double *first = points + (vertex - segment->points);
    for (size_t i = 0; i < degree; i++) {
        double *point = side ? first - 2 * i : first + 2 * i;
        if (spl_distance(point, vertex, 2) > 0)
            break;
        spl_copy(target, 2, point);
    }
    return spl_make_curve(context, segment->space, 2, points);
}

/* The segments of a chain */

/* A segment that has been cut in two is a composite, so its tip is on a segment of that. */
static bool find_tip(spl_context *context, const spl_curve *curve, size_t side, struct tip *tip)
{
    *tip =
        (struct tip){.segment = curve->segments[side ? curve->segment_count - 1 : 0], .side = side};
    return find_end(context, tip->segment, side, tip->point);
}

/* Replaces a curve by one whose tip is at `target`. */
static bool move_tip(spl_context *context, const spl_curve **curve, const struct tip *tip,
                     const double target[2])
{
    if (spl_distance(tip->point, target, 2) == 0)
        return true;
    spl_mark mark = spl_scratch_mark(context);
    size_t count = (*curve)->segment_count;
    const spl_curve **segments =
        spl_scratch_copy(context, (*curve)->segments, count, sizeof *segments);
    const spl_curve *moved = tip->form == FREE ? move_control_point(context, tip, target)
                                               : move_arc(context, tip, target);
    if (!segments || !moved)
        return false;
    segments[tip->side ? count - 1 : 0] = moved;
    if (count > 1)
        moved = spl_make_composite(context, segments, count, 0);
    *curve = spl_rewind_keeping(context, mark, moved);
    return *curve;
}

/* The whole circle of a wide arc, from its start. */
static const spl_curve *complete_circle(spl_context *context, const struct tip *start)
{
    double u[2];
    spl_subtract(start->point, start->centre, 2, u);
    double sense = start->turns_left ? 1 : -1;
    return spl_make_ellipse(context, 2, start->centre, u, (double[]){-sense * u[1], sense * u[0]},
                            NULL);
}

/* Makes one curve end where another starts. The two pointers are equal if it is to be closed. */
static bool close_gap(spl_context *context, const spl_curve **before, const spl_curve **after)
{
    struct tip end, start;
    if (!spl_charge(context, 50) || !find_tip(context, *before, 1, &end) ||
        !find_tip(context, *after, 0, &start))
        return false;
    double rounding = SPL_ROUNDING_GAP / 4 * fmax((*before)->scale, (*after)->scale);
    if (spl_distance(end.point, start.point, 2) <= rounding)
        return true;
    if (!find_form(context, &end) || !find_form(context, &start))
        return false;
    if (before == after && (*after)->segment_count == 1 && start.form == WIDE_ARC) {
        *after = complete_circle(context, &start);
        return *after;
    }
    double target[2];
    spl_copy(end.form > start.form ? end.point : start.point, 2, target);
    if (end.form == start.form)
        spl_blend(0.5, end.point, 0.5, start.point, 2, target);
    if (!move_tip(context, before, &end, target))
        return false;
    bool has_changed = before == after;
    if (has_changed && (!find_tip(context, *after, 0, &start) || !find_form(context, &start)))
        return false;
    return move_tip(context, after, &start, target);
}

const spl_curve *spl_make_chain(spl_context *context, const spl_curve_graph *graph,
                                const size_t *ends, size_t count, bool closed)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_curve **links = spl_scratch(context, count, sizeof *links);
    if (!links)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        const spl_curve *curve = graph->curves[ends[i] / 2];
        bool is_backward = ends[i] % 2 == 1;
        links[i] = is_backward ? spl_reparametrize(context, curve, spl_end(curve), spl_start(curve))
                               : curve;
        if (!links[i] || (i > 0 && !close_gap(context, &links[i - 1], &links[i])))
            return NULL;
    }
    if (closed && !close_gap(context, &links[count - 1], &links[0]))
        return NULL;
    const spl_curve *chain = count > 1 ? spl_make_composite(context, links, count, 0) : links[0];
    return spl_rewind_keeping(context, mark, chain);
}
