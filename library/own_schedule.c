/* The calls of mbsp.h that describe the caller's own schedule, and its conversion to the core's
 * form. The core has two kinds of delete, where mbsp.h has one: a delete that a compute or a save
 * of the same processor and superstep still follows belongs to the compute phase. */
#include "planner.h"

#include "core/array.h"
#include "core/validate.h"

#include <limits.h>

static const enum mbsp_op_kind OP_OF_ACTION[] = {
    [MBSP_ACTION_COMPUTE] = MBSP_OP_COMPUTE,
    [MBSP_ACTION_SAVE] = MBSP_OP_SAVE,
    [MBSP_ACTION_DELETE] = MBSP_OP_DELETE,
    [MBSP_ACTION_LOAD] = MBSP_OP_LOAD,
};

static bool add_operation(mbsp_planner *planner, enum mbsp_action action, int node, int processor,
                          int superstep)
{
    if (!mbsp_planner_check_node(planner, node, "an operation"))
        return false;
    if ((unsigned)action > MBSP_ACTION_LOAD || processor < 0 || superstep < 0 ||
        superstep == INT_MAX)
        return mbsp_fail(&planner->error, MBSP_EINVALID,
                         "an operation has action %d, processor %d and superstep %d, of which one "
                         "is out of range",
                         (int)action, processor, superstep);
    mbsp_schedule_add(&planner->own, superstep, processor, OP_OF_ACTION[action], node);
    return !planner->own.out_of_memory || mbsp_fail_memory(&planner->error);
}

bool mbsp_planner_add_operation(mbsp_planner *planner, enum mbsp_action action, int node,
                                int processor, int superstep)
{
    if (!mbsp_planner_is_usable(planner))
        return false;
    planner->has_failed = !add_operation(planner, action, node, processor, superstep);
    return !planner->has_failed;
}

void mbsp_planner_clear_operations(mbsp_planner *planner)
{
    if (planner)
        mbsp_schedule_release(&planner->own);
}

static int compare_places(const struct mbsp_op *a, const struct mbsp_op *b)
{
    return a->superstep != b->superstep ? a->superstep - b->superstep : a->processor - b->processor;
}

/* The items are indices into `ops`. Operations of one place keep their order. */
static int compare_operations(const void *left, const void *right, void *ops)
{
    size_t a = *(const size_t *)left, b = *(const size_t *)right;
    int order = compare_places((const struct mbsp_op *)ops + a, (const struct mbsp_op *)ops + b);
    return order != 0 ? order : (a > b) - (a < b);
}

static void mark_drops(struct mbsp_schedule *schedule)
{
    for (size_t i = schedule->count; i-- > 1;) {
        struct mbsp_op *op = &schedule->ops[i - 1];
        if (op->kind == MBSP_OP_DELETE && compare_places(op, op + 1) == 0 &&
            op[1].kind <= MBSP_OP_SAVE)
            op->kind = MBSP_OP_DROP;
    }
}

bool mbsp_planner_own_schedule(mbsp_planner *planner, const struct mbsp_instance *instance,
                               struct mbsp_schedule *schedule)
{
    const struct mbsp_schedule *own = &planner->own;
    size_t *order = mbsp_array(own->count, sizeof *order);
    if (!order)
        return mbsp_fail_memory(&planner->error);
    for (size_t i = 0; i < own->count; i++)
        order[i] = i;
    qsort_r(order, own->count, sizeof *order, compare_operations, own->ops);
    bool ok = mbsp_schedule_copy(schedule, own, &planner->error);
    for (size_t i = 0; ok && i < own->count; i++)
        schedule->ops[i] = own->ops[order[i]];
    free(order);
    mark_drops(schedule);
    return ok && mbsp_schedule_validate(instance, schedule, NULL, &planner->error);
}
