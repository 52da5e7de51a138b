/* The analysis in words. */
#include "api/reading.h"
#include "cli/show/report.h"
#include "support/capture.h"

#define LONG_NAME "a/very/long/path/to/some/deeply/nested/object/file.o"
#define PROCESSOR "{'idle': 1200, 'peak_memory': 23000000}"
#define SEVEN \
    PROCESSOR "," PROCESSOR "," PROCESSOR "," PROCESSOR "," PROCESSOR "," PROCESSOR "," PROCESSOR
#define LOADED "{'node': 7, 'label': '" LONG_NAME "', 'loads': 1000000, 'volume': 123456}"

/* An analysis with more of everything than the report lists. */
#define ANALYSIS(limit, processors)                                                               \
    "{'limited_by': '" limit                                                                      \
    "', 'cost': 10800, 'work_share': 10000, 'memory': 24000000, 'time_unit':"                     \
    " 'ms', 'size_unit': 'B', 'measured': {'cost': 1}, 'cost_parts': {'transfers': 6000,"         \
    " 'barriers': 5000}, 'critical_path': {'length': 9720, 'times': [20, 4000, 0, 700, 3000, 10," \
    " 1990], 'labels': ['a', 'b\\u001b[2J', 'c', 'd', 'e', 'f', 'g']}, 'bottlenecks': [{'node':"  \
    " 'b', 'saving': 900}, {'node': 5, 'saving': 80}, {'node': 'g', 'saving': 7}, {'node': 'a',"  \
    " 'saving': 1}], 'processors': [" processors "], 'traffic': [" LOADED "," LOADED "," LOADED   \
    "," LOADED "]}"

static const char *report_of(const char *analysis)
{
    struct mbsp_text text = with_double_quotes(analysis);
    struct mbsp_error error;
    capture_begin();
    bool ok = mbsp_print_report(stdout, &text, &error);
    const char *report = capture_end().out;
    mbsp_text_release(&text);
    return ok ? report : NULL;
}

static const struct {
    const char *analysis, *conclusion;
} REPORTS[] = {
    {ANALYSIS("critical_path", SEVEN),
     "Limited by the critical path: it takes 9.72 s of the predicted 10.8 s.\n"
     "More processors would save at most 10.0%."},
    {ANALYSIS("work", SEVEN), "Limited by the work: a processor's share is 10 s of the predicted"},
    {ANALYSIS("transfers", SEVEN "," PROCESSOR),
     "Limited by transfers: they take 6 s of the predicted 10.8 s.\nFast memory is full."},
    {ANALYSIS("barriers", PROCESSOR), "Limited by barriers: they take 5 s of"},
};

START_TEST(the_report_leads_with_the_conclusion_and_fits_on_a_screen)
{
    const char *report = report_of(REPORTS[_i].analysis);
    ck_assert_msg(strstr(report, REPORTS[_i].conclusion) == report, "%s", report);
    assert_contains(report, "The slowest, in order:\n       4 s  b [2J\n    700 ms  d\n"
                            "       3 s  e\n    1.99 s  g\n");
    assert_contains(report, "    900 ms  b\n     80 ms  5\n      7 ms  g\n\n");
    assert_contains(report, "23 MB");
    assert_contains(report, "123 kB  ...ng/path/to/some/deeply/nested/object/file.o, in 1000000");
    int lines = 0;
    for (const char *line = report; *line; line = strchr(line, '\n') + 1, lines++)
        ck_assert_uint_le(strcspn(line, "\n"), 80);
    ck_assert_int_le(lines, 24);
}
END_TEST

START_TEST(another_document_is_refused)
{
    ck_assert_ptr_null(report_of("{'cost': 1}"));
    ck_assert_ptr_null(report_of("<html>"));
}
END_TEST

void add_tests(TCase *tests)
{
    add_table_test(tests, the_report_leads_with_the_conclusion_and_fits_on_a_screen, REPORTS);
    tcase_add_test(tests, another_document_is_refused);
}
