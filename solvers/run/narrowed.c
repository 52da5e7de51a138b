#include "solvers/run/narrowed.h"

#include "core/array.h"

#include <math.h>

static void add_node_times(const struct mbsp_instance *instance, int node, double *total)
{
    int types = instance->architecture.type_count;
    double time[MBSP_MAX_TYPES], longest = 0;
    for (int type = 0; type < types; type++) {
        time[type] = mbsp_time_on_type(instance, node, type);
        if (isfinite(time[type]))
            longest = fmax(longest, time[type]);
    }
    for (int type = 0; type < types; type++)
        total[type] += isfinite(time[type]) ? time[type] : 2 * longest;
}

void mbsp_rank_types(const struct mbsp_instance *instance, bool by_count, int order[MBSP_MAX_TYPES])
{
    const struct mbsp_architecture *machine = &instance->architecture;
    double total[MBSP_MAX_TYPES] = {0};
    for (int node = 0; node < instance->dag->node_count; node++)
        add_node_times(instance, node, total);
    for (int type = 0; type < machine->type_count; type++) {
        int count = machine->types[type].count, place = type;
        total[type] = count == 0 ? INFINITY : total[type] / (by_count ? count : 1);
        for (; place > 0 && total[order[place - 1]] > total[type]; place--)
            order[place] = order[place - 1];
        order[place] = type;
    }
}

/* Also counts the computed nodes that can run on each type. */
static void allow_capable_types(struct mbsp_node_on *of, const struct mbsp_instance *job,
                                int *counts)
{
    for (int node = 0; node < job->dag->node_count; node++) {
        of[node] = mbsp_node_on(&job->dag->on, node);
        if (mbsp_dag_is_input(job->dag, node))
            continue;
        of[node].allowed = mbsp_capable_types(job, node);
        for (int type = 0; type < job->architecture.type_count; type++)
            counts[type] += (of[node].allowed & mbsp_type_bit(type)) != 0;
    }
}

/* Raises each count to the number of that type's processors that the schedule uses. Returns false
 * when out of memory. */
static bool make_room_for(const struct mbsp_schedule *schedule,
                          const struct mbsp_architecture *machine, int *counts)
{
    bool *is_used = mbsp_array((size_t)machine->processors, sizeof *is_used);
    if (!is_used)
        return false;
    int used[MBSP_MAX_TYPES] = {0};
    for (size_t i = 0; i < schedule->count; i++) {
        int processor = schedule->ops[i].processor, type = mbsp_type_of(machine, processor);
        used[type] += !is_used[processor];
        is_used[processor] = true;
        if (used[type] > counts[type])
            counts[type] = used[type];
    }
    free(is_used);
    return true;
}

bool mbsp_narrowed_init(struct mbsp_narrowed *narrowed, const struct mbsp_instance *job,
                        const struct mbsp_schedule *start)
{
    const struct mbsp_architecture *machine = &job->architecture;
    assert(mbsp_has_types(machine));
    *narrowed = (struct mbsp_narrowed){.instance = *job, .dag = *job->dag};
    narrowed->instance.dag = &narrowed->dag;
    narrowed->dag.on.of = mbsp_array((size_t)job->dag->node_count, sizeof(struct mbsp_node_on));
    if (!narrowed->dag.on.of)
        return false;

    int counts[MBSP_MAX_TYPES] = {0}, order[MBSP_MAX_TYPES], total = 0;
    allow_capable_types(narrowed->dag.on.of, job, counts);
    if (start && !make_room_for(start, machine, counts))
        return false;
    for (int type = 0; type < machine->type_count; type++) {
        if (counts[type] > machine->types[type].count)
            counts[type] = machine->types[type].count;
        total += counts[type];
    }
    if (total == 0) /* there is nothing to compute, but a machine needs a processor */
        counts[0] = 1;
    mbsp_rank_types(&narrowed->instance, false, order);
    mbsp_architecture_set_counts(&narrowed->instance.architecture, counts, order);
    return true;
}

void mbsp_narrowed_release(struct mbsp_narrowed *narrowed)
{
    free(narrowed->dag.on.of);
    narrowed->dag.on.of = NULL;
}
