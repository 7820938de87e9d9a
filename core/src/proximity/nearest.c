/*
 * The point of the piece P/w that is nearest to q is an end, or a place where the way from q is
 * square to the tangent. With D along the tangent, those places are the roots of the polynomial
 *
 *     (P − q·w)·D  =  P·D − q·(w·D),
 *
 * which has the sign of the distance's slope. Its terms P·D and w·D do not depend on q. Distances
 * are taken from the points, since a polynomial for their square has only half the digits near 0.
 */
#include "proximity/nearest.h"

#include "base/bernstein.h"
#include "base/roots.h"

bool spl_make_projector(spl_context *context, const spl_search_list *list, spl_projector *projector)
{
    size_t count = spl_piece_count(&list->pieces);
    *projector = (spl_projector){.list = list,
                                 .term_offsets = spl_scratch(context, count, sizeof(size_t)),
                                 .terms = spl_make_array(context, sizeof(double)),
                                 .workspace = spl_doubles(context, 6 * list->highest_degree)};
    if (!projector->term_offsets || !projector->terms || !projector->workspace)
        return false;
    for (size_t i = 0; i < count; i++)
        projector->term_offsets[i] = SPL_NONE;
    return true;
}

/* The number of Bernstein coefficients of the polynomial. D is P′, or with weights P′w − Pw′. */
static size_t term_count(const spl_listed_piece *piece)
{
    return (piece->rational ? 3 : 2) * piece->degree;
}

/* Appends a piece's terms, in rows (w·D, P·D). */
static bool add_terms(spl_context *context, const spl_projector *projector,
                      const spl_listed_piece *piece)
{
    const spl_piece_list *pieces = &projector->list->pieces;
    const double *rows = spl_listed_rows(pieces, piece);
    size_t d = pieces->dimension, n = piece->degree, count = term_count(piece);
    double *terms = spl_append(context, projector->terms, count * (d + 1));
    spl_mark mark = spl_scratch_mark(context);
    double *tangent = spl_doubles(context, n * (d + 1));
    if (!terms || !tangent)
        return false;
    spl_bernstein_derivative(rows, n, d + 1, tangent);
    if (piece->rational)
        tangent = spl_quotient_rule(context, rows, tangent, n, d);
    if (!tangent)
        return false;

    spl_fill(0, count * (d + 1), terms);
    for (size_t c = 0; c < d; c++) {
        const double *factor = spl_column(context, tangent, count - n, d + 1, c);
        const double *product =
            factor ? spl_bernstein_product(context, rows, n, d + 1, factor, count - n - 1) : NULL;
        if (!product)
            return false;
        for (size_t i = 0; i < count * (d + 1); i += d + 1) {
            terms[i + c] = product[i + d];
            terms[i + d] += product[i + c];
        }
    }
    spl_rewind(context, mark);
    return true;
}

/* The coefficients of the polynomial for one point, on a piece whose degree is not 0. */
static bool find_slopes(spl_context *context, const spl_projector *projector, size_t index,
                        const double *point, double *slopes)
{
    const spl_listed_piece *piece = spl_piece_at(&projector->list->pieces, index);
    size_t d = projector->list->pieces.dimension;
    if (projector->term_offsets[index] == SPL_NONE) {
        projector->term_offsets[index] = projector->terms->count;
        if (!add_terms(context, projector, piece))
            return false;
    }
    const double *row = (const double *)projector->terms->items + projector->term_offsets[index];
    for (size_t i = 0; i < term_count(piece); i++, row += d + 1)
        slopes[i] = row[d] - spl_dot(row, point, d);
    return true;
}

/*
 * The distance to an end, to be compared with those at the roots. An end from which the
 * distance falls could tie with the true foot by rounding, so it gets a penalty. It cannot be left
 * out, since a root within rounding of it may have been missed.
 */
static double penalized(double distance, bool distance_falls)
{
    return distance_falls ? distance + 16 * DBL_EPSILON * (1 + distance) : distance;
}

static double distance_to_row(const double *row, const double *point, size_t d)
{
    double control_point[SPL_MAX_DIMENSION];
    spl_row_point(row, d, control_point);
    return spl_distance(control_point, point, d);
}

bool spl_find_foot(spl_context *context, const spl_projector *projector, size_t index,
                   const double *point, spl_foot *foot)
{
    const spl_search_list *list = projector->list;
    const spl_listed_piece *piece = spl_piece_at(&list->pieces, index);
    size_t d = list->pieces.dimension, count = term_count(piece), root_count = 0;
    double *slopes = projector->workspace, *roots = slopes + count;
    if (count > 0 && (!find_slopes(context, projector, index, point, slopes) ||
                      !spl_find_roots(context, slopes, count - 1, 1, roots, &root_count)))
        return false;

    *foot = (spl_foot){0, INFINITY};
    for (size_t i = 0; i < root_count; i++) {
        double candidate[SPL_MAX_DIMENSION];
        spl_search_point(list, index, roots[i], candidate);
        double distance = spl_distance(candidate, point, d);
        if (distance < foot->distance)
            *foot = (spl_foot){roots[i], distance};
    }
    const double *rows = spl_listed_rows(&list->pieces, piece);
    double to_start = distance_to_row(rows, point, d);
    if (penalized(to_start, root_count > 0 && slopes[0] < 0) <= foot->distance)
        *foot = (spl_foot){0, to_start};
    double to_end = distance_to_row(rows + piece->degree * (d + 1), point, d);
    if (penalized(to_end, root_count > 0 && slopes[count - 1] > 0) < foot->distance)
        *foot = (spl_foot){1, to_end};
    return spl_charge(context, 30 + count * d * (1 + root_count));
}

/* The nearest of several pieces */

static bool is_inside_piece(spl_foot foot)
{
    return foot.u > 0 && foot.u < 1;
}

/* Of two feet that tie to rounding, one inside a piece is the truer, and else the earlier wins. */
static bool beats_best(const spl_nearest *nearest, size_t piece, spl_foot foot)
{
    spl_foot best = nearest->foot;
    double rounding = 2 * DBL_EPSILON * foot.distance;
    bool wins_ties = is_inside_piece(foot) == is_inside_piece(best) ? piece < nearest->piece
                                                                    : is_inside_piece(foot);
    if (wins_ties)
        return foot.distance - rounding < best.distance || foot.distance == best.distance;
    return foot.distance + rounding < best.distance;
}

bool spl_try_piece(spl_context *context, const spl_projector *projector, size_t index,
                   const double *point, spl_nearest *nearest)
{
    spl_foot foot;
    if (!spl_find_foot(context, projector, index, point, &foot))
        return false;
    if (beats_best(nearest, index, foot))
        *nearest = (spl_nearest){index, foot};
    return true;
}
