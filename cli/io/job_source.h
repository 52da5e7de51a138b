/* The job that a command line names: a file or a Ninja build, the flags that override its fields,
 * and perhaps a table of weights, a machine and an initial schedule in files of their own.
 *
 * A command checks the flags, opens the source, and then reads the job. Opening only loads the
 * bytes, so that `mbsp submit` can send them to a server without parsing them. */
#ifndef MBSP_CLI_IO_JOB_SOURCE_H
#define MBSP_CLI_IO_JOB_SOURCE_H

#include "api/job.h"
#include "cli/io/field_flags.h"
#include "cli/io/ninja.h"
#include "cli/io/side_files.h"

/* `input` points into this struct, which must not move once it is open. */
struct mbsp_job_source {
    const char *path;          /* of the file or the build folder */
    char name[NAME_MAX + 1];   /* the last part of that path; empty for a stream */
    const char *schedule_path; /* --initial-schedule, or NULL */
    struct mbsp_text bytes;    /* the file's contents, or the graph that ninja printed */
    struct mbsp_override overrides[MBSP_MAX_OVERRIDES];
    struct mbsp_ninja_folder ninja;
    struct mbsp_side_files side_files;
    struct mbsp_input input; /* the fields above, in the form that mbsp_job_read takes */
};

/* --ninja, --target, --ninja-log and --initial-schedule. A command that uses a job source needs
 * these, the flags of mbsp_add_field_and_file_flags, and an --output. */
extern const struct mbsp_flag mbsp_job_source_flags[];

/* --output, for the commands whose result is a job. */
extern const struct mbsp_flag mbsp_job_output_flags[];

/* Fails if the flags and operands do not fit together, or if --output names the job's file. It
 * reads no file, and a failure is wrong usage. */
bool mbsp_job_source_check(const struct mbsp_arguments *arguments, struct mbsp_error *error);

/* Fails if the flag `output_flag`, whose value is a file to write, names the job's own file, its
 * table of weights or its machine. */
bool mbsp_check_job_file_not_overwritten(const struct mbsp_arguments *arguments,
                                         const char *output_flag, struct mbsp_error *error);

/* Loads the file that the first operand names, or runs ninja. Release the source whether this
 * succeeds or not. */
bool mbsp_job_source_open(struct mbsp_job_source *source, const struct mbsp_arguments *arguments,
                          struct mbsp_error *error);

/* Parses the job, applies the overrides, and reads and validates the initial schedule. Release the
 * job whether this succeeds or not. */
bool mbsp_job_source_read(const struct mbsp_job_source *source, struct mbsp_job *job,
                          struct mbsp_error *error);

void mbsp_job_source_release(struct mbsp_job_source *source);

#endif
