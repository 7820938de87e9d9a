/* The log: a line of JSON for each request and event, on standard error. */
#ifndef LOGGER_H
#define LOGGER_H

#include <stdbool.h>
#include <stddef.h>

/** Any thread may log, and none ever waits for standard error: lines are dropped instead. */
struct logger;

/** Its strings must need no escaping in JSON; logger_escape sees to that. */
struct log_entry {
    const char *id, *client, *method, *path;
    const char *code; /**< A problem's, or NULL. */
    unsigned status;
    double seconds;
    size_t received, sent; /**< The sizes of the bodies. */
    bool complete;         /**< The whole reply went out. */
};

/** NULL if its thread cannot be started. */
struct logger *logger_create(void);

/** Writes what is left first, unless standard error is stuck. Accepts NULL. */
void logger_destroy(struct logger *logger);

void logger_request(struct logger *logger, const struct log_entry *entry);
void logger_event(struct logger *logger, const char *event);

/** How many lines were dropped. */
size_t logger_dropped(const struct logger *logger);

/** Copies as much of a client's text as fits, percent-encoding all but plain ASCII. */
void logger_escape(const char *text, char *escaped, size_t capacity);

#endif
