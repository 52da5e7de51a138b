#include "solvers/search/starts/starts.h"

static bool (*const CONSTRUCTIONS[CONSTRUCTION_COUNT])(const struct mbsp_instance *,
                                                       struct mbsp_assignment *,
                                                       struct mbsp_error *) = {
    mbsp_assign_dfs,
    mbsp_assign_bspg,
};

bool mbsp_start_construct(const struct mbsp_instance *instance, int index,
                          struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_assignment assignment;
    bool ok = CONSTRUCTIONS[index](instance, &assignment, error) &&
              mbsp_assignment_to_schedule(instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                          schedule, error);
    mbsp_assignment_release(&assignment);
    return ok;
}
