/* Error messages that are too long for their buffer. */
#include "core/error.h"
#include "support/suite.h"

#include <string.h>

START_TEST(a_long_message_is_not_cut_inside_a_character)
{
    char euros[601] = "";
    for (size_t i = 0; i < 600; i++)
        euros[i] = "\xE2\x82\xAC"[i % 3];
    struct mbsp_error error;
    mbsp_error_set(&error, MBSP_EINVALID, "%.*s%s", _i, "ab", euros);
    ck_assert_uint_eq(strlen(error.text), _i + (sizeof error.text - 1 - _i) / 3 * 3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_long_message_is_not_cut_inside_a_character, 0, 3);
}
