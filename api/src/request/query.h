/* The query: where a request's fields stand when its body is a file. */
#ifndef API_REQUEST_QUERY_H
#define API_REQUEST_QUERY_H

#include "request/operation.h"

/*
 * The request's object. It is the body's JSON, unless the operation has a field for a file and the
 * query has a "format": then it is the query, with the body in that field. The query gives a list
 * by repeating its name.
 */
bool api_read_request(api_call *call, const api_operation *operation, api_json *result);

/* A text as a value. */
api_json api_text_value(const char *text);

/* The kind of the field with this name. It is API_TEXT if there is no such field. */
api_kind api_kind_of_field(const api_object *object, const char *name);

/*
 * A value of this kind, or an entry of such a list, from its text. A flag may be 1 or 0, and a
 * column that is a whole number is an index.
 */
api_json api_value_of_text(const char *text, api_kind kind);

/* The request's body, as the value of a field for a file. */
api_json api_uploaded_file(const api_call *call);

/* Whether the query sets a switch, as in ?raw=1. Steps and a batch's entries have no query. */
bool api_query_flag(api_call *call, const char *name, bool *flag);

#endif
