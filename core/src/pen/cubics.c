/*
 * A cubic keeps the offset's ends and the tangents there, which leaves the lengths of its two arms.
 * These are fitted to seven samples by least squares. The first step takes the samples at even
 * parameters of the cubic. Each later one finds the cubic's point on each sample's normal, and
 * counts little but the miss along that normal. A cubic that passes the samples must then pass the
 * proof in bounds.c. Where it fails either, the offset is cut and each side is fitted anew.
 */
#include "pen/cubics.h"

#include "base/number.h"

enum { SAMPLES = 7, MOST_STEPS = 5, MOST_CUTS = 4 };

/* One cubic is not tried on several parts that turn by more than this in all. */
static const double WIDEST_TURNING = 0.6 * SPL_PI;

/*
 * The weight of a miss along the tangent. It settles the arms of a cubic that is nearly straight.
 */
static const double SLIP_WEIGHT = 1e-6;

/* The range of an arm, as shares of the offset's length. Within it the cubic has no cusp. */
static const double SHORTEST_ARM = 0.01, LONGEST_ARM = 0.9;

/* A part of a formula's interval that is narrower than this is only rounding. */
static const double NARROWEST_PART = 1e-14;

struct fitter {
    spl_pen *pen;
    double distance;
    spl_array *chain;
};

struct sample {
    spl_xy point, tangent; /* The point is the offset's. */
    double t;              /* The cubic's parameter there. */
};

struct fit {
    spl_xy start, end;
    spl_xy start_tangent, end_tangent; /* In the way that the offset runs. */
    double arms[2];
    double length; /* Of the polygon through the samples. */
    struct sample samples[SAMPLES];
    spl_cubic cubic;
};

/* Samples */

/* A part's share of the work. It is not zero, so that halving the sum always ends soon. */
static double length_of(const struct fitter *fitter, const spl_offset_part *part)
{
    return spl_xy_distance(part->start, part->end) + fitter->pen->allowed_error / 16;
}

static double total_length(const struct fitter *fitter, const spl_offset_part *parts, size_t count)
{
    const spl_offset_part *last = &parts[count - 1];
    return last->length_before + length_of(fitter, last) - parts->length_before;
}

/* The last part that starts at or before a length. */
static size_t find_part(const spl_offset_part *parts, size_t count, double length)
{
    size_t found = 0;
    for (; count > 1; count -= count / 2)
        if (parts[found + count / 2].length_before <= length)
            found += count / 2;
    return found;
}

static spl_pen_place place_at_share(const struct fitter *fitter, const spl_offset_part *parts,
                                    size_t count, double share)
{
    if (count > 1) {
        double length = parts->length_before + share * total_length(fitter, parts, count);
        parts += find_part(parts, count, length);
        share = spl_clamp_share((length - parts->length_before) / length_of(fitter, parts));
    }
    const spl_pen_piece *piece = &parts->piece;
    return spl_place_on_formula(&piece->formula, piece->from + share * (piece->to - piece->from));
}

static void start_fit(const struct fitter *fitter, const spl_offset_part *parts, size_t count,
                      struct fit *fit)
{
    const spl_offset_part *last = &parts[count - 1];
    double way = parts->runs_back ? -1 : 1;
    fit->start = parts->start;
    fit->end = last->end;
    fit->start_tangent = spl_xy_times(way, parts->piece.start_tangent);
    fit->end_tangent = spl_xy_times(way, last->piece.end_tangent);
    fit->length = 0;
    spl_xy before = fit->start;
    for (size_t j = 0; j < SAMPLES; j++) {
        struct sample *sample = &fit->samples[j];
        sample->t = (double)(j + 1) / (SAMPLES + 1);
        spl_pen_place place = place_at_share(fitter, parts, count, sample->t);
        sample->tangent = spl_xy_unit(place.direction);
        sample->point = spl_beside(place.point, sample->tangent, fitter->distance);
        fit->length += spl_xy_distance(before, sample->point);
        before = sample->point;
    }
    fit->length += spl_xy_distance(before, fit->end);
}

/* Least squares */

static void set_arms(struct fit *fit, double first, double second)
{
    double shortest = SHORTEST_ARM * fit->length, longest = LONGEST_ARM * fit->length;
    fit->arms[0] = spl_lesser(spl_greater(first, shortest), longest);
    fit->arms[1] = spl_lesser(spl_greater(second, shortest), longest);
    spl_xy chord = spl_xy_minus(fit->end, fit->start);
    spl_xy leaving = spl_xy_times(3 * fit->arms[0], fit->start_tangent);
    spl_xy arriving = spl_xy_times(3 * fit->arms[1], fit->end_tangent);
    spl_xy *a = fit->cubic.a;
    a[0] = fit->start;
    a[1] = leaving;
    a[3] = spl_xy_moved(spl_xy_plus(leaving, arriving), -2, chord);
    a[2] = spl_xy_minus(spl_xy_minus(chord, leaving), a[3]);
}

/* A vector's parts along a unit tangent and across it. */
static spl_xy in_frame(spl_xy tangent, spl_xy v)
{
    return (spl_xy){spl_xy_dot(tangent, v), spl_xy_cross(tangent, v)};
}

/* One step of the Gauss–Newton method. */
static void improve_arms(struct fit *fit, double slip_weight)
{
    double aa = 0, ab = 0, bb = 0, ar = 0, br = 0; /* The normal equations. */
    for (size_t j = 0; j < SAMPLES; j++) {
        const struct sample *sample = &fit->samples[j];
        double t = sample->t, s = 1 - t;
        spl_xy miss = spl_xy_minus(sample->point, spl_cubic_point(&fit->cubic, t));
        spl_xy r = in_frame(sample->tangent, miss);
        spl_xy a = spl_xy_times(3 * s * s * t, in_frame(sample->tangent, fit->start_tangent));
        spl_xy b = spl_xy_times(-3 * s * t * t, in_frame(sample->tangent, fit->end_tangent));
        spl_xy weighted_a = {slip_weight * a.x, a.y}, weighted_b = {slip_weight * b.x, b.y};
        aa += spl_xy_dot(weighted_a, a);
        ab += spl_xy_dot(weighted_a, b);
        bb += spl_xy_dot(weighted_b, b);
        ar += spl_xy_dot(weighted_a, r);
        br += spl_xy_dot(weighted_b, r);
    }
    double determinant = aa * bb - ab * ab;
    if (determinant > 0)
        set_arms(fit, fit->arms[0] + (ar * bb - br * ab) / determinant,
                 fit->arms[1] + (br * aa - ar * ab) / determinant);
}

/* Moves each sample's t towards its normal by a step of Newton's method. Gives the largest miss. */
static double project_samples(struct fit *fit)
{
    const spl_xy *a = fit->cubic.a;
    double largest = 0;
    for (size_t j = 0; j < SAMPLES; j++) {
        struct sample *sample = &fit->samples[j];
        double t = sample->t;
        spl_xy miss = spl_xy_minus(sample->point, spl_cubic_point(&fit->cubic, t));
        spl_xy velocity = spl_xy_moved(a[1], t, spl_xy_moved(spl_xy_times(2, a[2]), 3 * t, a[3]));
        double speed = spl_xy_dot(velocity, sample->tangent);
        if (speed != 0)
            sample->t = spl_clamp_share(t + spl_xy_dot(miss, sample->tangent) / speed);
        miss = spl_xy_minus(sample->point, spl_cubic_point(&fit->cubic, sample->t));
        largest = spl_greater(largest, spl_xy_dot(miss, miss));
    }
    return sqrt(largest);
}

/*
 * Gives the largest miss at a sample. It stops early if that is well within the error, or hopeless.
 */
static double fit_arms(struct fit *fit, double allowed_error)
{
    set_arms(fit, fit->length / 3, fit->length / 3);
    improve_arms(fit, 1);
    double miss = project_samples(fit);
    for (size_t step = 0; step < MOST_STEPS && miss > allowed_error / 2; step++) {
        double last_miss = miss;
        improve_arms(fit, SLIP_WEIGHT);
        miss = project_samples(fit);
        bool has_settled = fabs(miss - last_miss) < 0.2 * last_miss;
        if (has_settled)
            break;
    }
    return miss;
}

/* Proving and cutting */

/* The cubic's parameter at the start of a part other than the first. */
static double parameter_at_part(const struct fitter *fitter, const struct fit *fit,
                                const spl_offset_part *part, double share)
{
    double place = share * (SAMPLES + 1);
    size_t after = spl_min((size_t)place, SAMPLES); /* The first sample after the place. */
    double guess = spl_between(after > 0 ? fit->samples[after - 1].t : 0,
                               after < SAMPLES ? fit->samples[after].t : 1, place - (double)after);
    spl_pen_place start = {part->start, part->piece.start_tangent};
    return spl_meet_normal(&fit->cubic, start, spl_clamp_share(guess),
                           fitter->pen->allowed_error / 32);
}

static bool bound_error(spl_context *context, const struct fitter *fitter, const struct fit *fit,
                        const spl_offset_part *parts, size_t count, double *error)
{
    double length = total_length(fitter, parts, count);
    spl_offset_claim claim = {.cubic = &fit->cubic,
                              .distance = fitter->distance,
                              .allowed_error = fitter->pen->allowed_error};
    *error = 0;
    for (size_t i = 0; i < count && isfinite(*error); i++) {
        claim.formula = &parts[i].piece.formula;
        claim.u[0] = parts[i].piece.from;
        claim.u[1] = parts[i].piece.to;
        claim.t[0] = claim.t[1];
        claim.t[1] = 1;
        if (i + 1 < count) {
            double share = (parts[i + 1].length_before - parts->length_before) / length;
            claim.t[1] = parameter_at_part(fitter, fit, &parts[i + 1], share);
        }
        double bound;
        if (!spl_bound_offset_error(context, &fitter->pen->prover, &claim, &bound))
            return false;
        *error = spl_greater(*error, bound);
    }
    return true;
}

/* Appends one cubic for all the parts, if it can. If not, `miss` is about how far off it is. */
static bool try_cubic(spl_context *context, const struct fitter *fitter,
                      const spl_offset_part *parts, size_t count, bool *fits, double *miss)
{
    spl_pen *pen = fitter->pen;
    if (!spl_charge(context, 600 + 100 * parts->piece.formula.degree))
        return false;
    struct fit fit;
    start_fit(fitter, parts, count, &fit);
    *miss = fit_arms(&fit, pen->allowed_error);
    double error = INFINITY;
    if (*miss <= 0.9 * pen->allowed_error &&
        !bound_error(context, fitter, &fit, parts, count, &error))
        return false;
    *fits = error <= pen->allowed_error;
    if (!*fits)
        return true;
    pen->error = spl_greater(pen->error, error);
    spl_link link = {.degree = 3,
                     .points = {fit.start, spl_xy_moved(fit.start, fit.arms[0], fit.start_tangent),
                                spl_xy_moved(fit.end, -fit.arms[1], fit.end_tangent), fit.end}};
    return spl_push(context, fitter->chain, &link);
}

bool spl_pen_misses_tolerance(spl_context *context, const spl_pen *pen, spl_xy near)
{
    return spl_fail(context, SPL_NO_ANSWER, "tolerance", "tolerance", SPL_NONE,
                    "Rounding keeps the result from coming within %s near the point (%s, %s). Give "
                    "a larger tolerance.",
                    spl_format_number(pen->style.tolerance).text,
                    spl_format_number(near.x / pen->unit).text,
                    spl_format_number(near.y / pen->unit).text);
}

/* A cubic's error falls with about the sixth power of its length. */
static size_t cuts_needed(double excess)
{
    if (excess < 64)
        return 2;
    return excess < 729 ? 3 : MOST_CUTS;
}

static bool fit_part(spl_context *context, const struct fitter *fitter, const spl_offset_part *part)
{
    bool fits;
    double miss;
    if (!try_cubic(context, fitter, part, 1, &fits, &miss))
        return false;
    if (fits)
        return true;
    const spl_pen_piece *piece = &part->piece;
    if (piece->to - piece->from < NARROWEST_PART)
        return spl_pen_misses_tolerance(context, fitter->pen, piece->start);

    size_t count = cuts_needed(miss / fitter->pen->allowed_error);
    for (size_t i = 0; i < count; i++) {
        spl_pen_piece cut = spl_cut_pen_piece(piece, spl_step(piece->from, piece->to, i, count),
                                              spl_step(piece->from, piece->to, i + 1, count));
        spl_offset_part smaller = {0};
        spl_set_offset_part(&cut, fitter->distance, part->runs_back, &smaller);
        if (i == 0)
            smaller.start = part->start;
        if (i + 1 == count)
            smaller.end = part->end;
        if (!fit_part(context, fitter, &smaller))
            return false;
    }
    return true;
}

static bool fit_parts(spl_context *context, const struct fitter *fitter,
                      const spl_offset_part *parts, size_t count)
{
    if (count == 1)
        return fit_part(context, fitter, parts);
    const spl_offset_part *last = &parts[count - 1];
    double turning = last->turning_before + fabs(last->piece.turn) - parts->turning_before;
    bool fits = false;
    double miss;
    if (turning <= WIDEST_TURNING && !try_cubic(context, fitter, parts, count, &fits, &miss))
        return false;
    if (fits)
        return true;

    /* The cut is at the end of a part, as near to the middle as can be. */
    double middle = parts->length_before + total_length(fitter, parts, count) / 2;
    size_t cut = find_part(parts, count, middle);
    if (middle > parts[cut].length_before + length_of(fitter, &parts[cut]) / 2)
        cut++;
    cut = spl_min(spl_max(cut, 1), count - 1);
    return fit_parts(context, fitter, parts, cut) &&
           fit_parts(context, fitter, parts + cut, count - cut);
}

bool spl_fit_offset(spl_context *context, spl_pen *pen, spl_offset_part *parts, size_t count,
                    double distance, spl_array *chain)
{
    struct fitter fitter = {.pen = pen, .distance = distance, .chain = chain};
    double length = 0, turning = 0;
    for (size_t i = 0; i < count; i++) {
        parts[i].length_before = length;
        parts[i].turning_before = turning;
        length += length_of(&fitter, &parts[i]);
        turning += fabs(parts[i].piece.turn);
    }
    return fit_parts(context, &fitter, parts, count);
}
