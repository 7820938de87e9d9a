/* Decoding one value, in each of its spellings. */
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "request/decode.h"

void *api_wrong_type(api_call *call, const api_json *json, const api_path *path, const char *wanted)
{
    return api_fail(call, 422, "wrong-type", path, "This is %s, but %s is needed here.",
                    api_json_noun(json), wanted);
}

static bool is_word(const api_json *json, const char *word)
{
    if (json->kind != API_JSON_TEXT || json->count != strlen(word))
        return false;
    for (size_t i = 0; i < json->count; i++)
        if (tolower((unsigned char)json->text[i]) != word[i])
            return false;
    return true;
}

static bool read_flag(api_call *call, const api_json *json, const api_path *path, bool *flag)
{
    if (json->kind == API_JSON_FLAG) {
        *flag = json->flag;
        return true;
    }
    *flag = is_word(json, "true");
    return *flag || is_word(json, "false") || api_wrong_type(call, json, path, "true or false");
}

static bool read_number(api_call *call, const api_json *json, const api_path *path, double *number)
{
    *number = json->kind == API_JSON_NUMBER ? json->number : 0;
    if (json->kind != API_JSON_TEXT)
        return json->kind == API_JSON_NUMBER || api_wrong_type(call, json, path, "a number");
    if (spl_number_parse(call->core, json->text, json->count, number) == SPL_OK)
        return true;
    const spl_error *error = spl_context_error(call->core);
    return api_fail(call, 422, error->code, path, "\"%s\": %s", api_json_excerpt(json).text,
                    error->message);
}

static bool read_real(api_call *call, const api_json *json, const api_field *field,
                      const api_path *path, double *number)
{
    static const char *const infinities[] = {"inf",      "-inf",      "+inf",
                                             "infinity", "-infinity", "+infinity"};
    for (size_t i = 0; field->infinite && i < API_COUNT(infinities); i++)
        if (is_word(json, infinities[i])) {
            *number = json->text[0] == '-' ? -INFINITY : INFINITY;
            return true;
        }
    if (!read_number(call, json, path, number))
        return false;
    return !field->positive || *number > 0 ||
           api_fail(call, 422, "out-of-range", path, "\"%s\" is %g, but must be above 0.",
                    field->name, *number);
}

static bool read_integral(api_call *call, const api_json *json, const api_field *field,
                          const api_path *path, double least, double *number)
{
    if (!read_number(call, json, path, number))
        return false;
    if (*number != floor(*number))
        return api_fail(call, 422, "not-whole", path,
                        "\"%s\" takes whole numbers, and %.15g is none.", field->name, *number);
    return *number >= least ||
           api_fail(call, 422, "out-of-range", path, "\"%s\" must be at least %.0f, but is %.15g.",
                    field->name, least, *number);
}

/* A vast number is not refused at once, since for a field such as "decimals" it does no harm. */
static double cut_to(api_call *call, double number, double most, const api_path *path)
{
    if (number > most)
        api_note_cut(call, number, path);
    return fmin(number, most);
}

static bool read_whole(api_call *call, const api_json *json, const api_field *field,
                       const api_path *path, size_t *whole)
{
    double number;
    if (!read_integral(call, json, field, path, (double)field->least, &number))
        return false;
    *whole = (size_t)cut_to(call, number, (double)(SIZE_MAX / 4), path);
    return true;
}

static bool read_integer(api_call *call, const api_json *json, const api_field *field,
                         const api_path *path, int *integer)
{
    double number;
    if (!read_integral(call, json, field, path, INT_MIN, &number))
        return false;
    *integer = (int)cut_to(call, number, INT_MAX, path);
    return true;
}

static bool read_choice(api_call *call, const api_json *json, const api_field *field,
                        const api_path *path, int *value)
{
    const api_choice *choices = field->choices;
    for (size_t i = 0; choices[i].name; i++)
        if (is_word(json, choices[i].name)) {
            *value = choices[i].value;
            return true;
        }
    char list[256] = "";
    for (size_t i = 0, size = 0; choices[i].name && size < sizeof list; i++) {
        const char *separator = choices[i + 1].name ? ", " : " or ";
        size += (size_t)snprintf(list + size, sizeof list - size, "%s\"%s\"", i ? separator : "",
                                 choices[i].name);
    }
    if (json->kind != API_JSON_TEXT)
        return api_wrong_type(call, json, path, list);
    return api_fail(call, 422, "unknown-value", path, "\"%s\" takes %s, but not \"%s\".",
                    field->name, list, api_json_excerpt(json).text);
}

static bool read_word(api_call *call, const api_json *json, const api_field *field,
                      const api_path *path, api_value *value)
{
    value->is_word = is_word(json, field->word);
    return value->is_word ||
           api_fail(call, 422, "unknown-value", path,
                    "The only text that \"%s\" takes is \"%s\", but this is \"%s\".", field->name,
                    field->word, api_json_excerpt(json).text);
}

static bool read_text(api_call *call, const api_json *json, const api_path *path, const char **text)
{
    if (json->kind != API_JSON_TEXT)
        return api_wrong_type(call, json, path, "text");
    if (json->count != strlen(json->text))
        return api_fail(call, 422, "unknown-value", path, "This text has a zero character.");
    *text = json->text;
    return true;
}

static bool read_column(api_call *call, const api_json *json, const api_field *field,
                        const api_path *path, spl_table_column *column)
{
    *column = (spl_table_column){0};
    if (json->kind == API_JSON_NUMBER)
        return read_whole(call, json, field, path, &column->index);
    if (json->kind != API_JSON_TEXT)
        return api_wrong_type(call, json, path, "a column's name or index");
    return read_text(call, json, path, &column->name);
}

static bool read_entry(api_call *call, const api_json *json, const api_field *field,
                       const api_path *path, void *entries)
{
    switch (field->kind) {
    case API_WHOLES:
        return read_whole(call, json, field, path, (size_t *)entries + path->index);
    case API_INTEGERS:
        return read_integer(call, json, field, path, (int *)entries + path->index);
    case API_CHOICES:
        return read_choice(call, json, field, path, (int *)entries + path->index);
    case API_TEXTS:
        return read_text(call, json, path, (const char **)entries + path->index);
    case API_COLUMNS:
        return read_column(call, json, field, path, (spl_table_column *)entries + path->index);
    default:
        return read_number(call, json, path, (double *)entries + path->index);
    }
}

static bool check_list(api_call *call, const api_json *json, const api_field *field,
                       const api_path *path, api_value *value)
{
    if (json->kind != API_JSON_LIST)
        return api_wrong_type(call, json, path, "a list");
    value->count = json->count;
    size_t length = field->kind == API_INTERVAL ? 2 : field->length;
    if (length && json->count != length)
        return api_fail(call, 422, "list-length", path, "\"%s\" needs %zu entries, but has %zu.",
                        field->name, length, json->count);
    return true;
}

static bool read_list(api_call *call, const api_json *json, const api_field *field,
                      const api_path *path, api_value *value)
{
    bool holds_doubles = field->kind == API_NUMBERS || field->kind == API_INTERVAL;
    if (holds_doubles && json->packed && json->width == 0) {
        value->numbers = json->numbers;
        return true;
    }
    size_t entry_size = field->kind == API_COLUMNS ? sizeof(spl_table_column) : sizeof(double);
    void *entries = api_allocate(call, json->count, entry_size);
    for (size_t i = 0; entries && i < json->count; i++) {
        api_json item = api_json_item(json, i);
        if (!api_charge(call, 10) ||
            !read_entry(call, &item, field, &(api_path){path, NULL, i}, entries))
            return false;
    }
    value->numbers = entries; /* And so each of the union's pointers. */
    return entries;
}

static const char *const AXES[] = {"x", "y", "z"};

/* A point is a list of numbers, or an object with x, then y, then z. */
static bool measure_point(api_call *call, const api_json *json, const api_path *path,
                          size_t *dimension)
{
    *dimension = json->kind == API_JSON_LIST ? json->count : 0;
    if (json->kind != API_JSON_OBJECT)
        return json->kind == API_JSON_LIST ||
               api_wrong_type(call, json, path, "a point such as [1, 2]");
    while (*dimension < API_COUNT(AXES) && api_json_member(json, AXES[*dimension]))
        ++*dimension;
    for (const api_json *member = json->items; member < json->items + json->count; member++) {
        size_t axis = 0;
        while (axis < *dimension && strcmp(member->key, AXES[axis]) != 0)
            axis++;
        bool means_weight = tolower((unsigned char)member->key[0]) == 'w';
        if (axis == *dimension && member->kind != API_JSON_NULL)
            return api_fail(call, 422, "unknown-field", &(api_path){path, member->key, 0},
                            "A point has \"x\", then \"y\", then \"z\", and so cannot have "
                            "\"%.60s\" here.%s",
                            member->key,
                            means_weight ? " A curve's weights go in its \"weights\"." : "");
    }
    return true;
}

static bool read_coordinates(api_call *call, const api_json *json, const api_path *path,
                             size_t dimension, double *point)
{
    bool named = json->kind == API_JSON_OBJECT;
    for (size_t c = 0; c < dimension; c++) {
        api_json item = named ? *api_json_member(json, AXES[c]) : api_json_item(json, c);
        if (!read_number(call, &item, &(api_path){path, named ? AXES[c] : NULL, c}, &point[c]))
            return false;
    }
    return api_charge(call, 20 * dimension);
}

static bool read_point(api_call *call, const api_json *json, const api_path *path, api_value *value)
{
    if (!measure_point(call, json, path, &value->dimension))
        return false;
    double *point = api_doubles(call, value->dimension);
    value->numbers = point;
    return point && read_coordinates(call, json, path, value->dimension, point);
}

static bool read_points(api_call *call, const api_json *json, const api_path *path,
                        api_value *value)
{
    if (json->count == 0 || (json->packed && json->width > 0)) {
        value->numbers = json->packed ? json->numbers : NULL;
        value->dimension = json->width;
        return true;
    }
    for (size_t i = 0; i < json->count; i++) {
        api_json item = api_json_item(json, i);
        api_path entry = {path, NULL, i};
        size_t dimension;
        if (!measure_point(call, &item, &entry, &dimension))
            return false;
        if (i > 0 && dimension != value->dimension)
            return api_fail(call, 422, "dimension", &entry,
                            "Point %zu has %zu coordinates, but the first has %zu. Give all the "
                            "same number.",
                            i, dimension, value->dimension);
        value->dimension = dimension;
    }
    double *points = api_allocate(call, json->count, value->dimension * sizeof *points);
    for (size_t i = 0; points && i < json->count; i++)
        if (!read_coordinates(call, &json->items[i], &(api_path){path, NULL, i}, value->dimension,
                              points + i * value->dimension))
            return false;
    value->numbers = points;
    return points;
}

/* A list of plain numbers is a list of 1-D points. Its first entry says which kind it is. */
static bool read_points_or_numbers(api_call *call, const api_json *json, const api_path *path,
                                   api_value *value)
{
    if (!api_json_is_flat(json))
        return read_points(call, json, path, value);
    value->dimension = 1;
    return read_list(call, json, &(api_field){.kind = API_NUMBERS}, path, value);
}

bool api_decode_value(api_call *call, const api_json *json, const api_field *field,
                      const api_path *path, api_value *value)
{
    if (field->word && json->kind == API_JSON_TEXT)
        return read_word(call, json, field, path, value);
    switch (field->kind) {
    case API_FLAG:
        return read_flag(call, json, path, &value->flag);
    case API_NUMBER:
        return read_real(call, json, field, path, &value->number);
    case API_WHOLE:
        return read_whole(call, json, field, path, &value->whole);
    case API_INTEGER:
        return read_integer(call, json, field, path, &value->integer);
    case API_CHOICE:
        return read_choice(call, json, field, path, &value->choice);
    case API_TEXT:
        value->count = json->count;
        return read_text(call, json, path, &value->text);
    case API_NUMBERS:
    case API_INTERVAL:
    case API_WHOLES:
    case API_INTEGERS:
    case API_CHOICES:
    case API_TEXTS:
    case API_COLUMNS:
        return check_list(call, json, field, path, value) &&
               read_list(call, json, field, path, value);
    case API_POINT:
        return read_point(call, json, path, value);
    case API_POINTS:
    case API_VALUES:
        return check_list(call, json, field, path, value) &&
               read_points_or_numbers(call, json, path, value);
    case API_TABLE:
        return check_list(call, json, field, path, value) && read_points(call, json, path, value);
    default:
        return true;
    }
}
