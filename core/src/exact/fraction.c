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

/*
 * Runs one operation. GMP allocates outside the context, so when a result grows, as much is taken
 * from the scratch stack and left unused. The caller's allocator can then count it and refuse it.
 */
static void operate(spl_context *context, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr),
                    mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    enum { STEP = 8 }; /* Growth is counted each time that it reaches a multiple of these limbs. */
    size_t size = limbs(a) + limbs(b);
    size_t before = limbs(result);
    if (!spl_exact_ok(context) || !spl_charge(context, 100 + size * (40 + size / 4)))
        return;
    operation(result, a, b);
    size_t after = limbs(result);
    if (after > STEP && after / STEP > before / STEP)
        spl_scratch(context, spl_max(after - before, STEP), sizeof(mp_limb_t));
    check_bits(context, (double)(after * GMP_NUMB_BITS));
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

static void copy(mpq_ptr result, mpq_srcptr a, mpq_srcptr unused)
{
    (void)unused;
    mpq_set(result, a);
}

void spl_exact_copy(spl_context *context, mpq_ptr result, mpq_srcptr a)
{
    operate(context, copy, result, a, a);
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
    mpz_ptr numerator = mpq_numref(result), denominator = mpq_denref(result);
    mpz_set_str(numerator, digits, 10);
    mpz_ui_pow_ui(denominator, 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(numerator, numerator, denominator);
        mpz_set_ui(denominator, 1);
    }
    if (decimal->negative)
        mpz_neg(numerator, numerator);
    mpq_canonicalize(result);
    return true;
}

static size_t skip_spaces(const char *text, size_t at, size_t size)
{
    while (at < size && text[at] == ' ')
        at++;
    return at;
}

/* Scans a decimal, or two with a slash between them. Gives their number, or fails and gives 0. */
static size_t scan_fraction(spl_context *context, const char *text, size_t size,
                            spl_decimal parts[2])
{
    size_t at = 0;
    for (size_t i = 0; i < 2; i++) {
        at = skip_spaces(text, at, size);
        size_t length = spl_scan_decimal(text + at, size - at, &parts[i]);
        if (length == 0)
            break;
        at = skip_spaces(text, at + length, size);
        if (at == size)
            return i + 1;
        if (text[at] != '/')
            break;
        at++;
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
    mpq_ptr divisor = spl_make_fractions(context, 1);
    if (!divisor || !read_decimal(context, &parts[1], divisor))
        return false;
    if (mpq_sgn(divisor) == 0)
        return spl_invalid(context, "not-a-number", NULL, SPL_NONE,
                           "This fraction divides by zero. Every number must be finite.");
    spl_exact_divide(context, result, result, divisor);
    return spl_exact_ok(context);
}

/*
 * mpq_get_d rounds toward zero, to `inner`. The other candidate, `outer`, is the next double away
 * from zero. The value is compared exactly with the midpoint of the two.
 */
double spl_round_fraction(mpq_srcptr value)
{
    int sign = mpq_sgn(value);
    double inner = mpq_get_d(value) + 0; /* mini-gmp underflows to −0, and GMP to 0. */
    if (sign == 0 || !isfinite(inner))
        return inner;
    double outer = nextafter(inner, sign * (double)INFINITY);
    double gap = isfinite(outer) ? outer - inner : inner - nextafter(inner, 0);
    mpq_t middle, half;
    mpq_init(middle);
    mpq_init(half);
    mpq_set_d(middle, inner);
    mpq_set_d(half, gap);
    mpq_div_2exp(half, half, 1);
    mpq_add(middle, middle, half);
    int comparison = mpq_cmp(value, middle);
    mpq_clear(middle);
    mpq_clear(half);
    if (comparison == 0) {
        bool inner_is_even = fmod(inner / gap, 2) == 0;
        return inner_is_even ? inner : outer;
    }
    bool is_past_middle = sign > 0 ? comparison > 0 : comparison < 0;
    return is_past_middle ? outer : inner;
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
