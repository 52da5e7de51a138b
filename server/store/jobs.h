/* The store as its users see it: submitting, reading, listing, cancelling and deleting jobs. The
 * files in jobs/ implement it.
 *
 * An id that no job has gives MBSP_ENOTFOUND. Release whatever a function fills, whether it
 * succeeds or not. */
#ifndef MBSP_SERVER_STORE_JOBS_H
#define MBSP_SERVER_STORE_JOBS_H

#include "server/store/store.h"

enum {
    MBSP_HASH_SIZE = 32 /* bytes in each hash that the store keeps */
};

/* A new job. The store copies what it needs. */
struct mbsp_submission {
    const struct mbsp_instance *instance; /* has passed mbsp_instance_check */
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;
    const char *owner; /* empty on a server without tokens */

    /* The rest may stay zero. */
    const char *name, *batch;
    /* Each node's compute time as the user stated it. Unlike the DAG, this keeps the times of
     * inputs. The store only gives it back, in mbsp_store_input. */
    const double *stated_work;
    const struct mbsp_names *warnings; /* that arose while the job was read */
    const struct mbsp_names *notes;    /* those of them that are routine */
    const struct mbsp_schedule
        *start;             /* a schedule to start from; must be valid for the instance */
    const char *warm_start; /* the id of a job whose best schedule replaces `start` */
    const char *idempotency_key;
    unsigned char request_hash[MBSP_HASH_SIZE]; /* with a key: identifies the whole request */
    int64_t max_queued; /* the most jobs that the owner may have queued; 0 for no limit */
};

/* Stores the job durably, and fills its status. If an identical job of the owner has succeeded, the
 * new one either succeeds at once or starts from that result (jobs/cache.h). If the owner has used
 * the idempotency key before, nothing is stored, and the status is that of the earlier job.
 *
 *   MBSP_EKEYREUSED   the key was used with a different request
 *   MBSP_EQUEUEFULL   the owner has `max_queued` jobs queued
 *   MBSP_EINVALID     the `warm_start` job does not exist, or has no schedule
 *   MBSP_ESCHEDULE    the schedule of the `warm_start` job is not valid for this one */
bool mbsp_store_submit(struct mbsp_store *store, const struct mbsp_submission *submission,
                       struct mbsp_job_status *status, struct mbsp_error *error);

bool mbsp_store_status(struct mbsp_store *store, const char *id, struct mbsp_job_status *status,
                       struct mbsp_error *error);

struct mbsp_job_filter {
    const enum mbsp_job_state *state; /* NULL for all */
    const char *owner;                /* NULL for all */
    const char *batch;                /* NULL for all */
    const char *search; /* part of the name or id, ignoring ASCII case; NULL for all */
    int64_t cursor;     /* the `next` of the page before, or 0 for the first page */
    int limit;          /* the most jobs on the page; positive */
};

struct mbsp_job_page {
    struct mbsp_job_status *jobs; /* newest first */
    int count;
    int64_t next; /* the cursor of the next page; 0 on the last page */
};

bool mbsp_store_list(struct mbsp_store *store, const struct mbsp_job_filter *filter,
                     struct mbsp_job_page *page, struct mbsp_error *error);
void mbsp_job_page_release(struct mbsp_job_page *page);

struct mbsp_incumbents {
    struct mbsp_incumbent *at; /* released with free() */
    size_t count, capacity;
};

/* Reads the job's incumbents whose index is above `after`, oldest first. */
bool mbsp_store_incumbents(struct mbsp_store *store, const char *id, int64_t after,
                           struct mbsp_incumbents *incumbents, struct mbsp_error *error);

/* A job as it was submitted, apart from its start. It owns all that it points to. */
struct mbsp_job_input {
    char *name, *batch; /* NULL if it has none */
    struct mbsp_dag *dag;
    double *stated_work;           /* as in mbsp_submission */
    struct mbsp_instance instance; /* borrows `dag` */
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;
};

/* This and mbsp_store_schedule take time in proportion to the job's size. */
bool mbsp_store_input(struct mbsp_store *store, const char *id, struct mbsp_job_input *input,
                      struct mbsp_error *error);
void mbsp_job_input_release(struct mbsp_job_input *input);

enum mbsp_which_schedule {
    MBSP_SCHEDULE_BEST,
    MBSP_SCHEDULE_BASELINE,
};

/* Sets `final` if the job had ended when the schedule was read. Gives MBSP_ECONFLICT if the job has
 * no schedule. */
bool mbsp_store_schedule(struct mbsp_store *store, const char *id, enum mbsp_which_schedule which,
                         struct mbsp_schedule *schedule, bool *final, struct mbsp_error *error);

/* A queued job is cancelled at once. A running job is only ordered to stop. It is cancelled when
 * its process has stored its best schedule, normally within a second, and subscribers then get
 * MBSP_CHANGE_ENDED. A job that has ended stays as it is. */
bool mbsp_store_cancel(struct mbsp_store *store, const char *id, struct mbsp_error *error);

/* Deletes the job at once, in any state. If it was running, its process notices and stops it. */
bool mbsp_store_delete(struct mbsp_store *store, const char *id, struct mbsp_error *error);

#endif
