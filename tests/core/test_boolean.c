/* Booleans whose results are known exactly, and the input that they refuse. */
#include "support/shapes.h"
#include "support/svg.h"

#define CURVES(...)                                                                                \
    (const spl_curve *const[]){__VA_ARGS__}, COUNT(((const spl_curve *const[]){__VA_ARGS__}))

static spl_region *result;

/* Each curve is a region. The result lasts until the next call. */
static const spl_region *combine(spl_boolean operation, const spl_curve *const *curves,
                                 size_t count)
{
    spl_region_def *regions = test_memory(count, sizeof *regions);
    for (size_t i = 0; i < count; i++)
        regions[i] = (spl_region_def){.curve_count = 1, .curves = &curves[i]};
    spl_region_destroy(result);
    assert_ok(spl_region_boolean(context, regions, count,
                                 &(spl_boolean_options){.operation = operation}, &result));
    return result;
}

static const spl_curve *box_of(double left, double bottom, double right, double top)
{
    return POLYLINE_OF(left, bottom, right, bottom, right, top, left, top, left, bottom);
}

static size_t spans_of(const spl_region *region)
{
    size_t count = 0;
    for (size_t i = 0; i < region->curve_count; i++)
        count += span_count(region->curves[i]);
    return count;
}

static void two_circles_give_two_exact_arcs(void **state)
{
    (void)state;
    for (size_t round = 0; round < 50; round++) {
        double apart = random_between(0.01, 1.99), angle = acos(apart / 2);
        const spl_curve *left = circle_of(0, 0, 1, random_between(0, 7));
        const spl_curve *right = circle_of(apart, 0, 1, random_between(0, 7));
        const spl_region *lens = combine(SPL_BOOLEAN_INTERSECTION, CURVES(left, right));
        assert_int_equal(lens->curve_count, 1);
        assert_near(lens->area, 2 * angle - sin(2 * angle), 1e-13);
        assert_near(lens->length, 4 * angle, 1e-12);
        assert_all_near(lens->max, NUMBERS(1, sin(angle)), 2, 1e-13);
        assert_all_near(lens->parts[0].centroid, NUMBERS(apart / 2, 0), 2, 1e-12);
        assert_int_equal(combine(SPL_BOOLEAN_XOR, CURVES(left, right))->part_count, 2);
    }
}

/* The oracle counts the cells of a grid, their open sides, and the corners between those. */
static void boxes_give_their_cells(void **state)
{
    (void)state;
    enum { SIDE = 8, BOXES = 6 };
    for (size_t round = 0; round < 200; round++) {
        bool cells[SIDE + 2][SIDE + 2] = {0};
        const spl_curve *boxes[BOXES];
        for (size_t b = 0; b < BOXES; b++) {
            size_t left = random_whole(1, SIDE), right = random_whole(left + 1, SIDE + 1);
            size_t bottom = random_whole(1, SIDE), top = random_whole(bottom + 1, SIDE + 1);
            boxes[b] = box_of((double)left, (double)bottom, (double)right, (double)top);
            for (size_t x = left; x < right; x++)
                for (size_t y = bottom; y < top; y++)
                    cells[x][y] = round % 2 ? !cells[x][y] : true;
        }
        size_t area = 0, length = 0, corners = 0;
        for (size_t x = 0; x <= SIDE; x++) {
            for (size_t y = 0; y <= SIDE; y++) {
                bool own = cells[x][y], right = cells[x + 1][y], above = cells[x][y + 1],
                     across = cells[x + 1][y + 1];
                area += own;
                length += (size_t)(own != right) + (own != above);
                corners += own == across && right == above ? 2 * (own != right)
                                                           : (own + right + above + across) % 2;
            }
        }
        const spl_region *got =
            combine(round % 2 ? SPL_BOOLEAN_XOR : SPL_BOOLEAN_UNION, boxes, BOXES);
        assert_near(got->area, (double)area, 0);
        assert_near(got->length, (double)length, 0);
        assert_int_equal(spans_of(got), corners);
    }
}

static void tangent_curves_join_where_they_touch(void **state)
{
    (void)state;
    const spl_region *slot =
        combine(SPL_BOOLEAN_UNION,
                CURVES(box_of(0, -1, 5, 1), circle_of(0, 0, 1, 0.3), circle_of(5, 0, 1, 0)));
    assert_int_equal(slot->curve_count, 1);
    assert_near(slot->area, 10 + PI, 1e-13);
    assert_near(slot->length, 10 + 2 * PI, 1e-12);
}

static void parts_have_their_holes(void **state)
{
    (void)state;
    /* An island in a hole, and a hole that touches the outer contour at one point. */
    const spl_region *got =
        combine(SPL_BOOLEAN_XOR, CURVES(box_of(0, 0, 10, 10), box_of(1, 1, 5, 5),
                                        box_of(2, 2, 3, 3), curve_of_path("M10 5L8 4V6Z")));
    assert_int_equal(got->part_count, 2);
    assert_int_equal(got->parts[0].hole_count, 2);
    assert_near(got->parts[0].area, 100 - 16 - 2, 0);
    assert_int_equal(got->parts[1].hole_count, 0);
    assert_all_near(got->parts[1].centroid, NUMBERS(2.5, 2.5), 2, 0);
}

/* Their chords miss the common point, which must not join the parts that touch there. */
static void three_circles_through_one_point(void **state)
{
    (void)state;
    for (size_t round = 0; round < 50; round++) {
        const spl_curve *circles[3];
        for (size_t i = 0; i < 3; i++) {
            double angle = 2 * PI / 3 * (double)i + random_between(-0.2, 0.2);
            circles[i] = circle_of(cos(angle), sin(angle), 1, random_between(0, 7));
        }
        assert_int_equal(combine(SPL_BOOLEAN_XOR, circles, 3)->part_count, 3);
        assert_int_equal(combine(SPL_BOOLEAN_UNION, circles, 3)->curve_count, 1);
        assert_int_equal(combine(SPL_BOOLEAN_INTERSECTION, circles, 3)->curve_count, 0);
    }
}

/* Circles with the radii 1, 2, … `count`, which start at random angles. */
static const spl_curve **concentric_circles(size_t count)
{
    const spl_curve **circles = test_memory(count, sizeof *circles);
    for (size_t i = 0; i < count; i++)
        circles[i] = circle_of(0, 0, (double)(i + 1), random_between(0, 7));
    return circles;
}

/* Their arcs are halved before any are paired, which must not show in the result. */
static void crowded_circles_stay_whole(void **state)
{
    (void)state;
    enum { CIRCLES = 120 };
    const double area = PI * CIRCLES * (CIRCLES + 1) / 2;
    const spl_region *rings = combine(SPL_BOOLEAN_XOR, concentric_circles(CIRCLES), CIRCLES);
    assert_int_equal(rings->part_count, CIRCLES / 2);
    assert_int_equal(spans_of(rings), CIRCLES * span_count(circle_of(0, 0, 1, 0)));
    assert_near(rings->area, area, 1e-12 * area);

    const spl_curve *twice[2 * CIRCLES], **first = concentric_circles(CIRCLES),
                                         **second = concentric_circles(CIRCLES);
    for (size_t i = 0; i < CIRCLES; i++) {
        twice[i] = first[i];
        twice[CIRCLES + i] = second[i];
    }
    assert_int_equal(combine(SPL_BOOLEAN_XOR, twice, 2 * CIRCLES)->curve_count, 0);

    twice[CIRCLES] = box_of(0, 0, 2 * CIRCLES, 2 * CIRCLES);
    assert_near(combine(SPL_BOOLEAN_XOR, twice, CIRCLES + 1)->area,
                area / 2 + 4 * CIRCLES * CIRCLES, 1e-12 * area);
}

static size_t work_to_combine(const spl_curve *const *curves, size_t count)
{
    start_counting_work();
    combine(SPL_BOOLEAN_XOR, curves, count);
    return counted_work();
}

/* Diagonal strips whose ends are uneven. */
static const spl_curve **hatching(size_t count)
{
    const spl_curve **strips = test_memory(count, sizeof *strips);
    for (size_t i = 0; i < count; i++) {
        double x = (double)i, low = random_between(0, 0.5) * (double)count,
               high = random_between(1.5, 2) * (double)count;
        strips[i] = POLYLINE_OF(x + low, low, x + low + 0.5, low, x + high + 0.5, high, x + high,
                                high, x + low, low);
    }
    return strips;
}

/* Four times the circles need eight times the chords, but not 16 times the pairs of arcs. */
static void strokes_side_by_side_are_not_all_paired(void **state)
{
    (void)state;
    assert_in_range(work_to_combine(concentric_circles(800), 800), 0,
                    10 * work_to_combine(concentric_circles(200), 200));
    assert_in_range(work_to_combine(hatching(5000), 5000), 0,
                    13 * work_to_combine(hatching(500), 500));
}

/* Eight copies each of twelve circles. The copies start at different places. */
static size_t work_for_copies(double spacing)
{
    enum { DISTINCT = 12, CIRCLES = 8 * DISTINCT };
    const spl_curve *circles[CIRCLES];
    for (size_t i = 0; i < CIRCLES; i++)
        circles[i] = circle_of(0, 0, 1 + spacing * (double)(i % DISTINCT), random_between(0, 7));
    start_counting_work();
    assert_int_equal(combine(SPL_BOOLEAN_XOR, circles, CIRCLES)->curve_count, 0);
    return counted_work();
}

/* If each copy were halved on its own, it would be cut again at the ends of all the others. */
static void copies_in_a_narrow_crowd_are_matched_whole(void **state)
{
    (void)state;
    assert_in_range(work_for_copies(2e-5), 0, 4 * work_for_copies(2e-2));
}

static void a_curve_that_nothing_meets_comes_back(void **state)
{
    (void)state;
    const spl_curve *circle = circle_of(0, 0, 1, 0),
                    *with_midpoint = POLYLINE_OF(5, 0, 6, 0, 7, 0, 7, 1, 5, 0);
    assert_ptr_equal(combine(SPL_BOOLEAN_DIFFERENCE, CURVES(circle, with_midpoint))->curves[0],
                     circle);
    assert_ptr_equal(combine(SPL_BOOLEAN_DIFFERENCE, CURVES(with_midpoint, circle))->curves[0],
                     with_midpoint);
    assert_int_equal(spans_of(combine(SPL_BOOLEAN_UNION, CURVES(with_midpoint, with_midpoint))), 3);
}

/* Its weights differ by many orders within a span, so the overlay halves each span many times. */
static void a_span_with_uneven_weights_stays_whole(void **state)
{
    (void)state;
    for (int power = 0; power < 5; power++) {
        const double *points = NUMBERS(0, 0, 1, 4, 2, 5, 4, 6, 6, 6, 8, 5, 9, 4, 0, 0);
        const spl_curve *loop = make_bspline((spl_bspline_def){.degree = 4,
                                                               .dimension = 2,
                                                               .point_count = 8,
                                                               .points = points,
                                                               .alpha = -pow(4, -power)});
        const spl_region *rest =
            combine(SPL_BOOLEAN_DIFFERENCE, CURVES(loop, box_of(-1, -1, 1, 1)));
        assert_int_equal(rest->curve_count, 1);
        assert_in_range(spans_of(rest), 3, span_count(loop) + 2);
    }
}

static void shapes_with_no_area_are_empty(void **state)
{
    (void)state;
    const spl_curve *shapes[] = {POLYLINE_OF(1, 1, 1, 1), POLYLINE_OF(0, 0, 3, 1, 0, 0),
                                 curve_of_path("M0 0Q1 5 2 0Q1 5 0 0")};
    for (size_t i = 0; i < COUNT(shapes); i++)
        assert_int_equal(combine(SPL_BOOLEAN_UNION, &shapes[i], 1)->curve_count, 0);
}

static spl_status attempt(spl_context *own, const void *input)
{
    spl_region *region = NULL;
    spl_status status = spl_region_boolean(
        own, input, 2, &(spl_boolean_options){.operation = SPL_BOOLEAN_XOR}, &region);
    spl_region_destroy(region);
    return status;
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    const spl_curve *curves[] = {box_of(0, 0, 1, 1), POLYLINE_OF(0, 0, 1, 0, 1, 1),
                                 polyline_of(3, COUNTED(0, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0, 0)),
                                 box_of(0, 0, 1e200, 1e200)};
    spl_region_def regions[] = {{.curve_count = 1, .curves = curves},
                                {.curve_count = 1, .curves = curves + 1}};
    assert_fails(attempt(context, regions), SPL_INVALID, "not-closed", "curves");
    regions[1].curves = curves + 2;
    assert_fails(attempt(context, regions), SPL_INVALID, "dimension", "curves");
    regions[1].curves = curves + 3;
    assert_int_equal(attempt(context, regions), SPL_OVERFLOW);
    curves[0] = box_of(0, 0, 1e-200, 1e-200);
    regions[1].curve_count = 0;
    assert_int_equal(attempt(context, regions), SPL_OVERFLOW);
    curves[0] = box_of(0, 0, 1, 1);
    spl_region *region;
    assert_fails(spl_region_boolean(context, regions, 0, NULL, &region), SPL_INVALID,
                 "missing-field", "regions");
    assert_fails(spl_region_boolean(context, regions, 1, &(spl_boolean_options){.tolerance = 1e-13},
                                    &region),
                 SPL_NO_ANSWER, "tolerance", "tolerance");
}

static void refusals_are_survived(void **state)
{
    (void)state;
    const spl_curve *curves[] = {circle_of(0, 0, 1, 0), box_of(0, 0, 2, 2), circle_of(0, 0, 1, 1),
                                 circle_of(1, 0, 1, 0)};
    spl_region_def regions[] = {{.curve_count = 2, .curves = curves},
                                {.curve_count = 2, .curves = curves + 2}};
    assert_survives_refusals(attempt, regions);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(two_circles_give_two_exact_arcs),
        TEST(boxes_give_their_cells),
        TEST(tangent_curves_join_where_they_touch),
        TEST(parts_have_their_holes),
        TEST(three_circles_through_one_point),
        TEST(crowded_circles_stay_whole),
        TEST(strokes_side_by_side_are_not_all_paired),
        TEST(copies_in_a_narrow_crowd_are_matched_whole),
        TEST(a_curve_that_nothing_meets_comes_back),
        TEST(a_span_with_uneven_weights_stays_whole),
        TEST(shapes_with_no_area_are_empty),
        TEST(bad_input_is_refused),
        TEST(refusals_are_survived),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    spl_region_destroy(result);
    return failures;
}
