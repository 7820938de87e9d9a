/*
 * Where a span has many sites, a curve that is near them is also near the chords between them. The
 * other chords need more care. Solving adds *guide points* of low weight along the longest, and
 * measuring checks that the curve stays in the corridor along all that are *loose*.
 */
#include "fit/between_sites.h"

#include "base/bernstein.h"
#include "base/vector.h"
#include "curve/cubic.h"
#include "curve/piece.h"

/* These three are not whole, so that rounding does not decide anything where the steps are even. */

/* Sites determine a span if it has this many chords for each degree. A longer chord gets guides. */
static const double DETERMINING_CHORDS = 1.03;

/* Along those, a span gets this many guide points for each degree. */
static const double GUIDES_PER_DEGREE = 0.97;

/* Sites hold a span in the corridor if it has this many chords for each degree. */
static const double HOLDING_CHORDS = 4.03;

/* Guide points */

/* The number of guide points on a long chord, which starts on span number `span` or before it. */
static size_t count_guides(const spl_partition *spans, size_t span, const double t[2])
{
    while (span > 0 && spans->breaks[span] > t[0])
        span--;
    double spans_covered = 0;
    for (size_t s = span; s < spans->count && spans->breaks[s] < t[1]; s++) {
        double from = spans->breaks[s], to = spans->breaks[s + 1];
        spans_covered += (spl_lesser(t[1], to) - spl_greater(t[0], from)) / (to - from);
    }
    return 1 + (size_t)(spans_covered * GUIDES_PER_DEGREE * (double)spans->spans[span].degree);
}

struct guide_list {
    size_t count;
    double *t, *weights, *points;
};

/* Spaces `count` guide points evenly along a chord, on the parabola that the corridor expects. */
static void guide_chord(const spl_corridor *corridor, const spl_sites *sites, size_t chord,
                        size_t count, struct guide_list *guides)
{
    size_t d = sites->dimension;
    const double *start = spl_site(sites, chord), *end = spl_site(sites, chord + 1);
    const double *bulge = corridor->bulges + chord * d;
    for (size_t step = 1; step <= count; step++) {
        double u = (double)step / (double)(count + 1);
        double *point = guides->points + guides->count * d;
        for (size_t c = 0; c < d; c++)
            point[c] = (1 - u) * start[c] + u * end[c] + 4 * u * (1 - u) * bulge[c];
        guides->t[guides->count] = spl_between(sites->t[chord], sites->t[chord + 1], u);
        guides->weights[guides->count] = corridor->guide_weights[chord];
        guides->count++;
    }
}

bool spl_add_guides(spl_context *context, const spl_corridor *corridor,
                    spl_least_squares *equations)
{
    const spl_sites *sites = &equations->sites;
    const double *t = sites->t;
    size_t d = sites->dimension, degree = equations->space->degree;
    size_t chord_count = spl_chord_count(sites);
    spl_partition spans = spl_domain_spans(equations->space);
    /* Each chord gets at most one guide, and each span at most `degree` more. */
    size_t most = chord_count + spans.count * degree;
    struct guide_list guides = {.t = spl_doubles(context, most),
                                .weights = spl_doubles(context, most),
                                .points = spl_doubles(context, most * d)};
    if (!guides.t || !guides.weights || !guides.points || !spl_charge(context, 2 * most * d))
        return false;

    size_t chord = 0;
    for (size_t s = 0; s < spans.count; s++) {
        double end = spans.breaks[s + 1];
        double longest = (end - spans.breaks[s]) / (DETERMINING_CHORDS * (double)degree);
        for (; chord < chord_count && t[chord] < end; chord++) {
            if (t[chord + 1] - t[chord] > longest)
                guide_chord(corridor, sites, chord, count_guides(&spans, s, t + chord), &guides);
            else if (t[chord + 1] > end)
                break; /* It may yet be long for the next span. */
        }
    }
    equations->guides =
        (spl_sites){.count = guides.count, .dimension = d, .points = guides.points, .t = guides.t};
    equations->guide_weights = guides.weights;
    return true;
}

/* Loose chords */

struct chord_list {
    size_t count;
    size_t *chords; /* Their numbers, in order. */
};

/* A chord is loose if it is long for its span, or if it crosses a knot. */
static bool find_loose_chords(spl_context *context, const spl_space *space, const spl_sites *sites,
                              struct chord_list *result)
{
    spl_partition spans = spl_domain_spans(space);
    size_t chord_count = spl_chord_count(sites);
    size_t *loose = spl_scratch(context, chord_count, sizeof *loose);
    if (!loose || !spl_charge(context, chord_count + spans.count))
        return false;
    const double *t = sites->t;
    size_t loose_count = 0;
    size_t chord = 0;
    for (size_t s = 0; s < spans.count; s++) {
        double end = spans.breaks[s + 1];
        double longest = (end - spans.breaks[s]) / (HOLDING_CHORDS * (double)space->degree);
        for (; chord < chord_count && t[chord] < end; chord++)
            if (t[chord + 1] - t[chord] > longest || t[chord + 1] > end)
                loose[loose_count++] = chord;
    }
    *result = (struct chord_list){.count = loose_count, .chords = loose};
    return true;
}

/*
 * An eighth of the greatest second derivative by u on a plain cubic's span. A part of the curve
 * that is h long in u lies within h² times this of the line between its ends. That needs a
 * continuous velocity, so beside a corner this is infinite.
 */
static double bound_sag(const spl_curve *curve, size_t span)
{
    if (!spl_is_smooth_at_ends(curve, span))
        return INFINITY;
    size_t d = curve->dimension;
    spl_cubic_span cubic;
    spl_cubic_points(curve, span, d, &cubic);
    spl_cubic_powers(&cubic, d);
    double at_end[3];
    spl_move(cubic.rows[2], 3, cubic.rows[3], d, at_end);
    return spl_greater(spl_norm(cubic.rows[2], d), spl_norm(at_end, d)) / 4;
}

/*
 * A short cut for plain cubics. The curve is within the tolerance of both ends of a chord, so it
 * stays in the corridor if it sags by no more than the margin. This drops those chords.
 */
static bool drop_proven_chords(spl_context *context, const spl_corridor *corridor,
                               const spl_curve *curve, const double *t, struct chord_list *loose)
{
    const double *breaks = curve->breaks;
    double *sags = spl_doubles(context, curve->span_count);
    if (!sags || !spl_charge(context, 30 * curve->span_count + 4 * loose->count))
        return false;
    for (size_t s = 0; s < curve->span_count; s++)
        sags[s] = bound_sag(curve, s);
    size_t kept = 0, first_span = 0;
    for (size_t i = 0; i < loose->count; i++) {
        size_t chord = loose->chords[i];
        while (breaks[first_span + 1] <= t[chord])
            first_span++;
        bool is_proven = true;
        for (size_t s = first_span; s < curve->span_count && breaks[s] < t[chord + 1]; s++) {
            /* A chord that is longer than the span would magnify its rounding. */
            double h = (t[chord + 1] - t[chord]) / (breaks[s + 1] - breaks[s]);
            is_proven = is_proven && h <= 1 && h * h * sags[s] <= corridor->margins[chord];
        }
        if (!is_proven)
            loose->chords[kept++] = chord;
    }
    loose->count = kept;
    return true;
}

/* Measuring */

/* The corridor around one chord: all points within `radius` of the line from `start` to `end`. */
struct capsule {
    const double *start, *end;
    double radius;
};

/*
 * The squared error ratio of the Bézier point that is farthest from a chord. `rows` are those of
 * part of `piece`. Unlike spl_chord_distance, this takes no root and works in units of the radius,
 * so that the squares stay in range for data of any size.
 */
static double measure_hull(const struct capsule *capsule, const spl_piece *piece,
                           const double *rows)
{
    size_t d = piece->dimension;
    double scale = 1 / capsule->radius;
    double chord[SPL_MAX_DIMENSION];
    spl_combine(scale, capsule->end, -scale, capsule->start, d, chord);
    double chord_square = spl_dot(chord, chord, d) + DBL_MIN;
    double largest = 0;
    for (size_t i = 0; i <= piece->degree; i++) {
        const double *row = rows + i * (d + 1);
        double offset[SPL_MAX_DIMENSION];
        for (size_t c = 0; c < d; c++)
            offset[c] = scale * (piece->origin[c] - capsule->start[c] + row[c]);
        double share = spl_clamp_share(spl_dot(offset, chord, d) / chord_square);
        spl_move(offset, -share, chord, d, offset);
        largest = spl_greater(largest, spl_dot(offset, offset, d));
    }
    return largest;
}

/*
 * Gives 0 if the part of a piece between the parameters t[0] and t[1] stays in a capsule, and
 * otherwise its squared error ratio. The part lies in the convex hull of its Bézier points. If that
 * hull is too wide, the closer hulls of its two halves decide. `rows` has room for two pieces.
 */
static double measure_part(const struct capsule *capsule, const spl_piece *piece, const double *t,
                           double *rows)
{
    size_t degree = piece->degree;
    size_t width = piece->dimension + 1;
    spl_copy(piece->rows, (degree + 1) * width, rows);
    spl_bernstein_restrict(rows, degree, width, spl_share_at(piece, t[0]),
                           spl_share_at(piece, t[1]));
    if (measure_hull(capsule, piece, rows) <= 1)
        return 0;
    double *first_half = rows + (degree + 1) * width;
    spl_bernstein_split(rows, degree, width, 0.5, first_half);
    double square =
        spl_greater(measure_hull(capsule, piece, first_half), measure_hull(capsule, piece, rows));
    return square <= 1 ? 0 : square;
}

bool spl_measure_between_sites(spl_context *context, const spl_corridor *corridor, double tolerance,
                               const spl_curve *curve, const spl_sites *sites,
                               double *squared_ratios)
{
    size_t order = curve->space->degree + 1;
    size_t piece_size = order * (sites->dimension + 1);
    struct chord_list loose;
    double *rows = spl_doubles(context, 2 * piece_size);
    if (!rows || !find_loose_chords(context, curve->space, sites, &loose))
        return false;
    if (spl_is_plain_cubic(curve) &&
        !drop_proven_chords(context, corridor, curve, sites->t, &loose))
        return false;
    spl_mark mark = spl_scratch_mark(context);
    size_t first = 0; /* In the list, the first chord that reaches the span. */
    for (size_t s = 0; s < curve->span_count; s++) {
        while (first < loose.count && sites->t[loose.chords[first] + 1] <= curve->breaks[s])
            first++;
        size_t end = first;
        while (end < loose.count && sites->t[loose.chords[end]] < curve->breaks[s + 1])
            end++;
        if (end == first)
            continue;
        spl_piece piece;
        if (!spl_make_piece(context, curve, s, &piece))
            return false;
        for (size_t i = first; i < end; i++) {
            if (!spl_charge(context, 3 * order * piece_size))
                return false;
            size_t chord = loose.chords[i];
            struct capsule capsule = {.start = spl_site(sites, chord),
                                      .end = spl_site(sites, chord + 1),
                                      .radius = tolerance + corridor->margins[chord]};
            double square = measure_part(&capsule, &piece, sites->t + chord, rows);
            squared_ratios[s] = spl_greater(squared_ratios[s], square);
        }
        spl_rewind(context, mark);
    }
    return true;
}
