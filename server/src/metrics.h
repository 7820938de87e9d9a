/* Counts and times, in Prometheus's text format. Any thread may use them. */
#ifndef METRICS_H
#define METRICS_H

#include <stdio.h>

/** Why the daemon closed a connection. */
enum drop_reason {
    DROP_IDLE,
    DROP_SLOW,
    DROP_MEMORY,
    DROP_CROWDED,
    DROP_STOPPING,
    DROP_REASON_COUNT
};

struct metrics;

/** NULL if out of memory. Release it with free. */
struct metrics *metrics_create(void);

/** `operation` is an operation's number, or SPL_NONE for any other request. */
void metrics_count_request(struct metrics *metrics, size_t operation, unsigned status,
                           double seconds);

void metrics_count_drop(struct metrics *metrics, enum drop_reason reason);

/** Writes what was counted, and the process's own figures. */
void metrics_write(const struct metrics *metrics, FILE *out);

/** Writes one figure: a counter if its name ends in _total, and otherwise a gauge. */
void metrics_write_figure(FILE *out, const char *name, const char *help, double value);

#endif
