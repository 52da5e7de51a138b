/* Jobs as their users see them: submit, read, cancel, delete. An id that no job has gives
 * MBSP_ENOTFOUND. Release what a function fills whether it succeeds or not. */
#ifndef MBSP_SERVER_STORE_JOBS_H
#define MBSP_SERVER_STORE_JOBS_H

#include "server/store/store.h"

enum {
    MBSP_HASH_SIZE = 32
};

struct mbsp_submission {
    const struct mbsp_instance *instance; /* checked */
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;
    const char *owner; /* empty on a server without tokens */

    /* The rest may stay zero. */
    const char *name;
    const double *stated_work; /* as in mbsp_job; only kept, for mbsp_store_input */
    const struct mbsp_names *warnings;
    const struct mbsp_schedule *start; /* valid for the instance */
    const char *warm_start;            /* the id of the job whose best schedule is the start */
    const char *idempotency_key;
    unsigned char request_hash[MBSP_HASH_SIZE]; /* with a key: of the body and the parameters */
    int64_t max_queued;                         /* jobs that one owner may have waiting */
};

/* Stores the job, durably, and gives its status. An identical finished job of the owner makes it
 * `cached` at once, or becomes its start. A key that the owner has used gives that job instead.
 *   MBSP_EKEYREUSED             the key came with another request
 *   MBSP_EQUEUEFULL             the owner has `max_queued` jobs waiting
 *   MBSP_EINVALID, _ESCHEDULE   `warm_start` has no schedule, or none that is valid here */
bool mbsp_store_submit(struct mbsp_store *store, const struct mbsp_submission *submission,
                       struct mbsp_job_status *status, struct mbsp_error *error);

bool mbsp_store_status(struct mbsp_store *store, const char *id, struct mbsp_job_status *status,
                       struct mbsp_error *error);

struct mbsp_job_filter {
    const enum mbsp_job_state *state; /* NULL for all */
    const char *owner;                /* NULL for all */
    const char *search; /* part of the name or id, ignoring ASCII case; NULL for all */
    int64_t cursor;     /* a page's `next`, or 0 for the first */
    int limit;          /* positive */
};

struct mbsp_job_page {
    struct mbsp_job_status *jobs; /* newest first */
    int count;
    int64_t next; /* 0 on the last page */
};

bool mbsp_store_list(struct mbsp_store *store, const struct mbsp_job_filter *filter,
                     struct mbsp_job_page *page, struct mbsp_error *error);
void mbsp_job_page_release(struct mbsp_job_page *page);

struct mbsp_incumbents {
    struct mbsp_incumbent *at; /* released with free() */
    size_t count, capacity;
};

/* Those with an index above `after`, in order. */
bool mbsp_store_incumbents(struct mbsp_store *store, const char *id, int64_t after,
                           struct mbsp_incumbents *incumbents, struct mbsp_error *error);

struct mbsp_job_input {
    char *name; /* NULL if it has none */
    struct mbsp_dag *dag;
    double *stated_work;
    struct mbsp_instance instance; /* borrows `dag` */
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;
};

/* Takes time in proportion to the job's size, as does mbsp_store_schedule. */
bool mbsp_store_input(struct mbsp_store *store, const char *id, struct mbsp_job_input *input,
                      struct mbsp_error *error);
void mbsp_job_input_release(struct mbsp_job_input *input);

enum mbsp_which_schedule {
    MBSP_SCHEDULE_BEST,
    MBSP_SCHEDULE_BASELINE,
};

/* `final` says that the job had ended when the schedule was read. MBSP_ECONFLICT while there is
 * none. */
bool mbsp_store_schedule(struct mbsp_store *store, const char *id, enum mbsp_which_schedule which,
                         struct mbsp_schedule *schedule, bool *final, struct mbsp_error *error);

/* A queued job is cancelled on return. A running one is within a second, once its worker has
 * stored its best schedule: wait for MBSP_CHANGE_ENDED. A job that has ended stays as it is. */
bool mbsp_store_cancel(struct mbsp_store *store, const char *id, struct mbsp_error *error);

/* The job is gone on return, and its worker stops. */
bool mbsp_store_delete(struct mbsp_store *store, const char *id, struct mbsp_error *error);

#endif
