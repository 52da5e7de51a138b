/* Writes schedules as JSON (schedule_write.c) and reads them back (schedule_read.c). Both take time
 * and memory linear in the text. docs/jobs.md describes the format. */
#ifndef MBSP_API_SCHEDULE_JSON_H
#define MBSP_API_SCHEDULE_JSON_H

#include "api/text.h"
#include "core/instance.h"
#include "core/schedule.h"

/* A job with a valid schedule: all that is needed to write the schedule in any output format. */
struct mbsp_report {
    const struct mbsp_instance *instance;
    const struct mbsp_schedule *schedule;
    const char *job_id; /* NULL unless the job is on a server */
    const char *name;   /* the job's name, or NULL */
    bool final;         /* the job has ended, so no better schedule will follow */
    bool with_labels;   /* the CSV gets the further column `label` */
};

/* Appends the schedule document, which states both the synchronous and the asynchronous cost. */
bool mbsp_schedule_write(struct mbsp_text *text, const struct mbsp_report *scheduled,
                         struct mbsp_error *error);

/* Appends only the array that the document holds under "supersteps". */
void mbsp_supersteps_write(struct mbsp_text *text, const struct mbsp_instance *instance,
                           const struct mbsp_schedule *schedule);

/* Replaces the operations of `schedule` with those of a schedule document. The result is sorted,
 * but not validated. */
bool mbsp_schedule_read(const char *bytes, size_t length, const struct mbsp_instance *instance,
                        struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
