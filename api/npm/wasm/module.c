/* The API layer's host in WebAssembly. An instance answers one request at a time. */
#include "module.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "api.h"

static struct {
    api_limits limits;
    double seconds, deadline; /* For one request; and when they run out. */
    size_t capacity, held;    /* Bytes for one request; and those that it holds. */
    api_reply reply;
    module_reply view;
} state;

/* Expat looks for its debugging switches. The C library's getenv would need more system calls. */
char *getenv(const char *name)
{
    (void)name;
    return NULL;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static api_verdict work(void *user, size_t units)
{
    (void)user, (void)units;
    return now() < state.deadline ? API_GO_ON : API_PAST_DEADLINE;
}

static api_verdict reserve(void *user, size_t bytes)
{
    (void)user;
    if (state.held > state.capacity || bytes > state.capacity - state.held)
        return API_PAST_BUDGET;
    state.held += bytes;
    return API_GO_ON;
}

static void release(void *user, size_t bytes)
{
    (void)user;
    state.held -= bytes;
}

void module_init(double seconds, size_t bytes, unsigned seed)
{
    state.seconds = seconds;
    state.capacity = bytes;
    json_object_seed(seed); /* It has no randomness of its own here, and keeps the first seed. */
    api_init();
}

size_t module_set_limit(const char *flag, size_t value)
{
    return api_set_limit(&state.limits, flag, value);
}

static const char *next_text(const char *text)
{
    return text + strlen(text) + 1;
}

/* Points `query` at the names and values that follow the operation's name. */
static void read_query(const char *head, api_parameter *query, size_t count)
{
    const char *text = head;
    for (size_t i = 0; i < count; i++) {
        query[i].name = next_text(text);
        query[i].value = next_text(query[i].name);
        text = query[i].value;
    }
}

const module_reply *module_answer(const char *head, size_t query_count, const char *body,
                                  size_t body_size)
{
    api_parameter *query = calloc(query_count + 1, sizeof *query);
    if (!query)
        return NULL;
    read_query(head, query, query_count);
    api_request request = {.operation = head,
                           .query = query,
                           .query_count = query_count,
                           .body = body,
                           .body_size = body_size};
    api_reply *reply = &state.reply;
    state.deadline = now() + state.seconds;
    state.held = body_size;
    api_answer(&state.limits, &(api_host){work, reserve, release}, &request, reply);
    free(query);
    state.view = (module_reply){.status = reply->status,
                                .content_type = reply->content_type,
                                .body = reply->body,
                                .body_size = reply->body_size,
                                .columns = reply->columns,
                                .rows = reply->rows};
    return &state.view;
}

void module_free_reply(void)
{
    api_reply_free(&state.reply);
}
