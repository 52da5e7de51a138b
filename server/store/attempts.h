/* Jobs as the queue sees them. An attempt runs from a claim to the report that ends it. Only a
 * job's latest attempt can write to it, so a process that was taken for dead changes nothing. */
#ifndef MBSP_SERVER_STORE_ATTEMPTS_H
#define MBSP_SERVER_STORE_ATTEMPTS_H

#include "server/store/jobs.h"

enum {
    MBSP_MAX_STRIKES = 3,       /* crashes without progress that fail a job; the last runs alone */
    MBSP_EARLY_INCUMBENTS = 16, /* are all stored; of the later ones, each report's last */
};

/* What a process has to offer, and its rules. Times are in seconds. */
struct mbsp_offer {
    int workers, free_workers;
    double lease, yield_after;
};

struct mbsp_attempt {
    char id[MBSP_JOB_ID_SIZE]; /* empty when there was nothing to claim */
    int number;
    int threads; /* as asked for, but no more than the process has workers */
    int workers; /* that it takes up: its threads, or all of them for a suspect */
    double lease;
};

/* Takes the job whose turn it is, if it fits the free workers. */
bool mbsp_store_claim(struct mbsp_store *store, const struct mbsp_offer *offer,
                      struct mbsp_attempt *attempt, struct mbsp_error *error);

/* If an owner with nothing running has waited too long, orders another's long job to yield. */
bool mbsp_store_make_room(struct mbsp_store *store, double yield_after, struct mbsp_error *error);

/* The cheapest schedule that the job has found or was given, if any. Release it in any case. */
bool mbsp_store_start(struct mbsp_store *store, const char *id, struct mbsp_schedule *start,
                      bool *found, struct mbsp_error *error);

enum mbsp_outcome {
    MBSP_OUTCOME_NONE, /* the attempt goes on */
    MBSP_OUTCOME_FINISHED,
    MBSP_OUTCOME_FAILED,
    MBSP_OUTCOME_STOPPED, /* as ordered, or else because the process shuts down */
};

/* Where an attempt stands. Reporting the same twice does no harm. */
struct mbsp_attempt_report {
    char stage[MBSP_SHORT_NAME_SIZE];
    double elapsed, lower_bound;
    struct mbsp_stage_totals stages;
    struct mbsp_names warnings;
    bool has_news; /* more than the time has changed */

    /* Those not yet stored, in falling cost. Index 1 is the job's very first, whose schedule is
     * `baseline`. If the last has another index, its schedule is `best`. */
    struct mbsp_incumbent incumbents[MBSP_EARLY_INCUMBENTS + 1];
    int incumbent_count;
    struct mbsp_schedule baseline, best;

    enum mbsp_outcome outcome;
    enum mbsp_stop_reason stop_reason; /* when finished */
    struct mbsp_error failure;         /* when failed */
};

/* Stored as numbers. */
enum mbsp_order {
    MBSP_ORDER_GO_ON = 0,
    MBSP_ORDER_YIELD = 1,
    MBSP_ORDER_CANCEL = 2,
    MBSP_ORDER_LET_GO = 3, /* the attempt is over: it has ended, or the job is no longer its own */
};

/* Stores the report, renews the lease, and tells the worker what to do next. */
bool mbsp_store_report(struct mbsp_store *store, const struct mbsp_attempt *attempt,
                       const struct mbsp_attempt_report *report, enum mbsp_order *order,
                       struct mbsp_error *error);

/* Requeues the jobs of dead processes, or fails them after MBSP_MAX_STRIKES. On a data folder any
 * other process is dead; with PostgreSQL, one that has let a lease run out. */
bool mbsp_store_rescue(struct mbsp_store *store, struct mbsp_error *error);

/* Removes a few of the jobs that ended more than `age` seconds ago, and counts them. */
bool mbsp_store_expire(struct mbsp_store *store, double age, int *count, struct mbsp_error *error);

/* Adds this process's workers to the store's counts, for the next `seconds`. */
bool mbsp_store_announce(struct mbsp_store *store, int workers, double seconds,
                         struct mbsp_error *error);

#endif
