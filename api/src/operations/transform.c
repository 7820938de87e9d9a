/* transform: a curve's affine or projective image. */
#include "request/operation.h"

enum { CURVE, MATRIX };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [MATRIX] = {"matrix", API_POINTS, .required = true},
};

static bool transform(api_call *call, const api_value *in, api_node *out)
{
    spl_curve *result;
    spl_status status = spl_curve_transform(call->core, in[CURVE].curve, in[MATRIX].numbers,
                                            in[MATRIX].count, in[MATRIX].dimension, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_transform = {"transform", fields, API_COUNT(fields), transform};
