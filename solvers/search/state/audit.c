#include "solvers/search/state/audit.h"

#include "core/cost.h"
#include "core/validate.h"
#include "solvers/search/state/export.h"

#include <math.h>

/* Rounding errors may put the state's cost off by COST_TOLERANCE * (1 + the true cost). */
static const double COST_TOLERANCE = 1e-9;

static struct mbsp_instance without_memory_limit(const struct mbsp_instance *instance)
{
    struct mbsp_instance unlimited = *instance;
    unlimited.architecture.memory = INFINITY;
    for (int type = 0; type < unlimited.architecture.type_count; type++)
        unlimited.architecture.types[type].memory = INFINITY;
    return unlimited;
}

/* A state that fits in memory must be valid. An overfull one must be invalid, but valid once the
 * limit is lifted. With a margin below the true capacities, it may be valid either way. */
static bool audit_rules(const struct search_state *state, const struct mbsp_schedule *schedule,
                        struct mbsp_error *error)
{
    struct mbsp_instance instance = *state->instance;
    if (!state_fits_memory(state)) {
        if (mbsp_schedule_validate(&instance, schedule, NULL, error) && !state->memory.has_margin)
            return mbsp_fail(error, MBSP_EINTERNAL,
                             "the search's state sees an excess where there is none");
        instance = without_memory_limit(&instance);
    }
    if (mbsp_schedule_validate(&instance, schedule, NULL, error))
        return true;
    return error->code == MBSP_ESCHEDULE &&
           mbsp_fail(error, MBSP_EINTERNAL, "the search's state is invalid: %s", error->text);
}

/* The supersteps with a save or a load. The state charges L only for these. */
static int count_barriers(const struct mbsp_schedule *schedule)
{
    int barriers = 0, last_counted = -1;
    for (size_t i = 0; i < schedule->count; i++) {
        const struct mbsp_op *op = &schedule->ops[i];
        if ((op->kind == MBSP_OP_SAVE || op->kind == MBSP_OP_LOAD) &&
            op->superstep != last_counted) {
            last_counted = op->superstep;
            barriers++;
        }
    }
    return barriers;
}

static bool audit_cost(const struct search_state *state, const struct mbsp_schedule *schedule,
                       struct mbsp_error *error)
{
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(state->instance, schedule, &costs, error))
        return false;
    double replayed = costs.async;
    if (state->cost_model == MBSP_COST_SYNC)
        replayed = costs.compute + costs.save + costs.load +
                   count_barriers(schedule) * state->cost.barrier;
    if (fabs(replayed - state_cost(state)) <= COST_TOLERANCE * (1 + replayed))
        return true;
    return mbsp_fail(error, MBSP_EINTERNAL,
                     "the cost of the search's state is %.17g, but it replays to %.17g",
                     state_cost(state), replayed);
}

bool mbsp_state_audit(struct search_state *state, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = {0};
    bool ok = mbsp_state_export(state, &schedule, error) && audit_rules(state, &schedule, error) &&
              audit_cost(state, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}
