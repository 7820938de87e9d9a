/* The sweep that builds changeable-degree functions. */
#include "space/sweep.h"

#include "base/vector.h"

struct level {
    double *integrals;
    size_t count;   /* Functions so far. */
    size_t before;  /* Their number before the latest span. */
    size_t first;   /* The first one alive on the focus. */
    double *matrix; /* Their coefficients on the focus, if they are wanted. */
};

struct sweep {
    spl_partition spans;
    size_t focus, level_count;
    struct level *levels;
    double *a, *b;
};

static bool start_sweep(spl_context *context, const spl_partition *partition, size_t span,
                        size_t extra, size_t top, struct sweep *sweep)
{
    sweep->spans = spl_supports(partition, span, extra, &sweep->focus);
    size_t room = 0;
    for (size_t s = 0; s < sweep->spans.count; s++) {
        const spl_span *next = &sweep->spans.spans[s];
        room += next->degree + 1;
        top = s && next->continuity > (int)top ? (size_t)next->continuity : top;
    }
    size_t count = sweep->level_count = top + 1;
    sweep->levels = spl_scratch(context, count, sizeof(struct level));
    sweep->a = spl_doubles(context, count * (room + 2) + 2);
    if (!sweep->levels || !sweep->a)
        return false;
    sweep->b = sweep->a + count + 1;
    for (size_t l = 0; l < count; l++)
        sweep->levels[l] = (struct level){.integrals = sweep->b + count + 1 + l * room};
    return spl_charge(context, count * room);
}

/*
 * From the m + 1 ratios on one level to the m + 2 on the level below. `joined`, which may be
 * `integrals`, gets the integrals of the joined functions.
 */
static inline void descend(const double *integrals, size_t m, double *a, double *b, double *joined)
{
    double next_a = 1;
    for (size_t i = 0; i <= m; i++) {
        double left = a[i] * integrals[i], right = b[i] * integrals[i + 1], sum = left + right;
        a[i] = next_a;
        next_a = left / sum;
        b[i] = right / sum;
        joined[i] = sum;
    }
    a[m + 1] = next_a;
    b[m + 1] = 1;
}

/* The same join, from place `at`, on the focus's n functions. */
static inline void join_matrix(struct level *level, size_t n, size_t at, size_t m, const double *a,
                               const double *b)
{
    for (double *row = level->matrix; row < level->matrix + n * n; row += n)
        if (at < level->first) {
            for (size_t i = m; i > 0; i--)
                row[i] = a[i] * row[i - 1] + b[i] * row[i];
            row[0] *= b[0];
        } else {
            for (size_t i = 0, f = at - level->first; i <= m && f < n; i++, f++)
                row[f] = a[i] * row[f] + (f + 1 < n ? b[i] * row[f + 1] : 0);
        }
}

/* Raises the continuity at the left end of the latest span, number s, to `continuity`. */
static void join(struct sweep *sweep, size_t s, size_t continuity)
{
    double *a = sweep->a, *b = sweep->b;
    size_t focus_degree = sweep->spans.spans[sweep->focus].degree;
    a[0] = b[0] = 1;
    for (size_t m = 0; m <= continuity; m++) {
        size_t l = continuity - m;
        struct level *level = &sweep->levels[l];
        size_t at = level->before - m - 1;
        if (level->matrix && s >= sweep->focus)
            join_matrix(level, focus_degree + 1 - l, at, m, a, b);
        if (s == sweep->focus)
            level->first = at;
        descend(level->integrals + at, m, a, b, level->integrals + at);
        level->count--;
        for (size_t i = level->before; i < level->count; i++)
            level->integrals[i] = level->integrals[i + 1];
    }
}

static bool run_sweep(spl_context *context, struct sweep *sweep)
{
    for (size_t s = 0; s < sweep->spans.count; s++) {
        const spl_span *span = &sweep->spans.spans[s];
        double width = sweep->spans.breaks[s + 1] - sweep->spans.breaks[s];
        for (size_t l = 0; l < sweep->level_count && l <= span->degree; l++) {
            struct level *level = &sweep->levels[l];
            size_t n = span->degree + 1 - l;
            level->before = level->count;
            level->first = s == sweep->focus ? level->count : level->first;
            spl_fill(width / (double)n, n, level->integrals + level->count);
            level->count += n;
        }
        for (size_t c = 0; s > 0 && (int)c <= span->continuity; c++) {
            if (!spl_charge(context, 4 * (c + 1) * (span->degree + 2)))
                return false;
            join(sweep, s, c);
        }
    }
    return true;
}

bool spl_sweep_span(spl_context *context, const spl_partition *partition, size_t span, size_t top,
                    double *integrals, double *bernstein)
{
    spl_mark mark = spl_scratch_mark(context);
    struct sweep sweep;
    if (!start_sweep(context, partition, span, 0, top, &sweep))
        return false;
    size_t stride = partition->spans[span].degree + 1;
    for (size_t l = 0, n = stride; l <= top; l++, n--) {
        double *matrix = sweep.levels[l].matrix = bernstein + l * stride * stride;
        spl_fill(0, n * n, matrix);
        for (size_t i = 0; i < n; i++)
            matrix[i * n + i] = 1;
    }
    if (!run_sweep(context, &sweep))
        return false;
    for (size_t l = 0; l <= top; l++)
        spl_copy(sweep.levels[l].integrals + sweep.levels[l].first, stride - l,
                 integrals + l * stride);
    spl_rewind(context, mark);
    return true;
}

bool spl_sweep_ratios(spl_context *context, const spl_partition *finer, size_t span, bool at_break,
                      size_t top, double *a, double *b)
{
    spl_mark mark = spl_scratch_mark(context);
    struct sweep sweep;
    if (!start_sweep(context, finer, span, at_break, top, &sweep) || !run_sweep(context, &sweep))
        return false;
    a[0] = b[0] = 1;
    for (size_t m = 0; m < top; m++) {
        struct level *level = &sweep.levels[top - m];
        descend(level->integrals + level->first - at_break, m, a, b, sweep.a);
    }
    spl_rewind(context, mark);
    return true;
}
