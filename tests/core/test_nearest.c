/* Projection where rounding could hide the answer. */
#include "support/random.h"

static void a_point_within_rounding_of_an_end_finds_it(void **state)
{
    (void)state;
    for (size_t round = 0; round < 100 * KIND_COUNT; round++) {
        const spl_curve *curve = random_curve(round % KIND_COUNT, 3);
        double domain[2], point[3], distance;
        spl_curve_domain(curve, domain);
        const double *end = sample_at(curve, domain[random_whole(0, 1)], 0);
        for (size_t c = 0; c < 3; c++)
            point[c] = end[c] + random_between(-1e-14, 1e-14);
        assert_ok(spl_curve_project(context, curve, point, 1, NULL, NULL, &distance));
        assert_near(distance, 0, 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(a_point_within_rounding_of_an_end_finds_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
