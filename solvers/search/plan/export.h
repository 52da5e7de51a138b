/* Turns a plan into a schedule. */
#ifndef MBSP_SEARCH_EXPORT_H
#define MBSP_SEARCH_EXPORT_H

#include "core/schedule.h"
#include "solvers/search/plan/plan.h"

/* Replaces `schedule` with the plan's operations, superstep for superstep. It is valid unless the
 * plan overfills memory. */
bool mbsp_plan_export(struct plan *plan, struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
