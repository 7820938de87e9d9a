/* Colours by name, by hexadecimal digits and by function. */
#include "formats/css/color.h"

#include <math.h>
#include <stdlib.h>

#include "formats/css/scan.h"

/* Names */

/* From CSS Color 4, section 6.1, in the order of the alphabet. */
static const struct named_color {
    const char *name;
    uint32_t rgb;
} named_colors[] = {
    // clang-format off
    {"aliceblue", 0xf0f8ff}, {"antiquewhite", 0xfaebd7}, {"aqua", 0x00ffff},
    {"aquamarine", 0x7fffd4}, {"azure", 0xf0ffff}, {"beige", 0xf5f5dc}, {"bisque", 0xffe4c4},
    {"black", 0x000000}, {"blanchedalmond", 0xffebcd}, {"blue", 0x0000ff}, {"blueviolet", 0x8a2be2},
    {"brown", 0xa52a2a}, {"burlywood", 0xdeb887}, {"cadetblue", 0x5f9ea0}, {"chartreuse", 0x7fff00},
    {"chocolate", 0xd2691e}, {"coral", 0xff7f50}, {"cornflowerblue", 0x6495ed},
    {"cornsilk", 0xfff8dc}, {"crimson", 0xdc143c}, {"cyan", 0x00ffff}, {"darkblue", 0x00008b},
    {"darkcyan", 0x008b8b}, {"darkgoldenrod", 0xb8860b}, {"darkgray", 0xa9a9a9},
    {"darkgreen", 0x006400}, {"darkgrey", 0xa9a9a9}, {"darkkhaki", 0xbdb76b},
    {"darkmagenta", 0x8b008b}, {"darkolivegreen", 0x556b2f}, {"darkorange", 0xff8c00},
    {"darkorchid", 0x9932cc}, {"darkred", 0x8b0000}, {"darksalmon", 0xe9967a},
    {"darkseagreen", 0x8fbc8f}, {"darkslateblue", 0x483d8b}, {"darkslategray", 0x2f4f4f},
    {"darkslategrey", 0x2f4f4f}, {"darkturquoise", 0x00ced1}, {"darkviolet", 0x9400d3},
    {"deeppink", 0xff1493}, {"deepskyblue", 0x00bfff}, {"dimgray", 0x696969}, {"dimgrey", 0x696969},
    {"dodgerblue", 0x1e90ff}, {"firebrick", 0xb22222}, {"floralwhite", 0xfffaf0},
    {"forestgreen", 0x228b22}, {"fuchsia", 0xff00ff}, {"gainsboro", 0xdcdcdc},
    {"ghostwhite", 0xf8f8ff}, {"gold", 0xffd700}, {"goldenrod", 0xdaa520}, {"gray", 0x808080},
    {"green", 0x008000}, {"greenyellow", 0xadff2f}, {"grey", 0x808080}, {"honeydew", 0xf0fff0},
    {"hotpink", 0xff69b4}, {"indianred", 0xcd5c5c}, {"indigo", 0x4b0082}, {"ivory", 0xfffff0},
    {"khaki", 0xf0e68c}, {"lavender", 0xe6e6fa}, {"lavenderblush", 0xfff0f5},
    {"lawngreen", 0x7cfc00}, {"lemonchiffon", 0xfffacd}, {"lightblue", 0xadd8e6},
    {"lightcoral", 0xf08080}, {"lightcyan", 0xe0ffff}, {"lightgoldenrodyellow", 0xfafad2},
    {"lightgray", 0xd3d3d3}, {"lightgreen", 0x90ee90}, {"lightgrey", 0xd3d3d3},
    {"lightpink", 0xffb6c1}, {"lightsalmon", 0xffa07a}, {"lightseagreen", 0x20b2aa},
    {"lightskyblue", 0x87cefa}, {"lightslategray", 0x778899}, {"lightslategrey", 0x778899},
    {"lightsteelblue", 0xb0c4de}, {"lightyellow", 0xffffe0}, {"lime", 0x00ff00},
    {"limegreen", 0x32cd32}, {"linen", 0xfaf0e6}, {"magenta", 0xff00ff}, {"maroon", 0x800000},
    {"mediumaquamarine", 0x66cdaa}, {"mediumblue", 0x0000cd}, {"mediumorchid", 0xba55d3},
    {"mediumpurple", 0x9370db}, {"mediumseagreen", 0x3cb371}, {"mediumslateblue", 0x7b68ee},
    {"mediumspringgreen", 0x00fa9a}, {"mediumturquoise", 0x48d1cc}, {"mediumvioletred", 0xc71585},
    {"midnightblue", 0x191970}, {"mintcream", 0xf5fffa}, {"mistyrose", 0xffe4e1},
    {"moccasin", 0xffe4b5}, {"navajowhite", 0xffdead}, {"navy", 0x000080}, {"oldlace", 0xfdf5e6},
    {"olive", 0x808000}, {"olivedrab", 0x6b8e23}, {"orange", 0xffa500}, {"orangered", 0xff4500},
    {"orchid", 0xda70d6}, {"palegoldenrod", 0xeee8aa}, {"palegreen", 0x98fb98},
    {"paleturquoise", 0xafeeee}, {"palevioletred", 0xdb7093}, {"papayawhip", 0xffefd5},
    {"peachpuff", 0xffdab9}, {"peru", 0xcd853f}, {"pink", 0xffc0cb}, {"plum", 0xdda0dd},
    {"powderblue", 0xb0e0e6}, {"purple", 0x800080}, {"rebeccapurple", 0x663399}, {"red", 0xff0000},
    {"rosybrown", 0xbc8f8f}, {"royalblue", 0x4169e1}, {"saddlebrown", 0x8b4513},
    {"salmon", 0xfa8072}, {"sandybrown", 0xf4a460}, {"seagreen", 0x2e8b57}, {"seashell", 0xfff5ee},
    {"sienna", 0xa0522d}, {"silver", 0xc0c0c0}, {"skyblue", 0x87ceeb}, {"slateblue", 0x6a5acd},
    {"slategray", 0x708090}, {"slategrey", 0x708090}, {"snow", 0xfffafa}, {"springgreen", 0x00ff7f},
    {"steelblue", 0x4682b4}, {"tan", 0xd2b48c}, {"teal", 0x008080}, {"thistle", 0xd8bfd8},
    {"tomato", 0xff6347}, {"turquoise", 0x40e0d0}, {"violet", 0xee82ee}, {"wheat", 0xf5deb3},
    {"white", 0xffffff}, {"whitesmoke", 0xf5f5f5}, {"yellow", 0xffff00}, {"yellowgreen", 0x9acd32},
    // clang-format on
};

/* The names of section 6.2 and appendix A, with the colours of Chromium's light scheme. */
static const struct named_color system_colors[] = {
    // clang-format off
    {"accentcolor", 0x0075ff}, {"accentcolortext", 0xffffff}, {"activeborder", 0x000000},
    {"activecaption", 0xffffff}, {"activetext", 0xff0000}, {"appworkspace", 0xffffff},
    {"background", 0xffffff}, {"buttonborder", 0x000000}, {"buttonface", 0xefefef},
    {"buttonhighlight", 0xefefef}, {"buttonshadow", 0xefefef}, {"buttontext", 0x000000},
    {"canvas", 0xffffff}, {"canvastext", 0x000000}, {"captiontext", 0x000000}, {"field", 0xffffff},
    {"fieldtext", 0x000000}, {"graytext", 0x808080}, {"highlight", 0x0041c6},
    {"highlighttext", 0xffffff}, {"inactiveborder", 0x000000}, {"inactivecaption", 0xffffff},
    {"inactivecaptiontext", 0x808080}, {"infobackground", 0xffffff}, {"infotext", 0x000000},
    {"linktext", 0x0000ee}, {"mark", 0xffff00}, {"marktext", 0x000000}, {"menu", 0xffffff},
    {"menutext", 0x000000}, {"scrollbar", 0xffffff}, {"selecteditem", 0x1967d2},
    {"selecteditemtext", 0xffffff}, {"threeddarkshadow", 0x000000}, {"threedface", 0xefefef},
    {"threedhighlight", 0x000000}, {"threedlightshadow", 0x000000}, {"threedshadow", 0x000000},
    {"visitedtext", 0x551a8b}, {"window", 0xffffff}, {"windowframe", 0x000000},
    {"windowtext", 0x000000},
    // clang-format on
};

static int compare_with_name(const void *text, const void *color)
{
    return spl_compare_texts(*(const spl_text *)text,
                             spl_text_of(((const struct named_color *)color)->name));
}

static bool read_name(spl_text name, spl_color *color)
{
    const struct named_color *found =
        bsearch(&name, named_colors, sizeof named_colors / sizeof *named_colors,
                sizeof *named_colors, compare_with_name);
    if (!found)
        found = bsearch(&name, system_colors, sizeof system_colors / sizeof *system_colors,
                        sizeof *system_colors, compare_with_name);
    *color = (spl_color){.rgb = found ? found->rgb : 0, .is_transparent = !found};
    return found || spl_is_word(name, "transparent");
}

/* Digits */

/* Three or four channels, of one digit or two each. The fourth is the opacity. */
static bool read_digits(spl_text digits, spl_color *color)
{
    static const char hexadecimal[] = "0123456789abcdef";
    bool is_short = digits.size == 3 || digits.size == 4;
    if (!is_short && digits.size != 6 && digits.size != 8)
        return false;
    uint32_t bits = 0;
    for (size_t i = 0; i < digits.size; i++) {
        const char *digit = strchr(hexadecimal, spl_lower_case(digits.start[i]));
        if (!digit)
            return false;
        uint32_t value = (uint32_t)(digit - hexadecimal);
        bits = is_short ? (bits << 8) | (0x11 * value) : (bits << 4) | value;
    }
    bool has_opacity = digits.size % 4 == 0;
    *color = (spl_color){.rgb = has_opacity ? bits >> 8 : bits,
                         .is_transparent = has_opacity && (bits & 0xff) == 0};
    return true;
}

/* Functions in sRGB */

static double clamp(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

/* Red, green or blue of a pure hue, in [0, 1]. It is full within 60° of its own hue. */
static double share_of_hue(double degrees, size_t channel)
{
    double distance = fabs(remainder(degrees - 120 * (double)channel, 360));
    return clamp(2 - distance / 60, 0, 1);
}

/* One channel in [0, 255], from a hue and two percentages. */
static double hsl_channel(const double hsl[3], size_t channel)
{
    double saturation = clamp(hsl[1] / 100, 0, 1), lightness = clamp(hsl[2] / 100, 0, 1);
    double chroma = 2 * saturation * fmin(lightness, 1 - lightness);
    return 255 * (lightness + chroma * (share_of_hue(hsl[0], channel) - 0.5));
}

static double hwb_channel(const double hwb[3], size_t channel)
{
    double white = fmax(hwb[1] / 100, 0), black = fmax(hwb[2] / 100, 0);
    if (white + black >= 1)
        return 255 * white / (white + black);
    return 255 * (white + (1 - white - black) * share_of_hue(hwb[0], channel));
}

/* A number, a percentage of `whole`, or `none`, which counts as 0. */
static bool take_component(spl_text *text, double whole, double *value)
{
    *value = 0;
    return spl_take_literal(text, "none") || spl_take_share(text, whole, value);
}

/* Three numbers, and perhaps an opacity, with commas or without. */
static bool read_arguments(spl_text text, bool has_hue, double values[3], double *opacity)
{
    for (size_t i = 0; i < 3; i++) {
        if (i > 0)
            spl_take_symbol(&text, ',');
        bool is_angle = has_hue && i == 0 && spl_take_angle(&text, &values[i]);
        if (!is_angle && !take_component(&text, has_hue ? 100 : 255, &values[i]))
            return false;
    }
    *opacity = 1;
    bool has_opacity = spl_take_symbol(&text, ',') || spl_take_symbol(&text, '/');
    return (!has_opacity || take_component(&text, 1, opacity)) && text.size == 0;
}

/* The first five are in sRGB. */
enum function { RGB, RGBA, HSL, HSLA, HWB, LAB, LCH, OKLAB, OKLCH, COLOR, COLOR_MIX, LIGHT_DARK };

static const char *const function_names[] = {"rgb",       "rgba",       "hsl",   "hsla",  "hwb",
                                             "lab",       "lch",        "oklab", "oklch", "color",
                                             "color-mix", "light-dark", NULL};

static bool read_srgb(enum function function, spl_text arguments, spl_color *color)
{
    bool has_hue = function >= HSL;
    double values[3], opacity;
    if (!read_arguments(arguments, has_hue, values, &opacity))
        return false;
    *color = (spl_color){.is_transparent = opacity <= 0};
    for (size_t i = 0; i < 3; i++) {
        double channel = values[i];
        if (has_hue)
            channel = function == HWB ? hwb_channel(values, i) : hsl_channel(values, i);
        /* A half goes up, even if rounding has left it a little short. */
        color->rgb = (color->rgb << 8) | (uint32_t)round(clamp(channel, 0, 255) + 1e-9);
    }
    return true;
}

/* Other colours, by CSS Color 5. All that is worked out is whether they are transparent. */

/* Colours may stand inside colours. This bounds the stack, and the times that a text is scanned. */
enum { DEEPEST_COLOR = 8 };

static bool take_color(spl_text *text, size_t depth, spl_color *color);

/* A colour inside another. `currentColor` counts as visible. */
static bool take_inner_color(spl_text *text, size_t depth, spl_color *color)
{
    *color = (spl_color){0};
    return spl_take_literal(text, "currentColor") || take_color(text, depth + 1, color);
}

/*
 * The opacity follows a slash. Otherwise it is that of the colour after `from`, or 1. A formula for
 * it might give 0, so such a colour is not read.
 */
static bool read_opacity_alone(spl_text arguments, size_t depth, spl_color *color)
{
    spl_color origin = {0};
    if (spl_take_literal(&arguments, "from") && !take_inner_color(&arguments, depth, &origin))
        return false;
    spl_take_until(&arguments, "/");
    if (spl_has_unread_number(arguments))
        return false;
    double opacity;
    bool is_stated = take_component(&arguments, 1, &opacity);
    *color = (spl_color){.is_transparent = is_stated ? opacity <= 0 : origin.is_transparent,
                         .lacks_rgb = true};
    return true;
}

/* A colour with its share before or after it. The share is NaN if there is none. */
static bool read_ingredient(spl_text text, size_t depth, spl_color *color, double *share)
{
    bool has_share = spl_take_share(&text, 1, share);
    if (!take_inner_color(&text, depth, color))
        return false;
    if (!has_share && !spl_take_share(&text, 1, share))
        *share = NAN;
    return text.size == 0;
}

/* A colour space, and two colours. One that has no share gets what the other leaves. */
static bool read_mixture(spl_text arguments, size_t depth, spl_color *color)
{
    if (spl_take_literal(&arguments, "in"))
        spl_take_until(&arguments, ",");
    spl_color parts[2];
    double shares[2];
    for (size_t i = 0; i < 2; i++)
        if (!read_ingredient(spl_take_until(&arguments, ","), depth, &parts[i], &shares[i]))
            return false;
    *color = (spl_color){.is_transparent = true, .lacks_rgb = true};
    for (size_t i = 0; i < 2; i++) {
        bool is_left_out = isnan(shares[i]) ? shares[1 - i] >= 1 : shares[i] <= 0;
        color->is_transparent &= is_left_out || parts[i].is_transparent;
    }
    return true;
}

/* Any colour */

static bool read_function(spl_text name, spl_text arguments, size_t depth, spl_color *color)
{
    size_t function;
    if (depth == DEEPEST_COLOR || !spl_take_keyword(&name, function_names, &function))
        return false;
    if (function == LIGHT_DARK)
        return take_color(&arguments, depth + 1, color);
    if (function == COLOR_MIX)
        return read_mixture(arguments, depth, color);
    if (function > HWB || spl_starts_with(arguments, "from "))
        return read_opacity_alone(arguments, depth, color);
    return read_srgb((enum function)function, arguments, color);
}

static bool take_color(spl_text *text, size_t depth, spl_color *color)
{
    spl_text name, arguments;
    if (spl_take_symbol(text, '#'))
        return spl_take_name(text, &name) && read_digits(name, color);
    if (spl_take_function(text, &name, &arguments))
        return read_function(name, arguments, depth, color);
    return spl_take_name(text, &name) && read_name(name, color);
}

bool spl_take_color(spl_text *text, spl_color *color)
{
    spl_text rest = *text;
    if (!take_color(&rest, 0, color))
        return false;
    *text = rest;
    return true;
}
