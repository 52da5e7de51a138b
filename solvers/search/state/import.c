/* The import turns a schedule into the search's state. It replays the schedule as edits, each in a
 * move of its own that is never evaluated. It goes processor by processor, so every new occurrence
 * is the last in its value's array and nothing has to be shifted. Then it repairs every value, and
 * fills the state's derived tables. */
#include "solvers/search/state/import.h"

#include "core/array.h"
#include "solvers/search/state/edit.h"
#include "solvers/search/state/repair.h"

/* The key of every input, and of other nodes until they get theirs. */
static const double NO_KEY = -1;

struct state_import {
    struct search_state *state;
    const struct mbsp_schedule *schedule;

    /* A linked list of operations for each processor. The schedule's count ends a list. */
    size_t *first_op; /* per processor */
    size_t *next_op;  /* per operation */

    int *first_save;                     /* per node, the superstep of its first save, or NEVER */
    const struct mbsp_op **pending_load; /* per node, its last load if no use has followed yet */
};

/* A computed node's key is its index in `order`. */
static void assign_keys(struct search_state *state, const struct mbsp_schedule *schedule,
                        int *order)
{
    int count = 0;
    for (int node = 0; node < state->dag->node_count; node++) {
        state->keys[node] = NO_KEY;
        if (mbsp_dag_is_input(state->dag, node))
            order[count++] = node;
    }
    for (size_t i = 0; i < schedule->count; i++) {
        const struct mbsp_op *op = &schedule->ops[i];
        if (op->kind == MBSP_OP_COMPUTE && state->keys[op->node] == NO_KEY) {
            state->keys[op->node] = count;
            order[count++] = op->node;
        }
    }
    assert(count == state->dag->node_count);
}

/* Fills `first_op`, `next_op` and `first_save`. */
static void index_operations(struct state_import *import)
{
    const struct mbsp_schedule *schedule = import->schedule;
    for (int processor = 0; processor < import->state->processors; processor++)
        import->first_op[processor] = schedule->count;
    for (size_t i = schedule->count; i-- > 0;) {
        const struct mbsp_op *op = &schedule->ops[i];
        assert(has_place(import->state, (struct place){op->processor, op->superstep}));
        import->next_op[i] = import->first_op[op->processor];
        import->first_op[op->processor] = i;
        if (op->kind == MBSP_OP_SAVE)
            import->first_save[op->node] = op->superstep;
    }
}

/* If the schedule loaded the value for this use, that load replaces the edit's guess. */
static void import_use(struct state_import *import, int node, struct place place)
{
    struct search_state *state = import->state;
    const struct mbsp_op *load = import->pending_load[node];
    mbsp_state_begin_move(state, JOURNAL_SIZE);
    mbsp_edit_add_use(state, node, place);
    if (load && load->processor == place.processor)
        mbsp_edit_load(state, node, state->values[node].count - 1, load->superstep);
    import->pending_load[node] = NULL;
}

static void import_compute(struct state_import *import, int node, struct place place)
{
    struct search_state *state = import->state;
    if (is_computed_at(state, node, place))
        return;
    mbsp_edit_mark_computed(state, node, place);
    import->pending_load[node] = NULL;
    struct mbsp_nodes parents = mbsp_dag_parents(state->dag, node);
    for (int i = 0; i < parents.count && !state_is_out_of_memory(state); i++)
        import_use(import, parents.at[i], place);
}

/* The state saves a value at most once, so only one save of its first superstep is taken. */
static void import_save(struct state_import *import, int node, struct place place)
{
    struct search_state *state = import->state;
    if (place.superstep == import->first_save[node] && !mbsp_dag_is_input(state->dag, node) &&
        state->values[node].save_superstep == NEVER)
        mbsp_edit_save(state, node, place);
}

/* Deletes are skipped, since the state derives them. */
static void import_processor(struct state_import *import, int processor)
{
    for (size_t i = import->first_op[processor];
         i < import->schedule->count && !state_is_out_of_memory(import->state);
         i = import->next_op[i]) {
        const struct mbsp_op *op = &import->schedule->ops[i];
        struct place place = {processor, op->superstep};
        mbsp_state_begin_move(import->state, JOURNAL_SIZE);
        if (op->kind == MBSP_OP_COMPUTE)
            import_compute(import, op->node, place);
        else if (op->kind == MBSP_OP_SAVE)
            import_save(import, op->node, place);
        else if (op->kind == MBSP_OP_LOAD)
            import->pending_load[op->node] = op;
    }
}

/* Adds the missing saves and removes needless saves and copies, children before their parents. A
 * repair that is too large for the journal is left out. */
static void repair_all(struct search_state *state, const int *order)
{
    for (int i = state->dag->node_count - 1; i >= 0 && !state_is_out_of_memory(state); i--) {
        if (mbsp_dag_is_input(state->dag, order[i]))
            break;
        mbsp_state_begin_move(state, JOURNAL_SIZE);
        mbsp_edit_queue_for_repair(state, order[i]);
        if (!mbsp_repair(state, REPAIR_REPLICATE, 0))
            mbsp_state_undo_move(state);
    }
    mbsp_state_begin_move(state, JOURNAL_SIZE);
}

static bool import_schedule(struct state_import *import, int *order)
{
    struct search_state *state = import->state;
    assign_keys(state, import->schedule, order);
    index_operations(import);

    /* Without a memory limit the edits keep every value, unless the schedule loads it again. */
    bool limited = state->memory.limited;
    state->memory.limited = false;
    for (int processor = 0; processor < state->processors; processor++)
        import_processor(import, processor);
    repair_all(state, order);
    state->memory.limited = limited;

    return !state_is_out_of_memory(state) && mbsp_state_fill_tables(state, order);
}

bool mbsp_state_import(struct search_state *state, const struct mbsp_schedule *schedule,
                       enum mbsp_cost_model cost_model, int processors, int *order)
{
    size_t nodes = (size_t)state->dag->node_count;
    struct state_import import = {
        .state = state,
        .schedule = schedule,
        .first_op = mbsp_array((size_t)processors, sizeof(size_t)),
        .next_op = mbsp_array(schedule->count, sizeof(size_t)),
        .first_save = mbsp_int_array(nodes, NEVER),
        .pending_load = mbsp_array(nodes, sizeof(void *)),
    };
    bool ok = import.first_op && import.next_op && import.first_save && import.pending_load &&
              mbsp_state_reset(state, cost_model, processors, schedule->superstep_count) &&
              import_schedule(&import, order);
    free(import.first_op);
    free(import.next_op);
    free(import.first_save);
    free(import.pending_load);
    return ok;
}
