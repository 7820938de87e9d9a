/*
 * Writing a double with the fewest digits that read back as the same double.
 *
 * The numbers that round to a double form an interval, which reaches half way to each neighbour.
 * The task is to find the shortest decimal in that interval, and of several the nearest.
 *
 * For a value of ordinary size this is done as in Adams's Ryu, but with exact 128-bit integers in
 * place of its tables. The value and the interval are scaled by a power of ten to 18 digits or
 * more, and last digits are dropped for as long as the interval still holds a whole number. Any
 * other value is printed by the C library with more and more digits, until it reads back.
 */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

/* The number digits·10^exponent. */
struct decimal {
    uint64_t digits;
    int exponent;
};

/* The nearest decimal of `count` digits. The locale's decimal point is passed over. */
static struct decimal round_to_digits(double value, int count)
{
    char text[48];
    snprintf(text, sizeof text, "%.*e", count - 1, value);
    uint64_t digits = 0;
    const char *c = text;
    for (; *c != 'e'; c++)
        if (*c >= '0' && *c <= '9')
            digits = 10 * digits + (uint64_t)(*c - '0');
    return (struct decimal){.digits = digits, .exponent = (int)strtol(c + 1, NULL, 10) - count + 1};
}

static bool reads_back(struct decimal decimal, double value)
{
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(text, NULL) == value;
}

/* The shortest decimal for any positive value, perhaps with zeros at its end. */
static struct decimal shortest_by_trial(double value)
{
    int unused;
    bool is_power_of_two = frexp(value, &unused) == 0.5;
    /* Except for a subnormal value, a shorter answer shows as final zeros in DBL_DIG digits. */
    for (int count = value < DBL_MIN ? 1 : DBL_DIG;; count++) {
        struct decimal decimal = round_to_digits(value, count);
        if (reads_back(decimal, value))
            return decimal;
        /* The interval reaches twice as far above a power of two, so the next decimal may do. */
        decimal.digits++;
        if (is_power_of_two && reads_back(decimal, value))
            return decimal;
    }
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 uint128;

static const double LOG10_OF_2 = 0.30102999566398120;

/* A value times 10^tens, and the whole numbers in its interval on that scale. */
struct scaled {
    int tens;
    uint128 value; /* In fixed point, with `fraction_bits` after the point. */
    int fraction_bits;
    uint64_t low, high; /* The least and the greatest whole number. */
};

static struct scaled scale_to_18_digits(double value)
{
    int twos; /* The value is significand·2^(twos − 53). */
    uint64_t significand = (uint64_t)(frexp(value, &twos) * 0x1p53);
    int tens = 17 - (int)floor((twos - 1) * LOG10_OF_2);

    /* Of 10^tens, the fives are multiplied in, and the twos only move the point. */
    uint64_t fives = 1;
    for (int i = 0; i < tens; i++)
        fives *= 5;
    /* Two more bits make a quarter of the gap between doubles a whole number. */
    int fraction_bits = 53 + 2 - twos - tens;
    uint128 middle = (uint128)(4 * significand) * fives;
    uint128 half_gap = (uint128)2 * fives;
    bool is_power_of_two = significand == UINT64_C(1) << 52;
    uint128 bottom = middle - (is_power_of_two ? half_gap / 2 : half_gap);
    uint128 top = middle + half_gap;
    /* A tie rounds to the even significand, so an odd one's interval lacks its ends. */
    if (significand % 2 == 1) {
        bottom++;
        top--;
    }
    return (struct scaled){.tens = tens,
                           .value = middle,
                           .fraction_bits = fraction_bits,
                           .low = (uint64_t)((bottom - 1) >> fraction_bits) + 1,
                           .high = (uint64_t)(top >> fraction_bits)};
}

/* The whole number nearest to the scaled value over `unit`, with ties to even. */
static uint64_t divide_to_nearest(struct scaled scaled, uint64_t unit)
{
    uint64_t quotient = (uint64_t)(scaled.value >> scaled.fraction_bits) / unit;
    uint128 rest = scaled.value - ((uint128)(quotient * unit) << scaled.fraction_bits);
    uint128 divisor = (uint128)unit << scaled.fraction_bits;
    /* An odd quotient adds 1 to the left side, which decides only a tie. */
    bool rounds_up = 2 * rest + quotient % 2 > divisor;
    return rounds_up ? quotient + 1 : quotient;
}

static struct decimal shortest_by_integers(double value)
{
    struct scaled scaled = scale_to_18_digits(value);
    uint64_t low = scaled.low, high = scaled.high;
    uint64_t unit = 1;
    int exponent = -scaled.tens;
    while ((low + 9) / 10 <= high / 10) {
        low = (low + 9) / 10;
        high /= 10;
        unit *= 10;
        exponent++;
    }
    uint64_t digits = divide_to_nearest(scaled, unit);
    if (digits < low)
        digits = low;
    if (digits > high)
        digits = high;
    return (struct decimal){.digits = digits, .exponent = exponent};
}
#endif

static struct decimal shortest_decimal(double value)
{
#ifdef __SIZEOF_INT128__
    /* In this range the power of five fits in 64 bits, and the scaled value has a fraction. */
    if (value >= 0x1p-32 && value < 0x1p50)
        return shortest_by_integers(value);
#endif
    return shortest_by_trial(value);
}

/*
 * Writes `count` digits with the decimal point after `point` of them, and gives the end of the
 * text. A point that lies outside the digits is reached with zeros.
 */
static char *write_digits(const char *digits, int count, int point, char *text)
{
    int first = point > 0 ? 0 : point - 1;
    for (int i = first; i < count || i < point; i++) {
        if (i == point)
            *text++ = '.';
        *text++ = (char)(i >= 0 && i < count ? digits[i] : '0');
    }
    return text;
}

/* Writes into zeroed text as JavaScript does: with an exponent only below 1e-6 and from 1e21 up. */
static void write_decimal(struct decimal decimal, char *text)
{
    while (decimal.digits % 10 == 0) {
        decimal.digits /= 10;
        decimal.exponent++;
    }
    char room[20];
    char *digits = room + sizeof room;
    for (uint64_t rest = decimal.digits; rest > 0; rest /= 10)
        *--digits = (char)('0' + rest % 10);
    int count = (int)(room + sizeof room - digits);

    int point = count + decimal.exponent;
    bool has_exponent = point <= -6 || point > 21;
    text = write_digits(digits, count, has_exponent ? 1 : point, text);
    /* The remainder changes nothing, but shows the compiler that the exponent fits. */
    if (has_exponent)
        snprintf(text, sizeof "e-999", "e%d", (point - 1) % 1000);
}

spl_number_text spl_format_number(double value)
{
    if (value == 0)
        return (spl_number_text){"0"};
    if (isnan(value))
        return (spl_number_text){"NaN"};
    spl_number_text result = {0};
    char *text = result.text;
    if (value < 0)
        *text++ = '-';
    if (isinf(value))
        memcpy(text, "inf", sizeof "inf");
    else
        write_decimal(shortest_decimal(fabs(value)), text);
    return result;
}

spl_point_text spl_format_point(const double *point, size_t dimension)
{
    spl_point_text result;
    bool has_z = dimension > 2;
    snprintf(result.text, sizeof result.text, "(%s, %s%s%s)", spl_format_number(point[0]).text,
             spl_format_number(point[1]).text, has_z ? ", " : "",
             has_z ? spl_format_number(point[2]).text : "");
    return result;
}

double spl_shorten_number(double value, double noise)
{
    double exponent = ceil(log10(noise)) + 3;
    double power = pow(10, fabs(exponent)); /* A negative power of ten would not be exact. */
    double rounded = exponent < 0 ? round(value * power) / power : round(value / power) * power;
    return fabs(rounded - value) <= noise ? rounded + 0.0 : value;
}
