/* The fields of a curve and of a space. */
#include "request/curve_fields.h"

#include "reply/result.h"

static const api_field fields[] = {
    [CURVE_TYPE] = {"type", API_CHOICE, .choices = api_curve_types, .fallback = SPL_BSPLINE,
                    .about = "A `bspline` also covers NURBS and α-B-splines. A `cdspline` "
                             "changes its degree from span to span. A `composite` is several "
                             "curves, end to end."},
    [CURVE_DEGREE] = {"degree", API_WHOLE,
                      .default_text = "what the number of `knots` implies; or else 3, or less if "
                                      "there are too few points",
                      .about = "The degree. A space without `points` needs it."},
    [CURVE_KNOTS] = {"knots", API_NUMBERS,
                     .default_text = "clamped on `domain`, and uniform unless `interior_knots` "
                                     "is given",
                     .about = "They never fall. n points have n + degree + 1 knots. With "
                              "`degree`, the first and the last may be left out, as in "
                              "openNURBS. A periodic curve of N distinct points has the N + 1 "
                              "knots of one period. It may also have N + 2·degree + 1 unrolled "
                              "knots, with or without the first `degree` points again at the "
                              "end; or clamped knots, if its ends meet."},
    [CURVE_MULTIPLICITIES] = {"multiplicities", API_WHOLES, .default_text = "1 each",
                              .about = "How many times each of `knots` is repeated."},
    [CURVE_INTERIOR_KNOTS] = {"interior_knots", API_NUMBERS,
                              .about = "In place of `knots`: only the knots strictly inside "
                                       "`domain`. The ends are clamped. If nothing else gives "
                                       "the number of functions, `[]` means no inner knots."},
    [CURVE_QUANTILES] = {"quantiles", API_NUMBERS,
                         .about = "In place of knots and `domain`: data, in any order. The ends "
                                  "are clamped at its least and its greatest value, and the inner "
                                  "knots are at its evenly spaced quantiles. It needs `size` or "
                                  "`points`."},
    [CURVE_DOMAIN] = {"domain", API_INTERVAL, .default_text = "[0, 1]",
                      .about = "The range of the parameter, unless knots give it."},
    [CURVE_POINTS] = {"points", API_VALUES,
                      .about = "The control points, not multiplied by their weights. A space "
                               "does not need them."},
    [CURVE_WEIGHTS] = {"weights", API_NUMBERS,
                       .about = "One for each point. They make the curve rational. A weight may "
                                "be zero or negative, as long as the denominator has no root in "
                                "the domain."},
    [CURVE_ALPHA] = {"alpha", API_NUMBER, .infinite = true, .default_text = "\"inf\"",
                     .about = "The index α, outside [0, 1]. `\"inf\"` is the classical basis."},
    [CURVE_PERIODIC] = {"periodic", API_FLAG,
                        .about = "The curve closes smoothly on itself, and any parameter wraps "
                                 "around."},
    [CURVE_BREAKS] = {"breaks", API_NUMBERS,
                      .about = "Where the spans begin and end, in rising order. Give these or "
                               "`knots`."},
    [CURVE_DEGREES] = {"degrees", API_WHOLES, .about = "The degree of each span."},
    [CURVE_CONTINUITY] =
        {"continuity", API_INTEGERS, .range = API_AT_LEAST(-1),
         .default_text = "the lower degree minus 1",
         .about =
             "The order of continuity at each inner break, from −1 to the "
             "lower degree beside it. If the curve is periodic, that of its seam comes first."},
    [CURVE_SEGMENTS] = {"segments", API_CURVES,
                        .about = "The curves, in order. Each begins where the one before it ends."},
    [CURVE_START] = {"start", API_NUMBER, .default_text = "0",
                     .about = "The first parameter. From there the parameter runs through the "
                              "domain length of each segment."},
    [CURVE_SIZE] = {"size", API_WHOLE, .least = 1,
                    .about = "Only in a space: the number of functions, in place of `points`."},
};

const api_object api_curve_object = {
    fields, CURVE_SIZE, .schema = "Curve", .open = true,
    .about = "A curve of any `type`, or a step of a chain: `op` and that operation's own fields, "
             "which stand for the curve that it gives."};

const api_object api_space_object = {fields, CURVE_FIELD_COUNT, .schema = "Space", .open = true,
                                     .about = "The basis functions of a curve. Any curve but a "
                                              "composite will do, and its points may be left out."};

const api_type_field api_type_fields[API_TYPE_COUNT][CURVE_FIELD_COUNT] = {
    [SPL_BSPLINE] =
        {
            [CURVE_TYPE] = {.exists = true},
            [CURVE_DEGREE] = {.exists = true},
            [CURVE_KNOTS] = {.exists = true},
            [CURVE_MULTIPLICITIES] = {.exists = true},
            [CURVE_INTERIOR_KNOTS] = {.exists = true},
            [CURVE_QUANTILES] = {.exists = true},
            [CURVE_DOMAIN] = {.exists = true},
            [CURVE_POINTS] = {.exists = true, .required = true},
            [CURVE_WEIGHTS] = {.exists = true},
            [CURVE_ALPHA] = {.exists = true},
            [CURVE_PERIODIC] = {.exists = true},
            [CURVE_SIZE] = {.exists = true},
        },
    [SPL_BEZIER] =
        {
            [CURVE_TYPE] = {.exists = true},
            [CURVE_DEGREE] =
                {.exists = true,
                 .about =
                     "One less than the number of points. Only a space without `points` needs it."},
            [CURVE_DOMAIN] = {.exists = true},
            [CURVE_POINTS] = {.exists = true, .required = true},
            [CURVE_WEIGHTS] = {.exists = true},
            [CURVE_ALPHA] = {.exists = true},
            [CURVE_SIZE] = {.exists = true},
        },
    [SPL_CDSPLINE] =
        {
            [CURVE_TYPE] = {.exists = true},
            [CURVE_KNOTS] =
                {.exists = true,
                 .about =
                     "In place of `breaks` and `continuity`, as Shen, Wang and Yin write "
                     "them. `degrees` then has an entry for each interval, empty ones too. A "
                     "knot that is repeated μ times has the continuity (degree on its right) − μ."},
            [CURVE_POINTS] = {.exists = true, .required = true},
            [CURVE_WEIGHTS] = {.exists = true},
            [CURVE_PERIODIC] = {.exists = true,
                                .about = "The curve closes on itself, and any parameter wraps "
                                         "around. `breaks` then cover one period."},
            [CURVE_BREAKS] = {.exists = true},
            [CURVE_DEGREES] = {.exists = true, .required = true},
            [CURVE_CONTINUITY] = {.exists = true},
            [CURVE_SIZE] = {.exists = true},
        },
    [SPL_COMPOSITE] =
        {
            [CURVE_TYPE] = {.exists = true},
            [CURVE_SEGMENTS] = {.exists = true, .required = true},
            [CURVE_START] = {.exists = true},
        },
};
