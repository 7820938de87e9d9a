/*
 * The three things that the search does with a candidate: solve for its control points, measure its
 * errors, and correct its parameters. This file deals with the sites, and between_sites.c with the
 * chords between them.
 */
#include "fit/candidate.h"

#include "base/check.h"
#include "base/search.h"
#include "base/vector.h"
#include "curve/cubic.h"
#include "evaluate/sample.h"
#include "fit/between_sites.h"

/* Sites are sampled this many at a time, to stay in the cache. */
enum { BATCH = 2048 };

/* Correction leaves each step between two parameters at least this share of its first size. */
static const double LEAST_STEP = 0.1;

/* The problem's points, at the candidate's parameters. */
static spl_sites sites_of(const spl_fit_problem *problem, const spl_fit_candidate *candidate)
{
    spl_sites sites = problem->layout.sites;
    sites.t = candidate->t;
    return sites;
}

/* With fewer sites than this on a span, preparing it for the sampling kernel does not pay. */
enum { DENSE_SITES = 64 };

SPL_SPECIALISED void sample_cubic(const spl_curve *curve, const double *t, size_t count, size_t d,
                                  double *points, double *velocities)
{
    const double *breaks = curve->breaks;
    size_t last = curve->span_count - 1, span = spl_find_span(breaks, curve->span_count, t[0]);
    for (size_t i = 0; i < count;) {
        while (span < last && t[i] >= breaks[span + 1])
            span++;
        spl_cubic_span cubic;
        const double *origin = spl_cubic_points(curve, span, d, &cubic);
        spl_cubic_powers(&cubic, d);
        double from = breaks[span], length = breaks[span + 1] - from;
        double inverse_length = 1 / length;
        double end = span < last ? breaks[span + 1] : INFINITY;
        do {
            double u = (t[i] - from) / length;
            for (size_t c = 0; c < d; c++) {
                double value, slope;
                spl_cubic_at(&cubic, c, u, &value, &slope);
                points[i * d + c] = origin[c] + value;
                if (velocities)
                    velocities[i * d + c] = slope * inverse_length;
            }
        } while (++i < count && t[i] < end);
    }
}

/* As spl_sample with at most one derivative, for parameters of sites, which never fall. */
static bool sample_sites(spl_context *context, const spl_curve *curve, const double *t,
                         size_t count, size_t derivatives, double *samples)
{
    size_t d = curve->dimension;
    bool is_sparse = count < DENSE_SITES * curve->span_count;
    if (!is_sparse || !spl_is_plain_cubic(curve))
        return spl_sample(context, curve, t, count,
                          &(spl_sample_options){.derivatives = derivatives}, samples);
    double *velocities = derivatives > 0 ? samples + count * d : NULL;
    if (d == 2)
        sample_cubic(curve, t, count, 2, samples, velocities);
    else
        sample_cubic(curve, t, count, 3, samples, velocities);
    return spl_charge(context, 5 * count) &&
           (!velocities || spl_check_result(context, velocities, count * d, "A derivative"));
}

/* Solving */

static spl_least_squares least_squares_for(const spl_fit_problem *problem, const spl_space *space,
                                           const spl_fit_candidate *candidate)
{
    return (spl_least_squares){.space = space,
                               .sites = sites_of(problem, candidate),
                               .pinned = problem->pinned,
                               .damping = problem->damping};
}

static double *first_guess(spl_context *context, const spl_least_squares *equations,
                           const spl_curve *previous)
{
    if (!previous)
        return spl_controls_on_polyline(context, equations->space, &equations->sites);
    return spl_scratch_copy(context, previous->points, equations->space->size,
                            previous->dimension * sizeof(double));
}

/* Gives the candidate its new curve, and frees all else that was made since `mark`. */
static bool set_curve(spl_context *context, spl_mark mark, const spl_least_squares *equations,
                      const double *controls, spl_fit_candidate *candidate)
{
    const spl_curve *curve =
        spl_make_curve(context, equations->space, equations->sites.dimension, controls);
    candidate->curve = spl_rewind_keeping(context, mark, curve);
    candidate->corrected = false;
    return candidate->curve != NULL;
}

bool spl_solve_candidate(spl_context *context, const spl_fit_problem *problem,
                         const spl_space *space, spl_fit_candidate *candidate)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_least_squares equations = least_squares_for(problem, space, candidate);
    double *controls = first_guess(context, &equations, candidate->curve);
    return controls && spl_add_guides(context, &problem->corridor, &equations) &&
           spl_solve_least_squares(context, &equations, controls) &&
           set_curve(context, mark, &equations, controls, candidate);
}

bool spl_interpolate_candidate(spl_context *context, const spl_fit_problem *problem,
                               const spl_space *space, spl_fit_candidate *candidate)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_least_squares equations = least_squares_for(problem, space, candidate);
    double *controls = first_guess(context, &equations, candidate->curve);
    if (!controls || !spl_solve_least_squares(context, &equations, controls))
        return false;
    /* A second solve takes out most of what damping and rounding left in the first. */
    return spl_solve_least_squares(context, &equations, controls) &&
           set_curve(context, mark, &equations, controls, candidate);
}

/* Measuring. The error ratios are held as squares until the end, to save a root for each site. */

/* The square of scale·|p − q|. Scaling comes first, so that the square stays in range. */
static inline double scaled_square(double scale, const double *p, const double *q, size_t d)
{
    double sum = 0;
    for (size_t c = 0; c < d; c++) {
        double difference = scale * (p[c] - q[c]);
        sum += difference * difference;
    }
    return sum;
}

/* Raises each span's entry in `squared_ratios` to the squared error ratios of the sites on it. */
static bool measure_residuals(spl_context *context, const spl_fit_problem *problem,
                              const spl_curve *curve, const spl_sites *sites,
                              double *squared_ratios)
{
    size_t d = sites->dimension;
    double *on_curve = spl_doubles(context, BATCH * d);
    if (!on_curve)
        return false;
    double usual_scale = 1 / problem->tolerance;
    size_t span = 0;
    for (size_t first = 0; first < sites->count; first += BATCH) {
        size_t count = spl_min(BATCH, sites->count - first);
        if (!sample_sites(context, curve, sites->t + first, count, 0, on_curve) ||
            !spl_charge(context, 2 * count * d))
            return false;
        for (size_t i = first; i < first + count; i++) {
            /* A site that stands for several points has spent its radius of the tolerance. */
            double scale =
                problem->radii ? 1 / (problem->tolerance - problem->radii[i]) : usual_scale;
            const double *point = on_curve + (i - first) * d, *site = sites->points + i * d;
            double square = d == 2 ? scaled_square(scale, point, site, 2)
                                   : scaled_square(scale, point, site, d);
            while (span + 1 < curve->span_count && sites->t[i] >= curve->breaks[span + 1])
                span++;
            squared_ratios[span] = spl_greater(squared_ratios[span], square);
        }
    }
    return true;
}

bool spl_measure_candidate(spl_context *context, const spl_fit_problem *problem,
                           spl_fit_candidate *candidate)
{
    const spl_curve *curve = candidate->curve;
    spl_sites sites = sites_of(problem, candidate);
    double *ratios = spl_scratch_zeros(context, curve->span_count, sizeof *ratios);
    if (!ratios)
        return false;
    spl_mark mark = spl_scratch_mark(context);
    if (!measure_residuals(context, problem, curve, &sites, ratios))
        return false;
    bool sites_pass = spl_largest(ratios, curve->span_count) <= 1;
    if (sites_pass && !spl_measure_between_sites(context, &problem->corridor, problem->tolerance,
                                                 curve, &sites, ratios))
        return false;
    for (size_t s = 0; s < curve->span_count; s++)
        ratios[s] = sqrt(spl_lesser(ratios[s], DBL_MAX));
    candidate->error_ratios = ratios;
    candidate->worst_ratio = spl_largest(ratios, curve->span_count);
    spl_rewind(context, mark);
    return true;
}

/* Parameter correction */

/*
 * The change of parameter that takes a point of the curve, along its tangent, nearest to `target`.
 * The source is J. Hoschek, "Intrinsic parametrization for approximation", Computer Aided Geometric
 * Design 5 (1988).
 */
SPL_SPECIALISED double correction_step(const double *target, const double *on_curve,
                                       const double *velocity, size_t d)
{
    double along = 0;
    double speed_square = DBL_EPSILON; /* The curve may stand still. */
    for (size_t c = 0; c < d; c++) {
        along += (target[c] - on_curve[c]) * velocity[c];
        speed_square += velocity[c] * velocity[c];
    }
    return along / speed_square;
}

/* Moves `count` parameters by that step times `stride`. `samples` are those of sample_sites. */
SPL_SPECIALISED void step_parameters(const double *targets, const double *samples, size_t count,
                                     size_t d, double stride, const double *t,
                                     double *restrict result)
{
    const double *velocities = samples + count * d;
    for (size_t i = 0; i < count; i++)
        result[i] = t[i] + stride * correction_step(targets + i * d, samples + i * d,
                                                    velocities + i * d, d);
}

/*
 * Sets the inner parameters t[1] to t[last - 1] of a run to rising values near the `wanted` ones.
 *
 * The running maximum from the left never falls, and nor does the running minimum from the right,
 * so their mean is in order and favours neither side. LEAST_STEP of the `original` parameters is
 * taken off before and added back after, which keeps neighbours apart.
 */
static void set_in_order(const double *original, const double *wanted, size_t last, double *t)
{
    double lowest = t[0] - LEAST_STEP * original[0];
    double highest = t[last] - LEAST_STEP * original[last];
    double running_max = lowest;
    for (size_t i = 1; i < last; i++) {
        running_max = spl_greater(wanted[i] - LEAST_STEP * original[i], running_max);
        t[i] = spl_lesser(running_max, highest);
    }
    double running_min = highest, start = t[0], next = t[last];
    for (size_t i = last - 1; i > 0; i--) {
        running_min = spl_lesser(wanted[i] - LEAST_STEP * original[i], running_min);
        double mean = t[i] / 2 + spl_greater(running_min, lowest) / 2 + LEAST_STEP * original[i];
        /* Rounding must not undo the order. */
        next = spl_greater(spl_lesser(mean, next), start);
        t[i] = next;
    }
}

bool spl_correct_parameters(spl_context *context, const spl_fit_problem *problem, double stride,
                            spl_fit_candidate *candidate)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_knot_layout *layout = &problem->layout;
    const spl_sites *sites = &layout->sites;
    size_t d = sites->dimension;
    double *wanted = spl_doubles(context, sites->count);
    double *samples = spl_doubles(context, 2 * BATCH * d);
    if (!wanted || !samples)
        return false;
    for (size_t first = 0; first < sites->count; first += BATCH) {
        size_t count = spl_min(BATCH, sites->count - first);
        const double *t = candidate->t + first;
        if (!spl_charge(context, 4 * count * d) ||
            !sample_sites(context, candidate->curve, t, count, 1, samples))
            return false;
        const double *targets = spl_site(sites, first);
        if (d == 2)
            step_parameters(targets, samples, count, 2, stride, t, wanted + first);
        else
            step_parameters(targets, samples, count, d, stride, t, wanted + first);
    }
    for (size_t run = 0; run < layout->run_count; run++) {
        size_t first = layout->run_starts[run];
        set_in_order(sites->t + first, wanted + first, spl_run_chord_count(layout, run),
                     candidate->t + first);
    }
    candidate->corrected = true;
    spl_rewind(context, mark);
    return true;
}
