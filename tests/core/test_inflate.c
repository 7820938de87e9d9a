/* An inflated region is all within the distance of it, or all that lies so deep inside. */
#include <string.h>

#include "support/pens.h"
#include "support/svg.h"

enum { PROBES = 160 };

static const char ELL[] = "M0 0H6V3H3V6H0Z";

static spl_region_def region_of(const spl_curve *const *curves, size_t count)
{
    return (spl_region_def){count, curves, .fill_rule = SPL_FILL_EVENODD, .close = true};
}

static const spl_region *inflate(spl_region_def region, double distance,
                                 spl_inflate_options options)
{
    spl_region *result;
    return keep_drawn(spl_region_inflate(context, &region, distance, &options, &result), &result);
}

static const spl_region *normal_form(spl_region_def region)
{
    spl_region *result;
    return keep_drawn(spl_region_boolean(context, &region, 1, NULL, &result), &result);
}

static void assert_moves_by(const spl_curve *curve, double distance, double tolerance)
{
    const spl_region *before = normal_form(region_of(&curve, 1));
    const spl_region *after =
        inflate(region_of(&curve, 1), distance, (spl_inflate_options){.tolerance = tolerance});
    assert_true(after->max_error <= tolerance);
    assert_keeps_distance(after, before->curves, before->curve_count, fabs(distance), tolerance);
    const double *probes = probes_around(&curve, 1, fabs(distance), 4 * tolerance, PROBES);
    const double *away = signed_distances(before, probes, PROBES);
    const double *outside = signed_distances(after, probes, PROBES);
    for (size_t i = 0; i < PROBES; i++)
        if (fabs(away[i] - distance) > tolerance)
            assert_int_equal(outside[i] < 0, away[i] < distance);
}

static void round_joins_move_the_boundary_by_the_distance(void **state)
{
    (void)state;
    for (size_t i = 0; i < KIND_COUNT + HARD_CURVE_COUNT; i++) {
        const spl_curve *curve =
            i < KIND_COUNT ? random_curve((curve_kind)i, 2) : hard_curve(i - KIND_COUNT);
        assert_moves_by(curve, pow(10, random_between(-1.5, 1)), 1e-3);
        assert_moves_by(curve, -pow(10, random_between(-1.5, 0.3)), 1e-3);
    }
}

/* A traced outline, whose points are off a circle by up to `noise`, along it as well. */
static const spl_curve *rough_circle(size_t count, double noise)
{
    double *points = random_numbers(2 * count + 2, -noise, noise);
    for (size_t i = 0; i < count; i++) {
        points[2 * i] += cos(2 * PI * (double)i / (double)count);
        points[2 * i + 1] += sin(2 * PI * (double)i / (double)count);
    }
    memcpy(points + 2 * count, points, 2 * sizeof *points);
    return polyline_of(2, points, 2 * count + 2);
}

static void notches_that_the_offset_passes_over_change_nothing(void **state)
{
    (void)state;
    for (size_t round = 0; round < 12; round++) {
        const spl_curve *curve =
            rough_circle(random_whole(20, 200), pow(10, random_between(-2.5, -0.5)));
        assert_moves_by(curve, pow(10, random_between(-1, 1)), 1e-6);
        assert_moves_by(curve, -random_between(0.1, 1.1), 1e-6);
    }
}

static size_t work_to_inflate(size_t count, double distance)
{
    const spl_curve *curve = rough_circle(count, 2 / (double)count);
    start_counting_work();
    inflate(region_of(&curve, 1), distance, (spl_inflate_options){0});
    return counted_work();
}

static void noise_costs_linear_work(void **state)
{
    (void)state;
    assert_in_range(work_to_inflate(5000, 0.2), 0, 15 * work_to_inflate(500, 0.2));
    assert_in_range(work_to_inflate(5000, -0.2), 0, 15 * work_to_inflate(500, -0.2));
}

static void inflating_works_at_any_scale(void **state)
{
    (void)state;
    const spl_curve *curve = random_curve(RATIONAL_PERIODIC, 2);
    for (double factor = 1e-30; factor < 1e31; factor *= 1e60)
        assert_moves_by(scaled_and_shifted(curve, factor, 0), -0.3 * factor, 1e-3 * factor);
    assert_moves_by(scaled_and_shifted(curve, 1, 1e7), 1, 1e-4);
    assert_moves_by(curve, 1e6, 1e-2);
    for (spl_corner join = SPL_CORNER_ROUND; join <= SPL_CORNER_MITER; join++) {
        spl_inflate_options options = {.join = join};
        const spl_curve *square = curve_of_path("M0 0H1V1H0Z");
        assert_int_equal(inflate(region_of(&square, 1), -1e300, options)->curve_count, 0);
        double area = inflate(region_of(&square, 1), 1e30, options)->area;
        assert_near(area / 1e60, NUMBERS(PI, 2, 4)[join], 1e-9);
        assert_near(inflate(region_of(&square, 1), 1e-300, options)->area, 1, 1e-4);
    }
}

/* The normal form keeps a loop that is smaller than its tolerance. */
static void a_tiny_loop_turns_nothing_inside_out(void **state)
{
    (void)state;
    for (double by = 1e-2; by > 1e-9; by /= 10) {
        const spl_curve *parts[] = {BEZIER_OF(NULL, 0, 0, 6 + by, 6, -by, 6, 6, 0),
                                    POLYLINE_OF(6, 0, 7, 7, -1, 7, 0, 0)};
        assert_moves_by(parts[0], 0.5, 1e-3);
        assert_moves_by(make_composite(parts, 2, 0), -0.5, 1e-3);
    }
}

static void lines_and_arcs_are_exact(void **state)
{
    (void)state;
    static const struct {
        const char *data;
        double distance;
        spl_corner join;
        double area;
        size_t lines;
    } cases[] = {
        {ELL, 0, SPL_CORNER_ROUND, 27, 6},
        {ELL, 1, SPL_CORNER_ROUND, 50 + 1.25 * PI, 6},
        {ELL, 1, SPL_CORNER_MITER, 55, 6},
        {ELL, 1, SPL_CORNER_BEVEL, 52.5, 11},
        {ELL, -1, SPL_CORNER_ROUND, 8 - PI / 4, 6},
        {ELL, -1, SPL_CORNER_MITER, 7, 6},
        {ELL, -1, SPL_CORNER_BEVEL, 7.5, 7},
        {"M0 0H4A2 2 0 0 1 4 4H0A2 2 0 0 1 0 0", 1, SPL_CORNER_MITER, 24 + 9 * PI, 2},
        {"M1 0H5A1 1 0 0 1 6 1V6H0V1A1 1 0 0 1 1 0", -2, SPL_CORNER_ROUND, 4, 4},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const spl_curve *curve = curve_of_path(cases[i].data);
        const spl_region *region = inflate(region_of(&curve, 1), cases[i].distance,
                                           (spl_inflate_options){.join = cases[i].join});
        assert_near(region->area, cases[i].area, 1e-11);
        assert_int_equal(spans_of_degree(region, 1), cases[i].lines);
        assert_int_equal(spans_of_degree(region, 3), 0);
    }
}

/* Steiner's formula gives the area. */
static void an_ellipse_takes_few_cubics(void **state)
{
    (void)state;
    const spl_curve *ellipse = curve_of_path("M4 0A4 2 0 0 1 -4 0A4 2 0 0 1 4 0");
    double length = length_between(ellipse, start_of(ellipse), end_of(ellipse));
    const spl_region *region = inflate(region_of(&ellipse, 1), 1, (spl_inflate_options){0});
    assert_near(region->area, 8 * PI + length + PI, region->length * region->max_error);
    assert_keeps_distance(region, &ellipse, 1, 1, region->max_error);
    assert_in_range(spans_of_degree(region, 3), 4, 12);
}

static bool vanishes(const spl_curve *const *curves, size_t count, double distance, spl_corner join)
{
    inflate(region_of(curves, count), distance, (spl_inflate_options){.join = join});
    const spl_error *warning = spl_context_warning(context, 0);
    return warning && strcmp(warning->code, "vanished") == 0;
}

static void a_warning_says_what_has_vanished(void **state)
{
    (void)state;
    const spl_curve *rings[] = {circle_of(0, 0, 20, 0), circle_of(0, 0, 19, 1),
                                circle_of(0, 0, 10, 2), circle_of(0, 0, 2, 3)};
    /* A neck parts as a speck goes, and a bay closes as a pinhole does, so the counts stay. */
    const spl_curve *dumbbell[] = {curve_of_path("M0 0H4V1.5H8V0H12V4H8V2.5H4V4H0Z"),
                                   circle_of(6, 0.5, 0.5, 0)};
    const spl_curve *bay[] = {curve_of_path("M0 0H8V3.5H7V1H1V7H7V4.5H8V8H0Z"),
                              circle_of(0.5, 4, 0.25, 0)};
    for (spl_corner join = SPL_CORNER_ROUND; join <= SPL_CORNER_MITER; join++) {
        assert_false(vanishes(rings, 4, 1.9, join));
        assert_true(vanishes(rings, 4, 2, join));
        assert_false(vanishes(rings, 4, -0.4, join));
        assert_true(vanishes(rings, 4, -0.6, join));
        assert_false(vanishes(rings, 4, 1e-9, join));
        assert_false(vanishes(dumbbell, 1, -1, join));
        assert_true(vanishes(dumbbell, 2, -1, join));
        assert_false(vanishes(bay, 1, 1, join));
        assert_true(vanishes(bay, 2, 1, join));
    }
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    const spl_curve *hook = POLYLINE_OF(0, 0, 1, 0, 1, 1);
    spl_region_def region = {.curve_count = 1, .curves = &hook};
    spl_region *result;
    assert_fails(spl_region_inflate(context, &region, 1, NULL, &result), SPL_INVALID, "not-closed",
                 "curves");
    region.close = true;
    assert_fails(spl_region_inflate(context, &region, NAN, NULL, &result), SPL_INVALID,
                 "not-finite", "distance");
    spl_inflate_options options = {.miter_limit = 0.5};
    assert_fails(spl_region_inflate(context, &region, 1, &options, &result), SPL_INVALID,
                 "out-of-range", "miter_limit");
}

static spl_status try_inflate(spl_context *own, const void *curves)
{
    spl_region_def region = region_of(curves, 2);
    spl_region *result = NULL;
    spl_status status = spl_region_inflate(own, &region, 0.5, NULL, &result);
    spl_region_destroy(result);
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    const spl_curve *curves[] = {cusp_curve(), circle_of(5, 2, 1, 0)};
    assert_survives_refusals(try_inflate, curves);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(round_joins_move_the_boundary_by_the_distance),
        TEST(notches_that_the_offset_passes_over_change_nothing),
        TEST(noise_costs_linear_work),
        TEST(inflating_works_at_any_scale),
        TEST(a_tiny_loop_turns_nothing_inside_out),
        TEST(lines_and_arcs_are_exact),
        TEST(an_ellipse_takes_few_cubics),
        TEST(a_warning_says_what_has_vanished),
        TEST(bad_input_is_refused),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
