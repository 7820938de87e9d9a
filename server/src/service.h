/* What all of the daemon's threads share. */
#ifndef SERVICE_H
#define SERVICE_H

#include "logger.h"
#include "metrics.h"
#include "pool.h"
#include "tokens.h"

#include <stdint.h>

struct service {
    const struct settings *settings;
    struct tokens tokens;
    struct budget budget;
    struct pool *pool;
    struct metrics *metrics;
    struct logger *logger;
    uint64_t instance;        /**< Random, so that replicas' request ids differ. */
    _Atomic uint64_t next_id; /**< Starts at a random number too. */
    atomic_size_t connections;
    atomic_bool draining; /**< Still serving, but asking clients to go elsewhere. */
};

/** Complains and returns NULL on failure. `settings` must outlive it. */
struct service *service_create(const struct settings *settings);

void service_destroy(struct service *service);

/** The page for Prometheus, from malloc; NULL if out of memory. */
char *service_report(struct service *service, size_t *size);

#endif
