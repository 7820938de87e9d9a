/* Declarations, and the order of CSS Cascade 4, section 6.1. */
#include "formats/svg_document/declarations.h"

void spl_add_declaration(spl_css_block *block, const spl_css_declaration *declaration)
{
    spl_svg_property property = spl_svg_longhand_of(declaration->value.property);
    size_t i = 0;
    while (i < block->count &&
           spl_svg_longhand_of(block->declarations[i].value.property) != property)
        i++;
    if (i == block->count)
        block->count++;
    else if (spl_is_weaker(declaration->rank, block->declarations[i].rank))
        return;
    block->declarations[i] = *declaration;
}

/* Reads a value of CSS, and notes one that cannot be read though a browser may well apply it. */
static bool read_value(spl_svg_tree *tree, spl_text text, size_t offset, spl_svg_value *value,
                       bool *is_valid)
{
    if (!spl_read_svg_value(tree->context, text, true, value, is_valid))
        return false;
    if (*is_valid)
        return true;
    bool is_transform =
        value->property == SPL_SVG_TRANSFORM && spl_find_word(text, "(") < text.size;
    if (is_transform || spl_has_unread_number(text))
        spl_note_skip_of(&tree->skipped, SPL_SKIP_CSS_VALUE, offset, text);
    return true;
}

/* Notes a declaration of a property that is not read, if that can move or hide a shape. */
static void note_unread_property(spl_svg_tree *tree, spl_text declaration, size_t offset)
{
    static const char *const names[] = {"translate",  "rotate", "scale", "offset-path",
                                        "mask-image", "all",    NULL};
    spl_text rest = declaration;
    size_t index;
    if (spl_take_keyword(&rest, names, &index) && spl_take_symbol(&rest, ':') &&
        !spl_take_literal(&rest, "none"))
        spl_note_skip_of(&tree->skipped, SPL_SKIP_CSS_VALUE, offset, declaration);
}

/* The shorthand `marker` sets three properties. */
static bool read_declaration(spl_svg_tree *tree, spl_text text, size_t offset, spl_css_rank rank,
                             spl_css_block *block)
{
    spl_text whole = text, name = spl_take_until(&text, ":");
    bool is_custom = spl_starts_with(name, "--"), is_shorthand = spl_is_word(name, "marker");
    spl_svg_property property = is_shorthand ? SPL_SVG_MARKER_START : spl_css_property_named(name);
    if (property == SPL_SVG_PROPERTY_COUNT && !is_custom) {
        note_unread_property(tree, whole, offset);
        return true;
    }
    spl_text value = spl_take_until(&text, "!");
    rank.is_important = spl_is_word(text, "important");
    if (text.size > 0 && !rank.is_important)
        return true;
    if (is_custom) {
        block->has_variables = true;
        return spl_declare_variable(&tree->variables, rank, name, value);
    }
    spl_css_declaration declaration = {.value.property = property, .rank = rank};
    bool is_valid = false;
    if (value.size > 0 && !read_value(tree, value, offset, &declaration.value, &is_valid))
        return false;
    spl_svg_property last = is_shorthand ? SPL_SVG_MARKER_END : property;
    for (; is_valid && declaration.value.property <= last; declaration.value.property++)
        spl_add_declaration(block, &declaration);
    return true;
}

bool spl_read_declarations(spl_svg_tree *tree, spl_text text, size_t offset, spl_css_rank rank,
                           spl_css_block *block)
{
    block->has_variables = false;
    while (text.size > 0) {
        spl_text declaration = spl_take_until(&text, ";");
        if (!spl_charge(tree->context, 100 + 4 * declaration.size) ||
            !read_declaration(tree, declaration, offset, rank, block))
            return false;
    }
    return true;
}

/* Values that depend on where the element is drawn */

/* One that turns out to be faulty counts as `unset`. */
static bool substitute(spl_svg_tree *tree, const spl_css_scope *scope, size_t offset,
                       spl_svg_value *value)
{
    spl_text text;
    bool is_valid = false, is_too_large;
    if (!spl_substitute_variables(&tree->variables, scope, value->text, &text, &is_too_large) ||
        (text.size > 0 && !read_value(tree, text, offset, value, &is_valid)))
        return false;
    if (is_too_large)
        spl_note_skip_of(&tree->skipped, SPL_SKIP_CSS_VALUE, offset, value->text);
    if (!is_valid)
        value->kind = spl_unset_svg_kind(value->property);
    return true;
}

/* Whether it says `inherit` for a property that is not handed down anyway. */
static bool needs_outer_value(const spl_svg_value *value)
{
    return value->kind == SPL_VALUE_INHERITED && value->property >= SPL_SVG_FIRST_NOT_INHERITED;
}

/* Geometry is kept only for shapes, so the element around one has none to hand down. */
static void inherit(spl_svg_tree *tree, const spl_svg_element *outer, size_t offset,
                    spl_svg_value *value)
{
    if (value->property >= SPL_SVG_FIRST_GEOMETRY) {
        spl_note_skip_of(&tree->skipped, SPL_SKIP_CSS_VALUE, offset, spl_text_of("inherit"));
        return;
    }
    const spl_svg_value *inherited = spl_svg_value_of(outer, value->property);
    if (inherited)
        *value = *inherited;
}

static bool has_unresolved_value(const spl_svg_element *element)
{
    for (size_t i = 0; i < element->value_count; i++)
        if (element->values[i].kind == SPL_VALUE_PENDING || needs_outer_value(&element->values[i]))
            return true;
    return false;
}

const spl_svg_element *spl_resolve_svg_values(spl_svg_tree *tree, const spl_svg_element *element,
                                              const spl_svg_element *outer,
                                              const spl_css_scope **scope)
{
    spl_context *context = tree->context;
    if (element->variable_blocks) {
        spl_css_scope own = {element->variable_blocks, *scope};
        *scope = spl_scratch_copy(context, &own, 1, sizeof own);
        if (!*scope)
            return NULL;
    }
    if (!has_unresolved_value(element))
        return element;
    spl_svg_element *copy = spl_scratch_copy(context, element, 1, sizeof *element);
    spl_svg_value *values =
        spl_scratch_copy(context, element->values, element->value_count, sizeof *values);
    if (!copy || !values)
        return NULL;
    copy->values = values;
    for (spl_svg_value *value = values; value < values + copy->value_count; value++) {
        if (value->kind == SPL_VALUE_PENDING && !substitute(tree, *scope, element->offset, value))
            return NULL;
        if (outer && needs_outer_value(value))
            inherit(tree, outer, element->offset, value);
    }
    return copy;
}
