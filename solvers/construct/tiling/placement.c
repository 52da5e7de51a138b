#include "solvers/construct/tiling/placement.h"

#include "core/array.h"
#include "core/heap.h"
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
    const struct block_graph *graph;
    int *processor;             /* per block, or -1 */
    int *order;                 /* the blocks as they were placed */
    double saving;              /* one of the two above */
    double most_kept;           /* the time to load a whole fast memory */
    struct block_state *blocks; /* per block */
    int *next_out;              /* per link: the next one of the same earlier block, or -1 */
    double *free_at, *kept;     /* per processor; `kept` is 0 between two blocks */

    struct mbsp_heap idle;    /* processors, the earliest `free_at` first; some are out of date */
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

static int first_free_processor(struct placer *placer)
{
    while (-mbsp_heap_top(&placer->idle).key != placer->free_at[mbsp_heap_top(&placer->idle).item])
        mbsp_heap_pop(&placer->idle);
    return mbsp_heap_top(&placer->idle).item;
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

static int choose_processor(struct placer *placer, int block, int first_free)
{
    const struct block_graph *graph = placer->graph;
    const int *processor_of = placer->processor;
    for (int i = graph->link_begin[block]; i < graph->link_begin[block + 1]; i++)
        if (processor_of[graph->links[i].earlier] >= 0)
            placer->kept[processor_of[graph->links[i].earlier]] += graph->links[i].shared_time;

    int best = first_free;
    double ready_at = placer->blocks[block].ready_at;
    double least = fmax(placer->free_at[first_free], ready_at);
    for (int i = graph->link_begin[block]; i < graph->link_begin[block + 1]; i++) {
        int processor = processor_of[graph->links[i].earlier];
        if (processor < 0)
            continue;
        double time = fmax(placer->free_at[processor], ready_at) -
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
    double start = fmax(placer->free_at[processor], placer->blocks[block].ready_at);
    placer->processor[block] = processor;
    placer->free_at[processor] = start + placer->graph->duration[block];
    push(placer, &placer->idle, -placer->free_at[processor], processor);
    for (int i = placer->blocks[block].first_out; i >= 0; i = placer->next_out[i]) {
        const struct block_link *link = &placer->graph->links[i];
        struct block_state *later = &placer->blocks[link->later];
        later->ready_at = fmax(later->ready_at, start + link->lag);
        if (--later->waiting_for == 0)
            push(placer, &placer->pending, -later->ready_at, link->later);
    }
}

static void place_all(struct placer *placer, int processors)
{
    set_priorities(placer);
    for (int processor = 0; processor < processors; processor++)
        push(placer, &placer->idle, 0, processor);
    for (int block = 0; block < placer->graph->count; block++)
        if (placer->blocks[block].waiting_for == 0)
            push(placer, &placer->pending, 0, block);
    for (int placed = 0; placed < placer->graph->count && !placer->memory.failed; placed++) {
        int first_free = first_free_processor(placer);
        int block = placer->order[placed] = take_block(placer, placer->free_at[first_free]);
        if (block >= 0)
            place(placer, block, choose_processor(placer, block, first_free));
    }
}

static bool place_graph(const struct tiling_builder *builder, const struct block_graph *graph,
                        struct layout *layout)
{
    size_t processors = (size_t)builder->processors;
    struct placer placer = {
        .graph = graph,
        .processor = layout->processor,
        .saving = layout->settings.of[SETTING_KEEP] ? KEEPING_SAVING : USUAL_SAVING,
        .most_kept =
            mbsp_time_to_move(builder->instance,
                              fmin(DBL_MAX, mbsp_capacity(builder->instance, MBSP_ANY_PROCESSOR)))};
    placer.blocks = mbsp_allocate(&placer.memory, (size_t)graph->count, sizeof *placer.blocks);
    placer.order = mbsp_allocate(&placer.memory, (size_t)graph->count, sizeof(int));
    placer.next_out = mbsp_allocate(&placer.memory, graph->link_count, sizeof(int));
    placer.free_at = mbsp_allocate(&placer.memory, processors, sizeof(double));
    placer.kept = mbsp_allocate(&placer.memory, processors, sizeof(double));
    if (!placer.memory.failed)
        place_all(&placer, builder->processors);
    bool ok = !placer.memory.failed && mbsp_layout_reorder(layout, placer.order);
    mbsp_heap_release(&placer.idle);
    mbsp_heap_release(&placer.pending);
    mbsp_heap_release(&placer.due);
    mbsp_allocations_release(&placer.memory);
    return ok;
}

bool mbsp_place_blocks(const struct tiling_builder *builder, struct layout *layout)
{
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
