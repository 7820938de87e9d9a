/* Asking, and looking at replies. */
#include "support/ask.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

api_limits limits;

static void *allocate_json(size_t size)
{
    return test_memory(size, 1);
}

static void leave_json(void *memory)
{
    (void)memory;
}

int set_up_api(void **state)
{
    api_init();
    limits = (api_limits){0};
    return set_up(state);
}

/* The tree is in memory of the test's, and so needs no json_decref. */
static json_t *load(const char *text, size_t size)
{
    json_set_alloc_funcs(allocate_json, leave_json);
    json_t *value = json_loadb(text, size, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, NULL);
    json_set_alloc_funcs(malloc, free);
    if (!value)
        fail_msg("This is not JSON: %.300s", text);
    return value;
}

static char *copy(const void *bytes, size_t size)
{
    return bytes ? memcpy(test_memory(size, 1), bytes, size) : NULL;
}

static char *requote(const char *text)
{
    char *result = copy(text, strlen(text));
    for (char *quote = result; (quote = strchr(quote, '\''));)
        *quote = '"';
    return result;
}

static const api_reply *send_request(const api_request *request)
{
    api_reply reply, *kept = test_memory(1, sizeof *kept);
    api_answer(&limits, NULL, request, &reply);
    *kept = reply;
    kept->body = copy(reply.body, reply.body_size);
    kept->columns = reply.columns ? copy(reply.columns, strlen(reply.columns)) : NULL;
    api_reply_free(&reply);
    return kept;
}

const api_reply *ask_bytes(const char *operation, const void *body, size_t size)
{
    return send_request(&(api_request){operation, .body = body, .body_size = size});
}

const api_reply *ask_with_query(const char *operation, const char *query, const char *body)
{
    api_parameter *parameters = test_memory(strlen(query), sizeof *parameters);
    size_t count = 0;
    for (char *name = strtok(copy(query, strlen(query)), "="); name; name = strtok(NULL, "=")) {
        const char *value = strtok(NULL, "&");
        parameters[count++] = (api_parameter){name, value ? value : ""};
    }
    subject = query;
    return send_request(&(api_request){operation, parameters, count, body, strlen(body)});
}

const api_reply *ask(const char *operation, const char *body)
{
    subject = body;
    return ask_bytes(operation, requote(body), strlen(body));
}

json_t *json_of(const api_reply *reply, unsigned status)
{
    if (reply->status != status)
        fail_msg("%.300s\ngets %u, not %u: %.400s", subject, reply->status, status, reply->body);
    return load(reply->body, reply->body_size);
}

json_t *json_at(json_t *value, const char *pointer)
{
    for (size_t size; *pointer; pointer += size) {
        char *part = copy(pointer + 1, (size = 1 + strcspn(pointer + 1, "/")) - 1);
        value = json_is_array(value) ? json_array_get(value, strtoul(part, NULL, 10))
                                     : json_object_get(value, part);
    }
    return value;
}

static bool agree(json_t *got, json_t *want, double tolerance)
{
    if (json_is_number(want))
        return json_is_number(got) &&
               fabs(json_number_value(got) - json_number_value(want)) <= tolerance;
    if (!json_is_array(want) && !json_is_object(want))
        return json_equal(got, want);
    bool same = got && json_typeof(got) == json_typeof(want) &&
                json_array_size(got) == json_array_size(want) &&
                json_object_size(got) == json_object_size(want);
    for (size_t i = 0; same && i < json_array_size(want); i++)
        same = agree(json_array_get(got, i), json_array_get(want, i), tolerance);
    for (void *at = json_object_iter(want); same && at; at = json_object_iter_next(want, at))
        same = agree(json_object_get(got, json_object_iter_key(at)), json_object_iter_value(at),
                     tolerance);
    return same;
}

void assert_reply(const api_reply *reply, const char *pointer, const char *want, double tolerance)
{
    json_t *got = json_at(json_of(reply, 200), pointer);
    if (!agree(got, load(requote(want), strlen(want)), tolerance))
        fail_msg("%.300s\nshould have %s at \"%s\", but gets %.600s", subject, want, pointer,
                 reply->body);
}

const char *assert_problem(const api_reply *reply, unsigned status, const char *code,
                           const char *pointer)
{
    json_t *problem = json_of(reply, status);
    const char *got = json_string_value(json_at(problem, "/pointer"));
    assert_string_equal(reply->content_type, "application/problem+json");
    assert_near(json_number_value(json_at(problem, "/status")), status, 0);
    assert_true(json_string_length(json_at(problem, "/title")) > 0);
    assert_true(json_string_length(json_at(problem, "/detail")) > 0);
    if (strcmp(json_string_value(json_at(problem, "/code")), code) != 0 ||
        strcmp(got ? got : "", pointer) != 0)
        fail_msg("%.300s\nshould get %s at \"%s\", but gets %s", subject, code, pointer,
                 reply->body);
    return json_string_value(json_at(problem, "/detail"));
}

json_t *openapi_document(void)
{
    return load((const char *)api_openapi, api_openapi_size);
}

json_t *openapi_request(json_t *document, const char *operation)
{
    char path[64];
    snprintf(path, sizeof path, "/v1/%s", operation);
    json_t *route = json_object_get(json_at(document, "/paths"), path);
    json_t *request =
        json_object_get(json_at(route, "/post/requestBody/content"), "application/json");
    if (!request)
        fail_msg("The OpenAPI document lacks %s", path);
    return request;
}
