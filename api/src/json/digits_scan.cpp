/*
 * Text to numbers. fast_float reads any number, and is C++. It branches on the sign, on each of the
 * last digits and on the size, which in measured data are as good as random. So an ordinary
 * number is read here, a word of digits at a time, and the rest are left to it.
 */
#include "json/digits.h"

#include <cmath>
#include <cstdint>
#include <cstring>

#include <fast_float/fast_float.h>

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "Digits are loaded a word at a time");

namespace
{

constexpr ptrdiff_t MOST_DIGITS = 19; /* That 64 bits always hold. */

/* scan_ordinary may look at a sign, a point, that many digits on each side, and one more byte. */
constexpr ptrdiff_t LOOKAHEAD = 2 * MOST_DIGITS + 3;

bool is_digit(const char *text, const char *end)
{
    return text < end && *text >= '0' && *text <= '9';
}

__attribute__((noinline)) const char *scan_any(const char *text, const char *end, double *value)
{
    /* fast_float would also take 01, .5, 5. and inf. */
    const char *start = text + (text < end && *text == '-'), *point = start;
    while (is_digit(point, end))
        point++;
    if (point == start || (*start == '0' && point > start + 1) ||
        (point < end && *point == '.' && !is_digit(point + 1, end)))
        return nullptr;
    auto read = fast_float::from_chars(text, end, *value);
    return read.ec == std::errc() && std::isfinite(*value) ? read.ptr : nullptr;
}

/* Appends the digits from `at` to those of `number`, and gives their end. */
const char *take_digits(const char *at, const char *end, uint64_t *number)
{
    for (; is_digit(at, end); at++)
        *number = 10 * *number + static_cast<uint64_t>(*at - '0');
    return at;
}

/* Eight bytes, the first lowest, in which each digit has become its value. */
uint64_t load_word(const char *at)
{
    uint64_t word;
    std::memcpy(&word, at, sizeof word);
    return word ^ 0x3030303030303030;
}

/* A word in which the lowest bit that is set is the top bit of the first byte that is no digit. */
uint64_t mark_others(uint64_t word)
{
    return (word | (word + 0x7676767676767676)) & 0x8080808080808080;
}

/* The value of eight digits. Neighbours merge into pairs, then into fours, and then into one. */
uint64_t merge_digits(uint64_t word)
{
    word = (word * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
    word = (word * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
    return word * (uint64_t{10000} << 32 | 1) >> 32;
}

/* As take_digits for at most eight, with no branch. */
const char *take_word(const char *at, uint64_t *number)
{
    static constexpr uint32_t TENS[] = {1,      10,      100,      1000,     10000,
                                        100000, 1000000, 10000000, 100000000};
    uint64_t word = load_word(at);
    constexpr uint64_t NINTH_BYTE = uint64_t{1} << 63; /* The stop if all eight are digits. */
    uint64_t stops = mark_others(word) >> 7 | NINTH_BYTE;
    unsigned count = static_cast<unsigned>(__builtin_ctzll(stops) + 1) / 8;
    unsigned half_shift = 4 * (8 - count); /* One shift could not reach 64. */
    *number = *number * TENS[count] + merge_digits(word << half_shift << half_shift);
    return at + count;
}

/* As take_digits for at most MOST_DIGITS. */
const char *take_fraction(const char *at, uint64_t *number)
{
    uint64_t word = load_word(at);
    if (mark_others(word))
        return take_word(at, number);
    *number = *number * 100000000 + merge_digits(word);
    return take_digits(take_word(at + 8, number), at + MOST_DIGITS, number);
}

/* 10⁻ⁿ is from `significand` to `significand` + 1, times 2^exponent. */
struct reciprocal_table {
    uint64_t significands[MOST_DIGITS + 1] = {};
    int exponents[MOST_DIGITS + 1] = {};

    constexpr reciprocal_table()
    {
        uint64_t divisor = 1;
        for (int n = 0; n <= MOST_DIGITS; n++, divisor *= 5) {
            /* Long division of 1 by 5ⁿ, until 64 bits are full. */
            exponents[n] = 1 - n;
            for (uint64_t rest = 1; significands[n] >> 63 == 0; rest = rest % divisor * 2) {
                significands[n] = 2 * significands[n] + rest / divisor;
                exponents[n]--;
            }
        }
    }
};

constexpr reciprocal_table RECIPROCALS;

/*
 * The bits of the double nearest to digits / 10^places. As in Eisel and Lemire's method, one
 * product gives two close bounds. Fails if those round differently, as they do for one number in
 * some 400.
 */
bool round_quotient(uint64_t digits, ptrdiff_t places, uint64_t *bits)
{
    *bits = 0;
    if (digits == 0)
        return true;
    int shift = __builtin_clzll(digits);
    auto product =
        fast_float::full_multiplication(digits << shift, RECIPROCALS.significands[places]);
    auto least = static_cast<int64_t>(product.high / 2); /* Signed, it converts in one step. */
    auto rounded = static_cast<double>(least);
    std::memcpy(bits, &rounded, sizeof rounded);
    *bits += static_cast<uint64_t>(65 - shift + RECIPROCALS.exponents[places]) << 52;
    return rounded == static_cast<double>(least + 2);
}

/* Reads a number that has no exponent and at most MOST_DIGITS. It may give NULL for any text. */
const char *scan_ordinary(const char *text, double *value)
{
    bool negative = *text == '-';
    const char *start = text + negative, *at = start + 1;
    if (!is_digit(start, at))
        return nullptr;
    auto digits = static_cast<uint64_t>(*start - '0');
    if (*at != '.' && digits != 0)
        at = take_digits(at, start + MOST_DIGITS, &digits);
    ptrdiff_t whole_count = at - start - (digits == 0), places = 0;
    if (*at == '.') {
        const char *fraction = at + 1;
        at = take_fraction(fraction, &digits);
        places = at - fraction;
        if (places == 0)
            return nullptr;
    }
    bool goes_on = is_digit(at, at + 1) || *at == 'e' || *at == 'E';
    uint64_t bits;
    if (goes_on || whole_count + places > MOST_DIGITS || !round_quotient(digits, places, &bits))
        return nullptr;
    bits |= uint64_t{negative} << 63;
    std::memcpy(value, &bits, sizeof bits);
    return at;
}

} // namespace

const char *api_scan_number(const char *text, const char *end, double *value)
{
    const char *after = end - text >= LOOKAHEAD ? scan_ordinary(text, value) : nullptr;
    return after ? after : scan_any(text, end, value);
}
