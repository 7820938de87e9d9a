/* An offset stays within its max_error and the tolerance, and joins its corners as asked. */
#include "support/derived.h"

static const double PI = 3.14159265358979323846;

/* Each spline of an offset has the parameters of its own stretch of the curve. */
static const spl_curve *offset(const spl_curve *curve, double tolerance, spl_offset_options options)
{
    spl_curve *result;
    double error;
    keep(spl_curve_offset(context, curve, tolerance, &options, &result, &error), &result);
    size_t count;
    const spl_curve *const *segments = spl_curve_segments(result, &count);
    const double *vector = options.vector ? options.vector : NUMBERS(0, 0, options.distance);
    for (size_t i = 0; i < count; i++)
        if (spl_curve_type(segments[i]) == SPL_BSPLINE &&
            !spl_space_weights(spl_curve_space(segments[i])))
            assert_true(sampled_error(segments[i], curve, vector) <= error + 1e-9 * tolerance);
    assert_true(error <= tolerance);
    return result;
}

static void offsets_keep_their_promise(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < KIND_COUNT; kind++) {
        offset(random_curve(kind, 2), 1e-3,
               (spl_offset_options){.distance = random_between(-2, 2)});
        offset(random_curve(kind, 3), 1e-3,
               (spl_offset_options){.vector = random_numbers(3, -1, 1)});
    }
    const spl_curve *loop =
        make_bspline((spl_bspline_def){3, 2, 4, NUMBERS(0, 0, 4, 0, 4, 3, 0, 3), .periodic = true});
    assert_true(is_periodic(offset(loop, 1e-6, (spl_offset_options){.distance = -1})));
}

static const spl_curve *bezier(size_t count, const double *points)
{
    return make_bezier((spl_bezier_def){2, count, points, .alpha = 0});
}

static size_t segment_count(const spl_curve *curve)
{
    size_t count;
    spl_curve_segments(curve, &count);
    return count;
}

static void offsets_pass_where_the_curve_stops(void **state)
{
    (void)state;
    spl_offset_options left = {.distance = 1}, right = {.distance = -1};
    const spl_curve *result = offset(bezier(4, NUMBERS(0, 0, 0, 0, 6, 8, 16, 8)), 1e-4, left);
    assert_all_near(sample_at(result, 0, 0), NUMBERS(-0.8, 0.6), 2, 1e-15);
    /* (s³, s⁴) stops at s = 0 and goes straight on. */
    assert_int_equal(
        segment_count(offset(bezier(5, NUMBERS(-1, 1, 0.5, -1, 0, 1, -0.5, -1, 1, 1)), 1e-3, left)),
        1);

    /* A cusp's cap is on the side that lies outside its two branches. */
    const spl_curve *cusp = bezier(4, NUMBERS(0, 0, 10, 10, 0, 10, 10, 0));
    assert_all_near(sample_at(offset(cusp, 1e-4, left), 1, 0), NUMBERS(5, 8.5), 2, 1e-12);
    assert_all_near(sample_at(offset(cusp, 1e-4, right), 1, 0), NUMBERS(5, 7.5), 2, 1e-12);
}

static void corners_are_joined_as_asked(void **state)
{
    (void)state;
    const spl_curve *square = make_bspline(
        (spl_bspline_def){1, 2, 5, NUMBERS(0, 0, 2, 0, 2, 2, 0, 2, 0, 0), .domain = NUMBERS(0, 4)});
    const struct {
        spl_offset_options options;
        size_t segments;
        double at, reach; /* Where the first join is farthest out along the diagonal. */
    } cases[] = {{{.distance = -1}, 8, 1.5, cos(PI / 4)},
                 {{.distance = -1, .join = SPL_CORNER_BEVEL}, 8, 1.5, 0.5},
                 {{.distance = -1, .join = SPL_CORNER_MITER}, 12, 2, 1},
                 {{.distance = -1, .join = SPL_CORNER_MITER, .miter_limit = 1.4}, 8, 1.5, 0.5},
                 {{.distance = 0.5, .join = SPL_CORNER_MITER}, 8, 1.5, -0.25}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const spl_curve *result = offset(square, 1e-9, cases[i].options);
        assert_int_equal(segment_count(result), cases[i].segments);
        assert_all_near(sample_at(result, cases[i].at, 0),
                        NUMBERS(2 + cases[i].reach, -cases[i].reach), 2, 1e-14);
        assert_all_near(sample_at(result, (double)cases[i].segments, 0), sample_at(result, 0, 0), 2,
                        0);
    }
}

static void an_offset_warns_only_if_it_turns_back(void **state)
{
    (void)state;
    /* Its least radius of curvature is 1/2, away from the middle of its domain. */
    const spl_curve *parabola = bezier(3, NUMBERS(-1, 1, 0.35, -1.7, 1.7, 2.89));
    const double distances[] = {-3, 0.4999, 0.5001, 3};
    for (size_t i = 0; i < COUNT(distances); i++) {
        spl_curve *result;
        keep(spl_curve_offset(context, parabola, 1e-3,
                              &(spl_offset_options){.distance = distances[i]}, &result, NULL),
             &result);
        assert_int_equal(spl_context_warning(context, 0) != NULL, distances[i] > 0.5);
    }
}

static spl_status try_offset(spl_context *own, const void *curve)
{
    spl_curve *result = NULL;
    spl_status status =
        spl_curve_offset(own, curve, 0.1, &(spl_offset_options){.distance = 0.2}, &result, NULL);
    spl_curve_destroy(result);
    return status;
}

/* Such a weight leaves thousands of tiny pieces at the middle point. */
static void a_heap_of_pieces_is_not_searched_for_loops(void **state)
{
    (void)state;
    const spl_curve *curve = make_bezier((spl_bezier_def){
        2, 3, NUMBERS(2, 0, 1, 3, 2, 1), .weights = NUMBERS(1, 1e175, 1), .domain = NUMBERS(0, 5)});
    spl_offset_options options = {.distance = 2.25};
    spl_curve *result;
    double error;
    start_counting_work();
    keep(spl_curve_offset(context, curve, 0.01, &options, &result, &error), &result);
    assert_in_range(counted_work(), 0, 100000000);
    assert_true(error <= 0.01);
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    assert_survives_refusals(try_offset, random_curve(RATIONAL_PERIODIC, 2));
    assert_survives_refusals(try_offset, random_curve(COMPOSITE, 2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(offsets_keep_their_promise),
        TEST(offsets_pass_where_the_curve_stops),
        TEST(corners_are_joined_as_asked),
        TEST(an_offset_warns_only_if_it_turns_back),
        TEST(a_heap_of_pieces_is_not_searched_for_loops),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
