/* Reading an SVG document, and visiting the shapes that it draws. */
#ifndef SPL_FORMATS_SVG_DOCUMENT_DOCUMENT_H
#define SPL_FORMATS_SVG_DOCUMENT_DOCUMENT_H

#include "formats/svg_document/shape.h"
#include "formats/text/names.h"
#include "formats/text/placement.h"

typedef struct spl_svg_document {
    spl_svg_tree tree;
    spl_layer_filter layers;
    spl_placement
        placement; /* From the px of the root's viewport. Each state's transform has it. */
    spl_svg_state root;
    spl_svg_pen pen;
} spl_svg_document;

/* Reads a document onto the scratch stack, and checks it and the options, which may be NULL. */
bool spl_open_svg_document(spl_context *context, const char *data, size_t size,
                           const spl_import_options *options, spl_svg_document *document);

/* One drawing of a shape. A `use` may draw the same element many times. */
typedef struct spl_svg_shape {
    const spl_svg_state *state;
    spl_text layer;
    const spl_svg_pen *pen; /* It holds the subpaths, in the element's own coordinates. */
    spl_svg_paint fill, stroke;
} spl_svg_shape;

/* The scratch stack is rewound after each call, so a visitor keeps curves with spl_keep_curve. */
typedef bool spl_svg_visitor(void *data, const spl_svg_shape *shape);

/* Visits each visible shape on the wanted layers, in order, and warns of what is skipped. */
bool spl_visit_svg_shapes(spl_svg_document *document, spl_svg_visitor *visit, void *data);

#endif
