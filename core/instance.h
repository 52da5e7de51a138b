/* One scheduling problem: a DAG, a machine, and the rules of the game. A plain value that borrows
 * its DAG. */
#ifndef MBSP_CORE_INSTANCE_H
#define MBSP_CORE_INSTANCE_H

#include "core/dag.h"
#include "core/error.h"

#include <assert.h>

enum {
    MBSP_MAX_PROCESSORS = 1000000 /* each costs a few bytes in every validation */
};

struct mbsp_architecture {
    int processors;
    double memory; /* r, the capacity of each fast memory; INFINITY for no limit */
    double g;      /* the cost of moving a unit of data */
    double L;      /* the cost of a superstep's barrier */
};

enum mbsp_cost_model {
    MBSP_COST_SYNC,
    MBSP_COST_ASYNC,
};

struct mbsp_instance {
    const struct mbsp_dag *dag;
    struct mbsp_architecture architecture;
    enum mbsp_cost_model cost_model;
    bool recompute; /* a node may be computed more than once */
};

/* Whether the machine makes sense and a schedule exists. Everything else assumes so. */
bool mbsp_instance_check(const struct mbsp_instance *instance, struct mbsp_error *error);

/* The memory that is `factor` times r0. */
double mbsp_memory_by_factor(const struct mbsp_dag *dag, double factor);

/* Everything that solves, validates or prices a schedule reads times and capacities through the
 * next three functions, and never from the fields. All processors are alike today, and only these
 * functions rely on it. */

/* Stands for a processor where none has been chosen, as in a lower bound or a priority. It gives
 * the best over all processors: the least compute time, and the largest capacity. */
enum {
    MBSP_ANY_PROCESSOR = -1
};

/* w(node): the time that the processor takes to compute the node. It is 0 for an input. */
static inline double mbsp_compute_time(const struct mbsp_instance *instance, int node,
                                       int processor)
{
    assert(node >= 0 && node < instance->dag->node_count);
    assert(processor >= MBSP_ANY_PROCESSOR && processor < instance->architecture.processors);
    (void)processor;
    return instance->dag->work[node];
}

/* g * size(node): the time of one save or one load of the node's value. */
static inline double mbsp_transfer_time(const struct mbsp_instance *instance, int node)
{
    assert(node >= 0 && node < instance->dag->node_count);
    return instance->architecture.g * instance->dag->size[node];
}

/* r: the size of the processor's fast memory, or INFINITY. To test whether values fit, compare with
 * mbsp_memory_limit or mbsp_usable_memory, which allow for rounding. */
static inline double mbsp_capacity(const struct mbsp_instance *instance, int processor)
{
    assert(processor >= MBSP_ANY_PROCESSOR && processor < instance->architecture.processors);
    (void)processor;
    return instance->architecture.memory;
}

/* The most that a valid schedule holds in the processor's fast memory. If all sizes are whole, this
 * is the capacity. Otherwise it is larger by a relative 1e-9, so that 0.1 + 0.2 fits into 0.3. */
double mbsp_memory_limit(const struct mbsp_instance *instance, int processor);

/* The most that a solver should put there: halfway from the capacity to the limit. The validator
 * adds the same sizes in another order, and the other half absorbs the difference in rounding. */
double mbsp_usable_memory(const struct mbsp_instance *instance, int processor);

#endif
