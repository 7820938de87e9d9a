/*
 * The area, centroid, length and bounds of a contour. By Green's theorem the first two are sums
 * over the thin triangles from one point of the contour to each step along it. Each piece is taken
 * as its chord, which has a closed form, plus what lies between that and the curve, which is
 * integrated.
 */
#include "base/check.h"
#include "base/vector.h"
#include "measure/length_table.h"
#include "overlay/outline.h"
#include "overlay/parts.h"

/* Coordinates are measured from `origin` and multiplied by `unit`, so that cubes are safe. */
struct sums {
    double origin[2], unit;
    double twice_area;
    double moments[2]; /* Six times the area times the centroid. */
    double length;
    double min[2], max[2]; /* In the contour's own coordinates. */
};

static void to_local(const struct sums *sums, spl_control point, double result[2])
{
    result[0] = (point.x - sums->origin[0]) * sums->unit;
    result[1] = (point.y - sums->origin[1]) * sums->unit;
}

static void add_triangle(struct sums *sums, const double p[2], const double q[2])
{
    double twice_area = spl_cross_2d(p, q);
    sums->twice_area += twice_area;
    for (size_t c = 0; c < 2; c++)
        sums->moments[c] += twice_area * (p[c] + q[c]);
}

/* One rule of Gauss's. It is exact for a polynomial of up to this degree, and ample for a conic. */
enum { EXACT_DEGREE = 2 * SPL_NODES / 3 };

struct rule {
    double nodes[SPL_NODES], weights[SPL_NODES];
};

/* Adds what a subpiece sweeps, between two values of u, about its own start, which is `start`. */
static void add_sweep(struct sums *sums, const struct rule *rule, const spl_subpiece *subpiece,
                      const double start[2], double from, double to)
{
    double at[SPL_NODES], w[SPL_NODES], p[2][SPL_NODES], v[2][SPL_NODES];
    for (size_t j = 0; j < SPL_NODES; j++)
        at[j] = from + (to - from) * rule->nodes[j];
    for (size_t c = 0; c < 2; c++) {
        spl_values_at_nodes(subpiece->piece.rows + c, subpiece->piece.degree, 3, at, p[c]);
        spl_values_at_nodes(subpiece->velocity.rows + c, subpiece->velocity.degree, 2, at, v[c]);
    }
    spl_weights_at_nodes(subpiece, at, w);
    double twice_area = 0, moments[2] = {0, 0};
    for (size_t j = 0; j < SPL_NODES; j++) {
        double inverse = 1 / w[j];
        double step = rule->weights[j] * (p[0][j] * v[1][j] - p[1][j] * v[0][j]) * inverse *
                      inverse * inverse;
        twice_area += step;
        for (size_t c = 0; c < 2; c++)
            moments[c] += step * 2 * p[c][j] * inverse;
    }
    double factor = (to - from) / subpiece->unit;
    sums->twice_area += factor * twice_area;
    for (size_t c = 0; c < 2; c++)
        sums->moments[c] += factor * (moments[c] + 3 * twice_area * start[c]);
}

static bool add_subpiece(spl_context *context, struct sums *sums, const struct rule *rule,
                         const spl_subpiece *subpiece, spl_control first)
{
    const spl_piece *piece = &subpiece->piece;
    for (size_t i = 0; i < subpiece->turns.count; i++) {
        double point[2];
        spl_piece_point(piece, subpiece->turns.at[i], point);
        spl_widen((double[]){first.x + point[0] / sums->unit, first.y + point[1] / sums->unit}, 2,
                  sums->min, sums->max);
    }
    /* A rational piece is integrated in parts, on which its weights are more even. */
    size_t parts = piece->rational ? 2 + piece->degree / 4 : 1 + (piece->degree - 1) / EXACT_DEGREE;
    double start[2];
    to_local(sums, first, start);
    for (size_t i = 0; i < parts; i++)
        add_sweep(sums, rule, subpiece, start, spl_step(0, 1, i, parts),
                  spl_step(0, 1, i + 1, parts));
    return spl_charge(context, 100 * parts * piece->degree) &&
           spl_add_subpiece_length(context, subpiece, &sums->length);
}

static bool add_curved_piece(spl_context *context, struct sums *sums, const struct rule *rule,
                             const spl_outline_piece *listed, const spl_control *controls)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_piece piece = {.degree = listed->degree,
                       .dimension = 2,
                       .rational = listed->rational,
                       .to = 1,
                       .rows = spl_doubles(context, 3 * (listed->degree + 1))};
    if (!piece.rows)
        return false;
    for (size_t i = 0; i <= piece.degree; i++) {
        double *row = piece.rows + 3 * i;
        row[0] = (controls[i].x - controls[0].x) * sums->unit * controls[i].weight;
        row[1] = (controls[i].y - controls[0].y) * sums->unit * controls[i].weight;
        row[2] = controls[i].weight;
    }
    const spl_subpiece *subpiece = spl_halve_piece_with_velocity(context, &piece);
    if (!subpiece)
        return false;
    for (; subpiece; subpiece = subpiece->next)
        if (!add_subpiece(context, sums, rule, subpiece, controls[0]))
            return false;
    spl_rewind(context, mark);
    return true;
}

/* A piece counts as circular if it is so to this share of its size. */
static const double CIRCULAR_ERROR = 1e-13;

/* The closed forms of a circular segment cancel too many digits at a smaller half angle. */
static const double LEAST_TANGENT = 0.05;

/* Adds a quadratic piece by closed forms if it is an arc of a circle, and gives whether it is. */
static bool add_if_circular(struct sums *sums, const spl_control *controls)
{
    double start[2], apex[2], end[2], middle[2], chord[2], rise[2];
    to_local(sums, controls[0], start);
    to_local(sums, controls[1], apex);
    to_local(sums, controls[2], end);
    spl_combine(0.5, start, 0.5, end, 2, middle);
    spl_subtract(end, start, 2, chord);
    spl_subtract(apex, middle, 2, rise);
    double half = spl_norm(chord, 2) / 2, height = spl_norm(rise, 2);
    double leg = sqrt(half * half + height * height), cosine = half / leg, sine = height / leg;
    double weight = controls[1].weight / sqrt(controls[0].weight * controls[2].weight);
    if (!(height > LEAST_TANGENT * half && fabs(weight - cosine) < CIRCULAR_ERROR * cosine &&
          fabs(spl_dot(chord, rise, 2)) < CIRCULAR_ERROR * half * leg))
        return false;

    double angle = atan2(height, half), radius = half / sine;
    double area = radius * radius * (angle - sine * cosine);
    /* About the chord. About the centre, a segment's moment is its chord cubed, over 12. */
    double moment = 2 * half * half * half / 3 - area * radius * cosine;
    double sign = rise[0] * chord[1] > rise[1] * chord[0] ? 1 : -1;
    sums->length += 2 * radius * angle;
    sums->twice_area += 2 * sign * area;
    for (size_t c = 0; c < 2; c++) {
        sums->moments[c] += 6 * sign * (area * middle[c] + moment * rise[c] / height);
        if ((apex[c] - start[c]) * (apex[c] - end[c]) <= 0)
            continue;
        double centre = middle[c] - radius * cosine * rise[c] / height;
        double extreme = sums->origin[c] + (centre + copysign(radius, rise[c])) / sums->unit;
        spl_widen(&extreme, 1, &sums->min[c], &sums->max[c]);
    }
    return true;
}

static bool add_pieces(spl_context *context, struct sums *sums, const spl_outline *outline)
{
    struct rule rule;
    spl_standard_gauss_rule(rule.nodes, rule.weights);
    double pen[2] = {0, 0};
    for (size_t i = 0; i < outline->pieces->count; i++) {
        const spl_outline_piece *piece = spl_outline_piece_at(outline, i);
        const spl_control *first = spl_controls_of(outline, piece), *last = first + piece->degree;
        double start[2], end[2];
        to_local(sums, *first, start);
        to_local(sums, *last, end);
        add_triangle(sums, pen, start); /* Across a jump. */
        add_triangle(sums, start, end);
        spl_copy(end, 2, pen);
        spl_widen((double[]){first->x, first->y}, 2, sums->min, sums->max);
        spl_widen((double[]){last->x, last->y}, 2, sums->min, sums->max);
        if (piece->degree == 1) {
            sums->length += spl_distance(start, end, 2);
            continue;
        }
        bool is_added = piece->degree == 2 && piece->rational && add_if_circular(sums, first);
        if (!is_added && !add_curved_piece(context, sums, &rule, piece, first))
            return false;
    }
    return true;
}

bool spl_measure_contour(spl_context *context, const spl_curve *curve, spl_contour *contour)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_outline outline;
    if (!spl_make_outline(context, &outline) || !spl_add_loop_of_curve(context, &outline, curve, 0))
        return false;
    const spl_control *controls = outline.controls->items;
    double reach = 0;
    for (size_t i = 0; i < outline.controls->count; i++)
        reach = spl_greater(reach, spl_greater(fabs(controls[i].x - controls->x),
                                               fabs(controls[i].y - controls->y)));
    struct sums sums = {.origin = {controls->x, controls->y},
                        .unit = spl_unit_for(reach),
                        .min = {INFINITY, INFINITY},
                        .max = {-INFINITY, -INFINITY}};
    if (!add_pieces(context, &sums, &outline))
        return false;
    spl_rewind(context, mark);

    *contour = (spl_contour){.curve = curve,
                             .area = sums.twice_area / 2 / sums.unit / sums.unit,
                             .length = sums.length / sums.unit};
    for (size_t c = 0; c < 2; c++) {
        double centroid = sums.twice_area != 0 ? sums.moments[c] / (3 * sums.twice_area) : 0;
        contour->min[c] = sums.min[c];
        contour->max[c] = sums.max[c];
        /* With hardly any area, rounding could put the centroid anywhere. */
        contour->centroid[c] =
            fmin(fmax(sums.origin[c] + centroid / sums.unit, sums.min[c]), sums.max[c]);
    }
    /* An area that underflows would make a whole shape vanish as a sliver. */
    if (sums.twice_area != 0 && fabs(contour->area) < DBL_MIN)
        return spl_overflow(context, "The area of a contour");
    return spl_check_result(context, (double[]){contour->area, contour->length}, 2,
                            "The area of a contour");
}
