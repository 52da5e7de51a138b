/* Divide and conquer, in four steps.
 *
 * 1. Partition: the DAG is split into parts of a few dozen nodes (partition.h).
 * 2. Plan: each part gets a round and some processors (plan.h). The greedy scheduler BSPg on each
 *    part then gives a first schedule of the whole DAG (assemble.h).
 * 3. Improve the parts: the large neighbourhood search (LNS) solves ILPs in which only the computes
 *    of one part may move. A part thus starts with the values that earlier parts left in fast
 * memory, and must save or keep those that later parts need.
 * 4. Improve the boundaries between the parts: the LNS joins supersteps, whichever parts they hold,
 *    and chooses the transfers anew. That removes the cases where one part deletes a value and the
 *    next loads it again.
 *
 * Step 4 gives the parts new room, so steps 3 and 4 are repeated in passes while they gain. */
#include "solvers/divide/divide.h"

#include "core/array.h"
#include "solvers/divide/assemble.h"
#include "solvers/ilp/lns/lns.h"

#include <math.h>

/* The most nodes in a part. */
static const int LARGEST_PART = 60;

/* Step 1 may use CBC for this share of the time. */
static const double PARTITION_SHARE = 0.1;

/* A pass of steps 3 and 4 gets this share of the time that is left. */
static const double PASS_SHARE = 0.5;

/* Step 3 gets this share of its pass, and divides it evenly among the parts. */
static const double PARTS_SHARE = 0.65;

/* The work on a part, or on the boundaries, ends after this many attempts in a row without a gain.
 */
static const int PATIENCE = 30;

/* Costs that differ by less than this part count as equal. */
static const double COST_TOLERANCE = 1e-9;

struct divide {
    struct mbsp_run *run;
    struct mbsp_lns lns;
    struct mbsp_partition partition;
    struct mbsp_planned_part *plan;
    bool *focus; /* per node: it is in the part that is being improved */
};

/* The time on the run's clock at which this share of the time from now to `end` has passed. */
static double time_after_share(const struct divide *divide, double share, double end)
{
    double now = mbsp_run_elapsed(divide->run);
    return now + share * (end - now);
}

/* Steps 1 and 2. The LNS adopts the resulting schedule, unless it has no time or no CBC. */
static bool build_first_schedule(struct divide *divide, double deadline, struct mbsp_error *error)
{
    struct mbsp_run *run = divide->run;
    assert(!divide->plan);
    if (!mbsp_partition_build(&divide->partition, &divide->lns.cbc, LARGEST_PART,
                              time_after_share(divide, PARTITION_SHARE, deadline), error))
        return false;
    divide->plan = mbsp_plan_parts(run->instance, &divide->partition, error);
    struct mbsp_assignment assignment = {0};
    struct mbsp_schedule schedule = {0};
    bool ok = divide->plan &&
              mbsp_assign_parts(run, &divide->partition, divide->plan, &assignment, error);
    if (ok && mbsp_lns_has_time(&divide->lns, deadline))
        ok = mbsp_assignment_to_schedule(run->instance, &assignment, run->options->eviction,
                                         &schedule, error);
    if (ok && schedule.count > 0 && mbsp_lns_has_time(&divide->lns, deadline))
        ok = mbsp_lns_adopt(&divide->lns, &schedule, error);
    mbsp_assignment_release(&assignment);
    mbsp_schedule_release(&schedule);
    return ok;
}

/* Makes attempts of the LNS until they stop gaining or the time `until` has come. The first attempt
 * is made even after that time, and the last may go on to the deadline. */
static bool improve(struct divide *divide, double until, double deadline, struct mbsp_error *error)
{
    struct mbsp_lns *lns = &divide->lns;
    lns->attempts_without_gain = 0;
    while (lns->attempts_without_gain < PATIENCE && mbsp_lns_has_time(lns, deadline)) {
        if (!mbsp_lns_attempt(lns, deadline, error))
            return false;
        if (mbsp_run_elapsed(divide->run) >= until)
            break;
    }
    return true;
}

static void set_focus(struct divide *divide, int part, bool in_focus)
{
    struct mbsp_nodes nodes = mbsp_partition_part(&divide->partition, part);
    for (int i = 0; i < nodes.count; i++)
        divide->focus[nodes.at[i]] = in_focus;
}

/* Step 3, in the order of the plan. */
static bool improve_parts(struct divide *divide, double until, double deadline,
                          struct mbsp_error *error)
{
    int parts = divide->partition.part_count;
    bool ok = true;
    divide->lns.focus = divide->focus;
    divide->lns.kinds = MBSP_LNS_ALL_KINDS;
    for (int i = 0; ok && i < parts && mbsp_lns_has_time(&divide->lns, deadline); i++) {
        set_focus(divide, divide->plan[i].part, true);
        ok = improve(divide, time_after_share(divide, 1.0 / (parts - i), until), deadline, error);
        set_focus(divide, divide->plan[i].part, false);
    }
    return ok;
}

/* Step 4. */
static bool improve_boundaries(struct divide *divide, double until, double deadline,
                               struct mbsp_error *error)
{
    divide->lns.focus = NULL;
    divide->lns.kinds = 1U << MBSP_LNS_JOIN | 1U << MBSP_LNS_TRANSFERS;
    return improve(divide, until, deadline, error);
}

/* Makes no pass if the LNS has no schedule, since its best cost is infinite then. */
static bool run_passes(struct divide *divide, double deadline, struct mbsp_error *error)
{
    for (double before = INFINITY; divide->lns.best_cost < before;) {
        before = divide->lns.best_cost;
        double pass_end = time_after_share(divide, PASS_SHARE, deadline);
        double parts_end = time_after_share(divide, PARTS_SHARE, pass_end);
        if (!improve_parts(divide, parts_end, deadline, error) ||
            !improve_boundaries(divide, pass_end, deadline, error))
            return false;
    }
    return true;
}

static void warn_if_result_is_not_ours(struct divide *divide)
{
    double own = divide->lns.best_cost, kept = mbsp_run_progress(divide->run).cost;
    if (isinf(own))
        mbsp_run_warn(divide->run, "divide and conquer finished no schedule, for lack of %s",
                      divide->lns.cbc.unavailable ? "CBC" : "time");
    else if (own > kept * (1 + COST_TOLERANCE))
        mbsp_run_warn(divide->run,
                      "divide and conquer reached a cost of %.10g; keeping the schedule of %.10g",
                      own, kept);
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct divide *divide = state;
    /* Its work does not depend on the incumbent, so a second slice has nothing to add. */
    if (divide->plan)
        return MBSP_SLICE_EXHAUSTED;
    if (!build_first_schedule(divide, deadline, error) || !run_passes(divide, deadline, error))
        return MBSP_SLICE_FAILED;
    if (divide->lns.params.alone)
        warn_if_result_is_not_ours(divide);
    return MBSP_SLICE_EXHAUSTED;
}

static void destroy(void *state)
{
    struct divide *divide = state;
    if (!divide)
        return;
    mbsp_lns_release(&divide->lns);
    mbsp_partition_release(&divide->partition);
    free(divide->plan);
    free(divide->focus);
    free(divide);
}

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    struct divide *divide = calloc(1, sizeof *divide);
    if (divide) {
        divide->run = run;
        mbsp_lns_init(&divide->lns, run, params);
        divide->focus = mbsp_array((size_t)run->instance->dag->node_count, sizeof(bool));
    }
    if (divide && divide->focus)
        return divide;
    destroy(divide);
    mbsp_fail_memory(error);
    return NULL;
}

const struct mbsp_solver mbsp_solver_divide = {
    .name = "divide",
    .create = create,
    .run_slice = run_slice,
    .destroy = destroy,
};
