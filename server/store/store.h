/* The database that is both the queue and the truth: SQLite in a data folder, or PostgreSQL. This
 * header opens and watches it; jobs.h, tokens.h and attempts.h use it.
 *
 * Any thread may call any function on an open store. Reads never wait for writes. A write returns
 * once it is on disk, and may wait for another, so keep writes off threads that serve polls. A
 * database that is away, or a full disk, gives MBSP_EUNAVAILABLE. */
#ifndef MBSP_SERVER_STORE_STORE_H
#define MBSP_SERVER_STORE_STORE_H

#include "api/job_status.h"
#include "server/support/log.h"

struct mbsp_store;

struct mbsp_store_config {
    const char *data;     /* the folder, made if missing; unused with `database` */
    const char *database; /* a PostgreSQL URL, or NULL */
    /* Set by a process that serves or solves jobs: it takes the data folder for itself, or fails
     * with MBSP_ECONFLICT, and it hears of changes. Unset, it can visit a live server's store. */
    bool serving;
    bool must_exist;            /* a folder without a database is MBSP_ENOTFOUND */
    const struct mbsp_log *log; /* gets a line for each change of a job's state; may be NULL */
};

/* Creates or migrates the schema, and refuses a newer one. */
struct mbsp_store *mbsp_store_open(const struct mbsp_store_config *config,
                                   struct mbsp_error *error);
void mbsp_store_close(struct mbsp_store *store);

/* Whether a job could be stored now. It may write. */
bool mbsp_store_ready(struct mbsp_store *store, struct mbsp_error *error);

enum mbsp_change {
    MBSP_CHANGE_UNKNOWN,  /* changes may have been missed, to any job; the id is NULL */
    MBSP_CHANGE_QUEUED,   /* submitted, or back in the queue */
    MBSP_CHANGE_STARTED,  /* taken from the queue by a worker */
    MBSP_CHANGE_PROGRESS, /* has a new incumbent, bound, stage or warning */
    MBSP_CHANGE_STOPPING, /* its worker is asked to stop */
    MBSP_CHANGE_ENDED,    /* reached a final state */
    MBSP_CHANGE_DELETED,
};

/* Hears of every committed change, whichever process made it. `notify` runs on any thread, one
 * call at a time. It must be quick and must not call the store. */
struct mbsp_subscriber {
    void (*notify)(void *context, enum mbsp_change change, const char *id);
    void *context;
    struct mbsp_subscriber *next; /* the store's */
};

/* The subscriber stays where it is until it is unsubscribed; after that it gets no more calls. */
void mbsp_store_subscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber);
void mbsp_store_unsubscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber);

/* Over all the processes that share the store. */
struct mbsp_store_counts {
    int64_t jobs[MBSP_JOB_STATE_COUNT];
    int64_t workers, busy_workers;
    double longest_wait; /* seconds, of the jobs now queued */
};

bool mbsp_store_count(struct mbsp_store *store, struct mbsp_store_counts *counts,
                      struct mbsp_error *error);

/* Makes the new data folder `folder` a consistent copy of a SQLite store, which may be live. */
bool mbsp_store_backup(struct mbsp_store *store, const char *folder, struct mbsp_error *error);

/* Copies every job and token into an empty store, all or nothing, and counts the jobs. */
bool mbsp_store_copy(struct mbsp_store *source, struct mbsp_store *target, int64_t *jobs,
                     struct mbsp_error *error);

#endif
