/* One run of the pipeline as its solvers see it: the clock, the incumbent, and the gate through
 * which every schedule and every bound passes. Solver threads may share a run. */
#ifndef MBSP_SOLVERS_RUN_RUN_H
#define MBSP_SOLVERS_RUN_RUN_H

#include "solvers/run/request.h"

#include <pthread.h>

struct mbsp_run {
    const struct mbsp_request *request;
    const struct mbsp_instance *instance;
    const struct mbsp_options *options;

    /* The rest belongs to run.c. */
    pthread_mutex_t lock;
    double origin; /* the monotonic clock when `elapsed` was 0 */
    double stage_began, improved_at;
    struct mbsp_schedule best;
    struct mbsp_progress progress;
};

/* Starts the clock. The request outlives the run. */
void mbsp_run_init(struct mbsp_run *run, const struct mbsp_request *request);
void mbsp_run_release(struct mbsp_run *run);

/* Seconds of running. Deadlines are on this clock, and the last is options->time_limit. */
double mbsp_run_elapsed(const struct mbsp_run *run);

/* True for good once the run is cancelled or meets a limit. Ask at least every 50 ms. */
bool mbsp_run_should_stop(struct mbsp_run *run);

/* True if the run goes on and the deadline has not passed. */
bool mbsp_run_has_time(struct mbsp_run *run, double deadline);

/* Ends the run for this reason, unless it has one already. */
void mbsp_run_stop(struct mbsp_run *run, enum mbsp_stop_reason reason);

/* Books time and improvements to the stage `name`, a static string, from now on. */
void mbsp_run_enter_stage(struct mbsp_run *run, const char *name);

/* The gate. Validates and prices a sorted candidate, and copies it in as the incumbent if it is
 * the cheapest so far. An invalid one is the solver's fault: MBSP_EINTERNAL. */
bool mbsp_run_offer(struct mbsp_run *run, const struct mbsp_schedule *candidate,
                    struct mbsp_error *error);

/* Like mbsp_run_offer, for the first candidate, whose cost is the baseline's. */
bool mbsp_run_offer_baseline(struct mbsp_run *run, const struct mbsp_schedule *candidate,
                             struct mbsp_error *error);

/* Sets the stall clock to where the earlier run left it: finding its result again is no gain. */
void mbsp_run_resume_stall(struct mbsp_run *run);

/* Takes a bound that is proven for all schedules of the instance, if it is the highest so far. */
void mbsp_run_raise_bound(struct mbsp_run *run, double lower_bound);

/* Tells the user of something that the run could not do as asked. */
__attribute__((format(printf, 2, 3))) void mbsp_run_warn(struct mbsp_run *run, const char *format,
                                                         ...);

struct mbsp_progress mbsp_run_progress(struct mbsp_run *run);

/* Replaces `copy` with the incumbent. */
bool mbsp_run_copy_best(struct mbsp_run *run, struct mbsp_schedule *copy, struct mbsp_error *error);

#endif
