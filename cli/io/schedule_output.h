/* How `solve`, `submit` and `get` hand over their result: where the schedule is written, in which
 * format, and what is printed about the job.
 *
 *     flags               the schedule goes to      the job's status goes to
 *     (none)              standard output           standard error, as a summary
 *     -o FILE             FILE                      standard error, as a summary
 *     -o FILE --json      FILE                      standard output, as JSON
 *     --json              the member "schedule"     standard output, as JSON
 *                         of the status
 *
 * --quiet drops the summary. */
#ifndef MBSP_CLI_IO_SCHEDULE_OUTPUT_H
#define MBSP_CLI_IO_SCHEDULE_OUTPUT_H

#include "api/export/export.h"
#include "cli/arguments.h"

struct mbsp_schedule_output {
    const char *path;                     /* "-" for standard output */
    const struct mbsp_exporter *exporter; /* the schedule's format */
    bool json;                            /* print the status as JSON, in place of the summary */
    bool quiet;                           /* show no progress and no summary */
};

/* Adds --output, --output-format, --json and --quiet. */
void mbsp_add_schedule_output_flags(struct mbsp_flag_set *flags);

/* Fails if the schedule would have to go into the JSON status in a format other than JSON. That is
 * wrong usage. */
bool mbsp_schedule_output_check(const struct mbsp_arguments *arguments, struct mbsp_error *error);

/* The format is that of --output-format, else that of the path's extension, else JSON. */
struct mbsp_schedule_output mbsp_schedule_output_from_flags(const struct mbsp_arguments *arguments);

/* Whether the schedule's format is the native JSON. */
bool mbsp_schedule_output_is_native(const struct mbsp_schedule_output *output);

/* Writes both texts as in the table above. `schedule` is already in the output's format, and
 * `status` is a JSON object with at least one member. */
bool mbsp_schedule_output_write(const struct mbsp_schedule_output *output,
                                const struct mbsp_text *schedule, const struct mbsp_text *status,
                                struct mbsp_error *error);

#endif
