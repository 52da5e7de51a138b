/* The mailbox between an attempt's solver thread and its supervisor. The solver thread copies its
 * progress, incumbents and warnings into the mailbox, and never waits for the store. The supervisor
 * takes out what has gathered there, as a report for the store.
 *
 * The mailbox does not grow with the number of incumbents. It holds the schedules of the baseline
 * and of the latest incumbent only. Once the job has had MBSP_EARLY_INCUMBENTS incumbents, each new
 * one replaces the one before it, if that is not an early one and has not been taken yet.
 *
 * The supervisor also sleeps on the mailbox, and other threads wake it by raising signals there.
 * Unless its comment says otherwise, any thread may call a function. */
#ifndef MBSP_SERVER_QUEUE_MAILBOX_H
#define MBSP_SERVER_QUEUE_MAILBOX_H

#include "server/store/attempts.h"
#include "solvers/run/request.h"

#include <pthread.h>

/* Bits in a set. mbsp_mailbox_take clears the first two; the others stay raised. */
enum mbsp_mailbox_signal {
    MBSP_SIGNAL_UPDATE = 1,     /* there is a new incumbent, bound, stage or warning */
    MBSP_SIGNAL_STOP_ORDER = 2, /* the store may have a stop order, which a report will fetch */
    MBSP_SIGNAL_DONE = 4,       /* the run has ended, and its outcome is in the mailbox */
    MBSP_SIGNAL_SHUTDOWN = 8,   /* the process is shutting down */
    MBSP_SIGNAL_LOADED = 16,    /* the solver thread will not use the store again */
};

struct mbsp_mailbox {
    atomic_bool cancel; /* set this to stop the solver, which polls it */

    /* The rest belongs to mailbox.c. */
    double origin; /* the clock's time at which the job's elapsed time would have been 0 */

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t signalled;
    unsigned signals;
    double best_cost; /* over all the job's attempts; NAN before its first incumbent */
    int last_index;   /* of the job's latest incumbent; 0 before its first */
    struct mbsp_attempt_report pending; /* the run's state, and the incumbents not yet taken */
};

void mbsp_mailbox_init(struct mbsp_mailbox *mailbox);
void mbsp_mailbox_release(struct mbsp_mailbox *mailbox);

/* Starts counting the attempt's time. Call it before the solver thread starts. */
void mbsp_mailbox_start_clock(struct mbsp_mailbox *mailbox);

/* Takes over the time, cost, bound and stage totals of the job's earlier attempts, and moves the
 * warnings out of `status`. Call it between starting the clock and starting the solver thread. */
void mbsp_mailbox_resume(struct mbsp_mailbox *mailbox, struct mbsp_job_status *status);

/* The seconds that the job has run, over all its attempts. */
double mbsp_mailbox_elapsed(const struct mbsp_mailbox *mailbox);

/* The callbacks through which mbsp_solve fills the mailbox. */
struct mbsp_observer mbsp_mailbox_observer(struct mbsp_mailbox *mailbox);

/* Records that mbsp_solve has returned with this progress, and raises MBSP_SIGNAL_DONE. */
void mbsp_mailbox_finish(struct mbsp_mailbox *mailbox, const struct mbsp_progress *progress);

/* Records that the run has ended with an error, and raises MBSP_SIGNAL_DONE. The attempt fails,
 * unless the error is MBSP_EUNAVAILABLE: an unreachable store is not the job's fault, so the
 * attempt then only counts as stopped. */
void mbsp_mailbox_abort(struct mbsp_mailbox *mailbox, const struct mbsp_error *cause);

void mbsp_mailbox_signal(struct mbsp_mailbox *mailbox, enum mbsp_mailbox_signal signal);

/* Waits until one of the `wanted` signals is raised, or mbsp_clock_seconds reaches `deadline`.
 * Returns all the signals that are raised, wanted or not. */
unsigned mbsp_mailbox_wait(struct mbsp_mailbox *mailbox, unsigned wanted, double deadline);

/* Brings `report` up to date, and moves the waiting incumbents into it, after any that it has. The
 * caller keeps one report for the whole attempt, and resets its `incumbent_count` and `has_update`
 * once the store has taken it. So nothing is lost when the store fails. */
void mbsp_mailbox_take(struct mbsp_mailbox *mailbox, struct mbsp_attempt_report *report);

#endif
