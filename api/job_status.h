/* The status of a job: all that is known about it, apart from its graph and its schedules. The
 * store reads a status from its tables, and api/documents/status.h turns it into JSON. */
#ifndef MBSP_API_JOB_STATUS_H
#define MBSP_API_JOB_STATUS_H

#include "api/fields/queue_options.h"
#include "core/names.h"
#include "solvers/run/options.h"
#include "solvers/run/progress.h"

/* Each state with its name, which clients see and the database holds. The last three are final: a
 * job never leaves them. */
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
    /* The bytes of a job's id: 20 hexadecimal digits and the NUL. */
    MBSP_JOB_ID_SIZE = 21,
    /* Enough bytes for the name of a stage, a state, a stop reason or an error code. */
    MBSP_SHORT_NAME_SIZE = 24,
};

/* What one stage of a run, such as the baseline or a solver, has spent and found. */
struct mbsp_stage_total {
    char name[MBSP_SHORT_NAME_SIZE];
    double seconds;
    int improvements; /* how often it lowered the cost; the first schedule counts too */
};

/* In the order in which the stages first ran. If the job was interrupted and went on later, the
 * totals cover all its attempts. */
struct mbsp_stage_totals {
    struct mbsp_stage_total at[MBSP_MAX_STAGES];
    int count;
};

/* A real that is not known yet is NAN, and such a name is empty. The struct owns its texts and
 * its lists of them. A zeroed struct may be released. */
struct mbsp_job_status {
    char id[MBSP_JOB_ID_SIZE];
    int64_t number; /* rises with each submission; lists are sorted and paged by it */
    char *name;     /* NULL if it has none */
    char *owner;    /* empty on a server without tokens */
    char *batch;    /* NULL if it is in none */
    enum mbsp_job_state state;
    int64_t queue_position; /* 1 for the job that runs next; 0 unless it is queued */
    double created_at, started_at, finished_at; /* seconds since 1970 */

    /* What was submitted. */
    int nodes, edges;
    struct mbsp_architecture architecture;
    double min_memory; /* the least fast memory with which the DAG can be scheduled */
    struct mbsp_annotations annotations;
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;

    /* The result so far. */
    char stage[MBSP_SHORT_NAME_SIZE]; /* the one at work; empty unless the job is running */
    double elapsed;  /* seconds that the job has run, without its time in the queue */
    double progress; /* min(elapsed / time limit, 1); 1 once the job has succeeded */
    double baseline_cost, cost, lower_bound;
    bool optimal;   /* the cost equals the lower bound */
    bool cached;    /* the result is a copy of an identical earlier job's */
    int incumbents; /* how many are stored */
    struct mbsp_stage_totals stages;
    char stop_reason[MBSP_SHORT_NAME_SIZE]; /* of a job that has succeeded or was cancelled */
    struct mbsp_names warnings;
    struct mbsp_names notes;               /* those of the warnings that are routine */
    char error_code[MBSP_SHORT_NAME_SIZE]; /* of a failed job */
    char *error;                           /* the message of a failed job; otherwise NULL */
};

/* The record of a schedule that was the job's best when it was found. */
struct mbsp_incumbent {
    int index; /* from 1, which is the baseline */
    double cost;
    double lower_bound, elapsed;         /* the job's, at that moment */
    char found_by[MBSP_SHORT_NAME_SIZE]; /* the name of the stage */
};

const char *mbsp_job_state_name(enum mbsp_job_state state);

/* False if no state has this name. */
bool mbsp_job_state_parse(const char *name, enum mbsp_job_state *state);

static inline bool mbsp_job_state_is_final(enum mbsp_job_state state)
{
    return state != MBSP_JOB_QUEUED && state != MBSP_JOB_RUNNING;
}

/* Frees what the status owns, and zeroes it. */
void mbsp_job_status_release(struct mbsp_job_status *status);

#endif
