/* Guides a list scheduler's choice among the types of processor. To put each task where it ends
 * first is short-sighted: a task that gains little from a fast processor takes it from a later one
 * that would gain much. So a pass can be told two things (insertion.h):
 *
 * - Each type has a rent, in proportion to its price in the bound on the load
 *   (core/bounds/type_prices.h). A task then leans towards the type on which it wastes least.
 * - A task may be tied to a type, mostly the one that it has in a good schedule. The search then
 *   changes a few types at a time, and keeps what it has learnt about the rest. */
#ifndef MBSP_SOLVERS_TASKS_TYPE_PLAN_H
#define MBSP_SOLVERS_TASKS_TYPE_PLAN_H

#include "core/bounds/type_prices.h"
#include "core/random.h"
#include "solvers/tasks/task_schedule.h"

/* On a machine without types, `type` is NULL, and the functions change nothing and draw nothing. */
struct type_plan {
    const struct mbsp_instance *instance;
    int *type; /* per node: the type that the task must get, or MBSP_NO_TYPE */
    double rent[MBSP_MAX_TYPES];
    struct mbsp_type_prices prices;
};

/* Adds the plan's array to the group. */
void mbsp_type_plan_init(struct type_plan *plan, const struct mbsp_instance *instance,
                         struct mbsp_allocations *group);

/* Lets every task take any type. With `thrift` 1, the mean rent of a processor is 1. */
void mbsp_type_plan_open(struct type_plan *plan, double thrift);

/* Ties every task to the type that it has in the schedule. */
void mbsp_type_plan_keep(struct type_plan *plan, const struct task_schedule *schedule);

/* Unties each task with this probability, and then ties `changes` random tasks to a random one of
 * their allowed types. */
void mbsp_type_plan_disturb(struct type_plan *plan, double chance, int changes,
                            struct mbsp_random *random);

#endif
