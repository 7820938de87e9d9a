/* offset: a parallel curve. */
#include "request/operation.h"

enum { CURVE, TOLERANCE, DISTANCE, VECTOR, JOIN, MITER_LIMIT };

static const char *const joins[] = {"round", "bevel", "miter", NULL};

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [TOLERANCE] = {"tolerance", API_NUMBER, .required = true, .positive = true},
    [DISTANCE] = {"distance", API_NUMBER, .group = 1},
    [VECTOR] = {"vector", API_POINT, .group = 1},
    [JOIN] = {"join", API_CHOICE, .choices = joins},
    [MITER_LIMIT] = {"miter_limit", API_NUMBER, .positive = true},
};

static bool offset(api_call *call, const api_value *in, api_node *out)
{
    const spl_curve *curve = in[CURVE].curve;
    if (!in[DISTANCE].given && !in[VECTOR].given)
        return api_refuse(call, "missing-field",
                          spl_curve_dimension(curve) == 3 ? "vector" : "distance",
                          "An offset needs \"distance\" in 2-D, or \"vector\" in 3-D.");
    if (spl_curve_dimension(curve) == 3 && !api_check_dimension(call, in, VECTOR, 3))
        return false;
    spl_offset_options options = {.distance = in[DISTANCE].number,
                                  .vector = in[VECTOR].numbers,
                                  .join = (spl_corner)in[JOIN].choice,
                                  .miter_limit = in[MITER_LIMIT].number};
    spl_curve *result;
    double error = 0;
    spl_status status =
        spl_curve_offset(call->core, curve, in[TOLERANCE].number, &options, &result, &error);
    if (!api_give_curve(call, status, &result, out))
        return false;
    api_put_number(out, "max_error", error);
    return true;
}

const api_operation api_offset = {"offset", fields, API_COUNT(fields), offset};
