/* A survey and a builder for an instance of the test's choice. A failure here fails the test. */
#ifndef MBSP_TESTS_SOLVERS_CONSTRUCT_TILING_FIXTURE_H
#define MBSP_TESTS_SOLVERS_CONSTRUCT_TILING_FIXTURE_H

#include "core/random.h"
#include "solvers/construct/tiling/tiling.h"

extern struct survey survey;
extern struct tiling_builder builder;

/* Ends the previous fixture, and takes over the instance as job_run_begin does. Returns false if
 * the instance has no node to compute; there is no builder then. */
bool fixture_begin(struct mbsp_instance instance);
void fixture_end(void);

/* Settings as a race can come to try them: a guess after a few variations. */
struct tiling_settings random_settings(struct mbsp_random *random);

/* Builds the layout's schedule, checks that it is valid in the instance's own node numbers and that
 * the layout has its cost, and returns the number of its computes. */
int check_layout(struct layout *layout);

#endif
