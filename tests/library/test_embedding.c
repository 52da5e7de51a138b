/* What a compiler uses: types, labels, its own schedule, and a callback for incumbents. */
#include "mbsp.h"
#include "support/allocation.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

enum {
    INPUT,
    FFT,
    SUM
};
enum {
    CPU,
    GPU
};
enum {
    THE_GPU = 2, /* as a processor */
    BEST_COST = 1 + 2 + 1 + 1,
    COST_ON_CPU = 1 + 30 + 8 + 1,
};

static mbsp_planner *describe_chain(void)
{
    mbsp_planner *planner = mbsp_planner_create();
    mbsp_planner_add_node(planner, "input", 0, 1);
    mbsp_planner_add_node(planner, "fft", 0, 1);
    mbsp_planner_add_node(planner, NULL, 8, 1);
    mbsp_planner_add_edge(planner, INPUT, FFT);
    mbsp_planner_add_edge(planner, FFT, SUM);
    mbsp_planner_set_label(planner, FFT, "Fourier transform");
    mbsp_planner_add_type(planner, "cpu", 2, 1, MBSP_DEFAULT_MEMORY);
    mbsp_planner_add_type(planner, "gpu", 1, 8, 3);
    mbsp_planner_set_time(planner, FFT, CPU, 30);
    mbsp_planner_set_time(planner, FFT, GPU, 2);
    mbsp_planner_set_text(planner, "solver", "baseline");
    return planner;
}

/* The later superstep comes first, since that order is free. */
static void add_own_schedule(mbsp_planner *planner, int processor)
{
    mbsp_planner_add_operation(planner, MBSP_ACTION_COMPUTE, FFT, processor, 1);
    mbsp_planner_add_operation(planner, MBSP_ACTION_DELETE, INPUT, processor, 1);
    mbsp_planner_add_operation(planner, MBSP_ACTION_COMPUTE, SUM, processor, 1);
    mbsp_planner_add_operation(planner, MBSP_ACTION_SAVE, SUM, processor, 1);
    mbsp_planner_add_operation(planner, MBSP_ACTION_LOAD, INPUT, processor, 0);
}

static double take_cost(mbsp_planner *planner, mbsp_solution *solution)
{
    ck_assert_msg(solution, "%s", mbsp_planner_error(planner));
    double cost = mbsp_solution_cost(solution);
    mbsp_solution_destroy(solution);
    return cost;
}

static void assert_refused(mbsp_planner *planner, const mbsp_solution *solution, const char *cause)
{
    ck_assert_ptr_null(solution);
    ck_assert_msg(strstr(mbsp_planner_error(planner), cause), "%s", mbsp_planner_error(planner));
}

START_TEST(a_solution_knows_its_types_and_labels)
{
    mbsp_planner *planner = describe_chain();
    mbsp_planner_set_text(planner, "solver", "search");
    mbsp_planner_set_number(planner, "work_limit", 2000);
    mbsp_solution *solution = mbsp_planner_solve(planner);
    mbsp_planner_destroy(planner);
    ck_assert_double_eq(mbsp_solution_cost(solution), BEST_COST);
    ck_assert_int_eq(mbsp_solution_operation(solution, 0)->processor, THE_GPU);
    ck_assert_int_eq(mbsp_solution_processor_type(solution, 1), CPU);
    ck_assert_int_eq(mbsp_solution_processor_type(solution, THE_GPU), GPU);
    ck_assert_int_eq(mbsp_solution_processor_type(solution, 3), -1);
    ck_assert_str_eq(mbsp_solution_label(solution, INPUT), "input");
    ck_assert_str_eq(mbsp_solution_label(solution, FFT), "Fourier transform");
    ck_assert_ptr_null(mbsp_solution_label(solution, 3));
    mbsp_solution_destroy(solution);
}
END_TEST

START_TEST(bad_types_and_rules_are_named)
{
    mbsp_planner *planner = describe_chain();
    static const char *const CAUSES[] = {"two types", "type", "\"gpu\" has 3", "processors is 7",
                                         "-1"};
    if (_i == 0)
        ck_assert_int_eq(mbsp_planner_add_type(planner, "gpu", 1, 1, INFINITY), -1);
    else if (_i == 1)
        ck_assert(!mbsp_planner_allow_type(planner, SUM, 2));
    else if (_i == 2) {
        int large = mbsp_planner_add_node(planner, "large", 1, 3);
        mbsp_planner_add_edge(planner, SUM, large);
        mbsp_planner_allow_type(planner, large, GPU);
    } else if (_i == 3)
        mbsp_planner_set_number(planner, "processors", 7);
    else
        mbsp_planner_set_time(planner, SUM, GPU, -1);
    assert_refused(planner, mbsp_planner_solve(planner), CAUSES[_i]);
    mbsp_planner_destroy(planner);
}
END_TEST

START_TEST(the_callers_schedule_is_checked_and_priced)
{
    mbsp_planner *planner = describe_chain();
    add_own_schedule(planner, 0);
    ck_assert_double_eq(take_cost(planner, mbsp_planner_validate(planner)), COST_ON_CPU);

    mbsp_planner_allow_type(planner, SUM, GPU);
    assert_refused(planner, mbsp_planner_validate(planner), "\"cpu\"");
    assert_refused(planner, mbsp_planner_solve(planner), "\"cpu\"");

    mbsp_planner_clear_operations(planner);
    add_own_schedule(planner, 3);
    assert_refused(planner, mbsp_planner_validate(planner), "processor");

    mbsp_planner_clear_operations(planner);
    add_own_schedule(planner, THE_GPU);
    ck_assert_double_eq(take_cost(planner, mbsp_planner_validate(planner)), BEST_COST);
    mbsp_planner_destroy(planner);
}
END_TEST

/* The search improves on this DAG's baseline many times, and never proves a schedule optimal. */
static mbsp_planner *describe_layers(void)
{
    mbsp_planner *planner = mbsp_planner_create();
    for (int node = 0; node < 80; node++) {
        mbsp_planner_add_node(planner, NULL, 1 + node % 5, 1 + node % 3);
        for (int k = 1; node >= 8 && k < 7; k += 2)
            mbsp_planner_add_edge(planner, node / 8 * 8 - 8 + (node * k + k) % 8, node);
    }
    mbsp_planner_set_number(planner, "processors", 3);
    mbsp_planner_set_number(planner, "memory_factor", 2);
    mbsp_planner_set_number(planner, "L", 5);
    mbsp_planner_set_text(planner, "solver", "search");
    return planner;
}

START_TEST(a_solve_starts_from_the_callers_schedule)
{
    mbsp_planner *planner = describe_layers();
    mbsp_planner_set_number(planner, "work_limit", 20000);
    mbsp_solution *earlier = mbsp_planner_solve(planner);
    ck_assert_double_lt(mbsp_solution_cost(earlier), mbsp_solution_baseline_cost(earlier));
    const struct mbsp_operation *operation;
    for (size_t i = 0; (operation = mbsp_solution_operation(earlier, i)); i++)
        mbsp_planner_add_operation(planner, operation->action, operation->node,
                                   operation->processor, operation->superstep);
    double cost = take_cost(planner, earlier);
    ck_assert_double_eq(take_cost(planner, mbsp_planner_validate(planner)), cost);
    mbsp_planner_set_text(planner, "solver", "baseline");
    ck_assert_double_eq(take_cost(planner, mbsp_planner_solve(planner)), cost);
    mbsp_planner_destroy(planner);
}
END_TEST

struct incumbents {
    double costs[3];
    int count;
    bool have_operations;
};

static bool stop_at_the_third(const mbsp_solution *incumbent, void *context)
{
    struct incumbents *seen = context;
    if (seen->count < 3)
        seen->costs[seen->count] = mbsp_solution_cost(incumbent);
    seen->have_operations &= mbsp_solution_operation(incumbent, 80) != NULL;
    return ++seen->count < 3;
}

START_TEST(the_callback_sees_each_incumbent_and_can_stop_the_solve)
{
    mbsp_planner *planner = describe_layers();
    mbsp_planner_set_number(planner, "time_limit", 3600);
    for (int solve = 0; solve < 2; solve++) {
        struct incumbents seen = {.have_operations = true};
        mbsp_planner_on_incumbent(planner, stop_at_the_third, &seen);
        mbsp_solution *solution = mbsp_planner_solve(planner);
        ck_assert(seen.count == 3 && seen.have_operations);
        ck_assert_double_eq(seen.costs[0], mbsp_solution_baseline_cost(solution));
        ck_assert(seen.costs[0] > seen.costs[1] && seen.costs[1] > seen.costs[2]);
        ck_assert_double_le(take_cost(planner, solution), seen.costs[2]);
    }
    mbsp_planner_destroy(planner);
}
END_TEST

static bool go_on(const mbsp_solution *incumbent, void *context)
{
    (void)context;
    return incumbent != NULL;
}

static bool use_everything(void *context, struct mbsp_error *error)
{
    (void)context;
    mbsp_planner *planner = describe_chain();
    add_own_schedule(planner, 0);
    mbsp_planner_on_incumbent(planner, go_on, NULL);
    mbsp_solution *checked = mbsp_planner_validate(planner);
    mbsp_solution *solved = checked ? mbsp_planner_solve(planner) : NULL;
    bool ok = solved != NULL;
    if (!ok)
        ck_assert_ptr_nonnull(strstr(mbsp_planner_error(planner), "memory"));
    mbsp_solution_destroy(checked);
    mbsp_solution_destroy(solved);
    mbsp_planner_destroy(planner);
    return ok || mbsp_fail_memory(error);
}

START_TEST(every_failed_allocation_is_reported)
{
    check_allocation_failures(use_everything, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_solution_knows_its_types_and_labels);
    tcase_add_loop_test(tests, bad_types_and_rules_are_named, 0, 5);
    tcase_add_test(tests, the_callers_schedule_is_checked_and_priced);
    tcase_add_test(tests, a_solve_starts_from_the_callers_schedule);
    tcase_add_test(tests, the_callback_sees_each_incumbent_and_can_stop_the_solve);
    tcase_add_test(tests, every_failed_allocation_is_reported);
}
