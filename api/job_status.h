/* The status of a job: all that is known about it, apart from its graph and its schedules. The
 * store reads one from its tables, and api/documents/status.h turns one into JSON. */
#ifndef MBSP_API_JOB_STATUS_H
#define MBSP_API_JOB_STATUS_H

#include "api/queue_options.h"
#include "core/names.h"
#include "solvers/solve.h"

#define MBSP_JOB_STATES(X)             \
    X(MBSP_JOB_QUEUED, "queued")       \
    X(MBSP_JOB_RUNNING, "running")     \
    X(MBSP_JOB_SUCCEEDED, "succeeded") \
    X(MBSP_JOB_CANCELLED, "cancelled") \
    X(MBSP_JOB_FAILED, "failed")

enum mbsp_job_state {
#define X(state, name) state,
    MBSP_JOB_STATES(X)
#undef X
};

enum {
    MBSP_JOB_STATE_COUNT = MBSP_JOB_FAILED + 1,
    MBSP_JOB_ID_SIZE = 21, /* 20 hexadecimal digits and the NUL */
    MBSP_WORD_SIZE = 24,   /* holds the name of a stage, of a stop reason or of an error code */
};

struct mbsp_stage_total {
    char name[MBSP_WORD_SIZE];
    double seconds;
    int improvements;
};

/* Summed over all the attempts at a job. */
struct mbsp_stage_totals {
    struct mbsp_stage_total at[MBSP_MAX_STAGES];
    int count;
};

/* Unknown reals are NAN, and unknown words are empty. Times are seconds since 1970. A zeroed
 * struct may be released. */
struct mbsp_job_status {
    char id[MBSP_JOB_ID_SIZE];
    int64_t number; /* rises with each submission; the cursor of a list */
    char *name;     /* NULL if it has none */
    char *owner;    /* empty on a server without tokens */
    enum mbsp_job_state state;
    int64_t queue_position; /* 1 is next; 0 unless queued */
    double created_at, started_at, finished_at;

    int nodes, edges;
    struct mbsp_architecture architecture;
    double min_memory;
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;

    char stage[MBSP_WORD_SIZE]; /* empty unless running */
    double elapsed, progress;
    double baseline_cost, cost, lower_bound;
    bool optimal, cached;
    int incumbents;
    struct mbsp_stage_totals stages;
    char stop_reason[MBSP_WORD_SIZE];
    struct mbsp_names warnings;
    char error_code[MBSP_WORD_SIZE]; /* of a failed job */
    char *error;                     /* NULL unless it failed */
};

struct mbsp_incumbent {
    int index; /* from 1 */
    double cost, lower_bound, elapsed;
    char found_by[MBSP_WORD_SIZE];
};

const char *mbsp_job_state_name(enum mbsp_job_state state);

/* False if no state has this name. */
bool mbsp_job_state_parse(const char *name, enum mbsp_job_state *state);

static inline bool mbsp_job_state_is_final(enum mbsp_job_state state)
{
    return state != MBSP_JOB_QUEUED && state != MBSP_JOB_RUNNING;
}

/* Leaves a zeroed struct. */
void mbsp_job_status_release(struct mbsp_job_status *status);

#endif
