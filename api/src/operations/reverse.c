/* reverse: the same shape from the other end. */
#include "request/operation.h"

enum { CURVE };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
};

static bool reverse(api_call *call, const api_value *in, api_node *out)
{
    spl_curve *result;
    return api_give_curve(call, spl_curve_reverse(call->core, in[CURVE].curve, &result), &result,
                          out);
}

const api_operation api_reverse = {"reverse", fields, API_COUNT(fields), reverse};
