/*
 * The error of a chord is bounded from control points, and never from samples. A short part of a
 * cubic has a closed form. Anything else is halved until an upper bound, from the control points,
 * is close to a lower one, from points of the curve.
 *
 * Flattening spends its time here, so the usual degrees and dimensions get code of their own.
 */
#include "flatten/chord_error.h"

#include "base/bernstein.h"

enum { MOST_HALVINGS = 40 };

/* Bounds are close once the upper is within this factor of the lower, plus a share of tolerance. */
static const double CLOSE_FACTOR = 1.06, CLOSE_SHARE = 1e-3;

bool spl_make_chord_test(spl_context *context, const spl_search_list *list, spl_chord_test *test)
{
    test->list = list;
    test->workspace =
        spl_doubles(context, (list->highest_degree + 1) * (list->pieces.dimension + 1));
    return test->workspace;
}

/* Any degree */

SPL_SPECIALISED double row_distance(const spl_chord *chord, const double *row, size_t d)
{
    double point[SPL_MAX_DIMENSION];
    spl_row_point(row, d, point);
    return spl_chord_distance(chord, point, d);
}

/*
 * An upper bound for the part with these n + 1 rows, given the distances of its two ends.
 *
 * Distance from a chord is convex, so the curve's is at most the Bézier function whose coefficients
 * are the control points' distances. Those lie under the coefficients of some parabola through the
 * two ends, and on a short part that parabola's peak is much nearer to the truth than their
 * largest.
 */
SPL_SPECIALISED double upper_bound(const spl_chord *chord, const double *rows, size_t n, size_t d,
                                   double at_start, double at_end)
{
    double start_weight = rows[d], end_weight = rows[n * (d + 1) + d];
    double first = at_start * start_weight, last = at_end * end_weight;
    double lightest = spl_lesser(start_weight, end_weight);
    double farthest = spl_greater(at_start, at_end);
    double bulge = 0; /* The parabola is the line between the ends, plus bulge·u·(1 − u). */
    for (size_t i = 1; i < n; i++) {
        const double *row = rows + i * (d + 1);
        double distance = row_distance(chord, row, d);
        double before = (double)i, after = (double)(n - i);
        double excess = (double)n * distance * row[d] - after * first - before * last;
        bulge = spl_greater(bulge, excess * ((double)(n - 1) / (before * after)));
        farthest = spl_greater(farthest, distance);
        lightest = spl_lesser(lightest, row[d]);
    }
    double rise = fabs(last - first), peak = spl_greater(first, last);
    if (bulge > rise)
        peak += rise == 0 ? bulge / 4 : (bulge - rise) * (bulge - rise) / (4 * bulge);
    return spl_lesser(farthest, peak / lightest);
}

/*
 * Raises the test's bounds to cover what piece number `index`, of degree n, has between the two
 * vertices. `rows` is room for its rows. Gives the number of parts that it looked at.
 */
SPL_SPECIALISED size_t bound_piece(spl_chord_test *test, const spl_vertex *start, spl_vertex *end,
                                   size_t index, size_t n, size_t d, double *rows)
{
    const spl_piece_list *pieces = &test->list->pieces;
    const double *whole = spl_listed_rows(pieces, spl_piece_at(pieces, index));
    const double *last_row = rows + n * (d + 1);
    bool has_start = index == start->piece, has_end = index == end->piece;
    double lower = test->lower, upper = test->upper, slack = CLOSE_SHARE * test->tolerance;

    /* The parts still to do run from `from` to each of these in turn, from the top of the stack. */
    double from = has_start ? start->u : 0, ends[MOST_HALVINGS];
    ends[0] = has_end ? end->u : 1;
    size_t part_count = 0;
    for (size_t depth = 1; depth > 0; part_count++) {
        double to = ends[depth - 1];
        spl_copy(whole, (n + 1) * (d + 1), rows);
        spl_bernstein_keep_after(rows, n, d + 1, from);
        spl_bernstein_keep_before(rows, n, d + 1, to < 1 ? (to - from) / (1 - from) : 1);
        if (has_end && part_count == 0) {
            spl_row_point(last_row, d, end->point);
            spl_set_chord(start->point, end->point, d, &test->chord);
        }
        bool starts_chord = has_start && from <= start->u, ends_chord = has_end && depth == 1;
        double at_start = starts_chord ? 0 : row_distance(&test->chord, rows, d);
        double at_end = ends_chord ? 0 : row_distance(&test->chord, last_row, d);
        double bound = upper_bound(&test->chord, rows, n, d, at_start, at_end);
        spl_bernstein_keep_after(rows, n, d + 1, 0.5);
        double at_middle = row_distance(&test->chord, rows, d);
        lower = spl_greater(spl_greater(lower, at_middle), spl_greater(at_start, at_end));

        bool is_loose = bound > CLOSE_FACTOR * lower + slack;
        if (is_loose && lower <= test->tolerance && depth < MOST_HALVINGS) {
            ends[depth++] = (from + to) / 2;
        } else {
            upper = spl_greater(upper, bound);
            from = ends[--depth];
        }
    }
    test->lower = lower;
    test->upper = upper;
    return part_count;
}

static size_t bound_any_piece(spl_chord_test *test, const spl_vertex *start, spl_vertex *end,
                              size_t index, size_t n)
{
    size_t d = test->list->pieces.dimension;
    if (n == 3 && d == 2)
        return bound_piece(test, start, end, index, 3, 2, (double[12]){0});
    if (n == 3 && d == 3)
        return bound_piece(test, start, end, index, 3, 3, (double[16]){0});
    if (n == 2 && d == 2)
        return bound_piece(test, start, end, index, 2, 2, (double[9]){0});
    if (n == 2 && d == 3)
        return bound_piece(test, start, end, index, 2, 3, (double[12]){0});
    return bound_piece(test, start, end, index, n, d, test->workspace);
}

/* Cubics */

/* A cubic's row at u, and the control row next to it on the part that runs from u to v. */
SPL_SPECIALISED void cubic_end(const double *rows, size_t width, double u, double v, double *end,
                               double *inner)
{
    double a = (1 - u) * (1 - u), b = 2 * u * (1 - u), c = u * u;
    for (size_t i = 0; i < width; i++) {
        double first = a * rows[i] + b * rows[i + width] + c * rows[i + 2 * width];
        double second = a * rows[i + width] + b * rows[i + 2 * width] + c * rows[i + 3 * width];
        end[i] = (1 - u) * first + u * second;
        inner[i] = (1 - v) * first + v * second;
    }
}

/*
 * The closed form for a short part of a cubic. Gives false if it does not hold or would be loose.
 *
 * If the inner control points lie m ∓ e off the chord, the curve lies ¾(1 − s²)(m + s·e) off it,
 * for s in [−1, 1]. The square of that is at most 9/16 of m·m + (m·e)²/(2m·m − e·e).
 */
SPL_SPECIALISED bool bound_cubic(const double *rows, size_t d, bool rational,
                                 const spl_vertex *start, spl_vertex *end, double *error)
{
    double part[4][4], weights[4] = {1, 1, 1, 1};
    cubic_end(rows, d + 1, start->u, end->u, part[0], part[1]);
    cubic_end(rows, d + 1, end->u, start->u, part[3], part[2]);
    for (size_t i = 0; rational && i < 4; i++)
        weights[i] = part[i][d];
    double chord[3];
    spl_scale(1 / weights[3], part[3], d, end->point);
    spl_subtract(end->point, start->point, d, chord);

    /* Each inner control point, times its weight: how far along the chord, and how far off it. */
    double inverse = 1 / spl_dot(chord, chord, d), along[2], off[2][3];
    for (size_t i = 0; i < 2; i++) {
        spl_move(part[i + 1], -weights[i + 1], start->point, d, off[i]);
        along[i] = spl_dot(off[i], chord, d) * inverse;
        spl_move(off[i], -along[i], chord, d, off[i]);
    }
    double m[3], e[3];
    spl_combine(0.5, off[0], 0.5, off[1], d, m);
    spl_subtract(off[1], m, d, e);
    double mm = spl_dot(m, m, d), me = spl_dot(m, e, d), ee = spl_dot(e, e, d);
    double lightest =
        spl_lesser(spl_lesser(weights[0], weights[1]), spl_lesser(weights[2], weights[3]));
    *error = 0.75 / lightest * sqrt(mm + me * me / (2 * mm - ee));

    bool stays_beside_chord =
        along[0] >= 0 && along[0] <= weights[1] && along[1] >= 0 && along[1] <= weights[2];
    bool bends_one_way = ee < mm && mm > 1e-100; /* Or the square above would underflow. */
    bool has_even_weights = weights[1] + weights[2] < 2.1 * lightest;
    return stays_beside_chord && bends_one_way && has_even_weights;
}

static bool try_closed_form(const spl_piece_list *pieces, const spl_vertex *start, spl_vertex *end,
                            double *error)
{
    const spl_listed_piece *piece = spl_piece_at(pieces, end->piece);
    const double *rows = spl_listed_rows(pieces, piece);
    if (start->piece != end->piece || piece->degree != 3)
        return false;
    if (pieces->dimension == 2)
        return piece->rational ? bound_cubic(rows, 2, true, start, end, error)
                               : bound_cubic(rows, 2, false, start, end, error);
    if (pieces->dimension == 3)
        return piece->rational ? bound_cubic(rows, 3, true, start, end, error)
                               : bound_cubic(rows, 3, false, start, end, error);
    return false;
}

bool spl_measure_chord(spl_context *context, spl_chord_test *test, const spl_vertex *start,
                       spl_vertex *end, double *error)
{
    const spl_piece_list *pieces = &test->list->pieces;
    if (try_closed_form(pieces, start, end, error))
        return spl_charge(context, 40);
    test->lower = 0;
    test->upper = 0;
    /* The last piece comes first, since it fixes the chord. */
    for (size_t i = end->piece + 1; i-- > start->piece;) {
        size_t n = spl_piece_at(pieces, i)->degree;
        size_t part_count = bound_any_piece(test, start, end, i, n);
        if (!spl_charge(context, (part_count + 1) * (10 + n * n * pieces->dimension / 2)))
            return false;
        bool is_far_too_long = test->lower > 16 * test->tolerance;
        if (is_far_too_long)
            break;
    }
    /* A chord that fails is not halved, so its upper bound may be loose. */
    bool fails = test->lower > test->tolerance;
    *error = fails ? spl_lesser(test->upper, 1.1 * test->lower) : test->upper;
    return true;
}
