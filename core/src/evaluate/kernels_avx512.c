/* The kernels for AVX-512, eight parameters at a time. Only this file is built with -mavx512f. */
#include "evaluate/kernels.h"

#ifdef __AVX512F__
#include <immintrin.h>

enum { LANES = 8 };
#include "evaluate/lanes.h"

static inline bool all_inside(lanes t, double from, double to)
{
    __mmask8 above = _mm512_cmp_pd_mask(t, splat(from), _CMP_GT_OQ);
    return _mm512_mask_cmp_pd_mask(above, t, splat(to), _CMP_LT_OQ) == (1 << LANES) - 1;
}

/* Vector k of the rows, for up to four columns. With constant arguments the loop folds away. */
SPL_SPECIALISED lanes interleave(const lanes *columns, size_t width, size_t k)
{
    __m512i picks = {0}; /* Of the 16 lanes of two neighbouring columns. */
    unsigned later = 0;  /* A bit for each lane that comes from the third column or the fourth. */
#pragma GCC unroll 8
    for (size_t j = 0; j < LANES; j++) {
        size_t row = (k * LANES + j) / width, column = (k * LANES + j) % width;
        size_t pick = row + column % 2 * LANES;
        picks[j] = (long long)pick;
        later |= (unsigned)(column / 2) << j;
    }
    lanes early = _mm512_permutex2var_pd(columns[0], picks, columns[1]);
    if (width == 2)
        return early;
    if (width == 3)
        return _mm512_mask_permutexvar_pd(early, (__mmask8)later, picks, columns[2]);
    return _mm512_mask_blend_pd((__mmask8)later, early,
                                _mm512_permutex2var_pd(columns[2], picks, columns[3]));
}

SPL_SPECIALISED void store_rows(double *rows, const lanes *columns, size_t width)
{
    if (!__builtin_constant_p(width) || width > 4) {
        store_rows_singly(rows, columns, width);
        return;
    }
    SPL_UNROLLED
    for (size_t k = 0; k < width; k++)
        store(rows + k * LANES, width == 1 ? columns[0] : interleave(columns, width, k));
}

/* The two numbers at each of the indexes 0, 2, 4 and 6. */
static inline lanes gather_pairs(const double *from, const size_t *indexes)
{
    __m256d low = _mm256_loadu2_m128d(from + indexes[2], from + indexes[0]);
    __m256d high = _mm256_loadu2_m128d(from + indexes[6], from + indexes[4]);
    return _mm512_insertf64x4(_mm512_castpd256_pd512(low), high, 1);
}

SPL_SPECIALISED void gather_rows(const double *from, const size_t *indexes, size_t width,
                                 lanes *columns)
{
    SPL_UNROLLED
    for (size_t i = 0; i < width; i += 2) {
        lanes even = gather_pairs(from + i, indexes), odd = gather_pairs(from + i, indexes + 1);
        columns[i] = _mm512_unpacklo_pd(even, odd);
        columns[i + 1] = _mm512_unpackhi_pd(even, odd);
    }
}

/* The differences are then 0 or from 1e-117 to 1e100, so no step of `quotient` underflows. */
static inline bool suits_quotient(lanes t, double extent)
{
    return extent < 1e100 && !_mm512_cmp_pd_mask(_mm512_abs_pd(t), splat(1e-100), _CMP_LT_OQ);
}

/*
 * The very bits of a division, from an inverse that the compiler shares among all dividends. That
 * halves the work of the divider, which is the loop's limit. See Algorithm 1 of Brisebarre, Muller
 * and Raina, "Accelerating correctly rounded floating-point division when the divisor is known in
 * advance", 2004.
 */
static inline lanes quotient(lanes dividend, lanes divisor)
{
    lanes inverse = 1 / divisor, estimate = dividend * inverse;
    lanes remainder = _mm512_fnmadd_pd(estimate, divisor, dividend);
    return _mm512_fmadd_pd(remainder, inverse, estimate);
}

#include "evaluate/sample_loop.h"
#include "evaluate/table_loop.h"

const spl_kernels spl_avx512_kernels = {sample_patch, tabulate, space_evenly};
#endif
