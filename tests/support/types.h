/* Machines with types, and rules for nodes, for tests. A failure here fails the test. */
#ifndef MBSP_TESTS_SUPPORT_TYPES_H
#define MBSP_TESTS_SUPPORT_TYPES_H

#include "support/jobs.h"

/* Replaces the instance's processors. `types` is like "cpu:2:1:64 gpu:1:8:inf", where each word is
 * name:count:speed:memory. `rules` is like "a@cpu b@cpu=30 b@gpu=2". */
void set_types(struct mbsp_instance *instance, const char *types, const char *rules);

/* Gives the instance 1 to 3 random types of up to `most_each` processors, and its nodes random
 * rules. The memories differ, and some may hold few nodes or none. A schedule exists, and all times
 * stay multiples of 0.000001. */
void set_random_types(struct mbsp_instance *instance, uint64_t seed, int most_each);

/* A random_instance with random types that optimal_cost takes: it has up to four processors, or
 * three with the asynchronous cost. */
struct mbsp_instance tiny_typed_instance(uint64_t seed, int max_nodes);

#endif
