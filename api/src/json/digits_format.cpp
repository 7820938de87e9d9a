/*
 * Numbers to text. Dragonbox finds the shortest digits of any double, and is C++. Doubles of
 * ordinary size take a shorter way to the same digits.
 */
#include "json/digits.h"

#include <cmath>
#include <cstdint>
#include <cstring>

#include <dragonbox/dragonbox.h>
#include <fast_float/fast_float.h>

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "Digits are stored a word at a time");

namespace
{

/* Finding the digits */

constexpr uint64_t TEN_TO_15 = 1000000000000000;

/* A number as (10·head + last)·10^exponent, whose head has 15 or 16 digits. */
struct shortest {
    uint64_t head, last;
    int exponent;
};

/*
 * A double is a significand of 53 bits over 2ⁿ. Its neighbours are 2⁻ⁿ away, and one power of ten
 * scales that gap to between 0.1 and 1. Up to this n, 64 bits hold half the scaled gap exactly.
 */
constexpr unsigned MOST_HALVINGS = 89;

struct gap_table {
    uint64_t gaps[MOST_HALVINGS] = {}; /* At n − 1: 10^power / 2ⁿ, in units of 2⁻⁶⁴. */
    uint8_t powers[MOST_HALVINGS] = {};

    constexpr gap_table()
    {
        uint64_t gap = uint64_t{1} << 63;
        uint8_t power = 0;
        for (unsigned i = 0; i < MOST_HALVINGS; i++) {
            gaps[i] = gap;
            powers[i] = power;
            bool falls_short = gap / 2 <= UINT64_MAX / 10;
            gap = falls_short ? gap * 5 : gap / 2;
            power = static_cast<uint8_t>(power + falls_short);
        }
    }
};

constexpr gap_table SCALED;

/*
 * For sizes from about 1e-11 to 4e15, with no branch that the digits decide. The scaled value is
 * exact, and all within half a gap of it reads back to it. That interval holds at most one whole
 * number, which is then the shortest. Otherwise it holds the nearest tenth. This is the reasoning
 * of Giulietti's Schubfach, which needs no bounds on errors in this range.
 */
bool shorten_ordinary(double value, shortest *result)
{
    constexpr uint64_t LEADING_BIT = uint64_t{1} << 52, HALF = uint64_t{1} << 63;
    uint64_t bits;
    std::memcpy(&bits, &value, sizeof bits);
    uint64_t halvings = 1075 - (bits >> 52 & 0x7ff), fraction = bits % LEADING_BIT;
    bool has_uneven_gaps = fraction == 0; /* It is a power of two. */
    if (halvings - 1 >= MOST_HALVINGS || has_uneven_gaps)
        return false;
    uint64_t gap = SCALED.gaps[halvings - 1];
    auto scaled = fast_float::full_multiplication(LEADING_BIT + fraction, gap);
    auto tenths = fast_float::full_multiplication(scaled.low, 10);
    uint64_t nearest = tenths.high + (tenths.low > HALF - tenths.high % 2); /* Ties go to even. */
    uint64_t upper_end = scaled.low + gap / 2; /* It wraps if it passes a whole number. */
    bool holds_whole = upper_end < gap;
    *result = {scaled.high + (upper_end < scaled.low), nearest * !holds_whole,
               -1 - SCALED.powers[halvings - 1]};
    return true;
}

/* For any finite value but zero. */
__attribute__((noinline)) shortest shorten_any(double value)
{
    namespace policy = jkj::dragonbox::policy;
    /* Few numbers come this way, so the compact table serves, and saves 9 kB in WebAssembly. */
    auto found = jkj::dragonbox::to_decimal(value, policy::sign::ignore,
                                            policy::trailing_zero::ignore, policy::cache::compact);
    for (; found.significand < TEN_TO_15; found.significand *= 10)
        found.exponent--;
    return {found.significand / 10, found.significand % 10, found.exponent};
}

/* Writing them */

constexpr uint64_t ZEROS = 0x3030303030303030;

/* The four digits of each number below 10,000, one a byte with the first lowest. */
struct digit_table {
    uint32_t of[10000] = {};

    constexpr digit_table()
    {
        for (uint32_t n = 0; n < 10000; n++)
            of[n] = n / 1000 | n / 100 % 10 << 8 | n / 10 % 10 << 16 | n % 10 << 24;
    }
};

constexpr digit_table FOUR_DIGITS;

uint64_t eight_digits(uint64_t n)
{
    uint64_t high = n * 109951163 >> 40; /* n / 10000 */
    return FOUR_DIGITS.of[high] | uint64_t{FOUR_DIGITS.of[n - 10000 * high]} << 32;
}

/* How many of a word's eight digits come before its trailing zeros. They are not all zeros. */
int significant_count(uint64_t digits)
{
    return ((63 ^ __builtin_clzll(digits)) >> 3) + 1;
}

void store(char *text, uint64_t word)
{
    std::memcpy(text, &word, sizeof word);
}

/* A positive number as 0.d₁d₂…d₁₇·10^point, with `count` digits before the trailing zeros. */
struct decimal {
    uint64_t first, second, last; /* Eight digits, eight more, and one. */
    int count, point;

    explicit decimal(shortest number)
    {
        if (number.head < TEN_TO_15)
            number = {10 * number.head + number.last, 0, number.exponent - 1};
        point = number.exponent + 17;
        first = eight_digits(number.head / 100000000);
        second = eight_digits(number.head % 100000000);
        last = number.last;
        uint64_t tail = second >> 8 | last << 56;
        count = tail ? 9 + significant_count(tail) : second ? 9 : significant_count(first);
    }

    void write(char *text) const
    {
        store(text, first | ZEROS);
        store(text + 8, second | ZEROS);
        text[16] = static_cast<char>('0' + last);
    }

    /* With a decimal point after `before` digits, from 1 to 16, unless none follow. */
    char *write_pointed(char *text, int before) const
    {
        write(text + 1);
        if (before <= 8) {
            uint64_t unmoved = UINT64_MAX >> (64 - 8 * before);
            store(text, (first & unmoved) | (first << 8 & ~unmoved) | ZEROS);
        } else {
            std::memmove(text, text + 1, static_cast<size_t>(before));
        }
        text[before] = '.';
        return text + (count > before ? count + 1 : before);
    }
};

char *format_exponent(int exponent, char *text)
{
    *text++ = 'e';
    *text = '-';
    text += exponent < 0;
    exponent = std::abs(exponent);
    for (int place = exponent >= 100 ? 100 : exponent >= 10 ? 10 : 1; place > 0; place /= 10)
        *text++ = static_cast<char>('0' + exponent / place % 10);
    return text;
}

/* Whole numbers past 2⁵³ take an exponent, so that no reader takes them for integers. */
char *format_decimal(const decimal &number, char *text)
{
    if (number.point > 16 || number.point < -5)
        return format_exponent(number.point - 1, number.write_pointed(text, 1));
    if (number.point > 0)
        return number.write_pointed(text, number.point);
    store(text, ZEROS);
    text[1] = '.';
    text += 2 - number.point;
    number.write(text);
    return text + number.count;
}

} // namespace

char *api_format_numbers(const double *values, size_t count, char *text)
{
    for (size_t i = 0; i < count; i++) {
        double value = values[i];
        *text = '-';
        text += std::signbit(value);
        shortest digits;
        bool is_ordinary = shorten_ordinary(value, &digits);
        if (!is_ordinary && !std::isfinite(value))
            return nullptr;
        if (!is_ordinary && value == 0)
            *text++ = '0';
        else
            text = format_decimal(decimal(is_ordinary ? digits : shorten_any(value)), text);
        *text++ = ',';
    }
    return text;
}
