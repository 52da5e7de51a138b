/* Describing a problem to a planner, solving it, and reading the solution, all through mbsp.h. */
#include "mbsp.h"
#include "support/allocation.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

/* Two inputs of sizes 2 and 1 feed a sum that takes 3, on one processor with g = 2 and L = 10. */
static mbsp_planner *describe_sum(void)
{
    mbsp_planner *planner = mbsp_planner_create();
    int a = mbsp_planner_add_node(planner, "a", 0, 2);
    int b = mbsp_planner_add_node(planner, "b", 0, 1);
    int sum = mbsp_planner_add_node(planner, "sum", 3, 1);
    mbsp_planner_add_edge(planner, a, sum);
    mbsp_planner_add_edge(planner, b, sum);
    mbsp_planner_set_number(planner, "processors", 1);
    mbsp_planner_set_number(planner, "g", 2);
    mbsp_planner_set_number(planner, "L", 10);
    mbsp_planner_set_text(planner, "solver", "baseline");
    return planner;
}

/* Solves the problem, which must succeed, and returns the cost. */
static double cost_of(mbsp_planner *planner)
{
    mbsp_solution *solution = mbsp_planner_solve(planner);
    ck_assert_msg(solution, "%s", mbsp_planner_error(planner));
    double cost = mbsp_solution_cost(solution);
    mbsp_solution_destroy(solution);
    return cost;
}

static void assert_refused(mbsp_planner *planner, const char *cause)
{
    ck_assert_ptr_null(mbsp_planner_solve(planner));
    ck_assert_msg(strstr(mbsp_planner_error(planner), cause), "%s", mbsp_planner_error(planner));
}

START_TEST(solution_lists_timed_operations_and_outlives_its_planner)
{
    mbsp_planner *planner = describe_sum();
    mbsp_solution *solution = mbsp_planner_solve(planner);
    mbsp_planner_destroy(planner);
    /* The loads, a barrier, the compute, the save, and a barrier. */
    ck_assert_double_eq(mbsp_solution_cost(solution), 6 + 10 + 3 + 2 + 10);
    ck_assert_double_eq(mbsp_solution_baseline_cost(solution), 31);
    ck_assert_double_eq(mbsp_solution_lower_bound(solution), 31);
    ck_assert(mbsp_solution_is_optimal(solution));
    ck_assert_int_eq(mbsp_solution_supersteps(solution), 2);
    ck_assert_ptr_null(mbsp_solution_warning(solution, 0));

    int counts[MBSP_ACTION_LOAD + 1] = {0};
    for (size_t i = 0; mbsp_solution_operation(solution, i); i++) {
        const struct mbsp_operation *operation = mbsp_solution_operation(solution, i);
        counts[operation->action]++;
        if (operation->action != MBSP_ACTION_COMPUTE)
            continue;
        ck_assert_int_eq(operation->node, 2);
        ck_assert_int_eq(operation->superstep, 1);
        ck_assert_double_eq(operation->start, 16);
        ck_assert_double_eq(operation->end, 19);
    }
    ck_assert_int_eq(counts[MBSP_ACTION_LOAD], 2);
    ck_assert_int_eq(counts[MBSP_ACTION_COMPUTE], 1);
    ck_assert_int_eq(counts[MBSP_ACTION_SAVE], 1);
    mbsp_solution_destroy(solution);
}
END_TEST

START_TEST(planner_can_be_changed_and_solved_again)
{
    mbsp_planner *planner = describe_sum();
    mbsp_planner_set_number(planner, "memory", 3);
    assert_refused(planner, "\"sum\"");
    mbsp_planner_set_number(planner, "memory_factor", 1);
    ck_assert_double_eq(cost_of(planner), 31);
    mbsp_planner_set_text(planner, "cost_model", "async");
    ck_assert_double_eq(cost_of(planner), 11);
    mbsp_planner_set_text(planner, "sources", "compute");
    ck_assert_double_eq(cost_of(planner), 5);
    mbsp_planner_add_edge(planner, 2, 0);
    assert_refused(planner, "cycle");
    mbsp_planner_destroy(planner);
}
END_TEST

static const struct {
    const char *field, *text;
    double number;
    const char *cause;
} BAD_FIELDS[] = {
    {"time_limt", NULL, 1, "no field \"time_limt\""},
    {"time_limit", NULL, NAN, "time_limit is nan"},
    {"threads", NULL, 1.5, "whole number"},
    {"processors", NULL, 1e30, "processors is 1e+30"},
    {"solver", NULL, 1, "takes a number"},
    {"solver", "sear", 0, "auto|baseline|search"},
    {"sources", "", 0, "load|compute"},
    {"program", "", 0, "must be a path"},
};

START_TEST(first_error_is_kept_until_solving)
{
    mbsp_planner *planner = describe_sum();
    ck_assert(BAD_FIELDS[_i].text
                  ? !mbsp_planner_set_text(planner, BAD_FIELDS[_i].field, BAD_FIELDS[_i].text)
                  : !mbsp_planner_set_number(planner, BAD_FIELDS[_i].field, BAD_FIELDS[_i].number));
    ck_assert_int_eq(mbsp_planner_add_node(planner, "later", 1, 1), -1);
    assert_refused(planner, BAD_FIELDS[_i].cause);
    mbsp_planner_destroy(planner);
}
END_TEST

START_TEST(edge_to_an_unknown_node_is_refused)
{
    mbsp_planner *planner = describe_sum();
    ck_assert(!mbsp_planner_add_edge(planner, 0, 3));
    assert_refused(planner, "node 3");
    mbsp_planner_destroy(planner);
}
END_TEST

/* Six layers of six nodes, on three processors. The baseline is not optimal here. */
static mbsp_planner *describe_grid(void)
{
    mbsp_planner *planner = mbsp_planner_create();
    for (int node = 0; node < 36; node++) {
        mbsp_planner_add_node(planner, NULL, 1 + node % 5, 1 + node % 3);
        if (node >= 6) {
            mbsp_planner_add_edge(planner, node - 6, node);
            mbsp_planner_add_edge(planner, node - 6 + (node % 6 == 5 ? -5 : 1), node);
        }
    }
    mbsp_planner_set_number(planner, "processors", 3);
    mbsp_planner_set_number(planner, "L", 10);
    return planner;
}

START_TEST(cancel_ends_one_solve_with_a_solution)
{
    mbsp_planner *planner = describe_grid();
    mbsp_planner_set_text(planner, "solver", "search");
    mbsp_planner_set_number(planner, "time_limit", 86400);
    mbsp_planner_cancel(planner);
    double cancelled = cost_of(planner);
    /* The cancel is used up, so the second solve searches, and improves on the first. */
    mbsp_planner_set_number(planner, "work_limit", 20000);
    ck_assert_double_lt(cost_of(planner), cancelled);
    mbsp_planner_destroy(planner);
}
END_TEST

START_TEST(missing_program_gives_a_solution_and_a_warning)
{
    mbsp_planner *planner = describe_grid();
    mbsp_planner_set_text(planner, "solver", "ilp");
    mbsp_planner_set_text(planner, "program", "/nonexistent/mbsp");
    mbsp_solution *solution = mbsp_planner_solve(planner);
    ck_assert_msg(solution, "%s", mbsp_planner_error(planner));
    ck_assert_ptr_nonnull(mbsp_solution_warning(solution, 0));
    ck_assert_ptr_nonnull(strstr(mbsp_solution_warning(solution, 0), "/nonexistent/mbsp"));
    mbsp_solution_destroy(solution);
    mbsp_planner_destroy(planner);
}
END_TEST

static bool attempt_sum(void *context, struct mbsp_error *error)
{
    (void)context;
    mbsp_planner *planner = describe_sum();
    mbsp_solution *solution = mbsp_planner_solve(planner);
    bool lacked_memory = strcmp(mbsp_planner_error(planner), "out of memory") == 0;
    bool ok = solution || mbsp_fail(error, lacked_memory ? MBSP_ENOMEM : MBSP_EINTERNAL, "%s",
                                    mbsp_planner_error(planner));
    mbsp_solution_destroy(solution);
    mbsp_planner_destroy(planner);
    return ok;
}

START_TEST(failed_allocations_give_errors)
{
    check_allocation_failures(attempt_sum, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, solution_lists_timed_operations_and_outlives_its_planner);
    tcase_add_test(tests, planner_can_be_changed_and_solved_again);
    tcase_add_loop_test(tests, first_error_is_kept_until_solving, 0,
                        sizeof BAD_FIELDS / sizeof BAD_FIELDS[0]);
    tcase_add_test(tests, edge_to_an_unknown_node_is_refused);
    tcase_add_test(tests, cancel_ends_one_solve_with_a_solution);
    tcase_add_test(tests, missing_program_gives_a_solution_and_a_warning);
    tcase_add_test(tests, failed_allocations_give_errors);
}
