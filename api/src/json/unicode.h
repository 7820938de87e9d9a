/* Text as editors save it. */
#ifndef API_JSON_UNICODE_H
#define API_JSON_UNICODE_H

#include "call/call.h"

/* Drops a byte-order mark, and turns UTF-16 into UTF-8 that the call owns. */
bool api_to_utf8(api_call *call, const char **text, size_t *size);

#endif
