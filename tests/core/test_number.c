/* Reading and writing numbers as text. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "support/random.h"

static double parsed(const char *text)
{
    double value;
    assert_ok(spl_number_parse(context, text, strlen(text), &value));
    return value;
}

static void text_is_rounded_once_to_nearest(void **state)
{
    (void)state;
    char text[64];
    for (int round = 0; round < 5000; round++) {
        long above = (long)random_whole(0, 2000000) - 1000000,
             below = (long)random_whole(1, 1000000);
        snprintf(text, sizeof text, "%ld/%ld", above, below);
        assert_near(parsed(text), (double)above / (double)below, 0);
        snprintf(text, sizeof text, "%.*e", round % 25,
                 random_between(-1, 1) * pow(10, round % 600 - 300));
        assert_near(parsed(text), strtod(text, NULL), 0);
    }
    assert_near(parsed("9007199254740993/1"), 9007199254740992.0, 0);
    assert_near(parsed("-9007199254740995/1"), -9007199254740996.0, 0);
    assert_near(parsed(" +.5 / 2. "), 0.25, 0);
    static const char *const bad[] = {"",      "1/0",  "NaN", "1,5", "1 2/3",
                                      "1/2/3", "0x10", "1e",  "/2"};
    double value;
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_fails(spl_number_parse(context, bad[i], strlen(bad[i]), &value), SPL_INVALID,
                     "not-a-number", NULL);
}

/* 2⁵³ + 1 lies half way between two doubles, so any later digit decides which is nearer. */
static void the_last_of_many_digits_breaks_a_tie(void **state)
{
    (void)state;
    char text[1100];
    for (int last = 0; last <= 1; last++) {
        snprintf(text, sizeof text, "9007199254740993.%01000d", last);
        assert_near(parsed(text), 0x1p53 + 2 * last, 0);
        snprintf(text, sizeof text, "9007199254740993%01000de-1000", last);
        assert_near(parsed(text), 0x1p53 + 2 * last, 0);
    }
}

static void a_vast_exponent_does_not_wrap_around(void **state)
{
    (void)state;
    assert_near(parsed("0e18446744073709551617"), 0, 0);
    assert_near(parsed("1e-18446744073709551617"), 0, 0);
    const char *vast = "1e18446744073709551617";
    assert_fails(spl_number_parse(context, vast, strlen(vast), &(double){0}), SPL_INVALID,
                 "not-finite", NULL);
}

static void formatted_numbers_are_shortest_and_read_back(void **state)
{
    (void)state;
    assert_string_equal(spl_format_number(0.1).text, "0.1");
    assert_string_equal(spl_format_number(-1500).text, "-1500");
    assert_string_equal(spl_format_number(0.00025).text, "0.00025");
    assert_string_equal(spl_format_number(5e-324).text, "5e-324");
    assert_string_equal(spl_format_number(0x1p-44).text, "5.684341886080802e-14");
    assert_string_equal(spl_format_number(-INFINITY).text, "-inf");
    assert_string_equal(spl_format_point(NUMBERS(1, -0.5, 1e21), 3).text, "(1, -0.5, 1e21)");
    for (int round = 0; round < 5000; round++) {
        double value =
            ldexp(random_between(-1, 1), round % 2 ? round % 2000 - 1000 : round % 90 - 25);
        assert_near(strtod(spl_format_number(value).text, NULL), value, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(text_is_rounded_once_to_nearest),
        TEST(the_last_of_many_digits_breaks_a_tie),
        TEST(a_vast_exponent_does_not_wrap_around),
        TEST(formatted_numbers_are_shortest_and_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
