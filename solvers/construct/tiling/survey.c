#include "solvers/construct/tiling/survey.h"

#include "solvers/construct/tiling/order.h"

static bool renumber(struct survey *survey, const struct mbsp_instance *instance, int *scratch)
{
    const struct mbsp_dag *dag = instance->dag;
    size_t nodes = (size_t)dag->node_count;
    int *order = mbsp_allocate(&survey->memory, nodes, sizeof(int));
    if (survey->memory.failed ||
        !mbsp_order_nodes(dag, (struct mbsp_nodes){dag->order, dag->node_count}, ORDER_CONES,
                          scratch, order) ||
        !mbsp_region_init(&survey->copy, dag, (struct mbsp_nodes){order, dag->node_count},
                          scratch) ||
        !mbsp_region_complete(&survey->copy, instance))
        return false;

    const struct mbsp_dag *copy = &survey->copy.graph;
    survey->instance = *instance;
    survey->instance.dag = copy;
    survey->original = survey->copy.in_dag;
    survey->computed.at = order; /* the copy has its own list, so this one is free again */
    for (int node = 0; node < dag->node_count; node++)
        if (!mbsp_dag_is_input(copy, node))
            order[survey->computed.count++] = node;
    return true;
}

static void sum_volumes(const struct survey *survey, const int *level, struct levels *levels)
{
    const struct mbsp_dag *dag = survey->instance.dag;
    for (int k = 0; k < survey->computed.count; k++) {
        int node = survey->computed.at[k], last_read = level[node];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        for (int i = 0; i < children.count; i++)
            last_read = level[children.at[i]] > last_read ? level[children.at[i]] : last_read;
        levels->volume[level[node] + 1] += dag->size[node];
        levels->volume[last_read + 1] -= dag->size[node];
    }
    for (int i = 1; i <= levels->count; i++)
        levels->volume[i] += levels->volume[i - 1];
}

/* `level` is per node, from 0 to count - 1. */
static bool add_axis(struct survey *survey, enum axis axis, const int *level, int count)
{
    struct levels *levels = &survey->axes[axis];
    levels->count = count;
    levels->nodes = mbsp_allocate(&survey->memory, (size_t)survey->computed.count, sizeof(int));
    levels->begin = mbsp_allocate(&survey->memory, (size_t)count + 1, sizeof(int));
    levels->volume = mbsp_allocate(&survey->memory, (size_t)count + 1, sizeof(double));
    if (survey->memory.failed)
        return false;
    for (int k = 0; k < survey->computed.count; k++)
        levels->begin[level[survey->computed.at[k]]]++;
    for (int i = 1; i <= count; i++)
        levels->begin[i] += levels->begin[i - 1];
    for (int k = survey->computed.count - 1; k >= 0; k--)
        levels->nodes[--levels->begin[level[survey->computed.at[k]]]] = survey->computed.at[k];
    sum_volumes(survey, level, levels);
    return true;
}

/* Returns the number of levels. */
static int find_earliest_levels(const struct survey *survey, int *level)
{
    const struct mbsp_dag *dag = survey->instance.dag;
    int count = 0;
    for (int node = 0; node < dag->node_count; node++) {
        level[node] = mbsp_dag_is_input(dag, node) ? -1 : 0;
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++)
            if (level[node] <= level[parents.at[i]])
                level[node] = level[parents.at[i]] + 1;
        count = level[node] >= count ? level[node] + 1 : count;
    }
    return count;
}

/* Moves each node up to just below its lowest child. Sinks stay where they are. */
static void delay_levels(const struct survey *survey, int *level)
{
    for (int k = survey->computed.count - 1; k >= 0; k--) {
        int node = survey->computed.at[k];
        struct mbsp_nodes children = mbsp_dag_children(survey->instance.dag, node);
        for (int i = 0; i < children.count; i++)
            if (i == 0 || level[node] >= level[children.at[i]])
                level[node] = level[children.at[i]] - 1;
    }
}

static bool add_axes(struct survey *survey, int *scratch, int *level, int *sweep)
{
    int count = find_earliest_levels(survey, level);
    if (!add_axis(survey, AXIS_EARLIEST, level, count))
        return false;
    delay_levels(survey, level);
    if (!add_axis(survey, AXIS_LATEST, level, count) ||
        !mbsp_order_nodes(survey->instance.dag, survey->computed, ORDER_EAGER_NEWEST, scratch,
                          sweep))
        return false;
    for (int i = 0; i < survey->computed.count; i++)
        level[sweep[i]] = i;
    return add_axis(survey, AXIS_SWEEP, level, survey->computed.count);
}

bool mbsp_survey_init(struct survey *survey, const struct mbsp_instance *instance)
{
    *survey = (struct survey){0};
    size_t nodes = (size_t)instance->dag->node_count;
    struct mbsp_allocations memory = {0};
    int *scratch = mbsp_allocate_ints(&memory, nodes, -1);
    int *level = mbsp_allocate(&memory, nodes, sizeof(int));
    int *sweep = mbsp_allocate(&memory, nodes, sizeof(int));
    bool ok = !memory.failed && renumber(survey, instance, scratch) &&
              add_axes(survey, scratch, level, sweep);
    mbsp_allocations_release(&memory);
    return ok;
}

void mbsp_survey_restore_numbers(const struct survey *survey, struct mbsp_schedule *schedule)
{
    for (size_t i = 0; i < schedule->count; i++)
        schedule->ops[i].node = survey->original[schedule->ops[i].node];
}

void mbsp_survey_release(struct survey *survey)
{
    mbsp_region_release(&survey->copy);
    mbsp_allocations_release(&survey->memory);
}
