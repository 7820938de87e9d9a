/* Points and derivatives of any curve. */
#ifndef SPL_EVALUATE_SAMPLE_H
#define SPL_EVALUATE_SAMPLE_H

#include <splined/evaluate.h>

#include "curve/curve.h"

/* The kernel of spl_curve_sample. It leaves the scratch stack as it was, and checks no limit. */
bool spl_sample(spl_context *context, const spl_curve *curve, const double *at, size_t count,
                const spl_sample_options *options, double *points);

#endif
