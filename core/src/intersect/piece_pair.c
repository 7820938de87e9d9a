/*
 * The search on two pieces. The less flat one is halved, again and again, until two parts
 *
 * - lie farther apart than the tolerance, by their boxes or their chords, and are dropped;
 * - have no tangent direction in common, so that they can cross only once; or
 * - are both *flat*: each stays so near its chord that the difference is a small share of the
 *   tolerance.
 *
 * In the last two cases a Gauss–Newton descent finds their least gap. It moves along the first
 * piece only, and projects onto the second, so it also converges where the pieces merely touch.
 */
#include "intersect/piece_pair.h"

#include "base/bernstein.h"
#include "proximity/box_tree.h"

enum { MOST_DESCENT_STEPS = 60 };

/* Parts are flat once their sag is below this share of the tolerance, or of the gap to beat. */
static const double FLAT_FOR_CONTACT = 1.0 / 8, FLAT_FOR_CLOSEST = 1.0 / 1024;

/* A step in u that is shorter than this, and brings the pieces no closer, ends a descent. */
static const double CONVERGED_STEP = 1e-10;

/*
 * Rounding error shrinks with a part's coordinates, but those count as at least this large.
 * Otherwise a part at the origin could be halved far below the rounding of the piece it came from.
 */
static const double LEAST_COORDINATE_SIZE = 0.25;

static void set_hull(double from, double to, size_t degree, const double *rows, size_t d,
                     spl_hull *hull)
{
    hull->from = from;
    hull->to = to;
    hull->degree = degree;
    hull->rows = rows;
    hull->sag = spl_sag(rows, degree, d, &hull->chord);
    spl_hull_box(rows, degree, d, hull->box);
}

void spl_set_piece_pair(const spl_contact_finder *finder, size_t first, size_t second,
                        spl_piece_pair *pair)
{
    const spl_piece_list *pieces = &finder->list->pieces;
    pair->finder = finder;
    pair->dimension = pieces->dimension;
    pair->pieces[0] = first;
    pair->pieces[1] = second;
    for (size_t side = 0; side < 2; side++) {
        const spl_listed_piece *piece = spl_piece_at(pieces, pair->pieces[side]);
        set_hull(0, 1, piece->degree, spl_listed_rows(pieces, piece), pair->dimension,
                 &pair->hulls[side]);
    }
}

bool spl_project_across(spl_context *context, const spl_piece_pair *pair, size_t side, double u,
                        spl_contact *contact)
{
    size_t other = 1 - side;
    double point[SPL_MAX_DIMENSION];
    spl_foot foot;
    spl_search_point(pair->finder->list, pair->pieces[side], u, point);
    if (!spl_find_foot(context, &pair->finder->projector, pair->pieces[other], point, &foot))
        return false;
    *contact = (spl_contact){.pieces = {pair->pieces[0], pair->pieces[1]}, .gap = foot.distance};
    contact->u[side] = u;
    contact->u[other] = foot.u;
    return true;
}

bool spl_keep_contact(spl_context *context, const spl_piece_pair *pair, const spl_contact *contact)
{
    if (contact->gap > pair->finder->tolerance)
        return true;
    return spl_push(context, pair->finder->contacts, contact);
}

/* Descent */

/* The last step of de Casteljau's algorithm gives both the point and the velocity. */
static void point_and_velocity(const spl_hull *whole, size_t d, double u, double *point,
                               double *velocity)
{
    size_t n = whole->degree;
    size_t lower_degree = n > 0 ? n - 1 : 0;
    const double *later_rows = n > 0 ? whole->rows + d + 1 : whole->rows;
    double first[SPL_MAX_DIMENSION + 1], second[SPL_MAX_DIMENSION + 1];
    spl_bernstein_value(whole->rows, lower_degree, d + 1, u, 1 - u, first);
    spl_bernstein_value(later_rows, lower_degree, d + 1, u, 1 - u, second);
    double weight = (1 - u) * first[d] + u * second[d];
    for (size_t c = 0; c < d; c++) {
        point[c] = ((1 - u) * first[c] + u * second[c]) / weight;
        velocity[c] =
            (double)n * (second[c] - first[c] - point[c] * (second[d] - first[d])) / weight;
    }
}

/* The change of u[0] that brings the first piece's tangent line nearest to the second's. */
static double gauss_newton_step(const spl_piece_pair *pair, const spl_contact *contact)
{
    size_t d = pair->dimension;
    double p[SPL_MAX_DIMENSION], velocity[SPL_MAX_DIMENSION];
    double q[SPL_MAX_DIMENSION], tangent[SPL_MAX_DIMENSION];
    point_and_velocity(&pair->hulls[0], d, contact->u[0], p, velocity);
    point_and_velocity(&pair->hulls[1], d, contact->u[1], q, tangent);
    spl_normalize(tangent, d, tangent);

    /* Only what is square to the second tangent counts, since the foot slides along that. */
    double gap[SPL_MAX_DIMENSION];
    spl_subtract(q, p, d, gap);
    spl_reject(gap, tangent, d, gap);
    spl_reject(velocity, tangent, d, velocity);
    double square = spl_dot(velocity, velocity, d);
    return square > 0 ? spl_dot(gap, velocity, d) / square : 0;
}

static double clamp(double x, double low, double high)
{
    return spl_greater(spl_lesser(x, high), low);
}

/*
 * The least gap from a part of the first piece, starting at the place that is nearest to `seed`, a
 * point of the part's chord. That place is in the part, to rounding: the piece is monotone, so
 * outside the part each of its coordinates only moves away from the seed's.
 */
static bool descend(spl_context *context, const spl_piece_pair *pair, const spl_hull *part,
                    const double *seed, spl_contact *best)
{
    spl_foot start;
    if (!spl_find_foot(context, &pair->finder->projector, pair->pieces[0], seed, &start) ||
        !spl_project_across(context, pair, 0, start.u, best))
        return false;
    double longest_step = part->to - part->from;
    for (size_t i = 0; i < MOST_DESCENT_STEPS && best->gap > 0; i++) {
        double step = clamp(gauss_newton_step(pair, best), -longest_step, longest_step);
        double u = clamp(best->u[0] + step, part->from, part->to);
        if (fabs(u - best->u[0]) <= DBL_EPSILON)
            break;
        spl_contact next;
        if (!spl_project_across(context, pair, 0, u, &next))
            return false;
        bool has_converged = best->gap <= 4 * DBL_EPSILON || fabs(step) < CONVERGED_STEP;
        if (next.gap < best->gap)
            *best = next;
        else if (has_converged)
            break;
        else
            longest_step = fabs(u - best->u[0]) / 4;
    }
    return true;
}

/* Tests on two parts */

/*
 * The tangents of a part lie in a cone around its chord. If the two cones are apart, the parts meet
 * at most once: that is, if the sum of the cones' half angles is less than the chords' angle.
 */
static bool are_transversal(const spl_hull *a, const spl_hull *b, size_t d)
{
    const double margin = 1e-4; /* On the cosines, for rounding. */
    double axis_of_a[SPL_MAX_DIMENSION], axis_of_b[SPL_MAX_DIMENSION];
    spl_normalize(a->chord.along, d, axis_of_a);
    spl_normalize(b->chord.along, d, axis_of_b);
    double cosine_between = fabs(spl_dot(axis_of_a, axis_of_b, d));
    if (cosine_between > 1 - margin)
        return false;
    double p = spl_least_cosine(a->rows, a->degree, axis_of_a, d);
    double q = spl_least_cosine(b->rows, b->degree, axis_of_b, d);
    if (!(p > 0 && q > 0))
        return false;
    double cosine_of_sum = p * q - sqrt((1 - p * p) * (1 - q * q));
    return cosine_of_sum > cosine_between + margin;
}

/* Whether both parts are within `sag` of their chords, or as near as rounding lets them come. */
static bool are_flat(const spl_piece_pair *pair, const spl_hull *a, const spl_hull *b, double sag)
{
    double size = spl_greater(spl_largest(a->box, 2 * pair->dimension), LEAST_COORDINATE_SIZE);
    double flat = spl_greater(sag, spl_rounding_error(pair->finder->list) * size);
    return a->sag <= flat && b->sag <= flat;
}

/* The searches */

/* A search on part `a` of the first piece and part `b` of the second. */
struct search {
    bool (*run)(spl_context *context, const struct search *search, const spl_hull *a,
                const spl_hull *b);
    const spl_piece_pair *pair;
    spl_contact *closest; /* Only in the search for the closest approach. */
};

/* Goes on with a search in each half of the less flat part. */
static bool search_halves(spl_context *context, const struct search *search, const spl_hull *a,
                          const spl_hull *b)
{
    bool halves_a = a->sag >= b->sag;
    const spl_hull *whole = halves_a ? a : b;
    size_t d = search->pair->dimension, n = whole->degree, count = (n + 1) * (d + 1);
    spl_mark mark = spl_scratch_mark(context);
    const double *rows = spl_halve_rows(context, whole->rows, n, d);
    if (!rows || !spl_charge(context, 100))
        return false;
    double cuts[3] = {whole->from, (whole->from + whole->to) / 2, whole->to};
    for (size_t i = 0; i < 2; i++) {
        spl_hull half;
        set_hull(cuts[i], cuts[i + 1], n, rows + i * count, d, &half);
        if (!search->run(context, search, halves_a ? &half : a, halves_a ? b : &half))
            return false;
    }
    spl_rewind(context, mark);
    return true;
}

static bool holds(const spl_hull *part, double u)
{
    return u >= part->from && u <= part->to;
}

/*
 * Parts that run side by side, far closer than they sag, would take many halvings to be told apart
 * by their chords. Bounds that follow their bend do it sooner (proximity/separation.c).
 */
static bool halve_unless_apart(spl_context *context, const struct search *search, const spl_hull *a,
                               const spl_hull *b)
{
    const spl_piece_pair *pair = search->pair;
    double tolerance = pair->finder->tolerance, close = spl_lesser(a->sag, b->sag) / 4;
    if (close <= tolerance || !spl_are_nearly_parallel(&a->chord, &b->chord, pair->dimension))
        return search_halves(context, search, a, b);
    const spl_search_list *list = pair->finder->list;
    const spl_enclosed_part parts[2] = {{a->degree, a->rows, a->chord, a->sag},
                                        {b->degree, b->rows, b->chord, b->sag}};
    if (spl_bound_by_cone(list, &parts[0], &parts[1]) > tolerance)
        return true;
    if (a->sag < b->sag)
        return search_halves(context, search, a, b);
    spl_contact across;
    if (!spl_project_across(context, pair, 0, (a->from + a->to) / 2, &across))
        return false;
    if (across.gap <= tolerance || across.gap > close)
        return search_halves(context, search, a, b);
    double middle[SPL_MAX_DIMENSION], foot[SPL_MAX_DIMENSION], bound;
    spl_search_point(list, pair->pieces[0], across.u[0], middle);
    spl_search_point(list, pair->pieces[1], across.u[1], foot);
    if (!spl_bound_separation(context, list, &parts[0], &parts[1], middle, foot, &bound))
        return false;
    return bound > tolerance + 8 * spl_rounding_error(list) || search_halves(context, search, a, b);
}

static bool search_contacts(spl_context *context, const struct search *search, const spl_hull *a,
                            const spl_hull *b)
{
    const spl_piece_pair *pair = search->pair;
    size_t d = pair->dimension;
    double tolerance = pair->finder->tolerance, seed[SPL_MAX_DIMENSION];
    if (spl_squared_box_gap(a->box, b->box, b->box + d, d) > tolerance * tolerance ||
        spl_chord_gap(&a->chord, &b->chord, d, seed) > a->sag + b->sag + tolerance)
        return true;
    bool flat = are_flat(pair, a, b, FLAT_FOR_CONTACT * tolerance);
    if (!flat && !are_transversal(a, b, d))
        return halve_unless_apart(context, search, a, b);
    spl_contact best;
    if (!descend(context, pair, a, seed, &best))
        return false;
    /* Transversal parts are done only if the descent has found their one crossing. */
    bool cross_here = best.gap <= spl_rounding_error(pair->finder->list) && holds(a, best.u[0]) &&
                      holds(b, best.u[1]);
    if (flat || cross_here)
        return spl_keep_contact(context, pair, &best);
    return search_halves(context, search, a, b);
}

bool spl_find_inner_contacts(spl_context *context, const spl_piece_pair *pair)
{
    struct search search = {.run = search_contacts, .pair = pair};
    return search_contacts(context, &search, &pair->hulls[0], &pair->hulls[1]);
}

/* Branch and bound: parts that cannot beat the closest approach so far are dropped. */
static bool search_closest(spl_context *context, const struct search *search, const spl_hull *a,
                           const spl_hull *b)
{
    const spl_piece_pair *pair = search->pair;
    double gap_to_beat = search->closest->gap, seed[SPL_MAX_DIMENSION];
    double lower_bound =
        spl_chord_gap(&a->chord, &b->chord, pair->dimension, seed) - a->sag - b->sag;
    if (lower_bound >= gap_to_beat || gap_to_beat <= spl_rounding_error(pair->finder->list))
        return true;
    if (!are_flat(pair, a, b, FLAT_FOR_CLOSEST * gap_to_beat))
        return search_halves(context, search, a, b);
    spl_contact found;
    if (!descend(context, pair, a, seed, &found))
        return false;
    if (found.gap < gap_to_beat)
        *search->closest = found;
    return true;
}

bool spl_find_closest_approach(spl_context *context, const spl_piece_pair *pair, double from,
                               double to, spl_contact *closest)
{
    const spl_hull *whole = &pair->hulls[0];
    size_t width = pair->dimension + 1;
    spl_mark mark = spl_scratch_mark(context);
    double *rows =
        spl_scratch_copy(context, whole->rows, (whole->degree + 1) * width, sizeof *rows);
    if (!rows)
        return false;
    spl_bernstein_restrict(rows, whole->degree, width, from, to);
    spl_hull part;
    set_hull(from, to, whole->degree, rows, pair->dimension, &part);
    struct search search = {.run = search_closest, .pair = pair, .closest = closest};
    if (!search_closest(context, &search, &part, &pair->hulls[1]))
        return false;
    spl_rewind(context, mark);
    return true;
}
