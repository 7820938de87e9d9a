/* Facts about spaces, against tables of their functions. */
#include "support/basis_table.h"
#include "support/exact.h"
#include "support/shapes.h"

static void assert_functions(const spl_space *space)
{
    size_t n = spl_space_size(space), break_count;
    const double *breaks = spl_space_breaks(space, &break_count);
    basis_table table = tabulate_basis(space, breaks, break_count, 0);
    double *at_peak = test_memory(n, sizeof *at_peak);
    spl_space_facts *facts;
    assert_ok(spl_space_inspect(context, space, &facts));
    for (size_t i = 0; i < n; i++) {
        spl_function_facts function = facts->functions[i];
        double integral = 0;
        assert_ok(spl_space_basis(context, space, &function.peak, 1, NULL, at_peak));
        for (size_t j = 0; j < table.count; j++) {
            double value = table.values[j * n + i], t = table.t[j];
            integral += table.weights[j] * value;
            assert_true(value <= at_peak[i] + 1e-13);
            if (!spl_space_is_periodic(space))
                assert_true((value > 0) == (t > function.support[0] && t < function.support[1]));
        }
        assert_near(function.integral, integral, 1e-9);
    }
    spl_space_facts_destroy(facts);
}

static void functions_have_their_supports_integrals_and_peaks(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < COMPOSITE; kind++)
        assert_functions(spl_curve_space(random_curve(kind, 1)));
    assert_functions(space_on_knots(3, COUNTED(0, 1, 2, 3, 5)));
    assert_functions(space_on_knots(0, COUNTED(0, 1, 1, 1, 3)));
    assert_functions(bspline_space_of((spl_bspline_def){3, .point_count = 3, .periodic = true}));
}

static void assert_shape(const spl_space *space, bool clamped, bool uniform, bool symmetric)
{
    spl_space_facts *facts;
    assert_ok(spl_space_inspect(context, space, &facts));
    assert_true(facts->clamped == clamped && facts->uniform == uniform);
    assert_true(facts->symmetric == symmetric);
    spl_space_facts_destroy(facts);
}

static void spaces_know_their_shape(void **state)
{
    (void)state;
    assert_shape(space_on_knots(1, COUNTED(0, 0, 0.1, 0.2, 0.3, 0.3)), true, true, true);
    assert_shape(space_on_knots(1, COUNTED(0, 0, 1, 1, 2, 3, 3)), true, true, false);
    assert_shape(space_on_knots(1, COUNTED(-5, 0, 1, 2, 3)), false, true, false);
    assert_shape(space_on_knots(1, COUNTED(0, 1, 2, 4, 5, 6)), false, false, true);
    assert_shape(spl_curve_space(circle_of(0, 0, 1, 0)), true, true, true);
    assert_shape(spl_curve_space(BEZIER_OF(NUMBERS(1, 2), 0, 0, 1, 1)), true, true, false);
    assert_shape(bspline_space_of((spl_bspline_def){2, .point_count = 5, .alpha = 2}), true, true,
                 false);
    assert_shape(bspline_space_of((spl_bspline_def){2, .point_count = 5, .periodic = true}), false,
                 true, true);
}

static void greville_abscissae_are_the_coefficients_of_t(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < COMPOSITE + 8; kind++) {
        const spl_curve *curve =
            kind < COMPOSITE ? random_curve(kind, 1) : make_cdspline(random_cdspline(5, 4, -1, 1));
        const spl_space *space = spl_curve_space(curve);
        bool has_abscissae = !spl_curve_is_rational(curve);
        for (size_t s = 0; s < span_count(curve); s++)
            has_abscissae &= spl_space_span_degree(space, s) > 0;
        spl_space_facts *facts;
        assert_ok(spl_space_inspect(context, space, &facts));
        assert_int_equal(facts->greville != NULL, has_abscissae);
        for (size_t round = 0; has_abscissae && !is_periodic(curve) && round < 8; round++) {
            double t = random_parameter(curve), sum = 0;
            const double *values = exact_basis(space, t, 0, SPL_SIDE_RIGHT);
            for (size_t i = 0; i < spl_space_size(space); i++)
                sum += facts->greville[i] * values[i];
            assert_near(sum, t, 1e-13);
        }
        spl_space_facts_destroy(facts);
    }
    spl_space_facts *facts;
    spl_bspline_def ring = {2, .knot_count = 4, .knots = NUMBERS(0, 1, 2, 4), .periodic = true};
    assert_ok(spl_space_inspect(context, bspline_space_of(ring), &facts));
    assert_all_near(facts->greville, NUMBERS(-1, 0.5, 1.5), 3, 0);
    spl_space_facts_destroy(facts);
}

static void a_gauss_rule_is_exact_on_the_domain(void **state)
{
    (void)state;
    const spl_space *space = space_on_knots(1, COUNTED(-1, 0, 0.25, 0.25, 1, 2));
    const size_t counts[] = {1, 2, 7, 40, SPL_MAX_GAUSS_NODES};
    spl_quadrature *rule;
    for (size_t i = 0; i < COUNT(counts); i++) {
        double n = (double)counts[i], sum = 0;
        assert_ok(spl_space_quadrature(context, space, counts[i], &rule));
        assert_int_equal(rule->count, 2 * counts[i]);
        for (size_t j = 0; j < rule->count; j++) {
            assert_true(j == 0 || rule->nodes[j] > rule->nodes[j - 1]);
            sum += rule->weights[j] * pow(rule->nodes[j], 2 * n - 1);
        }
        assert_near(sum, 1 / (2 * n), 1e-15);
        spl_quadrature_destroy(rule);
    }
    assert_fails(spl_space_quadrature(context, space, 0, &rule), SPL_INVALID, "out-of-range",
                 "quadrature");
    assert_fails(spl_space_quadrature(context, space_on_knots(2, COUNTED(0, 1, 2, 3)), 1, &rule),
                 SPL_INVALID, "empty-domain", "quadrature");
}

static spl_status try_inspect(spl_context *own, const void *space)
{
    spl_space_facts *facts;
    spl_quadrature *rule = NULL;
    spl_status status = spl_space_inspect(own, space, &facts);
    if (status == SPL_OK)
        status = spl_space_quadrature(own, space, 3, &rule);
    spl_quadrature_destroy(rule);
    spl_space_facts_destroy(facts);
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    assert_survives_refusals(try_inspect, spl_curve_space(random_curve(PERIODIC, 1)));
    assert_survives_refusals(try_inspect, spl_curve_space(random_curve(CDSPLINE, 1)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(functions_have_their_supports_integrals_and_peaks),
        TEST(spaces_know_their_shape),
        TEST(greville_abscissae_are_the_coefficients_of_t),
        TEST(a_gauss_rule_is_exact_on_the_domain),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
