/* The lines of the server's log: both formats, escaping, and the limits on their length. */
#include "server/support/log.h"
#include "support/suite.h"

#include <fnmatch.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Patterns for fnmatch: two digits, and a time such as 2025-01-31T12:00:00.000Z. */
#define DD "[0-9][0-9]"
#define TIME DD DD "-" DD "-" DD "T" DD ":" DD ":" DD ".[0-9]" DD "Z"

/* Each test logs into `output`, through `memory_log`. */
static struct mbsp_log memory_log;
static char *output;
static size_t output_length;

static void open_log(void)
{
    memory_log = (struct mbsp_log){.stream = open_memstream(&output, &output_length)};
    ck_assert_ptr_nonnull(memory_log.stream);
}

static void close_log(void)
{
    fclose(memory_log.stream);
    free(output);
}

static void assert_output(const char *pattern)
{
    ck_assert_msg(fnmatch(pattern, output, 0) == 0, "the log holds: %s", output);
}

START_TEST(both_formats_have_the_same_fields_and_leave_out_unknown_values)
{
    const char *const expected[] = {
        [MBSP_LOG_FORMAT_TEXT] = TIME " warning job id=3f2a cost=2.5\n",
        [MBSP_LOG_FORMAT_JSON] = "{\"time\":\"" TIME "\",\"level\":\"warning\",\"event\":\"job\","
                                 "\"id\":\"3f2a\",\"cost\":2.5}\n",
    };
    memory_log.format = _i;
    mbsp_log(&memory_log, MBSP_LOG_WARNING, "job", mbsp_log_text("id", "3f2a"),
             mbsp_log_text("name", NULL), mbsp_log_number("bound", NAN),
             mbsp_log_number("memory", INFINITY), mbsp_log_number("cost", 2.5));
    assert_output(expected[_i]);
}
END_TEST

START_TEST(lesser_events_and_missing_logs_write_nothing)
{
    memory_log.least_level = MBSP_LOG_ERROR;
    mbsp_log(NULL, MBSP_LOG_ERROR, "first", mbsp_log_number("n", 1));
    mbsp_log(&(struct mbsp_log){0}, MBSP_LOG_ERROR, "second", mbsp_log_number("n", 2));
    mbsp_log(&memory_log, MBSP_LOG_WARNING, "third", mbsp_log_number("n", 3));
    mbsp_log(&memory_log, MBSP_LOG_ERROR, "fourth", mbsp_log_number("n", 4));
    assert_output(TIME " error fourth n=4\n");
}
END_TEST

static const struct {
    const char *value, *logged;
} ESCAPES[] = {
    {"", "\"\""},
    {"two words", "\"two words\""},
    {"a=b", "\"a=b\""},
    {"\"\\", "\"\\\"\\\\\""},
    {"a\nb\x1B", "\"a\\u000ab\\u001b\""},
    {"名前", "\"名前\""},
    {"\xC2\x85\xE2\x80\xA8", "\"\\u0085\\u2028\""}, /* next line, line separator */
    {"\xFF", "\"\\ufffd\""},
    {"\xC0\xAF", "\"\\ufffd\\ufffd\""},            /* an overlong '/' */
    {"\xED\xA0\x80", "\"\\ufffd\\ufffd\\ufffd\""}, /* a surrogate */
    {"\xE5\x90", "\"\\ufffd\\ufffd\""},            /* a character that is cut short */
};

START_TEST(values_are_quoted_and_escaped)
{
    char expected[64];
    snprintf(expected, sizeof expected, " name=%s\n", ESCAPES[_i].logged);
    mbsp_log(&memory_log, MBSP_LOG_INFO, "job", mbsp_log_text("name", ESCAPES[_i].value));
    ck_assert_pstr_eq(strstr(output, " name="), expected);
}
END_TEST

START_TEST(long_values_are_cut_and_the_line_stays_valid_json)
{
    char value[5000] = {0};
    memset(value, '\n', sizeof value - 1);
    struct mbsp_log_field fields[11] = {0};
    for (int i = 0; i < 10; i++)
        fields[i] = mbsp_log_text("name", value);
    memory_log.format = MBSP_LOG_FORMAT_JSON;
    mbsp_log_fields(&memory_log, MBSP_LOG_INFO, "job", fields);

    ck_assert_uint_le(output_length, 4096);
    ck_assert_ptr_eq(strchr(output, '\n'), output + output_length - 1);
    assert_output("*...\"}\n");
    json_t *line = json_loads(output, 0, NULL);
    ck_assert_ptr_nonnull(line);
    json_decref(line);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, open_log, close_log);
    tcase_add_loop_test(tests, both_formats_have_the_same_fields_and_leave_out_unknown_values,
                        MBSP_LOG_FORMAT_TEXT, MBSP_LOG_FORMAT_JSON + 1);
    tcase_add_test(tests, lesser_events_and_missing_logs_write_nothing);
    tcase_add_loop_test(tests, values_are_quoted_and_escaped, 0, sizeof ESCAPES / sizeof *ESCAPES);
    tcase_add_test(tests, long_values_are_cut_and_the_line_stays_valid_json);
}
