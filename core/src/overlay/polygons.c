/* A polygon follows the smallest arcs' chords, with their detours, through welded vertices. */
#include "overlay/polygons.h"

#include "base/search.h"
#include "base/vector.h"
#include "overlay/repeats.h"
#include "overlay/separate.h"
#include "planar/weld.h"

/* A point that a polygon passes, with the parameter of its arc's source there. */
struct stop {
    double u;
    double point[2];
};

struct builder {
    const spl_polygons *polygons;
    spl_welder welder;
    spl_array *stops;        /* Of the arc in hand. */
    spl_cell first, reached; /* Of the polygon in hand. */
};

static size_t count_chords(const spl_monotone_arc *arc)
{
    return arc->parts ? count_chords(&arc->parts[0]) + count_chords(&arc->parts[1]) : 1;
}

static bool add_stop(spl_context *context, spl_array *stops, double u, const double point[2])
{
    struct stop *stop = spl_append(context, stops, 1);
    if (stop)
        *stop = (struct stop){u, {point[0], point[1]}};
    return stop && spl_charge(context, 60);
}

/* Appends the stops of an arc that come after its start. */
static bool list_stops(spl_context *context, const spl_monotone_arc *arc, spl_array *stops)
{
    if (arc->parts)
        return list_stops(context, &arc->parts[0], stops) &&
               list_stops(context, &arc->parts[1], stops);
    size_t first = stops->count;
    for (const spl_detour *detour = arc->detours; detour; detour = detour->next)
        if (!add_stop(context, stops, detour->share, detour->point))
            return false;
    struct stop *added = (struct stop *)stops->items + first;
    size_t count = stops->count - first;
    if (count > 1 && !spl_sort_by(context, added, count, sizeof *added, offsetof(struct stop, u)))
        return false;
    for (size_t i = 0; i < count; i++)
        added[i].u = spl_between(arc->from, arc->to, added[i].u);
    return add_stop(context, stops, arc->to, arc->ends[1]);
}

static spl_cell welded_cell(struct builder *builder, const double point[2])
{
    return spl_cell_of(builder->welder.vertices[spl_weld(&builder->welder, point)].point);
}

static bool add_side(spl_context *context, struct builder *builder, spl_cell to,
                     const spl_polygon_side *side)
{
    if (spl_same_cell(builder->reached, to))
        return true;
    spl_grid_segment segment = {builder->reached, to};
    builder->reached = to;
    return spl_push(context, builder->polygons->segments, &segment) &&
           spl_push(context, builder->polygons->sides, side);
}

/* An arc's own parameter for one of the arc whose chords it uses. */
static double own_parameter(const spl_monotone_arc *arc, double u)
{
    if (!arc->original)
        return u;
    double share = spl_share_between(arc->original->from, arc->original->to, u);
    return spl_between(arc->from, arc->to, arc->is_reversed ? 1 - share : share);
}

static bool add_arc(spl_context *context, struct builder *builder, const spl_monotone_arc *arc,
                    bool is_first)
{
    const spl_monotone_arc *used = arc->original ? arc->original : arc;
    builder->stops->count = 0;
    if (!add_stop(context, builder->stops, used->from, used->ends[0]) ||
        !list_stops(context, used, builder->stops))
        return false;
    const struct stop *stops = builder->stops->items;
    size_t count = builder->stops->count;
    spl_polygon_side side = {.source = arc->source, .to = arc->from};
    /* Mostly an arc starts exactly where the last one ended, which need not be welded again. */
    bool is_chained = !is_first && !arc->original && !arc[-1].original &&
                      arc->ends[0][0] == arc[-1].ends[1][0] &&
                      arc->ends[0][1] == arc[-1].ends[1][1];
    for (size_t i = is_chained ? 1 : 0; i < count; i++) {
        const struct stop *stop = &stops[arc->is_reversed ? count - 1 - i : i];
        spl_cell cell = welded_cell(builder, stop->point);
        if (is_first && i == 0)
            builder->first = builder->reached = cell;
        side.from = side.to;
        side.to = own_parameter(arc, stop->u);
        if (!add_side(context, builder, cell, &side))
            return false;
    }
    return true;
}

static bool follow_arcs(spl_context *context, const spl_sources *sources, const spl_array *list,
                        const spl_polygons *polygons)
{
    const spl_monotone_arc *arcs = list->items;
    size_t point_count = 0;
    for (size_t i = 0; i < list->count; i++)
        point_count += 1 + count_chords(&arcs[i]);
    struct builder builder = {.polygons = polygons,
                              .stops = spl_make_array(context, sizeof(struct stop))};
    if (!builder.stops || !spl_reserve(context, polygons->segments, point_count) ||
        !spl_reserve(context, polygons->sides, point_count) ||
        !spl_make_welder(context, point_count, sources->welding, &builder.welder))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        const spl_overlay_source *source = arcs[i].source;
        bool is_first = i == 0 || arcs[i - 1].source->loop != source->loop;
        bool is_last = i + 1 == list->count || arcs[i + 1].source->loop != source->loop;
        if (!add_arc(context, &builder, &arcs[i], is_first) ||
            (is_last &&
             !add_side(context, &builder, builder.first, &(spl_polygon_side){source, 1, 1})))
            return false;
    }
    return true;
}

bool spl_make_polygons(spl_context *context, const spl_sources *sources, spl_polygons *polygons)
{
    *polygons = (spl_polygons){.segments = spl_make_array(context, sizeof(spl_grid_segment)),
                               .sides = spl_make_array(context, sizeof(spl_polygon_side))};
    spl_mark mark = spl_scratch_mark(context);
    spl_array *arcs = spl_make_array(context, sizeof(spl_monotone_arc));
    spl_oriented_tree tree;
    if (!polygons->segments || !polygons->sides || !arcs ||
        !spl_make_monotone_arcs(context, sources, arcs) ||
        !spl_thin_out_arcs(context, sources, arcs, &tree) ||
        !spl_find_repeats(context, sources, arcs, &tree) ||
        !spl_separate_arcs(context, sources, arcs, &tree) ||
        !follow_arcs(context, sources, arcs, polygons))
        return false;
    spl_rewind(context, mark);
    return true;
}
