/*
 * How far a cubic q is from the offset of a curve c, with a proof.
 *
 * Comparing the two at equal parameters would be far too harsh. So q gets the parameter φ(u), a
 * quintic through the places where q crosses six normals of c. Any φ that stays in [0, 1] and has
 * the right ends is valid, and a poor one only makes the bound larger.
 *
 * The gap G = q(φ) − c has a part s along the tangent of c, the *slip*, and a part h along the
 * normal. Its distance from the offset's point is √(s² + (h − d)²). Both |G|² and G·D, where D is
 * the direction, are rational, so their coefficients bound them. That bounds s, and h² = |G|² − s².
 * If the bound is too large, the interval is halved.
 */
#include "pen/bounds.h"

#include "pen/scaled.h"

enum { COMPOSED = SPL_COMPOSED_DEGREE, INNER_NODES = 4, MOST_HALVINGS = 4, MOST_STEPS = 8 };

/* Near the inner Chebyshev–Lobatto points of a quintic. */
static const double NODES[INNER_NODES] = {0.1, 0.35, 0.65, 0.9};

/*
 * From a quintic's values at those, if it is 0 at both ends, to its inner Bernstein coefficients.
 */
static const double INTERPOLATION[INNER_NODES][INNER_NODES] = {
    {4.136363636364, -1.246753246753, 0.6713286713287, -0.459595959596},
    {-5.184343434343, 6.015318015318, -3.681651681652, 2.618686868687},
    {2.618686868687, -3.681651681652, 6.015318015318, -5.184343434343},
    {-0.459595959596, 0.6713286713287, -1.246753246753, 4.136363636364}};

void spl_make_prover(spl_prover *prover)
{
    spl_binomials(COMPOSED - 3, prover->raiser);
    spl_binomials(COMPOSED, prover->one);
    spl_binomials(2 * (size_t)COMPOSED, prover->one_squared);
}

/* A part of a formula, in scaled Bernstein form */

struct part {
    size_t degree, direction_degree;
    spl_xy *points; /* P − w·origin */
    double *weights;
    spl_xy *direction;
    double *least_length; /* The direction's share along one axis, so at most its length. */
    double rounding;      /* Of a point. */
};

SPL_SPECIALISED void keep_between(double *rows, size_t degree, size_t width, const double u[2])
{
    if (u[1] < 1)
        spl_bernstein_keep_before(rows, degree, width, u[1]);
    if (u[0] > 0)
        spl_bernstein_keep_after(rows, degree, width, u[0] / u[1]);
}

/* `room` holds four numbers for each coefficient of the higher degree. */
SPL_SPECIALISED void fill_part(const spl_pen_formula *formula, const double u[2], spl_xy origin,
                               double *room, struct part *part)
{
    size_t n = part->degree, m = part->direction_degree;
    double *binomials = room, *rows = room + spl_max(n, m) + 1;
    spl_copy(formula->rows, 3 * (n + 1), rows);
    part->rounding = (double)(32 + 2 * n) * DBL_EPSILON * spl_largest(rows, 3 * (n + 1));
    keep_between(rows, n, 3, u);
    spl_scaled_one(n, binomials);
    for (size_t i = 0; i <= n; i++) {
        const double *row = rows + 3 * i;
        part->points[i] = spl_xy_times(binomials[i], spl_xy_moved(spl_xy_of(row), -row[2], origin));
        part->weights[i] = binomials[i] * row[2];
    }

    spl_copy(formula->direction, 2 * (m + 1), rows);
    keep_between(rows, m, 2, u);
    spl_scaled_one(m, binomials);
    spl_xy axis = spl_xy_unit(
        spl_xy_plus(spl_xy_unit(spl_xy_of(rows)), spl_xy_unit(spl_xy_of(rows + 2 * m))));
    for (size_t i = 0; i <= m; i++) {
        part->direction[i] = spl_xy_times(binomials[i], spl_xy_of(rows + 2 * i));
        part->least_length[i] = spl_xy_dot(part->direction[i], axis);
    }
}

static bool make_part(spl_context *context, const spl_pen_formula *formula, const double u[2],
                      spl_xy origin, struct part *part)
{
    size_t n = formula->degree, m = formula->direction_degree;
    spl_xy *vectors = spl_scratch(context, n + m + 2, sizeof *vectors);
    double *numbers = spl_doubles(context, n + m + 2 + 4 * (spl_max(n, m) + 1));
    if (!vectors || !numbers || !spl_charge(context, 100 + 6 * (n * n + m * m)))
        return false;
    *part = (struct part){.degree = n,
                          .direction_degree = m,
                          .points = vectors,
                          .weights = numbers,
                          .direction = vectors + n + 1,
                          .least_length = numbers + n + 1};
    fill_part(formula, u, origin, numbers + n + m + 2, part);
    return true;
}

/* The largest share of gap/weight along the tangent. `room` holds two of their products with D. */
SPL_SPECIALISED double bound_slip(const struct part *part, const spl_xy *gap, const double *weight,
                                  size_t degree, double *room)
{
    size_t m = part->direction_degree;
    double *along = room, *divisor = room + degree + m + 1;
    spl_scaled_dot(part->direction, m, gap, degree, along);
    spl_scaled_product(part->least_length, m, weight, degree, divisor);
    double slip = 0;
    for (size_t k = 0; k <= degree + m; k++) {
        if (!(divisor[k] > 0))
            return INFINITY;
        slip = spl_greater(slip, fabs(along[k]) / divisor[k]);
    }
    return slip;
}

bool spl_bound_normals_miss(spl_context *context, const spl_pen_piece *piece, spl_xy point,
                            double *bound)
{
    const spl_pen_formula *formula = &piece->formula;
    spl_mark mark = spl_scratch_mark(context);
    double *room = spl_doubles(context, 2 * (formula->degree + formula->direction_degree + 1));
    struct part part;
    if (!room || !make_part(context, formula, (double[]){piece->from, piece->to}, point, &part))
        return false;
    *bound = bound_slip(&part, part.points, part.weights, part.degree, room);
    spl_rewind(context, mark);
    return true;
}

/* The cubic's new parameter */

double spl_meet_normal(const spl_cubic *cubic, spl_pen_place place, double guess, double slack)
{
    double c0 = spl_xy_dot(spl_xy_minus(cubic->a[0], place.point), place.direction);
    double c1 = spl_xy_dot(cubic->a[1], place.direction);
    double c2 = spl_xy_dot(cubic->a[2], place.direction);
    double c3 = spl_xy_dot(cubic->a[3], place.direction);
    double enough = slack * spl_greater(fabs(place.direction.x), fabs(place.direction.y));
    double t = guess;
    for (size_t step = 0; step < MOST_STEPS; step++) {
        double value = c0 + t * (c1 + t * (c2 + t * c3));
        double slope = c1 + t * (2 * c2 + t * 3 * c3);
        if (fabs(value) <= enough || slope == 0)
            break;
        t = spl_clamp_share(t - value / slope);
    }
    return t;
}

static double meet_at(const spl_offset_claim *claim, double share)
{
    double u = claim->u[0] + share * (claim->u[1] - claim->u[0]);
    double guess = claim->t[0] + share * (claim->t[1] - claim->t[0]);
    return spl_meet_normal(claim->cubic, spl_place_on_formula(claim->formula, u), guess,
                           claim->allowed_error / 32);
}

/* q(φ) − q(0), in scaled Bernstein form. */
static void compose(const spl_offset_claim *claim, spl_xy result[COMPOSED + 1])
{
    static const double one[] = {1, 5, 10, 10, 5, 1};
    static const double one_squared[] = {1, 10, 45, 120, 210, 252, 210, 120, 45, 10, 1};
    double first = claim->t[0], width = claim->t[1] - first;
    double excess[INNER_NODES]; /* Over the line between the two ends. */
    for (size_t j = 0; j < INNER_NODES; j++)
        excess[j] = meet_at(claim, NODES[j]) - (first + NODES[j] * width);
    double phi[6] = {first, [5] = claim->t[1]};
    for (size_t i = 1; i <= INNER_NODES; i++) {
        double on_line = first + 0.2 * (double)i * width;
        double coefficient = on_line + spl_dot(INTERPOLATION[i - 1], excess, INNER_NODES);
        phi[i] = one[i] * spl_clamp_share(coefficient);
    }

    /* Horner's rule. */
    const spl_xy *a = claim->cubic->a;
    spl_xy linear[6], quadratic[11];
    for (size_t i = 0; i < 6; i++)
        linear[i] = spl_xy_moved(spl_xy_times(one[i], a[2]), phi[i], a[3]);
    for (size_t i = 0; i < 11; i++)
        quadratic[i] = spl_xy_times(one_squared[i], a[1]);
    spl_scaled_add_multiple(linear, 5, phi, 5, quadratic);
    spl_scaled_multiple(quadratic, 10, phi, 5, result);
}

/* The bound */

/* The rational function G, and the square of its denominator. */
struct gap {
    size_t degree;
    const spl_xy *numerator;
    const double *weight, *weight_squared;
};

/* `room` is as for bound_slip, and also holds the gap's square. */
SPL_SPECIALISED double bound_gap(const struct part *part, const struct gap *gap, double distance,
                                 double *room)
{
    double slip = bound_slip(part, gap->numerator, gap->weight, gap->degree, room);
    spl_scaled_square(gap->numerator, gap->degree, room);
    double least = INFINITY, most = 0;
    for (size_t k = 0; k <= 2 * gap->degree; k++) {
        double square = room[k] / gap->weight_squared[k];
        least = spl_lesser(least, square);
        most = spl_greater(most, square);
    }

    /* If h is never zero, it keeps the sign that it has at the start. */
    double reach = fabs(distance), miss = sqrt(most) + reach;
    bool starts_on_its_side = distance * spl_xy_cross(gap->numerator[0], part->direction[0]) > 0;
    if (starts_on_its_side && least > slip * slip)
        miss = spl_greater(sqrt(most) - reach, reach - sqrt(least - slip * slip));
    return sqrt(slip * slip + miss * miss) + part->rounding;
}

/* Most drawings are made of cubics, for which all the sizes are known. */
static double bound_on_cubic(const spl_prover *prover, const spl_offset_claim *claim)
{
    spl_xy points[4], direction[3], numerator[COMPOSED + 1];
    double weights[4], least_length[3], room[2 * (COMPOSED + 3)];
    struct part part = {.degree = 3,
                        .direction_degree = 2,
                        .points = points,
                        .weights = weights,
                        .direction = direction,
                        .least_length = least_length};
    fill_part(claim->formula, claim->u, claim->cubic->a[0], room, &part);
    compose(claim, numerator);
    for (size_t i = 0; i <= 3; i++)
        points[i] = spl_xy_times(-1, points[i]);
    spl_scaled_add_multiple(points, 3, prover->raiser, COMPOSED - 3, numerator);
    struct gap gap = {COMPOSED, numerator, prover->one, prover->one_squared};
    return bound_gap(&part, &gap, claim->distance, room);
}

static bool bound_on_any_formula(spl_context *context, const spl_prover *prover,
                                 const spl_offset_claim *claim, double *bound)
{
    spl_mark mark = spl_scratch_mark(context);
    size_t n = claim->formula->degree, degree = COMPOSED + n;
    spl_xy *numerator = spl_scratch(context, degree + 1, sizeof *numerator);
    double *weight = spl_doubles(context, degree + 1);
    double *weight_squared = spl_doubles(context, 2 * degree + 1);
    double *room = spl_doubles(context, 2 * (degree + claim->formula->direction_degree + 1));
    struct part part;
    if (!numerator || !weight || !weight_squared || !room ||
        !spl_charge(context, 6 * degree * degree) ||
        !make_part(context, claim->formula, claim->u, claim->cubic->a[0], &part))
        return false;
    spl_xy composed[COMPOSED + 1];
    compose(claim, composed);
    spl_scaled_multiple(composed, COMPOSED, part.weights, n, numerator);
    for (size_t i = 0; i <= n; i++)
        part.points[i] = spl_xy_times(-1, part.points[i]);
    spl_scaled_add_multiple(part.points, n, prover->one, COMPOSED, numerator);
    spl_scaled_product(part.weights, n, prover->one, COMPOSED, weight);
    spl_scaled_product(weight, degree, weight, degree, weight_squared);
    struct gap gap = {degree, numerator, weight, weight_squared};
    *bound = bound_gap(&part, &gap, claim->distance, room);
    spl_rewind(context, mark);
    return true;
}

static bool bound_by_halves(spl_context *context, const spl_prover *prover,
                            const spl_offset_claim *claim, size_t halvings, double *bound)
{
    if (!spl_charge(context, 800))
        return false;
    if (claim->formula->is_cubic)
        *bound = bound_on_cubic(prover, claim);
    else if (!bound_on_any_formula(context, prover, claim, bound))
        return false;
    if (*bound <= claim->allowed_error)
        return true;
    *bound = INFINITY;
    if (halvings == MOST_HALVINGS)
        return true;

    spl_offset_claim first = *claim, second = *claim;
    first.u[1] = (claim->u[0] + claim->u[1]) / 2;
    first.t[1] = meet_at(claim, 0.5);
    second.u[0] = first.u[1];
    second.t[0] = first.t[1];
    double second_bound = 0;
    if (!bound_by_halves(context, prover, &first, halvings + 1, bound) ||
        (isfinite(*bound) &&
         !bound_by_halves(context, prover, &second, halvings + 1, &second_bound)))
        return false;
    *bound = spl_greater(*bound, second_bound);
    return true;
}

bool spl_bound_offset_error(spl_context *context, const spl_prover *prover,
                            const spl_offset_claim *claim, double *bound)
{
    return bound_by_halves(context, prover, claim, 0, bound);
}
