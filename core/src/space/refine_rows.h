/* A combination of one space's functions, written again in a finer space. Weights and α aside. */
#ifndef SPL_SPACE_REFINE_ROWS_H
#define SPL_SPACE_REFINE_ROWS_H

#include "space/space.h"

/*
 * From a row of `width` for each of the source's `count` functions to one for each of the target's
 * `size`, on the scratch stack. Nowhere does the target have a lower degree or a higher continuity.
 *
 * The target may cover any part of the source, and is periodic only if the source is. If either has
 * a changeable degree, the target is one that spl_make_space has made.
 */
double *spl_refine_rows(spl_context *context, const spl_space *source, const double *rows,
                        size_t width, const spl_space *target);

#endif
