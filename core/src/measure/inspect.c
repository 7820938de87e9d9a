/* The facts about a curve, gathered in one pass over its subpieces. */
#include <splined/measure.h>

#include "base/check.h"
#include "base/vector.h"
#include "curve/gap.h"
#include "measure/inflections.h"
#include "measure/length_table.h"
#include "measure/outline.h"

/*
 * Area
 *
 * By Green's theorem, the area of a closed curve C is half the integral of (C − O) × C′, for any
 * point O. It is the area that the line from O to C sweeps. O is the curve's start, so that a small
 * curve far from the origin keeps its digits.
 */

struct area_sum {
    double area;
    double start[SPL_MAX_DIMENSION]; /* The point O. */
    double last_end[2];              /* Where the last subpiece ended, measured from O. */
};

/* The error that does not matter in a subpiece's area, relative to the square of its size. */
#define AREA_ACCURACY 1e-13

/* (P/w) × (P/w)′, which is twice the rate at which a subpiece sweeps area about its own origin. */
static void sweep_rates_at_nodes(const void *data, const double *at, double *rates)
{
    const spl_subpiece *subpiece = data;
    const spl_piece *piece = &subpiece->piece;
    size_t d = piece->dimension;
    double p[2][SPL_NODES], v[2][SPL_NODES], w[SPL_NODES];
    for (size_t c = 0; c < 2; c++) {
        spl_values_at_nodes(piece->rows + c, piece->degree, d + 1, at, p[c]);
        spl_values_at_nodes(subpiece->velocity.rows + c, subpiece->velocity.degree, d, at, v[c]);
    }
    spl_weights_at_nodes(subpiece, at, w);
    for (size_t j = 0; j < SPL_NODES; j++)
        rates[j] = (p[0][j] * v[1][j] - p[1][j] * v[0][j]) / (w[j] * w[j] * w[j]) / subpiece->unit;
}

static bool add_area(spl_context *context, struct area_sum *sum, const spl_subpiece *subpiece)
{
    const spl_piece *piece = &subpiece->piece;
    size_t d = piece->dimension;
    double square_size = spl_largest_of(piece->rows, piece->degree + 1, d + 1, 2) / subpiece->unit;
    spl_integrand rate = {.values = sweep_rates_at_nodes,
                          .data = subpiece,
                          .work = 80 + 40 * piece->degree,
                          .negligible_error = AREA_ACCURACY * square_size};
    double about_own_origin = 0;
    if (!spl_integrate(context, &rate, 0, 1, NULL, &about_own_origin))
        return false;

    /* Sweeping about O instead adds the cross product of the piece's origin and its chord. */
    const double *first_row = piece->rows;
    const double *last_row = piece->rows + (d + 1) * piece->degree;
    double origin[2], chord[2];
    spl_subtract(piece->origin, sum->start, 2, origin);
    spl_combine(1 / last_row[d], last_row, -1 / first_row[d], first_row, 2, chord);

    /* A jump from the end of the last subpiece sweeps what a line across it would. */
    double first_point[2], jump[2];
    spl_move(origin, 1 / first_row[d], first_row, 2, first_point);
    spl_subtract(first_point, sum->last_end, 2, jump);

    sum->area +=
        (about_own_origin + spl_cross_2d(origin, chord) + spl_cross_2d(sum->last_end, jump)) / 2;
    spl_move(origin, 1 / last_row[d], last_row, 2, sum->last_end);
    return true;
}

/* All the facts */

struct inspection {
    const spl_curve *curve;
    bool planar, closed;
    double min[SPL_MAX_DIMENSION], max[SPL_MAX_DIMENSION];
    double length;
    struct area_sum area_sum;
    spl_corner_finder corner_finder;
    spl_inflection_finder inflection_finder;
};

static bool inspect_span(spl_context *context, struct inspection *inspection, size_t span)
{
    const spl_curve *curve = inspection->curve;
    const spl_subpiece *subpieces = spl_make_subpieces_with_velocity(context, curve, span);
    if (!subpieces ||
        !spl_bound_span(context, curve, span, subpieces, inspection->min, inspection->max) ||
        !spl_find_corners(context, &inspection->corner_finder, curve, span, subpieces))
        return false;
    for (const spl_subpiece *subpiece = subpieces; subpiece; subpiece = subpiece->next) {
        if (!spl_add_subpiece_length(context, subpiece, &inspection->length))
            return false;
        if (!inspection->planar)
            continue;
        if (!spl_find_inflections(context, &inspection->inflection_finder, subpiece))
            return false;
        if (inspection->closed && !add_area(context, &inspection->area_sum, subpiece))
            return false;
    }
    return true;
}

/* Copies `count` numbers to `*room`, advances that past them, and gives the copy. */
static const double *store(const double *numbers, size_t count, double **room)
{
    double *copy = *room;
    spl_copy(numbers, count, copy);
    *room += count;
    return copy;
}

/* The facts as one object, with their arrays after them. */
static const spl_curve_facts *make_facts(spl_context *context, const struct inspection *inspection)
{
    if (!spl_check_result(context, &inspection->length, 1, "The curve's length") ||
        !spl_check_result(context, &inspection->area_sum.area, 1, "The curve's area"))
        return NULL;
    const spl_array *corners = inspection->corner_finder.corners;
    const spl_array *inflections = inspection->inflection_finder.inflections;
    size_t d = inspection->curve->dimension;
    size_t number_count = 2 * d + corners->count + inflections->count;
    spl_curve_facts *facts =
        spl_make_object(context, sizeof *facts + number_count * sizeof(double), NULL);
    if (!facts)
        return NULL;
    *facts = (spl_curve_facts){.closed = inspection->closed,
                               .planar = inspection->planar,
                               .length = inspection->length,
                               .area = inspection->area_sum.area,
                               .corner_count = corners->count,
                               .inflection_count = inflections->count};
    double *room = (double *)(facts + 1);
    facts->min = store(inspection->min, d, &room);
    facts->max = store(inspection->max, d, &room);
    facts->corners = store(corners->items, corners->count, &room);
    facts->inflections = store(inflections->items, inflections->count, &room);
    return facts;
}

/* Whether a curve has two coordinates, and any others are constant. */
static bool is_planar(const spl_curve *curve)
{
    size_t d = curve->dimension;
    if (d <= 2)
        return d == 2;
    spl_box box = spl_control_box(&curve, 1);
    for (size_t c = 2; c < d; c++)
        if (box.max[c] - box.min[c] > spl_box_meeting_distance(&box))
            return false;
    return true;
}

static const spl_curve_facts *inspect(spl_context *context, const spl_curve *curve)
{
    struct inspection inspection = {.curve = curve, .planar = is_planar(curve)};
    if (!spl_make_corner_finder(context, curve, &inspection.corner_finder) ||
        !spl_make_inflection_finder(context, inspection.corner_finder.corners,
                                    &inspection.inflection_finder) ||
        !spl_ends_meet(context, curve, INFINITY, &inspection.closed) ||
        !spl_span_end(context, curve, 0, 0, inspection.area_sum.start))
        return NULL;
    spl_fill(INFINITY, curve->dimension, inspection.min);
    spl_fill(-INFINITY, curve->dimension, inspection.max);
    spl_mark mark = spl_scratch_mark(context);
    for (size_t s = 0; s < curve->span_count; s++) {
        if (!inspect_span(context, &inspection, s))
            return NULL;
        spl_rewind(context, mark);
    }
    if (!spl_find_seam_inflection(context, &inspection.inflection_finder, curve))
        return NULL;
    return make_facts(context, &inspection);
}

spl_status spl_curve_inspect(spl_context *context, const spl_curve *curve, spl_curve_facts **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, inspect(context, curve));
    return spl_status_of(context);
}

void spl_curve_facts_destroy(spl_curve_facts *facts)
{
    spl_release(facts);
}

bool spl_curve_is_rational(const spl_curve *curve)
{
    for (size_t i = 0; i < curve->segment_count; i++)
        if (!spl_is_polynomial(curve->segments[i]->space))
            return true;
    return false;
}
