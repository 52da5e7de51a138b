/* Brings a schedule into the normal form from which the ILP's windows are cut. In that form:
 *
 *   - every computed or loaded value is read afterwards, by a compute or a save;
 *   - a value is saved at most once, and an input never;
 *   - a value is deleted right after its last read before it arrives again;
 *   - no superstep is empty.
 *
 * This also supplies the deletes for an ILP's solution, which has none. */
#ifndef MBSP_SOLVERS_ILP_MODEL_NORMALISE_H
#define MBSP_SOLVERS_ILP_MODEL_NORMALISE_H

#include "core/dag.h"
#include "core/schedule.h"

/* Takes a sorted schedule and ignores its deletes. Removes the operations whose result nobody
 * reads, and all saves of a value but the first. A few useless saves, and the operations that feed
 * them, may remain. If any choice of deletes makes the schedule valid, the result is valid. Fails
 * only for lack of memory. */
bool mbsp_schedule_normalise(const struct mbsp_dag *dag, struct mbsp_schedule *schedule,
                             struct mbsp_error *error);

#endif
