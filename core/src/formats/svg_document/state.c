/* Inheritance, and the coordinate systems of SVG 2, chapter 8. */
#include "formats/svg_document/state.h"

#include <float.h>
#include <math.h>

/* CSS gives this size to a picture that has none. */
static const double DEFAULT_SIZE[] = {300, 150};

static const spl_svg_property POSITION[] = {SPL_SVG_X, SPL_SVG_Y};
static const spl_svg_property SIZE[] = {SPL_SVG_WIDTH, SPL_SVG_HEIGHT};

/* Values */

static double resolve_length(const spl_svg_state *state, spl_css_length length, spl_svg_axis axis)
{
    if (length.unit == SPL_PX)
        return length.number;
    const double *size = state->viewport;
    double whole = axis == SPL_AXIS_DIAGONAL ? hypot(size[0], size[1]) / sqrt(2) : size[axis];
    return spl_length_in_px(length, whole, state->fonts);
}

double spl_svg_length_of(const spl_svg_state *state, spl_svg_property property, spl_svg_axis axis,
                         double otherwise)
{
    const spl_svg_value *value = spl_svg_value_of(state->element, property);
    return value ? resolve_length(state, value->length, axis) : otherwise;
}

/* An em is that of the element that sets the length, but a percentage is inherited as it is. */
double spl_svg_stroke_length(const spl_svg_state *state, spl_svg_property property, size_t index)
{
    const spl_svg_value *value = state->values[property];
    spl_css_length length = property == SPL_SVG_DASHARRAY ? value->lengths[index] : value->length;
    if (length.unit == SPL_EM)
        return length.number * state->stroke_font_sizes[property];
    return resolve_length(state, length, SPL_AXIS_DIAGONAL);
}

/* Outside any `use`, the paint of the context is none. */
static const spl_svg_paint *paint_in_context(const spl_svg_state *state, spl_svg_property property)
{
    static const spl_svg_paint none = {SPL_PAINT_NONE};
    const spl_svg_paint *paint = &state->values[property]->paint;
    if (paint->kind == SPL_PAINT_CONTEXT_FILL)
        paint = state->context_fill;
    else if (paint->kind == SPL_PAINT_CONTEXT_STROKE)
        paint = state->context_stroke;
    return paint ? paint : &none;
}

spl_svg_paint spl_svg_paint_of(const spl_svg_state *state, spl_svg_property property)
{
    spl_svg_property opacity =
        property == SPL_SVG_FILL ? SPL_SVG_FILL_OPACITY : SPL_SVG_STROKE_OPACITY;
    if (state->is_transparent || state->values[opacity]->number <= 0)
        return (spl_svg_paint){SPL_PAINT_NONE};
    spl_svg_paint paint = *paint_in_context(state, property);
    return paint.kind == SPL_PAINT_CURRENT_COLOR ? state->values[SPL_SVG_COLOR]->paint : paint;
}

static void apply_font_size(spl_svg_state *state, const spl_svg_value *value)
{
    if (value->kind == SPL_VALUE_GIVEN)
        state->fonts.em = spl_length_in_px(value->length, state->fonts.em, state->fonts);
    else if (value->kind == SPL_VALUE_INITIAL)
        state->fonts.em = SPL_DEFAULT_FONT_SIZE;
}

static void apply_style(spl_svg_state *state)
{
    const spl_svg_value *values = state->element->values;
    for (size_t i = 0; i < state->element->value_count; i++)
        if (spl_svg_longhand_of(values[i].property) == SPL_SVG_FONT_SIZE)
            apply_font_size(state, &values[i]);
    for (size_t i = 0; i < state->element->value_count; i++) {
        spl_svg_property property = values[i].property;
        if (property >= SPL_SVG_INHERITED_COUNT || values[i].kind == SPL_VALUE_INHERITED)
            continue;
        state->values[property] =
            values[i].kind == SPL_VALUE_GIVEN ? &values[i] : spl_initial_svg_value(property);
        if (property < SPL_SVG_STROKE_LENGTH_COUNT)
            state->stroke_font_sizes[property] = state->fonts.em;
    }
}

static void become_context(spl_svg_state *state)
{
    const spl_svg_paint *fill = paint_in_context(state, SPL_SVG_FILL);
    state->context_stroke = paint_in_context(state, SPL_SVG_STROKE);
    state->context_fill = fill;
}

static void apply_opacity(spl_svg_state *state)
{
    const spl_svg_value *opacity = spl_svg_value_of(state->element, SPL_SVG_OPACITY);
    state->is_transparent |= opacity && opacity->number <= 0;
}

/* Coordinate systems */

static void enter_coordinates(spl_svg_state *state, spl_css_transform transform)
{
    state->is_empty |= spl_is_singular(transform);
    state->transform = spl_compose_transforms(state->transform, transform);
}

/* `percentage` places the origin if the element does not. */
static void apply_transform(spl_svg_state *state, double percentage)
{
    const spl_svg_value *transform = spl_svg_value_of(state->element, SPL_SVG_TRANSFORM);
    if (!transform)
        return;
    const spl_svg_value *origin = spl_svg_value_of(state->element, SPL_SVG_TRANSFORM_ORIGIN);
    double at[2];
    for (spl_svg_axis axis = SPL_AXIS_X; axis <= SPL_AXIS_Y; axis++)
        at[axis] = resolve_length(
            state, origin ? origin->lengths[axis] : (spl_css_length){percentage, SPL_PERCENT},
            axis);
    enter_coordinates(state, spl_transform_about(*transform->transform, at[0], at[1]));
}

static void apply_position(spl_svg_state *state)
{
    enter_coordinates(state, spl_translation(spl_svg_length_of(state, POSITION[0], SPL_AXIS_X, 0),
                                             spl_svg_length_of(state, POSITION[1], SPL_AXIS_Y, 0)));
}

/* Fits the element's viewBox, if it has one, into the viewport, and then takes it for that. */
static void apply_view_box(spl_svg_state *state)
{
    const spl_svg_value *view_box = spl_svg_value_of(state->element, SPL_SVG_VIEW_BOX);
    const spl_css_length *box = view_box ? view_box->lengths : NULL;
    double *size = state->viewport;
    if (!box)
        return;
    state->is_empty |= box[2].number == 0 || box[3].number == 0 || size[0] == 0 || size[1] == 0;
    if (state->is_empty)
        return;
    const spl_svg_value *given = spl_svg_value_of(state->element, SPL_SVG_ASPECT_RATIO);
    spl_svg_aspect aspect = given ? given->aspect : (spl_svg_aspect){.alignment = {0.5, 0.5}};
    double scale[] = {size[0] / box[2].number, size[1] / box[3].number};
    double even_scale = aspect.slices ? fmax(scale[0], scale[1]) : fmin(scale[0], scale[1]);
    double shift[2];
    for (size_t i = 0; i < 2; i++) {
        double spare = 0;
        if (!aspect.stretches) {
            bool fits = fabs(scale[i] - even_scale) <= 4 * DBL_EPSILON * even_scale;
            spare = fits ? 0 : (scale[i] - even_scale) * box[2 + i].number;
            scale[i] = even_scale;
        }
        shift[i] = aspect.alignment[i] * spare - scale[i] * box[i].number;
        size[i] = box[2 + i].number;
    }
    enter_coordinates(state, spl_scale_and_shift(scale[0], scale[1], shift[0], shift[1]));
}

/* A `use` overrides the size of the viewport that it draws. */
static void apply_viewport(spl_svg_state *state, const spl_svg_state *outer)
{
    apply_position(state);
    double size[2];
    for (spl_svg_axis axis = SPL_AXIS_X; axis <= SPL_AXIS_Y; axis++) {
        size[axis] = spl_svg_length_of(state, SIZE[axis], axis, state->viewport[axis]);
        if (outer->element->tag == SPL_TAG_USE)
            size[axis] = spl_svg_length_of(outer, SIZE[axis], axis, size[axis]);
    }
    memcpy(state->viewport, size, sizeof size);
    apply_view_box(state);
}

spl_svg_state spl_svg_inner_state(const spl_svg_state *outer, const spl_svg_element *element)
{
    spl_svg_state state = *outer;
    state.element = element;
    apply_style(&state);
    if (element->tag == SPL_TAG_USE)
        become_context(&state);
    if (spl_svg_display_of(element) == SPL_DISPLAY_CONTENTS)
        return state;
    apply_opacity(&state);
    apply_transform(&state, 0);
    if (element->tag == SPL_TAG_USE)
        apply_position(&state);
    else if (element->tag == SPL_TAG_SVG || element->tag == SPL_TAG_SYMBOL)
        apply_viewport(&state, outer);
    return state;
}

/* The root */

/*
 * The root's width and height in px. Each is NaN if nothing gives it. A percentage or an em is
 * meant to follow the page around the picture, and so gives none.
 */
static void find_page_size(const spl_svg_state *state, double size[2])
{
    const spl_svg_element *root = state->element;
    for (size_t i = 0; i < 2; i++) {
        const spl_svg_value *value = spl_svg_value_of(root, SIZE[i]);
        bool is_given = value && value->length.unit != SPL_PERCENT && value->length.unit != SPL_EM;
        size[i] = is_given ? spl_length_in_px(value->length, 0, state->fonts) : NAN;
    }
    const spl_svg_value *view_box = spl_svg_value_of(root, SPL_SVG_VIEW_BOX);
    if (!view_box)
        return;
    double box[] = {view_box->lengths[2].number, view_box->lengths[3].number};
    double scale = 1;
    for (size_t i = 0; i < 2; i++)
        if (!isnan(size[i]) && box[i] > 0)
            scale = size[i] / box[i];
    for (size_t i = 0; i < 2; i++)
        if (isnan(size[i]))
            size[i] = scale * box[i];
}

spl_svg_state spl_svg_root_state(const spl_svg_element *root, double *height)
{
    spl_svg_state state = {.element = root,
                           .fonts = {SPL_DEFAULT_FONT_SIZE, SPL_DEFAULT_FONT_SIZE},
                           .transform = spl_translation(0, 0)};
    for (spl_svg_property i = 0; i < SPL_SVG_INHERITED_COUNT; i++)
        state.values[i] = spl_initial_svg_value(i);
    apply_style(&state);
    state.fonts.rem = state.fonts.em;
    apply_opacity(&state);

    double size[2];
    find_page_size(&state, size);
    for (size_t i = 0; i < 2; i++)
        state.viewport[i] = isnan(size[i]) ? DEFAULT_SIZE[i] : size[i];
    *height = isnan(size[1]) ? 0 : size[1];

    /* The root is a box of CSS, which turns about its centre. */
    apply_transform(&state, 50);
    apply_view_box(&state);
    return state;
}
