/* Keeping a fit in its corridor, along the chords where the sites alone do not hold it. */
#ifndef SPL_FIT_BETWEEN_SITES_H
#define SPL_FIT_BETWEEN_SITES_H

#include "fit/corridor.h"
#include "fit/least_squares.h"

/* Gives the equations their guide points, on the scratch stack. */
bool spl_add_guides(spl_context *context, const spl_corridor *corridor,
                    spl_least_squares *equations);

/*
 * For a curve that is within the tolerance of every site: raises the entry in `squared_ratios` of
 * each span that leaves the corridor to its squared error ratio.
 */
bool spl_measure_between_sites(spl_context *context, const spl_corridor *corridor, double tolerance,
                               const spl_curve *curve, const spl_sites *sites,
                               double *squared_ratios);

#endif
