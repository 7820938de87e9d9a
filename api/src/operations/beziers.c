/* beziers: one Bézier curve a span, or a space's Bézier extraction. */
#include "request/operation.h"

enum { CURVE, SPACE };

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .exclusive = 1,
               .about = "The curve to split. It or `space` is needed."},
    [SPACE] = {"space", API_SPACE, .exclusive = 1,
               .about = "A space with no α, in place of `curve`. The reply then has its Bézier "
                        "extraction, `operators`."},
};

static const api_field operator_members[] = {
    {"span", API_INTERVAL, .required = true, .about = "The span."},
    {"first", API_WHOLE, .required = true, .about = "The first function that is not zero on it."},
    {"values", API_TABLE, .required = true,
     .about = "`values[i][j]` is Bernstein coefficient j of function `first` + i. In a periodic "
              "space that index wraps, and the rows of one function add up."},
};

static const api_field reply[] = {
    {"curves", API_CURVES, .absent_with = "space", .about = "The new curves, in order."},
    {"converted", API_FLAG, .about = api_about_converted},
    {"operators", API_OBJECTS, .members = API_FIELDS(operator_members),
     .about = "With `space`: one for each span of the domain. Weights are not used."},
};

static bool extract(api_call *call, const spl_space *space, api_node *out)
{
    spl_extraction *extraction;
    if (!api_take(call, spl_space_beziers(call->core, space, &extraction), &extraction))
        return false;
    api_node *list = api_put_list(out, "operators");
    for (size_t s = 0; s < extraction->count && api_charge(call, 200); s++) {
        const spl_span_operator *own = &extraction->operators[s];
        api_node *node = api_put_object(list, NULL);
        api_put_numbers(node, "span", own->span, 2);
        api_put_whole(node, "first", own->first);
        api_put_rows(node, "values", own->values, own->degree + 1, own->degree + 1);
    }
    return true;
}

static bool beziers(api_call *call, const api_value *in, api_node *out)
{
    if (!api_check_curve_or_space(call, &in[CURVE], &in[SPACE]))
        return false;
    if (in[SPACE].given)
        return extract(call, in[SPACE].space, out);
    spl_curve_list *parts;
    if (!api_take(call, spl_curve_beziers(call->core, in[CURVE].curve, &parts), &parts))
        return false;
    api_put_curves(out, "curves", parts->curves, parts->count);
    api_note_conversion(out, in[CURVE].curve, parts->curves[0]);
    return true;
}

const api_operation api_beziers = {
    .name = "beziers",
    .group = "Refine",
    .summary = "Split into Bézier curves",
    .about = "One `bezier` for each span, rational where need be, and without α.",
    .example = "{'curve': " API_EXAMPLE_CUBIC "}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = beziers,
};
