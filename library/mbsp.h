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

/* Returns NULL when out of memory. The other calls accept NULL as a planner that has failed. */
mbsp_planner *mbsp_planner_create(void);
void mbsp_planner_destroy(mbsp_planner *planner);

/* The calls from here to mbsp_planner_add_operation describe the problem. Once one of them has
 * failed, all later ones and mbsp_planner_solve fail with the same error. It is therefore enough to
 * check the solution. */

/* Adds a node that takes the time `compute` and whose output has the size `memory`. Returns the
 * node's number, counting from 0, or -1 on failure. `name` appears in error texts and must be
 * unique. If it is NULL, the node is named by its number. */
int mbsp_planner_add_node(mbsp_planner *planner, const char *name, double compute, double memory);

/* Says that the node `to` needs the output of the node `from`. */
bool mbsp_planner_add_edge(mbsp_planner *planner, int from, int to);

/* Gives the node a text for people, which need not be unique. mbsp_solution_label returns it. */
bool mbsp_planner_set_label(mbsp_planner *planner, int node, const char *label);

/* As the memory of a type: the one that the field "memory" or "memory_factor" gives. */
#define MBSP_DEFAULT_MEMORY (-1.0)

/* Adds `count` processors of a new type. A node takes compute / `speed` on them. `memory` may be
 * INFINITY or MBSP_DEFAULT_MEMORY. Returns the type's number, counting from 0, or -1 on failure.
 * Processors are numbered type by type, and the field "processors" is then not needed. */
int mbsp_planner_add_type(mbsp_planner *planner, const char *name, int count, double speed,
                          double memory);

/* A node may run on any type, until one of these two calls names it. From then on it runs only on
 * the types that they have named for it. The second also states its time there, which the type's
 * speed does not change. */
bool mbsp_planner_allow_type(mbsp_planner *planner, int node, int type);
bool mbsp_planner_set_time(mbsp_planner *planner, int node, int type, double time);

/* Sets a field of a job: "processors" (required without types), "memory" or "memory_factor", "g",
 * "L", or an option that is a number, such as "time_limit", or a switch, such as "recompute" (0 or
 * 1). Of "memory" and "memory_factor", the one that was set last counts. "memory" may be INFINITY,
 * which is its default, and "memory_factor" must be at least 1. A bad "memory", "g" or "L" is
 * reported only by mbsp_planner_solve. */
bool mbsp_planner_set_number(mbsp_planner *planner, const char *field, double value);

/* Sets "sources", an option that is a choice, such as "solver", or "program": the path of the mbsp
 * executable in which CBC runs, by default the one installed with this library. */
bool mbsp_planner_set_text(mbsp_planner *planner, const char *field, const char *value);

/* Appends an operation to the caller's own schedule, which mbsp_planner_validate checks and from
 * which mbsp_planner_solve starts. In each superstep, a processor's operations must be added in
 * the order in which they run: computes, each with the deletes that follow it; then saves; then
 * deletes; then loads. Apart from that, any order will do. */
bool mbsp_planner_add_operation(mbsp_planner *planner, enum mbsp_action action, int node,
                                int processor, int superstep);

/* Forgets the caller's own schedule. */
void mbsp_planner_clear_operations(mbsp_planner *planner);

/* Checks the caller's own schedule against the rules, and returns it with its cost, its times and a
 * quick lower bound. It is its own baseline. Returns NULL if it breaks a rule, which the error
 * names; the planner stays usable. */
mbsp_solution *mbsp_planner_validate(mbsp_planner *planner);

/* Called for the baseline, and then for each schedule that is cheaper than all before it. To end
 * the solve with the best schedule so far, return false; no further call follows. The solution is
 * valid only during the call. Calls come one at a time, from any of the solve's threads, and hold
 * it up. Of the planner's calls, only mbsp_planner_cancel may be made from here. */
typedef bool mbsp_incumbent_callback(const mbsp_solution *incumbent, void *context);

/* Sets the callback for later solves, or removes it if it is NULL. */
void mbsp_planner_on_incumbent(mbsp_planner *planner, mbsp_incumbent_callback *callback,
                               void *context);

/* Blocks until the run ends, at the latest when a limit such as "time_limit" is met. Returns a
 * valid schedule that costs no more than the caller's own, or NULL on failure, as when that is
 * invalid. The solution does not depend on the planner, which may be destroyed, or changed and
 * solved again. */
mbsp_solution *mbsp_planner_solve(mbsp_planner *planner);

/* Makes the running solve return its best solution as soon as it has one. If no solve is running,
 * this applies to the next one. It may be called from any thread or signal handler. */
void mbsp_planner_cancel(mbsp_planner *planner);

/* Why the last call failed. */
const char *mbsp_planner_error(const mbsp_planner *planner);

double mbsp_solution_cost(const mbsp_solution *solution);
double mbsp_solution_baseline_cost(const mbsp_solution *solution);
double mbsp_solution_lower_bound(const mbsp_solution *solution); /* holds for all schedules */
bool mbsp_solution_is_optimal(const mbsp_solution *solution);
int mbsp_solution_supersteps(const mbsp_solution *solution);

/* In both calls, `index` counts from 0, and the result is NULL past the last entry. Operations are
 * ordered by superstep, then by processor, then as they run. */
const struct mbsp_operation *mbsp_solution_operation(const mbsp_solution *solution, size_t index);
const char *mbsp_solution_warning(const mbsp_solution *solution, size_t index);

/* The node's label, or else its name; NULL if there is no such node. */
const char *mbsp_solution_label(const mbsp_solution *solution, int node);

/* The number of the processor's type; -1 without types, or if there is no such processor. */
int mbsp_solution_processor_type(const mbsp_solution *solution, int processor);

void mbsp_solution_destroy(mbsp_solution *solution);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
