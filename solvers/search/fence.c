#include "solvers/search/fence.h"

static bool begins_inside(const struct fence *fence, const struct occurrence *occurrence)
{
    return occurrence->from + (occurrence->arrival == LOADED) >= fence->first;
}

static bool occurs_after(const struct node_value *value, int superstep)
{
    for (int i = 0; i < value->count; i++)
        if (value->occurrences[i].superstep > superstep)
            return true;
    return false;
}

bool mbsp_fence_allows(const struct fence *fence, const struct search_state *state)
{
    for (int i = 0; i < state->journal.count; i++) {
        const struct change *change = &state->journal.changes[i];
        const struct occurrence *before = &change->before, *after = &change->after;
        const struct node_value *value = &state->values[change->node];
        if (after->superstep < fence->first || after->superstep > fence->last)
            return false;
        if (!same_arrival(before, after) &&
            !(begins_inside(fence, before) && begins_inside(fence, after)))
            return false;
        if (copies_added(before, after) > 0 && !fence->computes[change->node])
            return false;
        if (before->saves && value->save_superstep == NEVER && occurs_after(value, fence->last))
            return false;
    }
    return true;
}
