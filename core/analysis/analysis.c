#include "core/analysis/analysis.h"

#include "core/array.h"
#include "core/bounds/type_prices.h"
#include "core/cost.h"
#include "core/validate.h"

#include <math.h>

static bool split_cost(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                       struct mbsp_analysis *analysis, struct mbsp_error *error)
{
    struct mbsp_costs costs, computing;
    struct mbsp_instance free_transfers = *instance;
    free_transfers.architecture.g = 0;
    if (!mbsp_schedule_costs(instance, schedule, &costs, error) ||
        !mbsp_schedule_costs(&free_transfers, schedule, &computing, error))
        return false;
    analysis->cost = mbsp_costs_objective(instance, &costs);
    analysis->parts =
        instance->cost_model == MBSP_COST_SYNC
            ? (struct mbsp_cost_parts){costs.compute, costs.save + costs.load, costs.barriers}
            : (struct mbsp_cost_parts){computing.async, costs.async - computing.async, 0};
    return true;
}

static enum mbsp_limit find_limit(const struct mbsp_analysis *analysis)
{
    struct mbsp_cost_parts parts = analysis->parts;
    if (parts.transfers + parts.barriers > parts.compute)
        return parts.transfers >= parts.barriers ? MBSP_LIMITED_BY_TRANSFERS
                                                 : MBSP_LIMITED_BY_BARRIERS;
    return analysis->shared_work > analysis->path.length ? MBSP_LIMITED_BY_WORK
                                                         : MBSP_LIMITED_BY_CRITICAL_PATH;
}

static void add_up_times(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                         struct mbsp_analysis *analysis)
{
    for (int node = 0; node < instance->dag->node_count; node++)
        analysis->work += mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
    for (size_t i = 0; i < schedule->count; i++) {
        const struct mbsp_op *op = &schedule->ops[i];
        struct mbsp_processor_use *use = &analysis->processors[op->processor];
        if (op->kind == MBSP_OP_COMPUTE)
            use->compute += mbsp_compute_time(instance, op->node, op->processor);
        else if (op->kind == MBSP_OP_SAVE || op->kind == MBSP_OP_LOAD)
            use->transfers += mbsp_transfer_time(instance, op->node);
        analysis->loads[op->node] += op->kind == MBSP_OP_LOAD;
    }
    for (int processor = 0; processor < instance->architecture.processors; processor++) {
        struct mbsp_processor_use *use = &analysis->processors[processor];
        use->idle = fmax(analysis->cost - use->compute - use->transfers, 0);
    }
}

bool mbsp_analyse(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                  struct mbsp_analysis *analysis, struct mbsp_error *error)
{
    int processors = instance->architecture.processors;
    *analysis = (struct mbsp_analysis){
        .processors = mbsp_array((size_t)processors, sizeof *analysis->processors),
        .peak_memory = mbsp_array((size_t)processors, sizeof *analysis->peak_memory),
        .loads = mbsp_array((size_t)instance->dag->node_count, sizeof *analysis->loads),
    };
    if (!analysis->processors || !analysis->peak_memory || !analysis->loads)
        return mbsp_fail_memory(error);
    if (!mbsp_schedule_peak_memory(instance, schedule, analysis->peak_memory, error) ||
        !split_cost(instance, schedule, analysis, error) ||
        !mbsp_critical_path_find(instance, &analysis->path, error))
        return false;
    add_up_times(instance, schedule, analysis);
    analysis->shared_work = analysis->work / processors;
    if (mbsp_has_types(&instance->architecture))
        analysis->shared_work =
            fmax(analysis->shared_work, mbsp_price_types(instance, false).bound);
    analysis->limit = find_limit(analysis);
    return true;
}

void mbsp_analysis_release(struct mbsp_analysis *analysis)
{
    mbsp_critical_path_release(&analysis->path);
    free(analysis->processors);
    free(analysis->peak_memory);
    free(analysis->loads);
    *analysis = (struct mbsp_analysis){0};
}
