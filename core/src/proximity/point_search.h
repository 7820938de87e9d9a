/* The nearest place on all the pieces of a search list, to each of many points. */
#ifndef SPL_PROXIMITY_POINT_SEARCH_H
#define SPL_PROXIMITY_POINT_SEARCH_H

#include "proximity/capsules.h"
#include "proximity/nearest.h"

typedef struct spl_point_search {
    spl_box_tree tree;
    spl_capsules capsules;
    spl_projector projector;
} spl_point_search;

/* A search for about `point_count` points, on the scratch stack. The list is not empty. */
bool spl_make_point_search(spl_context *context, const spl_search_list *list, size_t point_count,
                           spl_point_search *search);

/* Sets `nearest` for each of `count` points. Leaves the scratch stack as it was. */
bool spl_find_nearest(spl_context *context, const spl_point_search *search, const double *points,
                      size_t count, spl_nearest *nearest);

/*
 * Whether a piece comes within about twice the list's rounding error of a point. A foot cannot show
 * that beside a cusp, where it has only half the digits. Leaves the scratch stack as it was.
 */
bool spl_lies_on_pieces(spl_context *context, const spl_point_search *search, const double *point,
                        bool *result);

#endif
