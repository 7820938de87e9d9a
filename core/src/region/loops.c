/* Listing and cutting the pieces of loops. */
#include "region/loops.h"

#include "base/bernstein.h"

static bool append_piece(spl_context *context, spl_loops *loops, const spl_piece *piece,
                         size_t loop, const double start[2], const double end[2])
{
    spl_listed_piece *listed = spl_append_piece(context, &loops->list.pieces, piece, 0);
    if (!listed || !spl_charge(context, 50 + 10 * piece->degree))
        return false;
    listed->span = loop;
    listed->continuity = -1;
    spl_piece_ends ends = {{start[0], start[1]}, {end[0], end[1]}};
    return spl_push(context, loops->ends, &ends);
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

static bool make_list(spl_context *context, const spl_outline *outline, spl_search_list *list)
{
    const spl_control *controls = outline->controls->items;
    spl_box box = spl_empty_box(2);
    for (size_t i = 0; i < outline->controls->count; i++)
        spl_widen((double[]){controls[i].x, controls[i].y}, 2, box.min, box.max);
    double scale = fmax(spl_largest(box.min, 2), spl_largest(box.max, 2));
    if (!spl_make_search_list_in(context, &box, scale, list))
        return false;
    list->highest_degree = outline->highest_degree;
    return true;
}

bool spl_make_loops(spl_context *context, const spl_outline *outline, bool closed, double tolerance,
                    spl_loops *loops)
{
    loops->ends = spl_make_array(context, sizeof(spl_piece_ends));
    double *rows = spl_doubles(context, 3 * (outline->highest_degree + 1));
    if (!loops->ends || !rows || !make_list(context, outline, &loops->list))
        return false;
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
    spl_piece_ends whole = *spl_ends_of(loops, index);
    spl_copy(cut, 2, ((spl_piece_ends *)loops->ends->items)[index].end);
    if (!append_piece(context, loops, &after, listed->span, cut, whole.end))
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
