/* Where a run stands: its incumbent's cost, its lower bound, its stages, and why it stopped. */
#ifndef MBSP_SOLVERS_RUN_PROGRESS_H
#define MBSP_SOLVERS_RUN_PROGRESS_H

#include "core/cost.h"

#define MBSP_STOP_REASONS(X)              \
    X(MBSP_STOP_NONE, "none")             \
    X(MBSP_STOP_COMPLETED, "completed")   \
    X(MBSP_STOP_OPTIMAL, "optimal")       \
    X(MBSP_STOP_TIME_LIMIT, "time_limit") \
    X(MBSP_STOP_STALL, "stall_limit")     \
    X(MBSP_STOP_GAP, "gap_limit")         \
    X(MBSP_STOP_WORK, "work_limit")       \
    X(MBSP_STOP_CANCELLED, "cancelled")

enum mbsp_stop_reason {
#define X(reason, name) reason,
    MBSP_STOP_REASONS(X)
#undef X
};

enum {
    MBSP_MAX_STAGES = 12
};

/* The stage in which every run begins. It is the only one that cannot be interrupted: a run that is
 * stopped in any other hands in a schedule at once, even if it has had no incumbent so far. */
#define MBSP_FIRST_STAGE "baseline"

/* A named part of a run, such as one solver's work, summed over all its time slices. */
struct mbsp_stage {
    const char *name; /* static, like every stage name */
    double seconds;
    int improvements;
};

/* A plain value: copy it freely. */
struct mbsp_progress {
    double elapsed;          /* seconds, with those of earlier runs of the same job */
    const char *stage;       /* the name of the stage that is running */
    double baseline_cost;    /* NAN until known */
    double cost;             /* of the incumbent; NAN until there is one */
    struct mbsp_costs costs; /* of the incumbent, under both cost models */
    const char *found_by;    /* the stage that found the incumbent */
    double lower_bound;      /* holds for all schedules; never above the cost */
    bool optimal;
    struct mbsp_stage stages[MBSP_MAX_STAGES];
    int stage_count;
    enum mbsp_stop_reason stop_reason;
};

const char *mbsp_stop_reason_name(enum mbsp_stop_reason reason);

/* (cost - lower bound) / cost, and 0 at cost 0. */
double mbsp_gap(double cost, double lower_bound);

#endif
