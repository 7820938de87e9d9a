/*
 * The true offset r + a × D/|D|, where D runs along the tangent, is not rational. But let s be a
 * polynomial near 1/|D|. Then s·D has just the direction of the unit tangent, so it is as near to
 * that as its length is to 1, and |s·D|² − 1 is a polynomial, which its Bernstein coefficients
 * bound. So r + a × s·D is a rational piece with a known distance from the offset.
 */
#include "offset/enclosure.h"

#include "base/banded.h"
#include "base/bernstein.h"
#include "base/vector.h"

enum { NODES = SPL_RECIPROCAL_NODES };

bool spl_make_encloser(spl_context *context, const double vector[3], double tolerance,
                       spl_encloser *encloser)
{
    *encloser = (spl_encloser){.vector = {vector[0], vector[1], vector[2]}, .tolerance = tolerance};
    spl_banded matrix;
    if (!spl_make_banded(context, NODES, NODES, false, &matrix))
        return false;
    /* As coefficients, the identity gives every Bernstein function's value at once. */
    double *identity = encloser->interpolation;
    for (size_t i = 0; i < NODES; i++)
        identity[i * NODES + i] = 1;
    for (size_t i = 0; i < NODES; i++) {
        double u = (1 - cos(SPL_PI * ((double)i + 0.5) / NODES)) / 2;
        encloser->nodes[i] = u;
        matrix.first[i] = 0;
        spl_bernstein_value(identity, NODES - 1, NODES, u, 1 - u, matrix.entries + i * NODES);
    }
    /* As the right-hand side, it becomes the matrix's inverse. */
    return spl_solve_banded(context, &matrix, identity, NODES);
}

/* The Bernstein coefficients of s, which interpolates 1/|D| at the nodes. */
static void interpolate_reciprocal(const spl_encloser *encloser, const spl_hodograph *direction,
                                   size_t d, double coefficients[NODES])
{
    double reciprocals[NODES];
    for (size_t i = 0; i < NODES; i++) {
        double u = encloser->nodes[i], value[3];
        spl_bernstein_value(direction->rows, direction->degree, d, u, 1 - u, value);
        reciprocals[i] = 1 / spl_norm(value, d);
    }
    /* Taken from the middle value, a nearly constant reciprocal comes out with little rounding. */
    double middle = reciprocals[NODES / 2];
    for (size_t i = 0; i < NODES; i++)
        reciprocals[i] -= middle;
    for (size_t i = 0; i < NODES; i++)
        coefficients[i] = middle + spl_dot(encloser->interpolation + i * NODES, reciprocals, NODES);
}

/* s·D between two parameters of a piece, on the scratch stack. */
static bool approximate_unit_tangent(spl_context *context, const spl_encloser *encloser,
                                     const spl_piece *piece, const spl_hodograph *direction,
                                     double from, double to, spl_hodograph *result)
{
    size_t d = piece->dimension, m = direction->degree;
    spl_hodograph part = {
        .degree = m,
        .rows = spl_scratch_copy(context, direction->rows, (m + 1) * d, sizeof(double))};
    if (!part.rows || !spl_charge(context, 200 + (m + NODES) * m * d))
        return false;
    if (m == 0) {
        spl_normalize(part.rows, d, part.rows);
        *result = part;
        return true;
    }
    bool is_whole = from == piece->from && to == piece->to;
    if (!is_whole)
        spl_bernstein_restrict(part.rows, m, d, spl_share_at(piece, from), spl_share_at(piece, to));
    double s[NODES];
    interpolate_reciprocal(encloser, &part, d, s);
    *result =
        (spl_hodograph){.degree = m + NODES - 1,
                        .rows = spl_bernstein_product(context, part.rows, m, d, s, NODES - 1)};
    return result->rows;
}

/* A bound on how far a polynomial's length is from 1 on [0, 1]. It is infinite if that is far. */
static bool bound_length_error(spl_context *context, const spl_hodograph *tangent, size_t d,
                               double *bound)
{
    size_t m = tangent->degree;
    double *binomials = spl_doubles(context, m + 1);
    double *square_binomials = spl_doubles(context, 2 * m + 1);
    if (!binomials || !square_binomials || !spl_charge(context, m * m * d))
        return false;
    spl_binomials(m, binomials);
    spl_binomials(2 * m, square_binomials);
    double worst = 0; /* Of |length² − 1|, over the Bernstein coefficients of the square. */
    for (size_t n = 0; n <= 2 * m; n++) {
        double sum = 0;
        /* The terms i and n − i are equal, so each such pair is worked out once. */
        for (size_t i = n > m ? n - m : 0; 2 * i <= n; i++)
            sum += (2 * i < n ? 2 : 1) * binomials[i] * binomials[n - i] *
                   spl_dot(tangent->rows + i * d, tangent->rows + (n - i) * d, d);
        double error = fabs(sum / square_binomials[n] - 1);
        worst = error < 1 ? spl_greater(worst, error) : INFINITY;
    }
    /* That is 1 − √(1 − worst), in a form that does not cancel. */
    *bound = worst < 1 ? worst / (1 + sqrt(1 - worst)) : INFINITY;
    return true;
}

/* The rows of vector × tangent, each with a weight of 0, on the scratch stack. */
static double *displacement_rows(spl_context *context, const double vector[3],
                                 const spl_hodograph *tangent, size_t d)
{
    double *rows = spl_doubles(context, (tangent->degree + 1) * (d + 1));
    if (!rows)
        return NULL;
    for (size_t i = 0; i <= tangent->degree; i++) {
        double coefficient[3] = {0}, *row = rows + i * (d + 1);
        spl_copy(tangent->rows + i * d, d, coefficient);
        spl_cross(vector, coefficient, row);
        row[d] = 0;
    }
    return rows;
}

/* Adds a polynomial Q, of this degree, to a piece: P/w + Q is (P + w·Q)/w. */
static bool displace(spl_context *context, spl_piece *piece, const double *rows, size_t degree)
{
    size_t width = piece->dimension + 1, n = piece->degree;
    size_t sum_degree = piece->rational ? n + degree : spl_max(n, degree);
    const double *weights = spl_column(context, piece->rows, n + 1, width, piece->dimension);
    double *sum = spl_doubles(context, (sum_degree + 1) * width);
    if (!weights || !sum)
        return false;
    /* A polynomial's weights are all 1, so the product with some of them only raises the degree. */
    const double *product =
        spl_bernstein_product(context, rows, degree, width, weights, sum_degree - degree);
    if (!product || !spl_charge(context, sum_degree * sum_degree * piece->dimension))
        return false;
    spl_copy(piece->rows, (n + 1) * width, sum);
    spl_bernstein_elevate(sum, n, width, sum_degree);
    spl_move(sum, 1, product, (sum_degree + 1) * width, sum);
    piece->degree = sum_degree;
    piece->rows = sum;
    return true;
}

bool spl_enclose_offset(spl_context *context, const spl_encloser *encloser, const spl_piece *piece,
                        const spl_hodograph *direction, double from, double to, spl_piece *result,
                        double *slack)
{
    spl_hodograph tangent;
    double length_error;
    if (!approximate_unit_tangent(context, encloser, piece, direction, from, to, &tangent) ||
        !bound_length_error(context, &tangent, piece->dimension, &length_error))
        return false;
    *slack = isfinite(length_error) ? length_error * spl_norm(encloser->vector, 3) : INFINITY;
    if (*slack > encloser->tolerance)
        return true;
    const double *rows = displacement_rows(context, encloser->vector, &tangent, piece->dimension);
    return rows && spl_restrict_piece(context, piece, from, to, result) &&
           displace(context, result, rows, tangent.degree);
}
