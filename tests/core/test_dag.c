/* Building a DAG: its lists of edges, its sources, and what the builder refuses. */
#include "core/dag_builder.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

static const struct mbsp_node_spec UNIT = {.work = 1, .size = 1};

/* Nodes 0 to length - 1, each the child of the one before. */
static bool add_chain(struct mbsp_dag_builder *builder, int length, struct mbsp_error *error)
{
    for (int node = 0; node < length; node++)
        if (mbsp_dag_builder_add_node(builder, NULL, UNIT, error) < 0 ||
            (node > 0 && !mbsp_dag_builder_add_edge(builder, node - 1, node, error)))
            return false;
    return true;
}

START_TEST(edges_are_listed_both_ways_and_once)
{
    struct mbsp_dag *dag = dag_from_text("c a b", "a>c b>c a>c a>b", MBSP_SOURCES_LOAD);
    ck_assert_int_eq(dag->edge_count, 3);
    ck_assert_int_eq(mbsp_dag_parents(dag, 0).count, 2);
    ck_assert_mem_eq(mbsp_dag_parents(dag, 0).at, ((int[]){1, 2}), 2 * sizeof(int));
    ck_assert_int_eq(mbsp_dag_children(dag, 1).count, 2);
    ck_assert_mem_eq(mbsp_dag_children(dag, 1).at, ((int[]){0, 2}), 2 * sizeof(int));
    ck_assert_mem_eq(dag->order, ((int[]){1, 2, 0}), 3 * sizeof(int));
    ck_assert_int_eq(mbsp_dag_find(dag, "b"), 2);
    ck_assert_int_eq(mbsp_dag_find(dag, "d"), -1);
    mbsp_dag_destroy(dag);
}
END_TEST

START_TEST(sources_are_inputs_or_tasks)
{
    struct mbsp_dag *dag = dag_from_text("a:5:1 b:1:2 lone:1:9", "a>b", _i);
    bool loaded = _i == MBSP_SOURCES_LOAD;
    int culprit;
    ck_assert(mbsp_dag_is_input(dag, 0) == loaded);
    ck_assert(mbsp_dag_is_output(dag, 2) == !loaded);
    ck_assert_double_eq(dag->work[0], loaded ? 0 : 5);
    ck_assert_double_eq(mbsp_dag_min_memory(dag, &culprit), loaded ? 3 : 9);
    ck_assert_int_eq(culprit, loaded ? 1 : 2);
    mbsp_dag_destroy(dag);
}
END_TEST

START_TEST(a_repeated_id_is_refused)
{
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    ck_assert_int_eq(mbsp_dag_builder_add_node(&builder, NULL, UNIT, &error), 0);
    ck_assert_int_eq(mbsp_dag_builder_add_node(&builder, "0", UNIT, &error), -1);
    ck_assert_int_eq(error.code, MBSP_EINVALID);
    ck_assert_str_eq(error.text, "two nodes have the id \"0\"");
    mbsp_dag_builder_release(&builder);
}
END_TEST

START_TEST(a_bad_weight_is_refused_when_added_or_when_changed_later)
{
    double weight = (double[]){-1, NAN, INFINITY, 1e101}[_i];
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    struct mbsp_node_spec node = {.work = weight};
    ck_assert_int_eq(mbsp_dag_builder_add_node(&builder, "a", node, &error), -1);
    ck_assert_ptr_nonnull(strstr(error.text, "node \"a\" has compute"));
    ck_assert_int_eq(mbsp_dag_builder_add_node(&builder, "a", UNIT, &error), 0);
    builder.nodes[0].size = weight;
    ck_assert_ptr_null(mbsp_dag_builder_finish(&builder, MBSP_SOURCES_LOAD, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "node \"a\" has memory"));
}
END_TEST

START_TEST(a_cycle_is_spelt_out_without_what_leads_to_it_or_from_it)
{
    static const struct {
        int length, from, to;
        const char *ending;
    } CASES[] = {
        {5, 3, 1, "cycle: \"1\" -> \"2\" -> \"3\" -> \"1\""},
        {3, 1, 1, "cycle: \"1\" -> \"1\""},
        {1000, 999, 0, "\"40\" -> (959 more) -> \"0\""},
    };
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    ck_assert(add_chain(&builder, CASES[_i].length, &error));
    ck_assert(mbsp_dag_builder_add_edge(&builder, CASES[_i].from, CASES[_i].to, &error));
    ck_assert_ptr_null(mbsp_dag_builder_finish(&builder, MBSP_SOURCES_LOAD, &error));
    ck_assert_int_eq(error.code, MBSP_ECYCLE);
    ck_assert_str_eq(error.text + strlen(error.text) - strlen(CASES[_i].ending), CASES[_i].ending);
}
END_TEST

START_TEST(an_order_is_topological_if_it_lists_each_node_once_after_its_parents)
{
    struct mbsp_dag *dag = dag_from_text("a b c", "a>c", MBSP_SOURCES_LOAD);
    int scratch[3];
    ck_assert(mbsp_dag_is_topological(dag, (int[]){1, 0, 2}, scratch));
    ck_assert(!mbsp_dag_is_topological(dag, (int[]){1, 2, 0}, scratch));
    ck_assert(!mbsp_dag_is_topological(dag, (int[]){0, 0, 2}, scratch));
    ck_assert(!mbsp_dag_is_topological(dag, (int[]){0, 2, 3}, scratch));
    mbsp_dag_destroy(dag);
}
END_TEST

static bool try_to_build(void *context, struct mbsp_error *error)
{
    (void)context;
    struct mbsp_dag_builder builder = {0};
    struct mbsp_dag *dag = NULL;
    if (add_chain(&builder, 100, error))
        dag = mbsp_dag_builder_finish(&builder, MBSP_SOURCES_LOAD, error);
    bool built = dag != NULL;
    mbsp_dag_builder_release(&builder);
    mbsp_dag_destroy(dag);
    return built;
}

START_TEST(failed_allocations_are_reported)
{
    check_allocation_failures(try_to_build, NULL);
}
END_TEST

START_TEST(a_chain_of_a_million_nodes_is_built_checked_and_priced)
{
    enum {
        LENGTH = 1000000
    };
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    ck_assert(add_chain(&builder, LENGTH, &error));
    struct mbsp_instance instance = {
        .dag = mbsp_dag_builder_finish(&builder, MBSP_SOURCES_LOAD, &error),
        .architecture = MACHINE(1000, 2, 1, 10)};
    struct mbsp_schedule schedule = {0};
    mbsp_schedule_add(&schedule, 0, 999, MBSP_OP_LOAD, 0);
    for (int node = 1; node < LENGTH; node++) {
        mbsp_schedule_add(&schedule, 1, 999, MBSP_OP_COMPUTE, node);
        mbsp_schedule_add(&schedule, 1, 999, MBSP_OP_DROP, node - 1);
    }
    mbsp_schedule_add(&schedule, 1, 999, MBSP_OP_SAVE, LENGTH - 1);
    ck_assert(mbsp_schedule_sort(&schedule, &error));
    ck_assert_double_eq(valid_cost(&instance, &schedule), LENGTH + 1 + 2 * 10);
    mbsp_schedule_release(&schedule);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, edges_are_listed_both_ways_and_once);
    tcase_add_loop_test(tests, sources_are_inputs_or_tasks, 0, 2);
    tcase_add_test(tests, a_repeated_id_is_refused);
    tcase_add_loop_test(tests, a_bad_weight_is_refused_when_added_or_when_changed_later, 0, 4);
    tcase_add_loop_test(tests, a_cycle_is_spelt_out_without_what_leads_to_it_or_from_it, 0, 3);
    tcase_add_test(tests, an_order_is_topological_if_it_lists_each_node_once_after_its_parents);
    tcase_add_test(tests, failed_allocations_are_reported);
    tcase_add_test(tests, a_chain_of_a_million_nodes_is_built_checked_and_priced);
}
