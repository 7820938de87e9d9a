/* Messages for the person who started the program. */
#ifndef COMPLAIN_H
#define COMPLAIN_H

#include <stdbool.h>

/** Writes a line to standard error. Returns false, so that a failing function can return it. */
__attribute__((format(printf, 1, 2))) bool complain(const char *format, ...);

#endif
