#include "core/generate/sketch.h"

#include "core/array.h"

enum {
    LARGEST_SIZE = 5
};

bool mbsp_sketch_plan(struct mbsp_sketch *sketch, double nodes, double edges)
{
    if (nodes <= MBSP_MAX_GENERATED_NODES && edges <= MBSP_MAX_GENERATED_EDGES)
        return true;
    sketch->failed = true;
    return mbsp_fail(sketch->error, MBSP_ETOOLARGE,
                     "that takes up to %.15g nodes and %.15g edges, but the limits are %d and %d",
                     nodes, edges, MBSP_MAX_GENERATED_NODES, MBSP_MAX_GENERATED_EDGES);
}

int mbsp_sketch_node(struct mbsp_sketch *sketch, double work, double size)
{
    if (sketch->failed)
        return MBSP_NO_NODE;
    struct mbsp_node_spec draft = {.work = work, .size = size};
    int node = mbsp_dag_builder_add_node(&sketch->builder, NULL, draft, sketch->error);
    sketch->failed = node == MBSP_NO_NODE;
    return node;
}

void mbsp_sketch_edge(struct mbsp_sketch *sketch, int from, int to)
{
    if (!sketch->failed && from != MBSP_NO_NODE && to != MBSP_NO_NODE)
        sketch->failed = !mbsp_dag_builder_add_edge(&sketch->builder, from, to, sketch->error);
}

int mbsp_sketch_operation(struct mbsp_sketch *sketch, const int *operands, int count)
{
    int work = 0;
    for (int i = 0; i < count; i++)
        work += operands[i] != MBSP_NO_NODE;
    int node = mbsp_sketch_node(sketch, work, 1 + mbsp_random_below(&sketch->random, LARGEST_SIZE));
    for (int i = 0; i < count; i++)
        mbsp_sketch_edge(sketch, operands[i], node);
    return node;
}

int *mbsp_sketch_array(struct mbsp_sketch *sketch, int count)
{
    int *array = mbsp_int_array((size_t)count, MBSP_NO_NODE);
    if (!array) {
        sketch->failed = true;
        mbsp_fail_memory(sketch->error);
    }
    return array;
}
