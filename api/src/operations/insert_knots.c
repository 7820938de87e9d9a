/* insert-knots: more control points for the same curve. */
#include <float.h>

#include "request/operation.h"

enum { CURVE, KNOTS, MIDPOINTS, SNAP };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true},
    [KNOTS] = {"knots", API_NUMBERS, .group = 1},
    [MIDPOINTS] = {"midpoints", API_WHOLE, .group = 1},
    [SNAP] = {"snap", API_NUMBER},
};

static bool insert_knots(api_call *call, const api_value *in, api_node *out)
{
    if (!in[KNOTS].given && !in[MIDPOINTS].given)
        return api_refuse(call, "missing-field", "knots",
                          "There is nothing to insert. Give \"knots\" or \"midpoints\".");
    const spl_curve *curve = in[CURVE].curve;
    /* To the core, 0 means the default. */
    bool never = in[SNAP].given && in[SNAP].number == 0;
    spl_insert_options options = {.snap = never ? DBL_TRUE_MIN : in[SNAP].number};
    spl_curve *result;
    spl_status status =
        in[KNOTS].given
            ? spl_curve_insert_knots(call->core, curve, in[KNOTS].numbers, in[KNOTS].count,
                                     &options, &result)
            : spl_curve_insert_midpoints(call->core, curve, in[MIDPOINTS].whole, &result);
    if (!api_give_curve(call, status, &result, out))
        return false;
    api_note_conversion(out, curve, result);
    return true;
}

const api_operation api_insert_knots = {"insert-knots", fields, API_COUNT(fields), insert_knots};
