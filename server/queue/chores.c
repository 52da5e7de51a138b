#include "server/queue/chores.h"

#include "core/clock.h"
#include "server/store/maintenance.h"

#include <math.h>

/* In seconds. */
static const double EXPIRY_INTERVAL = 60;
static const double EXPIRY_BURST = 0.05; /* of a tick, so that a backlog does not hold up claims */

static bool announce(struct mbsp_chores *chores, const struct mbsp_queue_config *config,
                     struct mbsp_error *error)
{
    if (mbsp_clock_seconds() < chores->announce_at)
        return true;
    if (!mbsp_store_announce_workers(config->store, config->workers, config->lease, error))
        return false;
    chores->announce_at = mbsp_clock_seconds() + config->lease / 3;
    return true;
}

static bool expire(struct mbsp_chores *chores, const struct mbsp_queue_config *config,
                   struct mbsp_error *error)
{
    double began = mbsp_clock_seconds();
    if (config->expire_after <= 0 || began < chores->expire_at)
        return true;
    int count;
    do {
        if (!mbsp_store_expire(config->store, config->expire_after, &count, error))
            return false;
    } while (count > 0 && mbsp_clock_seconds() < began + EXPIRY_BURST);
    if (count == 0)
        chores->expire_at = began + fmin(EXPIRY_INTERVAL, config->expire_after / 10);
    return true;
}

bool mbsp_chores_run(struct mbsp_chores *chores, const struct mbsp_queue_config *config,
                     struct mbsp_error *error)
{
    if (announce(chores, config, error) && (mbsp_clock_seconds() < chores->rescue_at ||
                                            mbsp_store_requeue_orphans(config->store, error)))
        return expire(chores, config, error);

    /* While the database is away every lease runs out. Once it is back, which announcing shows,
     * their holders get some time to renew them. */
    chores->announce_at = 0;
    chores->rescue_at = mbsp_clock_seconds() + config->lease / 2;
    return false;
}
