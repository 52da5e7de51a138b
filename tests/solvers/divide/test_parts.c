/* The first steps of divide and conquer: the partition, the plan, and the schedule made of them. */
#include "solvers/divide/assemble.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

static struct mbsp_error error;

static void check_partition(const struct mbsp_partition *partition, int largest_part)
{
    const struct mbsp_dag *dag = job.instance.dag;
    ck_assert_int_eq(partition->start[partition->part_count], dag->node_count);
    for (int part = 0; part < partition->part_count; part++) {
        struct mbsp_nodes nodes = mbsp_partition_part(partition, part);
        ck_assert(nodes.count <= largest_part && 3 * nodes.count > largest_part);
        for (int i = 0; i < nodes.count; i++)
            ck_assert_int_eq(partition->part_of[nodes.at[i]], part);
    }
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++)
            ck_assert_int_le(partition->part_of[parents.at[i]], partition->part_of[node]);
    }
}

/* With a deadline that leaves no time for the ILP, and with one that does. */
START_TEST(parts_are_small_and_in_order_and_assemble_to_a_valid_schedule)
{
    for (uint64_t seed = 0; seed < 8; seed++) {
        job_run_begin(random_instance(seed, 50));
        struct mbsp_partition partition;
        struct mbsp_assignment assignment;
        struct mbsp_schedule schedule = {0};
        ck_assert(mbsp_partition_build(&partition, &job.cbc, 15, _i * NO_HURRY, &error));
        check_partition(&partition, 15);
        struct mbsp_planned_part *plan = mbsp_plan_parts(&job.instance, &partition, &error);
        ck_assert(plan && mbsp_assign_parts(&job.run, &partition, plan, &assignment, &error));
        ck_assert(mbsp_assignment_to_schedule(&job.instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                              &schedule, &error));
        valid_cost(&job.instance, &schedule);
        mbsp_schedule_release(&schedule);
        free(plan);
        mbsp_assignment_release(&assignment);
        mbsp_partition_release(&partition);
    }
}
END_TEST

/* Splits the job's DAG once, and returns how many values cross from one half to the other. */
static int count_crossing_values(double deadline)
{
    const struct mbsp_dag *dag = job.instance.dag;
    struct mbsp_partition partition;
    ck_assert(mbsp_partition_build(&partition, &job.cbc, dag->node_count - 1, deadline, &error));
    ck_assert_int_eq(partition.part_count, 2);
    check_partition(&partition, dag->node_count - 1);
    int crossing = 0;
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        bool crosses = false;
        for (int i = 0; i < children.count; i++)
            crosses |= partition.part_of[children.at[i]] != partition.part_of[node];
        crossing += crosses;
    }
    mbsp_partition_release(&partition);
    return crossing;
}

START_TEST(ilp_finds_better_splits_than_the_sweep)
{
    int better = 0;
    for (uint64_t seed = 0; seed < 8; seed++) {
        job_run_begin(random_instance(seed, 30));
        int swept = count_crossing_values(0), solved = count_crossing_values(NO_HURRY);
        ck_assert_int_le(solved, swept);
        better += solved < swept;
    }
    ck_assert_int_gt(better, 0);
}
END_TEST

/* Two chains of three, apart or one after the other. */
START_TEST(independent_parts_share_the_processors_and_a_chain_gets_all)
{
    bool chained = _i;
    job_run_begin((struct mbsp_instance){
        .dag = dag_from_text("a b c x y z", chained ? "a>b b>c c>x x>y y>z" : "a>b b>c x>y y>z",
                             MBSP_SOURCES_COMPUTE),
        .architecture = {.processors = 2, .memory = INFINITY},
    });
    struct mbsp_partition partition;
    ck_assert(mbsp_partition_build(&partition, &job.cbc, 3, NO_HURRY, &error));
    ck_assert(partition.part_count == 2 && partition.part_of[0] == partition.part_of[2]);
    struct mbsp_planned_part *plan = mbsp_plan_parts(&job.instance, &partition, &error);
    ck_assert_ptr_nonnull(plan);
    ck_assert_int_eq(plan[1].round, chained);
    ck_assert_int_eq(plan[1].first_processor, !chained);
    ck_assert_int_eq(plan[1].processor_count, chained ? 2 : 1);
    free(plan);
    mbsp_partition_release(&partition);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    tcase_add_loop_test(tests, parts_are_small_and_in_order_and_assemble_to_a_valid_schedule, 0, 2);
    tcase_add_test(tests, ilp_finds_better_splits_than_the_sweep);
    tcase_add_loop_test(tests, independent_parts_share_the_processors_and_a_chain_gets_all, 0, 2);
}
