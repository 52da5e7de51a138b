/* A job is a DAG, a machine and options. This module reads one from any supported format
 * (job_read.c), and writes it in the native JSON format (job_write.c). Any thread may call it. */
#ifndef MBSP_API_JOB_H
#define MBSP_API_JOB_H

#include "api/fields.h"
#include "api/fields/queue_options.h"
#include "api/text.h"
#include "core/validate.h"
#include "solvers/run/options.h"

struct mbsp_ninja_build;

/* The largest job that a reader accepts. A member that is 0 sets no limit. Exceeding `time_limit`
 * is an MBSP_EINVALID error, and exceeding any other member is MBSP_ETOOLARGE. */
struct mbsp_limits {
    size_t bytes; /* of the input, both before and after gzip is decompressed */
    int nodes, edges, processors;
    double time_limit; /* in seconds; a job's default time limit is lowered to this if need be */
};

/* A file that comes beside a job's own: a table of times and sizes, or a machine. */
struct mbsp_side_file {
    const char *bytes;
    size_t length;
    const char *name; /* what messages call it */
};

/* What a job is read from. Only `bytes` and `length` are required; the rest may be zero. */
struct mbsp_input {
    const char *bytes;
    size_t length;
    const struct mbsp_override *overrides; /* they win over the file; a later one wins too */
    size_t override_count;
    struct mbsp_limits limits;
    const struct mbsp_ninja_build *ninja; /* times and sizes for a Ninja graph */
    const struct mbsp_side_file *weights; /* they win over the graph's own */
    const struct mbsp_side_file *machine; /* see api/import/machine_file.h */
    const char *file_name;                /* names a job that has no name of its own */
    bool processors_optional;             /* for converting a file without solving it */
    bool memory_optional; /* too little memory is no error, since the caller will replace it */
    bool ignores_start; /* skip `initial_schedule` and `warm_start`, which suit only one machine */
};

/* A job owns everything that it points to, and may be moved by assignment. A zeroed struct can be
 * released. */
struct mbsp_job {
    char *name;  /* or NULL */
    char *batch; /* the option of that name, or NULL */
    struct mbsp_dag *dag;
    /* Each node's compute time as it was read, or NULL. The DAG sets the time of an input to 0, and
     * this array lets a written job keep it. */
    double *stated_work;
    struct mbsp_instance instance; /* checked; borrows `dag` and agrees with `options` */
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;
    /* The input gave no number of processors. The instance then has 1, and null is written. */
    bool processors_missing;

    bool has_initial_schedule;
    struct mbsp_schedule initial_schedule; /* has passed the validator */
    char *warm_start;                      /* the id of an earlier job to start from, or NULL */

    struct mbsp_names warnings;      /* what was assumed or skipped while reading */
    struct mbsp_names notes;         /* those of the warnings that are routine */
    struct mbsp_violation violation; /* the broken rule, if reading failed with MBSP_ESCHEDULE */
};

/* Reads and checks a job, overwriting `job`. Release the job whether this succeeds or not. */
bool mbsp_job_read(const struct mbsp_input *input, struct mbsp_job *job, struct mbsp_error *error);

/* Appends the job in the native format, with all defaults filled in, and with `memory` in place of
 * `memory_factor`. The text reads back as the same job without its warnings, and equal jobs give
 * equal bytes. To leave a part out, write a shallow copy of the job that lacks it. */
bool mbsp_job_write(struct mbsp_text *text, const struct mbsp_job *job, struct mbsp_error *error);

/* Like mbsp_job_write, and adds the members "warnings" and "notes", so that whoever reads the
 * written job also learns what was assumed about the original file. */
bool mbsp_job_write_with_warnings(struct mbsp_text *text, const struct mbsp_job *job,
                                  struct mbsp_error *error);

void mbsp_job_release(struct mbsp_job *job);

#endif
