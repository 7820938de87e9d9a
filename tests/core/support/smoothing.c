/* Data for the tests of `smooth`. */
#include "support/smoothing.h"

#include <string.h>

static const double *copy_of(const double *numbers, size_t count)
{
    return numbers ? memcpy(test_memory(count, sizeof *numbers), numbers, count * sizeof *numbers)
                   : NULL;
}

spl_status try_smooth(spl_context *own, struct data data, spl_smooth_options options,
                      spl_smoothing **result)
{
    options.weight_count = data.weights ? data.count : 0;
    options.weights = data.weights;
    return spl_points_smooth(own, data.x, data.y, data.count, 1, &options, result);
}

spl_smoothing smooth(struct data data, spl_smooth_options options)
{
    spl_smoothing *result;
    assert_ok(try_smooth(context, data, options, &result));
    spl_smoothing copy = *result;
    spl_curve *curve = spl_curve_copy(result->curve);
    copy.curve = keep(SPL_OK, &curve);
    copy.fitted = copy_of(result->fitted, data.count);
    copy.errors = copy_of(result->errors, data.count);
    spl_smoothing_destroy(result);
    return copy;
}

struct data noisy_wave(size_t count)
{
    struct data data = {count, random_numbers(count, 0, 0.8), random_numbers(count, -0.3, 0.3),
                        random_numbers(count, 1, 1)};
    for (size_t i = 0; i < count; i++) {
        size_t place = i * 7919 % count; /* A prime, so each place comes once. */
        data.x[i] = round(0x1p13 * ((double)place + data.x[i]) / (double)count) / 0x1p10;
        data.y[i] += sin(data.x[i]);
    }
    return data;
}

struct data untidy_wave(size_t count)
{
    struct data data = noisy_wave(count);
    for (size_t i = 0; i < count; i++)
        data.weights[i] = (double)random_whole(1, 12) / 4;
    data.x[1] = data.x[0];
    data.weights[2] = 0;
    data.y[2] = 1e300;
    return data;
}

struct data bursts_of_wave(size_t count)
{
    struct data data = noisy_wave(count);
    for (size_t i = 0; i < count; i++)
        data.x[i] = 2 * floor((double)i / 4) + (double)(i * i % 16 + i) * 0x1p-21;
    return data;
}
