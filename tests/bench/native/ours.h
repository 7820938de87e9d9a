/* What splined's entries in the benchmarks share. Its curves are plain spl_curve pointers. */
#ifndef BENCH_OURS_H
#define BENCH_OURS_H

#include <splined.h>

spl_context *bench_context(void);

/* Stops the benchmark unless a call succeeded. */
void bench_check(spl_status status);

#endif
