/*
 * `fit`: a B-spline that passes near a list of data points.
 *
 * Once each point has a parameter and the knots are known, the best control points are the solution
 * of a linear least-squares problem. So most of the work is to choose parameters and knots.
 *
 * 1. Parameters (sites.c). Each point gets the caller's parameter, or else the distance to it along
 *    the polyline. A point with its parameter is a *site*, and the line from one site to the next
 *    is a *chord*.
 *
 * 2. Corners (corners.c, with simplify.c), if the caller gives a corner angle. The sites from one
 *    corner or end to the next are a *run*. The curve is smooth along a run. At a corner its knot
 *    is repeated, so that the tangent may jump. knot_layout.c holds the runs, and makes spline
 *    spaces that have those repeated knots.
 *
 * 3. Knots and control points, in one of three ways.
 *
 *    "knots"      The caller gives the knots, or the interior ones, and least_squares.c gives the
 *                 control points.
 *    "size"       The same, on knots that put about as many sites on each span.
 *    "tolerance"  knot_search.c looks for few knots that keep every point within the tolerance. It
 *                 inserts knots until a fit passes (knot_search_insert.c). Then it tries fewer
 *                 knots in better places, and removes those that are not needed
 *                 (knot_search_reduce.c). If inserting knots gives no fit that passes, the
 *                 polyline through the sites, raised to the wanted degree, serves as the first.
 *
 *    Each set of knots that the search tries gives a *candidate* (candidate.c): a least-squares
 *    fit, perhaps with parameter correction, and its error on each span. A candidate must also stay
 *    in a *corridor* around the chords (corridor.c), so that it cannot swing out between sites
 *    (between_sites.c).
 *
 * 4. The error. The largest residual, which is the distance from a point to the curve at that
 *    point's parameter, is measured on the final curve.
 *
 * This file checks the request and runs these steps: start at fit_points. The other operation in
 * this folder is `interpolate` (interpolate.c, hermite.c, slopes.c). It gets its parameters as in
 * step 1, and the search for knots calls it to make that polyline, or a natural cubic through the
 * sites.
 */
#include "fit/fit.h"

#include "base/check.h"
#include "base/number.h"
#include "base/vector.h"
#include "evaluate/locate.h"
#include "evaluate/sample.h"
#include "fit/corners.h"
#include "fit/knot_search.h"
#include "fit/least_squares.h"
#include "space/collocate.h"
#include "space/define.h"

/* Parameters and corners */

/*
 * A closed fit needs a *closing parameter*, at which the curve returns to the first point. This
 * adds one to the caller's parameters, which lack it. The guess is that the closing chord is
 * crossed at the mean speed of the others. On entry data->t holds the distances along the polyline,
 * and on return the completed parameters.
 */
static bool guess_closing_parameter(spl_context *context, const spl_fit_options *options,
                                    spl_sites *data)
{
    size_t count = data->count;
    double *t = spl_doubles(context, count + 1);
    if (!t || !spl_check_rising(context, options->parameters, count, false, "parameters"))
        return false;
    const double *distances = data->t;
    double last_chord = distances[count] - distances[count - 1];
    /* Given knots set the period, so the last parameter is only repeated as a placeholder. */
    double share = options->knots ? 0 : last_chord / distances[count - 1];
    spl_copy(options->parameters, count, t);
    t[count] = t[count - 1] + share * (t[count - 1] - t[0]);
    data->t = t;
    if (share > 0)
        spl_warn(context, "ambiguous", "parameters", SPL_NONE,
                 "The parameters do not say when the first point comes again, so a period of %s "
                 "was guessed from the distances between the points. Add one more parameter, for "
                 "the return to the first point.",
                 spl_format_number(t[count] - t[0]).text);
    return spl_check_result(context, t + count, 1, "The last parameter");
}

static bool assign_parameters(spl_context *context, const spl_fit_options *options, spl_sites *data)
{
    spl_parameter_choice choice = {.given = options->parameters,
                                   .given_count = options->parameter_count,
                                   .may_repeat = true,
                                   .parametrization = SPL_PARAMETRIZATION_CHORD};
    bool lacks_closing_parameter =
        choice.given && data->closed && choice.given_count == data->count && data->count > 1;
    if (!lacks_closing_parameter)
        return spl_parametrize_sites(context, &choice, data);
    choice.given = NULL;
    return spl_parametrize_sites(context, &choice, data) &&
           guess_closing_parameter(context, options, data);
}

/* Divides the distinct sites into runs between corners. */
static bool find_runs(spl_context *context, const spl_fit_request *request, spl_knot_layout *layout)
{
    const spl_fit_options *options = request->options;
    spl_sites sites;
    if (!spl_distinct_sites(context, &request->data, &sites))
        return false;
    const bool *corners = NULL;
    if (options->corner_angle > 0) {
        /* A fit by size has no tolerance, so there only rounding counts as noise. */
        double noise = fmax(options->tolerance, request->rounding);
        corners = spl_find_corner_sites(context, &sites, options->corner_angle, noise);
        if (!corners)
            return false;
    }
    return spl_make_knot_layout(context, &sites, request->degree, corners, layout);
}

/* Least squares on fixed knots */

/* The field that sets the knots of a fit by least squares. */
static const char *knots_field(const spl_fit_options *options)
{
    if (options->interior_knots)
        return "interior_knots";
    return options->knots ? "knots" : "size";
}

static void *refuse_undetermined(spl_context *context, const spl_fit_request *request,
                                 const spl_space *space, size_t control)
{
    const double *support = space->knots + space->lead + control;
    bool on_knots = request->options->size == 0;
    return spl_fail(
        context, SPL_NO_ANSWER, "singular", knots_field(request->options), SPL_NONE,
        "Between the parameters %s and %s, near point %zu, there are too few points%s to "
        "determine control point %zu. %s%s.",
        spl_format_number(support[0]).text, spl_format_number(support[space->degree + 1]).text,
        spl_site_before(&request->data, spl_greville(space, control)),
        request->weights ? " with weight" : "", control,
        on_knots ? "Use more points or fewer knots there"
                 : "Use more points there, or a smaller \"size\"",
        space->degree > 1 ? ", or lower the degree" : "");
}

static const spl_curve *fit_in_space(spl_context *context, const spl_fit_request *request,
                                     const spl_space *space)
{
    const spl_sites *data = &request->data;
    spl_least_squares problem = {
        .space = space, .sites = *data, .weights = request->weights, .pinned = request->pinned};
    double *controls = spl_controls_on_polyline(context, space, data);
    if (!controls || !spl_solve_least_squares(context, &problem, controls))
        return NULL;
    /* A second solve is a step of iterative refinement. */
    if (problem.undetermined == SPL_NONE && !spl_solve_least_squares(context, &problem, controls))
        return NULL;
    size_t undetermined = problem.undetermined;
    if (undetermined == SPL_NONE)
        undetermined = spl_find_distant_control(context, controls, space->size, data->dimension,
                                                data->points, request->extent);
    if (undetermined != SPL_NONE)
        return refuse_undetermined(context, request, space, undetermined);
    return spl_make_curve(context, space, data->dimension, controls);
}

/* The end of a message: how the caller can make a layout need fewer control points. */
static const char *ways_to_need_fewer(const spl_knot_layout *layout)
{
    if (layout->run_count > 1 || layout->corner_at_seam)
        return "raise \"corner_angle\", or fit to a \"tolerance\" instead";
    return layout->degree > 1 ? "lower the degree" : "fit to a \"tolerance\" instead";
}

/* Each run needs at least one span, and each control point needs a site to determine it. */
static bool check_size(spl_context *context, const spl_knot_layout *layout, size_t size)
{
    size_t least = layout->run_count + spl_extra_control_count(layout);
    size_t most = layout->sites.count;
    const char *corners = layout->run_count > 1 ? " with these corners" : "";
    if (least > most)
        return spl_invalid(context, "point-count", "size", SPL_NONE,
                           "Degree %zu%s needs at least %zu control points, but there are only %zu "
                           "points with different parameters. Add points, or %s.",
                           layout->degree, corners, least, most, ways_to_need_fewer(layout));
    if (size < least)
        return spl_invalid(context, "point-count", "size", SPL_NONE,
                           "Degree %zu%s needs at least %zu control points, but \"size\" is %zu. "
                           "Raise it, or %s.",
                           layout->degree, corners, least, size, ways_to_need_fewer(layout));
    if (size > most)
        return spl_invalid(context, "point-count", "size", SPL_NONE,
                           "%zu control points need as many points with different parameters, but "
                           "there are %zu. Lower \"size\".",
                           size, most);
    return spl_check_point_count(context, (double)size, "size");
}

static const spl_curve *fit_by_size(spl_context *context, const spl_fit_request *request,
                                    const spl_knot_layout *layout)
{
    size_t size = request->options->size;
    if (!check_size(context, layout, size))
        return NULL;
    size_t span_count = size - spl_extra_control_count(layout);
    const spl_space *space = spl_space_by_sites(context, layout, span_count);
    return space ? fit_in_space(context, request, space) : NULL;
}

/* The caller's parameters must lie in the domain. Chord lengths are scaled to fill it. */
static bool put_parameters_in_domain(spl_context *context, spl_fit_request *request,
                                     const spl_space *space)
{
    spl_partition domain = spl_domain_spans(space);
    spl_locator locator = {.breaks = domain.breaks, .count = domain.count, .field = "parameters"};
    double from = domain.breaks[0], to = domain.breaks[domain.count];
    size_t count = spl_site_parameter_count(&request->data);
    double *t = spl_doubles(context, count);
    if (!t)
        return false;
    for (size_t i = 0; i < count; i++) {
        double at = request->data.t[i];
        if (!request->options->parameters) {
            double share = at / request->data.t[count - 1];
            at = share == 1 ? to : fmin(from + share * (to - from), to);
        }
        spl_place place;
        if (!spl_charge(context, 10) || !spl_locate(context, &locator, at, i, &place))
            return false;
        t[i] = place.t;
    }
    request->data.t = t;
    return true;
}

/* The knots of a closed fit state its period, so a closing parameter can only agree with them. */
static void warn_of_other_period(spl_context *context, const spl_fit_request *request,
                                 const spl_space *space)
{
    const double *t = request->options->parameters;
    size_t count = request->data.count;
    if (!t || request->options->parameter_count == count)
        return;
    spl_partition domain = spl_domain_spans(space);
    double period = domain.breaks[domain.count] - domain.breaks[0];
    double rounding = SPL_ROUNDING * period + spl_rounding_allowance(fabs(t[count]));
    if (fabs(t[count] - t[0] - period) > rounding)
        spl_warn(context, "ignored", "parameters", count,
                 "The last parameter makes a period of %s, but the knots make one of %s, which was "
                 "used. Leave that parameter out, or change the knots.",
                 spl_format_number(t[count] - t[0]).text, spl_format_number(period).text);
}

static const spl_curve *fit_on_knots(spl_context *context, spl_fit_request *request)
{
    const spl_fit_options *options = request->options;
    size_t degree = request->degree;
    spl_bspline_def def = {.degree = degree,
                           .knot_count = options->knot_count,
                           .knots = options->knots,
                           .periodic = options->closed};
    const spl_space *space = spl_define_bspline_space(context, &def);
    if (!space)
        return NULL;
    if (space->span_count == 0)
        return spl_invalid(context, "empty-domain", "knots", SPL_NONE,
                           "These knots leave a curve of degree %zu no domain. Give at least %zu, "
                           "such as %zu at each end.",
                           degree, 2 * degree + 2, degree + 1);
    if (!put_parameters_in_domain(context, request, space))
        return NULL;
    warn_of_other_period(context, request, space);
    return fit_in_space(context, request, space);
}

/* The ends of the domain are the first and the last parameter. */
static const spl_curve *fit_on_interior_knots(spl_context *context, const spl_fit_request *request)
{
    const spl_fit_options *options = request->options;
    const spl_sites *data = &request->data;
    if (!options->parameters)
        return spl_invalid(context, "missing-field", "parameters", SPL_NONE,
                           "\"interior_knots\" lie among the points' parameters. Give "
                           "\"parameters\" too, or give all the \"knots\".");
    const double domain[2] = {data->t[0], data->t[spl_chord_count(data)]};
    size_t count = options->interior_knot_count;
    if (!spl_check_interior_knots(context, options->interior_knots, count, domain, false))
        return NULL;
    const spl_space *space = spl_make_space_around(context, request->degree, data->closed, domain,
                                                   options->interior_knots, count);
    return space ? fit_in_space(context, request, space) : NULL;
}

/*
 * Scales the weights, so that no sum overflows. A pinned end is met whatever its weight, and a full
 * one lets it help to determine the control points near it.
 */
static bool take_weights(spl_context *context, spl_fit_request *request)
{
    const spl_fit_options *options = request->options;
    size_t count = request->data.count;
    if (!options->weights)
        return true;
    if (options->tolerance != 0)
        return spl_invalid(context, "conflict", "weights", SPL_NONE,
                           "A \"tolerance\" holds for every point alike. Leave out \"weights\", or "
                           "fit to a \"size\".");
    double *weights = spl_doubles(context, count);
    if (!weights ||
        !spl_check_data_weights(context, options->weights, options->weight_count, count))
        return false;
    double largest = spl_largest(options->weights, count);
    if (largest == 0)
        return spl_invalid(context, "point-count", "weights", SPL_NONE,
                           "Every weight is 0, which leaves no point to fit. Give some a weight "
                           "above 0.");
    spl_scale(spl_scaling_unit(largest), options->weights, count, weights);
    if (request->pinned)
        weights[0] = weights[count - 1] = 1;
    request->weights = weights;
    return true;
}

/* The operation */

static bool check_options(spl_context *context, const spl_fit_options *options)
{
    bool by_tolerance = options->tolerance != 0;
    bool by_size = options->size != 0;
    bool on_knots = options->knots || options->interior_knots;
    if (!by_tolerance && !by_size && !on_knots)
        return spl_invalid(context, "missing-field", "tolerance", SPL_NONE,
                           "A fit needs an aim. Give \"tolerance\", \"size\" or \"knots\".");
    if (by_tolerance + by_size + (options->knots != NULL) + (options->interior_knots != NULL) > 1)
        return spl_invalid(context, "conflict", knots_field(options), SPL_NONE,
                           "A fit has one aim. Give only one of \"tolerance\", \"size\", "
                           "\"knots\" and \"interior_knots\".");
    if (on_knots && options->corner_angle > 0)
        return spl_invalid(context, "conflict", "corner_angle", SPL_NONE,
                           "\"%s\" leaves no knot to choose. Repeat a knot for each corner, "
                           "and leave out \"corner_angle\".",
                           knots_field(options));
    if (!(options->corner_angle >= 0))
        return spl_invalid(context, "out-of-range", "corner_angle", SPL_NONE,
                           "\"corner_angle\" is a turn in radians. Give one from 0 to π.");
    if (options->corner_angle >= SPL_PI)
        spl_warn(context, "ignored", "corner_angle", SPL_NONE,
                 "No turn is more than π, so a \"corner_angle\" of %s finds no corner. Give it in "
                 "radians.",
                 spl_format_number(options->corner_angle).text);
    if (by_tolerance && !spl_check_distance(context, options->tolerance, "tolerance"))
        return false;
    return spl_check_degree(context, (double)options->degree, "degree");
}

/* Completes a request that has its options and points, and leaves the final parameters in it. */
static const spl_curve *fit_points(spl_context *context, spl_fit_request *request)
{
    const spl_fit_options *options = request->options;
    if (!spl_check_reserved(context, options) ||
        !assign_parameters(context, options, &request->data) || !check_options(context, options))
        return NULL;
    request->extent = spl_sites_extent(&request->data);
    request->rounding = spl_sites_rounding(&request->data);
    request->pinned = !options->closed && !options->free_ends;
    request->degree =
        options->degree ? options->degree : spl_max(1, spl_default_degree(options->size));

    if (!take_weights(context, request))
        return NULL;
    if (options->knots)
        return fit_on_knots(context, request);
    if (options->interior_knots)
        return fit_on_interior_knots(context, request);
    spl_knot_layout layout;
    if (!find_runs(context, request, &layout))
        return NULL;
    if (options->size)
        return fit_by_size(context, request, &layout);
    return spl_fit_to_tolerance(context, request, &layout);
}

/* The largest residual, with an allowance for rounding so that it is an upper bound. */
static bool measure_error(spl_context *context, const spl_fit_request *request,
                          const spl_curve *curve, double *error)
{
    const spl_sites *data = &request->data;
    size_t d = data->dimension;
    double *on_curve = spl_doubles(context, data->count * d);
    if (!on_curve ||
        !spl_sample(context, curve, data->t, data->count, &(spl_sample_options){0}, on_curve))
        return false;
    double largest = 0;
    for (size_t i = 0; i < data->count; i++)
        largest = spl_greater(largest, spl_distance(on_curve + i * d, spl_site(data, i), d));
    *error = largest + request->rounding;
    return spl_check_result(context, error, 1, "The error");
}

spl_status spl_points_fit(spl_context *context, const double *points, size_t count,
                          size_t dimension, const spl_fit_options *options, spl_curve **result,
                          double *t, double *max_error)
{
    spl_mark mark = spl_enter(context);
    spl_fit_options chosen = options ? *options : (spl_fit_options){0};
    spl_fit_request request = {
        .options = &chosen,
        .data = {.count = count, .dimension = dimension, .closed = chosen.closed, .points = points},
    };
    const spl_curve *curve = fit_points(context, &request);
    /*
     * A closed fit's last point may repeat the first, and is then reported at the closing
     * parameter. `interpolate` reports it at the start. Both are the same point of the curve.
     */
    if (curve && t)
        spl_copy(request.data.t, count, t);
    if (curve && max_error && !measure_error(context, &request, curve, max_error))
        curve = NULL;
    return spl_leave_with_curve(context, mark, curve, result);
}
