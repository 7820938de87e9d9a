/*
 * Finding repeats. Two shapes that are within the tolerance of each other have boxes that are too.
 * So shapes are sorted by a mean of their boxes' sides, and only near ones in that order are
 * compared. Then points all along each of the two are projected onto the other.
 */
#include "region/repeats.h"

#include "base/search.h"
#include "construct/construct.h"
#include "measure/outline.h"
#include "region/contains.h"

/* The shares of the four sides in the mean. They are uneven, so that a grid gives no ties. */
static const double SIDE_SHARES[4] = {0.1372583, 0.2718282, 0.3819660, 0.2089475};

/* The points that are projected from each piece, for each unit of its degree. */
enum { SAMPLES_PER_DEGREE = 6 };

struct shape {
    double junctions[2]; /* The lower, and then the higher. They are doubles for sorting. */
    double box[4];       /* The least coordinates, and then the greatest. */
    double mean;
    const spl_curve *curve;
    size_t index;
};

/* Comparing two shapes */

/* Whether the samples of one curve are all within the tolerance of another. */
static bool lies_along(spl_context *context, const spl_curve *curve, const spl_curve *other,
                       double tolerance, bool *result)
{
    spl_loops from, onto;
    spl_array *probes = spl_make_array(context, sizeof(spl_probe));
    if (!probes || !spl_make_loops_of_curves(context, &curve, 1, false, tolerance, &from) ||
        !spl_make_loops_of_curves(context, &other, 1, false, tolerance, &onto))
        return false;
    for (size_t i = 0; i < from.ends->count; i++) {
        size_t steps = SAMPLES_PER_DEGREE * spl_piece_at(&from.list.pieces, i)->degree;
        spl_probe *probe = spl_append(context, probes, steps + 1);
        if (!probe || !spl_charge(context, 10 * steps * steps))
            return false;
        for (size_t j = 0; j <= steps; j++, probe++) {
            double point[2];
            spl_search_point(&from.list, i, spl_step(0, 1, j, steps), point);
            spl_move(from.list.centre, 1 / from.list.unit, point, 2, point);
            spl_to_search_coordinates(&onto.list, point, probe->point);
        }
    }
    if (!spl_find_distances(context, &onto, probes->items, probes->count))
        return false;
    *result = true;
    for (size_t i = 0; i < probes->count; i++)
        if (((const spl_probe *)probes->items)[i].distance > onto.tolerance)
            *result = false;
    return true;
}

static bool are_alike(spl_context *context, const struct shape *a, const struct shape *b,
                      double tolerance, bool *alike)
{
    double differences[4];
    spl_subtract(a->box, b->box, 4, differences);
    *alike = spl_largest(differences, 4) <= tolerance;
    spl_mark mark = spl_scratch_mark(context);
    if (*alike && !lies_along(context, a->curve, b->curve, tolerance, alike))
        return false;
    if (*alike && !lies_along(context, b->curve, a->curve, tolerance, alike))
        return false;
    spl_rewind(context, mark);
    return spl_charge(context, 10);
}

/* Comparing many */

/* Finds the originals among shapes whose boxes are set. Each starts as its own original. */
static bool match_shapes(spl_context *context, struct shape *shapes, size_t count, double tolerance,
                         size_t *originals)
{
    for (size_t i = 0; i < count; i++)
        shapes[i].mean = spl_dot(shapes[i].box, SIDE_SHARES, 4);
    if (!spl_sort_by(context, shapes, count, sizeof *shapes, offsetof(struct shape, mean)))
        return false;
    /* The distinct shapes gather at the front, so that many copies of one are not searched. */
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        size_t j = distinct;
        bool alike = false;
        while (!alike && j > 0 && shapes[i].mean - shapes[j - 1].mean <= tolerance) {
            j--;
            if (!are_alike(context, &shapes[j], &shapes[i], tolerance, &alike))
                return false;
        }
        if (alike)
            originals[shapes[i].index] = shapes[j].index;
        else
            shapes[distinct++] = shapes[i];
    }
    return true;
}

/* Of the curves that have one shape, makes the earliest the original. */
static void prefer_earliest(size_t *originals, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t matched = originals[i];
        if (originals[matched] > i)
            originals[matched] = i;
        originals[i] = originals[matched];
    }
}

/* Boxes that are turned along the line between two junctions tell even flat arcs apart. */
static bool match_between_junctions(spl_context *context, const spl_curve_graph *graph,
                                    struct shape *shapes, size_t count, size_t *originals)
{
    const double *from = spl_end_point(graph, (size_t)shapes->junctions[0]);
    double axis[2];
    spl_subtract(spl_end_point(graph, (size_t)shapes->junctions[1]), from, 2, axis);
    spl_normalize(axis, 2, axis);
    const double turn[6] = {axis[0], axis[1], 0, -axis[1], axis[0], 0};
    spl_mark mark = spl_scratch_mark(context);
    for (size_t i = 0; i < count; i++) {
        const spl_curve *turned = spl_transform(context, shapes[i].curve, turn, 2, false);
        if (!turned || !spl_bounds(context, turned, shapes[i].box, shapes[i].box + 2))
            return false;
        spl_rewind(context, mark);
    }
    return match_shapes(context, shapes, count, graph->tolerance, originals);
}

static bool share_junctions(const struct shape *a, const struct shape *b)
{
    return a->junctions[0] == b->junctions[0] && a->junctions[1] == b->junctions[1];
}

bool spl_find_repeated_curves(spl_context *context, const spl_curve_graph *graph, size_t *originals)
{
    spl_mark mark = spl_scratch_mark(context);
    struct shape *shapes = spl_scratch(context, graph->curve_count, sizeof *shapes);
    if (!shapes)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < graph->curve_count; i++) {
        size_t from = graph->junctions[2 * i], to = graph->junctions[2 * i + 1];
        originals[i] = i;
        if (from != to)
            shapes[count++] =
                (struct shape){.junctions = {(double)spl_min(from, to), (double)spl_max(from, to)},
                               .curve = graph->curves[i],
                               .index = i};
    }
    for (size_t c = 0; c < 2; c++)
        if (!spl_sort_by(context, shapes, count, sizeof *shapes,
                         offsetof(struct shape, junctions) + c * sizeof(double)))
            return false;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && share_junctions(&shapes[first], &shapes[end]))
            end++;
        if (end - first > 1 &&
            !match_between_junctions(context, graph, shapes + first, end - first, originals))
            return false;
    }
    prefer_earliest(originals, graph->curve_count);
    spl_rewind(context, mark);
    return true;
}

bool spl_find_repeated_contours(spl_context *context, const spl_contour *contours, size_t count,
                                double tolerance, size_t *originals)
{
    spl_mark mark = spl_scratch_mark(context);
    struct shape *shapes = spl_scratch(context, count, sizeof *shapes);
    if (!shapes)
        return false;
    for (size_t i = 0; i < count; i++) {
        originals[i] = i;
        shapes[i] = (struct shape){.curve = contours[i].curve, .index = i};
        spl_copy(contours[i].min, 2, shapes[i].box);
        spl_copy(contours[i].max, 2, shapes[i].box + 2);
    }
    if (!match_shapes(context, shapes, count, tolerance, originals))
        return false;
    prefer_earliest(originals, count);
    spl_rewind(context, mark);
    return true;
}
