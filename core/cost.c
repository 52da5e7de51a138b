/* Prices a schedule by simulating it superstep by superstep, once for each cost model. The same
 * simulations give the start and end time of each operation. cost.h defines the two costs. */
#include "core/cost.h"

#include "core/array.h"

#include <math.h>

static double duration(const struct mbsp_instance *instance, const struct mbsp_op *op)
{
    if (op->kind == MBSP_OP_COMPUTE)
        return mbsp_compute_time(instance, op->node, op->processor);
    if (op->kind == MBSP_OP_SAVE || op->kind == MBSP_OP_LOAD)
        return mbsp_transfer_time(instance, op->node);
    return 0;
}

/* The operations of one superstep. */
struct superstep {
    const struct mbsp_op *ops;
    size_t count;
    struct mbsp_interval *times; /* gets the time of each operation, unless it is NULL */
};

static struct superstep superstep_at(const struct mbsp_schedule *schedule, size_t first,
                                     struct mbsp_interval *times)
{
    return (struct superstep){schedule->ops + first,
                              mbsp_schedule_superstep_end(schedule, first) - first,
                              times ? times + first : NULL};
}

/* Runs the operations whose kinds lie in from..to as one phase, which begins at `start` on all
 * processors. Returns the length of the phase, which is the time of its slowest processor. */
static double run_phase(const struct mbsp_instance *instance, struct superstep step,
                        enum mbsp_op_kind from, enum mbsp_op_kind to, double start)
{
    double slowest = 0, busy = 0;
    for (size_t i = 0; i < step.count; i++) {
        const struct mbsp_op *op = &step.ops[i];
        if (i > 0 && op->processor != op[-1].processor)
            busy = 0;
        if (op->kind < from || op->kind > to)
            continue;
        double before = busy;
        busy += duration(instance, op);
        slowest = busy > slowest ? busy : slowest;
        if (step.times)
            step.times[i] = (struct mbsp_interval){start + before, start + busy};
    }
    return slowest;
}

static void simulate_sync(const struct mbsp_instance *instance,
                          const struct mbsp_schedule *schedule, struct mbsp_costs *costs,
                          struct mbsp_interval *times)
{
    double barrier = instance->architecture.L;
    double busy = 0; /* the length of all phases so far, without barriers */
    for (size_t first = 0; first < schedule->count;) {
        struct superstep step = superstep_at(schedule, first, times);
        double start = busy + barrier * step.ops->superstep;
        double compute = run_phase(instance, step, MBSP_OP_COMPUTE, MBSP_OP_DROP, start);
        double save = run_phase(instance, step, MBSP_OP_SAVE, MBSP_OP_SAVE, start + compute);
        double load =
            run_phase(instance, step, MBSP_OP_DELETE, MBSP_OP_LOAD, start + compute + save);
        costs->compute += compute;
        costs->save += save;
        costs->load += load;
        busy += compute + save + load;
        first += step.count;
    }
    costs->barriers = barrier * schedule->superstep_count;
    costs->sync = busy + costs->barriers;
}

/* The state of the asynchronous simulation. */
struct clocks {
    double *processor; /* per processor: when its latest operation ends */
    double *available; /* per node: from when it can be loaded; 0 for inputs */
    int *saved_in;     /* per node: the first superstep that saves it, or -1 */
};

/* A value is available from its earliest save within the first superstep that saves it. */
static void note_save(struct clocks *clocks, const struct mbsp_op *op, double end)
{
    int *saved_in = &clocks->saved_in[op->node];
    if (*saved_in < 0 || (*saved_in == op->superstep && end < clocks->available[op->node])) {
        *saved_in = op->superstep;
        clocks->available[op->node] = end;
    }
}

/* Runs either the loads of a superstep, or all its other operations. The loads need a second pass,
 * because a load may wait for a save that another processor makes in the same superstep. */
static void run_async(const struct mbsp_instance *instance, struct superstep step, bool loads,
                      struct clocks *clocks)
{
    for (size_t i = 0; i < step.count; i++) {
        const struct mbsp_op *op = &step.ops[i];
        if ((op->kind == MBSP_OP_LOAD) != loads)
            continue;
        double start = clocks->processor[op->processor];
        if (loads && clocks->available[op->node] > start)
            start = clocks->available[op->node];
        double end = clocks->processor[op->processor] = start + duration(instance, op);
        if (op->kind == MBSP_OP_SAVE && !mbsp_dag_is_input(instance->dag, op->node))
            note_save(clocks, op, end);
        if (step.times)
            step.times[i] = (struct mbsp_interval){start, end};
    }
}

static bool simulate_async(const struct mbsp_instance *instance,
                           const struct mbsp_schedule *schedule, struct mbsp_costs *costs,
                           struct mbsp_interval *times, struct mbsp_error *error)
{
    size_t nodes = (size_t)instance->dag->node_count;
    struct clocks clocks = {
        .processor = mbsp_array((size_t)instance->architecture.processors, sizeof(double)),
        .available = mbsp_array(nodes, sizeof(double)),
        .saved_in = mbsp_int_array(nodes, -1),
    };
    bool ok = clocks.processor && clocks.available && clocks.saved_in;
    for (size_t first = 0; ok && first < schedule->count;) {
        struct superstep step = superstep_at(schedule, first, times);
        run_async(instance, step, false, &clocks);
        run_async(instance, step, true, &clocks);
        first += step.count;
    }
    for (int processor = 0; ok && processor < instance->architecture.processors; processor++)
        costs->async = fmax(costs->async, clocks.processor[processor]);
    free(clocks.processor);
    free(clocks.available);
    free(clocks.saved_in);
    return ok || mbsp_fail_memory(error);
}

bool mbsp_schedule_costs(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                         struct mbsp_costs *costs, struct mbsp_error *error)
{
    assert(mbsp_schedule_is_sorted(schedule));
    *costs = (struct mbsp_costs){0};
    simulate_sync(instance, schedule, costs, NULL);
    return simulate_async(instance, schedule, costs, NULL, error);
}

bool mbsp_schedule_times(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                         struct mbsp_interval *times, struct mbsp_error *error)
{
    assert(mbsp_schedule_is_sorted(schedule));
    struct mbsp_costs costs = {0};
    if (instance->cost_model == MBSP_COST_ASYNC)
        return simulate_async(instance, schedule, &costs, times, error);
    simulate_sync(instance, schedule, &costs, times);
    return true;
}
