/* Which nodes are merged into clusters. */
#include "solvers/construct/clusters.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

static double cluster_time_sum;

/* A first stage that gives cluster i the processor i, so that the result shows the clusters. */
static bool assign_apart(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                         struct mbsp_error *error)
{
    ck_assert(mbsp_assignment_init(assignment, instance->dag, error));
    cluster_time_sum = 0;
    for (int cluster = 0; cluster < instance->dag->node_count; cluster++) {
        assignment->processor[cluster] = cluster;
        cluster_time_sum += mbsp_compute_time(instance, cluster, MBSP_ANY_PROCESSOR);
    }
    return true;
}

/* A digit for each node: the number of its cluster. Clusters are numbered in the order of their
 * roots. The machine has 2 processors and g = 1. */
static const char *clusters_of(const char *nodes, const char *edges)
{
    static char digits[10];
    struct mbsp_instance instance = {
        .dag = dag_from_text(nodes, edges, MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = INFINITY, .g = 1},
    };
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assign_clusters(&instance, assign_apart, &assignment, &error));
    for (int node = 0; node < instance.dag->node_count; node++)
        digits[node] = (char)('0' + assignment.processor[node]);
    digits[instance.dag->node_count] = '\0';
    mbsp_assignment_release(&assignment);
    release_instance(&instance);
    return digits;
}

START_TEST(a_chain_is_one_cluster_without_its_inputs)
{
    ck_assert_str_eq(clusters_of("i j a:50:1 b:60:1 c:70:1", "i>a a>b j>b b>c"), "01222");
    ck_assert_double_eq(cluster_time_sum, 50 + 60 + 70);
}
END_TEST

START_TEST(a_node_with_two_children_joins_neither)
{
    ck_assert_str_eq(clusters_of("i a b c", "i>a a>b a>c"), "0123");
}
END_TEST

/* A save and a load take 2 together. That is as long as a takes, and less than b does. */
START_TEST(a_node_joins_its_child_if_sending_its_value_takes_as_long_as_computing_it)
{
    ck_assert_str_eq(clusters_of("i a:2:1 b:3:1 c:100:1", "i>a i>b a>c b>c"), "0212");
}
END_TEST

/* A processor's share is 24 / 2. Two of the parents take 4, and all three would take 6. */
START_TEST(a_cluster_stays_below_half_of_a_processors_share)
{
    ck_assert_str_eq(clusters_of("i a:2:1 b:2:1 c:2:1 d:18:1", "i>a i>b i>c a>d b>d c>d"), "02212");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_chain_is_one_cluster_without_its_inputs);
    tcase_add_test(tests, a_node_with_two_children_joins_neither);
    tcase_add_test(tests,
                   a_node_joins_its_child_if_sending_its_value_takes_as_long_as_computing_it);
    tcase_add_test(tests, a_cluster_stays_below_half_of_a_processors_share);
}
