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
 * --quiet drops the summary. With --explain, the report follows: on standard output if the schedule
 * went to a file, and else on standard error. With --json it is the member "analysis" instead. */
#ifndef MBSP_CLI_IO_SCHEDULE_OUTPUT_H
#define MBSP_CLI_IO_SCHEDULE_OUTPUT_H

#include "api/export/export.h"
#include "cli/arguments.h"
#include "cli/io/ordered_manifest.h"

struct mbsp_schedule_output {
    const char *path;                     /* "-" for standard output */
    const struct mbsp_exporter *exporter; /* the schedule's format */
    bool json;                            /* print the status as JSON, in place of the summary */
    bool quiet;                           /* show no progress and no summary */
    bool explain;                         /* add the schedule's analysis */
    bool labels;                          /* give the CSV a column of labels */

    /* The format is "ninja". The exporter is then that of "order", from which it is made. */
    bool is_manifest;
    struct mbsp_ordered_manifest manifest;
};

/* The texts that a command has to hand over. A zeroed struct can be released. */
struct mbsp_job_texts {
    struct mbsp_text schedule; /* as the output's exporter writes it */
    struct mbsp_text analysis; /* as JSON; needed only with --explain */
};

/* Adds --output, --output-format, --labels, --explain, --json and --quiet. For the format "ninja",
 * the command must have --ninja and --target too. */
void mbsp_add_schedule_output_flags(struct mbsp_flag_set *flags);

/* Fails if the schedule would have to go into the JSON status in a format other than JSON, or if
 * the format "ninja" lacks its folder. That is wrong usage. */
bool mbsp_schedule_output_check(const struct mbsp_arguments *arguments, struct mbsp_error *error);

/* The format is that of --output-format, else that of the path's extension, else JSON. */
struct mbsp_schedule_output mbsp_schedule_output_from_flags(const struct mbsp_arguments *arguments);

/* Whether the schedule's format is the native JSON. */
bool mbsp_schedule_output_is_native(const struct mbsp_schedule_output *output);

/* Fails if the output could not be written, so that a command learns this before it spends a long
 * time on a schedule. Release the output whether this succeeds or not. */
bool mbsp_schedule_output_open(struct mbsp_schedule_output *output, struct mbsp_error *error);

/* Writes the texts as in the table above. `status` is a JSON object with at least one member. */
bool mbsp_schedule_output_write(const struct mbsp_schedule_output *output,
                                const struct mbsp_job_texts *texts, const struct mbsp_text *status,
                                struct mbsp_error *error);

void mbsp_schedule_output_release(struct mbsp_schedule_output *output);
void mbsp_job_texts_release(struct mbsp_job_texts *texts);

#endif
