/* Stands between a solver and the worker that stores what it finds. The solver only ever copies
 * into the recorder, so a slow store never holds it up; the worker takes what has gathered. */
#ifndef MBSP_SERVER_QUEUE_RECORDER_H
#define MBSP_SERVER_QUEUE_RECORDER_H

#include "server/store/attempts.h"

#include <pthread.h>

/* What a worker can wait for. */
enum mbsp_signal {
    MBSP_SIGNAL_NEWS = 1,     /* since the last take */
    MBSP_SIGNAL_ORDERS = 2,   /* the store may have some; since the last take */
    MBSP_SIGNAL_DONE = 4,     /* the solver has returned */
    MBSP_SIGNAL_SHUTDOWN = 8, /* the process is stopping */
    MBSP_SIGNAL_LOADED = 16,  /* the solver's thread has no more use for the store */
};

struct mbsp_recorder {
    atomic_bool cancel; /* the solver's */

    /* The rest belongs to recorder.c. */
    pthread_mutex_t lock;
    pthread_cond_t signalled;
    unsigned signals;
    double origin; /* the clock when `elapsed` was 0 */
    double cost;   /* the lowest of all attempts, or NAN */
    int improvements;
    struct mbsp_attempt_report pending;
};

void mbsp_recorder_init(struct mbsp_recorder *recorder);
void mbsp_recorder_release(struct mbsp_recorder *recorder);

void mbsp_recorder_start_clock(struct mbsp_recorder *recorder);

/* Goes on from where earlier attempts left the job. Takes the status's warnings. */
void mbsp_recorder_resume(struct mbsp_recorder *recorder, struct mbsp_job_status *status);

/* Seconds that the job has run, in all its attempts. */
double mbsp_recorder_elapsed(const struct mbsp_recorder *recorder);

struct mbsp_observer mbsp_recorder_observer(struct mbsp_recorder *recorder);

/* Both end the run and signal DONE. Aborting fails the job, unless the cause is a store that is
 * away. */
void mbsp_recorder_finish(struct mbsp_recorder *recorder, const struct mbsp_progress *progress);
void mbsp_recorder_abort(struct mbsp_recorder *recorder, const struct mbsp_error *cause);

void mbsp_recorder_signal(struct mbsp_recorder *recorder, enum mbsp_signal signal);

/* Waits for one of the `wanted` signals until the clock reaches `deadline`; returns all it has. */
unsigned mbsp_recorder_wait(struct mbsp_recorder *recorder, unsigned wanted, double deadline);

/* Brings the report up to date. Its incumbents stay in it, until the caller has stored them. */
void mbsp_recorder_take(struct mbsp_recorder *recorder, struct mbsp_attempt_report *report);

void mbsp_attempt_report_release(struct mbsp_attempt_report *report);

#endif
