/*
 * A proven bound on the distance between an arc and a part of a path.
 *
 * Let a circle have the curvature k and the unit normal n at one of its points, and measure p from
 * there. The *power* f = k|p|² − 2n·p is zero on the circle, and the distance from the circle is
 * |f|/(1 + √(1 + kf)), even for k = 0. On a piece P/w the power is a polynomial over w², so it lies
 * between the ratios of their Bernstein coefficients. Between the normals at the arc's ends, the
 * distance from the circle is the distance from the arc. Elsewhere the distance from an end serves.
 *
 * That bounds the way from the path to the arc. The path runs from one end's normal to the other's,
 * so it crosses the normal at every point of the arc, and the same bound holds for the way back.
 * The exception is an arc so tight that the path might pass behind its centre.
 */
#include "approximate/arc_fitter.h"
#include "base/bernstein.h"
#include "base/roots.h"

/* Two halvings bring a bound within a few percent of the truth. */
enum { USUAL_DEPTH = 2 };

/* A piece whose bound is not within the limit after so many halvings counts as too far. */
enum { MOST_HALVINGS = 64 };

/* A point behind the centre is at least sin 60° radii from an arc that can be measured. */
static const double CLEAR_OF_CENTRE = 0.8;

/* No point of such an arc is more than 1/√3 chords from the nearer end. */
static const double FARTHEST_FROM_ENDS = 0.6;

/* Circles */

void spl_arc_tangent(const spl_bulged_arc *arc, size_t end, double tangent[2])
{
    double chord[2];
    spl_subtract(arc->end, arc->start, 2, chord);
    spl_normalize(chord, 2, chord);
    /* The tangent is the chord, turned by half of the sweep. */
    double bulge = end == 0 ? -arc->bulge : arc->bulge;
    double sine = 2 * bulge / (1 + bulge * bulge);
    double cosine = (1 - bulge * bulge) / (1 + bulge * bulge);
    tangent[0] = cosine * chord[0] - sine * chord[1];
    tangent[1] = sine * chord[0] + cosine * chord[1];
}

spl_circle spl_circle_of_arc(const spl_arc_fitter *fitter, const spl_bulged_arc *arc)
{
    double tangent[2];
    spl_arc_tangent(arc, 0, tangent);
    double chord = fitter->unit * spl_arc_chord(arc);
    return (spl_circle){.point = {arc->start[0], arc->start[1]},
                        .normal = {-tangent[1], tangent[0]},
                        .curvature = 4 * arc->bulge / (1 + arc->bulge * arc->bulge) / chord};
}

struct crossing {
    const spl_arc_fitter *fitter;
    const spl_circle *circle;
    size_t piece;
};

static double power_on_piece(void *data, double u, double *slope)
{
    const struct crossing *crossing = data;
    const spl_circle *circle = crossing->circle;
    double unit = crossing->fitter->unit;
    spl_path_vector point =
        spl_path_point(&crossing->fitter->path, (spl_path_place){.piece = crossing->piece, .u = u});
    double p[2], velocity[2];
    spl_combine(unit, point.value, -unit, circle->point, 2, p);
    spl_scale(unit, point.slope, 2, velocity);
    *slope =
        2 * (circle->curvature * spl_dot(p, velocity, 2) - spl_dot(circle->normal, velocity, 2));
    return circle->curvature * spl_dot(p, p, 2) - 2 * spl_dot(circle->normal, p, 2);
}

spl_path_place spl_cross_circle(const spl_arc_fitter *fitter, const spl_circle *circle,
                                spl_path_place from, spl_path_place to)
{
    struct crossing crossing = {.fitter = fitter, .circle = circle};
    if (to.piece > from.piece)
        to = spl_as_end(to);
    size_t first = from.piece, last = to.piece;
    while (first < last) {
        crossing.piece = first + (last - first) / 2;
        double slope;
        if (power_on_piece(&crossing, 1, &slope) < 0)
            first = crossing.piece + 1;
        else
            last = crossing.piece;
    }
    crossing.piece = first;
    double interval[2];
    spl_interval_on_piece(from, to, first, interval);
    double u = spl_solve(power_on_piece, &crossing, interval[0], interval[1],
                         (interval[0] + interval[1]) / 2);
    return (spl_path_place){.piece = first, .u = fmin(fmax(u, interval[0]), interval[1])};
}

spl_path_place spl_pass_point(const spl_arc_fitter *fitter, const double point[2],
                              const double along[2], spl_path_place from, spl_path_place to)
{
    spl_circle line = {.point = {point[0], point[1]}, .normal = {-along[0], -along[1]}};
    return spl_cross_circle(fitter, &line, from, to);
}

/* Errors */

/* An arc from the origin along the x axis, with lengths that are multiplied by the unit. */
struct gauge {
    double curvature;
    double end[2], end_tangent[2];
    double slack; /* How far past an end's normal rounding and gaps may put the path. */
    double limit;
    double error; /* The bound so far. */
    size_t halvings;
    const double *binomials; /* For the present piece. */
};

const double *spl_scaled_binomials(spl_context *context, size_t degree)
{
    double *binomials = spl_doubles(context, degree + 1);
    if (!binomials)
        return NULL;
    spl_binomials(degree, binomials);
    spl_scale(ldexp(1, -(int)(degree / 2)), binomials, degree + 1, binomials);
    return binomials;
}

double spl_distance_from_circle(double k, const double *rows, size_t degree,
                                const double *binomials)
{
    double powers[2] = {0, 0}; /* The least and the greatest. */
    for (size_t m = 0; m <= 2 * degree; m++) {
        double numerator = 0, denominator = 0;
        for (size_t i = m > degree ? m - degree : 0; i <= spl_min(m, degree); i++) {
            const double *p = rows + 3 * i, *q = rows + 3 * (m - i);
            double factor = binomials[i] * binomials[m - i];
            numerator += factor * (k * (p[0] * q[0] + p[1] * q[1]) - 2 * p[1] * q[2]);
            denominator += factor * p[2] * q[2];
        }
        double power = numerator / denominator;
        if (!isfinite(power))
            return INFINITY;
        powers[0] = spl_lesser(powers[0], power);
        powers[1] = spl_greater(powers[1], power);
    }
    double distance = 0;
    for (size_t i = 0; i < 2; i++) {
        double root = sqrt(spl_greater(1 + k * powers[i], 0));
        distance = spl_greater(distance, fabs(powers[i]) / (1 + root));
    }
    return distance;
}

static double distance_from_arc(const struct gauge *gauge, const double *rows, size_t degree)
{
    bool is_between_normals = true;
    double start_square = 0, end_square = 0;
    for (size_t i = 0; i <= degree; i++) {
        double from_start[2], from_end[2];
        spl_scale(1 / rows[3 * i + 2], rows + 3 * i, 2, from_start);
        spl_subtract(from_start, gauge->end, 2, from_end);
        if (-from_start[0] > gauge->slack ||
            spl_dot(from_end, gauge->end_tangent, 2) > gauge->slack)
            is_between_normals = false;
        start_square = spl_greater(start_square, spl_dot(from_start, from_start, 2));
        end_square = spl_greater(end_square, spl_dot(from_end, from_end, 2));
    }
    if (is_between_normals)
        return spl_distance_from_circle(gauge->curvature, rows, degree, gauge->binomials);
    return sqrt(spl_lesser(start_square, end_square));
}

/* Raises the gauge's error to a bound for these rows, which it overwrites. */
static bool measure_rows(spl_context *context, struct gauge *gauge, double *rows, size_t degree,
                         size_t depth)
{
    if (!spl_charge(context, 50 + 6 * (degree + 1) * (degree + 1)))
        return false;
    double bound = distance_from_arc(gauge, rows, degree);
    if (bound <= gauge->error || (bound <= gauge->limit && depth >= USUAL_DEPTH)) {
        gauge->error = spl_greater(gauge->error, bound);
        return true;
    }
    bool starts_too_far = distance_from_arc(gauge, rows, 0) > gauge->limit;
    if (starts_too_far || gauge->halvings == MOST_HALVINGS) {
        gauge->error = INFINITY;
        return true;
    }
    gauge->halvings++;
    double *first_half = spl_doubles(context, 3 * (degree + 1));
    if (!first_half)
        return false;
    spl_bernstein_split(rows, degree, 3, 0.5, first_half);
    return measure_rows(context, gauge, first_half, degree, depth + 1) &&
           measure_rows(context, gauge, rows, degree, depth + 1);
}

/* A vector in the gauge's axes, given the normal at the arc's start. */
static void to_axes(const double normal[2], const double v[2], double result[2])
{
    double along = spl_cross_2d(v, normal);
    result[1] = spl_dot(normal, v, 2);
    result[0] = along;
}

static bool measure_piece(spl_context *context, const spl_arc_fitter *fitter,
                          const spl_circle *circle, size_t index, const double interval[2],
                          struct gauge *gauge)
{
    spl_piece piece;
    spl_read_path_piece(&fitter->path, index, &piece);
    size_t n = piece.degree;
    double *rows = spl_scratch_copy(context, piece.rows, n + 1, 3 * sizeof *rows);
    gauge->binomials = spl_scaled_binomials(context, n);
    if (!rows || !gauge->binomials)
        return false;
    double origin[2];
    spl_combine(fitter->unit, piece.origin, -fitter->unit, circle->point, 2, origin);
    for (size_t i = 0; i <= n; i++) {
        double *row = rows + 3 * i;
        spl_combine(fitter->unit, row, row[2], origin, 2, row);
        to_axes(circle->normal, row, row);
    }
    if (interval[0] > 0 || interval[1] < 1)
        spl_bernstein_restrict(rows, n, 3, interval[0], interval[1]);
    gauge->halvings = 0;
    return measure_rows(context, gauge, rows, n, 0);
}

/* A bound on the way back from an arc that is too tight for the argument above. */
static double distance_by_ends(const spl_path *path, const spl_bulged_arc *arc, spl_path_place from,
                               spl_path_place to)
{
    double start_gap = spl_distance(spl_path_point(path, from).value, arc->start, 2);
    double end_gap = spl_distance(spl_path_point(path, to).value, arc->end, 2);
    return spl_greater(start_gap, end_gap) + FARTHEST_FROM_ENDS * spl_arc_chord(arc);
}

bool spl_bound_arc_error(spl_context *context, const spl_arc_fitter *fitter,
                         const spl_bulged_arc *arc, spl_path_place from, spl_path_place to,
                         double limit, double *error)
{
    double unit = fitter->unit;
    /* Any line through a point serves for an arc of no length. */
    spl_circle circle = {.point = {arc->start[0], arc->start[1]}, .normal = {0, 1}};
    struct gauge gauge = {.end_tangent = {1, 0},
                          .slack = unit * (fitter->rounding + fitter->path.widest_gap),
                          .limit = unit * limit,
                          .error = unit * spl_greater(*error, fitter->rounding / 4)};
    if (spl_arc_chord(arc) > 0) {
        circle = spl_circle_of_arc(fitter, arc);
        gauge.curvature = circle.curvature;
        spl_combine(unit, arc->end, -unit, arc->start, 2, gauge.end);
        to_axes(circle.normal, gauge.end, gauge.end);
        spl_arc_tangent(arc, 1, gauge.end_tangent);
        to_axes(circle.normal, gauge.end_tangent, gauge.end_tangent);
    }
    spl_mark mark = spl_scratch_mark(context);
    for (size_t i = from.piece; i <= to.piece && isfinite(gauge.error); i++) {
        double interval[2];
        spl_interval_on_piece(from, to, i, interval);
        if (interval[0] < interval[1] &&
            !measure_piece(context, fitter, &circle, i, interval, &gauge))
            return false;
        spl_rewind(context, mark);
    }
    *error = gauge.error / unit;
    if (gauge.error * fabs(gauge.curvature) > CLEAR_OF_CENTRE)
        *error = spl_greater(*error, distance_by_ends(&fitter->path, arc, from, to));
    if (*error > limit)
        *error = INFINITY;
    return true;
}
