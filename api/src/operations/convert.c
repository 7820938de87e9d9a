/* convert: any curve as one plain spline. */
#include "request/operation.h"

enum { CURVE, SPACE, TO, KEEP_PERIODIC };

static const api_choice types[] = {
    {"bspline", SPL_BSPLINE},
    {"cdspline", SPL_CDSPLINE},
    {0},
};

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .exclusive = 1,
               .about = "The curve to convert. It or `space` is needed."},
    [SPACE] = {"space", API_SPACE, .exclusive = 1,
               .about = "A space with no α, in place of `curve`. The reply then has the finer "
                        "`space` and its `matrix`."},
    [TO] = {"to", API_CHOICE, .choices = types, .fallback = SPL_BSPLINE,
            .about = "The type of the result."},
    [KEEP_PERIODIC] = {"keep_periodic", API_FLAG,
                       .about = "A periodic curve stays periodic, and is not clamped."},
};

static bool convert(api_call *call, const api_value *in, api_node *out)
{
    if (!api_check_curve_or_space(call, &in[CURVE], &in[SPACE]))
        return false;
    spl_type to = (spl_type)in[TO].choice;
    spl_convert_options options = {.keep_periodic = in[KEEP_PERIODIC].flag};
    if (in[SPACE].given) {
        spl_refinement *refinement;
        spl_status status =
            spl_space_convert(call->core, in[SPACE].space, to, &options, &refinement);
        return api_give_refinement(call, status, &refinement, out);
    }
    spl_curve *result;
    if (!api_give_curve(call,
                        spl_curve_convert_with(call->core, in[CURVE].curve, to, &options, &result),
                        &result, out))
        return false;
    api_note_conversion(out, in[CURVE].curve, result);
    return true;
}

const api_operation api_convert = {
    .name = "convert",
    .group = "Refine",
    .summary = "Change a curve's type",
    .about = "The same curve as one spline with no α. It is clamped, unless it keeps its period.",
    .example = "{'curve': {'degree': 2, 'periodic': true, 'points': [[0, 0], [2, 0], [2, 2], [0, "
               "2]]}, 'to': 'bspline'}",
    .request = API_FIELDS(fields),
    .reply = &api_refinement_reply,
    .handler = convert,
};
