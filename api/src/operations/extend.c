/* extend: a curve on a longer domain. */
#include "request/operation.h"

enum { CURVE, DOMAIN, MODE };

static const char *const modes[] = {"tangent", "extrapolate", NULL};

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [DOMAIN] = {"domain", API_NUMBERS, .required = true, .length = 2},
    [MODE] = {"mode", API_CHOICE, .choices = modes},
};

static bool extend(api_call *call, const api_value *in, api_node *out)
{
    spl_extend_options options = {.extrapolate = in[MODE].choice == 1};
    spl_curve *result;
    spl_status status =
        spl_curve_extend(call->core, in[CURVE].curve, in[DOMAIN].numbers, &options, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_extend = {"extend", fields, API_COUNT(fields), extend};
