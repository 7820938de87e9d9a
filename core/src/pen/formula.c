/* The points, the direction and the velocity of a piece, as polynomials in the pen's unit. */
#include "pen/formula.h"

#include "offset/stops.h"
#include "pen/scaled.h"

size_t spl_formula_size(const spl_pen_formula *formula)
{
    return 3 * (formula->degree + 1) +
           2 * (formula->direction_degree + formula->velocity_degree + 2);
}

void spl_place_formula(spl_pen_formula *formula, const double *numbers)
{
    formula->rows = numbers;
    formula->direction = formula->rows + 3 * (formula->degree + 1);
    formula->velocity = formula->direction + 2 * (formula->direction_degree + 1);
}

/* Cubics and conics */

/* The arrays of a cubic's or a conic's formula, while they are written. */
struct small_formula {
    double *rows, *direction, *velocity;
};

static void set_row(double *row, spl_xy v)
{
    row[0] = v.x;
    row[1] = v.y;
}

/* Gives whether the direction is well conditioned, and if so brings its size near 1. */
static bool settle_direction(double direction[6])
{
    double largest = spl_largest(direction, 6);
    if (largest < DBL_MIN)
        return false;
    spl_scale(1 / largest, direction, 6, direction);
    spl_hodograph hodograph = {.degree = 2, .rows = direction};
    return spl_keeps_length(&hodograph, 2, SPL_WELL_CONDITIONED);
}

static bool is_no_leg(const spl_pen *pen, const double *velocity)
{
    return spl_largest(velocity, 2) <= pen->curve_rounding;
}

/* Of a cubic, or of a quadratic as a cubic. A stop at an end is divided out of the direction. */
static bool read_cubic(const spl_pen *pen, const spl_xy *points, size_t degree,
                       const struct small_formula *formula)
{
    spl_xy p[4] = {points[0], points[1], points[degree - 1], points[degree]};
    if (degree == 2) {
        p[1] = spl_xy_between(points[0], points[1], 2.0 / 3);
        p[2] = spl_xy_between(points[2], points[1], 2.0 / 3);
    }
    for (size_t i = 0; i < 4; i++) {
        set_row(formula->rows + 3 * i, p[i]);
        formula->rows[3 * i + 2] = 1;
    }
    double *velocity = formula->velocity, *direction = formula->direction;
    for (size_t i = 0; i < 3; i++)
        set_row(velocity + 2 * i, spl_xy_times(3, spl_xy_minus(p[i + 1], p[i])));
    spl_copy(velocity, 6, direction);
    bool stops_first = is_no_leg(pen, velocity), stops_last = is_no_leg(pen, velocity + 4);
    if (stops_first)
        spl_scale(2, velocity + 2, 2, direction);
    if (stops_last)
        spl_scale(2, velocity + 2, 2, direction + 4);
    if (stops_first || stops_last)
        spl_combine(0.5, direction, 0.5, direction + 4, 2, direction + 2);
    return !is_no_leg(pen, direction) && !is_no_leg(pen, direction + 4) &&
           settle_direction(direction);
}

static bool read_conic(const spl_pen *pen, const spl_xy *points, const double *weights,
                       const struct small_formula *formula)
{
    double w[3] = {1, weights[1] / weights[0], weights[2] / weights[0]};
    double lightest = fmin(1, fmin(w[1], w[2])), heaviest = fmax(1, fmax(w[1], w[2]));
    if (!(heaviest <= 4 * lightest))
        return false;
    for (size_t i = 0; i < 3; i++) {
        set_row(formula->rows + 3 * i, spl_xy_times(w[i], points[i]));
        formula->rows[3 * i + 2] = w[i];
    }
    double *velocity = formula->velocity;
    set_row(velocity, spl_xy_times(2 * w[1], spl_xy_minus(points[1], points[0])));
    set_row(velocity + 2, spl_xy_times(w[2], spl_xy_minus(points[2], points[0])));
    set_row(velocity + 4, spl_xy_times(2 * w[1] * w[2], spl_xy_minus(points[2], points[1])));
    spl_copy(velocity, 6, formula->direction);
    return !is_no_leg(pen, velocity) && !is_no_leg(pen, velocity + 4) &&
           settle_direction(formula->direction);
}

bool spl_make_small_formula(const spl_pen *pen, const spl_xy *points, const double *weights,
                            size_t degree, double numbers[SPL_SMALL_FORMULA_SIZE],
                            spl_pen_formula *result)
{
    *result = (spl_pen_formula){.degree = weights ? 2 : 3,
                                .direction_degree = 2,
                                .velocity_degree = 2,
                                .rational = weights != NULL,
                                .is_cubic = !weights};
    spl_place_formula(result, numbers);
    struct small_formula arrays = {.rows = numbers,
                                   .direction = numbers + (result->direction - numbers),
                                   .velocity = numbers + (result->velocity - numbers)};
    return weights ? read_conic(pen, points, weights, &arrays)
                   : read_cubic(pen, points, degree, &arrays);
}

/* Regular pieces of any degree */

/* From rows that are still measured from the piece's origin, which keeps more digits. */
static bool fill_velocity(spl_context *context, const spl_pen_formula *formula, double *velocity)
{
    size_t n = formula->degree;
    double *slopes = spl_doubles(context, 3 * n);
    if (!slopes)
        return false;
    spl_bernstein_derivative(formula->rows, n, 3, slopes);
    const double *rows =
        formula->rational ? spl_quotient_rule(context, formula->rows, slopes, n, 2) : slopes;
    if (!rows)
        return false;
    for (size_t i = 0; i <= formula->velocity_degree; i++)
        spl_copy(rows + 3 * i, 2, velocity + 2 * i);
    return true;
}

bool spl_make_formula(spl_context *context, const spl_pen *pen, const spl_piece *piece,
                      const spl_hodograph *hodograph, spl_pen_formula *result)
{
    bool is_cubic = !piece->rational && piece->degree <= 3;
    size_t n = is_cubic ? 3 : spl_max(piece->degree, 1);
    spl_pen_formula formula = {.degree = n,
                               .direction_degree = is_cubic ? 2 : hodograph->degree,
                               .velocity_degree = piece->rational ? 2 * n - 1 : n - 1,
                               .rational = piece->rational,
                               .is_cubic = is_cubic};
    /* The highest products in a bound are the gap's square, and the gap times the direction. */
    size_t gap_degree = n + SPL_COMPOSED_DEGREE;
    if (gap_degree + spl_max(gap_degree, formula.direction_degree) > SPL_HIGHEST_SCALED_DEGREE)
        return spl_overflow(context, "A binomial coefficient of so high a degree");
    double *rows = spl_doubles(context, spl_formula_size(&formula));
    if (!rows || !spl_charge(context, 200 + 10 * n))
        return false;
    spl_place_formula(&formula, rows);
    double *direction = rows + (formula.direction - rows);

    double unit = pen->unit;
    for (size_t i = 0; i <= piece->degree; i++) {
        spl_scale(unit, piece->rows + 3 * i, 2, rows + 3 * i);
        rows[3 * i + 2] = piece->rows[3 * i + 2];
    }
    spl_bernstein_elevate(rows, piece->degree, 3, n);
    if (!fill_velocity(context, &formula, rows + (formula.velocity - rows)))
        return false;
    for (size_t i = 0; i <= n; i++) {
        double *row = rows + 3 * i;
        row[2] = piece->rational ? row[2] : 1;
        spl_move(row, unit * row[2], piece->origin, 2, row);
    }
    size_t count = 2 * (hodograph->degree + 1);
    spl_scale(1 / spl_largest(hodograph->rows, count), hodograph->rows, count, direction);
    spl_bernstein_elevate(direction, hodograph->degree, 2, formula.direction_degree);
    *result = formula;
    return true;
}
