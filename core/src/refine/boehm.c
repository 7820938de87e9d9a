/*
 * Boehm's knot insertion, for many knots in one sweep.
 *
 * One new knot repeats a control point, and moves each of the `degree` points before it toward its
 * left neighbour. The source is W. Boehm, "Inserting new knots into B-spline curves",
 * Computer-Aided Design 12 (1980). Taken in rising order, a knot changes no point after its own, so
 * each point can be copied straight to its final place.
 *
 * Where a new knot falls among the old ones is as good as random to the processor. So placing the
 * knots, merging them and blending the points are separate steps, which seldom branch on it.
 */
#include "refine/boehm.h"

#include <string.h>

#include "base/vector.h"
#include "curve/rows.h"

/* Placing */

/*
 * This many binary searches run side by side, since each step of one waits for the step before.
 * With more, GCC no longer unrolls them, and puts in branches.
 */
enum { SEARCHES = 16 };

/*
 * Places `count` sorted knots among the old ones, at number `first` or later but no later than
 * `last`. The old knot before `first` is not above any of them.
 */
SPL_SPECIALISED void place_together(const double *old, size_t first, size_t last,
                                    const double *knots, size_t count, size_t *places)
{
    size_t choices = 2 * count;
    while (first + choices <= last && old[first + choices - 1] <= knots[count - 1])
        choices *= 2;
    choices = spl_min(choices, last + 1 - first);
    for (size_t i = 0; i < count; i++)
        places[i] = first;
    for (; choices > 1; choices -= choices / 2) {
        for (size_t i = 0; i < count; i++) {
            size_t later = places[i] + choices / 2;
            places[i] = old[later - 1] <= knots[i] ? later : places[i];
        }
    }
}

/* A knot goes after its equals, but at the domain's end before the one that ends the domain. */
bool spl_place_knots(spl_context *context, const spl_space *space, const double *knots,
                     size_t count, spl_new_knots *result)
{
    size_t *places = spl_scratch(context, count, sizeof *places);
    if (!places || !spl_charge(context, 3 * count))
        return false;
    const double *old = space->knots + space->lead;
    size_t first = space->degree + 1, i = 0;
    for (; i + SEARCHES <= count; i += SEARCHES) {
        place_together(old, first, space->count, knots + i, SEARCHES, places + i);
        first = places[i + SEARCHES - 1];
    }
    for (; i < count; i++)
        place_together(old, first, space->count, knots + i, 1, places + i);
    *result = (spl_new_knots){.count = count, .knots = knots, .places = places};
    return true;
}

bool spl_are_clear_of_knots(const spl_new_knots *added, const spl_space *space, double gap)
{
    const double *old = space->knots + space->lead;
    for (size_t i = 0; i < added->count; i++) {
        const double *next = old + added->places[i];
        if (spl_lesser(added->knots[i] - next[-1], next[0] - added->knots[i]) <= gap)
            return false;
    }
    return true;
}

/* Merging and blending */

struct insertion {
    spl_new_knots added;
    const double *old_knots, *old_rows;
    size_t old_count;     /* Of rows. */
    double *knots, *rows; /* The result. */
};

/*
 * Copies `count` old knots from number `old` on, with their rows, to follow the first i new knots.
 * The last of those repeats the row before it, so that is copied too.
 */
SPL_SPECIALISED void copy_old(struct insertion job, size_t width, size_t i, size_t old,
                              size_t count)
{
    memcpy(job.knots + i + old, job.old_knots + old, count * sizeof(double));
    memcpy(job.rows + (i + old - 1) * width, job.old_rows + (old - 1) * width,
           (count + 1) * width * sizeof(double));
}

/* Copies the old knots from number `old` up to the place of new knot number i, and then that. */
SPL_SPECIALISED void merge_knot(struct insertion job, size_t width, size_t old, size_t i)
{
    /* This many are copied at a time, needed or not, so that their count seldom takes a branch. */
    enum { STRIDE = 4 };
    size_t place = job.added.places[i];
    if (place <= old + STRIDE && old + STRIDE <= job.old_count)
        copy_old(job, width, i, old, STRIDE);
    else
        copy_old(job, width, i, old, place - old);
    job.knots[i + place] = job.added.knots[i];
}

/*
 * Moves a row toward the one before it, to the blend with shares in the ratio falling : rising. It
 * rounds as spl_blend does, but needs one division where two shares would take two.
 */
SPL_SPECIALISED void move_row(double rising, double falling, double gap, size_t width, double *row)
{
    size_t offset = (falling < rising) * width;
    const double *near = row - width + offset, *far = row - offset;
    double share = spl_lesser(rising, falling) / gap;
    double moved[SPL_WIDEST_ROW];
    for (size_t c = 0; c < width; c++)
        moved[c] = near[c] + share * (far[c] - near[c]);
    spl_copy(moved, width, row);
}

/* Boehm's step for new knot number i, once it is merged. */
SPL_SPECIALISED void blend_rows(struct insertion job, size_t degree, size_t width, size_t i)
{
    size_t place = job.added.places[i];
    double knot = job.added.knots[i];
    const double *earlier = job.knots + place + i - degree, *later = job.old_knots + place;
    double *rows = job.rows + (place + i - degree) * width;
    SPL_UNROLLED
    for (size_t j = degree; j-- > 0;)
        move_row(knot - earlier[j], later[j] - knot, later[j] - earlier[j], width,
                 rows + j * width);
}

/*
 * Blending runs this many knots behind merging. It then finds its rows in the cache, and its
 * arithmetic fills the time in which merging waits for memory.
 */
enum { LAG = 16 };

/* The knots that are inserted between two charges. */
enum { BATCH = 256 };

SPL_SPECIALISED bool insert_rows_for(spl_context *context, struct insertion job, size_t degree,
                                     size_t width)
{
    size_t count = job.added.count, old = 1;
    job.knots[0] = job.old_knots[0];
    for (size_t from = 0; from < count; from += BATCH) {
        size_t to = spl_min(from + BATCH, count);
        if (!spl_charge(context, (to - from) * (4 + degree * width / 2)))
            return false;
        for (size_t i = from; i < to; i++) {
            merge_knot(job, width, old, i);
            old = job.added.places[i];
            if (i >= LAG)
                blend_rows(job, degree, width, i - LAG);
        }
    }
    for (size_t i = count - spl_min(count, LAG); i < count; i++)
        blend_rows(job, degree, width, i);
    copy_old(job, width, count, old, job.old_count - old);
    spl_copy(job.old_knots + job.old_count, degree + 1, job.knots + job.old_count + count);
    return true;
}

/* Cubics of the common widths get loops of known length. */
static bool insert_rows(spl_context *context, struct insertion job, size_t degree, size_t width)
{
    if (degree == 3 && width == 3)
        return insert_rows_for(context, job, 3, 3);
    if (degree == 3 && width == 2)
        return insert_rows_for(context, job, 3, 2);
    return insert_rows_for(context, job, degree, width);
}

const spl_curve *spl_insert_by_boehm(spl_context *context, const spl_curve *curve,
                                     const spl_new_knots *added)
{
    const spl_space *space = curve->space;
    size_t k = space->degree, count = space->count + added->count;
    spl_rows rows;
    if (!spl_points_to_rows(context, curve, 0, space->count, &rows))
        return NULL;
    /* Plain points whose differences cannot overflow are written straight into the result. */
    bool in_place = !space->weights && curve->scale < DBL_MAX / 4;
    spl_curve_draft draft = {0};
    if (in_place && !spl_start_curve(context, count, curve->dimension, &draft))
        return NULL;
    struct insertion job = {
        .added = *added,
        .old_knots = space->knots + space->lead,
        .old_rows = rows.values,
        .old_count = space->count,
        .knots = spl_doubles(context, count + k + 1),
        .rows = in_place ? draft.points : spl_doubles(context, count * rows.width),
    };
    if (!job.knots || !job.rows || !insert_rows(context, job, k, rows.width))
        return NULL;
    if (in_place)
        draft.scale = spl_largest(draft.points, count * curve->dimension);
    spl_space form = {.type = SPL_BSPLINE, .degree = k};
    const spl_space *finer = spl_make_knot_space(context, &form, job.knots, count + k + 1);
    if (!finer)
        return NULL;
    return in_place ? spl_finish_curve(&draft, finer)
                    : spl_curve_of_rows(context, finer, &rows, job.rows);
}
