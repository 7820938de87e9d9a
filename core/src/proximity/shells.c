/*
 * A group's sphere follows its longest piece. The sphere's *level* f(p) = 2·n·p − k·|p|² is linear
 * in a lifted point, so the lifted control points bound it on each piece (separation.c), and the
 * height rises with it. See S. Krishnan, A. Pattekar, M. Lin and D. Manocha, "Spherical shell: a
 * higher order bounding volume for fast proximity queries" (1998).
 *
 * A group is divided by the level at its pieces' starts, middles or ends, whichever varies most. So
 * pieces that run together stay together, and those that cross or fan out are parted.
 */
#include "proximity/shells.h"

/* The ways to divide a group: by a level, or by the place along the longest piece. */
enum { AT_START, AT_MIDDLE, AT_END, ALONG, KEY_COUNT };

/* So many members are enough to show in which direction a group is widest. */
enum { SAMPLED_MEMBERS = 8 };

/*
 * A group is divided along once it spreads over so many of its longest piece. Shells of a shorter
 * group are hardly thinner, and more groups would overlap.
 */
static const double LONGEST_GROUP = 4;

typedef struct spl_crowd_member {
    size_t piece;
    double length;     /* Of its chord. */
    spl_lifted lifted; /* About the crowd's origin. */
    double keys[KEY_COUNT];
} member;

/* Levels */

/* The level at a point. `slope` gets half of its gradient, which is a unit vector on the sphere. */
static inline double level_at(const spl_shell *shell, const double *point, size_t d, double *slope)
{
    const double *origin = shell->vectors, *normal = origin + d;
    double level = 0;
    for (size_t c = 0; c < d; c++) {
        double offset = point[c] - origin[c];
        slope[c] = normal[c] - shell->curvature * offset;
        level += (normal[c] + slope[c]) * offset;
    }
    return level;
}

static double height_of(const spl_shell *shell, double level)
{
    return level / (1 + sqrt(spl_greater(1 - shell->curvature * level, 0)));
}

/* The size of the terms of a level within `reach` of the origin, which sets its rounding error. */
static double level_size(const spl_shell *shell, double reach)
{
    return reach * (2 + fabs(shell->curvature) * reach);
}

/* Crowds */

static spl_enclosed_part part_of(const spl_search_list *list, size_t index)
{
    const spl_listed_piece *piece = spl_piece_at(&list->pieces, index);
    spl_enclosed_part part;
    part.degree = piece->degree;
    part.rows = spl_listed_rows(&list->pieces, piece);
    part.sag = spl_sag(part.rows, part.degree, list->pieces.dimension, &part.chord);
    return part;
}

bool spl_make_crowd(spl_context *context, const spl_search_list *list, const size_t *pieces,
                    size_t count, spl_crowd *crowd)
{
    size_t d = list->pieces.dimension;
    *crowd = (spl_crowd){.list = list, .members = spl_scratch(context, count, sizeof(member))};
    if (!crowd->members)
        return false;
    spl_search_point(list, pieces[0], 0.5, crowd->origin);
    for (size_t i = 0; i < count; i++) {
        spl_enclosed_part part = part_of(list, pieces[i]);
        member *one = &crowd->members[i];
        *one = (member){.piece = pieces[i], .length = spl_norm(part.chord.along, d)};
        if (!spl_lift(context, &part, d, crowd->origin, NULL, &one->lifted))
            return false;
        crowd->radius = spl_greater(crowd->radius, sqrt(one->lifted.largest_square));
    }
    return true;
}

size_t spl_crowd_piece(const spl_crowd *crowd, size_t index)
{
    return crowd->members[index].piece;
}

/* Of the ways from a circle to the ends of some members, the longest. */
static void find_widest_way(const spl_crowd *crowd, const member *members, size_t count,
                            const spl_local_circle *circle, const double *middle, double *widest)
{
    size_t d = crowd->list->pieces.dimension;
    double origin[SPL_MAX_DIMENSION], way[SPL_MAX_DIMENSION];
    spl_subtract(crowd->origin, middle, d, origin);
    spl_fill(0, d, widest);
    for (size_t i = 0; i < count; i += 1 + count / SAMPLED_MEMBERS) {
        const spl_lifted *lifted = &members[i].lifted;
        for (size_t end = 0; end < 2; end++) {
            spl_move(origin, 1, lifted->rows + end * (lifted->count - 1) * (d + 1), d, way);
            spl_move(way, -spl_dot(way, way, d) / 2, circle->curvature, d, way);
            spl_reject(way, circle->tangent, d, way);
            if (spl_dot(way, way, d) > spl_dot(widest, widest, d))
                spl_copy(way, d, widest);
        }
    }
}

/*
 * Sets a shell's sphere, and gives its tangent. In space, many spheres follow the longest piece. A
 * small group shows its widest direction poorly, so the outer shell's is kept while it is near.
 */
static void choose_sphere(const spl_crowd *crowd, const member *members, size_t count,
                          const spl_shell *outer, spl_shell *shell, double *tangent)
{
    size_t d = crowd->list->pieces.dimension;
    const member *longest = members;
    for (size_t i = 1; i < count; i++)
        if (members[i].length > longest->length)
            longest = &members[i];
    double *middle = shell->vectors, across[SPL_MAX_DIMENSION], slope[SPL_MAX_DIMENSION];
    spl_search_point(crowd->list, longest->piece, 0.5, middle);
    spl_enclosed_part part = part_of(crowd->list, longest->piece);
    spl_local_circle circle;
    spl_fit_local_circle(&part.chord, middle, d, &circle);
    find_widest_way(crowd, members, count, &circle, middle, across);
    if (outer) {
        level_at(outer, middle, d, slope);
        double width = spl_norm(across, d);
        if (width <= 2 * fabs(spl_dot(across, slope, d)) + spl_rounding_error(crowd->list))
            spl_copy(slope, d, across);
    }
    spl_sphere sphere;
    spl_fit_sphere(&circle, across, d, &sphere);
    shell->curvature = sphere.curvature;
    spl_copy(sphere.normal, d, shell->vectors + d);
    spl_copy(circle.tangent, d, tangent);
}

/* Sets a shell's heights and the members' keys. */
SPL_SPECIALISED void measure(const spl_crowd *crowd, member *members, size_t count,
                             const double *tangent, size_t d, spl_shell *shell)
{
    double factors[SPL_MAX_DIMENSION + 1]; /* Of a lifted point, in its level. */
    double base = level_at(shell, crowd->origin, d, factors);
    spl_scale(2, factors, d, factors);
    factors[d] = -shell->curvature;
    double least = INFINITY, most = -INFINITY;
    for (member *one = members; one < members + count; one++) {
        const double *first = one->lifted.rows, *last = first + (one->lifted.count - 1) * (d + 1);
        for (const double *row = first; row <= last; row += d + 1) {
            double level = spl_dot(factors, row, d + 1);
            least = spl_lesser(least, level);
            most = spl_greater(most, level);
        }
        double from = spl_dot(tangent, first, d), to = spl_dot(tangent, last, d);
        one->keys[AT_START] = spl_dot(factors, from < to ? first : last, d + 1);
        one->keys[AT_MIDDLE] = spl_dot(factors, first + (last - first) / 2, d + 1);
        one->keys[AT_END] = spl_dot(factors, from < to ? last : first, d + 1);
        one->keys[ALONG] = (from + to) / 2;
    }
    double rounding = spl_rounding_error(crowd->list);
    double error = rounding * level_size(shell, 2 * crowd->radius) + 2 * rounding;
    shell->low_level = base + least - error;
    shell->high_level = base + most + error;
    shell->low = height_of(shell, shell->low_level) - rounding;
    shell->high = height_of(shell, shell->high_level) + rounding;
}

/* Gives the size of the first part. Pieces that lie one after another are parted along. */
static size_t divide(member *members, size_t count, double rounding)
{
    double min[KEY_COUNT], max[KEY_COUNT], spreads[KEY_COUNT], longest = 0;
    spl_fill(INFINITY, KEY_COUNT, min);
    spl_fill(-INFINITY, KEY_COUNT, max);
    for (size_t i = 0; i < count; i++) {
        spl_widen(members[i].keys, KEY_COUNT, min, max);
        longest = spl_greater(longest, members[i].length);
    }
    spl_subtract(max, min, KEY_COUNT, spreads);
    size_t key = spreads[AT_START] > spreads[AT_END] ? AT_START : AT_END;
    if (spreads[AT_MIDDLE] > spreads[key])
        key = AT_MIDDLE;
    if (spreads[key] <= rounding || spreads[ALONG] > LONGEST_GROUP * longest)
        key = ALONG;

    double middle = (min[key] + max[key]) / 2;
    size_t low = 0;
    for (size_t i = 0; i < count; i++) {
        if (members[i].keys[key] < middle) {
            member kept = members[low];
            members[low++] = members[i];
            members[i] = kept;
        }
    }
    return low;
}

size_t spl_enclose_and_divide(const spl_crowd *crowd, size_t first, size_t end,
                              const spl_shell *outer, spl_shell *shell)
{
    size_t d = crowd->list->pieces.dimension, count = end - first;
    member *members = crowd->members + first;
    double tangent[SPL_MAX_DIMENSION];
    choose_sphere(crowd, members, count, outer, shell, tangent);
    if (d == 2)
        measure(crowd, members, count, tangent, 2, shell);
    else
        measure(crowd, members, count, tangent, d, shell);
    return first + divide(members, count, spl_rounding_error(crowd->list));
}

/* Distances */

double spl_shell_distance(const spl_shell *shell, const double *point, size_t d, double rounding)
{
    double slope[SPL_MAX_DIMENSION];
    double level = level_at(shell, point, d, slope);
    double height = level / (1 + spl_norm(slope, d));
    return spl_greater(height - shell->high, shell->low - height) * (1 - rounding);
}

/*
 * The shell's level is a multiple of the other's, whose range is known, plus a rest that is bounded
 * on the box. The multiple is chosen so that the rest is constant if the two are concentric.
 */
SPL_SPECIALISED double gap_from_box(const spl_shell *shell, const double *box,
                                    const spl_shell *other, size_t d, double rounding)
{
    double centre[SPL_MAX_DIMENSION], half[SPL_MAX_DIMENSION], slope[SPL_MAX_DIMENSION];
    spl_combine(0.5, box, 0.5, box + d, d, centre);
    spl_subtract(box + d, centre, d, half);
    double square = spl_dot(half, half, d), radius = sqrt(square);
    double level = level_at(shell, centre, d, slope), curvature = shell->curvature, spread = 0;
    double size = level_size(shell, spl_distance(centre, shell->vectors, d) + radius);
    if (other) {
        double other_slope[SPL_MAX_DIMENSION];
        double other_level = level_at(other, centre, d, other_slope);
        /* Near the other's centre its slope vanishes, and any multiple is as good. */
        double multiple = spl_dot(slope, other_slope, d) /
                          spl_greater(spl_dot(other_slope, other_slope, d), 0.01);
        double low = other->low_level, high = other->high_level;
        level += multiple * ((low + high) / 2 - other_level);
        spread = fabs(multiple * (high - low) / 2);
        spl_move(slope, -multiple, other_slope, d, slope);
        curvature -= multiple * other->curvature;
        size += fabs(multiple) * (level_size(other, 2 * radius) + fabs(low) + fabs(high));
    }
    for (size_t c = 0; c < d; c++)
        spread += 2 * fabs(slope[c]) * (half[c] + rounding);
    spread += rounding * size;
    double least = level - spread - spl_greater(curvature, 0) * square;
    double most = level + spread - spl_lesser(curvature, 0) * square;
    return spl_greater(height_of(shell, least) - shell->high, shell->low - height_of(shell, most));
}

double spl_shell_gap(const spl_shell *shell, const double *box, const spl_shell *other, size_t d,
                     double rounding)
{
    return d == 2 ? gap_from_box(shell, box, other, 2, rounding)
                  : gap_from_box(shell, box, other, d, rounding);
}
