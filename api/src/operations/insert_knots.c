/* insert-knots: more control points for the same curve. */
#include <float.h>

#include "request/operation.h"

enum { CURVE, SPACE, KNOTS, MIDPOINTS, SNAP };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .exclusive = 2,
               .about = "The curve to refine. It or `space` is needed."},
    [SPACE] = {"space", API_SPACE, .exclusive = 2,
               .about = "A space with no α, in place of `curve`. The reply then has the finer "
                        "`space` and its `matrix`."},
    [KNOTS] = {"knots", API_NUMBERS, .exclusive = 1,
               .about = "The new knots: in the domain, in any order, and perhaps repeated. No "
                        "knot may end up standing more than degree + 1 times. A composite's "
                        "joint may be given once, and adds nothing. These or "
                        "`midpoints` are needed."},
    [MIDPOINTS] = {"midpoints", API_WHOLE, .exclusive = 1,
                   .about = "How many times to halve every span."},
    [SNAP] = {"snap", API_NUMBER, .range = API_AT_LEAST(0),
              .default_text = "1e-12 of the domain's length",
              .about = "A new knot this near an old one counts as that one."},
};

static bool insert_in_space(api_call *call, const api_value *in, const spl_insert_options *options,
                            api_node *out)
{
    const spl_space *space = in[SPACE].space;
    spl_refinement *result;
    spl_status status =
        in[KNOTS].given
            ? spl_space_insert_knots(call->core, space, in[KNOTS].numbers, in[KNOTS].count, options,
                                     &result)
            : spl_space_insert_midpoints(call->core, space, in[MIDPOINTS].whole, &result);
    return api_give_refinement(call, status, &result, out);
}

static bool insert_knots(api_call *call, const api_value *in, api_node *out)
{
    if (!api_check_curve_or_space(call, &in[CURVE], &in[SPACE]))
        return false;
    if (!in[KNOTS].given && !in[MIDPOINTS].given)
        return api_refuse(call, "missing-field", "knots",
                          "There is nothing to insert. Give \"knots\" or \"midpoints\".");
    /* To the core, 0 means the default. */
    bool never = in[SNAP].given && in[SNAP].number == 0;
    spl_insert_options options = {.snap = never ? DBL_TRUE_MIN : in[SNAP].number};
    if (in[SPACE].given)
        return insert_in_space(call, in, &options, out);
    const spl_curve *curve = in[CURVE].curve;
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

const api_operation api_insert_knots = {
    .name = "insert-knots",
    .group = "Refine",
    .summary = "Insert knots",
    .about = "The same curve, with one more control point for each new knot.",
    .example = "{'curve': " API_EXAMPLE_CUBIC ", 'knots': [0.25, 0.75]}",
    .request = API_FIELDS(fields),
    .reply = &api_refinement_reply,
    .handler = insert_knots,
};
