/* A monotone smoothing is the best of the splines whose coefficients never fall, or never rise. */
#include "support/exact.h"
#include "support/smoothing.h"

/* A huge λ leaves the best parabola that never falls, which for falling data is their mean. */
static void a_monotone_fit_takes_a_high_penalty_on_uneven_gaps(void **state)
{
    (void)state;
    enum { ROWS = 16 };
    struct data data = bursts_of_wave(ROWS);
    for (size_t i = 0; i < ROWS; i++)
        data.y[i] = -(double)i;
    spl_smoothing got =
        smooth(data, (spl_smooth_options){
                         .penalty = 3, .lambda = NUMBERS(1e6), .monotone = SPL_MONOTONE_RISING});
    for (size_t i = 0; i < ROWS; i++)
        assert_near(got.fitted[i], -(ROWS - 1) / 2.0, 1e-8);
}

/* With no penalty and a knot at each x, the fit is the isotonic regression, which has a formula. */
static void a_rising_polyline_is_the_isotonic_regression(void **state)
{
    (void)state;
    enum { ROWS = 25 };
    struct data data = {ROWS, random_steps(ROWS), random_numbers(ROWS, -1, 1)};
    for (size_t i = 0; i < ROWS; i++)
        data.y[i] += 0.1 * (double)i;
    spl_smooth_options options = {
        .degree = 1, .lambda = NUMBERS(0), .monotone = SPL_MONOTONE_RISING};
    const double *fitted = smooth(data, options).fitted;
    for (size_t i = 0; i < ROWS; i++) {
        double highest = -INFINITY;
        for (size_t from = 0; from <= i; from++) {
            double lowest = INFINITY, sum = 0;
            for (size_t to = from; to < ROWS; to++) {
                sum += data.y[to];
                if (to >= i)
                    lowest = fmin(lowest, sum / (double)(to - from + 1));
            }
            highest = fmax(highest, lowest);
        }
        assert_near(fitted[i], highest, 1e-10);
    }
}

static void a_huge_lambda_makes_falling_data_level(void **state)
{
    (void)state;
    enum { ROWS = 180 };
    struct data data = noisy_wave(ROWS);
    double mean = 0;
    for (size_t i = 0; i < ROWS; i++) {
        data.x[i] = i < ROWS / 2 ? (double)i : ROWS / 2.0 + 1e-6 * (double)i;
        data.y[i] -= 0.1 * data.x[i];
        mean += data.y[i] / ROWS;
    }
    spl_smooth_options options = {.lambda = NUMBERS(1e40), .monotone = SPL_MONOTONE_RISING};
    assert_all_near(smooth(data, options).fitted, random_numbers(ROWS, mean, mean), ROWS,
                    1e-7 * fabs(mean));
}

/* Half of the objective's gradient with respect to the coefficients. */
static const double *gradient_of(struct data data, const spl_smoothing *smoothing)
{
    const spl_space *space = spl_curve_space(smoothing->curve);
    size_t size;
    const double *coefficients = spl_curve_points(smoothing->curve, &size);
    double *gradient = test_memory(size, sizeof *gradient);
    spl_gram *gram;
    assert_ok(spl_space_gram(context, space, &(spl_gram_options){.order = 2}, &gram));
    for (size_t i = 0; i < size * size; i++)
        gradient[i / size] += smoothing->lambda * gram->values[i] * coefficients[i % size];
    spl_gram_destroy(gram);
    for (size_t row = 0; row < data.count; row++) {
        const double *basis = exact_basis(space, data.x[row], 0, SPL_SIDE_RIGHT);
        for (size_t i = 0; i < size; i++)
            gradient[i] += data.weights[row] * (smoothing->fitted[row] - data.y[row]) * basis[i];
    }
    return gradient;
}

/* Moving all the coefficients from one on must not help, in any direction that is allowed. */
static void a_monotone_fit_cannot_be_improved(void **state)
{
    (void)state;
    for (size_t round = 0; round < 6; round++) {
        struct data data = untidy_wave(30);
        double sign = round % 2 ? -1 : 1, slope = 0;
        spl_smooth_options options = {.df = 4 + (double)round, .size = round < 3 ? 0 : 12};
        double free_lambda = smooth(data, options).lambda;
        options.monotone = sign > 0 ? SPL_MONOTONE_RISING : SPL_MONOTONE_FALLING;
        spl_smoothing got = smooth(data, options);
        assert_near(got.lambda, free_lambda, 0);
        assert_null(got.errors);
        size_t size;
        const double *c = spl_curve_points(got.curve, &size), *gradient = gradient_of(data, &got);
        for (size_t i = size - 1; i > 0; i--) {
            slope += sign * gradient[i];
            double step = sign * (c[i] - c[i - 1]);
            assert_true(step >= 0 && slope >= -1e-8);
            assert_near(step * slope, 0, 1e-8);
        }
        assert_near(slope + sign * gradient[0], 0, 1e-8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_monotone_fit_takes_a_high_penalty_on_uneven_gaps),
        TEST(a_rising_polyline_is_the_isotonic_regression),
        TEST(a_huge_lambda_makes_falling_data_level),
        TEST(a_monotone_fit_cannot_be_improved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
