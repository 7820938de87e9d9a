/* A space's breaks, weights and α as exact fractions. */
#include "exact/input.h"

#include "base/number.h"
#include "base/search.h"

/* Reads a text. Its errors are at that field of the options. */
static bool read_text(spl_context *context, const char *text, const char *field, size_t index,
                      mpq_ptr result)
{
    if (spl_charge(context, 1000) && spl_read_fraction(context, text, strlen(text), result))
        return true;
    return spl_blame(context, field, index);
}

/* Reads the text that is given for a double, or its shortest digits if `text` is NULL. */
static bool read_number(spl_context *context, double value, const char *text, const char *field,
                        size_t index, mpq_ptr result)
{
    spl_number_text shortest = spl_format_number(value);
    if (!text)
        return spl_charge(context, 1000) &&
               spl_read_fraction(context, shortest.text, strlen(shortest.text), result);
    if (!read_text(context, text, field, index, result))
        return false;
    return spl_round_fraction(result) == value ||
           spl_invalid(context, "conflict", field, index,
                       "The exact value that is given in \"%s\" does not round to %s.", field,
                       shortest.text);
}

/* Entry `index` of spl_space_breaks, as it was written. */
static bool read_written_break(spl_context *context, const spl_space *space,
                               const char *const *texts, size_t index, mpq_ptr result)
{
    double value = spl_tabulated_spans(space).breaks[index];
    return read_number(context, value, texts ? texts[index] : NULL, "breaks", index, result);
}

/* Adds above/below times the distance from the first of spl_space_breaks to the last. */
static bool add_share_of_length(spl_context *context, const spl_space *space,
                                const char *const *texts, long above, size_t below, mpq_ptr sum)
{
    enum { START, LENGTH, SHARE, COUNT };
    mpq_ptr x = spl_make_fractions(context, COUNT);
    if (!x || !read_written_break(context, space, texts, 0, x + START) ||
        !read_written_break(context, space, texts, spl_tabulated_spans(space).count, x + LENGTH))
        return false;
    spl_exact_subtract(context, x + LENGTH, x + LENGTH, x + START);
    mpq_set_si(x + SHARE, above, below);
    mpq_canonicalize(x + SHARE);
    spl_exact_add_product(context, sum, x + SHARE, x + LENGTH);
    return spl_exact_ok(context);
}

/* Entry `index` of spl_space_breaks. Default knots divide the domain into exactly equal steps. */
static bool read_listed_break(spl_context *context, const spl_space *space,
                              const char *const *texts, size_t index, mpq_ptr result)
{
    size_t last = spl_tabulated_spans(space).count;
    bool is_given = texts && texts[index];
    if (is_given || !space->evenly_spaced || index == 0 || index == last)
        return read_written_break(context, space, texts, index, result);
    return read_written_break(context, space, texts, 0, result) &&
           add_share_of_length(context, space, texts, (long)index, last, result);
}

/* A break that spl_space_breaks leaves out, from the first of the texts that rounds to it. */
static bool read_outer_break(spl_context *context, double value, const spl_formula_options *options,
                             mpq_ptr result)
{
    const char *const *texts = options->outer_knots;
    for (size_t i = 0; texts && i < options->outer_knot_count; i++) {
        if (!texts[i])
            continue;
        if (!read_text(context, texts[i], "outer_knots", i, result))
            return false;
        if (spl_round_fraction(result) == value)
            return true;
    }
    return read_number(context, value, NULL, NULL, SPL_NONE, result);
}

/* The quotient, rounded down, by a positive divisor. */
static ptrdiff_t floor_divide(ptrdiff_t dividend, ptrdiff_t divisor)
{
    return dividend >= 0 ? dividend / divisor : -((divisor - 1 - dividend) / divisor);
}

bool spl_read_break(spl_context *context, const spl_space *space,
                    const spl_formula_options *options, ptrdiff_t index, mpq_ptr result)
{
    spl_partition listed = spl_tabulated_spans(space);
    ptrdiff_t count = (ptrdiff_t)listed.count;
    ptrdiff_t place = index - (listed.breaks - space->table.breaks);
    if (place >= 0 && place <= count)
        return read_listed_break(context, space, options->breaks, (size_t)place, result);
    if (!space->periodic)
        return read_outer_break(context, space->table.breaks[index], options, result);
    ptrdiff_t turns = floor_divide(place, count);
    size_t in_domain = (size_t)(place - turns * count);
    return read_listed_break(context, space, options->breaks, in_domain, result) &&
           add_share_of_length(context, space, options->breaks, turns, 1, result);
}

/* The index of the break that equals t. */
static ptrdiff_t find_break(const spl_partition *partition, double t)
{
    return (ptrdiff_t)spl_find_span(partition->breaks, partition->count + 1, t);
}

/* Rounding may have merged the unrolled knots of a period, so those are traced back to it. */
ptrdiff_t spl_break_of_knot(const spl_space *space, size_t knot)
{
    if (!space->periodic)
        return find_break(&space->table, space->knots[knot]);
    spl_partition period = spl_domain_spans(space);
    ptrdiff_t size = (ptrdiff_t)space->size;
    ptrdiff_t turns =
        floor_divide((ptrdiff_t)knot - (ptrdiff_t)(space->lead + space->degree), size);
    ptrdiff_t place = find_break(&period, space->knots[(ptrdiff_t)knot - turns * size]);
    return (ptrdiff_t)space->first_span + turns * (ptrdiff_t)period.count + place;
}

bool spl_read_weight(spl_context *context, const spl_space *space,
                     const spl_formula_options *options, size_t index, mpq_ptr result)
{
    if (!space->weights) {
        mpq_set_ui(result, 1, 1);
        return true;
    }
    const char *text = options->weights ? options->weights[index] : NULL;
    return read_number(context, space->weights[index], text, "weights", index, result);
}

bool spl_read_alpha(spl_context *context, const spl_space *space,
                    const spl_formula_options *options, mpq_ptr result)
{
    return read_number(context, space->alpha, options->alpha, "alpha", SPL_NONE, result);
}
