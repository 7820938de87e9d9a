/* Sorting parameters. */
#include "base/search.h"

#include "base/vector.h"

void spl_merge(const double *a, size_t a_count, const double *b, size_t b_count, double *result)
{
    for (size_t i = 0, j = 0; i < a_count || j < b_count;)
        *result++ = j == b_count || (i < a_count && a[i] <= b[j]) ? a[i++] : b[j++];
}

/* A merge sort, since qsort can be neither cancelled nor held to the allocator. */
bool spl_sort(spl_context *context, double *values, size_t count)
{
    size_t sorted = 1;
    while (sorted < count && values[sorted - 1] <= values[sorted])
        sorted++;
    if (sorted >= count)
        return true;
    spl_mark mark = spl_scratch_mark(context);
    double *from = values, *to = spl_doubles(context, count);
    for (size_t run = 1; run < count; run *= 2) {
        if (!to || !spl_charge(context, 4 * count))
            return false;
        for (size_t i = 0; i < count; i += 2 * run) {
            size_t middle = spl_min(i + run, count), end = spl_min(middle + run, count);
            spl_merge(from + i, middle - i, from + middle, end - middle, to + i);
        }
        double *merged = to;
        to = from;
        from = merged;
    }
    spl_copy(from, count, values);
    spl_rewind(context, mark);
    return true;
}

size_t spl_unique(double *values, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || values[i] != values[kept - 1])
            values[kept++] = values[i];
    return kept;
}
