/* The list of the store's subscribers, and the PostgreSQL notifications that carry changes of jobs
 * from one process to all. */
#include "server/store/internal/publisher.h"

#include "api/job_status.h"

#include <stdio.h>

/* A notification's payload is one letter for the change, and then the job's id. The letters are in
 * the order of enum mbsp_change. The first stands for MBSP_CHANGE_UNKNOWN, which is never sent. */
static const char CHANGE_LETTERS[] = "?qrpsed";

void mbsp_publisher_init(struct mbsp_publisher *publisher)
{
    *publisher = (struct mbsp_publisher){0};
    pthread_mutex_init(&publisher->lock, NULL);
}

void mbsp_publisher_release(struct mbsp_publisher *publisher)
{
    mbsp_notification_receiver_stop(publisher->receiver);
    pthread_mutex_destroy(&publisher->lock);
}

void mbsp_publisher_add(struct mbsp_publisher *publisher, struct mbsp_subscriber *subscriber)
{
    pthread_mutex_lock(&publisher->lock);
    subscriber->next = publisher->subscribers;
    publisher->subscribers = subscriber;
    pthread_mutex_unlock(&publisher->lock);
}

void mbsp_publisher_remove(struct mbsp_publisher *publisher, struct mbsp_subscriber *subscriber)
{
    pthread_mutex_lock(&publisher->lock);
    struct mbsp_subscriber **link = &publisher->subscribers;
    while (*link && *link != subscriber)
        link = &(*link)->next;
    if (*link)
        *link = subscriber->next;
    pthread_mutex_unlock(&publisher->lock);
}

void mbsp_publish(struct mbsp_publisher *publisher, enum mbsp_change change, const char *id)
{
    pthread_mutex_lock(&publisher->lock);
    for (struct mbsp_subscriber *each = publisher->subscribers; each; each = each->next)
        each->notify(each->context, change, id);
    pthread_mutex_unlock(&publisher->lock);
}

/* A NULL payload means that notifications were missed. One that cannot be read is treated alike. */
static void on_notification(void *publisher, const char *payload)
{
    const char *letter = payload && *payload ? strchr(CHANGE_LETTERS + 1, *payload) : NULL;
    if (letter)
        mbsp_publish(publisher, (enum mbsp_change)(letter - CHANGE_LETTERS), payload + 1);
    else
        mbsp_publish(publisher, MBSP_CHANGE_UNKNOWN, NULL);
}

bool mbsp_publisher_start_receiving(struct mbsp_publisher *publisher, const char *address,
                                    struct mbsp_error *error)
{
    publisher->receiver =
        mbsp_notification_receiver_start(address, on_notification, publisher, error);
    return publisher->receiver != NULL;
}

void mbsp_publish_on_commit(struct mbsp_sql_session *session, enum mbsp_change change,
                            const char *id)
{
    char payload[1 + MBSP_JOB_ID_SIZE];
    snprintf(payload, sizeof payload, "%c%s", CHANGE_LETTERS[change], id);
    mbsp_sql_query(session, "SELECT pg_notify('" MBSP_NOTIFICATION_CHANNEL "', $1)",
                   mbsp_sql_text(payload));
}
