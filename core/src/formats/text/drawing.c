/* Making drawings. */
#include "formats/text/drawing.h"

#include <string.h>

#include "base/check.h"
#include "construct/embed.h"
#include "formats/text/import.h"

bool spl_push_curve(spl_context *context, spl_array *curves, const spl_curve *curve)
{
    return curve && spl_push(context, curves, &curve);
}

static void release_curves(void *data)
{
    const spl_array *array = data;
    const spl_curve *const *curves = array->items;
    for (size_t i = 0; i < array->count; i++)
        spl_release(curves[i]);
}

spl_array *spl_make_curve_array(spl_context *context)
{
    spl_array *curves = spl_make_array(context, sizeof(spl_curve *));
    return curves && spl_defer(context, release_curves, curves) ? curves : NULL;
}

bool spl_keep_curve(spl_context *context, spl_array *curves, const spl_curve *curve)
{
    return spl_push_curve(context, curves, curve) && spl_retain(curve);
}

const spl_curve *spl_curve_of_segments(spl_context *context, const spl_array *segments)
{
    const spl_curve *const *items = segments->items;
    return segments->count == 1 ? items[0] : spl_make_composite(context, items, segments->count, 0);
}

/* One object holds this, and after it the arrays of curves, sources and effective layers. */
struct drawing {
    spl_drawing public;
    const char *const *effective_layers;
    const spl_svg_source *svg_sources;
    const void *names;
};

static void release_drawing(void *object)
{
    const struct drawing *drawing = object;
    for (size_t i = 0; i < drawing->public.count; i++)
        spl_release(drawing->public.curves[i]);
    spl_release(drawing->names);
}

/* A drawing with the metadata of `count` curves, and with room for them at `*curves`. */
static struct drawing *make_empty_drawing(spl_context *context, size_t count,
                                          const spl_drawing_metadata *metadata,
                                          const spl_curve ***curves)
{
    size_t curve_bytes = count * sizeof **curves;
    size_t source_bytes = metadata->sources ? count * sizeof *metadata->sources : 0;
    size_t layer_bytes = metadata->effective_layers ? count * sizeof(const char *) : 0;
    struct drawing *drawing = spl_make_object(
        context, sizeof *drawing + curve_bytes + source_bytes + layer_bytes, release_drawing);
    if (!drawing)
        return NULL;
    *curves = (const spl_curve **)(drawing + 1);
    *drawing = (struct drawing){.public = {.curves = *curves},
                                .svg_sources = metadata->svg_sources,
                                .names = spl_retain(metadata->names)};
    char *room = (char *)(*curves + count);
    if (metadata->sources)
        drawing->public.sources = memcpy(room, metadata->sources, source_bytes);
    if (metadata->effective_layers)
        drawing->effective_layers =
            memcpy(room + source_bytes, metadata->effective_layers, layer_bytes);
    return drawing;
}

/* The curve as the caller wants it. Only that stays on the scratch stack. */
static const spl_curve *finish_curve(spl_context *context, const spl_curve *curve,
                                     const spl_placement *placement, size_t dimension)
{
    spl_mark mark = spl_scratch_mark(context);
    const spl_curve *image = spl_place_curve(context, placement, curve);
    if (image && dimension != 0)
        image = spl_embed(context, image, dimension, "dimension");
    return image == curve ? curve : spl_rewind_keeping(context, mark, image);
}

const spl_drawing *spl_make_drawing(spl_context *context, const spl_array *curves,
                                    const spl_drawing_metadata *metadata,
                                    const spl_import_options *options)
{
    const spl_curve *const *given = curves->items;
    spl_placement placement;
    if (!spl_find_placement(context, options, metadata->unit, 0, &placement))
        return NULL;
    const spl_curve **kept;
    struct drawing *drawing = make_empty_drawing(context, curves->count, metadata, &kept);
    if (!drawing)
        return NULL;
    drawing->public.units = placement.unit ? placement.unit->name : NULL;
    size_t dimension = options ? options->dimension : 0;
    double number_count = 0;
    for (size_t i = 0; i < curves->count; i++) {
        const spl_curve *curve = finish_curve(context, given[i], &placement, dimension);
        if (!curve || !spl_check_curve(context, curve))
            return NULL;
        number_count += (double)spl_curve_number_count(curve);
        if (!spl_check_number_count(context, number_count, "data"))
            return NULL;
        kept[i] = spl_retain(curve);
        drawing->public.count++;
    }
    if (curves->count == 0)
        spl_warn(context, "empty", "data", SPL_NONE, "The data draws no curve.");
    return &drawing->public;
}

static const spl_drawing *import_curve(spl_context *context, const spl_curve *curve,
                                       const spl_import_options *options)
{
    spl_array *curves = spl_make_array(context, sizeof(spl_curve *));
    if (!curves || !spl_check_import_options(context, options) ||
        !spl_push_curve(context, curves, curve))
        return NULL;
    return spl_make_drawing(context, curves, &(spl_drawing_metadata){0}, options);
}

spl_status spl_curve_import(spl_context *context, const spl_curve *curve,
                            const spl_import_options *options, spl_drawing **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, import_curve(context, curve, options));
    return spl_status_of(context);
}

const char *const *spl_drawing_effective_layers(const spl_drawing *drawing)
{
    return ((const struct drawing *)drawing)->effective_layers;
}

const spl_svg_source *spl_drawing_svg_sources(const spl_drawing *drawing)
{
    return ((const struct drawing *)drawing)->svg_sources;
}

void spl_drawing_destroy(spl_drawing *drawing)
{
    spl_release(drawing);
}
