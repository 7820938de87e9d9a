/* convert: any curve as one plain spline. */
#include "request/operation.h"

enum { CURVE, TO };

static const char *const types[] = {"bspline", "cdspline", NULL};

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [TO] = {"to", API_CHOICE, .choices = types},
};

static bool convert(api_call *call, const api_value *in, api_node *out)
{
    spl_type to = in[TO].choice ? SPL_CDSPLINE : SPL_BSPLINE;
    spl_curve *result;
    if (!api_give_curve(call, spl_curve_convert(call->core, in[CURVE].curve, to, &result), &result,
                        out))
        return false;
    api_note_conversion(out, in[CURVE].curve, result);
    return true;
}

const api_operation api_convert = {"convert", fields, API_COUNT(fields), convert};
