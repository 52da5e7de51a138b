/* Sorting and rearranging the operations of a schedule. */
#include "core/renumber.h"
#include "core/validate.h"
#include "diamond.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

static struct mbsp_error error;

static void assert_schedule_is(const char *text)
{
    struct mbsp_schedule expected = schedule_from_text(diamond.instance.dag, text);
    ck_assert_int_eq(diamond.schedule.superstep_count, expected.superstep_count);
    ck_assert_uint_eq(diamond.schedule.count, expected.count);
    ck_assert_mem_eq(diamond.schedule.ops, expected.ops, expected.count * sizeof *expected.ops);
    mbsp_schedule_release(&expected);
}

START_TEST(a_superstep_that_only_computes_is_merged_into_the_next)
{
    use_schedule("la | la ; cb | cc ; ; xa lc | sc ; cd ; sd");
    ck_assert(mbsp_schedule_merge_idle(&diamond.schedule, &error));
    assert_schedule_is("la | la ; cb xa lc | cc sc ; cd sd");
}
END_TEST

START_TEST(packing_renumbers_the_processors_that_have_operations)
{
    use_schedule("| la | | la ; | cb | | cc");
    ck_assert(mbsp_schedule_pack_processors(&diamond.schedule,
                                            &(struct mbsp_architecture){.processors = 5}, &error));
    assert_schedule_is("la | la ; cb | cc");
}
END_TEST

static bool reverse_supersteps_and_sort(struct mbsp_schedule *target, struct mbsp_error *problem)
{
    for (int superstep = diamond.schedule.superstep_count - 1; superstep >= 0; superstep--)
        for (const struct mbsp_op *op = diamond.schedule.ops;
             op < diamond.schedule.ops + diamond.schedule.count; op++)
            if (op->superstep == superstep)
                mbsp_schedule_add(target, superstep, op->processor, op->kind, op->node);
    return mbsp_schedule_sort(target, problem);
}

START_TEST(sorting_keeps_the_order_within_a_compute_phase)
{
    struct mbsp_schedule sorted = {0};
    use_schedule("la ; sd cc cb xa cd");
    ck_assert(reverse_supersteps_and_sort(&sorted, &error));
    use_schedule("la ; cc cb xa cd sd");
    ck_assert_uint_eq(sorted.count, diamond.schedule.count);
    ck_assert_mem_eq(sorted.ops, diamond.schedule.ops,
                     diamond.schedule.count * sizeof *diamond.schedule.ops);
    ck_assert_int_eq(sorted.ops[1].node, mbsp_dag_find(diamond.instance.dag, "c"));
    mbsp_schedule_release(&sorted);
}
END_TEST

static bool try_to_sort_copy_validate_and_price(void *context, struct mbsp_error *problem)
{
    (void)context;
    struct mbsp_schedule sorted = {0}, copy = {0};
    struct mbsp_costs costs;
    bool ok = reverse_supersteps_and_sort(&sorted, problem) &&
              mbsp_schedule_copy(&copy, &sorted, problem) &&
              mbsp_schedule_validate(&diamond.instance, &copy, NULL, problem) &&
              mbsp_schedule_costs(&diamond.instance, &copy, &costs, problem);
    mbsp_schedule_release(&sorted);
    mbsp_schedule_release(&copy);
    return ok;
}

START_TEST(failed_allocations_are_reported)
{
    use_schedule(ON_TWO_PROCESSORS);
    check_allocation_failures(try_to_sort_copy_validate_and_price, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up_diamond, tear_down_diamond);
    tcase_add_test(tests, a_superstep_that_only_computes_is_merged_into_the_next);
    tcase_add_test(tests, packing_renumbers_the_processors_that_have_operations);
    tcase_add_test(tests, sorting_keeps_the_order_within_a_compute_phase);
    tcase_add_test(tests, failed_allocations_are_reported);
}
