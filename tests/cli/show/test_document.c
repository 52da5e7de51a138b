/* Reading a server's JSON, whatever it holds. */
#include "cli/show/document.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

static json_t *parse(const char *string)
{
    return mbsp_parse_document(
        &(struct mbsp_text){.data = (char *)string, .length = strlen(string)});
}

START_TEST(only_an_object_is_a_document)
{
    ck_assert_ptr_null(parse(""));
    ck_assert_ptr_null(parse("[1]"));
    ck_assert_ptr_null(parse("<html>"));
}
END_TEST

START_TEST(a_cost_beyond_64_bits_is_read)
{
    json_t *document = parse("{\"cost\": 100000000000000000000}");
    ck_assert_double_eq(mbsp_member_number(document, "cost"), 1e20);
    json_decref(document);
}
END_TEST

START_TEST(a_member_that_is_missing_or_of_another_type_is_nan_or_empty)
{
    json_t *document = parse("{\"id\": \"7\", \"cost\": 7}");
    ck_assert_str_eq(mbsp_member_text(document, "id"), "7");
    ck_assert_str_eq(mbsp_member_text(document, "cost"), "");
    ck_assert_str_eq(mbsp_member_text(NULL, "id"), "");
    ck_assert_double_nan(mbsp_member_number(document, "id"));
    ck_assert_double_nan(mbsp_member_number(document, "gap"));
    json_decref(document);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_an_object_is_a_document);
    tcase_add_test(tests, a_cost_beyond_64_bits_is_read);
    tcase_add_test(tests, a_member_that_is_missing_or_of_another_type_is_nan_or_empty);
}
