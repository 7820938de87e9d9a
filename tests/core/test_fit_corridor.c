/* The shape of a fit between points that are far apart. */
#include "base/vector.h"
#include "fit/between_sites.h"
#include "support/points.h"

/*
 * Slow steps of a few pixels, and a fast one along x to each point whose bit is set in `gaps`. The
 * slow parts fall by 1 in 4. The pen jitters about that line, since a random walk could bend it.
 */
static struct points pen_stroke(size_t count, uint64_t gaps, size_t dimension)
{
    struct points points = no_points(dimension);
    double x = 0, y = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_fast = gaps >> i & 1;
        double step = (double)(is_fast ? random_whole(80, 300) : random_whole(1, 3));
        x += step;
        y -= is_fast ? 0 : step / 4;
        add_point(&points,
                  NUMBERS(x, round(y + random_between(-1, 1)), round(random_between(-1, 1))));
    }
    return points;
}

/*
 * The turn into a slow part calls for about 4% of a gap. At the scale of a slow step the jitter is
 * a real bend, so only the bound of half a chord holds there.
 */
static void a_straight_stroke_does_not_swing_across_its_gaps(void **state)
{
    (void)state;
    enum { POINTS = 25, STEPS = 16 };
    const uint64_t gaps[] = {1 << 12, 1 << 1 | 1 << 24, 1 << 6 | 1 << 12 | 1 << 18, 3 << 12};
    for (size_t round = 0; round < 60; round++) {
        size_t d = round % 3 ? 2 : 3;
        struct points points = pen_stroke(POINTS, gaps[round % COUNT(gaps)], d);
        spl_fit_options options = {
            .tolerance = 1, .degree = 1 + round % 5, .corner_angle = round % 7 ? 0 : 1};
        if (round >= 40) {
            options.parameter_count = POINTS;
            options.parameters = random_steps(POINTS);
        }
        struct fitted fitted = fit_points(&points, options);
        for (size_t i = 0; i + 1 < POINTS; i++) {
            const double *p = point_at(&points, i), *q = point_at(&points, i + 1);
            const double *drawn =
                sample_evenly(fitted.curve, fitted.t[i], fitted.t[i + 1], STEPS, 0);
            double length = distance_between(p, q, d);
            double allowed = length >= 80 ? 2 + 0.07 * length : options.tolerance + length / 2;
            for (size_t j = 0; j < STEPS; j++)
                assert_true(distance_to_chord(drawn + j * d, p, q, d) <= allowed);
        }
    }
}

static void assert_round(const spl_curve *curve, double radius, double tolerance)
{
    const double *drawn = sample_evenly(curve, start_of(curve), end_of(curve), 200, 0);
    for (size_t i = 0; i < 200; i++)
        assert_near(hypot(drawn[2 * i], drawn[2 * i + 1]), radius, tolerance);
}

static void sparse_points_of_a_circle_come_out_round(void **state)
{
    (void)state;
    for (size_t round = 0; round < 24; round++) {
        struct points points = no_points(2);
        double jitter = round < 12 ? 0 : 0.2;
        for (size_t i = 0; i < 12; i++) {
            double angle = ((double)i + jitter * random_between(-1, 1)) * PI / 6;
            add_point(&points, NUMBERS(100 * cos(angle), 100 * sin(angle)));
        }
        spl_fit_options options = {
            .tolerance = round % 4 < 2 ? 0.1 : 1e-4, .degree = 3 + round % 3, .closed = round % 2};
        const spl_curve *curve = fit_points(&points, options).curve;
        assert_round(curve, 100, 1);
        assert_in_range(point_count(curve), 4, 12);
    }
}

static void a_gap_in_a_curved_stroke_follows_the_bend(void **state)
{
    (void)state;
    for (size_t round = 0; round < 8; round++) {
        struct points points = no_points(2);
        size_t gap = random_whole(40, 150);
        for (size_t i = 0; i < 250; i += i == gap ? 30 : 1)
            add_point(&points, NUMBERS(100 * cos((double)i / 40) + random_between(-0.3, 0.3),
                                       100 * sin((double)i / 40) + random_between(-0.3, 0.3)));
        /* The gap's chord is 7 inside the circle. */
        assert_round(
            fit_points(&points, (spl_fit_options){.tolerance = 1, .closed = round % 2}).curve, 100,
            2.5);
    }
}

static double farthest_from_chord(const spl_curve *curve, const spl_sites *sites, size_t chord)
{
    enum { STEPS = 32 };
    size_t d = sites->dimension;
    const double *drawn = sample_evenly(curve, sites->t[chord], sites->t[chord + 1], STEPS, 0);
    double farthest = 0;
    for (size_t j = 0; j < STEPS; j++)
        farthest = fmax(farthest, distance_to_chord(drawn + j * d, spl_site(sites, chord),
                                                    spl_site(sites, chord + 1), d));
    return farthest;
}

/* A cubic's short cut must not pass a chord that the curve only just leaves, even at a corner. */
static void leaving_the_corridor_by_a_little_is_noticed(void **state)
{
    (void)state;
    enum { SITES = 12 }; /* So few that every chord is loose. */
    for (size_t round = 0; round < 40; round++) {
        size_t d = 2 + round % 2;
        const spl_curve *curve = make_bspline(random_bspline(3, 6, 1 + round % 3, true, d));
        double t[SITES], needed[SITES], margins[SITES];
        spl_parameters_fill(start_of(curve), end_of(curve), SITES, t);
        const double *points = sample_evenly(curve, t[0], t[SITES - 1], SITES, 0);
        spl_sites sites = {.count = SITES, .dimension = d, .points = points, .t = t};
        for (size_t i = 0; i + 1 < SITES; i++)
            needed[i] = farthest_from_chord(curve, &sites, i);
        spl_corridor corridor = {.margins = margins};
        for (size_t narrow = 0; narrow < SITES; narrow++) {
            bool has_narrow_chord = narrow + 1 < SITES;
            for (size_t i = 0; i + 1 < SITES; i++)
                margins[i] = (i == narrow ? 0.99 : 1000) * needed[i];
            double ratios[6] = {0};
            spl_mark mark = spl_enter(context);
            bool ok = spl_measure_between_sites(context, &corridor, 0, curve, &sites, ratios);
            assert_ok(spl_leave(context, mark, ok));
            assert_int_equal(spl_largest(ratios, COUNT(ratios)) > 1, has_narrow_chord);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_straight_stroke_does_not_swing_across_its_gaps),
        TEST(sparse_points_of_a_circle_come_out_round),
        TEST(a_gap_in_a_curved_stroke_follows_the_bend),
        TEST(leaving_the_corridor_by_a_little_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
