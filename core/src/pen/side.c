/*
 * Seen from a point p, the distance along a trail has local minima and maxima. A raw offset winds
 * once around p for each minimum within the pen's reach. It winds once the wrong way for each such
 * maximum, which lies where the offset runs back: at an inner corner, or in a tight bend. Minima
 * and maxima take turns, so the sum is positive wherever the pen reaches. The parts that run back
 * are then hidden, and a chord for each quarter turn serves in their place, since that only adds
 * winding.
 *
 * This fails near a *bare* place, a butt cap or a bevel, which is a minimum that paints nothing.
 * There no part may wind the wrong way. So an inner join goes through the corner itself, and a
 * tight bend is drawn as a fold (fold.c). That is needed only as far along the trail as it stays
 * within the pen's width of the bare place.
 */
#include "pen/side.h"

#include "pen/cusps.h"
#include "pen/fold.h"

/* As shares of the allowed error: a gap that cubics can close, and one that does not matter. */
static const double ABSORBED_GAP = 0.5, NEGLIGIBLE_GAP = 1e-3;

/* A bevel that cuts off less than this share of the tolerance is as good as round. */
static const double NEGLIGIBLE_CUT = 1.0 / 32;

/* Bare places */

/* The join on the outer side of the corner before a piece. */
static spl_corner join_before(const spl_pen *pen, const spl_pen_piece *piece)
{
    if (piece->joint == SPL_JOINT_CUSP)
        return SPL_CORNER_ROUND;
    if (pen->style.join != SPL_CORNER_MITER)
        return pen->style.join;
    /* The miter is the reach over this cosine. A half turn has none, whatever the limit. */
    double cosine = cos(piece->corner / 2);
    bool fits = cosine > SPL_ROUNDING && cosine * pen->style.miter_limit >= 1 - SPL_ROUNDING;
    return fits ? SPL_CORNER_MITER : SPL_CORNER_BEVEL;
}

/* Whether the start of piece number `index` is bare. The trail's end has the next number. */
static bool is_bare(const spl_pen *pen, const spl_trail *trail, size_t index)
{
    if (!trail->closed && (index == 0 || index == trail->count))
        return pen->style.cap == SPL_CAP_BUTT;
    const spl_pen_piece *piece = &trail->pieces[index < trail->count ? index : 0];
    double cut = pen->reach * piece->corner * piece->corner / 8; /* At least what a bevel cuts. */
    return cut > NEGLIGIBLE_CUT * pen->tolerance && join_before(pen, piece) == SPL_CORNER_BEVEL;
}

/* Marks the pieces after each bare place, or before it. Only the latest such place matters. */
static void mark_near_bare(const spl_pen *pen, const spl_trail *trail, bool forward)
{
    size_t count = trail->count;
    bool is_near = false;
    spl_xy bare = {0, 0};
    /* On a closed trail, the marks may run on past the seam. */
    for (size_t step = 0; step < count || (is_near && trail->closed && step < 2 * count); step++) {
        size_t i = forward ? step % count : count - 1 - step % count;
        spl_pen_piece *piece = &trail->pieces[i];
        if (is_bare(pen, trail, forward ? i : i + 1)) {
            bare = forward ? piece->start : piece->end;
            is_near = true;
        }
        if (!is_near)
            continue;
        piece->is_near_bare = true;
        is_near = spl_xy_distance(forward ? piece->end : piece->start, bare) <= 2 * pen->reach;
    }
}

void spl_prepare_trail(const spl_pen *pen, const spl_trail *trail)
{
    const spl_pen_piece *before = &trail->pieces[trail->count - 1];
    for (size_t i = 0; i < trail->count; i++) {
        spl_pen_piece *piece = &trail->pieces[i];
        bool has_corner = i > 0 || trail->closed;
        piece->corner = has_corner ? spl_xy_turn(before->end_tangent, piece->start_tangent) : 0;
        piece->is_near_bare = false;
        before = piece;
    }
    bool has_butt = !trail->closed && pen->style.cap == SPL_CAP_BUTT;
    if (has_butt || pen->style.join != SPL_CORNER_ROUND) {
        mark_near_bare(pen, trail, true);
        mark_near_bare(pen, trail, false);
    }
}

/* Parts */

static bool add_part(spl_context *context, spl_pen *pen, const spl_pen_piece *piece,
                     double distance, bool runs_back)
{
    spl_offset_part *part = spl_append(context, pen->parts, 1);
    if (!part)
        return false;
    spl_set_offset_part(piece, distance, runs_back, part);
    return spl_charge(context, 100);
}

/* Appends the parts of a piece between the cusps of its offset. */
static bool add_parts(spl_context *context, spl_pen *pen, const spl_pen_piece *piece,
                      double distance)
{
    spl_offset_cusps cusps;
    if (!spl_find_offset_cusps(context, piece, distance, &cusps))
        return false;
    bool runs_back = cusps.starts_back;
    if (cusps.count == 0)
        return add_part(context, pen, piece, distance, runs_back);
    for (size_t i = 0; i <= cusps.count; i++) {
        spl_pen_piece cut = spl_cut_pen_piece(piece, i > 0 ? cusps.at[i - 1] : piece->from,
                                              i < cusps.count ? cusps.at[i] : piece->to);
        if (!add_part(context, pen, &cut, distance, runs_back))
            return false;
        runs_back = !runs_back;
    }
    return true;
}

static bool gives_cubics(const spl_offset_part *part)
{
    return part->piece.shape == SPL_SHAPE_CURVED && !part->runs_back;
}

/* Whether a part's offset is long enough that moving an end by `gap` keeps it running forward. */
static bool has_room(const spl_offset_part *part, double gap)
{
    return !part->runs_back && spl_xy_distance(part->start, part->end) > 8 * gap;
}

/*
 * Drawings have many corners that were meant to be smooth. A cubic's end moves across such a gap.
 */
static void close_small_gap(const spl_pen *pen, spl_offset_part *before, spl_offset_part *after)
{
    double gap = spl_xy_distance(before->end, after->start);
    if (gap > ABSORBED_GAP * pen->allowed_error || fabs(after->piece.corner) > SPL_PI / 4)
        return;
    bool is_negligible = gap <= NEGLIGIBLE_GAP * pen->allowed_error + SPL_PEN_ROUNDING;
    bool can_move = gives_cubics(before) || gives_cubics(after);
    after->needs_no_join =
        is_negligible || (can_move && has_room(before, gap) && has_room(after, gap));
    if (!after->needs_no_join)
        return;
    if (gives_cubics(before) && gives_cubics(after))
        before->end = spl_xy_between(before->end, after->start, 0.5);
    if (gives_cubics(after))
        after->start = before->end;
    else if (gives_cubics(before))
        before->end = after->start;
}

/*
 * At an inner corner of up to a quarter turn, two lines are cut where they cross. That takes away
 * only what both of them paint, so long as it stays within the nearer half of each.
 */
static void trim_lines(spl_offset_part *before, spl_offset_part *after, double distance)
{
    const spl_pen_piece *first = &before->piece, *second = &after->piece;
    double sine = spl_xy_cross(first->end_tangent, second->start_tangent);
    double cosine = spl_xy_dot(first->end_tangent, second->start_tangent);
    double overlap = -distance * sine;
    double shorter = spl_lesser(spl_xy_distance(first->start, first->end),
                                spl_xy_distance(second->start, second->end));
    bool lines_meet = spl_xy_distance(first->end, second->start) <= SPL_PEN_ROUNDING;
    if (!lines_meet || cosine < -SPL_ROUNDING || overlap <= 0 || 2 * overlap > shorter)
        return;
    before->end = spl_xy_moved(before->end, -overlap / (1 + cosine), first->end_tangent);
    after->start = before->end;
    after->needs_no_join = true;
}

static void meet(const spl_pen *pen, spl_offset_part *before, spl_offset_part *after,
                 double distance)
{
    if (before->piece.shape == SPL_SHAPE_LINE && after->piece.shape == SPL_SHAPE_LINE)
        trim_lines(before, after, distance);
    if (!after->needs_no_join)
        close_small_gap(pen, before, after);
}

/* Drawing */

struct side {
    spl_pen *pen;
    double distance;
    double chord_turn; /* How far the offset turns along the chord that ends the chain, or 0. */
};

/* Crosses a hidden part by a chord, or by making the last such chord longer. */
static bool add_chord(spl_context *context, struct side *side, spl_xy start, spl_xy end,
                      double turn)
{
    spl_array *chain = side->pen->chain;
    if (side->chord_turn > 0 && side->chord_turn + fabs(turn) <= SPL_PI / 2) {
        side->chord_turn += fabs(turn);
        chain->count--;
    } else {
        side->chord_turn = fabs(turn);
        if (!spl_chain_point(context, chain, start))
            return false;
    }
    return spl_chain_point(context, chain, end);
}

static bool add_outer_join(spl_context *context, const struct side *side,
                           const spl_offset_part *before, const spl_offset_part *after)
{
    spl_array *chain = side->pen->chain;
    double turn = after->piece.corner;
    spl_corner join = join_before(side->pen, &after->piece);
    if (join == SPL_CORNER_ROUND)
        return spl_chain_arc(context, chain, before->end, after->start, turn);
    if (!spl_chain_point(context, chain, before->end))
        return false;
    if (join == SPL_CORNER_MITER) {
        double overshoot = side->distance * tan(turn / 2);
        spl_xy tip = spl_xy_moved(before->end, overshoot, before->piece.end_tangent);
        if (!spl_chain_point(context, chain, tip))
            return false;
    }
    return spl_chain_point(context, chain, after->start);
}

static bool add_join(spl_context *context, struct side *side, const spl_offset_part *before,
                     const spl_offset_part *after)
{
    if (after->needs_no_join)
        return true;
    bool is_inner = after->piece.corner * side->distance < 0;
    if (is_inner && !(before->piece.is_near_bare && after->piece.is_near_bare))
        return add_chord(context, side, before->end, after->start, after->piece.corner);
    side->chord_turn = 0;
    if (is_inner)
        return spl_chain_point(context, side->pen->chain, after->piece.start);
    return add_outer_join(context, side, before, after);
}

/* Draws one part, or several that give cubics. */
static bool add_offset(spl_context *context, struct side *side, spl_offset_part *parts,
                       size_t count)
{
    spl_pen *pen = side->pen;
    const spl_pen_piece *piece = &parts->piece;
    if (parts->runs_back && !piece->is_near_bare)
        return add_chord(context, side, parts->start, parts->end, piece->turn);
    side->chord_turn = 0;
    if (parts->runs_back)
        return spl_draw_fold(context, pen, parts, side->distance);
    if (piece->shape == SPL_SHAPE_CURVED)
        return spl_fit_offset(context, pen, parts, count, side->distance, pen->chain);
    if (piece->shape == SPL_SHAPE_ARC)
        return spl_chain_arc(context, pen->chain, parts->start, parts->end, piece->turn);
    return spl_chain_point(context, pen->chain, parts->start) &&
           spl_chain_point(context, pen->chain, parts->end);
}

bool spl_draw_side(spl_context *context, spl_pen *pen, const spl_trail *trail, double distance)
{
    spl_mark mark = spl_scratch_mark(context);
    pen->parts->count = 0;
    for (size_t i = 0; i < trail->count; i++) {
        if (!add_parts(context, pen, &trail->pieces[i], distance))
            return false;
        spl_rewind(context, mark);
    }
    spl_offset_part *parts = pen->parts->items;
    size_t count = pen->parts->count;
    for (size_t i = trail->closed ? 0 : 1; i < count; i++)
        meet(pen, &parts[(i > 0 ? i : count) - 1], &parts[i], distance);

    struct side side = {.pen = pen, .distance = distance};
    for (size_t first = 0, end; first < count; first = end) {
        end = first + 1;
        while (end < count && parts[end].needs_no_join && gives_cubics(&parts[first]) &&
               gives_cubics(&parts[end]))
            end++;
        bool has_join = end < count || trail->closed;
        if (!add_offset(context, &side, parts + first, end - first) ||
            (has_join && !add_join(context, &side, &parts[end - 1], &parts[end % count])))
            return false;
    }
    return true;
}
