/* Many points, divided into small groups that each know the few parts of pieces near them. */
#ifndef SPL_PROXIMITY_POINT_GROUPS_H
#define SPL_PROXIMITY_POINT_GROUPS_H

#include "proximity/search_list.h"

/* Part of a piece, which lies within `sag` of its chord. */
typedef struct spl_near_part {
    size_t piece, degree;
    const double *rows;
    bool starts_piece, ends_piece;
    double sag, half_length;
    double vectors[]; /* The middle of the chord, and then the unit vector along it. */
} spl_near_part;

/* No two of them overlap. */
typedef struct spl_near_parts {
    const spl_near_part **items;
    size_t count;
} spl_near_parts;

typedef struct spl_point_group {
    size_t *members; /* The numbers of its points. */
    size_t count;

    /* All that comes within the margin of the convex hull of its points. */
    spl_near_parts parts;
    double margin;

    /* The same for it and the group before it together. For the first group, it is everything. */
    spl_near_parts parts_on_way;
} spl_point_group;

typedef struct spl_group_visitor {
    size_t few_points;   /* A group of no more is not divided. */
    double margin_share; /* About how wide a group's margin is, for its thickness. It may be 0. */
    /* Gives false after a failure. What it puts on the scratch stack does not last. */
    bool (*visit)(spl_context *context, void *data, const spl_point_group *group);
    void *data;
} spl_group_visitor;

/*
 * Visits the groups of one or more points, in an order that crosses few pieces on the way from each
 * to the next. Leaves the scratch stack as it was.
 */
bool spl_visit_point_groups(spl_context *context, const spl_search_list *list, const double *points,
                            size_t count, const spl_group_visitor *visitor);

#endif
