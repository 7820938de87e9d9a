/* Points in regions, against brute force and closed forms. */
#include "support/shapes.h"

struct answers {
    bool *inside;
    int *windings;
    double *distances;
};

static struct answers test_points(spl_region_def region, const double *points, size_t count)
{
    struct answers answers = {.inside = test_memory(count, sizeof(bool)),
                              .windings = test_memory(count, sizeof(int)),
                              .distances = test_memory(count, sizeof(double))};
    assert_ok(spl_region_contains(context, &region, points, count, NULL, answers.inside,
                                  answers.windings, answers.distances));
    return answers;
}

static spl_region_def region_of(const spl_curve *const *curves, size_t count)
{
    return (spl_region_def){.curve_count = count, .curves = curves, .close = true};
}

/* By the angles that the sides of a closed polygon subtend. */
static int winding_of(const double *corners, size_t count, const double *point)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double *p = corners + 2 * i, *q = corners + 2 * ((i + 1) % count);
        double px = p[0] - point[0], py = p[1] - point[1];
        double qx = q[0] - point[0], qy = q[1] - point[1];
        sum += atan2(px * qy - py * qx, px * qx + py * qy);
    }
    return (int)lround(sum / (2 * PI));
}

static double distance_from(const spl_curve *curve, const double *point)
{
    double distance;
    assert_ok(spl_curve_project(context, curve, point, 1, NULL, NULL, &distance));
    return distance;
}

static void every_kind_agrees_with_brute_force(void **state)
{
    (void)state;
    enum { POINTS = 60, SAMPLES = 4000 };
    for (size_t round = 0; round < 2 * KIND_COUNT; round++) {
        const spl_curve *curve = random_curve(round % KIND_COUNT, 2);
        const double *samples = sample_evenly(curve, start_of(curve), end_of(curve), SAMPLES, 0);
        const double *last = samples + 2 * (SAMPLES - 1);
        const spl_curve *line = POLYLINE_OF(last[0], last[1], samples[0], samples[1]);
        double step = 0;
        for (size_t i = 1; i < SAMPLES; i++)
            step = fmax(step, distance_between(samples + 2 * i, samples + 2 * (i - 1), 2));

        /* Half of the points are on the curve, which must not confuse the others. */
        double *points = random_numbers(2 * POINTS, -10, 10);
        for (size_t i = 0; i < POINTS; i++)
            points[i] = samples[2 * (i / 2 * 97) + i % 2];
        spl_region_def region = region_of(&curve, 1);
        region.fill_rule = round < KIND_COUNT ? SPL_FILL_NONZERO : SPL_FILL_EVENODD;
        struct answers got = test_points(region, points, POINTS);
        for (size_t i = 0; i < POINTS; i++) {
            const double *point = points + 2 * i;
            double distance = fmin(distance_from(curve, point), distance_from(line, point));
            assert_near(got.distances[i], got.inside[i] ? -distance : distance, 1e-11);
            assert_true(got.inside[i] || i >= POINTS / 2);
            if (distance <= step)
                continue;
            int winding = winding_of(samples, SAMPLES, point);
            assert_int_equal(got.windings[i], winding);
            assert_int_equal(got.inside[i], (round < KIND_COUNT ? winding : winding % 2) != 0);
        }
    }
}

static void points_level_with_corners_and_sides(void **state)
{
    (void)state;
    enum { CORNERS = 12, SIDE = 11 };
    double points[2 * SIDE * SIDE];
    for (size_t i = 0; i < SIDE * SIDE; i++) {
        size_t row = i / SIDE;
        points[2 * i] = (double)(i % SIDE) / 2;
        points[2 * i + 1] = (double)row / 2;
    }
    for (size_t round = 0; round < 100; round++) {
        double corners[2 * CORNERS];
        for (size_t i = 0; i < 2 * CORNERS; i++)
            corners[i] = (double)random_whole(0, 5);
        const spl_curve *curve = polyline_of(2, corners, 2 * CORNERS);
        spl_curve *raised;
        if (round % 2)
            curve = keep(spl_curve_elevate(context, curve, 2, &raised), &raised);
        struct answers got = test_points(region_of(&curve, 1), points, SIDE * SIDE);
        for (size_t i = 0; i < SIDE * SIDE; i++) {
            if (fabs(got.distances[i]) > 1e-9)
                assert_int_equal(got.windings[i], winding_of(corners, CORNERS, points + 2 * i));
            else
                assert_true(got.inside[i]);
        }
    }
}

/* The distance from the cusp comes out well above rounding, though the point is on the curve. */
static void a_point_on_a_cusp_spoils_no_other(void **state)
{
    (void)state;
    enum { POINTS = 200 };
    const spl_curve *curve =
        make_bspline((spl_bspline_def){3, 2, 4, NUMBERS(0, 0, 4, 4, 0, 4, 4, 0)});
    double points[2 * POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        points[2 * i] = i % 2 ? 2 : random_between(0, 4);
        points[2 * i + 1] = i % 2 ? 3 : random_between(3.1, 4);
    }
    struct answers got = test_points(region_of(&curve, 1), points, POINTS);
    for (size_t i = 0; i < POINTS; i += 2)
        assert_int_equal(got.windings[i], 0);
}

/* They lie much closer together than their arcs sag. */
static void nested_circles_at_any_scale(void **state)
{
    (void)state;
    enum { CIRCLES = 200, POINTS = 1000 };
    static const double frames[][2] = {{1, 0}, {1e-30, 0}, {1e30, 0}, {1, 1e9}};
    for (size_t f = 0; f < COUNT(frames); f++) {
        double size = frames[f][0], centre = frames[f][1];
        const spl_curve *circles[CIRCLES];
        for (size_t i = 0; i < CIRCLES; i++)
            circles[i] = circle_of(centre, centre, size * (double)(i + 1), random_between(0, 7));
        double points[2 * POINTS];
        size_t rings[POINTS];
        for (size_t i = 0; i < POINTS; i++) {
            rings[i] = random_whole(1, CIRCLES);
            double radius = size * ((double)rings[i] + 0.25), angle = random_between(0, 7);
            points[2 * i] = centre + radius * cos(angle);
            points[2 * i + 1] = centre + radius * sin(angle);
        }
        struct answers got = test_points(region_of(circles, CIRCLES), points, POINTS);
        for (size_t i = 0; i < POINTS; i++) {
            assert_int_equal(got.windings[i], CIRCLES - rings[i]);
            assert_near(got.distances[i] / size, rings[i] < CIRCLES ? -0.25 : 0.25,
                        1e-11 + 1e-14 * centre);
        }
    }
}

/* Half of the points are on a line, so that their groups have no width. */
static void many_points_in_a_tangle(void **state)
{
    (void)state;
    enum { CORNERS = 300, POINTS = 1000 };
    const double *corners = random_numbers(2 * CORNERS, -1, 1);
    const spl_curve *tangle = polyline_of(2, corners, 2 * CORNERS);
    double points[2 * POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        points[2 * i] = random_between(-1.1, 1.1);
        points[2 * i + 1] = i % 2 ? corners[1] : random_between(-1.1, 1.1);
    }
    struct answers got = test_points(region_of(&tangle, 1), points, POINTS);
    for (size_t i = 0; i < POINTS; i++)
        assert_int_equal(got.windings[i], winding_of(corners, CORNERS, points + 2 * i));
}

static size_t work_among_circles(size_t count)
{
    const spl_curve **circles = test_memory(count, sizeof *circles);
    for (size_t i = 0; i < count; i++)
        circles[i] = circle_of(0, 0, (double)(i + 1), random_between(0, 7));
    const double *points = random_numbers(8 * count, -(double)count, (double)count);
    start_counting_work();
    test_points(region_of(circles, count), points, 4 * count);
    return counted_work();
}

/* Halving the arcs until their boxes part would take over 30 times the work. */
static void work_grows_with_the_circles(void **state)
{
    (void)state;
    assert_in_range(work_among_circles(1000), 0, 22 * work_among_circles(100));
}

static void degenerate_regions_and_far_points(void **state)
{
    (void)state;
    struct answers got = test_points(region_of(NULL, 0), NUMBERS(1, 2), 1);
    assert_true(!got.inside[0] && got.windings[0] == 0 && isinf(got.distances[0]));

    const spl_curve *dot = POLYLINE_OF(1, 1, 1, 1);
    got = test_points(region_of(&dot, 1), NUMBERS(1, 1, 4, 5, 1e300, 0), 3);
    assert_true(got.inside[0] && !got.inside[1] && !got.inside[2]);
    assert_all_near(got.distances, NUMBERS(0, 5, 1e300), 3, 0);

    const spl_curve *jump = jump_curve();
    got = test_points(region_of(&jump, 1), NUMBERS(1.5, 0.5, 0.9, 0.1, 2.1, 0.9), 3);
    assert_true(got.inside[0] && got.windings[1] == 1 && got.windings[2] == -1);
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    const spl_curve *open = POLYLINE_OF(0, 0, 1, 0, 1, 1);
    spl_region_def region = {.curve_count = 1, .curves = &open};
    assert_fails(spl_region_contains(context, &region, NUMBERS(0, 0), 1, NULL, NULL, NULL, NULL),
                 SPL_INVALID, "not-closed", "curves");
    region.close = true;
    assert_fails(spl_region_contains(context, &region, NUMBERS(0, NAN), 1, NULL, NULL, NULL, NULL),
                 SPL_INVALID, "not-finite", "points");
}

static spl_status attempt(spl_context *own, const void *input)
{
    double points[2 * 50];
    for (size_t i = 0; i < COUNT(points); i++)
        points[i] = 70 + (double)i / 100;
    return spl_region_contains(own, input, points, COUNT(points) / 2, NULL, NULL, NULL, NULL);
}

static void refusals_are_survived(void **state)
{
    (void)state;
    const spl_curve *circles[12];
    for (size_t i = 0; i < COUNT(circles); i++)
        circles[i] = circle_of(0, 0, 95 + (double)i, 0);
    spl_region_def region = region_of(circles, COUNT(circles));
    assert_survives_refusals(attempt, &region);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_kind_agrees_with_brute_force),
        TEST(points_level_with_corners_and_sides),
        TEST(a_point_on_a_cusp_spoils_no_other),
        TEST(nested_circles_at_any_scale),
        TEST(many_points_in_a_tangle),
        TEST(work_grows_with_the_circles),
        TEST(degenerate_regions_and_far_points),
        TEST(bad_input_is_refused),
        TEST(refusals_are_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
