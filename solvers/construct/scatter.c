#include "solvers/construct/scatter.h"

#include "solvers/baseline/assignment.h"

/* The probability that a node comes one superstep later than it must. */
static const double DELAY_CHANCE = 0.3;

static int draw_processor(const struct mbsp_instance *instance, int node,
                          struct mbsp_random *random)
{
    int chosen = 0, allowed = 0;
    for (int processor = 0; processor < instance->architecture.processors; processor++)
        if (mbsp_may_compute(instance, node, processor) &&
            mbsp_random_below(random, ++allowed) == 0)
            chosen = processor;
    return chosen;
}

/* The node and its parents have their processors, and the parents their supersteps. */
static int earliest_superstep(const struct mbsp_dag *dag, const struct mbsp_assignment *assignment,
                              int node)
{
    int earliest = 0;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i];
        bool is_loaded = mbsp_dag_is_input(dag, parent) ||
                         assignment->processor[parent] != assignment->processor[node];
        if (assignment->superstep[parent] + is_loaded > earliest)
            earliest = assignment->superstep[parent] + is_loaded;
    }
    return earliest;
}

bool mbsp_construct_scattered(const struct mbsp_instance *instance, struct mbsp_random *random,
                              struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    const struct mbsp_dag *dag = instance->dag;
    struct mbsp_assignment assignment;
    bool ok = mbsp_assignment_init(&assignment, dag, error);
    mbsp_schedule_clear(schedule);
    for (int i = 0; ok && i < dag->node_count; i++) {
        int node = assignment.order[i];
        if (mbsp_dag_is_input(dag, node))
            continue;
        assignment.processor[node] = draw_processor(instance, node, random);
        assignment.superstep[node] =
            earliest_superstep(dag, &assignment, node) + (mbsp_random_unit(random) < DELAY_CHANCE);
        mbsp_schedule_add(schedule, assignment.superstep[node], assignment.processor[node],
                          MBSP_OP_COMPUTE, node);
    }
    mbsp_assignment_release(&assignment);
    return ok && mbsp_schedule_sort(schedule, error);
}
