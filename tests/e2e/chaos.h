/* Kills a server at seeded random moments while a client submits, polls and cancels, and checks
 * that no accepted job is lost, that none is made or finished twice, and that no visible cost
 * rises. $MBSP_CHAOS_ROUNDS and $MBSP_CHAOS_SEED change the few rounds that it runs by default. */
#ifndef MBSP_TESTS_E2E_CHAOS_H
#define MBSP_TESTS_E2E_CHAOS_H

#include <check.h>

/* `flags` are the server's, or NULL. */
void run_chaos(const char *const *flags);

/* Gives the tests as much time as the rounds may need. */
void allow_for_chaos(TCase *tests);

#endif
