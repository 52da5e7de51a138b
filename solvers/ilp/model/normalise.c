/* Normalises a schedule as a compiler removes dead code, by a liveness analysis.
 *
 * A pass first chooses the saves to keep: the first save of each value that is an output or is
 * loaded somewhere. It then walks each processor's operations backwards. A value is live if the
 * processor reads it later. A compute or a load is kept only if its value is live. A read of a
 * value that is not live is the last read, so a delete is put after it.
 *
 * Removing a load can make a save useless, so a pass that removed a load is followed by another. */
#include "solvers/ilp/model/normalise.h"

#include "core/array.h"

#include <assert.h>
#include <stdint.h>

/* Useless operations that take more passes than this to find stay in; they do no harm. */
static const int MOST_PASSES = 3;

static const size_t NO_OP = SIZE_MAX;

/* What `live_on` holds instead of a processor. */
enum {
    NOT_LIVE = -1,
    LOADED_SOMEWHERE = -2, /* a mark of choose_saves, which afterwards means NOT_LIVE */
};

struct liveness_pass {
    const struct mbsp_dag *dag;
    const struct mbsp_schedule *schedule;
    struct mbsp_schedule *reversed; /* the result, with each processor's last operation first */
    size_t *last_op;                /* per processor: the index of its last operation, or NO_OP */
    size_t *previous_op;            /* per operation: its processor's previous one, or NO_OP */
    size_t *kept_save;              /* per node: the index of the save that stays, or NO_OP */
    int *live_on; /* per node: the processor being walked if the value is live; else any other */
    bool removed_load;
};

static void link_operations(struct liveness_pass *pass, int processors)
{
    const struct mbsp_schedule *schedule = pass->schedule;
    for (int processor = 0; processor < processors; processor++)
        pass->last_op[processor] = NO_OP;
    for (size_t i = 0; i < schedule->count; i++) {
        pass->previous_op[i] = pass->last_op[schedule->ops[i].processor];
        pass->last_op[schedule->ops[i].processor] = i;
    }
}

static void choose_saves(struct liveness_pass *pass)
{
    const struct mbsp_schedule *schedule = pass->schedule;
    for (int node = 0; node < pass->dag->node_count; node++)
        pass->kept_save[node] = NO_OP;
    for (size_t i = 0; i < schedule->count; i++)
        if (schedule->ops[i].kind == MBSP_OP_LOAD)
            pass->live_on[schedule->ops[i].node] = LOADED_SOMEWHERE;
    for (size_t i = schedule->count; i-- > 0;) {
        int node = schedule->ops[i].node;
        if (schedule->ops[i].kind == MBSP_OP_SAVE && !mbsp_dag_is_input(pass->dag, node) &&
            (pass->live_on[node] == LOADED_SOMEWHERE || mbsp_dag_is_output(pass->dag, node)))
            pass->kept_save[node] = i;
    }
}

/* Notes that `reader` reads the node. If that is the last read, a delete of this kind follows. */
static void note_read(struct liveness_pass *pass, const struct mbsp_op *reader, int node,
                      enum mbsp_op_kind delete_kind)
{
    if (pass->live_on[node] != reader->processor)
        mbsp_schedule_add(pass->reversed, reader->superstep, reader->processor, delete_kind, node);
    pass->live_on[node] = reader->processor;
}

static bool is_kept(const struct liveness_pass *pass, size_t index)
{
    const struct mbsp_op *op = &pass->schedule->ops[index];
    if (op->kind == MBSP_OP_SAVE)
        return pass->kept_save[op->node] == index;
    return (op->kind == MBSP_OP_COMPUTE || op->kind == MBSP_OP_LOAD) &&
           pass->live_on[op->node] == op->processor;
}

static void visit(struct liveness_pass *pass, size_t index)
{
    const struct mbsp_op *op = &pass->schedule->ops[index];
    if (!is_kept(pass, index)) {
        pass->removed_load |= op->kind == MBSP_OP_LOAD;
        return;
    }
    if (op->kind == MBSP_OP_SAVE)
        note_read(pass, op, op->node, MBSP_OP_DELETE);
    else
        pass->live_on[op->node] = NOT_LIVE;
    struct mbsp_nodes parents = mbsp_dag_parents(pass->dag, op->node);
    for (int i = 0; op->kind == MBSP_OP_COMPUTE && i < parents.count; i++)
        note_read(pass, op, parents.at[i], MBSP_OP_DROP);
    mbsp_schedule_add(pass->reversed, op->superstep, op->processor, op->kind, op->node);
}

static bool run_pass(const struct mbsp_dag *dag, struct mbsp_schedule *schedule, bool *removed_load,
                     struct mbsp_error *error)
{
    int processors = 0;
    for (size_t i = 0; i < schedule->count; i++)
        if (schedule->ops[i].processor >= processors)
            processors = schedule->ops[i].processor + 1;
    struct mbsp_schedule kept = {0};
    struct liveness_pass pass = {
        .dag = dag,
        .schedule = schedule,
        .reversed = &kept,
        .last_op = mbsp_array((size_t)processors, sizeof(size_t)),
        .previous_op = mbsp_array(schedule->count, sizeof(size_t)),
        .kept_save = mbsp_array((size_t)dag->node_count, sizeof(size_t)),
        .live_on = mbsp_int_array((size_t)dag->node_count, NOT_LIVE),
    };
    bool ok = pass.last_op && pass.previous_op && pass.kept_save && pass.live_on;
    if (ok) {
        link_operations(&pass, processors);
        choose_saves(&pass);
        for (int processor = 0; processor < processors; processor++)
            for (size_t i = pass.last_op[processor]; i != NO_OP; i = pass.previous_op[i])
                visit(&pass, i);
        mbsp_ops_reverse(kept.ops, kept.count);
        mbsp_schedule_release(schedule);
        *schedule = kept;
        *removed_load = pass.removed_load;
    }
    free(pass.last_op);
    free(pass.previous_op);
    free(pass.kept_save);
    free(pass.live_on);
    return ok ? mbsp_schedule_sort(schedule, error) : mbsp_fail_memory(error);
}

bool mbsp_schedule_normalise(const struct mbsp_dag *dag, struct mbsp_schedule *schedule,
                             struct mbsp_error *error)
{
    assert(mbsp_schedule_is_sorted(schedule));
    bool removed_load = true;
    for (int pass = 0; removed_load && pass < MOST_PASSES; pass++)
        if (!run_pass(dag, schedule, &removed_load, error))
            return false;
    mbsp_schedule_close_gaps(schedule);
    return true;
}
