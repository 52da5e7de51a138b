/* Gives a schedule the normal form that windows are cut from. */
#ifndef MBSP_SOLVERS_ILP_MODEL_TIDY_H
#define MBSP_SOLVERS_ILP_MODEL_TIDY_H

#include "core/dag.h"
#include "core/schedule.h"

/* Takes a sorted schedule and ignores its deletes. Removes operations whose result nobody reads,
 * all saves of a value but the first, and empty supersteps; then deletes each value right after its
 * last use. If any choice of deletes makes the schedule valid, this one does. */
bool mbsp_schedule_tidy(const struct mbsp_dag *dag, struct mbsp_schedule *schedule,
                        struct mbsp_error *error);

#endif
