/*
 * contains: distances and winding numbers.
 *
 * A ray from each point could cross most of the drawing. So one walk passes all the points instead,
 * group by group (proximity/point_groups.c), and counts the parts of pieces that each step crosses.
 * Most steps cross few. A part that stays between the two ends of a step counts as its chord does,
 * and only the others are halved. Both parts at a joint put it on the same side of a step, and no
 * step ends within rounding of a piece, so the count is exact.
 */
#include "region/contains.h"

#include "base/bernstein.h"
#include "base/check.h"
#include "proximity/point_groups.h"
#include "proximity/point_search.h"
#include "region/input.h"

/* After this many halvings, a piece is no larger than rounding. */
enum { MOST_HALVINGS = 60 };

/* The walk passes so many points in any order. */
enum { FEW_POINTS = 10 };

/* Beside a cusp a distance has only half the digits, so a shorter one may be 0 in truth. */
static const double SURELY_CLEAR = 1e-6;

/* Distances */

static bool measure_probes(spl_context *context, const spl_point_search *search, spl_probe *probes,
                           size_t count)
{
    spl_mark mark = spl_scratch_mark(context);
    double *points = spl_doubles(context, 2 * count);
    spl_nearest *nearest = spl_scratch(context, count, sizeof *nearest);
    if (!points || !nearest)
        return false;
    for (size_t i = 0; i < count; i++)
        spl_copy(probes[i].point, 2, points + 2 * i);
    if (!spl_find_nearest(context, search, points, count, nearest))
        return false;
    for (size_t i = 0; i < count; i++)
        probes[i].distance = nearest[i].foot.distance;
    spl_rewind(context, mark);
    return true;
}

bool spl_find_distances(spl_context *context, const spl_loops *loops, spl_probe *probes,
                        size_t count)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_point_search search;
    if (!spl_make_point_search(context, &loops->list, count, &search) ||
        !measure_probes(context, &search, probes, count))
        return false;
    spl_rewind(context, mark);
    return true;
}

/* Winding numbers */

struct walk {
    const spl_loops *loops;
    const spl_walk_visitor *visitor;
    spl_probe **stops; /* The probes that it passes. */
    double *room;      /* For the rows of a part, and of a half of it at each depth. */
    int winding;

    /* The step that is being taken. */
    double start[2], direction[2], length;
};

/* The coordinates of a point along the step and to its left. */
static void to_step(const struct walk *walk, const double point[2], double result[2])
{
    double x = point[0] - walk->start[0], y = point[1] - walk->start[1];
    result[0] = x * walk->direction[0] + y * walk->direction[1];
    result[1] = y * walk->direction[0] - x * walk->direction[1];
}

/* What crossing a chord adds to the winding number, given how far to the left its ends are. */
static int change_across(double start, double end)
{
    if ((start > 0) == (end > 0))
        return 0;
    return start > 0 ? 1 : -1;
}

/* The same for a curved part, whose rows are in the step's coordinates and are overwritten. */
static int change_across_rows(const struct walk *walk, double *rows, size_t degree, size_t depth)
{
    double box[4];
    spl_hull_box(rows, degree, 2, box);
    bool misses = box[2] < 0 || box[0] > walk->length || box[1] > 0 || box[3] <= 0;
    if (misses)
        return 0;
    bool is_between_ends = box[0] >= 0 && box[2] <= walk->length;
    if (is_between_ends || depth == MOST_HALVINGS)
        return change_across(rows[1], rows[3 * degree + 1]);
    double *before = rows + 3 * (degree + 1);
    spl_bernstein_split(rows, degree, 3, 0.5, before);
    int change = change_across_rows(walk, before, degree, depth + 1);
    return change + change_across_rows(walk, rows, degree, depth + 1);
}

/* A part's control point i, in the step's coordinates. The ends of pieces are the exact ones. */
static void place_control(const struct walk *walk, const spl_near_part *part, size_t i,
                          double result[2])
{
    double point[2];
    if (i == 0 && part->starts_piece)
        spl_copy(spl_ends_of(walk->loops, part->piece)->start, 2, point);
    else if (i == part->degree && part->ends_piece)
        spl_copy(spl_ends_of(walk->loops, part->piece)->end, 2, point);
    else
        spl_row_point(part->rows + 3 * i, 2, point);
    to_step(walk, point, result);
}

static int change_across_part(const struct walk *walk, const spl_near_part *part)
{
    size_t degree = part->degree;
    double *rows = walk->room;
    for (size_t i = 0; i <= degree; i++) {
        double *row = rows + 3 * i;
        place_control(walk, part, i, row);
        row[2] = part->rows[3 * i + 2];
        spl_scale(row[2], row, 2, row);
    }
    if (degree > 1)
        return change_across_rows(walk, rows, degree, 0);
    /* A line has no weights. */
    const double *p = rows, *q = rows + 3;
    int change = change_across(p[1], q[1]);
    if (change == 0)
        return 0;
    double along = spl_between(p[0], q[0], p[1] / (p[1] - q[1]));
    return along >= 0 && along <= walk->length ? change : 0;
}

/* Whether neither the step's line nor that of a part's chord has the other all to one side. */
static bool may_cross(const struct walk *walk, const spl_near_part *part)
{
    const double *direction = part->vectors + 2;
    double middle[2], half = walk->length / 2;
    to_step(walk, part->vectors, middle);
    double cosine = spl_dot(direction, walk->direction, 2);
    double sine = direction[1] * walk->direction[0] - direction[0] * walk->direction[1];
    double slack = part->sag + spl_rounding_error(&walk->loops->list);
    bool meets_step = fabs(middle[1]) <= part->half_length * fabs(sine) + slack;
    bool meets_chord =
        fabs(middle[1] * cosine - (middle[0] - half) * sine) <= half * fabs(sine) + slack;
    return meets_step & meets_chord;
}

static bool step_to(spl_context *context, struct walk *walk, const double point[2],
                    const spl_near_parts *parts)
{
    spl_subtract(point, walk->start, 2, walk->direction);
    walk->length = spl_norm(walk->direction, 2);
    spl_normalize(walk->direction, 2, walk->direction);
    for (size_t i = 0; walk->length > 0 && i < parts->count; i++) {
        const spl_near_part *part = parts->items[i];
        if (!may_cross(walk, part))
            continue;
        int change = change_across_part(walk, part);
        walk->winding += change;
        if (change != 0 && walk->visitor)
            walk->visitor->cross(walk->visitor->data, spl_loop_of(walk->loops, part->piece),
                                 change);
        if (!spl_charge(context, 30 * part->degree * part->degree))
            return false;
    }
    spl_copy(point, 2, walk->start);
    return spl_charge(context, 20 + 4 * parts->count);
}

static bool walk_through(spl_context *context, void *data, const spl_point_group *group)
{
    struct walk *walk = data;
    for (size_t i = 0; i < group->count; i++) {
        spl_probe *probe = walk->stops[group->members[i]];
        if (!step_to(context, walk, probe->point, i == 0 ? &group->parts_on_way : &group->parts))
            return false;
        probe->winding = walk->winding;
        if (walk->visitor)
            walk->visitor->arrive(walk->visitor->data, probe);
    }
    return true;
}

/* Moves a probe that is within rounding of a piece along a spiral, until it is clear of all. */
static bool move_clear(spl_context *context, const spl_point_search *search, spl_probe *probe)
{
    const double golden_angle = 2.39996, growth = 1.2;
    const double centre[2] = {probe->point[0], probe->point[1]};
    double radius = 6 * search->tree.rounding, angle = 1;
    while (probe->distance < SURELY_CLEAR) {
        bool is_on_piece;
        if (!spl_lies_on_pieces(context, search, probe->point, &is_on_piece))
            return false;
        if (!is_on_piece)
            break;
        spl_move(centre, radius, (double[]){cos(angle), sin(angle)}, 2, probe->point);
        radius *= growth;
        angle += golden_angle;
    }
    return true;
}

/* Measures all probes, and plans a walk from outside the loops' box past the `stop_count` in it. */
static bool plan_walk(spl_context *context, struct walk *walk, spl_probe *probes, size_t count,
                      size_t *stop_count)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_point_search search;
    if (!spl_make_point_search(context, &walk->loops->list, count, &search) ||
        !measure_probes(context, &search, probes, count))
        return false;
    const double *box = spl_node_box(&search.tree, 0);
    double aside = spl_node_diagonal(&search.tree, 0) + 4 * search.tree.rounding;
    spl_move(box, -aside, (double[]){1, 1}, 2, walk->start);
    *stop_count = 0;
    for (spl_probe *probe = probes; probe < probes + count; probe++) {
        probe->winding = 0;
        if (spl_squared_box_gap(box, probe->point, probe->point, 2) > 0)
            continue;
        if (!move_clear(context, &search, probe))
            return false;
        walk->stops[(*stop_count)++] = probe;
    }
    spl_rewind(context, mark);
    return true;
}

bool spl_find_windings(spl_context *context, const spl_loops *loops, spl_probe *probes,
                       size_t count, const spl_walk_visitor *visitor)
{
    spl_mark mark = spl_scratch_mark(context);
    size_t row_count = (MOST_HALVINGS + 1) * (loops->list.highest_degree + 1), stop_count;
    struct walk walk = {.loops = loops,
                        .visitor = visitor,
                        .stops = spl_scratch(context, count, sizeof(spl_probe *)),
                        .room = spl_doubles(context, 3 * row_count)};
    double *points = spl_doubles(context, 2 * count);
    if (!walk.stops || !walk.room || !points ||
        !plan_walk(context, &walk, probes, count, &stop_count))
        return false;
    for (size_t i = 0; i < stop_count; i++)
        spl_copy(walk.stops[i]->point, 2, points + 2 * i);
    spl_group_visitor groups = {.few_points = FEW_POINTS, .visit = walk_through, .data = &walk};
    if (stop_count > 0 &&
        !spl_visit_point_groups(context, &loops->list, points, stop_count, &groups))
        return false;
    spl_rewind(context, mark);
    return true;
}

/* The public function */

/* Where the caller wants the answers. Each may be NULL. */
struct answers {
    bool *inside;
    int *windings;
    double *distances;
};

static void answer(const struct answers *answers, size_t index, bool inside, int winding,
                   double distance)
{
    if (answers->inside)
        answers->inside[index] = inside;
    if (answers->windings)
        answers->windings[index] = winding;
    if (answers->distances)
        answers->distances[index] = inside && distance > 0 ? -distance : distance;
}

static bool test_points(spl_context *context, const spl_region_input *input, spl_fill_rule rule,
                        double tolerance, const double *points, size_t count,
                        const struct answers *answers)
{
    spl_loops loops;
    spl_probe *probes = spl_scratch(context, count, sizeof *probes);
    if (!probes || !spl_make_loops(context, &input->outline, true, tolerance, &loops))
        return false;
    size_t probe_count = 0;
    for (size_t i = 0; i < count; i++) {
        const double *point = points + 2 * i;
        if (spl_largest(point, 2) * loops.list.unit <= SPL_WIDEST_SEARCH) {
            probes[probe_count] = (spl_probe){.index = i};
            spl_to_search_coordinates(&loops.list, point, probes[probe_count++].point);
        } else {
            /* From so far away, the region is a point. */
            double distance = spl_distance(point, input->min, 2);
            answer(answers, i, distance <= tolerance, 0, distance);
        }
    }
    if (!spl_find_windings(context, &loops, probes, probe_count, NULL))
        return false;
    for (const spl_probe *probe = probes; probe < probes + probe_count; probe++) {
        double distance = probe->distance / loops.list.unit;
        bool is_filled = rule == SPL_FILL_EVENODD ? probe->winding % 2 != 0 : probe->winding != 0;
        answer(answers, probe->index, is_filled || distance <= tolerance, probe->winding, distance);
    }
    return !answers->distances ||
           spl_check_result(context, answers->distances, count, "A distance");
}

static bool contains(spl_context *context, const spl_region_def *region, const double *points,
                     size_t count, const spl_contains_options *options,
                     const struct answers *answers)
{
    double tolerance = options ? options->tolerance : 0;
    spl_region_input input;
    if (!spl_check_reserved(context, options) ||
        !spl_check_finite(context, points, count, 2, "points") ||
        !spl_read_regions(context, region, 1, &input) ||
        !spl_settle_tolerance(context, input.min, input.max, 0, SPL_BOOLEAN_TOLERANCE,
                              &tolerance) ||
        !spl_check_closed(context, region, &input, tolerance))
        return false;
    if (input.curve_count > 0 && count > 0)
        return test_points(context, &input, region->fill_rule, tolerance, points, count, answers);
    for (size_t i = 0; i < count; i++)
        answer(answers, i, false, 0, INFINITY);
    return true;
}

spl_status spl_region_contains(spl_context *context, const spl_region_def *region,
                               const double *points, size_t count,
                               const spl_contains_options *options, bool *inside, int *windings,
                               double *distances)
{
    spl_mark mark = spl_enter(context);
    struct answers answers = {.inside = inside, .windings = windings, .distances = distances};
    return spl_leave(context, mark, contains(context, region, points, count, options, &answers));
}
