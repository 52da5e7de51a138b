/* Schedules as JSON, in time and memory linear in the text. */
#ifndef MBSP_API_SCHEDULE_JSON_H
#define MBSP_API_SCHEDULE_JSON_H

#include "api/text.h"
#include "core/instance.h"
#include "core/schedule.h"

/* A valid schedule with what its documents say about it. */
struct mbsp_report {
    const struct mbsp_instance *instance;
    const struct mbsp_schedule *schedule;
    const char *job_id; /* or NULL */
    const char *name;   /* the job's, or NULL */
    bool final;
};

/* Appends the schedule document, with both costs. */
bool mbsp_schedule_write(struct mbsp_text *text, const struct mbsp_report *report,
                         struct mbsp_error *error);

/* Appends the array that the document holds under "supersteps". */
void mbsp_supersteps_write(struct mbsp_text *text, const struct mbsp_instance *instance,
                           const struct mbsp_schedule *schedule);

/* Replaces what `schedule` holds with a document's operations, sorted but not validated. */
bool mbsp_schedule_read(const char *bytes, size_t length, const struct mbsp_instance *instance,
                        struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
