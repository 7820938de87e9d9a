/* Basis functions: the papers' laws, and agreement with exact fractions. */
#include "evaluate/kernels.h"
#include "support/basis_table.h"
#include "support/exact.h"
#include "support/random.h"

static const double *table_at(const spl_space *space, double t, spl_basis_options options)
{
    size_t size = spl_space_family_size(space, options.family);
    double *rows = test_memory((options.derivatives + 1) * size, sizeof *rows);
    assert_ok(spl_space_basis(context, space, &t, 1, &options, rows));
    return rows;
}

static void assert_exact(const spl_space *space, size_t order)
{
    size_t count, size = spl_space_size(space);
    const double *breaks = spl_space_breaks(space, &count);
    for (size_t i = 0; i < 2 * count - 1; i++) {
        double t = i % 2 ? random_between(breaks[i / 2], breaks[i / 2 + 1]) : breaks[i / 2];
        spl_side side = (spl_side)random_whole(0, 1);
        const double *got =
            table_at(space, t, (spl_basis_options){.derivatives = order, .side = side});
        const double *want = exact_basis(space, t, order, side);
        for (size_t r = 0; r <= order; r++) {
            double largest = 1;
            for (size_t f = 0; f < size; f++)
                largest = fmax(largest, fabs(want[r * size + f]));
            assert_all_near(got + r * size, want + r * size, size, (r ? 1e-10 : 1e-14) * largest);
        }
    }
}

static void every_kind_agrees_with_exact_fractions(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < COMPOSITE; kind++)
        assert_exact(spl_curve_space(random_curve(kind, 1)), 2);
    assert_exact(bspline_space_of(random_bspline(20, 2, 1, true, 1)), 0);
    assert_exact(bspline_space_of(random_bspline(2, 6, 5, false, 1)), 3);
    assert_exact(cdspline_space_of(random_cdspline(6, 4, -1, 1)), 5);
}

static void wild_spans_keep_their_digits(void **state)
{
    (void)state;
    spl_cdspline_def def = random_cdspline(4, 9, 3, 1);
    def.breaks = NUMBERS(0, 0x1p-16, 0x1p16, 0x1p16 + 0x1p-12, 0x1p16 + 1);
    assert_exact(cdspline_space_of(def), 0);
}

static void functions_are_positive_local_and_sum_to_one(void **state)
{
    (void)state;
    for (size_t round = 0; round < 20 * COMPOSITE; round++) {
        const spl_curve *curve = random_curve(round % COMPOSITE, 1);
        const spl_space *space = spl_curve_space(curve);
        size_t size = spl_space_size(space), alive = 0;
        const double *row =
            table_at(space, random_parameter(curve), (spl_basis_options){.derivatives = 1});
        double sum = 0, slope = 0;
        for (size_t i = 0; i < size; i++) {
            assert_true(row[i] >= 0);
            alive += row[i] > 0;
            sum += row[i];
            slope += row[size + i];
        }
        assert_in_range(alive, 1, spl_space_degree(space) + 1);
        assert_near(sum, 1, 1e-14);
        assert_near(slope, 0, 1e-11);
    }
}

static void the_conjugate_index_mirrors_the_basis(void **state)
{
    (void)state;
    spl_bspline_def def = random_bspline(4, 5, 2, true, 1), mirrored = def;
    double *knots = test_memory(def.knot_count, sizeof *knots);
    for (size_t i = 0; i < def.knot_count; i++)
        knots[i] = -def.knots[def.knot_count - 1 - i];
    mirrored.knots = knots;
    def.alpha = 2.5;
    mirrored.alpha = 1 - def.alpha;
    for (int round = 0; round < 50; round++) {
        double t = random_between(def.knots[0], -knots[0]);
        const double *row = table_at(bspline_space_of(def), t, (spl_basis_options){0});
        const double *other = table_at(bspline_space_of(mirrored), -t, (spl_basis_options){0});
        for (size_t i = 0; i < def.point_count; i++)
            assert_near(row[i], other[def.point_count - 1 - i], 1e-14);
    }
}

static void equal_degrees_give_the_bspline_basis(void **state)
{
    (void)state;
    spl_bspline_def def = random_bspline(3, 4, 3, false, 1);
    size_t *degrees = test_memory(def.knot_count, sizeof *degrees);
    for (size_t i = 0; i < def.knot_count; i++)
        degrees[i] = 3;
    const spl_space *changeable = cdspline_space_of(
        (spl_cdspline_def){.knot_count = def.knot_count, .knots = def.knots, .degrees = degrees});
    assert_int_equal(spl_space_size(changeable), def.point_count);
    for (int round = 0; round < 30; round++) {
        double t = random_between(def.knots[0], def.knots[def.knot_count - 1]);
        assert_all_near(table_at(changeable, t, (spl_basis_options){0}),
                        exact_basis(bspline_space_of(def), t, 0, SPL_SIDE_RIGHT), def.point_count,
                        1e-14);
    }
}

static void sparse_rows_are_the_dense_ones(void **state)
{
    (void)state;
    for (curve_kind kind = 0; kind < COMPOSITE; kind++) {
        const spl_space *space = spl_curve_space(random_curve(kind, 1));
        size_t count, size = spl_space_size(space), width = spl_space_degree(space) + 1;
        const double *breaks = spl_space_breaks(space, &count);
        double at[40], *values = test_memory(COUNT(at) * width, sizeof *values);
        spl_sparse_row rows[COUNT(at)];
        spl_parameters_fill(breaks[0], breaks[count - 1], COUNT(at), at);
        assert_ok(spl_space_sparse_basis(context, space, at, COUNT(at), NULL, rows, values));
        for (size_t j = 0; j < COUNT(at); j++) {
            double *dense = test_memory(size, sizeof *dense);
            for (size_t i = 0; i < rows[j].count; i++)
                dense[(rows[j].first + i) % size] = values[j * width + i];
            assert_all_near(dense, table_at(space, at[j], (spl_basis_options){0}), size, 0);
        }
    }
}

/* No kernel takes this order, so its tables are made the plain way. */
enum { PLAIN_ORDER = SPL_TABLE_ORDER + 1 };

static const double *sparse_table(const spl_space *space, const double *at, size_t count,
                                  spl_basis_options options, spl_sparse_row *rows)
{
    size_t size = (options.derivatives + 1) * count * (spl_space_degree(space) + 1);
    double *values = test_memory(size, sizeof *values);
    assert_ok(spl_space_sparse_basis(context, space, at, count, &options, rows, values));
    return values;
}

static const double *dense_table(const spl_space *space, const double *at, size_t count,
                                 spl_basis_options options)
{
    size_t size = (options.derivatives + 1) * count * spl_space_size(space);
    double *values = test_memory(size, sizeof *values);
    assert_ok(spl_space_basis(context, space, at, count, &options, values));
    return values;
}

static void assert_kernels_are_plain(const spl_space *space, const double *at, size_t count)
{
    spl_basis_options options = {.derivatives = PLAIN_ORDER, .side = (spl_side)random_whole(0, 1)};
    spl_sparse_row *want_rows = test_memory(count, sizeof *want_rows);
    spl_sparse_row *rows = test_memory(count, sizeof *rows);
    const double *sparse = sparse_table(space, at, count, options, want_rows);
    const double *dense = dense_table(space, at, count, options);
    size_t widest = context->lanes;
    for (context->lanes = 1; context->lanes <= widest; context->lanes *= 2) {
        for (options.derivatives = 0; options.derivatives < PLAIN_ORDER; options.derivatives++) {
            size_t bytes = (options.derivatives + 1) * count * sizeof(double);
            assert_memory_equal(sparse_table(space, at, count, options, rows), sparse,
                                bytes * (spl_space_degree(space) + 1));
            assert_memory_equal(rows, want_rows, count * sizeof *rows);
            assert_memory_equal(dense_table(space, at, count, options), dense,
                                bytes * spl_space_size(space));
        }
    }
    context->lanes = widest;
}

static void kernels_give_the_bits_of_the_plain_way(void **state)
{
    (void)state;
    enum { N = 301 };
    for (size_t round = 0; round < 3 * COMPOSITE; round++) {
        const spl_space *space = spl_curve_space(random_curve(round % COMPOSITE, 1));
        if (round % COMPOSITE == BSPLINE)
            space = bspline_space_of(random_bspline(random_whole(4, 16), 20, 3, round > 0, 1));
        size_t count;
        const double *breaks = spl_space_breaks(space, &count);
        double at[N];
        spl_parameters_fill(breaks[0], breaks[count - 1], N, at);
        assert_kernels_are_plain(space, at, N);
        for (size_t j = 0; j < N; j++)
            at[j] = j % 7 ? random_between(breaks[0], breaks[count - 1])
                          : breaks[random_whole(0, count - 1)];
        assert_kernels_are_plain(space, at, N);
    }
}

static void kernels_give_the_same_bits_at_any_scale(void **state)
{
    (void)state;
    enum { N = 64, KNOT_COUNT = 11, MIDDLE = KNOT_COUNT / 2 };
    size_t widest = context->lanes;
    for (int exponent = -1060; exponent <= 1020; exponent += 20) {
        double knots[KNOT_COUNT], at[N];
        for (int i = 0; i < KNOT_COUNT; i++)
            knots[i] = i == MIDDLE ? 0 : ldexp(i - MIDDLE + random_between(-0.4, 0.4), exponent);
        /* The later half of the parameters lie very near to the knot 0. */
        for (size_t j = 0; j < N; j++)
            at[j] = ldexp(random_between(-1, 1), j < N / 2 ? exponent : exponent - 1015);
        const spl_space *space = space_on_knots(3, knots, KNOT_COUNT);
        context->lanes = 1;
        const double *want = dense_table(space, at, N, (spl_basis_options){0});
        context->lanes = widest;
        assert_memory_equal(dense_table(space, at, N, (spl_basis_options){0}), want,
                            N * spl_space_size(space) * sizeof *want);
    }
}

static void integrals_and_msplines_fit_the_basis(void **state)
{
    (void)state;
    static const curve_kind kinds[] = {BSPLINE,  REPEATED_KNOTS, UNCLAMPED,
                                       PERIODIC, CDSPLINE,       PERIODIC_CDSPLINE};
    for (size_t k = 0; k < COUNT(kinds); k++) {
        const spl_space *space = spl_curve_space(random_curve(kinds[k], 1));
        size_t count, size = spl_space_size(space);
        const double *breaks = spl_space_breaks(space, &count);
        spl_basis_options integral = {.derivatives = 1, .family = SPL_FAMILY_INTEGRAL};
        const double *whole = table_at(space, breaks[count - 1], integral);
        double t = random_between(breaks[0], breaks[count - 1]);
        const double *basis = exact_basis(space, t, 0, SPL_SIDE_RIGHT);
        const double *scaled =
            table_at(space, t, (spl_basis_options){.family = SPL_FAMILY_MSPLINE});
        assert_all_near(table_at(space, t, integral) + size, basis, size, 1e-13);
        for (size_t i = 0; i < size; i++) {
            assert_near(table_at(space, breaks[0], integral)[i], 0, 0);
            assert_near(scaled[i] * whole[i], basis[i], 1e-13);
        }
    }
}

static void truncated_functions_go_on_as_taylor_polynomials(void **state)
{
    (void)state;
    const spl_space *space = cdspline_space_of((spl_cdspline_def){.break_count = 4,
                                                                  .breaks = NUMBERS(0, 1, 2, 3),
                                                                  .degrees = (size_t[]){3, 2, 3},
                                                                  .continuity = (int[]){1, 1}});
    /* Past the quadratic span, t³ has become 1 + 3(t − 1) + 3(t − 1)². */
    assert_all_near(table_at(space, 2.5, (spl_basis_options){1, .family = SPL_FAMILY_TRUNCATED}),
                    NUMBERS(1, 2.5, 6.25, 12.25, 2.25, 0.25, 0.125, 0, 1, 5, 12, 3, 1, 0.75), 14,
                    0);
}

static void families_need_a_polynomial_space(void **state)
{
    (void)state;
    double row[64];
    spl_basis_options options = {.family = SPL_FAMILY_MSPLINE};
    const spl_curve *curve = random_curve(NURBS, 1);
    assert_fails(spl_space_basis(context, spl_curve_space(curve), NUMBERS(random_parameter(curve)),
                                 1, &options, row),
                 SPL_INVALID, "not-polynomial", "weights");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_kind_agrees_with_exact_fractions),
        TEST(wild_spans_keep_their_digits),
        TEST(functions_are_positive_local_and_sum_to_one),
        TEST(the_conjugate_index_mirrors_the_basis),
        TEST(equal_degrees_give_the_bspline_basis),
        TEST(sparse_rows_are_the_dense_ones),
        TEST(kernels_give_the_bits_of_the_plain_way),
        TEST(kernels_give_the_same_bits_at_any_scale),
        TEST(integrals_and_msplines_fit_the_basis),
        TEST(truncated_functions_go_on_as_taylor_polynomials),
        TEST(families_need_a_polynomial_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
