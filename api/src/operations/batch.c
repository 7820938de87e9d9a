/* batch: many requests in one. Each is written, and its memory freed, before the next begins. */
#include "request/operation.h"

enum { REQUESTS };

static const api_field entry_fields[] = {
    {"op", API_TEXT, .required = true,
     .about = "The name of the operation. Its own fields stand beside this one."},
    {"id", API_TEXT, .about = "Any text. It comes back with the result."},
};

static const api_object entry_object = {entry_fields, API_COUNT(entry_fields),
                                        .schema = "BatchEntry", .open = true,
                                        .about = "An operation's name, beside its own fields."};

static const api_field fields[] = {
    [REQUESTS] = {"requests", API_OBJECTS, .required = true, .members = &entry_object,
                  .about = "The requests, which run in order. None may be a batch, or ask for a "
                           "format other than JSON."},
};

static const api_field result_members[] = {
    {"id", API_TEXT, .about = "The request's `id`, if it had one."},
    {"status", API_INTEGER, .required = true,
     .about = "The HTTP status that the request would get alone."},
    {"body", API_OBJECT, .required = true,
     .about = "The operation's reply, or its problem. A problem's pointer starts at the entry."},
};

static const api_field reply[] = {
    {"results", API_OBJECTS, .required = true, .members = API_FIELDS(result_members),
     .about = "One for each request, in order."},
};

static const api_node *run_entry(api_call *call, const api_json *request, const api_json *id)
{
    if (id && id->kind != API_JSON_TEXT)
        return api_wrong_type(call, id, &(api_path){NULL, "id", 0}, "text");
    const api_operation *operation = api_read_op(call, request);
    return operation ? api_run(call, operation, request, &entry_object) : NULL;
}

static bool answer_entry(api_call *call, const api_json *request)
{
    api_buffer *body = &call->body;
    const api_json *id = api_json_member(request, "id");
    api_print(body, "{");
    if (id && id->kind == API_JSON_TEXT) {
        api_print(body, "\"id\":");
        api_quote(body, id->text, id->count);
        api_print(body, ",");
    }
    size_t start = body->size;
    api_mark mark = call->owned;
    call->earlier_numbers = call->numbers;
    call->problem.cut.value = 0;
    const api_node *result = run_entry(call, request, id);
    api_print(body, "\"status\":200,\"body\":");
    if (result)
        api_write_result(body, result);
    api_rewind(call, mark);
    if (!api_ok(call) && !call->problem.ends_batch) {
        api_problem problem = call->problem;
        call->problem.status = 0;
        call->numbers = call->earlier_numbers;
        call->warnings.size = 0;
        body->size = start;
        api_printf(body, "\"status\":%u,\"body\":", problem.status);
        api_write_problem(body, &problem);
    }
    api_print(body, "}");
    return api_ok(call);
}

static bool batch(api_call *call, const api_value *in, api_node *out)
{
    (void)out;
    const api_json *requests = in[REQUESTS].json;
    api_path path = {call->path, "requests", 0};
    if (!api_open_file(call, "application/json", "op"))
        return false;
    if (requests->kind != API_JSON_LIST)
        return api_wrong_type(call, requests, &path, "a list");
    if (!api_check_limit(call, (double)requests->count, "The number of requests",
                         call->limits.batch, "--max-batch", &path))
        return false;
    call->in_batch = true;
    api_print(&call->body, "{\"results\":[");
    for (size_t i = 0; i < requests->count; i++) {
        api_json request = api_json_item(requests, i);
        api_print(&call->body, i ? "," : "");
        if (!api_charge(call, 500) || !answer_entry(call, &request))
            return false;
    }
    api_print(&call->body, "]}\n");
    return true;
}

const api_operation api_batch = {
    .name = "batch",
    .group = "Exchange",
    .summary = "Many requests at once",
    .about = "Runs the requests in order. One that fails does not stop the others, but the limits "
             "apply to all of them together. Each must have a JSON reply, and none may be a batch.",
    .example = "{'requests': [{'op': 'sample', 'id': 'apex', 'curve': " API_EXAMPLE_ARCH
               ", 'at': [0.5]}, {'op': 'elevate', 'curve': " API_EXAMPLE_ARCH "}]}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = batch,
};
