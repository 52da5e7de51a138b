/* A transaction that writes to the store. Beside running its statements, it can record one change
 * of one job. That change is logged and published only if the transaction commits. */
#ifndef MBSP_SERVER_STORE_INTERNAL_WRITE_H
#define MBSP_SERVER_STORE_INTERNAL_WRITE_H

#include "server/store/internal/handle.h"

struct mbsp_store_write {
    struct mbsp_sql_session session;
    struct mbsp_store *store;

    /* The rest belongs to write.c. */
    char id[MBSP_JOB_ID_SIZE]; /* of the changed job; empty while there is nothing to publish */
    enum mbsp_change change;
    const char *log_state, *log_reason; /* the state is NULL while there is nothing to log */
};

/* Begins the transaction, and returns its session. End the write even if that has failed. */
struct mbsp_sql_session *mbsp_store_write_begin(struct mbsp_store_write *write,
                                                struct mbsp_store *store, struct mbsp_error *error);

/* Sets what subscribers will be told. A later call replaces an earlier one. */
void mbsp_store_write_set_change(struct mbsp_store_write *write, const char *id,
                                 enum mbsp_change change);

/* Sets the line that the log will get about the changed job. A later call replaces an earlier one.
 * Both texts must be static, and `reason` may be NULL. */
void mbsp_store_write_set_log(struct mbsp_store_write *write, const char *state,
                              const char *reason);

/* Commits, and then logs and publishes the change. If the session has failed, it rolls back and
 * returns false. */
bool mbsp_store_write_end(struct mbsp_store_write *write);

#endif
