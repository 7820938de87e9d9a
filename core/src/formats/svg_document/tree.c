/* From the events of the XML parser to the tree. Attributes that play no part are not kept. */
#include "formats/svg_document/tree.h"

#include "base/check.h"
#include "formats/text/import.h"
#include "formats/xml/parse.h"

/* Names */

static const struct known_tag {
    const char *name;
    spl_svg_tag tag;
} known_tags[] = {
    {"path", SPL_TAG_PATH},
    {"g", SPL_TAG_G},
    {"line", SPL_TAG_LINE},
    {"polyline", SPL_TAG_POLYLINE},
    {"polygon", SPL_TAG_POLYGON},
    {"rect", SPL_TAG_RECT},
    {"circle", SPL_TAG_CIRCLE},
    {"ellipse", SPL_TAG_ELLIPSE},
    {"use", SPL_TAG_USE},
    {"text", SPL_TAG_TEXT},
    {"flowRoot", SPL_TAG_TEXT}, /* Inkscape's flowed text. */
    {"image", SPL_TAG_IMAGE},
    {"foreignObject", SPL_TAG_FOREIGN_OBJECT},
    {"a", SPL_TAG_A},
    {"svg", SPL_TAG_SVG},
    {"switch", SPL_TAG_SWITCH},
    {"symbol", SPL_TAG_SYMBOL},
    {"style", SPL_TAG_STYLE},
    {"linearGradient", SPL_TAG_GRADIENT},
    {"radialGradient", SPL_TAG_GRADIENT},
    {"stop", SPL_TAG_STOP},
    {"pattern", SPL_TAG_PATTERN},
    {"animate", SPL_TAG_ANIMATION},
    {"animateMotion", SPL_TAG_ANIMATION},
    {"animateTransform", SPL_TAG_ANIMATION},
    {"set", SPL_TAG_ANIMATION},
};

static const struct known_tag *find_tag(spl_text name)
{
    for (size_t i = 0; i < sizeof known_tags / sizeof *known_tags; i++)
        if (spl_is_same_text(name, spl_text_of(known_tags[i].name)))
            return &known_tags[i];
    return NULL;
}

/* The usual prefix of a name's namespace: "" if it is in none, and NULL if it is foreign. */
static const char *prefix_of(spl_xml_name name)
{
    static const struct {
        const char *prefix, *uri;
    } spaces[] = {
        {"", ""},
        {"svg", "http://www.w3.org/2000/svg"},
        {"xlink", "http://www.w3.org/1999/xlink"},
        {"inkscape", "http://www.inkscape.org/namespaces/inkscape"},
    };
    for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++)
        if (spl_is_same_text(name.space, spl_text_of(spaces[i].uri)) ||
            spl_is_same_text(name.space, spl_text_of(spaces[i].prefix)))
            return spaces[i].prefix;
    return NULL;
}

/* Building */

struct builder {
    spl_svg_tree *tree;
    size_t open;            /* The innermost element that has not ended. */
    bool root_has_no_space; /* Only then is an element in no namespace taken for SVG. */
    spl_array *sheet;       /* The characters of the `style` element that is open. */
};

static bool name_element(struct builder *builder, spl_xml_name name, spl_svg_element *element)
{
    const char *prefix = prefix_of(name);
    if (element->depth == 0)
        builder->root_has_no_space = name.space.size == 0;
    bool is_svg =
        name.space.size == 0 ? builder->root_has_no_space : prefix && strcmp(prefix, "svg") == 0;
    const struct known_tag *known = is_svg ? find_tag(name.local) : NULL;
    element->tag = known ? known->tag : SPL_TAG_OTHER;
    element->name = known ? known->name : spl_copy_text(builder->tree->context, name.local).start;
    if (!element->name)
        return false;
    if (element->depth > 0 || element->tag == SPL_TAG_SVG)
        return true;
    if (spl_is_same_text(name.local, spl_text_of("svg")))
        return spl_bad_data(builder->tree->context, "wrong-format",
                            "The root element is in the namespace \"%s\". Give it "
                            "xmlns=\"http://www.w3.org/2000/svg\".",
                            spl_quote(name.space).text);
    return spl_bad_data(builder->tree->context, "wrong-format",
                        "The data is markup whose root element is \"%s\", not an SVG document. "
                        "Save its \"svg\" element as a file of its own.",
                        spl_quote(name.local).text);
}

/* A root whose size is not absolute takes that of its viewBox, and so loses nothing. */
static void note_unread_attribute(spl_svg_tree *tree, const spl_svg_element *element,
                                  spl_svg_property property, spl_text text)
{
    bool is_page_size =
        element->depth == 0 && (property == SPL_SVG_WIDTH || property == SPL_SVG_HEIGHT);
    if (!is_page_size && spl_has_unread_number(text))
        spl_note_skip_of(&tree->skipped, SPL_SKIP_CSS_VALUE, element->offset, text);
}

static bool read_attributes(spl_svg_tree *tree, const char **attributes, spl_svg_element *element)
{
    spl_context *context = tree->context;
    spl_svg_value values[SPL_SVG_PROPERTY_COUNT];
    bool is_set[SPL_SVG_PROPERTY_COUNT] = {0};
    for (; *attributes; attributes += 2) {
        spl_xml_name name = spl_split_xml_name(attributes[0]);
        if (!spl_charge(context, 100 + name.space.size + name.local.size))
            return false;
        const char *prefix = prefix_of(name);
        spl_svg_property property =
            prefix ? spl_svg_attribute_named(prefix, name.local) : SPL_SVG_PROPERTY_COUNT;
        if (property == SPL_SVG_PROPERTY_COUNT || is_set[property])
            continue;
        spl_text text = spl_copy_text(context, spl_text_of(attributes[1]));
        spl_svg_value *value = &values[element->value_count];
        *value = (spl_svg_value){.property = property};
        if (!text.start || !spl_read_svg_value(context, text, false, value, &is_set[property]))
            return false;
        if (is_set[property])
            element->value_count++;
        else
            note_unread_attribute(tree, element, property, text);
    }
    element->values = spl_scratch_copy(context, values, element->value_count, sizeof *values);
    return element->values;
}

static bool start_element(void *data, const char *name, const char **attributes, size_t offset)
{
    struct builder *builder = data;
    spl_svg_tree *tree = builder->tree;
    size_t index = tree->elements->count;
    spl_svg_element element = {
        .parent = builder->open,
        .depth = index == 0 ? 0 : spl_svg_element_at(tree, builder->open)->depth + 1,
        .offset = offset,
        .copy = SPL_NONE,
        .first_drawn = SPL_NONE,
        .next_drawn = SPL_NONE};
    if (!spl_charge(tree->context, 200 + strlen(name)) ||
        !name_element(builder, spl_split_xml_name(name), &element) ||
        !read_attributes(tree, attributes, &element) ||
        !spl_push(tree->context, tree->elements, &element))
        return false;
    builder->open = index;
    if (element.tag == SPL_TAG_ANIMATION)
        spl_note_skip(&tree->skipped, SPL_SKIP_ANIMATION, offset);
    spl_text id = spl_svg_text_of(&element, SPL_SVG_ID);
    return id.size == 0 || spl_enter_name(&tree->ids, 0, id, &index);
}

static bool is_in_sheet(const struct builder *builder)
{
    return spl_svg_element_at(builder->tree, builder->open)->tag == SPL_TAG_STYLE;
}

static bool add_text(void *data, spl_text text)
{
    struct builder *builder = data;
    if (!is_in_sheet(builder))
        return true;
    char *room = spl_append(builder->tree->context, builder->sheet, text.size);
    return room && memcpy(room, text.start, text.size);
}

static bool end_element(void *data)
{
    struct builder *builder = data;
    spl_svg_tree *tree = builder->tree;
    if (is_in_sheet(builder)) {
        spl_array *characters = builder->sheet;
        spl_svg_sheet sheet = {
            .element = builder->open,
            .text = spl_scratch_copy(tree->context, characters->items, characters->count, 1),
            .size = characters->count};
        characters->count = 0;
        if (!sheet.text || !spl_push(tree->context, tree->sheets, &sheet))
            return false;
    }
    builder->open = spl_svg_element_at(tree, builder->open)->parent;
    return true;
}

static void note_outside_reference(void *data, size_t offset)
{
    const struct builder *builder = data;
    spl_note_skip(&builder->tree->skipped, SPL_SKIP_OUTSIDE_REFERENCE, offset);
}

bool spl_read_svg_tree(spl_context *context, spl_text text, bool is_utf8, spl_svg_tree *tree)
{
    static const spl_xml_handlers handlers = {start_element, end_element, add_text,
                                              note_outside_reference};
    *tree = (spl_svg_tree){.context = context,
                           .text = text,
                           .elements = spl_make_array(context, sizeof(spl_svg_element)),
                           .sheets = spl_make_array(context, sizeof(spl_svg_sheet))};
    struct builder builder = {.tree = tree, .open = SPL_NONE, .sheet = spl_make_array(context, 1)};
    return tree->elements && tree->sheets && builder.sheet &&
           spl_make_name_table(context, &tree->ids) &&
           spl_make_variables(context, &tree->variables) &&
           spl_parse_xml(context, text, is_utf8, &handlers, &builder);
}

/* Reading it */

const spl_svg_value *spl_svg_value_of(const spl_svg_element *element, spl_svg_property property)
{
    for (size_t i = 0; i < element->value_count; i++)
        if (element->values[i].property == property)
            return element->values[i].kind == SPL_VALUE_GIVEN ? &element->values[i] : NULL;
    return NULL;
}

spl_text spl_svg_text_of(const spl_svg_element *element, spl_svg_property property)
{
    const spl_svg_value *value = spl_svg_value_of(element, property);
    return value ? value->text : spl_text_of("");
}

spl_svg_display spl_svg_display_of(const spl_svg_element *element)
{
    const spl_svg_value *value = spl_svg_value_of(element, SPL_SVG_DISPLAY);
    return value ? value->display : SPL_DISPLAY_BOX;
}

spl_text spl_svg_href_of(const spl_svg_element *element)
{
    bool has_href = spl_svg_value_of(element, SPL_SVG_HREF);
    return spl_strip(spl_svg_text_of(element, has_href ? SPL_SVG_HREF : SPL_SVG_XLINK_HREF));
}

bool spl_follow_svg_url(const spl_svg_tree *tree, spl_text url, size_t *target)
{
    *target = SPL_NONE;
    return !spl_starts_with(url, "#") || spl_look_up_name(&tree->ids, 0, spl_after(url, 1), target);
}

/* Copies */

/* An element's descendants follow it, among the first `original_count`. */
static bool copy_subtree(spl_svg_tree *tree, size_t top, size_t original_count)
{
    size_t first_copy = tree->elements->count, depth = spl_svg_element_at(tree, top)->depth;
    size_t count = 1;
    while (top + count < original_count && spl_svg_element_at(tree, top + count)->depth > depth)
        count++;
    if (!spl_check_limit(tree->context, (double)(first_copy - original_count + count),
                         "The number of elements that \"use\" copies", "points",
                         tree->context->limits.points, "data") ||
        !spl_charge(tree->context, 30 * count) || !spl_append(tree->context, tree->elements, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        spl_svg_element *copy = spl_svg_element_at(tree, first_copy + i);
        *copy = *spl_svg_element_at(tree, top + i);
        copy->parent = i == 0 ? SPL_NONE : first_copy + (copy->parent - top);
        copy->depth -= depth;
    }
    spl_svg_element_at(tree, top)->copy = first_copy;
    return true;
}

bool spl_copy_svg_targets(spl_svg_tree *tree)
{
    size_t count = tree->elements->count;
    for (size_t i = 0; i < count; i++) {
        const spl_svg_element *element = spl_svg_element_at(tree, i);
        size_t target = SPL_NONE;
        if (element->tag == SPL_TAG_USE &&
            !spl_follow_svg_url(tree, spl_svg_href_of(element), &target))
            return false;
        bool needs_copy = target != SPL_NONE && spl_svg_element_at(tree, target)->copy == SPL_NONE;
        if (needs_copy && !copy_subtree(tree, target, count))
            return false;
    }
    return true;
}
