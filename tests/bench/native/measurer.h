/* The measurements that splined and Open CASCADE both offer. bench_measure.py has the same layout.
 */
#ifndef BENCH_MEASURER_H
#define BENCH_MEASURER_H

#include "peer.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Curves come from the library's `peer`. Those to intersect are in 2-D, and the others in 3-D. */
typedef struct measurer {
    /* These two write as many parameters as they give; the second, those on the first curve. */
    size_t (*flatten)(void *curve, double tolerance, double *t);
    size_t (*intersect)(void *curve, void *other, double *t);
    void (*divide)(void *curve, size_t count, double *t);
    void (*project)(void *curve, const double *points, size_t count, double *distances);
} measurer;

extern const measurer measurer_splined, measurer_occt;

#ifdef __cplusplus
}
#endif

#endif
