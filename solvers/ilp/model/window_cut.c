/* Cuts a window out of a schedule: some processors in some consecutive supersteps. It finds the
 * values that the window's operations touch, and then replays the schedule to see what the rest of
 * it gives the window and needs from it, in the fast memories and in slow memory. That takes a few
 * passes over the whole schedule, however small the window is. */
#include "solvers/ilp/model/window_cut.h"

#include "core/array.h"
#include "solvers/ilp/model/window_paths.h"

static void number_processors(struct mbsp_window *window)
{
    const struct mbsp_window_span *span = &window->span;
    for (int processor = 0; processor < span->processor_count; processor++) {
        int number = span->processors ? span->processors[processor] : processor;
        assert(number >= 0 && number < window->instance->architecture.processors);
        assert(window->processor_of[number] < 0);
        window->processors[processor].number = number;
        window->processors[processor].capacity = mbsp_memory_limit(window->instance, number);
        window->processor_of[number] = processor;
    }
}

static void find_operations(struct mbsp_window *window)
{
    const struct mbsp_schedule *schedule = window->schedule;
    size_t i = 0;
    while (i < schedule->count && schedule->ops[i].superstep < window->span.first)
        i++;
    window->first_op = i;
    window->has_all_ops = true;
    for (; i < schedule->count && schedule->ops[i].superstep < window->span.end; i++)
        window->has_all_ops &= mbsp_window_contains(window, &schedule->ops[i]);
    window->end_op = i;
}

/* Marks the nodes that the window touches with 0, and then numbers them in topological order.
 * Deletes add no values, since a normalised schedule deletes only what it has just read. */
static void number_values(struct mbsp_window *window)
{
    const struct mbsp_dag *dag = window->instance->dag;
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (!mbsp_window_contains(window, op))
            continue;
        window->value_of[op->node] = 0;
        struct mbsp_nodes parents = mbsp_dag_parents(dag, op->node);
        for (int k = 0; op->kind == MBSP_OP_COMPUTE && k < parents.count; k++)
            window->value_of[parents.at[k]] = 0;
    }
    for (int i = 0; i < dag->node_count; i++)
        if (window->value_of[dag->order[i]] == 0)
            window->value_of[dag->order[i]] = window->value_count++;
}

static void init_values(struct mbsp_window *window)
{
    const struct mbsp_dag *dag = window->instance->dag;
    for (int node = 0; node < dag->node_count; node++)
        if (window->value_of[node] >= 0)
            window->values[window->value_of[node]] = (struct mbsp_window_value){
                .node = node,
                .freedom = MBSP_VALUE_FIXED,
                .stored_from = mbsp_dag_is_input(dag, node) ? -1 : MBSP_NEVER,
                .due = MBSP_NEVER,
                .tail = -1,
            };
}

/* Replays the schedule up to the window's end, to see what the fast memories hold at both edges. A
 * node that is not among the window's values stays where it is throughout the window, so it only
 * takes away from the capacity. */
static void trace_fast_memory(struct mbsp_window *window)
{
    for (size_t i = 0; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        int processor = window->processor_of[op->processor];
        if (processor < 0 || op->kind == MBSP_OP_SAVE)
            continue;
        bool arrives = op->kind == MBSP_OP_COMPUTE || op->kind == MBSP_OP_LOAD;
        double growth = (arrives ? 1 : -1) * window->instance->dag->size[op->node];
        int value = window->value_of[op->node];
        if (value < 0) {
            assert(i < window->first_op);
            window->processors[processor].capacity -= growth;
            continue;
        }
        struct mbsp_window_holding *holding = mbsp_window_holding(window, value, processor);
        assert(holding->at_end != arrives); /* arrivals and deletes alternate */
        holding->at_end = arrives;
        if (i < window->first_op) {
            holding->at_start = arrives;
            window->processors[processor].start_size += growth;
        } else if (op->kind == MBSP_OP_COMPUTE) {
            window->values[value].computed = true;
        }
    }
}

/* A normalised schedule saves each value at most once. If that save is outside the window, it sets
 * `stored_from`. If it is inside, the value is due by its first load outside, and by the window's
 * last superstep if that load is later or the value is an output. */
static void trace_slow_memory(struct mbsp_window *window)
{
    int last = mbsp_window_supersteps(window) - 1;
    for (size_t i = 0; i < window->schedule->count; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (window->value_of[op->node] < 0)
            continue;
        struct mbsp_window_value *value = &window->values[window->value_of[op->node]];
        int superstep = op->superstep - window->span.first;
        if (mbsp_window_contains(window, op)) {
            if (op->kind == MBSP_OP_SAVE && mbsp_dag_is_output(window->instance->dag, op->node))
                value->due = last;
        } else if (op->kind == MBSP_OP_SAVE) {
            assert(value->stored_from == MBSP_NEVER);
            value->stored_from = superstep;
        } else if (op->kind == MBSP_OP_LOAD && value->due == MBSP_NEVER) {
            value->due = superstep < last ? superstep : last;
        }
    }
    for (int i = 0; i < window->value_count; i++) {
        struct mbsp_window_value *value = &window->values[i];
        /* What is saved outside is not the window's to save, even if that save comes too late for
         * the window to load it. */
        if (value->stored_from != MBSP_NEVER)
            value->due = MBSP_NEVER;
        if (value->stored_from > last)
            value->stored_from = MBSP_NEVER;
        assert(value->due >= 0);
    }
}

bool mbsp_window_cut(struct mbsp_window *window, const struct mbsp_instance *instance,
                     const struct mbsp_schedule *schedule, struct mbsp_window_span span,
                     size_t size_limit, struct mbsp_error *error)
{
    assert(span.first >= 0 && span.first <= span.end && span.end <= schedule->superstep_count);
    assert(span.processor_count >= 1);
    size_t processors = (size_t)span.processor_count;
    *window = (struct mbsp_window){
        .instance = instance,
        .schedule = schedule,
        .span = span,
        .processors = mbsp_array(processors, sizeof *window->processors),
        .value_of = mbsp_int_array((size_t)instance->dag->node_count, -1),
        .processor_of = mbsp_int_array((size_t)instance->architecture.processors, -1),
    };
    if (!window->processors || !window->value_of || !window->processor_of)
        return mbsp_fail_memory(error);
    number_processors(window);
    find_operations(window);
    number_values(window);

    size_t values = (size_t)window->value_count;
    if ((double)(values * processors) * mbsp_window_supersteps(window) > (double)size_limit)
        return mbsp_fail(error, MBSP_ETOOLARGE,
                         "the ILP is too large: %zu values, %zu processors and %d supersteps",
                         values, processors, mbsp_window_supersteps(window));
    window->values = mbsp_array(values, sizeof *window->values);
    window->holdings = mbsp_array(values * processors, sizeof *window->holdings);
    if (!window->values || !window->holdings)
        return mbsp_fail_memory(error);
    init_values(window);
    trace_fast_memory(window);
    trace_slow_memory(window);
    return instance->cost_model == MBSP_COST_SYNC || mbsp_window_find_paths(window, error);
}
