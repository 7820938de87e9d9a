/*
 * The loop of basis tables, written once for every instruction set. The including file first
 * defines its lanes, as lanes.h does, and the steps of lanes_table.h.
 *
 * It is spl_local_values and the weights of table.c again, operation for operation, so it gives
 * their very bits. Each lane fetches the knots of its own span. So nothing is prepared for a span,
 * and parameters in no order cost no more than sorted ones.
 */
#include "evaluate/kernels.h"

/* What a copy of the loop takes to be constant. */
struct table_shape {
    bool has_knots, has_alpha, has_weights;
    size_t degree, order;
    size_t width; /* Of a row, which is more than degree + 1 if other spans have a higher degree. */
};

/* A row for each order. */
typedef lanes table_rows[SPL_TABLE_ORDER + 1][SPL_TABLE_DEGREE + 1];

/* spl_raise_values, or a level of spl_alpha_values. The span is [knots[0], knots[1]]. */
SPL_SPECIALISED void raise_lanes(struct table_shape shape, const lanes *knots, size_t degree,
                                 double rho, lanes t, const lanes *lower, lanes *result)
{
    lanes carried = splat(0);
    SPL_UNROLLED
    for (size_t i = 0; i < degree; i++) {
        lanes left = *(knots + i + 1 - degree), right = knots[i + 1], value = lower[i];
        lanes rising = t - left, falling = right - t, sum = right - left;
        if (shape.has_alpha) {
            rising = rho * ((t - knots[0]) + (knots[0] - left));
            falling = (knots[1] - t) + (right - knots[1]);
            sum = rising + falling;
        }
        result[i] = carried + value * (shape.has_alpha ? falling / sum : quotient(falling, sum));
        carried = value * (shape.has_alpha ? rising / sum : quotient(rising, sum));
    }
    result[degree] = carried;
}

/* Row r gets the values of level r's functions, by the Cox–de Boor recursion. */
SPL_SPECIALISED void levels_by_recursion(struct table_shape shape, const lanes *knots, double rho,
                                         lanes t, table_rows rows)
{
    size_t top = spl_min(shape.order, shape.degree);
    lanes *lower = rows[top];
    lower[0] = splat(1);
    SPL_UNROLLED
    for (size_t degree = 1; degree <= shape.degree; degree++) {
        lanes *row = rows[spl_min(shape.degree - degree, top)];
        raise_lanes(shape, knots, degree, rho, t, lower, row);
        lower = row;
    }
}

/* The same from a span's Bernstein coefficients, as by spl_bernstein_value. */
SPL_SPECIALISED void levels_by_bernstein(struct table_shape shape, const spl_local *local, lanes t,
                                         table_rows rows)
{
    size_t n = shape.degree + 1;
    double length = local->to - local->from;
    lanes u = (t - local->from) / length, v = (local->to - t) / length;
    for (size_t r = 0; r <= spl_min(shape.order, shape.degree); r++) {
        const double *matrix = local->bernstein + r * n * n;
        size_t count = n - r;
        lanes power = splat(1);
        double binomial = 1;
        SPL_UNROLLED
        for (size_t c = 0; c < count; c++)
            rows[r][c] = splat(matrix[c]);
        SPL_UNROLLED
        for (size_t i = 1; i < count; i++) {
            power *= u;
            binomial = binomial * (double)(count - i) / (double)i;
            SPL_UNROLLED
            for (size_t c = 0; c < count; c++)
                rows[r][c] = v * rows[r][c] + binomial * power * matrix[i * count + c];
        }
    }
}

/* Turns the values of level r's functions into the r-th derivatives of the span's own. */
SPL_SPECIALISED void undifference_lanes(struct table_shape shape, const lanes *knots,
                                        const spl_local *local, size_t r, lanes *row)
{
    SPL_UNROLLED
    for (size_t level = r; level > 0; level--) {
        size_t count = shape.degree + 1 - level;
        lanes carried = splat(0);
        SPL_UNROLLED
        for (size_t i = 0; i < count; i++) {
            lanes integral = shape.has_knots
                                 ? (knots[i + 1] - *(knots + i + 1 - count)) / (double)count
                                 : splat(local->integrals[level * (shape.degree + 1) + i]);
            lanes slope = row[i] / integral;
            row[i] = carried - slope;
            carried = slope;
        }
        row[count] = carried;
    }
}

/* Turns each N[i] into w[i]·N[i] / Σ w[j]·N[j], with its derivatives by Leibniz's rule. */
SPL_SPECIALISED void weigh_lanes(struct table_shape shape, const double *weights,
                                 const size_t *firsts, table_rows rows)
{
    lanes sums[SPL_TABLE_ORDER + 1];
    for (size_t r = 0; r <= shape.order; r++) {
        sums[r] = splat(0);
        SPL_UNROLLED
        for (size_t i = 0; i <= shape.degree; i++) {
            rows[r][i] *= gather(weights + i, firsts);
            sums[r] += rows[r][i];
        }
        double binomial = 1;
        for (size_t j = 1; j <= r; j++) {
            binomial = binomial * (double)(r - j + 1) / (double)j;
            for (size_t i = 0; i <= shape.degree; i++)
                rows[r][i] += -binomial * sums[j] * rows[r - j][i];
        }
        SPL_UNROLLED
        for (size_t i = 0; i <= shape.degree; i++)
            rows[r][i] /= sums[0];
    }
}

/* Writes the rows of the parameters from number j on, one for each lane. */
SPL_SPECIALISED void tabulate_lanes(struct table_shape shape, const spl_table_job *job, double rho,
                                    size_t j)
{
    const spl_space *space = job->space;
    lanes t = load(job->at + j), around[2 * SPL_TABLE_DEGREE];
    const lanes *knots = around + shape.degree - 1;
    table_rows rows;
    if (shape.has_knots) {
        gather_rows(space->knots + space->lead + 1, job->firsts + j, 2 * shape.degree, around);
        levels_by_recursion(shape, knots, rho, t, rows);
    } else {
        levels_by_bernstein(shape, job->local, t, rows);
    }
    SPL_UNROLLED
    for (size_t r = 0; r <= shape.order; r++) {
        if (r <= shape.degree)
            undifference_lanes(shape, knots, job->local, r, rows[r]);
        for (size_t i = r <= shape.degree ? shape.degree + 1 : 0; i < shape.width; i++)
            rows[r][i] = splat(0);
    }
    if (shape.has_weights)
        weigh_lanes(shape, space->weights, job->firsts + j, rows);
    SPL_UNROLLED
    for (size_t r = 0; r <= shape.order; r++) {
        /* Adding zero turns −0 into 0. */
        if (r > 0 || shape.has_weights)
            for (size_t i = 0; i <= shape.degree; i++)
                rows[r][i] += 0.0;
        store_rows(job->values + r * job->plane + j * shape.width, rows[r], shape.width);
    }
}

SPL_SPECIALISED size_t tabulate_shape(struct table_shape shape, const spl_table_job *job,
                                      size_t from, size_t to)
{
    const spl_table_job own = *job; /* The stores could otherwise change it. */
    spl_partition table = job->space->table;
    double rho = spl_rho(job->space), extent = table.breaks[table.count] - table.breaks[0];
    size_t j = from;
    for (; j + LANES <= to && suits_quotient(load(own.at + j), extent); j += LANES)
        tabulate_lanes(shape, &own, rho, j);
    return j - from;
}

SPL_SPECIALISED size_t tabulate_degree(size_t degree, size_t width, const spl_table_job *job,
                                       size_t from, size_t to)
{
    const spl_space *space = job->space;
    struct table_shape shape = {.has_knots = true, .degree = degree, .width = width};
    if (space->knots && spl_is_polynomial(space) && job->order == 0)
        return tabulate_shape(shape, job, from, to);
    shape.has_knots = space->knots != NULL;
    shape.has_alpha = space->alpha != 0;
    shape.has_weights = space->weights != NULL;
    if (job->order == 0)
        return tabulate_shape(shape, job, from, to);
    shape.order = job->order;
    return tabulate_shape(shape, job, from, to);
}

/* The kernel. It runs the copy of the loop that suits the job. */
static size_t tabulate(const spl_table_job *job, size_t from, size_t to)
{
    size_t width = job->space->degree + 1;
    if (job->degree == 3 && width == 4)
        return tabulate_degree(3, 4, job, from, to);
    if (job->degree == 2 && width == 3)
        return tabulate_degree(2, 3, job, from, to);
    if (job->degree == 1 && width == 2)
        return tabulate_degree(1, 2, job, from, to);
    return tabulate_degree(job->degree, width, job, from, to);
}
