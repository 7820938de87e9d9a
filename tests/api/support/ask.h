/* Requests for tests. In their text ' stands for ", and a reply lasts until the test ends. */
#ifndef TESTS_ASK_H
#define TESTS_ASK_H

#include <api.h>
#include <jansson.h>

#include "support/check.h"

#define CUBIC                                                                                      \
    "{'degree':3,'knots':[0,0,0,0,1,4,5,5,5,5],'points':[[0,0],[1,2],[2,3],[4,3],[5,1],[7,0]]}"
#define LINE "{'points':[[0,0],[4,2]]}"

/* The limits of the requests that follow. Zeroed by API_TEST. */
extern api_limits limits;

#define API_TEST(function) cmocka_unit_test_setup_teardown(function, set_up_api, tear_down)
int set_up_api(void **state);

/* The reply to these bytes as they are. Its body has a NUL after it. */
const api_reply *ask_bytes(const char *operation, const void *body, size_t size);

/* The same for a text, with a query such as "a=1&b=2". */
const api_reply *ask_with_query(const char *operation, const char *query, const char *body);

const api_reply *ask(const char *operation, const char *body);

/* The JSON of a reply, which must have this status. */
json_t *json_of(const api_reply *reply, unsigned status);

/* The value at a JSON pointer such as "/curves/0", or NULL. */
json_t *json_at(json_t *value, const char *pointer);

/* The reply is a success, and its value at `pointer` is `want`, with numbers within `tolerance`. */
void assert_reply(const api_reply *reply, const char *pointer, const char *want, double tolerance);

/* The reply is a whole problem with this status, code and pointer. Gives its detail. */
const char *assert_problem(const api_reply *reply, unsigned status, const char *code,
                           const char *pointer);

/* The OpenAPI document, and an operation's request in it: its "schema" and its "example". */
json_t *openapi_document(void);
json_t *openapi_request(json_t *document, const char *operation);

#endif
