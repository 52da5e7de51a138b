/* The summary of a job's status. */
#include "cli/show/summary.h"
#include "support/capture.h"
#include "support/suite.h"

#include <string.h>

/* `status` is JSON with single quotes in place of double ones. */
static const char *summary_of(const char *status)
{
    char text[512];
    snprintf(text, sizeof text, "%s", status);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    json_t *document = json_loads(text, 0, NULL);
    ck_assert_ptr_nonnull(document);
    capture_begin();
    mbsp_print_summary(stdout, document);
    json_decref(document);
    return capture_end().out;
}

START_TEST(a_full_status_gives_every_row)
{
    ck_assert_str_eq(
        summary_of(
            "{'id': '1f', 'name': 'a\\u001b[2J', 'owner': 'ci', 'state': 'failed',"
            " 'problem': {'nodes': 4, 'edges': 5, 'processors': 2, 'memory': 6, 'min_memory': 3},"
            " 'cost': 75, 'baseline_cost': 100, 'lower_bound': 60, 'gap': 0.2,"
            " 'error': {'detail': 'out of memory'}}"),
        "job      1f\n"
        "name     a [2J\n"
        "owner    ci\n"
        "state    failed\n"
        "problem  4 nodes, 5 edges; 2 processors with 6 memory (least: 3)\n"
        "cost     75, 25.0% below the baseline's 100\n"
        "bound    60, a gap of 20.0%\n"
        "error    out of memory\n");
}
END_TEST

START_TEST(rows_without_a_value_are_left_out)
{
    ck_assert_str_eq(summary_of("{'state': 'queued', 'name': null, 'cost': null, 'problem':"
                                " {'nodes': 4, 'edges': 5, 'processors': 1, 'min_memory': 3}}"),
                     "state    queued\n"
                     "problem  4 nodes, 5 edges; 1 processor with unlimited memory (least: 3)\n");
}
END_TEST

#define MEASURED(run)                                                                         \
    "{'cost': 10800, 'baseline_cost': 2e4, 'time_unit': 'ms', 'problem': {'processors': 8}, " \
    "'measured': " run "}"

static const struct {
    const char *status, *row;
} ROWS[] = {
    {"{'state': 'queued', 'queue_position': 3}", "state    queued, at position 3\n"},
    {"{'state': 'running', 'stage': 'search', 'elapsed': 1.5}",
     "state    running, 1.5 s in (search)\n"},
    {"{'state': 'succeeded', 'stop_reason': 'time_limit', 'elapsed': 2}",
     "state    succeeded after 2.00 s (time_limit)\n"},
    {"{'state': 'cancelled', 'stop_reason': 'cancelled', 'elapsed': 2}",
     "state    cancelled after 2.00 s\n"},
    {"{'state': 'succeeded', 'stop_reason': 'optimal', 'elapsed': 0, 'cached': true}",
     "state    succeeded, from the cache\n"},
    {"{'cost': 9, 'lower_bound': 9, 'optimal': true}", "bound    9, so the schedule is optimal\n"},
    {"{'cost': 0, 'baseline_cost': 0}", "cost     0, 0.0% below the baseline's 0\n"},
    {"{'size_unit': 'B', 'problem': {'memory': 65536, 'min_memory': 23e3}}",
     "64 KiB memory (least: 23 kB)"},
    {MEASURED("{'cost': 12000, 'processors': 8}"),
     "10.8 s predicted, 10.0% below the measured 12 s\n"},
    {MEASURED("{'cost': 9000, 'processors': 8}"),
     "10.8 s predicted, 20.0% above the measured 9 s\n"},
    {MEASURED("{'cost': 12000, 'processors': 4}"),
     "predicted; to compare with the measured 12 s, use --processors 4\n"},
    {MEASURED("{'cost': 12000, 'processors': null}"), "on an unknown number of processors\n"},
};

START_TEST(a_row_gives_the_detail_that_suits_the_job)
{
    const char *summary = summary_of(ROWS[_i].status);
    ck_assert_msg(strstr(summary, ROWS[_i].row), "%s", summary);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_full_status_gives_every_row);
    tcase_add_test(tests, rows_without_a_value_are_left_out);
    tcase_add_loop_test(tests, a_row_gives_the_detail_that_suits_the_job, 0,
                        sizeof ROWS / sizeof *ROWS);
}
