/* The attributes and CSS properties that a drawing depends on. Both are called properties here. */
#ifndef SPL_FORMATS_SVG_DOCUMENT_PROPERTY_H
#define SPL_FORMATS_SVG_DOCUMENT_PROPERTY_H

#include "formats/css/color.h"
#include "formats/css/scan.h"
#include "formats/css/transform.h"

typedef enum spl_svg_property {
    /* These are inherited. The first three are lengths. */
    SPL_SVG_STROKE_WIDTH,
    SPL_SVG_DASHARRAY,
    SPL_SVG_DASHOFFSET,
    SPL_SVG_STROKE_LENGTH_COUNT,
    SPL_SVG_FILL = SPL_SVG_STROKE_LENGTH_COUNT,
    SPL_SVG_FILL_OPACITY,
    SPL_SVG_FILL_RULE,
    SPL_SVG_STROKE,
    SPL_SVG_STROKE_OPACITY,
    SPL_SVG_LINECAP,
    SPL_SVG_LINEJOIN,
    SPL_SVG_MITERLIMIT,
    SPL_SVG_COLOR,
    SPL_SVG_VISIBILITY,
    SPL_SVG_MARKER_START,
    SPL_SVG_MARKER_MID,
    SPL_SVG_MARKER_END,
    SPL_SVG_INHERITED_COUNT,

    /* So is the font's size, but only once it is in px. Of the shorthand, only that is kept. */
    SPL_SVG_FONT_SIZE = SPL_SVG_INHERITED_COUNT,
    SPL_SVG_FONT,

    SPL_SVG_FIRST_NOT_INHERITED,
    SPL_SVG_DISPLAY = SPL_SVG_FIRST_NOT_INHERITED,
    SPL_SVG_OPACITY,
    SPL_SVG_TRANSFORM,
    SPL_SVG_TRANSFORM_ORIGIN,
    SPL_SVG_TRANSFORM_BOX,
    SPL_SVG_VECTOR_EFFECT,
    SPL_SVG_CLIP_PATH,
    SPL_SVG_MASK,
    SPL_SVG_FILTER,
    SPL_SVG_STOP_COLOR,
    SPL_SVG_STOP_OPACITY,

    /* CSS sets these only on shapes. */
    SPL_SVG_FIRST_GEOMETRY,
    SPL_SVG_D = SPL_SVG_FIRST_GEOMETRY,
    SPL_SVG_X,
    SPL_SVG_Y,
    SPL_SVG_WIDTH,
    SPL_SVG_HEIGHT,
    SPL_SVG_CX,
    SPL_SVG_CY,
    SPL_SVG_R,
    SPL_SVG_RX,
    SPL_SVG_RY,
    SPL_SVG_CSS_COUNT,

    /* These are only attributes. */
    SPL_SVG_X1 = SPL_SVG_CSS_COUNT,
    SPL_SVG_Y1,
    SPL_SVG_X2,
    SPL_SVG_Y2,
    SPL_SVG_POINTS,
    SPL_SVG_PATH_LENGTH,
    SPL_SVG_VIEW_BOX,
    SPL_SVG_ASPECT_RATIO,
    SPL_SVG_ID,
    SPL_SVG_CLASS,
    SPL_SVG_STYLE,
    SPL_SVG_TYPE,
    SPL_SVG_MEDIA,
    SPL_SVG_LANGUAGE,
    SPL_SVG_EXTENSIONS,
    SPL_SVG_HREF,
    SPL_SVG_XLINK_HREF,
    SPL_SVG_GROUP_MODE,
    SPL_SVG_LABEL,
    SPL_SVG_PROPERTY_COUNT
} spl_svg_property;

/* The property that this one sets, which is itself unless it is a shorthand. */
static inline spl_svg_property spl_svg_longhand_of(spl_svg_property property)
{
    return property == SPL_SVG_FONT ? SPL_SVG_FONT_SIZE : property;
}

typedef enum spl_svg_paint_kind {
    SPL_PAINT_NONE,
    SPL_PAINT_COLOR,
    SPL_PAINT_CURRENT_COLOR,
    SPL_PAINT_CONTEXT_FILL, /* That of the `use` that draws the element. */
    SPL_PAINT_CONTEXT_STROKE,
    SPL_PAINT_OTHER /* Such as a gradient, or a colour outside sRGB. */
} spl_svg_paint_kind;

typedef struct spl_svg_paint {
    spl_svg_paint_kind kind;
    uint32_t rgb;
    spl_text text; /* As written. */
} spl_svg_paint;

/* With `contents` an element has no transform, viewport or effect, and only hands styles down. */
typedef enum spl_svg_display {
    SPL_DISPLAY_NONE,
    SPL_DISPLAY_CONTENTS,
    SPL_DISPLAY_BOX
} spl_svg_display;

/* How a viewBox is fitted into its viewport. */
typedef struct spl_svg_aspect {
    bool stretches, slices;
    double alignment[2]; /* The share of the spare room that lies before it. */
} spl_svg_aspect;

typedef enum spl_svg_value_kind {
    SPL_VALUE_GIVEN,
    SPL_VALUE_INHERITED,
    SPL_VALUE_INITIAL,
    SPL_VALUE_PENDING /* It is a `text` with a var(), which is read when the element is drawn. */
} spl_svg_value_kind;

/* What the keyword `unset` means for a property. */
static inline spl_svg_value_kind spl_unset_svg_kind(spl_svg_property property)
{
    return property < SPL_SVG_FIRST_NOT_INHERITED ? SPL_VALUE_INHERITED : SPL_VALUE_INITIAL;
}

/* The property says which member is in use. The table in property.c shows that. */
typedef struct spl_svg_value {
    spl_svg_property property;
    spl_svg_value_kind kind;
    union {
        bool flag;
        size_t keyword; /* Of a cap, a join or a fill rule, it is the library's own enumerator. */
        spl_svg_display display;
        double number;
        spl_css_length length;
        spl_text text;
        spl_svg_paint paint;
        spl_svg_aspect aspect;
        const spl_css_transform *transform;
        struct {
            const spl_css_length *lengths;
            size_t length_count;
        };
    };
} spl_svg_value;

/* Finding a property by name. These give SPL_SVG_PROPERTY_COUNT if there is none. */

/* `prefix` is the usual one of the attribute's namespace, or "" if it is in none. */
spl_svg_property spl_svg_attribute_named(const char *prefix, spl_text name);

spl_svg_property spl_css_property_named(spl_text name);

/*
 * Reads the value of `value->property`, from an attribute or from CSS. The value may point into the
 * text, and onto the scratch stack. Faulty text is no failure, but clears `*is_valid`.
 */
bool spl_read_svg_value(spl_context *context, spl_text text, bool is_css, spl_svg_value *value,
                        bool *is_valid);

/* The value that an inherited property has if nothing sets it. */
const spl_svg_value *spl_initial_svg_value(spl_svg_property property);

#endif
