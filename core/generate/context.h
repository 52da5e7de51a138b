/* What a generator works with: its parameter values, random numbers, and a DAG builder. The context
 * remembers the first failure and ignores all that is added after it. A generator therefore needs
 * no error handling, and reads like the definition of its DAG. */
#ifndef MBSP_CORE_GENERATE_CONTEXT_H
#define MBSP_CORE_GENERATE_CONTEXT_H

#include "core/dag_builder.h"
#include "core/instance.h"
#include "core/random.h"

enum {
    /* The most nodes of a generated DAG. */
    MBSP_MAX_GENERATED_NODES = 10000000,
    /* The most edges of a generated DAG. */
    MBSP_MAX_GENERATED_EDGES = 50000000,
};

enum {
    MBSP_NO_NODE = -1
};

struct mbsp_generator_context {
    const int *values; /* of the generator's parameters, in their order */
    struct mbsp_random random;

    /* The machine and the rules for the DAG. They have defaults, which a generator may change. */
    struct mbsp_instance instance; /* without a DAG so far */
    double memory_factor; /* if positive, memory becomes this times the least that the DAG needs */

    struct mbsp_dag_builder builder;
    struct mbsp_error *error; /* gets the first failure */
    bool failed;
};

/* A generator whose size can vary calls this first, with upper bounds on its nodes and edges. If
 * they exceed the limits, the context fails with MBSP_ETOOLARGE, and this returns false. */
bool mbsp_gen_check_size(struct mbsp_generator_context *context, double nodes, double edges);

/* Adds a node and returns its number, counting from 0. Returns MBSP_NO_NODE after a failure. */
int mbsp_gen_add_node(struct mbsp_generator_context *context, double work, double size);

/* Does nothing if either end is MBSP_NO_NODE. */
void mbsp_gen_add_edge(struct mbsp_generator_context *context, int from, int to);

/* Adds a scalar operation of a kernel, and returns its node. The node reads those `operands` that
 * are not MBSP_NO_NODE, takes a unit of time for each, and has a random size from 1 to 5. */
int mbsp_gen_add_operation(struct mbsp_generator_context *context, const int *operands, int count);

/* Adds an input of a kernel, with a random size from 1 to 5, and returns its node. */
int mbsp_gen_add_input(struct mbsp_generator_context *context);

/* Returns an array filled with MBSP_NO_NODE, for the caller to free. When out of memory, the
 * context fails and this returns NULL. */
int *mbsp_gen_node_array(struct mbsp_generator_context *context, int count);

#endif
