/* What every core test shares: a context, assertions on numbers, and curves that free themselves.
 */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <splined.h>

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define NUMBERS(...) ((const double[]){__VA_ARGS__})

/* A test that has a fresh `context` and seed, and whose kept curves are destroyed after it. */
#define TEST(function) cmocka_unit_test_setup_teardown(function, set_up, tear_down)
int set_up(void **state);
int tear_down(void **state);

extern spl_context *context;

/* Named in any failure. */
extern const char *subject;

#define assert_ok(status) check_ok(status, __FILE__, __LINE__)
void check_ok(spl_status status, const char *file, int line);

/* The call failed with this status and code, at this field, which may be NULL. */
#define assert_fails(call, status, code, field)                                                    \
    check_fails(call, status, code, field, __FILE__, __LINE__)
void check_fails(spl_status got, spl_status want, const char *code, const char *field,
                 const char *file, int line);

#define assert_near(got, want, tolerance)                                                          \
    check_near(NUMBERS(got), NUMBERS(want), 1, tolerance, __FILE__, __LINE__)
#define assert_all_near(...) check_near(__VA_ARGS__, __FILE__, __LINE__)
void check_near(const double *got, const double *want, size_t count, double tolerance,
                const char *file, int line);

/* Each asserts that the call which set `*result` succeeded, and keeps it until the test ends. */
const spl_curve *keep(spl_status status, spl_curve **result);
const spl_space *keep_space(spl_status status, spl_space **result);
const spl_curve_list *keep_list(spl_status status, spl_curve_list **result);

/* Zeroed memory that lasts until the test ends. */
void *test_memory(size_t count, size_t size);

const spl_curve *make_bspline(spl_bspline_def def);
const spl_curve *make_bezier(spl_bezier_def def);
const spl_curve *make_cdspline(spl_cdspline_def def);
const spl_curve *make_composite(const spl_curve *const *segments, size_t count, double start);

/* The library's point and derivatives at t, from the right, in memory of the test's. */
const double *sample_at(const spl_curve *curve, double t, size_t derivatives);

size_t point_count(const spl_curve *curve);
size_t span_count(const spl_curve *curve);
bool is_periodic(const spl_curve *curve);

/* The largest absolute coordinate of a control point. */
double scale_of(const spl_curve *curve);

/* The work that `context` is charged between these two calls, to within its last report. */
void start_counting_work(void);
size_t counted_work(void);

/*
 * Runs `attempt` again and again, on contexts whose first, second, … allocation fails, until it
 * succeeds. Each earlier run must give SPL_NO_MEMORY and leak nothing. `attempt` frees its results.
 * Then the same for a monitor that refuses.
 */
void assert_survives_refusals(spl_status (*attempt)(spl_context *context, const void *input),
                              const void *input);

#endif
