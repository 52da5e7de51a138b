/* One thread's search for a short task schedule, as a sequence of attempts.
 *
 * The first attempt is the plain critical-path list schedule, or on a machine with types that of
 * HEFT (Topcuoglu, Hariri and Wu, 2002). Every other one has three steps:
 *
 * 1. It list-schedules the tasks. The priorities come from a rule (priorities.h), or from the start
 *    times of the current schedule with a random disturbance.
 * 2. It justifies the result (Valls, Ballestin and Quintanilla, 2005). A backward pass schedules
 *    the mirrored DAG, with the task that ended last first. A forward pass follows, with the task
 *    that now starts first. Each pass pushes the idle time to one end, where it drops out.
 * 3. If the result is close to the current schedule, it shortens the critical chain.
 *
 * A result that is no longer becomes the current schedule. After many attempts without a gain the
 * search begins afresh. Nothing depends on the time limit, so more time never gives less. */
#ifndef MBSP_SOLVERS_TASKS_IMPROVER_H
#define MBSP_SOLVERS_TASKS_IMPROVER_H

#include "solvers/tasks/critical_chain.h"
#include "solvers/tasks/dispatch.h"
#include "solvers/tasks/insertion.h"
#include "solvers/tasks/priorities.h"
#include "solvers/tasks/type_plan.h"

enum {
    /* The first attempts try this many fixed rules. */
    FIXED_RULE_COUNT = 5
};

struct improver {
    struct timing timing;
    struct task_schedule result; /* of the last attempt; it is what `timing` has timed last */
    long attempts;
    double passes; /* over the whole DAG, as a measure of the work done */

    /* The rest belongs to improver.c. It points into the struct, which must not be moved. */
    const struct mbsp_instance *instance;
    const struct mbsp_instance *job; /* before it was narrowed */
    struct mbsp_dag mirror;
    struct mbsp_random random;
    struct priorities priorities;
    struct type_plan plan;
    struct dispatcher dispatcher;
    struct inserter inserter;
    struct chain_search chain_search;
    struct task_schedule current, candidate;
    double locality;          /* that gave `current`; see insertion.h */
    long began_at, gained_at; /* `attempts` at the last fresh beginning, and at the last gain */
    double *priority;         /* per node */
    bool *is_shifted;         /* per node */
    struct mbsp_allocations allocations;
};

/* The DAG has a node to compute. Returns false when out of memory. Release the struct in any case.
 */
bool mbsp_improver_init(struct improver *improver, struct mbsp_run *run, uint64_t seed);

/* Also takes a zeroed struct. */
void mbsp_improver_release(struct improver *improver);

/* Makes the next attempt. It ends early, but with a result, if the run should stop. */
void mbsp_improver_attempt(struct improver *improver);

/* Makes an attempt from these start times, one for each node. If transfers are free and the times
 * are those of a schedule, the result is no longer than that. */
void mbsp_improver_adopt_times(struct improver *improver, const double *start);

/* Makes an attempt from a schedule, as mbsp_task_schedule_import takes it. */
void mbsp_improver_adopt_schedule(struct improver *improver, const struct mbsp_schedule *schedule);

#endif
