/* Sets up the search's state, and takes each move through its derived tables: the incremental cost,
 * the cells' lists, the memory use and the makespan. state.h explains the whole. */
#include "solvers/search/state/state.h"

#include "core/array.h"

#include <math.h>

struct search_state *mbsp_state_create(const struct mbsp_instance *instance, uint64_t seed)
{
    struct search_state *state = calloc(1, sizeof *state);
    if (!state)
        return NULL;
    state->instance = instance;
    state->dag = instance->dag;
    state->random.state = seed;
    state->values = mbsp_array((size_t)state->dag->node_count, sizeof *state->values);
    state->keys = mbsp_array((size_t)state->dag->node_count, sizeof *state->keys);
    if (state->values && state->keys)
        return state;
    mbsp_state_destroy(state);
    return NULL;
}

static void release_tables(struct search_state *state)
{
    mbsp_makespan_release(&state->makespan);
    mbsp_incremental_cost_release(&state->cost);
    mbsp_memory_use_release(&state->memory);
    mbsp_cells_release(&state->cells);
    mbsp_arena_release(&state->arena);
}

void mbsp_state_destroy(struct search_state *state)
{
    if (!state)
        return;
    release_tables(state);
    free(state->values);
    free(state->keys);
    free(state);
}

bool mbsp_state_reset(struct search_state *state, enum mbsp_cost_model cost_model, int processors,
                      int supersteps)
{
    assert(cost_model == state->instance->cost_model || cost_model == MBSP_COST_SYNC);
    assert(processors <= state->instance->architecture.processors);
    assert(processors <= MAX_STATE_PROCESSORS);
    mbsp_state_begin_move(state, JOURNAL_SIZE);
    release_tables(state);
    state->cost_model = cost_model;
    state->processors = processors;
    state->supersteps = supersteps;
    for (int node = 0; node < state->dag->node_count; node++)
        state->values[node] = (struct node_value){.save_superstep = NEVER};

    state->cells = (struct cells){
        .processors = processors,
        .supersteps = supersteps,
        .values = state->values,
        .keys = state->keys,
        .arena = &state->arena,
    };
    return mbsp_cells_init(&state->cells) &&
           mbsp_memory_use_init(&state->memory, state->instance, &state->cells) &&
           mbsp_incremental_cost_init(&state->cost, state->instance, cost_model, processors,
                                      supersteps) &&
           (cost_model == MBSP_COST_SYNC ||
            mbsp_makespan_init(&state->makespan, &state->cost, &state->cells));
}

bool mbsp_state_fill_tables(struct search_state *state, const int *order)
{
    assert(!state_is_out_of_memory(state));
    mbsp_cells_fill(&state->cells, order, state->dag->node_count);
    if (state_is_out_of_memory(state))
        return false;
    mbsp_memory_use_fill(&state->memory, order);
    mbsp_incremental_cost_fill(&state->cost, state->values);
    if (state->cost_model == MBSP_COST_ASYNC) {
        mbsp_makespan_try(&state->makespan, 0);
        mbsp_makespan_commit(&state->makespan);
    }
    return true;
}

void mbsp_state_begin_move(struct search_state *state, int change_limit)
{
    assert(change_limit > 0 && change_limit <= JOURNAL_SIZE);
    while (state->repair_count > 0)
        state->values[state->repair_queue[--state->repair_count]].queued = false;
    state->journal.count = 0;
    state->journal.limit = change_limit;
    state->journal.rekeyed = NO_NODE;
    state->abandoned = false;
}

/* The parts of the energy are worked out from the cheapest to the dearest. Under the synchronous
 * cost the first part rejects most moves by itself. Under the asynchronous cost no part can, since
 * the makespan comes last and may fall by any amount. */
bool mbsp_state_accept_move(struct search_state *state, double allowance, double *energy)
{
    assert(!state->abandoned);
    struct journal *journal = &state->journal;
    bool is_async = state->cost_model == MBSP_COST_ASYNC;
    *energy = mbsp_incremental_cost_try(&state->cost, journal);
    if (!is_async &&
        *energy - mbsp_memory_use_estimate_relief(&state->memory, journal) > allowance) {
        mbsp_incremental_cost_undo(&state->cost);
        return false;
    }

    mbsp_cells_apply_move(&state->cells, journal);
    *energy +=
        mbsp_memory_use_try(&state->memory, journal, is_async ? INFINITY : allowance - *energy);
    if (is_async)
        *energy += mbsp_makespan_try(&state->makespan, state->cost.first_changed);
    if (*energy > allowance) {
        mbsp_memory_use_undo(&state->memory);
        mbsp_cells_undo_move(&state->cells, journal);
        mbsp_incremental_cost_undo(&state->cost);
        return false;
    }

    mbsp_memory_use_commit(&state->memory);
    mbsp_incremental_cost_commit(&state->cost);
    if (is_async)
        mbsp_makespan_commit(&state->makespan);
    return true;
}

void mbsp_state_undo_move(struct search_state *state)
{
    struct journal *journal = &state->journal;
    while (journal->count > 0) {
        const struct change *change = &journal->changes[--journal->count];
        replace_occurrence(&state->values[change->node], change->index, &change->after,
                           &change->before);
    }
}
