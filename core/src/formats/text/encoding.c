/* UTF-8, UTF-16 and Windows-1252. */
#include "formats/text/encoding.h"

#include <stdint.h>
#include <string.h>

#include <splined/formats.h>

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, LAST_CHARACTER = 0x10ffff };

/* UTF-16 writes a character from 0x10000 on as two surrogates, each of which holds ten bits. */
enum { HIGH_SURROGATES = 0xd800, LOW_SURROGATES = 0xdc00, SURROGATES_END = 0xe000 };

/* A message quotes at most this many bytes of a text. */
enum { QUOTED_BYTES = 32 };

static bool is_surrogate(uint32_t c)
{
    return c >= HIGH_SURROGATES && c < SURROGATES_END;
}

/* UTF-8. A character is a lead byte and up to three continuation bytes, of six bits each. */

/* By the number of continuation bytes: the lead byte's high bits, and the least character. */
static const unsigned char LEAD_BITS[] = {0, 0xc0, 0xe0, 0xf0};
static const uint32_t LEAST_CHARACTER[] = {0, 0x80, 0x800, 0x10000};

static bool is_continuation(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* Writes a character, and gives the place after it. */
static char *put_utf8(char *out, uint32_t c)
{
    size_t continuations = 0;
    while (continuations < 3 && c >= LEAST_CHARACTER[continuations + 1])
        continuations++;
    for (size_t i = continuations; i > 0; i--) {
        out[i] = (char)(0x80 | (c & 0x3f));
        c >>= 6;
    }
    out[0] = (char)(LEAD_BITS[continuations] | c);
    return out + 1 + continuations;
}

/* Reads the character that starts a text. Gives its size, or 0 if it is malformed. */
static size_t scan_utf8(spl_text text, uint32_t *c)
{
    unsigned char lead = (unsigned char)text.start[0];
    if (lead < 0x80) {
        *c = lead;
        return 1;
    }
    size_t continuations = 0;
    while (continuations < 3 && lead >= LEAD_BITS[continuations + 1])
        continuations++;
    if (continuations == 0 || lead >= 0xf8 || continuations >= text.size)
        return 0;
    *c = (uint32_t)(lead - LEAD_BITS[continuations]);
    for (size_t i = 1; i <= continuations; i++) {
        if (!is_continuation(text.start[i]))
            return 0;
        *c = (*c << 6) | (uint32_t)(text.start[i] & 0x3f);
    }
    bool is_overlong = *c < LEAST_CHARACTER[continuations];
    if (is_overlong || *c > LAST_CHARACTER || is_surrogate(*c))
        return 0;
    return 1 + continuations;
}

size_t spl_text_character_size(const char *bytes, size_t size)
{
    uint32_t character;
    return size > 0 ? scan_utf8((spl_text){bytes, size}, &character) : 0;
}

bool spl_take_character(spl_text *text, uint32_t *character)
{
    size_t size = scan_utf8(*text, character);
    *text = spl_after(*text, spl_max(size, 1));
    return size > 0;
}

bool spl_is_utf8(spl_text text)
{
    while (text.size > 0) {
        size_t size = spl_text_character_size(text.start, text.size);
        if (size == 0)
            return false;
        text = spl_after(text, size);
    }
    return true;
}

/* UTF-16 */

/* If `*c` and the next code unit are a pair, it becomes their character. */
static bool join_surrogates(uint32_t *c, uint32_t next)
{
    bool is_high = *c >= HIGH_SURROGATES && *c < LOW_SURROGATES;
    bool next_is_low = next >= LOW_SURROGATES && next < SURROGATES_END;
    if (is_high && next_is_low)
        *c = 0x10000 + ((*c - HIGH_SURROGATES) << 10) + (next - LOW_SURROGATES);
    return is_high && next_is_low;
}

static uint32_t code_unit_at(const char *bytes, bool big_endian)
{
    uint32_t first = (unsigned char)bytes[0], second = (unsigned char)bytes[1];
    return big_endian ? (first << 8) | second : (second << 8) | first;
}

/* UTF-16 starts with its byte-order mark, or with an ASCII character and so with a zero byte. */
static bool is_utf16(const char *bytes, size_t size, bool big_endian)
{
    uint32_t first = size >= 2 ? code_unit_at(bytes, big_endian) : 0;
    return first == BYTE_ORDER_MARK || (first > 0 && first < 0x80);
}

size_t spl_text_room(const char *bytes, size_t size)
{
    if (!is_utf16(bytes, size, false) && !is_utf16(bytes, size, true))
        return 0;
    return size / 2 * 3 + 1; /* A code unit becomes at most three bytes, and an odd byte one. */
}

static size_t convert_utf16(const char *bytes, size_t size, char *room)
{
    bool big_endian = is_utf16(bytes, size, true);
    char *out = room;
    for (size_t i = 0; i + 2 <= size; i += 2) {
        uint32_t c = code_unit_at(bytes + i, big_endian);
        uint32_t next = i + 4 <= size ? code_unit_at(bytes + i + 2, big_endian) : 0;
        if (join_surrogates(&c, next))
            i += 2;
        out = put_utf8(out, c);
    }
    /* Half a code unit at the end is malformed, and so becomes a byte that UTF-8 never has. */
    if (size % 2 != 0)
        *out++ = '\xff';
    return (size_t)(out - room);
}

const char *spl_text_decode(const char *bytes, size_t *size, char *room)
{
    if (spl_text_room(bytes, *size) > 0) {
        *size = convert_utf16(bytes, *size, room);
        bytes = room;
    }
    bool has_byte_order_mark = *size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0;
    if (!has_byte_order_mark)
        return bytes;
    *size -= 3;
    return bytes + 3;
}

bool spl_open_text(spl_context *context, const char *data, size_t size, spl_text *text)
{
    size_t needed = spl_text_room(data, size);
    char *room = spl_scratch(context, needed, 1);
    if (!room || !spl_charge(context, size + needed))
        return false;
    text->size = size;
    text->start = size ? spl_text_decode(data, &text->size, room) : "";
    return true;
}

/* Names. Each scan reads the character that starts a text, and gives its size there, or 0. */

uint32_t spl_windows_1252_character(unsigned char byte)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static size_t scan_windows_1252(spl_text text, uint32_t *c)
{
    *c = spl_windows_1252_character((unsigned char)text.start[0]);
    return 1;
}

/* Reads the four hexadecimal digits that end an escape. */
static bool read_hexadecimal(spl_text text, uint32_t *value)
{
    static const char digits[] = "0123456789abcdef";
    *value = 0;
    for (size_t i = 0; i < 4; i++) {
        const char *digit = i < text.size ? strchr(digits, spl_lower_case(text.start[i])) : NULL;
        if (!digit || !*digit)
            return false;
        *value = 16 * *value + (uint32_t)(digit - digits);
    }
    return true;
}

static bool read_code_unit_escape(spl_text text, uint32_t *unit)
{
    return spl_starts_with(text, "\\U+") && read_hexadecimal(spl_after(text, 3), unit);
}

static size_t scan_unicode_escape(spl_text text, uint32_t *c)
{
    const size_t size = strlen("\\U+XXXX");
    uint32_t next;
    if (!read_code_unit_escape(text, c))
        return 0;
    bool is_pair = read_code_unit_escape(spl_after(text, size), &next) && join_surrogates(c, next);
    return is_pair ? 2 * size : size;
}

static size_t scan_code_page_escape(spl_text text, spl_code_pages *pages, uint32_t *c)
{
    uint32_t code;
    if (text.size < 4 || !spl_starts_with(text, "\\M+") ||
        !read_hexadecimal(spl_after(text, 4), &code))
        return 0;
    char bytes[SPL_LONGEST_CHARACTER];
    size_t page = (size_t)(text.start[3] - '1');
    size_t size = page < SPL_CODE_PAGE_COUNT ? spl_convert_character(pages, page, code, bytes) : 0;
    bool is_one_character = size > 0 && scan_utf8((spl_text){bytes, size}, c) == size;
    if (!is_one_character) {
        pages->failed = true;
        return 0;
    }
    return strlen("\\M+nXXXX");
}

static uint32_t printable(uint32_t c)
{
    if (c == '\t')
        return ' ';
    return c < ' ' || is_surrogate(c) ? REPLACEMENT : c;
}

size_t spl_decode_name(spl_text name, spl_code_pages *pages, char *result)
{
    bool utf8 = spl_is_utf8(name);
    char *out = result;
    while (name.size > 0) {
        uint32_t c = 0;
        size_t size = scan_unicode_escape(name, &c);
        if (size == 0 && pages)
            size = scan_code_page_escape(name, pages, &c);
        if (size == 0)
            size = utf8 ? scan_utf8(name, &c) : scan_windows_1252(name, &c);
        out = put_utf8(out, printable(c));
        name = spl_after(name, size);
    }
    *out = '\0';
    return (size_t)(out - result);
}

/* Letter case */

static uint32_t fold_case(uint32_t c)
{
    /* Runs of capitals, in rising order. Where `offset` is 1, they alternate with small ones. */
    static const struct {
        uint16_t first, last;
        int16_t offset;
    } runs[] = {
        {'A', 'Z', 32},      {0xc0, 0xd6, 32},     {0xd8, 0xde, 32},   {0x100, 0x12e, 1},
        {0x132, 0x136, 1},   {0x139, 0x147, 1},    {0x14a, 0x176, 1},  {0x178, 0x178, -121},
        {0x179, 0x17d, 1},   {0x1a0, 0x1a4, 1},    {0x1af, 0x1af, 1},  {0x1cd, 0x1db, 1},
        {0x1de, 0x1ee, 1},   {0x1f8, 0x21e, 1},    {0x386, 0x386, 38}, {0x388, 0x38a, 37},
        {0x38c, 0x38c, 64},  {0x38e, 0x38f, 63},   {0x391, 0x3ab, 32}, {0x3c2, 0x3c2, 1},
        {0x400, 0x40f, 80},  {0x410, 0x42f, 32},   {0x460, 0x480, 1},  {0x48a, 0x4be, 1},
        {0x4c1, 0x4cd, 1},   {0x4d0, 0x52e, 1},    {0x531, 0x556, 48}, {0x1e00, 0x1e94, 1},
        {0x1ea0, 0x1efe, 1}, {0xff21, 0xff3a, 32},
    };
    for (size_t i = 0; i < sizeof runs / sizeof *runs && c >= runs[i].first; i++) {
        bool is_small = runs[i].offset == 1 && (c - runs[i].first) % 2 != 0;
        if (c <= runs[i].last && !is_small)
            return (uint32_t)((int32_t)c + runs[i].offset);
    }
    return c;
}

/* Takes a name's first character. A byte that is not UTF-8 is read as Windows-1252. */
static uint32_t take_folded(spl_text *name)
{
    uint32_t c;
    size_t size = scan_utf8(*name, &c);
    *name = spl_after(*name, size > 0 ? size : scan_windows_1252(*name, &c));
    return fold_case(c);
}

int spl_compare_names(spl_text a, spl_text b)
{
    while (a.size > 0 && b.size > 0) {
        uint32_t first = take_folded(&a), second = take_folded(&b);
        if (first != second)
            return first < second ? -1 : 1;
    }
    return (a.size > 0) - (b.size > 0);
}

/* Quoting */

spl_quotation spl_quote(spl_text text)
{
    spl_quotation quotation;
    size_t size = spl_min(text.size, QUOTED_BYTES);
    /* Do not cut a character in two. */
    while (size < text.size && size > QUOTED_BYTES - 3 && is_continuation(text.start[size]))
        size--;
    size_t end = spl_decode_name((spl_text){text.start, size}, NULL, quotation.text);
    if (size < text.size)
        memcpy(quotation.text + end, "...", 4);
    return quotation;
}
