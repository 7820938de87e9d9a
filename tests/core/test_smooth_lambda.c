/* A smoothing has the λ that was asked for, by its degrees of freedom or by a criterion. */
#include <stdlib.h>

#include "support/smoothing.h"

static void coordinates_share_a_lambda_and_nothing_else(void **state)
{
    (void)state;
    enum { ROWS = 20 };
    struct data columns[2] = {noisy_wave(ROWS), noisy_wave(ROWS)};
    columns[1].x = columns[0].x;
    double points[2 * ROWS], rss = 0;
    for (size_t i = 0; i < COUNT(points); i++)
        points[i] = columns[i % 2].y[i / 2];
    spl_smoothing *both;
    assert_ok(spl_points_smooth(context, columns[0].x, points, ROWS, 2, NULL, &both));
    assert_null(both->errors);
    for (size_t c = 0; c < 2; c++) {
        spl_smoothing one = smooth(columns[c], (spl_smooth_options){.lambda = &both->lambda});
        for (size_t i = 0; i < ROWS; i++)
            assert_near(both->fitted[2 * i + c], one.fitted[i], 1e-12);
        rss += one.rss;
    }
    assert_near(both->rss, rss, 1e-12);
    spl_smoothing_destroy(both);
}

static void a_given_df_is_met(void **state)
{
    (void)state;
    struct data data = untidy_wave(40);
    const double wanted[] = {2, 2.0001, random_between(3, 30), 37.9999, 38};
    for (size_t i = 0; i < COUNT(wanted); i++) {
        spl_smoothing got = smooth(data, (spl_smooth_options){.df = wanted[i]});
        assert_near(got.df, wanted[i], 1e-6);
        assert_near(smooth(data, (spl_smooth_options){.lambda = &got.lambda}).df, got.df, 1e-9);
    }
    assert_near(smooth(data, (spl_smooth_options){.df = 1.5, .period = NUMBERS(0, 8)}).df, 1.5,
                1e-6);
}

static void no_allowed_lambda_has_a_lower_gcv(void **state)
{
    (void)state;
    enum { ROWS = 60 };
    for (size_t round = 0; round < 8; round++) {
        /* The ripple is signal at one minimum of GCV, and noise at another. */
        struct data data = noisy_wave(ROWS);
        for (size_t i = 0; i < ROWS; i++)
            data.y[i] += 0.04 * (double)round * sin(7 * data.x[i]);
        spl_smoothing best = smooth(data, (spl_smooth_options){0});
        double most_df = ROWS - (ROWS - 2) / 20.0;
        assert_true(best.df <= most_df + 1e-6);
        for (int step = -60; step <= 60; step++) {
            double lambda = best.lambda * exp(0.02 * step + 0.005 * step * abs(step));
            spl_smoothing other = smooth(data, (spl_smooth_options){.lambda = &lambda});
            assert_true(other.df > most_df || other.df < 2.01 ||
                        other.gcv >= best.gcv * (1 - 1e-12));
        }
    }
}

static void the_search_ignores_units(void **state)
{
    (void)state;
    enum { ROWS = 50 };
    for (spl_criterion criterion = 0; criterion <= SPL_CRITERION_REML; criterion++) {
        struct data data = noisy_wave(ROWS);
        spl_smoothing before = smooth(data, (spl_smooth_options){.criterion = criterion});
        for (size_t i = 0; i < ROWS; i++) {
            data.x[i] = 1.7e12 + 864e5 * data.x[i];
            data.y[i] = 3e-90 * (data.y[i] + 100);
            data.weights[i] = 7e40;
        }
        spl_smoothing after = smooth(data, (spl_smooth_options){.criterion = criterion});
        assert_near(after.df, before.df, 1e-4);
        assert_near(after.lambda / before.lambda / (7e40 * pow(864e5, 3)), 1, 1e-4);
    }
}

static void data_with_no_noise_about_a_line_get_the_line(void **state)
{
    (void)state;
    struct data data = noisy_wave(30);
    for (size_t round = 0; round < 4; round++) {
        for (size_t i = 0; i < data.count; i++)
            data.y[i] = round < 2 ? 0.1 : 0.3 * data.x[i] - 1;
        spl_smoothing got = smooth(data, (spl_smooth_options){.criterion = round % 2});
        assert_near(got.df, 2, 0.01);
        assert_all_near(got.fitted, data.y, data.count, 1e-13);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(coordinates_share_a_lambda_and_nothing_else),
        TEST(a_given_df_is_met),
        TEST(no_allowed_lambda_has_a_lower_gcv),
        TEST(the_search_ignores_units),
        TEST(data_with_no_noise_about_a_line_get_the_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
