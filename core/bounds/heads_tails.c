/* The letters in the comments are those of the claim in heads_tails.h. */
#include "core/bounds/heads_tails.h"

#include <math.h>

/* Applies A along the edges of `dag`: to the heads for the DAG, and to the tails for its mirror. */
static void propagate(const struct mbsp_dag *dag, const double *length, double *time)
{
    for (int i = 0; i < dag->node_count; i++) {
        int node = dag->order[i];
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count; k++)
            time[node] = fmax(time[node], time[parents.at[k]] + length[parents.at[k]]);
    }
}

static double first_operation_time(const struct mbsp_instance *instance, int node)
{
    if (!mbsp_dag_is_input(instance->dag, node))
        return mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
    bool is_read = mbsp_dag_children(instance->dag, node).count > 0;
    return is_read ? mbsp_transfer_time(instance, node) : 0;
}

bool mbsp_heads_tails_init(struct mbsp_heads_tails *times, const struct mbsp_instance *instance)
{
    const struct mbsp_dag *dag = instance->dag;
    size_t nodes = (size_t)dag->node_count;
    *times = (struct mbsp_heads_tails){.instance = instance};
    times->head = mbsp_allocate(&times->allocations, nodes, sizeof(double));
    times->length = mbsp_allocate(&times->allocations, nodes, sizeof(double));
    times->tail = mbsp_allocate(&times->allocations, nodes, sizeof(double));
    int *mirror_order = mbsp_allocate(&times->allocations, nodes, sizeof(int));
    double *least_work = mbsp_allocate(&times->allocations, nodes, sizeof(double));
    if (times->allocations.failed)
        return false;

    times->mirror_dag = mbsp_dag_mirror(dag, mirror_order);
    times->mirror_dag.work = least_work;
    times->mirror = (struct mbsp_instance){
        .dag = &times->mirror_dag,
        .architecture = {.processors = instance->architecture.processors, .memory = INFINITY},
        .cost_model = MBSP_COST_ASYNC,
    };
    for (int node = 0; node < dag->node_count; node++) {
        least_work[node] = mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
        times->length[node] = first_operation_time(instance, node);
        times->tail[node] = mbsp_dag_is_output(dag, node) ? mbsp_transfer_time(instance, node) : 0;
    }
    mbsp_heads_tails_update(times);
    return true;
}

void mbsp_heads_tails_release(struct mbsp_heads_tails *times)
{
    mbsp_paths_destroy(times->forward);
    mbsp_paths_destroy(times->backward);
    mbsp_allocations_release(&times->allocations);
}

bool mbsp_heads_tails_refine(struct mbsp_heads_tails *times, bool *more)
{
    if (!times->forward)
        times->forward = mbsp_paths_create(times->instance, 0);
    if (!times->backward)
        times->backward = mbsp_paths_create(&times->mirror, 0);
    if (!times->forward || !times->backward)
        return false;
    bool more_heads = mbsp_paths_step(times->forward);
    bool more_tails = mbsp_paths_step(times->backward);
    *more = more_heads || more_tails;
    return true;
}

void mbsp_heads_tails_update(struct mbsp_heads_tails *times)
{
    const struct mbsp_dag *dag = times->instance->dag;
    for (int node = 0; times->forward && times->backward && node < dag->node_count; node++) {
        times->head[node] = fmax(times->head[node], mbsp_paths_start(times->forward, node));
        times->tail[node] = fmax(times->tail[node], mbsp_paths_start(times->backward, node));
    }
    propagate(dag, times->length, times->head);
    propagate(&times->mirror_dag, times->length, times->tail);
}
