/* The least distance between two curves is the global one, and parallel curves take little work. */
#include "support/shapes.h"

/* Checks that the points are on the curves and that far apart, and gives the distance. */
static double least_distance(const spl_curve *a, const spl_curve *b)
{
    size_t d = spl_curve_dimension(a);
    double t[2], points[2 * SPL_MAX_DIMENSION], distance;
    assert_ok(spl_curve_distance(context, a, b, t, points, &distance));
    double scale = fmax(scale_of(a), scale_of(b));
    assert_all_near(points, sample_at(a, t[0], 0), d, 1e-10 * scale);
    assert_all_near(points + d, sample_at(b, t[1], 0), d, 1e-10 * scale);
    assert_near(distance, distance_between(points, points + d, d), 1e-14 * scale);
    return distance;
}

static void assert_distance(const spl_curve *a, const spl_curve *b, double want)
{
    double tolerance = 1e-9 * fmax(scale_of(a), scale_of(b));
    assert_near(least_distance(a, b), want, tolerance);
    assert_near(least_distance(b, a), want, tolerance);
}

/* The least distance from samples of a to all of b, taken ever more closely around the best. */
static double least_seen(const spl_curve *a, const spl_curve *b)
{
    enum { SAMPLES = 300 };
    double from = start_of(a), to = end_of(a), distances[SAMPLES], least = INFINITY;
    for (size_t round = 0; round < 4; round++) {
        const double *points = sample_evenly(a, from, to, SAMPLES, 0);
        assert_ok(spl_curve_project(context, b, points, SAMPLES, NULL, NULL, distances));
        size_t best = 0;
        for (size_t j = 1; j < SAMPLES; j++)
            if (distances[j] < distances[best])
                best = j;
        least = fmin(least, distances[best]);
        double step = (to - from) / (SAMPLES - 1), t = from + step * (double)best;
        from = fmax(t - step, start_of(a));
        to = fmin(t + step, end_of(a));
    }
    return least;
}

/* The image under a matrix of `dimension` rows, each with a constant at its end. */
static const spl_curve *mapped(const spl_curve *curve, const double *matrix)
{
    size_t d = spl_curve_dimension(curve);
    spl_curve *result;
    return keep(spl_curve_transform(context, curve, matrix, d, d + 1, &result), &result);
}

static void no_two_points_are_nearer(void **state)
{
    (void)state;
    for (size_t round = 0; round < 5 * KIND_COUNT; round++) {
        size_t d = 1 + round / KIND_COUNT;
        const spl_curve *a = random_curve(random_whole(0, KIND_COUNT - 1), d);
        const spl_curve *b = random_curve(round % KIND_COUNT, d);
        if (d == 2)
            b = mapped(b, NUMBERS(1, 0, random_between(5, 20), 0, 1, 0));
        assert_true(least_distance(a, b) <= fmin(least_seen(a, b), least_seen(b, a)) + 1e-8);
    }
}

/* The unit circle, with its two coordinates on these axes of a space of more dimensions. */
static const spl_curve *circle_in(size_t dimension, size_t x_axis, size_t y_axis)
{
    static const double CORNERS[] = {1, 1, 0, -1, -1, -1, 0, 1, 1};
    double *points = test_memory(9 * dimension, sizeof(double)), weights[9];
    for (size_t i = 0; i < 9; i++) {
        points[i * dimension + x_axis] = CORNERS[i];
        points[i * dimension + y_axis] = CORNERS[(i + 6) % 8];
        weights[i] = i % 2 ? sqrt(0.5) : 1;
    }
    return make_bspline((spl_bspline_def){.degree = 2,
                                          .dimension = dimension,
                                          .point_count = 9,
                                          .points = points,
                                          .weights = weights,
                                          .weight_count = 9,
                                          .knot_count = 12,
                                          .knots = NUMBERS(0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4)});
}

static void closed_forms(void **state)
{
    (void)state;
    assert_distance(circle_of(0, 0, 1, 1), circle_of(3, 4, 2, 2), 2);
    assert_distance(circle_of(0, 0, 5, 0), circle_of(6e-7, 8e-7, 2, 1), 3 - 1e-6);
    assert_distance(circle_of(0, 0, 2, 0), circle_of(0.6, 0.8, 1, 0), 0);
    assert_distance(cusp_curve(), circle_of(5, 10, 1, 1), 1.5);
    assert_distance(POLYLINE_OF(1, 1, 1, 1), POLYLINE_OF(4, 5, 4, 5), 5);
    assert_distance(POLYLINE_OF(0, 0, 9, 0), BEZIER_OF(NUMBERS(1, 1e-3, 1e3), 0, 1, 4, 1, 9, 1), 1);
    assert_distance(POLYLINE_OF(0, 1e-7, 1, -1e-7), POLYLINE_OF(-3, 0, 2, 0), 0);
    assert_distance(polyline_of(3, COUNTED(-1, 0, 0, 3, 0, 0)),
                    polyline_of(3, COUNTED(0, -2, 2, 0, 5, 2)), 2);
    assert_distance(circle_of(0, 0, 1e-30, 0), circle_of(3e-30, 4e-30, 2e-30, 0), 2e-30);
    assert_distance(circle_of(0, 0, 1e30, 0), circle_of(3e30, 4e30, 2e30, 0), 2e30);
    assert_near(least_distance(circle_of(1e9, 1e9, 1, 0), circle_of(1e9 + 3, 1e9 + 4, 2, 0)), 2,
                1e-6);

    double distance;
    const spl_curve *beside_jump = POLYLINE_OF(1.25, 0, 1.25, -1);
    assert_ok(spl_curve_distance(context, jump_curve(), beside_jump, NULL, NULL, &distance));
    assert_near(distance, 0.25, 1e-15);
    assert_fails(spl_curve_distance(context, cusp_curve(), circle_in(3, 0, 1), NULL, NULL, NULL),
                 SPL_INVALID, "dimension", "curves");
}

static void a_clear_minimum_is_placed_to_rounding(void **state)
{
    (void)state;
    double points[4];
    assert_ok(spl_curve_distance(context, circle_of(0, 0, 1, 0.3), circle_of(3, 4, 2, 2), NULL,
                                 points, NULL));
    assert_all_near(points, NUMBERS(0.6, 0.8, 1.8, 2.4), 4, 1e-13);
}

/* The work that is charged for a distance. */
static size_t work_for(const spl_curve *a, const spl_curve *b)
{
    start_counting_work();
    assert_ok(spl_curve_distance(context, a, b, NULL, NULL, NULL));
    return counted_work();
}

/* Bounds from chords alone would need hundreds of times this work. */
static void assert_parallel(const spl_curve *a, const spl_curve *b, double want)
{
    assert_distance(a, b, want);
    assert_in_range(work_for(a, b), 0, 1000000);
}

static void parallel_curves_take_little_work(void **state)
{
    (void)state;
    assert_parallel(circle_of(0, 0, 5, 0), circle_of(0, 0, 2, 1), 3);
    assert_parallel(circle_of(0, 0, 1, 0), circle_of(0, 0, 1 + 1e-8, 1), 1e-8);
    assert_parallel(circle_of(0, 0, 1, 0), circle_of(0, 0, 1e-7, 1), 1 - 1e-7);
    assert_parallel(circle_of(1, 1, 2, 0), POLYLINE_OF(1, 1, 1, 1), 2);
    const spl_curve *hoop = circle_in(3, 0, 1);
    assert_parallel(hoop, polyline_of(3, COUNTED(0, 0, -1, 0, 0, 2)), 1);
    assert_parallel(hoop, polyline_of(3, COUNTED(0, 0, 1, 0, 0, 2)), sqrt(2));
    assert_parallel(hoop, mapped(hoop, NUMBERS(2.4, -3.2, 0, 0, 3.2, 2.4, 0, 0, 0, 0, 1, 4)), 5);
    assert_parallel(circle_in(4, 0, 1), circle_in(4, 2, 3), sqrt(2));

    const spl_curve *arch = BEZIER_OF(NULL, 0, 0, 1, 2, 3, 2, 4, 0);
    spl_curve *offset;
    keep(spl_curve_offset(context, arch, 1e-10, &(spl_offset_options){.distance = 0.5}, &offset,
                          NULL),
         &offset);
    assert_distance(arch, offset, 0.5);
    assert_in_range(work_for(arch, offset), 0, 10000000);
}

static void work_grows_with_the_spans(void **state)
{
    (void)state;
    const spl_curve *outer = circle_of(0, 0, 5, 0), *inner = circle_of(0, 0, 2, 1);
    size_t few = work_for(refined(outer, 5), refined(inner, 5));
    assert_in_range(work_for(refined(outer, 9), refined(inner, 9)), 0, 24 * few);
}

static spl_status try_distance(spl_context *own, const void *input)
{
    const spl_curve *const *curves = input;
    return spl_curve_distance(own, curves[0], curves[1], NULL, NULL, NULL);
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < KIND_COUNT; kind += 3) {
        const spl_curve *curves[] = {random_curve(kind, 3), random_curve(POLYLINE + kind / 3, 3)};
        assert_survives_refusals(try_distance, curves);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(no_two_points_are_nearer),
        TEST(closed_forms),
        TEST(a_clear_minimum_is_placed_to_rounding),
        TEST(parallel_curves_take_little_work),
        TEST(work_grows_with_the_spans),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
