/* fillet: a curve with its corners rounded. */
#include "request/operation.h"

enum { CURVE, RADIUS, CORNERS };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true,
               .about = "A curve in 2-D, or one in 3-D whose corners have straight sides."},
    [RADIUS] = {"radius", API_NUMBER, .positive = true, .required = true,
                .about = "The radius of the arcs."},
    [CORNERS] = {"corners", API_NUMBERS, .may_be_empty = true, .default_text = "all",
                 .about = "The parameters of the corners to round: any that `inspect` lists, and "
                          "the start for the seam of a closed curve."},
};

static bool fillet(api_call *call, const api_value *in, api_node *out)
{
    /* An empty list is not NULL, and so chooses no corner. */
    spl_fillet_options options = {.corner_count = in[CORNERS].count,
                                  .corners = in[CORNERS].numbers};
    spl_curve *result;
    spl_status status =
        spl_curve_fillet(call->core, in[CURVE].curve, in[RADIUS].number, &options, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_fillet = {
    .name = "fillet",
    .group = "Build",
    .summary = "Round the corners",
    .about = "The curve with each corner rounded by an exact circular arc that is tangent to both "
             "sides. A corner with no room for it stays, and the reply warns of that.",
    .example = "{'curve': {'degree': 1, 'points': [[0, 0], [4, 0], [4, 3]]}, 'radius': 1}",
    .request = API_FIELDS(fields),
    .reply = &api_curve_reply,
    .handler = fillet,
};
