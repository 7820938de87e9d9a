/* What each path leads to. */
#ifndef ROUTES_H
#define ROUTES_H

#include "exchange.h"

/** Gives the exchange a page, a problem, or an operation that awaits its body. */
void routes_dispatch(struct exchange *exchange, const char *method, const char *path);

#endif
