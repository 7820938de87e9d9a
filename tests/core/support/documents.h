/* SVG documents, written with little ceremony. */
#ifndef TESTS_DOCUMENTS_H
#define TESTS_DOCUMENTS_H

#include "support/files.h"

#define LINE "<path d='M1 2L3 4'/>"

/* A formatted text, in memory of the test's. */
const char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A text `count` times over. It is a format, whose arguments are i and i + 1 in repeat i. */
const char *repeated(const char *text, size_t count);

/* A document of 100 by 80 px with this content. */
const char *document_of(const char *content);

/* Each source of a document as "shape type#id@layer fill rule stroke;". */
const char *sources_in(const char *data, size_t size, const spl_import_options *options);

/* The same for document_of(content). */
const char *sources_of(const char *content);

void assert_fill(const char *content, const char *fill);

#endif
