/* Packing the pieces of curves for searching. */
#include "proximity/search_list.h"

#include "base/bernstein.h"
#include "base/check.h"
#include "curve/gap.h"

bool spl_make_search_list_in(spl_context *context, const spl_box *box, double scale,
                             spl_search_list *list)
{
    *list = (spl_search_list){
        .scale = scale, .unit = spl_unit_for(fmax(scale, DBL_MIN)), .joint_slack = INFINITY};

    /* A coordinate is moved only if that is exact, as it is for numbers within a factor of 2. */
    for (size_t c = 0; c < box->dimension; c++)
        if (box->max[c] - box->min[c] <= fmin(fabs(box->min[c]), fabs(box->max[c])))
            list->centre[c] = box->min[c];
    return spl_make_piece_list(context, box->dimension, &list->pieces);
}

bool spl_make_search_list(spl_context *context, const spl_curve *curve, const spl_curve *other,
                          spl_search_list *list)
{
    spl_box box = spl_control_box((const spl_curve *[]){curve, other}, other ? 2 : 1);
    return spl_make_search_list_in(context, &box, fmax(curve->scale, other ? other->scale : 0),
                                   list);
}

/* Whether a piece never leaves the end of the one before it, whose last row precedes its own. */
static bool is_at_rest(const double *rows, size_t degree, size_t d)
{
    double previous_end[SPL_MAX_DIMENSION];
    spl_row_point(rows - (d + 1), d, previous_end);
    for (size_t i = degree + 1; i-- > 0;) {
        double step[SPL_MAX_DIMENSION];
        spl_row_point(rows + i * (d + 1), d, step);
        spl_subtract(step, previous_end, d, step);
        if (spl_largest(step, d) > 2 * DBL_EPSILON * spl_largest(previous_end, d))
            return false;
    }
    return true;
}

/* Where a part lies on its subpiece and in its curve. */
struct placement {
    double from, to; /* Values of the subpiece's u. */
    size_t span;
    bool starts_span, ends_span;
    bool is_detached; /* It starts a curve, or follows a jump. */
};

static bool append_part(spl_context *context, spl_search_list *list, const spl_piece *piece,
                        const struct placement *placement)
{
    size_t d = piece->dimension, n = piece->degree, number_count = (n + 1) * (d + 1);
    spl_listed_piece *listed = spl_append_piece(context, &list->pieces, piece, 0);
    if (!listed || !spl_charge(context, 50 + n * number_count))
        return false;
    listed->from = spl_parameter_at(piece, placement->from);
    listed->to = spl_parameter_at(piece, placement->to);
    listed->span = placement->span;
    listed->starts_span = placement->starts_span;
    listed->ends_span = placement->ends_span;
    listed->continuity = placement->is_detached ? -1 : 0;

    double *rows = spl_listed_rows(&list->pieces, listed);
    if (placement->from > 0 || placement->to < 1)
        spl_bernstein_restrict(rows, n, d + 1, placement->from, placement->to);
    double origin[SPL_MAX_DIMENSION];
    spl_to_search_coordinates(list, piece->origin, origin);
    for (double *row = rows; row < rows + number_count; row += d + 1)
        spl_combine(list->unit, row, row[d], origin, d, row);

    if (!placement->is_detached && is_at_rest(rows, n, d)) {
        spl_remove_last_piece(&list->pieces);
        return true;
    }
    list->highest_degree = spl_max(list->highest_degree, n);
    return spl_check_result(context, rows, number_count, "A point of the curve");
}

bool spl_list_span(spl_context *context, spl_search_list *list, const spl_curve *curve, size_t span,
                   const spl_subpiece *subpieces, spl_cutting cutting)
{
    struct placement placement = {.span = span, .starts_span = true, .is_detached = true};
    if (span > 0 && !spl_jumps_at(context, curve, span, list->joint_slack, &placement.is_detached))
        return false;
    for (const spl_subpiece *subpiece = subpieces; subpiece; subpiece = subpiece->next) {
        spl_cuts cuts = cutting == SPL_MONOTONE_PIECES ? subpiece->turns : (spl_cuts){0};
        for (size_t i = 0; i <= cuts.count; i++) {
            placement.from = spl_cut_at(&cuts, i);
            placement.to = spl_cut_at(&cuts, i + 1);
            placement.ends_span = i == cuts.count && !subpiece->next;
            if (!append_part(context, list, &subpiece->piece, &placement))
                return false;
            placement.starts_span = false;
            placement.is_detached = false;
        }
    }
    return true;
}

bool spl_list_curve(spl_context *context, spl_search_list *list, const spl_curve *curve,
                    spl_cutting cutting)
{
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0; s < curve->span_count; s++) {
        const spl_subpiece *subpieces = cutting == SPL_MONOTONE_PIECES
                                            ? spl_make_subpieces_with_velocity(context, curve, s)
                                            : spl_make_subpieces(context, curve, s);
        if (!subpieces || !spl_list_span(context, list, curve, s, subpieces, cutting))
            return false;
        spl_rewind(context, mark);
    }
    return true;
}

void spl_search_point(const spl_search_list *list, size_t index, double u, double *point)
{
    const spl_listed_piece *piece = spl_piece_at(&list->pieces, index);
    size_t d = list->pieces.dimension;
    double row[SPL_MAX_DIMENSION + 1];
    spl_bernstein_value(spl_listed_rows(&list->pieces, piece), piece->degree, d + 1, u, 1 - u, row);
    for (size_t c = 0; c < d; c++)
        point[c] = piece->rational ? row[c] / row[d] : row[c];
}

bool spl_locate_on_curve(spl_context *context, const spl_search_list *list, const spl_curve *curve,
                         size_t index, double u, double *t, double *point)
{
    const spl_listed_piece *piece = spl_piece_at(&list->pieces, index);
    size_t d = curve->dimension;
    *t = spl_between(piece->from, piece->to, u);
    const double *control_point = NULL;
    if (u == 0 && piece->starts_span)
        control_point = spl_span_vertex(curve, piece->span, 0);
    if (u == 1 && piece->ends_span)
        control_point = spl_span_vertex(curve, piece->span, 1);
    if (control_point) {
        spl_copy(control_point, d, point);
        return true;
    }
    spl_search_point(list, index, u, point);
    for (size_t c = 0; c < d; c++)
        point[c] = list->centre[c] + point[c] / list->unit;
    return spl_check_result(context, point, d, "A point of the curve");
}

SPL_SPECIALISED double find_sag(const double *rows, size_t degree, size_t dimension,
                                spl_chord *chord)
{
    double start[SPL_MAX_DIMENSION], point[SPL_MAX_DIMENSION];
    spl_row_point(rows, dimension, start);
    spl_row_point(rows + degree * (dimension + 1), dimension, point);
    spl_set_chord(start, point, dimension, chord);
    double sag = 0;
    for (size_t i = 1; i < degree; i++) {
        spl_row_point(rows + i * (dimension + 1), dimension, point);
        sag = spl_greater(sag, spl_chord_distance(chord, point, dimension));
    }
    return sag;
}

double spl_sag(const double *rows, size_t degree, size_t dimension, spl_chord *chord)
{
    return dimension == 2 ? find_sag(rows, degree, 2, chord)
                          : find_sag(rows, degree, dimension, chord);
}

const double *spl_halve_rows(spl_context *context, const double *rows, size_t degree,
                             size_t dimension)
{
    size_t count = (degree + 1) * (dimension + 1);
    double *halves = spl_doubles(context, 2 * count);
    if (!halves || !spl_charge(context, (degree + 10) * count))
        return NULL;
    spl_copy(rows, count, halves + count);
    spl_bernstein_split(halves + count, degree, dimension + 1, 0.5, halves);
    return halves;
}

SPL_SPECIALISED void find_hull_box(const double *rows, size_t degree, size_t dimension, double *box)
{
    spl_row_point(rows, dimension, box);
    spl_copy(box, dimension, box + dimension);
    for (size_t i = 1; i <= degree; i++) {
        double point[SPL_MAX_DIMENSION];
        spl_row_point(rows + i * (dimension + 1), dimension, point);
        spl_widen(point, dimension, box, box + dimension);
    }
}

void spl_hull_box(const double *rows, size_t degree, size_t dimension, double *box)
{
    if (dimension == 2)
        find_hull_box(rows, degree, 2, box);
    else
        find_hull_box(rows, degree, dimension, box);
}

double spl_least_cosine(const double *rows, size_t degree, const double *axis, size_t dimension)
{
    double point[SPL_MAX_DIMENSION], least = 1;
    spl_row_point(rows, dimension, point);
    for (size_t i = 1; i <= degree; i++) {
        double leg[SPL_MAX_DIMENSION];
        spl_copy(point, dimension, leg);
        spl_row_point(rows + i * (dimension + 1), dimension, point);
        spl_subtract(point, leg, dimension, leg);
        double length = sqrt(spl_dot(leg, leg, dimension));
        if (length > 0)
            least = spl_lesser(least, spl_dot(leg, axis, dimension) / length);
    }
    return least;
}
