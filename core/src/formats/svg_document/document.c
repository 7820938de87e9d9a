/*
 * A document is read in stages, each of which takes linear time:
 *
 *   tree.c        The elements, with the values of their attributes (property.c, syntax.c).
 *   cascade.c     The values that CSS gives them.
 *   structure.c   Their layers, what each draws, and the count of what `use` adds.
 *
 * This file then walks over what is drawn. It resolves var() and `inherit` (declarations.c),
 * hands styles and coordinates down (state.c), and makes the curves of each shape (shape.c). Its
 * stack is an array, so any depth is safe.
 */
#include "formats/svg_document/document.h"

#include <float.h>
#include <math.h>

#include "base/check.h"
#include "base/number.h"
#include "formats/svg_document/cascade.h"
#include "formats/svg_document/declarations.h"
#include "formats/svg_document/paint_server.h"
#include "formats/svg_document/structure.h"

/*
 * A drawing in millimetres goes to px and back, and the product of those two scales is 1 only to
 * rounding. So the map is shortened, which gives back the numbers that the file has.
 */
static spl_css_transform convert_units(double scale, spl_css_transform transform)
{
    for (size_t i = 0; scale != 1 && i < 6; i++) {
        double entry = scale * transform.matrix[i];
        transform.matrix[i] = spl_shorten_number(entry, 4 * DBL_EPSILON * fabs(entry));
    }
    return transform;
}

static bool enter_root(spl_svg_document *document, const spl_import_options *options)
{
    spl_svg_tree *tree = &document->tree;
    const spl_css_scope *scope = NULL;
    const spl_svg_element *element =
        spl_resolve_svg_values(tree, spl_svg_element_at(tree, 0), NULL, &scope);
    if (!element)
        return false;
    double height;
    spl_svg_state *root = &document->root;
    *root = spl_svg_root_state(element, &height);
    root->scope = scope;
    if (!spl_check_result(tree->context, &height, 1, "The height of the page") ||
        !spl_find_placement(tree->context, options, &spl_pixel, height, &document->placement))
        return false;
    if (document->placement.flips)
        root->transform =
            spl_compose_transforms(spl_scale_and_shift(1, -1, 0, height), root->transform);
    root->transform = convert_units(document->placement.scale, root->transform);
    return true;
}

bool spl_open_svg_document(spl_context *context, const char *data, size_t size,
                           const spl_import_options *options, spl_svg_document *document)
{
    spl_text text;
    if (!spl_begin_markup_import(context, data, size, "an SVG document", options, &text))
        return false;

    /* A byte-order mark or UTF-16 counts for more than what the document declares. */
    bool is_utf8 = text.start != data;
    spl_svg_tree *tree = &document->tree;
    if (!spl_open_layer_filter(context, options, &document->layers) ||
        !spl_read_svg_tree(context, text, is_utf8, tree) || !spl_apply_svg_styles(tree) ||
        !spl_assign_svg_layers(tree, &document->layers) || !spl_check_layers(&document->layers) ||
        !spl_link_svg_elements(tree))
        return false;
    return enter_root(document, options) && spl_make_svg_pen(context, &document->pen);
}

/* The walk */

struct frame {
    spl_svg_state state;
    size_t next;        /* What the element draws next. */
    spl_text use_layer; /* Of the outermost `use` around it. The start is NULL if there is none. */
    bool has_drawn;
};

struct walk {
    spl_svg_document *document;
    spl_array *frames;
    spl_svg_visitor *visit;
    void *data;
};

static void note_skip(const struct walk *walk, const spl_svg_element *element, spl_svg_skip kind)
{
    spl_note_skip(&walk->document->tree.skipped, kind, element->offset);
}

static bool has_flag(const spl_svg_element *element, spl_svg_property property)
{
    const spl_svg_value *value = spl_svg_value_of(element, property);
    return value && value->flag;
}

static void note_effects(const struct walk *walk, const spl_svg_element *element)
{
    if (spl_svg_display_of(element) == SPL_DISPLAY_CONTENTS)
        return;
    if (has_flag(element, SPL_SVG_CLIP_PATH))
        note_skip(walk, element, SPL_SKIP_CLIP_PATH);
    if (has_flag(element, SPL_SVG_MASK))
        note_skip(walk, element, SPL_SKIP_MASK);
    if (has_flag(element, SPL_SVG_FILTER))
        note_skip(walk, element, SPL_SKIP_FILTER);
    const spl_svg_value *box = spl_svg_value_of(element, SPL_SVG_TRANSFORM_BOX);
    if (box && !box->flag && spl_svg_value_of(element, SPL_SVG_TRANSFORM))
        spl_note_skip_of(&walk->document->tree.skipped, SPL_SKIP_CSS_VALUE, element->offset,
                         spl_text_of("transform-box"));
}

/* A group's effects count once a shape in it is drawn, which a choice of layers may prevent. */
static void note_effects_around(const struct walk *walk)
{
    struct frame *frames = walk->frames->items;
    for (size_t i = walk->frames->count; i > 0 && !frames[i - 1].has_drawn; i--) {
        frames[i - 1].has_drawn = true;
        note_effects(walk, frames[i - 1].state.element);
    }
}

static bool has_markers(const spl_svg_state *state)
{
    return spl_takes_svg_markers(state->element->tag) &&
           (state->values[SPL_SVG_MARKER_START]->flag || state->values[SPL_SVG_MARKER_MID]->flag ||
            state->values[SPL_SVG_MARKER_END]->flag);
}

static bool check_paint(const struct walk *walk, const spl_svg_element *element,
                        spl_svg_paint paint)
{
    spl_svg_tree *tree = &walk->document->tree;
    spl_text url, fallback;
    if (spl_split_svg_paint(paint, &url, &fallback) && url.size > 0 && url.start[0] != '#')
        spl_note_skip_of(&tree->skipped, SPL_SKIP_OUTSIDE_REFERENCE, element->offset, url);
    return spl_charge(tree->context, 4 * paint.text.size);
}

static bool refuse_overflow(const spl_svg_tree *tree, const spl_svg_element *element)
{
    return spl_recover_from(tree->context, SPL_OVERFLOW) &&
           spl_fail(tree->context, SPL_OVERFLOW, "overflow", "data", SPL_NONE,
                    "The \"%s\" at line %zu reaches past 1.8e308, the largest double. Scale it, or "
                    "its transforms, down.",
                    element->name, spl_line_at(tree->text, element->offset));
}

static bool visit_shape(const struct walk *walk, const spl_svg_state *state, spl_text layer)
{
    spl_svg_tree *tree = &walk->document->tree;
    spl_svg_shape shape = {.state = state,
                           .layer = layer,
                           .pen = &walk->document->pen,
                           .fill = spl_svg_paint_of(state, SPL_SVG_FILL),
                           .stroke = spl_svg_paint_of(state, SPL_SVG_STROKE)};
    if (has_markers(state))
        note_skip(walk, state->element, SPL_SKIP_MARKER);
    spl_mark mark = spl_scratch_mark(tree->context);
    if (!check_paint(walk, state->element, shape.fill) ||
        !check_paint(walk, state->element, shape.stroke) ||
        !spl_check_result(tree->context, state->transform.matrix, 6, "A transform") ||
        !spl_draw_svg_shape(state, &walk->document->pen, &tree->skipped) ||
        !walk->visit(walk->data, &shape))
        return refuse_overflow(tree, state->element);
    spl_rewind(tree->context, mark);
    return true;
}

static bool enter_leaf(const struct walk *walk, const spl_svg_state *state, spl_text layer)
{
    static const spl_svg_skip skips[] = {[SPL_TAG_TEXT] = SPL_SKIP_TEXT,
                                         [SPL_TAG_IMAGE] = SPL_SKIP_IMAGE,
                                         [SPL_TAG_FOREIGN_OBJECT] = SPL_SKIP_FOREIGN_OBJECT};
    const spl_svg_element *element = state->element;
    if (!state->values[SPL_SVG_VISIBILITY]->flag ||
        !spl_wants_layer(&walk->document->layers, layer))
        return true;
    if (!spl_is_svg_shape(element->tag)) {
        note_skip(walk, element, skips[element->tag]);
        return true;
    }
    note_effects(walk, element);
    note_effects_around(walk);
    return visit_shape(walk, state, layer);
}

/* Visits a shape, notes what cannot be read, or pushes a frame for what draws others. */
static bool enter(const struct walk *walk, const spl_svg_state *state, spl_text use_layer)
{
    const spl_svg_element *element = state->element;
    spl_context *context = walk->document->tree.context;
    spl_text layer = use_layer.start ? use_layer : element->layer;
    if (!spl_charge(context, 300 + layer.size))
        return false;
    if (state->is_empty || !spl_is_svg_displayed(element))
        return true;
    if (spl_is_svg_leaf(element->tag))
        return enter_leaf(walk, state, layer);
    struct frame frame = {.state = *state,
                          .next = element->first_drawn,
                          .use_layer = element->tag == SPL_TAG_USE ? layer : use_layer};
    return spl_push(context, walk->frames, &frame);
}

static bool enter_next(const struct walk *walk, struct frame *frame)
{
    spl_svg_tree *tree = &walk->document->tree;
    const spl_css_scope *scope = frame->state.scope;
    const spl_svg_element *element = spl_resolve_svg_values(
        tree, spl_svg_element_at(tree, frame->next), frame->state.element, &scope);
    if (!element)
        return false;
    frame->next = spl_svg_drawn_after(tree, frame->state.element, frame->next);
    spl_svg_state state = spl_svg_inner_state(&frame->state, element);
    state.scope = scope;
    return enter(walk, &state, frame->use_layer);
}

bool spl_visit_svg_shapes(spl_svg_document *document, spl_svg_visitor *visit, void *data)
{
    spl_svg_tree *tree = &document->tree;
    struct walk walk = {document, spl_make_array(tree->context, sizeof(struct frame)), visit, data};
    if (!walk.frames || !enter(&walk, &document->root, (spl_text){0}))
        return false;
    while (walk.frames->count > 0) {
        struct frame *frame = (struct frame *)walk.frames->items + walk.frames->count - 1;
        if (frame->next == SPL_NONE)
            walk.frames->count--;
        else if (!enter_next(&walk, frame))
            return false;
    }
    return spl_warn_of_skips(tree->context, &tree->skipped, tree->text);
}
