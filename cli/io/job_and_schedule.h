/* The operands JOB and SCHEDULE of `mbsp check` and `mbsp explain`. Such a command has the flags of
 * mbsp_add_field_flags, and --notes. */
#ifndef MBSP_CLI_IO_JOB_AND_SCHEDULE_H
#define MBSP_CLI_IO_JOB_AND_SCHEDULE_H

#include "api/job.h"
#include "cli/arguments.h"

/* Fails if the flags and operands do not fit together, which is wrong usage. It reads no file. */
bool mbsp_job_and_schedule_check(const struct mbsp_arguments *arguments, struct mbsp_error *error);

/* Reads the job and prints its warnings, and appends the schedule's bytes. Both start zeroed, and
 * are released whether this succeeds or not. */
bool mbsp_job_and_schedule_read(const struct mbsp_arguments *arguments, struct mbsp_job *job,
                                struct mbsp_text *schedule, struct mbsp_error *error);

#endif
