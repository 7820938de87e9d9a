/* derivative: a curve's derivative, as a curve. */
#include "request/operation.h"

enum { CURVE, ORDER };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [ORDER] = {"order", API_WHOLE, .fallback = 1},
};

static bool derivative(api_call *call, const api_value *in, api_node *out)
{
    spl_curve *result;
    spl_status status = spl_curve_derivative(call->core, in[CURVE].curve, in[ORDER].whole, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_derivative = {"derivative", fields, API_COUNT(fields), derivative};
