/* One pass, which takes the lists of numbers and the long texts, and measures what is left. */
#include "json/prescan.h"

#include <string.h>

#include "json/digits.h"

/* What jansson 2.14 takes for each of these, with malloc's overhead, rounded up. */
enum { OBJECT_BYTES = 260, LIST_BYTES = 180, MEMBER_BYTES = 140, TEXT_BYTES = 80, ITEM_BYTES = 56 };

/* jansson reads a shorter text about as quickly as it would be put back. */
enum { SHORTEST_BULK_TEXT = 32 };

enum { NUMBERS_PER_CHARGE = 1024, WORK_PER_NUMBER = 12 };

struct scanner {
    api_call *call;
    const char *start, *end;
    double *numbers;
    size_t count, capacity;
    api_buffer values; /* Of api_bulk_value. */
    size_t ordinal;    /* Of the next list or text. */
    size_t bulk_bytes;
};

/* Reads a list of numbers from its opening bracket. Gives its closing one, or NULL. */
static const char *scan_numbers(struct scanner *scanner, const char *at)
{
    const char *end = scanner->end;
    do {
        if (scanner->count == scanner->capacity)
            return NULL;
        at = api_scan_number(api_skip_space(at + 1, end), end, &scanner->numbers[scanner->count]);
        if (!at)
            return NULL;
        scanner->count++;
        bool is_time_to_charge = scanner->count % NUMBERS_PER_CHARGE == 0;
        if (is_time_to_charge && !api_charge(scanner->call, WORK_PER_NUMBER * NUMBERS_PER_CHARGE))
            return NULL;
        at = api_skip_space(at, end);
    } while (at < end && *at == ',');
    return at < end && *at == ']' ? at : NULL;
}

/* The same for a list of such lists, all of one length, which `width` gets. */
static const char *scan_rows(struct scanner *scanner, const char *at, size_t *width)
{
    const char *end = scanner->end;
    do {
        size_t before = scanner->count;
        at = api_skip_space(at + 1, end);
        at = at < end && *at == '[' ? scan_numbers(scanner, at) : NULL;
        if (*width == 0)
            *width = scanner->count - before;
        if (!at || scanner->count - before != *width)
            return NULL;
        at = api_skip_space(at + 1, end);
    } while (at < end && *at == ',');
    return at < end && *at == ']' ? at : NULL;
}

/* Tries the list that opens at `at`, with room for `levels` more levels. */
static const char *try_number_list(struct scanner *scanner, const char *at, size_t levels,
                                   api_bulk_value *packed)
{
    const char *inside = api_skip_space(at + 1, scanner->end), *close = NULL;
    packed->first = scanner->count;
    if (inside == scanner->end || *inside != '[')
        close = scan_numbers(scanner, at);
    else if (levels > 0)
        close = scan_rows(scanner, at, &packed->width);
    packed->count = (scanner->count - packed->first) / (packed->width ? packed->width : 1);
    if (!close)
        scanner->count = packed->first;
    return close;
}

/* What a backslash and this character stand for, or 0 if that is left to jansson. */
static char escaped_character(char c)
{
    switch (c) {
    case 'n':
        return '\n';
    case 'r':
        return '\r';
    case 't':
        return '\t';
    case '"':
    case '\\':
    case '/':
        return c;
    default:
        return 0;
    }
}

/*
 * From a text's opening quote to its closing one, or to the last byte. `is_plain` gets whether
 * unescape can read it.
 */
static const char *skip_text(const char *at, const char *end, bool *is_plain)
{
    bool plain = true;
    for (at++; at < end && *at != '"'; at++) {
        plain &= (unsigned char)(*at - ' ') < 0x80 - ' ';
        if (*at == '\\' && at + 1 < end)
            plain &= escaped_character(*++at) != 0;
    }
    *is_plain = plain && at < end;
    return at < end ? at : end - 1;
}

/* Writes a text without its escapes and with a NUL after it. Gives its size. */
static size_t unescape(const char *text, const api_bulk_value *value, char *result)
{
    const char *at = text + value->from, *end = text + value->to;
    size_t size = 0;
    while (at < end) {
        const char *backslash = memchr(at, '\\', (size_t)(end - at));
        size_t run = (size_t)((backslash ? backslash : end) - at);
        memcpy(result + size, at, run);
        size += run;
        if (!backslash)
            break;
        result[size++] = escaped_character(backslash[1]);
        at = backslash + 2;
    }
    result[size] = '\0';
    return size;
}

bool api_bulk_text(api_call *call, const char *text, const api_bulk_value *value, api_json *result)
{
    char *copy = api_allocate(call, value->to - value->from + 1, 1);
    if (!copy)
        return false;
    *result = (api_json){.kind = API_JSON_TEXT, .count = unescape(text, value, copy), .text = copy};
    return true;
}

api_json api_bulk_list(const api_prescan *prescan, const api_bulk_value *value)
{
    return (api_json){.kind = API_JSON_LIST,
                      .packed = true,
                      .count = value->count,
                      .width = value->width,
                      .numbers = prescan->numbers + value->first};
}

static size_t count_commas(const char *text, size_t size)
{
    size_t count = 0;
    for (size_t i = 0; i < size;) {
        /* A byte's worth at a time, so that the compiler can use byte lanes. */
        unsigned char few = 0;
        for (size_t end = size - i > 240 ? i + 240 : size; i < end; i++)
            few = (unsigned char)(few + (text[i] == ','));
        count += few;
    }
    return count;
}

static size_t tree_bytes(char c)
{
    switch (c) {
    case '{':
        return OBJECT_BYTES + ITEM_BYTES;
    case '[':
        return LIST_BYTES + ITEM_BYTES;
    case ':':
        return MEMBER_BYTES;
    case '"':
        return TEXT_BYTES;
    case ',':
        return ITEM_BYTES;
    default:
        return 0;
    }
}

static void take_value(struct scanner *scanner, const char *open, const char *close,
                       api_bulk_value *value)
{
    value->from = (size_t)(open + 1 - scanner->start);
    value->to = (size_t)(close - scanner->start);
    scanner->bulk_bytes += value->to - value->from;
    api_write(&scanner->values, value, sizeof *value);
}

/* Gives the closing bracket if it takes the list that opens at `at`, and else `at`. */
static const char *scan_list(struct scanner *scanner, const char *at, size_t levels)
{
    api_bulk_value value = {.ordinal = scanner->ordinal++};
    const char *close = try_number_list(scanner, at, levels, &value);
    if (!close)
        return at;
    take_value(scanner, at, close, &value);
    return close;
}

/* Gives the closing quote of the name or the text that opens at `at`. */
static const char *scan_quoted(struct scanner *scanner, const char *at)
{
    bool is_plain;
    const char *close = skip_text(at, scanner->end, &is_plain);
    const char *next = api_skip_space(close + 1, scanner->end);
    bool is_name = next < scanner->end && *next == ':';
    if (is_name)
        return close;
    api_bulk_value value = {.ordinal = scanner->ordinal++};
    if (is_plain && close - at > SHORTEST_BULK_TEXT)
        take_value(scanner, at, close, &value);
    return close;
}

static void scan_all(struct scanner *scanner, api_prescan *prescan)
{
    size_t depth = 0, most = scanner->call->limits.depth;
    for (const char *at = scanner->start; at < scanner->end && api_ok(scanner->call); at++) {
        prescan->tree_bytes += tree_bytes(*at);
        if ((*at == '[' || *at == '{') && ++depth > most) {
            prescan->too_deep = (size_t)(at - scanner->start);
            return;
        }
        if (*at == '[')
            at = scan_list(scanner, at, most - depth);
        if ((*at == ']' || *at == '}') && depth > 0)
            depth--;
        if (*at == '"')
            at = scan_quoted(scanner, at);
    }
    /* A token is held in a buffer that doubles, and then copied. */
    prescan->tree_bytes += 4 * ((size_t)(scanner->end - scanner->start) - scanner->bulk_bytes);
}

bool api_prescan_text(api_call *call, const char *text, size_t size, api_prescan *prescan)
{
    /* In JSON a comma stands between any two numbers. */
    size_t most = count_commas(text, size) + 1;
    struct scanner scanner = {.call = call,
                              .start = text,
                              .end = text + size,
                              .numbers = api_doubles(call, most),
                              .capacity = most,
                              .values.call = call};
    if (!scanner.numbers || !api_charge(call, size))
        return false;
    *prescan = (api_prescan){.numbers = scanner.numbers, .too_deep = SPL_NONE};
    scan_all(&scanner, prescan);
    api_bulk_value *own = api_allocate(call, scanner.values.size, 1);
    if (own && scanner.values.size)
        memcpy(own, scanner.values.bytes, scanner.values.size);
    prescan->values = own;
    prescan->value_count = scanner.values.size / sizeof *own;
    api_free_buffer(&scanner.values);
    return api_ok(call);
}
