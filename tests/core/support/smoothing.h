/* Noisy data, and smoothing them. Results are in memory of the test's. */
#ifndef TESTS_SMOOTHING_H
#define TESTS_SMOOTHING_H

#include "support/random.h"

struct data {
    size_t count;
    double *x, *y, *weights;
};

/* Smooths with the data's weights, if they have any. */
spl_status try_smooth(spl_context *own, struct data data, spl_smooth_options options,
                      spl_smoothing **result);

/* The same on the test's context, where it must succeed. */
spl_smoothing smooth(struct data data, spl_smooth_options options);

/* A noisy wave on [0, 8), in no order. Its numbers have few bits, which keeps fractions short. */
struct data noisy_wave(size_t count);

/* The same with a tie, uneven weights, and a wild row that has none. */
struct data untidy_wave(size_t count);

/* Bursts of four rows, whose gaps are a millionth of those between the bursts. */
struct data bursts_of_wave(size_t count);

#endif
