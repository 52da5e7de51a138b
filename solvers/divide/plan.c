/* Plans the parts of divide and conquer by greedy list scheduling on the graph of parts. A part is
 * ready once all parts that it reads from are in earlier rounds. Each round takes the ready parts
 * with the most work, and shares out the processors among them. The plan only counts processors,
 * whatever their types. */
#include "solvers/divide/plan.h"

#include "core/array.h"
#include "core/heap.h"

struct part_planner {
    const struct mbsp_instance *instance;
    const struct mbsp_partition *partition;
    double *work;           /* per part: the compute time of its nodes together */
    int *waits_for;         /* per part: edges into it from parts that are not yet planned */
    struct mbsp_heap ready; /* the unplanned parts that wait for none, the most work first */
    struct mbsp_planned_part *plan;
    int planned_count;
};

/* For each edge from this part to another, adds `change` to the other's `waits_for`. A part whose
 * count falls to 0 becomes ready. Edges from inputs do not count, since inputs are in slow memory
 * from the start. Returns false when out of memory. */
static bool update_readers(struct part_planner *planner, int part, int change)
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
            assert(reader > part && planner->waits_for[reader] >= 0);
            if (planner->waits_for[reader] == 0 &&
                !mbsp_heap_push(&planner->ready, planner->work[reader], reader))
                return false;
        }
    }
    return true;
}

/* Takes the ready parts with the most work, and gives each one processor. A part is taken only if
 * it would keep its processor at least half busy: its work >= (the round's work, with its own) /
 * processors / 2 */
static void fill_round(struct part_planner *planner, int round)
{
    int processors = planner->instance->architecture.processors;
    double total = 0;
    for (int taken = 0; taken < processors && planner->ready.count > 0; taken++) {
        double work = planner->ready.entries[0].key;
        if (2 * work * processors < total + work)
            return;
        total += work;
        planner->plan[planner->planned_count++] = (struct mbsp_planned_part){
            .part = mbsp_heap_pop(&planner->ready).item, .round = round, .processor_count = 1};
    }
}

/* Gives out the processors that a round of `count` parts has left. Each goes to the part with the
 * most work per processor, but no part gets more processors than it has nodes. Then each part gets
 * its range of the machine. Returns false when out of memory. */
static bool share_processors(struct part_planner *planner, struct mbsp_planned_part *round,
                             int count)
{
    struct mbsp_heap slowest = {0};
    bool ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = mbsp_heap_push(&slowest, planner->work[round[i].part], i);
    int spare = planner->instance->architecture.processors - count;
    while (ok && spare > 0 && slowest.count > 0) {
        int i = mbsp_heap_pop(&slowest).item;
        if (round[i].processor_count >=
            mbsp_partition_part(planner->partition, round[i].part).count)
            continue;
        spare--;
        round[i].processor_count++;
        ok = mbsp_heap_push(&slowest, planner->work[round[i].part] / round[i].processor_count, i);
    }
    for (int i = 1; i < count; i++)
        round[i].first_processor = round[i - 1].first_processor + round[i - 1].processor_count;
    mbsp_heap_release(&slowest);
    return ok;
}

static bool plan_rounds(struct part_planner *planner)
{
    const struct mbsp_dag *dag = planner->instance->dag;
    bool ok = true;
    for (int node = 0; node < dag->node_count; node++)
        planner->work[planner->partition->part_of[node]] +=
            mbsp_compute_time(planner->instance, node, MBSP_ANY_PROCESSOR);
    /* Edges lead only to later parts, so each part's count is complete when the loop gets to it. */
    for (int part = 0; ok && part < planner->partition->part_count; part++)
        ok = update_readers(planner, part, 1) &&
             (planner->waits_for[part] > 0 ||
              mbsp_heap_push(&planner->ready, planner->work[part], part));
    for (int round = 0; ok && planner->ready.count > 0; round++) {
        int first = planner->planned_count;
        fill_round(planner, round);
        assert(planner->planned_count > first);
        ok = share_processors(planner, planner->plan + first, planner->planned_count - first);
        for (int i = first; ok && i < planner->planned_count; i++)
            ok = update_readers(planner, planner->plan[i].part, -1);
    }
    assert(!ok || planner->planned_count == planner->partition->part_count);
    return ok;
}

struct mbsp_planned_part *mbsp_plan_parts(const struct mbsp_instance *instance,
                                          const struct mbsp_partition *partition,
                                          struct mbsp_error *error)
{
    size_t parts = (size_t)partition->part_count;
    struct part_planner planner = {
        .instance = instance,
        .partition = partition,
        .work = mbsp_array(parts, sizeof(double)),
        .waits_for = mbsp_array(parts, sizeof(int)),
        .plan = mbsp_array(parts, sizeof(struct mbsp_planned_part)),
    };
    bool ok = planner.work && planner.waits_for && planner.plan && plan_rounds(&planner);
    free(planner.work);
    free(planner.waits_for);
    mbsp_heap_release(&planner.ready);
    if (ok)
        return planner.plan;
    free(planner.plan);
    mbsp_fail_memory(error);
    return NULL;
}
