/* Sorting parameters. */
#include "base/search.h"

#include <string.h>

void spl_merge(const double *a, size_t a_count, const double *b, size_t b_count, double *result)
{
    for (size_t i = 0, j = 0; i < a_count || j < b_count;)
        *result++ = j == b_count || (i < a_count && a[i] <= b[j]) ? a[i++] : b[j++];
}

struct layout {
    size_t size, offset;
};

static double key_of(const char *item, struct layout layout)
{
    double key;
    memcpy(&key, item + layout.offset, sizeof key);
    return key;
}

static inline void merge_runs(const char *a, const char *middle, const char *end,
                              struct layout layout, char *result)
{
    for (const char *b = middle; a < middle || b < end; result += layout.size) {
        const char **next =
            b == end || (a < middle && key_of(a, layout) <= key_of(b, layout)) ? &a : &b;
        memcpy(result, *next, layout.size);
        *next += layout.size;
    }
}

/* A merge sort, since qsort can be neither cancelled nor held to the allocator. */
static inline bool sort(spl_context *context, char *items, size_t count, struct layout layout)
{
    size_t size = layout.size, bytes = count * size, sorted = size;
    while (sorted < bytes &&
           key_of(items + sorted - size, layout) <= key_of(items + sorted, layout))
        sorted += size;
    if (sorted >= bytes)
        return true;
    spl_mark mark = spl_scratch_mark(context);
    char *from = items, *to = spl_scratch(context, count, size);
    for (size_t run = size; run < bytes; run *= 2) {
        if (!to || !spl_charge(context, bytes / 2))
            return false;
        for (size_t i = 0; i < bytes; i += 2 * run)
            merge_runs(from + i, from + spl_min(i + run, bytes), from + spl_min(i + 2 * run, bytes),
                       layout, to + i);
        char *merged = to;
        to = from;
        from = merged;
    }
    memmove(items, from, bytes);
    spl_rewind(context, mark);
    return true;
}

bool spl_sort(spl_context *context, double *values, size_t count)
{
    return sort(context, (char *)values, count, (struct layout){sizeof *values, 0});
}

bool spl_sort_by(spl_context *context, void *items, size_t count, size_t size, size_t offset)
{
    return sort(context, items, count, (struct layout){size, offset});
}

size_t spl_unique(double *values, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || values[i] != values[kept - 1])
            values[kept++] = values[i];
    return kept;
}
