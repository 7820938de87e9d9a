/* From spans to the commands M, L, Q, C and Z. */
#include "formats/svg_path.h"

#include "base/vector.h"
#include "build/build.h"
#include "measure/outline.h"
#include "refine/refine.h"

struct pen {
    spl_writer *writer;
    double tolerance, error;
    double first[2], at[2]; /* As written. */
    bool is_down;
};

/* A span of degree 1 is a line whatever its weights, and equal weights are as good as none. */
static bool fits_svg(const spl_curve *curve, size_t span)
{
    spl_home home = spl_home_of(curve, span);
    const spl_space *space = home.segment->space;
    const spl_span *own = &space->table.spans[home.span];
    if (own->degree <= 1)
        return true;
    const double *weights = space->weights ? space->weights + own->first - space->lead : NULL;
    for (size_t i = 1; weights && i <= own->degree; i++)
        if (weights[i] != weights[0])
            return false;
    return own->degree <= 3 && space->alpha == 0;
}

/* The Bézier points of a span that fits, of degree at least 1. `slack` grows by their rounding. */
static bool find_points(spl_context *context, const spl_curve *curve, size_t span, size_t *degree,
                        double points[4][2], double *slack)
{
    spl_home home = spl_home_of(curve, span);
    size_t own_degree = home.segment->space->table.spans[home.span].degree;
    const double *first = spl_span_vertex(curve, span, 0);
    *degree = spl_max(own_degree, 1);
    if (first && spl_span_vertex(curve, span, 1)) {
        for (size_t i = 0; i <= *degree; i++)
            spl_copy(first + 2 * spl_min(i, own_degree), 2, points[i]);
        return true;
    }
    spl_mark mark = spl_scratch_mark(context);
    spl_piece piece;
    if (!spl_make_piece(context, curve, span, &piece))
        return false;
    for (size_t i = 0; i <= *degree; i++)
        spl_move(piece.origin, 1 / piece.rows[3 * i + 2], piece.rows + 3 * i, 2, points[i]);
    spl_rewind(context, mark);
    for (size_t end = 0; end < 2; end++)
        if (spl_span_vertex(curve, span, end))
            spl_copy(spl_span_vertex(curve, span, end), 2, points[end * *degree]);
    *slack += 8 * DBL_EPSILON * curve->scale;
    return true;
}

static void put_point(struct pen *pen, const char *before, const double *point)
{
    for (size_t c = 0; c < 2; c++) {
        pen->at[c] = spl_rounded(pen->writer, point[c]);
        spl_put_number(pen->writer, c == 0 ? before : " ", pen->at[c]);
    }
}

/* Two Bézier curves are no farther apart than their control points are. */
static bool put_span(struct pen *pen, const spl_curve *curve, size_t span, bool closes,
                     double slack)
{
    static const char *const commands[] = {"M", "L", "Q", "C"};
    double points[4][2];
    size_t degree;
    if (!find_points(pen->writer->context, curve, span, &degree, points, &slack))
        return false;
    if (!pen->is_down) {
        put_point(pen, commands[0], points[0]);
        spl_copy(pen->at, 2, pen->first);
        pen->is_down = true;
    }
    for (size_t i = 0; i <= degree; i++) {
        if (i > 0)
            put_point(pen, i == 1 ? commands[degree] : " ",
                      closes && i == degree ? pen->first : points[i]);
        pen->error = fmax(pen->error, slack + spl_distance(pen->at, points[i], 2));
    }
    return spl_is_writing(pen->writer);
}

/* A part has no jump, and either all of its spans fit or none does. */
static bool put_part(struct pen *pen, const spl_curve *part, bool closes, double slack)
{
    spl_context *context = pen->writer->context;
    spl_mark mark = spl_scratch_mark(context);
    double error = 0;
    bool fits = true;
    for (size_t s = 0; fits && s < part->span_count; s++)
        fits = fits_svg(part, s);
    if (!fits && !(part = spl_reduce(context, part, 3, pen->tolerance, &error)))
        return false;
    for (size_t s = 0; s < part->span_count; s++)
        if (!put_span(pen, part, s, closes && s + 1 == part->span_count, slack + error))
            return false;
    spl_rewind(context, mark);
    return true;
}

/* Where one part ends and the next begins, and whether the pen is lifted there. */
struct cuts {
    size_t count;
    double *at;
    bool *jumps;
};

static bool find_cuts(spl_context *context, const spl_curve *curve, struct cuts *cuts)
{
    *cuts = (struct cuts){.at = spl_doubles(context, curve->span_count + 1),
                          .jumps = spl_scratch(context, curve->span_count, sizeof(bool))};
    if (!cuts->at || !cuts->jumps)
        return false;
    for (size_t s = 0; s < curve->span_count; s++) {
        bool jumps = s == 0;
        if (!spl_charge(context, 50) || (!jumps && !spl_jumps_at(context, curve, s, &jumps)))
            return false;
        if (jumps || fits_svg(curve, s) != fits_svg(curve, s - 1)) {
            cuts->at[cuts->count] = curve->breaks[s];
            cuts->jumps[cuts->count++] = jumps;
        }
    }
    cuts->at[cuts->count] = spl_end(curve);
    return true;
}

bool spl_put_path(spl_writer *writer, const spl_curve *curve, double tolerance, double *error)
{
    spl_context *context = writer->context;
    spl_mark mark = spl_scratch_mark(context);
    struct pen pen = {.writer = writer, .tolerance = tolerance};
    struct cuts cuts;
    bool closed;
    if (!find_cuts(context, curve, &cuts) || !spl_ends_meet(context, curve, &closed))
        return false;
    const spl_curve **parts =
        cuts.count > 1 ? spl_subdivide(context, curve, cuts.at, cuts.count) : &curve;
    double slack = cuts.count > 1 ? 8 * DBL_EPSILON * curve->scale : 0;
    for (size_t i = 0; i < cuts.count; i++) {
        pen.is_down = !cuts.jumps[i];
        closed &= i == 0 || pen.is_down; /* Z would lead back only to the last jump. */
        if (!parts || !put_part(&pen, parts[i], closed && i + 1 == cuts.count, slack))
            return false;
    }
    spl_put_string(writer, closed ? "Z" : "");
    spl_rewind(context, mark);
    *error = pen.error;
    return spl_is_writing(writer);
}
