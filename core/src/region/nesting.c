/*
 * Nesting. Each contour gets a probe just inside it, and one walk passes them all. It keeps the set
 * of the contours that are around it, of which the smallest that is larger than a probe's own is
 * that contour's parent.
 *
 * If each contour lies within its parent and clear of its siblings, then none cross at all. So only
 * each *family*, a parent with its children, is searched for contacts. A contact may be a mere
 * touch, and the winding numbers tell: beside a family's curves they take just two values, unless
 * some cross. They can change only at a contact, so they are probed between each two.
 */
#include "region/nesting.h"

#include "base/bernstein.h"
#include "base/roots.h"
#include "base/search.h"
#include "intersect/contact.h"
#include "proximity/box_tree.h"
#include "region/contains.h"

/* Where a contour is probed on its longest piece. Contours seldom touch at so odd a place. */
static const double PROBED_SHARE = 0.381966;

/* Nesting */

struct ranked {
    double area; /* Its size. */
    size_t index;
    double spare_area; /* What its children so far leave of it. */
};

/* The walk. Loops are numbered by rising area. */
struct nesting {
    int *windings;
    size_t *parents;
    /*
     * A binary tree, in which node i has the children 2·i and 2·i + 1, and loop i is node
     * leaf_count + i. It says whether any loop below a node is around the walk.
     */
    bool *is_around;
    size_t leaf_count;
};

static void cross_loop(void *data, size_t loop, int change)
{
    const struct nesting *nesting = data;
    nesting->windings[loop] += change;
    size_t node = nesting->leaf_count + loop;
    nesting->is_around[node] = nesting->windings[loop] != 0;
    for (node /= 2; node > 0; node /= 2)
        nesting->is_around[node] = nesting->is_around[2 * node] || nesting->is_around[2 * node + 1];
}

/* Climbs until a later loop is around, and then descends to the first such. */
static void find_parent(void *data, const spl_probe *probe)
{
    const struct nesting *nesting = data;
    size_t node = nesting->leaf_count + probe->index;
    while (node > 1 && (node % 2 == 1 || !nesting->is_around[node + 1]))
        node /= 2;
    if (node == 1)
        return;
    for (node++; node < nesting->leaf_count;)
        node = nesting->is_around[2 * node] ? 2 * node : 2 * node + 1;
    nesting->parents[probe->index] = node - nesting->leaf_count;
}

/* A probe for each loop. The pieces of each still lie together. */
static void place_probes(const spl_loops *loops, const spl_contour *contours,
                         const struct ranked *ranked, spl_probe *probes)
{
    double longest = 0;
    for (size_t i = 0; i < loops->ends->count; i++) {
        size_t loop = spl_loop_of(loops, i);
        const spl_listed_piece *piece = spl_piece_at(&loops->list.pieces, i);
        spl_chord chord;
        double sag = spl_sag(spl_listed_rows(&loops->list.pieces, piece), piece->degree, 2, &chord);
        double length = spl_norm(chord.along, 2) + sag;
        if (i > 0 && loop == spl_loop_of(loops, i - 1) && length <= longest)
            continue;
        longest = length;
        const spl_contour *contour = &contours[ranked[loop].index];
        double half_width = ranked[loop].area / contour->length * loops->list.unit;
        double step = copysign(fmin(loops->tolerance, half_width / 2), contour->area);
        probes[loop] = (spl_probe){.index = loop};
        spl_point_beside(loops, i, PROBED_SHARE, step, probes[loop].point);
    }
}

/* For each rank, the rank of its parent or SPL_NONE, on the scratch stack. */
static const size_t *find_parents(spl_context *context, const spl_contour *contours,
                                  const struct ranked *ranked, size_t count, double tolerance)
{
    struct nesting nesting = {.windings = spl_scratch_zeros(context, count, sizeof(int)),
                              .parents = spl_scratch(context, count, sizeof(size_t)),
                              .leaf_count = 1};
    while (nesting.leaf_count < count)
        nesting.leaf_count *= 2;
    nesting.is_around = spl_scratch_zeros(context, 2 * nesting.leaf_count, sizeof(bool));
    const spl_curve **curves = spl_scratch(context, count, sizeof *curves);
    spl_probe *probes = spl_scratch(context, count, sizeof *probes);
    if (!nesting.windings || !nesting.parents || !nesting.is_around || !curves || !probes)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        curves[i] = contours[ranked[i].index].curve;
        nesting.parents[i] = SPL_NONE;
    }
    if (count < 2)
        return nesting.parents;
    spl_loops loops;
    if (!spl_make_loops_of_curves(context, curves, count, true, tolerance, &loops))
        return NULL;
    place_probes(&loops, contours, ranked, probes);
    spl_walk_visitor visitor = {.cross = cross_loop, .arrive = find_parent, .data = &nesting};
    return spl_find_windings(context, &loops, probes, count, &visitor) ? nesting.parents : NULL;
}

bool spl_nest_contours(spl_context *context, spl_contour *contours, size_t count, double tolerance,
                       size_t *parents)
{
    spl_mark mark = spl_scratch_mark(context);
    struct ranked *ranked = spl_scratch(context, count, sizeof *ranked);
    if (!ranked)
        return false;
    for (size_t i = 0; i < count; i++) {
        double area = fabs(contours[i].area);
        ranked[i] = (struct ranked){.area = area, .index = i, .spare_area = area};
    }
    if (!spl_sort_by(context, ranked, count, sizeof *ranked, offsetof(struct ranked, area)))
        return false;
    const size_t *parent_ranks = find_parents(context, contours, ranked, count, tolerance);
    if (!parent_ranks)
        return false;
    for (size_t rank = count; rank-- > 0;) {
        size_t index = ranked[rank].index;
        contours[index].outer = index;
        parents[index] = SPL_NONE;
        if (parent_ranks[rank] == SPL_NONE)
            continue;
        struct ranked *parent = &ranked[parent_ranks[rank]];
        parents[index] = parent->index;
        if (contours[parent->index].outer != parent->index)
            continue;
        /* Holes that cross could take more than all of a part's area. One is then a part itself. */
        if (parent->spare_area - ranked[rank].area > SPL_ROUNDING * parent->area) {
            parent->spare_area -= ranked[rank].area;
            contours[index].outer = parent->index;
        } else {
            parents[index] = parents[parent->index];
        }
    }
    spl_rewind(context, mark);
    return true;
}

/* Contacts */

/* A place where a piece meets another. The piece's number is a double for sorting. */
struct cut {
    double piece, u;
};

struct family {
    spl_loops loops;
    int least_winding; /* The other one that is allowed is higher by 1. */
    spl_contact_finder finder;
    spl_array *cuts;
    size_t most_cuts; /* With more than this, those that are known are probed at once. */
    spl_crossing *crossing;
};

/* The rising values of u at which a coordinate of a piece turns back, on the scratch stack. */
static const double *find_turns(spl_context *context, const spl_piece_list *pieces, size_t index,
                                size_t *count)
{
    const spl_listed_piece *piece = spl_piece_at(pieces, index);
    const double *rows = spl_listed_rows(pieces, piece);
    size_t n = piece->degree, degree = piece->rational ? 2 * n - 1 : n - 1;
    double *velocity = spl_doubles(context, 3 * n), *turns = spl_doubles(context, 2 * degree);
    if (!velocity || !turns)
        return NULL;
    spl_bernstein_derivative(rows, n, 3, velocity);
    if (piece->rational)
        velocity = spl_quotient_rule(context, rows, velocity, n, 2);
    *count = 0;
    for (size_t c = 0; c < 2; c++) {
        size_t found;
        if (!velocity || !spl_find_roots(context, velocity + c, degree, 3, turns + *count, &found))
            return NULL;
        *count += found;
    }
    return spl_sort(context, turns, *count) ? turns : NULL;
}

/* Contacts are found between monotone pieces. A turn within rounding of a cut needs no other. */
static bool cut_at_turns(spl_context *context, spl_loops *loops)
{
    spl_mark mark = spl_scratch_mark(context);
    for (size_t i = 0, piece_count = loops->ends->count; i < piece_count; i++) {
        if (spl_piece_at(&loops->list.pieces, i)->degree == 1)
            continue;
        size_t count;
        const double *turns = find_turns(context, &loops->list.pieces, i, &count);
        if (!turns)
            return false;
        for (double end = 1; count > 0; count--) {
            double turn = turns[count - 1];
            if (fmin(turn, end - turn) <= SPL_MEETING)
                continue;
            if (!spl_cut_loop_piece(context, loops, i, turn / end))
                return false;
            end = turn;
        }
        spl_rewind(context, mark);
    }
    return true;
}

/* Whether a contact is just the place where one piece of a loop ends and the next starts. */
static bool is_joint(const spl_loops *loops, const spl_contact *contact)
{
    size_t ending = contact->u[0] == 1 ? 0 : 1;
    size_t before = contact->pieces[ending], after = contact->pieces[1 - ending];
    return contact->u[ending] == 1 && contact->u[1 - ending] == 0 &&
           spl_loop_of(loops, before) == spl_loop_of(loops, after);
}

/* Whether two monotone pieces plainly meet only where the first ends and the second starts. */
static bool leads_on(const spl_loops *loops, size_t first, size_t second)
{
    const spl_piece_ends *a = spl_ends_of(loops, first), *b = spl_ends_of(loops, second);
    if (a->end[0] != b->start[0] || a->end[1] != b->start[1] ||
        spl_loop_of(loops, first) != spl_loop_of(loops, second))
        return false;
    for (size_t c = 0; c < 2; c++) {
        double before = a->end[c] - a->start[c], after = b->end[c] - b->start[c];
        if (before * after > 0 && fmin(fabs(before), fabs(after)) > loops->tolerance)
            return true;
    }
    return false;
}

static bool cut_at_contacts(spl_context *context, const struct family *family, size_t first,
                            size_t second)
{
    const spl_loops *loops = &family->loops;
    const spl_contact_finder *finder = &family->finder;
    if (leads_on(loops, first, second) || leads_on(loops, second, first))
        return spl_charge(context, 20);
    finder->contacts->count = 0;
    finder->shared_ranges->count = 0;
    if (!spl_find_contacts(context, finder, first, second))
        return false;
    for (size_t i = 0; i < finder->contacts->count; i++) {
        const spl_contact *contact = spl_contact_at(finder, i);
        for (size_t side = 0; side < 2 && !is_joint(loops, contact); side++) {
            struct cut cut = {.piece = (double)contact->pieces[side], .u = contact->u[side]};
            if (!spl_push(context, family->cuts, &cut))
                return false;
        }
    }
    return true;
}

/* Crossings */

/* Adds a probe on each side of the part of a piece between a cut and another value of u. */
static bool add_probes(spl_context *context, const struct family *family, size_t cut_index,
                       double other_u, spl_array *probes)
{
    const struct cut *cut = (const struct cut *)family->cuts->items + cut_index;
    if (fabs(other_u - cut->u) <= SPL_MEETING)
        return true;
    spl_probe *pair = spl_append(context, probes, 2);
    if (!pair)
        return false;
    for (size_t side = 0; side < 2; side++) {
        double step = side ? family->loops.tolerance : -family->loops.tolerance;
        pair[side] = (spl_probe){.index = cut_index};
        spl_point_beside(&family->loops, (size_t)cut->piece, (cut->u + other_u) / 2, step,
                         pair[side].point);
    }
    return spl_charge(context, 200);
}

static bool probe_between_cuts(spl_context *context, const struct family *family)
{
    spl_crossing *crossing = family->crossing;
    struct cut *cuts = family->cuts->items;
    size_t count = family->cuts->count;
    const spl_search_list *list = &family->loops.list;
    spl_mark mark = spl_scratch_mark(context);
    spl_array *probes = spl_make_array(context, sizeof(spl_probe));
    double *places = spl_doubles(context, 2 * count);
    if (!probes || !places ||
        !spl_sort_by(context, cuts, count, sizeof *cuts, offsetof(struct cut, u)) ||
        !spl_sort_by(context, cuts, count, sizeof *cuts, offsetof(struct cut, piece)))
        return false;
    for (size_t i = 0; i < count; i++) {
        bool is_first = i == 0 || cuts[i - 1].piece != cuts[i].piece;
        bool is_last = i + 1 == count || cuts[i + 1].piece != cuts[i].piece;
        if ((is_first && !add_probes(context, family, i, 0, probes)) ||
            !add_probes(context, family, i, is_last ? 1 : cuts[i + 1].u, probes))
            return false;
        spl_search_point(list, (size_t)cuts[i].piece, cuts[i].u, places + 2 * i);
    }
    if (!spl_find_windings(context, &family->loops, probes->items, probes->count, NULL))
        return false;
    for (size_t i = 0; i < probes->count && !crossing->is_found; i++) {
        const spl_probe *probe = (const spl_probe *)probes->items + i;
        int excess = probe->winding - family->least_winding;
        crossing->is_found =
            (excess < 0 || excess > 1) && probe->distance > family->loops.tolerance / 2;
        spl_move(list->centre, 1 / list->unit, places + 2 * probe->index, 2, crossing->point);
    }
    spl_rewind(context, mark);
    return true;
}

/* Curves that cross often have far more contacts than pieces, and the first of those show it. */
static bool visit_pair(spl_context *context, void *data, size_t first, size_t second, bool *stop)
{
    struct family *family = data;
    if (!cut_at_contacts(context, family, first, second))
        return false;
    if (family->cuts->count <= family->most_cuts)
        return true;
    family->most_cuts *= 4;
    bool ok = probe_between_cuts(context, family);
    *stop = family->crossing->is_found;
    return ok;
}

static bool search_family(spl_context *context, struct family *family)
{
    const spl_search_list *list = &family->loops.list;
    if (!cut_at_turns(context, &family->loops) ||
        !spl_make_contact_finder(context, list, 0, &family->finder))
        return false;
    size_t count = spl_piece_count(&list->pieces);
    family->most_cuts = count;
    spl_box_tree tree;
    spl_pair_visitor visitor = {family->finder.tolerance, visit_pair, family};
    if (!spl_make_box_tree(context, list, 0, count, count, &tree) ||
        !spl_visit_near_pairs(context, &tree, NULL, &visitor))
        return false;
    return family->crossing->is_found || family->cuts->count == 0 ||
           probe_between_cuts(context, family);
}

/* A contour among its siblings. The parent's number is a double for sorting. */
struct child {
    double parent;
    const spl_curve *curve;
};

/* Searches `count` siblings with their parent, which may be NULL. */
static bool search_children(spl_context *context, const spl_contour *parent,
                            const struct child *children, size_t count, double tolerance,
                            spl_crossing *crossing)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_curve **curves = spl_scratch(context, count + 1, sizeof *curves);
    struct family family = {.least_winding = parent && parent->area < 0 ? -1 : 0,
                            .crossing = crossing,
                            .cuts = spl_make_array(context, sizeof(struct cut))};
    if (!curves || !family.cuts)
        return false;
    for (size_t i = 0; i < count; i++)
        curves[i] = children[i].curve;
    if (parent)
        curves[count++] = parent->curve;
    if (!spl_make_loops_of_curves(context, curves, count, true, tolerance, &family.loops) ||
        !search_family(context, &family))
        return false;
    spl_rewind(context, mark);
    return true;
}

bool spl_find_crossing(spl_context *context, const spl_contour *contours, size_t count,
                       const size_t *parents, double tolerance, spl_crossing *crossing)
{
    *crossing = (spl_crossing){0};
    spl_mark mark = spl_scratch_mark(context);
    struct child *children = spl_scratch(context, count, sizeof *children);
    if (!children)
        return false;
    for (size_t i = 0; i < count; i++)
        children[i] = (struct child){.parent = parents[i] == SPL_NONE ? -1 : (double)parents[i],
                                     .curve = contours[i].curve};
    if (!spl_sort_by(context, children, count, sizeof *children, offsetof(struct child, parent)))
        return false;
    for (size_t first = 0, end = 0; first < count && !crossing->is_found; first = end) {
        double parent = children[first].parent;
        while (end < count && children[end].parent == parent)
            end++;
        if (!search_children(context, parent < 0 ? NULL : &contours[(size_t)parent],
                             children + first, end - first, tolerance, crossing))
            return false;
    }
    spl_rewind(context, mark);
    return true;
}
