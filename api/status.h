/* The parts of a job's status that the server and `mbsp solve --json` share. */
#ifndef MBSP_API_STATUS_H
#define MBSP_API_STATUS_H

#include "api/text.h"
#include "solvers/solve.h"

/* Appends the members `stage`, `elapsed`, `baseline_cost`, `cost`, `lower_bound`, `gap`, `optimal`,
 * `stages` and `stop_reason`, with no brace or comma around them. NULL stands for a run that has
 * not begun. */
void mbsp_status_write_progress(struct mbsp_text *text, const struct mbsp_progress *progress);

/* Appends the value of `stages`: [{"name", "seconds", "improvements"}]. */
void mbsp_status_write_stages(struct mbsp_text *text, const struct mbsp_progress *progress);

/* Appends the value of `problem`: {"nodes", "edges", "processors", "memory", "min_memory"}. */
void mbsp_status_write_problem(struct mbsp_text *text, const struct mbsp_instance *instance);

/* Appends the members `cost_model`, `cost`, `sync_cost`, `async_cost` and `sync_parts`, which
 * schedules and verdicts share. */
void mbsp_status_write_costs(struct mbsp_text *text, const struct mbsp_instance *instance,
                             const struct mbsp_costs *costs);

/* Appends the value of `warnings`, an array of strings. */
void mbsp_status_write_warnings(struct mbsp_text *text, const struct mbsp_names *warnings);

#endif
