#include "solvers/tasks/task_schedule.h"

#include "solvers/baseline/assignment.h"

#include <math.h>
#include <string.h>

void mbsp_task_schedule_allocate(struct task_schedule *schedule, const struct mbsp_dag *dag,
                                 struct mbsp_allocations *group)
{
    schedule->order = mbsp_allocate(group, (size_t)dag->node_count, sizeof(int));
    schedule->processor = mbsp_allocate_ints(group, (size_t)dag->node_count, NO_PROCESSOR);
    schedule->makespan = INFINITY;
}

void mbsp_task_schedule_copy(struct task_schedule *target, const struct task_schedule *source,
                             const struct mbsp_dag *dag)
{
    memcpy(target->order, source->order, (size_t)dag->node_count * sizeof(int));
    memcpy(target->processor, source->processor, (size_t)dag->node_count * sizeof(int));
    target->makespan = source->makespan;
}

/* With recomputation there may be more processors than nodes, which a task schedule cannot have. */
void mbsp_task_schedule_import(struct task_schedule *target, const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule)
{
    const struct mbsp_dag *dag = instance->dag;
    int count = 0;
    for (int node = 0; node < dag->node_count; node++) {
        target->processor[node] = NO_PROCESSOR;
        if (mbsp_dag_is_input(dag, node))
            target->order[count++] = node;
    }
    for (const struct mbsp_op *op = schedule->ops; op < schedule->ops + schedule->count; op++) {
        if (op->kind == MBSP_OP_COMPUTE && target->processor[op->node] == NO_PROCESSOR) {
            target->processor[op->node] = op->processor % mbsp_useful_processors(instance);
            target->order[count++] = op->node;
        }
    }
    assert(count == dag->node_count);
}

bool mbsp_timing_init(struct timing *timing, const struct mbsp_instance *instance)
{
    size_t nodes = (size_t)instance->dag->node_count, edges = (size_t)instance->dag->edge_count;
    *timing = (struct timing){.instance = instance, .processors = mbsp_useful_processors(instance)};
    for (int node = 0; node < instance->dag->node_count; node++)
        timing->has_transfers |= mbsp_transfer_time(instance, node) > 0;

    struct mbsp_allocations *group = &timing->allocations;
    timing->position = mbsp_allocate(group, nodes, sizeof(int));
    timing->previous = mbsp_allocate_ints(group, nodes, NO_TASK);
    timing->next = mbsp_allocate_ints(group, nodes, NO_TASK);
    timing->length = mbsp_allocate(group, nodes, sizeof(double));
    timing->end = mbsp_allocate(group, nodes, sizeof(double));
    timing->load_count = mbsp_allocate(group, nodes, sizeof(int));
    timing->loads = mbsp_allocate(group, edges, sizeof(int));
    timing->loader_count = mbsp_allocate(group, nodes, sizeof(int));
    timing->loaders = mbsp_allocate(group, edges, sizeof(int));
    timing->on_processor = mbsp_allocate_ints(group, (size_t)timing->processors, NO_TASK);
    timing->sorted = mbsp_allocate(group, nodes, sizeof *timing->sorted);
    timing->scratch = mbsp_allocate(group, nodes / 2, sizeof *timing->scratch);
    return !group->failed;
}

void mbsp_timing_release(struct timing *timing)
{
    mbsp_allocations_release(&timing->allocations);
}

static void link_tasks(struct timing *timing, const struct task_schedule *schedule)
{
    for (int i = 0; i < timing->instance->dag->node_count; i++) {
        int node = schedule->order[i], processor = schedule->processor[node];
        timing->position[node] = i;
        assert((processor == NO_PROCESSOR) == mbsp_dag_is_input(timing->instance->dag, node));
        if (processor == NO_PROCESSOR)
            continue;
        int previous = timing->previous[node] = timing->on_processor[processor];
        if (previous != NO_TASK)
            timing->next[previous] = node;
        timing->next[node] = NO_TASK;
        timing->on_processor[processor] = node;
    }
    for (int processor = 0; processor < timing->processors; processor++)
        timing->on_processor[processor] = NO_TASK;
}

/* On each processor other than the value's own, its first reader loads it. */
static void list_loads_of(struct timing *timing, const struct task_schedule *schedule, int value)
{
    const struct mbsp_dag *dag = timing->instance->dag;
    int *loaders = timing->loaders + dag->child_start[value], count = 0;
    struct mbsp_nodes children = mbsp_dag_children(dag, value);
    for (int i = 0; i < children.count; i++) {
        int child = children.at[i], processor = schedule->processor[child];
        int *reader = &timing->on_processor[processor];
        if (processor == schedule->processor[value])
            continue;
        if (*reader == NO_TASK)
            loaders[count++] = processor;
        if (*reader == NO_TASK || timing->position[child] < timing->position[*reader])
            *reader = child;
    }
    for (int i = 0; i < count; i++) {
        int reader = timing->on_processor[loaders[i]];
        timing->loads[dag->parent_start[reader] + timing->load_count[reader]++] = value;
        timing->on_processor[loaders[i]] = NO_TASK;
    }
    timing->loader_count[value] = count;
}

static void list_loads(struct timing *timing, const struct task_schedule *schedule)
{
    int nodes = timing->instance->dag->node_count;
    memset(timing->load_count, 0, (size_t)nodes * sizeof(int));
    for (int i = 0; i < nodes; i++)
        list_loads_of(timing, schedule, schedule->order[i]);
}

/* Sorts the task's loads by the time at which their values become available. */
static void sort_loads(struct timing *timing, int task)
{
    int *loads = timing->loads + timing->instance->dag->parent_start[task];
    int count = timing->load_count[task];
    if (count < 2)
        return;
    for (int i = 0; i < count; i++)
        timing->sorted[i] = (struct mbsp_keyed){timing->end[loads[i]], loads[i]};
    mbsp_sort_by_key(timing->sorted, (size_t)count, timing->scratch);
    for (int i = 0; i < count; i++)
        loads[i] = timing->sorted[i].item;
}

/* The times are added one by one, as in core/cost.c, so that both round alike. */
static void time_with_transfers(struct timing *timing, int task, double compute, double now)
{
    double length = compute;
    sort_loads(timing, task);
    struct mbsp_nodes loads = task_loads(timing, task);
    for (int i = 0; i < loads.count; i++) {
        double load = mbsp_transfer_time(timing->instance, loads.at[i]);
        now = later(now, timing->end[loads.at[i]]) + load;
        length += load;
    }
    double save = task_saves(timing, task) ? mbsp_transfer_time(timing->instance, task) : 0;
    timing->length[task] = length + save;
    timing->end[task] = now + compute + save;
}

void mbsp_timing_run(struct timing *timing, struct task_schedule *schedule)
{
    const struct mbsp_dag *dag = timing->instance->dag;
    assert(mbsp_dag_is_topological(dag, schedule->order, timing->position));
    link_tasks(timing, schedule);
    if (timing->has_transfers)
        list_loads(timing, schedule);
    double makespan = 0;
    for (int i = 0; i < dag->node_count; i++) {
        int task = schedule->order[i], previous = timing->previous[task];
        if (schedule->processor[task] == NO_PROCESSOR)
            continue;
        double compute = mbsp_compute_time(timing->instance, task, schedule->processor[task]);
        double now = previous == NO_TASK ? 0 : timing->end[previous];
        if (timing->has_transfers) {
            time_with_transfers(timing, task, compute, now);
        } else {
            timing->length[task] = compute;
            timing->end[task] = later(now, latest_of_parents(dag, task, timing->end)) + compute;
        }
        makespan = later(makespan, timing->end[task]);
    }
    schedule->makespan = makespan;
}

void mbsp_timing_list_transfers(struct timing *timing, const struct task_schedule *schedule)
{
    if (!timing->has_transfers)
        list_loads(timing, schedule);
}
