/* How a committed change reaches the log and the subscribers: directly with SQLite, and through
 * NOTIFY with PostgreSQL, where it also comes back to the process that made it. */
#include "server/store/internal.h"

#include <stdio.h>

/* A notification is one of these letters, in the order of enum mbsp_change, and then the id. */
static const char LETTERS[] = "?qrpsed";

void mbsp_store_subscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber)
{
    pthread_mutex_lock(&store->subscribers_lock);
    subscriber->next = store->subscribers;
    store->subscribers = subscriber;
    pthread_mutex_unlock(&store->subscribers_lock);
}

void mbsp_store_unsubscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber)
{
    pthread_mutex_lock(&store->subscribers_lock);
    struct mbsp_subscriber **link = &store->subscribers;
    while (*link && *link != subscriber)
        link = &(*link)->next;
    if (*link)
        *link = subscriber->next;
    pthread_mutex_unlock(&store->subscribers_lock);
}

static void publish(struct mbsp_store *store, enum mbsp_change change, const char *id)
{
    pthread_mutex_lock(&store->subscribers_lock);
    for (struct mbsp_subscriber *each = store->subscribers; each; each = each->next)
        each->notify(each->context, change, id);
    pthread_mutex_unlock(&store->subscribers_lock);
}

static void hear(void *store, const char *payload)
{
    const char *letter = payload && *payload ? strchr(LETTERS + 1, *payload) : NULL;
    if (letter)
        publish(store, (enum mbsp_change)(letter - LETTERS), payload + 1);
    else
        publish(store, MBSP_CHANGE_UNKNOWN, NULL);
}

bool mbsp_changes_listen(struct mbsp_store *store, struct mbsp_error *error)
{
    store->listener = mbsp_notification_receiver_start(store->address, hear, store, error);
    return store->listener != NULL;
}

struct mbsp_sql_session *mbsp_write_begin(struct mbsp_write *write, struct mbsp_store *store,
                                          struct mbsp_error *error)
{
    *write = (struct mbsp_write){.store = store};
    mbsp_sql_session_open(&write->session, &store->writers, "{begin_write}", error);
    return &write->session;
}

void mbsp_write_note(struct mbsp_write *write, const char *id, enum mbsp_change change)
{
    snprintf(write->id, sizeof write->id, "%s", id);
    write->change = change;
}

bool mbsp_write_end(struct mbsp_write *write)
{
    struct mbsp_store *store = write->store;
    char payload[1 + MBSP_JOB_ID_SIZE];
    if (*write->id && store->shared) {
        snprintf(payload, sizeof payload, "%c%s", LETTERS[write->change], write->id);
        mbsp_sql_query(&write->session, "SELECT pg_notify('" MBSP_NOTIFICATION_CHANNEL "', $1)",
                       mbsp_sql_text(payload));
    }
    if (!mbsp_sql_session_close(&write->session)) {
        if (write->session.error->code == MBSP_EUNAVAILABLE)
            atomic_store(&store->write_failed, true);
        return false;
    }
    if (write->state)
        mbsp_log(store->log, MBSP_LOG_INFO, "job", mbsp_log_text("id", write->id),
                 mbsp_log_text("state", write->state), mbsp_log_text("reason", write->reason));
    if (*write->id && !store->shared)
        publish(store, write->change, write->id);
    return true;
}
