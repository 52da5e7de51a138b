#include "solvers/ilp/model/window.h"

#include "core/array.h"

static void find_operations(struct mbsp_window *window)
{
    const struct mbsp_schedule *schedule = window->schedule;
    size_t i = 0;
    while (i < schedule->count && schedule->ops[i].superstep < window->span.first)
        i++;
    window->first_op = i;
    window->alone = true;
    for (; i < schedule->count && schedule->ops[i].superstep < window->span.end; i++)
        window->alone &= mbsp_window_contains(window, &schedule->ops[i]);
    window->end_op = i;
}

/* A tidy schedule deletes only what it has just read, so deletes add no values. */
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
                .stored_from = mbsp_dag_is_input(dag, node) ? -1 : MBSP_NEVER,
                .due = MBSP_NEVER,
                .tail = -1,
            };
}

/* Replays the schedule up to the window's end, to see what the fast memories hold at both edges. */
static void trace_fast_memory(struct mbsp_window *window)
{
    for (int processor = 0; processor < window->span.processor_count; processor++)
        window->processors[processor].capacity =
            mbsp_memory_limit(window->instance, MBSP_ANY_PROCESSOR);
    for (size_t i = 0; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        int processor = window->processor_of[op->processor];
        if (processor < 0 || op->kind == MBSP_OP_SAVE)
            continue;
        bool arrives = op->kind == MBSP_OP_COMPUTE || op->kind == MBSP_OP_LOAD;
        double growth = (arrives ? 1 : -1) * window->instance->dag->size[op->node];
        int value = window->value_of[op->node];
        if (value < 0) {
            window->processors[processor].capacity -= growth;
            continue;
        }
        struct mbsp_window_holding *holding = mbsp_window_holding(window, value, processor);
        holding->at_end = arrives;
        if (i < window->first_op) {
            holding->at_start = arrives;
            window->processors[processor].held += growth;
        } else if (op->kind == MBSP_OP_COMPUTE) {
            window->values[value].computed = true;
        }
    }
}

/* What the window saves is due by the first load outside it, and an output by its end. */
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
            value->stored_from = superstep;
        } else if (op->kind == MBSP_OP_LOAD && value->due == MBSP_NEVER) {
            value->due = superstep < last ? superstep : last;
        }
    }
    for (int i = 0; i < window->value_count; i++) {
        struct mbsp_window_value *value = &window->values[i];
        if (value->stored_from != MBSP_NEVER)
            value->due = MBSP_NEVER;
        if (value->stored_from > last)
            value->stored_from = MBSP_NEVER;
    }
}

bool mbsp_window_cut(struct mbsp_window *window, const struct mbsp_instance *instance,
                     const struct mbsp_schedule *schedule, struct mbsp_span span, size_t limit,
                     struct mbsp_error *error)
{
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
    for (int processor = 0; processor < span.processor_count; processor++) {
        int number = span.processors ? span.processors[processor] : processor;
        window->processors[processor].number = number;
        window->processor_of[number] = processor;
    }
    find_operations(window);
    number_values(window);

    size_t values = (size_t)window->value_count;
    if ((double)(values * processors) * mbsp_window_supersteps(window) > (double)limit)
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
    return instance->cost_model == MBSP_COST_SYNC || mbsp_window_time(window, error);
}

void mbsp_window_open(struct mbsp_window *window, int value)
{
    if (window->values[value].freedom == MBSP_FROZEN)
        window->values[value].freedom = MBSP_OPEN;
}

void mbsp_window_free(struct mbsp_window *window, int value)
{
    mbsp_window_open(window, value);
    if (!window->values[value].computed)
        return;
    window->values[value].freedom = MBSP_MOVABLE;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    for (int i = 0; i < parents.count; i++)
        mbsp_window_open(window, window->value_of[parents.at[i]]);
}

void mbsp_window_release(struct mbsp_window *window)
{
    free(window->values);
    free(window->processors);
    free(window->holdings);
    free(window->value_of);
    free(window->processor_of);
    *window = (struct mbsp_window){0};
}
