/*
 * Making subpieces, and finding where they turn.
 *
 * A rational piece is halved by de Casteljau's algorithm until its weights are nearly even. That
 * ends, because the weights of a short part approach the denominator, which is positive. A
 * polynomial piece is its own only subpiece.
 *
 * By the quotient rule the velocity is (P′w − Pw′)/w². The denominator is positive, so every
 * question about the direction of motion is a question about the polynomial D = P′w − Pw′: a
 * coordinate turns back at a root of that coordinate of D, and the curve stops where all of D is 0.
 *
 * (P′, w′) is not computed from a subpiece's own rows, whose differences would cancel most digits
 * on a short span. It is extracted from the differences of the curve's control points (see
 * "B-splines" in docs/mathematics.md), and is then halved along with the piece.
 *
 * Where the curve is meant to stop, rounding leaves a small D that points anywhere. So each
 * subpiece carries its `noise`, an estimate of that error. It starts as the rounding error of the
 * control points, and is scaled whenever D is.
 */
#include "measure/subpiece.h"

#include "base/bernstein.h"
#include "base/check.h"
#include "base/roots.h"
#include "base/search.h"
#include "base/vector.h"
#include "space/local.h"

/* Weights are nearly even if the largest is at most this many times the smallest. */
enum { EVEN_WEIGHT_RATIO = 4 };

/* The relative error allowed in the difference of two control points: about 135·DBL_EPSILON. */
#define DIFFERENCE_ERROR 3e-14

/* Rounding scatters the roots of the coordinates at a cusp, but by less than this much of u. */
#define CUSP_WIDTH 1e-4

/* Halving */

static double weight_of(const spl_piece *piece, size_t index)
{
    return piece->rows[index * (piece->dimension + 1) + piece->dimension];
}

/*
 * Scales (P, w) by a power of two, so that the largest weight stays near 1 through any number of
 * halvings. Gives whether the weights are nearly even.
 */
static bool rescale_weights(spl_subpiece *subpiece)
{
    spl_piece *piece = &subpiece->piece;
    size_t width = piece->dimension + 1;
    double smallest = INFINITY, largest = 0;
    for (size_t i = 0; i <= piece->degree; i++) {
        smallest = spl_lesser(smallest, weight_of(piece, i));
        largest = spl_greater(largest, weight_of(piece, i));
    }
    double factor = spl_unit_for(largest) / 2;
    spl_scale(factor, piece->rows, (piece->degree + 1) * width, piece->rows);
    if (subpiece->slopes)
        spl_scale(factor, subpiece->slopes, piece->degree * width, subpiece->slopes);
    return largest <= EVEN_WEIGHT_RATIO * smallest;
}

/* Cuts a subpiece down to its first half, and links the second half in after it. */
static bool halve(spl_context *context, spl_subpiece *first)
{
    size_t n = first->piece.degree;
    size_t width = first->piece.dimension + 1;
    if (!(weight_of(&first->piece, 0) >= DBL_MIN && weight_of(&first->piece, n) >= DBL_MIN))
        return spl_overflow(context, "The ratio of two weights");
    spl_subpiece *second = spl_scratch(context, 1, sizeof *second);
    double *rows = spl_doubles(context, (2 * n + 1) * width); /* For the piece and its slopes. */
    if (!second || !rows || !spl_charge(context, 50 + 2 * n * n * width))
        return false;

    /* Each half's u runs twice as fast, which halves the derivative and its error. */
    first->noise /= 2;
    first->share /= 2;
    *second = *first;
    first->next = second;

    double middle = spl_parameter_at(&first->piece, 0.5);
    first->piece.to = middle;
    second->piece.from = middle;
    first->piece.rows = rows;
    spl_bernstein_split(second->piece.rows, n, width, 0.5, first->piece.rows);
    if (first->slopes) {
        first->slopes = rows + (n + 1) * width;
        spl_scale(0.5, second->slopes, n * width, second->slopes);
        spl_bernstein_split(second->slopes, n - 1, width, 0.5, first->slopes);
    }
    return true;
}

static spl_subpiece *halve_until_even(spl_context *context, const spl_subpiece *whole)
{
    spl_subpiece *first = spl_scratch_copy(context, whole, 1, sizeof *whole);
    if (!first || !whole->piece.rational)
        return first;
    for (spl_subpiece *subpiece = first; subpiece; subpiece = subpiece->next)
        while (!rescale_weights(subpiece))
            if (!halve(context, subpiece))
                return NULL;
    return first;
}

spl_subpiece *spl_halve_piece(spl_context *context, const spl_piece *piece)
{
    return halve_until_even(context, &(spl_subpiece){.piece = *piece, .share = 1});
}

spl_subpiece *spl_make_subpieces(spl_context *context, const spl_curve *curve, size_t span)
{
    spl_piece piece;
    return spl_make_piece(context, curve, span, &piece) ? spl_halve_piece(context, &piece) : NULL;
}

/* Noise */

/* How far rounding may have moved one of a span's control points relative to the others. */
static double control_point_error(spl_segment_span owner)
{
    const spl_space *space = owner.segment->space;
    const spl_span *span = &space->table.spans[owner.span];
    size_t d = owner.segment->dimension;
    size_t count = (span->degree + 1) * d;
    const double *points = owner.segment->points + (span->first - space->lead) * d;
    double error = 0;
    /* Each term is scaled first, since the difference itself could overflow. */
    for (size_t i = d; i < count; i++)
        error = spl_greater(error,
                            fabs(DIFFERENCE_ERROR * points[i] - DIFFERENCE_ERROR * points[i - d]));
    return error + 4 * DBL_EPSILON * spl_largest(points, count);
}

/* The least integral of a function of level `level`, which is at most the span's degree. */
static double least_integral(const spl_local *local, size_t level)
{
    const double *integrals = local->integrals + level * (local->degree + 1);
    double least = INFINITY;
    for (size_t i = 0; i + level <= local->degree; i++)
        least = spl_lesser(least, integrals[i]);
    return least;
}

/*
 * A derivative's control points are differences of the previous ones, each divided by the integral
 * of its function (see space/local.h). So the least of those integrals magnifies the error most.
 */
bool spl_derivative_noise(spl_context *context, const spl_curve *curve, size_t span,
                          double noise[2])
{
    spl_mark mark = spl_scratch_mark(context);
    spl_segment_span owner = spl_segment_span_of(curve, span);
    spl_local local;
    if (!spl_localize(context, owner.segment->space, owner.span, 2, &local))
        return false;
    double span_length = curve->breaks[span + 1] - curve->breaks[span];
    double error = control_point_error(owner);
    for (size_t order = 1; order <= 2; order++) {
        double divisor = order <= local.degree ? least_integral(&local, order) : span_length;
        error = (double)order * error / divisor;
        noise[order - 1] = error;
    }
    spl_rewind(context, mark);
    return true;
}

/* Directions and turns */

static bool divide_out_end_roots(spl_context *context, spl_subpiece *subpiece)
{
    size_t d = subpiece->piece.dimension;
    spl_hodograph velocity = subpiece->velocity;
    size_t orders[2];
    if (!spl_bernstein_end_roots(velocity.rows, velocity.degree, d, subpiece->noise, orders)) {
        subpiece->direction = (spl_hodograph){.rows = NULL}; /* It is at rest. */
        return true;
    }
    subpiece->direction = velocity;
    if (orders[0] + orders[1] == 0)
        return true;
    subpiece->direction.degree -= orders[0] + orders[1];
    subpiece->direction.rows =
        spl_bernstein_deflate(context, velocity.rows, velocity.degree, d, orders);
    return subpiece->direction.rows != NULL;
}

static bool find_turns(spl_context *context, spl_subpiece *subpiece)
{
    size_t d = subpiece->piece.dimension;
    size_t m = subpiece->direction.degree;
    double *roots = spl_doubles(context, d * m);
    if (!roots)
        return false;
    size_t count = 0;
    for (size_t c = 0; m > 0 && c < d; c++) {
        size_t found;
        if (!spl_find_roots(context, subpiece->direction.rows + c, m, d, roots + count, &found))
            return false;
        count += found;
    }
    if (!spl_sort(context, roots, count))
        return false;
    subpiece->turns = (spl_cuts){.count = spl_unique(roots, count), .at = roots};
    return true;
}

static bool find_direction(spl_context *context, spl_subpiece *subpiece)
{
    return divide_out_end_roots(context, subpiece) && find_turns(context, subpiece);
}

bool spl_cut_between_stops(spl_context *context, const spl_subpiece *subpiece, double from,
                           double to, spl_subpiece *part)
{
    const spl_piece *piece = &subpiece->piece;
    const spl_hodograph *velocity = &subpiece->velocity;
    size_t d = piece->dimension, n = piece->degree, m = velocity->degree;
    *part = *subpiece;
    if (from == 0 && to == 1)
        return true;
    part->piece.from = spl_parameter_at(piece, from);
    part->piece.to = spl_parameter_at(piece, to);
    part->piece.rows = spl_scratch_copy(context, piece->rows, (n + 1) * (d + 1), sizeof(double));
    part->velocity.rows = spl_scratch_copy(context, velocity->rows, (m + 1) * d, sizeof(double));
    if (!part->piece.rows || !part->velocity.rows)
        return false;
    spl_bernstein_restrict(part->piece.rows, n, d + 1, from, to);
    spl_bernstein_restrict(part->velocity.rows, m, d, from, to);
    part->unit /= to - from;
    part->noise += 2 * SPL_AT_REST; /* So that what is left of the speed at a stop is zero. */
    return find_direction(context, part);
}

/* Velocities */

/* Sets `velocity` and `unit` from the piece and its slopes, and scales `noise` to match. */
static bool find_velocity(spl_context *context, spl_subpiece *subpiece)
{
    const spl_piece *piece = &subpiece->piece;
    size_t n = piece->degree, d = piece->dimension;
    size_t count = spl_max(n, 1);
    const double *numerator = subpiece->slopes; /* Where w is constant, D is P′. */
    if (piece->rational && n > 0) {
        count = 2 * n;
        numerator = spl_quotient_rule(context, piece->rows, subpiece->slopes, n, d);
        /* The products P′w and Pw′ may cancel, and leave only their rounding. */
        subpiece->noise +=
            8 * DBL_EPSILON * (double)n * spl_largest_of(piece->rows, n + 1, d + 1, d);
    }
    double *rows = spl_doubles(context, count * d);
    if (!numerator || !rows)
        return false;
    for (size_t i = 0; i < count; i++)
        spl_copy(numerator + i * (d + 1), d, rows + i * d);
    if (!spl_check_result(context, rows, count * d, "The curve's speed"))
        return false;
    subpiece->unit = spl_unit_for(spl_greater(spl_largest(rows, count * d), DBL_MIN));
    subpiece->noise *= subpiece->unit;
    spl_scale(subpiece->unit, rows, count * d, rows);
    subpiece->velocity = (spl_hodograph){.degree = count - 1, .rows = rows};
    return true;
}

/* `slopes` are the piece's derivative with respect to u, and `noise` is their rounding error. */
static spl_subpiece *halve_with_velocity(spl_context *context, const spl_piece *piece,
                                         double *slopes, double noise)
{
    spl_subpiece whole = {.piece = *piece, .share = 1, .slopes = slopes, .noise = noise};
    spl_subpiece *first = halve_until_even(context, &whole);
    for (spl_subpiece *subpiece = first; subpiece; subpiece = subpiece->next)
        if (!find_velocity(context, subpiece) || !find_direction(context, subpiece))
            return NULL;
    return first;
}

spl_subpiece *spl_halve_piece_with_velocity(spl_context *context, const spl_piece *piece)
{
    size_t width = piece->dimension + 1;
    double *slopes = spl_scratch_zeros(context, (piece->degree + 1) * width, sizeof *slopes);
    if (!slopes)
        return NULL;
    spl_bernstein_derivative(piece->rows, piece->degree, width, slopes);
    return halve_with_velocity(context, piece, slopes, 0);
}

spl_subpiece *spl_make_subpieces_with_velocity(spl_context *context, const spl_curve *curve,
                                               size_t span)
{
    spl_piece pieces[2]; /* The piece and its first derivative. */
    double noise[2];
    if (!spl_make_pieces(context, curve, span, 1, pieces) ||
        !spl_derivative_noise(context, curve, span, noise))
        return NULL;

    /* That derivative is by the curve's parameter. Times the span's length, it is by u. */
    spl_segment_span owner = spl_segment_span_of(curve, span);
    const double *breaks = owner.segment->space->table.breaks;
    double length = breaks[owner.span + 1] - breaks[owner.span];
    double *slopes = pieces[1].rows;
    spl_scale(length, slopes, pieces[0].degree * (curve->dimension + 1), slopes);
    return halve_with_velocity(context, &pieces[0], slopes, noise[0] * length);
}

/* Reading subpieces */

void spl_weights_at_nodes(const spl_subpiece *subpiece, const double *at, double *weights)
{
    const spl_piece *piece = &subpiece->piece;
    size_t degree = piece->rational ? piece->degree : 0;
    spl_values_at_nodes(piece->rows + piece->dimension, degree, piece->dimension + 1, at, weights);
}

void spl_end_tangent(const spl_subpiece *subpiece, size_t end, double *tangent)
{
    size_t d = subpiece->piece.dimension;
    size_t row = end == 0 ? 0 : subpiece->direction.degree;
    spl_normalize(subpiece->direction.rows + row * d, d, tangent);
}

/* Whether the directions just before and just after u are less than a right angle apart. */
static bool keeps_direction(const spl_hodograph *direction, size_t d, double u)
{
    double before[SPL_MAX_DIMENSION], after[SPL_MAX_DIMENSION];
    size_t m = direction->degree;
    spl_bernstein_value(direction->rows, m, d, u - CUSP_WIDTH, 1 - u + CUSP_WIDTH, before);
    spl_bernstein_value(direction->rows, m, d, u + CUSP_WIDTH, 1 - u - CUSP_WIDTH, after);
    return spl_dot(before, after, d) >= 0;
}

bool spl_find_cusps(spl_context *context, const spl_subpiece *subpiece, spl_cuts *cusps)
{
    const spl_hodograph *direction = &subpiece->direction;
    size_t d = subpiece->piece.dimension;
    *cusps = (spl_cuts){.at = spl_doubles(context, subpiece->turns.count)};
    if (!cusps->at)
        return false;
    double last_speed = 0; /* At the last cusp. */
    for (size_t i = 0; i < subpiece->turns.count; i++) {
        double u = subpiece->turns.at[i];
        double velocity[SPL_MAX_DIMENSION];
        spl_bernstein_value(direction->rows, direction->degree, d, u, 1 - u, velocity);
        double speed = spl_largest(velocity, d);
        if (speed > SPL_AT_REST + subpiece->noise || keeps_direction(direction, d, u))
            continue;

        /* Each coordinate finds the cusp at a slightly different u. The slowest one is kept. */
        bool is_same_cusp = cusps->count > 0 && u - cusps->at[cusps->count - 1] < CUSP_WIDTH;
        if (is_same_cusp && speed >= last_speed)
            continue;
        if (!is_same_cusp)
            cusps->count++;
        cusps->at[cusps->count - 1] = u;
        last_speed = speed;
    }
    return true;
}
