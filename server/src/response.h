/* A reply's headers. */
#ifndef RESPONSE_H
#define RESPONSE_H

#include "exchange.h"

/**
 * The exchange's problem, result or page, with its headers; NULL if out of memory. It borrows the
 * body, whose size it gives, from the exchange.
 */
struct MHD_Response *response_create(const struct exchange *exchange, unsigned *status,
                                     size_t *size);

#endif
