/* reduce: a polynomial B-spline of a chosen degree for nearly the same curve. */
#include "request/operation.h"

enum { CURVE, DEGREE, TOLERANCE };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [DEGREE] = {"degree", API_WHOLE, .required = true},
    [TOLERANCE] = {"tolerance", API_NUMBER, .required = true, .positive = true},
};

static bool reduce(api_call *call, const api_value *in, api_node *out)
{
    spl_curve *result;
    double error = 0;
    spl_status status = spl_curve_reduce(call->core, in[CURVE].curve, in[DEGREE].whole,
                                         in[TOLERANCE].number, &result, &error);
    if (!api_give_curve(call, status, &result, out))
        return false;
    api_put_number(out, "max_error", error);
    return true;
}

const api_operation api_reduce = {"reduce", fields, API_COUNT(fields), reduce};
