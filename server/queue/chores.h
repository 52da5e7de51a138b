/* What a queue does on each tick of its clock, whether it has workers or not: it shows that it is
 * alive, rescues the jobs of dead processes, and removes expired ones. */
#ifndef MBSP_SERVER_QUEUE_CHORES_H
#define MBSP_SERVER_QUEUE_CHORES_H

#include "server/queue/queue.h"

/* When each is due, on the monotonic clock. A zeroed struct has all due at once. */
struct mbsp_chores {
    double announce_at, rescue_at, expire_at;
};

bool mbsp_chores_run(struct mbsp_chores *chores, const struct mbsp_queue_config *config,
                     struct mbsp_error *error);

#endif
