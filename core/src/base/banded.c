/*
 * Gaussian elimination with partial pivoting, on a band.
 *
 * Each row is stored from its first entry that is not yet eliminated. Clearing a column shifts the
 * rows that had it one place to the left. So all rows that take part in a step start on the same
 * column, any two of them can be swapped, and pivoting never widens the band. At the end row j
 * starts on column j, and back substitution gives the unknowns.
 *
 * A cyclic matrix has entries in its far corners too. With its columns in the folded order, and its
 * rows sorted to match, it is a plain band of twice the width.
 */
#include "base/banded.h"

#include "base/vector.h"

/*
 * An entry below this share of the pivot counts as zero. The entries that couple the two sides of a
 * cycle shrink with every step, and would otherwise become subnormal, which is slow.
 */
static const double NEGLIGIBLE = 1e-150;

bool spl_make_banded(spl_context *context, size_t size, size_t width, bool cyclic,
                     spl_banded *matrix)
{
    *matrix = (spl_banded){.size = size,
                           .width = width,
                           .cyclic = cyclic,
                           .first = spl_scratch(context, size, sizeof(size_t)),
                           .entries = spl_scratch_zeros(context, size, width * sizeof(double)),
                           .singular = SPL_NONE};
    return matrix->first && matrix->entries;
}

static void swap_rows(double *rows, size_t width, size_t i, size_t j)
{
    double *p = rows + i * width, *q = rows + j * width;
    for (size_t c = 0; c < width; c++) {
        double kept = p[c];
        p[c] = q[c];
        q[c] = kept;
    }
}

/*
 * Clears column j from all but one of the rows from j up to `end`, which are those that start on
 * it. Returns false if the column has no pivot.
 */
static bool eliminate(spl_banded *matrix, size_t j, size_t end, double *rows, size_t width)
{
    size_t n = matrix->width;
    double *entries = matrix->entries;
    size_t best = j;
    for (size_t i = j + 1; i < end; i++)
        if (fabs(entries[i * n]) > fabs(entries[best * n]))
            best = i;
    bool has_pivot = end > j && fabs(entries[best * n]) > matrix->least_pivot;
    if (!has_pivot)
        return false;
    if (best != j) {
        swap_rows(entries, n, j, best);
        swap_rows(rows, width, j, best);
    }

    const double *pivot = entries + j * n;
    for (size_t i = j + 1; i < end; i++) {
        double *row = entries + i * n;
        double factor = fabs(row[0]) > NEGLIGIBLE * fabs(pivot[0]) ? row[0] / pivot[0] : 0;
        for (size_t c = 1; c < n; c++)
            row[c - 1] = row[c] - factor * pivot[c];
        row[n - 1] = 0;
        spl_move(rows + i * width, -factor, rows + j * width, width, rows + i * width);
    }
    return true;
}

static bool substitute_back(spl_context *context, const spl_banded *matrix, double *rows,
                            size_t width)
{
    size_t size = matrix->size, n = matrix->width;
    for (size_t j = size; j-- > 0;) {
        const double *entries = matrix->entries + j * n;
        size_t last = spl_min(n, size - j) - 1;
        for (double *x = rows + j * width; x < rows + (j + 1) * width; x++) {
            double sum = *x;
            for (size_t c = last; c > 0; c--)
                sum -= entries[c] * x[c * width];
            *x = sum / entries[0];
        }
        if (!spl_charge(context, n * width))
            return false;
    }
    return true;
}

static bool solve_band(spl_context *context, spl_banded *matrix, double *rows, size_t width)
{
    size_t size = matrix->size;
    size_t end = 0; /* The first row that starts after column j. */
    for (size_t j = 0; j < size; j++) {
        while (end < size && matrix->first[end] <= j)
            end++;
        if (!eliminate(matrix, j, end, rows, width)) {
            matrix->singular = j;
            return true;
        }
        if (!spl_charge(context, (end - j) * (matrix->width + width)))
            return false;
    }
    return substitute_back(context, matrix, rows, width);
}

/*
 * Finds each row's lowest folded column, and the row's place when the rows are sorted by that
 * column. This is a counting sort, for which `tally` has size + 1 zeros.
 */
static void sort_folded(const spl_banded *matrix, size_t *lowest, size_t *places, size_t *tally)
{
    size_t size = matrix->size;
    for (size_t i = 0; i < size; i++) {
        lowest[i] = size;
        for (size_t c = 0; c < matrix->width; c++)
            lowest[i] = spl_min(lowest[i], spl_folded_place(matrix->first[i] + c, size));
        tally[lowest[i] + 1]++;
    }
    for (size_t j = 1; j < size; j++)
        tally[j] += tally[j - 1];
    for (size_t i = 0; i < size; i++)
        places[i] = tally[lowest[i]]++;
}

static bool solve_cycle(spl_context *context, spl_banded *matrix, double *rows, size_t width)
{
    size_t size = matrix->size, n = matrix->width;
    size_t *lowest = spl_scratch_zeros(context, 3 * size + 1, sizeof *lowest);
    double *folded_rows = spl_doubles(context, size * width);
    spl_banded band;
    if (!lowest || !folded_rows ||
        !spl_make_banded(context, size, spl_min(2 * n, size), false, &band) ||
        !spl_charge(context, 4 * size * n))
        return false;
    size_t *places = lowest + size;
    size_t *tally = places + size;
    sort_folded(matrix, lowest, places, tally);
    for (size_t i = 0; i < size; i++) {
        double *entries = band.entries + places[i] * band.width;
        band.first[places[i]] = lowest[i];
        for (size_t c = 0; c < n; c++)
            entries[spl_folded_place(matrix->first[i] + c, size) - lowest[i]] +=
                matrix->entries[i * n + c];
        spl_copy(rows + i * width, width, folded_rows + places[i] * width);
    }

    band.least_pivot = matrix->least_pivot;
    if (!solve_band(context, &band, folded_rows, width))
        return false;
    for (size_t j = 0; j < size; j++) {
        size_t place = spl_folded_place(j, size);
        spl_copy(folded_rows + place * width, width, rows + j * width);
        if (place == band.singular)
            matrix->singular = j;
    }
    return true;
}

bool spl_solve_banded(spl_context *context, spl_banded *matrix, double *rows, size_t width)
{
    spl_mark mark = spl_scratch_mark(context);
    bool solved = matrix->cyclic ? solve_cycle(context, matrix, rows, width)
                                 : solve_band(context, matrix, rows, width);
    spl_rewind(context, mark);
    return solved;
}
