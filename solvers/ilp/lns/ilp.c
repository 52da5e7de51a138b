/* Runs the large neighbourhood search (LNS) as a solver in time slices. Each slice goes on from the
 * LNS's own schedule, unless the run has a cheaper one, and makes attempts until its deadline. */
#include "solvers/ilp/lns/ilp.h"

#include "solvers/ilp/lns/lns.h"
#include "solvers/ilp/model/whole.h"

#include <stdlib.h>

/* The solver is exhausted after this many attempts in a row that got no model, or that brought no
 * gain although the whole model is solved. */
static const int PATIENCE = 30;

/* Each attempt takes some passes over the whole schedule. If the DAG has more nodes and edges
 * together than this, any other solver of the run makes better use of the time. */
static const double LARGEST_DAG_WHEN_SHARING = 600000;

/* Costs that differ by less than this part count as equal. */
static const double COST_TOLERANCE = 1e-9;

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    struct mbsp_lns *lns = malloc(sizeof *lns);
    if (lns)
        mbsp_lns_init(lns, run, params);
    else
        mbsp_fail_memory(error);
    return lns;
}

static void warn_if_whole_model_is_too_large(struct mbsp_run *run,
                                             const struct mbsp_schedule *schedule)
{
    if (mbsp_whole_model_size(run->instance, schedule) > MBSP_LNS_LARGEST_WHOLE)
        mbsp_run_warn(run,
                      "the whole ILP is too large for CBC (%d nodes, %d processors, %d "
                      "supersteps), so it is solved in windows",
                      run->instance->dag->node_count, run->instance->architecture.processors,
                      schedule->superstep_count);
}

/* In the first slice the LNS has no schedule, so it always adopts the incumbent then. */
static bool adopt_incumbent_if_cheaper(struct mbsp_lns *lns, struct mbsp_error *error)
{
    struct mbsp_run *run = lns->run;
    if (lns->best_cost <= mbsp_run_progress(run).cost * (1 + COST_TOLERANCE))
        return true;
    struct mbsp_schedule incumbent = {0};
    bool ok = mbsp_run_copy_best(run, &incumbent, error) && mbsp_lns_adopt(lns, &incumbent, error);
    if (ok && lns->params.alone && lns->attempts == 0)
        warn_if_whole_model_is_too_large(run, &incumbent);
    mbsp_schedule_release(&incumbent);
    return ok;
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct mbsp_lns *lns = state;
    const struct mbsp_dag *dag = lns->run->instance->dag;
    bool alone = lns->params.alone;
    if ((!alone && (double)dag->node_count + dag->edge_count > LARGEST_DAG_WHEN_SHARING) ||
        !mbsp_lns_has_time(lns, deadline))
        return MBSP_SLICE_EXHAUSTED;
    if (!adopt_incumbent_if_cheaper(lns, error))
        return MBSP_SLICE_FAILED;
    while (mbsp_lns_has_time(lns, deadline)) {
        if (!mbsp_lns_attempt(lns, deadline, error))
            return MBSP_SLICE_FAILED;
        bool too_large = lns->attempts_without_model >= PATIENCE;
        if (too_large && alone)
            mbsp_run_warn(lns->run,
                          "even single windows of the ILP are too large; try solver=search");
        if (too_large || (lns->whole_solved && lns->attempts_without_gain >= PATIENCE))
            return MBSP_SLICE_EXHAUSTED;
    }
    return MBSP_SLICE_PAUSED;
}

static void destroy(void *state)
{
    if (state)
        mbsp_lns_release(state);
    free(state);
}

const struct mbsp_solver mbsp_solver_ilp = {
    .name = "ilp",
    .create = create,
    .run_slice = run_slice,
    .destroy = destroy,
};
