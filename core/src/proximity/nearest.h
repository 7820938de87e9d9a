/* The nearest point of one piece of a search list. */
#ifndef SPL_PROXIMITY_NEAREST_H
#define SPL_PROXIMITY_NEAREST_H

#include "proximity/search_list.h"

/* Keeps, for each piece that has been asked about, the work that does not depend on the point. */
typedef struct spl_projector {
    const spl_search_list *list;
    size_t *term_offsets; /* Where each piece's terms start, or SPL_NONE before they are needed. */
    spl_array *terms;
    double *workspace;
} spl_projector;

/* The place on a piece that is nearest to a point. */
typedef struct spl_foot {
    double u, distance;
} spl_foot;

/* A projector, on the scratch stack, for a list that has all of its pieces. */
bool spl_make_projector(spl_context *context, const spl_search_list *list,
                        spl_projector *projector);

/* The foot on piece number `index`; of several, the first. Leaves the scratch stack as it was. */
bool spl_find_foot(spl_context *context, const spl_projector *projector, size_t index,
                   const double *point, spl_foot *foot);

/* The nearest place to a point, of those on the pieces that have been tried. */
typedef struct spl_nearest {
    size_t piece;
    spl_foot foot;
} spl_nearest;

/* Moves `nearest` to a piece, if that is nearer. Leaves the scratch stack as it was. */
bool spl_try_piece(spl_context *context, const spl_projector *projector, size_t index,
                   const double *point, spl_nearest *nearest);

/* A piece that is farther away than this can neither be nearer nor win a tie. */
static inline double spl_distance_to_beat(const spl_nearest *nearest)
{
    return nearest->foot.distance * (1 + 4 * DBL_EPSILON);
}

#endif
