/* The pipeline that solves one job: the baseline, then the chosen solvers until a limit is met.
 * The server's workers, `mbsp solve` and the library all call it. */
#ifndef MBSP_SOLVERS_SOLVE_H
#define MBSP_SOLVERS_SOLVE_H

#include "core/cost.h"
#include "solvers/options.h"

#include <stdatomic.h>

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
    MBSP_MAX_STAGES = 8
};

struct mbsp_stage {
    const char *name; /* static, like every stage name */
    double seconds;
    int improvements;
};

/* Where a run stands. A plain value: copy it freely. */
struct mbsp_progress {
    double elapsed;          /* with mbsp_request.elapsed_before */
    const char *stage;       /* the one at work */
    double baseline_cost;    /* NAN until known */
    double cost;             /* of the incumbent; NAN until there is one */
    struct mbsp_costs costs; /* likewise, under both models */
    const char *found_by;    /* the stage that found it */
    double lower_bound;      /* holds for all schedules; never above the cost */
    bool optimal;
    struct mbsp_stage stages[MBSP_MAX_STAGES];
    int stage_count;
    enum mbsp_stop_reason stop_reason;
};

/* Each callback may be NULL. They are called one at a time, from any thread of the run, and hold
 * it up until they return. Their arguments are valid only during the call. */
struct mbsp_observer {
    void *context;
    /* Once, before the first incumbent. */
    void (*on_baseline)(void *context, const struct mbsp_schedule *schedule,
                        const struct mbsp_progress *progress);
    /* For each validated schedule that is cheaper than all before it, the baseline included. */
    void (*on_incumbent)(void *context, const struct mbsp_schedule *schedule,
                         const struct mbsp_progress *progress);
    /* When the stage or the bound changes. */
    void (*on_progress)(void *context, const struct mbsp_progress *progress);
    void (*on_warning)(void *context, const char *text);
};

struct mbsp_request {
    const struct mbsp_instance *instance; /* checked; it decides cost model and recomputation */
    struct mbsp_options options;
    struct mbsp_observer observer;

    /* The rest may stay zero. */
    const struct mbsp_schedule *start; /* offered right after the baseline, as stage "start" */
    double known_bound;                /* from an earlier run of the same instance */
    double elapsed_before;             /* seconds of the time limit that are already spent */
    bool resumed;              /* `start` is at least as good as an earlier run's baseline */
    double stalled_before;     /* if resumed: how many of those seconds came after the last gain */
    const atomic_bool *cancel; /* set from any thread or signal handler */
    const char *cbc_program;   /* run as `PROGRAM cbc-child`; by default this very executable */
    size_t cbc_memory;         /* the child's cap in bytes; 2 GiB by default */
};

struct mbsp_result {
    struct mbsp_schedule baseline, best;
    struct mbsp_progress progress;
};

/* Blocks until the run ends. Even a run that is cancelled from the start yields the baseline.
 * Release the result whether this succeeds or not. */
bool mbsp_solve(const struct mbsp_request *request, struct mbsp_result *result,
                struct mbsp_error *error);

void mbsp_result_release(struct mbsp_result *result);

const char *mbsp_stop_reason_name(enum mbsp_stop_reason reason);

/* (cost - bound) / cost, and 0 at cost 0. */
double mbsp_gap(double cost, double lower_bound);

#endif
