/* Subdivision. test_refine.c has the laws that it shares with the other refinements. */
#include <string.h>

#include "support/random.h"

static void the_papers_subdivision_keeps_alpha_and_the_domain(void **state)
{
    (void)state;
    const spl_curve *curve = make_bezier((spl_bezier_def){1, 3, NUMBERS(0, 9, 0), .alpha = 2});
    spl_curve_list *parts;
    keep_list(
        spl_curve_halve(context, curve, 1, &(spl_subdivide_options){.keep_alpha = true}, &parts),
        &parts);
    size_t count;
    assert_all_near(spl_curve_points(parts->curves[0], &count), NUMBERS(0, 6, 4), 3, 1e-15);
    assert_all_near(spl_curve_points(parts->curves[1], &count), NUMBERS(4, 3, 0), 3, 1e-15);
    assert_near(spl_space_alpha(spl_curve_space(parts->curves[1])), 2, 0);
    assert_all_near(spl_curve_breaks(parts->curves[1], &count), NUMBERS(0, 1), 2, 0);
}

/* A clamped B-spline is cut part by part, and with one more knot at its end all at once. */
static void both_ways_of_cutting_give_the_same_bits(void **state)
{
    (void)state;
    for (size_t round = 0; round < 60; round++) {
        size_t degree = round % 5, d = 1 + round % 3;
        spl_bspline_def def = random_bspline(degree, random_whole(2, 30), degree + 1, true, d);
        def.weights = round % 2 ? random_numbers(def.point_count + 1, 0.3, 3) : NULL;
        const spl_curve *clamped = make_bspline(def);
        double *knots = test_memory(def.knot_count + 1, sizeof *knots);
        double *points = test_memory(def.point_count + 1, d * sizeof *points);
        memcpy(knots, def.knots, def.knot_count * sizeof *knots);
        memcpy(points, def.points, def.point_count * d * sizeof *points);
        knots[def.knot_count] = knots[def.knot_count - 1] + 1;
        def.knots = knots;
        def.points = points;
        def.knot_count++;
        def.point_count++;
        const spl_curve *unclamped = make_bspline(def);

        size_t count;
        double at[] = {spl_curve_breaks(clamped, &count)[1], random_parameter(clamped),
                       random_parameter(clamped)};
        spl_curve_list *quick, *plain;
        keep_list(spl_curve_subdivide(context, clamped, at, 3, NULL, &quick), &quick);
        keep_list(spl_curve_subdivide(context, unclamped, at, 3, NULL, &plain), &plain);
        assert_int_equal(quick->count, 4);
        for (size_t i = 0; i < 3; i++) {
            size_t plain_count;
            const double *got = spl_curve_points(quick->curves[i], &count);
            const double *wanted = spl_curve_points(plain->curves[i], &plain_count);
            assert_int_equal(count, plain_count);
            assert_all_near(got, wanted, count * d, 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_papers_subdivision_keeps_alpha_and_the_domain),
        TEST(both_ways_of_cutting_give_the_same_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
