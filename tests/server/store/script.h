/* A solver that does as the test says. The linker puts it in the place of mbsp_solve, and it takes
 * the jobs whose solver is `search`. */
#ifndef MBSP_TESTS_SERVER_STORE_SCRIPT_H
#define MBSP_TESTS_SERVER_STORE_SCRIPT_H

#include "server/store/fixture.h"

/* Each run finds a baseline of cost SCRIPT_BASELINE, takes its start, and then lowers the cost by
 * one at a time down to the target. */
enum {
    SCRIPT_BASELINE = 1000
};

struct script {
    atomic_bool stuck; /* in the baseline, deaf to cancelling */
    atomic_int target; /* 0 for none */
    atomic_bool finish;

    /* What the runs have done. */
    atomic_int started, running, reached;
    _Atomic double elapsed_before, stalled_before; /* of the latest */
};

struct script *the_script(void);

/* A small job for the script. */
struct mbsp_submission scripted_job(const char *owner);

#endif
