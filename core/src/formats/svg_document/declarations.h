/* Blocks of CSS declarations, and which of two for the same property wins. */
#ifndef SPL_FORMATS_SVG_DOCUMENT_DECLARATIONS_H
#define SPL_FORMATS_SVG_DOCUMENT_DECLARATIONS_H

#include "formats/svg_document/tree.h"

typedef struct spl_css_declaration {
    spl_svg_value value;
    spl_css_rank rank;
} spl_css_declaration;

/* At most one declaration for each property. Start with a count of 0. */
typedef struct spl_css_block {
    size_t count;
    bool has_variables; /* The text that was last read into it has custom properties. */
    spl_css_declaration declarations[SPL_SVG_PROPERTY_COUNT];
} spl_css_block;

/* Adds a declaration, unless the block has a stronger one for its property. */
void spl_add_declaration(spl_css_block *block, const spl_css_declaration *declaration);

/*
 * Adds the valid declarations of a text that has no comments, with the specificity and the order of
 * `rank`. They may point into the text. Custom properties go to the tree's `variables`. `offset` is
 * the text's place in the document, for warnings.
 */
bool spl_read_declarations(spl_svg_tree *tree, spl_text text, size_t offset, spl_css_rank rank,
                           spl_css_block *block);

/*
 * The element as `outer` draws it inside `*scope`: itself, or a copy on the scratch stack with its
 * var() and `inherit` resolved. For the root, `outer` is NULL. The scope becomes that of what the
 * element draws. Gives NULL after a failure.
 */
const spl_svg_element *spl_resolve_svg_values(spl_svg_tree *tree, const spl_svg_element *element,
                                              const spl_svg_element *outer,
                                              const spl_css_scope **scope);

#endif
