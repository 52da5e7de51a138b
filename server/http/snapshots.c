#include "server/http/snapshots.h"

#include "server/http/context.h"
#include "server/http/documents.h"

#include <string.h>

static const double MAX_AGE_SECONDS = 0.05;

void mbsp_snapshots_init(struct mbsp_snapshots *snapshots)
{
    pthread_mutex_init(&snapshots->lock, NULL);
    for (int i = 0; i < MBSP_SNAPSHOT_SLOTS; i++)
        pthread_mutex_init(&snapshots->slots[i].reading, NULL);
}

void mbsp_snapshots_release(struct mbsp_snapshots *snapshots)
{
    for (int i = 0; i < MBSP_SNAPSHOT_SLOTS; i++) {
        mbsp_text_release(&snapshots->slots[i].snapshot.document);
        pthread_mutex_destroy(&snapshots->slots[i].reading);
    }
    pthread_mutex_destroy(&snapshots->lock);
}

static struct mbsp_snapshot_slot *slot_of(struct mbsp_snapshots *snapshots, const char *id)
{
    size_t hash = 0;
    for (; *id; id++)
        hash = 31 * hash + (unsigned char)*id;
    return &snapshots->slots[hash % MBSP_SNAPSHOT_SLOTS];
}

static bool copy_snapshot(struct mbsp_snapshot *target, const struct mbsp_snapshot *source)
{
    target->state = source->state;
    target->incumbents = source->incumbents;
    mbsp_text_clear(&target->document);
    mbsp_text_append(&target->document, source->document.data, source->document.length);
    return !target->document.out_of_memory;
}

bool mbsp_snapshot_find(const struct mbsp_exchange *exchange, struct mbsp_snapshot *copy)
{
    struct mbsp_snapshots *snapshots = &exchange->server->snapshots;
    const struct mbsp_snapshot_slot *slot = slot_of(snapshots, exchange->job_id);
    /* News of another process's change comes late, and its client may be here before it. */
    double max_age = exchange->server->config.store_is_shared ? 0 : MAX_AGE_SECONDS;

    pthread_mutex_lock(&snapshots->lock);
    bool found = slot->valid && strcmp(slot->id, exchange->job_id) == 0 &&
                 slot->read_at > exchange->asked_at - max_age &&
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
        mbsp_job_status_write(&snapshot->document, &status);
    }
    mbsp_job_status_release(&status);
    return read && mbsp_text_check(&snapshot->document, error);
}

static bool refill(struct mbsp_snapshot_slot *slot, const struct mbsp_exchange *exchange,
                   struct mbsp_snapshot *copy, struct mbsp_error *error)
{
    struct mbsp_snapshots *snapshots = &exchange->server->snapshots;
    pthread_mutex_lock(&snapshots->lock);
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
    struct mbsp_snapshot_slot *slot = slot_of(&exchange->server->snapshots, exchange->job_id);
    pthread_mutex_lock(&slot->reading);
    bool read = mbsp_snapshot_find(exchange, copy) || refill(slot, exchange, copy, error);
    pthread_mutex_unlock(&slot->reading);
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
    if (!id) {
        for (int i = 0; i < MBSP_SNAPSHOT_SLOTS; i++)
            forget(&snapshots->slots[i]);
    } else if (strcmp(slot_of(snapshots, id)->id, id) == 0) {
        forget(slot_of(snapshots, id));
    }
    pthread_mutex_unlock(&snapshots->lock);
}
