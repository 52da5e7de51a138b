/* Decides when the store's periodic work (server/store/maintenance.h) is due, and does it. The
 * queue's loop thread calls this on every tick, whether the process has workers or not. The work is
 * to announce this process's workers, to requeue the jobs of dead processes, and to delete old
 * jobs. */
#ifndef MBSP_SERVER_QUEUE_MAINTENANCE_H
#define MBSP_SERVER_QUEUE_MAINTENANCE_H

#include "server/queue/config.h"

/* When each kind of work is next due, on the clock of mbsp_clock_seconds. In a zeroed struct, all
 * are due at once. */
struct mbsp_maintenance {
    double announce_at, orphans_at, expire_at;
};

/* Does what is due, and stops at the first failure. What is left undone stays due. */
bool mbsp_maintenance_run(struct mbsp_maintenance *maintenance,
                          const struct mbsp_queue_config *config, struct mbsp_error *error);

#endif
