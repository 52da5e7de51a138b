#include "solvers/tasks/type_plan.h"

#include <math.h>

void mbsp_type_plan_init(struct type_plan *plan, const struct mbsp_instance *instance,
                         struct mbsp_allocations *group)
{
    *plan = (struct type_plan){.instance = instance};
    if (!mbsp_has_types(&instance->architecture))
        return;
    plan->type = mbsp_allocate_ints(group, (size_t)instance->dag->node_count, MBSP_NO_TYPE);
    plan->prices = mbsp_price_types(instance, true);
}

void mbsp_type_plan_open(struct type_plan *plan, double thrift)
{
    const struct mbsp_architecture *machine = &plan->instance->architecture;
    for (int node = 0; plan->type && node < plan->instance->dag->node_count; node++)
        plan->type[node] = MBSP_NO_TYPE;
    for (int type = 0; type < machine->type_count; type++)
        plan->rent[type] = thrift * machine->processors * plan->prices.of[type];
}

void mbsp_type_plan_keep(struct type_plan *plan, const struct task_schedule *schedule)
{
    for (int node = 0; plan->type && node < plan->instance->dag->node_count; node++)
        if (schedule->processor[node] != NO_PROCESSOR)
            plan->type[node] =
                mbsp_type_of(&plan->instance->architecture, schedule->processor[node]);
}

void mbsp_type_plan_disturb(struct type_plan *plan, double chance, int changes,
                            struct mbsp_random *random)
{
    const struct mbsp_instance *instance = plan->instance;
    if (!plan->type)
        return;
    for (int node = 0; node < instance->dag->node_count; node++)
        if (mbsp_random_unit(random) < chance)
            plan->type[node] = MBSP_NO_TYPE;
    for (int i = 0; i < changes; i++) {
        int node = mbsp_random_below(random, instance->dag->node_count);
        int type = mbsp_random_below(random, instance->architecture.type_count);
        if (isfinite(mbsp_time_on_type(instance, node, type)))
            plan->type[node] = type;
    }
}
