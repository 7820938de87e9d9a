/* fit: a curve near points. */
#include "request/ignored.h"
#include "request/operation.h"

enum {
    POINTS,
    TOLERANCE,
    SIZE,
    KNOTS,
    INTERIOR_KNOTS,
    DEGREE,
    CLOSED,
    PARAMETERS,
    WEIGHTS,
    CORNER_ANGLE,
    PIN_ENDS
};

static const api_field fields[] = {
    [POINTS] = {"points", API_VALUES, .required = true,
                .about = "The points, in order along the curve."},
    [TOLERANCE] = {"tolerance", API_NUMBER, .positive = true, .schema = "Tolerance", .exclusive = 1,
                   .about = "Finds a curve with few control points, from which no point is "
                            "farther than this."},
    [SIZE] = {"size", API_WHOLE, .least = 1, .exclusive = 1,
              .about = "Fits by least squares, with this many control points."},
    [KNOTS] = {"knots", API_NUMBERS, .exclusive = 1,
               .about = "Fits by least squares, on these knots. Give all of them, or one period "
                        "with `closed`."},
    [INTERIOR_KNOTS] = {"interior_knots", API_NUMBERS, .may_be_empty = true, .exclusive = 1,
                        .about = "Fits by least squares, on these knots inside the range of "
                                 "`parameters`, which it needs. On its own, `[]` gives one span."},
    [DEGREE] = {"degree", API_WHOLE, .least = 1,
                .default_text = "3, or less if `size` is too small for that",
                .about = "The degree of the curve."},
    [CLOSED] = {"closed", API_FLAG, .about = "Makes the curve periodic."},
    [PARAMETERS] = {"parameters", API_NUMBERS,
                    .default_text = "found by the fit, starting from the distance along the "
                                    "points",
                    .about = "The parameter of each point, such as its time. They are kept as "
                             "they are, and must never fall. With `closed`, one more says when "
                             "the first point comes again. Without that one, the period is "
                             "guessed from the distances between the points, with the warning "
                             "`ambiguous`, unless the last point repeats the first or `knots` "
                             "gives the period."},
    [WEIGHTS] =
        {"weights", API_NUMBERS, .range = API_AT_LEAST(0), .default_text = "1 for each",
         .about = "One for each point. They multiply the squared distances. Not with `tolerance`."},
    [CORNER_ANGLE] = {"corner_angle", API_NUMBER, .range = API_AT_LEAST(0),
                      .default_text = "no corners",
                      .about = "A turn by more radians than this stays a corner. With "
                               "`tolerance`, turns are judged at that scale, so noise and pixel "
                               "steps of up to twice the tolerance make no corner. With `size`, "
                               "the turn at every point counts. Not with given knots."},
    [PIN_ENDS] = {"pin_ends", API_FLAG, .fallback = true,
                  .about = "An open curve passes through the first and the last point, even with "
                           "`parameters`. Set it to false for plain least squares."},
};

static const api_field reply[] = {
    {"curve", API_CURVE, .required = true, .about = "The fitted curve."},
    {"t", API_NUMBERS, .required = true, .about = "The parameter of each point."},
    {"max_error", API_NUMBER, .required = true,
     .about = "The farthest that a point is from the curve at its parameter, whatever its weight."},
};

static bool fit(api_call *call, const api_value *in, api_node *out)
{
    /* To the core, 0 means no corners. Here it means every turn that is more than rounding. */
    bool every_turn = in[CORNER_ANGLE].given && in[CORNER_ANGLE].number == 0;
    spl_fit_options options = {.tolerance = in[TOLERANCE].number,
                               .size = in[SIZE].whole,
                               .knot_count = in[KNOTS].count,
                               .knots = in[KNOTS].numbers,
                               .degree = in[DEGREE].whole,
                               .parameter_count = in[PARAMETERS].count,
                               .parameters = in[PARAMETERS].numbers,
                               .corner_angle = every_turn ? 1e-9 : in[CORNER_ANGLE].number,
                               .closed = in[CLOSED].flag,
                               .free_ends = !in[PIN_ENDS].flag,
                               .weight_count = in[WEIGHTS].count,
                               .weights = in[WEIGHTS].numbers,
                               .interior_knot_count = in[INTERIOR_KNOTS].count,
                               .interior_knots = in[INTERIOR_KNOTS].numbers};
    size_t count = in[POINTS].count;
    double *t = api_doubles(call, count), error;
    if (!t)
        return false;
    spl_curve *result;
    spl_status status = spl_points_fit(call->core, in[POINTS].numbers, count, in[POINTS].dimension,
                                       &options, &result, t, &error);
    if (!api_give_curve(call, status, &result, out))
        return false;
    if (in[PIN_ENDS].given && in[PIN_ENDS].flag && options.closed)
        api_warn_ignored(call, "pin_ends", "A closed curve has no ends.");
    api_put_numbers(out, "t", t, count);
    api_put_number(out, "max_error", error);
    return true;
}

const api_operation api_fit = {
    .name = "fit",
    .group = "Build",
    .summary = "A curve near points",
    .about = "The fewest control points that it can find for a `tolerance`, or least squares for a "
             "`size` or `knots`.",
    .example = "{'points': [[0, 0], [1, 0.8], [2, 0.9], [3, 0.1], [4, -0.8], [5, -1], [6, -0.3]], "
               "'tolerance': 0.1}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = fit,
};
