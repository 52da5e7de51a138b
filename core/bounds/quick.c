#include "core/bounds/quick.h"

#include "core/array.h"
#include "core/bounds/unit.h"

#include <math.h>

/* Operations of one kind that no schedule can avoid. */
struct duty {
    double total, largest;
};

/* Every node leads to an output, so it is computed or, if an input, loaded; and each output is
 * saved. Loads and saves are counted in sizes. */
struct duties {
    struct duty compute, load, save;
    bool any;
};

static void add(struct duty *duty, double amount)
{
    duty->total += amount;
    duty->largest = fmax(duty->largest, amount);
}

static double input_size(const struct mbsp_dag *dag, int node)
{
    double size = 0;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++)
        size += mbsp_dag_is_input(dag, parents.at[i]) ? dag->size[parents.at[i]] : 0;
    return size;
}

static struct duties find_duties(const struct mbsp_dag *dag)
{
    struct duties duties = {0};
    for (int node = 0; node < dag->node_count; node++) {
        add(&duties.compute, dag->work[node]);
        if (mbsp_dag_is_input(dag, node) && mbsp_dag_children(dag, node).count > 0)
            add(&duties.load, dag->size[node]);
        /* One processor loads all the inputs that a node reads. */
        duties.load.largest = fmax(duties.load.largest, input_size(dag, node));
        if (mbsp_dag_is_output(dag, node)) {
            add(&duties.save, dag->size[node]);
            duties.any = true;
        }
    }
    return duties;
}

/* A node starts after its parents have finished, and after its processor has loaded the inputs that
 * it reads. With g = 0 this is the critical path. */
static double longest_path(const struct mbsp_dag *dag, double g, double *finish)
{
    double longest = 0;
    for (int i = 0; i < dag->node_count; i++) {
        int node = dag->order[i];
        double start = g * input_size(dag, node);
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count; k++)
            start = fmax(start, finish[parents.at[k]]);
        finish[node] = start + dag->work[node];
        if (mbsp_dag_is_output(dag, node))
            longest = fmax(longest, finish[node] + g * dag->size[node]);
    }
    return longest;
}

/* The phases of one kind last at least as long as the busiest processor spends in them. */
static double phase_time(struct duty duty, double rate, int processors, double unit)
{
    return mbsp_round_up(rate * fmax(duty.largest, duty.total / processors), unit);
}

/* All that a processor loads in a round is in its fast memory at once, and so is all it saves. */
static int least_rounds(const struct mbsp_instance *instance, const struct duties *duties)
{
    double moved = fmax(duties->load.total, duties->save.total);
    double room =
        instance->architecture.processors * mbsp_memory_limit(instance, MBSP_ANY_PROCESSOR);
    return moved > room ? (int)mbsp_round_up(moved / room, 1) : duties->any;
}

bool mbsp_bound_floor(const struct mbsp_instance *instance, struct mbsp_floor *floor,
                      struct mbsp_error *error)
{
    const struct mbsp_dag *dag = instance->dag;
    double *finish = mbsp_array((size_t)dag->node_count, sizeof *finish);
    if (!finish)
        return mbsp_fail_memory(error);
    int processors = instance->architecture.processors;
    double g = instance->architecture.g, unit = mbsp_cost_unit(instance);
    struct duties duties = find_duties(dag);

    double shared;
    if (instance->cost_model == MBSP_COST_SYNC) {
        duties.compute.largest = longest_path(dag, 0, finish);
        shared = phase_time(duties.compute, 1, processors, unit) +
                 phase_time(duties.load, g, processors, unit) +
                 phase_time(duties.save, g, processors, unit);
    } else {
        shared = (duties.compute.total + g * (duties.load.total + duties.save.total)) / processors;
    }
    floor->busy = mbsp_round_up(fmax(shared, longest_path(dag, g, finish)), unit);
    floor->rounds = least_rounds(instance, &duties);
    free(finish);
    return true;
}

bool mbsp_bound_quick(const struct mbsp_instance *instance, double *bound, struct mbsp_error *error)
{
    struct mbsp_floor floor;
    if (!mbsp_bound_floor(instance, &floor, error))
        return false;
    *bound = floor.busy + mbsp_barrier_cost(instance, floor.rounds);
    return true;
}

double mbsp_barrier_cost(const struct mbsp_instance *instance, int rounds)
{
    if (instance->cost_model == MBSP_COST_ASYNC || rounds == 0)
        return 0;
    return instance->architecture.L * (rounds + (instance->dag->sources == MBSP_SOURCES_LOAD));
}
