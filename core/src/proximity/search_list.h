/*
 * The pieces of one or two whole curves, made ready for searching.
 *
 * Each is a subpiece (measure/subpiece.h) or part of one. So its weights are positive, and it lies
 * in the convex hull of its control points.
 *
 * All are stored in *search coordinates*, which differ from the curves' own in two ways. Along any
 * axis on which the curves are far from the origin, they are moved to it, so that a small curve
 * keeps its digits. They are also scaled, by the power of two that would bring their own largest
 * coordinate into [1, 2), so that squares neither overflow nor underflow. Every point and distance
 * in this folder is in search coordinates, unless it is said to be the curve's own.
 */
#ifndef SPL_PROXIMITY_SEARCH_LIST_H
#define SPL_PROXIMITY_SEARCH_LIST_H

#include "base/box.h"
#include "base/chord.h"
#include "curve/piece_list.h"
#include "measure/subpiece.h"

/* A tolerance is cut to this, which is wider than any curve and still safe to square. */
#define SPL_WIDEST_SEARCH 1e100

/* A piece that is only a point is left out, unless it starts a curve or follows a jump. */
typedef struct spl_search_list {
    spl_piece_list pieces;
    size_t highest_degree;
    double scale; /* The curves' own largest coordinate. */
    double unit;  /* A point p has the search coordinates unit·(p − centre). */
    double centre[SPL_MAX_DIMENSION];
    double joint_slack; /* As for spl_jumps_at, in the curves' own units. It starts infinite. */
} spl_search_list;

/* An empty list with coordinates that suit one curve, or two if `other` is not NULL. */
bool spl_make_search_list(spl_context *context, const spl_curve *curve, const spl_curve *other,
                          spl_search_list *list);

/* The same for any points in a box, whose largest coordinate is `scale`. */
bool spl_make_search_list_in(spl_context *context, const spl_box *box, double scale,
                             spl_search_list *list);

/* How a curve is cut into the pieces of a list. */
typedef enum spl_cutting {
    SPL_WHOLE_SUBPIECES,
    SPL_MONOTONE_PIECES /* Also wherever a coordinate turns back. This needs the velocities. */
} spl_cutting;

/* Appends the pieces of a span, given its subpieces. */
bool spl_list_span(spl_context *context, spl_search_list *list, const spl_curve *curve, size_t span,
                   const spl_subpiece *subpieces, spl_cutting cutting);

/* Appends the pieces of a whole curve. */
bool spl_list_curve(spl_context *context, spl_search_list *list, const spl_curve *curve,
                    spl_cutting cutting);

/* How far rounding may move a point of the list. */
static inline double spl_rounding_error(const spl_search_list *list)
{
    return (double)(16 + 2 * list->highest_degree) * DBL_EPSILON;
}

/* Search coordinate number c of one of the curve's own points. */
static inline double spl_search_coordinate(const spl_search_list *list, const double *point,
                                           size_t c)
{
    return list->unit * point[c] - list->unit * list->centre[c];
}

static inline void spl_to_search_coordinates(const spl_search_list *list, const double *point,
                                             double *result)
{
    for (size_t c = 0; c < list->pieces.dimension; c++)
        result[c] = spl_search_coordinate(list, point, c);
}

/* The point at u in [0, 1] on piece number `index`. */
void spl_search_point(const spl_search_list *list, size_t index, double u, double *point);

/*
 * The curve's own parameter and point at that place: a control point exactly, if it is one. Fails
 * with SPL_OVERFLOW.
 */
bool spl_locate_on_curve(spl_context *context, const spl_search_list *list, const spl_curve *curve,
                         size_t index, double u, double *t, double *point);

/* The functions below work on the degree + 1 rows (P, w) of a piece, or of a part of one. */

/* The control point P/w in a row. */
static inline void spl_row_point(const double *row, size_t dimension, double *point)
{
    spl_scale(1 / row[dimension], row, dimension, point);
}

/* Sets the chord between the two ends, and gives the *sag*: a bound on the distance from it. */
double spl_sag(const double *rows, size_t degree, size_t dimension, spl_chord *chord);

/* The rows of the first half and then of the second, on the scratch stack. */
const double *spl_halve_rows(spl_context *context, const double *rows, size_t degree,
                             size_t dimension);

/* The box of the control points: its least coordinates, and then its greatest. */
void spl_hull_box(const double *rows, size_t degree, size_t dimension, double *box);

/*
 * The least cosine of the angle between a unit vector and a leg of the control polygon. No
 * tangent makes a wider angle with it.
 */
double spl_least_cosine(const double *rows, size_t degree, const double *axis, size_t dimension);

#endif
