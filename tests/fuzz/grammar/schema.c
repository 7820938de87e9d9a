/* Reading the OpenAPI document. */
#include "grammar/schema.h"

#include <api.h>
#include <string.h>

#include "fuzz.h"

static json_t *document(void)
{
    static json_t *loaded;
    if (!loaded)
        loaded = json_loadb((const char *)api_openapi, api_openapi_size, 0, NULL);
    return loaded;
}

/* The value that a reference such as "#/components/schemas/Curve" names. */
static json_t *follow(const char *reference)
{
    json_t *value = document();
    for (const char *slash = strchr(reference, '/'); slash; slash = strchr(slash + 1, '/'))
        value = json_object_getn(value, slash + 1, strcspn(slash + 1, "/"));
    require(value, "a reference of the OpenAPI document can be followed");
    return value;
}

json_t *schema_member(const json_t *schema, const char *name)
{
    json_t *own = json_object_get(schema, name);
    const char *reference = json_string_value(json_object_get(schema, "$ref"));
    if (own || !schema)
        return own;
    /* Of several spellings, the first is the usual one. */
    json_t *spellings = json_object_get(schema, "anyOf");
    return schema_member(reference ? follow(reference) : json_array_get(spellings, 0), name);
}

static bool is_text(const json_t *value, const char *text)
{
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

bool schema_has_type(const json_t *schema, const char *type)
{
    return is_text(schema_member(schema, "type"), type);
}

bool schema_requires(const json_t *schema, const char *field)
{
    const json_t *required = schema_member(schema, "required");
    for (size_t i = 0; i < json_array_size(required); i++)
        if (is_text(json_array_get(required, i), field))
            return true;
    return false;
}

json_t *schema_field(const json_t *schema, const char *field)
{
    return json_object_get(schema_member(schema, "properties"), field);
}

static json_t *request_content(const char *operation)
{
    char path[64];
    snprintf(path, sizeof path, "/v1/%s", operation);
    json_t *route = json_object_get(json_object_get(document(), "paths"), path);
    json_t *body = json_object_get(json_object_get(route, "post"), "requestBody");
    json_t *content = json_object_get(schema_member(body, "content"), "application/json");
    require(content, "the OpenAPI document describes each operation");
    return content;
}

json_t *request_schema(const char *operation)
{
    return json_object_get(request_content(operation), "schema");
}

json_t *request_example(const char *operation)
{
    return json_object_get(request_content(operation), "example");
}
