/* One scheduling problem: a DAG, a machine, the cost to minimise, and whether nodes may be
 * recomputed. An instance is a plain value that borrows its DAG.
 *
 * The machine has P processors, each with a private fast memory of capacity r, and one shared slow
 * memory without a limit. A processor computes only from values in its fast memory. It saves values
 * to slow memory, and loads them from there. docs/model.md has the rules. */
#ifndef MBSP_CORE_INSTANCE_H
#define MBSP_CORE_INSTANCE_H

#include "core/dag.h"
#include "core/error.h"

#include <assert.h>

enum {
    /* The limit on P. Every validation allocates a few bytes for each processor, used or not. */
    MBSP_MAX_PROCESSORS = 1000000
};

struct mbsp_architecture {
    int processors;
    double memory; /* r, the capacity of each fast memory; INFINITY for no limit */
    double g;      /* the cost of moving a unit of data */
    double L;      /* the cost of a superstep's barrier */
};

enum mbsp_cost_model {
    MBSP_COST_SYNC,  /* each phase waits for its slowest processor, and each superstep costs L */
    MBSP_COST_ASYNC, /* the makespan without barriers: a load waits until its value is saved */
};

struct mbsp_instance {
    const struct mbsp_dag *dag;
    struct mbsp_architecture architecture;
    enum mbsp_cost_model cost_model;
    bool recompute; /* a node may be computed more than once */
};

/* Checks that the machine's numbers are in range (MBSP_EINVALID), and that its memory is large
 * enough for a schedule to exist (MBSP_EINFEASIBLE). All other code assumes that this
 * has passed. */
bool mbsp_instance_check(const struct mbsp_instance *instance, struct mbsp_error *error);

/* Returns factor * r0, where r0 is the least fast memory with which a schedule exists. */
double mbsp_memory_by_factor(const struct mbsp_dag *dag, double factor);

/* Everything that solves, validates or prices a schedule reads times and capacities through the
 * next functions, and never from the fields. Today all processors are alike, so the argument
 * `processor` changes nothing. Other code that relies on their being alike says so in a comment. */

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

/* The time to save or load values of this total size. */
static inline double mbsp_time_to_move(const struct mbsp_instance *instance, double size)
{
    return instance->architecture.g * size;
}

/* g * size(node): the time of one save or one load of the node's value. */
static inline double mbsp_transfer_time(const struct mbsp_instance *instance, int node)
{
    assert(node >= 0 && node < instance->dag->node_count);
    return mbsp_time_to_move(instance, instance->dag->size[node]);
}

/* r: the size of the processor's fast memory, or INFINITY. To test whether values fit, compare with
 * mbsp_memory_limit or mbsp_usable_memory, which allow for rounding:
 *     capacity <= usable memory <= memory limit. */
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
