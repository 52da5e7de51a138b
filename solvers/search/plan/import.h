/* Turns a schedule into a plan. */
#ifndef MBSP_SEARCH_IMPORT_H
#define MBSP_SEARCH_IMPORT_H

#include "core/schedule.h"
#include "solvers/search/plan/plan.h"

/* The sorted schedule is valid but for memory, and may leave out all its saves and loads, which
 * are then guessed. It uses only processors below `processors`. A node that it computes twice in
 * one cell is computed once, and all cells follow the order of first computation, so the plan may
 * overfill memory where the schedule does not. `order` gets all nodes by key.
 * False when out of memory. */
bool mbsp_plan_import(struct plan *plan, const struct mbsp_schedule *schedule, int processors,
                      int *order);

#endif
