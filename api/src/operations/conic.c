/* conic: exact circles, ellipses and arcs. */
#include "request/operation.h"

enum { CENTER, RADIUS, AXES, ANGLES, THROUGH, POINTS, WEIGHT };

static const api_field fields[] = {
    [CENTER] = {"center", API_POINT, .exclusive = 1,
                .about = "The centre of a circle or an ellipse. It needs `radius` or `axes`."},
    [RADIUS] = {"radius", API_NUMBER, .positive = true, .exclusive = 2, .schema_has_no_range = true,
                .about = "With `center`: the radius of a circle, which lies in the first two "
                         "coordinates."},
    [AXES] = {"axes", API_POINTS, .length = 2, .exclusive = 2, .schema_has_no_range = true,
              .about = "With `center`: two vectors, for the ellipse center + cos θ·axes[0] + sin "
                       "θ·axes[1]."},
    [ANGLES] = {"angles", API_INTERVAL,
                .default_text = "the whole curve, which is periodic and has 8 points",
                .about = "With `center`: the first and the last θ of an arc, in radians and in "
                         "either order."},
    [THROUGH] = {"through", API_POINTS, .length = 3, .exclusive = 1, .schema_has_no_range = true,
                 .about = "Three points, for the circular arc from the first, through the "
                          "second, to the third."},
    [POINTS] = {"points", API_VALUES, .length = 3, .exclusive = 1, .schema_has_no_range = true,
                .about = "The three control points of a conic arc. They need `weight`."},
    [WEIGHT] = {"weight", API_NUMBER,
                .about = "The weight of the middle one of `points`, above −1. Below 1 it gives "
                         "an ellipse, at 1 a parabola, and above 1 a hyperbola."},
};

/* There are three ways to give a conic, and each has fields of its own. */
static bool check_form(api_call *call, const api_value *in)
{
    static const size_t owners[] = {
        [CENTER] = CENTER,   [RADIUS] = CENTER, [AXES] = CENTER,  [ANGLES] = CENTER,
        [THROUGH] = THROUGH, [POINTS] = POINTS, [WEIGHT] = POINTS};
    if (!in[CENTER].given && !in[THROUGH].given && !in[POINTS].given)
        return api_refuse(call, "missing-field", "center",
                          "A conic needs \"center\", \"through\" or \"points\". Give one of them.");
    for (size_t i = 0; i < API_COUNT(fields); i++) {
        size_t owner = owners[i];
        if (in[i].given && !in[owner].given)
            return api_refuse(call, "conflict", fields[i].name,
                              "\"%s\" goes with \"%s\". Leave it out.", fields[i].name,
                              fields[owner].name);
    }
    if (in[POINTS].given && !in[WEIGHT].given)
        return api_refuse(call, "missing-field", "weight",
                          "\"points\" needs the middle one's \"weight\": below 1 for an ellipse, 1 "
                          "for a parabola, or above for a hyperbola.");
    if (in[CENTER].given && !in[RADIUS].given && !in[AXES].given)
        return api_refuse(call, "missing-field", "radius",
                          "\"center\" needs \"radius\" for a circle, or \"axes\" for an ellipse.");
    if (in[AXES].given && in[AXES].dimension != in[CENTER].dimension)
        return api_refuse(call, "dimension", "axes",
                          "Each axis has %zu coordinates, but \"center\" has %zu. Give them the "
                          "same number.",
                          in[AXES].dimension, in[CENTER].dimension);
    return true;
}

static bool conic(api_call *call, const api_value *in, api_node *out)
{
    if (!check_form(call, in))
        return false;
    spl_ellipse_def def = {.dimension = in[CENTER].dimension,
                           .center = in[CENTER].numbers,
                           .axes = in[AXES].numbers,
                           .radius = in[RADIUS].number,
                           .angles = in[ANGLES].numbers};
    spl_curve *result;
    spl_status status;
    if (in[THROUGH].given)
        status = spl_arc_create(call->core, in[THROUGH].numbers, in[THROUGH].dimension, &result);
    else if (in[POINTS].given)
        status = spl_conic_create(call->core, in[POINTS].numbers, in[POINTS].dimension,
                                  in[WEIGHT].number, &result);
    else
        status = spl_ellipse_create(call->core, &def, &result);
    return api_give_curve(call, status, &result, out);
}

const api_operation api_conic = {
    .name = "conic",
    .group = "Build",
    .summary = "An exact circle, ellipse or conic arc",
    .about = "A NURBS on [0, 1], from `center` with `radius` or `axes`, from `through`, or from "
             "`points` and `weight`.",
    .example = "{'center': [0, 0], 'axes': [[3, 0], [0, 2]]}",
    .request = API_FIELDS(fields),
    .reply = &api_curve_reply,
    .handler = conic,
};
