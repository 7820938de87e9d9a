/* Colours, as CSS Color 4 and 5 write them. */
#ifndef SPL_FORMATS_CSS_COLOR_H
#define SPL_FORMATS_CSS_COLOR_H

#include <stdint.h>

#include "formats/text/text.h"

typedef struct spl_color {
    uint32_t rgb;        /* 0xRRGGBB */
    bool is_transparent; /* Wholly so. */
    bool lacks_rgb;      /* It is in another space than sRGB, or is made from other colours. */
} spl_color;

/*
 * Takes a name, #digits or a function such as rgb() from the start of a text, as the functions of
 * scan.h do. Of light-dark() it gives the first colour.
 */
bool spl_take_color(spl_text *text, spl_color *color);

#endif
