/* The table of properties, and the syntax of their values, from SVG 2. */
#include "formats/svg_document/property.h"

#include <splined/region.h>

#include "formats/css/variables.h"

/* A reader takes a value from the text, or gives false. All of the text must be taken. */
struct reading {
    spl_context *context;
    spl_text text;
    bool is_css;
    const char *const *keywords;
    spl_svg_value *value;
};

static spl_text take_all(struct reading *in)
{
    spl_text all = in->text;
    in->text = spl_after(all, all.size);
    return all;
}

/* Text and keywords */

static bool read_text(struct reading *in)
{
    in->value->text = take_all(in);
    return true;
}

static bool read_path_data(struct reading *in)
{
    spl_text name, arguments;
    if (!in->is_css || spl_is_word(in->text, "none"))
        return read_text(in);
    if (!spl_take_function(&in->text, &name, &arguments))
        return false;
    in->value->text = spl_unquote(arguments);
    return spl_is_word(name, "path");
}

static bool read_keyword(struct reading *in)
{
    return spl_take_keyword(&in->text, in->keywords, &in->value->keyword);
}

/* The flag says whether it is the first of the keywords. */
static bool read_flag(struct reading *in)
{
    size_t index = 0;
    bool is_known = spl_take_keyword(&in->text, in->keywords, &index);
    in->value->flag = index == 0;
    return is_known;
}

static bool read_display(struct reading *in)
{
    static const char *const starts[] = {"inline", "block", "flex",      "grid",
                                         "flow",   "table", "list-item", "ruby"};
    spl_text text = take_all(in);
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        if (spl_starts_with(text, starts[i])) {
            in->value->display = SPL_DISPLAY_BOX;
            return true;
        }
    }
    bool is_contents = spl_is_word(text, "contents");
    in->value->display = is_contents ? SPL_DISPLAY_CONTENTS : SPL_DISPLAY_NONE;
    return is_contents || spl_is_word(text, "none");
}

/* The flag says that it is a function such as url(), and not `none`. */
static bool read_effect(struct reading *in)
{
    spl_text text = take_all(in);
    in->value->flag = !spl_is_word(text, "none");
    return !in->value->flag || spl_find_word(text, "(") < text.size;
}

/* The flag says that English is among the languages. */
static bool read_languages(struct reading *in)
{
    in->value->flag = false;
    while (in->text.size > 0) {
        spl_text tag = spl_take_until(&in->text, ",");
        in->value->flag |= spl_is_word(tag, "en") || spl_starts_with(tag, "en-");
    }
    return true;
}

/* Numbers and lengths */

static bool read_opacity(struct reading *in)
{
    return spl_take_share(&in->text, 1, &in->value->number);
}

static bool read_positive_number(struct reading *in)
{
    return spl_take_number(&in->text, &in->value->number) && in->value->number > 0;
}

static bool read_miter_limit(struct reading *in)
{
    double limit;
    if (!spl_take_number(&in->text, &limit) || limit < 0)
        return false;
    in->value->number = limit < 1 ? 1 : limit;
    return true;
}

static bool read_length(struct reading *in)
{
    return spl_take_length(&in->text, &in->value->length);
}

static bool read_size(struct reading *in)
{
    return read_length(in) && in->value->length.number >= 0;
}

static bool read_size_or_auto(struct reading *in)
{
    if (!spl_take_literal(&in->text, "auto"))
        return read_size(in);
    in->value->kind = SPL_VALUE_INITIAL;
    return true;
}

/* The keywords have the sizes that browsers give them. */
static bool read_font_size(struct reading *in)
{
    static const char *const keywords[] = {"xx-small", "x-small", "small",    "medium",
                                           "large",    "x-large", "xx-large", "xxx-large",
                                           "smaller",  "larger",  NULL};
    static const spl_css_length sizes[] = {
        {9},  {10}, {13}, {SPL_DEFAULT_FONT_SIZE}, {18},
        {24}, {32}, {48}, {1 / 1.2, SPL_EM},       {1.2, SPL_EM}};
    size_t index;
    if (!spl_take_keyword(&in->text, keywords, &index))
        return read_size(in);
    in->value->length = sizes[index];
    return true;
}

/* A word or a number that may stand before the size in the shorthand `font`. */
static bool take_font_style(spl_text *text)
{
    static const char *const keywords[] = {
        // clang-format off
        "normal", "italic", "oblique", "small-caps", "bold", "bolder", "lighter", "ultra-condensed",
        "extra-condensed", "condensed", "semi-condensed", "semi-expanded", "expanded",
        "extra-expanded", "ultra-expanded", NULL
        // clang-format on
    };
    size_t index;
    double number;
    spl_text rest = *text;
    /* A weight is a bare number, and so reads as an angle too. A bare 0 is a size. */
    if (!spl_take_keyword(&rest, keywords, &index) &&
        !(spl_take_angle(&rest, &number) && number != 0))
        return false;
    *text = rest;
    return true;
}

/* Styles, a size, perhaps a slash and a line height, and a family. Or a font of the system. */
static bool read_font(struct reading *in)
{
    static const char *const system_fonts[] = {"caption",       "icon",       "menu", "message-box",
                                               "small-caption", "status-bar", NULL};
    size_t index;
    if (spl_take_keyword(&in->text, system_fonts, &index)) {
        in->value->kind = SPL_VALUE_INITIAL;
        return true;
    }
    while (take_font_style(&in->text))
        continue;
    spl_text line_height;
    if (!read_font_size(in) ||
        (spl_take_symbol(&in->text, '/') && !spl_take_word(&in->text, &line_height)))
        return false;
    return take_all(in).size > 0;
}

static bool keep_lengths(struct reading *in, const spl_css_length *lengths, size_t count)
{
    in->value->length_count = count;
    in->value->lengths = spl_scratch_copy(in->context, lengths, count, sizeof *lengths);
    return in->value->lengths;
}

/* Counts the lengths of a list, and writes them unless `lengths` is NULL. */
static size_t take_sizes(spl_text *text, spl_css_length *lengths)
{
    size_t count = 0;
    spl_text rest = *text;
    for (spl_css_length length; spl_take_length(&rest, &length) && length.number >= 0; count++) {
        if (lengths)
            lengths[count] = length;
        *text = rest;
        spl_take_symbol(&rest, ',');
    }
    return count;
}

static bool read_dashes(struct reading *in)
{
    spl_text ahead = in->text;
    size_t count = take_sizes(&ahead, NULL);
    spl_css_length *lengths = spl_scratch(in->context, count, sizeof *lengths);
    if (!lengths)
        return false;
    in->value->lengths = lengths;
    in->value->length_count = take_sizes(&in->text, lengths);
    return count > 0 || spl_take_literal(&in->text, "none");
}

/* Paints */

/* A text with a var() is no colour yet, even where the reader would pass over that part of it. */
static bool read_color(struct reading *in)
{
    spl_text written = in->text;
    spl_color color;
    if (spl_take_literal(&in->text, "currentColor")) {
        in->value->kind = SPL_VALUE_INHERITED;
        return true;
    }
    if (!spl_take_color(&in->text, &color) || (color.lacks_rgb && spl_has_variable(written)))
        return false;
    spl_svg_paint_kind kind = color.lacks_rgb ? SPL_PAINT_OTHER : SPL_PAINT_COLOR;
    in->value->paint =
        (spl_svg_paint){color.is_transparent ? SPL_PAINT_NONE : kind, color.rgb, written};
    return true;
}

static bool read_paint(struct reading *in)
{
    static const char *const keywords[] = {"none", "currentColor", "context-fill", "context-stroke",
                                           NULL};
    static const spl_svg_paint_kind kinds[] = {SPL_PAINT_NONE, SPL_PAINT_CURRENT_COLOR,
                                               SPL_PAINT_CONTEXT_FILL, SPL_PAINT_CONTEXT_STROKE};
    size_t index;
    if (spl_take_keyword(&in->text, keywords, &index))
        in->value->paint = (spl_svg_paint){kinds[index]};
    else if (spl_starts_with(in->text, "url("))
        in->value->paint = (spl_svg_paint){SPL_PAINT_OTHER, .text = take_all(in)};
    else
        return read_color(in);
    return true;
}

/* Coordinate systems */

static bool read_transform(struct reading *in)
{
    spl_css_transform transform;
    if (!spl_read_transform(take_all(in), in->is_css, &transform))
        return false;
    in->value->transform = spl_scratch_copy(in->context, &transform, 1, sizeof transform);
    return in->value->transform;
}

/* An x and a y, each a length or a keyword. Keywords may come in either order. */
static bool read_origin(struct reading *in)
{
    enum { LEFT, RIGHT, TOP, BOTTOM, CENTER };
    static const char *const sides[] = {"left", "right", "top", "bottom", "center", NULL};
    static const double percentages[] = {0, 100, 0, 100, 50};
    spl_css_length given[] = {{50, SPL_PERCENT}, {50, SPL_PERCENT}};
    bool swaps = false;
    for (size_t i = 0; i < 2 && (i == 0 || in->text.size > 0); i++) {
        size_t side;
        if (spl_take_keyword(&in->text, sides, &side)) {
            given[i].number = percentages[side];
            swaps |= i == 0 ? side == TOP || side == BOTTOM : side == LEFT || side == RIGHT;
        } else if (!spl_take_length(&in->text, &given[i])) {
            return false;
        }
    }
    spl_css_length depth;
    spl_take_length(&in->text, &depth);
    return keep_lengths(in, (spl_css_length[]){given[swaps], given[!swaps]}, 2);
}

/* x, y, width and height. */
static bool read_view_box(struct reading *in)
{
    spl_css_length box[4] = {0};
    for (size_t i = 0; i < 4; i++) {
        if (i > 0)
            spl_take_symbol(&in->text, ',');
        if (!spl_take_number(&in->text, &box[i].number))
            return false;
    }
    return box[2].number >= 0 && box[3].number >= 0 && keep_lengths(in, box, 4);
}

static bool read_aspect(struct reading *in)
{
    static const char *const alignments[] = {"xMinYMin", "xMidYMin", "xMaxYMin", "xMinYMid",
                                             "xMidYMid", "xMaxYMid", "xMinYMax", "xMidYMax",
                                             "xMaxYMax", NULL};
    spl_svg_aspect *aspect = &in->value->aspect;
    size_t index = 0;
    spl_take_literal(&in->text, "defer");
    aspect->stretches = spl_take_literal(&in->text, "none");
    if (!aspect->stretches && !spl_take_keyword(&in->text, alignments, &index))
        return false;
    size_t column = index % 3, row = index / 3;
    aspect->alignment[0] = (double)column / 2;
    aspect->alignment[1] = (double)row / 2;
    aspect->slices = !spl_take_literal(&in->text, "meet") && spl_take_literal(&in->text, "slice");
    return true;
}

/* The table */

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
    bool (*read)(struct reading *in);
    const char *const *keywords;
    const char *prefix;
} properties[SPL_SVG_PROPERTY_COUNT] = {
    [SPL_SVG_STROKE_WIDTH] = {"stroke-width", read_size},
    [SPL_SVG_DASHARRAY] = {"stroke-dasharray", read_dashes},
    [SPL_SVG_DASHOFFSET] = {"stroke-dashoffset", read_length},
    [SPL_SVG_FILL] = {"fill", read_paint},
    [SPL_SVG_FILL_OPACITY] = {"fill-opacity", read_opacity},
    [SPL_SVG_FILL_RULE] = {"fill-rule", read_keyword, fill_rules},
    [SPL_SVG_STROKE] = {"stroke", read_paint},
    [SPL_SVG_STROKE_OPACITY] = {"stroke-opacity", read_opacity},
    [SPL_SVG_LINECAP] = {"stroke-linecap", read_keyword, caps},
    [SPL_SVG_LINEJOIN] = {"stroke-linejoin", read_keyword, joins},
    [SPL_SVG_MITERLIMIT] = {"stroke-miterlimit", read_miter_limit},
    [SPL_SVG_COLOR] = {"color", read_color},
    [SPL_SVG_VISIBILITY] = {"visibility", read_flag, visibilities},
    [SPL_SVG_MARKER_START] = {"marker-start", read_effect},
    [SPL_SVG_MARKER_MID] = {"marker-mid", read_effect},
    [SPL_SVG_MARKER_END] = {"marker-end", read_effect},
    [SPL_SVG_FONT_SIZE] = {"font-size", read_font_size},
    [SPL_SVG_FONT] = {"font", read_font},
    [SPL_SVG_DISPLAY] = {"display", read_display},
    [SPL_SVG_OPACITY] = {"opacity", read_opacity},
    [SPL_SVG_TRANSFORM] = {"transform", read_transform},
    [SPL_SVG_TRANSFORM_ORIGIN] = {"transform-origin", read_origin},
    [SPL_SVG_TRANSFORM_BOX] = {"transform-box", read_flag, boxes},
    [SPL_SVG_VECTOR_EFFECT] = {"vector-effect", read_flag, vector_effects},
    [SPL_SVG_CLIP_PATH] = {"clip-path", read_effect},
    [SPL_SVG_MASK] = {"mask", read_effect},
    [SPL_SVG_FILTER] = {"filter", read_effect},
    [SPL_SVG_STOP_COLOR] = {"stop-color", read_color},
    [SPL_SVG_STOP_OPACITY] = {"stop-opacity", read_opacity},
    [SPL_SVG_D] = {"d", read_path_data},
    [SPL_SVG_X] = {"x", read_length},
    [SPL_SVG_Y] = {"y", read_length},
    [SPL_SVG_WIDTH] = {"width", read_size_or_auto},
    [SPL_SVG_HEIGHT] = {"height", read_size_or_auto},
    [SPL_SVG_CX] = {"cx", read_length},
    [SPL_SVG_CY] = {"cy", read_length},
    [SPL_SVG_R] = {"r", read_size},
    [SPL_SVG_RX] = {"rx", read_size_or_auto},
    [SPL_SVG_RY] = {"ry", read_size_or_auto},
    [SPL_SVG_X1] = {"x1", read_length},
    [SPL_SVG_Y1] = {"y1", read_length},
    [SPL_SVG_X2] = {"x2", read_length},
    [SPL_SVG_Y2] = {"y2", read_length},
    [SPL_SVG_POINTS] = {"points", read_text},
    [SPL_SVG_PATH_LENGTH] = {"pathLength", read_positive_number},
    [SPL_SVG_VIEW_BOX] = {"viewBox", read_view_box},
    [SPL_SVG_ASPECT_RATIO] = {"preserveAspectRatio", read_aspect},
    [SPL_SVG_ID] = {"id", read_text},
    [SPL_SVG_CLASS] = {"class", read_text},
    [SPL_SVG_STYLE] = {"style", read_text},
    [SPL_SVG_TYPE] = {"type", read_text},
    [SPL_SVG_MEDIA] = {"media", read_text},
    [SPL_SVG_LANGUAGE] = {"systemLanguage", read_languages},
    [SPL_SVG_EXTENSIONS] = {"requiredExtensions", read_text},
    [SPL_SVG_HREF] = {"href", read_text},
    [SPL_SVG_XLINK_HREF] = {"href", read_text, .prefix = "xlink"},
    [SPL_SVG_GROUP_MODE] = {"groupmode", read_text, .prefix = "inkscape"},
    [SPL_SVG_LABEL] = {"label", read_text, .prefix = "inkscape"},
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
static bool has_css_syntax(const struct reading *in)
{
    spl_svg_property property = in->value->property;
    return property < SPL_SVG_CSS_COUNT && (property != SPL_SVG_TRANSFORM || in->is_css);
}

/* The keywords that any CSS property may have. Only a shape has geometry, so none is handed down.
 */
static bool read_global_keyword(struct reading *in)
{
    enum { INITIAL, INHERIT };
    static const char *const keywords[] = {"initial", "inherit", "unset", "revert", NULL};
    spl_svg_value *value = in->value;
    size_t index;
    if (!has_css_syntax(in) || !spl_take_keyword(&in->text, keywords, &index))
        return false;
    if (index == INHERIT && value->property < SPL_SVG_FIRST_GEOMETRY)
        value->kind = SPL_VALUE_INHERITED;
    else
        value->kind = index == INITIAL ? SPL_VALUE_INITIAL : spl_unset_svg_kind(value->property);
    return true;
}

static bool read_pending(struct reading *in, spl_text text)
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
    struct reading in = {.context = context,
                         .text = property->read == read_text ? text : spl_strip(text),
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
