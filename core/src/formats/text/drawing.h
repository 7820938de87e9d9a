/* Collecting the curves that a file draws, and handing them to the caller as a drawing. */
#ifndef SPL_FORMATS_TEXT_DRAWING_H
#define SPL_FORMATS_TEXT_DRAWING_H

#include <splined/svg.h>

#include "formats/text/placement.h"

/* Appends a curve to an array of them. Gives false for a NULL curve, whose failure stands. */
bool spl_push_curve(spl_context *context, spl_array *curves, const spl_curve *curve);

/* An array that retains its curves until it goes, so that a reader may rewind while it fills it. */
spl_array *spl_make_curve_array(spl_context *context);

/* As spl_push_curve, for such an array. */
bool spl_keep_curve(spl_context *context, spl_array *curves, const spl_curve *curve);

/* The composite of an array of curves, from the parameter 0. A single curve is given as it is. */
const spl_curve *spl_curve_of_segments(spl_context *context, const spl_array *segments);

/* What a file says besides its curves. A format that has none of it leaves every member zero. */
typedef struct spl_drawing_metadata {
    /* Each of these has one entry for each curve. The drawing copies the arrays. */
    const spl_source *sources;
    const char *const *effective_layers;

    const void *names; /* The object that holds those entries' strings. The drawing retains it. */
    const spl_svg_source *svg_sources; /* One for each curve, inside that object. */

    const spl_unit *unit; /* The one that the file states. */
} spl_drawing_metadata;

/*
 * Makes a drawing of an array of curves, placed and in the dimension that the options ask for.
 * Fails if the curves are beyond the limits, and warns if there are none.
 */
const spl_drawing *spl_make_drawing(spl_context *context, const spl_array *curves,
                                    const spl_drawing_metadata *metadata,
                                    const spl_import_options *options);

#endif
