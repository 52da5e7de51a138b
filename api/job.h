/* A job: reading one from any format that we know, and writing it in the native one. Any thread
 * may call these. */
#ifndef MBSP_API_JOB_H
#define MBSP_API_JOB_H

#include "api/fields.h"
#include "api/fields/queue_options.h"
#include "api/text.h"
#include "core/validate.h"
#include "solvers/run/options.h"

struct mbsp_ninja_build;

/* Passing one is MBSP_ETOOLARGE, but for the time limit, where it is MBSP_EINVALID. 0 is none. */
struct mbsp_limits {
    size_t bytes; /* after gzip */
    int nodes, edges, processors;
    double time_limit; /* also lowers the default */
};

/* All but the bytes may stay zero. */
struct mbsp_input {
    const char *bytes;
    size_t length;
    const struct mbsp_override *overrides; /* they win over the bytes, and the last one wins */
    size_t override_count;
    struct mbsp_limits limits;
    const struct mbsp_ninja_build *ninja; /* times and sizes for a Ninja graph */
    bool processors_optional;             /* for converting a file without solving it */
};

/* Owns all that it points to, and may be moved. A zeroed struct can be released. */
struct mbsp_job {
    char *name; /* or NULL */
    struct mbsp_dag *dag;
    double *stated_work; /* per node, with the times of inputs, which the DAG drops; or NULL */
    struct mbsp_instance instance; /* checked; borrows `dag` and agrees with `options` */
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;
    bool processors_missing; /* the instance has 1, but the job is written without */

    bool has_initial_schedule;
    struct mbsp_schedule initial_schedule; /* valid */
    char *warm_start;                      /* the id of an earlier job, or NULL */

    struct mbsp_names warnings;      /* what the readers assumed */
    struct mbsp_violation violation; /* why reading failed with MBSP_ESCHEDULE */
};

/* Overwrites the job. Release it whether this succeeds or not. */
bool mbsp_job_read(const struct mbsp_input *input, struct mbsp_job *job, struct mbsp_error *error);

/* Appends the native form, with defaults filled in and `memory` absolute. It reads back as the same
 * job, less its warnings, and equal jobs give equal bytes. To leave something out, write a shallow
 * copy without it. */
bool mbsp_job_write(struct mbsp_text *text, const struct mbsp_job *job, struct mbsp_error *error);

/* The same with "warnings", so that what was assumed here reaches the job's next reader. */
bool mbsp_job_write_with_warnings(struct mbsp_text *text, const struct mbsp_job *job,
                                  struct mbsp_error *error);

/* Appends a node's id as JSON: a number if it was given as one, else a string. */
void mbsp_node_id_write(struct mbsp_text *text, const struct mbsp_dag *dag, int node);

void mbsp_job_release(struct mbsp_job *job);

#endif
