/* A run on a job of three nodes, for tests of the pipeline. The input a feeds b and c, which take 5
 * each. There are two processors, all sizes are 1, g = 1 and L = 0. */
#ifndef MBSP_TESTS_SUPPORT_SMALL_RUN_H
#define MBSP_TESTS_SUPPORT_SMALL_RUN_H

#include "solvers/run/run.h"

#define SERIAL "la ; cb cc sb sc"          /* costs 1 + 10 + 2 */
#define PARALLEL "la | la ; cb sb | cc sc" /* costs 1 + 5 + 1, the optimum */

struct small_run {
    struct mbsp_instance instance;
    struct mbsp_request request; /* with a time limit of 1,000 s */
    struct mbsp_run run;
    int incumbents; /* how many the observer has been told of */
};

extern struct small_run small;

/* A fixture for Check. */
void small_run_set_up(void);
void small_run_tear_down(void);

/* Offers a schedule, written as for schedule_from_text, in the name of a stage. */
bool small_run_offer(const char *stage, const char *text, struct mbsp_error *error);

/* Why the run should stop now, or MBSP_STOP_NONE. */
enum mbsp_stop_reason small_run_stop_reason(void);

#endif
