/* remove-knots: fewer control points for nearly the same curve. */
#include "request/operation.h"

enum { CURVE, TOLERANCE };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [TOLERANCE] = {"tolerance", API_NUMBER, .required = true, .positive = true},
};

static bool remove_knots(api_call *call, const api_value *in, api_node *out)
{
    spl_curve *result;
    double error = 0;
    spl_status status =
        spl_curve_remove_knots(call->core, in[CURVE].curve, in[TOLERANCE].number, &result, &error);
    if (!api_give_curve(call, status, &result, out))
        return false;
    api_put_number(out, "max_error", error);
    return true;
}

const api_operation api_remove_knots = {"remove-knots", fields, API_COUNT(fields), remove_knots};
