/* Sampling at parameters in no order. */
#include "base/search.h"
#include "evaluate/kernel_scalar.h"

enum { CELLS_PER_SPAN = 8, MOST_CELLS = 1 << 22 };

/* It never falls as t rises, whatever the rounding. */
static inline size_t cell_of(const spl_atlas *atlas, double t)
{
    return (size_t)(long)((t - atlas->breaks[0]) * atlas->density);
}

bool spl_open_atlas(spl_context *context, const spl_curve *curve, spl_atlas *atlas)
{
    size_t count = curve->span_count, cells = spl_min(CELLS_PER_SPAN * count, MOST_CELLS);
    double density = (double)cells / (spl_end(curve) - spl_start(curve));
    *atlas = (spl_atlas){curve->breaks,
                         count,
                         curve->dimension,
                         spl_scratch_zeros(context, count, sizeof(spl_patch *)),
                         spl_scratch(context, cells + 2, sizeof(size_t)),
                         isfinite(density) ? density : 0};
    if (!atlas->patches || !atlas->grid)
        return false;
    for (size_t span = 0, cell = 0; span < count; span++)
        for (size_t last = cell_of(atlas, atlas->breaks[span + 1]); cell <= last; cell++)
            atlas->grid[cell] = span;
    return true;
}

/* The commonest shape, a polynomial in powers, is summed here; any other by the kernel. */
SPL_SPECIALISED size_t run_atlas(size_t dimension, spl_atlas atlas, const double *restrict at,
                                 size_t count, size_t plane, double *restrict points)
{
    const double *breaks = atlas.breaks;
    size_t j = 0;
    for (; j < count && all_inside(at[j], breaks[0], breaks[atlas.count]); j++) {
        size_t span = atlas.grid[cell_of(&atlas, at[j])];
        span += at[j] >= breaks[span + 1];
        if (at[j] >= breaks[span + 1])
            span = spl_find_span(breaks, atlas.count, at[j]);
        const spl_patch *patch = atlas.patches[span];
        double *point = points + j * dimension;
        if (!patch || !patch->bounded)
            break;
        bool common =
            dimension <= 3 && patch->orders[0].scheme == SPL_BY_POWERS && !patch->rational;
        if (!(common ? run((struct shape){SPL_BY_POWERS, false, 3, dimension}, patch, 0, at + j, 1,
                           point)
                     : spl_portable_kernel(patch, 0, at + j, 1, point)))
            break;
        for (size_t r = 1; plane && r <= patch->order; r++)
            spl_portable_kernel(patch, r, at + j, 1, point + r * plane);
    }
    return j;
}

size_t spl_atlas_kernel(const spl_atlas *atlas, const double *at, size_t count, size_t plane,
                        double *points)
{
    if (atlas->dimension == 3)
        return run_atlas(3, *atlas, at, count, plane, points);
    if (atlas->dimension == 2)
        return run_atlas(2, *atlas, at, count, plane, points);
    return run_atlas(atlas->dimension, *atlas, at, count, plane, points);
}
