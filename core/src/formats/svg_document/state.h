/* What an element gets from those that draw it: a style, a coordinate system and a viewport. */
#ifndef SPL_FORMATS_SVG_DOCUMENT_STATE_H
#define SPL_FORMATS_SVG_DOCUMENT_STATE_H

#include "formats/svg_document/tree.h"

typedef struct spl_svg_state {
    const spl_svg_element *element;
    const spl_svg_value *values[SPL_SVG_INHERITED_COUNT];
    const spl_css_scope *scope; /* Of custom properties, or NULL. */
    /* The fill and the stroke of the nearest `use` around it, or NULL. */
    const spl_svg_paint *context_fill, *context_stroke;
    spl_font_sizes fonts;
    double stroke_font_sizes[SPL_SVG_STROKE_LENGTH_COUNT]; /* Where each of those was set. */
    bool is_transparent; /* It or an element around it has an opacity of 0. */
    bool is_empty;       /* Its transform or its viewBox has no area, so it draws nothing. */

    spl_css_transform transform; /* To the result's coordinates. */
    double viewport[2];          /* The width and height that percentages are of. */
} spl_svg_state;

/* The state of the root. `height` gets that of the page in px, or 0 if it has none. */
spl_svg_state spl_svg_root_state(const spl_svg_element *root, double *height);

/* The state of an element that is drawn by the one whose state is `outer`. */
spl_svg_state spl_svg_inner_state(const spl_svg_state *outer, const spl_svg_element *element);

/* Which of the viewport's sizes a percentage is of. */
typedef enum spl_svg_axis { SPL_AXIS_X, SPL_AXIS_Y, SPL_AXIS_DIAGONAL } spl_svg_axis;

/* A length in the element's own coordinates. It is `otherwise` if the element does not give it. */
double spl_svg_length_of(const spl_svg_state *state, spl_svg_property property, spl_svg_axis axis,
                         double otherwise);

/* The same for the stroke's width, its dash offset, or its dash number `index`. */
double spl_svg_stroke_length(const spl_svg_state *state, spl_svg_property property, size_t index);

/* The paint of SPL_SVG_FILL or SPL_SVG_STROKE, with its keywords and the opacities resolved. */
spl_svg_paint spl_svg_paint_of(const spl_svg_state *state, spl_svg_property property);

#endif
