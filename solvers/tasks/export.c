#include "solvers/tasks/export.h"

#include "core/validate.h"
#include "solvers/baseline/assignment.h"

#include <math.h>

struct exporter {
    const struct timing *timing;
    const struct task_schedule *tasks;
    int *superstep; /* per node: the one that computes it; 0 for an input */
    int *
        needed_by; /* per node: the processor being written, if a later task of it reads the node */
    struct mbsp_schedule *schedule;
};

/* A task's loads end the superstep before its own. A save ends the task's superstep, so that no
 * later compute delays it. */
static void number_supersteps(struct exporter *exporter)
{
    const struct timing *timing = exporter->timing;
    for (int i = 0; i < timing->instance->dag->node_count; i++) {
        int task = exporter->tasks->order[i], previous = timing->previous[task], superstep = 0;
        struct mbsp_nodes loads = task_loads(timing, task);
        if (previous != NO_TASK)
            superstep =
                exporter->superstep[previous] + (loads.count > 0 || task_saves(timing, previous));
        for (int k = 0; k < loads.count; k++)
            if (exporter->superstep[loads.at[k]] >= superstep)
                superstep = exporter->superstep[loads.at[k]] + 1;
        exporter->superstep[task] = superstep;
    }
}

/* Adds the task's operations from last to first. */
static void write_task(struct exporter *exporter, int task)
{
    struct mbsp_schedule *schedule = exporter->schedule;
    int superstep = exporter->superstep[task], processor = exporter->tasks->processor[task];
    if (exporter->needed_by[task] != processor)
        mbsp_schedule_add(schedule, superstep, processor, MBSP_OP_DELETE, task);
    if (task_saves(exporter->timing, task))
        mbsp_schedule_add(schedule, superstep, processor, MBSP_OP_SAVE, task);

    struct mbsp_nodes parents = mbsp_dag_parents(exporter->timing->instance->dag, task);
    for (int i = 0; i < parents.count; i++) {
        if (exporter->needed_by[parents.at[i]] != processor)
            mbsp_schedule_add(schedule, superstep, processor, MBSP_OP_DROP, parents.at[i]);
        exporter->needed_by[parents.at[i]] = processor;
    }
    mbsp_schedule_add(schedule, superstep, processor, MBSP_OP_COMPUTE, task);

    struct mbsp_nodes loads = task_loads(exporter->timing, task);
    for (int i = loads.count - 1; i >= 0; i--)
        mbsp_schedule_add(schedule, superstep - 1, processor, MBSP_OP_LOAD, loads.at[i]);
}

/* Goes through each processor's tasks backwards, so that it meets the last use of a value first. */
static bool write_schedule(struct exporter *exporter, struct mbsp_error *error)
{
    const struct timing *timing = exporter->timing;
    mbsp_schedule_clear(exporter->schedule);
    for (int last = 0; last < timing->instance->dag->node_count; last++)
        if (exporter->tasks->processor[last] != NO_PROCESSOR && timing->next[last] == NO_TASK)
            for (int task = last; task != NO_TASK; task = timing->previous[task])
                write_task(exporter, task);
    mbsp_ops_reverse(exporter->schedule->ops, exporter->schedule->count);
    return mbsp_schedule_sort(exporter->schedule, error);
}

static bool evict_if_overfull(struct exporter *exporter, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = exporter->timing->instance;
    struct mbsp_violation violation;
    if (isinf(mbsp_least_capacity(instance)) ||
        mbsp_schedule_validate(instance, exporter->schedule, &violation, error))
        return true;
    struct mbsp_assignment assignment = {exporter->tasks->processor, exporter->superstep,
                                         exporter->tasks->order};
    return violation.rule == MBSP_RULE_MEMORY_EXCEEDED &&
           mbsp_assignment_to_schedule(instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                       exporter->schedule, error);
}

bool mbsp_task_schedule_export(struct timing *timing, const struct task_schedule *tasks,
                               struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    size_t nodes = (size_t)timing->instance->dag->node_count;
    struct mbsp_allocations allocations = {0};
    struct exporter exporter = {.timing = timing, .tasks = tasks, .schedule = schedule};
    exporter.superstep = mbsp_allocate(&allocations, nodes, sizeof(int));
    exporter.needed_by = mbsp_allocate_ints(&allocations, nodes, NO_PROCESSOR);
    bool ok = !allocations.failed || mbsp_fail_memory(error);
    if (ok) {
        mbsp_timing_list_transfers(timing, tasks);
        number_supersteps(&exporter);
        ok = write_schedule(&exporter, error) && evict_if_overfull(&exporter, error);
    }
    mbsp_allocations_release(&allocations);
    return ok;
}
