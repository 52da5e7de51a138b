/* Begins and ends the store's writing transactions, and logs and publishes what they commit. */
#include "server/store/internal/write.h"

#include <stdio.h>

struct mbsp_sql_session *mbsp_store_write_begin(struct mbsp_store_write *write,
                                                struct mbsp_store *store, struct mbsp_error *error)
{
    *write = (struct mbsp_store_write){.store = store};
    mbsp_sql_session_open(&write->session, &store->writers, "{begin_write}", error);
    return &write->session;
}

void mbsp_store_write_set_change(struct mbsp_store_write *write, const char *id,
                                 enum mbsp_change change)
{
    snprintf(write->id, sizeof write->id, "%s", id);
    write->change = change;
}

void mbsp_store_write_set_log(struct mbsp_store_write *write, const char *state, const char *reason)
{
    write->log_state = state;
    write->log_reason = reason;
}

bool mbsp_store_write_end(struct mbsp_store_write *write)
{
    struct mbsp_store *store = write->store;
    bool has_change = write->id[0] != '\0';
    if (has_change && store->is_postgres)
        mbsp_publish_on_commit(&write->session, write->change, write->id);
    if (!mbsp_sql_session_close(&write->session)) {
        if (write->session.error->code == MBSP_EUNAVAILABLE)
            atomic_store(&store->write_failed, true); /* for the readiness check */
        return false;
    }
    if (write->log_state)
        mbsp_log(store->log, MBSP_LOG_INFO, "job", mbsp_log_text("id", write->id),
                 mbsp_log_text("state", write->log_state),
                 mbsp_log_text("reason", write->log_reason));
    if (has_change && !store->is_postgres)
        mbsp_publish(&store->publisher, write->change, write->id);
    return true;
}
