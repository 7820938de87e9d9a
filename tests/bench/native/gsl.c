/* GSL, which has basis functions and no curves. */
#include <gsl/gsl_bspline.h>

#include "peer.h"

static void *open_space(const spline *s)
{
    size_t count = s->count - s->degree + 1;
    gsl_bspline_workspace *space = gsl_bspline_alloc(s->degree + 1, count);
    gsl_vector_const_view breaks = gsl_vector_const_view_array(s->knots + s->degree, count);
    gsl_bspline_knots(&breaks.vector, space);
    return space;
}

static void close_space(void *space)
{
    gsl_bspline_free(space);
}

static void basis(void *space, const double *at, size_t count, double *values)
{
    size_t width = gsl_bspline_order(space), first, last;
    for (size_t j = 0; j < count; j++) {
        gsl_vector_view row = gsl_vector_view_array(values + j * width, width);
        gsl_bspline_eval_nonzero(at[j], &row.vector, &first, &last, space);
    }
}

const peer peer_gsl = {open_space, close_space, .basis = basis};
