#include "core/generate/context.h"

#include "core/array.h"

enum {
    /* The size of a kernel's value is drawn from 1 to this. */
    LARGEST_SIZE = 5
};

bool mbsp_gen_check_size(struct mbsp_generator_context *context, double nodes, double edges)
{
    assert(context->builder.ids.count == 0);
    if (nodes <= MBSP_MAX_GENERATED_NODES && edges <= MBSP_MAX_GENERATED_EDGES)
        return true;
    context->failed = true;
    return mbsp_fail(context->error, MBSP_ETOOLARGE,
                     "that takes up to %.15g nodes and %.15g edges, but the limits are %d and %d",
                     nodes, edges, MBSP_MAX_GENERATED_NODES, MBSP_MAX_GENERATED_EDGES);
}

int mbsp_gen_add_node(struct mbsp_generator_context *context, double work, double size)
{
    if (context->failed)
        return MBSP_NO_NODE;
    struct mbsp_node_spec spec = {.work = work, .size = size};
    int node = mbsp_dag_builder_add_node(&context->builder, NULL, spec, context->error);
    context->failed = node == MBSP_NO_NODE;
    return node;
}

void mbsp_gen_add_edge(struct mbsp_generator_context *context, int from, int to)
{
    if (!context->failed && from != MBSP_NO_NODE && to != MBSP_NO_NODE)
        context->failed = !mbsp_dag_builder_add_edge(&context->builder, from, to, context->error);
}

int mbsp_gen_add_operation(struct mbsp_generator_context *context, const int *operands, int count)
{
    int work = 0;
    for (int i = 0; i < count; i++)
        work += operands[i] != MBSP_NO_NODE;
    int node =
        mbsp_gen_add_node(context, work, 1 + mbsp_random_below(&context->random, LARGEST_SIZE));
    for (int i = 0; i < count; i++)
        mbsp_gen_add_edge(context, operands[i], node);
    return node;
}

int mbsp_gen_add_input(struct mbsp_generator_context *context)
{
    return mbsp_gen_add_operation(context, NULL, 0);
}

int *mbsp_gen_node_array(struct mbsp_generator_context *context, int count)
{
    int *array = mbsp_int_array((size_t)count, MBSP_NO_NODE);
    if (!array) {
        context->failed = true;
        mbsp_fail_memory(context->error);
    }
    return array;
}
