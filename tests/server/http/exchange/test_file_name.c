/* The file's name in a Content-Disposition header. */
#include "server/http/exchange/file_name.h"
#include "support/suite.h"

static const char *const HEADERS[][2] = {
    {"attachment; filename=a.dot; size=1", "a.dot"},
    {"inline; FileName=\"my; graph.dot\"", "my; graph.dot"},
    {"attachment; filename=\"cafe\"; filename*=utf-8''caf%C3%A9%20a+b", "caf\xc3\xa9 a+b"},
    {"attachment", ""},
    {NULL, ""},
};

START_TEST(the_encoded_name_wins_over_the_plain_one)
{
    char name[MBSP_FILE_NAME_SIZE];
    mbsp_file_name_from_header(HEADERS[_i][0], name);
    ck_assert_str_eq(name, HEADERS[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    add_table_test(tests, the_encoded_name_wins_over_the_plain_one, HEADERS);
}
