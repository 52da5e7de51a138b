#include "solvers/construct/tiling/placement.h"

#include "core/array.h"
#include "core/heap.h"
#include "solvers/baseline/free_times.h"
#include "solvers/construct/tiling/block_graph.h"

#include <float.h>
#include <math.h>

/* Of the loads that two blocks on one processor have in common, the first part is usually taken as
 * saved, since the rest will have been evicted in between. With SETTING_KEEP all are, and as many
 * saves too. */
static const double USUAL_SAVING = 0.25;
static const double KEEPING_SAVING = 2;

struct block_state {
    double priority;
    double ready_at; /* the earliest start that its placed predecessors allow */
    int waiting_for; /* its predecessors that are not placed */
    int first_out;   /* its first link to a block that depends on it, or -1 */
};

struct placer {
    const struct mbsp_instance *instance;
    const struct layout *layout;
    const struct block_graph *graph;
    int *processor;             /* per block, or -1 */
    int *order;                 /* the blocks as they were placed */
    double saving;              /* one of the two above */
    double most_kept;           /* the time to load a whole fast memory */
    struct block_state *blocks; /* per block */
    int *next_out;              /* per link: the next one of the same earlier block, or -1 */
    struct mbsp_free_times free;
    double *kept; /* per processor; it is 0 between two blocks */

    /* Per type: how much longer than its duration the block at hand takes there; INFINITY if that
     * type does not get it. */
    double delay[MBSP_MAX_TYPES];

    struct mbsp_heap pending; /* blocks that wait for no other, the earliest `ready_at` first */
    struct mbsp_heap due;     /* those of them that can start now, by priority */
    struct mbsp_allocations memory;
};

static void push(struct placer *placer, struct mbsp_heap *heap, double key, int item)
{
    placer->memory.failed |= !mbsp_heap_push(heap, key, item);
}

static void set_priorities(struct placer *placer)
{
    const struct block_graph *graph = placer->graph;
    for (int block = 0; block < graph->count; block++)
        placer->blocks[block] =
            (struct block_state){.priority = graph->duration[block], .first_out = -1};
    for (int i = (int)graph->link_count - 1; i >= 0; i--) {
        const struct block_link *link = &graph->links[i];
        struct block_state *earlier = &placer->blocks[link->earlier];
        if (!link->is_dependency)
            continue;
        earlier->priority =
            fmax(earlier->priority, link->lag + placer->blocks[link->later].priority);
        placer->next_out[i] = earlier->first_out;
        earlier->first_out = i;
        placer->blocks[link->later].waiting_for++;
    }
}

static double first_free_time(const struct placer *placer)
{
    double first = INFINITY;
    uint64_t types = choose_types(&placer->layout->settings, MBSP_ALL_TYPES);
    for (int type = 0; type < mbsp_type_count(&placer->instance->architecture); type++) {
        int processor = mbsp_first_free(&placer->free, type);
        if (processor >= 0 && (types & mbsp_type_bit(type)))
            first = fmin(first, placer->free.at[processor]);
    }
    return first;
}

/* The block graph has the nodes' least times. */
static void find_delays(struct placer *placer, int block)
{
    const struct mbsp_instance *instance = placer->instance;
    struct mbsp_nodes nodes = block_nodes(&placer->layout->blocks, block);
    int type_count = instance->architecture.type_count;
    uint64_t able = MBSP_ALL_TYPES;
    for (int type = 0; type < type_count; type++)
        placer->delay[type] = 0;
    for (int i = 0; type_count > 0 && i < nodes.count; i++) {
        double least = mbsp_compute_time(instance, nodes.at[i], MBSP_ANY_PROCESSOR);
        able &= mbsp_allowed_types(instance, nodes.at[i]);
        for (int type = 0; type < type_count; type++)
            placer->delay[type] += mbsp_time_on_type(instance, nodes.at[i], type) - least;
    }
    for (int type = 0; type < type_count; type++)
        if (!(choose_types(&placer->layout->settings, able) & mbsp_type_bit(type)))
            placer->delay[type] = INFINITY;
}

static double delay_on(const struct placer *placer, int processor)
{
    return placer->delay[mbsp_type_of(&placer->instance->architecture, processor)];
}

/* Returns -1 when out of memory. */
static int take_block(struct placer *placer, double now)
{
    if (placer->due.count == 0)
        now = fmax(now, -mbsp_heap_top(&placer->pending).key);
    while (placer->pending.count > 0 && -mbsp_heap_top(&placer->pending).key <= now) {
        int block = mbsp_heap_pop(&placer->pending).item;
        push(placer, &placer->due, placer->blocks[block].priority, block);
    }
    return placer->memory.failed ? -1 : mbsp_heap_pop(&placer->due).item;
}

static int choose_processor(struct placer *placer, int block)
{
    const struct block_graph *graph = placer->graph;
    const int *processor_of = placer->processor;
    for (int i = graph->link_begin[block]; i < graph->link_begin[block + 1]; i++)
        if (processor_of[graph->links[i].earlier] >= 0)
            placer->kept[processor_of[graph->links[i].earlier]] += graph->links[i].shared_time;

    int best = -1;
    double ready_at = placer->blocks[block].ready_at, least = INFINITY;
    for (int type = 0; type < mbsp_type_count(&placer->instance->architecture); type++) {
        int processor = mbsp_first_free(&placer->free, type);
        if (processor < 0)
            continue;
        double time = fmax(placer->free.at[processor], ready_at) + placer->delay[type];
        if (time < least) {
            least = time;
            best = processor;
        }
    }
    for (int i = graph->link_begin[block]; i < graph->link_begin[block + 1]; i++) {
        int processor = processor_of[graph->links[i].earlier];
        if (processor < 0)
            continue;
        double time = fmax(placer->free.at[processor], ready_at) + delay_on(placer, processor) -
                      placer->saving * fmin(placer->kept[processor], placer->most_kept);
        placer->kept[processor] = 0;
        if (time < least) {
            least = time;
            best = processor;
        }
    }
    return best;
}

static void place(struct placer *placer, int block, int processor)
{
    double start = fmax(placer->free.at[processor], placer->blocks[block].ready_at);
    double delay = delay_on(placer, processor);
    placer->processor[block] = processor;
    mbsp_free_times_set(&placer->free, processor, start + placer->graph->duration[block] + delay);
    for (int i = placer->blocks[block].first_out; i >= 0; i = placer->next_out[i]) {
        const struct block_link *link = &placer->graph->links[i];
        struct block_state *later = &placer->blocks[link->later];
        later->ready_at = fmax(later->ready_at, start + link->lag + delay);
        if (--later->waiting_for == 0)
            push(placer, &placer->pending, -later->ready_at, link->later);
    }
}

static void place_all(struct placer *placer)
{
    set_priorities(placer);
    for (int block = 0; block < placer->graph->count; block++)
        if (placer->blocks[block].waiting_for == 0)
            push(placer, &placer->pending, 0, block);
    for (int placed = 0; placed < placer->graph->count && !placer->memory.failed; placed++) {
        int block = placer->order[placed] = take_block(placer, first_free_time(placer));
        if (block < 0)
            return;
        find_delays(placer, block);
        place(placer, block, choose_processor(placer, block));
    }
}

static bool place_graph(const struct tiling_builder *builder, const struct block_graph *graph,
                        struct layout *layout)
{
    size_t processors = (size_t)builder->processors;
    struct placer placer = {
        .instance = builder->instance,
        .layout = layout,
        .graph = graph,
        .processor = layout->processor,
        .saving = layout->settings.of[SETTING_KEEP] ? KEEPING_SAVING : USUAL_SAVING,
        .most_kept = mbsp_time_to_move(
            builder->instance,
            fmin(DBL_MAX, intended_capacity(builder->instance, &layout->settings)))};
    placer.blocks = mbsp_allocate(&placer.memory, (size_t)graph->count, sizeof *placer.blocks);
    placer.order = mbsp_allocate(&placer.memory, (size_t)graph->count, sizeof(int));
    placer.next_out = mbsp_allocate(&placer.memory, graph->link_count, sizeof(int));
    mbsp_free_times_init(&placer.free, &builder->instance->architecture, builder->processors,
                         &placer.memory);
    placer.kept = mbsp_allocate(&placer.memory, processors, sizeof(double));
    if (!placer.memory.failed)
        place_all(&placer);
    bool ok = !placer.memory.failed && mbsp_layout_reorder(layout, placer.order);
    mbsp_heap_release(&placer.pending);
    mbsp_heap_release(&placer.due);
    mbsp_allocations_release(&placer.memory);
    return ok;
}

/* Cuts each block wherever the next node has no type in common with those before it. Returns false
 * when out of memory. */
static bool split_by_types(const struct mbsp_instance *instance, struct layout *layout)
{
    struct blocks whole = layout->blocks, *blocks = &layout->blocks;
    *blocks = (struct blocks){0};
    for (int block = 0; block < whole.count; block++) {
        struct mbsp_nodes nodes = block_nodes(&whole, block);
        uint64_t common = MBSP_ALL_TYPES;
        for (int i = 0; i < nodes.count; i++) {
            uint64_t types =
                choose_types(&layout->settings, mbsp_allowed_types(instance, nodes.at[i]));
            if (!(common & types))
                mbsp_blocks_end_block(blocks);
            common = common & types ? common & types : types;
            mbsp_blocks_add_node(blocks, nodes.at[i]);
        }
        mbsp_blocks_end_block(blocks);
    }
    mbsp_blocks_release(&whole);
    return !blocks->out_of_memory;
}

bool mbsp_place_blocks(const struct tiling_builder *builder, struct layout *layout)
{
    if (builder->instance->dag->on.of && !split_by_types(builder->instance, layout))
        return false;

    /* A single processor keeps to the partition's own order, in which neighbours are close. */
    bool is_alone = builder->processors == 1;
    free(layout->processor);
    layout->processor = mbsp_int_array((size_t)layout->blocks.count, is_alone ? 0 : -1);
    if (!layout->processor || is_alone)
        return layout->processor != NULL;
    struct block_graph graph;
    bool ok = mbsp_block_graph_init(&graph, builder, &layout->blocks) &&
              place_graph(builder, &graph, layout);
    mbsp_block_graph_release(&graph);
    return ok;
}
