/* A run is one execution of the pipeline on one job. It holds what all solvers share: the clock,
 * the incumbent (the cheapest valid schedule so far), the lower bound, and the reason to stop.
 *
 * Solvers publish only through the run. Every candidate schedule passes the gate, mbsp_run_offer,
 * which validates it and computes its cost itself, so a faulty solver cannot make mbsp report a
 * wrong schedule or cost. The run tells the request's observer of each change.
 *
 * On a machine with types, the solvers work on a narrowed copy of the job (narrowed.h), whose
 * processors have other numbers. The gate carries each candidate over to the job's own machine, and
 * validates it there. Observers see only that machine.
 *
 * Any thread may call these functions, except init and release: one mutex guards the state. */
#ifndef MBSP_SOLVERS_RUN_RUN_H
#define MBSP_SOLVERS_RUN_RUN_H

#include "solvers/run/narrowed.h"
#include "solvers/run/request.h"

#include <pthread.h>

struct mbsp_run {
    const struct mbsp_request *request;
    const struct mbsp_instance *instance; /* the one that solvers work on */
    const struct mbsp_options *options;

    /* The rest belongs to run.c. */
    pthread_mutex_t lock;
    double origin;             /* the monotonic clock when `elapsed` was 0 */
    double refreshed_at;       /* `elapsed` up to which time has been booked to a stage */
    double improved_at;        /* `elapsed` at the last new incumbent, for the stall limit */
    struct mbsp_schedule best; /* on the machine of the request */
    struct mbsp_progress progress;
    struct mbsp_narrowed narrowed;
};

/* Starts the clock. The request must outlive the run, and the run must not be moved. Fails only for
 * lack of memory. Release the run in any case. */
bool mbsp_run_init(struct mbsp_run *run, const struct mbsp_request *request,
                   struct mbsp_error *error);
void mbsp_run_release(struct mbsp_run *run);

/* The run's clock: the seconds spent on the job, earlier runs included. All deadlines are times on
 * this clock, and none is later than options->time_limit. */
double mbsp_run_elapsed(const struct mbsp_run *run);

/* Becomes true, and stays true, once the run is cancelled, meets a limit, or has a proven optimum.
 * A solver must ask at least every 50 ms. */
bool mbsp_run_should_stop(struct mbsp_run *run);

/* True if the run goes on and the deadline has not passed. */
bool mbsp_run_has_time(struct mbsp_run *run, double deadline);

/* Under a work limit, solvers must not let the clock or threads affect their result. */
static inline bool mbsp_run_has_work_limit(const struct mbsp_run *run)
{
    return run->options->work_limit >= 0;
}

/* Ends the run for this reason, unless it has one already. */
void mbsp_run_stop(struct mbsp_run *run, enum mbsp_stop_reason reason);

/* Books time and improvements to the stage `name`, a static string, from now on. */
void mbsp_run_enter_stage(struct mbsp_run *run, const char *name);

/* The gate. Validates and prices a sorted candidate, and copies it in as the incumbent if it is
 * the cheapest so far. A candidate that is no cheaper is not an error. An invalid one is a fault in
 * the solver, and gives MBSP_EINTERNAL. */
bool mbsp_run_offer(struct mbsp_run *run, const struct mbsp_schedule *candidate,
                    struct mbsp_error *error);

/* Like mbsp_run_offer, for the run's first candidate, which is also recorded as the baseline. */
bool mbsp_run_offer_baseline(struct mbsp_run *run, const struct mbsp_schedule *candidate,
                             struct mbsp_error *error);

/* Like mbsp_run_offer, for the request's start, which is on the machine of the request. */
bool mbsp_run_offer_start(struct mbsp_run *run, struct mbsp_error *error);

/* For a resumed job, after its stored incumbent has been offered. That offer is not a real
 * improvement, so this makes the stall limit count on from where the earlier run left it. */
void mbsp_run_resume_stall(struct mbsp_run *run);

/* Keeps a lower bound if it is the highest so far. It must be proven for all schedules. */
void mbsp_run_raise_bound(struct mbsp_run *run, double lower_bound);

/* Tells the user of something that the run could not do as asked. */
__attribute__((format(printf, 2, 3))) void mbsp_run_warn(struct mbsp_run *run, const char *format,
                                                         ...);

struct mbsp_progress mbsp_run_progress(struct mbsp_run *run);

/* Replaces `copy` with the incumbent, which must exist, on the machine of the request. */
bool mbsp_run_copy_result(struct mbsp_run *run, struct mbsp_schedule *copy,
                          struct mbsp_error *error);

/* Likewise, on the machine that solvers work on. */
bool mbsp_run_copy_best(struct mbsp_run *run, struct mbsp_schedule *copy, struct mbsp_error *error);

#endif
