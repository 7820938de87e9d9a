/*
 * The memory that all requests share. Three rules keep it fair:
 *
 *   - Its last sixteenth is for small requests, so that large ones cannot shut them out.
 *   - Bodies stop growing once others fill half of it, which leaves room to answer them.
 *   - Of the requests that find it full, one waits and the rest are refused, so one gets through.
 */
#ifndef BUDGET_H
#define BUDGET_H

#include <api.h>
#include <stdatomic.h>

/** A body of up to this size is never refused, or dropped, to make room for others. */
#define BUDGET_SMALL_BODY ((size_t)64 << 10)

/** One request's part of the budget. */
struct account {
    size_t held; /**< In all. */
    size_t body; /**< Of that, for its body. */
    size_t peak;
};

/** Set `capacity` and leave the rest zero. Any thread may use it. */
struct budget {
    size_t capacity;
    atomic_size_t used, bodies;
    _Atomic(const struct account *) favourite; /**< The request that may wait. */
    atomic_size_t wanted, goal; /**< What it waits for, and will then hold but for its body. */
    _Atomic double refused_at;
};

/** API_GO_ON, or with nothing taken, API_BUSY or API_PAST_BUDGET. */
api_verdict budget_take(struct budget *budget, struct account *account, size_t bytes);

/** The same, for a body. */
api_verdict budget_take_for_body(struct budget *budget, struct account *account, size_t bytes);

/** The same, but waits until the time `until`, unless another request has that privilege. */
api_verdict budget_await(struct budget *budget, struct account *account, size_t bytes,
                         double until);

/** Gives up the privilege of waiting, which lasts until then. */
void budget_stop_waiting(struct budget *budget, const struct account *account);

void budget_give(struct budget *budget, struct account *account, size_t bytes);
void budget_give_body(struct budget *budget, struct account *account);

/** Whether a request was lately refused or kept waiting. */
bool budget_is_tight(const struct budget *budget, double now);

/** Whether the waiting request cannot be served until other requests' bodies go. */
bool budget_is_clogged(const struct budget *budget);

#endif
