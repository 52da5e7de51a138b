#include "solvers/tasks/priorities.h"

#include <math.h>

enum {
    UNVISITED = -1
};

static double find_full_length(const struct mbsp_instance *instance, int node)
{
    if (mbsp_dag_is_input(instance->dag, node))
        return 0;
    double length =
        mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR) + mbsp_transfer_time(instance, node);
    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
    for (int i = 0; i < parents.count; i++)
        length += mbsp_transfer_time(instance, parents.at[i]);
    return length;
}

/* A task's share is its own length, and an equal part of each child's share among that child's
 * parents. */
static void measure_tasks(struct priorities *priorities)
{
    const struct mbsp_dag *dag = priorities->instance->dag;
    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = dag->order[i];
        priorities->full_length[node] = find_full_length(priorities->instance, node);
        priorities->level[node] += priorities->full_length[node];
        priorities->share[node] += priorities->full_length[node];
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count; k++) {
            int parent = parents.at[k];
            priorities->level[parent] = fmax(priorities->level[parent], priorities->level[node]);
            priorities->share[parent] += priorities->share[node] / parents.count;
        }
    }
}

bool mbsp_priorities_init(struct priorities *priorities, const struct mbsp_instance *instance)
{
    size_t nodes = (size_t)instance->dag->node_count;
    *priorities = (struct priorities){.instance = instance};
    struct mbsp_allocations *group = &priorities->allocations;
    priorities->full_length = mbsp_allocate(group, nodes, sizeof(double));
    priorities->level = mbsp_allocate(group, nodes, sizeof(double));
    priorities->share = mbsp_allocate(group, nodes, sizeof(double));
    priorities->stack = mbsp_allocate(group, nodes, sizeof(int));
    priorities->visited_parents = mbsp_allocate(group, nodes, sizeof(int));
    priorities->first_parent = mbsp_allocate(group, nodes, sizeof(int));
    if (!group->failed)
        measure_tasks(priorities);
    return !group->failed;
}

void mbsp_priorities_release(struct priorities *priorities)
{
    mbsp_allocations_release(&priorities->allocations);
}

/* Visits the sink's ancestors depth first, beginning each node's parents at a random one. `lost` is
 * the priority that the next node loses, and grows with each node's work. */
static void visit_ancestors(struct priorities *priorities, int sink, double factor, double *lost,
                            struct mbsp_random *random, double *priority)
{
    const struct mbsp_instance *instance = priorities->instance;
    int depth = 0;
    for (priorities->stack[depth++] = sink; depth > 0;) {
        int node = priorities->stack[depth - 1], *visited = &priorities->visited_parents[node];
        struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
        if (*visited == UNVISITED) {
            *visited = 0;
            priorities->first_parent[node] = mbsp_random_below(random, parents.count + 1);
        }
        if (*visited < parents.count) {
            int parent =
                parents.at[(priorities->first_parent[node] + (*visited)++) % parents.count];
            if (priorities->visited_parents[parent] == UNVISITED)
                priorities->stack[depth++] = parent;
        } else {
            priority[node] -= *lost;
            *lost += factor * priorities->full_length[node] / instance->architecture.processors;
            depth--;
        }
    }
}

static void add_depth_first_term(struct priorities *priorities, double factor,
                                 struct mbsp_random *random, double *priority)
{
    const struct mbsp_dag *dag = priorities->instance->dag;
    for (int node = 0; node < dag->node_count; node++)
        priorities->visited_parents[node] = UNVISITED;
    double lost = 0;
    for (int i = 0, first = mbsp_random_below(random, dag->node_count); i < dag->node_count; i++) {
        int node = (first + i) % dag->node_count;
        if (mbsp_dag_is_output(dag, node))
            visit_ancestors(priorities, node, factor, &lost, random, priority);
    }
}

void mbsp_priorities_apply(struct priorities *priorities, struct priority_rule rule,
                           struct mbsp_random *random, double *priority)
{
    for (int node = 0; node < priorities->instance->dag->node_count; node++)
        priority[node] = priorities->level[node] * (1 + rule.noise * mbsp_random_unit(random)) +
                         rule.successors * priorities->share[node];
    if (rule.depth_first > 0)
        add_depth_first_term(priorities, rule.depth_first, random, priority);
}

static double mean_time(const struct mbsp_instance *instance, int node)
{
    double sum = 0, count = 0;
    for (int type = 0; type < instance->architecture.type_count; type++) {
        double time = mbsp_time_on_type(instance, node, type);
        if (isfinite(time)) {
            sum += time * instance->architecture.types[type].count;
            count += instance->architecture.types[type].count;
        }
    }
    return sum / count;
}

void mbsp_heft_ranks(const struct mbsp_instance *instance, double *priority)
{
    const struct mbsp_dag *dag = instance->dag;
    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = dag->order[i];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        double rest = 0;
        for (int k = 0; k < children.count; k++)
            rest = fmax(rest, heft_delay(instance, node) + priority[children.at[k]]);
        priority[node] = mean_time(instance, node) + rest;
    }
}
