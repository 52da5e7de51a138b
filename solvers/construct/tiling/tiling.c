#include "solvers/construct/tiling/tiling.h"

#include "core/array.h"
#include "solvers/baseline/assignment.h"
#include "solvers/construct/tiling/placement.h"
#include "solvers/construct/tiling/sharing.h"
#include "solvers/construct/tiling/slabs.h"
#include "solvers/construct/tiling/supersteps.h"

#include <limits.h>
#include <math.h>

bool mbsp_builder_init(struct tiling_builder *builder, struct mbsp_run *run, double deadline,
                       const struct survey *survey)
{
    assert(survey->computed.count > 0);
    *builder = (struct tiling_builder){
        .survey = survey,
        .instance = &survey->instance,
        .run = run,
        .deadline = deadline,
        .processors = mbsp_useful_processors(&survey->instance),
        .scratch = mbsp_int_array((size_t)survey->instance.dag->node_count, -1),
    };
    return builder->scratch != NULL;
}

void mbsp_builder_release(struct tiling_builder *builder)
{
    free(builder->scratch);
}

static bool partition(struct tiling_builder *builder, struct layout *layout)
{
    if (builder->settings.of[SETTING_PARTITION] == PARTITION_SHARING)
        return mbsp_partition_by_sharing(builder, &layout->blocks);
    return mbsp_partition_into_slabs(builder, layout);
}

bool mbsp_order_block(struct tiling_builder *builder, struct blocks *blocks, int block,
                      enum node_order order)
{
    if (order == ORDER_GIVEN)
        return true;
    return mbsp_order_nodes(builder->instance->dag, block_nodes(blocks, block), order,
                            builder->scratch, blocks->nodes + block_begin(blocks, block)) &&
           tiling_may_go_on(builder);
}

bool mbsp_lay_out(struct tiling_builder *builder, struct tiling_settings settings,
                  struct layout *layout)
{
    struct blocks *blocks = &layout->blocks;
    builder->settings = settings;
    builder->abandoned = false;
    *layout = (struct layout){.settings = settings, .most_steps = INT_MAX, .cost = INFINITY};
    if (!partition(builder, layout))
        return false;
    for (int block = 0; block < blocks->count; block++)
        if (!mbsp_order_block(builder, blocks, block, settings.of[SETTING_ORDER]))
            return false;
    if (settings.of[SETTING_GRAIN] > 0)
        layout->most_steps =
            (int)ceil((double)blocks->node_count / blocks->count / settings.of[SETTING_GRAIN]);
    return layout->processor || mbsp_place_blocks(builder, layout);
}

/* A move of blocks knows nothing of types, and may have put one where it cannot run. */
static bool obeys_types(const struct mbsp_instance *instance, const struct layout *layout)
{
    for (int block = 0; instance->dag->on.of && block < layout->blocks.count; block++) {
        struct mbsp_nodes nodes = block_nodes(&layout->blocks, block);
        for (int i = 0; i < nodes.count; i++)
            if (!mbsp_may_compute(instance, nodes.at[i], layout->processor[block]))
                return false;
    }
    return true;
}

bool mbsp_schedule_layout(struct tiling_builder *builder, struct layout *layout,
                          struct mbsp_schedule *schedule)
{
    struct program program;
    layout->cost = INFINITY;
    mbsp_schedule_clear(schedule);
    if (!obeys_types(builder->instance, layout))
        return abandon_tiling(builder);
    bool ok = mbsp_program_init(&program, builder, layout) &&
              mbsp_cut_into_supersteps(builder, layout, &program, schedule);
    mbsp_program_release(&program);

    struct mbsp_error out_of_memory;
    struct mbsp_costs costs;
    if (!ok || !mbsp_schedule_sort(schedule, &out_of_memory))
        return false;
    mbsp_schedule_close_gaps(schedule);
    if (!mbsp_schedule_merge_idle(schedule, &out_of_memory) ||
        !mbsp_schedule_costs(builder->instance, schedule, &costs, &out_of_memory))
        return false;
    layout->cost = mbsp_costs_objective(builder->instance, &costs);
    return true;
}
