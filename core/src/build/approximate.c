/*
 * Interpolates at the Greville abscissae, bounds each span's error, and halves those that fail. A
 * new knot changes the spline little beyond its neighbours, so most bounds carry over.
 */
#include "build/approximate.h"

#include <string.h>

#include "base/check.h"
#include "base/vector.h"
#include "build/collocate.h"
#include "build/deviation.h"

/* A span of the spline, followed by the Bézier points that its bound was proven for. */
struct cell {
    double from, error;
    size_t source; /* The target's span. */
    int continuity;
    bool failed;
    double points[];
};

struct loop {
    spl_target *target;
    double tolerance, allowance;
    spl_array *cells;
    size_t visited;
    spl_mark mark; /* Below what the visited span has on the stack. */
};

static struct cell *cell_at(const struct loop *loop, size_t i)
{
    return (struct cell *)((char *)loop->cells->items + i * loop->cells->item_size);
}

static double cell_end(const struct loop *loop, size_t i)
{
    const spl_partition *spans = &loop->target->spans;
    return i + 1 < loop->cells->count ? cell_at(loop, i + 1)->from : spans->breaks[spans->count];
}

static void start_visits(spl_context *context, struct loop *loop)
{
    loop->visited = SPL_NONE;
    loop->mark = spl_scratch_mark(context);
}

static bool visit(spl_context *context, struct loop *loop, size_t source)
{
    if (loop->visited == source)
        return true;
    spl_rewind(context, loop->mark);
    loop->visited = source;
    return loop->target->visit(context, loop->target, source);
}

static const spl_space *make_space(spl_context *context, const struct loop *loop)
{
    spl_mark mark = spl_scratch_mark(context);
    spl_partition plan;
    if (!spl_make_partition(context, loop->cells->count, &plan))
        return NULL;
    for (size_t s = 0; s < plan.count; s++) {
        plan.breaks[s] = cell_at(loop, s)->from;
        plan.spans[s] =
            (spl_span){0, loop->target->spans.spans->degree, cell_at(loop, s)->continuity};
    }
    plan.breaks[plan.count] = cell_end(loop, plan.count - 1);
    if (!spl_check_point_count(context, (double)spl_number_functions(&plan), "tolerance"))
        return NULL;
    return spl_rewind_keeping(context, mark,
                              loop->target->periodic
                                  ? spl_make_periodic_space(context, &plan)
                                  : spl_make_clamped_space(context, SPL_BSPLINE, &plan));
}

/* A periodic space has the abscissae of one period from some function on. */
static void find_abscissae(const spl_space *space, double *at)
{
    spl_partition domain = spl_domain_spans(space);
    size_t first = 0;
    while (spl_greville(space, first) < domain.breaks[0])
        first++;
    for (size_t i = 0; i < space->size; i++)
        at[i] = fmin(spl_greville(space, first + i), domain.breaks[domain.count]);
}

static const spl_curve *interpolate_target(spl_context *context, struct loop *loop)
{
    const spl_target *target = loop->target;
    const spl_space *space = make_space(context, loop);
    if (!space)
        return NULL;
    size_t d = target->dimension, size = space->size, singular;
    double *at = spl_doubles(context, size), *rows = spl_doubles(context, size * d);
    if (!at || !rows)
        return NULL;
    find_abscissae(space, at);
    start_visits(context, loop);
    for (size_t i = 0, source = 0; i < size; i++) {
        while (source + 1 < target->spans.count &&
               spl_is_past(at, size, i, target->spans.breaks[source + 1]))
            source++;
        if (!spl_charge(context, 50 * d) || !visit(context, loop, source))
            return NULL;
        target->value(target, at[i], rows + i * d);
    }
    if (!spl_collocate(context, space, at, (size_t[]){0, 0}, rows, d, &singular))
        return NULL;
    if (singular != SPL_NONE)
        return spl_unmet_tolerance(context, loop->tolerance, at[singular]);
    return spl_make_curve(context, space, d, rows);
}

/* How far a piece can be from the one that a cell's bound was proven for. */
static double drift(const struct cell *cell, const spl_piece *piece)
{
    size_t d = piece->dimension;
    double farthest = 0, point[SPL_MAX_DIMENSION];
    for (size_t i = 0; i <= piece->degree; i++) {
        spl_move(piece->origin, 1, piece->rows + i * (d + 1), d, point);
        farthest = fmax(farthest, spl_distance(point, cell->points + i * d, d));
    }
    return farthest;
}

/* How far a polynomial piece can move while its parameter changes by `lag`. */
static double travel(const spl_piece *piece, double lag)
{
    size_t width = piece->dimension + 1;
    double longest = 0;
    for (size_t i = 0; lag > 0 && i < piece->degree; i++)
        longest = fmax(longest,
                       spl_distance(piece->rows + i * width, piece->rows + (i + 1) * width, width));
    return (double)piece->degree * longest * (lag / (piece->to - piece->from));
}

static bool bound_span(spl_context *context, struct loop *loop, const spl_curve *spline,
                       size_t span, double *error)
{
    struct cell *cell = cell_at(loop, span);
    spl_mark mark = spl_scratch_mark(context);
    spl_piece own, wanted;
    size_t d = spline->dimension;
    double slack;
    if (isfinite(cell->error)) {
        if (!spl_make_piece(context, spline, span, &own))
            return false;
        *error = cell->error + drift(cell, &own);
        spl_rewind(context, mark);
        if (*error <= fmin(loop->tolerance, 1.01 * cell->error))
            return true;
    }
    if (!visit(context, loop, cell->source))
        return false;
    mark = spl_scratch_mark(context);
    if (!spl_make_piece(context, spline, span, &own) ||
        !loop->target->enclose(context, loop->target, own.from, own.to, &wanted, &slack) ||
        (slack <= loop->tolerance && !spl_bound_deviation(context, &own, &wanted, error)))
        return false;
    double own_error = slack <= loop->tolerance ? *error + slack + loop->allowance : INFINITY;
    double lost = travel(&own, loop->target->lag);
    if (own_error <= loop->tolerance && lost >= loop->tolerance)
        return spl_unmet_tolerance(context, loop->tolerance, own.from);
    *error = cell->error = own_error + lost;
    for (size_t i = 0; i <= own.degree; i++)
        spl_move(own.origin, 1, own.rows + i * (d + 1), d, cell->points + i * d);
    spl_rewind(context, mark);
    return true;
}

/* Works from the back, so that each cell moves once. */
static bool halve_failures(spl_context *context, struct loop *loop, size_t failures)
{
    size_t count = loop->cells->count, degree = loop->target->spans.spans->degree;
    double to = cell_end(loop, count - 1);
    if (!spl_check_point_count(context, (double)(count + failures), "tolerance") ||
        !spl_append(context, loop->cells, failures))
        return false;
    for (size_t i = count; failures > 0;) {
        struct cell *cell = cell_at(loop, --i);
        double from = cell->from, middle = from + (to - from) / 2;
        if (cell->failed) {
            if (to - from <= 4 * (double)(degree + 1) * DBL_EPSILON * fabs(middle) ||
                to - from < DBL_MIN)
                return spl_unmet_tolerance(context, loop->tolerance, middle);
            cell->error = INFINITY;
            *cell_at(loop, i + failures--) =
                (struct cell){middle, INFINITY, cell->source, (int)degree - 1, false};
        }
        memmove(cell_at(loop, i + failures), cell, loop->cells->item_size);
        to = from;
    }
    return true;
}

static bool start_loop(spl_context *context, struct loop *loop)
{
    const spl_partition *spans = &loop->target->spans;
    size_t numbers = (spans->spans->degree + 1) * loop->target->dimension;
    if (loop->tolerance < 2 * loop->allowance)
        return spl_unmet_tolerance(context, loop->tolerance, spans->breaks[0]);
    loop->cells = spl_make_array(context, sizeof(struct cell) + numbers * sizeof(double));
    if (!loop->cells || !spl_append(context, loop->cells, spans->count))
        return false;
    for (size_t s = 0; s < spans->count; s++)
        *cell_at(loop, s) =
            (struct cell){spans->breaks[s], INFINITY, s, spans->spans[s].continuity, false};
    return true;
}

const spl_curve *spl_approximate(spl_context *context, spl_target *target, double tolerance,
                                 double *error)
{
    spl_mark start = spl_scratch_mark(context);
    struct loop loop = {.target = target,
                        .tolerance = tolerance,
                        .allowance = spl_rounding_allowance(target->scale)};
    if (!start_loop(context, &loop))
        return NULL;
    for (spl_mark mark = spl_scratch_mark(context);; spl_rewind(context, mark)) {
        const spl_curve *spline =
            spl_rewind_keeping(context, mark, interpolate_target(context, &loop));
        size_t failures = 0;
        *error = 0;
        start_visits(context, &loop);
        for (size_t s = 0; s < loop.cells->count; s++) {
            double own;
            if (!spline || !bound_span(context, &loop, spline, s, &own))
                return NULL;
            failures += cell_at(&loop, s)->failed = !(own <= tolerance);
            *error = fmax(*error, own);
        }
        if (failures == 0)
            return spl_rewind_keeping(context, start, spline);
        if (!halve_failures(context, &loop, failures))
            return NULL;
    }
}
