/* The solver for task graphs: jobs under the asynchronous cost in which memory and transfers matter
 * little, such as builds and workflows. A schedule is then just an order of the tasks and a
 * processor for each, which is far quicker to search than the general state of solvers/search/.
 *
 *   tasks.c             the solver: shares its time between the next two, and offers the results
 *   improver.h          the search for a short schedule, by list scheduling and justification
 *   prover.h            the lower bounds, and the exact search of exact.h
 *   priorities.h        the list schedulers' rules
 *   dispatch.h          the plain list scheduler
 *   insertion.h         the list scheduler that fills gaps
 *   type_plan.h         which type of processor each task should get
 *   critical_chain.h    moves and swaps of the tasks that decide the makespan
 *   task_schedule.h     the schedule and its times
 *   export.h            the same schedule in supersteps, with evictions if memory is short
 *
 * Beside other solvers it goes first with a few fixed rules. From then on it asks for most of the
 * time if it holds the incumbent and that has few transfers, and for little otherwise.
 *
 * Each of the run's threads has an improver. Under a work limit there is one thread, and each pass
 * over the DAG counts as one move for each node. */
#ifndef MBSP_SOLVERS_TASKS_TASKS_H
#define MBSP_SOLVERS_TASKS_TASKS_H

#include "solvers/run/solver.h"

extern const struct mbsp_solver mbsp_solver_tasks;

#endif
