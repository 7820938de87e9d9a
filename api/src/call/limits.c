/* Limits: their defaults, their checks, and whether raising one can help. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "call/call.h"

#define AT(member) offsetof(api_limits, member)

/* On 32 bits, as in WebAssembly, the core allows no more points and numbers than these. */
enum {
    POINT_CEILING = SIZE_MAX > UINT32_MAX ? API_COUNT_CEILING : (1 << 20) - 1,
    NUMBER_CEILING = SIZE_MAX > UINT32_MAX ? API_COUNT_CEILING : (1 << 27) - 1
};

static const struct limit {
    const char *flag;
    size_t offset, ceiling;
} LIMITS[] = {
    {"--max-points", AT(core.points), POINT_CEILING},
    {"--max-dimension", AT(core.dimension), SPL_MAX_DIMENSION},
    {"--max-degree", AT(core.degree), API_DEGREE_CEILING},
    {"--max-alpha-degree", AT(core.alpha_degree), API_DEGREE_CEILING},
    {"--max-derivatives", AT(core.derivatives), API_DEGREE_CEILING},
    {"--max-numbers", AT(core.numbers), NUMBER_CEILING},
    {"--max-exact-bits", AT(core.exact_bits), API_EXACT_BITS_CEILING},
    {"--max-depth", AT(depth), API_NESTING_CEILING},
    {"--max-steps", AT(steps), API_NESTING_CEILING},
    {"--max-batch", AT(batch), API_COUNT_CEILING},
};

static size_t value_of(const api_limits *limits, const struct limit *limit)
{
    return *(const size_t *)((const char *)limits + limit->offset);
}

static void set_value(api_limits *limits, const struct limit *limit, size_t value)
{
    *(size_t *)((char *)limits + limit->offset) = value < limit->ceiling ? value : limit->ceiling;
}

static const struct limit *find_limit(const char *flag)
{
    for (const struct limit *limit = LIMITS; limit < LIMITS + API_COUNT(LIMITS); limit++)
        if (strcmp(limit->flag, flag) == 0)
            return limit;
    return NULL;
}

size_t api_set_limit(api_limits *limits, const char *flag, size_t value)
{
    const struct limit *limit = find_limit(flag);
    if (!limit)
        return 0;
    set_value(limits, limit, value);
    return limit->ceiling;
}

api_limits api_limits_default(void)
{
    return (api_limits){.core = spl_limits_default(), .depth = 64, .steps = 16, .batch = 10000};
}

api_limits api_resolve_limits(const api_limits *given)
{
    api_limits limits = api_limits_default();
    for (const struct limit *limit = LIMITS; given && limit < LIMITS + API_COUNT(LIMITS); limit++) {
        size_t value = value_of(given, limit);
        if (value)
            set_value(&limits, limit, value);
    }
    return limits;
}

api_phrase api_limit_advice(const api_call *call, const char *flag, double needed)
{
    api_phrase advice = {"Ask for less."};
    const struct limit *limit = find_limit(flag);
    if (limit && value_of(&call->limits, limit) < limit->ceiling &&
        needed <= (double)limit->ceiling)
        snprintf(advice.text, sizeof advice.text,
                 "Ask for less, or raise %s, which goes up to %zu.", flag, limit->ceiling);
    return advice;
}

api_phrase api_core_limit_advice(const api_call *call, const spl_error *error)
{
    api_phrase flag;
    snprintf(flag.text, sizeof flag.text, "--max-%s", error->limit);
    for (char *letter = flag.text; *letter; letter++)
        if (*letter == '_')
            *letter = '-';
    return api_limit_advice(call, flag.text, error->amount);
}

bool api_check_limit(api_call *call, double amount, const char *what, size_t most, const char *flag,
                     const api_path *path)
{
    if (amount <= (double)most)
        return true;
    return api_fail(call, 422, "limit", path, "%s would be %.15g, but the limit is %zu. %s", what,
                    amount, most, api_limit_advice(call, flag, amount).text);
}

bool api_expect_numbers(api_call *call, double count, const char *field)
{
    size_t most = call->limits.core.numbers;
    double all = (double)call->numbers + count;
    api_path member = {call->path, field, 0};
    if (!api_check_limit(call, all - (double)call->earlier_numbers,
                         "The count of numbers in the reply", most, "--max-numbers",
                         field ? &member : call->path))
        return false;
    if (!api_check_limit(call, all, "The count of numbers in the batch's reply", most,
                         "--max-numbers", &(api_path){NULL, "requests", 0}))
        call->problem.ends_batch = true;
    return api_ok(call);
}
