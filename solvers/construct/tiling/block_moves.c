#include "solvers/construct/tiling/block_moves.h"

#include "core/array.h"
#include "solvers/construct/tiling/regrow.h"
#include "solvers/construct/tiling/tiling.h"

#include <limits.h>
#include <math.h>

/* The greatest factor by which a move changes the most steps of a tile. */
static const double MAX_GRAIN_FACTOR = 1.5;

enum {
    /* Two blocks are near if there are fewer than this many for each processor between them. */
    NEAR_BLOCKS_PER_PROCESSOR = 2,
    WINDOW_PATIENCE = 12,
};

struct block_move {
    struct tiling_builder *builder;
    struct mbsp_random *random;
    struct layout *layout;
    int block; /* drawn at random */
    double *work;
};

/* A random block that is near the move's own, and after it. It may lie beyond the last. */
static int draw_near_block(const struct block_move *move)
{
    int reach = (int)fmin((double)NEAR_BLOCKS_PER_PROCESSOR * move->builder->processors,
                          move->layout->blocks.count);
    return move->block + 1 + mbsp_random_below(move->random, reach);
}

static bool change_processor(struct block_move *move)
{
    int processor = mbsp_random_below(move->random, move->builder->processors);
    if (processor == move->layout->processor[move->block])
        return abandon_tiling(move->builder);
    move->layout->processor[move->block] = processor;
    return true;
}

/* The processors of the move's block and of a near one swap all their blocks from the one to the
 * other, or to the end. */
static bool exchange_blocks(struct block_move *move)
{
    int *processor = move->layout->processor, count = move->layout->blocks.count;
    int other = draw_near_block(move);
    if (other >= count || processor[other] == processor[move->block])
        return abandon_tiling(move->builder);
    int a = processor[move->block], b = processor[other];
    int end = mbsp_random_below(move->random, 2) ? other + 1 : count;
    for (int block = move->block; block < end; block++)
        if (processor[block] == a || processor[block] == b)
            processor[block] = a + b - processor[block];
    return true;
}

/* Whether the nodes read a value that one of the blocks from `first` to before `end` computes. */
static bool reads_from(const struct block_move *move, struct mbsp_nodes nodes, int first, int end)
{
    const struct blocks *blocks = &move->layout->blocks;
    int *mark = move->builder->scratch;
    bool reads = false;
    for (int i = block_begin(blocks, first); i < block_begin(blocks, end); i++)
        mark[blocks->nodes[i]] = 0;
    for (int k = 0; k < nodes.count; k++) {
        struct mbsp_nodes parents = mbsp_dag_parents(move->builder->instance->dag, nodes.at[k]);
        for (int i = 0; i < parents.count; i++)
            reads |= mark[parents.at[i]] == 0;
    }
    for (int i = block_begin(blocks, first); i < block_begin(blocks, end); i++)
        mark[blocks->nodes[i]] = -1;
    return reads;
}

/* A near block takes the place and the processor of the move's own, and pushes the others back. */
static bool advance_block(struct block_move *move)
{
    struct layout *layout = move->layout;
    int other = draw_near_block(move);
    if (other >= layout->blocks.count ||
        reads_from(move, block_nodes(&layout->blocks, other), move->block, other))
        return abandon_tiling(move->builder);
    int *order = mbsp_array((size_t)layout->blocks.count, sizeof(int));
    if (!order)
        return false;
    for (int i = 0; i < layout->blocks.count; i++)
        order[i] = i > move->block && i <= other ? i - 1 : i;
    order[move->block] = other;
    int processor = layout->processor[other];
    layout->processor[other] = layout->processor[move->block];
    layout->processor[move->block] = processor;
    bool ok = mbsp_layout_reorder(layout, order);
    free(order);
    return ok;
}

static bool change_order(struct block_move *move)
{
    return mbsp_order_block(move->builder, &move->layout->blocks, move->block,
                            (enum node_order)mbsp_random_below(move->random, ORDER_GIVEN));
}

static bool regrow_window(struct block_move *move)
{
    const struct blocks *blocks = &move->layout->blocks;
    int end = (int)fmin(draw_near_block(move) + 1, blocks->count);
    if (end - move->block == blocks->count)
        return abandon_tiling(move->builder);
    int first_node = block_begin(blocks, move->block);
    struct regrowth regrowth = {
        .nodes = {blocks->nodes + first_node, block_begin(blocks, end) - first_node},
        .processors = (int)fmin(end - move->block, move->builder->processors),
        .patience = WINDOW_PATIENCE,
        .deadline = move->builder->deadline,
    };
    return mbsp_regrow(move->builder, regrowth, move->layout, move->work);
}

static bool change_grain(struct block_move *move)
{
    struct layout *layout = move->layout;
    if (move->builder->processors == 1)
        return abandon_tiling(move->builder);
    if (layout->most_steps == INT_MAX) {
        layout->most_steps = block_nodes(&layout->blocks, move->block).count;
        layout->settings.of[SETTING_ALIGN] = 1;
    }
    double factor = pow(MAX_GRAIN_FACTOR, 2 * mbsp_random_unit(move->random) - 1);
    layout->most_steps = (int)fmin(ceil(layout->most_steps * factor), layout->blocks.node_count);
    return true;
}

/* Each move is listed as often as it should be drawn. */
static bool (*const MOVES[])(struct block_move *move) = {
    change_processor, exchange_blocks, exchange_blocks, exchange_blocks,
    advance_block,    advance_block,   advance_block,   change_order,
    change_order,     regrow_window,   change_grain,
};

bool mbsp_move_blocks(struct tiling_builder *builder, struct mbsp_random *random,
                      struct layout *layout, double *work)
{
    struct block_move move = {builder, random, layout,
                              mbsp_random_below(random, layout->blocks.count), work};
    builder->abandoned = false;
    return MOVES[mbsp_random_below(random, sizeof MOVES / sizeof *MOVES)](&move);
}
