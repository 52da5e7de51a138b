/* The asynchronous cost of a schedule is the longest path in a graph of its operations, where each
 * follows the previous one of its processor, and a load also follows the save of its value.
 *
 * A window needs to know only the longest paths that lead into it (heads) and out of it (tails).
 * The heads are the times at which earlier operations end. The tail of an operation is the longest
 * path that begins with it, and is found in one pass backwards:
 *
 *     tail(op) = time(op) + max(tail of the processor's next operation,
 *                               tails of the loads of the value, if op is a save) */
#include "solvers/ilp/model/window_paths.h"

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

/* The state of the pass backwards. */
struct path_tails {
    double *of_processor; /* per processor of the machine: the tail of the operation visited last */
    double *of_loads;     /* per node: the longest tail of the loads that were visited */
};

/* Finds the tail of one operation. If it is outside the window, the window takes note of it. */
static void visit(struct mbsp_window *window, struct path_tails tails, const struct mbsp_op *op,
                  struct mbsp_interval time)
{
    double *tail = &tails.of_processor[op->processor];
    if (op->kind == MBSP_OP_SAVE)
        *tail = fmax(*tail, tails.of_loads[op->node]);
    *tail += time.end - time.start;
    if (op->kind == MBSP_OP_LOAD)
        tails.of_loads[op->node] = fmax(tails.of_loads[op->node], *tail);
    if (mbsp_window_contains(window, op))
        return;
    int processor = window->processor_of[op->processor], value = window->value_of[op->node];
    if (processor >= 0)
        window->processors[processor].tail = *tail;
    if (op->kind == MBSP_OP_LOAD && value >= 0)
        window->values[value].tail = fmax(window->values[value].tail, *tail);
}

/* Goes from the schedule's end back to the window's start. In each superstep the loads of all
 * processors are visited first, because a load may follow any save of the same superstep. */
static void find_tails(struct mbsp_window *window, const struct mbsp_interval *times,
                       struct path_tails tails)
{
    const struct mbsp_op *ops = window->schedule->ops;
    for (size_t end = window->schedule->count, first; end > window->first_op; end = first) {
        for (first = end; first > 0 && ops[first - 1].superstep == ops[end - 1].superstep; first--)
            if (ops[first - 1].kind == MBSP_OP_LOAD)
                visit(window, tails, &ops[first - 1], times[first - 1]);
        for (size_t i = end; i-- > first;)
            if (ops[i].kind != MBSP_OP_LOAD)
                visit(window, tails, &ops[i], times[i]);
    }
}

bool mbsp_window_find_paths(struct mbsp_window *window, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = window->instance;
    assert(instance->cost_model == MBSP_COST_ASYNC);
    struct mbsp_interval *times = mbsp_array(window->schedule->count, sizeof *times);
    struct path_tails tails = {
        .of_processor = mbsp_array((size_t)instance->architecture.processors, sizeof(double)),
        .of_loads = mbsp_array((size_t)instance->dag->node_count, sizeof(double)),
    };
    bool ok = times && tails.of_processor && tails.of_loads
                  ? mbsp_schedule_times(instance, window->schedule, times, error)
                  : mbsp_fail_memory(error);
    if (ok) {
        find_heads(window, times);
        find_tails(window, times, tails);
    }
    free(times);
    free(tails.of_processor);
    free(tails.of_loads);
    return ok;
}
