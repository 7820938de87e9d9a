/* join: curves end to end. */
#include "request/operation.h"

enum { CURVES, GAPS, CLOSED };

static const char *const gaps[] = {"error", "line", "bridge", NULL};

static const api_field fields[] = {
    [CURVES] = {"curves", API_CURVES, .required = true},
    [GAPS] = {"gaps", API_CHOICE, .choices = gaps},
    [CLOSED] = {"closed", API_FLAG},
};

static bool join(api_call *call, const api_value *in, api_node *out)
{
    spl_join_options options = {.gaps = (spl_gaps)in[GAPS].choice, .closed = in[CLOSED].flag};
    spl_curve *result;
    spl_status status =
        spl_curve_join(call->core, in[CURVES].curves, in[CURVES].count, &options, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_join = {"join", fields, API_COUNT(fields), join};
