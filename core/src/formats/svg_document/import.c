/* The curves of an SVG document, with the source of each. */
#include <splined/svg.h>

#include <stdio.h>

#include "base/check.h"
#include "construct/construct.h"
#include "formats/svg_document/document.h"
#include "formats/text/drawing.h"

enum { LAYER, ID, FILL, STROKE, NAME_COUNT };

/* A shape that has given curves. Its names are offsets into the reader's strings, or SPL_NONE. */
struct shape_record {
    const char *type;
    size_t curve_count;
    size_t names[NAME_COUNT];
    spl_fill_rule fill_rule;
};

struct reader {
    spl_context *context;
    spl_array *curves, *shapes;
    double number_count;
    spl_array *strings;     /* Each ends in a zero. */
    spl_name_table offsets; /* Of those that came from the document, so that each is kept once. */
};

static bool add_string(struct reader *reader, spl_text text)
{
    char *room = spl_append(reader->context, reader->strings, text.size + 1);
    if (!room)
        return false;
    memcpy(room, text.start, text.size);
    room[text.size] = '\0';
    return true;
}

static bool add_name(struct reader *reader, spl_text name, size_t *offset)
{
    *offset = reader->strings->count;
    return spl_enter_name(&reader->offsets, 0, name, offset) &&
           (*offset < reader->strings->count || add_string(reader, name));
}

static bool add_paint(struct reader *reader, spl_svg_paint paint, size_t *offset)
{
    if (paint.kind != SPL_PAINT_COLOR)
        return add_name(reader, paint.kind == SPL_PAINT_NONE ? spl_text_of("none") : paint.text,
                        offset);
    char color[16];
    snprintf(color, sizeof color, "#%06x", (unsigned)paint.rgb);
    *offset = reader->strings->count;
    return add_string(reader, spl_text_of(color));
}

static bool add_shape(void *data, const spl_svg_shape *shape)
{
    struct reader *reader = data;
    spl_context *context = reader->context;
    const spl_svg_state *state = shape->state;
    const spl_curve *const *curves = shape->pen->curves->items;
    struct shape_record record = {.type = state->element->name,
                                  .curve_count = shape->pen->curves->count,
                                  .names[ID] = SPL_NONE,
                                  .fill_rule =
                                      (spl_fill_rule)state->values[SPL_SVG_FILL_RULE]->keyword};
    if (record.curve_count == 0)
        return true;
    for (size_t i = 0; i < record.curve_count; i++) {
        reader->number_count += (double)spl_curve_number_count(curves[i]);
        if (!spl_check_number_count(context, reader->number_count, "data") ||
            !spl_keep_curve(context, reader->curves,
                            spl_transform_plane(context, curves[i], state->transform.matrix)))
            return false;
    }
    spl_text id = spl_svg_text_of(state->element, SPL_SVG_ID);
    return add_name(reader, shape->layer, &record.names[LAYER]) &&
           (id.size == 0 || add_name(reader, id, &record.names[ID])) &&
           add_paint(reader, shape->fill, &record.names[FILL]) &&
           add_paint(reader, shape->stroke, &record.names[STROKE]) &&
           spl_push(context, reader->shapes, &record);
}

/* One object holds the array of spl_svg_sources, and after it all the strings. */
static bool describe_curves(const struct reader *reader, spl_drawing_metadata *metadata)
{
    spl_context *context = reader->context;
    size_t count = reader->curves->count;
    spl_source *sources = spl_scratch(context, count, sizeof *sources);
    const char **layers = spl_scratch(context, count, sizeof *layers);
    spl_svg_source *facts =
        spl_make_object(context, count * sizeof *facts + reader->strings->count, NULL);
    if (!sources || !layers || !facts || !spl_charge(context, 20 * count))
        return false;
    char *strings = (char *)(facts + count);
    if (count > 0)
        memcpy(strings, reader->strings->items, reader->strings->count);
    const struct shape_record *records = reader->shapes->items;
    for (size_t shape = 0, i = 0; shape < reader->shapes->count; shape++) {
        const struct shape_record *record = &records[shape];
        const size_t *names = record->names;
        for (size_t end = i + record->curve_count; i < end; i++) {
            layers[i] = strings + names[LAYER];
            sources[i] = (spl_source){.type = record->type, .layer = layers[i]};
            facts[i] = (spl_svg_source){.id = names[ID] == SPL_NONE ? NULL : strings + names[ID],
                                        .shape = shape,
                                        .fill = strings + names[FILL],
                                        .stroke = strings + names[STROKE],
                                        .fill_rule = record->fill_rule};
        }
    }
    metadata->sources = sources;
    metadata->effective_layers = layers;
    metadata->svg_sources = facts;
    metadata->names = facts;
    return true;
}

static const spl_drawing *import_document(spl_context *context, const char *data, size_t size,
                                          const spl_import_options *options)
{
    spl_svg_document document;
    if (!spl_open_svg_document(context, data, size, options, &document))
        return NULL;
    struct reader reader = {.context = context,
                            .curves = spl_make_curve_array(context),
                            .shapes = spl_make_array(context, sizeof(struct shape_record)),
                            .strings = spl_make_array(context, 1)};
    spl_drawing_metadata metadata = {.unit = document.placement.unit};
    if (!reader.curves || !reader.shapes || !reader.strings ||
        !spl_make_name_table(context, &reader.offsets) ||
        !spl_visit_svg_shapes(&document, add_shape, &reader) ||
        !describe_curves(&reader, &metadata))
        return NULL;
    /* The curves are in place already. */
    spl_import_options remaining = {.dimension = options ? options->dimension : 0};
    return spl_make_drawing(context, reader.curves, &metadata, &remaining);
}

spl_status spl_svg_import(spl_context *context, const char *data, size_t size,
                          const spl_import_options *options, spl_drawing **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, import_document(context, data, size, options));
    return spl_status_of(context);
}
