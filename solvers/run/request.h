/* What a caller gives the pipeline: the problem, the options, and callbacks that follow the run. */
#ifndef MBSP_SOLVERS_RUN_REQUEST_H
#define MBSP_SOLVERS_RUN_REQUEST_H

#include "solvers/run/options.h"
#include "solvers/run/progress.h"

#include <stdatomic.h>

/* Each callback may be NULL. They are called one at a time, from any thread of the run, and block
 * the run until they return. Their arguments are valid only during the call. */
struct mbsp_observer {
    void *context;
    /* Once, before the first incumbent. */
    void (*on_baseline)(void *context, const struct mbsp_schedule *schedule,
                        const struct mbsp_progress *progress);
    /* For each validated schedule that is cheaper than all before it, the baseline included. */
    void (*on_incumbent)(void *context, const struct mbsp_schedule *schedule,
                         const struct mbsp_progress *progress);
    /* When the stage or the bound changes. */
    void (*on_progress)(void *context, const struct mbsp_progress *progress);
    void (*on_warning)(void *context, const char *text);
};

struct mbsp_request {
    const struct mbsp_instance *instance; /* has passed mbsp_instance_check */
    struct mbsp_options options; /* for `cost_model` and `recompute`, the instance decides */
    struct mbsp_observer observer;

    /* The rest may stay zero. */
    const struct mbsp_schedule *start; /* offered right after the baseline, as stage "start" */
    const atomic_bool *cancel;         /* set from any thread or signal handler */
    const char *cbc_program; /* run as `PROGRAM cbc-child`; by default this very executable */
    size_t cbc_memory;       /* the child's memory limit in bytes; 2 GiB by default */

    /* What is known from an earlier run of the same job, which was interrupted. */
    double known_bound;    /* the lower bound that it proved */
    double elapsed_before; /* the seconds of the time limit that it spent */
    bool resumed;          /* it had an incumbent, which is now `start` */
    double stalled_before; /* if `resumed`: the seconds that it spent after its last improvement */
};

#endif
