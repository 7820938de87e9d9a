/* The table of properties, and the values that any of them may have. */
#include "formats/svg_document/property.h"

#include <splined/region.h>

#include "formats/css/variables.h"
#include "formats/svg_document/syntax.h"

static const char *const fill_rules[] = {
    [SPL_FILL_NONZERO] = "nonzero", [SPL_FILL_EVENODD] = "evenodd", NULL};
static const char *const caps[] = {
    [SPL_CAP_BUTT] = "butt", [SPL_CAP_ROUND] = "round", [SPL_CAP_SQUARE] = "square", NULL};
static const char *const joins[] = {
    [SPL_CORNER_ROUND] = "round", [SPL_CORNER_BEVEL] = "bevel", [SPL_CORNER_MITER] = "miter", NULL};
static const char *const visibilities[] = {"visible", "hidden", "collapse", NULL};
static const char *const vector_effects[] = {"non-scaling-stroke", "none", NULL};
static const char *const boxes[] = {"view-box",    "fill-box",   "stroke-box",
                                    "content-box", "border-box", NULL};

static const struct property {
    const char *name;
    spl_svg_reader *read;
    const char *const *keywords;
    const char *prefix;
} properties[SPL_SVG_PROPERTY_COUNT] = {
    [SPL_SVG_STROKE_WIDTH] = {"stroke-width", spl_read_svg_size},
    [SPL_SVG_DASHARRAY] = {"stroke-dasharray", spl_read_svg_dashes},
    [SPL_SVG_DASHOFFSET] = {"stroke-dashoffset", spl_read_svg_length},
    [SPL_SVG_FILL] = {"fill", spl_read_svg_paint},
    [SPL_SVG_FILL_OPACITY] = {"fill-opacity", spl_read_svg_opacity},
    [SPL_SVG_FILL_RULE] = {"fill-rule", spl_read_svg_keyword, fill_rules},
    [SPL_SVG_STROKE] = {"stroke", spl_read_svg_paint},
    [SPL_SVG_STROKE_OPACITY] = {"stroke-opacity", spl_read_svg_opacity},
    [SPL_SVG_LINECAP] = {"stroke-linecap", spl_read_svg_keyword, caps},
    [SPL_SVG_LINEJOIN] = {"stroke-linejoin", spl_read_svg_keyword, joins},
    [SPL_SVG_MITERLIMIT] = {"stroke-miterlimit", spl_read_svg_miter_limit},
    [SPL_SVG_COLOR] = {"color", spl_read_svg_color},
    [SPL_SVG_VISIBILITY] = {"visibility", spl_read_svg_flag, visibilities},
    [SPL_SVG_MARKER_START] = {"marker-start", spl_read_svg_effect},
    [SPL_SVG_MARKER_MID] = {"marker-mid", spl_read_svg_effect},
    [SPL_SVG_MARKER_END] = {"marker-end", spl_read_svg_effect},
    [SPL_SVG_FONT_SIZE] = {"font-size", spl_read_svg_font_size},
    [SPL_SVG_FONT] = {"font", spl_read_svg_font},
    [SPL_SVG_DISPLAY] = {"display", spl_read_svg_display},
    [SPL_SVG_OPACITY] = {"opacity", spl_read_svg_opacity},
    [SPL_SVG_TRANSFORM] = {"transform", spl_read_svg_transform},
    [SPL_SVG_TRANSFORM_ORIGIN] = {"transform-origin", spl_read_svg_origin},
    [SPL_SVG_TRANSFORM_BOX] = {"transform-box", spl_read_svg_flag, boxes},
    [SPL_SVG_VECTOR_EFFECT] = {"vector-effect", spl_read_svg_flag, vector_effects},
    [SPL_SVG_CLIP_PATH] = {"clip-path", spl_read_svg_effect},
    [SPL_SVG_MASK] = {"mask", spl_read_svg_effect},
    [SPL_SVG_FILTER] = {"filter", spl_read_svg_effect},
    [SPL_SVG_STOP_COLOR] = {"stop-color", spl_read_svg_color},
    [SPL_SVG_STOP_OPACITY] = {"stop-opacity", spl_read_svg_opacity},
    [SPL_SVG_D] = {"d", spl_read_svg_path_data},
    [SPL_SVG_X] = {"x", spl_read_svg_length},
    [SPL_SVG_Y] = {"y", spl_read_svg_length},
    [SPL_SVG_WIDTH] = {"width", spl_read_svg_size_or_auto},
    [SPL_SVG_HEIGHT] = {"height", spl_read_svg_size_or_auto},
    [SPL_SVG_CX] = {"cx", spl_read_svg_length},
    [SPL_SVG_CY] = {"cy", spl_read_svg_length},
    [SPL_SVG_R] = {"r", spl_read_svg_size},
    [SPL_SVG_RX] = {"rx", spl_read_svg_size_or_auto},
    [SPL_SVG_RY] = {"ry", spl_read_svg_size_or_auto},
    [SPL_SVG_X1] = {"x1", spl_read_svg_length},
    [SPL_SVG_Y1] = {"y1", spl_read_svg_length},
    [SPL_SVG_X2] = {"x2", spl_read_svg_length},
    [SPL_SVG_Y2] = {"y2", spl_read_svg_length},
    [SPL_SVG_POINTS] = {"points", spl_read_svg_text},
    [SPL_SVG_PATH_LENGTH] = {"pathLength", spl_read_svg_positive_number},
    [SPL_SVG_VIEW_BOX] = {"viewBox", spl_read_svg_view_box},
    [SPL_SVG_ASPECT_RATIO] = {"preserveAspectRatio", spl_read_svg_aspect},
    [SPL_SVG_ID] = {"id", spl_read_svg_text},
    [SPL_SVG_CLASS] = {"class", spl_read_svg_text},
    [SPL_SVG_STYLE] = {"style", spl_read_svg_text},
    [SPL_SVG_TYPE] = {"type", spl_read_svg_text},
    [SPL_SVG_MEDIA] = {"media", spl_read_svg_text},
    [SPL_SVG_LANGUAGE] = {"systemLanguage", spl_read_svg_languages},
    [SPL_SVG_EXTENSIONS] = {"requiredExtensions", spl_read_svg_text},
    [SPL_SVG_HREF] = {"href", spl_read_svg_text},
    [SPL_SVG_XLINK_HREF] = {"href", spl_read_svg_text, .prefix = "xlink"},
    [SPL_SVG_GROUP_MODE] = {"groupmode", spl_read_svg_text, .prefix = "inkscape"},
    [SPL_SVG_LABEL] = {"label", spl_read_svg_text, .prefix = "inkscape"},
};

spl_svg_property spl_svg_attribute_named(const char *prefix, spl_text name)
{
    for (spl_svg_property i = 0; i < SPL_SVG_PROPERTY_COUNT && name.size > 0; i++) {
        const struct property *row = &properties[i];
        if (row->name[0] == name.start[0] && spl_is_same_text(name, spl_text_of(row->name)) &&
            strcmp(prefix, row->prefix ? row->prefix : "") == 0)
            return i == SPL_SVG_FONT ? SPL_SVG_PROPERTY_COUNT : i; /* That is only CSS. */
    }
    return SPL_SVG_PROPERTY_COUNT;
}

spl_svg_property spl_css_property_named(spl_text name)
{
    for (spl_svg_property i = 0; i < SPL_SVG_CSS_COUNT && name.size > 0; i++)
        if (properties[i].name[0] == spl_lower_case(name.start[0]) &&
            spl_is_word(name, properties[i].name))
            return i;
    return SPL_SVG_PROPERTY_COUNT;
}

/* The attribute `transform` has a syntax of its own. */
static bool has_css_syntax(const spl_svg_reading *in)
{
    spl_svg_property property = in->value->property;
    return property < SPL_SVG_CSS_COUNT && (property != SPL_SVG_TRANSFORM || in->is_css);
}

/* The keywords that any CSS property may have. */
static bool read_global_keyword(spl_svg_reading *in)
{
    enum { INITIAL, INHERIT };
    static const char *const keywords[] = {"initial", "inherit", "unset", "revert", NULL};
    spl_svg_value *value = in->value;
    size_t index;
    if (!has_css_syntax(in) || !spl_take_keyword(&in->text, keywords, &index))
        return false;
    if (index == INHERIT)
        value->kind = SPL_VALUE_INHERITED;
    else
        value->kind = index == INITIAL ? SPL_VALUE_INITIAL : spl_unset_svg_kind(value->property);
    return true;
}

static bool read_pending(spl_svg_reading *in, spl_text text)
{
    if (!has_css_syntax(in) || !spl_has_variable(text))
        return false;
    in->value->kind = SPL_VALUE_PENDING;
    in->value->text = text;
    return true;
}

bool spl_read_svg_value(spl_context *context, spl_text text, bool is_css, spl_svg_value *value,
                        bool *is_valid)
{
    /* The blanks around a name belong to it. */
    const struct property *property = &properties[value->property];
    spl_svg_reading in = {.context = context,
                          .text = property->read == spl_read_svg_text ? text : spl_strip(text),
                          .is_css = is_css,
                          .keywords = property->keywords,
                          .value = value};
    value->kind = SPL_VALUE_GIVEN;
    if (!spl_charge(context, 50 + 4 * text.size))
        return false;
    bool is_read = (read_global_keyword(&in) || property->read(&in)) && in.text.size == 0;
    *is_valid = is_read || read_pending(&in, text);
    return spl_status_of(context) == SPL_OK;
}

const spl_svg_value *spl_initial_svg_value(spl_svg_property property)
{
    /* The others are zero, which is `none`, or the first of the library's enumerators. */
    static const spl_svg_value values[SPL_SVG_INHERITED_COUNT] = {
        [SPL_SVG_FILL] = {.paint = {SPL_PAINT_COLOR}},
        [SPL_SVG_FILL_OPACITY] = {.number = 1},
        [SPL_SVG_STROKE_OPACITY] = {.number = 1},
        [SPL_SVG_STROKE_WIDTH] = {.length = {1, SPL_PX}},
        [SPL_SVG_LINEJOIN] = {.keyword = SPL_CORNER_MITER},
        [SPL_SVG_MITERLIMIT] = {.number = 4},
        [SPL_SVG_COLOR] = {.paint = {SPL_PAINT_COLOR}},
        [SPL_SVG_VISIBILITY] = {.flag = true},
    };
    return &values[property];
}
