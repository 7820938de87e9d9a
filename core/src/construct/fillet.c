/*
 * fillet: a curve with its corners rounded.
 *
 * The corners are taken in order, each with what the earlier fillets have left of its sides.
 * fillet_search.c finds where an arc touches them.
 *
 * A side of a closed curve may reach across the seam either way. So the path is followed on its
 * second lap, where the numbers of its pieces start at their count.
 */
#include "base/bernstein.h"
#include "base/check.h"
#include "base/number.h"
#include "base/search.h"
#include "construct/construct.h"
#include "construct/fillet_search.h"
#include "curve/gap.h"
#include "measure/outline.h"
#include "refine/refine.h"

struct rounder {
    const spl_curve *curve;
    spl_path path;
    double radius;
    double meeting_distance;
    const double *chosen; /* The rising parameters of the corners to round, or NULL for all. */
    size_t chosen_count;
    spl_array *fillets;
};

/* Choosing corners */

/* The listed corner, or the start of a closed curve, that is nearest to t. NaN if there is none. */
static double nearest_corner(const struct rounder *rounder, double t)
{
    const double *corners = rounder->path.corners->items;
    size_t count = rounder->path.corners->count;
    double nearest = rounder->path.closed ? spl_start(rounder->curve) : NAN;
    size_t below = count > 0 ? spl_find_span(corners, count, t) : 0;
    for (size_t i = below; i < spl_min(below + 2, count); i++)
        if (!(fabs(nearest - t) <= fabs(corners[i] - t)))
            nearest = corners[i];
    return nearest;
}

static bool refuse_corner(spl_context *context, size_t index, double t, double nearest)
{
    if (isnan(nearest))
        return spl_invalid(
            context, "out-of-range", "corners", index,
            "The curve has no corner at %s, or anywhere else. Leave out \"corners\".",
            spl_format_number(t).text);
    return spl_invalid(context, "out-of-range", "corners", index,
                       "The curve has no corner at %s. Give parameters that inspect lists, or the "
                       "start for a seam. The nearest is %s.",
                       spl_format_number(t).text, spl_format_number(nearest).text);
}

static bool choose_corners(spl_context *context, struct rounder *rounder, const double *asked,
                           size_t count)
{
    double *chosen = spl_doubles(context, count);
    if (!chosen || !spl_check_finite(context, asked, count, 1, "corners"))
        return false;
    double rounding = SPL_ROUNDING * (spl_end(rounder->curve) - spl_start(rounder->curve));
    for (size_t i = 0; i < count; i++) {
        if (!spl_charge(context, 50))
            return false;
        chosen[i] = nearest_corner(rounder, asked[i]);
        if (!(fabs(chosen[i] - asked[i]) <= rounding))
            return refuse_corner(context, i, asked[i], chosen[i]);
    }
    rounder->chosen = chosen;
    rounder->chosen_count = count;
    return spl_sort(context, chosen, count);
}

/* The parameter of the corner before a piece. That of a rest is where the curve stopped. */
static double corner_parameter(const struct rounder *rounder, size_t corner)
{
    const spl_listed_piece *piece = spl_path_piece(&rounder->path, corner);
    if (corner == rounder->path.count)
        return spl_start(rounder->curve);
    return piece->span == SPL_NONE ? piece->from : spl_path_piece(&rounder->path, corner - 1)->to;
}

static bool is_chosen(const struct rounder *rounder, size_t corner)
{
    if (!rounder->chosen)
        return true;
    double t = corner_parameter(rounder, corner);
    size_t count = rounder->chosen_count;
    return count > 0 && rounder->chosen[spl_find_span(rounder->chosen, count, t)] == t;
}

/* Rounding one corner */

static bool is_straight(const struct rounder *rounder, spl_path_place from, spl_path_place to)
{
    const spl_path *path = &rounder->path;
    from = spl_as_start(from);
    to = spl_as_end(to);
    spl_path_vector start = spl_path_point(path, from);
    double along[3];
    spl_subtract(spl_path_point(path, to).value, start.value, 3, along);
    spl_normalize(along, 3, along);
    for (size_t i = from.piece; i <= to.piece; i++) {
        spl_piece piece;
        spl_read_path_piece(path, i, &piece);
        for (size_t j = 0; j <= piece.degree; j++) {
            const double *row = piece.rows + 4 * j;
            double away[3];
            spl_subtract(piece.origin, start.value, 3, away);
            spl_move(away, 1 / row[3], row, 3, away);
            spl_reject(away, along, 3, away);
            if (spl_norm(away, 3) > rounder->meeting_distance)
                return false;
        }
    }
    return true;
}

/* `room` has the whole sides. */
static bool check_sides(spl_context *context, const struct rounder *rounder,
                        const spl_fillet_room *room)
{
    spl_path_place corner = {.piece = room->corner};
    if (rounder->curve->dimension == 2 ||
        (is_straight(rounder, room->from, corner) && is_straight(rounder, corner, room->to)))
        return true;
    return spl_invalid(context, "unsupported", "curve", SPL_NONE,
                       "In 3-D a fillet needs straight sides, but the corner at the parameter %s "
                       "has a curved one. Give the curve in 2-D, or name other corners in "
                       "\"corners\".",
                       spl_format_number(corner_parameter(rounder, room->corner)).text);
}

static void warn_of_no_room(spl_context *context, const struct rounder *rounder, size_t corner)
{
    spl_path_vector point = spl_path_point(&rounder->path, (spl_path_place){.piece = corner});
    spl_warn(context, "no-room", NULL, SPL_NONE,
             "The corner at the point %s, at the parameter %s, has no room for an arc of this "
             "radius, so it stays.",
             spl_format_point(point.value, rounder->curve->dimension).text,
             spl_format_number(corner_parameter(rounder, corner)).text);
}

/* Moves a place to an end of its piece or of the room, if that is within `reach`. */
static spl_path_place snap(const spl_path *path, const spl_fillet_room *room, spl_path_place place,
                           double reach)
{
    double ends[2];
    spl_interval_on_piece(room->from, room->to, place.piece, ends);
    spl_path_place end = {.piece = place.piece,
                          .u = place.u - ends[0] < ends[1] - place.u ? ends[0] : ends[1]};
    double gap =
        spl_distance(spl_path_point(path, place).value, spl_path_point(path, end).value, 3);
    return gap <= reach ? end : place;
}

/*
 * Widens or narrows a fillet a little, so that it leaves no sliver of a piece, whose tangent would
 * be only rounding. Gives false if the fillet itself is lost in rounding.
 */
static bool avoid_slivers(const struct rounder *rounder, const spl_fillet_room *room,
                          spl_fillet *fillet)
{
    const spl_path *path = &rounder->path;
    double chord = spl_distance(spl_path_point(path, fillet->from).value,
                                spl_path_point(path, fillet->to).value, 3);
    double rounding = spl_rounding_allowance(path->scale);
    double reach = spl_lesser(rounder->meeting_distance, rounding + SPL_CORNER_ANGLE / 10 * chord);
    fillet->from = snap(path, room, fillet->from, reach);
    fillet->to = snap(path, room, fillet->to, reach);
    return chord > 4 * rounding;
}

/* Takes from a corner's sides what the last fillet and the first have used. */
static void narrow_room(const struct rounder *rounder, spl_fillet_room *room)
{
    const spl_fillet *fillets = rounder->fillets->items;
    size_t count = rounder->fillets->count;
    if (count == 0)
        return;
    if (spl_is_before(room->from, fillets[count - 1].to))
        room->from = fillets[count - 1].to;
    spl_path_place first_again = spl_next_lap(&rounder->path, fillets[0].from);
    if (spl_is_before(first_again, room->to))
        room->to = first_again;
}

static bool round_corner(spl_context *context, struct rounder *rounder, spl_fillet_room room)
{
    if (!check_sides(context, rounder, &room))
        return false;
    narrow_room(rounder, &room);
    spl_fillet fillet;
    bool found;
    if (!spl_find_fillet(context, &rounder->path, &room, rounder->radius, &fillet, &found))
        return false;
    if (found && avoid_slivers(rounder, &room, &fillet))
        return spl_push(context, rounder->fillets, &fillet);
    warn_of_no_room(context, rounder, room.corner);
    return true;
}

/* Rounding all corners */

static spl_fillet_room whole_sides(const spl_path *path, size_t corner)
{
    size_t first = corner - 1, end = corner + 1;
    while (!spl_starts_at_corner(path, first) && (path->closed || first > path->count))
        first--;
    while (!spl_starts_at_corner(path, end) && (path->closed || end < 2 * path->count))
        end++;
    return (spl_fillet_room){.corner = corner,
                             .from = {.piece = first},
                             .to = {.piece = end},
                             .is_one_side = end - corner == path->count};
}

static bool round_corners(spl_context *context, struct rounder *rounder)
{
    const spl_path *path = &rounder->path;
    for (size_t i = path->count; i < 2 * path->count; i++) {
        if (!spl_charge(context, 20))
            return false;
        if (spl_starts_at_corner(path, i) && is_chosen(rounder, i) &&
            !round_corner(context, rounder, whole_sides(path, i)))
            return false;
    }
    return true;
}

/*
 * Putting a filleted curve together.
 *
 * Runs of whole spans are cut out of the curve, so that they keep their knots. What a fillet leaves
 * of a span comes from the path's pieces instead, since the curve's parameter may be too coarse to
 * cut at the point where the arc touches.
 */

/* A run of whole spans, which is to be cut out once all of them are known. */
struct run {
    double from, to;
    size_t segment; /* Its number in the result. */
};

struct assembly {
    const spl_curve *curve;
    const spl_path *path;
    spl_array *segments, *runs;
    double point_count; /* Of the segments, but for the runs. */
    double end[3];      /* Of the last segment. */
};

/* Appends a segment, and frees all else that was made since `mark`. Passes NULL through. */
static bool add_segment(spl_context *context, struct assembly *assembly, spl_mark mark,
                        const spl_curve *segment)
{
    if (!spl_rewind_keeping(context, mark, segment) || !spl_charge(context, 500))
        return false;
    assembly->point_count += (double)segment->point_count;
    return spl_check_point_count(context, assembly->point_count, "curve") &&
           spl_push(context, assembly->segments, &segment);
}

/* The Bézier curve on [0, 1] between two places on one piece. */
static const spl_curve *cut_piece(spl_context *context, const spl_path *path, spl_path_place from,
                                  spl_path_place to)
{
    spl_piece piece;
    spl_read_path_piece(path, from.piece, &piece);
    size_t d = piece.dimension, n = piece.degree;
    double *rows = spl_scratch_copy(context, piece.rows, n + 1, (d + 1) * sizeof *rows);
    double *points = spl_doubles(context, (n + 1) * d);
    double *weights = spl_doubles(context, n + 1);
    if (!rows || !points || !weights || !spl_charge(context, n * n * d))
        return NULL;
    spl_bernstein_restrict(rows, n, d + 1, from.u, to.u);
    for (size_t i = 0; i <= n; i++) {
        const double *row = rows + i * (d + 1);
        weights[i] = row[d];
        spl_move(piece.origin, 1 / row[d], row, d, points + i * d);
    }
    spl_copy(spl_path_point(path, from).value, d, points);
    spl_copy(spl_path_point(path, to).value, d, points + n * d);
    return spl_make_bezier(context, n, d, points, piece.rational ? weights : NULL, 0, 1);
}

/* Cutting an α-B-spline gives it weights so uneven that rounding may turn its tangents. */
static bool can_be_cut_out(const spl_curve *curve, size_t span)
{
    if (span == SPL_NONE)
        return false;
    const spl_curve *segment = spl_segment_span_of(curve, span).segment;
    return segment->space->alpha == 0 || segment->type == SPL_BEZIER;
}

/*
 * The piece after the whole spans that can be cut out from a place on, or the place's own piece if
 * there are none. They stop at the place `to`, and at the seam.
 */
static size_t skip_whole_spans(const struct assembly *assembly, spl_path_place from,
                               spl_path_place to)
{
    const spl_path *path = assembly->path;
    size_t end = from.piece;
    if (from.u > 0 || !spl_path_piece(path, from.piece)->starts_span)
        return end;
    size_t seam = (from.piece / path->count + 1) * path->count;
    for (size_t i = from.piece; i < spl_min(spl_as_start(to).piece, seam); i++) {
        const spl_listed_piece *piece = spl_path_piece(path, i);
        if (!can_be_cut_out(assembly->curve, piece->span))
            break;
        if (piece->ends_span)
            end = i + 1;
    }
    return end;
}

static bool add_run(spl_context *context, struct assembly *assembly, size_t first, size_t end)
{
    const double *breaks = assembly->curve->breaks;
    struct run run = {.from = breaks[spl_path_piece(assembly->path, first)->span],
                      .to = breaks[spl_path_piece(assembly->path, end - 1)->span + 1],
                      .segment = assembly->segments->count};
    return spl_push(context, assembly->runs, &run) && spl_append(context, assembly->segments, 1);
}

/* Appends the path between two places, which may be the same. */
static bool add_path(spl_context *context, struct assembly *assembly, spl_path_place from,
                     spl_path_place to)
{
    const spl_path *path = assembly->path;
    for (from = spl_as_start(from); spl_is_before(from, to);) {
        size_t end = skip_whole_spans(assembly, from, to);
        spl_path_place next = {.piece = from.piece, .u = from.piece == to.piece ? to.u : 1};
        spl_mark mark = spl_scratch_mark(context);
        if (end > from.piece) {
            next = (spl_path_place){.piece = end - 1, .u = 1};
            if (!add_run(context, assembly, from.piece, end))
                return false;
        } else if (!add_segment(context, assembly, mark, cut_piece(context, path, from, next))) {
            return false;
        }
        spl_copy(spl_path_point(path, next).value, 3, assembly->end);
        from = spl_as_start(next);
    }
    return true;
}

static bool add_arc(spl_context *context, struct assembly *assembly, const spl_fillet *fillet)
{
    const spl_path *path = assembly->path;
    size_t d = path->list.dimension;
    spl_path_vector first = spl_path_tangent(path, fillet->from);
    spl_path_vector last = spl_path_tangent(path, fillet->to);
    spl_path_vector end = spl_path_point(path, fillet->to);

    /* The arc bulges along the difference of the two tangents. */
    double chord[3], along[3], across[3];
    spl_subtract(end.value, assembly->end, d, chord);
    spl_normalize(chord, d, along);
    spl_subtract(first.value, last.value, d, across);
    spl_reject(across, along, d, across);
    spl_normalize(across, d, across);
    spl_scale(spl_norm(chord, d), across, d, across);
    double bulge = tan(spl_angle(first.value, last.value, d) / 4);

    spl_mark mark = spl_scratch_mark(context);
    const spl_curve *arc = spl_make_arc(context, d, assembly->end, end.value, across, bulge);
    spl_copy(end.value, 3, assembly->end);
    return add_segment(context, assembly, mark, arc);
}

/* Fills in the runs' segments. One call cuts them all, since each call reads the whole curve. */
static bool cut_runs(spl_context *context, struct assembly *assembly)
{
    struct run *runs = assembly->runs->items;
    size_t count = assembly->runs->count;
    if (count == 0)
        return true;
    double *cuts = spl_doubles(context, 2 * count);
    if (!cuts || !spl_sort_by(context, runs, count, sizeof *runs, offsetof(struct run, from)) ||
        !spl_check_alpha_conversion(context, assembly->curve))
        return false;
    for (size_t i = 0; i < count; i++) {
        cuts[2 * i] = runs[i].from;
        cuts[2 * i + 1] = runs[i].to;
    }
    size_t part_count = spl_unique(cuts, 2 * count) - 1;
    const spl_curve **parts = spl_subdivide(context, assembly->curve, cuts, part_count);
    if (!parts)
        return false;
    const spl_curve **segments = assembly->segments->items;
    for (size_t i = 0; i < count; i++)
        segments[runs[i].segment] = parts[spl_find_span(cuts, part_count, runs[i].from)];
    return true;
}

/* If a fillet takes the place of the seam, the result starts where that fillet ends. */
static const spl_curve *assemble(spl_context *context, const spl_curve *curve, const spl_path *path,
                                 const spl_fillet *fillets, size_t count)
{
    struct assembly assembly = {.curve = curve,
                                .path = path,
                                .segments = spl_make_array(context, sizeof(const spl_curve *)),
                                .runs = spl_make_array(context, sizeof(struct run))};
    if (!assembly.segments || !assembly.runs)
        return NULL;
    spl_path_place start = {.piece = path->count};
    spl_path_place last_end = fillets[count - 1].to;
    size_t first = 0;
    if (spl_is_before(fillets[0].from, start)) {
        start = fillets[0].to;
        first = 1;
    } else if (spl_is_before(spl_next_lap(path, start), last_end)) {
        start = (spl_path_place){.piece = last_end.piece - path->count, .u = last_end.u};
    }

    spl_path_place done = start;
    spl_copy(spl_path_point(path, start).value, 3, assembly.end);
    for (size_t i = first; i < first + count; i++) {
        spl_fillet fillet = fillets[i % count];
        if (i == count)
            fillet = (spl_fillet){.from = spl_next_lap(path, fillet.from),
                                  .to = spl_next_lap(path, fillet.to)};
        if (!add_path(context, &assembly, done, fillet.from) ||
            !add_arc(context, &assembly, &fillet))
            return NULL;
        done = fillet.to;
    }
    if (!add_path(context, &assembly, done, spl_next_lap(path, start)) ||
        !cut_runs(context, &assembly))
        return NULL;
    return spl_make_composite(context, assembly.segments->items, assembly.segments->count, 0);
}

/* The front */

static bool check_input(spl_context *context, const spl_curve *curve, double radius,
                        const spl_fillet_options *options)
{
    if (!spl_check_reserved(context, options) || !spl_check_distance(context, radius, "radius"))
        return false;
    if (curve->dimension != 2 && curve->dimension != 3)
        return spl_invalid(context, "dimension", "curve", SPL_NONE,
                           "A fillet needs a curve in 2-D or 3-D, but this one is in %zu-D.",
                           curve->dimension);
    if (!options->corners && options->corner_count > 0)
        return spl_invalid(
            context, "missing-field", "corners", SPL_NONE,
            "The count of corners is %zu, but there is no list. Give both or neither.",
            options->corner_count);
    double least_radius = spl_greater(SPL_ROUNDING * curve->scale, DBL_MIN);
    if (radius < least_radius)
        return spl_invalid(context, "out-of-range", "radius", SPL_NONE,
                           "The radius %s is lost in the rounding of coordinates this large. Give "
                           "at least %.1e, or move the curve nearer to the origin.",
                           spl_format_number(radius).text, 1.05 * least_radius);
    return true;
}

static const spl_curve *fillet(spl_context *context, const spl_curve *curve, double radius,
                               const spl_fillet_options *options)
{
    if (!check_input(context, curve, radius, options))
        return NULL;
    struct rounder rounder = {.curve = curve,
                              .radius = radius,
                              .meeting_distance = spl_meeting_distance(curve),
                              .fillets = spl_make_array(context, sizeof(spl_fillet))};
    if (!rounder.fillets || !spl_make_path(context, curve, INFINITY, &rounder.path))
        return NULL;
    if (options->corners &&
        !choose_corners(context, &rounder, options->corners, options->corner_count))
        return NULL;
    if (!round_corners(context, &rounder))
        return NULL;
    if (rounder.fillets->count == 0)
        return curve;
    return assemble(context, curve, &rounder.path, rounder.fillets->items, rounder.fillets->count);
}

spl_status spl_curve_fillet(spl_context *context, const spl_curve *curve, double radius,
                            const spl_fillet_options *options, spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    spl_fillet_options chosen = options ? *options : (spl_fillet_options){0};
    return spl_leave_with_curve(context, mark, fillet(context, curve, radius, &chosen), result);
}
