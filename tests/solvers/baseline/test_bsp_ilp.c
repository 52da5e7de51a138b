/* The BSP ILP and its model. */
#include "solvers/baseline/bsp_ilp.h"
#include "solvers/baseline/bsp_model.h"
#include "support/allocation.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct mbsp_error error;

/* The plain BSP cost, worked out independently of the model. It also checks precedence. */
static double bsp_cost(const struct mbsp_assignment *assignment)
{
    enum {
        MOST = 32
    };
    const struct mbsp_dag *dag = job.instance.dag;
    double work[MOST][MOST] = {0}, sent[MOST][MOST] = {0}, received[MOST][MOST] = {0};
    bool used[MOST] = {0};
    for (int node = 0; node < dag->node_count; node++) {
        int owner = assignment->processor[node];
        used[assignment->superstep[node]] = true;
        work[assignment->superstep[node]][owner] += dag->work[node];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        for (int to = 0; to < job.instance.architecture.processors; to++) {
            int use = MOST;
            for (int i = 0; i < children.count; i++)
                if (assignment->processor[children.at[i]] == to &&
                    assignment->superstep[children.at[i]] < use)
                    use = assignment->superstep[children.at[i]];
            ck_assert_int_ge(use, assignment->superstep[node] + (to != owner));
            if (use < MOST && to != owner) {
                sent[use - 1][owner] += dag->size[node];
                received[use - 1][to] += dag->size[node];
            }
        }
    }
    double cost = 0;
    for (int superstep = 0; superstep < MOST; superstep++) {
        double busiest = 0, volume = 0;
        for (int on = 0; on < MOST; on++) {
            busiest = fmax(busiest, work[superstep][on]);
            volume = fmax(volume, fmax(sent[superstep][on], received[superstep][on]));
        }
        cost += busiest + job.instance.architecture.g * volume +
                job.instance.architecture.L * used[superstep];
    }
    return cost;
}

START_TEST(bsp_model_prices_its_start_and_its_solution_at_the_bsp_cost)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        job_run_begin(random_instance(seed, 20));
        struct mbsp_assignment assignment;
        ck_assert(mbsp_assign_bspg(&job.instance, &assignment, &error));
        struct mbsp_bsp_neighbourhood neighbourhood = {
            .instance = &job.instance,
            .assignment = &assignment,
            .processor_count = job.instance.architecture.processors,
            .superstep_count =
                assignment.superstep[assignment.order[job.instance.dag->node_count - 1]] + 1,
            .movable = {job.instance.dag->order + seed % 5, 4},
        };
        struct mbsp_mip mip = {0};
        ck_assert(mbsp_bsp_model_build(&mip, &neighbourhood, &error));
        ck_assert_msg(mbsp_mip_check_start(&mip, &error), "%s", error.text);
        ck_assert_double_eq_tol(mbsp_mip_start_objective(&mip), bsp_cost(&assignment), 1e-6);

        struct mbsp_cbc_limits limits = {.deadline = NO_HURRY, .effort = MBSP_CBC_QUICK};
        struct mbsp_cbc_result solution;
        ck_assert(mbsp_cbc_solve(&job.cbc, &mip, limits, &solution, &error));
        ck_assert_ptr_nonnull(solution.values);
        mbsp_bsp_model_apply(&mip, solution.values, &neighbourhood);
        ck_assert_double_eq_tol(solution.objective, bsp_cost(&assignment), 1e-4);
        free(solution.values);
        mbsp_mip_release(&mip);
        mbsp_assignment_release(&assignment);
    }
}
END_TEST

/* BSPg spreads the fork over both processors, which takes two supersteps and costs 22. One
 * processor does it in one superstep, for 2 + L. */
START_TEST(bsp_ilp_beats_bspg_unless_cancelled)
{
    job_run_begin((struct mbsp_instance){
        .dag = dag_from_text("a:0:1 x y", "a>x a>y", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = INFINITY, .g = 1, .L = 10},
    });
    atomic_store(&job.cancel, _i);
    struct mbsp_assignment assignment;
    ck_assert(mbsp_assign_bsp_ilp(&job.run, (struct mbsp_solver_params){0}, &assignment, &error));
    ck_assert_double_eq(bsp_cost(&assignment), _i ? 22 : 12);
    mbsp_assignment_release(&assignment);
}
END_TEST

static bool assign(void *context, struct mbsp_error *failure)
{
    (void)context;
    struct mbsp_assignment assignment;
    bool ok = mbsp_assign_bsp_ilp(&job.run, (struct mbsp_solver_params){0}, &assignment, failure);
    mbsp_assignment_release(&assignment);
    return ok;
}

/* Without CBC, the search builds one model and ends. */
START_TEST(bsp_ilp_survives_failed_allocations_and_the_lack_of_cbc)
{
    job_run_begin(fork_instance(1));
    job.request.cbc_program = "/no/such/program";
    check_allocation_failures(assign, NULL);
    ck_assert_ptr_nonnull(strstr(job.warning, "without CBC"));

    job.request.options.solver = MBSP_METHOD_BASELINE;
    job.request.options.scheduler = MBSP_SCHEDULER_BSP_ILP;
    job_run_solve();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    tcase_add_test(tests, bsp_model_prices_its_start_and_its_solution_at_the_bsp_cost);
    tcase_add_loop_test(tests, bsp_ilp_beats_bspg_unless_cancelled, 0, 2);
    tcase_add_test(tests, bsp_ilp_survives_failed_allocations_and_the_lack_of_cbc);
}
