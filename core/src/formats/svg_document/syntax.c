/* The syntax of the properties' values, from SVG 2. */
#include "formats/svg_document/syntax.h"

#include "formats/css/variables.h"

static spl_text take_all(spl_svg_reading *in)
{
    spl_text all = in->text;
    in->text = spl_after(all, all.size);
    return all;
}

/* Text and keywords */

bool spl_read_svg_text(spl_svg_reading *in)
{
    in->value->text = take_all(in);
    return true;
}

bool spl_read_svg_path_data(spl_svg_reading *in)
{
    spl_text name, arguments;
    if (!in->is_css || spl_is_word(in->text, "none"))
        return spl_read_svg_text(in);
    if (!spl_take_function(&in->text, &name, &arguments))
        return false;
    in->value->text = spl_unquote(arguments);
    return spl_is_word(name, "path");
}

bool spl_read_svg_keyword(spl_svg_reading *in)
{
    return spl_take_keyword(&in->text, in->keywords, &in->value->keyword);
}

/* The flag says whether it is the first of the keywords. */
bool spl_read_svg_flag(spl_svg_reading *in)
{
    size_t index = 0;
    bool is_known = spl_take_keyword(&in->text, in->keywords, &index);
    in->value->flag = index == 0;
    return is_known;
}

bool spl_read_svg_display(spl_svg_reading *in)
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
bool spl_read_svg_effect(spl_svg_reading *in)
{
    spl_text text = take_all(in);
    in->value->flag = !spl_is_word(text, "none");
    return !in->value->flag || spl_find_word(text, "(") < text.size;
}

/* The flag says that English is among the languages. */
bool spl_read_svg_languages(spl_svg_reading *in)
{
    in->value->flag = false;
    while (in->text.size > 0) {
        spl_text tag = spl_take_until(&in->text, ",");
        in->value->flag |= spl_is_word(tag, "en") || spl_starts_with(tag, "en-");
    }
    return true;
}

/* Numbers and lengths */

bool spl_read_svg_opacity(spl_svg_reading *in)
{
    return spl_take_share(&in->text, 1, &in->value->number);
}

bool spl_read_svg_positive_number(spl_svg_reading *in)
{
    return spl_take_number(&in->text, &in->value->number) && in->value->number > 0;
}

bool spl_read_svg_miter_limit(spl_svg_reading *in)
{
    double limit;
    if (!spl_take_number(&in->text, &limit) || limit < 0)
        return false;
    in->value->number = limit < 1 ? 1 : limit;
    return true;
}

bool spl_read_svg_length(spl_svg_reading *in)
{
    return spl_take_length(&in->text, &in->value->length);
}

bool spl_read_svg_size(spl_svg_reading *in)
{
    return spl_read_svg_length(in) && in->value->length.number >= 0;
}

bool spl_read_svg_size_or_auto(spl_svg_reading *in)
{
    if (!spl_take_literal(&in->text, "auto"))
        return spl_read_svg_size(in);
    in->value->kind = SPL_VALUE_INITIAL;
    return true;
}

/* The keywords have the sizes that browsers give them. */
bool spl_read_svg_font_size(spl_svg_reading *in)
{
    static const char *const keywords[] = {"xx-small", "x-small", "small",    "medium",
                                           "large",    "x-large", "xx-large", "xxx-large",
                                           "smaller",  "larger",  NULL};
    static const spl_css_length sizes[] = {
        {9},  {10}, {13}, {SPL_DEFAULT_FONT_SIZE}, {18},
        {24}, {32}, {48}, {1 / 1.2, SPL_EM},       {1.2, SPL_EM}};
    size_t index;
    if (!spl_take_keyword(&in->text, keywords, &index))
        return spl_read_svg_size(in);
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
bool spl_read_svg_font(spl_svg_reading *in)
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
    if (!spl_read_svg_font_size(in) ||
        (spl_take_symbol(&in->text, '/') && !spl_take_word(&in->text, &line_height)))
        return false;
    return take_all(in).size > 0;
}

static bool keep_lengths(spl_svg_reading *in, const spl_css_length *lengths, size_t count)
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

bool spl_read_svg_dashes(spl_svg_reading *in)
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
bool spl_read_svg_color(spl_svg_reading *in)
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

bool spl_read_svg_paint(spl_svg_reading *in)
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
        return spl_read_svg_color(in);
    return true;
}

/* Coordinate systems */

bool spl_read_svg_transform(spl_svg_reading *in)
{
    spl_css_transform transform;
    if (!spl_read_transform(take_all(in), in->is_css, &transform))
        return false;
    in->value->transform = spl_scratch_copy(in->context, &transform, 1, sizeof transform);
    return in->value->transform;
}

/* An x and a y, each a length or a keyword. Keywords may come in either order. */
bool spl_read_svg_origin(spl_svg_reading *in)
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
bool spl_read_svg_view_box(spl_svg_reading *in)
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

bool spl_read_svg_aspect(spl_svg_reading *in)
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
