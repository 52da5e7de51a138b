#include "solvers/construct/tiling/regrow.h"

#include "solvers/construct/tiling/placement.h"
#include "solvers/construct/tiling/race.h"
#include "solvers/construct/tiling/tiling.h"

#include <math.h>

/* A node's relation to the given nodes. Those that have both marks make up the window. */
enum {
    IS_ANCESTOR = 1,
    IS_DESCENDANT = 2,
    IN_WINDOW = IS_ANCESTOR | IS_DESCENDANT,
};

struct window {
    unsigned char *marks; /* per node of the DAG */
    int *nodes, count;    /* in ascending order */

    /* The window as a job. */
    struct region region;
    struct survey survey;
    struct race *race;
    struct layout best;
    struct mbsp_allocations memory;
};

static void spread_mark(struct window *window, int node, struct mbsp_nodes neighbours, int mark)
{
    for (int i = 0; i < neighbours.count && (window->marks[node] & mark); i++)
        window->marks[neighbours.at[i]] |= (unsigned char)mark;
}

/* A job has either inputs or computed sources. So the window leaves computed sources out, and reads
 * them as operands. */
static void mark_window(struct window *window, const struct mbsp_dag *dag, struct mbsp_nodes nodes)
{
    for (int i = 0; i < nodes.count; i++)
        if (mbsp_dag_parents(dag, nodes.at[i]).count > 0)
            window->marks[nodes.at[i]] = IN_WINDOW;
    for (int node = dag->node_count - 1; node >= 0; node--)
        spread_mark(window, node, mbsp_dag_parents(dag, node), IS_ANCESTOR);
    for (int node = 0; node < dag->node_count; node++) {
        spread_mark(window, node, mbsp_dag_children(dag, node), IS_DESCENDANT);
        if (window->marks[node] == IN_WINDOW)
            window->nodes[window->count++] = node;
    }
}

static bool survey_window(struct window *window, struct tiling_builder *builder, int processors)
{
    struct region *region = &window->region;
    if (!mbsp_region_init(region, builder->instance->dag,
                          (struct mbsp_nodes){window->nodes, window->count}, builder->scratch) ||
        !mbsp_region_complete(region, builder->instance))
        return false;
    struct mbsp_instance job = *builder->instance;
    region->graph.sources = MBSP_SOURCES_LOAD;
    job.dag = &region->graph;
    if (!mbsp_has_types(&job.architecture))
        job.architecture.processors = processors;
    return mbsp_survey_init(&window->survey, &job);
}

/* Leaves the best layout in the window. Its cost is INFINITY if there is none. */
static bool race_window(struct window *window, struct mbsp_run *run, struct regrowth regrowth,
                        double *work)
{
    struct tiling_builder builder;
    struct mbsp_schedule schedule = {0};
    bool ok = mbsp_builder_init(&builder, run, regrowth.deadline, &window->survey);
    mbsp_race_init(window->race, &window->survey, regrowth.patience);
    for (int entrant; ok && mbsp_run_has_time(run, regrowth.deadline) &&
                      (entrant = mbsp_race_next(window->race)) != NO_ENTRANT;) {
        struct layout layout;
        ok = (mbsp_lay_out(&builder, window->race->entrants[entrant].settings, &layout) &&
              mbsp_schedule_layout(&builder, &layout, &schedule)) ||
             builder.abandoned;
        mbsp_race_record(window->race, entrant, layout.cost);
        mbsp_layout_keep_cheaper(&window->best, &layout);
        *work += window->count;
    }
    mbsp_schedule_release(&schedule);
    mbsp_builder_release(&builder);
    return ok;
}

static bool meets_window(const struct window *window, struct mbsp_nodes nodes)
{
    for (int i = 0; i < nodes.count; i++)
        if (window->marks[nodes.at[i]] == IN_WINDOW)
            return true;
    return false;
}

/* Appends the old blocks from `first` on, with only those of their nodes outside the window that
 * are its ancestors, or only those that are not. */
static void add_remains(struct blocks *blocks, const struct window *window,
                        const struct blocks *old, int first, int ancestor_mark)
{
    for (int block = first; block < old->count; block++) {
        struct mbsp_nodes nodes = block_nodes(old, block);
        for (int i = 0; i < nodes.count; i++) {
            int marks = window->marks[nodes.at[i]];
            if (marks != IN_WINDOW && (marks & IS_ANCESTOR) == ancestor_mark)
                mbsp_blocks_add_node(blocks, nodes.at[i]);
        }
        mbsp_blocks_end_block(blocks);
    }
}

/* The new blocks stand where the window first appeared, after all that they need. */
static bool splice(const struct window *window, struct layout *layout)
{
    struct blocks old = layout->blocks, *blocks = &layout->blocks;
    *blocks = (struct blocks){0};
    int first = 0;
    for (; !meets_window(window, block_nodes(&old, first)); first++)
        mbsp_blocks_add(blocks, block_nodes(&old, first));
    add_remains(blocks, window, &old, first, IS_ANCESTOR);
    for (int block = 0; block < window->best.blocks.count; block++) {
        struct mbsp_nodes nodes = block_nodes(&window->best.blocks, block);
        for (int i = 0; i < nodes.count; i++)
            mbsp_blocks_add_node(blocks,
                                 window->region.in_dag[window->survey.original[nodes.at[i]]]);
        mbsp_blocks_end_block(blocks);
    }
    add_remains(blocks, window, &old, first, 0);
    mbsp_blocks_release(&old);
    return !blocks->out_of_memory;
}

bool mbsp_regrow(struct tiling_builder *builder, struct regrowth regrowth, struct layout *layout,
                 double *work)
{
    const struct mbsp_dag *dag = builder->instance->dag;
    struct window window = {.best.cost = INFINITY};
    window.marks = mbsp_allocate(&window.memory, (size_t)dag->node_count, 1);
    window.nodes = mbsp_allocate(&window.memory, (size_t)dag->node_count, sizeof(int));
    window.race = mbsp_allocate(&window.memory, 1, sizeof *window.race);
    bool ok = !window.memory.failed;
    if (ok)
        mark_window(&window, dag, regrowth.nodes);
    ok = ok && (window.count > 0 || abandon_tiling(builder)) &&
         survey_window(&window, builder, regrowth.processors) &&
         race_window(&window, builder->run, regrowth, work) &&
         (isfinite(window.best.cost) || abandon_tiling(builder)) && splice(&window, layout) &&
         mbsp_place_blocks(builder, layout);
    mbsp_layout_release(&window.best);
    mbsp_survey_release(&window.survey);
    mbsp_region_release(&window.region);
    mbsp_allocations_release(&window.memory);
    return ok;
}
