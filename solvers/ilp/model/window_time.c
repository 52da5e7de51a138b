/* The asynchronous cost is a longest path. A window sees the rest of the schedule as the longest
 * paths that lead into it and out of it. */
#include "solvers/ilp/model/window.h"

#include "core/array.h"
#include "core/cost.h"

#include <math.h>

static void find_heads(struct mbsp_window *window, const struct mbsp_interval *times)
{
    for (size_t i = 0; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        int processor = window->processor_of[op->processor];
        if (i < window->first_op && processor >= 0)
            window->processors[processor].ready = times[i].end;
        if (op->kind == MBSP_OP_SAVE && window->value_of[op->node] >= 0)
            window->values[window->value_of[op->node]].available = times[i].end;
    }
}

struct tails {
    double *of_processor, *of_node;
};

static void extend_tail(struct mbsp_window *window, struct tails tails, const struct mbsp_op *op,
                        struct mbsp_interval time)
{
    double *tail = &tails.of_processor[op->processor];
    if (op->kind == MBSP_OP_SAVE)
        *tail = fmax(*tail, tails.of_node[op->node]);
    *tail += time.end - time.start;
    if (op->kind == MBSP_OP_LOAD)
        tails.of_node[op->node] = fmax(tails.of_node[op->node], *tail);
    if (mbsp_window_contains(window, op))
        return;
    int processor = window->processor_of[op->processor], value = window->value_of[op->node];
    if (processor >= 0)
        window->processors[processor].tail = *tail;
    if (op->kind == MBSP_OP_LOAD && value >= 0)
        window->values[value].tail = fmax(window->values[value].tail, *tail);
}

/* Backwards through each superstep twice, since all its loads follow all its saves. */
static void find_tails(struct mbsp_window *window, const struct mbsp_interval *times,
                       struct tails tails)
{
    const struct mbsp_op *ops = window->schedule->ops;
    for (size_t end = window->schedule->count, first; end > window->first_op; end = first) {
        for (first = end; first > 0 && ops[first - 1].superstep == ops[end - 1].superstep; first--)
            if (ops[first - 1].kind == MBSP_OP_LOAD)
                extend_tail(window, tails, &ops[first - 1], times[first - 1]);
        for (size_t i = end; i-- > first;)
            if (ops[i].kind != MBSP_OP_LOAD)
                extend_tail(window, tails, &ops[i], times[i]);
    }
}

bool mbsp_window_time(struct mbsp_window *window, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = window->instance;
    struct mbsp_interval *times = mbsp_array(window->schedule->count, sizeof *times);
    struct tails tails = {
        .of_processor = mbsp_array((size_t)instance->architecture.processors, sizeof(double)),
        .of_node = mbsp_array((size_t)instance->dag->node_count, sizeof(double)),
    };
    bool ok = times && tails.of_processor && tails.of_node
                  ? mbsp_schedule_times(instance, window->schedule, times, error)
                  : mbsp_fail_memory(error);
    if (ok) {
        find_heads(window, times);
        find_tails(window, times, tails);
    }
    free(times);
    free(tails.of_processor);
    free(tails.of_node);
    return ok;
}
