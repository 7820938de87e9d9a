/* A curve made from another is the function of it that it should be. */
#include "support/exact.h"
#include "support/random.h"

/* result(w) = curve(start + speed·w) on this domain, with what lies outside the curve's as given.
 */
static void assert_runs(const spl_curve *result, const double *domain, const spl_curve *curve,
                        double start, double speed, spl_outside outside)
{
    double own[2], want[2];
    spl_curve_domain(result, own);
    assert_all_near(own, domain, 2, 1e-13);
    for (size_t i = 0; i < 12; i++) {
        double w = random_between(own[0], own[1]), t = start + speed * w;
        assert_ok(spl_curve_sample(context, curve, &t, 1, &(spl_sample_options){.outside = outside},
                                   want));
        assert_all_near(sample_at(result, w, 0), want, 2, 1e-11 * (10 + hypot(want[0], want[1])));
    }
}

static void parameters_are_mapped(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < KIND_COUNT; kind++) {
        const spl_curve *curve = random_curve(kind, 2);
        double old[2];
        spl_curve *result;
        spl_curve_domain(curve, old);
        double speed = (old[1] - old[0]) / 3;
        assert_runs(keep(spl_curve_reverse(context, curve, &result), &result), old, curve,
                    old[0] + old[1], -1, 0);
        assert_int_equal(spl_curve_type(result), spl_curve_type(curve));
        assert_int_equal(is_periodic(result), is_periodic(curve));
        assert_runs(keep(spl_curve_reparametrize(context, curve, NUMBERS(2, 5), &result), &result),
                    NUMBERS(2, 5), curve, old[0] - 2 * speed, speed, 0);
    }
}

static void rounding_merges_no_knots(void **state)
{
    (void)state;
    const spl_curve *curve =
        make_bspline((spl_bspline_def){.degree = 1,
                                       .dimension = 1,
                                       .point_count = 4,
                                       .points = NUMBERS(0, 1, 2, 3),
                                       .knot_count = 6,
                                       .knots = NUMBERS(0, 0, 1e-30, 2e-30, 1, 1)});
    spl_curve *result;
    assert_int_equal(span_count(keep(spl_curve_reverse(context, curve, &result), &result)), 3);
    assert_near(sample_at(result, 1, 0)[0], 0, 0);
    assert_fails(spl_curve_reparametrize(context, curve, NUMBERS(1e16, 1e16 + 2), &result),
                 SPL_INVALID, "empty-domain", "domain");
}

static void trimming_goes_either_way_and_across_a_seam(void **state)
{
    (void)state;
    for (size_t round = 0; round < 4 * KIND_COUNT; round++) {
        const spl_curve *curve = random_curve(round / 4, 2);
        double from = random_parameter(curve), to = random_parameter(curve), domain[2];
        int way = !is_periodic(curve) ? (to > from ? 1 : -1) : round % 2 ? 1 : -1;
        spl_trim_options options = {.direction = way};
        spl_curve *result;
        spl_curve_domain(curve, domain);
        double period = domain[1] - domain[0], length = way * (to - from);
        assert_runs(keep(spl_curve_trim(context, curve, from, to, &options, &result), &result),
                    NUMBERS(0, length > 0 ? length : length + period), curve, from, way, 0);
        if (!is_periodic(curve))
            continue;
        from = round % 4 < 2 ? from : domain[1];
        assert_runs(keep(spl_curve_trim(context, curve, from, from, &options, &result), &result),
                    NUMBERS(0, period), curve, from, way, 0);
        assert_true(is_periodic(result));
    }
}

static void extending_agrees_with_sampling_outside(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < KIND_COUNT; kind++) {
        const spl_curve *curve = random_curve(kind, 2);
        double old[2], inner = random_parameter(curve);
        spl_curve *result;
        spl_curve_domain(curve, old);
        const double domains[][2] = {
            {old[0] - 30, old[1] + 3}, {inner, old[1] + 1}, {old[1] + 1, old[1] + 2}};
        for (size_t i = 0; i < COUNT(domains); i++)
            assert_runs(keep(spl_curve_extend(context, curve, domains[i], NULL, &result), &result),
                        domains[i], curve, 0, 1, SPL_OUTSIDE_TANGENT);
        const double ends[][2] = {{old[0] - 1e-3, old[0] + 1e-3}, {old[1] - 1e-3, old[1] + 1e-3}};
        spl_extend_options options = {.extrapolate = true};
        for (size_t i = 0; i < COUNT(ends); i++)
            assert_runs(keep(spl_curve_extend(context, curve, ends[i], &options, &result), &result),
                        ends[i], curve, 0, 1, SPL_OUTSIDE_EXTRAPOLATE);
    }
}

static void transforms_act_on_every_point(void **state)
{
    (void)state;
    const double matrix[] = {1, 2, 3, -4, 5, 6, 0.01, -0.02, -1};
    for (size_t round = 0; round < 2 * KIND_COUNT; round++) {
        const spl_curve *curve = random_curve(round / 2, 2);
        spl_curve *result;
        keep(spl_curve_transform(context, curve, matrix, 2 + round % 2, 3, &result), &result);
        double t = random_parameter(curve), image[3];
        const double *p = exact_point(curve, t, 0, SPL_SIDE_RIGHT);
        for (size_t r = 0; r < 3; r++)
            image[r] = matrix[3 * r] * p[0] + matrix[3 * r + 1] * p[1] + matrix[3 * r + 2];
        double depth = round % 2 ? image[2] : 1;
        assert_all_near(sample_at(result, t, 0), NUMBERS(image[0] / depth, image[1] / depth), 2,
                        1e-11);
    }
}

static void dragging_is_the_least_change(void **state)
{
    (void)state;
    const double target[] = {3, 4};
    for (curve_kind kind = 0; kind < COMPOSITE; kind++) {
        const spl_curve *curve = random_curve(kind, 2);
        double t = random_parameter(curve), square = 0;
        spl_curve *result;
        keep(spl_curve_drag(context, curve, t, target, &result), &result);
        size_t size;
        const double *old = spl_curve_points(curve, &size),
                     *moved = spl_curve_points(result, &size);
        const double *basis = exact_basis(spl_curve_space(curve), t, 0, SPL_SIDE_RIGHT);
        for (size_t i = 0; i < size; i++)
            square += basis[i] * basis[i];
        double pull = (target[0] - sample_at(curve, t, 0)[0]) / square;
        for (size_t i = 0; i < size; i++)
            assert_near(moved[2 * i], old[2 * i] + pull * basis[i], 1e-11);
    }
}

static const double *end_of(const spl_curve *curve, size_t end, size_t derivatives)
{
    double domain[2];
    spl_curve_domain(curve, domain);
    return sample_at(curve, domain[end], derivatives);
}

static void dragging_keeps_joints_and_seams_closed(void **state)
{
    (void)state;
    const spl_curve *parts[] = {random_curve(UNCLAMPED, 2), random_curve(PERIODIC, 2),
                                random_curve(ALPHA_UNCLAMPED, 2), random_curve(CDSPLINE, 2)};
    spl_curve *loop, *result;
    keep(spl_curve_join(context, parts, 4, &(spl_join_options){SPL_GAPS_LINE, .closed = true},
                        &loop),
         &loop);
    for (size_t round = 0; round < 30; round++) {
        double t = round ? random_parameter(loop) : 0;
        keep(spl_curve_drag(context, loop, t, NUMBERS(3, 4), &result), &result);
        assert_all_near(sample_at(result, t, 0), NUMBERS(3, 4), 2, 1e-12);
        size_t count;
        const spl_curve *const *segments = spl_curve_segments(result, &count);
        assert_int_equal(count, 8);
        for (size_t i = 0; i < count; i++)
            assert_all_near(end_of(segments[i], 1, 0), end_of(segments[(i + 1) % count], 0, 0), 2,
                            1e-12);
    }
}

/* The point, the unit tangent and the curvature. */
static const double *contact_of(const spl_curve *curve, size_t end)
{
    const double *p = end_of(curve, end, 2);
    double *contact = test_memory(5, sizeof *contact), speed = hypot(p[2], p[3]);
    for (size_t i = 0; i < 4; i++)
        contact[i] = i < 2 ? p[i] : p[i] / speed;
    contact[4] = (p[2] * p[5] - p[3] * p[4]) / pow(speed, 3);
    return contact;
}

static void bridges_match_both_ends(void **state)
{
    (void)state;
    for (size_t round = 0; round < 2 * KIND_COUNT; round++) {
        const spl_curve *first = random_curve(round / 2, 2),
                        *second = random_curve(KIND_COUNT - 1 - round / 2, 2);
        spl_bridge_options options = {.continuity = 1 + round % 2};
        spl_curve *result;
        keep(spl_curve_bridge(context, first, second, &options, &result), &result);
        const double *from = contact_of(first, 1), *to = contact_of(second, 0),
                     *start = end_of(result, 0, 1);
        assert_all_near(contact_of(result, 0), from, 3 + options.continuity,
                        1e-9 * (1 + fabs(from[4])));
        assert_all_near(contact_of(result, 1), to, 3 + options.continuity,
                        1e-9 * (1 + fabs(to[4])));
        assert_near(hypot(start[2], start[3]), hypot(to[0] - from[0], to[1] - from[1]), 1e-10);
    }
}

static spl_status derive_in_turn(spl_context *own, const void *curve)
{
    spl_curve *made[6] = {NULL};
    spl_status status = spl_curve_reparametrize(own, curve, NUMBERS(0, 1), &made[0]);
    status = status ? status : spl_curve_trim(own, made[0], 0.8, 0.3, NULL, &made[1]);
    status = status ? status : spl_curve_extend(own, made[0], NUMBERS(-1, 2), NULL, &made[2]);
    status = status ? status
                    : spl_curve_transform(own, curve, NUMBERS(1, 0, 0, 0, 1, 0, 0.01, 0, 1), 3, 3,
                                          &made[3]);
    status = status
                 ? status
                 : spl_curve_join(own, (const spl_curve *[]){curve, made[1]}, 2,
                                  &(spl_join_options){SPL_GAPS_BRIDGE, .closed = true}, &made[4]);
    status = status ? status : spl_curve_drag(own, made[4], 0.1, NUMBERS(1, 2), &made[5]);
    for (size_t i = 0; i < COUNT(made); i++)
        spl_curve_destroy(made[i]);
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < KIND_COUNT; kind += 3)
        assert_survives_refusals(derive_in_turn, random_curve(kind, 2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(parameters_are_mapped),
        TEST(rounding_merges_no_knots),
        TEST(trimming_goes_either_way_and_across_a_seam),
        TEST(extending_agrees_with_sampling_outside),
        TEST(transforms_act_on_every_point),
        TEST(dragging_is_the_least_change),
        TEST(dragging_keeps_joints_and_seams_closed),
        TEST(bridges_match_both_ends),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
