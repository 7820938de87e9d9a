/* Doubles as decimal text, whatever the locale. */
#ifndef SPL_BASE_NUMBER_H
#define SPL_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

/* A decimal as it stands in a text: ±whole.fraction·10^exponent. */
typedef struct spl_decimal {
    bool negative;
    const char *whole, *fraction;
    size_t whole_size, fraction_size;
    long exponent; /* Cut to ±100,000,000. */
} spl_decimal;

/* Scans the decimal, such as -1, +.5 or 2.E-3, that starts the text. Gives its size, or 0. */
size_t spl_scan_decimal(const char *text, size_t size, spl_decimal *decimal);

/* The nearest double, which is infinite if the decimal is too large. */
double spl_decimal_value(const spl_decimal *decimal);

typedef struct spl_number_text {
    char text[32];
} spl_number_text;

/* The shortest digits that read back as `value`. Use the text within the same expression. */
spl_number_text spl_format_number(double value);

typedef struct spl_point_text {
    char text[3 * sizeof(spl_number_text) + sizeof "(, , )"];
} spl_point_text;

/* The same for a point in 2-D or 3-D, as "(x, y)" or "(x, y, z)". */
spl_point_text spl_format_point(const double *point, size_t dimension);

/*
 * The round decimal that is within `noise` of a computed value, if there is one, and else the
 * value. A decimal is round if it is a multiple of a power of ten that is at least 1000 times the
 * noise.
 */
double spl_shorten_number(double value, double noise);

#endif
