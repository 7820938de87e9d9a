/* Extrema, against exact fractions and against closed forms. */
#include "base/bernstein.h"
#include "support/exact.h"
#include "support/shapes.h"

#define LINE_OF(...) polyline_of(1, COUNTED(__VA_ARGS__))

static spl_extrema *extrema_of(const spl_curve *curve, spl_quantity of)
{
    spl_extrema *found;
    assert_ok(spl_curve_extrema(context, curve, &(spl_extrema_options){.of = of}, &found));
    return found;
}

static double exact_quantity(const spl_curve *curve, spl_quantity of, double t, spl_side side)
{
    size_t d = spl_curve_dimension(curve);
    if (is_periodic(curve) && t == start_of(curve) && side == SPL_SIDE_LEFT)
        t = end_of(curve);
    const double *jet = exact_point(curve, t, (size_t)of, side);
    if (of == SPL_QUANTITY_COORDINATE)
        return jet[0];
    double speed = distance_between(jet + d, NUMBERS(0, 0, 0, 0), d), area = 0;
    if (of == SPL_QUANTITY_SPEED)
        return speed;
    for (size_t i = 0; i < d; i++)
        for (size_t j = 0; j < i; j++)
            area = hypot(area, jet[d + i] * jet[2 * d + j] - jet[d + j] * jet[2 * d + i]);
    return area / pow(speed, 3);
}

/* One side of each parameter has the value. At a joint, a composite's parameter is rounded. */
static void assert_values(const spl_curve *curve, spl_quantity of, const spl_extremum *list,
                          size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double miss = INFINITY;
        for (int step = -1; step <= 1; step++) {
            double t = fmin(fmax(list[i].t + 1e-14 * step, start_of(curve)), end_of(curve));
            spl_side side = step > 0 ? SPL_SIDE_RIGHT : SPL_SIDE_LEFT;
            miss = fmin(miss, fabs(exact_quantity(curve, of, t, side) - list[i].value));
        }
        assert_near(miss, 0, 1e-8 * (1 + fabs(list[i].value)));
        assert_true(i == 0 || list[i].t >= list[i - 1].t);
    }
}

static size_t count_up_to(const spl_extremum *list, size_t count, double t)
{
    size_t passed = 0;
    while (passed < count && list[passed].t <= t)
        passed++;
    return passed;
}

/* A step with no extremum in it falls if there have been more maxima than at the last rise. */
static void assert_monotone_between(const spl_curve *curve, spl_quantity of,
                                    const spl_extrema *found)
{
    enum { STEPS = 60 };
    double rising_balance = NAN, last = 0;
    size_t last_passed = SPL_NONE;
    for (size_t step = 0; step < STEPS; step++) {
        double share = ((double)step + 0.37) / STEPS;
        double t = start_of(curve) + (end_of(curve) - start_of(curve)) * share;
        double value = exact_quantity(curve, of, t, SPL_SIDE_RIGHT);
        size_t maxima = count_up_to(found->maxima, found->maximum_count, t);
        size_t minima = count_up_to(found->minima, found->minimum_count, t);
        double slack = 1e-9 * (1 + fabs(value));
        assert_true(found->least->value <= value + slack &&
                    value - slack <= found->greatest->value);
        if (maxima + minima == last_passed && fabs(value - last) > slack) {
            double balance = (double)maxima - (double)minima - (value < last ? 1 : 0);
            if (!isnan(rising_balance))
                assert_near(balance, rising_balance, 0);
            rising_balance = balance;
        }
        last = value;
        last_passed = maxima + minima;
    }
}

static void every_kind_agrees_with_exact_fractions(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < KIND_COUNT; kind++) {
        for (spl_quantity of = 0; of <= SPL_QUANTITY_CURVATURE; of++) {
            const spl_curve *curve = random_curve(kind, random_whole(2, 4));
            spl_extrema *found = extrema_of(curve, of);
            assert_int_equal(found->singular_count, 0);
            assert_values(curve, of, found->minima, found->minimum_count);
            assert_values(curve, of, found->maxima, found->maximum_count);
            if (kind !=
                POLYLINE) /* Its speed is in flat stretches, which count at their middles. */
                assert_monotone_between(curve, of, found);
            spl_extrema_destroy(found);
        }
    }
}

static void assert_list(const spl_extremum *list, size_t count, const double *want,
                        size_t want_count, double tolerance)
{
    assert_int_equal(2 * count, want_count);
    for (size_t i = 0; i < count; i++) {
        assert_near(list[i].t, want[2 * i], tolerance);
        assert_near(list[i].value, want[2 * i + 1], tolerance * fabs(want[2 * i + 1]));
    }
}

/* The lists are of t and value in turn. */
static void assert_extrema(const spl_curve *curve, spl_quantity of, double tolerance,
                           const double *minima, size_t minimum_count, const double *maxima,
                           size_t maximum_count)
{
    spl_extrema *found = extrema_of(curve, of);
    assert_list(found->minima, found->minimum_count, minima, minimum_count, tolerance);
    assert_list(found->maxima, found->maximum_count, maxima, maximum_count, tolerance);
    spl_extrema_destroy(found);
}

static void flats_jumps_and_seams_count_once(void **state)
{
    (void)state;
    spl_quantity of = SPL_QUANTITY_COORDINATE;
    assert_extrema(LINE_OF(0, 1, 1, 3, 3, 3, 2, 5, 5), of, 0, COUNTED(0, 0, 6, 2),
                   COUNTED(4, 3, 7.5, 5));
    assert_extrema(LINE_OF(1, 1e-20, 2e-20, 1e-20, 1), of, 0, COUNTED(1, 1e-20, 3, 1e-20),
                   COUNTED(0, 1, 2, 2e-20, 4, 1));
    spl_bspline_def def = {1, 1, 4, NUMBERS(0, 2, 1, 3), 6, NUMBERS(0, 0, 1, 1, 2, 2)};
    assert_extrema(make_bspline(def), of, 0, COUNTED(0, 0, 1, 1), COUNTED(1, 2, 2, 3));
    def = (spl_bspline_def){
        1, 1, 4, NUMBERS(2, 2, 0, 2), 5, NUMBERS(0, 1, 2, 3, 6), .periodic = true};
    assert_extrema(make_bspline(def), of, 0, COUNTED(2, 0), COUNTED(5, 2));
    const spl_curve *segments[] = {LINE_OF(0, 1), LINE_OF(1 - 1e-11, 2)};
    assert_extrema(make_composite(segments, 2, 0), of, 0, COUNTED(0, 0), COUNTED(2, 2));
    assert_extrema(refined(circle_of(50, -70, 2, 1), 6), SPL_QUANTITY_CURVATURE, 1e-6,
                   COUNTED(2, 0.5), COUNTED(2, 0.5));
}

/* The parabola (s, s²/ε) for s from −0.3 to 0.7, whose turn is ε wide. */
static void a_sharp_turn_is_no_cusp(void **state)
{
    (void)state;
    for (int digits = 0; digits <= 9; digits++) {
        double width = pow(10, -digits);
        const spl_curve *curve =
            BEZIER_OF(NULL, -0.3, 0.09 / width, 0.2, -0.21 / width, 0.7, 0.49 / width);
        spl_extrema *found = extrema_of(curve, SPL_QUANTITY_CURVATURE);
        assert_list(found->maxima, found->maximum_count, COUNTED(0.3, 2 / width), 1e-6);
        assert_int_equal(found->singular_count, 0);
        spl_extrema_destroy(found);
    }
}

/* On its tiny first span the curve comes to 1e-9 of its speed, and turns in 1e-11 of its size. */
static void a_turn_at_the_end_of_a_sudden_stop_is_found(void **state)
{
    (void)state;
    const double points[] = {-1, -0.8, 0, 1, -0.6, 0, -0.9, 0, -0.6, 0.9, -2, 1.7, -0.6, 2};
    const double knots[] = {0, 0, 0, 0, 0, 0, 2e-9, 1, 1, 1, 1, 1, 1};
    const double weights[] = {1.2, 35, 1.2, 0.24, 2.5, 1.9, 0.11};
    const spl_curve *curve =
        make_bspline((spl_bspline_def){5, 2, 7, points, COUNT(knots), knots, weights});
    spl_extrema *found = extrema_of(curve, SPL_QUANTITY_CURVATURE);
    double t = found->greatest->t;
    assert_true(t < knots[6]);
    assert_near(exact_quantity(curve, SPL_QUANTITY_CURVATURE, t, SPL_SIDE_LEFT) /
                    found->greatest->value,
                1, 1e-3);
    spl_extrema_destroy(found);
}

/* The curvature jumps at both ends of the short span, and inside it rounding hides its value. */
static void a_jump_beside_a_tiny_span_stays_at_its_break(void **state)
{
    (void)state;
    const double points[] = {0, 0, 1, 2, 3, 3, 4, 1, 6, 0, 7, 3, 9, 4, 8, 7};
    const double knots[] = {-1, -1, -1, -1, -1, -1, 0, 1e-7, 1, 1, 1, 1, 1, 1};
    const spl_curve *curve =
        make_bspline((spl_bspline_def){5, 2, 8, points, COUNT(knots), knots, .alpha = 2});
    spl_extrema *found = extrema_of(curve, SPL_QUANTITY_CURVATURE);
    assert_values(curve, SPL_QUANTITY_CURVATURE, found->minima, found->minimum_count);
    assert_values(curve, SPL_QUANTITY_CURVATURE, found->maxima, found->maximum_count);
    spl_extrema_destroy(found);
}

/* The slope −1/10 at the break rises by 10⁷ in each unit of t, beyond what the values can show. */
static void a_turn_just_inside_a_huge_span_is_found(void **state)
{
    (void)state;
    const spl_curve *segments[] = {LINE_OF(0.2, 0.1), bezier_of(1, NULL, COUNTED(0.1, 0.05, 5e6))};
    spl_extrema *found = extrema_of(make_composite(segments, 2, 0), SPL_QUANTITY_COORDINATE);
    assert_near(found->least->t, 1 + 1e-8, 1e-14);
    spl_extrema_destroy(found);
}

/* The curve (sᵖ, s^q) for s = t − stop, turned by an angle. */
static const spl_curve *powers_of(size_t p, size_t q, double stop, double angle)
{
    double x[8] = {1}, y[8] = {1}, points[16];
    for (size_t i = 0; i < q; i++) {
        spl_bernstein_times_line(x, i, 1, i < p ? -stop : 1, i < p ? 1 - stop : 1);
        spl_bernstein_times_line(y, i, 1, -stop, 1 - stop);
    }
    for (size_t i = 0; i <= q; i++) {
        points[2 * i] = cos(angle) * x[i] - sin(angle) * y[i];
        points[2 * i + 1] = sin(angle) * x[i] + cos(angle) * y[i];
    }
    return bezier_of(2, NULL, points, 2 * q + 2);
}

/* Near the stop the curvature is a multiple of s^(q − 2p). */
static void a_stop_is_singular_only_if_the_curvature_has_no_bound(void **state)
{
    (void)state;
    for (size_t round = 0; round < 200; round++) {
        size_t p = random_whole(2, 4), q = random_whole(p + 1, 7);
        double stop = round % 4 == 0 ? 0 : random_between(0.2, 0.8);
        const spl_curve *curve = powers_of(p, q, stop, random_between(0, 6));
        spl_extrema *found = extrema_of(curve, SPL_QUANTITY_CURVATURE);
        assert_int_equal(found->singular_count, q < 2 * p);
        assert_all_near(found->singular, &stop, found->singular_count, 1e-12);
        if (q < 2 * p)
            assert_null(found->greatest);
        else if (q == 2 * p)
            assert_list(found->maxima, found->maximum_count, COUNTED(stop, 2), 1e-7);
        else
            assert_list(found->least, 1, COUNTED(stop, 0), 1e-7);
        spl_extrema_destroy(found);
        found = extrema_of(curve, SPL_QUANTITY_SPEED);
        assert_list(found->minima, found->minimum_count, COUNTED(stop, 0), 1e-12);
        spl_extrema_destroy(found);
    }
}

/* Its curvature turns at the roots of a polynomial whose binomial coefficients pass 1e308. */
static void the_highest_degree_has_the_same_extrema(void **state)
{
    (void)state;
    const double points[] = {0, 0, 0, 2, 1, 0, 3, 3, 1, 5, 3, 3};
    const spl_curve *curve = bezier_of(3, NUMBERS(1, 2, 1.5, 1), points, COUNT(points));
    spl_curve *made;
    const spl_curve *elevated = keep(spl_curve_elevate(context, curve, 125, &made), &made);
    spl_extrema *want = extrema_of(curve, SPL_QUANTITY_CURVATURE);
    assert_extrema(elevated, SPL_QUANTITY_CURVATURE, 1e-8, &want->minima->t,
                   2 * want->minimum_count, &want->maxima->t, 2 * want->maximum_count);
    spl_extrema_destroy(want);
}

/* These curves crawl for most of each span, at a speed that is near its own rounding error. */
static void a_crawl_is_no_stop(void **state)
{
    (void)state;
    for (int digits = 6; digits <= 20; digits++) {
        const double points[] = {0, 0, 1, 1, 2, 0};
        const spl_curve *curve =
            bezier_of(2, NUMBERS(1, pow(10, digits), 1), points, COUNT(points));
        spl_extrema *found = extrema_of(curve, SPL_QUANTITY_CURVATURE);
        assert_int_equal(found->singular_count, 0);
        spl_extrema_destroy(found);
    }
    spl_bspline_def def = random_bspline(5, 3, 1, true, 3);
    def.alpha = 1 + 1e-15;
    spl_extrema *found = extrema_of(make_bspline(def), SPL_QUANTITY_SPEED);
    assert_true(found->minimum_count < 20);
    spl_extrema_destroy(found);
}

static void lines_and_points_have_no_curvature(void **state)
{
    (void)state;
    const spl_curve *curves[] = {BEZIER_OF(NULL, 0, 0, 0.3, 0.9, -0.1, -0.3, 0.2, 0.6),
                                 BEZIER_OF(NUMBERS(1, 5, 2), 3, 3, 3, 3, 3, 3),
                                 BEZIER_OF(NULL, 1, 2), bezier_of(1, NULL, COUNTED(0, 2, 1))};
    for (size_t i = 0; i < COUNT(curves); i++)
        assert_extrema(curves[i], SPL_QUANTITY_CURVATURE, 0, COUNTED(0.5, 0), COUNTED(0.5, 0));
}

static spl_status try_extrema(spl_context *own, const void *curve)
{
    spl_status status = SPL_OK;
    for (spl_quantity of = 0; of <= SPL_QUANTITY_CURVATURE && status == SPL_OK; of++) {
        spl_extrema *found;
        status = spl_curve_extrema(own, curve, &(spl_extrema_options){.of = of}, &found);
        spl_extrema_destroy(found);
    }
    return status;
}

static void refusals_name_the_field_and_leak_nothing(void **state)
{
    (void)state;
    spl_extrema *found;
#define EXTREMA(...)                                                                               \
    spl_curve_extrema(context, cusp_curve(), &(spl_extrema_options){__VA_ARGS__}, &found)
    assert_fails(EXTREMA(.coordinate = 2), SPL_INVALID, "out-of-range", "coordinate");
    assert_fails(EXTREMA(SPL_QUANTITY_SPEED, .coordinate = 1), SPL_INVALID, "conflict",
                 "coordinate");
    assert_fails(EXTREMA(.of = 3), SPL_INVALID, "unknown-value", "of");
    assert_fails(EXTREMA(.reserved[7] = 1), SPL_INVALID, "unsupported", "reserved");
    assert_survives_refusals(try_extrema, random_curve(PERIODIC, 2));
    assert_survives_refusals(try_extrema, random_curve(RATIONAL_BEZIER, 3));
    assert_survives_refusals(try_extrema, cusp_curve());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_kind_agrees_with_exact_fractions),
        TEST(flats_jumps_and_seams_count_once),
        TEST(a_sharp_turn_is_no_cusp),
        TEST(a_turn_at_the_end_of_a_sudden_stop_is_found),
        TEST(a_jump_beside_a_tiny_span_stays_at_its_break),
        TEST(a_turn_just_inside_a_huge_span_is_found),
        TEST(a_stop_is_singular_only_if_the_curvature_has_no_bound),
        TEST(the_highest_degree_has_the_same_extrema),
        TEST(a_crawl_is_no_stop),
        TEST(lines_and_points_have_no_curvature),
        TEST(refusals_name_the_field_and_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
