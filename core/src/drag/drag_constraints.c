/*
 * What a drag must keep, as linear constraints on the moves of the control points.
 *
 * A curve's point is a combination of its control points. So a joint stays closed if the
 * combination for one side, minus that for the other, does not move.
 *
 * The tangent at a span's end lies along a *leg*: the way from that end to another control point of
 * the span's piece. It is the first leg that is not zero. A leg is a combination of the curve's
 * control points too. Keeping two legs parallel is not a linear constraint, but it becomes one if
 * they also keep the ratio of their lengths. Any legs and spans between them, which are zero, must
 * stay zero, or else they would set the tangent.
 */
#include "drag/drag_constraints.h"

#include "curve/gap.h"
#include "curve/piece.h"
#include "measure/outline.h"
#include "space/local.h"

/* Combinations of control points */

bool spl_number_points(spl_context *context, const spl_curve *curve, spl_numbered_curve *numbered)
{
    size_t *first_points = spl_scratch(context, curve->segment_count + 1, sizeof *first_points);
    if (!first_points)
        return false;
    first_points[0] = 0;
    for (size_t i = 0; i < curve->segment_count; i++)
        first_points[i + 1] = first_points[i] + curve->segments[i]->point_count;
    *numbered = (spl_numbered_curve){.curve = curve, .first_points = first_points};
    return true;
}

/* The control points that act on one span. */
struct span_points {
    spl_segment_span owner;
    size_t first, count; /* Among the segment's unrolled points. */
    const double *points;
    const double *weights; /* Or NULL. */
};

static struct span_points points_of_span(const spl_curve *curve, size_t span)
{
    spl_segment_span owner = spl_segment_span_of(curve, span);
    const spl_space *space = owner.segment->space;
    size_t first = space->table.spans[owner.span].first - space->lead;
    return (struct span_points){.owner = owner,
                                .first = first,
                                .count = space->table.spans[owner.span].degree + 1,
                                .points = owner.segment->points + first * curve->dimension,
                                .weights = space->weights ? space->weights + first : NULL};
}

/* The combination of a span's points with these factors. */
static spl_combination combination_of(const spl_numbered_curve *numbered,
                                      const struct span_points *span, const double *factors)
{
    return (spl_combination){.segment_start = numbered->first_points[span->owner.segment_index],
                             .segment_size = span->owner.segment->point_count,
                             .first = span->first,
                             .count = span->count,
                             .factors = factors};
}

/* Turns the values of polynomial basis functions into those of the rational ones. */
static void apply_weights(const double *weights, size_t count, double *values)
{
    double unit = spl_unit_for(spl_largest(weights, count));
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        values[i] *= unit * weights[i];
        sum += values[i];
    }
    for (size_t i = 0; i < count; i++)
        values[i] /= sum;
}

bool spl_point_as_combination(spl_context *context, const spl_numbered_curve *numbered, size_t span,
                              double t, spl_combination *point)
{
    struct span_points own = points_of_span(numbered->curve, span);
    double *values = spl_doubles(context, own.count);
    spl_mark mark = spl_scratch_mark(context);
    spl_local local;
    if (!values || !spl_localize(context, own.owner.segment->space, own.owner.span, 0, &local))
        return false;
    spl_local_values(&local, spl_segment_parameter(numbered->curve, span, t), values);
    spl_rewind(context, mark);
    if (own.weights)
        apply_weights(own.weights, own.count, values);
    *point = combination_of(numbered, &own, values);
    return spl_charge(context, 50 + 4 * own.count * own.count);
}

struct builder {
    const spl_numbered_curve *numbered;
    const spl_curve *curve;
    spl_constraints *constraints;
};

/* Adds a multiple of a combination to the constraint that is being written. */
static bool add_terms(spl_context *context, const struct builder *builder, double multiple,
                      const spl_combination *combination)
{
    for (size_t i = 0; i < combination->count; i++)
        if (!spl_add_term(context, builder->constraints, spl_combined_point(combination, i),
                          multiple * combination->factors[i]))
            return false;
    return true;
}

/* Joints */

/* Keeps the end of one span on the start of the next, which after the last is the first. */
static bool hold_together(spl_context *context, const struct builder *builder, size_t before)
{
    const spl_curve *curve = builder->curve;
    size_t after = (before + 1) % curve->span_count;
    spl_mark mark = spl_scratch_mark(context);
    spl_combination end, start;
    if (!spl_point_as_combination(context, builder->numbered, before, curve->breaks[before + 1],
                                  &end) ||
        !spl_point_as_combination(context, builder->numbered, after, curve->breaks[after],
                                  &start) ||
        !add_terms(context, builder, 1, &end) || !add_terms(context, builder, -1, &start))
        return false;
    spl_end_constraint(builder->constraints);
    spl_rewind(context, mark);
    return true;
}

/* Whether the ends could come apart. They cannot if each segment is closed by construction. */
static bool can_open(const spl_curve *curve)
{
    for (size_t i = 0; i < curve->segment_count; i++)
        if (spl_continuity_at(curve->segments[i], 0) < 0)
            return true;
    return false;
}

/* Legs */

/* The start (`end` 0) or the end (1) of a span. */
struct span_end {
    size_t span, end;
    size_t leg; /* The number of the first leg that is not zero, from 1. It is 0 at rest. */
    double direction[SPL_MAX_DIMENSION]; /* The unit vector along that leg, into the span. */
};

/*
 * Leg number k at one end of a piece with degree + 1 rows (P, w), where P has n numbers. It is
 * multiplied by the weight at its tip, which may be 0, and that weight is returned.
 */
static double find_leg(const double *rows, size_t degree, size_t n, size_t end, size_t k,
                       double *leg)
{
    const double *base = rows + (end == 0 ? 0 : degree) * (n + 1);
    const double *tip = rows + (end == 0 ? k : degree - k) * (n + 1);
    double sign = base[n] < 0 ? -1 : 1;
    for (size_t c = 0; c < n; c++)
        leg[c] = sign * (tip[c] - tip[n] * (base[c] / base[n]));
    return sign * tip[n];
}

/* Finds the first leg that is more than rounding at each end of a span. */
static bool find_span_ends(spl_context *context, const spl_curve *curve, size_t span,
                           struct span_end ends[2])
{
    spl_mark mark = spl_scratch_mark(context);
    spl_piece piece;
    if (!spl_make_piece(context, curve, span, &piece))
        return false;
    size_t d = curve->dimension;
    struct span_points own = points_of_span(curve, span);
    double rounding = 8 * DBL_EPSILON * spl_largest(own.points, own.count * d);
    for (size_t end = 0; end < 2; end++) {
        ends[end] = (struct span_end){.span = span, .end = end};
        for (size_t k = 1; k <= piece.degree && ends[end].leg == 0; k++) {
            double leg[SPL_MAX_DIMENSION];
            double weight = find_leg(piece.rows, piece.degree, d, end, k, leg);
            if (spl_largest(leg, d) > rounding * fabs(weight)) {
                ends[end].leg = k;
                spl_normalize(leg, d, ends[end].direction);
            }
        }
    }
    spl_rewind(context, mark);
    return spl_charge(context, 100 + 4 * own.count * piece.degree * d);
}

/*
 * The rows (P, w) of a span's piece, where P has the factor of each of the span's control points.
 * That is the piece of a curve whose control points are the unit vectors.
 */
static const double *extract_factors(spl_context *context, const struct span_points *own,
                                     size_t degree)
{
    size_t n = own->count;
    double *controls = spl_scratch_zeros(context, n * (n + 1), sizeof *controls);
    double *rows = spl_doubles(context, (degree + 1) * (n + 1));
    spl_local local;
    if (!controls || !rows ||
        !spl_localize(context, own->owner.segment->space, own->owner.span, 0, &local))
        return NULL;
    double unit = own->weights ? spl_unit_for(spl_largest(own->weights, n)) : 1;
    for (size_t i = 0; i < n; i++) {
        double weight = own->weights ? unit * own->weights[i] : 1;
        controls[i * (n + 1) + i] = weight;
        controls[i * (n + 1) + n] = weight;
    }
    return spl_extract(context, &local, 0, controls, n + 1, rows) ? rows : NULL;
}

/*
 * Scales a leg's factors so that the largest is 1 in size. Moving the whole curve changes no leg,
 * so they add up to 0. The one that has most cancellation is set from the others.
 */
static void normalize_leg(double *factors, size_t count)
{
    size_t lowest = 0;
    double sum = 0;
    for (size_t i = 1; i < count; i++)
        if (factors[i] < factors[lowest])
            lowest = i;
    for (size_t i = 0; i < count; i++)
        sum += i == lowest ? 0 : factors[i];
    factors[lowest] = -sum;
    double largest = spl_largest(factors, count);
    for (size_t i = 0; i < count && largest > 0; i++)
        factors[i] /= largest;
}

/* The length of the leg with these factors, where the curve's largest coordinate is about 1. */
static double leg_length(const spl_curve *curve, const struct span_points *own,
                         const double *factors)
{
    size_t d = curve->dimension;
    double unit = spl_unit_for(curve->scale);
    double leg[SPL_MAX_DIMENSION] = {0};
    for (size_t i = 1; i < own->count; i++) {
        double offset[SPL_MAX_DIMENSION];
        spl_combine(unit, own->points + i * d, -unit, own->points, d, offset);
        spl_move(leg, factors[i], offset, d, leg);
    }
    return spl_norm(leg, d);
}

struct leg {
    spl_combination combination;
    double length;
};

/* Keeps the legs at an end that are zero so, and gives the first that is not. */
static bool hold_zero_legs(spl_context *context, const struct builder *builder,
                           const struct span_end *end, struct leg *leg)
{
    struct span_points own = points_of_span(builder->curve, end->span);
    size_t degree = spl_piece_degree(own.owner.segment->space, own.owner.span);
    const double *rows = extract_factors(context, &own, degree);
    double *factors = spl_doubles(context, own.count);
    if (!rows || !factors)
        return false;
    leg->combination = combination_of(builder->numbered, &own, factors);
    for (size_t k = 1; k <= end->leg; k++) {
        find_leg(rows, degree, own.count, end->end, k, factors);
        normalize_leg(factors, own.count);
        if (k == end->leg)
            break;
        if (!add_terms(context, builder, 1, &leg->combination))
            return false;
        spl_end_constraint(builder->constraints);
    }
    leg->length = leg_length(builder->curve, &own, factors);
    return true;
}

/* Tangents */

/* Makes the control points of a span, which coincide, move as one. */
static bool hold_at_rest(spl_context *context, const struct builder *builder, size_t span)
{
    static const double DIFFERENCE[2] = {1, -1};
    struct span_points own = points_of_span(builder->curve, span);
    spl_combination neighbours = combination_of(builder->numbered, &own, DIFFERENCE);
    neighbours.count = 2;
    for (size_t i = 0; i + 1 < own.count; i++) {
        neighbours.first = own.first + i;
        if (!add_terms(context, builder, 1, &neighbours))
            return false;
        spl_end_constraint(builder->constraints);
    }
    return true;
}

/* Keeps the tangent the same at two ends, between which the curve is at rest if at all. */
static bool hold_tangent(spl_context *context, const struct builder *builder,
                         const struct span_end *before, const struct span_end *after)
{
    size_t count = builder->curve->span_count;
    spl_mark mark = spl_scratch_mark(context);
    struct leg back, ahead;
    if (!hold_zero_legs(context, builder, before, &back))
        return false;
    for (size_t s = (before->span + 1) % count; s != after->span; s = (s + 1) % count)
        if (!hold_at_rest(context, builder, s))
            return false;
    if (!hold_zero_legs(context, builder, after, &ahead))
        return false;

    /* The legs point opposite ways, so each times the other's length adds up to zero. */
    double longer = fmax(fmax(back.length, ahead.length), DBL_MIN);
    if (!add_terms(context, builder, ahead.length / longer, &back.combination) ||
        !add_terms(context, builder, back.length / longer, &ahead.combination))
        return false;
    spl_end_constraint(builder->constraints);
    spl_rewind(context, mark);
    return true;
}

/* The state of the walk along the curve, in search of tangents to hold. */
struct tangent_walk {
    struct span_end last; /* Of the last span that moved. Its `leg` is 0 after a jump. */
    bool is_c1;           /* Whether the curve is C¹ by construction from there on. */
};

/* Whether the tangent is continuous from the walk's last end to a start, but need not stay so. */
static bool needs_holding(const struct tangent_walk *walk, const struct span_end *start, size_t d)
{
    if (walk->last.leg == 0)
        return false;
    bool has_speed = walk->last.leg == 1 || start->leg == 1;
    if (walk->is_c1 && has_speed)
        return false;
    double turn[SPL_MAX_DIMENSION];
    spl_move(walk->last.direction, 1, start->direction, d, turn);
    return spl_norm(turn, d) <= SPL_CORNER_ANGLE;
}

/* Takes the walk across a span, and holds the tangent at its start if need be. */
static bool walk_span(spl_context *context, const struct builder *builder,
                      struct tangent_walk *walk, size_t span)
{
    const spl_curve *curve = builder->curve;
    struct span_end ends[2];
    if (!find_span_ends(context, curve, span, ends))
        return false;
    walk->is_c1 = walk->is_c1 && spl_continuity_at(curve, span) > 0;
    bool is_at_rest = ends[0].leg == 0 || ends[1].leg == 0;
    if (is_at_rest)
        return true;
    if (needs_holding(walk, &ends[0], curve->dimension) &&
        !hold_tangent(context, builder, &walk->last, &ends[0]))
        return false;
    *walk = (struct tangent_walk){.last = ends[1], .is_c1 = true};
    return true;
}

/* Takes the walk on across the seam, as far as the first span that moves. */
static bool walk_seam(spl_context *context, const struct builder *builder,
                      struct tangent_walk *walk)
{
    size_t last_span = walk->last.span;
    for (size_t s = 0; walk->last.leg > 0 && walk->last.span == last_span && s <= last_span; s++) {
        bool jumps = false;
        if (s > 0 && !spl_jumps_at(context, builder->curve, s, INFINITY, &jumps))
            return false;
        if (jumps)
            return true;
        if (!walk_span(context, builder, walk, s))
            return false;
    }
    return true;
}

/* The whole curve. Writing constraints in order along it keeps the solver's rows short. */

static bool hold_joints(spl_context *context, const struct builder *builder)
{
    const spl_curve *curve = builder->curve;
    for (size_t i = 1; i < curve->segment_count; i++)
        if (!hold_together(context, builder, curve->first_spans[i] - 1))
            return false;
    return true;
}

/* Holds each inner break where the curve could come apart and has not, and the tangents. */
static bool hold_breaks(spl_context *context, const struct builder *builder,
                        struct tangent_walk *walk)
{
    const spl_curve *curve = builder->curve;
    for (size_t s = 0; s < curve->span_count; s++) {
        bool jumps = s == 0;
        if (s > 0 && !spl_jumps_at(context, curve, s, INFINITY, &jumps))
            return false;
        spl_segment_span owner = spl_segment_span_of(curve, s);
        bool starts_segment = owner.span == owner.segment->space->first_span;
        bool can_part = starts_segment || spl_continuity_at(curve, s) < 0;
        if (jumps)
            walk->last.leg = 0;
        else if (can_part && !hold_together(context, builder, s - 1))
            return false;
        if (!walk_span(context, builder, walk, s))
            return false;
    }
    return true;
}

bool spl_find_drag_constraints(spl_context *context, const spl_numbered_curve *numbered,
                               bool smooth, spl_constraints *constraints)
{
    const spl_curve *curve = numbered->curve;
    struct builder builder = {.numbered = numbered, .curve = curve, .constraints = constraints};
    struct tangent_walk walk = {0};
    bool closed;
    if (!spl_make_constraints(context, curve->point_count, constraints) ||
        !spl_ends_meet(context, curve, INFINITY, &closed))
        return false;
    bool ok = smooth ? hold_breaks(context, &builder, &walk) : hold_joints(context, &builder);
    if (!ok || !closed)
        return ok;
    if (can_open(curve) && !hold_together(context, &builder, curve->span_count - 1))
        return false;
    return !smooth || walk_seam(context, &builder, &walk);
}
