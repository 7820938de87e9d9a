/*
 * Cutting a span's motion into parts. A part whose direction E is not even is first cut at each
 * place where E vanishes, and is then halved until it is even. Most spans need no cut at all.
 */
#include "analysis/motion.h"

#include "base/bernstein.h"
#include "base/roots.h"
#include "measure/subpiece.h"

enum {
    EVEN_SPEED_RATIO = 16, /* The most by which |E| varies on a part. */
    HIGHEST_STOP = 8,      /* The highest order of a stop that is found to full accuracy. */
    MOST_CUTS = 64         /* A part is then far shorter than its noise can resolve. */
};

/* The speed of a part that barely moves is often within its noise of zero, without any stop. */
static bool can_stop(const spl_motion *part)
{
    enum { LEAST_SPEED_OVER_NOISE = 1000 };
    double largest = spl_largest(part->velocity.rows, spl_coefficient_count(part->velocity));
    return largest > LEAST_SPEED_OVER_NOISE * part->noise;
}

static bool find_direction(spl_context *context, spl_motion *part)
{
    spl_polynomial velocity = part->velocity;
    part->is_at_rest = !spl_count_end_roots(velocity, part->noise, part->stops);
    if (part->is_at_rest)
        return true;
    if (!can_stop(part)) {
        part->stops[0] = 0;
        part->stops[1] = 0;
    }
    size_t at_end = part->stops[1] * velocity.width;
    spl_fill(0, part->stops[0] * velocity.width, velocity.rows);
    spl_fill(0, at_end, velocity.rows + spl_coefficient_count(velocity) - at_end);
    part->direction_noise = part->noise;
    part->direction = spl_deflate(context, velocity, part->stops, &part->direction_noise);
    return part->direction.rows != NULL;
}

/* Whether all the coefficients reach well along their mean. E lies within their hull. */
static bool is_even(spl_polynomial direction)
{
    size_t d = direction.width;
    double mean[SPL_MAX_DIMENSION] = {0};
    for (size_t i = 0; i <= direction.degree; i++)
        spl_move(mean, 1, direction.rows + i * d, d, mean);
    spl_normalize(mean, d, mean);
    double least = INFINITY, largest = 0;
    for (size_t i = 0; i <= direction.degree; i++) {
        least = spl_lesser(least, spl_dot(direction.rows + i * d, mean, d));
        largest = spl_greater(largest, spl_norm(direction.rows + i * d, d));
    }
    return largest <= EVEN_SPEED_RATIO * least;
}

/* Sets `stop` to a root of a coordinate of p at which E vanishes, if there is one. */
static bool try_roots_as_stop(spl_context *context, const spl_motion *part, spl_polynomial p,
                              double *stop)
{
    double *roots = spl_doubles(context, p.degree);
    if (!roots)
        return false;
    double slowest = part->direction_noise;
    for (size_t c = 0; c < p.width; c++) {
        size_t count;
        if (!spl_find_roots(context, p.rows + c, p.degree, p.width, roots, &count) ||
            !spl_charge(context, 2 * count * spl_coefficient_count(part->velocity)))
            return false;
        for (size_t i = 0; i < count; i++) {
            double value[SPL_MAX_DIMENSION];
            spl_polynomial_value(part->velocity, roots[i], value);
            if (spl_largest(value, p.width) > part->noise)
                continue;
            spl_polynomial_value(part->direction, roots[i], value);
            if (spl_largest(value, p.width) <= slowest) {
                slowest = spl_largest(value, p.width);
                *stop = roots[i];
            }
        }
    }
    return true;
}

/*
 * Sets `stop` to a place inside where E vanishes, or else to 0. A root of order k is accurate only
 * as the simple root of derivative k − 1, so the highest derivatives are tried first.
 */
static bool find_stop(spl_context *context, const spl_motion *part, double *stop)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_polynomial derivatives[HIGHEST_STOP] = {part->direction};
    size_t count = spl_min(part->direction.degree, HIGHEST_STOP);
    for (size_t r = 1; r < count; r++)
        derivatives[r] = spl_slope(context, derivatives[r - 1]);
    *stop = 0;
    for (size_t r = count; r-- > 0 && *stop == 0;)
        if (!derivatives[r].rows || !try_roots_as_stop(context, part, derivatives[r], stop))
            return false;
    spl_rewind(context, mark);
    return true;
}

/* Gives `before` new rows, for [0, u]. Its old ones become those for [u, 1]. */
static bool split_polynomial(spl_context *context, spl_polynomial *before, double u)
{
    double *after = before->rows;
    before->rows = spl_doubles(context, spl_coefficient_count(*before));
    if (!before->rows || !spl_charge(context, 20 + before->degree * spl_coefficient_count(*before)))
        return false;
    spl_bernstein_split(after, before->degree, before->width, u, before->rows);
    return true;
}

/* Cuts a part down to what lies before u, and links the rest in after it. */
static bool split(spl_context *context, spl_motion *first, double u)
{
    first->depth++;
    spl_motion *second = spl_scratch_copy(context, first, 1, sizeof *first);
    if (!second)
        return false;
    first->next = second;
    first->to = spl_between(second->from, second->to, u);
    second->from = first->to;
    first->share *= u;
    second->share *= 1 - u;
    return split_polynomial(context, &first->velocity, u) &&
           split_polynomial(context, &first->weight, u);
}

/* Cuts one part until its first piece is even or at rest. */
static bool cut_until_even(spl_context *context, spl_motion *part)
{
    while (find_direction(context, part)) {
        if (part->is_at_rest || is_even(part->direction))
            return true;
        if (part->depth == MOST_CUTS) {
            part->is_at_rest = true;
            return true;
        }
        double stop = 0;
        if (part->may_stop_inside && can_stop(part) && !find_stop(context, part, &stop))
            return false;
        part->may_stop_inside = stop > 0;
        if (!split(context, part, stop > 0 ? stop : 0.5))
            return false;
        if (stop > 0) {
            size_t d = part->velocity.width;
            spl_fill(0, d, part->velocity.rows + part->velocity.degree * d);
            spl_fill(0, d, part->next->velocity.rows);
        }
    }
    return false;
}

static spl_motion *motion_of(spl_context *context, const spl_subpiece *subpiece, double span_length)
{
    const spl_piece *piece = &subpiece->piece;
    size_t d = piece->dimension;
    spl_polynomial rows = {piece->rational ? piece->degree : 0, d + 1, piece->rows};
    spl_motion part = {.from = piece->from,
                       .to = piece->to,
                       .velocity = {subpiece->velocity.degree, d, subpiece->velocity.rows},
                       .weight = spl_component(context, rows, d),
                       .noise = subpiece->noise,
                       .unit = subpiece->unit,
                       .duration = span_length * subpiece->share,
                       .share = 1,
                       .may_stop_inside = true};
    return part.weight.rows ? spl_scratch_copy(context, &part, 1, sizeof part) : NULL;
}

const spl_motion *spl_make_motion(spl_context *context, const spl_curve *curve, size_t span)
{
    spl_segment_span owner = spl_segment_span_of(curve, span);
    const double *ends = owner.segment->space->table.breaks + owner.span;
    const spl_subpiece *subpieces = spl_make_subpieces_with_velocity(context, curve, span);
    spl_motion *first = NULL, **link = &first;
    for (const spl_subpiece *subpiece = subpieces; subpiece; subpiece = subpiece->next) {
        *link = motion_of(context, subpiece, ends[1] - ends[0]);
        if (!*link)
            return NULL;
        link = &(*link)->next;
    }
    for (spl_motion *part = first; part; part = part->next)
        if (!cut_until_even(context, part))
            return NULL;
    return first;
}

spl_profile_point spl_motion_point(const spl_motion *part, double u)
{
    spl_profile_point point = {.t = spl_between(part->from, part->to, u), .kind = SPL_AT_TURN};
    if (u == 0 || u == 1)
        point.kind = !part->is_at_rest && part->stops[(size_t)u] > 0 ? SPL_AT_STOP : SPL_AT_CUT;
    return point;
}
