/* The regions that SVG documents paint. tests/browser/silhouette.test.js has real icons. */
#include <string.h>

#include "support/documents.h"
#include "support/random.h"

#define PI 3.14159265358979323846

/* The region's facts, without its curves. */
static spl_region silhouette_of(const char *content, const spl_import_options *options,
                                double tolerance)
{
    const char *document = document_of(content);
    spl_region *region;
    subject = content;
    assert_ok(
        spl_svg_silhouette(context, document, strlen(document), tolerance, options, &region, NULL));
    spl_region facts = *region;
    spl_region_destroy(region);
    return facts;
}

static void areas_follow_the_rules_of_svg(void **state)
{
    (void)state;
    static const struct {
        const char *content;
        double area;
    } cases[] = {
        {"<path d='M0 0h10v10h-10z'/>", 80},
        {"<path d='M0 0h10v10h-10v-10'/>", 79}, /* Only Z makes a join. */
        {"<rect width='10' height='10' stroke-linejoin='bevel'/>", 78},
        {"<rect width='10' height='10' stroke-miterlimit='1.4'/>", 78},
        {"<rect width='10' height='10' stroke-miterlimit='0'/>", 78},
        {"<rect width='10' height='10' stroke-linejoin='round' fill='red'/>", 140 + PI},
        {"<path d='M0 0h10v10' stroke='none' fill='red'/>", 50},
        {"<path d='M0 0h4v4H0zM1 1h2v2H1z' stroke-width='0' fill='red' fill-rule='evenodd'/>", 12},
        {"<g stroke='none' fill='red'><path d='M0 0h2v2H0z'/><path d='M1 0v2h2V0z'/></g>", 6},
        {"<path d='M0 0zM5 0h0M9 0' stroke-linecap='square'/><path d='M0 9z'/>", 8},
        {"<line x2='10' stroke-dasharray='3 1' stroke-dashoffset='2'/>", 14},
        {"<line x2='10' stroke-dasharray='1 9' pathLength='5'/>", 4},
        {"<line x2='10' stroke-dasharray='3 -1'/>", 20},
        {"<line x2='10' transform='scale(2 5)' vector-effect='non-scaling-stroke'/>", 40},
        {"<g font-size='4' stroke-width='1em'><line x2='10' font-size='9'/></g>", 40},
        {"<g font-size='4' stroke-dasharray='1em' stroke-dashoffset='.5em'>"
         "<line x2='10' font-size='10'/></g>",
         12},
        {"<line x2='10' stroke-width='var(--w)' style='--w:3'/>", 30},
        {"<path d='M0 0h10v10h-10zz' stroke-linejoin='bevel' stroke-linecap='square'/>", 78},
        {"<g display='contents' opacity='0'><line x2='10'/></g>", 20},
        {"<line x2='10' stroke='url(#p) red'/><line y2='10' stroke='url(#p)'/>", 20},
        {"<line x2='10' stroke-opacity='0'/>", 0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *content =
            formatted("<g fill='none' stroke='red' stroke-width='2'>%s</g>", cases[i].content);
        assert_near(silhouette_of(content, NULL, 0).area, cases[i].area, 1e-9);
    }
}

/* A stroke that does not overlap itself covers its length times its width, and its caps. */
static void a_map_scales_the_area_of_a_stroke_by_its_determinant(void **state)
{
    (void)state;
    double parabola_length = 5 * (sqrt(2) + asinh(1));
    double area = 2 * parabola_length + PI + 2 * (2 * PI * 3);
    for (int round = 0; round < 40; round++) {
        const double *m = random_numbers(4, -5, 5);
        double tolerance = 1e-5;
        spl_region region = silhouette_of(
            formatted("<g fill='none' stroke='red' stroke-width='2' stroke-linecap='round' "
                      "transform='matrix(%.17g %.17g %.17g %.17g 7 9)'><path d='M0 0q5 5 10 0'/>"
                      "<circle cx='20' r='3'/></g>",
                      m[0], m[1], m[2], m[3]),
            NULL, tolerance);
        assert_int_equal(region.part_count, 2);
        assert_int_equal(region.curve_count, 3);
        assert_true(region.max_error > 0 && region.max_error <= tolerance);
        assert_near(region.area, area * fabs(m[0] * m[3] - m[1] * m[2]),
                    region.max_error * region.length);
    }
}

static void options_place_the_region(void **state)
{
    (void)state;
    spl_import_selection selection = {1, (const char *[]){"a"}};
    spl_import_options options = {.units = "in", .flip_y = true, .selection = &selection};
    spl_region region = silhouette_of(
        "<g id='a'><line x2='96' y1='8' y2='8' stroke='red' stroke-width='48'/></g><circle r='9'/>",
        &options, 0);
    assert_all_near(region.min, NUMBERS(0, 0.5), 2, 1e-15);
    assert_all_near(region.max, NUMBERS(1, 1), 2, 1e-15);
    assert_near(region.area, 0.5, 1e-15);

    region = silhouette_of("<line x2='48' stroke='red' stroke-width='24' transform='scale(2 5)' "
                           "vector-effect='non-scaling-stroke'/>",
                           &(spl_import_options){.units = "in", .flip_y = true}, 0);
    assert_near(region.area, 0.25, 1e-15);
}

static void a_gradient_or_a_pattern_paints_if_it_has_content(void **state)
{
    (void)state;
    static const struct {
        const char *server;
        double area, area_with_fallback;
    } cases[] = {
        {"<linearGradient id='p'><stop stop-opacity='0'/><stop/></linearGradient>", 1, 1},
        {"<linearGradient id='p' href='#q'/><radialGradient id='q'><stop/></radialGradient>", 1, 1},
        {"<linearGradient id='p'/><stop/>", 0, 0},
        {"<linearGradient id='p' href='#p'/>", 0, 0},
        {"<radialGradient id='p'><stop stop-opacity='0'/><stop "
         "stop-color='#0000'/></radialGradient>",
         0, 0},
        {"<pattern id='p' width='1' height='1'><circle r='2'/></pattern>", 1, 1},
        {"<pattern id='p'/>", 0, 1},
    };
    static const char *const square = "<rect width='1' height='1' fill='url(#p)";
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_near(silhouette_of(formatted("%s%s'/>", cases[i].server, square), NULL, 0).area,
                    cases[i].area, 0);
        assert_near(silhouette_of(formatted("%s%s red'/>", cases[i].server, square), NULL, 0).area,
                    cases[i].area_with_fallback, 0);
    }
}

static spl_status paint(spl_context *own, const char *document, size_t dimension, double tolerance)
{
    spl_region *region;
    spl_import_options options = {.dimension = dimension};
    spl_status status =
        spl_svg_silhouette(own, document, strlen(document), tolerance, &options, &region, NULL);
    spl_region_destroy(region);
    return status;
}

static void what_cannot_be_painted_is_refused(void **state)
{
    (void)state;
    const char *disc = document_of("<circle r='9'/>");
    assert_fails(paint(context, disc, 3, 0), SPL_INVALID, "dimension", "dimension");
    assert_fails(paint(context, disc, 0, -1), SPL_INVALID, "out-of-range", "tolerance");
    assert_fails(paint(context, disc, 0, 1e-15), SPL_NO_ANSWER, "tolerance", "tolerance");
    assert_fails(
        paint(context, document_of("<line x2='9' stroke='red' stroke-dasharray='1e-9'/>"), 0, 0),
        SPL_LIMIT, "limit", "data");
}

static spl_status paint_by_default(spl_context *own, const void *document)
{
    return paint(own, document, 0, 0);
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    assert_survives_refusals(
        paint_by_default,
        document_of("<path d='M0 0q5 5 9 0M9 9z' stroke='red' stroke-linecap='round' "
                    "stroke-dasharray='4' pathLength='9' transform='scale(1 -2)'/>"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(areas_follow_the_rules_of_svg),
        TEST(a_map_scales_the_area_of_a_stroke_by_its_determinant),
        TEST(options_place_the_region),
        TEST(a_gradient_or_a_pattern_paints_if_it_has_content),
        TEST(what_cannot_be_painted_is_refused),
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
