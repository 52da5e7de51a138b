/* Assertions on calls that return success and fill `error`, which must be a local variable. */
#ifndef MBSP_TESTS_SERVER_STORE_ASSERTIONS_H
#define MBSP_TESTS_SERVER_STORE_ASSERTIONS_H

#include "core/error.h"
#include "support/suite.h"

/* The call must succeed. If it does not, the test fails with the error's text. */
#define assert_done(call) ck_assert_msg(call, "%s", error.text)

/* The call must fail with the error code `expected`. */
#define assert_refused(call, expected)                                          \
    do {                                                                        \
        ck_assert(!(call));                                                     \
        ck_assert_str_eq(mbsp_code_name(error.code), mbsp_code_name(expected)); \
    } while (0)

#endif
