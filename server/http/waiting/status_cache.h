/* A cache of job statuses, each already rendered as JSON. It lets the I/O thread answer a poll
 * without a handler pool or the store, and lets requests that wake together share one read.
 *
 * An entry is invalidated as soon as the store reports a change of its job. Some things change
 * without a report, so an entry also has a maximum age:
 *
 *   - 50 ms as a rule. `elapsed`, `progress` and `queue_position` can be behind by that much.
 *   - 1 s for a job that has ended, and for a queued job while no job enters or leaves the queue.
 *   - 0 if other processes share the store. The report of their changes comes late, and a client
 *     that has seen such a change may get here before it. A request is then answered only from a
 *     read that began after the request was made.
 *
 * The age is the time from the start of the entry's read to `asked_at`, the time of the request.
 *
 * The cache is a hash table with a fixed number of entries in each bucket, and a new job replaces
 * the entry that was read longest ago. Any thread may call these functions, but only pool threads
 * should call mbsp_status_cache_get. There are two kinds of lock. The cache's `lock` guards all
 * entries and is held only briefly, so the I/O thread may take it. A bucket's `read_lock` is held
 * during a read from the store, and is taken first. */
#ifndef MBSP_SERVER_HTTP_WAITING_STATUS_CACHE_H
#define MBSP_SERVER_HTTP_WAITING_STATUS_CACHE_H

#include "api/text.h"
#include "server/store/store.h"

#include <pthread.h>

enum {
    MBSP_STATUS_CACHE_BUCKETS = 256,
    MBSP_STATUSES_PER_BUCKET = 8,
};

/* A job's status as JSON, with the two fields that decide whether a wait is over. A zeroed struct
 * is empty. Whoever has one filled must release its `document`, also after a failure. */
struct mbsp_rendered_status {
    enum mbsp_job_state state;
    int incumbents;
    struct mbsp_text document; /* one line, without a newline at its end */
};

/* Times are on the clock of mbsp_clock_seconds. */
struct mbsp_status_cache_entry {
    char id[MBSP_JOB_ID_SIZE];
    bool valid;       /* `status` may be served, if it is young enough */
    bool invalidated; /* since `read_at`; the result of a read in progress must not be kept */
    double read_at;   /* when the latest read from the store began */
    struct mbsp_rendered_status status;
};

struct mbsp_status_cache_bucket {
    /* Allows one read at a time. So an older result never replaces a newer one, and a thread that
     * had to wait here often finds its status cached. */
    pthread_mutex_t read_lock;
    struct mbsp_status_cache_entry entries[MBSP_STATUSES_PER_BUCKET];
};

struct mbsp_status_cache {
    struct mbsp_store *store;
    bool store_is_shared;

    pthread_mutex_t lock;    /* guards `queue_changed_at` and all entries */
    double queue_changed_at; /* the last change that may have moved jobs in the queue */
    struct mbsp_status_cache_bucket buckets[MBSP_STATUS_CACHE_BUCKETS];
};

/* `cache` must be zeroed. `store_is_shared` says that other processes may change the store. */
void mbsp_status_cache_init(struct mbsp_status_cache *cache, struct mbsp_store *store,
                            bool store_is_shared);
void mbsp_status_cache_release(struct mbsp_status_cache *cache);

/* Copies the status of the job `id` if the cache has one that is young enough for a request made at
 * `asked_at`, and otherwise returns false. It never waits for the store. */
bool mbsp_status_cache_find(struct mbsp_status_cache *cache, const char *id, double asked_at,
                            struct mbsp_rendered_status *copy);

/* Like mbsp_status_cache_find, but on a miss it reads the status from the store and caches it. */
bool mbsp_status_cache_get(struct mbsp_status_cache *cache, const char *id, double asked_at,
                           struct mbsp_rendered_status *copy, struct mbsp_error *error);

/* Call this with every change that the store reports. A NULL `id` invalidates all entries. */
void mbsp_status_cache_note_change(struct mbsp_status_cache *cache, enum mbsp_change change,
                                   const char *id);

/* A route calls this after it has changed a job, or has read the job past the cache to show it to a
 * client. The client's next poll then cannot show an older state than the one it knows of. */
void mbsp_status_cache_invalidate(struct mbsp_status_cache *cache, const char *id);

#endif
