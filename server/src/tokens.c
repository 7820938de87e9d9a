/* The bearer tokens. */
#include "tokens.h"

#include "complain.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char blank[] = " \t\r\n";

/* Returns what is wrong with the line, or NULL. */
static const char *add(struct tokens *tokens, const char *line)
{
    const char *token = line + strspn(line, blank);
    size_t length = 0;
    while (isgraph((unsigned char)token[length]))
        length++;
    if (token[length + strspn(token + length, blank)])
        return "has a token with a space or a character beyond ASCII in it";
    if (strlen(line) >= TOKEN_CAPACITY)
        return "has a line of 1024 characters or more";
    if (length && tokens->count == TOKENS_MOST)
        return "has more than 16 tokens";
    if (length)
        memcpy(tokens->padded[tokens->count++], token, length);
    return NULL;
}

bool tokens_read(const char *path, struct tokens *tokens)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return complain("cannot read --token-file %s: %s.", path, strerror(errno));
    const char *fault = NULL;
    for (char line[TOKEN_CAPACITY + 1]; !fault && fgets(line, sizeof line, file);)
        fault = add(tokens, line);
    fclose(file);
    if (!fault && !tokens->count)
        fault = "has no token; `openssl rand -hex 32` makes one";
    return !fault || complain("--token-file %s %s.", path, fault);
}

bool tokens_admit(const struct tokens *tokens, const char *authorization)
{
    static const char scheme[] = "Bearer ";
    if (!authorization || strncasecmp(authorization, scheme, strlen(scheme)) != 0)
        return false;
    const char *offered = authorization + strlen(scheme);
    offered += strspn(offered, blank);
    size_t length = strcspn(offered, blank);
    if (length >= TOKEN_CAPACITY || offered[length + strspn(offered + length, blank)])
        return false;

    bool admitted = false;
    for (size_t t = 0; t < tokens->count; t++) {
        /* It is volatile so that the compiler cannot stop at the first difference. */
        volatile int difference = tokens->padded[t][length] != 0;
        for (size_t i = 0; i < length; i++)
            difference |= tokens->padded[t][i] ^ offered[i];
        admitted |= difference == 0;
    }
    return admitted;
}
