#include "solvers/search/plan/plan.h"

#include "core/array.h"

struct plan *mbsp_plan_create(const struct mbsp_instance *instance, uint64_t seed)
{
    struct plan *plan = calloc(1, sizeof *plan);
    if (!plan)
        return NULL;
    plan->instance = instance;
    plan->dag = instance->dag;
    plan->cost_model = instance->cost_model;
    plan->random.state = seed;
    plan->values = mbsp_array((size_t)plan->dag->node_count, sizeof *plan->values);
    plan->keys = mbsp_array((size_t)plan->dag->node_count, sizeof *plan->keys);
    if (plan->values && plan->keys)
        return plan;
    mbsp_plan_destroy(plan);
    return NULL;
}

static void release_tables(struct plan *plan)
{
    mbsp_cells_release(&plan->cells);
    mbsp_ledger_release(&plan->ledger);
    mbsp_arena_release(&plan->arena);
}

void mbsp_plan_destroy(struct plan *plan)
{
    if (!plan)
        return;
    release_tables(plan);
    free(plan->values);
    free(plan->keys);
    free(plan);
}

bool mbsp_plan_reset(struct plan *plan, int processors, int supersteps)
{
    mbsp_plan_begin_move(plan, JOURNAL_SIZE);
    release_tables(plan);
    plan->processors = processors;
    plan->supersteps = supersteps;
    for (int node = 0; node < plan->dag->node_count; node++)
        plan->values[node] = (struct value){.save_superstep = NEVER};
    plan->out_of_memory = !mbsp_cells_init(plan) || !mbsp_ledger_init(plan);
    return !plan->out_of_memory;
}

bool mbsp_plan_grow(struct plan *plan, struct value *value)
{
    struct touch *touches =
        mbsp_arena_grow(&plan->arena, value->touches, &value->capacity, sizeof *touches);
    if (touches)
        value->touches = touches;
    else
        plan->abandoned = plan->out_of_memory = true;
    return touches != NULL;
}

void mbsp_plan_begin_move(struct plan *plan, int change_limit)
{
    while (plan->unsettled_count > 0)
        plan->values[plan->unsettled[--plan->unsettled_count]].unsettled = false;
    plan->change_count = 0;
    plan->change_limit = change_limit;
    plan->rekeyed = -1;
    plan->abandoned = false;
}

void mbsp_plan_undo_move(struct plan *plan)
{
    while (plan->change_count > 0) {
        const struct change *change = &plan->journal[--plan->change_count];
        replace_touch(&plan->values[change->value], change->index, &change->after, &change->before);
    }
}
