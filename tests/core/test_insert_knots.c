/* Knot insertion. test_refine.c has the laws that it shares with the other refinements. */
#include "base/search.h"
#include "support/random.h"

static const double ARC[] = {1, 0, 1, 1, 0, 1};

static void points_that_do_not_move_stay_exact(void **state)
{
    (void)state;
    spl_bspline_def def = random_bspline(3, 20, 1, true, 1);
    def.weights = random_numbers(def.point_count, 0.3, 3);
    spl_curve *result;
    keep(spl_curve_insert_knots(context, make_bspline(def), NUMBERS(def.knots[0] + 0.1), 1, NULL,
                                &result),
         &result);
    size_t count;
    const double *points = spl_curve_points(result, &count);
    assert_near(points[0], def.points[0], 0);
    assert_all_near(points + 4, def.points + 3, def.point_count - 3, 0);
}

static void knots_snap_and_have_a_highest_multiplicity(void **state)
{
    (void)state;
    const spl_curve *curve = make_bspline((spl_bspline_def){1, 2, 3, .points = ARC});
    spl_curve *result;
    size_t count;
    keep(spl_curve_insert_knots(context, curve, NUMBERS(0.5 + 1e-14), 1, NULL, &result), &result);
    assert_all_near(spl_space_knots(spl_curve_space(result), &count), NUMBERS(0, 0, 0.5, 0.5, 1, 1),
                    6, 0);
    assert_fails(spl_curve_insert_knots(context, curve, NUMBERS(0.5, 0.5), 2, NULL, &result),
                 SPL_INVALID, "multiplicity", "knots");
    assert_null(result);
    assert_fails(spl_curve_insert_knots(context, curve, NUMBERS(1), 1, NULL, &result), SPL_INVALID,
                 "multiplicity", "knots");
}

/* Knots that rise and are all new take a short cut, which falling ones cannot. */
static void the_order_of_the_knots_changes_no_bit(void **state)
{
    (void)state;
    for (size_t round = 0; round < 40; round++) {
        size_t d = 1 + round % 4, count = random_whole(2, 400);
        const spl_curve *curve =
            make_bspline(random_bspline(random_whole(1, 4), random_whole(1, 600), 2, round % 3, d));
        double *rising = test_memory(count, sizeof *rising),
               *falling = test_memory(count, sizeof *falling);
        for (size_t i = 0; i < count; i++)
            rising[i] = random_parameter(curve);
        size_t break_count;
        const double *breaks = spl_curve_breaks(curve, &break_count);
        if (round % 5 == 0 && break_count > 2 && spl_space_degree(spl_curve_space(curve)) > 1)
            rising[0] = nextafter(breaks[1], INFINITY);
        assert_true(spl_sort(context, rising, count));
        for (size_t i = 0; i < count; i++)
            falling[i] = rising[count - 1 - i];
        spl_curve *quick, *plain;
        keep(spl_curve_insert_knots(context, curve, rising, count, NULL, &quick), &quick);
        keep(spl_curve_insert_knots(context, curve, falling, count, NULL, &plain), &plain);
        assert_int_equal(span_count(quick), span_count(plain));
        size_t size;
        const double *points = spl_curve_points(plain, &size);
        assert_all_near(spl_curve_points(quick, &size), points, size * d, 0);
        double t = random_parameter(curve);
        assert_all_near(sample_at(quick, t, 0), sample_at(curve, t, 0), d, 1e-13);
    }
}

/* The knots crowd into few spans or lie far apart, and take in both ends of an unclamped domain. */
static void many_knots_at_once_give_the_bits_of_one_at_a_time(void **state)
{
    (void)state;
    for (size_t round = 0; round < 24; round++) {
        size_t d = 1 + round % 3, count = random_whole(3, 70);
        const spl_curve *curve =
            make_bspline(random_bspline(2 + round / 8, round % 2 ? 3 : 400, 1, false, d));
        double *knots = test_memory(count, sizeof *knots);
        spl_curve_domain(curve, knots);
        for (size_t i = 2; i < count; i++)
            knots[i] = random_parameter(curve);
        assert_true(spl_sort(context, knots, count));
        spl_curve *together, *singly = NULL;
        keep(spl_curve_insert_knots(context, curve, knots, count, NULL, &together), &together);
        for (size_t i = 0; i < count; i++)
            keep(spl_curve_insert_knots(context, i ? singly : curve, knots + i, 1, NULL, &singly),
                 &singly);
        size_t size;
        const double *points = spl_curve_points(singly, &size);
        assert_all_near(spl_curve_points(together, &size), points, size * d, 0);
        for (size_t i = 0; i < count; i++)
            assert_all_near(sample_at(together, knots[i], 0), sample_at(curve, knots[i], 0), d,
                            1e-13);
    }
}

static void points_whose_difference_overflows_are_refused(void **state)
{
    (void)state;
    const spl_curve *curve = make_bspline((spl_bspline_def){1, 1, 2, NUMBERS(-1e308, 1e308)});
    spl_curve *result;
    assert_int_equal(spl_curve_insert_knots(context, curve, NUMBERS(0.5), 1, NULL, &result),
                     SPL_OVERFLOW);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(points_that_do_not_move_stay_exact),
        TEST(knots_snap_and_have_a_highest_multiplicity),
        TEST(the_order_of_the_knots_changes_no_bit),
        TEST(many_knots_at_once_give_the_bits_of_one_at_a_time),
        TEST(points_whose_difference_overflows_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
