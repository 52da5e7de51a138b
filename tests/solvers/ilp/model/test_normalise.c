/* The normal form of a schedule. */
#include "solvers/ilp/model/normalise.h"
#include "support/jobs.h"
#include "support/suite.h"

static void check_normal_form(const char *text, const char *expected_text)
{
    struct mbsp_dag *dag = dag_from_text("a b c d", "a>b a>c b>d c>d", MBSP_SOURCES_LOAD);
    struct mbsp_schedule schedule = schedule_from_text(dag, text);
    struct mbsp_schedule expected = schedule_from_text(dag, expected_text);
    struct mbsp_error error;
    ck_assert(mbsp_schedule_normalise(dag, &schedule, &error));
    ck_assert_uint_eq(schedule.count, expected.count);
    ck_assert_mem_eq(schedule.ops, expected.ops, expected.count * sizeof *expected.ops);
    ck_assert_int_eq(schedule.superstep_count, expected.superstep_count);
    mbsp_schedule_release(&schedule);
    mbsp_schedule_release(&expected);
    mbsp_dag_destroy(dag);
}

START_TEST(operations_that_nobody_reads_are_removed)
{
    check_normal_form("la | la ; cb sb sa | cb cc sb ; lb ; | cd sd ; | sd",
                      "| la ; | cb cc xa ; | cd xc xb sd dd");
}
END_TEST

START_TEST(value_is_deleted_after_its_last_read_before_it_arrives_again)
{
    check_normal_form("la ; cb la ; cc cd sd", "la ; cb xa la ; cc xa cd xc xb sd dd");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, operations_that_nobody_reads_are_removed);
    tcase_add_test(tests, value_is_deleted_after_its_last_read_before_it_arrives_again);
}
