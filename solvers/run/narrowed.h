/* A job with types, narrowed to what a solver needs to consider. It has the same optimum, and its
 * schedules carry over to the job's own machine (core/renumber.h). It differs in three ways:
 *
 * - A node is allowed only on the types whose memory holds it with its parents. So a solver may put
 *   it wherever mbsp_may_compute says.
 * - A type has no more processors than there are nodes that can run on it. More are of no use: keep
 *   only the earliest save of each value, and a processor without a save can stay idle.
 * - The processors are numbered from the fastest type to the slowest, since the solvers prefer low
 *   numbers in a tie. */
#ifndef MBSP_SOLVERS_RUN_NARROWED_H
#define MBSP_SOLVERS_RUN_NARROWED_H

#include "core/instance.h"
#include "core/schedule.h"

/* It points into itself, and must not be moved. */
struct mbsp_narrowed {
    struct mbsp_instance instance;
    struct mbsp_dag dag; /* borrows all from the job's but `on.of` */
};

/* The job has types, and must outlive the result. The machine keeps enough processors for `start`,
 * which is valid or NULL. Returns false when out of memory. Release the struct in any case. */
bool mbsp_narrowed_init(struct mbsp_narrowed *narrowed, const struct mbsp_instance *job,
                        const struct mbsp_schedule *start);

/* Also takes a zeroed struct. */
void mbsp_narrowed_release(struct mbsp_narrowed *narrowed);

/* Lists all types of the machine, best first, by the time that one processor would take for the
 * whole DAG, or with `by_count` by the time that all of the type's would. A node that may not run
 * there counts with twice its longest time. Types without processors come last. */
void mbsp_rank_types(const struct mbsp_instance *instance, bool by_count,
                     int order[MBSP_MAX_TYPES]);

#endif
