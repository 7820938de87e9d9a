/* Exchange: SVG, DXF and tables of points, read from and written to buffers. */
#ifndef SPLINED_FORMATS_H
#define SPLINED_FORMATS_H

#include "region.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Text */

/** How many bytes of `room` spl_text_decode needs for a text. It is 0 unless that is UTF-16. */
SPL_API size_t spl_text_room(const char *bytes, size_t size);

/**
 * Gives a text as UTF-8 with no byte-order mark, and updates `*size`. The result points into
 * `bytes`, or into `room` if the text was UTF-16 of either byte order. Malformed UTF-16 gives
 * malformed UTF-8.
 */
SPL_API const char *spl_text_decode(const char *bytes, size_t *size, char *room);

/** The size in bytes of a text's first character, or 0 if it does not start with valid UTF-8. */
SPL_API size_t spl_text_character_size(const char *bytes, size_t size);

/** Rounds `count` numbers in place to `decimals` decimal places, as nearly as doubles allow. */
SPL_API SPL_MUST_CHECK spl_status spl_numbers_round(spl_context *context, double *numbers,
                                                    size_t count, size_t decimals);

/* Import */

/** A column of a table. */
typedef struct spl_table_column {
    const char *name; /**< Its heading, or NULL to go by `index`. */
    size_t index;     /**< From 0. */
} spl_table_column;

/**
 * Which parts of a file to read. A format ignores the members that are not for it. Names are UTF-8,
 * in any letter case. One that the file lacks fails with SPL_INVALID at the member's name, and the
 * message lists those that it has.
 */
typedef struct spl_import_selection {
    /** For DXF and SVG documents: only these of spl_drawing_effective_layers. 0 means all. */
    size_t layer_count;
    const char *const *layers;
    /** For DXF: a layout of paper space, or NULL for model space. */
    const char *layout;
    /** For DXF: leaves out layers that are off or frozen, and all of an INSERT on a frozen one. */
    bool omit_hidden;
    /** For DXF: also gives each boundary path of a HATCH, as a closed curve. */
    bool hatches;
    /** For a table: the column of each coordinate. 0 means that they are found in the table. */
    size_t column_count;
    const spl_table_column *columns;
    size_t reserved[8];
} spl_import_selection;

typedef struct spl_import_options {
    /** How many coordinates to give each point, as spl_curve_embed does. 0 keeps the format's. */
    size_t dimension;
    /**
     * The units to convert to, named as in spl_drawing. An inch has 96 px. NULL converts
     * nothing. It fails with the code "no-units" if neither the file nor `file_units` gives any.
     */
    const char *units;
    const char *file_units; /**< The file's units, in place of any that it states, or NULL. */
    const spl_import_selection *selection; /**< Or NULL. */
    /** Mirrors y. It becomes height − y in an SVG document with a height, and else −y. */
    bool flip_y;
    size_t reserved[4];
} spl_import_options;

/** The DXF entity or the SVG element that a curve came from. The names are valid UTF-8. */
typedef struct spl_source {
    const char *type, *layer;
} spl_source;

/** The curves of a file, in its order. The drawing owns all that it points to. */
typedef struct spl_drawing {
    size_t count;
    const spl_curve *const *curves;
    const spl_source *sources; /**< One for each curve, or NULL if the format has none. */
    const char *units;         /**< Such as "mm", "in" or "px", or NULL if they are not known. */
} spl_drawing;

/** `count` points, each a row of `dimension` numbers. The table owns its array. */
typedef struct spl_point_table {
    size_t count, dimension;
    const double *points;
    const char *units; /**< As in spl_drawing. */
} spl_point_table;

/*
 * Each import function reads `size` bytes in any encoding that spl_text_decode accepts, and
 * `options` may be NULL. The context's warnings say what was skipped. Faulty text fails with
 * SPL_INVALID at the field "data", and the message says where the fault is. The caller owns the
 * result.
 */

/**
 * Reads SVG path data. Each subpath that draws something gives a 2-D curve, in which each segment
 * has a domain of length 1. Arcs become exact conics.
 */
SPL_API SPL_MUST_CHECK spl_status spl_svg_path_import(spl_context *context, const char *data,
                                                      size_t size,
                                                      const spl_import_options *options,
                                                      spl_drawing **result);

/**
 * Reads DXF, in ASCII or binary. It gives a 3-D curve in world coordinates for each visible SPLINE,
 * HELIX, ELLIPSE, ARC, CIRCLE, LINE, LWPOLYLINE and POLYLINE of model space or the selected layout,
 * with blocks expanded in place. The limit on points also applies to the total of the points that
 * blocks add.
 */
SPL_API SPL_MUST_CHECK spl_status spl_dxf_import(spl_context *context, const char *data,
                                                 size_t size, const spl_import_options *options,
                                                 spl_drawing **result);

/**
 * Reads a table with a point on each line, such as CSV or an airfoil file. The coordinates are the
 * selected columns, or else those headed x, y and z, or else all the columns of numbers.
 */
SPL_API SPL_MUST_CHECK spl_status spl_point_table_import(spl_context *context, const char *data,
                                                         size_t size,
                                                         const spl_import_options *options,
                                                         spl_point_table **result);

/**
 * Makes a drawing of one curve that the caller has read from some other format, with the options'
 * dimension, units and mirroring. Only `file_units` can say which units it has. The caller owns the
 * result. Fails with SPL_INVALID or SPL_OVERFLOW.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_import(spl_context *context, const spl_curve *curve,
                                                   const spl_import_options *options,
                                                   spl_drawing **result);

/**
 * The layer that a CAD program shows each curve on: that of its source, except that an entity on
 * layer 0 in a block takes the effective layer of the block's INSERT. Gives `count` names in UTF-8,
 * which the drawing owns, or NULL if it has no sources. `drawing` is the pointer that an import
 * gave, and not a copy. It cannot fail.
 */
SPL_API const char *const *spl_drawing_effective_layers(const spl_drawing *drawing);

/** Frees a drawing and its curves. Accepts NULL. */
SPL_API void spl_drawing_destroy(spl_drawing *drawing);

/** Frees a table. Accepts NULL. */
SPL_API void spl_point_table_destroy(spl_point_table *table);

/**
 * Makes the curve with `dimension` coordinates, by adding zeros or by dropping the last ones. There
 * is a warning if that changes its shape. Fails with SPL_INVALID for a dimension of 0.
 */
SPL_API SPL_MUST_CHECK spl_status spl_curve_embed(spl_context *context, const spl_curve *curve,
                                                  size_t dimension, spl_curve **result);

/* Export */

/** Which entities a DXF file has. */
typedef enum spl_dxf_entities {
    SPL_DXF_SPLINE, /**< Only SPLINE, which keeps the parameter. */
    /**
     * The first of LINE, CIRCLE, ARC, ELLIPSE and LWPOLYLINE that has the curve's shape to 1e-9 of
     * its size, and else SPLINE. A clockwise ARC, CIRCLE or ELLIPSE is reversed.
     */
    SPL_DXF_NATIVE,
    /**
     * Only LWPOLYLINE with bulges and CIRCLE, within the tolerance. A curve whose z varies fails
     * with the code "dimension".
     */
    SPL_DXF_ARCS
} spl_dxf_entities;

/** A format ignores the members that are not for it. */
typedef struct spl_export_options {
    /**
     * For SVG and SPL_DXF_ARCS, the farthest that the file may lie from the curves, rounding
     * included. 0 means 1e-4 of the diagonal of their bounds, plus the rounding.
     */
    double tolerance;
    bool rounded; /**< Whether to round coordinates and radii to `decimals` places. */
    size_t decimals;
    /** The units of a DXF file or an SVG document, named as in spl_drawing, or NULL. */
    const char *units;
    spl_dxf_entities entities;
    /**
     * For DXF and SVG documents: the names of the layers in UTF-8, one for each curve or one for
     * all. A name that the format forbids fails with the code "bad-name". In DXF letter case makes
     * no difference, and a name has 1 to 255 characters, with no control character and none of
     * < > / \ " : ; ? * | , = and the backquote.
     */
    size_t layer_count;
    const char *const *layers;
    /**
     * Repairs such names, as those of an imported drawing may need: a forbidden character becomes
     * "_", and in DXF a long name is cut and an empty one becomes "0".
     */
    bool repair_layers;
    bool flip_y; /**< Makes y into −y. */
    bool arcs;   /**< For SVG: writes elliptical arcs as A, where the tolerance allows. */
    size_t reserved[4];
} spl_export_options;

/** The text of an exported file, which it owns. */
typedef struct spl_file {
    size_t size;
    const char *text; /**< `size` bytes of ASCII, and then a zero. */
    double max_error; /**< For SVG and SPL_DXF_ARCS, a bound on its distance from the curves. */
} spl_file;

/*
 * Each export function writes `count` curves of any kind, and `options` may be NULL. Coordinates
 * that the format lacks are dropped, as spl_curve_embed does. It fails with SPL_INVALID, or with
 * SPL_NO_ANSWER if the tolerance cannot be met. The caller owns the result.
 */

/** Writes SVG path data: a subpath for each curve and each jump. A closed curve ends in Z. */
SPL_API SPL_MUST_CHECK spl_status spl_svg_path_export(spl_context *context,
                                                      const spl_curve *const *curves, size_t count,
                                                      const spl_export_options *options,
                                                      spl_file **result);

/**
 * Writes an SVG document with a path for each curve. A drawing too far from the origin for single
 * precision is moved nearer, with a warning. The root element then has the attribute
 * data-origin="x y". Add that point to the coordinates to move the drawing back.
 */
SPL_API SPL_MUST_CHECK spl_status spl_svg_export(spl_context *context,
                                                 const spl_curve *const *curves, size_t count,
                                                 const spl_export_options *options,
                                                 spl_file **result);

/** Writes a DXF R2000 file with an entity for each curve. Each jump starts another entity. */
SPL_API SPL_MUST_CHECK spl_status spl_dxf_export(spl_context *context,
                                                 const spl_curve *const *curves, size_t count,
                                                 const spl_export_options *options,
                                                 spl_file **result);

/*
 * These do the same for the contours of a region's normal form, and can also fail as
 * spl_region_boolean does. Each contour comes before any that surrounds it, which is the order in
 * which they are cut. An SVG document has them in one filled path. A region lies on one layer. A
 * gap within the tolerance counts as closed. If it is empty, the file draws nothing and there is a
 * warning.
 */

SPL_API SPL_MUST_CHECK spl_status spl_svg_path_export_region(spl_context *context,
                                                             const spl_region_def *region,
                                                             const spl_export_options *options,
                                                             spl_file **result);

SPL_API SPL_MUST_CHECK spl_status spl_svg_export_region(spl_context *context,
                                                        const spl_region_def *region,
                                                        const spl_export_options *options,
                                                        spl_file **result);

SPL_API SPL_MUST_CHECK spl_status spl_dxf_export_region(spl_context *context,
                                                        const spl_region_def *region,
                                                        const spl_export_options *options,
                                                        spl_file **result);

/** Frees a file. Accepts NULL. */
SPL_API void spl_file_destroy(spl_file *file);

#ifdef __cplusplus
}
#endif

#endif
