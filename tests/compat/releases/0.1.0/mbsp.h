/* libmbsp: schedules a DAG on processors with limited fast memory.
 *
 * Describe the problem to a planner, solve it, and read the solution. Use each planner on one
 * thread at a time; different planners may solve at once. Nothing here prints or exits. */
#ifndef MBSP_H
#define MBSP_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct mbsp_planner mbsp_planner;
typedef struct mbsp_solution mbsp_solution;

enum mbsp_action {
    MBSP_ACTION_COMPUTE,
    MBSP_ACTION_SAVE,   /* to slow memory */
    MBSP_ACTION_DELETE, /* from fast memory */
    MBSP_ACTION_LOAD,
};

/* Later versions may add members at the end. */
struct mbsp_operation {
    enum mbsp_action action;
    int node, processor, superstep;
    double start, end; /* under the chosen cost model */
};

const char *mbsp_version(void);

/* NULL when out of memory, which the other calls take as a planner that has failed. */
mbsp_planner *mbsp_planner_create(void);
void mbsp_planner_destroy(mbsp_planner *planner);

/* If one of the next four calls fails, so do all later ones and mbsp_planner_solve, with the first
 * error. It is therefore enough to check the solution. */

/* Returns the node's number, counting from 0, or -1. `name` is for error texts, and must be unique;
 * NULL stands for the number. */
int mbsp_planner_add_node(mbsp_planner *planner, const char *name, double compute, double memory);
bool mbsp_planner_add_edge(mbsp_planner *planner, int from, int to);

/* Sets a field of a job: "processors" (required), "memory" or "memory_factor", "g", "L", or an
 * option that is a number, such as "time_limit", or a switch, such as "recompute" (0 or 1). */
bool mbsp_planner_set_number(mbsp_planner *planner, const char *field, double value);

/* Sets "sources", an option that is a choice, such as "solver", or "program": the path of the mbsp
 * executable in which CBC runs, by default the one installed with this library. */
bool mbsp_planner_set_text(mbsp_planner *planner, const char *field, const char *value);

/* Blocks until a limit is met. The solution is valid and needs the planner no more; NULL on
 * failure. The planner may be changed and solved again. */
mbsp_solution *mbsp_planner_solve(mbsp_planner *planner);

/* From any thread or signal handler: the running solve, or else the next, returns its best solution
 * as soon as it has one. */
void mbsp_planner_cancel(mbsp_planner *planner);

/* Why the last call failed. */
const char *mbsp_planner_error(const mbsp_planner *planner);

double mbsp_solution_cost(const mbsp_solution *solution);
double mbsp_solution_baseline_cost(const mbsp_solution *solution);
double mbsp_solution_lower_bound(const mbsp_solution *solution); /* holds for all schedules */
bool mbsp_solution_is_optimal(const mbsp_solution *solution);
int mbsp_solution_supersteps(const mbsp_solution *solution);

/* Both count from 0 and return NULL past the last. Operations are ordered by superstep, then by
 * processor, then as they run. */
const struct mbsp_operation *mbsp_solution_operation(const mbsp_solution *solution, size_t index);
const char *mbsp_solution_warning(const mbsp_solution *solution, size_t index);

void mbsp_solution_destroy(mbsp_solution *solution);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
