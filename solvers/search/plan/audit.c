#include "solvers/search/plan/audit.h"

#include "core/cost.h"
#include "core/validate.h"
#include "solvers/search/plan/export.h"

#include <math.h>

static bool audit_rules(const struct plan *plan, const struct mbsp_schedule *schedule,
                        struct mbsp_error *error)
{
    struct mbsp_instance instance = *plan->instance;
    if (plan->cells.overfull > 0) {
        if (mbsp_schedule_validate(&instance, schedule, NULL, error) &&
            plan->cells.capacity == mbsp_usable_memory(&instance, MBSP_ANY_PROCESSOR))
            return mbsp_fail(error, MBSP_EINTERNAL, "the plan sees an excess where there is none");
        instance.architecture.memory = INFINITY;
    }
    if (mbsp_schedule_validate(&instance, schedule, NULL, error))
        return true;
    return error->code == MBSP_ESCHEDULE &&
           mbsp_fail(error, MBSP_EINTERNAL, "the plan is invalid: %s", error->text);
}

static bool audit_cost(const struct plan *plan, const struct mbsp_schedule *schedule,
                       struct mbsp_error *error)
{
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(plan->instance, schedule, &costs, error))
        return false;
    int barriers = 0, counted = -1;
    for (size_t i = 0; i < schedule->count; i++) {
        if (schedule->ops[i].kind >= MBSP_OP_SAVE && schedule->ops[i].superstep != counted) {
            counted = schedule->ops[i].superstep;
            barriers++;
        }
    }
    double replayed = costs.compute + costs.save + costs.load + barriers * plan->ledger.barrier;
    if (plan->cost_model == MBSP_COST_ASYNC)
        replayed = costs.async;
    if (fabs(replayed - plan->ledger.cost) <= 1e-9 * (1 + replayed))
        return true;
    return mbsp_fail(error, MBSP_EINTERNAL, "the plan's cost is %.17g, but it replays to %.17g",
                     plan->ledger.cost, replayed);
}

bool mbsp_plan_audit(struct plan *plan, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = {0};
    bool ok = mbsp_plan_export(plan, &schedule, error) && audit_rules(plan, &schedule, error) &&
              audit_cost(plan, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}
