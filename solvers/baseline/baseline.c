#include "solvers/baseline/baseline.h"

#include "solvers/baseline/assignment.h"
#include "solvers/baseline/bsp_ilp.h"

/* Stage one, by the scheduler that the run's options choose. */
static bool assign(struct mbsp_run *run, struct mbsp_solver_params params,
                   struct mbsp_assignment *assignment, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = run->instance;
    switch (mbsp_options_scheduler(run->options, instance->architecture.processors)) {
    case MBSP_SCHEDULER_CILK:
        return mbsp_assign_cilk(instance, (uint64_t)run->options->seed, assignment, error);
    case MBSP_SCHEDULER_DFS:
        return mbsp_assign_dfs(instance, assignment, error);
    case MBSP_SCHEDULER_BSP_ILP:
        return mbsp_assign_bsp_ilp(run, params, assignment, error);
    default:
        return mbsp_assign_bspg(instance, assignment, error);
    }
}

bool mbsp_baseline_build(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_assignment assignment = {0};
    bool ok = assign(run, params, &assignment, error) &&
              mbsp_assignment_to_schedule(run->instance, &assignment, run->options->eviction,
                                          schedule, error);
    mbsp_assignment_release(&assignment);
    return ok;
}
