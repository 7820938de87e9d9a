/* The wording of the warnings. */
#include "formats/svg_document/skipped.h"

#include <stdio.h>

#include "formats/text/import.h"

static const struct wording {
    const char *what, *advice;
} wordings[SPL_SKIP_KIND_COUNT] = {
    [SPL_SKIP_TEXT] = {"text", "Convert it to paths in your editor."},
    [SPL_SKIP_IMAGE] = {"an image", "Trace it, or paste it in as shapes."},
    [SPL_SKIP_FOREIGN_OBJECT] = {"a foreignObject", "Convert its text or HTML to paths."},
    [SPL_SKIP_CLIP_PATH] = {"a clip path",
                            "What it clips is kept whole. Intersect the shapes in your editor."},
    [SPL_SKIP_MASK] = {"a mask", "What it hides is kept whole. Cut the shapes in your editor."},
    [SPL_SKIP_FILTER] = {"a filter", "The shapes are kept without it. Draw its effect as shapes."},
    [SPL_SKIP_MARKER] = {"a marker",
                         "Its line is kept. Convert the stroke to a path in your editor."},
    [SPL_SKIP_ANIMATION] = {"an animation",
                            "The shapes are as it finds them. Save a still picture."},
    [SPL_SKIP_OUTSIDE_REFERENCE] = {"a reference to another file",
                                    "Copy what it refers to into this document."},
    [SPL_SKIP_MISSING_ELEMENT] = {"a use of an element that does not exist",
                                  "Correct its href, or remove it."},
    [SPL_SKIP_SELECTOR] = {"a CSS selector",
                           "Only types, classes, ids, *, :root and descendants are read. Give "
                           "the elements a class, and select that."},
    [SPL_SKIP_CONDITIONAL_RULE] = {"CSS under a condition",
                                   "Move the rules that should apply out of it."},
    [SPL_SKIP_CSS_VALUE] = {"a CSS value",
                            "Write it with plain numbers, and a transform as that attribute."},
    [SPL_SKIP_FAULTY_PATH] = {"the rest of a faulty path", "The part before the fault is kept."},
    [SPL_SKIP_FAULTY_POINTS] = {"the rest of a faulty list of points",
                                "The points before the fault are kept. Give pairs of numbers."},
};

void spl_note_skip(spl_svg_skipped *skipped, spl_svg_skip kind, size_t offset)
{
    spl_note_skip_because(skipped, kind, offset, "");
}

void spl_note_skip_of(spl_svg_skipped *skipped, spl_svg_skip kind, size_t offset, spl_text example)
{
    char sentence[sizeof skipped->kinds->detail] = "";
    if (skipped->kinds[kind].count == 0)
        snprintf(sentence, sizeof sentence, "It has \"%s\".", spl_quote(example).text);
    spl_note_skip_because(skipped, kind, offset, sentence);
}

void spl_note_skip_because(spl_svg_skipped *skipped, spl_svg_skip kind, size_t offset,
                           const char *reason)
{
    struct spl_svg_skip_tally *tally = &skipped->kinds[kind];
    tally->count++;
    if (tally->count > 1)
        return;
    tally->offset = offset;
    if (strlen(reason) < sizeof tally->detail)
        memcpy(tally->detail, reason, strlen(reason) + 1);
}

bool spl_warn_of_skips(spl_context *context, const spl_svg_skipped *skipped, spl_text document)
{
    for (size_t kind = 0; kind < SPL_SKIP_KIND_COUNT; kind++) {
        const struct spl_svg_skip_tally *tally = &skipped->kinds[kind];
        if (tally->count == 0)
            continue;
        if (!spl_charge(context, tally->offset))
            return false;
        char others[64] = "";
        if (tally->count > 1)
            snprintf(others, sizeof others, ", and %zu more like it", tally->count - 1);
        spl_warn_skipped(context, "Skipped %s at line %zu%s. %s%s%s", wordings[kind].what,
                         spl_line_at(document, tally->offset), others, tally->detail,
                         tally->detail[0] ? " " : "", wordings[kind].advice);
    }
    return spl_status_of(context) == SPL_OK;
}
