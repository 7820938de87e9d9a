/*
 * Drawings are mostly made of lines, conics and cubics whose own control points are their Bézier
 * points. These are read directly. A segment with any other span, or with a cusp, is cut into
 * regular pieces as for `offset`.
 */
#include "pen/read.h"

#include "curve/gap.h"
#include "offset/regular_pieces.h"
#include "pen/bounds.h"
#include "pen/formula.h"

/* A piece is straight if its tangent stays within this angle of one direction. */
static const double STRAIGHT_ANGLE = 1e-12;

/* It is an arc if its tangent stays within this share of its turn, and rounding, of a circle's. */
static const double CIRCULAR_SHARE = 1e-9;

/* Without this cap on that rounding, any small piece would pass for an arc. */
static const double MOST_ROUNDING_SHARE = 1e-3;

struct reader {
    spl_pen *pen;
    spl_joint joint; /* Before the next piece. */
    spl_xy at;       /* Where the curve has come to. */
    double left_out; /* The length of the lines that were left out since the last piece. */
};

/* Adding pieces */

static bool add_piece(spl_context *context, struct reader *reader, spl_pen_piece *piece)
{
    piece->joint = reader->joint;
    reader->joint = SPL_JOINT_CUSP;
    reader->at = piece->end;
    reader->left_out = 0;
    return spl_push(context, reader->pen->pieces, piece);
}

/* The last piece, if it is a line of the same span that runs this way. */
static spl_pen_piece *line_to_extend(const struct reader *reader, spl_xy tangent)
{
    if (reader->joint != SPL_JOINT_CUSP)
        return NULL;
    const spl_array *pieces = reader->pen->pieces;
    spl_pen_piece *last = (spl_pen_piece *)pieces->items + pieces->count - 1;
    bool goes_on = spl_xy_distance(last->end_tangent, tangent) <= STRAIGHT_ANGLE;
    return last->shape == SPL_SHAPE_LINE && goes_on ? last : NULL;
}

/* A line that is no longer than rounding has no tangent to trust, so it counts as a rest. */
static bool add_line(spl_context *context, struct reader *reader, spl_xy start, spl_xy end,
                     spl_xy direction)
{
    reader->at = end;
    double length = spl_greater(fabs(end.x - start.x), fabs(end.y - start.y));
    reader->left_out += length;
    if (length == 0 || reader->left_out <= reader->pen->curve_rounding)
        return true;
    double size = spl_greater(fabs(direction.x), fabs(direction.y)); /* Its square may underflow. */
    spl_xy tangent = spl_xy_unit((spl_xy){direction.x / size, direction.y / size});
    spl_pen_piece *last = line_to_extend(reader, tangent);
    if (last) {
        last->end = end;
        reader->left_out = 0;
        return true;
    }
    spl_pen_piece line = {.shape = SPL_SHAPE_LINE,
                          .to = 1,
                          .start = start,
                          .end = end,
                          .start_tangent = tangent,
                          .end_tangent = tangent};
    return add_piece(context, reader, &line);
}

static bool lift_pen(spl_context *context, struct reader *reader)
{
    bool has_moved = reader->joint != SPL_JOINT_LIFT;
    spl_pen_piece dot = {.shape = SPL_SHAPE_LINE,
                         .start = reader->at,
                         .end = reader->at,
                         .start_tangent = {1, 0},
                         .end_tangent = {1, 0}};
    if (!has_moved && !add_piece(context, reader, &dot))
        return false;
    reader->joint = SPL_JOINT_LIFT;
    return true;
}

static void start_span(struct reader *reader)
{
    if (reader->joint != SPL_JOINT_LIFT)
        reader->joint = SPL_JOINT_CORNER;
}

static bool is_straight(const spl_pen_formula *formula, spl_xy tangent)
{
    for (size_t i = 1; i <= formula->direction_degree; i++) {
        spl_xy v = spl_xy_of(formula->direction + 2 * i);
        if (fabs(spl_xy_cross(tangent, v)) > STRAIGHT_ANGLE * spl_xy_dot(tangent, v))
            return false;
    }
    return true;
}

/* The normals of an arc all pass through one point, whatever its degree and its weights. */
static bool recognise_arc(spl_context *context, const spl_pen *pen, spl_pen_piece *piece)
{
    double chord = spl_xy_distance(piece->start, piece->end);
    if (!piece->formula.rational || fabs(piece->turn) < STRAIGHT_ANGLE || chord < SPL_PEN_ROUNDING)
        return true;
    double radius = spl_normals_crossing(piece), miss;
    spl_xy centre = spl_beside(piece->start, piece->start_tangent, radius);
    if (!spl_bound_normals_miss(context, piece, centre, &miss))
        return false;
    double angle = miss / fabs(radius);
    double rounding = spl_lesser(SPL_PEN_ROUNDING / chord, MOST_ROUNDING_SHARE * fabs(piece->turn));
    bool is_circular = angle <= CIRCULAR_SHARE * fabs(piece->turn) + rounding;
    if (is_circular && angle * (chord + pen->reach) <= pen->allowed_error / 8)
        piece->shape = SPL_SHAPE_ARC;
    return true;
}

/* Adds a piece with a copy of a formula that has been placed. */
static bool add_formula(spl_context *context, struct reader *reader, const spl_pen_formula *formula)
{
    const double *first = formula->rows, *last = first + 3 * formula->degree;
    spl_pen_piece piece = {
        .shape = SPL_SHAPE_CURVED,
        .formula = *formula,
        .to = 1,
        .start = {first[0] / first[2], first[1] / first[2]},
        .end = {last[0] / last[2], last[1] / last[2]},
        .start_tangent = spl_xy_unit(spl_xy_of(formula->direction)),
        .end_tangent = spl_xy_unit(spl_xy_of(formula->direction + 2 * formula->direction_degree))};
    if (is_straight(formula, piece.start_tangent))
        return add_line(context, reader, piece.start, piece.end, piece.start_tangent);
    piece.turn = spl_xy_turn(piece.start_tangent, piece.end_tangent);
    double *numbers = spl_append(context, reader->pen->numbers, spl_formula_size(formula));
    if (!numbers)
        return false;
    spl_copy(formula->rows, spl_formula_size(formula), numbers);
    return recognise_arc(context, reader->pen, &piece) && add_piece(context, reader, &piece);
}

/* Spans that are read directly */

static bool read_span_directly(spl_context *context, struct reader *reader,
                               const spl_curve *segment, size_t span, bool *is_read)
{
    const spl_space *space = segment->space;
    size_t degree = space->table.spans[space->first_span + span].degree;
    const double *vertex = spl_span_vertex(segment, span, 0);
    bool is_simple = degree <= 1 || (space->alpha == 0 && degree <= (space->weights ? 2 : 3));
    *is_read = is_simple && vertex && spl_span_vertex(segment, span, 1);
    if (!*is_read)
        return true;
    spl_xy points[4];
    for (size_t i = 0; i <= degree; i++)
        points[i] = spl_xy_times(reader->pen->unit, spl_xy_of(vertex + 2 * i));
    if (degree <= 1)
        return add_line(context, reader, points[0], points[degree],
                        spl_xy_minus(points[degree], points[0]));
    const double *weights = space->weights ? space->weights + (vertex - segment->points) / 2 : NULL;
    double numbers[SPL_SMALL_FORMULA_SIZE];
    spl_pen_formula formula;
    *is_read = spl_make_small_formula(reader->pen, points, weights, degree, numbers, &formula);
    return !*is_read || add_formula(context, reader, &formula);
}

static bool read_directly(spl_context *context, struct reader *reader, const spl_curve *segment,
                          bool *is_read)
{
    *is_read = true;
    for (size_t span = 0; span < segment->span_count && *is_read; span++) {
        bool jumps = false;
        if (!spl_charge(context, 150) ||
            (span > 0 && !spl_jumps_at(context, segment, span, 0, &jumps)) ||
            (jumps && !lift_pen(context, reader)))
            return false;
        start_span(reader);
        if (!read_span_directly(context, reader, segment, span, is_read))
            return false;
    }
    return true;
}

/* Other spans */

static bool read_regular_pieces(spl_context *context, struct reader *reader,
                                const spl_curve *segment)
{
    spl_regular_pieces pieces;
    if (!spl_make_regular_pieces(context, segment, NULL, 0, &pieces))
        return false;
    spl_mark mark = spl_scratch_mark(context);
    size_t span = SPL_NONE;
    for (size_t i = 0; i < spl_piece_count(&pieces.list); i++) {
        const spl_listed_piece *listed = spl_piece_at(&pieces.list, i);
        if (i > 0 && listed->continuity < 0 && !lift_pen(context, reader))
            return false;
        if (listed->span != span)
            start_span(reader);
        span = listed->span;
        spl_piece piece;
        spl_hodograph direction;
        spl_read_regular_piece(&pieces, i, &piece, &direction);
        spl_pen_formula formula;
        if (!spl_make_formula(context, reader->pen, &piece, &direction, &formula) ||
            !add_formula(context, reader, &formula))
            return false;
        spl_rewind(context, mark);
    }
    return true;
}

/* Whole curves */

static bool read_segment(spl_context *context, struct reader *reader, const spl_curve *segment)
{
    spl_pen *pen = reader->pen;
    struct reader before = *reader;
    size_t piece_count = pen->pieces->count, numbers = pen->numbers->count;
    bool is_read;
    if (!read_directly(context, reader, segment, &is_read))
        return false;
    if (is_read)
        return true;
    *reader = before;
    pen->pieces->count = piece_count;
    pen->numbers->count = numbers;
    return read_regular_pieces(context, reader, segment);
}

/* The array of numbers may have moved while it grew. */
static void place_formulas(const spl_pen *pen)
{
    spl_pen_piece *pieces = pen->pieces->items;
    const double *numbers = pen->numbers->items;
    for (size_t i = 0; i < pen->pieces->count; i++) {
        if (pieces[i].shape == SPL_SHAPE_LINE)
            continue;
        spl_place_formula(&pieces[i].formula, numbers);
        numbers += spl_formula_size(&pieces[i].formula);
    }
}

static bool close_seam(spl_context *context, const spl_pen *pen, const spl_curve *curve)
{
    spl_pen_piece *first = pen->pieces->items, *last = first + pen->pieces->count - 1;
    bool has_dot = first->from == first->to || last->from == last->to;
    if (has_dot)
        return true;
    spl_xy gap = spl_xy_minus(first->start, last->end);
    bool closed = fabs(gap.x) + fabs(gap.y) <= pen->curve_rounding;
    if (!closed && !spl_ends_meet(context, curve, pen->style.tolerance / 4, &closed))
        return false;
    if (closed)
        first->joint = SPL_JOINT_CORNER;
    return true;
}

bool spl_read_pen_pieces(spl_context *context, spl_pen *pen, const spl_curve *curve,
                         spl_reading reading)
{
    spl_mark mark = spl_scratch_mark(context);
    pen->pieces->count = 0;
    pen->numbers->count = 0;
    struct reader reader = {.pen = pen, .joint = SPL_JOINT_LIFT};
    for (size_t i = 0; i < curve->segment_count; i++) {
        double start[2];
        if (!spl_span_end(context, curve->segments[i], 0, 0, start))
            return false;
        spl_xy point = spl_xy_times(pen->unit, spl_xy_of(start));
        bool jumps = i > 0 && spl_xy_distance(reader.at, point) > pen->tolerance / 4;
        if (jumps && !lift_pen(context, &reader))
            return false;
        reader.at = point;
        if (!read_segment(context, &reader, curve->segments[i]))
            return false;
        spl_rewind(context, mark);
    }
    if (!lift_pen(context, &reader))
        return false;
    place_formulas(pen);
    if (reading == SPL_AS_GIVEN)
        return close_seam(context, pen, curve);
    spl_pen_piece *pieces = pen->pieces->items;
    for (size_t i = 0; i < pen->pieces->count; i++)
        if (pieces[i].joint == SPL_JOINT_LIFT)
            pieces[i].joint = SPL_JOINT_CORNER;
    return true;
}
