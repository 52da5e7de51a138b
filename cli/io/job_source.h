/* The job that a command line names: a file or a Ninja build, and the flags that set its fields. */
#ifndef MBSP_CLI_IO_JOB_SOURCE_H
#define MBSP_CLI_IO_JOB_SOURCE_H

#include "api/job.h"
#include "cli/arguments.h"
#include "cli/io/ninja.h"

/* Stays in place while `input` is in use. */
struct mbsp_job_source {
    const char *path;          /* of the file or the build folder */
    const char *schedule_path; /* --initial-schedule, or NULL */
    struct mbsp_input input;
    struct mbsp_text bytes;
    struct mbsp_override overrides[MBSP_MAX_FLAGS];
    struct mbsp_ninja_folder ninja;
};

/* --ninja, --target, --ninja-log and --initial-schedule. */
extern const struct mbsp_flag mbsp_job_source_flags[];

/* --output, for the commands that write a job. */
extern const struct mbsp_flag mbsp_job_output_flags[];

/* Adds a flag for each of a job's fields. */
void mbsp_add_field_flags(struct mbsp_flags *flags);

/* Fills `overrides` from the fields' flags that were given, and returns their number. */
size_t mbsp_flag_overrides(const struct mbsp_arguments *arguments,
                           struct mbsp_override overrides[MBSP_MAX_FLAGS]);

/* Finds wrong usage, before any file is read. */
bool mbsp_job_source_check(const struct mbsp_arguments *arguments, struct mbsp_error *error);

/* Fails if this flag, which names a file to write, names the job's own. */
bool mbsp_job_source_is_spared(const struct mbsp_arguments *arguments, const char *flag,
                               struct mbsp_error *error);

/* Fetches the bytes of the first operand or the build. Release the source in any case. */
bool mbsp_job_source_open(struct mbsp_job_source *source, const struct mbsp_arguments *arguments,
                          struct mbsp_error *error);

/* Release the job in any case. */
bool mbsp_job_source_read(const struct mbsp_job_source *source, struct mbsp_job *job,
                          struct mbsp_error *error);

void mbsp_job_source_release(struct mbsp_job_source *source);

#endif
