/*
 * Where two curves keep their distance, every part of them is a candidate for the least. A bound
 * from chords misses by the square of a part's length, so it would take 100,000 parts to settle two
 * circles. The bounds here follow the bend.
 *
 * They come from *lifting* each point p to (p, |p|²). The lifted part is a rational curve of twice
 * the degree, with positive weights. A function k·|p|² + n·p is linear in the lifted point, so its
 * values at the lifted control points bound it on the whole part. That gives three bounds:
 *
 * - Spheres. Take a sphere that follows the first part, with its centre on the line to the other.
 *   The parts are at least as far apart as their distances from that sphere differ. This is exact
 *   for circles on one axis, and misses by the cube of the length for a curve and its offset.
 * - Pairs. |p − q|² is linear in each of the two lifted points. This is exact where all pairs of
 *   points are equally far apart, as for a circle and its centre.
 * - Cylinders, around a part that is straight. This is exact for a spiral around it.
 *
 * A quicker bound, from the cone of the tangents, serves for a curve and a near copy of it.
 */
#include "proximity/separation.h"

#include "base/bernstein.h"

/* Chords */

/* The part of v that is perpendicular to a chord. All of it is, if the chord is a point. */
static inline void reject_chord(const double *v, const spl_chord *chord, size_t d, double *result)
{
    spl_move(v, -spl_dot(v, chord->along, d) * chord->inverse, chord->along, d, result);
}

/*
 * The search starts where b is nearest to the whole line of a. That is found from their components
 * across a, which keep their digits when the chords are nearly parallel. The squared distance is
 * convex, so if that place is beyond an end of a, the end is nearest.
 */
double spl_chord_gap(const spl_chord *a, const spl_chord *b, size_t d, double *nearest)
{
    double offset[SPL_MAX_DIMENSION], across[SPL_MAX_DIMENSION], on_b[SPL_MAX_DIMENSION];
    spl_subtract(a->start, b->start, d, offset);
    reject_chord(offset, a, d, offset);
    reject_chord(b->along, a, d, across);
    double square = spl_dot(across, across, d);
    double share = square > 0 ? spl_clamp_share(spl_dot(offset, across, d) / square) : 0;
    spl_move(b->start, share, b->along, d, on_b);
    spl_move(a->start, spl_chord_share(a, on_b, d), a->along, d, nearest);
    return spl_chord_distance(b, nearest, d);
}

/* Cones */

/* The directions within an angle of an axis, either way along it. */
struct cone {
    double axis[SPL_MAX_DIMENSION];
    double cosine, sine;
};

/* The way from control point i of one part to control point j of another. */
static void way_between(const spl_enclosed_part *a, size_t i, const spl_enclosed_part *b, size_t j,
                        size_t d, double *way)
{
    double from[SPL_MAX_DIMENSION];
    spl_row_point(a->rows + i * (d + 1), d, from);
    spl_row_point(b->rows + j * (d + 1), d, way);
    spl_subtract(way, from, d, way);
}

/* How far a way leads out of a cone. It is negative for a way inside. */
static double gap_from_cone(const struct cone *cone, const double *way, size_t d)
{
    double across[SPL_MAX_DIMENSION];
    spl_reject(way, cone->axis, d, across);
    return spl_norm(across, d) * cone->cosine - fabs(spl_dot(way, cone->axis, d)) * cone->sine;
}

/*
 * The least such gap of the ways between two parts at equal parameters. If their weights agree,
 * those are means of the ways between their control points, which are measured to one side.
 */
static double gap_of_copies(const struct cone *cone, const spl_enclosed_part *a,
                            const spl_enclosed_part *b, bool is_reversed, size_t d)
{
    double side[SPL_MAX_DIMENSION], way[SPL_MAX_DIMENSION], least = INFINITY;
    for (size_t i = 0; i <= a->degree && least > 0; i++) {
        size_t j = is_reversed ? a->degree - i : i;
        if (a->rows[i * (d + 1) + d] != b->rows[j * (d + 1) + d])
            return 0;
        way_between(a, i, b, j, d, way);
        double along = spl_dot(way, cone->axis, d);
        spl_move(way, -along, cone->axis, d, way);
        if (i == 0)
            spl_normalize(way, d, side);
        least = spl_lesser(least, spl_dot(way, side, d) * cone->cosine - fabs(along) * cone->sine);
    }
    return least;
}

/*
 * Take a cone that holds the tangents of both parts. The way from any point of one to any point of
 * the other is a way within that cone, plus the way from the end of one part to the start of the
 * other, or else plus a way between equal parameters. So the bound misses by a share of the gap,
 * however large the parts are.
 */
double spl_bound_by_cone(const spl_search_list *list, const spl_enclosed_part *a,
                         const spl_enclosed_part *b)
{
    size_t d = list->pieces.dimension;
    double rounding = spl_rounding_error(list), own_axis[SPL_MAX_DIMENSION];
    bool is_reversed = spl_dot(a->chord.along, b->chord.along, d) < 0;
    struct cone cone;
    spl_normalize(a->chord.along, d, cone.axis);
    spl_scale(is_reversed ? -1 : 1, cone.axis, d, own_axis);
    cone.cosine = spl_lesser(spl_least_cosine(a->rows, a->degree, cone.axis, d),
                             spl_least_cosine(b->rows, b->degree, own_axis, d)) -
                  rounding;
    if (cone.cosine <= 0)
        return 0;
    cone.sine = sqrt(1 - cone.cosine * cone.cosine);

    double ahead[SPL_MAX_DIMENSION], behind[SPL_MAX_DIMENSION];
    way_between(a, a->degree, b, is_reversed ? b->degree : 0, d, ahead);
    way_between(a, 0, b, is_reversed ? 0 : b->degree, d, behind);
    double bound = spl_greater(gap_from_cone(&cone, ahead, d), gap_from_cone(&cone, behind, d));
    if (a->degree == b->degree)
        bound = spl_greater(gap_of_copies(&cone, a, b, is_reversed, d), bound);
    return bound - 8 * rounding;
}

/* Lifting */

/* A part's rows (P, w), measured from `origin`. With an axis, they keep only what is across it. */
static double *move_rows(spl_context *context, const spl_enclosed_part *part, size_t d,
                         const double *origin, const spl_chord *axis)
{
    size_t count = (part->degree + 1) * (d + 1);
    double *rows = spl_scratch_copy(context, part->rows, count, sizeof *rows);
    if (!rows)
        return NULL;
    for (double *row = rows; row < rows + count; row += d + 1) {
        spl_move(row, -row[d], origin, d, row);
        if (axis)
            reject_chord(row, axis, d, row);
    }
    return rows;
}

/*
 * The lifted part is (P·w, P·P)/w². In a product of Bernstein polynomials, coefficients i and j
 * add to coefficient i + j in proportion to their binomials. Its own binomial cancels with w²'s.
 */
bool spl_lift(spl_context *context, const spl_enclosed_part *part, size_t d, const double *origin,
              const spl_chord *axis, spl_lifted *lifted)
{
    size_t n = part->degree, width = d + 1;
    double *rows = move_rows(context, part, d, origin, axis);
    double *binomials = spl_doubles(context, n + 1);
    *lifted = (spl_lifted){.count = 2 * n + 1,
                           .rows = spl_scratch_zeros(context, 2 * n + 1, width * sizeof(double))};
    if (!rows || !binomials || !lifted->rows || !spl_charge(context, 3 * (n + 2) * (n + 2) * width))
        return false;
    spl_binomials(n, binomials);
    for (size_t i = 0; i <= n; i++) {
        double *row = rows + i * width;
        double square = spl_dot(row, row, d) / (row[d] * row[d]);
        lifted->largest_square = spl_greater(lifted->largest_square, square);
        /* Dividing by the root of the largest binomial keeps the products from overflowing. */
        spl_scale(binomials[i] / sqrt(binomials[n / 2]), row, width, row);
    }
    for (size_t k = 0; k <= 2 * n; k++) {
        double *sum = lifted->rows + k * width;
        double weight = 0;
        for (size_t i = k - spl_min(k, n); i <= spl_min(k, n); i++) {
            const double *p = rows + i * width, *q = rows + (k - i) * width;
            spl_move(sum, q[d], p, d, sum);
            sum[d] += spl_dot(p, q, d);
            weight += p[d] * q[d];
        }
        spl_scale(1 / weight, sum, width, sum);
    }
    return true;
}

/* Spheres */

void spl_fit_local_circle(const spl_chord *chord, const double *middle, size_t d,
                          spl_local_circle *circle)
{
    double end[SPL_MAX_DIMENSION];
    spl_chord back, ahead;
    spl_move(chord->start, 1, chord->along, d, end);
    spl_set_chord(middle, chord->start, d, &back);
    spl_set_chord(middle, end, d, &ahead);

    /* Inversion in the middle turns the circle through the three points into this direction. */
    spl_combine(ahead.inverse, ahead.along, -back.inverse, back.along, d, circle->tangent);
    spl_normalize(circle->tangent, d, circle->tangent);
    spl_reject(ahead.along, circle->tangent, d, circle->curvature);
    spl_scale(2 * ahead.inverse, circle->curvature, d, circle->curvature);
}

void spl_fit_sphere(const spl_local_circle *circle, const double *across, size_t d,
                    spl_sphere *sphere)
{
    spl_reject(across, circle->tangent, d, sphere->normal);
    spl_normalize(sphere->normal, d, sphere->normal);
    sphere->curvature = spl_dot(sphere->normal, circle->curvature, d);
}

/*
 * A bound on a part's height over a sphere, along its normal: from above if `side` is 1, and from
 * below if it is −1. The part is lifted about the point `origin`.
 *
 * With f = 2·n·p − k·|p|², the height is f/(1 + √(1 − k·f)), which rises with f. Near the centre
 * 1 − k·f would cancel, so it is expanded about the origin, where it is |n − k·origin|².
 */
static double bound_height(const spl_sphere *sphere, const spl_lifted *part, const double *origin,
                           size_t d, double side, double rounding)
{
    double k = sphere->curvature, to_centre[SPL_MAX_DIMENSION];
    spl_move(sphere->normal, -k, origin, d, to_centre);
    double most = -INFINITY;
    for (const double *row = part->rows; row < part->rows + part->count * (d + 1); row += d + 1)
        most = spl_greater(most, side * (2 * spl_dot(to_centre, row, d) - k * row[d]));
    double square = spl_dot(to_centre, to_centre, d);
    double error =
        rounding * (fabs(k) * part->largest_square + 2 * sqrt(square * part->largest_square));
    double change = side * (most + error);
    double f = 2 * spl_dot(sphere->normal, origin, d) - k * spl_dot(origin, origin, d) + change;
    return f / (1 + sqrt(spl_greater(square - k * change, 0)));
}

/* Pairs */

/* The origin of b lies at `gap` from that of a. */
static double bound_by_pairs(const spl_lifted *a, const spl_lifted *b, const double *gap, size_t d,
                             double rounding)
{
    double gap_square = spl_dot(gap, gap, d);
    double least = INFINITY;
    for (const double *row = b->rows; row < b->rows + b->count * (d + 1); row += d + 1) {
        double q[SPL_MAX_DIMENSION];
        spl_move(row, 1, gap, d, q);
        double q_square = row[d] + 2 * spl_dot(row, gap, d) + gap_square;
        for (const double *p = a->rows; p < a->rows + a->count * (d + 1); p += d + 1)
            least = spl_lesser(least, p[d] - 2 * spl_dot(p, q, d) + q_square);
    }
    double error = 3 * rounding * (a->largest_square + b->largest_square + gap_square);
    return sqrt(spl_greater(least - error, 0));
}

/* Cylinders */

/* How far a part lies beyond the ends of a chord, along it. */
static double gap_along(const spl_enclosed_part *part, const spl_chord *axis, size_t d)
{
    double least = INFINITY, most = -INFINITY;
    for (size_t i = 0; i <= part->degree; i++) {
        double point[SPL_MAX_DIMENSION];
        spl_row_point(part->rows + i * (d + 1), d, point);
        spl_subtract(point, axis->start, d, point);
        double share = spl_dot(point, axis->along, d) * axis->inverse;
        least = spl_lesser(least, share);
        most = spl_greater(most, share);
    }
    return spl_greater(spl_greater(least - 1, -most), 0) * spl_norm(axis->along, d);
}

static bool bound_by_cylinder(spl_context *context, const spl_enclosed_part *bent,
                              const spl_enclosed_part *straight, size_t d, double rounding,
                              double *bound)
{
    const spl_chord *axis = &straight->chord;
    spl_lifted across;
    if (!spl_lift(context, bent, d, axis->start, axis, &across))
        return false;
    double least = INFINITY;
    for (size_t i = 0; i < across.count; i++)
        least = spl_lesser(least, across.rows[i * (d + 1) + d]);
    double radius = sqrt(spl_greater(least - rounding * across.largest_square, 0));
    *bound = hypot(radius, gap_along(bent, axis, d)) - straight->sag;
    return true;
}

bool spl_bound_separation(spl_context *context, const spl_search_list *list,
                          const spl_enclosed_part *bent, const spl_enclosed_part *other,
                          const double *middle, const double *foot, double *bound)
{
    size_t d = list->pieces.dimension;
    double rounding = spl_rounding_error(list);
    spl_mark mark = spl_scratch_mark(context);
    spl_lifted a, b;
    if (!spl_lift(context, bent, d, middle, NULL, &a) ||
        !spl_lift(context, other, d, foot, NULL, &b) ||
        !spl_charge(context, 100 + a.count * b.count * d))
        return false;
    static const double ZERO[SPL_MAX_DIMENSION] = {0};
    double gap[SPL_MAX_DIMENSION] = {0};
    spl_subtract(foot, middle, d, gap);
    spl_local_circle circle;
    spl_sphere sphere;
    spl_fit_local_circle(&bent->chord, middle, d, &circle);
    spl_fit_sphere(&circle, gap, d, &sphere);
    double by_sphere = bound_height(&sphere, &b, gap, d, -1, rounding) -
                       bound_height(&sphere, &a, ZERO, d, 1, rounding);
    *bound = spl_greater(by_sphere, bound_by_pairs(&a, &b, gap, d, rounding));

    /* Nothing winds around a line in the plane. */
    bool may_wind_around = d > 2 && other->sag < bent->sag / 16;
    if (may_wind_around) {
        double by_cylinder;
        if (!bound_by_cylinder(context, bent, other, d, rounding, &by_cylinder))
            return false;
        *bound = spl_greater(by_cylinder, *bound);
    }
    spl_rewind(context, mark);
    return true;
}
