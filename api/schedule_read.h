/* Reading a schedule document, for callers inside api/ that report a violation.
 *
 * Both functions replace the operations of `schedule`, and leave it sorted but not validated. If
 * the document names an unknown node or has the wrong number of processors, they fail with
 * MBSP_ESCHEDULE and set `violation` to the rule "malformed". Other errors leave it alone. */
#ifndef MBSP_API_SCHEDULE_READ_H
#define MBSP_API_SCHEDULE_READ_H

#include "api/json/json.h"
#include "core/validate.h"

/* Reads a schedule from JSON that is already indexed, such as a member of a job. */
bool mbsp_schedule_from_json(struct mbsp_json document, const struct mbsp_instance *instance,
                             struct mbsp_schedule *schedule, struct mbsp_violation *violation,
                             struct mbsp_error *error);

/* Decodes, indexes and reads a file that holds only a schedule. */
bool mbsp_schedule_from_bytes(const char *bytes, size_t length,
                              const struct mbsp_instance *instance, struct mbsp_schedule *schedule,
                              struct mbsp_violation *violation, struct mbsp_error *error);

#endif
