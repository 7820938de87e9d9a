/* The memory that all requests share. */
#include "budget.h"

#include "clock.h"

#define SMALL_REQUEST ((size_t)1 << 20)
#define TIGHT_SECONDS 1.0
#define RETRY_SECONDS 0.002

static size_t large_capacity(const struct budget *budget)
{
    return budget->capacity - budget->capacity / 16;
}

static api_verdict refuse(struct budget *budget)
{
    budget->refused_at = clock_now();
    return API_BUSY;
}

api_verdict budget_take(struct budget *budget, struct account *account, size_t bytes)
{
    if (bytes > budget->capacity)
        return API_PAST_BUDGET;
    size_t total = account->held + bytes;
    bool small = total <= SMALL_REQUEST;
    size_t ceiling = small ? budget->capacity : large_capacity(budget);
    if (total > ceiling)
        return API_PAST_BUDGET;

    size_t promised = small || budget->favourite == account ? 0 : budget->wanted;
    size_t used = budget->used;
    do {
        if (used + promised + bytes > ceiling)
            return refuse(budget);
    } while (!atomic_compare_exchange_weak(&budget->used, &used, used + bytes));
    account->held = total;
    if (total > account->peak)
        account->peak = total;
    return API_GO_ON;
}

api_verdict budget_take_for_body(struct budget *budget, struct account *account, size_t bytes)
{
    if (account->body + bytes > BUDGET_SMALL_BODY &&
        budget->bodies - account->body > budget->capacity / 2)
        return refuse(budget);
    api_verdict verdict = budget_take(budget, account, bytes);
    if (verdict == API_GO_ON) {
        account->body += bytes;
        budget->bodies += bytes;
    }
    return verdict;
}

static bool become_favourite(struct budget *budget, const struct account *candidate)
{
    const struct account *found = NULL;
    return atomic_compare_exchange_strong(&budget->favourite, &found, candidate) ||
           found == candidate;
}

api_verdict budget_await(struct budget *budget, struct account *account, size_t bytes, double until)
{
    api_verdict verdict = budget_take(budget, account, bytes);
    if (verdict != API_BUSY || !become_favourite(budget, account))
        return verdict;
    budget->wanted = bytes;
    budget->goal = account->held - account->body + bytes;
    /* Polling spares every release a lock, and waiting is rare. */
    while (verdict == API_BUSY && clock_now() < until) {
        clock_sleep(RETRY_SECONDS);
        verdict = budget_take(budget, account, bytes);
    }
    budget->wanted = 0;
    budget->goal = 0;
    return verdict;
}

void budget_stop_waiting(struct budget *budget, const struct account *account)
{
    atomic_compare_exchange_strong(&budget->favourite, &account, NULL);
}

void budget_give(struct budget *budget, struct account *account, size_t bytes)
{
    account->held -= bytes;
    budget->used -= bytes;
}

void budget_give_body(struct budget *budget, struct account *account)
{
    budget->bodies -= account->body;
    budget_give(budget, account, account->body);
    account->body = 0;
}

bool budget_is_tight(const struct budget *budget, double now)
{
    double refused_at = budget->refused_at;
    return refused_at > 0 && now - refused_at < TIGHT_SECONDS;
}

bool budget_is_clogged(const struct budget *budget)
{
    size_t goal = budget->goal;
    return goal && goal + budget->bodies > large_capacity(budget);
}
