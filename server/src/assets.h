/* The playground's files, which the build embeds. */
#ifndef ASSETS_H
#define ASSETS_H

#include <stddef.h>

struct asset {
    const char *path; /**< Within server/playground. */
    const char *content_type;
    const unsigned char *bytes;
    const size_t *size;
};

/** Ends with an entry whose path is NULL. */
extern const struct asset assets[];

#endif
