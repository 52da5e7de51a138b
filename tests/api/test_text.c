/* Appending numbers and JSON strings to a text. */
#include "api/reading.h"
#include "core/random.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

START_TEST(numbers_are_short_and_exact)
{
    static const double numbers[] = {0.1, -0.0, -12, 0x1p53, 1e100, 1e-8, 0.1 + 0.2, INFINITY, NAN};
    struct mbsp_text text = {0};
    for (int i = 0; i < COUNT(numbers); i++)
        mbsp_text_put_number(&text, " ", numbers[i]);
    check_text(&text, " 0.1 0 -12 9007199254740992 1e+100 1e-08 0.30000000000000004 null null");

    struct mbsp_random random = {1};
    for (int i = 0; i < 2000; i++) {
        double number = ldexp(mbsp_random_unit(&random), mbsp_random_below(&random, 200) - 100);
        mbsp_text_clear(&text);
        mbsp_text_number(&text, number);
        ck_assert(strtod(text.data, NULL) == number);
    }
    mbsp_text_release(&text);
}
END_TEST

START_TEST(strings_are_json_whatever_their_bytes)
{
    struct mbsp_text text = {0};
    mbsp_text_json_string(&text, "é\"\\\n\xC3(\xED\xA0");
    check_text(&text, "'é\\'\\\\\\u000a\uFFFD(\uFFFD\uFFFD'");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, numbers_are_short_and_exact);
    tcase_add_test(tests, strings_are_json_whatever_their_bytes);
}
