/* Arcs are as near to the curve as they claim, smooth where it is, exact where it is, and few. */
#include "support/derived.h"
#include "support/shapes.h"

enum { SAMPLES = 400 };

static const spl_curve *placed(const spl_curve *curve, double factor, double x, double y)
{
    spl_curve *result;
    return keep(
        spl_curve_transform(context, curve, NUMBERS(factor, 0, x, 0, factor, y), 2, 3, &result),
        &result);
}

static const spl_curve *circular_arc(double radius, double from, double to)
{
    spl_ellipse_def def = {
        .dimension = 2, .center = NUMBERS(0, 0), .radius = radius, .angles = NUMBERS(from, to)};
    spl_curve *result;
    return keep(spl_ellipse_create(context, &def, &result), &result);
}

static size_t corner_count(const spl_curve *curve)
{
    spl_curve_facts *facts;
    assert_ok(spl_curve_inspect(context, curve, &facts));
    size_t count = facts->corner_count;
    spl_curve_facts_destroy(facts);
    return count;
}

/* Each segment runs between two vertices, and its middle is where the bulge puts it. */
static void assert_forms_agree(const spl_arcs *arcs)
{
    assert_near(end_of(arcs->curve), (double)(arcs->vertex_count - 1), 0);
    for (size_t i = 0; i + 1 < arcs->vertex_count; i++) {
        const double *p = arcs->vertices + 3 * i, *q = p + 3;
        double middle[2] = {(p[0] + q[0] + p[2] * (q[1] - p[1])) / 2,
                            (p[1] + q[1] - p[2] * (q[0] - p[0])) / 2};
        assert_true(fabs(p[2]) <= 1);
        assert_all_near(sample_at(arcs->curve, (double)i + 0.5, 0), middle, 2,
                        1e-14 * scale_of(arcs->curve));
    }
    assert_near(arcs->vertices[3 * arcs->vertex_count - 1], 0, 0);
}

struct result {
    size_t count, corner_count; /* Of arcs, and of corners between them. */
    const double *vertices;
    double error;
};

/* Asserts the laws that hold for every curve. */
static struct result arcs_of(const spl_curve *curve, double tolerance)
{
    spl_arcs *arcs;
    assert_ok(spl_curve_arcs(context, curve, tolerance, &arcs));
    assert_forms_agree(arcs);
    double rounding = 1e-14 * scale_of(curve);
    assert_near(arcs->max_error, 0, tolerance);
    assert_near(farthest_sample(curve, arcs->curve, SAMPLES), 0, arcs->max_error + rounding);
    assert_near(farthest_sample(arcs->curve, curve, SAMPLES), 0, arcs->max_error + rounding);
    for (size_t end = 0; end < 2; end++)
        assert_all_near(sample_end(arcs->curve, end, 0), sample_end(curve, end, 0), 2, rounding);

    double *vertices = test_memory(3 * arcs->vertex_count, sizeof *vertices);
    for (size_t i = 0; i < 3 * arcs->vertex_count; i++)
        vertices[i] = arcs->vertices[i];
    struct result result = {.count = arcs->vertex_count - 1,
                            .corner_count = corner_count(arcs->curve),
                            .vertices = vertices,
                            .error = arcs->max_error};
    spl_arcs_destroy(arcs);
    return result;
}

static void assert_vertices(const spl_curve *curve, const double *want, size_t count)
{
    struct result result = arcs_of(curve, 0.1);
    assert_int_equal(3 * (result.count + 1), count);
    assert_all_near(result.vertices, want, count, 1e-12);
    assert_near(result.error, 0, 1e-12);
}

/* Whether a bend's radius is about 1e-10 of the scale or less, so it may become a corner. */
static bool has_too_tight_bend(const spl_curve *curve)
{
    spl_extrema *found;
    assert_ok(
        spl_curve_extrema(context, curve, &(spl_extrema_options){SPL_QUANTITY_CURVATURE}, &found));
    bool is_too_tight = found->greatest && 2e-10 * scale_of(curve) * found->greatest->value > 1;
    spl_extrema_destroy(found);
    return is_too_tight;
}

static void every_kind_keeps_its_bound_and_its_corners(void **state)
{
    (void)state;
    for (size_t round = 0; round < 3 * KIND_COUNT; round++) {
        const spl_curve *curve = random_curve(round / 3, 2);
        struct result result = arcs_of(curve, NUMBERS(3, 0.03, 1e-4)[round % 3]);
        if (result.corner_count != corner_count(curve))
            assert_true(result.corner_count > corner_count(curve) && has_too_tight_bend(curve));
        if (is_periodic(curve))
            assert_all_near(result.vertices + 3 * result.count, result.vertices, 2, 0);
    }
}

static void any_size_place_and_domain_will_do(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < KIND_COUNT; kind++) {
        const spl_curve *curve = random_curve(kind, 2);
        arcs_of(placed(curve, 1e-30, 0, 0), 1e-32);
        arcs_of(placed(curve, 1e30, 0, 0), 1e28);
        arcs_of(placed(curve, 1, 1e7, -1e7), 0.01);
        spl_curve *late;
        keep(spl_curve_reparametrize(context, curve, NUMBERS(1.7e9, 1.7e9 + 1), &late), &late);
        arcs_of(late, 0.01);
    }
}

static void extreme_weights_keep_the_bound(void **state)
{
    (void)state;
    for (size_t round = 0; round < 30; round++) {
        double *weights = random_numbers(5, -12, 12);
        for (size_t i = 0; i < 5; i++)
            weights[i] = pow(10, weights[i]);
        const spl_curve *curve = bezier_of(2, weights, random_numbers(10, -10, 10), 10);
        assert_in_range(arcs_of(curve, 1e-3).count, 1, 200);
    }
}

static void cusps_stay_and_tight_bends_are_smooth(void **state)
{
    (void)state;
    for (size_t round = 0; round < 2; round++) {
        double tolerance = round == 0 ? 0.1 : 1e-5;
        assert_int_equal(arcs_of(cusp_curve(), tolerance).corner_count, 1);
        const spl_curve *smooth[] = {
            BEZIER_OF(NULL, 0, 0, 6.1, 6, -0.1, 6, 6, 0),
            BEZIER_OF(NULL, 0, 0, 6, 6, -6, 6, 0, 0),
            BEZIER_OF(NULL, 0, 0, 0, 0, 3, 4, 9, 0, 9, 0),
            BEZIER_OF(NULL, 0, 0, 9, 0, 9, 0.2, 0, 0.2),
        };
        for (size_t i = 0; i < COUNT(smooth); i++)
            assert_int_equal(arcs_of(smooth[i], tolerance).corner_count, 0);

        /* The last of these bends are too tight for doubles. */
        for (int digits = 2; digits < 12; digits++) {
            double miss = pow(10, -digits);
            const spl_curve *curve = BEZIER_OF(NULL, 0, 0, 6 + miss, 6, -miss, 6, 6, 0);
            assert_in_range(arcs_of(curve, tolerance).count, 2, 300);
        }
    }
}

static void lines_and_arcs_stay_exact_and_merge(void **state)
{
    (void)state;
    assert_vertices(circle_of(0, 0, 2, 0), COUNTED(2, 0, 1, -2, 0, 1, 2, 0, 0));
    assert_vertices(refined(circle_of(0, 0, 2, 0), 9), COUNTED(2, 0, 1, -2, 0, 1, 2, 0, 0));
    assert_vertices(circular_arc(1, 0, -5),
                    COUNTED(1, 0, -1, -1, 0, tan((PI - 5) / 4), cos(5), -sin(5), 0));
    assert_vertices(POLYLINE_OF(0, 0, 1, 1, 1, 1, 3, 3, 2, 2), COUNTED(0, 0, 0, 3, 3, 0, 2, 2, 0));
    assert_vertices(BEZIER_OF(NULL, 0, 0, 4, 0, 0, 0, 4, 0), COUNTED(0, 0, 0, 4, 0, 0));
    assert_vertices(POLYLINE_OF(1, 2, 1, 2), COUNTED(1, 2, 0, 1, 2, 0));

    /* Three quarters of a circle as one piece, with a negative weight. */
    assert_vertices(BEZIER_OF(NUMBERS(1, -sqrt(0.5), 1), 1, 0, 1, -1, 0, -1),
                    COUNTED(1, 0, 1, -1, 0, tan(PI / 8), 0, -1, 0));
}

static void a_short_line_between_curves_stays(void **state)
{
    (void)state;
    const spl_curve *segments[] = {BEZIER_OF(NULL, -4, 3, -2, 0, 0, 0), POLYLINE_OF(0, 0, 1e-3, 0),
                                   BEZIER_OF(NULL, 1e-3, 0, 2, 0, 4, 3)};
    struct result result = arcs_of(make_composite(segments, 3, 0), 0.1);
    size_t i = 0;
    while (i + 1 < result.count && result.vertices[3 * i] < 0)
        i++;
    assert_all_near(result.vertices + 3 * i, NUMBERS(0, 0, 0, 1e-3, 0), 5, 0);
}

static void a_jump_counts_as_a_line(void **state)
{
    (void)state;
    spl_arcs *arcs;
    assert_ok(spl_curve_arcs(context, jump_curve(), 0.1, &arcs));
    assert_int_equal(arcs->vertex_count, 4);
    assert_all_near(arcs->vertices, COUNTED(0, 0, 0, 1, 0, 0, 2, 1, 0, 3, 1, 0), 0);
    spl_arcs_destroy(arcs);
}

static void arcs_are_few_however_many_spans(void **state)
{
    (void)state;
    spl_ellipse_def def = {.dimension = 2, .center = NUMBERS(0, 0), .axes = NUMBERS(2, 0, 0, 1)};
    spl_curve *ellipse;
    keep(spl_ellipse_create(context, &def, &ellipse), &ellipse);
    for (size_t halvings = 0; halvings <= 12; halvings += 6) {
        const spl_curve *curve = halvings > 0 ? refined(ellipse, halvings) : ellipse;
        assert_in_range(arcs_of(curve, 1e-2).count, 4, 16);
        assert_in_range(arcs_of(curve, 1e-4).count, 4, 64);
    }
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    spl_arcs *arcs;
    const spl_curve *curve = cusp_curve();
    assert_fails(spl_curve_arcs(context, curve, 0, &arcs), SPL_INVALID, "out-of-range",
                 "tolerance");
    assert_fails(spl_curve_arcs(context, curve, 1e-15, &arcs), SPL_NO_ANSWER, "tolerance",
                 "tolerance");
    assert_fails(spl_curve_arcs(context, random_curve(BEZIER, 1), 1, &arcs), SPL_INVALID,
                 "dimension", "curve");
    assert_fails(spl_curve_arcs(context, random_curve(BEZIER, 3), 1, &arcs), SPL_INVALID,
                 "dimension", "curve");
    assert_ok(spl_curve_arcs(context, polyline_of(3, COUNTED(1, 2, 7, 3, 4, 7)), 1, &arcs));
    assert_all_near(arcs->vertices, COUNTED(1, 2, 0, 3, 4, 0), 0);
    spl_arcs_destroy(arcs);
}

static spl_status try_arcs(spl_context *own, const void *curve)
{
    spl_arcs *arcs;
    spl_status status = spl_curve_arcs(own, curve, 0.1, &arcs);
    spl_arcs_destroy(arcs);
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    assert_survives_refusals(try_arcs, cusp_curve());
    assert_survives_refusals(try_arcs, random_curve(COMPOSITE, 2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_kind_keeps_its_bound_and_its_corners),
        TEST(any_size_place_and_domain_will_do),
        TEST(extreme_weights_keep_the_bound),
        TEST(cusps_stay_and_tight_bends_are_smooth),
        TEST(lines_and_arcs_stay_exact_and_merge),
        TEST(a_short_line_between_curves_stays),
        TEST(a_jump_counts_as_a_line),
        TEST(arcs_are_few_however_many_spans),
        TEST(bad_input_is_refused),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
