/*
 * The manual's tables. Each stands between a marker and the line <!-- end -->. The markers are:
 *
 *     <!-- fields: NAME -->     an operation's request, a type of curve, or "region"
 *     <!-- reply: NAME -->      an operation's reply
 *     <!-- codes: errors -->    and <!-- codes: warnings -->
 */
#include <stdio.h>
#include <string.h>

#include "call/codes.h"
#include "describe.h"
#include "request/region.h"

static const char FIELDS_HEADER[] = "| field | type | default | meaning |\n|---|---|---|---|\n";

/* What to call one value of each kind. A list has the noun of its entries. */
static const struct noun {
    const char *one, *many;
    bool is_list;
} NOUNS[] = {
    [API_FLAG] = {"boolean", "booleans"},
    [API_NUMBER] = {"number", "numbers"},
    [API_WHOLE] = {"integer", "integers"},
    [API_INTEGER] = {"integer", "integers"},
    [API_CHOICE] = {"text", "texts"},
    [API_TEXT] = {"text", "texts"},
    [API_NUMBERS] = {.many = "numbers", .is_list = true},
    [API_INTERVAL] = {"[from, to]", "intervals"},
    [API_WHOLES] = {.many = "integers", .is_list = true},
    [API_INTEGERS] = {.many = "integers", .is_list = true},
    [API_CHOICES] = {.many = "texts", .is_list = true},
    [API_POINT] = {"point", "points"},
    [API_POINTS] = {.many = "points", .is_list = true},
    [API_VALUES] = {.many = "numbers or points", .is_list = true},
    [API_TABLE] = {.many = "rows of numbers", .is_list = true},
    [API_CURVE] = {"curve", "curves"},
    [API_CURVES] = {.many = "curves", .is_list = true},
    [API_SPACE] = {"space", "spaces"},
    [API_REGION] = {"region", "regions"},
    [API_REGIONS] = {.many = "regions", .is_list = true},
    [API_TEXTS] = {.many = "texts", .is_list = true},
    [API_COLUMNS] = {.many = "names or indices", .is_list = true},
    [API_OBJECT] = {"object", "objects"},
    [API_OBJECTS] = {.many = "objects", .is_list = true},
    [API_ANY] = {"any JSON", "values"},
};

static void write_list_of(api_buffer *out, const api_field *field)
{
    double length = (double)field->length;
    api_range entries = field->entries ? *field->entries : (api_range){length, length};
    api_print(out, "list of ");
    if (isinf(entries.most))
        api_printf(out, "%g or more ", entries.least);
    else if (entries.least < entries.most)
        api_printf(out, "%g to %g ", entries.least, entries.most);
    else if (entries.most > 0)
        api_printf(out, "%g ", entries.most);
}

static void write_choices(api_buffer *out, const api_choice *choices)
{
    size_t count = 0;
    while (choices[count].name)
        count++;
    for (size_t i = 0; i < count; i++)
        write_alternative(out, choices[i].name, i, count);
}

static void write_type(api_buffer *out, const api_field *field)
{
    const struct noun *noun = &NOUNS[field->kind];
    bool is_list = field->list || noun->is_list;
    if (is_list)
        write_list_of(out, field);
    if (field->list && noun->is_list)
        api_print(out, "lists of ");
    if (field->choices)
        write_choices(out, field->choices);
    else
        api_print(out, is_list ? noun->many : noun->one);
    if (field->word)
        api_printf(out, ", or `%s`", field->word);
}

static void write_range(api_buffer *out, const api_field *field)
{
    if (field->choices)
        return;
    if (field->range && isfinite(field->range->most))
        api_printf(out, " from %g to %g", field->range->least, field->range->most);
    else if (field->range)
        api_printf(out, " ≥ %g", field->range->least);
    else if (field->positive)
        api_print(out, " > 0");
    else if (field->kind == API_WHOLE || field->kind == API_WHOLES)
        api_printf(out, " ≥ %zu", field->least);
}

static void write_rows(api_buffer *out, const api_object *object, const char *prefix,
                       enum side side);

/* The row of a field, and then those of its members. */
static void write_row(api_buffer *out, const api_field *field, const api_object *object,
                      const char *prefix, enum side side)
{
    api_printf(out, "| `%s%s` | ", prefix, field->name);
    write_type(out, field);
    if (side == REQUEST) {
        write_range(out, field);
        api_print(out, " | ");
        if (!write_default(out, field))
            api_print(out, field->required ? "required" : "none");
    } else if (!field->required) {
        api_print(out, ", optional");
    }
    api_print(out, " | ");
    write_meaning(out, field, object);
    api_print(out, " |\n");
    if (field->members) {
        api_phrase inner;
        snprintf(inner.text, sizeof inner.text, "%s%s%s.", prefix, field->name,
                 field->kind == API_OBJECTS ? "[]" : "");
        write_rows(out, field->members, inner.text, side);
    }
}

/* What a request needs comes first. */
static void write_rows(api_buffer *out, const api_object *object, const char *prefix,
                       enum side side)
{
    for (size_t i = 0; i < object->count; i++)
        if (side == REPLY || object->fields[i].required)
            write_row(out, &object->fields[i], object, prefix, side);
    for (size_t i = 0; i < object->count; i++)
        if (side == REQUEST && !object->fields[i].required)
            write_row(out, &object->fields[i], object, prefix, side);
}

static void write_curve_table(api_buffer *out, const api_choice *type)
{
    api_field fields[CURVE_FIELD_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < CURVE_FIELD_COUNT; i++)
        if (api_type_fields[type->value][i].exists)
            fields[count++] = field_of_type(type->value, i);
    const api_choice only[] = {*type, {0}};
    fields[CURVE_TYPE].choices = only;
    fields[CURVE_TYPE].required = type->value != (int)fields[CURVE_TYPE].fallback;
    fields[CURVE_TYPE].about = "The type of the curve.";
    api_print(out, FIELDS_HEADER);
    write_rows(out, &(api_object){fields, count}, "", REQUEST);
}

static const api_operation *find_operation(const char *name)
{
    size_t index = api_operation_index(name);
    return index == SPL_NONE ? NULL : api_operation_at(index);
}

static bool write_fields_table(api_buffer *out, const char *name)
{
    for (const api_choice *type = api_curve_types; type->name; type++)
        if (strcmp(type->name, name) == 0) {
            write_curve_table(out, type);
            return true;
        }
    if (strcmp(name, "region") == 0) {
        api_print(out, FIELDS_HEADER);
        write_rows(out, &api_region_object, "", REQUEST);
        return true;
    }
    const api_operation *operation = find_operation(name);
    if (!operation)
        return false;
    api_print(out, FIELDS_HEADER);
    write_rows(out, operation->request, "", REQUEST);
    if (operation->query)
        write_rows(out, operation->query, "?", REQUEST);
    return true;
}

static bool write_reply_table(api_buffer *out, const char *name)
{
    const api_operation *operation = find_operation(name);
    if (!operation)
        return false;
    api_print(out, "| member | type | meaning |\n|---|---|---|\n");
    write_rows(out, operation->reply, "", REPLY);
    return true;
}

/* The errors that only a C program sees are no part of the HTTP API. */
static bool write_codes_table(api_buffer *out, const char *name)
{
    if (strcmp(name, "errors") == 0) {
        api_print(out, "| status | `code` | meaning |\n|---|---|---|\n");
        for (const api_code *row = api_codes; row->code; row++)
            if (row->status >= 400)
                api_printf(out, "| %u | `%s` | %s |\n", row->status, row->code, row->meaning);
        return true;
    }
    if (strcmp(name, "warnings") == 0) {
        api_print(out, "| warning | meaning |\n|---|---|\n");
        for (const api_code *row = api_codes; row->code; row++)
            if (row->status == 200)
                api_printf(out, "| `%s` | %s |\n", row->code, row->meaning);
        return true;
    }
    return false;
}

static const struct marker {
    const char *start;
    bool (*write)(api_buffer *out, const char *name); /* False if the name is unknown. */
} MARKERS[] = {
    {"<!-- fields: ", write_fields_table},
    {"<!-- reply: ", write_reply_table},
    {"<!-- codes: ", write_codes_table},
};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static const struct marker *marker_of(const char *line)
{
    for (size_t i = 0; i < API_COUNT(MARKERS); i++)
        if (starts_with(line, MARKERS[i].start))
            return &MARKERS[i];
    return NULL;
}

static const char *next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end ? end + 1 : line + strlen(line);
}

void fill_tables(api_buffer *out, const char *page, const char *path)
{
    const char *line = page;
    while (*line) {
        const struct marker *marker = marker_of(line);
        const char *next = next_line(line);
        api_write(out, line, (size_t)(next - line));
        if (marker) {
            const char *word = line + strlen(marker->start);
            api_phrase name;
            snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(word, " \n"), word);
            /* Some Markdown readers see a table only between empty lines. */
            api_print(out, "\n");
            if (!marker->write(out, name.text))
                fail("%s: nothing is described as %s%s -->.", path, marker->start, name.text);
            api_print(out, "\n");
            while (*next == '|' || *next == '\n')
                next = next_line(next);
            if (!starts_with(next, "<!-- end -->"))
                fail("%s: <!-- end --> must follow the table of %s.", path, name.text);
        }
        line = next;
    }
}
