/* Making outlines. */
#include "overlay/outline.h"

#include <string.h>

#include "base/check.h"
#include "base/vector.h"
#include "curve/gap.h"
#include "measure/subpiece.h"

bool spl_make_outline(spl_context *context, spl_outline *outline)
{
    *outline = (spl_outline){.controls = spl_make_array(context, sizeof(spl_control)),
                             .pieces = spl_make_array(context, sizeof(spl_outline_piece)),
                             .loops = spl_make_array(context, sizeof(spl_outline_loop)),
                             .highest_degree = 1};
    return outline->controls && outline->pieces && outline->loops;
}

bool spl_begin_loop(spl_context *context, spl_outline *outline, size_t operand)
{
    spl_outline_loop loop = {.first_piece = outline->pieces->count, .operand = operand};
    return spl_push(context, outline->loops, &loop);
}

static spl_outline_loop *last_loop(const spl_outline *outline)
{
    return (spl_outline_loop *)outline->loops->items + outline->loops->count - 1;
}

static spl_outline_piece *last_piece(const spl_outline *outline)
{
    return (spl_outline_piece *)outline->pieces->items + outline->pieces->count - 1;
}

bool spl_add_bezier(spl_context *context, spl_outline *outline, size_t degree, const double *points,
                    const double *weights)
{
    /* A single point becomes a line of no length. */
    size_t own_degree = spl_max(degree, 1);
    spl_outline_piece piece = {.degree = own_degree,
                               .first_control = outline->controls->count,
                               .loop = outline->loops->count - 1};
    spl_control *controls = spl_append(context, outline->controls, own_degree + 1);
    if (!controls || !spl_charge(context, 30 + 4 * degree) ||
        !spl_check_result(context, points, 2 * (degree + 1), "A point of the outline"))
        return false;
    /* A line has the same shape without its weights. */
    for (size_t i = 1; weights && degree > 1 && i <= degree; i++)
        piece.rational |= weights[i] != weights[0];
    for (size_t i = 0; i <= own_degree; i++) {
        const double *point = points + 2 * spl_min(i, degree);
        controls[i] =
            (spl_control){point[0], point[1], piece.rational ? weights[i] / weights[0] : 1};
    }
    last_loop(outline)->piece_count++;
    outline->highest_degree = spl_max(outline->highest_degree, degree);
    return spl_push(context, outline->pieces, &piece);
}

/* Curves */

/* Whether weights of one sign are within a factor of 4, as those of a subpiece are. */
static bool are_even(const double *weights, size_t count)
{
    double lightest = INFINITY, heaviest = 0;
    for (size_t i = 0; i < count; i++) {
        lightest = spl_lesser(lightest, weights[i] / weights[0]);
        heaviest = spl_greater(heaviest, weights[i] / weights[0]);
    }
    return lightest > 0 && heaviest <= 4 * lightest;
}

static void set_source(const spl_outline *outline, const spl_curve *segment, size_t span,
                       double from, double to)
{
    spl_outline_piece *piece = last_piece(outline);
    piece->segment = segment;
    piece->span = span;
    piece->from = from;
    piece->to = to;
}

static bool add_subpieces(spl_context *context, spl_outline *outline, const spl_curve *segment,
                          size_t span)
{
    const spl_subpiece *first = spl_make_subpieces(context, segment, span);
    if (!first)
        return false;
    size_t n = first->piece.degree;
    double *points = spl_doubles(context, 2 * (n + 1)), *weights = spl_doubles(context, n + 1);
    if (!points || !weights)
        return false;
    double from = 0;
    for (const spl_subpiece *subpiece = first; subpiece; subpiece = subpiece->next) {
        const spl_piece *piece = &subpiece->piece;
        for (size_t i = 0; i <= n; i++) {
            const double *row = piece->rows + 3 * i;
            weights[i] = row[2];
            spl_move(piece->origin, 1 / row[2], row, 2, points + 2 * i);
        }
        /* An end that is a control point stays exact. */
        if (subpiece == first && spl_span_vertex(segment, span, 0))
            spl_copy(spl_span_vertex(segment, span, 0), 2, points);
        if (!subpiece->next && spl_span_vertex(segment, span, 1))
            spl_copy(spl_span_vertex(segment, span, 1), 2, points + 2 * n);
        if (!spl_add_bezier(context, outline, n, points, weights))
            return false;
        double to = subpiece->next ? from + subpiece->share : 1;
        set_source(outline, segment, span, from, to);
        from = to;
    }
    return true;
}

/* Drawings are mostly made of spans whose own control points are their Bézier points. */
static bool add_span(spl_context *context, spl_outline *outline, const spl_curve *segment,
                     size_t span)
{
    const spl_space *space = segment->space;
    size_t degree = space->table.spans[space->first_span + span].degree;
    const double *points = spl_span_vertex(segment, span, 0);
    bool is_bezier =
        points && spl_span_vertex(segment, span, 1) && (space->alpha == 0 || degree <= 1);
    const double *weights =
        is_bezier && space->weights ? space->weights + (points - segment->points) / 2 : NULL;
    if (!is_bezier || (weights && degree > 1 && !are_even(weights, degree + 1)))
        return add_subpieces(context, outline, segment, span);
    if (!spl_add_bezier(context, outline, degree, points, weights))
        return false;
    set_source(outline, segment, span, 0, 1);
    return true;
}

/* The widest gap between two pieces of the last loop, with that from its end to its start. */
static double widest_gap(const spl_outline *outline)
{
    const spl_outline_piece *first = spl_outline_piece_at(outline, last_loop(outline)->first_piece);
    const spl_outline_piece *before = last_piece(outline);
    double widest = 0;
    for (const spl_outline_piece *piece = first; piece <= last_piece(outline); before = piece++) {
        spl_control end = spl_controls_of(outline, before)[before->degree];
        spl_control start = spl_controls_of(outline, piece)[0];
        widest = spl_greater(widest, fabs(end.x - start.x) + fabs(end.y - start.y));
    }
    return widest;
}

bool spl_add_loop_of_curve(spl_context *context, spl_outline *outline, const spl_curve *curve,
                           size_t operand)
{
    if (!spl_begin_loop(context, outline, operand))
        return false;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t i = 0; i < curve->segment_count; i++) {
        for (size_t span = 0; span < curve->segments[i]->span_count; span++) {
            if (!add_span(context, outline, curve->segments[i], span))
                return false;
            spl_rewind(context, mark);
        }
    }
    double gap = widest_gap(outline);
    if (gap == 0 || gap <= spl_meeting_distance(curve))
        last_loop(outline)->curve = curve;
    return true;
}

/* Bounds */

/* Each halving brings a hull about four times as near to its curve. */
enum { BOUND_HALVINGS = 8 };

static bool holds(const double min[2], const double max[2], spl_control point)
{
    return point.x >= min[0] && point.x <= max[0] && point.y >= min[1] && point.y <= max[1];
}

/* Widens a box that holds a piece's ends. Overwrites its controls, and the room after them. */
static void widen_to_piece(spl_control *controls, size_t degree, size_t halvings, double min[2],
                           double max[2])
{
    size_t i = 1;
    while (i < degree && holds(min, max, controls[i]))
        i++;
    if (i == degree || halvings == BOUND_HALVINGS)
        return;
    spl_control *before = controls + degree + 1;
    spl_split_controls(controls, degree, 0.5, before);
    spl_widen((double[]){controls->x, controls->y}, 2, min, max);
    widen_to_piece(before, degree, halvings + 1, min, max);
    widen_to_piece(controls, degree, halvings + 1, min, max);
}

bool spl_outline_bounds(spl_context *context, const spl_outline *outline, double min[2],
                        double max[2])
{
    size_t count = outline->pieces->count;
    spl_fill(count > 0 ? INFINITY : 0, 2, min);
    spl_fill(count > 0 ? -INFINITY : 0, 2, max);
    for (size_t i = 0; i < count; i++) {
        const spl_outline_piece *piece = spl_outline_piece_at(outline, i);
        const spl_control *start = spl_controls_of(outline, piece), *end = start + piece->degree;
        spl_widen((double[]){start->x, start->y}, 2, min, max);
        spl_widen((double[]){end->x, end->y}, 2, min, max);
    }
    spl_mark mark = spl_scratch_mark(context);
    spl_control *room =
        spl_scratch(context, (BOUND_HALVINGS + 1) * (outline->highest_degree + 1), sizeof *room);
    if (!room)
        return false;
    for (size_t i = 0; i < count; i++) {
        const spl_outline_piece *piece = spl_outline_piece_at(outline, i);
        if (!spl_charge(context, 20 * piece->degree * piece->degree))
            return false;
        memcpy(room, spl_controls_of(outline, piece), (piece->degree + 1) * sizeof *room);
        widen_to_piece(room, piece->degree, 0, min, max);
    }
    spl_rewind(context, mark);
    return spl_check_result(context, (double[]){max[0] - min[0], max[1] - min[1]}, 2,
                            "The size of the curves");
}
