/*
 * Memory comes in blocks and work is reported in batches, so most calls that can fail seldom do.
 * Here the linker wraps those calls, and each of them asks the host. A request is first run in
 * full, to note each question that has a new return address on its call stack. It is then run again
 * for each of those, and refused there. So each caller on the way has to pass a failure on.
 */
#include "support/refusals.h"

#include <execinfo.h>

#include "base/context.h"
#include "call/call.h"

/* Making each call ask the host */

/* While a request of this file's runs: more work than any layer leaves unreported. */
static size_t overdue;

WRAP(bool, spl_ask_monitor, spl_context *own)
{
    own->unreported_work += overdue;
    bool goes_on = __real_spl_ask_monitor(own);
    own->unreported_work += overdue;
    return goes_on;
}

WRAP(void *, spl_scratch, spl_context *own, size_t count, size_t size)
{
    return __wrap_spl_ask_monitor(own) ? __real_spl_scratch(own, count, size) : NULL;
}

WRAP(void *, spl_scratch_zeros, spl_context *own, size_t count, size_t size)
{
    return __wrap_spl_ask_monitor(own) ? __real_spl_scratch_zeros(own, count, size) : NULL;
}

WRAP(void *, spl_scratch_copy, spl_context *own, const void *items, size_t count, size_t size)
{
    return __wrap_spl_ask_monitor(own) ? __real_spl_scratch_copy(own, items, count, size) : NULL;
}

WRAP(spl_array *, spl_make_array, spl_context *own, size_t item_size)
{
    return __wrap_spl_ask_monitor(own) ? __real_spl_make_array(own, item_size) : NULL;
}

WRAP(void *, spl_rewind_keeping, spl_context *own, spl_mark mark, const void *object)
{
    return __real_spl_rewind_keeping(own, mark, __wrap_spl_ask_monitor(own) ? object : NULL);
}

WRAP(bool, api_charge, api_call *call, size_t work)
{
    return __real_api_charge(call, work + overdue);
}

WRAP(void *, api_allocate, api_call *call, size_t count, size_t size)
{
    return __wrap_api_charge(call, 0) ? __real_api_allocate(call, count, size) : NULL;
}

/* The host */

/* Reading a call stack is slow, so a first run is cut off after so many questions. */
enum { MOST_QUESTIONS = 20000, DEEPEST = 64 };

struct host {
    size_t asked, held;
    size_t refused; /* The number of the question to refuse, or SPL_NONE. */
    bool *is_new;   /* In the first run: for each question, whether it came from a new place. */
};

/* Adds a return address to a hash set, and tells whether it is new. */
static bool remember(const void *address)
{
    static const void *known[1 << 17];
    size_t slot = (uintptr_t)address % COUNT(known);
    while (known[slot] && known[slot] != address)
        slot = (slot + 1) % COUNT(known);
    bool is_new = !known[slot];
    known[slot] = address;
    return is_new;
}

static api_verdict decide(void *user, size_t amount)
{
    (void)amount;
    struct host *host = user;
    size_t question = host->asked++;
    if (question == MOST_QUESTIONS)
        return API_PAST_DEADLINE;
    if (host->is_new) {
        void *stack[DEEPEST];
        for (int i = backtrace(stack, DEEPEST); i-- > 0;)
            host->is_new[question] |= remember(stack[i]);
    }
    return question == host->refused ? API_BUSY : API_GO_ON;
}

static api_verdict reserve(void *user, size_t bytes)
{
    api_verdict verdict = decide(user, bytes);
    ((struct host *)user)->held += verdict == API_GO_ON ? bytes : 0;
    return verdict;
}

static void release(void *user, size_t bytes)
{
    ((struct host *)user)->held -= bytes;
}

static api_reply answer(const api_request *request, struct host host)
{
    api_reply reply;
    overdue = 1 << 20;
    api_answer(NULL, &(api_host){decide, reserve, release, &host}, request, &reply);
    overdue = 0;
    assert_int_equal(host.held, reply.reserved);
    if (host.refused != SPL_NONE)
        assert_int_equal(host.asked, host.refused + 1);
    return reply;
}

unsigned refuse_everywhere(const api_request *request)
{
    bool is_new[MOST_QUESTIONS] = {0};
    api_reply whole = answer(request, (struct host){.refused = SPL_NONE, .is_new = is_new});
    api_reply_free(&whole);
    for (size_t question = 0; question < MOST_QUESTIONS; question++) {
        if (!is_new[question])
            continue;
        api_reply reply = answer(request, (struct host){.refused = question});
        assert_problem(&reply, 503, "busy", "");
        api_reply_free(&reply);
    }
    return whole.status;
}
