#include "solvers/divide/divide.h"

#include "core/array.h"
#include "solvers/divide/assemble.h"
#include "solvers/ilp/lns/improver.h"

#include <math.h>

static const int LARGEST_PART = 60;

/* Shares of the time: of all of it for splitting, and of a pass for the parts. */
static const double SPLITTING_SHARE = 0.1, PARTS_SHARE = 0.65;

/* A part, or the seams, are left after so many windows in a row without a gain. */
static const int PATIENCE = 30;

struct divide {
    struct mbsp_run *run;
    struct mbsp_improver improver;
    struct mbsp_partition partition;
    struct mbsp_slot *slots;
    bool *focus; /* per node */
};

static double share_of(const struct divide *divide, double share, double deadline)
{
    double now = mbsp_run_elapsed(divide->run);
    return now + share * (deadline - now);
}

/* Steps one and two, and a schedule that follows them. The improver adopts it, unless the run
 * should stop first. */
static bool draft(struct divide *divide, double deadline, struct mbsp_error *error)
{
    struct mbsp_run *run = divide->run;
    if (!mbsp_partition_build(&divide->partition, &divide->improver.cbc, LARGEST_PART,
                              share_of(divide, SPLITTING_SHARE, deadline), error))
        return false;
    divide->slots = mbsp_plan_parts(run->instance, &divide->partition, error);
    struct mbsp_assignment assignment = {0};
    struct mbsp_schedule schedule = {0};
    bool ok = divide->slots &&
              mbsp_assign_parts(run, &divide->partition, divide->slots, &assignment, error);
    if (ok && mbsp_improver_has_time(&divide->improver, deadline))
        ok = mbsp_assignment_to_schedule(run->instance, &assignment, run->options->eviction,
                                         &schedule, error);
    if (ok && schedule.count > 0 && mbsp_improver_has_time(&divide->improver, deadline))
        ok = mbsp_improver_adopt(&divide->improver, &schedule, error);
    mbsp_assignment_release(&assignment);
    mbsp_schedule_release(&schedule);
    return ok;
}

/* Begins windows until `until`, and at least one; the last may go on to the deadline. */
static bool improve(struct divide *divide, double until, double deadline, struct mbsp_error *error)
{
    struct mbsp_improver *improver = &divide->improver;
    improver->failures = 0;
    while (improver->failures < PATIENCE && mbsp_improver_has_time(improver, deadline)) {
        if (!mbsp_improver_attempt(improver, deadline, error))
            return false;
        if (mbsp_run_elapsed(divide->run) >= until)
            break;
    }
    return true;
}

static void set_focus(struct divide *divide, int part, bool on)
{
    struct mbsp_nodes nodes = mbsp_partition_part(&divide->partition, part);
    for (int i = 0; i < nodes.count; i++)
        divide->focus[nodes.at[i]] = on;
}

/* Step three. A part's ILPs see the other parts as fixed: so it starts with the values that earlier
 * ones left in fast memory, and must save or keep what later ones need. */
static bool conquer_parts(struct divide *divide, double until, double deadline,
                          struct mbsp_error *error)
{
    int parts = divide->partition.part_count;
    bool ok = true;
    divide->improver.focus = divide->focus;
    divide->improver.kinds = MBSP_ALL_KINDS;
    for (int i = 0; ok && i < parts && mbsp_improver_has_time(&divide->improver, deadline); i++) {
        set_focus(divide, divide->slots[i].part, true);
        ok = improve(divide, share_of(divide, 1.0 / (parts - i), until), deadline, error);
        set_focus(divide, divide->slots[i].part, false);
    }
    return ok;
}

/* Step four: joins supersteps whatever parts they hold, and plans the transfers anew, which drops
 * the pairs of delete and reload that the split caused. */
static bool mend_seams(struct divide *divide, double until, double deadline,
                       struct mbsp_error *error)
{
    divide->improver.focus = NULL;
    divide->improver.kinds = 1U << MBSP_JOIN | 1U << MBSP_TRANSFERS;
    return improve(divide, until, deadline, error);
}

/* Mended seams give the parts new room, so passes follow each other while they gain. */
static bool conquer(struct divide *divide, double deadline, struct mbsp_error *error)
{
    struct mbsp_improver *improver = &divide->improver;
    for (double before = INFINITY; improver->best_cost < before;) {
        before = improver->best_cost;
        double pass_end = share_of(divide, 0.5, deadline);
        if (!conquer_parts(divide, share_of(divide, PARTS_SHARE, pass_end), deadline, error) ||
            !mend_seams(divide, pass_end, deadline, error))
            return false;
    }
    return true;
}

static void report_fallback(struct divide *divide)
{
    double own = divide->improver.best_cost, kept = mbsp_run_progress(divide->run).cost;
    if (isinf(own))
        mbsp_run_warn(divide->run, "divide and conquer finished no schedule, for lack of %s",
                      divide->improver.cbc.unavailable ? "CBC" : "time");
    else if (own > kept * (1 + 1e-9))
        mbsp_run_warn(divide->run,
                      "divide and conquer reached a cost of %.10g; keeping the schedule of %.10g",
                      own, kept);
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct divide *divide = state;
    if (!draft(divide, deadline, error) || !conquer(divide, deadline, error))
        return MBSP_SLICE_FAILED;
    report_fallback(divide);
    return MBSP_SLICE_EXHAUSTED;
}

static void destroy(void *state)
{
    struct divide *divide = state;
    if (!divide)
        return;
    mbsp_improver_release(&divide->improver);
    mbsp_partition_release(&divide->partition);
    free(divide->slots);
    free(divide->focus);
    free(divide);
}

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    struct divide *divide = calloc(1, sizeof *divide);
    if (divide) {
        divide->run = run;
        mbsp_improver_init(&divide->improver, run, params);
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
