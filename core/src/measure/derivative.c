/*
 * Derivative curves.
 *
 * The derivative of a polynomial spline is a spline on the same breaks, whose control points are
 * scaled differences of the curve's (see space/local.h).
 *
 * Any other curve is differentiated piece by piece. The pieces are raised to one degree, and become
 * the spans of a B-spline that is free to jump at every break. For a rational piece C = P/w of
 * degree n, Leibniz's rule for the product P = w·C gives
 *
 *     P⁽ᵏ⁾ = Σ binomial(k, j)·w⁽ʲ⁾·C⁽ᵏ⁻ʲ⁾,   j = 0 … k
 *
 * Write C⁽ᵏ⁾ as Q[k]/wᵏ⁺¹, multiply by wᵏ, and solve for the term with j = 0:
 *
 *     Q[k] = P⁽ᵏ⁾·wᵏ − Σ binomial(k, j)·w⁽ʲ⁾·wʲ⁻¹·Q[k − j],   j = 1 … k
 *
 * So each Q[k] is a polynomial, and the derivative of order k is a rational piece of degree
 * (k + 1)·n. Applying the quotient rule k times would give the degree 2ᵏ·n.
 */
#include <splined/measure.h>

#include "base/bernstein.h"
#include "base/check.h"
#include "base/vector.h"
#include "curve/cut.h"
#include "curve/piece.h"
#include "space/local.h"

/* Polynomial splines */

/* The space on the same breaks, with each degree and each continuity lowered by `order`. */
static const spl_space *derivative_space(spl_context *context, const spl_space *space, size_t order)
{
    spl_partition domain = spl_domain_spans(space);
    spl_partition lowered;
    if (!spl_copy_partition(context, &domain, &lowered))
        return NULL;
    for (spl_span *span = lowered.spans; span < lowered.spans + lowered.count; span++) {
        span->degree -= spl_min(order, span->degree);
        span->continuity = span->continuity >= (int)order ? span->continuity - (int)order : -1;
    }
    return spl_make_space(context, space->type, space->periodic, &lowered);
}

/*
 * Writes those of the derivative's `points`, in the space `target`, that are alive on span s.
 * `rows` is room for the control points of one span.
 */
static bool differentiate_span(spl_context *context, const spl_curve *curve, size_t s, size_t order,
                               const spl_space *target, double *rows, double *points)
{
    const spl_space *space = curve->space;
    const spl_span *span = &space->table.spans[space->first_span + s];
    if (span->degree < order) /* The derivative is zero here. */
        return true;
    size_t d = curve->dimension;
    spl_local local;
    if (!spl_localize(context, space, space->first_span + s, order, &local) ||
        !spl_charge(context, order * span->degree * d))
        return false;
    spl_copy(curve->points + (span->first - space->lead) * d, (span->degree + 1) * d, rows);
    for (size_t r = 1; r <= order; r++)
        spl_difference(&local, r, rows, d);
    size_t first = target->table.spans[target->first_span + s].first - target->lead;
    for (size_t i = 0; i + order <= span->degree; i++) {
        size_t index = (first + i) % target->size;
        spl_copy(rows + i * d, d, points + index * d);
    }
    return true;
}

static const spl_curve *differentiate_spline(spl_context *context, const spl_curve *curve,
                                             size_t order)
{
    if (!spl_is_periodic(curve))
        curve = spl_clamp(context, curve);
    if (!curve)
        return NULL;
    const spl_space *target = derivative_space(context, curve->space, order);
    if (!target)
        return NULL;
    double *points = spl_scratch_zeros(context, target->size * curve->dimension, sizeof *points);
    double *rows = spl_doubles(context, (curve->space->degree + 1) * curve->dimension);
    if (!points || !rows)
        return NULL;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0; s < curve->span_count; s++) {
        if (!differentiate_span(context, curve, s, order, target, rows, points))
            return NULL;
        spl_rewind(context, mark);
    }
    return spl_make_curve(context, target, curve->dimension, points);
}

/* One piece. Here pieces[k] is the derivative of order k of (P, w), as from spl_make_pieces. */

/* A polynomial in Bernstein form. The rows of Q have dimension + 1 numbers, and those of wᵏ one. */
struct polynomial {
    size_t degree;
    const double *rows;
};

/* The product w⁽ʲ⁾·power·numerator, which is one term of the sum for Q[k] but for its binomial. */
static const double *leibniz_term(spl_context *context, const spl_piece *pieces, size_t j,
                                  const struct polynomial *power,
                                  const struct polynomial *numerator)
{
    size_t d = pieces->dimension;
    size_t degree = pieces->degree - j;
    const double *weight_derivative = spl_column(context, pieces[j].rows, degree + 1, d + 1, d);
    if (!weight_derivative)
        return NULL;
    const double *factor =
        spl_bernstein_product(context, weight_derivative, degree, 1, power->rows, power->degree);
    if (!factor)
        return NULL;
    return spl_bernstein_product(context, numerator->rows, numerator->degree, d + 1, factor,
                                 degree + power->degree);
}

/* Sets numerators[k] to Q[k], given those before it and the powers of w up to wᵏ. */
static bool find_numerator(spl_context *context, const spl_piece *pieces,
                           const struct polynomial *powers, size_t k, struct polynomial *numerators)
{
    size_t n = pieces->degree;
    size_t width = pieces->dimension + 1;
    size_t degree = (k + 1) * n - k;

    /* The derivatives of P and w above the order n are zero. */
    double *sum =
        k <= n ? spl_bernstein_product(context, pieces[k].rows, n - k, width, powers[k].rows, k * n)
               : spl_scratch_zeros(context, (degree + 1) * width, sizeof *sum);
    if (!sum)
        return false;
    double binomial = 1;
    for (size_t j = 1; j <= spl_min(k, n); j++) {
        const double *term = leibniz_term(context, pieces, j, &powers[j - 1], &numerators[k - j]);
        if (!term)
            return false;
        binomial = binomial * (double)(k - j + 1) / (double)j;
        spl_move(sum, -binomial, term, (degree + 1) * width, sum);
    }
    numerators[k] = (struct polynomial){.degree = degree, .rows = sum};
    return true;
}

/* Writes the rows (Q[order], w^(order + 1)) of a rational piece's derivative. */
static bool differentiate_rational_piece(spl_context *context, const spl_piece *pieces,
                                         size_t order, double *rows)
{
    static const double one = 1;
    size_t n = pieces->degree, d = pieces->dimension;
    struct polynomial *powers = spl_scratch(context, order + 2, sizeof *powers);
    struct polynomial *numerators = spl_scratch(context, order + 1, sizeof *numerators);
    const double *weights = spl_column(context, pieces->rows, n + 1, d + 1, d);
    if (!powers || !numerators || !weights)
        return false;
    powers[0] = (struct polynomial){.degree = 0, .rows = &one};
    for (size_t k = 0; k <= order; k++) {
        powers[k + 1].degree = (k + 1) * n;
        powers[k + 1].rows = spl_bernstein_product(context, powers[k].rows, k * n, 1, weights, n);
        if (!powers[k + 1].rows || !find_numerator(context, pieces, powers, k, numerators))
            return false;
    }
    struct polynomial numerator = numerators[order], denominator = powers[order + 1];
    spl_copy(numerator.rows, (numerator.degree + 1) * (d + 1), rows);
    spl_bernstein_elevate(rows, numerator.degree, d + 1, denominator.degree);
    for (size_t i = 0; i <= denominator.degree; i++)
        rows[i * (d + 1) + d] = denominator.rows[i];
    return true;
}

/* Writes the degree + 1 rows of a polynomial piece's derivative, with weights of 1. */
static void copy_polynomial_derivative(const spl_piece *derivative, size_t degree, size_t d,
                                       double *rows)
{
    for (size_t i = 0; i <= degree; i++) {
        spl_copy(derivative->rows + i * (d + 1), d, rows + i * (d + 1));
        rows[i * (d + 1) + d] = 1;
    }
}

static size_t derivative_degree(size_t degree, bool rational, size_t order)
{
    return rational ? (order + 1) * degree : degree - spl_min(order, degree);
}

/* Rational curves and composites */

/* The derivative so far. Each piece adds a break, and degree + 1 points and weights. */
struct assembly {
    size_t order;
    size_t degree;
    spl_array *breaks, *points, *weights; /* Of doubles. */
};

static bool add_piece(spl_context *context, const struct assembly *assembly,
                      const spl_piece *pieces)
{
    size_t d = pieces->dimension;
    size_t count = assembly->degree + 1;
    size_t degree = derivative_degree(pieces->degree, pieces->rational, assembly->order);
    double *rows = spl_doubles(context, count * (d + 1));
    double *points = spl_append(context, assembly->points, count * d);
    double *weights = spl_append(context, assembly->weights, count);
    if (!rows || !points || !weights || !spl_push(context, assembly->breaks, &pieces->to) ||
        !spl_charge(context, count * (count - degree) * d))
        return false;
    bool has_denominator = pieces->rational && degree > 0;
    if (!has_denominator)
        copy_polynomial_derivative(&pieces[assembly->order], degree, d, rows);
    else if (!differentiate_rational_piece(context, pieces, assembly->order, rows))
        return false;
    spl_bernstein_elevate(rows, degree, d + 1, assembly->degree);
    for (size_t i = 0; i < count; i++) {
        const double *row = rows + i * (d + 1);
        weights[i] = has_denominator ? row[d] : 1;
        for (size_t c = 0; c < d; c++)
            points[i * d + c] = row[c] / weights[i];
    }
    return true;
}

static bool has_positive_weights(const spl_piece *piece)
{
    size_t d = piece->dimension;
    for (size_t i = 0; i <= piece->degree; i++)
        if (piece->rows[i * (d + 1) + d] <= 0)
            return false;
    return true;
}

/* Splits a piece and its derivatives. Gives the first halves, and leaves the second in `pieces`. */
static spl_piece *split_off_first_half(spl_context *context, spl_piece *pieces, size_t order)
{
    double middle = spl_parameter_at(pieces, 0.5);
    if (middle <= pieces->from || middle >= pieces->to)
        return spl_overflow(context, "The ratio of two weights");
    size_t width = pieces->dimension + 1;
    spl_piece *first = spl_scratch_copy(context, pieces, order + 1, sizeof *first);
    if (!first)
        return NULL;
    for (size_t k = 0; k <= order; k++) {
        first[k].rows = spl_doubles(context, (first[k].degree + 1) * width);
        if (!first[k].rows)
            return NULL;
        spl_bernstein_split(pieces[k].rows, pieces[k].degree, width,
                            spl_share_at(&pieces[k], middle), first[k].rows);
        first[k].to = middle;
        pieces[k].from = middle;
    }
    return first;
}

/*
 * If a weight is zero or negative, a power of w may have a zero coefficient, which would put a
 * control point at infinity. So a piece is halved until its weights are positive.
 */
static bool add_with_positive_weights(spl_context *context, const struct assembly *assembly,
                                      spl_piece *pieces)
{
    while (!has_positive_weights(pieces)) {
        spl_piece *first = split_off_first_half(context, pieces, assembly->order);
        if (!first || !add_with_positive_weights(context, assembly, first))
            return false;
    }
    return add_piece(context, assembly, pieces);
}

/* Takes the highest degree of any span's derivative, and checks the limits before any work. */
static bool choose_degree(spl_context *context, const spl_curve *curve, struct assembly *assembly)
{
    for (size_t s = 0; s < curve->span_count; s++) {
        spl_segment_span owner = spl_segment_span_of(curve, s);
        const spl_space *space = owner.segment->space;
        size_t degree = derivative_degree(spl_piece_degree(space, owner.span),
                                          !spl_is_polynomial(space), assembly->order);
        assembly->degree = spl_max(assembly->degree, degree);
        if (!spl_charge(context, 20 + degree))
            return false;
    }
    double point_count = (double)curve->span_count * (double)(assembly->degree + 1);
    return spl_check_degree(context, (double)assembly->degree, "order") &&
           spl_check_point_count(context, point_count, "curve");
}

/* The B-spline whose spans are the assembled pieces of this curve's derivative. */
static const spl_curve *finish_assembly(spl_context *context, const struct assembly *assembly,
                                        const spl_curve *curve)
{
    spl_partition partition;
    if (!spl_make_partition(context, assembly->breaks->count - 1, &partition))
        return NULL;
    spl_copy(assembly->breaks->items, partition.count + 1, partition.breaks);
    for (size_t s = 0; s < partition.count; s++)
        partition.spans[s] = (spl_span){.degree = assembly->degree, .continuity = -1};
    const spl_space *space = spl_make_clamped_space(context, SPL_BSPLINE, &partition);
    if (space && spl_curve_is_rational(curve))
        space = spl_space_with_weights(context, space, assembly->weights->items);
    const spl_curve *open =
        spl_make_curve(context, space, curve->dimension, assembly->points->items);
    return open && spl_is_periodic(curve) ? spl_close_seam(context, open, true) : open;
}

static const spl_curve *differentiate_by_pieces(spl_context *context, const spl_curve *curve,
                                                size_t order)
{
    struct assembly assembly = {.order = order,
                                .breaks = spl_make_array(context, sizeof(double)),
                                .points = spl_make_array(context, sizeof(double)),
                                .weights = spl_make_array(context, sizeof(double))};
    spl_piece *pieces = spl_scratch(context, order + 1, sizeof *pieces);
    if (!assembly.breaks || !assembly.points || !assembly.weights || !pieces)
        return NULL;
    if (!choose_degree(context, curve, &assembly) ||
        !spl_push(context, assembly.breaks, &curve->breaks[0]))
        return NULL;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0; s < curve->span_count; s++) {
        if (!spl_make_pieces(context, curve, s, order, pieces) ||
            !add_with_positive_weights(context, &assembly, pieces))
            return NULL;
        spl_rewind(context, mark);
    }
    return finish_assembly(context, &assembly, curve);
}

/* Any curve */

static const spl_curve *derivative(spl_context *context, const spl_curve *curve, size_t order)
{
    if (!spl_check_order(context, order, "order"))
        return NULL;
    if (order == 0)
        return curve;
    if (curve->space && spl_is_polynomial(curve->space))
        return differentiate_spline(context, curve, order);
    return differentiate_by_pieces(context, curve, order);
}

spl_status spl_curve_derivative(spl_context *context, const spl_curve *curve, size_t order,
                                spl_curve **result)
{
    spl_mark mark = spl_enter(context);
    return spl_leave_with_curve(context, mark, derivative(context, curve, order), result);
}
