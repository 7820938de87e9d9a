/* elevate: a higher degree for the same curve. */
#include "request/operation.h"

enum { CURVE, BY, SPANS };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [BY] = {"by", API_WHOLE, .fallback = 1},
    [SPANS] = {"spans", API_WHOLES},
};

static bool elevate(api_call *call, const api_value *in, api_node *out)
{
    const spl_curve *curve = in[CURVE].curve;
    spl_curve *result;
    spl_status status = in[SPANS].given
                            ? spl_curve_elevate_spans(call->core, curve, in[SPANS].wholes,
                                                      in[SPANS].count, in[BY].whole, &result)
                            : spl_curve_elevate(call->core, curve, in[BY].whole, &result);
    if (!api_give_curve(call, status, &result, out))
        return false;
    api_note_conversion(out, curve, result);
    return true;
}

const api_operation api_elevate = {"elevate", fields, API_COUNT(fields), elevate};
