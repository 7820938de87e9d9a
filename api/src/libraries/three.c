/* The arguments of three.js's NURBSCurve, whose points are not multiplied by their weights. */
#include <math.h>
#include <string.h>

#include "libraries/library.h"
#include "reply/write.h"

enum { DEGREE, KNOTS, POINTS, START, END };

static const api_field fields[] = {
    [DEGREE] = {"degree", API_WHOLE, .required = true},
    [KNOTS] = {"knots", API_NUMBERS, .required = true},
    [POINTS] = {"controlPoints", API_ANY, .required = true},
    [START] = {"startKnot", API_WHOLE},
    [END] = {"endKnot", API_WHOLE},
};

static const api_field axes[] = {
    {"x", API_NUMBER, .required = true},
    {"y", API_NUMBER, .required = true},
    {"z", API_NUMBER, .fallback = 0},
    {"w", API_NUMBER, .fallback = 1},
};

/* Reads the point at the call's path: a Vector2, Vector3 or Vector4, as an object or a list. */
static bool read_point(api_call *call, const api_json *json, double row[4])
{
    static const api_field unread[] = {{"isVector2"}, {"isVector3"}, {"isVector4"}};
    static const api_field list = {.name = "controlPoints", .kind = API_NUMBERS};
    api_value values[API_COUNT(axes)];
    if (json->kind != API_JSON_LIST) {
        if (!api_decode(call, json, API_FIELDS(axes), API_FIELDS(unread), values))
            return false;
        for (size_t c = 0; c < 4; c++)
            row[c] = values[c].number;
        return true;
    }
    if (json->count < 2 || json->count > 4)
        return api_fail(
            call, 422, "dimension", call->path,
            "A point of three.js has 2 to 4 numbers, but this one has %zu. Give x, y, and "
            "perhaps z and w.",
            json->count);
    if (!api_decode_value(call, json, &list, call->path, values))
        return false;
    for (size_t c = 0; c < 4; c++)
        row[c] = c < json->count ? values->numbers[c] : axes[c].fallback;
    return true;
}

static bool read_points(api_call *call, const api_json *list, spl_bspline_def *def)
{
    const api_path *outer = call->path, path = {outer, "controlPoints", 0};
    if (list->kind != API_JSON_LIST)
        return api_wrong_type(call, list, &path, "a list of points");
    double *points = api_doubles(call, 3 * list->count), *weights = api_doubles(call, list->count);
    for (size_t i = 0; i < list->count && api_charge(call, 30) && api_ok(call); i++) {
        api_json item = api_json_item(list, i);
        double row[4] = {0};
        call->path = &(api_path){&path, NULL, i};
        if (read_point(call, &item, row)) {
            memcpy(points + 3 * i, row, 3 * sizeof *row);
            weights[i] = row[3];
        }
        call->path = outer;
    }
    def->point_count = list->count;
    def->points = points;
    def->weights = weights;
    return api_ok(call);
}

/* three.js draws from one knot to another, by default the first and the last. */
static const spl_curve *keep_drawn_part(api_call *call, const spl_curve *curve, const api_value *in)
{
    const double *knots = in[KNOTS].numbers;
    size_t start = in[START].whole, end = in[END].whole ? in[END].whole : in[KNOTS].count - 1;
    if (end >= in[KNOTS].count || start >= end)
        return api_refuse(call, "out-of-range", end >= in[KNOTS].count ? "endKnot" : "startKnot",
                          "\"startKnot\" and \"endKnot\" must be rising indexes of the %zu knots.",
                          in[KNOTS].count);
    double domain[2];
    spl_curve_domain(curve, domain);
    double cuts[] = {fmax(knots[start], domain[0]), fmin(knots[end], domain[1])};
    if (cuts[0] >= cuts[1])
        return api_refuse(call, "empty-domain", "startKnot",
                          "No part of the curve lies between \"startKnot\" and \"endKnot\".");
    if (knots[start] < domain[0] || knots[end] > domain[1])
        api_warn(call, "skipped", call->path,
                 "three.js would draw this curve beyond its domain, where the knots are not "
                 "clamped. Those ends are left out.");
    if (cuts[0] == domain[0] && cuts[1] == domain[1])
        return curve;
    spl_curve_list *parts;
    if (!api_take(call, spl_curve_subdivide(call->core, curve, cuts, 2, NULL, &parts), &parts))
        return NULL;
    bool is_start_cut_off = cuts[0] > domain[0] && parts->count > 1;
    return parts->curves[is_start_cut_off ? 1 : 0];
}

static const spl_curve *read_three(api_call *call, const api_json *json)
{
    static const api_field unread[] = {
        {"metadata"}, {"type"}, {"arcLengthDivisions"}, {"needsUpdate"}, {"cacheArcLengths"}};
    api_value in[API_COUNT(fields)];
    if (!api_decode(call, json, API_FIELDS(fields), API_FIELDS(unread), in))
        return NULL;
    spl_bspline_def def = {.degree = in[DEGREE].whole,
                           .dimension = 3,
                           .knot_count = in[KNOTS].count,
                           .knots = in[KNOTS].numbers};
    if (!read_points(call, in[POINTS].json, &def))
        return NULL;
    const spl_curve *curve = api_define_spline(call, def);
    return curve && def.knot_count > 0 ? keep_drawn_part(call, curve, in) : curve;
}

/* The constructor reads a point's members, and so takes objects but not lists. */
static bool write_three(api_buffer *buffer, const api_spline *spline)
{
    static const char *const keys[] = {"{\"x\":", ",\"y\":", ",\"z\":", ",\"w\":"};
    api_write_preamble(buffer, spline);
    api_print(buffer, "[");
    for (size_t i = 0; i < spline->point_count; i++) {
        double row[4] = {[3] = spline->weights ? spline->weights[i] : 1};
        memcpy(row, spline->points + 3 * i, 3 * sizeof *row);
        if (!api_round_coordinates(buffer->call, spline, row, 3) || !api_ok(buffer->call))
            return false;
        for (size_t c = 0; c < 4; c++) {
            api_print(buffer, keys[c]);
            api_write_number(buffer, row[c]);
        }
        api_print(buffer, "},");
    }
    api_close_run(buffer, ']');
    api_print(buffer, "}");
    return true;
}

const api_library api_three = {read_three, write_three, .dimension = 3, .has_weights = true};
