/* The list schedulers, the moves and the export, without the rest of the solver. */
#include "solvers/tasks/export.h"
#include "solvers/tasks/improver.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

static struct improver improver;

static void begin(struct mbsp_instance instance)
{
    mbsp_improver_release(&improver);
    instance.cost_model = MBSP_COST_ASYNC;
    job_run_begin(instance);
    ck_assert(mbsp_improver_init(&improver, &job.run, 1));
}

static void end(void)
{
    mbsp_improver_release(&improver);
    job_run_end();
}

static double exported_cost(struct mbsp_schedule *schedule)
{
    struct mbsp_error error;
    ck_assert(mbsp_task_schedule_export(&improver.timing, &improver.result, schedule, &error));
    return valid_cost(&job.instance, schedule);
}

START_TEST(the_makespan_is_the_cost_unless_memory_binds)
{
    struct mbsp_schedule schedule = {0};
    int evicting = 0;
    for (int seed = 0; seed < 60; seed++) {
        struct mbsp_instance instance = random_instance(seed, 50);
        if (seed % 3)
            instance.architecture.memory = INFINITY;
        begin(instance);
        for (int i = 0; i < 30; i++) {
            mbsp_improver_attempt(&improver);
            double cost = exported_cost(&schedule);
            if (seed % 3)
                ck_assert_double_eq(cost, improver.result.makespan);
            evicting += cost > improver.result.makespan;
        }
    }
    ck_assert_int_gt(evicting, 100);
    mbsp_schedule_release(&schedule);
}
END_TEST

START_TEST(an_exported_schedule_is_adopted_without_loss)
{
    struct mbsp_schedule schedule = {0};
    for (int seed = 0; seed < 30; seed++) {
        struct mbsp_instance instance = random_task_graph(seed, 40, 4);
        instance.architecture.g = 1;
        begin(instance);
        for (int i = 0; i < 3; i++)
            mbsp_improver_attempt(&improver);
        double cost = exported_cost(&schedule);
        mbsp_improver_attempt(&improver);
        mbsp_improver_adopt_schedule(&improver, &schedule);
        ck_assert_double_le(improver.result.makespan, cost);
    }
    mbsp_schedule_release(&schedule);
}
END_TEST

static void begin_on_two_processors(const char *nodes, const char *edges, enum mbsp_sources sources,
                                    double g)
{
    begin((struct mbsp_instance){.dag = dag_from_text(nodes, edges, sources),
                                 .architecture = MACHINE(2, INFINITY, g, 0)});
}

static double inserted_makespan(const double *priority, double locality)
{
    struct insertion_pass pass = {job.instance.dag, priority, .locality = locality};
    ck_assert(mbsp_insert_tasks(&improver.inserter, pass));
    mbsp_inserter_result(&improver.inserter, &improver.result);
    mbsp_timing_run(&improver.timing, &improver.result);
    return improver.result.makespan;
}

START_TEST(a_late_task_fills_an_early_gap)
{
    begin_on_two_processors("a:3:0 b:4:0 c:4:0 x:3:0", "a>b a>c", MBSP_SOURCES_COMPUTE, 0);
    ck_assert_double_eq(inserted_makespan((double[]){4, 3, 2, 1}, 0), 7);
}
END_TEST

START_TEST(locality_keeps_the_readers_of_a_value_together)
{
    begin_on_two_processors("x:0:3 y:0:3 a:5:0 b:5:0 c:5:0 d:5:0", "x>a x>b y>c y>d",
                            MBSP_SOURCES_LOAD, 1);
    const double priority[] = {0, 0, 4, 3, 2, 1};
    ck_assert_double_eq(inserted_makespan(priority, 0), 2 * (3 + 5));
    ck_assert_double_eq(inserted_makespan(priority, 10), 3 + 2 * 5);
}
END_TEST

/* Longest first gives 3 + 2 + 2 against 3 + 2, which only a swap can even out. */
START_TEST(a_swap_on_the_critical_chain_balances_the_processors)
{
    begin_on_two_processors("a:3:0 b:3:0 c:2:0 d:2:0 e:2:0", "", MBSP_SOURCES_COMPUTE, 0);
    mbsp_improver_attempt(&improver);
    ck_assert_double_eq(improver.result.makespan, 7);
    mbsp_shorten_critical_chain(&improver.chain_search, &improver.result, 100, &improver.random);
    ck_assert_double_eq(improver.result.makespan, 6);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, end);
    tcase_add_test(tests, the_makespan_is_the_cost_unless_memory_binds);
    tcase_add_test(tests, an_exported_schedule_is_adopted_without_loss);
    tcase_add_test(tests, a_late_task_fills_an_early_gap);
    tcase_add_test(tests, locality_keeps_the_readers_of_a_value_together);
    tcase_add_test(tests, a_swap_on_the_critical_chain_balances_the_processors);
}
