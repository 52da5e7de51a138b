#include "solvers/baseline/bsp_ilp.h"

#include "core/array.h"
#include "core/random.h"
#include "solvers/baseline/bsp_model.h"
#include "solvers/mip/cbc.h"

#include <math.h>

/* Shares of the time that is left: when no solver follows, and when one does. */
static const double SHARE_ALONE = 0.9, SHARE_BEFORE_SOLVER = 0.3;

static const double MOST_CELLS = 100000; /* processors x supersteps */
static const size_t LARGEST_ILP = 200000;
static const int ILP_NODES = 100;

/* It ends after so many windows in a row without a gain, and one more for each 10 nodes. */
static const int PATIENCE = 30;

struct search {
    struct mbsp_bsp_window window;
    struct mbsp_cbc cbc;
    struct mbsp_random random;
    int *scratch; /* per node */
    double size;  /* how many nodes may move at once */
    int failures;
    bool alone; /* as in struct mbsp_solver_params */
};

/* Numbers the supersteps that have nodes from 0; there are never more supersteps than nodes. */
static void close_gaps(struct search *search)
{
    int *superstep = search->window.assignment->superstep, *number = search->scratch;
    int nodes = search->window.instance->dag->node_count;
    for (int i = 0; i < nodes; i++)
        number[i] = 0;
    for (int node = 0; node < nodes; node++)
        number[superstep[node]] = 1;
    for (int i = 1; i < nodes; i++)
        number[i] += number[i - 1];
    for (int node = 0; node < nodes; node++)
        superstep[node] = number[superstep[node]] - 1;
    search->window.superstep_count = number[nodes - 1];
}

/* The nodes of a random superstep, then of its neighbours; of the last, a random few. */
static void choose_movable(struct search *search)
{
    const int *superstep = search->window.assignment->superstep;
    int nodes = search->window.instance->dag->node_count, size = (int)fmin(search->size, nodes);
    int middle = mbsp_random_below(&search->random, search->window.superstep_count);
    int count = 0;
    for (int distance = 0; count < size; distance++) {
        int first = count;
        for (int node = 0; node < nodes; node++)
            if (abs(superstep[node] - middle) == distance)
                search->scratch[count++] = node;
        for (; count > size; count--)
            search->scratch[first + mbsp_random_below(&search->random, count - first)] =
                search->scratch[count - 1];
    }
    search->window.movable = (struct mbsp_nodes){search->scratch, count};
}

static bool solve(struct search *search, const struct mbsp_mip *mip, double deadline,
                  struct mbsp_error *error)
{
    struct mbsp_cbc_limits limits = {
        .deadline = deadline, .seconds = 1, .nodes = ILP_NODES, .effort = MBSP_CBC_QUICK};
    struct mbsp_cbc_result result;
    if (!mbsp_mip_check_start(mip, error) ||
        !mbsp_cbc_solve(&search->cbc, mip, limits, &result, error))
        return false;
    search->size *= result.status == MBSP_CBC_COMPLETE ? 1.2 : 0.9;
    if (result.values && result.objective < mbsp_mip_start_objective(mip) * (1 - 1e-6)) {
        mbsp_bsp_model_apply(mip, result.values, &search->window);
        close_gaps(search);
        search->failures = 0;
    }
    free(result.values);
    return true;
}

static bool attempt(struct search *search, double deadline, struct mbsp_error *error)
{
    struct mbsp_mip mip = {.size_limit = LARGEST_ILP};
    search->failures++;
    search->size = fmax(1, fmin(search->size, search->window.instance->dag->node_count));
    choose_movable(search);
    bool ok =
        mbsp_bsp_model_build(&mip, &search->window, error) && solve(search, &mip, deadline, error);
    if (mip.failure == MBSP_ETOOLARGE) {
        search->size /= 2;
        ok = true;
    }
    mbsp_mip_release(&mip);
    return ok;
}

/* A stall limit counts from the run's start, and must not end it before its first schedule. */
static double choose_deadline(const struct mbsp_run *run, bool alone)
{
    double now = mbsp_run_elapsed(run), left = run->options->time_limit - now;
    if (run->options->stall_limit > 0)
        left = fmin(left, run->options->stall_limit);
    return now + left * (alone ? SHARE_ALONE : SHARE_BEFORE_SOLVER);
}

static bool improve(struct search *search, struct mbsp_error *error)
{
    struct mbsp_run *run = search->cbc.run;
    const struct mbsp_bsp_window *window = &search->window;
    close_gaps(search);
    if ((double)window->processor_count * window->superstep_count > MOST_CELLS) {
        mbsp_run_warn(run,
                      "the BSP ILP is too large, with %d processors and %d supersteps; using BSPg",
                      window->processor_count, window->superstep_count);
        return true;
    }
    double deadline = choose_deadline(run, search->alone);
    while (search->failures < PATIENCE + run->instance->dag->node_count / 10 &&
           !search->cbc.unavailable && mbsp_run_has_time(run, deadline))
        if (!attempt(search, deadline, error))
            return false;
    return true;
}

bool mbsp_assign_bsp_ilp(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_assignment *assignment, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = run->instance;
    if (!mbsp_assign_bspg(instance, assignment, error))
        return false;
    if (instance->dag->node_count == 0 || run->request->resumed)
        return true;
    mbsp_run_enter_stage(run, "bsp_ilp");
    struct search search = {
        .window = {.instance = instance,
                   .assignment = assignment,
                   .processor_count = mbsp_useful_processors(instance)},
        .cbc = {.run = run},
        .random = {(uint64_t)run->options->seed},
        .scratch = mbsp_array((size_t)instance->dag->node_count, sizeof(int)),
        .size = 12,
        .alone = params.alone,
    };
    bool ok = search.scratch ? improve(&search, error) : mbsp_fail_memory(error);
    mbsp_cbc_release(&search.cbc);
    free(search.scratch);
    mbsp_run_enter_stage(run, MBSP_FIRST_STAGE);
    return ok;
}
