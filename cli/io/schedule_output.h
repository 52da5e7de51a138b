/* Where a schedule goes and in which format, and what is said about it. */
#ifndef MBSP_CLI_IO_SCHEDULE_OUTPUT_H
#define MBSP_CLI_IO_SCHEDULE_OUTPUT_H

#include "api/export/export.h"
#include "cli/arguments.h"

struct mbsp_destination {
    const char *path; /* "-" for standard output */
    const struct mbsp_exporter *exporter;
    bool json;  /* standard output gets the job's status */
    bool quiet; /* no progress and no summary */
};

/* Adds --output, --output-format, --json and --quiet. */
void mbsp_add_destination_flags(struct mbsp_flags *flags);

/* Finds wrong usage. */
bool mbsp_destination_check(const struct mbsp_arguments *arguments, struct mbsp_error *error);

struct mbsp_destination mbsp_destination_of(const struct mbsp_arguments *arguments);

/* Writes the schedule, then the job's status or its summary. Where both would go to standard
 * output, the schedule becomes the status's member "schedule". */
bool mbsp_destination_deliver(const struct mbsp_destination *destination,
                              const struct mbsp_text *schedule, const struct mbsp_text *status,
                              struct mbsp_error *error);

#endif
