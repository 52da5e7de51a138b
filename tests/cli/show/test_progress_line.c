/* The progress line, in a log and on a terminal. */
#include "cli/show/progress_line.h"
#include "support/capture.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

#define ERASE "\r\033[K"

static struct mbsp_progress_line line;

static void show(double elapsed, double cost, const char *stage)
{
    const struct mbsp_progress_values values = {
        .elapsed = elapsed, .cost = cost, .baseline_cost = 100, .lower_bound = 60, .stage = stage};
    mbsp_progress_line_show(&line, &values);
}

static void begin_on_terminal(const char *kind, int columns, bool quiet)
{
    setenv("TERM", kind, 1);
    capture_begin_on_terminal(columns);
    line = mbsp_progress_line_init(quiet);
}

START_TEST(a_log_gets_a_line_for_each_change_but_at_most_one_a_second)
{
    capture_begin();
    line = mbsp_progress_line_init(false);
    show(0, 100, "search");
    show(0.9, 80, "search"); /* too soon */
    show(1, 75, "search");
    show(5, 75, "search"); /* only the time has changed */
    show(6, 75, "ilp");
    mbsp_progress_line_clear(&line);
    ck_assert_str_eq(capture_end().err, "   0.0 s  cost 100  gain 0.0%  gap 40.0%  search\n"
                                        "   1.0 s  cost 75  gain 25.0%  gap 20.0%  search\n"
                                        "   6.0 s  cost 75  gain 25.0%  gap 20.0%  ilp\n");
}
END_TEST

START_TEST(a_line_without_a_cost_does_not_hold_back_the_first_cost)
{
    capture_begin();
    line = mbsp_progress_line_init(false);
    show(NAN, NAN, "queued");
    show(0.1, 100, "search");
    ck_assert_str_eq(capture_end().err, "   0.0 s  queued\n"
                                        "   0.1 s  cost 100  gain 0.0%  gap 40.0%  search\n");
}
END_TEST

START_TEST(a_terminal_gets_every_update_in_place_and_is_cleared_once)
{
    begin_on_terminal("xterm", 80, false);
    show(0.1, NAN, "starting");
    show(0.2, NAN, "starting");
    mbsp_progress_line_clear(&line);
    mbsp_progress_line_clear(&line);
    ck_assert_str_eq(capture_end().out,
                     ERASE "   0.1 s  starting" ERASE "   0.2 s  starting" ERASE);
}
END_TEST

START_TEST(the_line_stops_short_of_the_terminals_last_column)
{
    begin_on_terminal("xterm", 18, false);
    show(1, 75, "search");
    ck_assert_str_eq(capture_end().out, ERASE "   1.0 s  cost 75");
}
END_TEST

START_TEST(a_dumb_terminal_is_treated_as_a_log)
{
    begin_on_terminal("dumb", 80, false);
    show(1, NAN, "a\033[2J");
    ck_assert_str_eq(capture_end().out, "   1.0 s  a [2J\n");
}
END_TEST

START_TEST(a_quiet_line_prints_nothing)
{
    begin_on_terminal("xterm", 80, true);
    show(1, 75, "search");
    mbsp_progress_line_clear(&line);
    ck_assert_str_eq(capture_end().out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_log_gets_a_line_for_each_change_but_at_most_one_a_second);
    tcase_add_test(tests, a_line_without_a_cost_does_not_hold_back_the_first_cost);
    tcase_add_test(tests, a_terminal_gets_every_update_in_place_and_is_cleared_once);
    tcase_add_test(tests, the_line_stops_short_of_the_terminals_last_column);
    tcase_add_test(tests, a_dumb_terminal_is_treated_as_a_log);
    tcase_add_test(tests, a_quiet_line_prints_nothing);
}
