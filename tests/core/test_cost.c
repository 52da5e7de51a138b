/* The two costs of a schedule, and the times of its operations. */
#include "core/cost.h"
#include "diamond.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

static struct mbsp_error error;

START_TEST(the_synchronous_cost_sums_the_slowest_of_each_phase)
{
    struct mbsp_costs costs;
    ck_assert(
        mbsp_schedule_costs(&diamond.instance, use_schedule(ON_TWO_PROCESSORS), &costs, &error));
    ck_assert_double_eq(costs.compute, 5 + 4);
    ck_assert_double_eq(costs.save, 2 + 6);
    ck_assert_double_eq(costs.load, 2 + 2);
    ck_assert_double_eq(costs.barriers, 30);
    ck_assert_double_eq(valid_cost(&diamond.instance, &diamond.schedule), 51);
}
END_TEST

START_TEST(an_empty_superstep_pays_its_barrier_until_it_is_removed)
{
    use_schedule("; la ; ; cb cc xa cd sd ;");
    ck_assert_double_eq(valid_cost(&diamond.instance, &diamond.schedule), 20 + 5 * 10);
    mbsp_schedule_close_gaps(&diamond.schedule);
    ck_assert_double_eq(valid_cost(&diamond.instance, &diamond.schedule), 20 + 2 * 10);
}
END_TEST

START_TEST(operations_have_their_times_under_both_costs)
{
    /* la la cb xa lc cc sc cd sd; asynchronously, lc waits for sc. */
    static const double ENDS[][9] = {
        [MBSP_COST_SYNC] = {2, 2, 15, 15, 21, 17, 19, 35, 41},
        [MBSP_COST_ASYNC] = {2, 2, 5, 5, 11, 7, 9, 15, 21},
    };
    static const double DURATIONS[] = {2, 2, 3, 0, 2, 5, 2, 4, 6};
    struct mbsp_interval times[9];
    diamond.instance.cost_model = _i;
    ck_assert(
        mbsp_schedule_times(&diamond.instance, use_schedule(ON_TWO_PROCESSORS), times, &error));
    for (int i = 0; i < 9; i++) {
        ck_assert_double_eq(times[i].end, ENDS[_i][i]);
        ck_assert_double_eq(times[i].start, ENDS[_i][i] - DURATIONS[i]);
    }
}
END_TEST

/* Processor 0 saves x at time 11, processor 1 at time 2; processor 2 then needs 21. */
START_TEST(a_load_waits_for_the_earliest_save_of_the_first_superstep_that_saves)
{
    use_dag("a:0:0 long:9:0 x:1:1 y:20:0", "a>long a>x x>y", INFINITY);
    diamond.instance.architecture = (struct mbsp_architecture)MACHINE(3, INFINITY, 1, 10);
    diamond.instance.cost_model = MBSP_COST_ASYNC;
    diamond.instance.recompute = true;
    use_schedule("la | la ; clong cx sx slong | cx sx | lx ; | | cy sy");
    ck_assert_double_eq(valid_cost(&diamond.instance, &diamond.schedule), 2 + 21);
    use_schedule("la | la ; clong cx sx slong ; | cx sx | lx ; | | cy sy");
    ck_assert_double_eq(valid_cost(&diamond.instance, &diamond.schedule), 11 + 21);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up_diamond, tear_down_diamond);
    tcase_add_test(tests, the_synchronous_cost_sums_the_slowest_of_each_phase);
    tcase_add_test(tests, an_empty_superstep_pays_its_barrier_until_it_is_removed);
    tcase_add_loop_test(tests, operations_have_their_times_under_both_costs, 0, 2);
    tcase_add_test(tests, a_load_waits_for_the_earliest_save_of_the_first_superstep_that_saves);
}
