/* Small DAGs, instances and schedules for tests. A failure here fails the test. */
#ifndef MBSP_TESTS_SUPPORT_JOBS_H
#define MBSP_TESTS_SUPPORT_JOBS_H

#include "core/cost.h"

#include <stdint.h>

/* The initialiser of an architecture without types. */
#define MACHINE(P, r, transfer, barrier)                                  \
    {                                                                     \
        .processors = (P), .memory = (r), .g = (transfer), .L = (barrier) \
    }

/* Makes a DAG from two lists of words. `nodes` is like "a:0:2 b:3:1 c", where each word is
 * id:work:size, or just an id for work and size 1. `edges` is like "a>b b>c". */
struct mbsp_dag *dag_from_text(const char *nodes, const char *edges, enum mbsp_sources sources);

/* Makes a sorted schedule from a list of words, like "la | lb ; cc xa sc". An operation is a letter
 * and a node's id: c computes, x deletes within the compute phase, s saves, d deletes after the
 * saves, and l loads. "|" goes on to the next processor, and ";" to processor 0 of the next
 * superstep. */
struct mbsp_schedule schedule_from_text(const struct mbsp_dag *dag, const char *text);

/* Makes a random instance of up to `max_nodes` nodes. The seeds cover both cost models, both kinds
 * of sources, recomputation on and off, zero and fractional weights, and memory from the least
 * possible to unlimited. */
struct mbsp_instance random_instance(uint64_t seed, int max_nodes);

/* Makes a random task graph of this many nodes: the asynchronous cost, computed sources, free
 * transfers and no memory limit. It has times from 0 to 9 and few edges, so that the processors are
 * what is scarce. A quarter of the seeds have times that share no unit. */
struct mbsp_instance random_task_graph(uint64_t seed, int nodes, int processors);

/* Destroys the instance's DAG. */
void release_instance(struct mbsp_instance *instance);

/* Returns the schedule's cost under the instance's model. An invalid schedule fails the test. */
double valid_cost(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule);

#endif
