#include "solvers/construct/starts.h"

/* Those that are most often the best come first, in case the time runs out. */
static const struct {
    first_stage *assign;
    bool clustered;
    double caution; /* it plans as if transfers took so many times longer */
} CONSTRUCTIONS[CONSTRUCTION_COUNT] = {
    {mbsp_assign_bspg, true, 1},     {mbsp_assign_by_list, true, 1}, {mbsp_assign_dfs, false, 1},
    {mbsp_assign_by_list, false, 1}, {mbsp_assign_by_list, true, 4}, {mbsp_assign_bspg, false, 1},
};

bool mbsp_start_construct(const struct mbsp_instance *instance, int index,
                          struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_instance assumed = *instance;
    assumed.architecture.g *= CONSTRUCTIONS[index].caution;
    first_stage *assign = CONSTRUCTIONS[index].assign;

    struct mbsp_assignment assignment;
    bool ok = CONSTRUCTIONS[index].clustered
                  ? mbsp_assign_clusters(&assumed, assign, &assignment, error)
                  : assign(&assumed, &assignment, error);
    ok = ok && mbsp_assignment_to_schedule(instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                           schedule, error);
    mbsp_assignment_release(&assignment);
    return ok;
}
