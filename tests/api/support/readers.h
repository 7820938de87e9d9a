/* The fast JSON reader held against jansson alone, for the tests and the fuzzer. */
#ifndef TESTS_READERS_H
#define TESTS_READERS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum readings { BOTH_ACCEPT, BOTH_REFUSE, NOT_COMPARABLE, READERS_DIFFER } readings;

/* A byte-order mark, a NUL and deep nesting are the API's own rules, and so not comparable. */
readings compare_readers(const char *text, size_t size);

#endif
