/* Dropping and adding coordinates. A change of shape is a warning at `field`. */
#ifndef SPL_FORMATS_EMBED_H
#define SPL_FORMATS_EMBED_H

#include "curve/curve.h"

/* Checks the field "dimension". */
bool spl_check_dimension(spl_context *context, size_t dimension);

/* Warns if points of dimension `from` differ in a coordinate past the first `to`. */
void spl_warn_if_flattened(spl_context *context, const double *points, size_t count, size_t from,
                           size_t to, const char *field);

/* The kernel of spl_curve_embed. It may return the curve that it was given. */
const spl_curve *spl_embed(spl_context *context, const spl_curve *curve, size_t dimension,
                           const char *field);

#endif
