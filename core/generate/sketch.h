/* What a generator draws on: a DAG builder that remembers its first failure and then does nothing,
 * so that a generator reads as its definition. */
#ifndef MBSP_CORE_SKETCH_H
#define MBSP_CORE_SKETCH_H

#include "core/dag_builder.h"
#include "core/generate/generate.h"
#include "core/random.h"

enum {
    MBSP_NO_NODE = -1
};

struct mbsp_sketch {
    const int *values; /* of the generator's parameters */
    struct mbsp_random random;
    struct mbsp_instance instance; /* the machine and the rules; no DAG yet */
    double memory_factor;          /* if positive, memory becomes so many times r0 */
    struct mbsp_dag_builder builder;
    struct mbsp_error *error;
    bool failed;
};

/* Comes first, with the most nodes and edges that may follow. False if they are too many. */
bool mbsp_sketch_plan(struct mbsp_sketch *sketch, double nodes, double edges);

/* Nodes are numbered from 0, in the order of these calls. MBSP_NO_NODE after a failure. */
int mbsp_sketch_node(struct mbsp_sketch *sketch, double work, double size);

/* Does nothing if either end is MBSP_NO_NODE. */
void mbsp_sketch_edge(struct mbsp_sketch *sketch, int from, int to);

/* A kernel's node: it reads those `operands` that are not MBSP_NO_NODE, takes a unit of time for
 * each, and has a random size from 1 to 5. Without operands it is an input. */
int mbsp_sketch_operation(struct mbsp_sketch *sketch, const int *operands, int count);

/* An array of MBSP_NO_NODE for the caller to free, or NULL and a failed sketch. */
int *mbsp_sketch_array(struct mbsp_sketch *sketch, int count);

extern const struct mbsp_generator mbsp_generator_spmv, mbsp_generator_iterated_spmv,
    mbsp_generator_cg, mbsp_generator_knn;
extern const struct mbsp_generator mbsp_generator_stencil, mbsp_generator_fft,
    mbsp_generator_matmul, mbsp_generator_layered;
extern const struct mbsp_generator mbsp_generator_zipper, mbsp_generator_ladders,
    mbsp_generator_forks, mbsp_generator_partition, mbsp_generator_rebuild;

#endif
