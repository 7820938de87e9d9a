/* The sampling kernel for any processor. */
#include "evaluate/kernel_scalar.h"

size_t spl_portable_kernel(const spl_patch *patch, size_t r, const double *at, size_t count,
                           double *points)
{
    return run_patch(patch, r, at, count, points);
}
