/* The operations for which the ILP has variables, and the time that they take. Deletes have no
 * variables: they cost nothing, and follow from the other operations (normalise.h). */
#ifndef MBSP_SOLVERS_ILP_MODEL_ACTION_H
#define MBSP_SOLVERS_ILP_MODEL_ACTION_H

#include "core/instance.h"
#include "core/schedule.h"

/* In the order of a superstep's phases. */
enum mbsp_ilp_action {
    MBSP_ILP_COMPUTE,
    MBSP_ILP_SAVE,
    MBSP_ILP_LOAD,
    MBSP_ILP_ACTION_COUNT,
};

/* Whether an operation of this kind is an action, and not a delete. */
static inline bool mbsp_ilp_is_action(enum mbsp_op_kind kind)
{
    return kind != MBSP_OP_DROP && kind != MBSP_OP_DELETE;
}

static inline enum mbsp_ilp_action mbsp_ilp_action_of(enum mbsp_op_kind kind)
{
    assert(mbsp_ilp_is_action(kind));
    if (kind == MBSP_OP_COMPUTE)
        return MBSP_ILP_COMPUTE;
    return kind == MBSP_OP_SAVE ? MBSP_ILP_SAVE : MBSP_ILP_LOAD;
}

/* `processor` is a processor of the machine, or MBSP_ANY_PROCESSOR. */
static inline double mbsp_ilp_action_time(const struct mbsp_instance *instance,
                                          enum mbsp_ilp_action action, int node, int processor)
{
    assert(action < MBSP_ILP_ACTION_COUNT);
    return action == MBSP_ILP_COMPUTE ? mbsp_compute_time(instance, node, processor)
                                      : mbsp_transfer_time(instance, node);
}

/* The time of any operation of a schedule. That of a delete is 0. */
static inline double mbsp_ilp_op_time(const struct mbsp_instance *instance,
                                      const struct mbsp_op *op)
{
    if (!mbsp_ilp_is_action(op->kind))
        return 0;
    return mbsp_ilp_action_time(instance, mbsp_ilp_action_of(op->kind), op->node, op->processor);
}

#endif
