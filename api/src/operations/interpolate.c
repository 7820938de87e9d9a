/* interpolate: a curve through points. */
#include "request/ignored.h"
#include "request/operation.h"

enum {
    POINTS,
    METHOD,
    DEGREE,
    DERIVATIVES,
    PARAMETERS,
    PARAMETRIZATION,
    START_DERIVATIVE,
    END_DERIVATIVE,
    ENDS,
    CLOSED
};

static const api_choice methods[] = {
    {"spline", SPL_METHOD_SPLINE},
    {"polyline", SPL_METHOD_POLYLINE},
    {"lagrange", SPL_METHOD_LAGRANGE},
    {"hermite", SPL_METHOD_HERMITE},
    {"catmull-rom", SPL_METHOD_CATMULL_ROM},
    {"pchip", SPL_METHOD_PCHIP},
    {"akima", SPL_METHOD_AKIMA},
    {"makima", SPL_METHOD_MAKIMA},
    {0},
};

static const api_choice parametrizations[] = {
    {"chord", SPL_PARAMETRIZATION_CHORD},
    {"centripetal", SPL_PARAMETRIZATION_CENTRIPETAL},
    {"uniform", SPL_PARAMETRIZATION_UNIFORM},
    {0},
};

static const api_choice ends[] = {
    {"natural", SPL_ENDS_NATURAL},
    {"not-a-knot", SPL_ENDS_NOT_A_KNOT},
    {0},
};

static const api_field fields[] = {
    [POINTS] = {"points", API_VALUES, .required = true,
                .about = "The points to pass through. At least two must be different."},
    [METHOD] = {"method", API_CHOICE, .choices = methods, .fallback = SPL_METHOD_SPLINE,
                .about = "The kind of curve. A `spline` is as smooth as its degree allows. "
                         "`lagrange` is one polynomial. The others after it are C¹ cubics. `pchip` "
                         "never overshoots, and `akima` and `makima` seldom do. Those three are "
                         "open, and treat each coordinate on its own."},
    [DEGREE] = {"degree", API_WHOLE, .least = 1, .default_text = "3",
                .about = "The degree of a `spline`. With too few points an open curve gets a "
                         "lower one, unless it is a natural cubic."},
    [DERIVATIVES] = {"derivatives", API_VALUES,
                     .about = "For `hermite`: the derivative at each point."},
    [PARAMETERS] = {"parameters", API_NUMBERS,
                    .about = "The parameter of each point, rising. With `closed` there is one "
                             "more, unless the last point repeats the first."},
    [PARAMETRIZATION] = {"parametrization", API_CHOICE, .choices = parametrizations,
                         .fallback = SPL_PARAMETRIZATION_CHORD,
                         .about = "Without `parameters`: the step of the parameter from point to "
                                  "point. `chord` is their distance, `centripetal` is its square "
                                  "root, and `uniform` is 1."},
    [START_DERIVATIVE] = {"start_derivative", API_POINT,
                          .about = "The derivative at the start of an open curve. Not for "
                                   "`polyline` or `hermite`."},
    [END_DERIVATIVE] = {"end_derivative", API_POINT,
                        .about = "The derivative at the end of an open curve. Not for `polyline` "
                                 "or `hermite`."},
    [ENDS] = {"ends", API_CHOICE, .choices = ends, .fallback = SPL_ENDS_NATURAL,
              .about = "The condition at an end of a cubic that has no derivative there. Other "
                       "degrees are always `not-a-knot`."},
    [CLOSED] = {"closed", API_FLAG, .about = "Makes the curve periodic."},
};

static const api_field reply[] = {
    {"curve", API_CURVE, .required = true, .about = "The curve through the points."},
    {"t", API_NUMBERS, .required = true, .about = "The parameter of each point."},
};

/* Why the curve does not have the `ends` that were asked for, or NULL if it has. */
static const char *why_ends_are_unused(const spl_interpolate_options *options)
{
    bool spline = options->method == SPL_METHOD_SPLINE;
    if (options->closed)
        return "A closed curve has no ends.";
    if (options->method == SPL_METHOD_HERMITE ||
        (options->start_derivative && options->end_derivative))
        return "Both ends have a derivative.";
    if (options->method == SPL_METHOD_POLYLINE || (spline && options->degree == 1))
        return "The points of a polyline set its ends.";
    if (options->method == SPL_METHOD_PCHIP || options->method == SPL_METHOD_AKIMA ||
        options->method == SPL_METHOD_MAKIMA)
        return "This method has its own rule for the ends.";
    bool cubic = options->method == SPL_METHOD_CATMULL_ROM ||
                 (spline && (options->degree == 0 || options->degree == 3));
    if (!cubic && options->ends == SPL_ENDS_NATURAL)
        return "Only a cubic spline can have natural ends, so these are not-a-knot.";
    return NULL;
}

/* The core cannot warn of these, since it cannot tell a default from a field that was given. */
static void warn_of_unused_fields(api_call *call, const api_value *in,
                                  const spl_interpolate_options *options)
{
    const char *reason = why_ends_are_unused(options);
    if (in[ENDS].given && reason)
        api_warn_ignored(call, "ends", reason);
    if (in[PARAMETRIZATION].given && options->parameters)
        api_warn_ignored(call, "parametrization", "The points have \"parameters\" already.");
}

static bool check_dimensions(api_call *call, const api_value *in, size_t dimension)
{
    return api_check_dimension(call, in, DERIVATIVES, dimension) &&
           api_check_dimension(call, in, START_DERIVATIVE, dimension) &&
           api_check_dimension(call, in, END_DERIVATIVE, dimension);
}

static bool interpolate(api_call *call, const api_value *in, api_node *out)
{
    size_t count = in[POINTS].count, d = in[POINTS].dimension;
    spl_interpolate_options options = {.method = (spl_method)in[METHOD].choice,
                                       .degree = in[DEGREE].whole,
                                       .derivative_count = in[DERIVATIVES].count,
                                       .derivatives = in[DERIVATIVES].numbers,
                                       .parameter_count = in[PARAMETERS].count,
                                       .parameters = in[PARAMETERS].numbers,
                                       .parametrization =
                                           (spl_parametrization)in[PARAMETRIZATION].choice,
                                       .start_derivative = in[START_DERIVATIVE].numbers,
                                       .end_derivative = in[END_DERIVATIVE].numbers,
                                       .ends = (spl_ends)in[ENDS].choice,
                                       .closed = in[CLOSED].flag};
    double *t = api_doubles(call, count);
    if (!t || (count > 0 && !check_dimensions(call, in, d)))
        return false;
    spl_curve *result;
    spl_status status =
        spl_points_interpolate(call->core, in[POINTS].numbers, count, d, &options, &result, t);
    if (!api_give_curve(call, status, &result, out))
        return false;
    warn_of_unused_fields(call, in, &options);
    api_put_numbers(out, "t", t, count);
    return true;
}

const api_operation api_interpolate = {
    .name = "interpolate",
    .group = "Build",
    .summary = "A curve through points",
    .about = "By default it gives the natural cubic on chord lengths, as CAD programs do.",
    .example = "{'points': [[0, 0], [1, 2], [3, 3], [4, 0]]}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = interpolate,
};
