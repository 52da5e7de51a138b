/* The periodic work on the store, which every serving process does. Several processes may do it at
 * the same time. server/queue/maintenance.h decides when each part is due. */
#ifndef MBSP_SERVER_STORE_MAINTENANCE_H
#define MBSP_SERVER_STORE_MAINTENANCE_H

#include "server/store/store.h"

/* Records a crash for each orphan, which is a running job whose process is dead. The job goes back
 * to the queue, or fails if it has crashed too often, or is cancelled if that had been ordered.
 *
 * With PostgreSQL, a job is an orphan once its lease has run out. With a data folder, which only
 * one server can hold, every running job that another process claimed is an orphan. */
bool mbsp_store_requeue_orphans(struct mbsp_store *store, struct mbsp_error *error);

/* Deletes one small batch of the jobs that ended more than `age` seconds ago, oldest first, and
 * sets `count` to their number. To delete them all, call it until that is 0. */
bool mbsp_store_expire(struct mbsp_store *store, double age, int *count, struct mbsp_error *error);

/* Tells the store how many workers this process has, for mbsp_store_count. With PostgreSQL, they
 * are counted for the next `seconds` only, so that those of a dead process drop out. */
bool mbsp_store_announce_workers(struct mbsp_store *store, int workers, double seconds,
                                 struct mbsp_error *error);

#endif
