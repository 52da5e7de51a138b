/* Step two of divide and conquer: a greedy BSP schedule of the graph of parts, in which a part may
 * get several processors. Independent parts share them out; each part of a chain gets them all. */
#ifndef MBSP_SOLVERS_DIVIDE_PLAN_H
#define MBSP_SOLVERS_DIVIDE_PLAN_H

#include "solvers/divide/partition.h"

struct mbsp_slot {
    int part;
    int round; /* later than that of any part that it reads from */
    int first_processor, processor_count;
};

/* Returns one slot per part, round by round, for the caller to free; or NULL. */
struct mbsp_slot *mbsp_plan_parts(const struct mbsp_instance *instance,
                                  const struct mbsp_partition *partition, struct mbsp_error *error);

#endif
