/* Byte-order marks and UTF-16. */
#include "json/unicode.h"

#include <string.h>

static unsigned unit_at(const unsigned char *bytes, bool big)
{
    return (unsigned)bytes[!big] << 8 | bytes[big];
}

/* A lone surrogate comes out as bytes that are not UTF-8, for the parser to refuse. */
static char *encode(unsigned code, char *text)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *text++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0)
        *text++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return text;
}

bool api_to_utf8(api_call *call, const char **text, size_t *size)
{
    const unsigned char *bytes = (const unsigned char *)*text;
    bool big = *size >= 2 && (bytes[0] == 0 || unit_at(bytes, true) == 0xfeff);
    bool little = *size >= 2 && (bytes[1] == 0 || unit_at(bytes, false) == 0xfeff);
    if ((big || little) && *size % 2 == 0) {
        char *start = api_allocate(call, *size / 2, 3), *end = start;
        if (!start || !api_charge(call, *size))
            return false;
        for (size_t i = 0; i < *size; i += 2) {
            unsigned code = unit_at(bytes + i, big);
            unsigned next = i + 2 < *size ? unit_at(bytes + i + 2, big) : 0;
            if (code >> 10 == 0x36 && next >> 10 == 0x37) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
                i += 2;
            }
            end = encode(code, end);
        }
        *text = start;
        *size = (size_t)(end - start);
    }
    if (*size >= 3 && memcmp(*text, "\xef\xbb\xbf", 3) == 0) {
        *text += 3;
        *size -= 3;
    }
    return true;
}
