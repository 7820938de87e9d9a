/* The workers that run heavy jobs, and the bounded queue before them. */
#ifndef POOL_H
#define POOL_H

#include "job.h"

#include <sys/queue.h>

/** A job's place in the queue. It stays the caller's, and must live until `done` is called. */
struct task {
    struct job *job;
    void (*done)(void *user); /**< Called on another thread once the job has its reply. */
    void *user;
    bool delayed; /**< It found no worker free. */
    TAILQ_ENTRY(task) link;
};

struct pool;

struct pool_load {
    size_t running, waiting;
};

/** NULL if the threads cannot be started. */
struct pool *pool_create(size_t workers, size_t max_queue);

/** Finishes the tasks that it holds first. Accepts NULL. */
void pool_destroy(struct pool *pool);

/** Returns false if the queue is full. */
bool pool_submit(struct pool *pool, struct task *task);

/** Refuses the newest waiting task that has a large body. Returns false if there is none. */
bool pool_shed(struct pool *pool);

struct pool_load pool_measure(struct pool *pool);

#endif
