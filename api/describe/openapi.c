/* The routes of the operations in the OpenAPI document. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "describe.h"

static const char JSON_TYPE[] = "application/json", BINARY_TYPE[] = "application/octet-stream";

static json_t *components(json_t *document, const char *section)
{
    return json_object_get(json_object_get(document, "components"), section);
}

static json_t *reference(const char *section, const char *name)
{
    return json_pack("{ss+++}", "$ref", "#/components/", section, "/", name);
}

/* "insert-knots" becomes insertKnots, or with a suffix a type such as InsertKnotsRequest. */
static api_phrase camel_case(const char *name, const char *suffix)
{
    api_phrase result;
    snprintf(result.text, sizeof result.text, "%s%s", name, suffix);
    for (char *dash = strchr(result.text, '-'); dash; dash = strchr(dash, '-')) {
        memmove(dash, dash + 1, strlen(dash));
        *dash = (char)toupper((unsigned char)*dash);
    }
    if (*suffix)
        result.text[0] = (char)toupper((unsigned char)result.text[0]);
    return result;
}

static json_t *example_of(const api_operation *operation)
{
    api_buffer text = {0};
    for (const char *c = operation->example; *c; c++)
        api_write(&text, *c == '\'' ? "\"" : c, 1);
    json_error_t error;
    json_t *example = json_loadb(text.bytes, text.size, JSON_REJECT_DUPLICATES, &error);
    api_free_buffer(&text);
    if (!example)
        fail("The example of %s is not JSON: %s", operation->name, error.text);
    return example;
}

static void add_file_type(json_t *content, const char *media_type)
{
    json_t *schema = json_pack("{ss}", "type", "string");
    if (strcmp(media_type, BINARY_TYPE) == 0)
        json_object_set_new(schema, "format", json_string("binary"));
    json_object_set_new(content, media_type, json_pack("{so}", "schema", schema));
}

static bool takes_file(const api_operation *operation)
{
    for (size_t i = 0; i < operation->request->count; i++)
        if (operation->request->fields[i].file)
            return true;
    return false;
}

static json_t *parameter(struct schemas schemas, const api_field *field, const char *preface)
{
    return json_pack("{ssssss+so}", "name", field->name, "in", "query", "description", preface,
                     field->about, "schema", type_schema(schemas, field));
}

static void add_parameters(json_t *route, struct schemas schemas, const api_operation *operation)
{
    json_t *parameters = json_array();
    const api_object *request = operation->request, *query = operation->query;
    for (size_t i = 0; takes_file(operation) && i < request->count; i++)
        if (!request->fields[i].file)
            json_array_append_new(parameters, parameter(schemas, &request->fields[i],
                                                        "Only if the body is the file itself. "));
    for (size_t i = 0; query && i < query->count; i++)
        json_array_append_new(parameters, parameter(schemas, &query->fields[i], ""));
    if (json_array_size(parameters) > 0)
        json_object_set(route, "parameters", parameters);
    json_decref(parameters);
}

static json_t *request_body(struct schemas schemas, const api_operation *operation)
{
    api_phrase name = camel_case(operation->name, "Request");
    json_t *content = json_pack("{s{soso}}", JSON_TYPE, "schema",
                                object_schema(schemas, operation->request, name.text), "example",
                                example_of(operation));
    if (takes_file(operation))
        add_file_type(content, BINARY_TYPE);
    return json_pack("{sbso}", "required", true, "content", content);
}

/* A reference to the schema of an operation's reply, which may also have warnings. */
static json_t *reply_schema(json_t *named, const api_operation *operation)
{
    struct schemas schemas = {named, REPLY};
    const api_field *warnings = &api_warnings_member;
    const api_object *reply = operation->reply;
    api_phrase own_name = camel_case(operation->name, "Reply");
    const char *name = reply->schema ? reply->schema : own_name.text;
    json_t *schema = object_schema(schemas, reply, name);
    json_t *properties = json_object_get(json_object_get(named, name), "properties");
    json_object_del(properties, warnings->name); /* So that it comes last in a shared schema too. */
    json_object_set_new(properties, warnings->name, type_schema(schemas, warnings));
    return schema;
}

static json_t *success(json_t *document, const api_operation *operation)
{
    const api_object *reply = operation->reply;
    json_t *schema = reply_schema(components(document, "schemas"), operation);
    json_t *content = json_pack("{s{so}}", JSON_TYPE, "schema", schema);
    json_t *response = json_pack("{ssso}", "description",
                                 reply->about ? reply->about : "The result.", "content", content);
    for (const char *const *type = operation->media_types; type && *type; type++)
        add_file_type(content, *type);
    if (json_object_get(content, BINARY_TYPE)) /* Raw floats, whose shape the headers give. */
        json_object_set_new(response, "headers",
                            json_pack("{soso}", "Splined-Columns",
                                      reference("headers", "Splined-Columns"), "Splined-Rows",
                                      reference("headers", "Splined-Rows")));
    if (!reply->schema || operation->media_types)
        return response;
    /* The operations that share the schema CurveReply share the response Curve, and so on. */
    api_phrase name;
    snprintf(name.text, sizeof name.text, "%s", reply->schema);
    char *suffix = strstr(name.text, "Reply");
    if (suffix)
        *suffix = '\0';
    json_object_set_new(components(document, "responses"), name.text, response);
    return reference("responses", name.text);
}

static bool has_tag(json_t *document, const char *name)
{
    json_t *tags = json_object_get(document, "tags");
    for (size_t i = 0; i < json_array_size(tags); i++)
        if (strcmp(json_string_value(json_object_get(json_array_get(tags, i), "name")), name) == 0)
            return true;
    return false;
}

static json_t *route_of(json_t *document, const api_operation *operation)
{
    if (!operation->group || !operation->summary || !operation->about || !operation->example ||
        !operation->reply)
        fail("%s needs a group, a summary, an about, an example and a reply.", operation->name);
    if (!has_tag(document, operation->group))
        fail("The group of %s is none of the tags in base.json.", operation->name);
    struct schemas schemas = {components(document, "schemas"), REQUEST};
    json_t *route =
        json_pack("{sss[s]ssss}", "operationId", camel_case(operation->name, "").text, "tags",
                  operation->group, "summary", operation->summary, "description", operation->about);
    add_parameters(route, schemas, operation);
    json_object_set_new(route, "requestBody", request_body(schemas, operation));
    json_object_set_new(route, "responses",
                        json_pack("{sososo}", "200", success(document, operation), "4XX",
                                  reference("responses", "Refused"), "503",
                                  reference("responses", "Busy")));
    return json_pack("{so}", "post", route);
}

/* The names of the operations that can be a step of a chain. */
static json_t *step_names(void)
{
    json_t *names = json_array();
    for (size_t i = 0; i < api_operation_count(); i++) {
        const api_object *reply = api_operation_at(i)->reply;
        if (api_field_index(reply, "curve") != SPL_NONE ||
            api_field_index(reply, "curves") != SPL_NONE)
            json_array_append_new(names, json_string(api_operation_name(i)));
    }
    return names;
}

void complete_document(json_t *document)
{
    json_t *schemas = components(document, "schemas"), *paths = json_object();
    define_curve_schemas(schemas);
    json_decref(object_schema((struct schemas){schemas, REPLY}, &api_problem_object, NULL));
    for (size_t i = 0; i < api_operation_count(); i++) {
        api_phrase path;
        snprintf(path.text, sizeof path.text, "/v1/%s", api_operation_name(i));
        json_object_set_new(paths, path.text, route_of(document, api_operation_at(i)));
    }
    json_object_set_new(json_object_get(schemas, "Step"), "enum", step_names());
    json_object_update(paths, json_object_get(document, "paths"));
    json_object_set_new(document, "paths", paths);
}
