/*
 * Any request. The first line names the operation, and the rest is the body. The host allows
 * about 20 ms of work, so an input that is slow has found work that is not charged.
 */
#include <api.h>
#include <jansson.h>
#include <string.h>

#include "fuzz.h"

struct allowance {
    size_t work, held;
};

static api_verdict spend(void *user, size_t units)
{
    struct allowance *allowance = user;
    return (allowance->work += units) < 20000000 ? API_GO_ON : API_PAST_DEADLINE;
}

static api_verdict reserve(void *user, size_t bytes)
{
    struct allowance *allowance = user;
    if (bytes > (64 << 20) - allowance->held)
        return API_PAST_BUDGET;
    allowance->held += bytes;
    return API_GO_ON;
}

static void release(void *user, size_t bytes)
{
    ((struct allowance *)user)->held -= bytes;
}

static void answer(const char *operation, const char *body, size_t size, api_reply *reply)
{
    struct allowance allowance = {0};
    api_answer(NULL, &(api_host){spend, reserve, release, &allowance},
               &(api_request){operation, .body = body, .body_size = size}, reply);
    require(allowance.held == reply->reserved, "all memory but the reply's is released");
    require(reply->status == 200 || reply->status == 400 || reply->status == 404 ||
                reply->status == 422,
            "the status is one of the contract's");
}

static void post_back(json_t *curve)
{
    json_t *request = json_pack("{s:O,s:[]}", "curve", curve, "at");
    char *body = json_dumps(request, JSON_COMPACT);
    api_reply reply;
    answer("sample", body, strlen(body), &reply);
    if (reply.status != 200 && strcmp(reply.code, "deadline") != 0) {
        fprintf(stderr, "%.2000s\n%.*s", body, (int)reply.body_size, reply.body);
        require(false, "every curve in a reply can be posted back");
    }
    api_reply_free(&reply);
    free(body);
    json_decref(request);
}

static void check_json(const api_reply *reply)
{
    json_t *json =
        json_loadb(reply->body, reply->body_size, JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, NULL);
    require(json, "the reply is JSON");
    json_t *curves = json_object_get(json, "curves"), *curve = json_object_get(json, "curve");
    if (curve)
        post_back(curve);
    for (size_t i = 0; i < json_array_size(curves) && i < 4; i++)
        post_back(json_array_get(curves, i));
    json_decref(json);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char operation[32] = "";
    const uint8_t *newline = memchr(data, '\n', size < sizeof operation ? size : sizeof operation);
    if (!newline)
        return 0;
    size_t length = (size_t)(newline - data);
    memcpy(operation, data, length);
    api_reply reply;
    api_init();
    answer(operation, (const char *)newline + 1, size - length - 1, &reply);
    if (strstr(reply.content_type, "json") && reply.body_size < 100000)
        check_json(&reply);
    api_reply_free(&reply);
    return 0;
}
