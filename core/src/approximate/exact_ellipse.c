/*
 * Finding the circle or the ellipse that a curve lies on, whatever its degree, weights and spans.
 *
 * Three points of the curve that are far apart give a circle, and two more give a conic. Either is
 * only a guess. It is proven by mapping it to the unit circle, and bounding the distance of each
 * mapped piece from that circle (arc_error.c).
 */
#include "approximate/exact_ellipse.h"

#include "approximate/arc_fitter.h"
#include "base/check.h"
#include "base/number.h"
#include "curve/gap.h"

/* This many samples of each piece give five points to choose from, even if there is one piece. */
enum { STEPS_PER_PIECE = 4 };

/* The least ratio of an ellipse's radii that AutoCAD accepts. */
static const double THINNEST = 1e-6;

/* A curve must be this many times larger than the exactness to have a shape. */
static const double LEAST_EXTENT = 100;

/* Points along a path, measured from its start and multiplied by `unit`. */
struct samples {
    spl_path path;
    size_t count;
    double (*points)[2];
    double start[2], unit;
    double sides[2][2]; /* From the start to the other two corners of a large triangle of points. */
};

/* As complex numbers the points are p·eⁱᵗ + q·e⁻ⁱᵗ, which are farthest out where those agree. */
void spl_find_principal_axes(const double u[2], const double v[2], spl_ellipse *ellipse)
{
    double p[] = {(u[0] + v[1]) / 2, (u[1] - v[0]) / 2};
    double q[] = {(u[0] - v[1]) / 2, (u[1] + v[0]) / 2};
    double major = spl_norm(p, 2) + spl_norm(q, 2);
    double angle = remainder((atan2(p[1], p[0]) + atan2(q[1], q[0])) / 2, SPL_PI);
    ellipse->axis[0] = spl_shorten_number(cos(angle), 4 * DBL_EPSILON);
    ellipse->axis[1] = spl_shorten_number(sin(angle), 4 * DBL_EPSILON);
    ellipse->radii[0] = major;
    ellipse->radii[1] =
        spl_lesser(fabs(spl_cross_2d((double[]){u[0] / major, u[1] / major}, v)), major);
}

/* Guessing */

static bool take_samples(spl_context *context, double extent, struct samples *samples)
{
    const spl_path *path = &samples->path;
    samples->count = STEPS_PER_PIECE * path->count + 1;
    samples->points = spl_scratch(context, samples->count, sizeof *samples->points);
    if (!samples->points)
        return false;
    samples->unit = spl_unit_for(extent);
    spl_copy(spl_path_point(path, (spl_path_place){0}).value, 2, samples->start);
    for (size_t i = 0; i < samples->count; i++) {
        spl_path_place place = {i / STEPS_PER_PIECE,
                                (double)(i % STEPS_PER_PIECE) / STEPS_PER_PIECE};
        if (!spl_charge(context, 200 + 20 * path->highest_degree))
            return false;
        spl_subtract(spl_path_point(path, spl_as_end(place)).value, samples->start, 2,
                     samples->points[i]);
        spl_scale(samples->unit, samples->points[i], 2, samples->points[i]);
    }
    return true;
}

static void choose_triangle(struct samples *samples)
{
    double *first = samples->sides[0], *second = samples->sides[1];
    for (size_t i = 0; i < samples->count; i++)
        if (spl_dot(samples->points[i], samples->points[i], 2) > spl_dot(first, first, 2))
            spl_copy(samples->points[i], 2, first);
    for (size_t i = 0; i < samples->count; i++)
        if (fabs(spl_cross_2d(first, samples->points[i])) > fabs(spl_cross_2d(first, second)))
            spl_copy(samples->points[i], 2, second);
}

/* Takes an ellipse back to the curve's coordinates, and drops stray digits from round numbers. */
static spl_ellipse unscale(const struct samples *samples, spl_ellipse ellipse)
{
    double noise = spl_rounding_allowance(samples->path.scale) / 4;
    for (size_t c = 0; c < 2; c++) {
        double center = samples->start[c] + ellipse.center[c] / samples->unit;
        ellipse.center[c] = spl_shorten_number(center, noise);
        ellipse.radii[c] = spl_shorten_number(ellipse.radii[c] / samples->unit, noise);
    }
    return ellipse;
}

static spl_ellipse guess_circle(const struct samples *samples)
{
    const double *p = samples->sides[0], *q = samples->sides[1];
    double pp = spl_dot(p, p, 2), qq = spl_dot(q, q, 2), divisor = 2 * spl_cross_2d(p, q);
    spl_ellipse circle = {
        .center = {(pp * q[1] - qq * p[1]) / divisor, (qq * p[0] - pp * q[0]) / divisor},
        .axis = {1, 0}};
    spl_fill(spl_norm(circle.center, 2), 2, circle.radii);
    return unscale(samples, circle);
}

/*
 * In the triangle's barycentric coordinates, a conic through its corners is a·yz + b·zx + c·xy = 0.
 * So each other point gives a vector that is perpendicular to (a, b, c).
 */
static void condition_of(const struct samples *samples, size_t index, double condition[3])
{
    const double *p = samples->sides[0], *q = samples->sides[1], *point = samples->points[index];
    double y = spl_cross_2d(point, q) / spl_cross_2d(p, q),
           z = spl_cross_2d(p, point) / spl_cross_2d(p, q), x = 1 - y - z;
    spl_copy((double[]){y * z, z * x, x * y}, 3, condition);
}

/* Writes (a, b, c), with c not negative, from the two conditions that are most independent. */
static void guess_conic(const struct samples *samples, double conic[3])
{
    double first[3] = {0}, other[3];
    for (size_t i = 0; i < samples->count; i++) {
        condition_of(samples, i, other);
        if (spl_dot(other, other, 3) > spl_dot(first, first, 3))
            spl_copy(other, 3, first);
    }
    spl_fill(0, 3, conic);
    for (size_t i = 0; i < samples->count; i++) {
        condition_of(samples, i, other);
        spl_cross(first, other, other);
        if (spl_dot(other, other, 3) > spl_dot(conic, conic, 3))
            spl_scale(copysign(1, other[2]), other, 3, conic);
    }
}

/* About its centre the conic is c·y² + m·yz + b·z² = level. If it is no ellipse, this gives NaN. */
static spl_ellipse guess_ellipse(const struct samples *samples)
{
    const double *p = samples->sides[0], *q = samples->sides[1];
    double conic[3];
    guess_conic(samples, conic);
    double b = conic[1], c = conic[2], m = b + c - conic[0];
    double discriminant = 4 * b * c - m * m;
    double y = b * (2 * c - m) / discriminant, z = c * (2 * b - m) / discriminant;
    double level = (c * y + b * z) / 2;

    double u[2], v[2]; /* Two conjugate radii. */
    spl_scale(sqrt(level / c), p, 2, u);
    spl_move(q, -m / (2 * c), p, 2, v);
    spl_scale(sqrt(4 * c * level / discriminant), v, 2, v);
    spl_ellipse ellipse;
    spl_combine(y, p, z, q, 2, ellipse.center);
    spl_find_principal_axes(u, v, &ellipse);
    return unscale(samples, ellipse);
}

/* Proving */

/* The image of a vector under the map that makes the ellipse a unit circle. */
static void to_unit_circle(const spl_ellipse *ellipse, const double v[2], double result[2])
{
    double along = spl_dot(ellipse->axis, v, 2);
    result[1] = spl_cross_2d(ellipse->axis, v) / ellipse->radii[1];
    result[0] = along / ellipse->radii[0];
}

/* Raises `*distance` to a bound for one piece, after that map. */
static bool bound_piece(spl_context *context, const spl_path *path, size_t index,
                        const spl_ellipse *ellipse, double *distance)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_piece piece;
    spl_read_path_piece(path, index, &piece);
    size_t n = piece.degree;
    double *rows = spl_scratch_copy(context, piece.rows, n + 1, 3 * sizeof *rows);
    const double *binomials = spl_scaled_binomials(context, n);
    if (!rows || !binomials || !spl_charge(context, 100 + 6 * (n + 1) * (n + 1)))
        return false;
    double origin[2];
    spl_subtract(piece.origin, ellipse->center, 2, origin);
    for (size_t i = 0; i <= n; i++) {
        double *row = rows + 3 * i;
        spl_move(row, row[2], origin, 2, row);
        to_unit_circle(ellipse, row, row);
        row[1] += row[2]; /* This puts the centre at (0, 1). */
    }
    *distance = spl_greater(*distance, spl_distance_from_circle(1, rows, n, binomials));
    spl_rewind(context, mark);
    return true;
}

static void sample_on_unit_circle(const struct samples *samples, size_t index,
                                  const spl_ellipse *ellipse, double result[2])
{
    spl_subtract(samples->start, ellipse->center, 2, result);
    spl_move(result, 1 / samples->unit, samples->points[index], 2, result);
    to_unit_circle(ellipse, result, result);
}

/*
 * Sets the start and the sweep, and gives the greatest angle by which the curve goes back. It could
 * turn back only at a cusp, where a piece ends and so has a sample.
 */
static double find_angles(const struct samples *samples, spl_elliptical_arc *arc)
{
    double before[2], point[2];
    sample_on_unit_circle(samples, 0, &arc->ellipse, before);
    arc->start = atan2(before[1], before[0]);
    double sweep = 0, least = 0, greatest = 0, fall = 0, rise = 0;
    for (size_t i = 1; i < samples->count; i++) {
        sample_on_unit_circle(samples, i, &arc->ellipse, point);
        sweep += spl_turn_between(before, point);
        spl_widen(&sweep, 1, &least, &greatest);
        fall = spl_greater(fall, greatest - sweep);
        rise = spl_greater(rise, sweep - least);
        spl_copy(point, 2, before);
    }
    arc->sweep = sweep;
    return spl_lesser(fall, rise);
}

static bool try_ellipse(spl_context *context, const struct samples *samples, spl_ellipse ellipse,
                        double exactness, spl_elliptical_arc *arc)
{
    const spl_path *path = &samples->path;
    double major = ellipse.radii[0], minor = ellipse.radii[1];
    if (!(minor > THINNEST * major)) /* As it is not after a NaN. */
        return true;

    /* The bound stretches the rounding across a thin ellipse as if it were along it. */
    double rounding = spl_rounding_allowance(path->scale);
    double stretched_rounding =
        spl_lesser(rounding * (major / minor - 1), SPL_MEETING * path->scale);
    double allowance = path->widest_gap + rounding + spl_rounding_allowance(major);
    double limit = (exactness + stretched_rounding - allowance) / major;
    double distance = 0;
    for (size_t i = 0; i < path->count && distance <= limit; i++)
        if (!bound_piece(context, path, i, &ellipse, &distance))
            return false;
    if (!(distance <= limit))
        return true;

    *arc = (spl_elliptical_arc){.ellipse = ellipse};
    distance += find_angles(samples, arc);
    double excess = fabs(arc->sweep) - 2 * SPL_PI;
    arc->is_whole = fabs(excess) <= (path->closed ? SPL_PI : limit - distance);
    if (arc->is_whole) {
        arc->sweep = copysign(2 * SPL_PI, arc->sweep);
        distance += path->closed ? 0 : fabs(excess);
    }
    arc->found = distance <= limit && (arc->is_whole || excess < 0);
    arc->error = distance * major + allowance;
    return true;
}

static bool is_polyline(const spl_curve *curve)
{
    for (size_t i = 0; i < curve->segment_count; i++)
        if (curve->segments[i]->space->degree > 1)
            return false;
    return true;
}

static bool find_arc(spl_context *context, const spl_curve *curve, double exactness,
                     spl_elliptical_arc *arc)
{
    double extent = spl_extent(curve);
    if (is_polyline(curve) || extent <= LEAST_EXTENT * exactness)
        return true;
    struct samples samples = {0};
    if (!spl_make_path(context, curve, exactness, &samples.path))
        return spl_recover_from(context, SPL_OVERFLOW);
    if (samples.path.count == 0)
        return true;
    if (!take_samples(context, extent, &samples))
        return false;
    choose_triangle(&samples);
    return try_ellipse(context, &samples, guess_circle(&samples), exactness, arc) &&
           (arc->found || try_ellipse(context, &samples, guess_ellipse(&samples), exactness, arc));
}

bool spl_find_elliptical_arc(spl_context *context, const spl_curve *curve, double exactness,
                             spl_elliptical_arc *arc)
{
    spl_mark mark = spl_scratch_mark(context);
    *arc = (spl_elliptical_arc){0};
    bool ok = find_arc(context, curve, exactness, arc);
    spl_rewind(context, mark);
    return ok;
}
