/* Writing SVG path data and documents. */
#include <string.h>

#include "support/exports.h"
#include "support/shapes.h"
#include "support/svg.h"

static double distance_to(const spl_curve *curve, const double *point)
{
    double distance;
    assert_ok(spl_curve_project(context, curve, point, 1, NULL, NULL, &distance));
    return distance;
}

static void max_error_bounds_the_distance(void **state)
{
    (void)state;
    for (int round = 0; round < 3 * KIND_COUNT; round++) {
        const spl_curve *curve = random_curve(round % KIND_COUNT, 2);
        spl_export_options options = {.tolerance = pow(10, -1 - round % 3 * 2),
                                      .rounded = round % 2,
                                      .decimals = 1 + round % 3 * 2,
                                      .arcs = round % 5 == 0};
        const spl_file *file = write_file(spl_svg_path_export, curve, options);
        assert_true(file->max_error <= options.tolerance);
        const spl_space *space = spl_curve_space(curve);
        assert_int_equal(file->text[file->size - 1] == 'Z', space && spl_space_is_periodic(space));
        const spl_curve *back = curve_of_path(file->text);
        for (int i = 0; i < 10; i++) {
            const double *ours = sample_at(curve, random_parameter(curve), 0);
            const double *written = sample_at(back, random_parameter(back), 0);
            assert_near(distance_to(back, ours), 0, file->max_error + 1e-11);
            assert_near(distance_to(curve, written), 0, file->max_error + 1e-11);
        }
    }
}

static void conics_take_few_cubics_and_stay_within_the_bound(void **state)
{
    (void)state;
    const spl_curve *circle =
        curve_of_path(path_data_of(curve_of_path("M1 0A1 1 0 0 1-1 0A1 1 0 0 1 1 0")));
    size_t count;
    spl_curve_segments(circle, &count);
    assert_int_equal(count, 8);
    for (int round = 0; round < 60; round++) {
        const spl_curve *arc = make_bezier((spl_bezier_def){
            .dimension = 2,
            .point_count = 3,
            .points = random_numbers(6, -1, 1),
            .weights = NUMBERS(random_between(0.1, 2), pow(10, random_between(-3, 3)), 1)});
        spl_export_options options = {.tolerance = pow(10, random_between(-8, 0))};
        const spl_file *file = write_file(spl_svg_path_export, arc, options);
        const spl_curve *back = curve_of_path(file->text);
        assert_true(file->max_error <= options.tolerance);
        for (int i = 0; i < 30; i++)
            assert_near(distance_to(arc, sample_at(back, random_parameter(back), 0)), 0,
                        file->max_error + 1e-14);
    }
}

static void elliptical_arcs_in_any_form_become_the_command_a(void **state)
{
    (void)state;
    for (int round = 0; round < 120; round++) {
        double sweep = round % 4 ? copysign(random_between(0.5, 6), random_between(-1, 1)) : 0;
        double *axes = random_numbers(4, 1, 9);
        axes[2] *= -1;
        const spl_curve *curve =
            disguised(ellipse_of(2, random_numbers(2, -9, 9), axes, random_between(-4, 4), sweep));
        spl_export_options options = {.arcs = true,
                                      .tolerance = pow(10, -(round % 7)),
                                      .rounded = round % 2,
                                      .decimals = round % 7};
        const spl_file *file = write_file(spl_svg_path_export, curve, options);
        assert_true(file->max_error <= (options.rounded ? options.tolerance : 1e-10));
        assert_true(options.rounded || !strpbrk(file->text, "LQC"));
        assert_int_equal(file->text[file->size - 1] == 'Z', sweep == 0);
        assert_near(distance_between_shapes(curve, curve_of_path(file->text)), 0,
                    file->max_error + 1e-13);
    }
}

static void only_elliptical_arcs_become_the_command_a(void **state)
{
    (void)state;
    spl_export_options options = {.arcs = true};
    const char *data = "M0 0L4 0A2.5 2.5 0 0 1 6.5 2.5A3 1 0 0 0 9.5 3.5Q9 9 8 8C7 7 6 7 5 9Z";
    const spl_curve *curve = curve_of_path(data);
    assert_string_equal(
        write_file(spl_svg_path_export, curve, options)->text,
        "M0 0L4 0A2.5 2.5 0 0 1 6.5 2.5A3 1 0 0 0 9.5 3.5Q9 9 8 8C7 7 6 7 5 9L0 0Z");

    /* As one B-spline, all its spans are rational cubics. */
    spl_curve *spline;
    curve = keep(spl_curve_convert(context, curve, SPL_BSPLINE, &spline), &spline);
    options.rounded = true;
    options.decimals = 6;
    assert_contains(write_file(spl_svg_path_export, curve, options)->text,
                    "A2.5 2.5 0 0 1 6.5 2.5A3 1 0 0 0 9.5 3.5");
    const spl_curve *hyperbola = BEZIER_OF(NUMBERS(1, 2, 1), 0, 0, 2, 3, 4, 0);
    assert_null(strchr(write_file(spl_svg_path_export, hyperbola, options)->text, 'A'));
}

static void rounding_counts_as_error(void **state)
{
    (void)state;
    const spl_curve *line = curve_of_path("M0.04 -0.03L1 1");
    spl_export_options options = {.rounded = true, .decimals = 1};
    const spl_file *file = write_file(spl_svg_path_export, line, options);
    assert_string_equal(file->text, "M0 0L1 1");
    assert_near(file->max_error, 0.05, 1e-15);
    spl_file *none;
    options.tolerance = 0.049;
    assert_fails(spl_svg_path_export(context, &line, 1, &options, &none), SPL_NO_ANSWER,
                 "tolerance", "tolerance");
}

static void a_tolerance_below_rounding_is_quoted_as_positive(void **state)
{
    (void)state;
    spl_curve *quartic;
    spl_file *none;
    assert_ok(spl_curve_elevate(context, curve_of_path("M0 0C1 2 3 2 4 0"), 1, &quartic));
    spl_export_options options = {.tolerance = 1e-20};
    assert_fails(spl_svg_path_export(context, (const spl_curve *[]){quartic}, 1, &options, &none),
                 SPL_NO_ANSWER, "tolerance", "tolerance");
    assert_null(strstr(spl_context_error(context)->message, " -"));
    spl_curve_destroy(quartic);
}

static void jumps_lift_the_pen_and_z_is_dropped(void **state)
{
    (void)state;
    spl_bspline_def def = {.degree = 1,
                           .dimension = 3,
                           .point_count = 4,
                           .points = NUMBERS(0, 0, 0, 1, 0, 5, 2, 2, 0, 0, 0, 0),
                           .knot_count = 6,
                           .knots = NUMBERS(0, 0, 1, 1, 2, 2),
                           .weights = NUMBERS(1, 2, 3, 4)};
    assert_string_equal(path_data_of(make_bspline(def)), "M0 0L1 0M2 2L0 0");
    assert_contains(warnings(), "Dropping z");
    def = (spl_bspline_def){.dimension = 1, .point_count = 2, .points = NUMBERS(3, 4)};
    assert_string_equal(path_data_of(make_bspline(def)), "M3 0L3 0M4 0L4 0");
}

static void a_document_frames_its_curves(void **state)
{
    (void)state;
    const char *text =
        write_file(spl_svg_export, curve_of_path("M0 0L30 40"), (spl_export_options){.units = "cm"})
            ->text;
    assert_contains(text, "viewBox=\"-1 -1 32 42\" width=\"320mm\" height=\"420mm\"");
    assert_contains(text, "<path d=\"M0 0L30 40\"/>\n</svg>");
    write_file(spl_svg_export, curve_of_path("M0 0L3e-8 4e-8"), (spl_export_options){0});
    assert_contains(warnings(), "diagonal is 5e-08");
}

static void a_far_document_is_measured_from_a_point_beside_it(void **state)
{
    (void)state;
    const spl_curve *far = curve_of_path("M500001.123 -4000004l3 4");
    spl_export_options options = {.rounded = true, .decimals = 3};
    const char *text = write_file(spl_svg_export, far, options)->text;
    assert_contains(warnings(), "measured from (500000, -4000010)");
    assert_contains(text, "viewBox=\"1.02 5.89 3.21 4.22\" data-origin=\"500000 -4000010\"");
    assert_contains(text, "<path d=\"M1.123 6L4.123 10\"/>");
    assert_string_equal(path_data_of(far), "M500001.123 -4000004L500004.123 -4000000");

    text = write_file(spl_svg_export, curve_of_path("M500000 4000000l3000 4000"), options)->text;
    assert_string_equal(warnings(), "");
    assert_contains(text, "<path d=\"M500000 4000000L503000 4004000\"/>");
}

static spl_status round_trip(spl_context *own, const void *data)
{
    spl_drawing *drawing;
    spl_file *file = NULL;
    spl_status status = spl_svg_path_import(own, data, strlen(data),
                                            &(spl_import_options){.dimension = 3}, &drawing);
    if (status == SPL_OK)
        status = spl_svg_export(own, drawing->curves, drawing->count, NULL, &file);
    spl_drawing_destroy(drawing);
    spl_file_destroy(file);
    return status;
}

static void refusals_are_survived(void **state)
{
    (void)state;
    assert_survives_refusals(round_trip,
                             "M0 0h4a2 3 10 1 1 0 4q-1 1-2 0zm0 0 .1 0 .2 1-.3-1zM1 1z");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(max_error_bounds_the_distance),
        TEST(conics_take_few_cubics_and_stay_within_the_bound),
        TEST(elliptical_arcs_in_any_form_become_the_command_a),
        TEST(only_elliptical_arcs_become_the_command_a),
        TEST(rounding_counts_as_error),
        TEST(a_tolerance_below_rounding_is_quoted_as_positive),
        TEST(jumps_lift_the_pen_and_z_is_dropped),
        TEST(a_document_frames_its_curves),
        TEST(a_far_document_is_measured_from_a_point_beside_it),
        TEST(refusals_are_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
