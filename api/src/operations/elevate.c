/* elevate: a higher degree for the same curve. */
#include "request/operation.h"

enum { CURVE, SPACE, BY, SPANS, KEEP_PERIODIC };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .exclusive = 1,
               .about = "The curve to elevate. It or `space` is needed."},
    [SPACE] = {"space", API_SPACE, .exclusive = 1,
               .about = "A space with no α, in place of `curve`. The reply then has the finer "
                        "`space` and its `matrix`."},
    [BY] = {"by", API_WHOLE, .fallback = 1, .about = "How much to raise the degree."},
    [SPANS] = {"spans", API_WHOLES, .default_text = "all",
               .about = "Raises only these non-empty spans, counted from 0, and gives a "
                        "`cdspline`. A periodic curve is then opened at its seam, with the "
                        "warning `opened`, unless `keep_periodic` is set."},
    [KEEP_PERIODIC] = {"keep_periodic", API_FLAG,
                       .about = "With `spans`: a periodic curve stays periodic."},
};

static bool elevate_space(api_call *call, const api_value *in, const spl_convert_options *options,
                          api_node *out)
{
    const spl_space *space = in[SPACE].space;
    spl_refinement *result;
    spl_status status =
        in[SPANS].given ? spl_space_elevate_spans(call->core, space, in[SPANS].wholes,
                                                  in[SPANS].count, in[BY].whole, options, &result)
                        : spl_space_elevate(call->core, space, in[BY].whole, &result);
    return api_give_refinement(call, status, &result, out);
}

static bool elevate(api_call *call, const api_value *in, api_node *out)
{
    if (!api_check_curve_or_space(call, &in[CURVE], &in[SPACE]))
        return false;
    spl_convert_options options = {.keep_periodic = in[KEEP_PERIODIC].flag};
    if (in[SPACE].given)
        return elevate_space(call, in, &options, out);
    const spl_curve *curve = in[CURVE].curve;
    spl_curve *result;
    spl_status status =
        in[SPANS].given
            ? spl_curve_elevate_spans_with(call->core, curve, in[SPANS].wholes, in[SPANS].count,
                                           in[BY].whole, &options, &result)
            : spl_curve_elevate(call->core, curve, in[BY].whole, &result);
    if (!api_give_curve(call, status, &result, out))
        return false;
    api_note_conversion(out, curve, result);
    return true;
}

const api_operation api_elevate = {
    .name = "elevate",
    .group = "Refine",
    .summary = "Raise the degree",
    .about = "The same curve in a higher degree. Each break keeps its continuity, so the result "
             "has the fewest points possible.",
    .example = "{'curve': " API_EXAMPLE_CUBIC ", 'by': 1}",
    .request = API_FIELDS(fields),
    .reply = &api_refinement_reply,
    .handler = elevate,
};
