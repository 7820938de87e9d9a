/*
 * One request on its way to a reply: its memory, its work, its warnings and its problem.
 *
 * A function that fails records a problem, and returns false or NULL. The first problem stays, and
 * all writing after it does nothing, so a run of writes needs no checks.
 */
#ifndef API_CALL_CALL_H
#define API_CALL_CALL_H

#include <api.h>
#include <splined.h>

#include "call/description.h"

#ifdef __GNUC__
#define API_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define API_PRINTF(at)
#endif

typedef struct api_call api_call;

/* A place in the request: a member if there is a key, and else an entry. NULL is the root. */
typedef struct api_path {
    const struct api_path *parent;
    const char *key;
    size_t index;
} api_path;

/* A whole number of the request that was cut to fit its C type. */
typedef struct api_cut_number {
    double value; /* As it was given, or 0 if none was cut. */
    char pointer[256];
} api_cut_number;

typedef struct api_problem {
    unsigned status; /* 0 while there is none. */
    const char *code;
    bool ends_batch;   /* It is not the fault of one entry. */
    const char *field; /* What the core blamed, if it was the core, */
    size_t index;      /* and which entry of that. */
    char detail[1200], pointer[1024];
    api_cut_number cut; /* The last so far, which may be the cause. */
} api_problem;

/* A part of a message, which is returned by value. */
typedef struct api_phrase {
    char text[96];
} api_phrase;

/* Bytes that grow. Without a call, they are charged to nobody. */
typedef struct api_buffer {
    api_call *call;
    char *bytes;
    size_t size, capacity;
    bool failed;
} api_buffer;

/* How much the call owned at some moment. */
typedef struct api_mark {
    struct api_owned *newest;
    char *free, *end;
} api_mark;

struct api_call {
    const api_request *request;
    api_limits limits;
    api_host host;
    api_verdict verdict;
    size_t unreported_work;
    spl_context *core;
    api_mark owned;

    const struct api_operation *operation; /* That is running, */
    const api_path *path;                  /* and where its request is. */
    const char *curve_field;               /* The last curve or space that it was given, or NULL. */
    size_t steps;                          /* How deep in a chain it is. */
    bool in_batch;
    const struct api_node *piped; /* In a pipeline: the result of the step before. */

    size_t numbers;         /* In the reply so far. */
    size_t earlier_numbers; /* Those of them that belong to a batch's earlier entries. */
    api_buffer warnings;    /* As JSON, with commas between. */
    api_problem problem;

    api_buffer body;
    const char *content_type; /* Set if an operation has written the body itself. */
    api_buffer columns;
    size_t rows;
};

/* Sets up a zeroed call that has its request, limits and host. */
bool api_open_call(api_call *call);

/* Frees all but the body and the columns. */
void api_close_call(api_call *call);

static inline bool api_ok(const api_call *call)
{
    return call->problem.status == 0;
}

/* Work and memory */

/* Announces about `work` nanoseconds of work. */
bool api_charge(api_call *call, size_t work);

/* Accounts for memory that is taken elsewhere. */
bool api_reserve(api_call *call, size_t bytes);
void api_release(api_call *call, size_t bytes);

/* realloc to a larger size, with the difference reserved. */
void *api_reallocate(api_call *call, void *memory, size_t old_size, size_t size);

/* Uninitialised room for `count` items, until the call is rewound. Not NULL for a count of 0. */
void *api_allocate(api_call *call, size_t count, size_t size);

static inline double *api_doubles(api_call *call, size_t count)
{
    return api_allocate(call, count, sizeof(double));
}

/* Has `destroy(object)` called when the call is rewound; at once, if that cannot be noted. */
bool api_own(api_call *call, void *object, void (*destroy)(void *object));

/* Frees what the call has come to own since it owned `mark`. */
void api_rewind(api_call *call, api_mark mark);

/* Problems and warnings. A function that gives a pointer here gives NULL, which is also false. */

/* How they are written. Each code has a row in codes.c. */
extern const api_object api_problem_object;
extern const api_field api_warnings_member; /* Any reply may have it. */

void *api_fail(api_call *call, unsigned status, const char *code, const api_path *path,
               const char *format, ...) API_PRINTF(5);

/* 422, at a field of the running operation. */
#define api_refuse(call, code, field, ...)                                                         \
    api_fail(call, 422, code, &(api_path){(call)->path, field, 0}, __VA_ARGS__)

/* Points the problem at a field of the running operation, and at an entry unless SPL_NONE. */
void *api_blame(api_call *call, const char *field, size_t index);

/* Notes that a number was cut, so that a problem with its size quotes the number as given. */
void api_note_cut(api_call *call, double value, const api_path *path);

void api_warn(api_call *call, const char *code, const api_path *path, const char *detail);

/* Limits */

/* `given`, which may be NULL, with a default for each zero and nothing above its ceiling. */
api_limits api_resolve_limits(const api_limits *given);

/* What to do about a limit. It names `flag` only if that can rise, and as far as is `needed`. */
api_phrase api_limit_advice(const api_call *call, const char *flag, double needed);

/* The same for an error with SPL_LIMIT. */
api_phrase api_core_limit_advice(const api_call *call, const spl_error *error);

/* Fails unless `amount` of `what` is within the limit that `flag` sets. */
bool api_check_limit(api_call *call, double amount, const char *what, size_t most, const char *flag,
                     const api_path *path);

/* Fails unless the reply has room for this many more numbers. Ask before working them out. */
bool api_expect_numbers(api_call *call, double count, const char *field);

/* Buffers */

/* Where to write up to `size` bytes, or NULL. Then say where they end with api_wrote. */
char *api_room(api_buffer *buffer, size_t size);

static inline void api_wrote(api_buffer *buffer, const char *end)
{
    buffer->size = (size_t)(end - buffer->bytes);
}

void api_write(api_buffer *buffer, const void *bytes, size_t size);
void api_print(api_buffer *buffer, const char *text);
void api_printf(api_buffer *buffer, const char *format, ...) API_PRINTF(2);

/* Any bytes as a JSON string. What is not UTF-8 becomes U+FFFD. */
void api_quote(api_buffer *buffer, const char *text, size_t size);

void api_write_problem(api_buffer *buffer, const api_problem *problem);

/* An empty buffer that is freed when the call is rewound, or NULL. */
api_buffer *api_make_buffer(api_call *call);

void api_free_buffer(api_buffer *buffer);

#endif
