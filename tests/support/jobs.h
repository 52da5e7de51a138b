/* Small DAGs, instances and schedules for tests. A failure here fails the test. */
#ifndef MBSP_TESTS_JOBS_H
#define MBSP_TESTS_JOBS_H

#include "core/cost.h"

#include <stdint.h>

/* `nodes` reads "a:0:2 b:3:1 c" (id:work:size, both 1 if left out), `edges` reads "a>b b>c". */
struct mbsp_dag *dag_from_text(const char *nodes, const char *edges, enum mbsp_sources sources);

/* Words, each a letter and a node's id: c computes, x drops, s saves, d deletes, l loads. "|" goes
 * to the next processor and ";" to the next superstep: "la | lb ; cc xa sc". */
struct mbsp_schedule schedule_from_text(const struct mbsp_dag *dag, const char *text);

/* A seeded instance of up to `max_nodes` nodes. Seeds cover both cost models, both kinds of
 * sources, recomputation on and off, zero and fractional weights, and memory from r0 to none. */
struct mbsp_instance random_instance(uint64_t seed, int max_nodes);

/* Destroys the instance's DAG. */
void release_instance(struct mbsp_instance *instance);

/* The cost of a schedule that must be valid, under the instance's model. */
double valid_cost(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule);

#endif
