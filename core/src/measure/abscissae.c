/* Where to collocate and where to integrate in a space: Greville abscissae and Gauss nodes. */
#include "measure/abscissae.h"

#include <splined/measure.h>

#include "base/check.h"
#include "base/quadrature.h"
#include "base/vector.h"
#include "space/local.h"

/* Greville abscissae */

bool spl_has_greville(const spl_space *space)
{
    for (size_t s = 0; s < space->table.count; s++)
        if (space->table.spans[s].degree == 0)
            return false;
    return spl_is_polynomial(space);
}

/* A B-spline's abscissa is the mean of its inner knots. Equal knots give exactly their value. */
static double mean_of(const double *knots, size_t count)
{
    if (knots[0] == knots[count - 1])
        return knots[0];
    double offset = 0;
    for (size_t i = 1; i < count; i++)
        offset += (knots[i] - knots[0]) / (double)count;
    return knots[0] + offset;
}

/*
 * The abscissae of the functions that are alive on a span of any space. The derivative of t is 1,
 * so neighbours differ by the integral of a function on the next level (see space/local.h). The
 * value of t at the span's start then fixes them all.
 */
static const double *abscissae_on_span(spl_context *context, const spl_space *space, size_t span)
{
    const spl_partition *table = &space->table;
    size_t n = table->spans[span].degree + 1;
    double *abscissae = spl_doubles(context, n);
    double *values = spl_doubles(context, 2 * n);
    spl_local local;
    if (!abscissae || !values || !spl_localize(context, space, span, 1, &local))
        return NULL;
    abscissae[0] = 0;
    for (size_t i = 1; i < n; i++)
        abscissae[i] = abscissae[i - 1] + local.integrals[n + i - 1];
    spl_local_values(&local, table->breaks[span], values);
    double at_start = spl_dot(values, abscissae, n);
    for (size_t i = 0; i < n; i++)
        abscissae[i] = table->breaks[span] + (abscissae[i] - at_start);
    if (span + 1 == table->count || table->spans[span + 1].continuity <= 0)
        abscissae[n - 1] = table->breaks[span + 1];
    return abscissae;
}

static bool find_span_by_span(spl_context *context, const spl_space *space, double *abscissae)
{
    spl_mark mark = spl_scratch_mark(context);
    size_t next = space->lead; /* The first clamped function that has no abscissa yet. */
    size_t end = space->lead + space->size;
    for (size_t s = 0; s < space->table.count && next < end; s++) {
        const spl_span *span = &space->table.spans[s];
        size_t after_live = spl_min(span->first + span->degree + 1, end);
        if (after_live <= next)
            continue;
        const double *live = abscissae_on_span(context, space, s);
        if (!live)
            return false;
        spl_copy(live + (next - span->first), after_live - next, abscissae + (next - space->lead));
        next = after_live;
        spl_rewind(context, mark);
    }
    return true;
}

bool spl_find_greville(spl_context *context, const spl_space *space, double *abscissae)
{
    if (!space->knots)
        return find_span_by_span(context, space, abscissae);
    for (size_t i = 0; i < space->size; i++) {
        abscissae[i] = mean_of(space->knots + space->lead + i + 1, space->degree);
        if (!spl_charge(context, 2 * space->degree))
            return false;
    }
    return true;
}

/* Gauss nodes */

struct quadrature_object {
    spl_quadrature rule;
    double numbers[]; /* The nodes, and then the weights. */
};

static bool check_node_count(spl_context *context, const spl_space *space, size_t per_span)
{
    if (!spl_check_has_domain(context, space, "A quadrature rule", "quadrature") ||
        !spl_check_number_count(context, 2 * (double)per_span * (double)space->span_count,
                                "quadrature"))
        return false;
    return (per_span >= 1 && per_span <= SPL_MAX_GAUSS_NODES) ||
           spl_invalid(context, "out-of-range", "quadrature", SPL_NONE,
                       "A span cannot have %zu nodes. Give from 1 to %d, and insert knots for a "
                       "finer rule.",
                       per_span, SPL_MAX_GAUSS_NODES);
}

static const spl_quadrature *quadrature(spl_context *context, const spl_space *space,
                                        size_t per_span)
{
    if (!check_node_count(context, space, per_span))
        return NULL;
    spl_partition domain = spl_domain_spans(space);
    size_t count = domain.count * per_span;
    spl_rule rule;
    struct quadrature_object *object =
        spl_make_object(context, sizeof *object + 2 * count * sizeof(double), NULL);
    if (!object || !spl_make_gauss_rule(context, per_span, &rule))
        return NULL;
    double *nodes = object->numbers;
    double *weights = nodes + count;
    object->rule = (spl_quadrature){.count = count, .nodes = nodes, .weights = weights};
    for (size_t s = 0; s < domain.count; s++) {
        double from = domain.breaks[s], to = domain.breaks[s + 1];
        for (size_t j = 0; j < per_span; j++)
            nodes[s * per_span + j] = spl_between(from, to, rule.nodes[j]);
        spl_scale(to - from, rule.weights, per_span, weights + s * per_span);
        if (!spl_charge(context, 4 * per_span))
            return NULL;
    }
    return &object->rule;
}

spl_status spl_space_quadrature(spl_context *context, const spl_space *space, size_t per_span,
                                spl_quadrature **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, quadrature(context, space, per_span));
    return spl_status_of(context);
}

void spl_quadrature_destroy(spl_quadrature *quadrature)
{
    spl_release(quadrature);
}
