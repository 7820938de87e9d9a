/* stroke: the area that a pen paints. */
#include "operations/joins.h"
#include "reply/region.h"
#include "request/operation.h"

enum { CURVE, CURVES, WIDTH, CAP, JOIN, MITER_LIMIT, DASHES, DASH_OFFSET, TOLERANCE };

static const api_choice caps[] = {
    {"butt", SPL_CAP_BUTT},
    {"round", SPL_CAP_ROUND},
    {"square", SPL_CAP_SQUARE},
    {0},
};

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .exclusive = 1,
               .about = "The curve to follow, open or closed. It is in 2-D, or in 3-D with a "
                        "constant z. Either it or `curves` is needed."},
    [CURVES] = {"curves", API_CURVES, .exclusive = 1, .may_be_empty = true,
                .about = "The curves to follow."},
    [WIDTH] = {"width", API_NUMBER, .required = true, .positive = true,
               .about = "The width of the pen."},
    [CAP] = {"cap", API_CHOICE, .choices = caps, .fallback = SPL_CAP_BUTT,
             .about = "What goes on each end of an open curve or a dash."},
    [JOIN] = API_JOIN_FIELD("What goes on the outer side of a corner."),
    [MITER_LIMIT] = API_MITER_LIMIT_FIELD,
    [DASHES] = {"dashes", API_NUMBERS, .range = API_AT_LEAST(0),
                .about = "Arc lengths that are painted and left out, in turn. An odd count is used "
                         "twice over. If all are 0, the stroke is solid."},
    [DASH_OFFSET] = {"dash_offset", API_NUMBER, .default_text = "0",
                     .about = "How far into the pattern of `dashes` each curve starts."},
    [TOLERANCE] = {"tolerance", API_NUMBER, .positive = true, .schema = "Tolerance",
                   .default_text = "1e-4 of the diagonal of the curves' bounds, widened on each "
                                   "side by half the `width`",
                   .about = "A point that is farther than this from the exact result's boundary "
                            "is in the result exactly when it should be."},
};

static bool stroke(api_call *call, const api_value *in, api_node *out)
{
    if (!in[CURVE].given && !in[CURVES].given)
        return api_refuse(call, "missing-field", "curve",
                          "There is nothing to stroke. Give \"curve\" or \"curves\".");
    spl_curve_list list = api_curves_of(&in[CURVE], &in[CURVES]);
    spl_stroke_options options = {.cap = (spl_cap)in[CAP].choice,
                                  .join = (spl_corner)in[JOIN].choice,
                                  .miter_limit = in[MITER_LIMIT].number,
                                  .dash_count = in[DASHES].count,
                                  .dashes = in[DASHES].numbers,
                                  .dash_offset = in[DASH_OFFSET].number,
                                  .tolerance = in[TOLERANCE].number};
    spl_region *result;
    spl_status status =
        spl_curve_stroke(call->core, list.curves, list.count, in[WIDTH].number, &options, &result);
    if (!api_take(call, status, &result)) {
        api_blame_single_curve(call, &in[CURVE]);
        return false;
    }
    api_put_region(call, out, result);
    api_put_number(out, "max_error", result->max_error);
    return true;
}

const api_operation api_stroke = {
    .name = "stroke",
    .group = "Regions",
    .summary = "Outline a stroke",
    .about = "The area that a pen paints along curves, as SVG defines it, with caps, joins and "
             "dashes. Overlaps are removed, and lines and circular arcs stay exact.",
    .example = "{'curve': " API_EXAMPLE_ARCH ", 'width': 0.25, 'cap': 'round', 'tolerance': 0.01}",
    .request = API_FIELDS(fields),
    .reply = &api_approximate_region_reply,
    .handler = stroke,
};
