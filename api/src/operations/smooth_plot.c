/* The plot of a smoothing. */
#include "operations/smooth_plot.h"

#include <stdio.h>
#include <string.h>

#include "reply/chart.h"
#include "reply/result.h"
#include "request/status.h"

/* The curve and the band are drawn through this many places, about one for each pixel. */
enum { PLACES = 700 };

/* The chart is divided into cells of about two pixels, and each gets at most one dot. */
enum { CELLS_ACROSS = 320, CELLS_UP = 220 };

/* More rows than this get smaller dots. */
enum { FEW_ROWS = 500 };

struct plot {
    const api_smoothing_request *request;
    const double *x;     /* Of the rows, in the domain. */
    const double *at;    /* The places. */
    const double *curve; /* Its point at each place. */
    const double *band;  /* The lower and the upper edge at each place, or NULL. */
};

static const double *wrap_rows(api_call *call, const api_smoothing_request *request)
{
    const double *period = request->options.period;
    if (!period)
        return request->x;
    double *x = api_doubles(call, request->count), length = period[1] - period[0];
    for (size_t i = 0; x && i < request->count && api_charge(call, 50); i++) {
        double offset = fmod(fmod(request->x[i], length) - fmod(period[0], length), length);
        x[i] = period[offset < 0] + offset;
    }
    return api_ok(call) ? x : NULL;
}

/* A copy of `count` numbers, with room for one more for each place. That room is zeroed. */
static double *extend(api_call *call, const double *numbers, size_t count)
{
    double *copy = api_doubles(call, count + PLACES);
    for (size_t i = 0; copy && i < count + PLACES; i++)
        copy[i] = i >= count ? 0 : numbers ? numbers[i] : 1;
    return copy;
}

/* Rows with no weight get errors too, so a fit with such a row at each place gives the band. */
static bool find_band(api_call *call, const spl_smoothing *smoothing, struct plot *plot)
{
    const api_smoothing_request *request = plot->request;
    size_t count = request->count, break_count;
    const double *breaks = spl_curve_breaks(smoothing->curve, &break_count);
    double *x = extend(call, request->x, count), *y = extend(call, request->y, count);
    spl_smooth_options options = {.weight_count = count + PLACES,
                                  .weights = extend(call, request->options.weights, count),
                                  .degree = request->options.degree,
                                  .penalty = request->options.penalty,
                                  .interior_knot_count = break_count - 2,
                                  .interior_knots = breaks + 1,
                                  .period = request->options.period,
                                  .lambda = &smoothing->lambda};
    double *band = api_allocate(call, PLACES, 2 * sizeof *band);
    if (!api_ok(call))
        return false;
    memcpy(x + count, plot->at, PLACES * sizeof *x);
    spl_smoothing *again;
    spl_status status = spl_points_smooth(call->core, x, y, count + PLACES, 1, &options, &again);
    if (!api_take(call, status, &again))
        return false;
    for (size_t i = 0; again->errors && i < PLACES; i++) {
        band[2 * i] = plot->curve[i] - 2 * again->errors[count + i];
        band[2 * i + 1] = plot->curve[i] + 2 * again->errors[count + i];
    }
    plot->band = again->errors ? band : NULL;
    return true;
}

static bool has_weight(const api_smoothing_request *request, size_t row)
{
    return !request->options.weights || request->options.weights[row] > 0;
}

/*
 * The chart holds the curve and the rows that have weight. The band may be vast where there are no
 * data, so it can only treble the height.
 */
static void choose_scales(api_chart *chart, const struct plot *plot, size_t coordinate)
{
    const api_smoothing_request *request = plot->request;
    size_t d = request->dimension;
    api_widen(&chart->x, plot->at, PLACES, 1);
    api_widen(&chart->y, plot->curve + coordinate, PLACES, d);
    for (size_t i = 0; i < request->count; i++)
        if (has_weight(request, i))
            api_widen(&chart->y, request->y + i * d + coordinate, 1, 1);
    if (!plot->band)
        return;
    double low = chart->y.low, high = chart->y.high;
    api_widen(&chart->y, plot->band, 2 * (size_t)PLACES, 1);
    chart->y.low = fmax(chart->y.low, low - (high - low));
    chart->y.high = fmin(chart->y.high, high + (high - low));
}

static void draw_band(api_chart *chart, const struct plot *plot)
{
    api_open_area(chart, "fill=\"#bfdbfe\" fill-opacity=\"0.7\"");
    for (size_t i = 0; i < PLACES; i++)
        api_line_to(chart, plot->at[i], fmax(plot->band[2 * i], chart->y.low));
    for (size_t i = PLACES; i-- > 0;)
        api_line_to(chart, plot->at[i], fmin(plot->band[2 * i + 1], chart->y.high));
    api_close_path(chart);
}

static size_t cell_on(const api_scale *scale, double value, size_t count)
{
    double share = (value - scale->low) / (scale->high - scale->low);
    return (size_t)fmin(fmax(share * (double)count, 0), (double)count - 1);
}

static void draw_rows(api_call *call, api_chart *chart, const struct plot *plot, size_t coordinate)
{
    const api_smoothing_request *request = plot->request;
    bool *is_taken = api_allocate(call, CELLS_UP, CELLS_ACROSS * sizeof *is_taken);
    if (!is_taken)
        return;
    memset(is_taken, 0, CELLS_UP * (CELLS_ACROSS * sizeof *is_taken));
    double radius = request->count <= FEW_ROWS ? 3 : 1.5;
    api_print(chart->svg, "<g fill=\"#334155\" fill-opacity=\"0.55\">\n");
    for (size_t i = 0; i < request->count && api_charge(call, 50); i++) {
        double x = plot->x[i], y = request->y[i * request->dimension + coordinate];
        size_t cell =
            cell_on(&chart->y, y, CELLS_UP) * CELLS_ACROSS + cell_on(&chart->x, x, CELLS_ACROSS);
        if (has_weight(request, i) && !is_taken[cell]) {
            is_taken[cell] = true;
            api_draw_dot(chart, x, y, radius, "");
        }
    }
    api_print(chart->svg, "</g>\n");
}

static bool draw_chart(api_call *call, const struct plot *plot, size_t coordinate, double height)
{
    size_t d = plot->request->dimension;
    char name[32] = "y";
    if (d > 1)
        snprintf(name, sizeof name, "y[%zu]", coordinate);
    api_chart chart = api_make_chart(&call->body, coordinate, height);
    choose_scales(&chart, plot, coordinate);
    if (!api_draw_axes(&chart, "x", name, false))
        return false;
    if (plot->band)
        draw_band(&chart, plot);
    draw_rows(call, &chart, plot, coordinate);
    api_open_path(&chart, "stroke=\"#2563eb\" stroke-width=\"2.25\"");
    for (size_t i = 0; i < PLACES; i++)
        api_line_to(&chart, plot->at[i], plot->curve[i * d + coordinate]);
    api_close_path(&chart);
    return api_ok(call);
}

bool api_plot_smoothing(api_call *call, const api_smoothing_request *request,
                        const spl_smoothing *smoothing)
{
    size_t d = request->dimension, break_count;
    const double *breaks = spl_curve_breaks(smoothing->curve, &break_count);
    double *at = api_doubles(call, PLACES), *curve = api_doubles(call, PLACES * d);
    struct plot plot = {
        .request = request, .x = wrap_rows(call, request), .at = at, .curve = curve};
    if (!api_ok(call))
        return false;
    spl_parameters_fill(breaks[0], breaks[break_count - 1], PLACES, at);
    if (!api_check(call, spl_curve_sample(call->core, smoothing->curve, at, PLACES, NULL, curve)) ||
        (smoothing->errors && !find_band(call, smoothing, &plot)) ||
        !api_open_file(call, "image/svg+xml", "format"))
        return false;

    char title[120];
    snprintf(title, sizeof title, "Smoothing spline, df = %.4g, λ = %.3g%s", smoothing->df,
             smoothing->lambda, plot.band ? ", with a band of two standard errors" : "");
    double height = d == 1 ? 440 : 260;
    api_open_svg(&call->body, title, d, height);
    for (size_t c = 0; c < d; c++)
        if (!draw_chart(call, &plot, c, height))
            return false;
    api_print(&call->body, "</svg>\n");
    return true;
}
