/*
 * Making paths, and reading them. In the list, a piece's extra numbers are its origin, its start,
 * its end, and then the rows of its direction. Its `continuity` is 0 at a corner, and otherwise 1.
 */
#include "construct/path.h"

#include "base/bernstein.h"
#include "base/search.h"
#include "curve/gap.h"
#include "measure/outline.h"

/* The extra rows of a piece. */
enum { ORIGIN, START, END, DIRECTION };

/* A direction that is shorter than this is only rounding. */
static const double SHORTEST_DIRECTION = 1e-12;

/* Reading */

static double *extra_row(const spl_path *path, size_t index, size_t row)
{
    return spl_listed_extras(&path->list, spl_path_piece(path, index)) + row * path->list.dimension;
}

void spl_read_path_piece(const spl_path *path, size_t index, spl_piece *piece)
{
    const spl_listed_piece *listed = spl_path_piece(path, index);
    *piece = (spl_piece){.degree = listed->degree,
                         .dimension = path->list.dimension,
                         .rational = listed->rational,
                         .from = listed->from,
                         .to = listed->to,
                         .rows = spl_listed_rows(&path->list, listed)};
    spl_copy(extra_row(path, index, ORIGIN), piece->dimension, piece->origin);
}

spl_hodograph spl_path_direction(const spl_path *path, size_t index)
{
    size_t row_count = spl_path_piece(path, index)->extra_count / path->list.dimension - DIRECTION;
    return (spl_hodograph){.degree = row_count - 1, .rows = extra_row(path, index, DIRECTION)};
}

/* The last step of de Casteljau's algorithm gives both the value and the derivative. */
static void evaluate(const double *rows, size_t degree, size_t width, double u, double *value,
                     double *slope)
{
    if (degree == 0) {
        spl_copy(rows, width, value);
        spl_fill(0, width, slope);
        return;
    }
    double first[4], second[4];
    spl_bernstein_value(rows, degree - 1, width, u, 1 - u, first);
    spl_bernstein_value(rows + width, degree - 1, width, u, 1 - u, second);
    spl_blend(1 - u, first, u, second, width, value);
    spl_subtract(second, first, width, slope);
    spl_scale((double)degree, slope, width, slope);
}

spl_path_vector spl_path_point(const spl_path *path, spl_path_place place)
{
    const spl_listed_piece *listed = spl_path_piece(path, place.piece);
    size_t d = path->list.dimension;
    const double *origin = spl_listed_extras(&path->list, listed);
    double row[4], slope[4];
    evaluate(spl_listed_rows(&path->list, listed), listed->degree, d + 1, place.u, row, slope);
    spl_path_vector point = {0};
    for (size_t c = 0; c < d; c++) {
        double offset = row[c] / row[d];
        point.value[c] = origin[c] + offset;
        point.slope[c] = (slope[c] - offset * slope[d]) / row[d];
    }
    if (place.u == 0 || place.u == 1)
        spl_copy(extra_row(path, place.piece, place.u == 0 ? START : END), d, point.value);
    return point;
}

spl_path_vector spl_path_tangent(const spl_path *path, spl_path_place place)
{
    size_t d = path->list.dimension;
    spl_hodograph direction = spl_path_direction(path, place.piece);
    spl_path_vector tangent = {0};
    evaluate(direction.rows, direction.degree, d, place.u, tangent.value, tangent.slope);
    double length = spl_norm(tangent.value, d);
    if (length < SHORTEST_DIRECTION && place.u > 0 && place.u < 1)
        return (spl_path_vector){0};
    spl_normalize(tangent.value, d, tangent.value);
    spl_reject(tangent.slope, tangent.value, d, tangent.slope);
    spl_scale(1 / length, tangent.slope, d, tangent.slope);
    return tangent;
}

/* Making */

struct builder {
    spl_path *path;
    const spl_curve *curve;
    spl_corner_finder finder;
    double slack;
    double end[3]; /* Of the last piece, or else the curve's start. */
};

/* The distance between the unit tangents on the two sides of a piece's start. */
static double turn_before(const spl_path *path, size_t index)
{
    spl_path_place before = {.piece = index + path->count - 1, .u = 1};
    spl_path_place after = {.piece = index, .u = 0};
    return spl_distance(spl_path_tangent(path, before).value, spl_path_tangent(path, after).value,
                        path->list.dimension);
}

static bool is_listed(const spl_array *corners, double t)
{
    const double *listed = corners->items;
    return corners->count > 0 && listed[spl_find_span(listed, corners->count, t)] == t;
}

/*
 * The finder knows which small turns are only rounding. But it lists parameters, which may be too
 * coarse to name a piece, and it lists none at an end of the domain.
 */
static bool has_corner_before(const spl_path *path, size_t index)
{
    double turn = turn_before(path, index);
    if (turn <= SPL_CORNER_ANGLE)
        return false;
    const spl_listed_piece *before = spl_path_piece(path, index - 1);
    bool is_at_jump = before->span == SPL_NONE || spl_path_piece(path, index)->span == SPL_NONE;
    return turn > 1 || is_at_jump || is_listed(path->corners, before->to);
}

static spl_listed_piece *listed_at(spl_path *path, size_t index)
{
    return (spl_listed_piece *)path->list.pieces->items + index;
}

static bool append(spl_context *context, struct builder *builder, const spl_subpiece *part,
                   size_t span, const double *start, const double *end)
{
    spl_path *path = builder->path;
    const spl_piece *piece = &part->piece;
    size_t d = piece->dimension, direction_size = (part->direction.degree + 1) * d;
    spl_listed_piece *listed =
        spl_append_piece(context, &path->list, piece, DIRECTION * d + direction_size);
    if (!listed || !spl_charge(context, 100))
        return false;
    size_t index = path->count++;
    spl_copy(piece->origin, d, extra_row(path, index, ORIGIN));
    spl_copy(start, d, extra_row(path, index, START));
    spl_copy(end, d, extra_row(path, index, END));
    spl_copy(part->direction.rows, direction_size, extra_row(path, index, DIRECTION));
    listed->span = span;
    listed->continuity = index > 0 && has_corner_before(path, index) ? 0 : 1;

    path->highest_degree = spl_max(path->highest_degree, piece->degree);
    for (size_t i = 0; i <= piece->degree; i++) {
        const double *row = piece->rows + i * (d + 1);
        for (size_t c = 0; c < d; c++)
            path->scale = spl_greater(path->scale, fabs(piece->origin[c] + row[c] / row[d]));
    }
    spl_copy(end, d, builder->end);
    return true;
}

/* Goes on to a point at the parameter t, by a line if the gap is a jump. */
static bool go_to(spl_context *context, struct builder *builder, const double *point, double t)
{
    size_t d = builder->curve->dimension;
    double gap = spl_distance(builder->end, point, d);
    if (gap <= builder->slack) {
        builder->path->widest_gap = spl_greater(builder->path->widest_gap, gap);
        return true;
    }
    double rows[2 * 4] = {0}, direction[3];
    double *last_row = rows + d + 1;
    spl_subtract(point, builder->end, d, last_row);
    rows[d] = 1;
    last_row[d] = 1;
    spl_normalize(last_row, d, direction);
    spl_subpiece line = {.piece = {.degree = 1, .dimension = d, .from = t, .to = t, .rows = rows},
                         .direction = {.degree = 0, .rows = direction}};
    spl_copy(builder->end, d, line.piece.origin);
    return append(context, builder, &line, SPL_NONE, line.piece.origin, point);
}

/* `span_ends` has the exact start and end of the subpiece, where they are those of its span. */
static bool add_subpiece(spl_context *context, struct builder *builder,
                         const spl_subpiece *subpiece, size_t span, const double *span_ends[2])
{
    spl_cuts cusps;
    if (!spl_find_cusps(context, subpiece, &cusps))
        return false;
    for (size_t i = 0; i <= cusps.count; i++) {
        double from = spl_cut_at(&cusps, i), to = spl_cut_at(&cusps, i + 1);
        spl_subpiece part;
        if (!spl_cut_between_stops(context, subpiece, from, to, &part))
            return false;
        if (!part.direction.rows)
            continue;
        double computed[2][3];
        spl_piece_point(&subpiece->piece, from, computed[0]);
        spl_piece_point(&subpiece->piece, to, computed[1]);
        const double *start = from == 0 && span_ends[0] ? span_ends[0] : computed[0];
        const double *end = to == 1 && span_ends[1] ? span_ends[1] : computed[1];
        if (!go_to(context, builder, start, part.piece.from) ||
            !append(context, builder, &part, span, start, end))
            return false;
    }
    return true;
}

static bool add_span(spl_context *context, struct builder *builder, size_t span)
{
    const spl_curve *curve = builder->curve;
    const spl_subpiece *first = spl_make_subpieces_with_velocity(context, curve, span);
    double start[3], end[3];
    if (!first || !spl_find_corners(context, &builder->finder, curve, span, first) ||
        !spl_span_end(context, curve, span, 0, start) ||
        !spl_span_end(context, curve, span, 1, end) ||
        !go_to(context, builder, start, curve->breaks[span]))
        return false;
    size_t first_index = builder->path->count;
    for (const spl_subpiece *subpiece = first; subpiece; subpiece = subpiece->next) {
        const double *span_ends[2] = {subpiece == first ? start : NULL,
                                      subpiece->next ? NULL : end};
        if (subpiece->direction.rows && !add_subpiece(context, builder, subpiece, span, span_ends))
            return false;
    }
    if (builder->path->count > first_index) {
        listed_at(builder->path, first_index)->starts_span = true;
        listed_at(builder->path, builder->path->count - 1)->ends_span = true;
    }
    return go_to(context, builder, end, curve->breaks[span + 1]);
}

static void close_seam(spl_path *path)
{
    double gap = spl_distance(extra_row(path, path->count - 1, END), extra_row(path, 0, START),
                              path->list.dimension);
    path->widest_gap = spl_greater(path->widest_gap, gap);
    if (turn_before(path, 0) > SPL_CORNER_ANGLE)
        listed_at(path, 0)->continuity = 0;
}

bool spl_make_path(spl_context *context, const spl_curve *curve, double slack, spl_path *path)
{
    /* The users of a path subtract its points, and add a few such differences. */
    const double largest_scale = DBL_MAX / 64;
    *path = (spl_path){.scale = curve->scale};
    struct builder builder = {
        .path = path, .curve = curve, .slack = spl_lesser(slack, spl_meeting_distance(curve))};
    if (!spl_make_piece_list(context, curve->dimension, &path->list) ||
        !spl_make_corner_finder(context, curve, &builder.finder) ||
        !spl_ends_meet(context, curve, slack, &path->closed) ||
        !spl_span_end(context, curve, 0, 0, builder.end))
        return false;
    path->corners = builder.finder.corners;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0; s < curve->span_count; s++) {
        if (!add_span(context, &builder, s))
            return false;
        spl_rewind(context, mark);
    }
    if (!(path->scale <= largest_scale))
        return spl_overflow(context, "The distance between two points of the curve");
    if (path->closed && path->count > 0)
        close_seam(path);
    return true;
}
