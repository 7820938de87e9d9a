/*
 * The points are divided into ever smaller groups. Each group lies in a cylinder that is turned
 * along the pieces there, and keeps those of its parent's parts that come near. Parts are halved as
 * the cylinders get thinner.
 *
 * Of k pieces that weave through one place, about half pass through each quarter of it. So k points
 * there cost about √k quick tests each, as in a partition tree.
 */
#include "proximity/point_groups.h"

/* A group with no more parts than this is not divided. */
enum { FEW_PARTS = 8 };

/* Below this depth the points are divided into equal counts, which bounds the recursion. */
enum { MOST_SPATIAL_DEPTH = 60 };

/* A part is halved if it sags by more than this share of a cylinder's radius. */
static const double THIN_SHARE = 0.2;

/* So many parts are enough to show how those of a group run. */
enum { SAMPLED_PARTS = 16 };

struct cylinder {
    double centre[SPL_MAX_DIMENSION], axis[SPL_MAX_DIMENSION];
    double half_length, radius;
    double widest[SPL_MAX_DIMENSION]; /* The way from the axis to the farthest point. */
};

struct grouping {
    const spl_search_list *list;
    const double *points;
    const spl_group_visitor *visitor;
};

/* Parts */

/* A copy of a part with its chord and sag set, on the scratch stack. */
static const spl_near_part *make_part(spl_context *context, const spl_search_list *list,
                                      const spl_near_part *given)
{
    size_t n = given->degree, d = list->pieces.dimension;
    spl_near_part *part = spl_scratch(context, 1, sizeof *part + 2 * d * sizeof(double));
    if (!part)
        return NULL;
    spl_chord chord;
    *part = *given;
    part->sag = spl_sag(part->rows, n, d, &chord) + spl_rounding_error(list);
    part->half_length = spl_norm(chord.along, d) / 2;
    spl_move(chord.start, 0.5, chord.along, d, part->vectors);
    spl_scale(sqrt(chord.inverse), chord.along, d, part->vectors + d);
    return part;
}

static bool halve(spl_context *context, const spl_search_list *list, const spl_near_part *whole,
                  const spl_near_part *halves[2])
{
    size_t d = list->pieces.dimension, count = (whole->degree + 1) * (d + 1);
    const double *rows = spl_halve_rows(context, whole->rows, whole->degree, d);
    if (!rows)
        return false;
    for (size_t i = 0; i < 2; i++) {
        spl_near_part half = *whole;
        half.rows = rows + i * count;
        half.starts_piece &= i == 0;
        half.ends_piece &= i == 1;
        halves[i] = make_part(context, list, &half);
        if (!halves[i])
            return false;
    }
    return true;
}

/* Cylinders */

/*
 * Whether a part may come within a margin of a cylinder. The two are held apart along the axis,
 * across the axis, or across the part. There are no branches, since none could be predicted.
 */
SPL_SPECIALISED bool may_come_near(const struct cylinder *cylinder, double margin,
                                   const spl_near_part *part, size_t d)
{
    const double *axis = cylinder->axis, *direction = part->vectors + d;
    double gap[SPL_MAX_DIMENSION], way[SPL_MAX_DIMENSION];
    spl_subtract(part->vectors, cylinder->centre, d, gap);
    double slack = margin + part->sag, radius = cylinder->radius + slack;
    double reach = radius + part->half_length;
    bool is_near = fabs(spl_dot(gap, axis, d)) <= cylinder->half_length + part->half_length + slack;
    spl_reject(gap, axis, d, way);
    is_near &= spl_dot(way, way, d) <= reach * reach;
    spl_reject(gap, direction, d, way);
    double clear = spl_dot(gap, way, d) - cylinder->half_length * fabs(spl_dot(axis, way, d)) -
                   part->half_length * fabs(spl_dot(direction, way, d));
    is_near &= clear * fabs(clear) <= radius * radius * spl_dot(way, way, d);
    return is_near;
}

/* The mean direction of some parts by their lengths, whichever way each runs. */
static void choose_axis(const spl_near_parts *parts, size_t d, double *axis)
{
    spl_fill(0, d, axis);
    for (size_t i = 0; i < parts->count; i += 1 + parts->count / SAMPLED_PARTS) {
        const spl_near_part *part = parts->items[i];
        const double *direction = part->vectors + d;
        spl_move(axis, copysign(part->half_length, spl_dot(axis, direction, d)), direction, d,
                 axis);
    }
    if (spl_largest(axis, d) == 0)
        axis[0] = 1;
    spl_normalize(axis, d, axis);
}

SPL_SPECIALISED void enclose_points(const struct grouping *grouping, const spl_point_group *group,
                                    size_t d, struct cylinder *cylinder)
{
    const double *axis = cylinder->axis;
    choose_axis(&group->parts, d, cylinder->axis);
    /* A point's way across the axis, and then its place along it. */
    double seen[SPL_MAX_DIMENSION + 1], min[SPL_MAX_DIMENSION + 1], max[SPL_MAX_DIMENSION + 1];
    spl_fill(INFINITY, d + 1, min);
    spl_fill(-INFINITY, d + 1, max);
    for (size_t i = 0; i < group->count; i++) {
        const double *point = grouping->points + group->members[i] * d;
        spl_reject(point, axis, d, seen);
        seen[d] = spl_dot(point, axis, d);
        spl_widen(seen, d + 1, min, max);
    }
    spl_combine(0.5, min, 0.5, max, d + 1, seen);
    spl_move(seen, seen[d] - spl_dot(seen, axis, d), axis, d, cylinder->centre);
    double widest_square = -1;
    for (size_t i = 0; i < group->count; i++) {
        spl_subtract(grouping->points + group->members[i] * d, cylinder->centre, d, seen);
        spl_reject(seen, axis, d, seen);
        if (spl_dot(seen, seen, d) > widest_square) {
            widest_square = spl_dot(seen, seen, d);
            spl_copy(seen, d, cylinder->widest);
        }
    }
    double size = 1 + spl_largest(min, d + 1) + spl_largest(max, d + 1);
    cylinder->half_length = (max[d] - min[d]) / 2 + size * spl_rounding_error(grouping->list);
    cylinder->radius = sqrt(widest_square) + size * spl_rounding_error(grouping->list);
}

/* Gives a group a shorter list of thinner parts, on the scratch stack. */
SPL_SPECIALISED bool select_parts(spl_context *context, const struct grouping *grouping,
                                  const struct cylinder *cylinder, size_t d, spl_point_group *group)
{
    const spl_near_parts outer = group->parts;
    const spl_near_part **parts = spl_scratch(context, 2 * outer.count, sizeof *parts);
    if (!parts || !spl_charge(context, 4 * d * (outer.count + group->count)))
        return false;
    /* The near parts wait in the upper half, which the final list reaches only behind them. */
    const spl_near_part **near = parts + outer.count;
    size_t near_count = 0, count = 0;
    for (size_t i = 0; i < outer.count; i++) {
        near[near_count] = outer.items[i];
        near_count += may_come_near(cylinder, group->margin, outer.items[i], d);
    }
    double thin =
        spl_greater(THIN_SHARE * cylinder->radius, 2 * spl_rounding_error(grouping->list));
    for (size_t i = 0; i < near_count; i++) {
        if (near[i]->sag <= thin) {
            parts[count++] = near[i];
            continue;
        }
        const spl_near_part *halves[2];
        if (!halve(context, grouping->list, near[i], halves))
            return false;
        for (size_t j = 0; j < 2; j++) {
            parts[count] = halves[j];
            count += may_come_near(cylinder, group->margin, halves[j], d);
        }
    }
    group->parts = (spl_near_parts){parts, count};
    return true;
}

/* A cylinder is cut lengthwise if its parts mostly stay in one half, and otherwise crosswise. */
static const double *choose_cut(const struct cylinder *cylinder, const spl_near_parts *parts,
                                size_t d)
{
    double along = 0, across = 0;
    for (size_t i = 0; i < parts->count; i += 1 + parts->count / SAMPLED_PARTS) {
        double way[SPL_MAX_DIMENSION];
        spl_scale(parts->items[i]->half_length, parts->items[i]->vectors + d, d, way);
        along += fabs(spl_dot(way, cylinder->axis, d));
        spl_reject(way, cylinder->axis, d, way);
        across += spl_norm(way, d);
    }
    bool parts_stay = 2 * cylinder->half_length * across < cylinder->radius * along;
    return parts_stay ? cylinder->widest : cylinder->axis;
}

/* Rearranges a group's points into two halves of its cylinder, and gives the first one's count. */
static size_t divide(const struct grouping *grouping, const spl_point_group *group,
                     const struct cylinder *cylinder)
{
    size_t d = grouping->list->pieces.dimension, low = 0;
    const double *normal = choose_cut(cylinder, &group->parts, d);
    double middle = spl_dot(cylinder->centre, normal, d);
    for (size_t i = 0; i < group->count; i++) {
        size_t member = group->members[i];
        group->members[i] = group->members[low];
        group->members[low] = member;
        low += spl_dot(grouping->points + member * d, normal, d) < middle;
    }
    return low;
}

/* Groups */

SPL_SPECIALISED bool narrow(spl_context *context, const struct grouping *grouping, size_t d,
                            spl_point_group *group, struct cylinder *cylinder)
{
    enclose_points(grouping, group, d, cylinder);
    group->margin = spl_lesser(group->margin, grouping->visitor->margin_share * cylinder->radius);
    return select_parts(context, grouping, cylinder, d, group);
}

/* The group comes with the parts and the margin of its parent. */
static bool visit_group(spl_context *context, const struct grouping *grouping,
                        spl_point_group group, size_t depth)
{
    const spl_group_visitor *visitor = grouping->visitor;
    size_t d = grouping->list->pieces.dimension;
    spl_mark mark = spl_scratch_mark(context);
    struct cylinder cylinder;
    if (!(d == 2 ? narrow(context, grouping, 2, &group, &cylinder)
                 : narrow(context, grouping, d, &group, &cylinder)))
        return false;
    bool is_small = group.count <= visitor->few_points || group.parts.count <= FEW_PARTS;
    spl_point_group first = group, second = group;
    first.count = 0;
    if (!is_small)
        first.count =
            depth < MOST_SPATIAL_DEPTH ? divide(grouping, &group, &cylinder) : group.count / 2;
    second.members += first.count;
    second.count -= first.count;
    second.parts_on_way = group.parts;
    bool ok = first.count == 0 || second.count == 0
                  ? visitor->visit(context, visitor->data, &group)
                  : visit_group(context, grouping, first, depth + 1) &&
                        visit_group(context, grouping, second, depth + 1);
    spl_rewind(context, mark);
    return ok;
}

bool spl_visit_point_groups(spl_context *context, const spl_search_list *list, const double *points,
                            size_t count, const spl_group_visitor *visitor)
{
    size_t piece_count = spl_piece_count(&list->pieces);
    spl_mark mark = spl_scratch_mark(context);
    const spl_near_part **parts = spl_scratch(context, piece_count, sizeof *parts);
    size_t *members = spl_scratch(context, count, sizeof *members);
    if (!parts || !members)
        return false;
    for (size_t i = 0; i < piece_count; i++) {
        const spl_listed_piece *piece = spl_piece_at(&list->pieces, i);
        spl_near_part whole = {.piece = i,
                               .degree = piece->degree,
                               .rows = spl_listed_rows(&list->pieces, piece),
                               .starts_piece = true,
                               .ends_piece = true};
        parts[i] = make_part(context, list, &whole);
        if (!parts[i] || !spl_charge(context, 5 * (piece->degree + 1) * list->pieces.dimension))
            return false;
    }
    for (size_t j = 0; j < count; j++)
        members[j] = j;
    spl_point_group all = {.members = members,
                           .count = count,
                           .parts = {parts, piece_count},
                           .margin = INFINITY,
                           .parts_on_way = {parts, piece_count}};
    if (!visit_group(context, &(struct grouping){list, points, visitor}, all, 0))
        return false;
    spl_rewind(context, mark);
    return true;
}
