/* Pictures of tables, as the body. Each has rows at the `count` parameters t, in any order. */
#ifndef API_REPLY_PLOT_H
#define API_REPLY_PLOT_H

#include "reply/result.h"

/* A chart of `width` functions for each order of derivative, with the knots marked. */
bool api_plot_basis(api_call *call, const spl_space *space, const double *t, const double *values,
                    size_t count, size_t width, size_t order);

/* The curve's points with its knots and control polygon: y against x, or in 1-D x against t. */
bool api_plot_curve(api_call *call, const spl_curve *curve, const double *t, const double *points,
                    size_t count);

#endif
