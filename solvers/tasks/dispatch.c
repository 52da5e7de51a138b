#include "solvers/tasks/dispatch.h"

#include "solvers/baseline/assignment.h"

#include <math.h>

bool mbsp_dispatcher_init(struct dispatcher *dispatcher, const struct mbsp_instance *instance)
{
    int processors = mbsp_useful_processors(instance);
    *dispatcher = (struct dispatcher){.instance = instance, .processors = processors};
    struct mbsp_allocations *group = &dispatcher->allocations;
    mbsp_ready_list_allocate(&dispatcher->ready, instance->dag->node_count, group);
    dispatcher->running = mbsp_heap_in_group(group, (size_t)processors);
    dispatcher->idle = mbsp_allocate(group, (size_t)processors, sizeof(int));
    dispatcher->idle_index = mbsp_allocate(group, (size_t)processors, sizeof(int));
    if (mbsp_has_types(&instance->architecture)) {
        mbsp_free_times_init(&dispatcher->free, &instance->architecture, processors, group);
        dispatcher->end = mbsp_allocate(group, (size_t)instance->dag->node_count, sizeof(double));
    }
    return !group->failed;
}

void mbsp_dispatcher_release(struct dispatcher *dispatcher)
{
    mbsp_allocations_release(&dispatcher->allocations);
}

static void make_idle(struct dispatcher *dispatcher, int processor)
{
    dispatcher->idle_index[processor] = dispatcher->idle_count;
    dispatcher->idle[dispatcher->idle_count++] = processor;
}

static bool is_idle(const struct dispatcher *dispatcher, int processor)
{
    int index = dispatcher->idle_index[processor];
    return index < dispatcher->idle_count && dispatcher->idle[index] == processor;
}

/* Prefers the idle processor that has computed the largest parent, which it then need not load. */
static int take_processor(struct dispatcher *dispatcher, const struct task_schedule *schedule,
                          int task)
{
    const struct mbsp_dag *dag = dispatcher->instance->dag;
    int last = dispatcher->idle[dispatcher->idle_count - 1], chosen = last;
    double largest = -1;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, task);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i], processor = schedule->processor[parent];
        if (processor != NO_PROCESSOR && is_idle(dispatcher, processor) &&
            dag->size[parent] > largest) {
            largest = dag->size[parent];
            chosen = processor;
        }
    }
    dispatcher->idle[dispatcher->idle_index[chosen]] = last;
    dispatcher->idle_index[last] = dispatcher->idle_index[chosen];
    dispatcher->idle_count--;
    return chosen;
}

/* Ends all tasks that end first, and returns that time. */
static double end_next_tasks(struct dispatcher *dispatcher, const struct task_schedule *schedule)
{
    double key = mbsp_heap_top(&dispatcher->running).key;
    while (dispatcher->running.count > 0 && mbsp_heap_top(&dispatcher->running).key == key) {
        int task = mbsp_heap_pop(&dispatcher->running).item;
        make_idle(dispatcher, schedule->processor[task]);
        mbsp_ready_list_mark_done(&dispatcher->ready, task);
    }
    return -key;
}

/* Appends the task where it ends first, and returns that processor. */
static int append_task(struct dispatcher *dispatcher, int task, double length)
{
    const struct mbsp_instance *instance = dispatcher->instance;
    double ready = latest_of_parents(instance->dag, task, dispatcher->end);
    double transfers = length - mbsp_compute_time(instance, task, MBSP_ANY_PROCESSOR);
    int best = NO_PROCESSOR;
    dispatcher->end[task] = INFINITY;
    for (int type = 0; type < instance->architecture.type_count; type++) {
        int processor = mbsp_first_free(&dispatcher->free, type);
        if (processor < 0)
            continue;
        double end = later(ready, dispatcher->free.at[processor]) + transfers +
                     mbsp_time_on_type(instance, task, type);
        if (end < dispatcher->end[task]) {
            dispatcher->end[task] = end;
            best = processor;
        }
    }
    mbsp_free_times_set(&dispatcher->free, best, dispatcher->end[task]);
    return best;
}

static void dispatch_by_type(struct dispatcher *dispatcher, const double *length,
                             struct task_schedule *schedule, int placed)
{
    mbsp_free_times_reset(&dispatcher->free);
    while (!ready_list_is_empty(&dispatcher->ready)) {
        int task = schedule->order[placed++] = ready_list_take(&dispatcher->ready);
        schedule->processor[task] = append_task(dispatcher, task, length[task]);
        mbsp_ready_list_mark_done(&dispatcher->ready, task);
    }
}

void mbsp_dispatch(struct dispatcher *dispatcher, const double *priority, const double *length,
                   struct task_schedule *schedule)
{
    const struct mbsp_dag *dag = dispatcher->instance->dag;
    int placed = 0;
    for (int node = 0; node < dag->node_count; node++)
        if (mbsp_dag_is_input(dag, node))
            schedule->order[placed++] = node;
    mbsp_ready_list_start(&dispatcher->ready, dag, priority);
    if (mbsp_has_types(&dispatcher->instance->architecture)) {
        dispatch_by_type(dispatcher, length, schedule, placed);
        return;
    }
    mbsp_heap_clear(&dispatcher->running);
    dispatcher->idle_count = 0;
    for (int processor = dispatcher->processors - 1; processor >= 0; processor--)
        make_idle(dispatcher, processor);

    double now = 0;
    while (placed < dag->node_count) {
        if (dispatcher->idle_count == 0 || ready_list_is_empty(&dispatcher->ready)) {
            now = end_next_tasks(dispatcher, schedule);
            continue;
        }
        int task = schedule->order[placed++] = ready_list_take(&dispatcher->ready);
        schedule->processor[task] = take_processor(dispatcher, schedule, task);
        mbsp_heap_push(&dispatcher->running, -(now + length[task]), task);
    }
}
