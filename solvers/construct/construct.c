#include "solvers/construct/construct.h"

#include "solvers/construct/clusters.h"
#include "solvers/construct/list_scheduling.h"

struct construction {
    mbsp_first_stage *assign;
    bool clustered; /* the first stage runs on clusters of nodes; see clusters.h */

    /* The first stage sees transfers as this many times slower than they are. Above 1, it keeps
     * more nodes together. */
    double transfer_factor;
};

static const struct construction CONSTRUCTIONS[] = {
    {.assign = mbsp_assign_bspg, .clustered = true, .transfer_factor = 1},
    {.assign = mbsp_assign_by_list, .clustered = true, .transfer_factor = 1},
    {.assign = mbsp_assign_dfs, .clustered = false, .transfer_factor = 1},
    {.assign = mbsp_assign_by_list, .clustered = false, .transfer_factor = 1},
    {.assign = mbsp_assign_by_list, .clustered = true, .transfer_factor = 4},
    {.assign = mbsp_assign_bspg, .clustered = false, .transfer_factor = 1},
};
static_assert(sizeof CONSTRUCTIONS / sizeof *CONSTRUCTIONS == MBSP_CONSTRUCTION_COUNT,
              "MBSP_CONSTRUCTION_COUNT must be the number of rows");

/* A copy of the instance in which every transfer time is multiplied by `factor`. */
static struct mbsp_instance with_slower_transfers(const struct mbsp_instance *instance,
                                                  double factor)
{
    struct mbsp_instance slower = *instance;
    slower.architecture.g *= factor;
    return slower;
}

bool mbsp_construct(const struct mbsp_instance *instance, int index, struct mbsp_schedule *schedule,
                    struct mbsp_error *error)
{
    assert(index >= 0 && index < MBSP_CONSTRUCTION_COUNT);
    const struct construction *construction = &CONSTRUCTIONS[index];
    struct mbsp_instance assumed = with_slower_transfers(instance, construction->transfer_factor);

    struct mbsp_assignment assignment;
    bool ok = construction->clustered
                  ? mbsp_assign_clusters(&assumed, construction->assign, &assignment, error)
                  : construction->assign(&assumed, &assignment, error);
    ok = ok && mbsp_assignment_to_schedule(instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                           schedule, error);
    mbsp_assignment_release(&assignment);
    return ok;
}
