/* SVG documents, read as a browser draws them. */
#ifndef SPLINED_SVG_H
#define SPLINED_SVG_H

#include "formats.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * These functions read `size` bytes of XML: UTF-8, UTF-16, or Latin-1 or Windows-1252 if the
 * document declares that and has no byte-order mark. They open nothing outside it. `options` may be
 * NULL. Coordinates are the px of the root's viewport, with y running down, unless the options say
 * otherwise. Nothing is clipped, and the context's warnings say what was skipped.
 *
 * A faulty document fails with SPL_INVALID at the field "data", and the message gives the line.
 * What entities or `use` would add is counted first, against the limit `numbers`. In a library that
 * was built without expat they fail with SPL_INVALID and the code "unsupported".
 */

/**
 * Gives a 2-D curve for each subpath that has a length, in document order. Round shapes are exact
 * conics. A source's type is the name of the shape's element. The caller owns the result.
 */
SPL_API SPL_MUST_CHECK spl_status spl_svg_import(spl_context *context, const char *data,
                                                 size_t size, const spl_import_options *options,
                                                 spl_drawing **result);

/** What an SVG document says of a curve, beyond its spl_source. The strings are valid UTF-8. */
typedef struct spl_svg_source {
    const char *id; /**< The shape's own, or NULL. */
    size_t shape;   /**< Counts the drawn shapes from 0. The subpaths of one share it. */
    /** "none" if wholly transparent, "#rrggbb" for a plain colour, and otherwise as written. */
    const char *fill, *stroke;
    spl_fill_rule fill_rule;
    size_t reserved[8];
} spl_svg_source;

/**
 * Gives one entry for each curve, which the drawing owns, or NULL if it is not of an SVG document.
 * `drawing` is the pointer that an import gave, and not a copy. It cannot fail.
 */
SPL_API const spl_svg_source *spl_drawing_svg_sources(const spl_drawing *drawing);

/**
 * Gives the region that a document paints: the union of its fills and strokes, whatever their
 * colours. The caller owns it. `tolerance` is in the result's units, and is as for
 * spl_curve_stroke, with 0 for the default. `units` may be NULL; otherwise it gets the static name
 * of those units. The options' dimension must be 0 or 2. It can also fail as spl_curve_stroke does.
 */
SPL_API SPL_MUST_CHECK spl_status spl_svg_silhouette(spl_context *context, const char *data,
                                                     size_t size, double tolerance,
                                                     const spl_import_options *options,
                                                     spl_region **result, const char **units);

#ifdef __cplusplus
}
#endif

#endif
