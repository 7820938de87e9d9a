/* Texts in memory of the test's. */
#include "support/documents.h"

#include <stdio.h>
#include <string.h>

const char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t room = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = test_memory(room, 1);
    va_start(arguments, format);
    vsnprintf(text, room, format, arguments);
    va_end(arguments);
    return text;
}

const char *repeated(const char *text, size_t count)
{
    enum { NUMBER_ROOM = 40 };
    size_t room = count * (strlen(text) + NUMBER_ROOM) + 1, size = 0;
    char *result = test_memory(room, 1);
    for (size_t i = 0; i < count; i++)
        size += (size_t)snprintf(result + size, room - size, text, i, i + 1);
    return result;
}

const char *document_of(const char *content)
{
    return formatted("<svg xmlns='http://www.w3.org/2000/svg' width='100' height='80' "
                     "xmlns:i='http://www.inkscape.org/namespaces/inkscape'>%s</svg>",
                     content);
}

const char *sources_in(const char *data, size_t size, const spl_import_options *options)
{
    spl_drawing *drawing;
    subject = data;
    assert_ok(spl_svg_import(context, data, size, options, &drawing));
    const char *text = "";
    for (size_t i = 0; i < drawing->count; i++) {
        spl_svg_source facts = spl_drawing_svg_sources(drawing)[i];
        assert_string_equal(spl_drawing_effective_layers(drawing)[i], drawing->sources[i].layer);
        text = formatted("%s%zu %s#%s@%s %s %d %s;", text, facts.shape, drawing->sources[i].type,
                         facts.id ? facts.id : "", drawing->sources[i].layer, facts.fill,
                         facts.fill_rule, facts.stroke);
    }
    spl_drawing_destroy(drawing);
    return text;
}

const char *sources_of(const char *content)
{
    const char *document = document_of(content);
    return sources_in(document, strlen(document), NULL);
}

void assert_fill(const char *content, const char *fill)
{
    assert_contains(sources_of(content), formatted(" %s 0 none;", fill));
}
