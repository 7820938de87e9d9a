/* Inserting many knots at once into a B-spline that has no period and no α. */
#ifndef SPL_REFINE_BOEHM_H
#define SPL_REFINE_BOEHM_H

#include "curve/curve.h"

/* Sorted knots of a space's domain, each with its place among the space's own knots. */
typedef struct spl_new_knots {
    size_t count;
    const double *knots;
    const size_t *places; /* New knot i goes just before the old knot with the number places[i]. */
} spl_new_knots;

/* Finds the places, on the scratch stack. */
bool spl_place_knots(spl_context *context, const spl_space *space, const double *knots,
                     size_t count, spl_new_knots *result);

/* Whether each new knot is more than `gap` from all of the space's own. */
bool spl_are_clear_of_knots(const spl_new_knots *added, const spl_space *space, double gap);

/* The same curve with the new knots, of which none may then stand more than degree + 1 times. */
const spl_curve *spl_insert_by_boehm(spl_context *context, const spl_curve *curve,
                                     const spl_new_knots *added);

#endif
