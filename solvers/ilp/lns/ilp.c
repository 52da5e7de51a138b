#include "solvers/ilp/lns/ilp.h"

#include "solvers/ilp/lns/improver.h"

#include <stdlib.h>

/* It gives up after so many windows in a row that are too large, or that fail once the whole model
 * is solved. */
static const int PATIENCE = 30;

/* Each window costs some passes over the whole schedule. Beyond so many nodes and edges, the
 * other solvers of `auto` make better use of the time. */
static const double LARGEST_IN_AUTO = 600000;

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    struct mbsp_improver *improver = malloc(sizeof *improver);
    if (improver)
        mbsp_improver_init(improver, run, params);
    else
        mbsp_fail_memory(error);
    return improver;
}

static bool catch_up(struct mbsp_improver *improver, struct mbsp_error *error)
{
    struct mbsp_run *run = improver->cbc.run;
    if (improver->best_cost <= mbsp_run_progress(run).cost * (1 + 1e-9))
        return true;
    struct mbsp_schedule best = {0};
    bool ok = mbsp_run_copy_best(run, &best, error) && mbsp_improver_adopt(improver, &best, error);
    if (ok && improver->alone && improver->attempts == 0 &&
        mbsp_whole_size(run->instance, &best) > MBSP_LARGEST_WHOLE)
        mbsp_run_warn(run,
                      "the whole ILP is too large for CBC (%d nodes, %d processors, %d "
                      "supersteps), so it is solved in windows",
                      run->instance->dag->node_count, run->instance->architecture.processors,
                      best.superstep_count);
    mbsp_schedule_release(&best);
    return ok;
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct mbsp_improver *improver = state;
    struct mbsp_run *run = improver->cbc.run;
    const struct mbsp_dag *dag = run->instance->dag;
    if ((!improver->alone && (double)dag->node_count + dag->edge_count > LARGEST_IN_AUTO) ||
        !mbsp_improver_has_time(improver, deadline))
        return MBSP_SLICE_EXHAUSTED;
    if (!catch_up(improver, error))
        return MBSP_SLICE_FAILED;
    while (mbsp_improver_has_time(improver, deadline)) {
        if (!mbsp_improver_attempt(improver, deadline, error))
            return MBSP_SLICE_FAILED;
        if (improver->refusals >= PATIENCE && improver->alone)
            mbsp_run_warn(run, "even single windows of the ILP are too large; try solver=search");
        if (improver->refusals >= PATIENCE || (improver->solved && improver->failures >= PATIENCE))
            return MBSP_SLICE_EXHAUSTED;
    }
    return MBSP_SLICE_PAUSED;
}

static void destroy(void *state)
{
    if (state)
        mbsp_improver_release(state);
    free(state);
}

const struct mbsp_solver mbsp_solver_ilp = {
    .name = "ilp",
    .create = create,
    .run_slice = run_slice,
    .destroy = destroy,
};
