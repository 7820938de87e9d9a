/* bridge: a smooth curve from the end of one curve to the start of another. */
#include "request/operation.h"

enum { CURVES, CONTINUITY };

static const api_field fields[] = {
    [CURVES] = {"curves", API_CURVES, .required = true},
    [CONTINUITY] = {"continuity", API_WHOLE, .least = 1},
};

static bool bridge(api_call *call, const api_value *in, api_node *out)
{
    if (in[CURVES].count != 2)
        return api_refuse(call, "list-length", "curves",
                          "A bridge needs 2 curves, but \"curves\" has %zu.", in[CURVES].count);
    spl_bridge_options options = {.continuity = in[CONTINUITY].whole};
    spl_curve *result;
    spl_status status =
        spl_curve_bridge(call->core, in[CURVES].curves[0], in[CURVES].curves[1], &options, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_bridge = {"bridge", fields, API_COUNT(fields), bridge};
