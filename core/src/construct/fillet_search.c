/*
 * The centre of a fillet is where the inner offsets of the two sides cross.
 *
 * The offsets are never built. The offset of a part of a side lies in a rectangle, which follows
 * from the part's control points and from the range of its tangents. Two parts whose rectangles
 * meet are halved, and once both are nearly straight, Newton's method looks for the crossing. Parts
 * near the corner go first, so that the first fillet that is found rules out most of the others.
 *
 * All this is done in the corner's plane, with axes in which the corner turns left.
 */
#include "construct/fillet_search.h"

#include "base/bernstein.h"
#include "base/box.h"
#include "measure/outline.h"

/* A part is nearly straight if its tangents are within this many radians of one direction. */
static const double NEARLY_STRAIGHT = 0.05;

/* Newton's method needs far fewer steps than this, unless the offsets only graze. */
enum { MOST_STEPS = 12 };

/* Two pieces whose offsets run together without crossing are given up after so many halvings. */
enum { MOST_HALVINGS = 4096 };

/* The turning of a piece is added up from at most so many steps. */
enum { MOST_SAMPLES = 32 };

/* A smaller share of the corner's turn is no fillet, but a place where the sides merge. */
static const double LEAST_TURN_SHARE = 1e-3;

/* The two sides of a corner. */
enum { BEFORE, AFTER };

struct rectangle {
    double axis[2];        /* A unit vector. */
    double min[2], max[2]; /* Along it, and to its left. */
};

/* The way along a side from the corner to a place. */
struct way {
    double length;  /* It is measured by chords, and so is a little short. */
    double turning; /* To the left, in the path's direction. */
};

/* A part of a side. */
struct part {
    spl_path_place from, to;
    struct way way; /* To its nearer end. */
    struct rectangle offset;
    double spread;             /* The sine of the widest angle from the axis to a tangent, or 1. */
    const struct part *halves; /* Of a part with several pieces: the nearer one first. */
};

struct search {
    const spl_path *path;
    const spl_fillet_room *room;
    double corner[3], axes[2][3];
    double unit;   /* Lengths in the plane are multiplied by this, so that products are safe. */
    double turn;   /* At the corner. */
    double radius; /* In the plane, as are the next two. */
    double slack;  /* Offsets that come this near count as crossing. */
    double best_length; /* That the best fillet so far cuts off. */
    spl_fillet best;
    size_t halvings; /* Of the present two pieces. */
};

/* The plane */

static void project(const struct search *search, double factor, const double *v, double result[2])
{
    for (size_t c = 0; c < 2; c++)
        result[c] = factor * spl_dot(search->axes[c], v, search->path->list.dimension);
}

static void project_point(const struct search *search, const double *point, double result[2])
{
    double from_corner[3];
    spl_subtract(point, search->corner, search->path->list.dimension, from_corner);
    project(search, search->unit, from_corner, result);
}

static double distance_between(const struct search *search, spl_path_place a, spl_path_place b)
{
    const spl_path *path = search->path;
    return search->unit * spl_distance(spl_path_point(path, a).value, spl_path_point(path, b).value,
                                       path->list.dimension);
}

/* The circle that touches a side at some place, on its left. */
struct contact {
    double centre[2], tangent[2];
    double speed; /* Of the centre along the tangent, by u. It is negative in too tight a bend. */
};

static struct contact contact_at(const struct search *search, spl_path_place place)
{
    spl_path_vector point = spl_path_point(search->path, place);
    spl_path_vector tangent = spl_path_tangent(search->path, place);
    struct contact contact;
    double velocity[2], turning[2];
    project_point(search, point.value, contact.centre);
    project(search, search->unit, point.slope, velocity);
    project(search, 1, tangent.value, contact.tangent);
    project(search, 1, tangent.slope, turning);
    contact.centre[0] -= search->radius * contact.tangent[1];
    contact.centre[1] += search->radius * contact.tangent[0];
    contact.speed = spl_norm(velocity, 2) - search->radius * spl_cross_2d(contact.tangent, turning);
    return contact;
}

/* Rectangles */

static struct rectangle empty_rectangle(void)
{
    return (struct rectangle){
        .axis = {1, 0}, .min = {INFINITY, INFINITY}, .max = {-INFINITY, -INFINITY}};
}

static void widen_to_point(struct rectangle *rectangle, const double point[2])
{
    double own[2] = {spl_dot(rectangle->axis, point, 2), spl_cross_2d(rectangle->axis, point)};
    spl_widen(own, 2, rectangle->min, rectangle->max);
}

static void widen_to_rectangle(struct rectangle *rectangle, const struct rectangle *other)
{
    const double *axis = other->axis;
    for (size_t i = 0; i < 4; i++) {
        double x = i % 2 ? other->max[0] : other->min[0];
        double y = i / 2 ? other->max[1] : other->min[1];
        widen_to_point(rectangle, (double[]){x * axis[0] - y * axis[1], x * axis[1] + y * axis[0]});
    }
}

/* Whether another rectangle lies wholly beyond one of a rectangle's four edges. */
static bool excludes(const struct rectangle *rectangle, const struct rectangle *other, double slack)
{
    struct rectangle seen = empty_rectangle();
    spl_copy(rectangle->axis, 2, seen.axis);
    widen_to_rectangle(&seen, other);
    for (size_t c = 0; c < 2; c++)
        if (seen.min[c] > rectangle->max[c] + slack || seen.max[c] < rectangle->min[c] - slack)
            return true;
    return false;
}

/* Parts */

/* Sets the axis and the spread of a part, from the rows of its direction. */
static void find_spread(const struct search *search, const spl_hodograph *direction,
                        struct part *part)
{
    size_t d = search->path->list.dimension;
    double *axis = part->offset.axis;
    double middle[3];
    spl_bernstein_value(direction->rows, direction->degree, d, 0.5, 0.5, middle);
    project(search, 1, middle, axis);
    spl_normalize(axis, 2, axis);
    part->spread = 0;
    for (size_t i = 0; i <= direction->degree; i++) {
        double row[2];
        project(search, 1, direction->rows + i * d, row);
        spl_normalize(row, 2, row);
        double sine = spl_dot(axis, row, 2) < 0 ? 1 : fabs(spl_cross_2d(axis, row));
        part->spread = spl_greater(part->spread, sine);
    }
    if (spl_largest(axis, 2) == 0) {
        axis[0] = 1;
        part->spread = 1;
    }
}

/* Sets the rectangle and the spread of a part of one piece. */
static bool enclose(spl_context *context, const struct search *search, struct part *part)
{
    spl_piece piece;
    spl_read_path_piece(search->path, part->from.piece, &piece);
    spl_hodograph direction = spl_path_direction(search->path, part->from.piece);
    size_t d = piece.dimension, n = piece.degree, m = direction.degree;
    spl_mark mark = spl_scratch_mark(context);
    double *rows = spl_scratch_copy(context, piece.rows, n + 1, (d + 1) * sizeof *rows);
    direction.rows = spl_scratch_copy(context, direction.rows, m + 1, d * sizeof *rows);
    if (!rows || !direction.rows || !spl_charge(context, 600 + 3 * (n * n + m * m) * d))
        return false;
    spl_bernstein_restrict(rows, n, d + 1, part->from.u, part->to.u);
    spl_bernstein_restrict(direction.rows, m, d, part->from.u, part->to.u);

    struct rectangle *offset = &part->offset;
    *offset = empty_rectangle();
    find_spread(search, &direction, part);
    for (size_t i = 0; i <= n; i++) {
        const double *row = rows + i * (d + 1);
        double point[3], in_plane[2];
        spl_move(piece.origin, 1 / row[d], row, d, point);
        project_point(search, point, in_plane);
        widen_to_point(offset, in_plane);
    }
    double least_cosine = part->spread < 1 ? sqrt(1 - part->spread * part->spread) : -1;
    offset->min[0] -= search->radius * part->spread;
    offset->max[0] += search->radius * part->spread;
    offset->min[1] += search->radius * least_cosine;
    offset->max[1] += search->radius;
    spl_rewind(context, mark);
    return true;
}

/* The end of a part that is nearer to the corner, and its other end. */
static spl_path_place near_end(const struct part *part, size_t side)
{
    return side == BEFORE ? part->to : part->from;
}

static spl_path_place far_end(const struct part *part, size_t side)
{
    return side == BEFORE ? part->from : part->to;
}

/* The way to a place in a part of one piece. Between two samples it turns by less than π. */
static struct way way_to(const struct search *search, const struct part *part, size_t side,
                         spl_path_place place)
{
    spl_path_place start = near_end(part, side);
    struct way way = part->way;
    way.length += distance_between(search, start, place);
    size_t step_count =
        spl_min(2 * spl_path_piece(search->path, place.piece)->degree, MOST_SAMPLES);
    double last[2] = {0, 0};
    for (size_t i = 0; i <= step_count; i++) {
        spl_path_place sample = {.piece = place.piece,
                                 .u = spl_step(start.u, place.u, i, step_count)};
        double tangent[2];
        project(search, 1, spl_path_tangent(search->path, sample).value, tangent);
        if (spl_largest(last, 2) > 0 && spl_largest(tangent, 2) > 0) {
            double angle = spl_turn_between(last, tangent);
            way.turning += side == AFTER ? angle : -angle;
        }
        spl_copy(tangent, 2, last);
    }
    return way;
}

/* Sets the places of the two halves of a part, given where the first ends. */
static void cut_in_two(const struct part *part, size_t side, spl_path_place middle,
                       struct part halves[2])
{
    struct part first = {.from = part->from, .to = middle};
    struct part second = {.from = spl_as_start(middle), .to = part->to};
    halves[0] = side == BEFORE ? second : first;
    halves[1] = side == BEFORE ? first : second;
}

/* Completes a part, as a tree down to single pieces. `*way` goes from its near to its far end. */
static bool make_tree(spl_context *context, const struct search *search, size_t side,
                      struct part *part, struct way *way)
{
    part->way = *way;
    if (part->from.piece == part->to.piece) {
        *way = way_to(search, part, side, far_end(part, side));
        return enclose(context, search, part);
    }
    struct part *halves = spl_scratch(context, 2, sizeof *halves);
    if (!halves)
        return false;
    size_t middle = part->from.piece + (part->to.piece - part->from.piece) / 2;
    cut_in_two(part, side, (spl_path_place){.piece = middle, .u = 1}, halves);
    part->halves = halves;
    part->spread = 1;
    part->offset = empty_rectangle();
    for (size_t i = 0; i < 2; i++) {
        if (!make_tree(context, search, side, &halves[i], way))
            return false;
        widen_to_rectangle(&part->offset, &halves[i].offset);
    }
    return true;
}

static bool halve(spl_context *context, const struct search *search, size_t side,
                  const struct part *part, struct part halves[2])
{
    spl_path_place middle = {.piece = part->from.piece, .u = (part->from.u + part->to.u) / 2};
    cut_in_two(part, side, middle, halves);
    halves[0].way = part->way;
    halves[1].way = way_to(search, part, side, middle);
    return enclose(context, search, &halves[0]) && enclose(context, search, &halves[1]);
}

/* The search */

/*
 * Offsets also cross where the sides close in again, and in the loops that tight bends give them.
 * A fillet turns left, and bends at least as tightly as the sides that it touches.
 */
static bool is_fillet(const struct search *search, const spl_path_place places[2],
                      const struct contact contacts[2])
{
    const double *first = contacts[BEFORE].tangent, *last = contacts[AFTER].tangent;
    double least_sine = spl_dot(first, last, 2) > 0
                            ? spl_greater(LEAST_TURN_SHARE * search->turn, SPL_CORNER_ANGLE / 4)
                            : -SPL_MEETING;
    bool stops = spl_largest(first, 2) == 0 || spl_largest(last, 2) == 0;
    return !stops && spl_cross_2d(first, last) > least_sine &&
           contacts[BEFORE].speed >= -search->slack && contacts[AFTER].speed >= -search->slack &&
           !spl_is_before(spl_next_lap(search->path, places[BEFORE]), places[AFTER]);
}

/* Moves both places by a step of Newton's method, within their parts. Says whether they moved. */
static bool take_step(const struct part *parts[2], const struct contact contacts[2],
                      spl_path_place places[2])
{
    double gap[2];
    spl_subtract(contacts[AFTER].centre, contacts[BEFORE].centre, 2, gap);
    double sine = spl_cross_2d(contacts[BEFORE].tangent, contacts[AFTER].tangent);
    bool moved = false;
    for (size_t side = 0; side < 2; side++) {
        double step = spl_cross_2d(gap, contacts[1 - side].tangent) / sine / contacts[side].speed;
        if (!isfinite(step))
            continue;
        double u = fmin(fmax(places[side].u + step, parts[side]->from.u), parts[side]->to.u);
        moved = moved || fabs(u - places[side].u) > DBL_EPSILON * u;
        places[side].u = u;
    }
    return moved;
}

/* Says whether two nearly straight parts have a fillet, and keeps it if it is the best so far. */
static bool solve(struct search *search, const struct part *parts[2])
{
    spl_path_place places[2];
    struct contact contacts[2];
    for (size_t side = 0; side < 2; side++) {
        places[side] = parts[side]->from;
        places[side].u = (parts[side]->from.u + parts[side]->to.u) / 2;
        contacts[side] = contact_at(search, places[side]);
    }
    for (size_t i = 0; i < MOST_STEPS && take_step(parts, contacts, places); i++)
        for (size_t side = 0; side < 2; side++)
            contacts[side] = contact_at(search, places[side]);
    double gap = spl_distance(contacts[BEFORE].centre, contacts[AFTER].centre, 2);
    if (!(gap <= search->slack) || !is_fillet(search, places, contacts))
        return false;
    struct way before = way_to(search, parts[BEFORE], BEFORE, places[BEFORE]);
    struct way after = way_to(search, parts[AFTER], AFTER, places[AFTER]);

    /* An arc where the sides cross each other would differ from the path by a whole turn. */
    double turning = before.turning + search->turn + after.turning;
    bool cuts_off_loop = fabs(turning - SPL_PI / 2) > SPL_PI;
    if (!cuts_off_loop && before.length + after.length < search->best_length) {
        search->best_length = before.length + after.length;
        search->best = (spl_fillet){.from = places[BEFORE], .to = places[AFTER]};
    }
    return true;
}

static bool are_nearly_straight(const struct part *parts[2])
{
    return parts[BEFORE]->spread <= NEARLY_STRAIGHT && parts[AFTER]->spread <= NEARLY_STRAIGHT;
}

static bool may_have_fillet(const struct search *search, const struct part *parts[2])
{
    const struct part *before = parts[BEFORE], *after = parts[AFTER];
    if (before->way.length + after->way.length >= search->best_length ||
        !spl_is_before(after->from, spl_next_lap(search->path, before->to)))
        return false;
    if (are_nearly_straight(parts)) {
        double sine = spl_cross_2d(before->offset.axis, after->offset.axis);
        bool turn_right = sine < -before->spread - after->spread - SPL_MEETING;
        bool adjoin = !spl_is_before(after->to, spl_next_lap(search->path, before->from));
        if (turn_right || (adjoin && search->room->is_one_side))
            return false;
    }
    return !excludes(&before->offset, &after->offset, search->slack) &&
           !excludes(&after->offset, &before->offset, search->slack);
}

static double size_of(const struct part *part)
{
    return spl_distance(part->offset.min, part->offset.max, 2);
}

/* The side whose part is to be halved: one with several pieces, and otherwise the larger. */
static size_t side_to_halve(const struct part *parts[2])
{
    if (!parts[BEFORE]->halves != !parts[AFTER]->halves)
        return parts[BEFORE]->halves ? BEFORE : AFTER;
    return size_of(parts[BEFORE]) > size_of(parts[AFTER]) ? BEFORE : AFTER;
}

static bool search_parts(spl_context *context, struct search *search, const struct part *parts[2])
{
    if (!spl_charge(context, 100))
        return false;
    if (!may_have_fillet(search, parts))
        return true;
    if (are_nearly_straight(parts)) {
        if (!spl_charge(context, MOST_STEPS * (100 + 40 * search->path->highest_degree)))
            return false;
        if (solve(search, parts))
            return true;
    }
    size_t side = side_to_halve(parts);
    const struct part *part = parts[side];
    struct part own_halves[2];
    if (!part->halves) {
        bool is_tiny = size_of(part) <= search->slack || part->to.u - part->from.u < SPL_ROUNDING;
        if (is_tiny || search->halvings == MOST_HALVINGS)
            return true;
        search->halvings++;
        if (!halve(context, search, side, part, own_halves))
            return false;
    }
    for (size_t i = 0; i < 2; i++) {
        const struct part *pair[2] = {parts[BEFORE], parts[AFTER]};
        pair[side] = part->halves ? &part->halves[i] : &own_halves[i];
        if (part->halves)
            search->halvings = 0;
        if (!search_parts(context, search, pair))
            return false;
    }
    return true;
}

/* Searches in the plane whose second axis is `inward`. */
static bool search_plane(spl_context *context, struct search *search, const double inward[3])
{
    const spl_fillet_room *room = search->room;
    spl_path_place corner = {.piece = room->corner};
    struct part sides[2] = {{.from = spl_as_start(room->from), .to = spl_as_end(corner)},
                            {.from = corner, .to = spl_as_end(room->to)}};
    spl_copy(inward, 3, search->axes[1]);
    search->halvings = 0;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t side = 0; side < 2; side++) {
        struct way way = {0};
        if (!make_tree(context, search, side, &sides[side], &way))
            return false;
    }
    if (!search_parts(context, search, (const struct part *[]){&sides[BEFORE], &sides[AFTER]}))
        return false;
    spl_rewind(context, mark);
    return true;
}

/* Searches on the inner side of the corner. In 2-D, that of a cusp may be either. */
static bool search_corner(spl_context *context, struct search *search, const double after[3])
{
    const double *before = search->axes[0];
    if (search->path->list.dimension == 3) {
        double inward[3];
        spl_reject(after, before, 3, inward);
        if (spl_norm(inward, 3) <= SPL_ROUNDING)
            return true;
        spl_normalize(inward, 3, inward);
        spl_reject(inward, before, 3, inward);
        return search_plane(context, search, inward);
    }
    double sine = spl_cross_2d(before, after);
    double left[3] = {-before[1], before[0]}, right[3] = {before[1], -before[0]};
    bool is_cusp = fabs(sine) <= SPL_CORNER_ANGLE && spl_dot(before, after, 2) < 0;
    if ((sine > 0 || is_cusp) && !search_plane(context, search, left))
        return false;
    return (sine > 0 && !is_cusp) || search_plane(context, search, right);
}

bool spl_find_fillet(spl_context *context, const spl_path *path, const spl_fillet_room *room,
                     double radius, spl_fillet *fillet, bool *found)
{
    spl_path_place corner = {.piece = room->corner};
    *found = false;
    if (!spl_is_before(room->from, corner) || !spl_is_before(corner, room->to))
        return true;
    double size = spl_greater(path->scale, radius);
    struct search search = {
        .path = path, .room = room, .unit = spl_unit_for(size), .best_length = INFINITY};
    spl_path_vector after = spl_path_tangent(path, corner);
    spl_copy(spl_path_point(path, corner).value, 3, search.corner);
    spl_copy(spl_path_tangent(path, spl_as_end(corner)).value, 3, search.axes[0]);
    search.radius = search.unit * radius;
    search.turn = spl_angle(search.axes[0], after.value, 3);
    search.slack =
        SPL_ROUNDING_GAP * search.unit * size + SPL_MEETING * search.turn * search.radius;
    if (!search_corner(context, &search, after.value))
        return false;
    *found = isfinite(search.best_length);
    *fillet = search.best;
    return true;
}
