#include "solvers/construct/tiling/pieces.h"

#include "core/array.h"
#include "solvers/construct/tiling/bisect.h"
#include "solvers/construct/tiling/order.h"

#include <string.h>

/* Overlapping pieces may together have this many times the nodes of their slab. */
static const double MAX_OVERLAP = 3;

/* All rounds of deferral may together look at this many times the nodes of the slab. */
static const double MAX_DEFERRAL_EFFORT = 6;

/* Every node weighs at least this, so that a slab without any times is still split evenly. */
static const double LEAST_WEIGHT = 1e-30;

enum {
    NO_PART = -1
};

/* A slab, or what is left of one, on its way into pieces. */
struct cutter {
    struct tiling_builder *builder;
    struct region region;
    int part_count;
    double *weight;  /* per node */
    int *part;       /* per node, or NO_PART */
    int *by_part;    /* the nodes that have a part, sorted by it */
    int *part_begin; /* per part, and one more: its first index in `by_part` */
    struct mbsp_allocations memory;
};

/* A node's time, with its save and its share of its operands' loads. */
static double node_weight(const struct mbsp_instance *instance, const struct region *region,
                          int node)
{
    double weight =
        LEAST_WEIGHT + mbsp_compute_time(instance, region->in_dag[node], MBSP_ANY_PROCESSOR);
    if (region->is_exported[node])
        weight += mbsp_transfer_time(instance, region->in_dag[node]);
    struct mbsp_nodes parents = mbsp_dag_parents(&region->graph, node);
    for (int i = 0; i < parents.count; i++)
        if (region_is_operand(region, parents.at[i]))
            weight += mbsp_transfer_time(instance, region->in_dag[parents.at[i]]) /
                      mbsp_dag_children(&region->graph, parents.at[i]).count;
    return weight;
}

static bool init_cutter(struct cutter *cutter, struct tiling_builder *builder,
                        struct mbsp_nodes nodes)
{
    int pieces = builder->settings.of[SETTING_PIECES];
    size_t count = (size_t)nodes.count;
    *cutter = (struct cutter){.builder = builder,
                              .part_count = pieces < nodes.count ? pieces : nodes.count};
    cutter->weight = mbsp_allocate(&cutter->memory, count, sizeof(double));
    cutter->part = mbsp_allocate(&cutter->memory, count, sizeof(int));
    cutter->by_part = mbsp_allocate(&cutter->memory, count, sizeof(int));
    cutter->part_begin = mbsp_allocate(&cutter->memory, count + 1, sizeof(int));
    if (cutter->memory.failed ||
        !mbsp_region_init(&cutter->region, builder->instance->dag, nodes, builder->scratch))
        return false;
    for (int node = 0; node < nodes.count; node++)
        cutter->weight[node] = node_weight(builder->instance, &cutter->region, node);
    return true;
}

static void release_cutter(struct cutter *cutter)
{
    mbsp_region_release(&cutter->region);
    mbsp_allocations_release(&cutter->memory);
}

/* Moves the node's weight in equal shares to those of its neighbours that are no operands, if there
 * are any. */
static void pass_weight(struct cutter *cutter, int node, struct mbsp_nodes neighbours)
{
    int takers = 0;
    for (int i = 0; i < neighbours.count; i++)
        takers += !region_is_operand(&cutter->region, neighbours.at[i]);
    if (takers == 0)
        return;
    for (int i = 0; i < neighbours.count; i++)
        if (!region_is_operand(&cutter->region, neighbours.at[i]))
            cutter->weight[neighbours.at[i]] += cutter->weight[node] / takers;
    cutter->weight[node] = 0;
}

static void sort_by_part(struct cutter *cutter)
{
    for (int node = 0; node < cutter->region.node_count; node++)
        if (cutter->part[node] != NO_PART)
            cutter->part_begin[cutter->part[node]]++;
    for (int part = 1; part <= cutter->part_count; part++)
        cutter->part_begin[part] += cutter->part_begin[part - 1];
    for (int node = cutter->region.node_count - 1; node >= 0; node--)
        if (cutter->part[node] != NO_PART)
            cutter->by_part[--cutter->part_begin[cutter->part[node]]] = node;
}

static struct mbsp_nodes part_nodes(const struct cutter *cutter, int part)
{
    int begin = cutter->part_begin[part];
    return (struct mbsp_nodes){cutter->by_part + begin, cutter->part_begin[part + 1] - begin};
}

/* Overlap. */

/* Gives a part to the nodes without children in the slab, and to no others. */
static bool share_out_sinks(struct cutter *cutter)
{
    const struct region *region = &cutter->region;
    for (int node = 0; node < region->node_count; node++)
        pass_weight(cutter, node, mbsp_dag_children(&region->graph, node));
    if (!mbsp_bisect(cutter->builder, region, cutter->weight, cutter->part_count, cutter->part))
        return false;
    for (int node = 0; node < region->node_count; node++)
        if (mbsp_dag_children(&region->graph, node).count > 0)
            cutter->part[node] = NO_PART;
    sort_by_part(cutter);
    return true;
}

static int compare_ints(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* Appends the part's sinks with all their ancestors in the slab. `cone` is scratch space. */
static void add_cones(struct cutter *cutter, int part, int *cone, struct blocks *blocks)
{
    const struct region *region = &cutter->region;
    struct mbsp_nodes sinks = part_nodes(cutter, part);
    int count = sinks.count;
    memcpy(cone, sinks.at, (size_t)count * sizeof *cone);
    for (int head = 0; head < count; head++) {
        struct mbsp_nodes parents = mbsp_dag_parents(&region->graph, cone[head]);
        for (int i = 0; i < parents.count; i++) {
            if (!region_is_operand(region, parents.at[i]) && cutter->part[parents.at[i]] != part) {
                cutter->part[parents.at[i]] = part;
                cone[count++] = parents.at[i];
            }
        }
    }
    qsort(cone, (size_t)count, sizeof *cone, compare_ints);
    for (int i = 0; i < count; i++)
        mbsp_blocks_add_node(blocks, region->in_dag[cone[i]]);
    mbsp_blocks_end_block(blocks);
}

bool mbsp_cut_with_overlap(struct tiling_builder *builder, struct mbsp_nodes slab,
                           struct blocks *blocks)
{
    double most_nodes =
        blocks->node_count + (builder->instance->recompute ? MAX_OVERLAP : 1) * slab.count;
    struct cutter cutter;
    int *cone = mbsp_array((size_t)slab.count, sizeof(int));
    bool ok = init_cutter(&cutter, builder, slab) && cone && share_out_sinks(&cutter);
    for (int part = 0; ok && part < cutter.part_count; part++) {
        add_cones(&cutter, part, cone, blocks);
        ok = blocks->node_count <= most_nodes || abandon_tiling(builder);
    }
    release_cutter(&cutter);
    free(cone);
    return ok;
}

/* Deferral. */

/* The part that all the node's parents in the region are in, or NO_PART if they differ. A node
 * without such parents stays in its own. */
static int inherited_part(const struct cutter *cutter, int node)
{
    int part = cutter->part[node];
    bool is_first = true;
    struct mbsp_nodes parents = mbsp_dag_parents(&cutter->region.graph, node);
    for (int i = 0; i < parents.count; i++) {
        if (region_is_operand(&cutter->region, parents.at[i]))
            continue;
        if (!is_first && part != cutter->part[parents.at[i]])
            return NO_PART;
        part = cutter->part[parents.at[i]];
        is_first = false;
    }
    return part;
}

static bool share_out_sources(struct cutter *cutter)
{
    const struct region *region = &cutter->region;
    for (int node = region->node_count - 1; node >= 0; node--)
        pass_weight(cutter, node, mbsp_dag_parents(&region->graph, node));
    if (!mbsp_bisect(cutter->builder, region, cutter->weight, cutter->part_count, cutter->part))
        return false;
    for (int node = 0; node < region->node_count; node++)
        cutter->part[node] = inherited_part(cutter, node);
    sort_by_part(cutter);
    return true;
}

/* Appends one round of pieces, and removes their nodes from the list `left`. */
static bool add_round(struct tiling_builder *builder, int *left, int *left_count,
                      struct blocks *blocks)
{
    struct cutter cutter;
    bool ok = init_cutter(&cutter, builder, (struct mbsp_nodes){left, *left_count}) &&
              share_out_sources(&cutter);
    for (int part = 0; ok && part < cutter.part_count; part++) {
        struct mbsp_nodes nodes = part_nodes(&cutter, part);
        for (int i = 0; i < nodes.count; i++)
            mbsp_blocks_add_node(blocks, cutter.region.in_dag[nodes.at[i]]);
        mbsp_blocks_end_block(blocks);
    }
    *left_count = 0;
    for (int node = 0; ok && node < cutter.region.node_count; node++)
        if (cutter.part[node] == NO_PART)
            left[(*left_count)++] = cutter.region.in_dag[node];
    release_cutter(&cutter);
    return ok;
}

bool mbsp_cut_with_deferral(struct tiling_builder *builder, struct mbsp_nodes slab,
                            struct blocks *blocks)
{
    int *left = mbsp_array((size_t)slab.count, sizeof(int)), left_count = slab.count;
    if (!left)
        return false;
    memcpy(left, slab.at, (size_t)slab.count * sizeof *left);
    bool ok = true;
    for (double effort = 0; ok && left_count > 0;) {
        effort += left_count;
        ok = (effort <= MAX_DEFERRAL_EFFORT * slab.count || abandon_tiling(builder)) &&
             tiling_may_go_on(builder) && add_round(builder, left, &left_count, blocks);
    }
    free(left);
    return ok;
}

/* Strips. */

bool mbsp_cut_crosswise(struct tiling_builder *builder, struct mbsp_nodes slab,
                        struct blocks *blocks)
{
    long long pieces = builder->settings.of[SETTING_PIECES];
    int *nodes = mbsp_array((size_t)slab.count, sizeof(int));
    bool ok = nodes && (pieces == 1 || mbsp_order_nodes(builder->instance->dag, slab,
                                                        ORDER_CROSSWISE, builder->scratch, nodes));
    for (int i = 0; ok && i < slab.count; i++) {
        mbsp_blocks_add_node(blocks, pieces == 1 ? slab.at[i] : nodes[i]);
        if ((i + 1) * pieces / slab.count > i * pieces / slab.count)
            mbsp_blocks_end_block(blocks);
    }
    free(nodes);
    return ok;
}
