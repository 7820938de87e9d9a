/*
 * The error of a short chord of a plain cubic, from the points and velocities at its ends alone.
 * It is the closed form of chord_error.c with fewer steps, and may also cross a simple knot.
 */
#ifndef SPL_FLATTEN_CUBIC_CHORD_H
#define SPL_FLATTEN_CUBIC_CHORD_H

#include "curve/cubic.h"
#include "proximity/search_list.h"

typedef struct spl_cubic_piece {
    spl_cubic_span powers;
    double from, to, inverse_length;
} spl_cubic_piece;

/* A place on such a piece. The velocity is by u. */
typedef struct spl_cubic_place {
    double point[3], velocity[3];
} spl_cubic_place;

SPL_SPECIALISED void spl_read_cubic_piece(const spl_piece_list *pieces, size_t index, size_t d,
                                          spl_cubic_piece *cubic)
{
    const spl_listed_piece *piece = spl_piece_at(pieces, index);
    for (size_t i = 0; i < 4; i++)
        spl_copy(spl_listed_rows(pieces, piece) + i * (d + 1), d, cubic->powers.rows[i]);
    spl_cubic_powers(&cubic->powers, d);
    cubic->from = piece->from;
    cubic->to = piece->to;
    cubic->inverse_length = 1 / (piece->to - piece->from);
}

SPL_SPECIALISED void spl_place_on_cubic(const spl_cubic_piece *cubic, double t, size_t d,
                                        spl_cubic_place *place)
{
    double u = (t - cubic->from) * cubic->inverse_length;
    SPL_UNROLLED
    for (size_t c = 0; c < d; c++)
        spl_cubic_at(&cubic->powers, c, u, &place->point[c], &place->velocity[c]);
}

/* The dot product of two cross products. In 2-D those have only their last coordinate. */
SPL_SPECIALISED double spl_dot_normals(const double *p, const double *q, size_t d)
{
    return d == 2 ? p[2] * q[2] : spl_dot(p, q, 3);
}

/*
 * About the step in t whose chord has this error, if its middle is at t. With the velocity v and
 * the acceleration a there, a short step h has the error h²·|v × a|/(8·|v|).
 */
SPL_SPECIALISED double spl_estimate_cubic_step(const spl_cubic_piece *cubic, double t, double error,
                                               size_t d)
{
    const double(*powers)[3] = cubic->powers.rows;
    double u = (t - cubic->from) * cubic->inverse_length;
    double v[3] = {0}, half_a[3] = {0}, normal[3];
    SPL_UNROLLED
    for (size_t c = 0; c < d; c++) {
        half_a[c] = powers[2][c] + 3 * powers[3][c] * u;
        v[c] = (powers[1][c] + u * powers[2][c]) + u * half_a[c];
    }
    spl_cross(v, half_a, normal);
    double fourth_power =
        16 * error * error * spl_dot(v, v, d) / spl_dot_normals(normal, normal, d);
    return (cubic->to - cubic->from) * sqrt(sqrt(fourth_power));
}

/*
 * A bound on the distance from their chord of the cubic between two places. `shares` are
 * its length in the u of each. Gives infinity if the closed form does not hold or would be loose.
 *
 * The inner control points lie m ∓ e from the points that cut the chord in three. Cross products
 * with the chord take the parts across it.
 */
SPL_SPECIALISED double spl_bound_cubic_chord(const spl_cubic_place *start,
                                             const spl_cubic_place *end, const double shares[2],
                                             size_t d)
{
    double chord[3] = {0}, m[3] = {0}, e[3] = {0}; /* The last two are 6 times their size. */
    SPL_UNROLLED
    for (size_t c = 0; c < d; c++) {
        double leaving = shares[0] * start->velocity[c], arriving = shares[1] * end->velocity[c];
        chord[c] = end->point[c] - start->point[c];
        m[c] = leaving - arriving;
        e[c] = leaving + arriving - 2 * chord[c];
    }
    double square = spl_dot(chord, chord, d);
    bool stays_beside_chord = fabs(spl_dot(m, chord, d)) + fabs(spl_dot(e, chord, d)) <= 2 * square;
    spl_cross(m, chord, m);
    spl_cross(e, chord, e);
    double mm = spl_dot_normals(m, m, d), me = spl_dot_normals(m, e, d),
           ee = spl_dot_normals(e, e, d);
    bool bends_one_way = ee < mm && mm > 1e-100; /* Or the square below would underflow. */
    if (!stays_beside_chord || !bends_one_way)
        return INFINITY;
    return sqrt((mm * (2 * mm - ee) + me * me) / (64 * square * (2 * mm - ee)));
}

/*
 * How far a part that crosses a simple knot is from the cubic with the same places at its ends. The
 * two differ by the error of Hermite interpolation on a truncated cube, which is at most 1/32.
 */
SPL_SPECIALISED double spl_bound_knot_effect(const spl_cubic_piece *before,
                                             const spl_cubic_piece *after, const double shares[2],
                                             size_t d)
{
    double jump[3];
    spl_combine(shares[1] * shares[1] * shares[1], after->powers.rows[3],
                -shares[0] * shares[0] * shares[0], before->powers.rows[3], d, jump);
    return spl_norm(jump, d) / 32;
}

#endif
