/* Listing and cutting the pieces of loops. */
#include "region/loops.h"

#include "base/bernstein.h"

static spl_capsule capsule_around(const spl_loops *loops, size_t index, const double start[2],
                                  const double end[2])
{
    const spl_listed_piece *piece = spl_piece_at(&loops->list.pieces, index);
    spl_chord chord;
    double sag = spl_sag(spl_listed_rows(&loops->list.pieces, piece), piece->degree, 2, &chord);
    return (spl_capsule){.p = {start[0], start[1]},
                         .q = {end[0], end[1]},
                         .radius = sag + spl_rounding_error(&loops->list)};
}

static bool append_piece(spl_context *context, spl_loops *loops, const spl_piece *piece,
                         size_t loop, const double start[2], const double end[2])
{
    spl_listed_piece *listed = spl_append_piece(context, &loops->list.pieces, piece, 0);
    if (!listed || !spl_charge(context, 50 + 10 * piece->degree))
        return false;
    listed->span = loop;
    listed->continuity = -1;
    spl_capsule capsule = capsule_around(loops, loops->capsules->count, start, end);
    return spl_push(context, loops->capsules, &capsule);
}

static void place_control(const spl_loops *loops, spl_control control, double point[2])
{
    spl_to_search_coordinates(&loops->list, (double[]){control.x, control.y}, point);
}

/* Appends a piece of the outline, after a line if it does not start at `pen`. Moves the pen on. */
static bool continue_loop(spl_context *context, spl_loops *loops, const spl_outline *outline,
                          const spl_outline_piece *source, double *rows, double pen[2])
{
    const spl_control *controls = spl_controls_of(outline, source);
    double start[2], end[2];
    place_control(loops, controls[0], start);
    place_control(loops, controls[source->degree], end);
    if (spl_distance(pen, start, 2) > spl_rounding_error(&loops->list) / 2) {
        spl_piece line = {
            .degree = 1, .to = 1, .rows = (double[]){pen[0], pen[1], 1, start[0], start[1], 1}};
        if (!append_piece(context, loops, &line, source->loop, pen, start))
            return false;
        spl_copy(start, 2, pen);
    }
    for (size_t i = 0; i <= source->degree; i++) {
        double *row = rows + 3 * i;
        place_control(loops, controls[i], row);
        spl_scale(controls[i].weight, row, 2, row);
        row[2] = controls[i].weight;
    }
    spl_piece piece = {
        .degree = source->degree, .rational = source->rational, .to = 1, .rows = rows};
    if (!append_piece(context, loops, &piece, source->loop, pen, end))
        return false;
    spl_copy(end, 2, pen);
    return true;
}

/* As for a search list of curves, a coordinate is moved only if that is exact. */
static void choose_coordinates(const spl_outline *outline, spl_search_list *list)
{
    const spl_control *controls = outline->controls->items;
    double min[2] = {INFINITY, INFINITY}, max[2] = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < outline->controls->count; i++)
        spl_widen((double[]){controls[i].x, controls[i].y}, 2, min, max);
    list->scale = fmax(spl_largest(min, 2), spl_largest(max, 2));
    list->unit = spl_unit_for(fmax(list->scale, DBL_MIN));
    for (size_t c = 0; c < 2; c++)
        if (max[c] - min[c] <= fmin(fabs(min[c]), fabs(max[c])))
            list->centre[c] = min[c];
}

bool spl_make_loops(spl_context *context, const spl_outline *outline, bool closed, double tolerance,
                    spl_loops *loops)
{
    *loops = (spl_loops){.list = {.highest_degree = outline->highest_degree},
                         .capsules = spl_make_array(context, sizeof(spl_capsule))};
    double *rows = spl_doubles(context, 3 * (outline->highest_degree + 1));
    if (!loops->capsules || !rows || !spl_make_piece_list(context, 2, &loops->list.pieces))
        return false;
    choose_coordinates(outline, &loops->list);
    loops->tolerance = fmin(tolerance * loops->list.unit, SPL_WIDEST_SEARCH);
    for (size_t i = 0; i < outline->loops->count; i++) {
        const spl_outline_loop *loop = spl_outline_loop_at(outline, i);
        const spl_outline_piece *first = spl_outline_piece_at(outline, loop->first_piece);
        const spl_outline_piece *last = first + loop->piece_count - 1;
        spl_control start = spl_controls_of(outline, first)[0];
        spl_control end = spl_controls_of(outline, last)[last->degree];
        double pen[2];
        place_control(loops, closed ? end : start, pen);
        for (const spl_outline_piece *piece = first; piece <= last; piece++)
            if (!continue_loop(context, loops, outline, piece, rows, pen))
                return false;
    }
    return true;
}

bool spl_make_loops_of_curves(spl_context *context, const spl_curve *const *curves, size_t count,
                              bool closed, double tolerance, spl_loops *loops)
{
    spl_outline outline;
    if (!spl_make_outline(context, &outline))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!spl_add_loop_of_curve(context, &outline, curves[i], 0))
            return false;
    return spl_make_loops(context, &outline, closed, tolerance, loops);
}

bool spl_cut_loop_piece(spl_context *context, spl_loops *loops, size_t index, double u)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_listed_piece *listed = spl_piece_at(&loops->list.pieces, index);
    double *rows = spl_listed_rows(&loops->list.pieces, listed);
    spl_piece after = {.degree = listed->degree,
                       .rational = listed->rational,
                       .to = 1,
                       .rows =
                           spl_scratch_copy(context, rows, listed->degree + 1, 3 * sizeof *rows)};
    if (!after.rows || !spl_charge(context, 3 * after.degree * after.degree))
        return false;
    spl_bernstein_split(after.rows, after.degree, 3, u, rows);
    double cut[2];
    spl_row_point(after.rows, 2, cut);
    spl_capsule whole = *spl_loop_capsule(loops, index);
    ((spl_capsule *)loops->capsules->items)[index] = capsule_around(loops, index, whole.p, cut);
    if (!append_piece(context, loops, &after, listed->span, cut, whole.q))
        return false;
    spl_rewind(context, mark);
    return true;
}

/* A short chord stands for the tangent, since it has a direction even where the piece rests. */
void spl_point_beside(const spl_loops *loops, size_t index, double u, double step, double point[2])
{
    const double reach = 0.01;
    double before[2], along[2];
    spl_search_point(&loops->list, index, spl_clamp_share(u - reach), before);
    spl_search_point(&loops->list, index, spl_clamp_share(u + reach), along);
    spl_subtract(along, before, 2, along);
    spl_normalize(along, 2, along);
    spl_search_point(&loops->list, index, u, point);
    spl_move(point, step, (double[]){-along[1], along[0]}, 2, point);
}
