/* Refusing a request at every place where it can fail. It needs the link options of test_refusals.
 */
#ifndef TESTS_REFUSALS_H
#define TESTS_REFUSALS_H

#include "support/ask.h"

/* Starts the function that the linker's --wrap calls in place of `name`, which is __real_name. */
#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

/*
 * Refuses a request at each place where no earlier one was refused, and asserts that it gets a
 * whole problem and leaks nothing. Gives its status with no refusal, which is 422 if it is very
 * long.
 */
unsigned refuse_everywhere(const api_request *request);

#endif
