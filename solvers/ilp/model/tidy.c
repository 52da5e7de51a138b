#include "solvers/ilp/model/tidy.h"

#include "core/array.h"

#include <stdint.h>

/* A useless load can hide a useless save, and that another load. Longer chains are harmless. */
static const int MOST_SWEEPS = 3;

static const size_t NO_OP = SIZE_MAX;

struct sweep {
    const struct mbsp_dag *dag;
    const struct mbsp_schedule *schedule;
    struct mbsp_schedule *reversed; /* what is kept, last operation first */
    size_t *last_op, *previous_op;  /* a list of operations per processor */
    size_t *kept_save;              /* per node, or NO_OP */
    int *needed_by;                 /* per node, the processor being swept if it reads it later */
    bool lost_load;
};

static void index_operations(struct sweep *sweep, int processors)
{
    const struct mbsp_schedule *schedule = sweep->schedule;
    for (int processor = 0; processor < processors; processor++)
        sweep->last_op[processor] = NO_OP;
    for (int node = 0; node < sweep->dag->node_count; node++)
        sweep->kept_save[node] = NO_OP;
    for (size_t i = 0; i < schedule->count; i++) {
        sweep->previous_op[i] = sweep->last_op[schedule->ops[i].processor];
        sweep->last_op[schedule->ops[i].processor] = i;
    }
}

/* Borrows `needed_by` to mark the values that are loaded. */
static void choose_saves(struct sweep *sweep)
{
    enum {
        LOADED = -2
    };
    const struct mbsp_schedule *schedule = sweep->schedule;
    for (size_t i = 0; i < schedule->count; i++)
        if (schedule->ops[i].kind == MBSP_OP_LOAD)
            sweep->needed_by[schedule->ops[i].node] = LOADED;
    for (size_t i = schedule->count; i-- > 0;) {
        int node = schedule->ops[i].node;
        if (schedule->ops[i].kind == MBSP_OP_SAVE && !mbsp_dag_is_input(sweep->dag, node) &&
            (sweep->needed_by[node] == LOADED || mbsp_dag_is_output(sweep->dag, node)))
            sweep->kept_save[node] = i;
    }
}

static void read_value(struct sweep *sweep, const struct mbsp_op *reader, int node,
                       enum mbsp_op_kind if_last)
{
    if (sweep->needed_by[node] != reader->processor)
        mbsp_schedule_add(sweep->reversed, reader->superstep, reader->processor, if_last, node);
    sweep->needed_by[node] = reader->processor;
}

static void sweep_operation(struct sweep *sweep, size_t index)
{
    const struct mbsp_op *op = &sweep->schedule->ops[index];
    if (op->kind == MBSP_OP_SAVE && sweep->kept_save[op->node] == index) {
        read_value(sweep, op, op->node, MBSP_OP_DELETE);
    } else if (op->kind != MBSP_OP_COMPUTE && op->kind != MBSP_OP_LOAD) {
        return;
    } else if (sweep->needed_by[op->node] != op->processor) {
        sweep->lost_load |= op->kind == MBSP_OP_LOAD;
        return;
    } else {
        sweep->needed_by[op->node] = -1;
    }
    struct mbsp_nodes parents = mbsp_dag_parents(sweep->dag, op->node);
    for (int i = 0; op->kind == MBSP_OP_COMPUTE && i < parents.count; i++)
        read_value(sweep, op, parents.at[i], MBSP_OP_DROP);
    mbsp_schedule_add(sweep->reversed, op->superstep, op->processor, op->kind, op->node);
}

/* Walks each processor's operations backwards, as a compiler finds dead code. */
static bool sweep_once(const struct mbsp_dag *dag, struct mbsp_schedule *schedule, bool *lost_load,
                       struct mbsp_error *error)
{
    int processors = 0;
    for (size_t i = 0; i < schedule->count; i++)
        if (schedule->ops[i].processor >= processors)
            processors = schedule->ops[i].processor + 1;
    struct mbsp_schedule kept = {0};
    struct sweep sweep = {
        .dag = dag,
        .schedule = schedule,
        .reversed = &kept,
        .last_op = mbsp_array((size_t)processors, sizeof(size_t)),
        .previous_op = mbsp_array(schedule->count, sizeof(size_t)),
        .kept_save = mbsp_array((size_t)dag->node_count, sizeof(size_t)),
        .needed_by = mbsp_int_array((size_t)dag->node_count, -1),
    };
    bool ok = sweep.last_op && sweep.previous_op && sweep.kept_save && sweep.needed_by;
    if (ok) {
        index_operations(&sweep, processors);
        choose_saves(&sweep);
        for (int processor = 0; processor < processors; processor++)
            for (size_t i = sweep.last_op[processor]; i != NO_OP; i = sweep.previous_op[i])
                sweep_operation(&sweep, i);
        mbsp_ops_reverse(kept.ops, kept.count);
        mbsp_schedule_release(schedule);
        *schedule = kept;
        *lost_load = sweep.lost_load;
    }
    free(sweep.last_op);
    free(sweep.previous_op);
    free(sweep.kept_save);
    free(sweep.needed_by);
    return ok ? mbsp_schedule_sort(schedule, error) : mbsp_fail_memory(error);
}

bool mbsp_schedule_tidy(const struct mbsp_dag *dag, struct mbsp_schedule *schedule,
                        struct mbsp_error *error)
{
    bool lost_load = true;
    for (int sweep = 0; lost_load && sweep < MOST_SWEEPS; sweep++)
        if (!sweep_once(dag, schedule, &lost_load, error))
            return false;
    mbsp_schedule_close_gaps(schedule);
    return true;
}
