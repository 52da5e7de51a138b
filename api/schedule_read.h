/* Reading a schedule, for the parts of this layer that also want its violation. Both functions
 * leave the schedule sorted but not validated. An unknown node or a wrong number of processors is
 * MBSP_ESCHEDULE, with the rule "malformed". */
#ifndef MBSP_API_SCHEDULE_READ_H
#define MBSP_API_SCHEDULE_READ_H

#include "api/json/json.h"
#include "core/validate.h"

bool mbsp_schedule_from_json(struct mbsp_json document, const struct mbsp_instance *instance,
                             struct mbsp_schedule *schedule, struct mbsp_violation *violation,
                             struct mbsp_error *error);

bool mbsp_schedule_from_bytes(const char *bytes, size_t length,
                              const struct mbsp_instance *instance, struct mbsp_schedule *schedule,
                              struct mbsp_violation *violation, struct mbsp_error *error);

#endif
