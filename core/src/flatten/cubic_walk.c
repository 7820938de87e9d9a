/*
 * Two short cuts for plain cubics. Most spans plainly have no corner, and need no search for one.
 * And most chords need no search either: the curvature predicts each step, and a closed form proves
 * that its chord fits (cubic_chord.h). All the rest is left to flatten.c.
 */
#include "flatten/cubic_walk.h"

#include "flatten/cubic_chord.h"

/* Spans */

/*
 * Whether a velocity with these three control vectors keeps well above `least`. It does if all lead
 * along their mean, or if that holds of each half, down to `depth` halvings.
 */
static bool keeps_moving(const double *first, const double *middle, const double *last,
                         double least, size_t depth)
{
    double before[3], after[3], mean[3];
    spl_combine(0.5, first, 0.5, middle, 3, before);
    spl_combine(0.5, middle, 0.5, last, 3, after);
    spl_combine(0.5, before, 0.5, after, 3, mean);
    double lead = spl_lesser(spl_dot(first, mean, 3), spl_dot(last, mean, 3));
    if (spl_lesser(lead, spl_dot(middle, mean, 3)) > least * spl_largest(mean, 3))
        return true;
    return depth > 0 && keeps_moving(first, before, mean, least, depth - 1) &&
           keeps_moving(mean, after, last, least, depth - 1);
}

bool spl_read_smooth_span(const spl_walker *walker, size_t span, spl_piece *piece)
{
    const spl_curve *curve = walker->plain_cubic;
    if (!spl_is_smooth_at_ends(curve, span))
        return false;
    size_t d = curve->dimension;
    spl_cubic_span cubic = {0};
    spl_copy(spl_cubic_points(curve, span, d, &cubic), d, piece->origin);
    piece->from = curve->breaks[span];
    piece->to = curve->breaks[span + 1];
    double legs[3][3];
    for (size_t i = 0; i < 4; i++) {
        spl_copy(cubic.rows[i], d, piece->rows + i * (d + 1));
        piece->rows[i * (d + 1) + d] = 1;
        for (size_t c = 0; c < 3 && i < 3; c++)
            legs[i][c] = walker->list.unit * (cubic.rows[i + 1][c] - cubic.rows[i][c]);
    }
    /* In search coordinates, this is far above both rounding and the speed at a cusp. */
    const double least_speed = 1e-7;
    return keeps_moving(legs[0], legs[1], legs[2], least_speed, 4);
}

/* Chords */

/* Where a walk along a plain cubic is. */
struct cubic_walk {
    spl_cubic_piece piece, next;
    double t, reach; /* Chords end before `reach`, which is on the next piece if they may cross. */
    spl_cubic_place place;
    double step;  /* In t, as predicted for the next chord. */
    double error; /* Of the worst chord so far. */
};

/* Reads the piece after number `index`, if a chord may cross to it, and sets the reach. */
SPL_SPECIALISED void look_ahead(const spl_walker *walker, size_t index, double stop, size_t d,
                                struct cubic_walk *walk)
{
    const spl_piece_list *pieces = &walker->list.pieces;
    size_t span = spl_piece_at(pieces, index)->span + 1;
    bool may_cross = index + 1 < spl_piece_count(pieces) &&
                     spl_piece_at(pieces, index + 1)->span == span &&
                     spl_continuity_at(walker->plain_cubic, span) >= 2;
    spl_read_cubic_piece(pieces, may_cross ? index + 1 : index, d, &walk->next);
    walk->reach = spl_lesser(walk->next.to, stop);
}

/* Sets the place at t, and bounds the error of the chord to it. Infinity means no bound. */
SPL_SPECIALISED double try_cubic_chord(const spl_walker *walker, const struct cubic_walk *walk,
                                       double t, size_t d, spl_cubic_place *end)
{
    double step = t - walk->t, share = step * walk->piece.inverse_length;
    if (t < walk->piece.to) {
        spl_place_on_cubic(&walk->piece, t, d, end);
        return spl_bound_cubic_chord(&walk->place, end, (double[]){share, share}, d);
    }
    /* A chord that is longer than either piece would magnify their rounding. */
    const double shares[2] = {share, step * walk->next.inverse_length};
    spl_place_on_cubic(&walk->next, t, d, end);
    double effect = spl_bound_knot_effect(&walk->piece, &walk->next, shares, d) +
                    spl_rounding_error(&walker->list);
    bool is_tight = shares[0] <= 1 && shares[1] <= 1 && effect < walker->test.tolerance / 5;
    return is_tight ? spl_bound_cubic_chord(&walk->place, end, shares, d) + effect : INFINITY;
}

/* The step that should follow one of `step` to t. Its chord's middle is about half as far again. */
SPL_SPECIALISED double predict_step(const struct cubic_walk *walk, double t, double step,
                                    double aim, size_t d)
{
    double middle = t + step / 2;
    const spl_cubic_piece *piece = middle < walk->piece.to ? &walk->piece : &walk->next;
    /* Where the curve is nearly straight, the estimate is far too long or is NaN. */
    return spl_lesser(spl_estimate_cubic_step(piece, middle, aim, d), 2 * step);
}

/* Finds the end of a chord by predictions alone, if they lead to one. */
SPL_SPECIALISED bool find_cubic_chord(const spl_walker *walker, struct cubic_walk *walk, size_t d,
                                      double *t, spl_cubic_place *end)
{
    double tolerance = walker->test.tolerance, step = walk->step;
    for (size_t tries = 0; tries < SPL_MOST_PREDICTIONS; tries++) {
        *t = walk->t + step;
        if (!(*t > walk->t && *t < walk->reach))
            return false;
        /* The next chord waits only for this, so it comes first and the proof runs beside it. */
        double next_step = predict_step(walk, *t, step, SPL_AIMED_SHARE * tolerance, d);
        double error = try_cubic_chord(walker, walk, *t, d, end);
        if (error <= tolerance && error >= SPL_ACCEPTED_SHARE * tolerance) {
            walk->step = next_step;
            walk->error = spl_greater(walk->error, error);
            return true;
        }
        if (!(error < INFINITY))
            return false;
        step *= spl_step_factor(walker, error);
    }
    return false;
}

SPL_SPECIALISED bool add_cubic_chords(spl_context *context, spl_walker *walker, double stop,
                                      size_t d)
{
    spl_vertex *here = walker->here;
    struct cubic_walk walk = {.t = here->t, .step = walker->step * walker->trend};
    spl_read_cubic_piece(&walker->list.pieces, here->piece, d, &walk.piece);
    if (!(walk.t < walk.piece.to))
        return true;
    spl_place_on_cubic(&walk.piece, walk.t, d, &walk.place);
    spl_copy(here->point, d, walk.place.point);
    look_ahead(walker, here->piece, stop, d, &walk);
    double t;
    for (spl_cubic_place end = {0}; find_cubic_chord(walker, &walk, d, &t, &end);) {
        if (!spl_add_vertex(context, walker, t, end.point, d) || !spl_charge(context, 40))
            return false;
        walk.t = t;
        walk.place = end;
        if (t >= walk.piece.to) {
            walk.piece = walk.next;
            look_ahead(walker, ++here->piece, stop, d, &walk);
        }
    }
    walker->step = walk.step;
    walker->trend = 1;
    walker->error = spl_greater(walker->error, walk.error);
    here->t = walk.t;
    here->u = spl_share_between(walk.piece.from, walk.piece.to, walk.t);
    spl_copy(walk.place.point, d, here->point);
    return true;
}

bool spl_add_cubic_chords(spl_context *context, spl_walker *walker, double stop)
{
    return walker->plain_cubic->dimension == 2 ? add_cubic_chords(context, walker, stop, 2)
                                               : add_cubic_chords(context, walker, stop, 3);
}
