/* Making patches, and evaluating them where the kernels do not. */
#include "evaluate/patch.h"

#include "base/bernstein.h"
#include "base/vector.h"
#include "space/alpha.h"

static bool is_bounded(const spl_patch *patch)
{
    const spl_piece *piece = patch->pieces;
    size_t width = piece->dimension + 1;
    double lightest = 1;
    for (size_t i = 1; piece->rational && i <= piece->degree + 1; i++)
        lightest = piece->rows[i * width - 1] > lightest ? lightest : piece->rows[i * width - 1];
    bool bounded =
        lightest > 1e-100 && patch->inverse < 1e300 && !(piece->rational && patch->order);
    for (size_t r = 0; r <= patch->order; r++)
        for (size_t i = 0; i < (piece[r].degree + 1) * width; i++)
            bounded &= fabs(piece[r].rows[i]) < 1e200;
    return bounded;
}

static bool prepare_pieces(spl_context *context, const spl_curve *curve, spl_patch *patch)
{
    if (!spl_make_pieces(context, curve, patch->span, patch->order, patch->pieces))
        return false;
    size_t stride = patch->pieces->degree + 1;
    patch->binomials = spl_doubles(context, (patch->order + 1) * stride);
    if (!patch->binomials)
        return false;
    for (size_t r = 0; r <= patch->order; r++)
        spl_binomials(patch->pieces[r].degree, patch->binomials + r * stride);
    patch->bounded = is_bounded(patch);
    return true;
}

static bool prepare_alpha(spl_context *context, const spl_curve *curve, spl_home home,
                          spl_patch *patch)
{
    const spl_space *space = home.segment->space;
    spl_alpha_patch *alpha = patch->alpha = spl_scratch(context, 1, sizeof *alpha);
    if (!alpha || !spl_gather_points(context, curve, patch->span, patch->pieces) ||
        !spl_localize(context, space, home.span, patch->order, &alpha->local))
        return false;
    alpha->knots = spl_knots_around(space, home.span);
    alpha->rho = spl_rho(space);
    alpha->values = spl_doubles(context, (space->degree + 1) * (patch->order + SPL_LANES));
    return alpha->values;
}

const spl_patch *spl_make_patch(spl_context *context, const spl_curve *curve, size_t span,
                                size_t order)
{
    spl_home home = spl_home_of(curve, span);
    const double *own = home.segment->space->table.breaks + home.span;
    spl_patch *patch = spl_scratch(context, 1, sizeof *patch + (order + 1) * sizeof(spl_piece));
    if (!patch)
        return NULL;
    *patch = (spl_patch){.from = curve->breaks[span],
                         .to = curve->breaks[span + 1],
                         .drifts = {home.drifts[0], home.drifts[1]},
                         .length = own[1] - own[0],
                         .inverse = 1 / (own[1] - own[0]),
                         .span = span,
                         .order = order,
                         .pieces = (spl_piece *)(patch + 1)};
    bool ready = home.segment->space->alpha != 0 ? prepare_alpha(context, curve, home, patch)
                                                 : prepare_pieces(context, curve, patch);
    return ready ? patch : NULL;
}

static void alpha_derivatives(const spl_patch *patch, double after, double before, double *rows)
{
    const spl_piece *controls = patch->pieces;
    size_t n = controls->degree + 1, width = controls->dimension + 1;
    double *values = patch->alpha->values;
    spl_alpha_values(&patch->alpha->local, after, before, values);
    spl_fill(0, (patch->order + 1) * width, rows);
    for (size_t r = 0; r <= patch->order; r++)
        for (size_t i = 0; i < n; i++)
            spl_move(rows + r * width, values[r * n + i], controls->rows + i * width, width,
                     rows + r * width);
}

void spl_patch_derivatives(const spl_patch *patch, const spl_curve *curve, double t, double *rows)
{
    const spl_piece *pieces = patch->pieces;
    size_t d = pieces->dimension;
    double after = t - patch->from - patch->drifts[0], before = patch->to - t + patch->drifts[1];
    double length = patch->length;
    bool at_end = t == patch->from || t == patch->to;
    if (at_end) {
        after = t == patch->to ? length : 0;
        before = length - after;
    }
    if (patch->alpha)
        alpha_derivatives(patch, after, before, rows);
    for (size_t r = 0; !patch->alpha && r <= patch->order; r++)
        spl_bernstein_value(pieces[r].rows, pieces[r].degree, d + 1, after / length,
                            before / length, rows + r * (d + 1));
    if (pieces->rational)
        spl_divide_derivatives(rows, patch->order, d);
    spl_move(rows, 1, pieces->origin, d, rows);
    const double *vertex = at_end ? spl_span_vertex(curve, patch->span, t == patch->to) : NULL;
    if (vertex)
        spl_copy(vertex, d, rows);
}
