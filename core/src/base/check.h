/* The checks on limits and on input that many operations share. Each fails at `field`. */
#ifndef SPL_BASE_CHECK_H
#define SPL_BASE_CHECK_H

#include "base/context.h"

/* Limits. An amount is a double, so that a caller's products cannot wrap around. */

/*
 * Fails with SPL_LIMIT if `amount` is more than `most`. The message starts with `what`, and `limit`
 * names the member of spl_limits that `most` came from.
 */
bool spl_check_limit(spl_context *context, double amount, const char *what, const char *limit,
                     size_t most, const char *field);

/* The same for the context's limits `points`, `degree`, `derivatives` and `numbers`. */
bool spl_check_point_count(spl_context *context, double count, const char *field);
bool spl_check_degree(spl_context *context, double degree, const char *field);
bool spl_check_order(spl_context *context, size_t order, const char *field);
bool spl_check_number_count(spl_context *context, double count, const char *field);

/* Options from a later release. They fail with SPL_INVALID, so that none is silently ignored. */

/* Checks that the `reserved` members of a public struct are zero. `options` may be NULL. */
#define spl_check_reserved(context, options)                                                       \
    (!(options) ||                                                                                 \
     spl_check_zeros(context, (options)->reserved, sizeof(options)->reserved / sizeof(size_t)))

bool spl_check_zeros(spl_context *context, const size_t *reserved, size_t count);

/* Checks a value of an enum that runs from 0 to `last`. */
bool spl_check_enum(spl_context *context, unsigned value, unsigned last, const char *field);

/* Input. A check fails with SPL_INVALID unless it says otherwise. */

/* The index of the first NaN or infinity, or SPL_NONE. */
size_t spl_find_nonfinite(const double *values, size_t count);

/* Checks that `count` rows of `width` are finite. The error's index is the row's. */
bool spl_check_finite(spl_context *context, const double *rows, size_t count, size_t width,
                      const char *field);

/* Checks that there are points, that they are finite, and that their dimension is allowed. */
bool spl_check_points(spl_context *context, const double *points, size_t count, size_t dimension,
                      const char *field);

/*
 * Checks that the values are finite, never fall, and are not all equal. If `strictly`, no two may
 * be equal. Fails with SPL_OVERFLOW if the last minus the first does not fit in a double.
 */
bool spl_check_rising(spl_context *context, const double *values, size_t count, bool strictly,
                      const char *field);

/* Checks that any weights of `count` rows of data are finite and not negative. */
bool spl_check_data_weights(spl_context *context, const double *weights, size_t weight_count,
                            size_t count);

/* Checks that knots lie strictly inside a domain and never fall. If `simple`, none may repeat. */
bool spl_check_interior_knots(spl_context *context, const double *knots, size_t count,
                              const double domain[2], bool simple);

/* Checks that a distance is finite and above zero. */
bool spl_check_distance(spl_context *context, double distance, const char *field);

/* The same for the field "tolerance". One that is below `finest` fails with SPL_NO_ANSWER. */
bool spl_check_resolution(spl_context *context, double tolerance, double finest);

/* What a bound must allow for the rounding of coordinates up to this scale. */
double spl_rounding_allowance(double scale);

/* Fails with SPL_NO_ANSWER, because doubles cannot meet a tolerance near the parameter t. */
void *spl_unmet_tolerance(spl_context *context, double tolerance, double t);

/* Fails with SPL_OVERFLOW if a result has a NaN or an infinity. The message starts with `what`. */
bool spl_check_result(spl_context *context, const double *values, size_t count, const char *what);

#endif
