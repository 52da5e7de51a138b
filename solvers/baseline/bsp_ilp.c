/* Lowers the plain BSP cost of an assignment by large neighbourhood search. It starts from the
 * greedy scheduler BSPg. Each attempt makes the nodes around a random superstep movable, has CBC
 * solve the ILP of bsp_model.h for them, and keeps the solution if it is cheaper. The number of
 * movable nodes grows while CBC solves the ILPs within its limits, and shrinks otherwise. */
#include "solvers/baseline/bsp_ilp.h"

#include "core/array.h"
#include "core/random.h"
#include "solvers/baseline/bsp_model.h"
#include "solvers/mip/cbc.h"

#include <math.h>

/* The search may take this share of the time that is left, if no solver follows it. */
static const double SHARE_ALONE = 0.9;

/* It may take this share if a solver follows it. */
static const double SHARE_BEFORE_SOLVER = 0.3;

/* The search is not begun if supersteps * processors is above this. */
static const double MOST_CELLS = 100000;

/* The most columns and terms, together, in one ILP. */
static const size_t ILP_SIZE_LIMIT = 200000;

/* CBC's limits for one ILP. */
static const int ILP_NODES = 100; /* of the branch-and-bound tree */
static const double ILP_SECONDS = 1;

/* How many nodes may move in the first attempt. */
static const double FIRST_SIZE = 12;

/* After an attempt, that number is multiplied by one of these. */
static const double GROWTH = 1.2;              /* CBC solved the ILP within its limits */
static const double SHRINKAGE = 0.9;           /* it did not */
static const double TOO_LARGE_SHRINKAGE = 0.5; /* the ILP was beyond the size limit */

/* A solution is taken only if it lowers the cost by more than this part. */
static const double LEAST_GAIN = 1e-6;

/* The search ends after PATIENCE + nodes / NODES_PER_EXTRA_ATTEMPT attempts in a row that bring no
 * gain. */
static const int PATIENCE = 30;
static const int NODES_PER_EXTRA_ATTEMPT = 10;

struct bsp_search {
    struct mbsp_bsp_neighbourhood neighbourhood; /* its assignment is the best so far */
    struct mbsp_cbc cbc;
    struct mbsp_random random;
    int *scratch; /* an int per node; holds the movable nodes during an attempt */
    double size;  /* how many nodes may move in the next attempt */
    int attempts_without_gain;
    bool alone; /* as in struct mbsp_solver_params */
};

/* Renumbers the supersteps that have nodes as 0, 1, 2, ..., and counts them. */
static void remove_empty_supersteps(struct bsp_search *search)
{
    int *superstep = search->neighbourhood.assignment->superstep, *number = search->scratch;
    int nodes = search->neighbourhood.instance->dag->node_count;
    for (int i = 0; i < nodes; i++)
        number[i] = 0;
    for (int node = 0; node < nodes; node++) {
        assert(superstep[node] >= 0 && superstep[node] < nodes);
        number[superstep[node]] = 1;
    }
    for (int i = 1; i < nodes; i++)
        number[i] += number[i - 1];
    for (int node = 0; node < nodes; node++)
        superstep[node] = number[superstep[node]] - 1;
    search->neighbourhood.superstep_count = number[nodes - 1];
}

/* Takes the nodes of a random superstep, then those one superstep away, and so on until there are
 * enough. If the last of these groups has too many, a random choice of them is left out. */
static void choose_movable(struct bsp_search *search)
{
    const int *superstep = search->neighbourhood.assignment->superstep;
    int nodes = search->neighbourhood.instance->dag->node_count,
        size = (int)fmin(search->size, nodes);
    int middle = mbsp_random_below(&search->random, search->neighbourhood.superstep_count);
    int count = 0;
    for (int distance = 0; count < size; distance++) {
        assert(distance < search->neighbourhood.superstep_count);
        int first = count;
        for (int node = 0; node < nodes; node++)
            if (abs(superstep[node] - middle) == distance)
                search->scratch[count++] = node;
        for (; count > size; count--)
            search->scratch[first + mbsp_random_below(&search->random, count - first)] =
                search->scratch[count - 1];
    }
    search->neighbourhood.movable = (struct mbsp_nodes){search->scratch, count};
}

/* Has CBC solve the ILP, adapts the size, and takes the solution if it is cheaper. */
static bool solve(struct bsp_search *search, const struct mbsp_mip *mip, double deadline,
                  struct mbsp_error *error)
{
    struct mbsp_cbc_limits limits = {
        .deadline = deadline, .seconds = ILP_SECONDS, .nodes = ILP_NODES, .effort = MBSP_CBC_QUICK};
    struct mbsp_cbc_result result;
    if (!mbsp_mip_check_start(mip, error) ||
        !mbsp_cbc_solve(&search->cbc, mip, limits, &result, error))
        return false;
    search->size *= result.status == MBSP_CBC_COMPLETE ? GROWTH : SHRINKAGE;
    if (result.values && result.objective < mbsp_mip_start_objective(mip) * (1 - LEAST_GAIN)) {
        mbsp_bsp_model_apply(mip, result.values, &search->neighbourhood);
        remove_empty_supersteps(search);
        search->attempts_without_gain = 0;
    }
    free(result.values);
    return true;
}

static bool attempt(struct bsp_search *search, double deadline, struct mbsp_error *error)
{
    struct mbsp_mip mip = {.size_limit = ILP_SIZE_LIMIT};
    search->attempts_without_gain++;
    search->size = fmax(1, fmin(search->size, search->neighbourhood.instance->dag->node_count));
    choose_movable(search);
    bool ok = mbsp_bsp_model_build(&mip, &search->neighbourhood, error) &&
              solve(search, &mip, deadline, error);
    if (mip.failure == MBSP_ETOOLARGE) {
        search->size *= TOO_LARGE_SHRINKAGE;
        ok = true;
    }
    mbsp_mip_release(&mip);
    return ok;
}

/* The run has no schedule until this search ends, and its stall limit counts from its start. So the
 * search must also end well before that limit. */
static double choose_deadline(const struct mbsp_run *run, bool alone)
{
    double now = mbsp_run_elapsed(run), left = run->options->time_limit - now;
    if (run->options->stall_limit > 0)
        left = fmin(left, run->options->stall_limit);
    return now + left * (alone ? SHARE_ALONE : SHARE_BEFORE_SOLVER);
}

static bool run_search(struct bsp_search *search, struct mbsp_error *error)
{
    struct mbsp_run *run = search->cbc.run;
    const struct mbsp_bsp_neighbourhood *neighbourhood = &search->neighbourhood;
    remove_empty_supersteps(search);
    if ((double)neighbourhood->processor_count * neighbourhood->superstep_count > MOST_CELLS) {
        mbsp_run_warn(run,
                      "the BSP ILP is too large, with %d processors and %d supersteps; using BSPg",
                      neighbourhood->processor_count, neighbourhood->superstep_count);
        return true;
    }
    double deadline = choose_deadline(run, search->alone);
    while (search->attempts_without_gain <
               PATIENCE + run->instance->dag->node_count / NODES_PER_EXTRA_ATTEMPT &&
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
    /* A resumed run has the earlier run's result to go on from, and does not repeat the search. */
    if (instance->dag->node_count == 0 || run->request->resumed)
        return true;
    mbsp_run_enter_stage(run, "bsp_ilp");
    struct bsp_search search = {
        .neighbourhood = {.instance = instance,
                          .assignment = assignment,
                          .processor_count = mbsp_useful_processors(instance)},
        .cbc = {.run = run},
        .random = {(uint64_t)run->options->seed},
        .scratch = mbsp_array((size_t)instance->dag->node_count, sizeof(int)),
        .size = FIRST_SIZE,
        .alone = params.alone,
    };
    bool ok = search.scratch ? run_search(&search, error) : mbsp_fail_memory(error);
    mbsp_cbc_release(&search.cbc);
    free(search.scratch);
    mbsp_run_enter_stage(run, MBSP_FIRST_STAGE);
    return ok;
}
