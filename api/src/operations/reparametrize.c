/* reparametrize: the same shape on another domain. */
#include "request/operation.h"

enum { CURVE, DOMAIN };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [DOMAIN] = {"domain", API_NUMBERS, .required = true, .length = 2},
};

static bool reparametrize(api_call *call, const api_value *in, api_node *out)
{
    spl_curve *result;
    spl_status status =
        spl_curve_reparametrize(call->core, in[CURVE].curve, in[DOMAIN].numbers, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_reparametrize = {"reparametrize", fields, API_COUNT(fields), reparametrize};
