/* Definitions of curves: the forms that are accepted, and the errors. */
#include "space/space.h"
#include "support/exact.h"
#include "support/random.h"

static const double POINTS[] = {0, 1, 2, 4, 5, 0, 1, 2};

static void assert_knots(spl_bspline_def def, size_t degree, const double *want, size_t count)
{
    def.dimension = 1;
    def.points = POINTS;
    const spl_space *space = spl_curve_space(make_bspline(def));
    size_t got_count;
    const double *got = spl_space_knots(space, &got_count);
    assert_int_equal(spl_space_degree(space), degree);
    assert_int_equal(got_count, count);
    assert_all_near(got, want, count, 0);
}

static void open_forms(void **state)
{
    (void)state;
    const double knots[] = {2, 2, 2, 3, 4, 5, 5, 5}, domain[] = {2, 5};
    const spl_bspline_def forms[] = {
        {SPL_AUTO, .point_count = 5, .knot_count = 8, .knots = knots},
        {2, .point_count = 5, .knot_count = 6, .knots = knots + 1},
        {2, .point_count = 5, .domain = domain},
        {SPL_AUTO, .point_count = 5, .interior_knot_count = 2, .interior_knots = knots + 3,
         .domain = domain},
        {2, .point_count = 5, .knot_count = 4, .knots = knots + 2,
         .multiplicities = (size_t[]){3, 1, 1, 3}},
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        assert_knots(forms[i], 2, knots, 8);
    assert_knots((spl_bspline_def){SPL_AUTO, .point_count = 2}, 1, NUMBERS(0, 0, 1, 1), 4);
}

static void periodic_forms(void **state)
{
    (void)state;
    const double knots[] = {-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8};
    const spl_bspline_def forms[] = {
        {SPL_AUTO, .point_count = 5, .domain = NUMBERS(0, 5), .periodic = true},
        {3, .point_count = 5, .knot_count = 6, .knots = knots + 3, .periodic = true},
        {SPL_AUTO, .point_count = 5, .knot_count = 12, .knots = knots, .periodic = true},
        {SPL_AUTO, .point_count = 8, .knot_count = 12, .knots = knots, .periodic = true},
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        assert_knots(forms[i], 3, knots + 3, 6);
}

static void a_clamped_loop_has_a_periodic_form(void **state)
{
    (void)state;
    for (int last_weight = 1; last_weight <= 2; last_weight++) {
        spl_bspline_def def = {2,
                               1,
                               6,
                               POINTS,
                               9,
                               NUMBERS(0, 0, 0, 1, 2, 4, 5, 5, 5),
                               .weights = NUMBERS(1, 2, 3, 1, 2, last_weight)};
        const spl_curve *open = make_bspline(def);
        def.periodic = true;
        const spl_curve *loop = make_bspline(def);
        assert_int_equal(spl_space_size(spl_curve_space(loop)), 4 + last_weight);
        for (int i = 0; i <= 20; i++)
            assert_near(*sample_at(loop, i / 4.0, 0), *exact_point(open, i / 4.0, 0, 0), 1e-14);
    }
}

static void an_unclamped_changeable_degree_curve_is_clamped(void **state)
{
    (void)state;
    spl_cdspline_def def = {1,
                            7,
                            POINTS,
                            .knot_count = 11,
                            .knots = NUMBERS(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
                            .degrees = (size_t[]){2, 2, 2, 2, 3, 3, 3, 3, 3, 3}};
    const spl_curve *curve = make_cdspline(def);
    spl_space *space;
    keep_space(spl_cdspline_space_create(context, &def, &space), &space);
    size_t count;
    assert_all_near(spl_space_breaks(spl_curve_space(curve), &count), NUMBERS(2, 3, 4, 5, 6, 7), 6,
                    0);
    for (int round = 0; round < 20; round++) {
        double t = random_parameter(curve), row[7], sum = 0;
        assert_ok(spl_space_basis(context, space, &t, 1, NULL, row));
        for (size_t i = 0; i < 7; i++)
            sum += row[i] * POINTS[i];
        assert_near(*sample_at(curve, t, 0), sum, 1e-14);
    }
}

static void bad_definitions_name_their_fault(void **state)
{
    (void)state;
    const struct {
        spl_bspline_def def;
        const char *code, *field;
    } cases[] = {
        {{2, 1, 0, .points = POINTS}, "point-count", "points"},
        {{2, 0, 3, .points = POINTS}, "dimension", "points"},
        {{3, 1, 3, .points = POINTS}, "point-count", "degree"},
        {{1, 1, 2, .points = NUMBERS(0, NAN)}, "not-finite", "points"},
        {{1, 1, 2, POINTS, 3, .knots = NUMBERS(0, 1, 1)}, "knot-count", "knots"},
        {{1, 1, 2, POINTS, 4, .knots = NUMBERS(0, 2, 1, 3)}, "order", "knots"},
        {{1, 1, 2, POINTS, 4, .knots = NUMBERS(0, 1, 1, 3)}, "empty-domain", "knots"},
        {{1, 1, 2, POINTS, .alpha = 0.5}, "alpha-range", "alpha"},
        {{2, 1, 3, POINTS, .weights = NUMBERS(1, 1), .weight_count = 2}, "weight-count", "weights"},
        {{2, 1, 3, POINTS, .weights = NUMBERS(1, -2, 1)}, "zero-denominator", "weights"},
        {{2, 1, 3, POINTS, .weights = NUMBERS(1, -2, 4)}, "zero-denominator", "weights"},
        {{2, 1, 3, POINTS, .weights = NUMBERS(0, 1, 1)}, "zero-denominator", "weights"},
        {{1, 1, 2, POINTS, 4, NUMBERS(0, 0, 1, 1), .periodic = true}, "not-periodic", "periodic"},
        {{1, 1, 2, POINTS, 4, NUMBERS(0, 0, 1, 1), .domain = NUMBERS(0, 2)}, "conflict", "domain"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        spl_curve *curve;
        assert_fails(spl_bspline_create(context, &cases[i].def, &curve), SPL_INVALID, cases[i].code,
                     cases[i].field);
        assert_null(curve);
    }
}

static void a_composite_is_flat_and_has_no_gaps(void **state)
{
    (void)state;
    const spl_curve *lines[3];
    for (size_t i = 0; i < COUNT(lines); i++)
        lines[i] = make_bezier((spl_bezier_def){1, 2, POINTS + i, .domain = NUMBERS(5, 7)});
    const spl_curve *nested[] = {make_composite(lines, 2, 9), lines[2]};
    const spl_curve *apart[] = {lines[0], lines[2]};
    size_t count;
    assert_ptr_equal(spl_curve_segments(make_composite(nested, 2, -1), &count)[1], lines[1]);
    assert_all_near(spl_curve_breaks(make_composite(nested, 2, -1), &count), NUMBERS(-1, 1, 3, 5),
                    4, 0);
    spl_curve *curve;
    assert_fails(spl_composite_create(context, &(spl_composite_def){2, .segments = apart}, &curve),
                 SPL_INVALID, "gap", "segments");
    assert_fails(
        spl_composite_create(context, &(spl_composite_def){2, lines, .start = 1e30}, &curve),
        SPL_INVALID, "empty-domain", "start");
}

static void knots_may_be_at_quantiles_or_only_at_the_ends(void **state)
{
    (void)state;
    spl_bspline_def def = {1, .point_count = 5, .quantile_count = 3, .quantiles = NUMBERS(9, 1, 3)};
    assert_knots(def, 1, NUMBERS(1, 1, 2, 3, 6, 9, 9), 7);
    def.periodic = true;
    def.point_count = 2;
    assert_knots(def, 1, NUMBERS(1, 3, 9), 3);

    spl_space *space;
    spl_bspline_def one_span = {2, .interior_knots = NUMBERS(0)};
    keep_space(spl_bspline_space_create(context, &one_span, &space), &space);
    assert_int_equal(spl_space_size(space), 3);
#define CREATE spl_bspline_space_create(context, &def, &space)
    def.quantiles = NUMBERS(2, 2, 2);
    assert_fails(CREATE, SPL_INVALID, "empty-domain", "quantiles");
    def.quantiles = NUMBERS(2, NAN, 3);
    assert_fails(CREATE, SPL_INVALID, "not-finite", "quantiles");
    def.quantiles = NUMBERS(-1e308, 0, 1e308);
    assert_fails(CREATE, SPL_OVERFLOW, "overflow", "quantiles");
    def.point_count = 0;
    assert_fails(CREATE, SPL_INVALID, "knot-count", "quantiles");
    def.domain = NUMBERS(0, 1);
    assert_fails(CREATE, SPL_INVALID, "conflict", "quantiles");
}

/* Scaling a space's knots can make them overflow, and its table must still be in order. */
static void equal_knots_make_no_span_whatever_their_bits(void **state)
{
    (void)state;
    const double knots[] = {-1, -1, -0.0, 0, 1, INFINITY, INFINITY};
    spl_mark mark = spl_enter(context);
    spl_space form = {.type = SPL_BSPLINE, .degree = 1};
    const spl_space *space = spl_make_knot_space(context, &form, knots, COUNT(knots));
    assert_non_null(space);
    assert_int_equal(space->table.count, 3);
    assert_all_near(space->table.breaks, NUMBERS(-1, 0, 1), 3, 0);
    assert_ok(spl_leave(context, mark, true));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(open_forms),
        TEST(periodic_forms),
        TEST(a_clamped_loop_has_a_periodic_form),
        TEST(an_unclamped_changeable_degree_curve_is_clamped),
        TEST(bad_definitions_name_their_fault),
        TEST(a_composite_is_flat_and_has_no_gaps),
        TEST(knots_may_be_at_quantiles_or_only_at_the_ends),
        TEST(equal_knots_make_no_span_whatever_their_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
