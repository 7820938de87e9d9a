/* scipy's [t, c, k]: the knots, a list of coefficients for each coordinate, and the degree. */
#include "libraries/library.h"
#include "reply/write.h"

enum { KNOTS, COEFFICIENTS, DEGREE };

static bool read_item(api_call *call, const api_json *tck, size_t index, const api_field *field,
                      api_value *value)
{
    api_json item = api_json_item(tck, index);
    *value = (api_value){.given = true};
    return api_decode_value(call, &item, field, &(api_path){call->path, NULL, index}, value);
}

/* splrep gives one flat list, which stands for one coordinate. */
static bool read_coefficients(api_call *call, const api_json *tck, api_value *lists)
{
    api_json c = api_json_item(tck, COEFFICIENTS);
    bool flat =
        c.kind == API_JSON_LIST && c.count > 0 && api_json_item(&c, 0).kind != API_JSON_LIST;
    api_field field = {.name = "c", .kind = flat ? API_NUMBERS : API_POINTS};
    if (!read_item(call, tck, COEFFICIENTS, &field, lists))
        return false;
    if (flat) {
        lists->dimension = lists->count;
        lists->count = 1;
    }
    return true;
}

/*
 * FITPACK pads each list to the length of the knots. BSpline has a row for each point instead,
 * which is taken only where the lists cannot be coordinates.
 */
static bool arrange_points(api_call *call, const api_value *lists, spl_bspline_def *def)
{
    size_t n = def->knot_count > def->degree ? def->knot_count - def->degree - 1 : 0;
    bool by_coordinate = lists->dimension == n || lists->dimension == def->knot_count;
    if (!by_coordinate && lists->count != n && lists->count != def->knot_count)
        return api_fail(call, 422, "knot-count", call->path,
                        "%zu knots at degree %zu need %zu coefficients for each coordinate, but "
                        "there are %zu.",
                        def->knot_count, def->degree, n, lists->dimension);
    size_t d = by_coordinate ? lists->count : lists->dimension;
    double *points = api_doubles(call, n * d);
    for (size_t i = 0; points && i < n; i++)
        for (size_t c = 0; c < d; c++)
            points[i * d + c] =
                lists->numbers[by_coordinate ? c * lists->dimension + i : i * d + c];
    def->dimension = d;
    def->point_count = n;
    def->points = points;
    return points;
}

static const spl_curve *read_scipy(api_call *call, const api_json *tck)
{
    if (tck->kind != API_JSON_LIST || tck->count != 3)
        return api_fail(call, 422, "wrong-type", call->path,
                        "scipy's curve is a list of three, [t, c, k]: the knots, the coefficients "
                        "and the degree.");
    api_value knots, lists, degree;
    if (!read_item(call, tck, KNOTS, &(api_field){.name = "t", .kind = API_NUMBERS}, &knots) ||
        !read_coefficients(call, tck, &lists) ||
        !read_item(call, tck, DEGREE, &(api_field){.name = "k", .kind = API_WHOLE}, &degree))
        return NULL;
    spl_bspline_def def = {
        .degree = degree.whole, .knot_count = knots.count, .knots = knots.numbers};
    return arrange_points(call, &lists, &def) ? api_define_spline(call, def) : NULL;
}

static bool write_scipy(api_buffer *buffer, const api_spline *spline)
{
    size_t n = spline->point_count, d = spline->dimension;
    double *lists = api_doubles(buffer->call, d * n);
    for (size_t i = 0; lists && i < n * d; i++)
        lists[i % d * n + i / d] = spline->points[i];
    if (!lists || !api_round_coordinates(buffer->call, spline, lists, d * n))
        return false;
    api_print(buffer, "[");
    api_write_numbers(buffer, spline->knots, spline->knot_count);
    api_print(buffer, ",");
    api_write_rows(buffer, lists, NULL, d, n);
    api_printf(buffer, ",%zu]", spline->degree);
    return true;
}

const api_library api_scipy = {read_scipy, write_scipy, .has_weights = false};
