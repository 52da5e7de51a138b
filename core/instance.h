/* One scheduling problem: a DAG, a machine, the cost to minimise, and whether nodes may be
 * recomputed. An instance is a plain value that borrows its DAG.
 *
 * A processor computes only from values in its fast memory. It saves values to slow memory, and
 * loads them from there. docs/model.md has the rules. */
#ifndef MBSP_CORE_INSTANCE_H
#define MBSP_CORE_INSTANCE_H

#include "core/architecture.h"
#include "core/dag.h"
#include "core/error.h"

#include <assert.h>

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

/* Checks that the machine's numbers are in range (MBSP_EINVALID), and that a schedule exists: each
 * computed node must fit, with its parents, into the memory of a processor on which it may run
 * (MBSP_EINFEASIBLE). All other code assumes that this has passed. */
bool mbsp_instance_check(const struct mbsp_instance *instance, struct mbsp_error *error);

/* Returns factor * r0, where r0 is the least fast memory in which every node can be computed. */
double mbsp_memory_by_factor(const struct mbsp_dag *dag, double factor);

/* Everything that solves, validates or prices a schedule reads times and capacities through the
 * next functions, and never from the fields. */

/* Stands for a processor where none has been chosen, as in a lower bound or a priority. It gives
 * the best over all processors: the least compute time, and the largest capacity. */
enum {
    MBSP_ANY_PROCESSOR = -1
};

/* The set of types that the node's rules allow. On a machine without types it has type 0. An input
 * takes no processor's time, so every type counts as allowed for it. */
static inline uint64_t mbsp_allowed_types(const struct mbsp_instance *instance, int node)
{
    const struct mbsp_dag *dag = instance->dag;
    if (!mbsp_has_types(&instance->architecture) || !dag->on.of || mbsp_dag_is_input(dag, node))
        return MBSP_ALL_TYPES;
    return dag->on.of[node].allowed;
}

/* Whether the node's rules allow this processor. Its memory plays no part. */
static inline bool mbsp_may_compute(const struct mbsp_instance *instance, int node, int processor)
{
    return !instance->dag->on.of ||
           (mbsp_allowed_types(instance, node) &
            mbsp_type_bit(mbsp_type_of(&instance->architecture, processor)));
}

/* The time that a processor of this type takes to compute the node. It is 0 for an input, and
 * INFINITY if the type is not allowed or has no processors. */
__attribute__((pure)) double mbsp_time_on_type(const struct mbsp_instance *instance, int node,
                                               int type);

/* mbsp_compute_time on a machine with types. It is apart so that the other case stays short. */
__attribute__((pure)) double mbsp_time_on_processor(const struct mbsp_instance *instance, int node,
                                                    int processor);

/* w(node): the time that the processor takes to compute the node. It is 0 for an input, and
 * INFINITY if the processor may not compute it. */
static inline double mbsp_compute_time(const struct mbsp_instance *instance, int node,
                                       int processor)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    assert(node >= 0 && node < instance->dag->node_count);
    assert(processor >= MBSP_ANY_PROCESSOR && processor < machine->processors);
    return mbsp_has_types(machine) ? mbsp_time_on_processor(instance, node, processor)
                                   : instance->dag->work[node];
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
    const struct mbsp_architecture *machine = &instance->architecture;
    assert(processor >= MBSP_ANY_PROCESSOR && processor < machine->processors);
    if (!mbsp_has_types(machine) || processor == MBSP_ANY_PROCESSOR)
        return machine->memory;
    return machine->types[mbsp_type_of(machine, processor)].memory;
}

/* The size of the smallest fast memory. */
double mbsp_least_capacity(const struct mbsp_instance *instance);

/* The most that a valid schedule holds in the processor's fast memory. If all sizes are whole, this
 * is the capacity. Otherwise it is larger by a relative 1e-9, so that 0.1 + 0.2 fits into 0.3. */
double mbsp_memory_limit(const struct mbsp_instance *instance, int processor);

/* The most that a solver should put there: halfway from the capacity to the limit. The validator
 * adds the same sizes in another order, and the other half absorbs the difference in rounding. */
double mbsp_usable_memory(const struct mbsp_instance *instance, int processor);

/* The set of the allowed types whose memory holds the computed node together with its parents. */
uint64_t mbsp_capable_types(const struct mbsp_instance *instance, int node);

#endif
