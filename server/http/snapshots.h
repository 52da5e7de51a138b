/* The statuses last read from the store, ready to send. The polling thread answers polls from
 * them, and a thousand waiters that wake together share one read. A snapshot goes as soon as its
 * job changes; only `elapsed`, `progress` and `queue_position` can be behind, by its age. */
#ifndef MBSP_SERVER_HTTP_SNAPSHOTS_H
#define MBSP_SERVER_HTTP_SNAPSHOTS_H

#include "server/http/exchange.h"

#include <pthread.h>

enum {
    MBSP_SNAPSHOT_SLOTS = 1024
};

/* A zeroed struct is empty. Release `document` after use. */
struct mbsp_snapshot {
    enum mbsp_job_state state;
    int incumbents;
    struct mbsp_text document;
};

struct mbsp_snapshot_slot {
    pthread_mutex_t reading; /* one read at a time, so that an older never replaces a newer */
    char id[MBSP_JOB_ID_SIZE];
    bool valid, overtaken;
    double read_at; /* when the read began */
    struct mbsp_snapshot snapshot;
};

struct mbsp_snapshots {
    pthread_mutex_t lock; /* guards the slots; never held during a read */
    struct mbsp_snapshot_slot slots[MBSP_SNAPSHOT_SLOTS];
};

void mbsp_snapshots_init(struct mbsp_snapshots *snapshots);
void mbsp_snapshots_release(struct mbsp_snapshots *snapshots);

/* Copies the status of the exchange's job, if a fresh one is at hand. Never blocks. */
bool mbsp_snapshot_find(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy);

/* Likewise, but reads the store if need be. */
bool mbsp_snapshot_read(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy,
                        struct mbsp_error *error);

/* Call it when a job has changed, or another route has shown how it stands. NULL stands for all. */
void mbsp_snapshots_forget(struct mbsp_snapshots *snapshots, const char *id);

#endif
