/*
 * Searches among many pieces that lie side by side. They agree with the same searches on short
 * parts of the curve, which have no shells, and their work grows about linearly.
 */
#include "support/shapes.h"

enum drawing { ZIGZAG, HATCHING, FAN, SPIRAL, RATIONAL_SPIRAL, LAPS, DRAWING_COUNT };

/* A part has so few spans that it is searched with boxes alone. */
enum { PART_SPANS = 10 };

/* Where a drawing lies: two axes at right angles, and an origin. */
struct placement {
    size_t dimension;
    double axes[2][4], origin[4];
};

static struct placement random_placement(size_t dimension, double scale, double farthest)
{
    struct placement placement = {.dimension = dimension, .axes = {{scale}, {0, scale}}};
    for (size_t c = 0; c < dimension; c++) {
        double angle = random_between(0, 2 * PI);
        for (size_t i = 0; i < 2 && c > 0; i++) {
            double *axis = placement.axes[i], x = axis[c - 1], y = axis[c];
            axis[c - 1] = x * cos(angle) - y * sin(angle);
            axis[c] = x * sin(angle) + y * cos(angle);
        }
        placement.origin[c] = scale * random_between(-farthest, farthest);
    }
    return placement;
}

/* Point i of n, within about 1 of the origin. */
static void plane_point(enum drawing drawing, size_t i, size_t n, double point[2])
{
    double share = (double)i / (double)n, angle = (double)i / 2, radius = 0.5 + share / 2;
    if (drawing == ZIGZAG || drawing == HATCHING) {
        size_t end = drawing == ZIGZAG ? i : (i + 1) / 2, row = drawing == ZIGZAG ? i : i - i % 2;
        point[0] =
            (end % 2 ? 1 : -1) * (drawing == ZIGZAG ? 1 : 0.8 + 0.2 * sin((double)(end * end)));
        point[1] = (double)row / (double)n;
        return;
    }
    if (drawing == FAN) {
        angle = share;
        radius = i % 2 ? 1 : 0.2;
    } else if (drawing == LAPS) {
        radius = random_between(0.99, 1);
    }
    point[0] = radius * cos(angle);
    point[1] = radius * sin(angle);
}

/* Its parameter counts its spans. */
static const spl_curve *draw(enum drawing drawing, size_t span_count, double size,
                             const struct placement *placement)
{
    size_t degree = drawing < SPIRAL ? 1 : 3, n = span_count + degree, d = placement->dimension;
    double *points = test_memory(n * d, sizeof *points);
    for (size_t i = 0; i < n; i++) {
        double point[2];
        plane_point(drawing, i, n, point);
        for (size_t c = 0; c < d; c++)
            points[i * d + c] = placement->origin[c] + size * (point[0] * placement->axes[0][c] +
                                                               point[1] * placement->axes[1][c]);
    }
    return make_bspline((spl_bspline_def){
        degree, d, n, points, .domain = NUMBERS(0, (double)span_count),
        .weights = drawing == RATIONAL_SPIRAL ? random_numbers(n, 1, 1.01) : NULL});
}

static const spl_curve *part_of(const spl_curve *curve, size_t index)
{
    spl_curve *part;
    double from = (double)(index * PART_SPANS);
    return keep(spl_curve_trim(context, curve, from, from + PART_SPANS, NULL, &part), &part);
}

static void projections_are_the_nearest_of_all_parts(void **state)
{
    (void)state;
    enum { PARTS = 120, POINTS = 40 };
    const double scales[] = {1, 1e-150, 1e150};
    for (size_t round = 0; round < 3 * DRAWING_COUNT; round++) {
        size_t d = 2 + round / DRAWING_COUNT;
        double scale = scales[random_whole(0, 2)];
        struct placement placement = random_placement(d, scale, round % 2 ? 1 : 1e4);
        const spl_curve *curve = draw(round % DRAWING_COUNT, PARTS * PART_SPANS, 1, &placement);
        double points[4 * POINTS], got[POINTS], want[POINTS], to_part[POINTS];
        for (size_t j = 0; j < POINTS; j++) {
            const double *near = sample_at(curve, random_parameter(curve), 0);
            double reach = scale * pow(10, random_between(-12, 2));
            for (size_t c = 0; c < d; c++)
                points[j * d + c] = near[c] + random_between(-reach, reach);
            want[j] = INFINITY;
        }
        assert_ok(spl_curve_project(context, curve, points, POINTS, NULL, NULL, got));
        for (size_t i = 0; i < PARTS; i++) {
            assert_ok(
                spl_curve_project(context, part_of(curve, i), points, POINTS, NULL, NULL, to_part));
            for (size_t j = 0; j < POINTS; j++)
                want[j] = fmin(want[j], to_part[j]);
        }
        assert_all_near(got, want, POINTS, 1e-12 * scale_of(curve));
    }
}

/* Points on a curve, each moved by up to `reach` in every coordinate. */
static const double *points_near(const spl_curve *curve, size_t count, size_t d, double reach)
{
    double *points = test_memory(count * d, sizeof *points);
    for (size_t j = 0; j < count; j++) {
        const double *near = sample_at(curve, random_parameter(curve), 0);
        for (size_t c = 0; c < d; c++)
            points[j * d + c] = near[c] + random_between(-reach, reach);
    }
    return points;
}

/* So many points among laps are searched in groups, and the first few by the tree alone. */
static void groups_find_what_the_tree_does(void **state)
{
    (void)state;
    enum { SPANS = 3000, POINTS = 1500, FEW = 100 };
    const double scales[] = {1, 1e-150, 1e150};
    for (size_t round = 0; round < 4; round++) {
        size_t d = 2 + round / 2;
        double scale = scales[random_whole(0, 2)], got[POINTS], want[FEW];
        struct placement placement = random_placement(d, scale, round % 2 ? 1 : 1e4);
        const spl_curve *curve = draw(LAPS, SPANS, 1, &placement);
        const double *points = points_near(curve, POINTS, d, round % 2 ? 0 : 0.003 * scale);
        assert_ok(spl_curve_project(context, curve, points, POINTS, NULL, NULL, got));
        for (size_t j = POINTS - 3 * FEW; j < POINTS; j += FEW) {
            assert_ok(spl_curve_project(context, curve, points + j * d, FEW, NULL, NULL, want));
            assert_all_near(got + j, want, FEW, 1e-14 * scale_of(curve));
        }
    }
}

static size_t crossing_count(const spl_curve *curve, const spl_curve *other)
{
    spl_intersections *found;
    spl_intersect_options options = {.tolerance = 1e-12};
    assert_ok(spl_curve_intersect(context, curve, other, &options, &found));
    size_t count = found->count;
    spl_intersections_destroy(found);
    return count;
}

static void crossings_are_those_of_all_parts(void **state)
{
    (void)state;
    enum { PARTS = 40 };
    for (size_t round = 0; round < 2 * DRAWING_COUNT; round++) {
        struct placement placement = random_placement(2 + round / DRAWING_COUNT, 1, 1);
        const spl_curve *curve = draw(round % DRAWING_COUNT, PARTS * PART_SPANS, 1, &placement);
        for (size_t c = 0; c < placement.dimension; c++)
            placement.origin[c] += 0.0103 * placement.axes[0][c] + 0.0071 * placement.axes[1][c];
        const spl_curve *other = draw(round % DRAWING_COUNT, 370, 1.01, &placement);
        size_t want = 0;
        for (size_t i = 0; i < PARTS; i++)
            want += crossing_count(part_of(curve, i), other);
        assert_true(want > 0);
        assert_int_equal(crossing_count(curve, other), want);
    }
}

static void distances_are_the_least_of_all_parts(void **state)
{
    (void)state;
    enum { PARTS = 60 };
    for (size_t round = 0; round < 2 * DRAWING_COUNT; round++) {
        size_t d = 2 + round / DRAWING_COUNT;
        struct placement placement = random_placement(d, 1, 1);
        const spl_curve *curve = draw(round % DRAWING_COUNT, PARTS * PART_SPANS, 1, &placement);
        placement.origin[d - 1] += 1e-5;
        const spl_curve *other =
            draw(round % DRAWING_COUNT, PARTS * PART_SPANS, 1.0003, &placement);
        double got, want = INFINITY, to_part;
        assert_ok(spl_curve_distance(context, curve, other, NULL, NULL, &got));
        for (size_t i = 0; i < PARTS; i++) {
            assert_ok(spl_curve_distance(context, part_of(curve, i), other, NULL, NULL, &to_part));
            want = fmin(want, to_part);
        }
        assert_near(got, want, 2e-9);
    }
}

/* The work that is charged to search a drawing for crossings, and to project a point a span. */
static size_t work_for(enum drawing drawing, size_t span_count, const struct placement *placement)
{
    const spl_curve *curve = draw(drawing, span_count, 1, placement);
    const double *points = sample_evenly(curve, 0.3, end_of(curve) - 0.4, span_count, 0);
    start_counting_work();
    assert_in_range(crossing_count(curve, NULL), 0, span_count / 10);
    assert_ok(spl_curve_project(context, curve, points, span_count, NULL, NULL, NULL));
    return counted_work();
}

static void work_grows_with_the_spans(void **state)
{
    (void)state;
    for (size_t d = 2; d <= 3; d++) {
        struct placement placement = random_placement(d, 1, 1);
        for (enum drawing drawing = ZIGZAG; drawing <= SPIRAL; drawing++)
            assert_in_range(work_for(drawing, 4000, &placement), 0,
                            16 * work_for(drawing, 400, &placement));
    }
}

/* At this tilt a spiral is first cut into parts whose boxes share many of its points. */
static void a_point_in_two_boxes_tries_the_nearer_first(void **state)
{
    (void)state;
    struct placement placement = {
        .dimension = 3,
        .axes = {{-0.628074731052394, -0.717927548530405, 0.300170230493608},
                 {-0.778153026218791, 0.57946462554983, -0.242277971600665}},
        .origin = {0.672335646959879, 0.992791137091832, 0.622794202354611}};
    assert_in_range(work_for(SPIRAL, 4000, &placement), 0, 16 * work_for(SPIRAL, 400, &placement));
}

static size_t work_among_laps(size_t span_count, const struct placement *placement)
{
    const spl_curve *curve = draw(LAPS, span_count, 1, placement);
    const double *points = points_near(curve, span_count, 2, 0.001);
    start_counting_work();
    assert_ok(spl_curve_project(context, curve, points, span_count, NULL, NULL, NULL));
    return counted_work();
}

/* Four times the points among four times the laps would take the tree alone 16 times the work. */
static void work_among_laps_grows_with_their_root(void **state)
{
    (void)state;
    struct placement placement = random_placement(2, 1, 1);
    assert_in_range(work_among_laps(16000, &placement), 0, 10 * work_among_laps(4000, &placement));
}

static size_t work_beside_copy(double gap, const struct placement *placement)
{
    const spl_curve *curve = draw(SPIRAL, 200, 1, placement);
    const spl_curve *copy = draw(SPIRAL, 200, 1 + gap, placement);
    start_counting_work();
    assert_ok(spl_curve_distance(context, curve, copy, NULL, NULL, NULL));
    assert_int_equal(crossing_count(curve, copy), 0);
    return counted_work();
}

static void a_nearer_copy_takes_no_more_work(void **state)
{
    (void)state;
    struct placement placement = random_placement(2, 1, 1);
    assert_in_range(work_beside_copy(1e-7, &placement), 0, 2 * work_beside_copy(1e-4, &placement));
}

static spl_status intersect_itself(spl_context *own, const void *curve)
{
    spl_intersections *found;
    spl_status status = spl_curve_intersect(own, curve, NULL, NULL, &found);
    spl_intersections_destroy(found);
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    struct placement placement = random_placement(2, 1, 1);
    assert_survives_refusals(intersect_itself, draw(ZIGZAG, 200, 1, &placement));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(projections_are_the_nearest_of_all_parts),
        TEST(groups_find_what_the_tree_does),
        TEST(crossings_are_those_of_all_parts),
        TEST(distances_are_the_least_of_all_parts),
        TEST(work_grows_with_the_spans),
        TEST(a_point_in_two_boxes_tries_the_nearer_first),
        TEST(work_among_laps_grows_with_their_root),
        TEST(a_nearer_copy_takes_no_more_work),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
