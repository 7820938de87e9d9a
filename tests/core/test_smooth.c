/* A smoothing spline is the exact one for its λ, or is refused with the reason. */
#include <string.h>

#include "support/exact.h"
#include "support/exact_smoothing.h"
#include "support/smoothing.h"

static double largest_of(const double *values, size_t count)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, fabs(values[i]));
    return largest;
}

static void assert_exact(struct data data, spl_smooth_options options, double tolerance)
{
    spl_smoothing got = smooth(data, options);
    double *y = test_memory(data.count, sizeof *y), n = 0;
    for (size_t i = 0; i < data.count; i++) {
        y[i] = data.weights[i] > 0 ? data.y[i] : 0;
        n += data.weights[i] > 0;
    }
    spl_smoothing want = exact_smoothing(&(smoothing_problem){data.count, data.x, y, data.weights,
                                                              spl_curve_space(got.curve),
                                                              options.penalty, got.lambda});
    double scale = largest_of(want.fitted, data.count);
    assert_all_near(got.fitted, want.fitted, data.count, tolerance * scale);
    assert_near(got.df, want.df, tolerance * want.df);
    assert_near(got.rss, want.rss, tolerance * (1 + want.rss));
    assert_near(got.gcv * pow(n - want.df, 2) / n, want.rss, tolerance * (1 + want.rss));
    assert_true(got.errors || got.lambda == 0);
    for (size_t i = 0; i < data.count; i++) {
        assert_near(*exact_point(got.curve, data.x[i], 0, SPL_SIDE_RIGHT), want.fitted[i],
                    tolerance * scale);
        if (got.errors)
            assert_near(got.errors[i] / want.errors[i], 1, tolerance);
    }
}

static void each_degree_and_penalty_gives_the_exact_fit(void **state)
{
    (void)state;
    for (size_t degree = 1; degree <= 5; degree++)
        for (size_t penalty = 1; penalty <= degree; penalty++) {
            spl_smooth_options options = {.degree = degree,
                                          .penalty = penalty,
                                          .lambda = NUMBERS(exp2((double)random_whole(0, 12) - 8))};
            assert_exact(untidy_wave(9), options, 1e-10);
            options.period = NUMBERS(-1, 8);
            options.size = random_whole(1, 5);
            assert_exact(untidy_wave(9), options, 1e-10);
        }
}

static void any_lambda_gives_the_exact_fit(void **state)
{
    (void)state;
    const double lambdas[] = {0, 0x1p-70, 0x1p-30, 0x1p30, 0x1p100};
    for (size_t i = 0; i < COUNT(lambdas); i++) {
        spl_smooth_options options = {.penalty = 2, .lambda = &lambdas[i]};
        assert_exact(untidy_wave(10), options, 1e-6);
        options.size = 5;
        assert_exact(untidy_wave(10), options, 1e-9);
        options.period = NUMBERS(0, 8);
        assert_exact(untidy_wave(10), options, 1e-9);
    }
}

static void timestamps_and_uneven_gaps_cost_few_digits(void **state)
{
    (void)state;
    for (size_t round = 0; round < 3; round++) {
        spl_smooth_options options = {.penalty = 2, .lambda = NUMBERS(exp2(20.0 * round - 20))};
        struct data late = untidy_wave(10), bursts = untidy_wave(10);
        for (size_t i = 0; i < 10; i++) {
            late.x[i] += 1.7e9;
            bursts.x[i] = 4 * floor(bursts.x[i] / 3) + bursts.x[i] * 0x1p-20;
        }
        assert_exact(late, options, 1e-10);
        assert_exact(bursts, options, 1e-7);
    }
}

static void a_high_penalty_keeps_its_digits_on_uneven_gaps(void **state)
{
    (void)state;
    const size_t orders[][2] = {{3, 3}, {5, 3}, {4, 4}};
    for (size_t i = 0; i < COUNT(orders); i++) {
        spl_smooth_options options = {
            .degree = orders[i][0], .penalty = orders[i][1], .lambda = NUMBERS(0x1p-6)};
        assert_exact(bursts_of_wave(12), options, 1e-9);
        options.period = NUMBERS(-1, 7);
        assert_exact(bursts_of_wave(12), options, 1e-9);
    }
    assert_near(smooth(bursts_of_wave(40), (spl_smooth_options){.penalty = 3, .df = 6}).df, 6,
                1e-6);
}

/* A parabola has no third derivative, so any λ must give it back. */
static void a_high_penalty_keeps_its_digits_on_many_knots(void **state)
{
    (void)state;
    enum { ROWS = 100000 };
    struct data data = {ROWS, random_numbers(ROWS, 0, 1), random_numbers(ROWS, 0, 0)};
    for (size_t i = 0; i < ROWS; i++)
        data.y[i] = data.x[i] * (1 - 3 * data.x[i]);
    spl_smoothing got = smooth(
        data, (spl_smooth_options){.penalty = 3, .all_knots = true, .lambda = NUMBERS(1e12)});
    assert_all_near(got.fitted, data.y, ROWS, 1e-9);
    assert_near(got.df, 3, 1e-6);
}

/* Far from the ends the data fix the curve, and rounding there must not spoil the ends. */
static void a_lambda_of_zero_gives_the_natural_interpolant(void **state)
{
    (void)state;
    enum { ROWS = 300 };
    struct data data = {ROWS, random_steps(ROWS), random_numbers(ROWS, -1, 1)};
    data.x[100] = data.x[99] + 1e-6;
    data.y[100] = data.y[99] + 1e-6;
    spl_smoothing got = smooth(data, (spl_smooth_options){.lambda = NUMBERS(0), .all_knots = true});
    spl_interpolate_options options = {.parameter_count = ROWS, .parameters = data.x};
    spl_curve *want;
    keep(spl_points_interpolate(context, data.y, ROWS, 1, &options, &want, NULL), &want);
    assert_all_near(spl_curve_points(got.curve, &(size_t){0}), spl_curve_points(want, &(size_t){0}),
                    ROWS + 2, 1e-7 * scale_of(want));
    assert_near(got.df, ROWS, 0);
    assert_true(isnan(got.gcv));
    assert_null(got.errors);
}

static void x_that_differ_by_rounding_are_ties(void **state)
{
    (void)state;
    enum { ROWS = 120 };
    struct data exact = noisy_wave(ROWS), rounded = exact, wrapping = exact;
    rounded.x = test_memory(ROWS, sizeof(double));
    wrapping.x = test_memory(ROWS, sizeof(double));
    for (size_t i = 0; i < ROWS; i++) {
        double year = floor((double)i / 12), month = (double)(i % 12);
        exact.x[i] = month / 12;
        wrapping.x[i] = year * year * year + month / 12;
        rounded.x[i] = exact.x[i] * (1 + year * 0x1p-52);
    }
    spl_smooth_options open = {.df = 6}, periodic = {.df = 6, .period = NUMBERS(0, 1)};
    assert_all_near(smooth(rounded, open).fitted, smooth(exact, open).fitted, ROWS, 1e-7);
    spl_smoothing wrapped = smooth(wrapping, periodic);
    assert_int_equal(point_count(wrapped.curve), 12);
    assert_all_near(wrapped.fitted, smooth(exact, periodic).fitted, ROWS, 1e-7);
}

/* Such as p-values for x, or probabilities for y. */
static void numbers_near_zero_do_no_harm(void **state)
{
    (void)state;
    enum { ROWS = 30 };
    struct data data = noisy_wave(ROWS), tiny = noisy_wave(ROWS);
    for (size_t i = 0; i < ROWS; i++) {
        tiny.x[i] = i < 6 ? pow(1e-50, (double)i + 1) : data.x[i];
        data.x[i] = i < 6 ? 0 : data.x[i];
        tiny.y[i] = 1e-310 * data.y[i];
    }
    assert_near(smooth(tiny, (spl_smooth_options){0}).df, smooth(data, (spl_smooth_options){0}).df,
                1e-6);
}

static void bad_input_is_refused_at_its_field(void **state)
{
    (void)state;
    const struct {
        spl_smooth_options options;
        const char *code, *field;
    } cases[] = {
        {{.penalty = 4}, "out-of-range", "penalty"},
        {{.lambda = NUMBERS(-1)}, "out-of-range", "lambda"},
        {{.lambda = NUMBERS(NAN)}, "out-of-range", "lambda"},
        {{.df = 1.9}, "out-of-range", "df"},
        {{.df = NAN}, "out-of-range", "df"},
        {{.df = 3, .lambda = NUMBERS(1)}, "conflict", "df"},
        {{.df = 3, .criterion = SPL_CRITERION_REML}, "conflict", "criterion"},
        {{.size = 3}, "point-count", "size"},
        {{.size = 5, .all_knots = true}, "conflict", "interior_knots"},
        {{.interior_knot_count = 2, .interior_knots = NUMBERS(3, 3)}, "order", "interior_knots"},
        {{.interior_knot_count = 1, .interior_knots = NUMBERS(9)},
         "outside-domain",
         "interior_knots"},
        {{.period = NUMBERS(2, 1)}, "order", "period"},
        {{.period = NUMBERS(0, 8), .monotone = SPL_MONOTONE_RISING}, "conflict", "monotone"},
        {{.degree = 7, .penalty = 7}, "point-count", "x"},
    };
    struct data data = noisy_wave(6);
    spl_smoothing *result;
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_fails(try_smooth(context, data, cases[i].options, &result), SPL_INVALID,
                     cases[i].code, cases[i].field);
        assert_null(result);
    }
    spl_smooth_options plain = {0};
    memset(data.weights + 1, 0, 5 * sizeof(double));
    assert_fails(try_smooth(context, data, plain, &result), SPL_INVALID, "point-count", "weights");
    data.weights[3] = -1;
    assert_fails(try_smooth(context, data, plain, &result), SPL_INVALID, "out-of-range", "weights");
    assert_int_equal(spl_context_error(context)->index, 3);
    data = (struct data){3, random_numbers(3, 2, 2), data.y};
    assert_fails(try_smooth(context, data, plain, &result), SPL_INVALID, "empty-domain", "x");
}

static void what_doubles_cannot_hold_is_refused(void **state)
{
    (void)state;
    struct data data = noisy_wave(400);
    spl_smoothing *result;
    spl_smooth_options options = {
        .degree = 20, .penalty = 20, .all_knots = true, .lambda = NUMBERS(1e9)};
    assert_fails(try_smooth(context, data, options, &result), SPL_NO_ANSWER, "singular", "penalty");
    struct data crowded = noisy_wave(40);
    for (size_t i = 0; i < crowded.count; i++)
        crowded.x[i] = -pow(0.55, (double)i);
    options = (spl_smooth_options){.degree = 6, .penalty = 6, .lambda = NUMBERS(1)};
    assert_fails(try_smooth(context, crowded, options, &result), SPL_NO_ANSWER, "singular",
                 "penalty");
    for (size_t i = 0; i < data.count; i++)
        data.x[i] *= 1e150;
    assert_fails(try_smooth(context, data, (spl_smooth_options){0}, &result), SPL_OVERFLOW,
                 "overflow", "x");
    struct data huge = noisy_wave(20);
    for (size_t i = 0; i < huge.count; i++)
        huge.y[i] *= 1e300;
    assert_fails(try_smooth(context, huge, (spl_smooth_options){0}, &result), SPL_OVERFLOW,
                 "overflow", "y");
}

static spl_status smooth_in_turn(spl_context *own, const void *data)
{
    const spl_smooth_options options[] = {
        {.monotone = SPL_MONOTONE_RISING},
        {.degree = 2, .period = NUMBERS(0, 5), .df = 3, .size = 6},
        {.degree = 6, .penalty = 6, .period = NUMBERS(0, 1000), .size = 12, .lambda = NUMBERS(1)}};
    spl_status status = SPL_OK;
    for (size_t i = 0; status == SPL_OK && i < COUNT(options); i++) {
        spl_smoothing *result;
        status = try_smooth(own, *(const struct data *)data, options[i], &result);
        spl_smoothing_destroy(result);
    }
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    struct data data = untidy_wave(300);
    assert_survives_refusals(smooth_in_turn, &data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_degree_and_penalty_gives_the_exact_fit),
        TEST(any_lambda_gives_the_exact_fit),
        TEST(timestamps_and_uneven_gaps_cost_few_digits),
        TEST(a_high_penalty_keeps_its_digits_on_uneven_gaps),
        TEST(a_high_penalty_keeps_its_digits_on_many_knots),
        TEST(a_lambda_of_zero_gives_the_natural_interpolant),
        TEST(x_that_differ_by_rounding_are_ties),
        TEST(numbers_near_zero_do_no_harm),
        TEST(bad_input_is_refused_at_its_field),
        TEST(what_doubles_cannot_hold_is_refused),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
