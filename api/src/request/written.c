/* Finding the texts behind a space's doubles. */
#include "request/written.h"

#include <stdlib.h>
#include <string.h>

/* The text of a list's entry, or NULL if there is no such entry or it is a number. */
static const api_json *text_at(const api_json *list, size_t index)
{
    bool is_there = list && !list->packed && index < list->count;
    return is_there && list->items[index].kind == API_JSON_TEXT ? &list->items[index] : NULL;
}

static const char **make_texts(api_call *call, size_t count)
{
    const char **texts = api_allocate(call, count, sizeof *texts);
    if (texts)
        memset(texts, 0, count * sizeof *texts);
    return texts;
}

static int compare_doubles(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/*
 * Gives each text of a sorted list to the break that it rounds to. Unless `outer` is NULL, a text
 * for each other value is appended to it.
 */
static bool match_breaks(api_call *call, const spl_space *space, const api_json *list,
                         const char **texts, api_buffer *outer)
{
    size_t count;
    const double *breaks = spl_space_breaks(space, &count);
    double previous = NAN;
    for (size_t i = 0; list && !list->packed && i < list->count; i++) {
        const api_json *item = text_at(list, i);
        double value;
        if (!item)
            continue;
        if (!api_check(call, spl_number_parse(call->core, item->text, item->count, &value)))
            return false;
        const double *found = bsearch(&value, breaks, count, sizeof value, compare_doubles);
        if (found && !texts[found - breaks])
            texts[found - breaks] = item->text;
        if (!found && outer && value != previous)
            api_write(outer, &item->text, sizeof item->text);
        previous = value;
    }
    return api_ok(call);
}

static bool find_breaks(api_call *call, const api_value *space, spl_formula_options *options)
{
    static const char *const other_keys[] = {"breaks", "interior_knots", "domain"};
    const api_json *knots = api_json_member(space->json, "knots");
    size_t count;
    spl_space_breaks(space->space, &count);
    const char **texts = make_texts(call, count);
    api_buffer *outer = api_make_buffer(call);
    if (!texts || !outer || !match_breaks(call, space->space, knots, texts, outer))
        return false;
    for (size_t i = 0; i < API_COUNT(other_keys); i++) {
        const api_json *list = api_json_member(space->json, other_keys[i]);
        if (!match_breaks(call, space->space, list, texts, NULL))
            return false;
    }
    options->breaks = texts;
    options->outer_knot_count = outer->size / sizeof *texts;
    options->outer_knots = (const char *const *)outer->bytes;
    return true;
}

/* A period may be written with its first weights repeated, which are not needed. */
static bool find_weights(api_call *call, const api_value *space, spl_formula_options *options)
{
    const api_json *list = api_json_member(space->json, "weights");
    if (!list || list->packed)
        return true;
    size_t size = spl_space_size(space->space);
    const char **texts = make_texts(call, size);
    for (size_t i = 0; texts && i < size; i++) {
        const api_json *item = text_at(list, i);
        texts[i] = item ? item->text : NULL;
    }
    options->weights = texts;
    return texts != NULL;
}

bool api_find_written_numbers(api_call *call, const api_value *space, spl_formula_options *options)
{
    if (api_json_member(space->json, "op"))
        return true;
    const api_json *alpha = api_json_member(space->json, "alpha");
    if (alpha && alpha->kind == API_JSON_TEXT)
        options->alpha = alpha->text;
    return find_breaks(call, space, options) && find_weights(call, space, options);
}
