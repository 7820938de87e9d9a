/* What splined.wasm exports to src/engine.js, besides malloc and free. */
#ifndef MODULE_H
#define MODULE_H

#include <stddef.h>

/** The parts of an api_reply that JavaScript reads. Each member takes 32 bits. */
typedef struct module_reply {
    unsigned status;
    const char *content_type;
    const char *body;
    size_t body_size;
    const char *columns;
    size_t rows;
} module_reply;

/** Call once, first. It sets the time and memory of one request. `seed` is random. */
void module_init(double seconds, size_t bytes, unsigned seed);

/** As api_set_limit, for all later requests. */
size_t module_set_limit(const char *flag, size_t value);

/**
 * Answers a request. `head` holds the operation's name, and then the name and the value of each
 * query parameter, all ending in NUL. The reply lasts until module_free_reply, which must come
 * before the next request. It is NULL if there is no memory.
 */
const module_reply *module_answer(const char *head, size_t query_count, const char *body,
                                  size_t body_size);

void module_free_reply(void);

#endif
