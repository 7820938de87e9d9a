/* inspect-space: the facts about a space and its functions. */
#include "request/operation.h"

enum { SPACE, QUADRATURE };

static const api_field fields[] = {
    [SPACE] = {"space", API_SPACE, .required = true, .about = "The space to describe."},
    [QUADRATURE] = {"quadrature", API_WHOLE, .least = 1, .range = API_RANGE(1, SPL_MAX_GAUSS_NODES),
                    .about = "Gives the Gauss rule with this many nodes on each span of the "
                             "domain. With n nodes it is exact up to degree 2n − 1."},
};

static const api_field function[] = {
    {"support", API_INTERVAL, .required = true, .about = "The function is zero outside this."},
    {"integral", API_NUMBER, .required = true, .about = "Its integral."},
    {"peak", API_NUMBER, .required = true, .about = "The parameter where it is largest."},
};

static const api_field reply[] = {
    {"size", API_WHOLE, .required = true, .about = "The number of functions."},
    {"domain", API_INTERVAL,
     .about = "Where the functions sum to 1. Absent if there are too few knots to have a domain."},
    {"breaks", API_NUMBERS, .required = true,
     .about = "The distinct knots of the table that `basis` gives."},
    {"continuity", API_INTEGERS, .required = true,
     .about = "The order of continuity at each inner break."},
    {"clamped", API_FLAG, .required = true,
     .about = "A curve in this space starts and ends on its end control points."},
    {"uniform", API_FLAG, .required = true,
     .about = "The spans of the domain have equal lengths. 1e-12 is allowed for rounding."},
    {"symmetric", API_FLAG, .required = true,
     .about = "Mirroring the space changes nothing. 1e-12 is allowed for rounding. With α, this "
              "is never so above degree 0."},
    {"functions", API_OBJECTS, .required = true, .members = API_FIELDS(function),
     .about = "Facts about each function."},
    {"greville", API_NUMBERS,
     .about = "The Greville abscissae: the coefficients of t itself, one for each function. "
              "Absent with weights, α or a span of degree 0."},
    {"nodes", API_NUMBERS, .about = "With `quadrature`: the rule's parameters, in rising order."},
    {"weights", API_NUMBERS, .about = "With `quadrature`: the weight of each node."},
};

static bool give_quadrature(api_call *call, const spl_space *space, size_t per_span, api_node *out)
{
    spl_quadrature *rule;
    if (!api_take(call, spl_space_quadrature(call->core, space, per_span, &rule), &rule))
        return false;
    api_put_numbers(out, "nodes", rule->nodes, rule->count);
    api_put_numbers(out, "weights", rule->weights, rule->count);
    return true;
}

static bool inspect_space(api_call *call, const api_value *in, api_node *out)
{
    const spl_space *space = in[SPACE].space;
    size_t size = spl_space_size(space), break_count;
    const double *breaks = spl_space_breaks(space, &break_count);
    double *continuity = api_doubles(call, break_count - 2);
    spl_space_facts *facts;
    if (!continuity || !api_take(call, spl_space_inspect(call->core, space, &facts), &facts))
        return false;
    for (size_t i = 1; i + 1 < break_count; i++)
        continuity[i - 1] = spl_space_continuity(space, i);
    api_put_whole(out, "size", size);
    api_put_domain(out, space);
    api_put_numbers(out, "breaks", breaks, break_count);
    api_put_numbers(out, "continuity", continuity, break_count - 2);
    api_put_flag(out, "clamped", facts->clamped);
    api_put_flag(out, "uniform", facts->uniform);
    api_put_flag(out, "symmetric", facts->symmetric);
    api_node *functions = api_put_list(out, "functions");
    for (size_t i = 0; i < size; i++) {
        api_node *entry = api_put_object(functions, NULL);
        api_put_numbers(entry, "support", facts->functions[i].support, 2);
        api_put_number(entry, "integral", facts->functions[i].integral);
        api_put_number(entry, "peak", facts->functions[i].peak);
    }
    if (facts->greville)
        api_put_numbers(out, "greville", facts->greville, size);
    return !in[QUADRATURE].given || give_quadrature(call, space, in[QUADRATURE].whole, out);
}

const api_operation api_inspect_space = {
    .name = "inspect-space",
    .group = "Measure",
    .summary = "Describe a space",
    .about = "The structure of a space, and where each of its functions lives.",
    .example = "{'space': {'type': 'cdspline', 'breaks': [0, 1, 2, 3], 'degrees': [3, 2, 3], "
               "'continuity': [1, 1]}}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = inspect_space,
};
