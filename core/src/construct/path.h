/*
 * A curve in 2-D or 3-D as a *path*: the pieces on which it moves, with its corners marked.
 *
 * Each piece is a subpiece, or the part of one between cusps. Rests are left out, and a jump
 * becomes a line. A *side* is the run of pieces from one corner to the next.
 */
#ifndef SPL_CONSTRUCT_PATH_H
#define SPL_CONSTRUCT_PATH_H

#include "curve/piece_list.h"
#include "measure/subpiece.h"

/* A piece's `span` is SPL_NONE if it is the line across a jump. */
typedef struct spl_path {
    spl_piece_list list;
    size_t count; /* Of pieces. It is 0 if the curve never moves. */
    size_t highest_degree;
    bool closed;
    double scale;       /* The largest coordinate of a control point, of the curve or a piece. */
    double widest_gap;  /* Between two pieces that count as meeting, at the seam too. */
    spl_array *corners; /* The parameters that spl_curve_inspect lists, as rising doubles. */
} spl_path;

/*
 * Makes a path on the scratch stack. A gap up to `slack` and up to the meeting distance counts as
 * none. Fails with SPL_OVERFLOW.
 */
bool spl_make_path(spl_context *context, const spl_curve *curve, double slack, spl_path *path);

/* Pieces. Their numbers go on past the last, round the path again. */

static inline const spl_listed_piece *spl_path_piece(const spl_path *path, size_t index)
{
    return spl_piece_at(&path->list, index % path->count);
}

/* A piece, and a polynomial along its tangent. Their rows are the path's own. */
void spl_read_path_piece(const spl_path *path, size_t index, spl_piece *piece);
spl_hodograph spl_path_direction(const spl_path *path, size_t index);

/* Whether a piece starts at a corner. The start of a path that is not closed is none. */
static inline bool spl_starts_at_corner(const spl_path *path, size_t index)
{
    return spl_path_piece(path, index)->continuity == 0;
}

/* Places. Unlike the curve's parameter, these stay accurate on any domain and with any weights. */

typedef struct spl_path_place {
    size_t piece;
    double u;
} spl_path_place;

/* The same place, but at the start of the next piece if it is at the end of its own. */
static inline spl_path_place spl_as_start(spl_path_place place)
{
    return place.u == 1 ? (spl_path_place){.piece = place.piece + 1, .u = 0} : place;
}

/* The same place, but at the end of the piece before if it is at the start of its own. */
static inline spl_path_place spl_as_end(spl_path_place place)
{
    return place.u == 0 && place.piece > 0 ? (spl_path_place){.piece = place.piece - 1, .u = 1}
                                           : place;
}

/* The same place on the next lap. */
static inline spl_path_place spl_next_lap(const spl_path *path, spl_path_place place)
{
    return (spl_path_place){.piece = place.piece + path->count, .u = place.u};
}

static inline bool spl_is_before(spl_path_place first, spl_path_place second)
{
    first = spl_as_start(first);
    second = spl_as_start(second);
    return first.piece < second.piece || (first.piece == second.piece && first.u < second.u);
}

/* The interval of u that piece number `index` has between two places. */
static inline void spl_interval_on_piece(spl_path_place from, spl_path_place to, size_t index,
                                         double interval[2])
{
    interval[0] = index == from.piece ? from.u : 0;
    interval[1] = index == to.piece ? to.u : 1;
}

/* A vector and its derivative by u. In 2-D the third coordinate is 0. */
typedef struct spl_path_vector {
    double value[3], slope[3];
} spl_path_vector;

/* The point at a place. At the end of a span it is a control point exactly, if it is one. */
spl_path_vector spl_path_point(const spl_path *path, spl_path_place place);

/* The unit tangent at a place. It is zero where the curve stops inside a piece. */
spl_path_vector spl_path_tangent(const spl_path *path, spl_path_place place);

#endif
