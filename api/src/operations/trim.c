/* trim: the part of a curve between two parameters. */
#include "request/operation.h"

enum { CURVE, FROM, TO, DIRECTION };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [FROM] = {"from", API_NUMBER, .required = true},
    [TO] = {"to", API_NUMBER, .required = true},
    [DIRECTION] = {"direction", API_INTEGER, .fallback = 1},
};

static bool trim(api_call *call, const api_value *in, api_node *out)
{
    if (in[DIRECTION].integer == 0) /* Which to the core is the default. */
        return api_refuse(call, "out-of-range", "direction", "The direction is 0. Give 1 or -1.");
    spl_trim_options options = {.direction = in[DIRECTION].integer};
    spl_curve *result;
    spl_status status = spl_curve_trim(call->core, in[CURVE].curve, in[FROM].number, in[TO].number,
                                       &options, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_trim = {"trim", fields, API_COUNT(fields), trim};
