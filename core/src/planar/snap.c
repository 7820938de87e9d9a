/*
 * A cell is *hot* if a segment ends in it or two cross in it. Each segment is bent through the
 * centres of all the hot cells that it meets, which makes no new crossings (Hobby, 1999). That
 * stays true if other cells are hot too, so a crossing need not be located exactly.
 */
#include "planar/snap.h"

#include <stdlib.h>

#include "base/search.h"
#include "base/vector.h"
#include "planar/oriented_tree.h"
#include "planar/pair_table.h"

/* A point of a cell is within this distance of its centre, with room for the tree's rounding. */
static const double CELL_RADIUS = 1;

/* A hot cell that a segment meets between its ends. */
struct hit {
    double segment;  /* A double, to be sorted by. */
    double progress; /* Rises from cell to cell along the segment. */
    spl_cell cell;
};

struct snapper {
    const spl_grid_segment *segments;
    spl_array *crossings; /* Of spl_cell. */
    spl_array *hits;
    spl_cell searched; /* The hot cell whose segments are being found. */
};

static bool lies_between(int64_t a, int64_t b, int64_t value)
{
    return a < b ? a <= value && value <= b : b <= value && value <= a;
}

/* The line must part the cell's corners, or pass through the only one that belongs to the cell. */
static bool meets_cell(const spl_grid_segment *segment, spl_cell cell)
{
    if (!lies_between(segment->from.x, segment->to.x, cell.x) ||
        !lies_between(segment->from.y, segment->to.y, cell.y))
        return false;
    spl_cell along = spl_cell_difference(segment->to, segment->from);
    double side = 2 * spl_orientation(segment->from, segment->to, cell);
    return fabs(side) < (double)(llabs(along.x) + llabs(along.y)) ||
           side == (double)(along.x - along.y);
}

static bool note_if_met(spl_context *context, const struct snapper *snapper, size_t index,
                        spl_cell cell)
{
    const spl_grid_segment *segment = &snapper->segments[index];
    if (spl_same_cell(cell, segment->from) || spl_same_cell(cell, segment->to) ||
        !meets_cell(segment, cell))
        return true;
    spl_cell gone = spl_cell_difference(cell, segment->from);
    struct hit hit = {.segment = (double)index,
                      .progress = (double)(llabs(gone.x) + llabs(gone.y)),
                      .cell = cell};
    return spl_push(context, snapper->hits, &hit);
}

/* Heats each cell that the point at this share of a segment may be in, to rounding. */
static bool heat_crossing(spl_context *context, const struct snapper *snapper,
                          const spl_grid_segment *segment, double share)
{
    double along[2];
    spl_centre_of(spl_cell_difference(segment->to, segment->from), along);
    double error = 4 * DBL_EPSILON * spl_largest(along, 2);
    spl_cell low = spl_cell_of((double[]){share * along[0] - error, share * along[1] - error});
    spl_cell high = spl_cell_of((double[]){share * along[0] + error, share * along[1] + error});
    for (int64_t x = low.x; x <= high.x; x++)
        for (int64_t y = low.y; y <= high.y; y++)
            if (!spl_push(context, snapper->crossings,
                          &(spl_cell){segment->from.x + x, segment->from.y + y}))
                return false;
    return true;
}

/* Whether neither coordinate turns back from one segment to the next. Then they meet only there. */
static bool go_on_one_way(const spl_grid_segment *first, const spl_grid_segment *next)
{
    return lies_between(first->from.x, next->to.x, first->to.x) &&
           lies_between(first->from.y, next->to.y, first->to.y);
}

static bool examine_pair(spl_context *context, void *data, size_t first, size_t second)
{
    const struct snapper *snapper = data;
    const spl_grid_segment *a = &snapper->segments[first], *b = &snapper->segments[second];
    if (spl_same_cell(a->to, b->from) && go_on_one_way(a, b))
        return true;
    if (!spl_charge(context, 40) || !note_if_met(context, snapper, first, b->from) ||
        !note_if_met(context, snapper, first, b->to) ||
        !note_if_met(context, snapper, second, a->from) ||
        !note_if_met(context, snapper, second, a->to))
        return false;
    double before = spl_orientation(b->from, b->to, a->from),
           after = spl_orientation(b->from, b->to, a->to);
    bool cross =
        before * after < 0 &&
        spl_orientation(a->from, a->to, b->from) * spl_orientation(a->from, a->to, b->to) < 0;
    return !cross || heat_crossing(context, snapper, a, before / (before - after));
}

static bool examine_segment(spl_context *context, void *data, size_t index)
{
    const struct snapper *snapper = data;
    return note_if_met(context, snapper, index, snapper->searched);
}

/* Many segments may cross in one cell, which is searched only once. */
static bool search_crossings(spl_context *context, struct snapper *snapper,
                             const spl_oriented_tree *tree)
{
    const spl_cell *cells = snapper->crossings->items;
    spl_pair_table searched;
    if (!spl_make_pair_table(context, snapper->crossings->count, &searched))
        return false;
    for (size_t i = 0; i < snapper->crossings->count; i++) {
        size_t *earlier = spl_enter_pair(&searched, cells[i].x, cells[i].y);
        if (!spl_charge(context, 30))
            return false;
        if (*earlier != SPL_NONE)
            continue;
        *earlier = i;
        snapper->searched = cells[i];
        spl_rectangle centre;
        spl_centre_of(cells[i], centre.min);
        spl_centre_of(cells[i], centre.max);
        if (!spl_visit_capsules_in(context, tree, &centre, examine_segment, snapper))
            return false;
    }
    return true;
}

static bool find_hits(spl_context *context, struct snapper *snapper, size_t count)
{
    spl_capsule *capsules = spl_scratch(context, count, sizeof *capsules);
    if (!capsules)
        return false;
    for (size_t i = 0; i < count; i++) {
        spl_centre_of(snapper->segments[i].from, capsules[i].p);
        spl_centre_of(snapper->segments[i].to, capsules[i].q);
        capsules[i].radius = CELL_RADIUS;
    }
    spl_oriented_tree tree;
    const spl_array *hits = snapper->hits;
    return spl_make_oriented_tree(context, capsules, count, &tree) &&
           spl_visit_capsule_pairs(context, &tree, 0, examine_pair, snapper) &&
           search_crossings(context, snapper, &tree) &&
           spl_sort_by(context, hits->items, hits->count, sizeof(struct hit),
                       offsetof(struct hit, progress)) &&
           spl_sort_by(context, hits->items, hits->count, sizeof(struct hit),
                       offsetof(struct hit, segment));
}

/* Adds the fragment from the end of the last one to a cell, unless it is there already. */
static bool advance(spl_context *context, spl_array *fragments, spl_fragment *last, spl_cell cell)
{
    if (spl_same_cell(last->to, cell))
        return true;
    last->from = last->to;
    last->to = cell;
    return spl_charge(context, 10) && spl_push(context, fragments, last);
}

bool spl_snap_round(spl_context *context, const spl_grid_segment *segments, size_t count,
                    spl_array *fragments)
{
    spl_mark mark = spl_scratch_mark(context);
    struct snapper snapper = {.segments = segments,
                              .crossings = spl_make_array(context, sizeof(spl_cell)),
                              .hits = spl_make_array(context, sizeof(struct hit))};
    if (!snapper.crossings || !snapper.hits || !find_hits(context, &snapper, count))
        return false;
    const struct hit *hits = snapper.hits->items;
    for (size_t i = 0, h = 0; i < count; i++) {
        spl_fragment last = {.to = segments[i].from, .segment = i};
        for (; h < snapper.hits->count && hits[h].segment == (double)i; h++)
            if (!advance(context, fragments, &last, hits[h].cell))
                return false;
        if (!advance(context, fragments, &last, segments[i].to))
            return false;
    }
    spl_rewind(context, mark);
    return true;
}
