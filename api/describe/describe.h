/*
 * A developer's tool, which scripts/describe runs. It turns the descriptions in api/src into the
 * OpenAPI document and the manual's tables.
 */
#ifndef API_DESCRIBE_H
#define API_DESCRIBE_H

#include <jansson.h>

#include "request/curve_fields.h"
#include "request/operation.h"

/* Prints a message, and ends the program with a failure. */
_Noreturn void fail(const char *format, ...) API_PRINTF(1);

enum side { REQUEST, REPLY };

/* openapi.c */

/* Adds the operations, and all that they refer to, to the document of base.json. */
void complete_document(json_t *document);

/* schema.c. Each function adds the named schemas that it needs to `schemas`. */

struct schemas {
    json_t *named;
    enum side side; /* A request may spell a curve in more ways than a reply does. */
};

json_t *schema_reference(const char *name);

/* The schema of a field's values, with no description. */
json_t *type_schema(struct schemas schemas, const api_field *field);

/* A reference to the object's schema. It is called `name` if it has no name of its own. */
json_t *object_schema(struct schemas schemas, const api_object *object, const char *name);

/* Defines Curve, CurveInput and Space. */
void define_curve_schemas(json_t *named);

/* manual.c */

/* Copies a Markdown page to `out`, with the right table between each pair of markers. */
void fill_tables(api_buffer *out, const char *page, const char *path);

/* sentences.c */

/* Writes a field's default in Markdown, and gives whether it has one. */
bool write_default(api_buffer *out, const api_field *field);

/* Writes what a field means, and which other fields of `object` it excludes. */
void write_meaning(api_buffer *out, const api_field *field, const api_object *object);

/* Writes entry `index` of `count` names in a list such as "`a`, `b` or `c`". */
void write_alternative(api_buffer *out, const char *name, size_t index, size_t count);

/* A field of a curve, as the given type of curve has it. */
api_field field_of_type(int type, size_t index);

/* print.c */

/* Writes indented JSON, with each value that fits on one line. */
void print_json(api_buffer *out, json_t *value);

#endif
