#include "solvers/baseline/assignment.h"

#include "core/array.h"
#include "solvers/baseline/free_times.h"

#include <math.h>
#include <string.h>

bool mbsp_assignment_init(struct mbsp_assignment *assignment, const struct mbsp_dag *dag,
                          struct mbsp_error *error)
{
    size_t nodes = (size_t)dag->node_count;
    *assignment = (struct mbsp_assignment){
        .processor = mbsp_array(nodes, sizeof(int)),
        .superstep = mbsp_array(nodes, sizeof(int)),
        .order = mbsp_array(nodes, sizeof(int)),
    };
    if (!assignment->processor || !assignment->superstep || !assignment->order)
        return mbsp_fail_memory(error);
    memcpy(assignment->order, dag->order, nodes * sizeof(int));
    return true;
}

void mbsp_assignment_release(struct mbsp_assignment *assignment)
{
    free(assignment->processor);
    free(assignment->superstep);
    free(assignment->order);
    *assignment = (struct mbsp_assignment){0};
}

static bool is_validly_placed(const struct mbsp_instance *instance,
                              const struct mbsp_assignment *assignment, int node)
{
    int processor = assignment->processor[node], superstep = assignment->superstep[node];
    if (processor < 0 || processor >= instance->architecture.processors || superstep < 0 ||
        !mbsp_may_compute(instance, node, processor))
        return false;
    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i];
        if (mbsp_dag_is_input(instance->dag, parent) || assignment->superstep[parent] < superstep)
            continue;
        if (assignment->superstep[parent] > superstep || assignment->processor[parent] != processor)
            return false;
    }
    return true;
}

bool mbsp_assignment_is_valid(const struct mbsp_instance *instance,
                              const struct mbsp_assignment *assignment)
{
    for (int node = 0; node < instance->dag->node_count; node++)
        if (!mbsp_dag_is_input(instance->dag, node) &&
            !is_validly_placed(instance, assignment, node))
            return false;
    return true;
}

static int least_busy_processor(const struct mbsp_instance *instance,
                                const struct mbsp_free_times *busy, int node)
{
    int best = -1;
    double least = INFINITY;
    for (int type = 0; type < instance->architecture.type_count; type++) {
        int processor = mbsp_first_free(busy, type);
        double end = processor < 0 ? INFINITY
                                   : busy->at[processor] + mbsp_time_on_type(instance, node, type);
        if (end < least) {
            least = end;
            best = processor;
        }
    }
    assert(best >= 0);
    return best;
}

static void wait_for_parents(const struct mbsp_dag *dag, struct mbsp_assignment *assignment,
                             int node)
{
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (const int *parent = parents.at; parent < parents.at + parents.count; parent++) {
        int earliest = assignment->superstep[*parent] +
                       (assignment->processor[*parent] != assignment->processor[node]);
        if (!mbsp_dag_is_input(dag, *parent) && earliest > assignment->superstep[node])
            assignment->superstep[node] = earliest;
    }
}

bool mbsp_assignment_obey_types(const struct mbsp_instance *instance,
                                struct mbsp_assignment *assignment, struct mbsp_error *error)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    if (!mbsp_has_types(machine))
        return true;
    struct mbsp_allocations allocations = {0};
    struct mbsp_free_times busy;
    mbsp_free_times_init(&busy, machine, machine->processors, &allocations);
    bool ok = !allocations.failed;
    for (int i = 0; ok && i < instance->dag->node_count; i++) {
        int node = assignment->order[i], *processor = &assignment->processor[node];
        if (!mbsp_may_compute(instance, node, *processor))
            *processor = least_busy_processor(instance, &busy, node);
        mbsp_free_times_set(&busy, *processor,
                            busy.at[*processor] + mbsp_compute_time(instance, node, *processor));
        wait_for_parents(instance->dag, assignment, node);
    }
    mbsp_allocations_release(&allocations);
    return ok || mbsp_fail_memory(error);
}
