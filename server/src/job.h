/* One call of an operation: its body, its share of time and memory, and its reply. */
#ifndef JOB_H
#define JOB_H

#include "budget.h"
#include "settings.h"

/* A query gives a list, such as a drawing's layers, by repeating a parameter. */
enum { JOB_MAX_PARAMETERS = 256 };

/** Set only `settings`, `budget`, and `operation` or `steps`. For one thread at a time. */
struct job {
    const struct settings *settings;
    struct budget *budget;
    const char *operation;
    const api_step *steps;
    size_t step_count;
    api_parameter query[JOB_MAX_PARAMETERS];
    size_t query_count;
    char *body;
    size_t body_size;
    double arrived; /**< When the body was whole. The deadline runs from then. */

    api_reply reply; /**< Its status is 0 until there is one. */
    struct account account;
    size_t allowance;     /**< Work left to a quick attempt. */
    double overtime;      /**< Its thread's processor time when it began to run late, or 0. */
    bool outgrown;        /**< The quick attempt was not enough. */
    double waited;        /**< Seconds spent waiting for a worker or for memory. */
    atomic_bool unwanted; /**< Any thread may set this, to stop the work. */
};

/** Call once, before any thread starts. */
void job_init(void);

/** Each of these refuses the job, giving it a reply, if that passes a limit. */
void job_add_parameter(struct job *job, const char *name, const char *value);
void job_check_body_size(struct job *job, size_t size);
/** `announced` is the whole body's size, or 0 if unknown. Does nothing once there is a reply. */
void job_add_body(struct job *job, const char *bytes, size_t size, size_t announced);

/** Adds all of a file to the body, or as much as gets it refused. False if reading fails. */
bool job_read_body(struct job *job, FILE *file);

/** Answers with a problem, and frees the body. The first refusal stands. */
__attribute__((format(printf, 4, 5))) void job_refuse(struct job *job, unsigned status,
                                                      const char *code, const char *format, ...);

/** Answers if that takes a moment. Otherwise returns false, having changed nothing. */
bool job_try(struct job *job);

/** Answers, taking until the deadline if need be. */
void job_run(struct job *job);

/** Frees the body and the reply, and returns their memory to the budget. */
void job_free(struct job *job);

#endif
