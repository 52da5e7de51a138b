/* The second step of divide and conquer: a plan of when each part of the DAG runs, and on which
 * processors.
 *
 * The plan is a list of rounds, which run one after the other. The parts of one round do not depend
 * on each other, and share out the processors by their work. So each part of a chain has a round to
 * itself, and may use all the processors. */
#ifndef MBSP_SOLVERS_DIVIDE_PLAN_H
#define MBSP_SOLVERS_DIVIDE_PLAN_H

#include "solvers/divide/partition.h"

/* What the plan says of one part. */
struct mbsp_planned_part {
    int part;
    int round; /* from 0; later than that of any part whose computed values it reads */
    int first_processor, processor_count; /* no other part of the round uses these */
};

/* Returns the plan, which the caller frees: an array with an entry per part, ordered by round.
 * Returns NULL when out of memory. */
struct mbsp_planned_part *mbsp_plan_parts(const struct mbsp_instance *instance,
                                          const struct mbsp_partition *partition,
                                          struct mbsp_error *error);

#endif
