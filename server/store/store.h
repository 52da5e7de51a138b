/* The store is the database that holds all jobs, their results and the tokens. It is also the job
 * queue, so no job lives in memory only. It is either SQLite in a data folder, for one server, or
 * PostgreSQL, which any number of processes can share.
 *
 * This header opens the store and deals with it as a whole. The rest of its interface is in
 *
 *   jobs.h          what users do: submit, read, cancel and delete jobs
 *   attempts.h      what the queue does: claim jobs and report on them; it explains a job's life
 *   maintenance.h   the periodic work: recovering from dead processes, and removing old jobs
 *   tokens.h        access tokens
 *
 * Any thread may call any function on an open store. Reads never wait for writes. A write returns
 * once it is on disk, and may have to wait for another write, so a thread that serves polls should
 * not write. An unreachable database or a full disk gives MBSP_EUNAVAILABLE. */
#ifndef MBSP_SERVER_STORE_STORE_H
#define MBSP_SERVER_STORE_STORE_H

#include "api/job_status.h"
#include "server/store/changes.h"
#include "server/support/log.h"

struct mbsp_store;

struct mbsp_store_config {
    const char *data;     /* the data folder, created if missing; unused if `database` is set */
    const char *database; /* a PostgreSQL URL, or NULL for SQLite */
    /* Set by a process that serves or solves jobs. With SQLite, it locks the data folder, and gets
     * MBSP_ECONFLICT if another process has done so. With PostgreSQL, it receives changes for its
     * subscribers. Without this, a command such as `mbsp token` can work beside a live server. */
    bool serving;
    bool must_exist;            /* a data folder without a database gives MBSP_ENOTFOUND */
    const struct mbsp_log *log; /* gets a line for each change of a job's state; may be NULL */
};

/* Opens the store and creates or migrates its schema, or returns NULL. A schema that is newer than
 * this program gives MBSP_ECONFLICT. */
struct mbsp_store *mbsp_store_open(const struct mbsp_store_config *config,
                                   struct mbsp_error *error);

/* No other thread may still use the store, which may be NULL. */
void mbsp_store_close(struct mbsp_store *store);

/* Checks whether a job could be stored now. After a write has failed, it tries one of its own. */
bool mbsp_store_ready(struct mbsp_store *store, struct mbsp_error *error);

/* The store keeps a pointer to the subscriber until it is unsubscribed. Once that call has
 * returned, the subscriber is not called any more. */
void mbsp_store_subscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber);
void mbsp_store_unsubscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber);

/* Totals over all the processes that share the store. */
struct mbsp_store_counts {
    int64_t jobs[MBSP_JOB_STATE_COUNT]; /* by state */
    int64_t workers;                    /* of the processes that are alive */
    int64_t busy_workers;               /* taken up by running jobs */
    double longest_wait;                /* in seconds, among the jobs that are queued now */
};

bool mbsp_store_count(struct mbsp_store *store, struct mbsp_store_counts *counts,
                      struct mbsp_error *error);

/* Writes a consistent copy of a SQLite store, which may be in use, into the data folder `folder`.
 * Gives MBSP_ECONFLICT if that folder holds a database already. */
bool mbsp_store_backup(struct mbsp_store *store, const char *folder, struct mbsp_error *error);

/* Copies every job and token into `target` in one transaction, and sets `jobs` to the number of
 * jobs. Gives MBSP_ECONFLICT if the target holds a job or a token already. */
bool mbsp_store_copy(struct mbsp_store *source, struct mbsp_store *target, int64_t *jobs,
                     struct mbsp_error *error);

#endif
