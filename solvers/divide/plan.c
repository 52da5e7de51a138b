#include "solvers/divide/plan.h"

#include "core/array.h"
#include "core/heap.h"

struct planner {
    const struct mbsp_instance *instance;
    const struct mbsp_partition *partition;
    double *work;           /* per part */
    int *waits_for;         /* per part: edges from parts that are not yet planned */
    struct mbsp_heap ready; /* parts, by work */
    struct mbsp_slot *slots;
    int slot_count;
};

/* Adds `change` to the counts of the parts that read from this one. Those that reach 0 are ready.
 */
static bool count_edges(struct planner *planner, int part, int change)
{
    struct mbsp_nodes nodes = mbsp_partition_part(planner->partition, part);
    for (int i = 0; i < nodes.count; i++) {
        if (mbsp_dag_is_input(planner->instance->dag, nodes.at[i]))
            continue;
        struct mbsp_nodes children = mbsp_dag_children(planner->instance->dag, nodes.at[i]);
        for (int k = 0; k < children.count; k++) {
            int reader = planner->partition->part_of[children.at[k]];
            if (reader == part)
                continue;
            planner->waits_for[reader] += change;
            if (planner->waits_for[reader] == 0 &&
                !mbsp_heap_push(&planner->ready, planner->work[reader], reader))
                return false;
        }
    }
    return true;
}

/* Takes the heaviest ready parts, while they would keep a processor at least half busy. */
static void fill_round(struct planner *planner, int round)
{
    int processors = planner->instance->architecture.processors;
    double total = 0;
    for (int taken = 0; taken < processors && planner->ready.count > 0; taken++) {
        double work = planner->ready.entries[0].key;
        if (2 * work * processors < total + work)
            return;
        total += work;
        planner->slots[planner->slot_count++] = (struct mbsp_slot){
            .part = mbsp_heap_pop(&planner->ready).item, .round = round, .processor_count = 1};
    }
}

/* Each spare processor goes to the part that takes longest, as long as it has nodes to spare. */
static bool share_processors(struct planner *planner, struct mbsp_slot *slots, int count)
{
    struct mbsp_heap slowest = {0};
    bool ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = mbsp_heap_push(&slowest, planner->work[slots[i].part], i);
    int spare = planner->instance->architecture.processors - count;
    while (ok && spare > 0 && slowest.count > 0) {
        int i = mbsp_heap_pop(&slowest).item;
        if (slots[i].processor_count >=
            mbsp_partition_part(planner->partition, slots[i].part).count)
            continue;
        spare--;
        slots[i].processor_count++;
        ok = mbsp_heap_push(&slowest, planner->work[slots[i].part] / slots[i].processor_count, i);
    }
    for (int i = 1; i < count; i++)
        slots[i].first_processor = slots[i - 1].first_processor + slots[i - 1].processor_count;
    mbsp_heap_release(&slowest);
    return ok;
}

static bool plan_rounds(struct planner *planner)
{
    const struct mbsp_dag *dag = planner->instance->dag;
    bool ok = true;
    for (int node = 0; node < dag->node_count; node++)
        planner->work[planner->partition->part_of[node]] += dag->work[node];
    for (int part = 0; ok && part < planner->partition->part_count; part++)
        ok = count_edges(planner, part, 1) &&
             (planner->waits_for[part] > 0 ||
              mbsp_heap_push(&planner->ready, planner->work[part], part));
    for (int round = 0; ok && planner->ready.count > 0; round++) {
        int first = planner->slot_count;
        fill_round(planner, round);
        ok = share_processors(planner, planner->slots + first, planner->slot_count - first);
        for (int i = first; ok && i < planner->slot_count; i++)
            ok = count_edges(planner, planner->slots[i].part, -1);
    }
    return ok;
}

struct mbsp_slot *mbsp_plan_parts(const struct mbsp_instance *instance,
                                  const struct mbsp_partition *partition, struct mbsp_error *error)
{
    size_t parts = (size_t)partition->part_count;
    struct planner planner = {
        .instance = instance,
        .partition = partition,
        .work = mbsp_array(parts, sizeof(double)),
        .waits_for = mbsp_array(parts, sizeof(int)),
        .slots = mbsp_array(parts, sizeof(struct mbsp_slot)),
    };
    bool ok = planner.work && planner.waits_for && planner.slots && plan_rounds(&planner);
    free(planner.work);
    free(planner.waits_for);
    mbsp_heap_release(&planner.ready);
    if (ok)
        return planner.slots;
    free(planner.slots);
    mbsp_fail_memory(error);
    return NULL;
}
