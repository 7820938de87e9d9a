/* The region that an SVG document paints. region/paint.c has the method. */
#include <splined/svg.h>

#include "base/check.h"
#include "construct/construct.h"
#include "formats/svg_document/document.h"
#include "formats/svg_document/paint_server.h"
#include "formats/text/drawing.h"
#include "measure/length_table.h"
#include "region/paint.h"

struct reader {
    spl_context *context;
    spl_svg_tree *tree;
    double px; /* The length of one in the result. */
    spl_painting painting;
    double number_count;
};

/* `pathLength` says what the shape's length is to count as, and so scales its dashes. */
static bool find_dash_scale(spl_context *context, const spl_svg_shape *shape, double *scale)
{
    const spl_svg_value *stated = spl_svg_value_of(shape->state->element, SPL_SVG_PATH_LENGTH);
    *scale = stated ? 0 : 1;
    const spl_curve *const *curves = shape->pen->curves->items;
    for (size_t i = 0; stated && i < shape->pen->curves->count; i++) {
        spl_length_table table;
        if (!spl_make_length_table(context, curves[i], &table))
            return false;
        *scale += table.total / stated->number;
    }
    return true;
}

static bool read_dashes(struct reader *reader, const spl_svg_shape *shape,
                        spl_painted_shape *painted)
{
    spl_context *context = reader->context;
    const spl_svg_state *state = shape->state;
    size_t count = state->values[SPL_SVG_DASHARRAY]->length_count;
    if (count == 0)
        return true;
    reader->number_count += (double)count;
    double scale;
    if (!spl_check_number_count(context, reader->number_count, "data") ||
        !spl_charge(context, 10 * count) || !find_dash_scale(context, shape, &scale))
        return false;
    painted->first_dash = reader->painting.dashes->count;
    painted->dash_count = count;
    double *dashes = spl_append(context, reader->painting.dashes, count);
    if (!dashes)
        return false;
    for (size_t i = 0; i < count; i++)
        dashes[i] = scale * spl_svg_stroke_length(state, SPL_SVG_DASHARRAY, i);
    painted->dash_offset = scale * spl_svg_stroke_length(state, SPL_SVG_DASHOFFSET, 0);
    return spl_check_result(context, dashes, count, "A dash") &&
           spl_check_result(context, &painted->dash_offset, 1, "A dash");
}

static bool read_stroke(struct reader *reader, const spl_svg_shape *shape,
                        spl_painted_shape *painted)
{
    const spl_svg_value *const *values = shape->state->values;
    painted->width = spl_svg_stroke_length(shape->state, SPL_SVG_STROKE_WIDTH, 0);
    painted->cap = (spl_cap)values[SPL_SVG_LINECAP]->keyword;
    painted->join = (spl_corner)values[SPL_SVG_LINEJOIN]->keyword;
    painted->miter_limit = values[SPL_SVG_MITERLIMIT]->number;
    return spl_check_result(reader->context, &painted->width, 1, "A width") &&
           read_dashes(reader, shape, painted);
}

/* Gives false for a NULL curve, whose failure stands. */
static bool add_subpath(struct reader *reader, const spl_curve *curve, bool is_closed,
                        const spl_css_transform *transform)
{
    spl_context *context = reader->context;
    if (!curve)
        return false;
    reader->number_count += (double)spl_curve_number_count(curve);
    return spl_check_number_count(context, reader->number_count, "data") &&
           spl_keep_curve(context, reader->painting.curves,
                          spl_transform_plane(context, curve, transform->matrix)) &&
           spl_push(context, reader->painting.closed, &is_closed);
}

/* A subpath of no length is painted only by its caps. */
static bool add_subpaths(struct reader *reader, const spl_svg_pen *pen, bool has_caps,
                         const spl_css_transform *transform)
{
    const spl_curve *const *curves = pen->curves->items;
    const bool *closed = pen->closed->items;
    for (size_t i = 0; i < pen->curves->count; i++)
        if (!add_subpath(reader, curves[i], closed[i], transform))
            return false;
    const double *dots = pen->dots->items;
    for (size_t i = 0; has_caps && i < pen->dots->count; i++) {
        const double *dot = dots + 2 * i;
        if (!add_subpath(reader, spl_make_line(reader->context, 2, dot, dot, 0, 1), false,
                         transform))
            return false;
    }
    return true;
}

static bool add_shape(void *data, const spl_svg_shape *shape)
{
    struct reader *reader = data;
    const spl_svg_state *state = shape->state;
    spl_painted_shape painted = {.first_curve = reader->painting.curves->count,
                                 .fill_rule =
                                     (spl_fill_rule)state->values[SPL_SVG_FILL_RULE]->keyword};
    bool is_stroked;
    if (!spl_find_whether_painted(reader->tree, shape->fill, &painted.is_filled) ||
        !spl_find_whether_painted(reader->tree, shape->stroke, &is_stroked) ||
        (is_stroked && !read_stroke(reader, shape, &painted)))
        return false;
    painted.is_filled &= state->element->tag != SPL_TAG_LINE;
    if (!painted.is_filled && painted.width == 0)
        return true;

    /* The element's transform comes after the pen, unless the stroke is not to scale with it. */
    const spl_svg_value *effect = spl_svg_value_of(state->element, SPL_SVG_VECTOR_EFFECT);
    bool keeps_width = effect && effect->flag;
    spl_css_transform before = spl_translation(0, 0), after = state->transform;
    if (keeps_width) {
        double px = reader->px;
        before = spl_compose_transforms(spl_scale_and_shift(1 / px, 1 / px, 0, 0), after);
        after = spl_scale_and_shift(px, px, 0, 0);
    }
    memcpy(painted.matrix, after.matrix, sizeof painted.matrix);
    if (!spl_check_result(reader->context, after.matrix, 6, "A transform") ||
        !add_subpaths(reader, shape->pen, painted.cap != SPL_CAP_BUTT, &before))
        return false;
    painted.curve_count = reader->painting.curves->count - painted.first_curve;
    return painted.curve_count == 0 || spl_push(reader->context, reader->painting.shapes, &painted);
}

static const spl_region *silhouette(spl_context *context, const char *data, size_t size,
                                    double tolerance, const spl_import_options *options,
                                    const char **units)
{
    spl_svg_document document;
    if (options && options->dimension != 0 && options->dimension != 2)
        return spl_invalid(context, "dimension", "dimension", SPL_NONE,
                           "A silhouette is always in 2-D. Leave out the dimension.");
    if ((tolerance != 0 && !spl_check_distance(context, tolerance, "tolerance")) ||
        !spl_open_svg_document(context, data, size, options, &document))
        return NULL;
    struct reader reader = {
        .context = context,
        .tree = &document.tree,
        .px = document.placement.scale,
        .painting = {.shapes = spl_make_array(context, sizeof(spl_painted_shape)),
                     .curves = spl_make_curve_array(context),
                     .closed = spl_make_array(context, sizeof(bool)),
                     .dashes = spl_make_array(context, sizeof(double))}};
    const spl_painting *painting = &reader.painting;
    if (!painting->shapes || !painting->curves || !painting->closed || !painting->dashes ||
        !spl_visit_svg_shapes(&document, add_shape, &reader))
        return NULL;
    const spl_region *region = spl_paint(context, painting, tolerance);
    if (!region) {
        const char *field = context->failure.error.field;
        return field && strcmp(field, "tolerance") == 0 ? NULL
                                                        : spl_blame(context, "data", SPL_NONE);
    }
    if (region->curve_count == 0)
        spl_warn(context, "empty", "data", SPL_NONE, "The document paints nothing.");
    if (units)
        *units = document.placement.unit->name;
    return region;
}

spl_status spl_svg_silhouette(spl_context *context, const char *data, size_t size, double tolerance,
                              const spl_import_options *options, spl_region **result,
                              const char **units)
{
    spl_mark mark = spl_enter(context);
    *result =
        spl_leave_with(context, mark, silhouette(context, data, size, tolerance, options, units));
    return spl_status_of(context);
}
