/* Runs the bound solver alone, from the baseline, until it has nothing left to try. */
#ifndef MBSP_TESTS_SOLVERS_BOUND_PROVE_H
#define MBSP_TESTS_SOLVERS_BOUND_PROVE_H

#include "core/instance.h"

/* Gives the run's lower bound at the end. */
bool prove(const struct mbsp_instance *instance, double *bound, struct mbsp_error *error);

/* The same, where a failure fails the test. */
double proven_bound(const struct mbsp_instance *instance);

#endif
