/*
 * distance: the least distance between two curves, by branch and bound.
 *
 * The search holds a *branch* of each curve: a node of its box tree, or below the leaves a part of
 * a piece. Each branch lies in a capsule, and the gap between two capsules is a lower bound. Unless
 * that bound rules the pair out, the thicker branch is divided, and its nearer half goes first.
 *
 * Two parts of pieces also give an upper bound, from the middle of one and its foot on the other,
 * and tighter lower bounds (separation.c). Each approach that beats the best so far is polished by
 * Newton's method, so the best is a true local minimum early on, and rules out all that it can. Two
 * parts that are straight to within the tolerance need no more dividing.
 */
#include <splined/proximity.h>

#include "base/bernstein.h"
#include "base/box.h"
#include "base/check.h"
#include "proximity/capsules.h"
#include "proximity/nearest.h"
#include "proximity/separation.h"

/* A pair is ruled out unless it could beat the best by this share of the curves' extent. */
#define ACCURACY 2e-10

/* Newton's method needs few steps, but it only converges linearly where the curves touch. */
enum { MOST_NEWTON_STEPS = 60 };

/* Samples are few enough to cost little beside the whole search. */
enum { MOST_SAMPLES = 64, LEAST_NODES_PER_SAMPLE = 64 };

/* A place on a piece of each curve, in either order. */
struct approach {
    size_t pieces[2];
    double u[2];
    double distance;
};

struct search {
    spl_search_list list; /* The first curve's pieces, and then the second's. */
    spl_box_tree trees[2];
    spl_capsules capsules[2];
    spl_projector projector;
    double tolerance;
    struct approach best;
};

/* Polishing */

/* The approach from u on the first of two pieces to the nearest place on the second. */
static bool approach_from(spl_context *context, const struct search *search, const size_t pieces[2],
                          double u, struct approach *approach)
{
    double point[SPL_MAX_DIMENSION];
    spl_search_point(&search->list, pieces[0], u, point);
    spl_foot foot;
    if (!spl_find_foot(context, &search->projector, pieces[1], point, &foot))
        return false;
    *approach = (struct approach){
        .pieces = {pieces[0], pieces[1]}, .u = {u, foot.u}, .distance = foot.distance};
    return true;
}

/* A piece's point at u and its first two derivatives, in three rows of dimension + 1. */
static bool find_derivatives(spl_context *context, const spl_piece_list *pieces, size_t index,
                             double u, double *result)
{
    const spl_listed_piece *piece = spl_piece_at(pieces, index);
    size_t width = pieces->dimension + 1, count = (piece->degree + 1) * width;
    spl_mark mark = spl_scratch_mark(context);
    double *rows = spl_scratch_copy(context, spl_listed_rows(pieces, piece), count, sizeof *rows);
    if (!rows)
        return false;
    spl_fill(0, 3 * width, result);
    for (size_t r = 0; r <= spl_min(2, piece->degree); r++) {
        spl_bernstein_value(rows, piece->degree - r, width, u, 1 - u, result + r * width);
        spl_bernstein_derivative(rows, piece->degree - r, width, rows);
    }
    spl_divide_derivatives(result, 2, pieces->dimension);
    spl_rewind(context, mark);
    return spl_charge(context, 50 + 6 * count);
}

/*
 * Newton's step in the first u towards a minimum of f = |A(u) − B(v)|²/2, where v follows as the
 * foot. Unless the foot is held at an end, it takes f_uv²/f_vv off the second derivative. Where f
 * is not convex, the step is a whole piece downhill.
 */
static bool find_newton_step(spl_context *context, const struct search *search,
                             const struct approach *approach, double *step)
{
    const spl_piece_list *pieces = &search->list.pieces;
    size_t d = pieces->dimension;
    double a[3 * (SPL_MAX_DIMENSION + 1)], b[3 * (SPL_MAX_DIMENSION + 1)], gap[SPL_MAX_DIMENSION];
    if (!find_derivatives(context, pieces, approach->pieces[0], approach->u[0], a) ||
        !find_derivatives(context, pieces, approach->pieces[1], approach->u[1], b))
        return false;
    const double *a1 = a + (d + 1), *a2 = a1 + (d + 1);
    const double *b1 = b + (d + 1), *b2 = b1 + (d + 1);
    spl_subtract(a, b, d, gap);
    double f_u = spl_dot(gap, a1, d);
    double f_uu = spl_dot(a1, a1, d) + spl_dot(gap, a2, d);
    double f_uv = -spl_dot(a1, b1, d);
    double f_vv = spl_dot(b1, b1, d) - spl_dot(gap, b2, d);
    bool foot_slides = approach->u[1] > 0 && approach->u[1] < 1 && f_vv > 0;
    double second = foot_slides ? f_uu - f_uv * (f_uv / f_vv) : f_uu;
    *step = second > fabs(f_u) ? -f_u / second : -copysign(1, f_u);
    return true;
}

/* Moves an approach downhill. The steps may grow no longer, and are halved after each failure. */
static bool polish(spl_context *context, const struct search *search, struct approach *approach)
{
    /* So near a minimum the distance changes only by rounding, and the step is the better guide. */
    const double short_step = 1e-6;
    double longest = 1;
    for (size_t i = 0; i < MOST_NEWTON_STEPS && approach->distance > 0; i++) {
        double step;
        if (!find_newton_step(context, search, approach, &step))
            return false;
        double u = spl_clamp_share(approach->u[0] + copysign(fmin(fabs(step), longest), step));
        double moved = fabs(u - approach->u[0]);
        if (moved <= DBL_EPSILON)
            break;
        struct approach next;
        if (!approach_from(context, search, approach->pieces, u, &next))
            return false;
        bool is_nearer = next.distance < approach->distance;
        bool ties = fabs(step) < short_step &&
                    next.distance <= approach->distance + spl_rounding_error(&search->list);
        if (is_nearer || ties)
            *approach = next;
        if (!is_nearer)
            longest = moved / 2;
    }
    return true;
}

/* Polishes an approach and keeps it, if it beats the best by more than rounding. */
static bool offer(spl_context *context, struct search *search, struct approach approach)
{
    if (approach.distance >= search->best.distance - spl_rounding_error(&search->list))
        return true;
    search->best = approach;
    return polish(context, search, &search->best);
}

/* Branches */

struct branch {
    size_t side; /* 0 on the first curve, and 1 on the second. */
    size_t node;
    double from, to; /* Values of the u of a leaf's piece. */
    /* Above the leaves this has no rows, and its chord and sag are those of the node's capsule. */
    spl_enclosed_part part;
};

static size_t piece_of(const struct search *search, const struct branch *leaf)
{
    return search->trees[leaf->side].nodes[leaf->node].piece;
}

static void set_branch(const struct search *search, size_t side, size_t node, struct branch *branch)
{
    branch->side = side;
    branch->node = node;
    branch->from = 0;
    branch->to = 1;
    branch->part.sag = spl_node_capsule(&search->capsules[side], node, &branch->part.chord);
    const spl_listed_piece *piece = spl_piece_at(&search->list.pieces, piece_of(search, branch));
    bool is_leaf = spl_is_leaf(&search->trees[side], node);
    branch->part.degree = piece->degree;
    branch->part.rows = is_leaf ? spl_listed_rows(&search->list.pieces, piece) : NULL;
}

/* The children of a node, or the halves of a part with their rows on the scratch stack. */
static bool divide(spl_context *context, const struct search *search, const struct branch *whole,
                   struct branch halves[2])
{
    if (!whole->part.rows) {
        size_t second_child = search->trees[whole->side].nodes[whole->node].second_child;
        set_branch(search, whole->side, whole->node + 1, &halves[0]);
        set_branch(search, whole->side, second_child, &halves[1]);
        return true;
    }
    size_t n = whole->part.degree, d = search->list.pieces.dimension, count = (n + 1) * (d + 1);
    const double *rows = spl_halve_rows(context, whole->part.rows, n, d);
    if (!rows)
        return false;
    for (size_t i = 0; i < 2; i++) {
        halves[i] = *whole;
        halves[i].part.rows = rows + i * count;
        halves[i].part.sag = spl_sag(rows + i * count, n, d, &halves[i].part.chord);
    }
    halves[0].to = (whole->from + whole->to) / 2;
    halves[1].from = halves[0].to;
    return true;
}

/* Whether a branch is a part that its chord can stand for. */
static bool is_straight(const struct search *search, const struct branch *branch)
{
    return branch->part.rows && branch->part.sag <= search->tolerance / 4;
}

/* A lower bound on the distance between two branches, from their boxes, capsules and shells. */
static double gap_between(const struct search *search, const struct branch *a,
                          const struct branch *b)
{
    size_t d = search->list.pieces.dimension;
    const spl_box_tree *first = &search->trees[a->side], *second = &search->trees[b->side];
    const double *box = spl_node_box(first, a->node), *other = spl_node_box(second, b->node);
    double bound = sqrt(spl_squared_box_gap(box, other, other + d, d));
    if (bound > search->best.distance)
        return bound;
    double nearest[SPL_MAX_DIMENSION];
    double between_axes = spl_chord_gap(&a->part.chord, &b->part.chord, d, nearest);
    bound = spl_greater(bound, between_axes - a->part.sag - b->part.sag);
    /* The shells of two pieces were tried before either was halved. */
    bool is_halved = a->to - a->from < 1 || b->to - b->from < 1;
    if (bound > search->best.distance || (is_halved && a->part.rows && b->part.rows))
        return bound;
    bound = spl_greater(spl_gap_from_shell(first, a->node, second, b->node), bound);
    return spl_greater(spl_gap_from_shell(second, b->node, first, a->node), bound);
}

/* Searching */

static bool may_beat_best(const struct search *search, double lower_bound)
{
    return lower_bound < search->best.distance - search->tolerance;
}

/* Each point of a chord is within the sag of its part, so this misses by at most the tolerance. */
static bool settle_straight_parts(spl_context *context, struct search *search,
                                  const struct branch *a, const struct branch *b)
{
    const size_t pieces[2] = {piece_of(search, a), piece_of(search, b)};
    double nearest[SPL_MAX_DIMENSION];
    spl_chord_gap(&a->part.chord, &b->part.chord, search->list.pieces.dimension, nearest);
    spl_foot foot;
    struct approach approach;
    return spl_find_foot(context, &search->projector, pieces[0], nearest, &foot) &&
           approach_from(context, search, pieces, foot.u, &approach) &&
           offer(context, search, approach);
}

/* Offers the approach from the middle of the more bent of two parts, and bounds their distance. */
static bool probe_parts(spl_context *context, struct search *search, const struct branch *bent,
                        const struct branch *other, double *lower_bound)
{
    *lower_bound = spl_bound_by_cone(&search->list, &bent->part, &other->part);
    if (!may_beat_best(search, *lower_bound))
        return true;
    const size_t pieces[2] = {piece_of(search, bent), piece_of(search, other)};
    struct approach approach;
    if (!approach_from(context, search, pieces, (bent->from + bent->to) / 2, &approach))
        return false;
    double middle[SPL_MAX_DIMENSION], foot[SPL_MAX_DIMENSION];
    spl_search_point(&search->list, pieces[0], approach.u[0], middle);
    spl_search_point(&search->list, pieces[1], approach.u[1], foot);
    return offer(context, search, approach) &&
           spl_bound_separation(context, &search->list, &bent->part, &other->part, middle, foot,
                                lower_bound);
}

/*
 * Whether to divide a and not b: as a rule, the thicker. But halving a part only quarters its sag.
 * If a node has fewer pieces than the parts that would match its thickness, it is divided first, so
 * that the tighter bounds for two parts apply sooner. In crowds the shells give the thickness, and
 * nodes come before parts.
 */
static bool is_first_divided(const struct search *search, const struct branch *a,
                             const struct branch *b)
{
    if (is_straight(search, a) || is_straight(search, b))
        return is_straight(search, b);
    const spl_shell *first = spl_node_shell(&search->trees[a->side], a->node);
    const spl_shell *second = spl_node_shell(&search->trees[b->side], b->node);
    if (first && second && !(a->part.rows && b->part.rows))
        return b->part.rows ||
               (!a->part.rows && first->high - first->low >= second->high - second->low);
    const struct branch *thicker = a->part.sag >= b->part.sag ? a : b;
    const struct branch *thinner = thicker == a ? b : a;
    if (thicker->part.rows && !thinner->part.rows) {
        /* This is twice the number of pieces under the first child. */
        const spl_node *node = &search->trees[thinner->side].nodes[thinner->node];
        double piece_count = (double)(node->second_child - thinner->node);
        if (piece_count * piece_count * thinner->part.sag < thicker->part.sag)
            return thinner == a;
    }
    return thicker == a;
}

/* In a tangle most parts sag far more than the best distance and cross steeply, so probes fail. */
static bool is_worth_probing(const struct search *search, const struct branch *bent,
                             const struct branch *other)
{
    if (!bent->part.rows || !other->part.rows)
        return false;
    return bent->part.sag <= search->best.distance ||
           spl_are_nearly_parallel(&bent->part.chord, &other->part.chord,
                                   search->list.pieces.dimension);
}

static bool search_pair(spl_context *context, struct search *search, const struct branch *a,
                        const struct branch *b)
{
    if (is_straight(search, a) && is_straight(search, b))
        return settle_straight_parts(context, search, a, b);
    const struct branch *divided = is_first_divided(search, a, b) ? a : b;
    const struct branch *other = divided == a ? b : a;
    double lower_bound = 0;
    if (is_worth_probing(search, divided, other) &&
        !probe_parts(context, search, divided, other, &lower_bound))
        return false;
    if (!may_beat_best(search, lower_bound))
        return true;

    spl_mark mark = spl_scratch_mark(context);
    struct branch halves[2];
    if (!divide(context, search, divided, halves) ||
        !spl_charge(context, 50 * search->list.pieces.dimension))
        return false;
    double gaps[2] = {gap_between(search, &halves[0], other),
                      gap_between(search, &halves[1], other)};
    size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
    const size_t order[2] = {nearer, 1 - nearer};
    for (size_t i = 0; i < 2; i++)
        if (may_beat_best(search, gaps[order[i]]) &&
            !search_pair(context, search, other, &halves[order[i]]))
            return false;
    spl_rewind(context, mark);
    return true;
}

/*
 * Between curves that run side by side, the lower bounds do not show where to look first, and a
 * search in their order could improve the best a little at every piece. So a few scattered pieces
 * of the first curve are searched ahead of the rest.
 */
static bool search_samples(spl_context *context, struct search *search,
                           const struct branch *other_root)
{
    size_t node_count = search->trees[0].node_count;
    size_t step = spl_max(LEAST_NODES_PER_SAMPLE, node_count / MOST_SAMPLES);
    for (size_t node = step; node < node_count; node += step) {
        while (!spl_is_leaf(&search->trees[0], node))
            node++;
        struct branch leaf;
        set_branch(search, 0, node, &leaf);
        if (!search_pair(context, search, &leaf, other_root))
            return false;
    }
    return true;
}

/* The longest side of the box around both curves. */
static double extent_of(const struct search *search)
{
    spl_box box = spl_empty_box(search->list.pieces.dimension);
    for (size_t side = 0; side < 2; side++)
        spl_widen_box(&box, spl_node_box(&search->trees[side], 0), 2);
    return spl_box_extent(&box);
}

static bool prepare(spl_context *context, const spl_curve *const curves[2], struct search *search)
{
    spl_search_list *list = &search->list;
    if (!spl_make_search_list(context, curves[0], curves[1], list))
        return false;
    for (size_t side = 0; side < 2; side++) {
        size_t first = spl_piece_count(&list->pieces);
        if (!spl_list_curve(context, list, curves[side], SPL_WHOLE_SUBPIECES))
            return false;
        size_t end = spl_piece_count(&list->pieces);
        spl_box_tree *tree = &search->trees[side];
        if (!spl_make_box_tree(context, list, first, end, curves[1 - side]->span_count, tree) ||
            !spl_make_capsules(context, list, tree, &search->capsules[side]))
            return false;
    }
    search->tolerance = ACCURACY * extent_of(search) + 8 * spl_rounding_error(list);
    search->best = (struct approach){.distance = INFINITY};
    return spl_make_projector(context, list, &search->projector);
}

static bool find_distance(spl_context *context, const spl_curve *const curves[2], double *t,
                          double *points, double *distance)
{
    struct search search;
    if (!spl_check_dimensions(context, curves, 2, "curves") || !prepare(context, curves, &search))
        return false;
    struct branch roots[2];
    for (size_t side = 0; side < 2; side++)
        set_branch(&search, side, 0, &roots[side]);
    if (!search_samples(context, &search, &roots[1]) ||
        !search_pair(context, &search, &roots[0], &roots[1]))
        return false;

    size_t d = curves[0]->dimension;
    double parameters[2], nearest[2 * SPL_MAX_DIMENSION];
    const struct approach *best = &search.best;
    for (size_t i = 0; i < 2; i++) {
        size_t side = best->pieces[i] < best->pieces[1 - i] ? 0 : 1;
        if (!spl_locate_on_curve(context, &search.list, curves[side], best->pieces[i], best->u[i],
                                 &parameters[side], nearest + side * d))
            return false;
    }
    if (t)
        spl_copy(parameters, 2, t);
    if (points)
        spl_copy(nearest, 2 * d, points);
    if (distance)
        *distance = spl_distance(nearest, nearest + d, d);
    return !distance || spl_check_result(context, distance, 1, "The distance");
}

spl_status spl_curve_distance(spl_context *context, const spl_curve *curve, const spl_curve *other,
                              double *t, double *points, double *distance)
{
    spl_mark mark = spl_enter(context);
    const spl_curve *const curves[2] = {curve, other};
    return spl_leave(context, mark, find_distance(context, curves, t, points, distance));
}
