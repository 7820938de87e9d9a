/* A reader for each kind of value that a property can have. */
#ifndef SPL_FORMATS_SVG_DOCUMENT_SYNTAX_H
#define SPL_FORMATS_SVG_DOCUMENT_SYNTAX_H

#include "formats/svg_document/property.h"

typedef struct spl_svg_reading {
    spl_context *context;
    spl_text text;
    bool is_css;
    const char *const *keywords; /* Of a property that is a keyword or a flag. */
    spl_svg_value *value;
} spl_svg_reading;

/* A reader takes a value from the text, or gives false. Any text that it leaves is a fault too. */
typedef bool spl_svg_reader(spl_svg_reading *in);

/* They are listed by the member of the value that they fill. */
spl_svg_reader spl_read_svg_text, spl_read_svg_path_data;
spl_svg_reader spl_read_svg_keyword;
spl_svg_reader spl_read_svg_display;
spl_svg_reader spl_read_svg_flag, spl_read_svg_effect, spl_read_svg_languages;
spl_svg_reader spl_read_svg_opacity, spl_read_svg_positive_number, spl_read_svg_miter_limit;
spl_svg_reader spl_read_svg_length, spl_read_svg_size, spl_read_svg_size_or_auto,
    spl_read_svg_font_size, spl_read_svg_font;
spl_svg_reader spl_read_svg_dashes, spl_read_svg_origin, spl_read_svg_view_box;
spl_svg_reader spl_read_svg_color, spl_read_svg_paint;
spl_svg_reader spl_read_svg_transform;
spl_svg_reader spl_read_svg_aspect;

#endif
