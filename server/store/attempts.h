/* The store as the queue uses it: claiming jobs, and reporting on them while they run.
 *
 *                   claim                    finish
 *     queued -------------------> running ----------------------> succeeded
 *      |  ^                        | | '---- fail, last crash --> failed
 *      |  '------------------------' '------ cancel ------------> cancelled
 *      |   yield, shutdown, crash
 *      '---> succeeded (cache hit), or cancelled
 *
 * Attempts. An attempt is one process's run of one job. It begins with a claim, and ends with a
 * report that has an outcome, or with a crash. A job that goes back to the queue keeps its best
 * schedule and its elapsed time, and its next attempt goes on from there. Attempts are numbered,
 * and the store accepts reports only from the latest one. So a process that was wrongly taken for
 * dead cannot overwrite its successor's results.
 *
 * Leases. A claim holds the job for a limited time, and each report renews that lease. With
 * PostgreSQL, an attempt whose lease has run out counts as crashed (see maintenance.h). A data
 * folder has only one server at a time, so there any attempt of an earlier process has crashed.
 *
 * Stop orders. Only the process that runs a job has its latest schedule, so others do not end the
 * attempt themselves. To cancel the job, or to make it yield its workers to another owner, they
 * write a stop order into its row. The process reads the order in the answer to its next report,
 * stops its solver, and sends a last report.
 *
 * Crashes. Nobody can tell which job brought a process down, so a crash counts against every job
 * that the process was running. Storing a new incumbent clears a job's crash count. A job fails
 * when its count reaches MBSP_MAX_CRASHES. When it is one short of that, it is isolated: its
 * attempt takes up all the process's workers, so that the last crash can be nobody else's fault. */
#ifndef MBSP_SERVER_STORE_ATTEMPTS_H
#define MBSP_SERVER_STORE_ATTEMPTS_H

#include "server/store/jobs.h"

enum {
    /* A job fails after this many crashes without a new incumbent in between. */
    MBSP_MAX_CRASHES = 3,
    /* A job's first incumbents, up to this many, are all stored. Of the later ones, only the last
     * of each report is stored. */
    MBSP_EARLY_INCUMBENTS = 16,
};

/* What a process tells the store when it asks for a job. A worker is one unit of solving capacity,
 * enough for one thread of a job. */
struct mbsp_claim_request {
    int workers;      /* all that the process has */
    int free_workers; /* those that no attempt takes up */
    double lease;     /* seconds for which the claim, and then each report, holds the job */
    double
        yield_after; /* seconds of waiting after which an owner with nothing running is starved */
};

struct mbsp_attempt {
    char id[MBSP_JOB_ID_SIZE]; /* the job's; empty if there was nothing to claim */
    int number;                /* 1 for the job's first attempt */
    int threads;               /* as the job asks, but no more than the process has workers */
    int workers;  /* that it takes up: `threads`, or all of them while it is isolated */
    double lease; /* in seconds */
};

/* Starts an attempt at the next job in fair-share order that may run on the free workers. If there
 * is none, it succeeds and leaves the attempt's id empty. attempts/claim.c has the rules. */
bool mbsp_store_claim(struct mbsp_store *store, const struct mbsp_claim_request *request,
                      struct mbsp_attempt *attempt, struct mbsp_error *error);

/* If an owner with nothing running has waited for `yield_after` seconds, this orders one job of
 * another owner to yield, provided that some job has run at least as long. */
bool mbsp_store_order_yield(struct mbsp_store *store, double yield_after, struct mbsp_error *error);

/* Reads the schedule that an attempt should start from: the cheaper of the job's best schedule and
 * the start that it was given. `found` is false if it has neither. Release `start` in any case. */
bool mbsp_store_starting_schedule(struct mbsp_store *store, const char *id,
                                  struct mbsp_schedule *start, bool *found,
                                  struct mbsp_error *error);

enum mbsp_attempt_outcome {
    MBSP_ATTEMPT_RUNNING,  /* there is no outcome yet */
    MBSP_ATTEMPT_FINISHED, /* the run came to its own end, so the job succeeds */
    MBSP_ATTEMPT_FAILED,
    MBSP_ATTEMPT_STOPPED, /* by a stop order or, if there is none, by a shutdown */
};

/* Where an attempt stands. Sending the same report twice does no harm, so a report may be retried
 * after any failure. Times, totals and indexes count over all the job's attempts. */
struct mbsp_attempt_report {
    char stage[MBSP_SHORT_NAME_SIZE];
    double elapsed, lower_bound;
    struct mbsp_stage_totals stages;
    struct mbsp_names warnings;
    bool has_update; /* more than the time has changed, so subscribers should be told */

    /* The incumbents that are not stored yet, in falling cost. Schedules come with two of them at
     * most: see the two functions below. */
    struct mbsp_incumbent incumbents[MBSP_EARLY_INCUMBENTS + 1];
    int incumbent_count;
    struct mbsp_schedule baseline, best;

    enum mbsp_attempt_outcome outcome;
    enum mbsp_stop_reason stop_reason; /* if the attempt has finished */
    struct mbsp_error failure;         /* if it has failed */
};

/* Whether the report has the job's very first incumbent, whose schedule is then `baseline`. */
static inline bool mbsp_attempt_report_has_baseline(const struct mbsp_attempt_report *report)
{
    return report->incumbent_count > 0 && report->incumbents[0].index == 1;
}

/* Whether the report's last incumbent is a later one, whose schedule is then `best`. */
static inline bool mbsp_attempt_report_has_best(const struct mbsp_attempt_report *report)
{
    return report->incumbent_count > 0 && report->incumbents[report->incumbent_count - 1].index > 1;
}

/* Frees the report's warnings and schedules. */
void mbsp_attempt_report_release(struct mbsp_attempt_report *report);

/* The store's answer to a report. The database holds the first three as these numbers. */
enum mbsp_stop_order {
    MBSP_STOP_ORDER_NONE = 0,   /* go on solving */
    MBSP_STOP_ORDER_YIELD = 1,  /* stop and send a last report; the job goes back to the queue */
    MBSP_STOP_ORDER_CANCEL = 2, /* stop and send a last report; the job is cancelled */
    /* Stop and send nothing more. Either this report has ended the attempt, or it was ignored
     * because the job has been deleted or taken from this attempt. */
    MBSP_STOP_ORDER_ATTEMPT_OVER = 3,
};

/* Stores the report, renews the lease, and records `attempt->workers` as what the attempt takes up
 * from now on. A report with an outcome ends the attempt. `order` is set only on success. */
bool mbsp_store_report(struct mbsp_store *store, const struct mbsp_attempt *attempt,
                       const struct mbsp_attempt_report *report, enum mbsp_stop_order *order,
                       struct mbsp_error *error);

#endif
