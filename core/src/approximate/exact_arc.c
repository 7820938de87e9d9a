/*
 * Finding the lines and circular arcs in a path, whatever their degrees, weights and spans.
 *
 * A part of the path is compared with the arc through its ends and its middle. The longest run of
 * whole pieces that matches is found by doubling and then by bisection. If the circle goes on past
 * a half turn inside the next piece, the arc ends there.
 */
#include "approximate/arc_fitter.h"
#include "measure/outline.h"

/*
 * A part of length L of any smooth curve is within about L³ of an arc, or L⁴ where its curvature
 * peaks. It takes this many times the length that may match by chance to be sure of an arc.
 */
static const double LENGTH_MARGIN = 10;

/* Or it takes this bulge, which is a turn of about 2°, on a curve of any size. */
static const double SURE_BULGE = 0.01;

/* Or it takes a jump in curvature that would move the arc by this many times the exactness. */
static const double CURVATURE_MARGIN = 1e3;

/* The bulge of the arc over a chord that has this point in its middle. */
static double bulge_through(const spl_arc_fitter *fitter, const spl_bulged_arc *chord,
                            const double point[2])
{
    double along[2], from_start[2];
    spl_arc_tangent(chord, 0, along);
    spl_subtract(point, chord->start, 2, from_start);
    double height = spl_cross_2d(from_start, along);
    double radius = spl_arc_chord(chord) / 2;
    if (fabs(height) <= fitter->exactness / 2)
        return 0;
    if (fabs(fabs(height) - radius) <= fitter->exactness / 2)
        return copysign(1, height);
    return height / radius;
}

/* Whether an arc has the path's tangents so nearly that no corner appears between two such. */
static bool has_tangents(const spl_arc_fitter *fitter, const spl_bulged_arc *arc,
                         spl_path_place from, spl_path_place to)
{
    double allowed = SPL_CORNER_ANGLE / 2 + fitter->rounding / spl_arc_chord(arc);
    double first[2], last[2];
    spl_arc_tangent(arc, 0, first);
    spl_arc_tangent(arc, 1, last);
    return spl_distance(first, spl_path_tangent(&fitter->path, from).value, 2) <= allowed &&
           spl_distance(last, spl_path_tangent(&fitter->path, to).value, 2) <= allowed;
}

/* A half turn is too wide to be measured, so an arc is measured in two halves. */
static bool measure_halves(spl_context *context, const spl_arc_fitter *fitter, spl_path_place from,
                           spl_path_place middle, spl_arc_fit *fit)
{
    const spl_bulged_arc *arc = &fit->arcs[0];
    double right[2] = {arc->end[1] - arc->start[1], arc->start[0] - arc->end[0]};
    spl_bulged_arc first = *arc;
    first.bulge = arc->bulge / (1 + hypot(1, arc->bulge));
    spl_bulged_arc second = first;
    spl_combine(0.5, arc->start, 0.5, arc->end, 2, first.end);
    spl_move(first.end, arc->bulge / 2, right, 2, first.end);
    spl_copy(first.end, 2, second.start);
    double limit = fitter->exactness;
    return spl_bound_arc_error(context, fitter, &first, from, middle, limit, &fit->error) &&
           spl_bound_arc_error(context, fitter, &second, middle, fit->to, limit, &fit->error);
}

/* Replaces a fit by the arc between two places, if the path is that arc. */
static bool try_arc(spl_context *context, const spl_arc_fitter *fitter, spl_path_place from,
                    spl_path_place to, spl_arc_fit *fit)
{
    const spl_path *path = &fitter->path;
    size_t degree = spl_path_piece(path, from.piece)->degree;
    if (!spl_charge(context, 300 + 50 * degree))
        return false;
    spl_arc_fit attempt = {.count = 1, .to = to};
    spl_bulged_arc *arc = &attempt.arcs[0];
    spl_copy(spl_path_point(path, from).value, 2, arc->start);
    spl_copy(spl_path_point(path, to).value, 2, arc->end);
    if (degree == 1 && from.piece == to.piece) {
        *fit = attempt;
        return true;
    }
    if (spl_arc_chord(arc) <= fitter->rounding)
        return true;

    double along[2], chord_middle[2];
    spl_arc_tangent(arc, 0, along);
    spl_combine(0.5, arc->start, 0.5, arc->end, 2, chord_middle);
    spl_path_place middle = spl_pass_point(fitter, chord_middle, along, from, to);
    arc->bulge = bulge_through(fitter, arc, spl_path_point(path, middle).value);
    if (fabs(arc->bulge) > 1 || !has_tangents(fitter, arc, from, to))
        return true;
    if (!measure_halves(context, fitter, from, middle, &attempt))
        return false;
    if (attempt.error <= fitter->exactness)
        *fit = attempt;
    return true;
}

/* Takes as many of the pieces before number `end` as make one arc. */
static bool take_pieces(spl_context *context, const spl_arc_fitter *fitter, spl_path_place from,
                        size_t end, spl_arc_fit *fit)
{
    size_t most = end - from.piece;
    size_t fits = 0, fails = most + 1; /* The counts that bracket the greatest. */
    for (size_t count = 1; count > fits;) {
        spl_path_place to = {.piece = from.piece + count - 1, .u = 1};
        if (!try_arc(context, fitter, from, to, fit))
            return false;
        if (fit->count > 0 && fit->to.piece == to.piece)
            fits = count;
        else
            fails = count;
        count = fails > most ? spl_min(2 * count, most) : fits + (fails - fits) / 2;
    }
    return true;
}

/* Extends an arc to a half turn, if that ends inside the next piece. */
static bool complete_half_turn(spl_context *context, const spl_arc_fitter *fitter,
                               spl_path_place from, spl_arc_fit *fit)
{
    const spl_path *path = &fitter->path;
    spl_path_place next = spl_as_start(fit->to), next_end = {.piece = next.piece, .u = 1};
    spl_path_vector last = spl_path_point(path, next_end);
    double backward[2], from_start[2];
    spl_arc_tangent(&fit->arcs[0], 0, backward);
    spl_scale(-1, backward, 2, backward);
    spl_subtract(last.value, fit->arcs[0].start, 2, from_start);

    /* What is left of the piece must be long enough that rounding does not turn its tangent. */
    if (spl_dot(from_start, backward, 2) * SPL_CORNER_ANGLE <= fitter->rounding)
        return true;
    spl_path_place opposite = spl_pass_point(fitter, fit->arcs[0].start, backward, next, next_end);
    return try_arc(context, fitter, from, opposite, fit);
}

bool spl_find_exact_arc(spl_context *context, const spl_arc_fitter *fitter, spl_path_place from,
                        spl_path_place end, spl_arc_fit *fit)
{
    *fit = (spl_arc_fit){0};
    if (!take_pieces(context, fitter, from, spl_as_start(end).piece, fit))
        return false;
    const spl_listed_piece *first = spl_path_piece(&fitter->path, from.piece);
    bool may_pass_half_turn = first->rational && first->degree > 2 && from.u == 0;
    if (fit->count == 0 && may_pass_half_turn &&
        !try_arc(context, fitter, from, (spl_path_place){.piece = from.piece, .u = 0.5}, fit))
        return false;
    double bulge = fabs(fit->arcs[0].bulge);
    bool may_go_on = bulge > 0 && bulge < 1 && spl_is_before(fit->to, end);
    return !may_go_on || complete_half_turn(context, fitter, from, fit);
}

bool spl_leaves_arc(const spl_arc_fitter *fitter, const spl_bulged_arc *arc, spl_path_place place)
{
    double chord = spl_arc_chord(arc);
    spl_path_vector tangent = spl_path_tangent(&fitter->path, place);
    double speed = spl_norm(spl_path_point(&fitter->path, place).slope, 2);
    double turn_rate = spl_cross_2d(tangent.value, tangent.slope);

    /* Each curvature is multiplied by the chord. Where the path stops, it may be NaN. */
    double own = 4 * arc->bulge / (1 + arc->bulge * arc->bulge);
    double change = fabs(turn_rate * (chord / speed) - own);
    return !(change * chord <= CURVATURE_MARGIN * fitter->exactness);
}

bool spl_is_long_arc(const spl_arc_fitter *fitter, const spl_bulged_arc *arc)
{
    double by_chance = fitter->extent * sqrt(sqrt(fitter->exactness / fitter->extent));
    return fabs(arc->bulge) > SURE_BULGE || spl_arc_chord(arc) > LENGTH_MARGIN * by_chance;
}
