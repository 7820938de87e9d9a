/* The kernels for AVX2, four parameters at a time. Only this file is built with -mavx2. */
#include "evaluate/kernels.h"

#ifdef __AVX2__
#include <immintrin.h>

enum { LANES = 4 };
#include "evaluate/lanes.h"

static inline bool all_inside(lanes t, double from, double to)
{
    lanes inside = _mm256_and_pd(_mm256_cmp_pd(t, splat(from), _CMP_GT_OQ),
                                 _mm256_cmp_pd(t, splat(to), _CMP_LT_OQ));
    return _mm256_movemask_pd(inside) == (1 << LANES) - 1;
}

static inline void store_rows(double *rows, const lanes *columns, size_t width)
{
    const lanes *c = columns;
    if (width == 1) {
        store(rows, c[0]);
    } else if (width == 2) {
        lanes even = _mm256_unpacklo_pd(c[0], c[1]);              /* x0 y0 x2 y2 */
        lanes odd = _mm256_unpackhi_pd(c[0], c[1]);               /* x1 y1 x3 y3 */
        store(rows, _mm256_permute2f128_pd(even, odd, 0x20));     /* x0 y0 x1 y1 */
        store(rows + 4, _mm256_permute2f128_pd(even, odd, 0x31)); /* x2 y2 x3 y3 */
    } else if (width == 3) {
        lanes xy = _mm256_unpacklo_pd(c[0], c[1]);             /* x0 y0 x2 y2 */
        lanes yz = _mm256_unpackhi_pd(c[1], c[2]);             /* y1 z1 y3 z3 */
        lanes zx = _mm256_blend_pd(c[2], c[0], 0xa);           /* z0 x1 z2 x3 */
        store(rows, _mm256_permute2f128_pd(xy, zx, 0x20));     /* x0 y0 z0 x1 */
        store(rows + 4, _mm256_blend_pd(yz, xy, 0xc));         /* y1 z1 x2 y2 */
        store(rows + 8, _mm256_permute2f128_pd(zx, yz, 0x31)); /* z2 x3 y3 z3 */
    } else if (width == 4) {
        for (size_t j = 0; j < 2; j++) {
            lanes xy = j ? _mm256_unpackhi_pd(c[0], c[1]) : _mm256_unpacklo_pd(c[0], c[1]);
            lanes zw = j ? _mm256_unpackhi_pd(c[2], c[3]) : _mm256_unpacklo_pd(c[2], c[3]);
            store(rows + 4 * j, _mm256_permute2f128_pd(xy, zw, 0x20));       /* Row j. */
            store(rows + 4 * (j + 2), _mm256_permute2f128_pd(xy, zw, 0x31)); /* Row j + 2. */
        }
    } else {
        store_rows_singly(rows, columns, width);
    }
}

#include "evaluate/lanes_table.h"

#include "evaluate/sample_loop.h"
#include "evaluate/table_loop.h"

const spl_kernels spl_avx2_kernels = {sample_patch, tabulate, space_evenly};
#endif
