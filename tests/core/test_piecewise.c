/* Exact formulas span by span, with α, weights, a period or functions that are zero everywhere. */
#include <string.h>

#include "support/basis_table.h"
#include "support/exact.h"
#include "support/random.h"

enum { MOST_TERMS = 32 };

static spl_piecewise *function_of(const spl_space *space, size_t index, spl_formula_options options)
{
    spl_piecewise *function;
    options.exact = true;
    assert_ok(spl_space_piecewise(context, space, index, &options, &function));
    return function;
}

/* Against the reference */

struct polynomial {
    mpq_t terms[MOST_TERMS];
    size_t count;
};

static void read_polynomial(const char *const *texts, size_t count, struct polynomial *p)
{
    assert_in_range(count, 1, MOST_TERMS);
    p->count = count;
    for (size_t i = 0; i < MOST_TERMS; i++) {
        mpq_init(p->terms[i]);
        assert_int_equal(mpq_set_str(p->terms[i], i < count ? texts[i] : "0", 10), 0);
    }
}

static void clear_polynomial(struct polynomial *p)
{
    for (size_t i = 0; i < MOST_TERMS; i++)
        mpq_clear(p->terms[i]);
}

/* p −= factor·tˢʰⁱᶠᵗ·q, on the terms that p has. */
static void subtract(struct polynomial *p, mpq_srcptr factor, size_t shift,
                     const struct polynomial *q)
{
    mpq_t product;
    mpq_init(product);
    for (size_t i = shift; i < p->count; i++) {
        mpq_mul(product, factor, q->terms[i - shift]);
        mpq_sub(p->terms[i], p->terms[i], product);
    }
    mpq_clear(product);
}

/* Euclid's algorithm, in place. */
static size_t degree_of_common_factor(struct polynomial *p, struct polynomial *q)
{
    if (q->count == 0)
        return p->count - 1;
    mpq_t factor;
    mpq_init(factor);
    while (p->count >= q->count) {
        mpq_div(factor, p->terms[p->count - 1], q->terms[q->count - 1]);
        subtract(p, factor, p->count - q->count, q);
        while (p->count > 0 && mpq_sgn(p->terms[p->count - 1]) == 0)
            p->count--;
    }
    mpq_clear(factor);
    return degree_of_common_factor(q, p);
}

/* Two rational functions of degree n are equal if their first 2n + 1 Taylor coefficients are. */
static void assert_rational(const spl_rational_piece *piece, const char *const *taylor,
                            size_t terms)
{
    const spl_fractions *above = &piece->numerator, *below = &piece->denominator;
    assert_true(2 * above->count - 1 <= terms && 2 * below->count - 1 <= terms);
    assert_string_equal(below->texts[0], "1");
    assert_string_not_equal(above->texts[above->count - 1], "0");
    assert_string_not_equal(below->texts[below->count - 1], "0");
    struct polynomial p, q, series, difference;
    read_polynomial(above->texts, above->count, &p);
    read_polynomial(below->texts, below->count, &q);
    read_polynomial(taylor, terms, &series);
    read_polynomial(above->texts, above->count, &difference);
    difference.count = terms;
    for (size_t i = 0; i < q.count; i++) {
        subtract(&difference, q.terms[i], i, &series);
        assert_near(below->values[i], mpq_get_d(q.terms[i]), 3e-16 * fabs(below->values[i]));
    }
    for (size_t i = 0; i < terms; i++)
        assert_int_equal(mpq_sgn(difference.terms[i]), 0);
    assert_int_equal(degree_of_common_factor(&p, &q), 0);
    clear_polynomial(&p);
    clear_polynomial(&q);
    clear_polynomial(&series);
    clear_polynomial(&difference);
}

static void assert_polynomial(const spl_formula_piece *piece, const char *const *taylor,
                              size_t degree, double middle_value)
{
    assert_int_equal(piece->power.count, degree + 1);
    assert_int_equal(piece->bernstein.count, degree + 1);
    double sum = 0, binomial = 1;
    for (size_t p = 0; p <= degree; p++) {
        assert_string_equal(piece->power.texts[p], taylor[p]);
        sum += binomial * piece->bernstein.values[p];
        binomial *= (double)(degree - p) / (double)(p + 1);
    }
    assert_near(ldexp(sum, -(int)degree), middle_value, 1e-14);
}

static bool are_zeros(const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(texts[i], "0") != 0)
            return false;
    return true;
}

/* Checks a function's piece on one span, if the reference has one, and moves `next` past it. */
static void assert_piece(const spl_space *space, size_t index, size_t span,
                         const spl_piecewise *function, const char *const *taylor, size_t terms,
                         size_t *next)
{
    if (are_zeros(taylor, terms))
        return;
    size_t count, s = (*next)++;
    const double *ends = spl_space_breaks(space, &count) + span;
    assert_true(s < function->piece_count);
    if (spl_space_alpha(space) != 0 || spl_space_weights(space)) {
        assert_null(function->polynomials);
        assert_all_near(function->rationals[s].span, ends, 2, 0);
        assert_rational(&function->rationals[s], taylor, terms);
    } else {
        double middle = exact_basis(space, (ends[0] + ends[1]) / 2, 0, SPL_SIDE_RIGHT)[index];
        assert_null(function->rationals);
        assert_all_near(function->polynomials[s].span, ends, 2, 0);
        assert_polynomial(&function->polynomials[s], taylor, spl_space_span_degree(space, span),
                          middle);
    }
}

static void assert_matches_reference(const spl_space *space)
{
    size_t count, size = spl_space_size(space), k = spl_space_degree(space);
    size_t terms = 1 + (spl_space_alpha(space) != 0 ? k * (k + 1) : 2 * k);
    spl_space_breaks(space, &count);
    const char *const **taylor = test_memory(count, sizeof *taylor);
    for (size_t span = 0; span + 1 < count; span++)
        taylor[span] = exact_taylor(space, span, terms);
    spl_space_facts *facts;
    assert_ok(spl_space_inspect(context, space, &facts));
    for (size_t i = 0; i < size; i++) {
        spl_piecewise *function = function_of(space, i, (spl_formula_options){0});
        size_t next = 0;
        for (size_t span = 0; span + 1 < count; span++)
            assert_piece(space, i, span, function, taylor[span] + i * terms, terms, &next);
        assert_int_equal(function->piece_count, next);
        assert_all_near(function->support, facts->functions[i].support, 2, 0);
        spl_piecewise_destroy(function);
    }
    spl_space_facts_destroy(facts);
}

/* Quarters are their own shortest digits. Few choices make poles and factors coincide. */
static double *rising_quarters(size_t count, size_t least_step)
{
    double *values = test_memory(count, sizeof *values);
    values[0] = -1.25;
    for (size_t i = 1; i < count; i++)
        values[i] = values[i - 1] + (double)random_whole(least_step, 3) / 4;
    return values;
}

static double *random_weights(size_t count)
{
    double *weights = test_memory(count, sizeof *weights);
    for (size_t i = 0; i < count; i++)
        weights[i] = (double)random_whole(1, 3) / 2;
    return weights;
}

static void random_bsplines_match_the_recursion(void **state)
{
    (void)state;
    static const double alphas[] = {0, 0, 0, 2, -1, 1.5, -0.25, 7};
    for (int round = 0; round < 300; round++) {
        spl_bspline_def def = {.degree = random_whole(0, round % 10 ? 3 : 4),
                               .alpha = alphas[random_whole(0, COUNT(alphas) - 1)],
                               .periodic = random_whole(0, 1)};
        size_t size = random_whole(1, 6);
        def.knot_count = size + 1 + (def.periodic ? 0 : def.degree);
        def.knots = rising_quarters(def.knot_count, 0);
        if (def.knots[0] == def.knots[def.knot_count - 1])
            continue;
        bool has_domain = def.periodic || def.knots[def.degree] < def.knots[size];
        if (has_domain && random_whole(0, 1))
            def.weights = random_weights(size);
        assert_matches_reference(bspline_space_of(def));
    }
}

static void random_cdsplines_match_the_integral_recurrence(void **state)
{
    (void)state;
    for (int round = 0; round < 40; round++) {
        size_t spans = random_whole(1, 3);
        spl_cdspline_def def = round % 2 ? random_periodic_cdspline(spans, 0, 3, -1, 1)
                                         : random_cdspline(spans + 1, 4, -1, 1);
        def.breaks = rising_quarters(def.break_count, 1);
        def.weights = random_whole(0, 2) ? random_weights(def.point_count) : NULL;
        assert_matches_reference(cdspline_space_of(def));
    }
}

static void special_weights_match_the_recursion(void **state)
{
    (void)state;
    /* The last two have a multiple of the prime that proves most pairs to be coprime. */
    static const double weights[][4] = {
        {2, 2, 2, 2}, {1, 2, 3, 4},     {1, 0, 0, 1},          {1, -0.25, 1, 2},
        {1, 2, 4, 8}, {-1, -3, -2, -1}, {2147483630, 1, 1, 1}, {1, 1, 1, 2147483630}};
    for (size_t i = 0; i < COUNT(weights); i++) {
        spl_bspline_def def = {.degree = 3, .point_count = 4, .weights = weights[i]};
        assert_matches_reference(bspline_space_of(def));
        def.alpha = -1; /* ρ is 1/2, which undoes the weights 1, 2, 4, 8. */
        assert_matches_reference(bspline_space_of(def));
    }
}

/* Worked cases */

static void assert_first_piece(const spl_space *space, size_t index, spl_formula_options options,
                               const char *numerator, const char *denominator)
{
    spl_piecewise *function = function_of(space, index, options);
    assert_texts(&function->rationals[0].numerator, numerator);
    assert_texts(&function->rationals[0].denominator, denominator);
    spl_piecewise_destroy(function);
}

/* On [−1, 1], function 1 is (1 + t)·(7 − 5t)/12, and the denominator is (2 − t)·(7 − 5t). */
static const spl_space *space_with_a_common_factor(void)
{
    return bspline_space_of((spl_bspline_def){.degree = 2,
                                              .knot_count = 6,
                                              .knots = NUMBERS(-1, -1, -1, 1, 2, 2),
                                              .weights = NUMBERS(36, 9, -1.5)});
}

static void a_factor_that_the_weights_bring_is_cancelled(void **state)
{
    (void)state;
    assert_first_piece(space_with_a_common_factor(), 1, (spl_formula_options){0}, "0 1/4",
                       "1 -1/3");
}

/* The reference has no unclamped changeable-degree spaces. */
static void an_unclamped_cdspline_of_equal_degrees_is_the_bspline(void **state)
{
    (void)state;
    const double *knots = rising_quarters(9, 1), *weights = random_weights(6);
    const spl_space *bspline = bspline_space_of(
        (spl_bspline_def){.degree = 2, .knot_count = 9, .knots = knots, .weights = weights});
    const spl_space *cdspline =
        cdspline_space_of((spl_cdspline_def){.knot_count = 9,
                                             .knots = knots,
                                             .degrees = (size_t[]){2, 2, 2, 2, 2, 2, 2, 2},
                                             .weights = weights});
    for (size_t i = 0; i < 6; i++) {
        spl_piecewise *want = function_of(bspline, i, (spl_formula_options){0});
        spl_piecewise *got = function_of(cdspline, i, (spl_formula_options){0});
        assert_int_equal(got->piece_count, want->piece_count);
        for (size_t s = 0; s < want->piece_count; s++) {
            assert_texts(&got->rationals[s].numerator, joined_texts(&want->rationals[s].numerator));
            assert_texts(&got->rationals[s].denominator,
                         joined_texts(&want->rationals[s].denominator));
        }
        spl_piecewise_destroy(want);
        spl_piecewise_destroy(got);
    }
}

static void numbers_count_as_they_were_written(void **state)
{
    (void)state;
    spl_bspline_def line = {.degree = 1, .point_count = 2, .alpha = 1.1};
    assert_first_piece(bspline_space_of(line), 1, (spl_formula_options){0}, "0 11", "1 10");
    line.alpha = 4 / 3.0;
    assert_first_piece(bspline_space_of(line), 1, (spl_formula_options){.alpha = "4/3"}, "0 4",
                       "1 3");
    line.alpha = 0;
    line.weights = NUMBERS(0.1, 1 / 3.0);
    assert_first_piece(bspline_space_of(line), 1,
                       (spl_formula_options){.weights = (const char *[]){NULL, "1/3"}}, "0 10/3",
                       "1 7/3");

    spl_bspline_def unclamped = {.degree = 2,
                                 .knot_count = 6,
                                 .knots = NUMBERS(-1, -1 / 3.0, 0, 1, 2, 3),
                                 .weights = NUMBERS(1, 1, 1)};
    assert_first_piece(bspline_space_of(unclamped), 0,
                       (spl_formula_options){.outer_knot_count = 3,
                                             .outer_knots = (const char *[]){"2", NULL, "-1/3"}},
                       "3/4 -3/2 3/4", "1");
}

/* In doubles, 0.1 − (0.4 − 0.3) is not quite 0, and −1e17 − 0.5 is −1e17. */
static void a_period_is_unrolled_exactly(void **state)
{
    (void)state;
    spl_bspline_def def = {
        .degree = 2, .point_count = 3, .domain = NUMBERS(0.1, 0.4), .periodic = true};
    spl_piecewise *function = function_of(bspline_space_of(def), 0, (spl_formula_options){0});
    assert_all_near(function->support, NUMBERS(-0.1, 0.2), 2, 0);
    assert_texts(&function->polynomials[0].power, "1/2 -10 50");
    assert_texts(&function->polynomials[2].bernstein, "1/2 1 1/2");
    spl_piecewise_destroy(function);

    def = (spl_bspline_def){
        .degree = 2, .knot_count = 4, .knots = NUMBERS(-1e17, 0, 0.5, 1), .periodic = true};
    function = function_of(bspline_space_of(def), 1, (spl_formula_options){0});
    assert_string_equal(function->polynomials[0].power.texts[0], "1/200000000000000001");
    spl_piecewise_destroy(function);
}

/* Failures */

static void bad_input_is_refused(void **state)
{
    (void)state;
    spl_bspline_def def = {.degree = 1, .point_count = 2, .weights = NUMBERS(1, 2), .alpha = 2};
    const spl_space *space = bspline_space_of(def);
    spl_piecewise *function;
    spl_formula *formula;
    spl_formula_options alpha = {.alpha = "3"}, weights = {.weights = (const char *[]){"1", "x"}};
    assert_fails(spl_space_piecewise(context, space, 2, NULL, &function), SPL_INVALID,
                 "out-of-range", "index");
    assert_fails(spl_space_piecewise(context, space, 0, &alpha, &function), SPL_INVALID, "conflict",
                 "alpha");
    assert_fails(spl_space_piecewise(context, space, 0, &weights, &function), SPL_INVALID,
                 "not-a-number", "weights");
    assert_false(spl_space_has_truncated(space));
    assert_fails(spl_space_formula(context, space, 0, NULL, &formula), SPL_INVALID,
                 "not-polynomial", "alpha");
}

/* The doubles near 1e15 are eighths, so the knot 1e15 + 0.1 is another one when it is exact. */
static void a_denominator_that_is_zero_only_in_fractions_is_refused(void **state)
{
    (void)state;
    double x = 1e15;
    spl_bspline_def def = {.degree = 2,
                           .knot_count = 6,
                           .knots = NUMBERS(x - 2, x - 1, x, x + 0.125, x + 1, x + 2),
                           .weights = NUMBERS(10, -1, 1e6)};
    spl_piecewise *function;
    assert_fails(spl_space_piecewise(context, bspline_space_of(def), 0, NULL, &function),
                 SPL_INVALID, "zero-denominator", "weights");
}

static void the_limits_hold(void **state)
{
    (void)state;
    spl_bspline_def def = {.degree = 3, .point_count = 9, .alpha = 2, .domain = NUMBERS(0, 1e-200)};
    const spl_space *space = bspline_space_of(def);
    spl_piecewise *function;
    assert_fails(spl_space_piecewise(context, space, 4, NULL, &function), SPL_OVERFLOW, "overflow",
                 NULL);
    spl_context_set_limits(context, &(spl_limits){.exact_bits = 3000});
    assert_fails(spl_space_piecewise(context, space, 4, NULL, &function), SPL_LIMIT, "limit", NULL);
    assert_string_equal(spl_context_error(context)->limit, "exact_bits");
    spl_context_set_limits(context, &(spl_limits){.numbers = 10});
    assert_fails(spl_space_piecewise(context, space, 4, NULL, &function), SPL_LIMIT, "limit", NULL);
    assert_string_equal(spl_context_error(context)->limit, "numbers");
}

static spl_status find_a_function(spl_context *own, const void *space)
{
    spl_piecewise *function;
    spl_status status =
        spl_space_piecewise(own, space, 1, &(spl_formula_options){.exact = true}, &function);
    spl_piecewise_destroy(function);
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    spl_bspline_def def = {.degree = 4, .point_count = 6, .periodic = true};
    assert_survives_refusals(find_a_function, bspline_space_of(def));
    def.weights = NUMBERS(1, 2, 3, 0.1, 5, 6);
    assert_survives_refusals(find_a_function, bspline_space_of(def));
    def.alpha = 2.5;
    assert_survives_refusals(find_a_function, bspline_space_of(def));
    assert_survives_refusals(find_a_function, space_with_a_common_factor());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(random_bsplines_match_the_recursion),
        TEST(random_cdsplines_match_the_integral_recurrence),
        TEST(special_weights_match_the_recursion),
        TEST(a_factor_that_the_weights_bring_is_cancelled),
        TEST(an_unclamped_cdspline_of_equal_degrees_is_the_bspline),
        TEST(numbers_count_as_they_were_written),
        TEST(a_period_is_unrolled_exactly),
        TEST(bad_input_is_refused),
        TEST(a_denominator_that_is_zero_only_in_fractions_is_refused),
        TEST(the_limits_hold),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
