/* The bearer tokens. Having several lets clients move from an old one to a new one. */
#ifndef TOKENS_H
#define TOKENS_H

#include <stdbool.h>
#include <stddef.h>

enum { TOKEN_CAPACITY = 1024, TOKENS_MOST = 16 };

struct tokens {
    size_t count;
    char padded[TOKENS_MOST][TOKEN_CAPACITY];
};

/** Reads a file of tokens, one a line, into zeroed `tokens`. Complains if it fails. */
bool tokens_read(const char *path, struct tokens *tokens);

/** Whether an Authorization header, or NULL, will do. The time taken tells nothing of a token. */
bool tokens_admit(const struct tokens *tokens, const char *authorization);

#endif
