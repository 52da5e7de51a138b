/* What a window learns of the rest of its schedule, and what its ILP makes of that. */
#include "solvers/ilp/model/fixture.h"
#include "solvers/ilp/model/window_cut.h"
#include "support/jobs.h"
#include "support/suite.h"

static struct mbsp_error error;

/* Nodes of the DAG in cut_middle. */
enum {
    A = 0,
    B = 1,
    KEPT = 4,
};

/* Cuts out processor 0 in superstep 1. There it computes b from a, and saves it for processor 1. It
 * holds the input `kept` all the while, for superstep 2. */
static void cut_middle(enum mbsp_cost_model cost_model)
{
    begin_with_schedule(
        (struct mbsp_instance){
            .dag = dag_from_text("a b:2:1 c:7:1 d:3:1 kept:0:4 e:5:1", "a>b a>c b>d b>e kept>e",
                                 MBSP_SOURCES_LOAD),
            .architecture = {.processors = 2, .memory = 10, .g = 1, .L = 10},
            .cost_model = cost_model,
        },
        "la lkept | la ; cb sb | cc sc lb ; ce se | cd sd");
    struct mbsp_window_span span = {.first = 1, .end = 2, .processor_count = 1};
    ck_assert(mbsp_window_cut(&window, &job.instance, &schedule, span, SIZE_LIMIT, &error));
}

START_TEST(window_knows_what_it_is_given_and_what_it_owes)
{
    cut_middle(MBSP_COST_SYNC);
    ck_assert(window.value_count == 2 && !window.has_all_ops);
    ck_assert_int_eq(window.value_of[KEPT], -1);
    ck_assert_double_eq(window.processors[0].capacity, 10 - 4);

    int a = window.value_of[A], b = window.value_of[B];
    ck_assert(mbsp_window_holding(&window, a, 0)->at_start);
    ck_assert(!mbsp_window_holding(&window, a, 0)->at_end);
    ck_assert(window.values[a].stored_from < 0 && window.values[a].due == MBSP_NEVER);
    ck_assert(!mbsp_window_holding(&window, b, 0)->at_start);
    ck_assert(mbsp_window_holding(&window, b, 0)->at_end);
    ck_assert(window.values[b].stored_from == MBSP_NEVER && window.values[b].due == 0);
}
END_TEST

START_TEST(unfixing_a_computed_value_frees_the_transfers_of_its_parents)
{
    cut_middle(MBSP_COST_SYNC);
    ck_assert_int_eq(window.values[window.value_of[A]].freedom, MBSP_VALUE_FIXED);
    mbsp_window_unfix_value(&window, window.value_of[B]);
    ck_assert_int_eq(window.values[window.value_of[B]].freedom, MBSP_VALUE_MOVABLE);
    ck_assert_int_eq(window.values[window.value_of[A]].freedom, MBSP_VALUE_TRANSFERS_FREE);
}
END_TEST

START_TEST(window_knows_the_longest_paths_into_and_out_of_it)
{
    cut_middle(MBSP_COST_ASYNC);
    ck_assert_double_eq(window.processors[0].ready, 1 + 4);                      /* la lkept */
    ck_assert_double_eq(window.processors[0].tail, 5 + 1);                       /* ce se */
    ck_assert_double_eq(window.values[window.value_of[B]].available, 5 + 2 + 1); /* cb sb */
    ck_assert_double_eq(window.values[window.value_of[B]].tail, 1 + 3 + 1);      /* lb cd sd */
}
END_TEST

/* The other processor computes for 7 and loads for 1, and both save for 1. Under the asynchronous
 * cost, the longest path through the window is the one of processor 0 alone. */
START_TEST(objective_counts_what_happens_outside_the_window)
{
    cut_middle(_i);
    mbsp_window_unfix_value(&window, window.value_of[B]);
    build_model((struct mbsp_model_spec){.formulation = MBSP_ILP_SUPERSTEPS});
    double expected = job.instance.cost_model == MBSP_COST_SYNC ? 7 + 1 + 1 + 10 : 5 + 3 + 6;
    ck_assert_double_eq_tol(solve_model(0).objective, expected, 1e-6);
    valid_cost(&job.instance, &schedule);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down_model);
    tcase_add_test(tests, window_knows_what_it_is_given_and_what_it_owes);
    tcase_add_test(tests, unfixing_a_computed_value_frees_the_transfers_of_its_parents);
    tcase_add_test(tests, window_knows_the_longest_paths_into_and_out_of_it);
    tcase_add_loop_test(tests, objective_counts_what_happens_outside_the_window, 0, 2);
}
