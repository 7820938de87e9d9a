/* Reading the query. */
#include "request/query.h"

#include <stdlib.h>
#include <string.h>

static const char *find_value(const api_parameter *query, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(query[i].name, name) == 0)
            return query[i].value;
    return NULL;
}

api_json api_text_value(const char *text)
{
    return (api_json){.kind = API_JSON_TEXT, .count = strlen(text), .text = text};
}

api_json api_uploaded_file(const api_call *call)
{
    const api_request *request = call->request;
    return (api_json){.kind = API_JSON_TEXT,
                      .uploaded = true,
                      .count = request->body_size,
                      .text = request->body ? request->body : ""};
}

/* A switch is also on as 1 or with no value, and off as 0. */
static bool read_switch(const char *text, bool *flag)
{
    *flag = !*text || strcmp(text, "1") == 0 || api_word_distance(text, "true") == 0;
    return *flag || strcmp(text, "0") == 0 || api_word_distance(text, "false") == 0;
}

api_json api_value_of_text(const char *text, api_kind kind)
{
    bool flag;
    if (kind == API_FLAG && read_switch(text, &flag))
        return (api_json){.kind = API_JSON_FLAG, .flag = flag};
    const char *digits = text + (text[0] == '-');
    if (kind == API_COLUMNS && digits[0] && !digits[strspn(digits, "0123456789")])
        return (api_json){.kind = API_JSON_NUMBER, .number = strtod(text, NULL)};
    return api_text_value(text);
}

/* The list of all the values that the query has for a field. */
static bool gather_list(api_call *call, const char *name, api_kind kind, api_json *list)
{
    const api_request *request = call->request;
    api_json *entries = api_allocate(call, request->query_count, sizeof *entries);
    if (!entries)
        return false;
    *list = (api_json){.kind = API_JSON_LIST, .items = entries};
    for (size_t i = 0; i < request->query_count; i++)
        if (strcmp(request->query[i].name, name) == 0)
            entries[list->count++] = api_value_of_text(request->query[i].value, kind);
    return true;
}

api_kind api_kind_of_field(const api_object *object, const char *name)
{
    size_t index = api_field_index(object, name);
    return index != SPL_NONE ? object->fields[index].kind : API_TEXT;
}

static bool read_upload(api_call *call, const api_object *object, const char *file_field,
                        api_json *result)
{
    const api_request *request = call->request;
    api_json *members = api_allocate(call, request->query_count + 1, sizeof *members);
    if (!members)
        return false;
    *result = (api_json){.kind = API_JSON_OBJECT, .count = 1, .items = members};
    members[0] = api_uploaded_file(call);
    members[0].key = file_field;
    for (size_t i = 0; i < request->query_count; i++) {
        const api_parameter *parameter = &request->query[i];
        if (!api_charge(call, 10 * i))
            return false;
        api_kind kind = api_kind_of_field(object, parameter->name);
        bool is_list = kind == API_TEXTS || kind == API_COLUMNS;
        bool repeats = find_value(request->query, i, parameter->name) != NULL;
        if (repeats && is_list)
            continue;
        if (repeats || strcmp(parameter->name, file_field) == 0)
            return api_fail(call, 400, "repeated-field", NULL,
                            "The query repeats the field \"%.60s\". Give it once; the body is "
                            "\"%s\".",
                            parameter->name, file_field);
        api_json *member = &members[result->count++];
        *member = api_value_of_text(parameter->value, kind);
        if (is_list && !gather_list(call, parameter->name, kind, member))
            return false;
        member->key = parameter->name;
    }
    return true;
}

bool api_read_request(api_call *call, const api_operation *operation, api_json *result)
{
    const api_request *request = call->request;
    const api_field *fields = operation->request->fields;
    if (find_value(request->query, request->query_count, "format"))
        for (size_t i = 0; i < operation->request->count; i++)
            if (fields[i].file)
                return read_upload(call, operation->request, fields[i].name, result);
    return api_parse(call, request->body, request->body_size, result);
}

bool api_query_flag(api_call *call, const char *name, bool *flag)
{
    *flag = false;
    if (call->steps || call->in_batch)
        return true;
    const char *value = find_value(call->request->query, call->request->query_count, name);
    if (!value || read_switch(value, flag))
        return true;
    return api_fail(call, 422, "unknown-value", NULL,
                    "In the query, \"%s\" takes 1 or 0, but not \"%.60s\".", name, value);
}
