/* trace: de Boor's triangle. */
#include "request/operation.h"

enum { CURVE, AT };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [AT] = {"at", API_NUMBER, .required = true},
};

static void destroy(void *triangle)
{
    spl_trace_destroy(triangle);
}

static bool trace(api_call *call, const api_value *in, api_node *out)
{
    spl_trace *triangle;
    if (!api_check(call, spl_curve_trace(call->core, in[CURVE].curve, in[AT].number, &triangle)) ||
        !api_own(call, triangle, destroy))
        return false;
    size_t d = spl_curve_dimension(in[CURVE].curve), top = triangle->degree + 1;
    api_put_whole(out, "first", triangle->first);
    api_node *levels = api_put_list(out, "levels"), *ratios = api_put_list(out, "ratios");
    api_node *weights = triangle->weights ? api_put_list(out, "weights") : NULL;
    for (size_t count = top, at = 0; count > 0; at += count--) {
        api_put_rows(levels, NULL, triangle->points + at * d, count, d);
        if (count < top)
            api_put_numbers(ratios, NULL, triangle->ratios + at - top, count);
        if (weights)
            api_put_numbers(weights, NULL, triangle->weights + at, count);
    }
    return true;
}

const api_operation api_trace = {"trace", fields, API_COUNT(fields), trace};
