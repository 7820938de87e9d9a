/*
 * libsplined: exact and fast spline geometry.
 *
 * These rules hold for the whole library:
 *
 * - A function is named spl_TYPE_VERB. The context is its first argument, and results come last.
 * - An array of points has `dimension` doubles for each point, with no padding. Points are never
 *   multiplied by their weights.
 * - The library copies an input or only reads it, so the caller may free it after the call.
 * - A result whose size is known in advance is written to the caller's array. The library allocates
 *   any other result, and the caller must destroy it. Such a result is NULL after a failure.
 * - Curves, spaces and results never change, so any number of threads may read one at once.
 * - A result that has a destroy function may gain members at its end in a later release, so keep
 *   the pointer to it and never a copy.
 * - For the default options, pass NULL or a struct of zeros. A call fails with SPL_INVALID if a
 *   `reserved` member is not zero, or if an enum has an unknown value.
 */
#ifndef SPLINED_H
#define SPLINED_H

#include "splined/build.h"
#include "splined/context.h"
#include "splined/contours.h"
#include "splined/curve.h"
#include "splined/derive.h"
#include "splined/evaluate.h"
#include "splined/exact.h"
#include "splined/formats.h"
#include "splined/measure.h"
#include "splined/proximity.h"
#include "splined/refine.h"
#include "splined/region.h"
#include "splined/smooth.h"
#include "splined/space.h"
#include "splined/svg.h"
#include "splined/traverse.h"

#endif
