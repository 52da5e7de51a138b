/* Gives a schedule's operations other processors of the same types, which changes no cost. The
 * schedule is sorted before and after, and its processors are those of the machine. */
#ifndef MBSP_CORE_RENUMBER_H
#define MBSP_CORE_RENUMBER_H

#include "core/architecture.h"
#include "core/schedule.h"

/* Makes the schedule use the first processors of each type, without gaps and in the same order.
 * Fails only for lack of memory. */
bool mbsp_schedule_pack_processors(struct mbsp_schedule *schedule,
                                   const struct mbsp_architecture *machine,
                                   struct mbsp_error *error);

/* Carries the schedule over to another machine. The i-th processor of a type becomes the i-th of
 * the type with the same name. If there is no such processor, the error is MBSP_ESCHEDULE, and the
 * schedule is of no more use. If either machine has no types, the numbers stay as they are. */
bool mbsp_schedule_change_machine(struct mbsp_schedule *schedule,
                                  const struct mbsp_architecture *from,
                                  const struct mbsp_architecture *to, struct mbsp_error *error);

#endif
