/* extrema: the minima and maxima of a coordinate, the speed or the curvature. */
#include "request/operation.h"

enum { CURVE, OF, COORDINATE };

static const api_choice quantities[] = {
    {"coordinate", SPL_QUANTITY_COORDINATE},
    {"speed", SPL_QUANTITY_SPEED},
    {"curvature", SPL_QUANTITY_CURVATURE},
    {0},
};

static const api_field fields[] = {
    [CURVE] = {"curve", API_CURVE, .required = true, .about = "The curve to search."},
    [OF] = {"of", API_CHOICE, .choices = quantities, .fallback = SPL_QUANTITY_COORDINATE,
            .about = "The quantity. `curvature` is its size, with no sign."},
    [COORDINATE] = {"coordinate", API_WHOLE, .default_text = "0",
                    .about = "If the quantity is a coordinate: which one, counting from 0."},
};

static const api_field extremum_fields[] = {
    {"t", API_NUMBER, .required = true, .about = "The parameter."},
    {"value", API_NUMBER, .required = true, .about = "The quantity there."},
};

static const api_object extremum = {extremum_fields, API_COUNT(extremum_fields),
                                    .schema = "Extremum", .about = "A minimum or a maximum."};

static const api_field reply[] = {
    {"minima", API_OBJECTS, .required = true, .members = &extremum,
     .about = "All the local minima in order, with those at corners and ends."},
    {"maxima", API_OBJECTS, .required = true, .members = &extremum,
     .about = "The same for the maxima."},
    {"least", API_OBJECT, .required = true, .members = &extremum, .about = "A global minimum."},
    {"greatest", API_OBJECT, .members = &extremum,
     .about = "A global maximum. Absent if `singular` has an entry."},
    {"singular", API_NUMBERS,
     .about = "For `curvature`: the parameters where the speed is zero and the curvature has no "
              "bound. They are not among the `maxima`."},
};

static void put_extremum(api_node *parent, const char *key, const spl_extremum *found)
{
    api_node *entry = api_put_object(parent, key);
    api_put_number(entry, "t", found->t);
    api_put_number(entry, "value", found->value);
}

static void put_list(api_node *out, const char *key, const spl_extremum *found, size_t count)
{
    api_node *list = api_put_list(out, key);
    for (size_t i = 0; i < count; i++)
        put_extremum(list, NULL, &found[i]);
}

static bool extrema(api_call *call, const api_value *in, api_node *out)
{
    spl_extrema_options options = {.of = (spl_quantity)in[OF].choice,
                                   .coordinate = in[COORDINATE].whole};
    spl_extrema *found;
    if (!api_take(call, spl_curve_extrema(call->core, in[CURVE].curve, &options, &found), &found))
        return false;
    put_list(out, "minima", found->minima, found->minimum_count);
    put_list(out, "maxima", found->maxima, found->maximum_count);
    put_extremum(out, "least", found->least);
    if (found->greatest)
        put_extremum(out, "greatest", found->greatest);
    if (options.of == SPL_QUANTITY_CURVATURE)
        api_put_numbers(out, "singular", found->singular, found->singular_count);
    return true;
}

const api_operation api_extrema = {
    .name = "extrema",
    .group = "Measure",
    .summary = "Minima and maxima",
    .about = "Every local minimum and maximum of a curve's coordinate, speed or curvature.",
    .example = "{'curve': " API_EXAMPLE_ARCH ", 'of': 'curvature'}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = extrema,
};
