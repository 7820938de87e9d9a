/* The request headers that the daemon heeds, found in one pass. */
#include "headers.h"

#include <ctype.h>
#include <stddef.h>
#include <string.h>

#define HEADER(name, member, frames)                                                               \
    {                                                                                              \
        name, sizeof(name) - 1, offsetof(struct headers, member), frames                           \
    }

static const struct {
    const char *name;
    size_t length, offset;
    bool frames;
} table[] = {
    HEADER("Host", host, true),
    HEADER("Content-Length", content_length, true),
    HEADER("Transfer-Encoding", transfer_encoding, true),
    HEADER("Content-Encoding", content_encoding, false),
    HEADER("Expect", expect, false),
    HEADER("Authorization", authorization, false),
    HEADER("X-Request-Id", request_id, false),
    HEADER("Origin", origin, false),
    HEADER("Access-Control-Request-Headers", requested_headers, false),
    HEADER("If-None-Match", if_none_match, false),
};

static enum MHD_Result note(void *user, enum MHD_ValueKind kind, const char *name, size_t length,
                            const char *value, size_t value_length)
{
    (void)kind, (void)value_length;
    struct headers *headers = user;
    for (size_t i = 0; value && i < sizeof table / sizeof *table; i++) {
        if (length != table[i].length || strcasecmp(name, table[i].name) != 0)
            continue;
        const char **member = (const char **)((char *)headers + table[i].offset);
        if (!*member)
            *member = value;
        else if (table[i].frames && strcmp(*member, value) != 0)
            headers->ambiguous = true;
    }
    return MHD_YES;
}

void headers_read(struct MHD_Connection *connection, struct headers *headers)
{
    MHD_get_connection_values_n(connection, MHD_HEADER_KIND, note, headers);
}

/* RFC 9112, sections 3.2 and 6.3. Before version 1.0, libmicrohttpd lets all of these through. */
const char *headers_framing_fault(const struct headers *headers, const char *version)
{
    if (headers->ambiguous)
        return "Host, Content-Length or Transfer-Encoding has two values. Send each once.";
    if (headers->transfer_encoding && headers->content_length)
        return "The request has both Content-Length and Transfer-Encoding. Send one of them.";
    if (headers->transfer_encoding && strcasecmp(headers->transfer_encoding, "chunked") != 0)
        return "Transfer-Encoding can only be \"chunked\".";
    if (!headers->host && strcmp(version, MHD_HTTP_VERSION_1_0) != 0)
        return "The request has no Host header, which HTTP/1.1 needs.";
    return NULL;
}

bool headers_is_plain(const char *text, const char *marks, size_t most)
{
    if (!text || !*text || strlen(text) > most)
        return false;
    for (; *text; text++)
        if (!isalnum((unsigned char)*text) && !strchr(marks, *text))
            return false;
    return true;
}
