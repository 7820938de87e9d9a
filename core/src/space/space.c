/* Making spaces, and reading them back. A space's arrays follow its struct in one allocation. */
#include "space/space.h"

#include <stdint.h>
#include <string.h>

#include "base/vector.h"
#include "space/period.h"

/* How many knots from number `at` on are equal. */
static size_t run_length(const double *knots, size_t count, size_t at)
{
    size_t end = at + 1;
    while (end < count && knots[end] <= knots[at])
        end++;
    return end - at;
}

/* How many knots at the end are equal. */
static size_t last_run_length(const double *knots, size_t count)
{
    size_t length = 1;
    while (length < count && knots[count - 1 - length] == knots[count - 1])
        length++;
    return length;
}

static size_t partition_bytes(size_t count)
{
    return (count + 1) * sizeof(double) + count * sizeof(spl_span);
}

static spl_partition partition_at(void *memory, size_t count)
{
    double *breaks = memory;
    return (spl_partition){
        .count = count, .breaks = breaks, .spans = (spl_span *)(breaks + count + 1)};
}

/* The domain is where no live function has been left out. */
static void find_domain(spl_space *space)
{
    const spl_span *spans = space->table.spans;
    size_t from = 0, to = space->table.count;
    while (from < to && spans[from].first < space->lead)
        from++;
    while (to > from && spans[to - 1].first + spans[to - 1].degree >= space->lead + space->count)
        to--;
    space->first_span = from;
    space->span_count = to - from;
}

/* Whether only the end knots repeat, among the `count` of a clamped space, and no more than needed.
 */
static bool has_simple_knots(size_t degree, size_t count, size_t span_count)
{
    return span_count > 0 && count == span_count + 2 * degree + 1;
}

/* The table of such knots, which follows them in memory. Its breaks are a slice of them. */
static spl_partition tabulate_simple_knots(double *knots, size_t count, size_t k, size_t span_count)
{
    spl_span *spans = (spl_span *)(knots + count);
    for (size_t s = 0; s < span_count; s++)
        spans[s] = (spl_span){.first = s, .degree = k, .continuity = (int)k - 1};
    spans[0].continuity = -1;
    return (spl_partition){.count = span_count, .breaks = knots + k, .spans = spans};
}

/* The table of any clamped knots, which follows them in memory. */
static spl_partition tabulate_knots(double *knots, size_t count, size_t k, size_t span_count,
                                    bool *has_dead_functions)
{
    spl_partition table = partition_at(knots + count, span_count);
    size_t next = 0, longest_run = 0;
    for (size_t s = 0; s < span_count; s++) {
        size_t repeats = run_length(knots, count, next);
        longest_run = spl_max(longest_run, repeats);
        table.breaks[s] = knots[next];
        next += repeats;
        table.spans[s] = (spl_span){.first = next - (k + 1),
                                    .degree = k,
                                    .continuity = repeats > k ? -1 : (int)(k - repeats)};
    }
    table.breaks[span_count] = knots[count - 1];
    *has_dead_functions = spl_max(longest_run, count - next) > k + 1;
    return table;
}

/* A span shows in the sign bit of a difference. Unlike a comparison, that vectorises. */
static size_t count_spans(const double *knots, size_t count)
{
    uint64_t span_count = 0;
    for (size_t i = 1; i < count; i++) {
        /* This turns −0 into 0, and also the NaN between two knots that have overflowed. */
        double fall = spl_lesser(knots[i - 1] - knots[i], 0);
        uint64_t bits;
        memcpy(&bits, &fall, sizeof bits);
        span_count += bits >> 63;
    }
    return (size_t)span_count;
}

/* The space of this degree on `count` knots, with no type or period yet. */
static spl_space *make_open_space(spl_context *context, size_t k, const double *knots, size_t count)
{
    /* The end knots are repeated until they stand k + 1 times, which gives the clamped space. */
    size_t lead = k + 1 - spl_min(run_length(knots, count, 0), k + 1);
    size_t trail = k + 1 - spl_min(last_run_length(knots, count), k + 1);
    size_t padded = lead + count + trail, span_count = count_spans(knots, count);
    bool is_simple = has_simple_knots(k, padded, span_count);
    size_t table_bytes = is_simple ? span_count * sizeof(spl_span) : partition_bytes(span_count);
    spl_space *space =
        spl_make_object(context, sizeof *space + padded * sizeof(double) + table_bytes, NULL);
    if (!space)
        return NULL;
    double *own = (double *)(space + 1);
    spl_fill(knots[0], lead, own);
    memcpy(own + lead, knots, count * sizeof *own);
    spl_fill(knots[count - 1], trail, own + lead + count);
    *space = (spl_space){
        .degree = k, .count = count - k - 1, .lead = lead, .trail = trail, .knots = own};
    space->table = is_simple
                       ? tabulate_simple_knots(own, padded, k, span_count)
                       : tabulate_knots(own, padded, k, span_count, &space->has_dead_functions);
    space->merged = space->table;
    find_domain(space);
    return space;
}

const spl_space *spl_make_knot_space(spl_context *context, const spl_space *form,
                                     const double *knots, size_t count)
{
    size_t k = form->degree;
    size_t size = count - 1 - (form->periodic ? 0 : k);
    if (form->periodic) {
        knots = spl_unroll_knots(context, knots, size, (spl_margins){.before = k, .after = k});
        count += 2 * k;
    }
    if (!knots || !spl_charge(context, 4 * count))
        return NULL;
    spl_space *space = make_open_space(context, k, knots, count);
    if (!space)
        return NULL;
    space->type = form->type;
    space->size = size;
    space->alpha = form->alpha;
    space->periodic = form->periodic;
    space->evenly_spaced = form->evenly_spaced;
    return space;
}

const spl_space *spl_make_bezier_space(spl_context *context, size_t degree, double from, double to,
                                       double alpha)
{
    double *knots = spl_doubles(context, 2 * degree + 2);
    if (!knots)
        return NULL;
    spl_fill(from, degree + 1, knots);
    spl_fill(to, degree + 1, knots + degree + 1);
    spl_space form = {.type = SPL_BEZIER, .degree = degree, .alpha = alpha};
    return spl_make_knot_space(context, &form, knots, 2 * degree + 2);
}

static size_t count_merged_spans(const spl_partition *partition)
{
    size_t count = 1;
    for (size_t s = 1; s < partition->count; s++)
        if (!spl_is_seamless(&partition->spans[s]))
            count++;
    return count;
}

static spl_space *make_cdspline_space(spl_context *context, const spl_partition *partition,
                                      size_t lead, size_t trail)
{
    size_t count = partition->count;
    size_t merged_count = count_merged_spans(partition);
    bool has_seamless = merged_count < count;
    size_t bytes = partition_bytes(count) + (has_seamless ? partition_bytes(merged_count) : 0);
    spl_space *space = spl_make_object(context, sizeof *space + bytes, NULL);
    if (!space || !spl_charge(context, 8 * count))
        return NULL;
    *space = (spl_space){.type = SPL_CDSPLINE,
                         .degree = spl_highest_degree(partition),
                         .lead = lead,
                         .trail = trail,
                         .table = partition_at(space + 1, count)};
    spl_copy(partition->breaks, count + 1, space->table.breaks);
    memcpy(space->table.spans, partition->spans, count * sizeof(spl_span));
    space->table.spans[0].continuity = -1;
    space->count = spl_number_functions(&space->table) - lead - trail;
    space->size = space->count;
    space->merged = space->table;
    if (has_seamless) {
        space->merged = partition_at(space->table.spans + count, merged_count);
        spl_merge_spans(&space->table, &space->merged);
    }
    find_domain(space);
    return space;
}

const spl_space *spl_make_cdspline_space(spl_context *context, const spl_partition *partition,
                                         size_t lead, size_t trail)
{
    return make_cdspline_space(context, partition, lead, trail);
}

static const spl_space *make_periodic_cdspline_space(spl_context *context,
                                                     const spl_partition *period)
{
    spl_margins margins = spl_seam_margins(period);
    spl_partition table;
    if (!spl_unroll_partition(context, period, margins, &table))
        return NULL;
    size_t clamped = spl_number_functions(&table);
    const spl_span *first = &table.spans[margins.before], *last = first + period->count - 1;
    size_t trail = clamped - (last->first + last->degree + 1);
    spl_space *space = make_cdspline_space(context, &table, first->first, trail);
    if (!space)
        return NULL;
    space->periodic = true;
    space->size = spl_count_functions(period);
    space->first_span = margins.before;
    space->span_count = period->count;
    return space;
}

/* The space with knots on a partition, whose first and last break stand as often as given. */
static const spl_space *space_on(spl_context *context, const spl_space *form,
                                 const spl_partition *partition, size_t at_start, size_t at_end)
{
    size_t count = at_start + at_end;
    for (size_t s = 1; s < partition->count; s++)
        count += spl_functions_ending_at(&partition->spans[s]);
    double *knots = spl_doubles(context, count);
    if (!knots)
        return NULL;
    spl_fill(partition->breaks[0], at_start, knots);
    double *next = knots + at_start;
    for (size_t s = 1; s < partition->count; s++) {
        size_t repeats = spl_functions_ending_at(&partition->spans[s]);
        /* A single knot is the rule, and is much quicker without a loop. */
        if (repeats == 1)
            *next = partition->breaks[s];
        else
            spl_fill(partition->breaks[s], repeats, next);
        next += repeats;
    }
    spl_fill(partition->breaks[partition->count], at_end, next);
    return spl_make_knot_space(context, form, knots, count);
}

const spl_space *spl_make_clamped_space(spl_context *context, spl_type type,
                                        const spl_partition *partition)
{
    if (type == SPL_CDSPLINE)
        return spl_make_cdspline_space(context, partition, 0, 0);
    spl_space form = {.type = type, .degree = partition->spans[0].degree};
    return space_on(context, &form, partition, form.degree + 1, form.degree + 1);
}

const spl_space *spl_make_periodic_space(spl_context *context, const spl_partition *partition)
{
    const spl_span *seam = partition->spans;
    spl_space form = {.type = SPL_BSPLINE, .degree = seam->degree, .periodic = true};
    return space_on(context, &form, partition, 1, spl_max(spl_functions_starting_at(seam), 1));
}

const spl_space *spl_make_space(spl_context *context, spl_type type, bool periodic,
                                const spl_partition *partition)
{
    if (!periodic)
        return spl_make_clamped_space(context, type, partition);
    return type == SPL_CDSPLINE ? make_periodic_cdspline_space(context, partition)
                                : spl_make_periodic_space(context, partition);
}

static void release_base(void *object)
{
    spl_release(((spl_space *)object)->base);
}

const spl_space *spl_space_with_weights(spl_context *context, const spl_space *space,
                                        const double *weights)
{
    const spl_space *base = space->base ? space->base : space;
    if (!weights)
        return base;
    spl_space *weighted =
        spl_make_object(context, sizeof *base + base->count * sizeof(double), release_base);
    if (!weighted)
        return NULL;
    double *own = (double *)(weighted + 1);
    for (size_t i = 0; i < base->count; i++)
        own[i] = i < base->size ? weights[i] : own[i - base->size];
    *weighted = *base;
    weighted->weights = own;
    weighted->base = spl_retain(base);
    return weighted;
}

bool spl_check_polynomial(spl_context *context, const spl_space *space, const char *what)
{
    if (spl_is_polynomial(space))
        return true;
    const char *field = space->alpha != 0 ? "alpha" : "weights";
    return spl_invalid(context, "not-polynomial", field, SPL_NONE,
                       "%s needs a polynomial space, but this one is rational. Leave out \"%s\".",
                       what, field);
}

bool spl_check_has_domain(spl_context *context, const spl_space *space, const char *what,
                          const char *field)
{
    return space->span_count > 0 ||
           spl_invalid(context, "empty-domain", field, SPL_NONE,
                       "%s covers the domain, and this space has too few knots to have one. Add "
                       "knots, or lower the degree.",
                       what);
}

bool spl_check_truncatable(spl_context *context, const spl_space *space)
{
    if (!spl_check_polynomial(context, space, "The explicit form"))
        return false;
    if (space->periodic)
        return spl_invalid(context, "unsupported", "periodic", SPL_NONE,
                           "A periodic space has no truncated functions. Give its unrolled knots, "
                           "without \"periodic\".");
    if (space->has_dead_functions)
        return spl_invalid(context, "multiplicity", "knots", SPL_NONE,
                           "A knot stands more than degree + 1 = %zu times, so a function is zero "
                           "everywhere and has no explicit form. Drop the extra knots.",
                           space->degree + 1);
    return true;
}

spl_space *spl_space_copy(const spl_space *space)
{
    return spl_retain(space);
}

void spl_space_destroy(spl_space *space)
{
    spl_release(space);
}

spl_type spl_space_type(const spl_space *space)
{
    return space->type;
}

size_t spl_space_size(const spl_space *space)
{
    return space->size;
}

size_t spl_space_degree(const spl_space *space)
{
    return space->degree;
}

double spl_space_alpha(const spl_space *space)
{
    return space->alpha;
}

bool spl_space_is_periodic(const spl_space *space)
{
    return space->periodic;
}

const double *spl_space_weights(const spl_space *space)
{
    return space->weights;
}

const double *spl_space_knots(const spl_space *space, size_t *count)
{
    if (!space->knots) {
        *count = 0;
        return NULL;
    }
    size_t unrolled = space->periodic ? space->degree : 0; /* The knots added on each side. */
    *count = space->count + space->degree + 1 - 2 * unrolled;
    return space->knots + space->lead + unrolled;
}

bool spl_space_domain(const spl_space *space, double domain[2])
{
    if (space->span_count == 0)
        return false;
    domain[0] = space->table.breaks[space->first_span];
    domain[1] = space->table.breaks[space->first_span + space->span_count];
    return true;
}

const double *spl_space_breaks(const spl_space *space, size_t *count)
{
    spl_partition spans = spl_tabulated_spans(space);
    *count = spans.count + 1;
    return spans.breaks;
}

size_t spl_space_span_degree(const spl_space *space, size_t span)
{
    return spl_tabulated_spans(space).spans[span].degree;
}

int spl_space_continuity(const spl_space *space, size_t index)
{
    int continuity = spl_tabulated_spans(space).spans[index].continuity;
    return space->alpha != 0 && continuity > 0 ? 0 : continuity;
}
