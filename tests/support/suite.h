/* What a test file gives to the shared main() in main.c. Each test program is one Check
 * test case. */
#ifndef MBSP_TESTS_SUPPORT_SUITE_H
#define MBSP_TESTS_SUPPORT_SUITE_H

#include <check.h>

/* Defined by the test file: adds its tests and fixtures. */
void add_tests(TCase *tests);

#endif
