/* How far a curve strays from the chord between two of its points. */
#ifndef SPL_FLATTEN_CHORD_ERROR_H
#define SPL_FLATTEN_CHORD_ERROR_H

#include "proximity/search_list.h"

/* A vertex of a polyline: a place on a piece of a search list. */
typedef struct spl_vertex {
    size_t piece;
    double u;
    double t; /* The curve's own parameter. */
    double point[SPL_MAX_DIMENSION];
} spl_vertex;

typedef struct spl_chord_test {
    const spl_search_list *list;
    double tolerance;

    /* The state of one measurement. */
    double *workspace;
    spl_chord chord;
    double lower, upper; /* Bounds on the error. */
} spl_chord_test;

/* A test, on the scratch stack, for a list that is complete. Its tolerance is left to be set. */
bool spl_make_chord_test(spl_context *context, const spl_search_list *list, spl_chord_test *test);

/*
 * Sets the point of `end` from its piece and its u, and gives the greatest distance of the curve
 * from the chord that leads there. Within the tolerance, `error` is a proven bound, and as a rule a
 * few percent above the truth. If the truth is past the tolerance, it is an estimate that is too.
 */
bool spl_measure_chord(spl_context *context, spl_chord_test *test, const spl_vertex *start,
                       spl_vertex *end, double *error);

#endif
