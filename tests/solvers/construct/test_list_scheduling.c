/* Where list scheduling puts the nodes of small task graphs. */
#include "solvers/construct/list_scheduling.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <stdio.h>

/* The nodes in the order in which they were placed, each as "id:processor:superstep". */
static const char *placement(const char *nodes, const char *edges, struct mbsp_instance instance)
{
    static char text[256];
    instance.dag = dag_from_text(nodes, edges, MBSP_SOURCES_COMPUTE);
    instance.architecture.processors = 2;
    instance.architecture.memory = INFINITY;
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assign_by_list(&instance, &assignment, &error));
    size_t length = 0;
    for (int i = 0; i < instance.dag->node_count; i++) {
        int node = assignment.order[i];
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s:%d:%d", i ? " " : "",
                                   mbsp_dag_id(instance.dag, node), assignment.processor[node],
                                   assignment.superstep[node]);
    }
    mbsp_assignment_release(&assignment);
    release_instance(&instance);
    return text;
}

START_TEST(the_node_with_the_longest_path_ahead_goes_first)
{
    ck_assert_str_eq(placement("a:5:0 b:4:0 c:1:0 d:9:0", "c>d", (struct mbsp_instance){0}),
                     "c:0:0 d:0:0 a:1:0 b:1:0");
}
END_TEST

/* Node c can start at 6 after b, or elsewhere at 1 + 2 g + L. */
START_TEST(a_child_changes_processor_only_if_it_starts_earlier_there)
{
    static const struct {
        double g, L;
        const char *expected;
    } cases[] = {
        {1, 2, "a:0:0 b:0:0 c:1:1"},
        {3, 0, "a:0:0 b:0:0 c:0:0"},
        {1, 4, "a:0:0 b:0:0 c:0:0"},
    };
    struct mbsp_instance rules = {.architecture = {.g = cases[_i].g, .L = cases[_i].L}};
    ck_assert_str_eq(placement("a:1:1 b:5:1 c:4:1", "a>b a>c", rules), cases[_i].expected);
}
END_TEST

START_TEST(under_the_asynchronous_cost_barriers_are_free_and_each_node_has_a_superstep)
{
    struct mbsp_instance rules = {.architecture = {.g = 1, .L = 100},
                                  .cost_model = MBSP_COST_ASYNC};
    ck_assert_str_eq(placement("a:1:1 b:5:1 c:4:1", "a>b a>c", rules), "a:0:0 b:0:1 c:1:1");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_node_with_the_longest_path_ahead_goes_first);
    tcase_add_loop_test(tests, a_child_changes_processor_only_if_it_starts_earlier_there, 0, 3);
    tcase_add_test(tests,
                   under_the_asynchronous_cost_barriers_are_free_and_each_node_has_a_superstep);
}
