/* drag: a curve with one of its points moved. */
#include "request/operation.h"

enum { CURVE, AT, TARGET };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [AT] = {"at", API_NUMBER, .required = true},
    [TARGET] = {"target", API_POINT, .required = true},
};

static bool drag(api_call *call, const api_value *in, api_node *out)
{
    if (!api_check_dimension(call, in, TARGET, spl_curve_dimension(in[CURVE].curve)))
        return false;
    spl_curve *result;
    spl_status status =
        spl_curve_drag(call->core, in[CURVE].curve, in[AT].number, in[TARGET].numbers, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_drag = {"drag", fields, API_COUNT(fields), drag};
