/*
 * Linear least squares for a B-spline, by the normal equations.
 *
 * Let B hold the value of each basis function at each point's parameter, W the points' weights, and
 * r their residuals from the present curve. The best change x of the control points solves
 *
 *     (BᵀWB + damping·I) x = BᵀWr.
 *
 * Only degree + 1 functions are alive on a span, so the matrix is banded (cyclically, if the space
 * is periodic), and is summed span by span. Pinned ends are constraints, and each has a Lagrange
 * multiplier: see meet_pins.
 */
#include "fit/least_squares.h"

#include "base/banded.h"
#include "base/search.h"
#include "base/vector.h"
#include "space/collocate.h"
#include "space/local.h"

/* With the diagonal scaled to 1, a smaller pivot is a zero that rounding has disturbed. */
static const double LEAST_PIVOT = 1e-13;

/* Pin 0 is at the first site, and pin 1 at the last. */
enum { PINS = 2 };

/* The most points that are added to the equations between two charges. */
enum { LARGEST_BATCH = 1024 };

struct equations {
    const spl_space *space;
    const double *controls;
    size_t dimension;
    spl_banded matrix;
    /*
     * The right-hand sides, which solving turns into the unknowns. Each function has a row of
     * `width`: its row of BᵀWr and then, if the ends are pinned, its value at each pin.
     */
    double *sides;
    size_t width;
    double *work; /* Room for work_size numbers. */
};

/* Some consecutive sites or guides. */
struct points {
    size_t count;
    const double *points, *t;
    const double *weights; /* NULL if all are 1. */
};

/* The sites and the guides that lie on one span, or some of them. */
struct batch {
    size_t span;
    struct points kinds[2];
};

/* Building the equations */

/* A periodic space's functions come again after the last one. This seldom has to divide. */
static size_t wrap_index(size_t i, size_t size)
{
    return i < size ? i : i % size;
}

/* The place of the diagonal among the 2·degree + 1 entries of a row of the matrix. */
static size_t diagonal_place(const spl_space *space, size_t row)
{
    return space->periodic ? space->degree : spl_min(row, space->degree);
}

/* Enough for the five arrays of add_batch_for. */
static size_t work_size(size_t degree, size_t d)
{
    return (degree + 1) * (2 * degree + 2 + 2 * d) + d;
}

/* The reciprocals of the knot differences that evaluate_basis needs, in its order. */
SPL_SPECIALISED void invert_knot_differences(const double *knots, size_t degree,
                                             double *reciprocals)
{
    for (size_t level = 1; level <= degree; level++) {
        const double *left_knots = knots + 1 - level;
        for (size_t i = 0; i < level; i++)
            *reciprocals++ = 1 / (knots[i + 1] - left_knots[i]);
    }
}

/*
 * The degree + 1 basis values at t on the span [knots[0], knots[1]], by the Cox–de Boor recursion.
 * spl_raise_values does the same with two divisions for each value. This is the innermost loop of a
 * fit, so here the divisions are done once for all the points on a span.
 */
SPL_SPECIALISED void evaluate_basis(const double *knots, const double *reciprocals, size_t degree,
                                    double t, double *values)
{
    values[0] = 1;
    SPL_UNROLLED
    for (size_t level = 1; level <= degree; level++) {
        const double *left_knots = knots + 1 - level;
        double carried = -0.0; /* Unlike 0, adding this takes no instruction. */
        SPL_UNROLLED
        for (size_t i = 0; i < level; i++) {
            double share = values[i] * *reciprocals++;
            values[i] = carried + share * (knots[i + 1] - t);
            carried = share * (t - left_knots[i]);
        }
        values[level] = carried;
    }
}

/* Adds one point to a span's block of BᵀWB (`gram`, its lower triangle) and of BᵀWr (`moments`). */
SPL_SPECIALISED void add_point(const double *values, const double *controls, const double *point,
                               double weight, size_t order, size_t d, double *gram, double *moments)
{
    SPL_UNROLLED
    for (size_t c = 0; c < d; c++) {
        double residual = point[c];
        SPL_UNROLLED
        for (size_t i = 0; i < order; i++)
            residual -= values[i] * controls[i * d + c];
        SPL_UNROLLED
        for (size_t i = 0; i < order; i++)
            moments[i * d + c] += weight * residual * values[i];
    }
    SPL_UNROLLED
    for (size_t i = 0; i < order; i++) {
        SPL_UNROLLED
        for (size_t j = 0; j <= i; j++)
            gram[i * order + j] += weight * values[i] * values[j];
    }
}

/* Adds a span's blocks to the equations of its functions, which start with number `first`. */
SPL_SPECIALISED void add_block(struct equations *equations, size_t first, size_t degree, size_t d,
                               const double *gram, const double *moments)
{
    const spl_space *space = equations->space;
    size_t order = degree + 1;
    for (size_t i = 0; i < order; i++) {
        size_t row = wrap_index(first + i, space->size);
        double *side = equations->sides + row * equations->width;
        spl_move(side, 1, moments + i * d, d, side);
        double *entries = equations->matrix.entries + row * (2 * degree + 1);
        double *block_row = entries + diagonal_place(space, row) - i;
        for (size_t j = 0; j < order; j++)
            block_row[j] += gram[spl_max(i, j) * order + spl_min(i, j)];
    }
}

/* Sums a batch in small dense blocks, and then adds those to the equations. */
SPL_SPECIALISED void add_batch_for(struct equations *equations, const struct batch *batch,
                                   size_t degree, size_t d, double *work)
{
    const spl_space *space = equations->space;
    const double *knots = spl_knots_around(space, batch->span);
    size_t first = space->table.spans[batch->span].first - space->lead;
    size_t order = degree + 1;
    double *gram = work;
    double *moments = gram + order * order;
    double *controls = moments + order * d;
    double *values = controls + order * d;
    double *reciprocals = values + order;

    SPL_UNROLLED
    for (size_t i = 0; i < order; i++) {
        spl_fill(0, i + 1, gram + i * order);
        spl_fill(0, d, moments + i * d);
        spl_copy(equations->controls + wrap_index(first + i, space->size) * d, d, controls + i * d);
    }
    invert_knot_differences(knots, degree, reciprocals);
    for (const struct points *kind = batch->kinds; kind < batch->kinds + 2; kind++) {
        for (size_t p = 0; p < kind->count; p++) {
            evaluate_basis(knots, reciprocals, degree, kind->t[p], values);
            const double *point = kind->points + p * d;
            /* A constant weight of 1 saves its products. */
            if (kind->weights)
                add_point(values, controls, point, kind->weights[p], order, d, gram, moments);
            else
                add_point(values, controls, point, 1, order, d, gram, moments);
        }
    }
    add_block(equations, first, degree, d, gram, moments);
}

/* Cubics in 2-D and 3-D get copies of their own, whose sums stay in registers. */
static void add_batch(struct equations *equations, const struct batch *batch)
{
    enum { CUBIC_WORK_SIZE = 64 }; /* At least work_size(3, 3). */
    double work[CUBIC_WORK_SIZE];
    size_t degree = equations->space->degree;
    size_t d = equations->dimension;
    if (degree == 3 && d == 2)
        add_batch_for(equations, batch, 3, 2, work);
    else if (degree == 3 && d == 3)
        add_batch_for(equations, batch, 3, 3, work);
    else
        add_batch_for(equations, batch, degree, d, equations->work);
}

/* The sites from number `*next` on that lie before `end`, up to a batch. It advances `*next`. */
static inline struct points take_sites(const spl_sites *sites, const double *weights, double end,
                                       size_t *next)
{
    size_t first = *next, last = first, limit = spl_min(sites->count, first + LARGEST_BATCH);
    while (last < limit && sites->t[last] < end)
        last++;
    *next = last;
    if (last == first)
        return (struct points){0};
    return (struct points){.count = last - first,
                           .points = spl_site(sites, first),
                           .t = sites->t + first,
                           .weights = weights ? weights + first : NULL};
}

static bool add_sites(spl_context *context, struct equations *equations,
                      const spl_least_squares *problem)
{
    const spl_space *space = equations->space;
    size_t order = space->degree + 1, end_span = space->first_span + space->span_count;
    size_t site = 0, guide = 0;
    for (size_t span = space->first_span; span < end_span;) {
        double end = span + 1 < end_span ? space->table.breaks[span + 1] : INFINITY;
        struct batch batch = {
            .span = span,
            .kinds = {take_sites(&problem->sites, problem->weights, end, &site),
                      take_sites(&problem->guides, problem->guide_weights, end, &guide)}};
        size_t count = batch.kinds[0].count + batch.kinds[1].count;
        if (!spl_charge(context, (count + 2) * order * (order + equations->dimension)))
            return false;
        if (count > 0)
            add_batch(equations, &batch);
        if (count < LARGEST_BATCH)
            span++;
    }
    return true;
}

/* Adds the damping, says where each row's band starts, and scales the diagonal to 1. */
static void finish_equations(struct equations *equations, double damping)
{
    const spl_space *space = equations->space;
    size_t degree = space->degree;
    size_t band = 2 * degree + 1;
    for (size_t row = 0; row < space->size; row++) {
        double *entries = equations->matrix.entries + row * band;
        double *side = equations->sides + row * equations->width;
        size_t diagonal = diagonal_place(space, row);
        /* A cyclic band can start before column 0. Whole turns are added to keep that positive. */
        equations->matrix.first[row] =
            row >= diagonal ? row - diagonal : row + degree * space->size - diagonal;
        entries[diagonal] += damping;
        double scale = entries[diagonal] > 0 ? 1 / entries[diagonal] : 0;
        spl_scale(scale, entries, band, entries);
        spl_scale(scale, side, equations->width, side);
    }
    equations->matrix.least_pivot = damping > 0 ? 0 : LEAST_PIVOT;
}

/* Pinned ends */

static size_t site_of_pin(const spl_sites *sites, size_t pin)
{
    return pin == 0 ? 0 : sites->count - 1;
}

/* Writes the values of the functions that are alive at a pin, and gives the number of the first. */
static size_t basis_at_pin(const spl_space *space, const spl_sites *sites, size_t pin,
                           double *values)
{
    double t = sites->t[site_of_pin(sites, pin)];
    spl_partition domain = spl_domain_spans(space);
    size_t span = space->first_span + spl_find_span(domain.breaks, domain.count, t);
    values[0] = 1;
    for (size_t degree = 1; degree <= space->degree; degree++)
        spl_raise_values(spl_knots_around(space, span), degree, t, values, values);
    return space->table.spans[span].first - space->lead;
}

/* A function's entries for the two pins, in the right-hand sides. */
static double *pin_columns(const struct equations *equations, size_t function)
{
    return equations->sides + function * equations->width + equations->dimension;
}

static void add_pins(struct equations *equations, const spl_sites *sites)
{
    double *values = equations->work;
    for (size_t pin = 0; pin < PINS; pin++) {
        size_t first = basis_at_pin(equations->space, sites, pin, values);
        for (size_t i = 0; i <= equations->space->degree; i++)
            pin_columns(equations, first + i)[pin] = values[i];
    }
}

/* The state of one pin, after the equations have been solved without constraints. */
struct pin {
    double residual[SPL_MAX_DIMENSION];
    double response[PINS]; /* How far the curve moves here for a unit of each pin's multiplier. */
    size_t sole_control;   /* The control point that the curve passes through here, or SPL_NONE. */
};

static struct pin measure_pin(const struct equations *equations, const spl_sites *sites, size_t pin,
                              const double *controls)
{
    size_t d = equations->dimension;
    double *values = equations->work;
    size_t first = basis_at_pin(equations->space, sites, pin, values);
    struct pin result = {.sole_control = SPL_NONE};
    spl_copy(spl_site(sites, site_of_pin(sites, pin)), d, result.residual);
    for (size_t i = 0; i <= equations->space->degree; i++) {
        spl_move(result.residual, -values[i], controls + (first + i) * d, d, result.residual);
        spl_move(result.response, values[i], pin_columns(equations, first + i), PINS,
                 result.response);
        if (values[i] == 1)
            result.sole_control = first + i;
    }
    return result;
}

/*
 * Once solved, a pin's column is the change of the control points that moves the curve at that pin
 * at the least cost in squares. This adds the multiples of the two columns that take both pins'
 * residuals to zero. Those are the Lagrange multipliers, and come from Cramer's rule.
 */
static void meet_pins(const struct equations *equations, const spl_sites *sites, double *controls)
{
    size_t d = equations->dimension;
    struct pin pins[PINS] = {measure_pin(equations, sites, 0, controls),
                             measure_pin(equations, sites, 1, controls)};
    double determinant =
        pins[0].response[0] * pins[1].response[1] - pins[0].response[1] * pins[1].response[0];
    for (size_t pin = 0; pin < PINS; pin++) {
        size_t other = 1 - pin;
        double multiplier[SPL_MAX_DIMENSION];
        spl_combine(pins[other].response[other] / determinant, pins[pin].residual,
                    -pins[pin].response[other] / determinant, pins[other].residual, d, multiplier);
        for (size_t i = 0; i < equations->space->size; i++)
            spl_move(controls + i * d, pin_columns(equations, i)[pin], multiplier, d,
                     controls + i * d);
    }
    /* A clamped end is set to its site, so that no rounding is left there. */
    for (size_t pin = 0; pin < PINS; pin++)
        if (pins[pin].sole_control != SPL_NONE)
            spl_copy(spl_site(sites, site_of_pin(sites, pin)), d,
                     controls + pins[pin].sole_control * d);
}

/* Solving */

bool spl_solve_least_squares(spl_context *context, spl_least_squares *problem, double *controls)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_space *space = problem->space;
    size_t d = problem->sites.dimension;
    size_t width = problem->pinned ? d + PINS : d;
    struct equations equations = {
        .space = space, .controls = controls, .dimension = d, .width = width};
    equations.sides = spl_scratch_zeros(context, space->size, width * sizeof(double));
    equations.work = spl_doubles(context, work_size(space->degree, d));
    if (!equations.sides || !equations.work ||
        !spl_make_banded(context, space->size, 2 * space->degree + 1, space->periodic,
                         &equations.matrix))
        return false;

    if (!add_sites(context, &equations, problem))
        return false;
    if (problem->pinned)
        add_pins(&equations, &problem->sites);
    finish_equations(&equations, problem->damping);
    if (!spl_solve_banded(context, &equations.matrix, equations.sides, width))
        return false;

    problem->undetermined = equations.matrix.singular;
    if (problem->undetermined == SPL_NONE) {
        for (size_t i = 0; i < space->size; i++)
            spl_move(controls + i * d, 1, equations.sides + i * width, d, controls + i * d);
        if (problem->pinned)
            meet_pins(&equations, &problem->sites, controls);
    }
    spl_rewind(context, mark);
    return true;
}

/* The chord that holds the parameter `at`. As a rule it lies a few chords after `hint`. */
static size_t find_chord(const spl_sites *sites, double at, size_t hint)
{
    enum { NEAR = 8 };
    const double *t = sites->t;
    size_t chords = spl_chord_count(sites);
    if (hint + NEAR < chords && t[hint] <= at && at < t[hint + NEAR])
        return hint + spl_count_up_to(t + hint + 1, NEAR - 1, at);
    return spl_find_span(t, chords, at);
}

double *spl_controls_on_polyline(spl_context *context, const spl_space *space,
                                 const spl_sites *sites)
{
    size_t d = sites->dimension;
    const double *t = sites->t;
    double *controls = spl_doubles(context, space->size * d);
    if (!controls)
        return NULL;
    size_t chord = 0;
    for (size_t i = 0; i < space->size; i++) {
        if (!spl_charge(context, 30 + space->degree))
            return NULL;
        double at = spl_greville(space, i);
        if (sites->closed && at < t[0])
            at += t[sites->count] - t[0];
        chord = find_chord(sites, at, chord);
        double u = spl_share_between(t[chord], t[chord + 1], at);
        spl_blend(1 - u, spl_site(sites, chord), u, spl_site(sites, chord + 1), d,
                  controls + i * d);
    }
    return controls;
}
