/*
 * The API layer: a request's bytes in, a reply's bytes out. It has no sockets and no mutable
 * globals, so the daemon, `splined run`, the fuzzers and the benchmarks all enter here.
 */
#ifndef API_H
#define API_H

#include <splined/context.h>

/* Limits */

/** Each limit has the flag --max-NAME, with a dash for an underscore. Zero means the default. */
typedef struct api_limits {
    spl_limits core; /**< `numbers` also bounds a whole reply. */
    size_t depth;    /**< Levels of JSON nesting: 64. */
    size_t steps;    /**< Nested operations: 16. */
    size_t batch;    /**< Requests in a batch: 10,000. */
} api_limits;

api_limits api_limits_default(void);

/**
 * Sets the limit that has this flag, such as "--max-points", and gives its ceiling. For any other
 * flag it gives 0.
 */
size_t api_set_limit(api_limits *limits, const char *flag, size_t value);

/** No limit goes above its ceiling. That of `dimension` is SPL_MAX_DIMENSION. */
enum {
    API_COUNT_CEILING = 1000000000,   /**< Of `points`, `numbers` and `batch`. */
    API_DEGREE_CEILING = 1000,        /**< The core's, for degrees and orders of derivatives. */
    API_EXACT_BITS_CEILING = 1 << 28, /**< The core's. */
    API_NESTING_CEILING = 512 /**< Of `depth` and `steps`, since parsing and decoding recurse. */
};

/* The host, which rations time and memory */

/** Any verdict but API_GO_ON ends the request, and the host is not asked again. */
typedef enum api_verdict {
    API_GO_ON,
    API_BUSY,          /**< Not now: 503 `busy`. */
    API_PAST_DEADLINE, /**< 422 `deadline`. */
    API_PAST_BUDGET    /**< The request alone needs more than all the memory: 422 `limit`. */
} api_verdict;

/** A NULL member allows everything. All are called on the thread that called api_answer. */
typedef struct api_host {
    /** Asked before each stretch of work, given in units of roughly a nanosecond. */
    api_verdict (*work)(void *user, size_t units);
    /** Asked before memory is taken. A refusal reserves nothing. */
    api_verdict (*reserve)(void *user, size_t bytes);
    /** Told when reserved memory has been freed. */
    void (*release)(void *user, size_t bytes);
    void *user;
} api_host;

/* Requests and replies */

/** A decoded query parameter. `value` is "" if it has none. */
typedef struct api_parameter {
    const char *name, *value;
} api_parameter;

/**
 * A step of a pipeline. A value is text as in a query, or JSON. A list may also have commas between
 * its entries.
 */
typedef struct api_step {
    const char *operation;
    const api_parameter *fields;
    size_t field_count;
} api_step;

typedef struct api_request {
    const char *operation; /**< The NAME in /v1/NAME. An unknown one gets 404. */
    const api_parameter *query;
    size_t query_count;
    const char *body; /**< Needs no NUL at its end. */
    size_t body_size;
    /**
     * A pipeline, in place of `operation`. Its first step gets the body as its file, and each other
     * the curves or points of the one before. One that takes a single curve runs on each. The reply
     * is that of the last step, and a pointer starts with the number of a step.
     */
    const api_step *steps;
    size_t step_count;
} api_request;

typedef struct api_reply {
    unsigned status;
    const char *content_type; /**< Static. */
    const char *code;         /**< A problem's code, static; NULL on success. */
    char *body;               /**< From malloc; NULL if even a problem could not be written. */
    size_t body_size;
    char *columns;   /**< Splined-Columns, from malloc; NULL unless the format is f32 or f64. */
    size_t rows;     /**< Splined-Rows. */
    char *warnings;  /**< Those of a pipeline as a JSON list, from malloc, or NULL. */
    size_t reserved; /**< Bytes still reserved, for the host to release once it frees the reply. */
} api_reply;

/** Call once, before any thread uses this layer. */
void api_init(void);

/** Answers one request. It always fills `reply`. `limits` and `host` may be NULL. */
void api_answer(const api_limits *limits, const api_host *host, const api_request *request,
                api_reply *reply);

/** Fills `reply` with a problem of the caller's. `code` is static; `detail` may be any bytes. */
void api_reply_with_problem(unsigned status, const char *code, const char *detail,
                            api_reply *reply);

/** Frees what a reply holds. */
void api_reply_free(api_reply *reply);

/* What the layer offers */

size_t api_operation_count(void);

/** The name of operation number `index`, which is static. */
const char *api_operation_name(size_t index);

/** The number of the operation called `name`, or SPL_NONE. */
size_t api_operation_index(const char *name);

/** The OpenAPI document. */
extern const unsigned char api_openapi[];
extern const size_t api_openapi_size;

#endif
