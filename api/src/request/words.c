/* The decoder reads numbers, flags and choices from text, so only lists and objects need work. */
#include "request/words.h"

#include <string.h>

#include "request/query.h"

static bool is_list(api_kind kind)
{
    return kind == API_NUMBERS || kind == API_INTERVAL || kind == API_WHOLES ||
           kind == API_INTEGERS || kind == API_CHOICES || kind == API_TEXTS ||
           kind == API_COLUMNS || kind == API_POINT;
}

static bool is_json(const char *text, api_kind kind)
{
    return kind != API_TEXT && (text[0] == '[' || text[0] == '{');
}

/* Appends the entries that have commas between them. */
static bool split_entries(api_call *call, const char *text, api_kind kind, api_buffer *entries)
{
    size_t size = strlen(text) + 1;
    char *entry = api_allocate(call, size, 1);
    if (!entry)
        return false;
    memcpy(entry, text, size);
    while (entry) {
        char *comma = strchr(entry, ',');
        if (comma)
            *comma = '\0';
        api_json value = api_value_of_text(entry, kind);
        api_write(entries, &value, sizeof value);
        entry = comma ? comma + 1 : NULL;
    }
    return api_ok(call);
}

/* The entries of all the fields of this name, as one list. */
static bool read_list(api_call *call, const api_step *step, const char *name, api_kind kind,
                      api_json *list)
{
    api_buffer *entries = api_make_buffer(call);
    if (!entries)
        return false;
    for (const api_parameter *field = step->fields; field < step->fields + step->field_count;
         field++)
        if (strcmp(field->name, name) == 0 && !split_entries(call, field->value, kind, entries))
            return false;
    *list = (api_json){.kind = API_JSON_LIST,
                       .count = entries->size / sizeof(api_json),
                       .items = (const api_json *)entries->bytes};
    return true;
}

static bool read_value(api_call *call, const api_step *step, const api_parameter *field,
                       api_kind kind, api_json *value)
{
    if (is_json(field->value, kind))
        return api_parse(call, field->value, strlen(field->value), value) ||
               api_blame(call, field->name, SPL_NONE);
    if (is_list(kind))
        return read_list(call, step, field->name, kind, value);
    *value = api_value_of_text(field->value, kind);
    return true;
}

/* Only a list that is not JSON may be given in several parts. */
static bool may_repeat(const api_step *step, const char *name, api_kind kind)
{
    for (size_t i = 0; i < step->field_count; i++)
        if (strcmp(step->fields[i].name, name) == 0 && is_json(step->fields[i].value, kind))
            return false;
    return is_list(kind);
}

bool api_read_words(api_call *call, const api_object *object, const api_step *step,
                    api_json *members, api_json *request)
{
    *request = (api_json){.kind = API_JSON_OBJECT, .items = members};
    for (size_t i = 0; i < step->field_count; i++) {
        const api_parameter *field = &step->fields[i];
        api_kind kind = api_kind_of_field(object, field->name);
        if (api_json_member(request, field->name)) {
            if (may_repeat(step, field->name, kind))
                continue;
            return api_refuse(call, "repeated-field", field->name,
                              "The field \"%.60s\" is there twice. Give it once.", field->name);
        }
        api_json *member = &members[request->count];
        if (!read_value(call, step, field, kind, member))
            return false;
        member->key = field->name;
        request->count++;
    }
    return true;
}
