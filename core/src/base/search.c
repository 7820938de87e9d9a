/* Merging, sorting and quantiles. */
#include "base/search.h"

#include <stdint.h>
#include <string.h>

#include "base/vector.h"

void spl_merge(const double *a, size_t a_count, const double *b, size_t b_count, double *result)
{
    size_t i = 0, j = 0;
    while (i < a_count || j < b_count) {
        bool a_is_next = j == b_count || (i < a_count && a[i] <= b[j]);
        *result++ = a_is_next ? a[i++] : b[j++];
    }
}

/* The size of an item, and the offset in it of the double by which it is sorted. */
struct layout {
    size_t size, offset;
};

static double key_of(const char *item, struct layout layout)
{
    double key;
    memcpy(&key, item + layout.offset, sizeof key);
    return key;
}

/* Merges the sorted items from `a` up to `middle` with those from `middle` up to `end`. */
static inline void merge_runs(const char *a, const char *middle, const char *end,
                              struct layout layout, char *result)
{
    for (const char *b = middle; a < middle || b < end; result += layout.size) {
        bool a_is_next = b == end || (a < middle && key_of(a, layout) <= key_of(b, layout));
        const char **next = a_is_next ? &a : &b;
        memcpy(result, *next, layout.size);
        *next += layout.size;
    }
}

static inline bool is_sorted(const char *items, size_t count, struct layout layout)
{
    for (size_t i = 1; i < count; i++) {
        const char *item = items + i * layout.size;
        if (!(key_of(item - layout.size, layout) <= key_of(item, layout)))
            return false;
    }
    return true;
}

/* A merge sort, since qsort can be neither cancelled nor held to the allocator. */
static inline bool sort(spl_context *context, char *items, size_t count, struct layout layout)
{
    if (is_sorted(items, count, layout))
        return true;
    spl_mark mark = spl_scratch_mark(context);
    char *from = items;
    char *to = spl_scratch(context, count, layout.size);
    if (!to)
        return false;
    size_t bytes = count * layout.size;
    for (size_t run = layout.size; run < bytes; run *= 2) {
        if (!spl_charge(context, bytes / 2))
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
    return sort(context, (char *)values, count, (struct layout){.size = sizeof *values});
}

bool spl_sort_by(spl_context *context, void *items, size_t count, size_t size, size_t offset)
{
    return sort(context, items, count, (struct layout){.size = size, .offset = offset});
}

size_t spl_unique(double *values, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || values[i] != values[kept - 1])
            values[kept++] = values[i];
    return kept;
}

void spl_quantiles(const double *values, size_t count, size_t parts, double *result)
{
    for (size_t j = 0; j <= parts; j++) {
        uint64_t place = (uint64_t)j * (count - 1);
        size_t i = (size_t)(place / parts), rest = (size_t)(place % parts);
        result[j] = rest ? spl_step(values[i], values[i + 1], rest, parts) : values[i];
    }
}
