#include "server/http/waiting/status_cache.h"

#include "api/documents/status.h"
#include "server/http/routes/context.h"

#include <string.h>

static const double MAX_AGE_SECONDS = 0.05;
/* Two things happen unannounced: in a queue that stands still, owners swap turns as their past
 * service fades, and ended jobs expire. */
static const double MAX_RESTING_AGE_SECONDS = 1;

void mbsp_snapshots_init(struct mbsp_snapshots *snapshots)
{
    pthread_mutex_init(&snapshots->lock, NULL);
    for (int i = 0; i < MBSP_SNAPSHOT_BUCKETS; i++)
        pthread_mutex_init(&snapshots->buckets[i].reading, NULL);
}

void mbsp_snapshots_release(struct mbsp_snapshots *snapshots)
{
    for (int i = 0; i < MBSP_SNAPSHOT_BUCKETS; i++) {
        for (int j = 0; j < MBSP_SNAPSHOTS_PER_BUCKET; j++)
            mbsp_text_release(&snapshots->buckets[i].slots[j].snapshot.document);
        pthread_mutex_destroy(&snapshots->buckets[i].reading);
    }
    pthread_mutex_destroy(&snapshots->lock);
}

static struct mbsp_snapshot_bucket *bucket_of(struct mbsp_snapshots *snapshots, const char *id)
{
    size_t hash = 0;
    for (; *id; id++)
        hash = 31 * hash + (unsigned char)*id;
    return &snapshots->buckets[hash % MBSP_SNAPSHOT_BUCKETS];
}

/* The job's slot, or else the one that it would take over. Hold the lock. */
static struct mbsp_snapshot_slot *slot_for(struct mbsp_snapshots *snapshots, const char *id)
{
    struct mbsp_snapshot_slot *slots = bucket_of(snapshots, id)->slots, *oldest = slots;
    for (int i = 0; i < MBSP_SNAPSHOTS_PER_BUCKET; i++) {
        if (strcmp(slots[i].id, id) == 0)
            return &slots[i];
        if (slots[i].read_at < oldest->read_at)
            oldest = &slots[i];
    }
    return oldest;
}

static bool copy_snapshot(struct mbsp_snapshot *target, const struct mbsp_snapshot *source)
{
    target->state = source->state;
    target->incumbents = source->incumbents;
    mbsp_text_clear(&target->document);
    mbsp_text_append(&target->document, source->document.data, source->document.length);
    return !target->document.out_of_memory;
}

static double max_age(const struct mbsp_server *server, const struct mbsp_snapshot_slot *slot)
{
    /* News of another process's change comes late, and its client may be here before it. */
    if (server->config.store_is_shared)
        return 0;
    enum mbsp_job_state state = slot->snapshot.state;
    bool rests = mbsp_job_state_is_final(state) ||
                 (state == MBSP_JOB_QUEUED && slot->read_at > server->snapshots.queue_moved_at);
    return rests ? MAX_RESTING_AGE_SECONDS : MAX_AGE_SECONDS;
}

bool mbsp_snapshot_find(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy)
{
    struct mbsp_snapshots *snapshots = &exchange->server->snapshots;
    pthread_mutex_lock(&snapshots->lock);
    const struct mbsp_snapshot_slot *slot = slot_for(snapshots, exchange->job_id);
    bool found = slot->valid && strcmp(slot->id, exchange->job_id) == 0 &&
                 slot->read_at > exchange->asked_at - max_age(exchange->server, slot) &&
                 copy_snapshot(copy, &slot->snapshot);
    pthread_mutex_unlock(&snapshots->lock);
    return found;
}

static bool read_store(const struct mbsp_exchange *exchange, struct mbsp_snapshot *snapshot,
                       struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool read = mbsp_store_status(exchange->server->config.store, exchange->job_id, &status, error);
    if (read) {
        snapshot->state = status.state;
        snapshot->incumbents = status.incumbents;
        mbsp_text_clear(&snapshot->document);
        mbsp_doc_write(&snapshot->document, mbsp_status_document(&status));
    }
    mbsp_job_status_release(&status);
    return read && mbsp_text_check(&snapshot->document, error);
}

static bool refill(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy,
                   struct mbsp_error *error)
{
    struct mbsp_snapshots *snapshots = &exchange->server->snapshots;
    pthread_mutex_lock(&snapshots->lock);
    struct mbsp_snapshot_slot *slot = slot_for(snapshots, exchange->job_id);
    memcpy(slot->id, exchange->job_id, sizeof slot->id);
    slot->valid = slot->overtaken = false;
    slot->read_at = mbsp_clock_seconds();
    pthread_mutex_unlock(&snapshots->lock);

    if (!read_store(exchange, copy, error))
        return false;

    pthread_mutex_lock(&snapshots->lock);
    slot->valid = !slot->overtaken && copy_snapshot(&slot->snapshot, copy);
    pthread_mutex_unlock(&snapshots->lock);
    return true;
}

bool mbsp_snapshot_read(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy,
                        struct mbsp_error *error)
{
    struct mbsp_snapshot_bucket *bucket = bucket_of(&exchange->server->snapshots, exchange->job_id);
    pthread_mutex_lock(&bucket->reading);
    bool read = mbsp_snapshot_find(exchange, copy) || refill(exchange, copy, error);
    pthread_mutex_unlock(&bucket->reading);
    return read;
}

static void forget(struct mbsp_snapshot_slot *slot)
{
    slot->valid = false;
    slot->overtaken = true;
}

void mbsp_snapshots_forget(struct mbsp_snapshots *snapshots, const char *id)
{
    pthread_mutex_lock(&snapshots->lock);
    struct mbsp_snapshot_slot *slot = slot_for(snapshots, id);
    if (strcmp(slot->id, id) == 0)
        forget(slot);
    pthread_mutex_unlock(&snapshots->lock);
}

static void forget_all(struct mbsp_snapshots *snapshots)
{
    pthread_mutex_lock(&snapshots->lock);
    for (int i = 0; i < MBSP_SNAPSHOT_BUCKETS; i++)
        for (int j = 0; j < MBSP_SNAPSHOTS_PER_BUCKET; j++)
            forget(&snapshots->buckets[i].slots[j]);
    pthread_mutex_unlock(&snapshots->lock);
}

void mbsp_snapshots_note_change(struct mbsp_snapshots *snapshots, enum mbsp_change change,
                                const char *id)
{
    if (id)
        mbsp_snapshots_forget(snapshots, id);
    else
        forget_all(snapshots);
    if (change == MBSP_CHANGE_PROGRESS || change == MBSP_CHANGE_STOPPING)
        return;
    pthread_mutex_lock(&snapshots->lock);
    snapshots->queue_moved_at = mbsp_clock_seconds();
    pthread_mutex_unlock(&snapshots->lock);
}
