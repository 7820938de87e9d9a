/* The workers that run heavy jobs, and the bounded queue before them. */
#include "pool.h"

#include "clock.h"

#include <pthread.h>
#include <stdlib.h>

struct pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    TAILQ_HEAD(task_list, task) queue;
    size_t tasks; /* Queued or running. */
    size_t capacity;
    bool closed;
    size_t worker_count;
    pthread_t workers[];
};

/* Waits for a task. NULL once the pool is closed and empty. */
static struct task *take(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    while (TAILQ_EMPTY(&pool->queue) && !pool->closed)
        pthread_cond_wait(&pool->changed, &pool->lock);
    struct task *task = TAILQ_FIRST(&pool->queue);
    if (task)
        TAILQ_REMOVE(&pool->queue, task, link);
    pthread_mutex_unlock(&pool->lock);
    return task;
}

/* The place is freed first, so that a client that has its reply finds room for the next. */
static void finish(struct pool *pool, struct task *task)
{
    pthread_mutex_lock(&pool->lock);
    pool->tasks--;
    pthread_mutex_unlock(&pool->lock);
    task->done(task->user);
}

static void *work(void *user)
{
    struct pool *pool = user;
    for (struct task *task; (task = take(pool));) {
        if (task->delayed)
            task->job->waited = clock_now() - task->job->arrived;
        job_run(task->job);
        finish(pool, task);
    }
    return NULL;
}

struct pool *pool_create(size_t workers, size_t max_queue)
{
    struct pool *pool = calloc(1, sizeof *pool + workers * sizeof *pool->workers);
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    TAILQ_INIT(&pool->queue);
    pool->capacity = workers + max_queue;
    for (; pool->worker_count < workers; pool->worker_count++)
        if (pthread_create(&pool->workers[pool->worker_count], NULL, work, pool) != 0) {
            pool_destroy(pool);
            return NULL;
        }
    return pool;
}

void pool_destroy(struct pool *pool)
{
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closed = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->worker_count; i++)
        pthread_join(pool->workers[i], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

bool pool_submit(struct pool *pool, struct task *task)
{
    pthread_mutex_lock(&pool->lock);
    bool fits = pool->tasks < pool->capacity;
    if (fits) {
        task->delayed = pool->tasks++ >= pool->worker_count;
        TAILQ_INSERT_TAIL(&pool->queue, task, link);
        pthread_cond_signal(&pool->changed);
    }
    pthread_mutex_unlock(&pool->lock);
    return fits;
}

bool pool_shed(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    struct task *victim = TAILQ_LAST(&pool->queue, task_list);
    while (victim && victim->job->account.body <= BUDGET_SMALL_BODY)
        victim = TAILQ_PREV(victim, task_list, link);
    if (victim)
        TAILQ_REMOVE(&pool->queue, victim, link);
    pthread_mutex_unlock(&pool->lock);
    if (!victim)
        return false;
    job_refuse(victim->job, 503, "busy", "An earlier request needs the memory. Try again shortly.");
    finish(pool, victim);
    return true;
}

struct pool_load pool_measure(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    size_t tasks = pool->tasks;
    pthread_mutex_unlock(&pool->lock);
    size_t running = tasks < pool->worker_count ? tasks : pool->worker_count;
    return (struct pool_load){.running = running, .waiting = tasks - running};
}
