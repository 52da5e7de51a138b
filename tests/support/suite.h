/* What a test file gives to the shared main() in main.c. Each test program is one Check
 * test case. */
#ifndef MBSP_TESTS_SUPPORT_SUITE_H
#define MBSP_TESTS_SUPPORT_SUITE_H

#include <check.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* The index of a loop test runs over an array of cases. */
#define add_table_test(tests, test, cases) tcase_add_loop_test(tests, test, 0, COUNT(cases))

/* Fails the test unless `part` occurs in `text`. */
#define assert_contains(text, part) \
    ck_assert_msg(strstr(text, part), "\"%s\" is not in: %.1500s", part, text)

/* Defined by the test file: adds its tests and fixtures. */
void add_tests(TCase *tests);

#endif
