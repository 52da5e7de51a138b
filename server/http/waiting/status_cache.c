#include "server/http/waiting/status_cache.h"

#include "api/documents/status.h"
#include "core/clock.h"
#include "server/store/jobs.h"

#include <assert.h>
#include <string.h>

/* The maximum age of a status whose numbers move by themselves, such as a running job's. */
static const double MAX_AGE_SECONDS = 0.05;

/* The maximum age of a status that should stay as it is until a change is reported. It is finite
 * because the store does not report two things: that an ended job expires, and that queued jobs
 * swap places as their owners' past use of the workers fades. */
static const double MAX_STABLE_AGE_SECONDS = 1;

void mbsp_status_cache_init(struct mbsp_status_cache *cache, struct mbsp_store *store,
                            bool store_is_shared)
{
    cache->store = store;
    cache->store_is_shared = store_is_shared;
    pthread_mutex_init(&cache->lock, NULL);
    for (int i = 0; i < MBSP_STATUS_CACHE_BUCKETS; i++)
        pthread_mutex_init(&cache->buckets[i].read_lock, NULL);
}

void mbsp_status_cache_release(struct mbsp_status_cache *cache)
{
    for (int i = 0; i < MBSP_STATUS_CACHE_BUCKETS; i++) {
        for (int j = 0; j < MBSP_STATUSES_PER_BUCKET; j++)
            mbsp_text_release(&cache->buckets[i].entries[j].status.document);
        pthread_mutex_destroy(&cache->buckets[i].read_lock);
    }
    pthread_mutex_destroy(&cache->lock);
}

static struct mbsp_status_cache_bucket *bucket_of(struct mbsp_status_cache *cache, const char *id)
{
    size_t hash = 0;
    for (; *id; id++)
        hash = 31 * hash + (unsigned char)*id;
    return &cache->buckets[hash % MBSP_STATUS_CACHE_BUCKETS];
}

/* The job's entry or, if it has none, the entry that it would replace. The caller holds `lock`. */
static struct mbsp_status_cache_entry *entry_for(struct mbsp_status_cache *cache, const char *id)
{
    struct mbsp_status_cache_entry *entries = bucket_of(cache, id)->entries, *oldest = entries;
    for (int i = 0; i < MBSP_STATUSES_PER_BUCKET; i++) {
        if (strcmp(entries[i].id, id) == 0)
            return &entries[i];
        if (entries[i].read_at < oldest->read_at)
            oldest = &entries[i];
    }
    return oldest;
}

/* Returns false if memory ran out. */
static bool copy_status(struct mbsp_rendered_status *target,
                        const struct mbsp_rendered_status *source)
{
    target->state = source->state;
    target->incumbents = source->incumbents;
    mbsp_text_clear(&target->document);
    mbsp_text_append(&target->document, source->document.data, source->document.length);
    return !target->document.out_of_memory;
}

static double max_age(const struct mbsp_status_cache *cache,
                      const struct mbsp_status_cache_entry *entry)
{
    if (cache->store_is_shared)
        return 0;
    enum mbsp_job_state state = entry->status.state;
    bool is_stable = mbsp_job_state_is_final(state) ||
                     (state == MBSP_JOB_QUEUED && entry->read_at > cache->queue_changed_at);
    return is_stable ? MAX_STABLE_AGE_SECONDS : MAX_AGE_SECONDS;
}

bool mbsp_status_cache_find(struct mbsp_status_cache *cache, const char *id, double asked_at,
                            struct mbsp_rendered_status *copy)
{
    pthread_mutex_lock(&cache->lock);
    const struct mbsp_status_cache_entry *entry = entry_for(cache, id);
    bool found = entry->valid && strcmp(entry->id, id) == 0 &&
                 entry->read_at > asked_at - max_age(cache, entry) &&
                 copy_status(copy, &entry->status);
    pthread_mutex_unlock(&cache->lock);
    return found;
}

static bool read_and_render(struct mbsp_store *store, const char *id,
                            struct mbsp_rendered_status *rendered, struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool read = mbsp_store_status(store, id, &status, error);
    if (read) {
        rendered->state = status.state;
        rendered->incumbents = status.incumbents;
        mbsp_text_clear(&rendered->document);
        mbsp_doc_write(&rendered->document, mbsp_status_document(&status));
    }
    mbsp_job_status_release(&status);
    return read && mbsp_text_check(&rendered->document, error);
}

/* Reads a status into `copy` and into the cache. The entry is given to the job before the read, so
 * that a change during the read finds the entry and marks it. The result then still answers this
 * request, but is not kept. The caller holds the bucket's `read_lock`, so no other job can take the
 * entry meanwhile. */
static bool refill(struct mbsp_status_cache *cache, const char *id,
                   struct mbsp_rendered_status *copy, struct mbsp_error *error)
{
    assert(strlen(id) < MBSP_JOB_ID_SIZE);
    pthread_mutex_lock(&cache->lock);
    struct mbsp_status_cache_entry *entry = entry_for(cache, id);
    memcpy(entry->id, id, strlen(id) + 1);
    entry->valid = entry->invalidated = false;
    entry->read_at = mbsp_clock_seconds();
    pthread_mutex_unlock(&cache->lock);

    if (!read_and_render(cache->store, id, copy, error))
        return false;

    pthread_mutex_lock(&cache->lock);
    entry->valid = !entry->invalidated && copy_status(&entry->status, copy);
    pthread_mutex_unlock(&cache->lock);
    return true;
}

bool mbsp_status_cache_get(struct mbsp_status_cache *cache, const char *id, double asked_at,
                           struct mbsp_rendered_status *copy, struct mbsp_error *error)
{
    struct mbsp_status_cache_bucket *bucket = bucket_of(cache, id);
    pthread_mutex_lock(&bucket->read_lock);
    bool got = mbsp_status_cache_find(cache, id, asked_at, copy) || refill(cache, id, copy, error);
    pthread_mutex_unlock(&bucket->read_lock);
    return got;
}

static void invalidate_entry(struct mbsp_status_cache_entry *entry)
{
    entry->valid = false;
    entry->invalidated = true;
}

void mbsp_status_cache_invalidate(struct mbsp_status_cache *cache, const char *id)
{
    pthread_mutex_lock(&cache->lock);
    struct mbsp_status_cache_entry *entry = entry_for(cache, id);
    if (strcmp(entry->id, id) == 0)
        invalidate_entry(entry);
    pthread_mutex_unlock(&cache->lock);
}

static void invalidate_all(struct mbsp_status_cache *cache)
{
    pthread_mutex_lock(&cache->lock);
    for (int i = 0; i < MBSP_STATUS_CACHE_BUCKETS; i++)
        for (int j = 0; j < MBSP_STATUSES_PER_BUCKET; j++)
            invalidate_entry(&cache->buckets[i].entries[j]);
    pthread_mutex_unlock(&cache->lock);
}

void mbsp_status_cache_note_change(struct mbsp_status_cache *cache, enum mbsp_change change,
                                   const char *id)
{
    if (id)
        mbsp_status_cache_invalidate(cache, id);
    else
        invalidate_all(cache);

    bool may_move_queue = change != MBSP_CHANGE_PROGRESS && change != MBSP_CHANGE_STOPPING;
    if (may_move_queue) {
        pthread_mutex_lock(&cache->lock);
        cache->queue_changed_at = mbsp_clock_seconds();
        pthread_mutex_unlock(&cache->lock);
    }
}
