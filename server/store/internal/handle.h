/* The contents of an open store. Outside server/store/, struct mbsp_store is opaque. The fields
 * that are not atomic and have no lock of their own do not change once the store is open. */
#ifndef MBSP_SERVER_STORE_INTERNAL_HANDLE_H
#define MBSP_SERVER_STORE_INTERNAL_HANDLE_H

#include "api/job_status.h"
#include "server/store/internal/publisher.h"
#include "server/store/sql/session.h"
#include "server/support/log.h"

#include <stdatomic.h>

struct mbsp_store {
    bool is_postgres; /* if so, other processes may run jobs too; if not, it is SQLite */
    char *address;    /* the PostgreSQL URL, or the path of the SQLite file */
    int folder_lock;  /* the descriptor that holds the data folder's lock, or -1 */
    /* A random name, new each time that the store is opened. It marks the jobs claimed here. */
    char process_name[MBSP_JOB_ID_SIZE];
    const struct mbsp_log *log; /* may be NULL */

    /* There are three pools, so that a poll never waits for a connection behind a large read or a
     * write. */
    struct mbsp_sql_pool readers;      /* for statuses, lists, tokens and other small reads */
    struct mbsp_sql_pool bulk_readers; /* for graphs, schedules and copies of the whole store */
    struct mbsp_sql_pool writers;

    struct mbsp_publisher publisher;

    /* A write has failed with MBSP_EUNAVAILABLE, and no test write of mbsp_store_ready has
     * succeeded since. */
    atomic_bool write_failed;
    /* With SQLite, the number of workers that this process has announced. With PostgreSQL it stays
     * 0, and the table `processes` holds the numbers. */
    atomic_int workers;
};

#endif
