/* Exact arithmetic, and the ways into and out of it. */
#include "exact/fraction.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <splined/exact.h>

#include "base/check.h"
#include "base/number.h"

typedef struct pool {
    size_t count;
    mpq_t items[];
} pool;

static void clear_pool(void *data)
{
    pool *fractions = data;
    for (size_t i = 0; i < fractions->count; i++)
        mpq_clear(fractions->items[i]);
}

mpq_ptr spl_make_fractions(spl_context *context, size_t count)
{
    /* Twice the room, to stand for the smallest limbs that GMP will allocate. */
    pool *fractions = spl_scratch(context, 2 * count + 1, sizeof(mpq_t));
    if (!fractions || !spl_charge(context, 40 * count))
        return NULL;
    fractions->count = count;
    for (size_t i = 0; i < count; i++)
        mpq_init(fractions->items[i]);
    return spl_defer(context, clear_pool, fractions) ? fractions->items[0] : NULL;
}

static size_t limbs(mpq_srcptr value)
{
    return mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value));
}

static bool check_bits(spl_context *context, double bits)
{
    return spl_check_limit(context, bits, "The number of bits in an exact fraction", "exact_bits",
                           context->limits.exact_bits, NULL);
}

/* Runs one operation. Its result's growth is taken from the scratch too, so that it is counted. */
static void operate(spl_context *context, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr),
                    mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    size_t size = limbs(a) + limbs(b), before = limbs(result);
    if (!spl_exact_ok(context) || !spl_charge(context, 100 + size * (40 + size / 4)))
        return;
    operation(result, a, b);
    size = limbs(result);
    if (size > 8 && size / 8 > before / 8 && size > before)
        spl_scratch(context, spl_max(size - before, 8), sizeof(mp_limb_t));
    check_bits(context, (double)(size * GMP_NUMB_BITS));
}

void spl_exact_add(spl_context *context, mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    operate(context, mpq_add, result, a, b);
}

void spl_exact_subtract(spl_context *context, mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    operate(context, mpq_sub, result, a, b);
}

void spl_exact_multiply(spl_context *context, mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    operate(context, mpq_mul, result, a, b);
}

void spl_exact_divide(spl_context *context, mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    operate(context, mpq_div, result, a, b);
}

void spl_exact_scale(spl_context *context, mpq_ptr result, mpq_srcptr a, size_t above, size_t below)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(factor, above, below);
    mpq_canonicalize(factor);
    operate(context, mpq_mul, result, a, factor);
    mpq_clear(factor);
}

static void add_product(mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    mpq_t product;
    mpq_init(product);
    mpq_mul(product, a, b);
    mpq_add(result, result, product);
    mpq_clear(product);
}

void spl_exact_add_product(spl_context *context, mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    if (mpq_sgn(a) != 0 && mpq_sgn(b) != 0 && spl_charge(context, 100 + 100 * limbs(result)))
        operate(context, add_product, result, a, b);
}

static bool read_decimal(spl_context *context, const spl_decimal *decimal, mpq_ptr result)
{
    size_t count = decimal->whole_size + decimal->fraction_size;
    long exponent = decimal->exponent - (long)decimal->fraction_size;
    double bits = ((double)count + fabs((double)exponent)) * log2(10);
    if (!check_bits(context, bits) || !spl_charge(context, 200 + (size_t)(bits * sqrt(bits))))
        return false;
    char *digits = spl_scratch(context, count + 1, 1);
    if (!digits)
        return false;
    memcpy(digits, decimal->whole, decimal->whole_size);
    memcpy(digits + decimal->whole_size, decimal->fraction, decimal->fraction_size);
    digits[count] = '\0';
    mpz_ptr above = mpq_numref(result), below = mpq_denref(result);
    mpz_set_str(above, digits, 10);
    mpz_ui_pow_ui(below, 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(above, above, below);
        mpz_set_ui(below, 1);
    }
    if (decimal->negative)
        mpz_neg(above, above);
    mpq_canonicalize(result);
    return true;
}

static size_t skip_spaces(const char *text, size_t at, size_t size)
{
    while (at < size && text[at] == ' ')
        at++;
    return at;
}

/* Gives the number of decimals in a well-formed text, 1 or 2; else 0. */
static size_t scan_fraction(spl_context *context, const char *text, size_t size,
                            spl_decimal parts[2])
{
    for (size_t count = 0, at = 0; count < 2; at++) {
        at = skip_spaces(text, at, size);
        size_t length = spl_scan_decimal(text + at, size - at, &parts[count++]);
        at = skip_spaces(text, at + length, size);
        if (length > 0 && at == size)
            return count;
        if (length == 0 || text[at] != '/')
            break;
    }
    spl_invalid(context, "not-a-number", NULL, SPL_NONE,
                "This text is not a number. Write a decimal such as \"-1.5e3\", with a point and "
                "no separators, or a fraction such as \"1/3\".");
    return 0;
}

bool spl_read_fraction(spl_context *context, const char *text, size_t size, mpq_ptr result)
{
    spl_decimal parts[2];
    size_t count = scan_fraction(context, text, size, parts);
    if (count == 0 || !read_decimal(context, &parts[0], result))
        return false;
    if (count == 1)
        return true;
    mpq_ptr below = spl_make_fractions(context, 1);
    if (!below || !read_decimal(context, &parts[1], below))
        return false;
    if (mpq_sgn(below) == 0)
        return spl_invalid(context, "not-a-number", NULL, SPL_NONE,
                           "This fraction divides by zero. Every number must be finite.");
    spl_exact_divide(context, result, result, below);
    return spl_exact_ok(context);
}

/* mpq_get_d truncates, so the value is held against the midpoint to the next double out. */
double spl_round_fraction(mpq_srcptr value)
{
    double inner = mpq_get_d(value), outer = nextafter(inner, mpq_sgn(value) * (double)INFINITY);
    if (mpq_sgn(value) == 0 || !isfinite(inner))
        return inner;
    double gap = isfinite(outer) ? outer - inner : inner - nextafter(inner, 0);
    mpq_t middle, half;
    mpq_inits(middle, half, NULL);
    mpq_set_d(middle, inner);
    mpq_set_d(half, gap);
    mpq_div_2exp(half, half, 1);
    mpq_add(middle, middle, half);
    int beyond = mpq_cmp(value, middle);
    mpq_clears(middle, half, NULL);
    if (beyond == 0)
        return fmod(inner / gap, 2) == 0 ? inner : outer;
    return (beyond > 0) == (mpq_sgn(value) > 0) ? outer : inner;
}

static bool parse_number(spl_context *context, const char *text, size_t size, double *result)
{
    spl_decimal parts[2];
    size_t count = scan_fraction(context, text, size, parts);
    if (count == 0 || !spl_charge(context, 50 + size))
        return false;
    if (count == 1) {
        *result = spl_decimal_value(&parts[0]);
    } else {
        mpq_ptr value = spl_make_fractions(context, 1);
        if (!value || !spl_read_fraction(context, text, size, value))
            return false;
        *result = spl_round_fraction(value);
    }
    return isfinite(*result) ||
           spl_invalid(context, "not-finite", NULL, SPL_NONE,
                       "This number is too large for a double, which ends near 1.8e308.");
}

spl_status spl_number_parse(spl_context *context, const char *text, size_t size, double *result)
{
    spl_mark mark = spl_enter(context);
    return spl_leave(context, mark, parse_number(context, text, size, result));
}
