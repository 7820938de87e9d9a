/* The banded solver. */
#include "base/banded.h"

#include "base/vector.h"

/* What couples a cycle's far sides dies away, and is dropped before it turns subnormal and slow. */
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
    for (double *p = rows + i * width, *q = rows + j * width, *end = p + width; p < end; p++, q++) {
        double kept = *p;
        *p = *q;
        *q = kept;
    }
}

/*
 * Clears column j from the rows after j and before `end`, which all start on it. Each moves one
 * place to the left, so that pivoting never widens the band.
 */
static bool eliminate(spl_banded *matrix, size_t j, size_t end, double *rows, size_t width)
{
    size_t n = matrix->width, best = j;
    double *entries = matrix->entries, *pivot = entries + j * n;
    for (size_t i = j + 1; i < end; i++)
        best = fabs(entries[i * n]) > fabs(entries[best * n]) ? i : best;
    if (end <= j || !(fabs(entries[best * n]) > matrix->least_pivot))
        return false;
    if (best != j) {
        swap_rows(entries, n, j, best);
        swap_rows(rows, width, j, best);
    }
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

static bool solve_band(spl_context *context, spl_banded *matrix, double *rows, size_t width)
{
    size_t size = matrix->size, n = matrix->width;
    for (size_t j = 0, end = 0; j < size; j++) {
        while (end < size && matrix->first[end] <= j)
            end++;
        if (!eliminate(matrix, j, end, rows, width)) {
            matrix->singular = j;
            return true;
        }
        if (!spl_charge(context, (end - j) * (n + width)))
            return false;
    }
    for (size_t j = size; j-- > 0;) {
        const double *row = matrix->entries + j * n;
        for (double *x = rows + j * width, *end = x + width; x < end; x++) {
            double sum = *x;
            for (size_t c = spl_min(n, size - j) - 1; c > 0; c--)
                sum -= row[c] * x[c * width];
            *x = sum / row[0];
        }
        if (!spl_charge(context, n * width))
            return false;
    }
    return true;
}

/* A column's place in the order 0, size − 1, 1, size − 2, …, which makes a cycle a band. */
static size_t fold(size_t column, size_t size)
{
    column = column < size ? column : column % size;
    return 2 * column < size ? 2 * column : 2 * (size - column) - 1;
}

/* Each row's first folded column, and its place when the rows are sorted by that. */
static void sort_folded(const spl_banded *matrix, size_t *lowest, size_t *places, size_t *tally)
{
    size_t size = matrix->size;
    for (size_t i = 0; i < size; i++) {
        lowest[i] = size;
        for (size_t c = 0; c < matrix->width; c++)
            lowest[i] = spl_min(lowest[i], fold(matrix->first[i] + c, size));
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
    double *sides = spl_doubles(context, size * width);
    spl_banded band;
    if (!lowest || !sides || !spl_make_banded(context, size, spl_min(2 * n, size), false, &band) ||
        !spl_charge(context, 4 * size * n))
        return false;
    size_t *places = lowest + size;
    sort_folded(matrix, lowest, places, places + size);
    for (size_t i = 0; i < size; i++) {
        double *row = band.entries + places[i] * band.width;
        band.first[places[i]] = lowest[i];
        for (size_t c = 0; c < n; c++)
            row[fold(matrix->first[i] + c, size) - lowest[i]] += matrix->entries[i * n + c];
        spl_copy(rows + i * width, width, sides + places[i] * width);
    }
    band.least_pivot = matrix->least_pivot;
    if (!solve_band(context, &band, sides, width))
        return false;
    for (size_t j = 0; j < size; j++) {
        spl_copy(sides + fold(j, size) * width, width, rows + j * width);
        matrix->singular = fold(j, size) == band.singular ? j : matrix->singular;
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
