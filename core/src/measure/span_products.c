/*
 * Products of functions on one span, by Gauss's rule. For polynomials one rule is exact.
 *
 * Rational functions may have poles just beyond the span, and then change within a layer so thin
 * that an adaptive rule would never see it. So the span is first halved until the denominator's
 * Bernstein coefficients are within a factor of 4. If its degree is m, it then has no root in the
 * ellipse |u| + |1 − u| < (5/3)^(1/m). On that ellipse the error of Gauss's rule falls by about
 * exp(2/√m) with each node, which says in advance how many nodes are enough.
 *
 * A node is given by its share of the span from each end. Parameters far from zero would be too
 * coarse, and so would 1 − u in a layer at the far end.
 */
#include "measure/span_products.h"

#include "base/bernstein.h"
#include "base/vector.h"
#include "measure/subpiece.h"
#include "space/alpha.h"

/* Nodes, in units of √m: enough for an error of exp(−40), and more for each order of a pole. */
enum { NODES_FOR_ACCURACY = 20, NODES_PER_ORDER = 2 };

/* The live functions of a span, ready to be evaluated. */
struct functions {
    spl_local local;
    size_t count;
    size_t lowest, highest; /* The orders of derivative that are needed. */
    double length;
    double *weights; /* Scaled to below 1, or NULL. */
    /* Without α, the Bernstein coefficients of each order, from order·count², a column each. */
    double *bernstein;
    double *plain;  /* At a node: a row of `count` for each order, without the weights. */
    double *values; /* The same with them, in rows of count + 1. */
};

static size_t count_nodes(const spl_space *space, const size_t orders[2])
{
    size_t k = space->degree;
    if (spl_is_polynomial(space))
        return k + 1 - spl_min((orders[0] + orders[1]) / 2, k);
    size_t m = space->alpha != 0 ? k * (k + 1) / 2 : k;
    size_t units = NODES_FOR_ACCURACY + NODES_PER_ORDER * (orders[0] + orders[1]);
    return k + 1 + (size_t)((double)units * sqrt((double)m));
}

bool spl_plan_products(spl_context *context, const spl_space *space, const size_t orders[2],
                       spl_product_plan *plan)
{
    *plan = (spl_product_plan){.space = space, .orders = {orders[0], orders[1]}};
    return spl_make_gauss_rule(context, count_nodes(space, orders), &plan->rule);
}

/* The Bernstein coefficients of the derivatives are the extraction of the identity matrix. */
static bool extract_derivatives(spl_context *context, struct functions *functions)
{
    size_t n = functions->count;
    size_t top = spl_min(functions->highest, n - 1);
    double *rows = spl_scratch_zeros(context, n * n, sizeof *rows);
    functions->bernstein = spl_doubles(context, (top + 1) * n * n);
    if (!rows || !functions->bernstein)
        return false;
    for (size_t i = 0; i < n; i++)
        rows[i * n + i] = 1;
    for (size_t r = 0; r <= top; r++) {
        if (r > 0)
            spl_difference(&functions->local, r, rows, n);
        if (r >= functions->lowest &&
            !spl_extract(context, &functions->local, r, rows, n, functions->bernstein + r * n * n))
            return false;
    }
    return true;
}

static bool prepare_functions(spl_context *context, const spl_product_plan *plan, size_t span,
                              struct functions *functions)
{
    const spl_space *space = plan->space;
    size_t n = space->table.spans[span].degree + 1;
    size_t highest = spl_max(plan->orders[0], plan->orders[1]);
    *functions =
        (struct functions){.count = n,
                           .lowest = space->weights ? 0 : spl_min(plan->orders[0], plan->orders[1]),
                           .highest = highest,
                           .length = space->table.breaks[span + 1] - space->table.breaks[span],
                           .plain = spl_scratch_zeros(context, (highest + 1) * n, sizeof(double))};
    if (!functions->plain || !spl_localize(context, space, span, highest, &functions->local))
        return false;
    if (space->weights) {
        const double *weights = space->weights + (space->table.spans[span].first - space->lead);
        functions->weights = spl_doubles(context, n);
        functions->values = spl_doubles(context, (highest + 1) * (n + 1));
        if (!functions->weights || !functions->values)
            return false;
        spl_scale(spl_unit_for(spl_largest(weights, n)) / 2, weights, n, functions->weights);
    }
    return space->alpha != 0 || extract_derivatives(context, functions);
}

static void evaluate(const struct functions *functions, double u, double v)
{
    size_t n = functions->count;
    if (functions->bernstein) {
        for (size_t r = functions->lowest; r <= functions->highest && r < n; r++)
            spl_bernstein_value(functions->bernstein + r * n * n, n - 1 - r, n, u, v,
                                functions->plain + r * n);
    } else {
        spl_alpha_values(&functions->local, u * functions->length, v * functions->length,
                         functions->plain);
    }
    if (!functions->weights)
        return;
    for (size_t r = 0; r <= functions->highest; r++) {
        const double *plain = functions->plain + r * n;
        double *row = functions->values + r * (n + 1);
        for (size_t i = 0; i < n; i++)
            row[i] = functions->weights[i] * plain[i];
        row[n] = spl_dot(functions->weights, plain, n);
    }
    spl_divide_derivatives(functions->values, functions->highest, n);
}

static const double *values_of_order(const struct functions *functions, size_t order)
{
    return functions->weights ? functions->values + order * (functions->count + 1)
                              : functions->plain + order * functions->count;
}

/* A part of the span, and what lies to each side of it, as shares of the whole. */
struct part {
    double before, share, after;
};

/* Adds the integrals over a part. If the orders are equal, it adds only the lower triangle. */
static bool add_part(spl_context *context, const spl_product_plan *plan,
                     const struct functions *functions, struct part part, double *products)
{
    const spl_rule *rule = &plan->rule;
    size_t n = functions->count;
    size_t orders = functions->highest - functions->lowest + 1;
    size_t work = orders * n * (functions->bernstein ? n + orders : 8 * n) + n * n;
    const double *of_rows = values_of_order(functions, plan->orders[0]);
    const double *of_columns = values_of_order(functions, plan->orders[1]);
    bool is_symmetric = plan->orders[0] == plan->orders[1];
    for (size_t k = 0; k < rule->count; k++) {
        double x = rule->nodes[k];
        double weight = functions->length * part.share * rule->weights[k];
        evaluate(functions, part.before + part.share * x, part.after + part.share * (1 - x));
        for (size_t i = 0; i < n; i++)
            spl_move(products + i * n, weight * of_rows[i], of_columns, is_symmetric ? i + 1 : n,
                     products + i * n);
        if (!spl_charge(context, work))
            return false;
    }
    return true;
}

/* The subpieces of a piece in no dimensions, which has only the functions' denominator. */
static const spl_subpiece *halve_denominator(spl_context *context,
                                             const struct functions *functions)
{
    const spl_local *local = &functions->local;
    spl_piece piece = {.degree = spl_piece_degree(local->space, local->span), .rational = true};
    piece.rows = spl_doubles(context, piece.degree + 1);
    double *ones = spl_doubles(context, functions->count);
    if (!piece.rows || !ones)
        return NULL;
    spl_fill(1, functions->count, ones);
    const double *weights = functions->weights ? functions->weights : ones;
    if (!spl_extract(context, local, 0, weights, 1, piece.rows))
        return NULL;
    spl_scale(copysign(1, piece.rows[0]), piece.rows, piece.degree + 1, piece.rows);
    return spl_halve_piece(context, &piece);
}

static bool add_rational_parts(spl_context *context, const spl_product_plan *plan,
                               const struct functions *functions, double *products)
{
    const spl_subpiece *first = halve_denominator(context, functions);
    if (!first)
        return false;
    size_t count = 0;
    for (const spl_subpiece *subpiece = first; subpiece; subpiece = subpiece->next)
        count++;
    struct part *parts = spl_scratch(context, count, sizeof *parts);
    if (!parts)
        return false;
    struct part *part = parts;
    double before = 0, after = 0;
    for (const spl_subpiece *subpiece = first; subpiece; subpiece = subpiece->next) {
        *part++ = (struct part){.before = before, .share = subpiece->share};
        before += subpiece->share;
    }
    while (part > parts) {
        part--;
        part->after = after;
        after += part->share;
        if (!add_part(context, plan, functions, *part, products))
            return false;
    }
    return true;
}

const double *spl_span_products(spl_context *context, const spl_product_plan *plan, size_t span)
{
    size_t n = plan->space->table.spans[span].degree + 1;
    double *products = spl_scratch_zeros(context, n * n, sizeof *products);
    struct functions functions;
    if (!products || !prepare_functions(context, plan, span, &functions))
        return NULL;
    bool ok = spl_is_polynomial(plan->space)
                  ? add_part(context, plan, &functions, (struct part){.share = 1}, products)
                  : add_rational_parts(context, plan, &functions, products);
    if (plan->orders[0] == plan->orders[1])
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < i; j++)
                products[j * n + i] = products[i * n + j];
    return ok ? products : NULL;
}
