/*
 * The difference of two rational pieces, P/w − Q/v = (vP − wQ)/(wv), is itself a rational Bézier
 * curve. Where its weights are positive it lies in the convex hull of its control points, so the
 * longest of those is an upper bound on its length. Its end points lie on it, and give a lower
 * bound. The curve is halved until the two bounds are close.
 */
#include "approximate/deviation.h"

#include "base/bernstein.h"
#include "base/vector.h"

/* Halving stops here in any case, as it must where a weight never becomes positive. */
enum { MAX_DEPTH = 24 };

/* An upper bound within this factor of the lower bound is not worth improving. */
static const double CLOSE_ENOUGH = 1.05;

struct search {
    size_t degree, dimension;
    double lower_bound; /* The greatest distance that is known to occur. */
    double upper_bound; /* Over the parts that are finished. */
};

/* The length of a row's control point, or infinity if its weight is not positive. */
static double point_length(const double *row, size_t dimension)
{
    double length = row[dimension] > 0 ? spl_norm(row, dimension) / row[dimension] : INFINITY;
    return isnan(length) ? INFINITY : length;
}

/* Bounds one part of the difference. It is halved in place, into the room after its rows. */
static bool bound_part(spl_context *context, struct search *search, double *rows, size_t depth)
{
    size_t degree = search->degree;
    size_t width = search->dimension + 1;
    double longest = 0;
    for (size_t i = 0; i <= degree; i++) {
        double length = point_length(rows + i * width, search->dimension);
        longest = spl_greater(length, longest);
        if (i == 0 || i == degree)
            search->lower_bound = spl_greater(length, search->lower_bound);
    }
    bool is_tight = longest <= CLOSE_ENOUGH * search->lower_bound;
    if (is_tight || longest <= search->upper_bound || depth == MAX_DEPTH) {
        search->upper_bound = spl_greater(longest, search->upper_bound);
        return true;
    }
    size_t numbers = (degree + 1) * width;
    double *first_half = rows + numbers;
    spl_bernstein_split(rows, degree, width, 0.5, first_half);
    return spl_charge(context, numbers * (degree + 4)) &&
           bound_part(context, search, first_half, depth + 1) &&
           bound_part(context, search, rows, depth + 1);
}

/* One piece's rows times the other's denominator. */
static double *cross_multiply(spl_context *context, const spl_piece *piece, const spl_piece *other)
{
    size_t d = piece->dimension;
    const double *weights = spl_column(context, other->rows, other->degree + 1, d + 1, d);
    if (!weights)
        return NULL;
    return spl_bernstein_product(context, piece->rows, piece->degree, d + 1, weights,
                                 other->degree);
}

static double *elevate_rows(spl_context *context, const spl_piece *piece, size_t degree)
{
    size_t width = piece->dimension + 1;
    double *rows = spl_doubles(context, (degree + 1) * width);
    if (!rows || !spl_charge(context, (degree - piece->degree + 1) * (degree + 1) * width))
        return NULL;
    spl_copy(piece->rows, (piece->degree + 1) * width, rows);
    spl_bernstein_elevate(rows, piece->degree, width, degree);
    return rows;
}

bool spl_bound_deviation(spl_context *context, const spl_piece *a, const spl_piece *b,
                         double *bound)
{
    spl_mark mark = spl_scratch_mark(context);
    size_t d = a->dimension, width = d + 1;

    /* Both get the same degree and denominator. Polynomials need only the higher degree. */
    bool rational = a->rational || b->rational;
    size_t n = rational ? a->degree + b->degree : spl_max(a->degree, b->degree);
    const double *left = rational ? cross_multiply(context, a, b) : elevate_rows(context, a, n);
    const double *right = rational ? cross_multiply(context, b, a) : elevate_rows(context, b, n);
    double *difference = spl_doubles(context, (MAX_DEPTH + 1) * (n + 1) * width);
    if (!left || !right || !difference)
        return false;
    for (size_t row = 0; row < (n + 1) * width; row += width) {
        double weight = left[row + d];
        for (size_t c = 0; c < d; c++)
            difference[row + c] =
                left[row + c] - right[row + c] + weight * (a->origin[c] - b->origin[c]);
        difference[row + d] = weight;
    }

    struct search search = {.degree = n, .dimension = d};
    if (!bound_part(context, &search, difference, 0))
        return false;
    *bound = search.upper_bound;
    spl_rewind(context, mark);
    return true;
}
