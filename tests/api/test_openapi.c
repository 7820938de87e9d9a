/* The tables of fields against the OpenAPI document, and its examples under a refusing host. */
#include <stdlib.h>
#include <string.h>

#include "request/curve.h"
#include "request/operation.h"
#include "support/ask.h"

static json_t *resolve(json_t *document, json_t *schema)
{
    const char *reference = json_string_value(json_at(schema, "/$ref"));
    return reference ? resolve(document, json_at(document, reference + 1)) : schema;
}

static bool lists(json_t *list, const char *text)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (strcmp(json_string_value(json_array_get(list, i)), text) == 0)
            return true;
    return false;
}

static const char *type_of(api_kind kind)
{
    static const char *const types[] = {
        [API_FLAG] = "boolean",    [API_NUMBER] = "number", [API_WHOLE] = "integer",
        [API_INTEGER] = "integer", [API_CHOICE] = "string", [API_TEXT] = "string",
        [API_CURVE] = "object",    [API_SPACE] = "object"};
    return types[kind] ? types[kind] : "array";
}

static void assert_field(json_t *document, json_t *schema, const api_field *field)
{
    json_t *property =
        resolve(document, json_object_get(json_at(schema, "/properties"), field->name));
    if (!property || lists(json_at(schema, "/required"), field->name) != field->required)
        fail_msg("%s: \"%s\" is missing, or wrongly required", subject, field->name);
    const char *type = json_string_value(json_at(property, "/type"));
    if (field->kind != API_ANY && (!type || strcmp(type, type_of(field->kind)) != 0))
        fail_msg("%s: \"%s\" should have the type %s", subject, field->name, type_of(field->kind));
    if (field->kind == API_CHOICES)
        property = resolve(document, json_at(property, "/items"));
    size_t count = 0;
    for (; field->choices && field->choices[count]; count++)
        if (!lists(json_at(property, "/enum"), field->choices[count]))
            fail_msg("%s: \"%s\" lacks \"%s\"", subject, field->name, field->choices[count]);
    if (field->choices && json_array_size(json_at(property, "/enum")) != count)
        fail_msg("%s: \"%s\" has a value that the table lacks", subject, field->name);
}

static void assert_fields(json_t *document, json_t *schema, const api_field *fields, size_t count,
                          size_t others)
{
    for (size_t i = 0; i < count; i++)
        assert_field(document, schema, &fields[i]);
    if (json_object_size(json_at(schema, "/properties")) != count + others)
        fail_msg("%s: the document has a field that the table lacks", subject);
}

static void the_document_has_every_field_and_no_other(void **state)
{
    (void)state;
    json_t *document = openapi_document();
    for (size_t i = 0; i < api_operation_count(); i++) {
        const api_operation *operation = api_operation_at(i);
        subject = operation->name;
        json_t *schema = resolve(document, json_at(openapi_request(document, subject), "/schema"));
        assert_fields(document, schema, operation->fields, operation->field_count, 0);
    }
    /* Both may also be a step, with "op" and "pick". */
    subject = "Curve";
    assert_fields(document, json_at(document, "/components/schemas/Curve"), api_space_fields,
                  api_space_field_count - 1, 2);
    assert_string_equal(json_string_value(json_at(document, "/info/version")), spl_version());
}

struct ration {
    size_t left, held;
};

static api_verdict grant_memory(void *user, size_t bytes)
{
    struct ration *ration = user;
    if (ration->left-- == 0)
        return API_BUSY;
    ration->held += bytes;
    return API_GO_ON;
}

static void take_back(void *user, size_t bytes)
{
    ((struct ration *)user)->held -= bytes;
}

static void every_example_runs_or_is_refused_whole(void **state)
{
    (void)state;
    json_t *document = openapi_document();
    for (size_t i = 0; i < api_operation_count(); i++) {
        subject = api_operation_name(i);
        char *body = json_dumps(json_at(openapi_request(document, subject), "/example"), 0);
        api_reply reply = {0};
        for (size_t granted = 0; reply.status != 200; granted += 1 + granted / 64) {
            struct ration ration = {.left = granted};
            api_host host = {.reserve = grant_memory, .release = take_back, .user = &ration};
            api_answer(NULL, &host,
                       &(api_request){subject, .body = body, .body_size = strlen(body)}, &reply);
            if (ration.left > granted)
                assert_problem(&reply, 503, "busy", "");
            else
                json_of(&reply, 200);
            assert_int_equal(ration.held, reply.reserved);
            api_reply_free(&reply);
        }
        free(body);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        API_TEST(the_document_has_every_field_and_no_other),
        API_TEST(every_example_runs_or_is_refused_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
