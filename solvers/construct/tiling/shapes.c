#include "solvers/construct/tiling/shapes.h"

#include <math.h>

/* The picture of shapes.h. Each cell takes `depth` steps, and each step reads one operand of its
 * row and one of its column. All other figures are means. */
struct grids {
    int rows, columns;
    double count, depth;
    double cell_time, save_time; /* to compute a cell, and to save its result */
    double load_time;            /* of an operand */
    double result_size, operand_size;
};

struct ranked_shape {
    struct group_shape shape;
    double cost;
};

/* Measures the rows and columns at one funnel. Returns false if it shares no operand. */
static bool measure_sides(const struct tiling_builder *builder, const struct funnels *funnels,
                          int funnel, struct grids *grids)
{
    struct mbsp_nodes operands = list_at(funnels->operands, funnel);
    double shared = 0;
    grids->rows = funnels->count;
    for (int i = 0; i < operands.count; i++) {
        int readers = list_at(funnels->readers, operands.at[i]).count;
        if (readers == 1)
            continue;
        grids->rows = readers < grids->rows ? readers : grids->rows;
        grids->columns = readers > grids->columns ? readers : grids->columns;
        grids->operand_size += builder->instance->dag->size[operands.at[i]];
        shared++;
    }
    if (shared == 0)
        return false;
    grids->operand_size /= shared;
    grids->load_time = mbsp_time_to_move(builder->instance, grids->operand_size);
    grids->depth = shared / 2;
    grids->count = fmax(1, round((double)funnels->count / grids->rows / grids->columns));
    return true;
}

static void measure_cells(const struct tiling_builder *builder, const struct funnels *funnels,
                          struct grids *grids)
{
    const struct mbsp_instance *instance = builder->instance;
    struct mbsp_nodes computed = builder->survey->computed;
    for (int k = 0; k < computed.count; k++)
        grids->cell_time +=
            mbsp_compute_time(instance, computed.at[k], MBSP_ANY_PROCESSOR) / funnels->count;
    for (int funnel = 0; funnel < funnels->count; funnel++)
        grids->result_size += instance->dag->size[funnel_root(funnels, funnel)] / funnels->count;
    grids->save_time = mbsp_time_to_move(instance, grids->result_size);
}

/* The supersteps in which a group takes one step of all its cells, or INFINITY if it does not fit.
 * With little room, the short side's operands stay while those of the long side stream past. */
static double supersteps_per_step(const struct tiling_builder *builder, const struct grids *grids,
                                  struct group_shape shape)
{
    double room = intended_capacity(builder->instance, &builder->settings) -
                  ((double)shape.width * shape.length + 1) * grids->result_size;
    if (room < (shape.width + 1) * grids->operand_size)
        return INFINITY;
    double operands = grids->operand_size > 0 ? floor(room / grids->operand_size) : INFINITY;
    if (operands >= shape.width + shape.length)
        return 1 / floor(operands / (shape.width + shape.length));
    return ceil(shape.length / fmax(1, operands - shape.width));
}

static double count_groups(const struct grids *grids, double height, double width)
{
    return grids->count * ceil(grids->rows / height) * ceil(grids->columns / width);
}

/* A group may grow either way round, so the estimate takes the worse. */
static double estimate_cost(const struct tiling_builder *builder, const struct grids *grids,
                            struct group_shape shape)
{
    const struct mbsp_instance *instance = builder->instance;
    double supersteps = ceil(grids->depth * supersteps_per_step(builder, grids, shape));
    if (isinf(supersteps))
        return INFINITY;
    double groups = fmax(count_groups(grids, shape.width, shape.length),
                         count_groups(grids, shape.length, shape.width));
    double barrier = instance->cost_model == MBSP_COST_SYNC ? instance->architecture.L : 0;
    return ceil(groups / intended_processors(instance, &builder->settings)) *
           ((double)shape.width * shape.length * (grids->cell_time + grids->save_time) +
            grids->depth * (shape.width + shape.length) * grids->load_time + supersteps * barrier);
}

/* The next greater side that cuts the rows or the columns into fewer parts than this one does. */
static int next_side(const struct grids *grids, int side)
{
    double row_parts = ceil((double)grids->rows / side) - 1;
    double column_parts = ceil((double)grids->columns / side) - 1;
    if (column_parts == 0)
        return grids->columns + 1;
    return (int)fmin(ceil(grids->columns / column_parts),
                     row_parts > 0 ? ceil(grids->rows / row_parts) : INFINITY);
}

/* Inserts the shape into the sorted list, from whose end one drops out. */
static void rank_shape(struct ranked_shape best[MAX_SHAPE_RANK], struct ranked_shape candidate)
{
    for (int i = 0; i < MAX_SHAPE_RANK; i++) {
        if (candidate.cost < best[i].cost) {
            struct ranked_shape displaced = best[i];
            best[i] = candidate;
            candidate = displaced;
        }
    }
}

bool mbsp_propose_shape(const struct tiling_builder *builder, const struct funnels *funnels,
                        int rank, struct group_shape *shape)
{
    assert(rank >= 1 && rank <= MAX_SHAPE_RANK);
    struct grids grids = {0};
    if (!measure_sides(builder, funnels, funnels->count / 2, &grids))
        return false;
    measure_cells(builder, funnels, &grids);

    struct ranked_shape best[MAX_SHAPE_RANK];
    for (int i = 0; i < MAX_SHAPE_RANK; i++)
        best[i] = (struct ranked_shape){.cost = INFINITY};
    for (int width = 1; width <= grids.rows; width = next_side(&grids, width)) {
        for (int length = width; length <= grids.columns; length = next_side(&grids, length)) {
            struct group_shape each = {width, length};
            rank_shape(best, (struct ranked_shape){each, estimate_cost(builder, &grids, each)});
        }
    }
    *shape = best[rank - 1].shape;
    return isfinite(best[rank - 1].cost);
}
