/* The timing of the store's periodic work: announcing workers, requeuing orphans (the running jobs
 * of dead processes), and deleting expired jobs. */
#include "server/queue/maintenance.h"

#include "core/clock.h"
#include "server/store/maintenance.h"

#include <math.h>

/* An announcement lasts for one lease, and is renewed this many times in that period. */
static const double ANNOUNCEMENTS_PER_LEASE = 3;

/* Expired jobs are looked for this many times in the period for which jobs are kept. */
static const double EXPIRY_CHECKS_PER_PERIOD = 10;

/* The most seconds between two such checks, however long that period is. */
static const double MAX_EXPIRY_INTERVAL = 60;

/* The seconds that one tick may spend deleting jobs, so that a backlog does not hold up claims. */
static const double EXPIRY_SECONDS_PER_TICK = 0.05;

/* After a failure of the store, no job is taken for an orphan for this fraction of a lease. */
static const double OUTAGE_GRACE_LEASES = 0.5;

static bool announce(struct mbsp_maintenance *maintenance, const struct mbsp_queue_config *config,
                     struct mbsp_error *error)
{
    if (mbsp_clock_seconds() < maintenance->announce_at)
        return true;
    if (!mbsp_store_announce_workers(config->store, config->workers, config->lease, error))
        return false;
    maintenance->announce_at = mbsp_clock_seconds() + config->lease / ANNOUNCEMENTS_PER_LEASE;
    return true;
}

static bool requeue_orphans(const struct mbsp_maintenance *maintenance,
                            const struct mbsp_queue_config *config, struct mbsp_error *error)
{
    return mbsp_clock_seconds() < maintenance->orphans_at ||
           mbsp_store_requeue_orphans(config->store, error);
}

/* If time runs out before all expired jobs are deleted, the work stays due for the next tick. */
static bool expire(struct mbsp_maintenance *maintenance, const struct mbsp_queue_config *config,
                   struct mbsp_error *error)
{
    double began = mbsp_clock_seconds();
    if (config->expire_after <= 0 || began < maintenance->expire_at)
        return true;
    int count;
    do {
        if (!mbsp_store_expire(config->store, config->expire_after, &count, error))
            return false;
    } while (count > 0 && mbsp_clock_seconds() < began + EXPIRY_SECONDS_PER_TICK);
    if (count == 0)
        maintenance->expire_at =
            began + fmin(MAX_EXPIRY_INTERVAL, config->expire_after / EXPIRY_CHECKS_PER_PERIOD);
    return true;
}

bool mbsp_maintenance_run(struct mbsp_maintenance *maintenance,
                          const struct mbsp_queue_config *config, struct mbsp_error *error)
{
    if (announce(maintenance, config, error) && requeue_orphans(maintenance, config, error))
        return expire(maintenance, config, error);

    /* While the database is unreachable, the leases of live processes run out too. They must get
     * time to renew them once it is back. So every tick of the outage tries to announce, fails, and
     * moves the next search for orphans further ahead. */
    maintenance->announce_at = 0;
    maintenance->orphans_at = mbsp_clock_seconds() + OUTAGE_GRACE_LEASES * config->lease;
    return false;
}
