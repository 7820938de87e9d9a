/*
 * How far a fit may leave each chord.
 *
 * The curve's tangent is estimated at both ends of the chord, and the cubic with those tangents
 * shows how far a smooth curve needs to go. The nearest sites say little about a long chord, since
 * their directions may be a pen's jitter. So each tangent is that of the parabola through the
 * chord's ends and a *reference site*, which lies beyond that end and nearly as far away as the
 * chord is long (Bessel's tangent).
 */
#include "fit/corridor.h"

#include "base/vector.h"

/*
 * A reference site should be this share of the chord's length away. It is well below 1, so that a
 * neighbour serves where the steps are about even, and no simple ratio, so that grids do not tie.
 */
static const double REFERENCE_DISTANCE = 0.61;

/* The search for that site ends after this many chord lengths, which keeps the time near-linear. */
static const double LONGEST_PATH = 2;

/* The tangents are estimates, so the curve may go this many times as far as their cubic does. */
static const double SAFETY_FACTOR = 1.5;

/* A curve that only just meets two sites needs this share of the tolerance more between them. */
static const double LEAST_MARGIN = 0.5;

struct polyline {
    const spl_sites *sites;
    const double *lengths;   /* Of each chord. */
    const bool *is_boundary; /* For each site: it is a corner or an end. */
};

/* The part of the polyline from one end of a chord to its reference site. */
struct path {
    const double *start, *reference;
    double length;
    double duration; /* The change of the parameter along it. */
};

/* Walks away from a chord until a site is far enough away, or the run or the path's limit ends. */
static bool find_reference(spl_context *context, const struct polyline *polyline, size_t chord,
                           spl_site_direction direction, struct path *path)
{
    const spl_sites *sites = polyline->sites;
    size_t d = sites->dimension;
    double chord_length = polyline->lengths[chord];
    bool forward = direction == SPL_TO_NEXT_SITE;
    size_t site = forward ? spl_neighbour_site(sites, chord, direction) : chord;
    *path = (struct path){.start = spl_site(sites, site), .reference = spl_site(sites, site)};
    while (!polyline->is_boundary[site] && path->length / LONGEST_PATH < chord_length &&
           spl_distance(path->start, path->reference, d) < REFERENCE_DISTANCE * chord_length) {
        if (!spl_charge(context, 10 + d))
            return false;
        size_t next = spl_neighbour_site(sites, site, direction);
        size_t crossed_chord = forward ? site : next;
        path->reference = spl_site(sites, next);
        path->length += polyline->lengths[crossed_chord];
        path->duration += sites->t[crossed_chord + 1] - sites->t[crossed_chord];
        site = next;
    }
    return true;
}

/*
 * The estimated tangent at one end of a chord. It points into the chord, so that both ends of a
 * circular arc have the same slope. All members are zero if there is no reference site.
 */
struct end_tangent {
    double slope[SPL_MAX_DIMENSION]; /* Its part that is perpendicular to the chord. */
    double shortfall;                /* How much less than 1 its part along the chord is. */
    double speed_change; /* 0 if the path has the chord's speed, and up to 1 as they differ. */
    double confidence;   /* 1 if the reference site is far enough away, and otherwise less. */
};

static bool estimate_tangent(spl_context *context, const struct polyline *polyline, size_t chord,
                             spl_site_direction direction, struct end_tangent *tangent)
{
    const spl_sites *sites = polyline->sites;
    size_t d = sites->dimension;
    *tangent = (struct end_tangent){0};
    struct path path;
    if (!find_reference(context, polyline, chord, direction, &path))
        return false;
    double length = polyline->lengths[chord];
    double distance = spl_distance(path.start, path.reference, d);
    if (distance == 0 || !isfinite(distance + length))
        return true;

    /* The parabola's tangent is (1 − share)·along + share·arriving. */
    size_t other_end = direction == SPL_TO_NEXT_SITE ? chord : chord + 1;
    double along[SPL_MAX_DIMENSION], arriving[SPL_MAX_DIMENSION];
    for (size_t c = 0; c < d; c++) {
        along[c] = (spl_site(sites, other_end)[c] - path.start[c]) / length;
        arriving[c] = (path.start[c] - path.reference[c]) / distance;
    }
    double share = length / (length + distance);
    spl_reject(arriving, along, d, tangent->slope);
    spl_scale(share, tangent->slope, d, tangent->slope);
    tangent->shortfall = share * (1 - spl_dot(arriving, along, d));

    double duration = sites->t[chord + 1] - sites->t[chord];
    double speed_ratio = path.length / length * (duration / path.duration);
    tangent->speed_change = 1 - fmin(speed_ratio, 1 / speed_ratio);

    /* This is squared, since a near reference both shows less of the shape and has more noise. */
    double distance_share = spl_lesser(distance / (REFERENCE_DISTANCE * length), 1);
    tangent->confidence = distance_share * distance_share;
    return true;
}

/* An end's slope times its confidence. If the other end has more, that supplies the difference. */
static void weigh_slope(const struct end_tangent *own, const struct end_tangent *other, size_t d,
                        double *result)
{
    double borrowed = spl_greater(other->confidence - own->confidence, 0);
    spl_combine(own->confidence, own->slope, borrowed, other->slope, d, result);
}

/*
 * A bound on the height, above a chord of length 1, of the cubic with the slopes a and b. It is
 * u(1 − u)((1 − u)a + ub), whose even part is at most |a + b|/8 and odd part |a − b|√3/36.
 */
static double cubic_height(const double *a, const double *b, size_t d)
{
    double sum[SPL_MAX_DIMENSION];
    spl_move(a, 1, b, d, sum);
    return spl_norm(sum, d) / 8 + spl_distance(a, b, d) * sqrt(3) / 36;
}

/*
 * The middle of the parabola whose slope is the harmonic mean of a and b (van Leer's limiter). It
 * follows an arc, but stays on the chord if either end is straight or if they disagree.
 */
static void estimate_bulge(const double *a, const double *b, size_t d, double length, double *bulge)
{
    double size_a = spl_norm(a, d), size_b = spl_norm(b, d);
    double sum = size_a + size_b;
    if (sum > 0)
        spl_combine(size_b / sum * length / 4, a, size_a / sum * length / 4, b, d, bulge);
}

/* How far a smooth curve may be from the chord's own point at the same parameter. */
struct deviation {
    double across; /* Because of the turns at the chord's ends. */
    double along;  /* Because of the changes of speed there. */
};

static bool estimate_deviation(spl_context *context, const struct polyline *polyline, size_t chord,
                               struct deviation *deviation, double *bulge)
{
    size_t d = polyline->sites->dimension;
    double length = polyline->lengths[chord];
    struct end_tangent start, end;
    if (!spl_charge(context, 60 + 20 * d) ||
        !estimate_tangent(context, polyline, chord, SPL_TO_PREVIOUS_SITE, &start) ||
        !estimate_tangent(context, polyline, chord, SPL_TO_NEXT_SITE, &end))
        return false;
    double start_slope[SPL_MAX_DIMENSION], end_slope[SPL_MAX_DIMENSION];
    weigh_slope(&start, &end, d, start_slope);
    weigh_slope(&end, &start, d, end_slope);
    estimate_bulge(start_slope, end_slope, d, length, bulge);
    /*
     * A slope measures only the sideways part of a turn, which is zero where the polyline reverses.
     * The shortfall is largest there, so it is added, with the weight 1/8 that a slope has in
     * cubic_height.
     */
    double shortfall =
        spl_greater(start.confidence * start.shortfall, end.confidence * end.shortfall);
    double height = cubic_height(start_slope, end_slope, d) + shortfall / 8;
    deviation->across = SAFETY_FACTOR * height * length;
    deviation->along = spl_greater(start.speed_change, end.speed_change) * length / 2;
    return true;
}

static bool make_polyline(spl_context *context, const spl_knot_layout *layout,
                          struct polyline *result)
{
    const spl_sites *sites = &layout->sites;
    size_t d = sites->dimension;
    size_t chords = spl_chord_count(sites);
    double *lengths = spl_doubles(context, chords);
    bool *is_boundary = spl_scratch_zeros(context, chords + 1, sizeof *is_boundary);
    if (!lengths || !is_boundary || !spl_charge(context, chords * (8 + d)))
        return false;
    for (size_t i = 0; i < chords; i++)
        lengths[i] = spl_distance(spl_site(sites, i), spl_site(sites, i + 1), d);
    is_boundary[0] = !sites->closed || layout->corner_at_seam;
    for (size_t run = 1; run <= layout->run_count; run++)
        is_boundary[layout->run_starts[run]] = true;
    *result = (struct polyline){.sites = sites, .lengths = lengths, .is_boundary = is_boundary};
    return true;
}

bool spl_make_corridor(spl_context *context, const spl_knot_layout *layout, double tolerance,
                       spl_corridor *result)
{
    size_t d = layout->sites.dimension;
    size_t chords = spl_chord_count(&layout->sites);
    double *margins = spl_doubles(context, chords);
    double *weights = spl_doubles(context, chords);
    double *bulges = spl_scratch_zeros(context, chords, d * sizeof *bulges);
    if (!margins || !weights || !bulges)
        return false;
    spl_mark mark = spl_scratch_mark(context);
    struct polyline polyline;
    if (!make_polyline(context, layout, &polyline))
        return false;
    double least_margin = LEAST_MARGIN * tolerance;
    for (size_t i = 0; i < chords; i++) {
        double most_margin = polyline.lengths[i] / 2;
        struct deviation deviation = {0};
        bool turns_matter = most_margin > least_margin;
        if (turns_matter && !estimate_deviation(context, &polyline, i, &deviation, bulges + i * d))
            return false;
        margins[i] = spl_lesser(least_margin + deviation.across, most_margin);
        /* The weight is the inverse square of how far off the expected point may be. */
        double uncertainty = spl_lesser(margins[i] + deviation.along, most_margin);
        double share = tolerance / (tolerance + uncertainty);
        weights[i] = share * share;
    }
    *result = (spl_corridor){.margins = margins, .bulges = bulges, .guide_weights = weights};
    spl_rewind(context, mark);
    return true;
}
