#include "solvers/search/plan/import.h"

#include "core/array.h"
#include "solvers/search/plan/edit.h"
#include "solvers/search/plan/settle.h"

/* Going processor by processor, every new touch is its value's last, which is quick. */
struct import {
    struct plan *plan;
    const struct mbsp_schedule *schedule;
    size_t *first_op, *next_op;  /* a list per processor; the schedule's count ends it */
    int *first_save;             /* per node */
    const struct mbsp_op **load; /* per node, a load that no touch stands for yet */
};

static void assign_keys(struct plan *plan, const struct mbsp_schedule *schedule, int *order)
{
    int count = 0;
    for (int node = 0; node < plan->dag->node_count; node++) {
        plan->keys[node] = -1;
        if (mbsp_dag_is_input(plan->dag, node))
            order[count++] = node;
    }
    for (size_t i = 0; i < schedule->count; i++) {
        const struct mbsp_op *op = &schedule->ops[i];
        if (op->kind == MBSP_OP_COMPUTE && plan->keys[op->node] < 0) {
            plan->keys[op->node] = count;
            order[count++] = op->node;
        }
    }
}

static void index_operations(struct import *import)
{
    const struct mbsp_schedule *schedule = import->schedule;
    for (int processor = 0; processor < import->plan->processors; processor++)
        import->first_op[processor] = schedule->count;
    for (size_t i = schedule->count; i-- > 0;) {
        const struct mbsp_op *op = &schedule->ops[i];
        import->next_op[i] = import->first_op[op->processor];
        import->first_op[op->processor] = i;
        if (op->kind == MBSP_OP_SAVE)
            import->first_save[op->node] = op->superstep;
    }
}

static void import_use(struct import *import, int node, struct place place)
{
    struct plan *plan = import->plan;
    const struct mbsp_op *load = import->load[node];
    mbsp_plan_begin_move(plan, JOURNAL_SIZE);
    mbsp_edit_add_use(plan, node, place);
    if (load && load->processor == place.processor)
        mbsp_edit_load(plan, node, plan->values[node].count - 1, load->superstep);
    import->load[node] = NULL;
}

static void import_operation(struct import *import, const struct mbsp_op *op)
{
    struct plan *plan = import->plan;
    struct place place = {op->processor, op->superstep};
    mbsp_plan_begin_move(plan, JOURNAL_SIZE);
    if (op->kind == MBSP_OP_LOAD) {
        import->load[op->node] = op;
    } else if (op->kind == MBSP_OP_SAVE) {
        if (op->superstep == import->first_save[op->node] &&
            !mbsp_dag_is_input(plan->dag, op->node) &&
            plan->values[op->node].save_superstep == NEVER)
            mbsp_edit_save(plan, op->node, place);
    } else if (op->kind == MBSP_OP_COMPUTE && !is_computed_at(plan, op->node, place)) {
        mbsp_edit_mark_computed(plan, op->node, place);
        import->load[op->node] = NULL;
        struct mbsp_nodes parents = mbsp_dag_parents(plan->dag, op->node);
        for (int i = 0; i < parents.count && !plan->out_of_memory; i++)
            import_use(import, parents.at[i], place);
    }
}

/* Adds the saves that are missing, and drops what serves nobody. */
static void settle_all(struct plan *plan, const int *order)
{
    for (int i = plan->dag->node_count - 1; i >= 0 && !plan->out_of_memory; i--) {
        if (mbsp_dag_is_input(plan->dag, order[i]))
            break;
        mbsp_plan_begin_move(plan, JOURNAL_SIZE);
        mbsp_edit_unsettle(plan, order[i]);
        if (!mbsp_settle(plan, REMEDY_REPLICATE, 0))
            mbsp_plan_undo_move(plan);
    }
    mbsp_plan_begin_move(plan, JOURNAL_SIZE);
}

static void import_schedule(struct import *import, int *order)
{
    struct plan *plan = import->plan;
    bool limited = plan->cells.limited;
    plan->cells.limited = false; /* so that a value is kept unless the schedule loads it */
    assign_keys(plan, import->schedule, order);
    index_operations(import);
    for (int processor = 0; processor < plan->processors; processor++)
        for (size_t i = import->first_op[processor];
             i < import->schedule->count && !plan->out_of_memory; i = import->next_op[i])
            import_operation(import, &import->schedule->ops[i]);
    settle_all(plan, order);
    plan->cells.limited = limited;

    if (!plan->out_of_memory)
        mbsp_cells_fill(plan, order);
    if (!plan->out_of_memory)
        mbsp_ledger_recount(plan);
}

bool mbsp_plan_import(struct plan *plan, const struct mbsp_schedule *schedule, int processors,
                      int *order)
{
    size_t nodes = (size_t)plan->dag->node_count;
    struct import import = {
        .plan = plan,
        .schedule = schedule,
        .first_op = mbsp_array((size_t)processors, sizeof(size_t)),
        .next_op = mbsp_array(schedule->count, sizeof(size_t)),
        .first_save = mbsp_int_array(nodes, NEVER),
        .load = mbsp_array(nodes, sizeof(void *)),
    };
    bool ok = import.first_op && import.next_op && import.first_save && import.load &&
              mbsp_plan_reset(plan, processors, schedule->superstep_count);
    if (ok)
        import_schedule(&import, order);
    free(import.first_op);
    free(import.next_op);
    free(import.first_save);
    free(import.load);
    return ok && !plan->out_of_memory;
}
