/* The statuses last read from the store, ready to send. The polling thread answers polls from
 * them, and a thousand waiters that wake together share one read. A snapshot goes as soon as its
 * job changes; only `elapsed`, `progress` and `queue_position` can be behind, by its age. That of
 * an ended job is kept longer, and so is a queued one's while the queue stands still. */
#ifndef MBSP_SERVER_HTTP_WAITING_STATUS_CACHE_H
#define MBSP_SERVER_HTTP_WAITING_STATUS_CACHE_H

#include "server/http/exchange/exchange.h"
#include "server/store/store.h"

#include <pthread.h>

enum {
    MBSP_SNAPSHOT_BUCKETS = 256,
    MBSP_SNAPSHOTS_PER_BUCKET = 8,
};

/* A zeroed struct is empty. Release `document` after use. */
struct mbsp_snapshot {
    enum mbsp_job_state state;
    int incumbents;
    struct mbsp_text document;
};

struct mbsp_snapshot_slot {
    char id[MBSP_JOB_ID_SIZE];
    bool valid, overtaken;
    double read_at; /* when the read began */
    struct mbsp_snapshot snapshot;
};

struct mbsp_snapshot_bucket {
    pthread_mutex_t reading; /* one read at a time, so that an older never replaces a newer */
    struct mbsp_snapshot_slot slots[MBSP_SNAPSHOTS_PER_BUCKET];
};

struct mbsp_snapshots {
    pthread_mutex_t lock; /* guards the rest; never held during a read */
    double queue_moved_at;
    struct mbsp_snapshot_bucket buckets[MBSP_SNAPSHOT_BUCKETS];
};

void mbsp_snapshots_init(struct mbsp_snapshots *snapshots);
void mbsp_snapshots_release(struct mbsp_snapshots *snapshots);

/* Copies the status of the exchange's job, if a fresh one is at hand. Never blocks. */
bool mbsp_snapshot_find(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy);

/* Likewise, but reads the store if need be. */
bool mbsp_snapshot_read(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy,
                        struct mbsp_error *error);

/* Call it with every change that the store tells of. */
void mbsp_snapshots_note_change(struct mbsp_snapshots *snapshots, enum mbsp_change change,
                                const char *id);

/* Call it when another route has changed a job, or has shown how it stands. */
void mbsp_snapshots_forget(struct mbsp_snapshots *snapshots, const char *id);

#endif
