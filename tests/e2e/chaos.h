/* A crash test. In each round a client submits, polls and cancels jobs until the server is killed
 * at a seeded random moment, and then the server is restarted. The test checks that no accepted job
 * is lost, that none is made or finished twice, and that no job's cost ever rises.
 *
 * It runs a few rounds by default. $MBSP_CHAOS_ROUNDS and $MBSP_CHAOS_SEED change that. */
#ifndef MBSP_TESTS_E2E_CHAOS_H
#define MBSP_TESTS_E2E_CHAOS_H

#include <check.h>

/* Starts a server with `flags`, which may be NULL, and runs the whole test against it. */
void run_chaos(const char *const *flags);

/* Raises the timeout of the test case to suit the number of rounds. */
void allow_for_chaos(TCase *tests);

#endif
