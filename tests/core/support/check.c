/* Assertions, and the bookkeeping of a test. */
#include "support/check.h"

#include <stdlib.h>

#include "base/context.h"
#include "support/random.h"

spl_context *context;
const char *subject = "";

static struct kept {
    struct kept *older;
    void *object;
    void (*destroy)(void *object);
} * newest;

static void *remember(void *object, void (*destroy)(void *object))
{
    struct kept *entry = malloc(sizeof *entry);
    assert_non_null(entry);
    *entry = (struct kept){newest, object, destroy};
    newest = entry;
    return object;
}

int set_up(void **state)
{
    (void)state;
    const char *seed = getenv("SPLINED_TEST_SEED");
    seed_random(seed ? strtoull(seed, NULL, 10) : 1);
    subject = "";
    context = spl_context_create();
    return !context;
}

int tear_down(void **state)
{
    (void)state;
    spl_context_destroy(context);
    for (struct kept *older; newest; newest = older) {
        older = newest->older;
        newest->destroy(newest->object);
        free(newest);
    }
    return 0;
}

void check_ok(spl_status status, const char *file, int line)
{
    if (status == SPL_OK)
        return;
    print_error("%s: %s\n", subject, spl_context_error(context)->message);
    _fail(file, line);
}

void check_fails(spl_status got, spl_status want, const char *code, const char *field,
                 const char *file, int line)
{
    const spl_error *error = spl_context_error(context);
    _assert_int_equal(got, want, file, line);
    _assert_string_equal(error->code, code, file, line);
    _assert_string_equal(error->field ? error->field : "", field ? field : "", file, line);
}

void check_near(const double *got, const double *want, size_t count, double tolerance,
                const char *file, int line)
{
    for (size_t i = 0; i < count; i++)
        if (!(fabs(got[i] - want[i]) <= tolerance)) {
            print_error("%s: entry %zu is %.17g, but should be %.17g within %.3g\n", subject, i,
                        got[i], want[i], tolerance);
            _fail(file, line);
        }
}

static void destroy_curve(void *curve)
{
    spl_curve_destroy(curve);
}

static void destroy_space(void *space)
{
    spl_space_destroy(space);
}

static void destroy_list(void *list)
{
    spl_curve_list_destroy(list);
}

const spl_curve *keep(spl_status status, spl_curve **result)
{
    assert_ok(status);
    return remember(*result, destroy_curve);
}

const spl_space *keep_space(spl_status status, spl_space **result)
{
    assert_ok(status);
    return remember(*result, destroy_space);
}

const spl_curve_list *keep_list(spl_status status, spl_curve_list **result)
{
    assert_ok(status);
    return remember(*result, destroy_list);
}

void *test_memory(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    assert_non_null(memory);
    return remember(memory, free);
}

const spl_curve *make_bspline(spl_bspline_def def)
{
    spl_curve *curve;
    return keep(spl_bspline_create(context, &def, &curve), &curve);
}

const spl_curve *make_bezier(spl_bezier_def def)
{
    spl_curve *curve;
    return keep(spl_bezier_create(context, &def, &curve), &curve);
}

const spl_curve *make_cdspline(spl_cdspline_def def)
{
    spl_curve *curve;
    return keep(spl_cdspline_create(context, &def, &curve), &curve);
}

const spl_curve *make_composite(const spl_curve *const *segments, size_t count, double start)
{
    spl_composite_def def = {.segment_count = count, .segments = segments, .start = start};
    spl_curve *curve;
    return keep(spl_composite_create(context, &def, &curve), &curve);
}

const double *sample_at(const spl_curve *curve, double t, size_t derivatives)
{
    double *rows = test_memory((derivatives + 1) * spl_curve_dimension(curve), sizeof *rows);
    spl_sample_options options = {.derivatives = derivatives};
    assert_ok(spl_curve_sample(context, curve, &t, 1, &options, rows));
    return rows;
}

size_t point_count(const spl_curve *curve)
{
    size_t count;
    spl_curve_points(curve, &count);
    return count;
}

size_t span_count(const spl_curve *curve)
{
    size_t count;
    spl_curve_breaks(curve, &count);
    return count - 1;
}

bool is_periodic(const spl_curve *curve)
{
    return spl_curve_space(curve) && spl_space_is_periodic(spl_curve_space(curve));
}

double scale_of(const spl_curve *curve)
{
    size_t segment_count, count;
    const spl_curve *const *segments = spl_curve_segments(curve, &segment_count);
    double scale = 0;
    for (size_t s = 0; s < segment_count; s++) {
        const double *points = spl_curve_points(segments[s], &count);
        for (size_t i = 0; i < count * spl_curve_dimension(curve); i++)
            scale = fmax(scale, fabs(points[i]));
    }
    return scale;
}

/* Grants `left` requests, refuses one, and then grants again. */
struct ration {
    size_t left, held;
    bool refused;
};

static bool grant(struct ration *ration)
{
    ration->refused |= ration->left == 0;
    return ration->left-- != 0;
}

static void *rationed_allocate(void *user, size_t size)
{
    struct ration *ration = user;
    if (!grant(ration))
        return NULL;
    ration->held += size;
    return malloc(size);
}

static void rationed_release(void *user, void *memory, size_t size)
{
    ((struct ration *)user)->held -= size;
    free(memory);
}

static bool rationed_work(void *user, size_t work)
{
    (void)work;
    return grant(user);
}

void assert_survives_refusals(spl_status (*attempt)(spl_context *context, const void *input),
                              const void *input)
{
    for (int monitored = 0; monitored < 2; monitored++)
        for (size_t granted = 0, done = 0; !done; granted += 1 + granted / 32) {
            struct ration memory = {monitored ? SIZE_MAX : granted + 1, 0, false};
            struct ration work = {monitored ? granted : SIZE_MAX, 0, false};
            spl_context *own = spl_context_create_with(
                &(spl_allocator){rationed_allocate, rationed_release, &memory});
            spl_context_set_monitor(own, rationed_work, &work);
            /* The monitor is then asked at a different point each round. */
            own->unreported_work = granted * 997 % SPL_WORK_QUANTUM;
            spl_status status = attempt(own, input);
            spl_context_destroy(own);
            done = !memory.refused && !work.refused;
            assert_int_equal(status, done ? SPL_OK : monitored ? SPL_CANCELLED : SPL_NO_MEMORY);
            assert_int_equal(memory.held, 0);
        }
}

static size_t work_so_far;

static bool add_work(void *total, size_t work)
{
    *(size_t *)total += work;
    return true;
}

void start_counting_work(void)
{
    work_so_far = 0;
    spl_context_set_monitor(context, add_work, &work_so_far);
}

size_t counted_work(void)
{
    spl_context_set_monitor(context, NULL, NULL);
    return work_so_far;
}
