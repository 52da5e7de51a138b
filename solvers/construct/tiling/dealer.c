#include "solvers/construct/tiling/dealer.h"

#include "core/array.h"

#include <math.h>

/* An operand that the processor had in the slab before costs this part of its load. */
static const double RELOAD_PART = 0.4;

/* The cones may together have this many times the nodes and edges of their slab. */
static const double MAX_CONE_OVERLAP = 6;

enum {
    MAX_DEALT_PROCESSORS = 64,
    /* How often each cone is dealt. */
    DEALING_PASSES = 3,
    NO_PROCESSOR = -1,
};

struct cone {
    int first, end; /* its entries in the deal's `values`: its nodes, parents first, and operands */
    int processor;
    uint64_t types; /* that can run all its nodes */
    double key;     /* by which the cones are sorted, the highest first */
};

struct phase_times {
    double compute, load, save;
};

/* The work on one slab. */
struct deal {
    struct dealer *dealer;
    const struct mbsp_instance *instance;
    int processors;
    struct region region;
    struct cone *cones;
    int cone_count;
    int *values, value_count, most_values;
    int *listed_by;        /* per value: the last cone or processor to list it, from 1 */
    int *next_edge, *path; /* for the depth-first search */
    int *uses;             /* per value and processor: the cones that have it there */
    struct phase_times times[MAX_DEALT_PROCESSORS];
    struct mbsp_allocations memory;
};

bool mbsp_dealer_init(struct dealer *dealer, struct tiling_builder *builder)
{
    size_t nodes = (size_t)builder->instance->dag->node_count;
    *dealer = (struct dealer){.builder = builder};
    if (builder->processors == 1 || builder->processors > MAX_DEALT_PROCESSORS)
        return abandon_tiling(builder);
    dealer->had_by = mbsp_allocate(&dealer->memory, nodes, sizeof(uint64_t));
    dealer->had_in = mbsp_allocate(&dealer->memory, nodes, sizeof(int));
    dealer->read_at = mbsp_allocate(&dealer->memory, nodes, sizeof(int));
    return !dealer->memory.failed;
}

void mbsp_dealer_release(struct dealer *dealer)
{
    free(dealer->processor);
    mbsp_allocations_release(&dealer->memory);
}

/* Returns false if `values` is full, or no type can run the whole cone. */
static bool list_cone(struct deal *deal, int sink)
{
    const struct mbsp_dag *graph = &deal->region.graph;
    struct cone *cone = &deal->cones[deal->cone_count++];
    *cone = (struct cone){
        .first = deal->value_count, .processor = NO_PROCESSOR, .types = MBSP_ALL_TYPES};
    int depth = 0;
    deal->path[depth++] = sink;
    deal->next_edge[sink] = graph->parent_start[sink];
    while (depth > 0 && deal->value_count < deal->most_values) {
        int value = deal->path[depth - 1];
        if (deal->next_edge[value] == graph->parent_start[value + 1]) {
            deal->values[deal->value_count++] = deal->path[--depth];
            if (!region_is_operand(&deal->region, value))
                cone->types &= mbsp_allowed_types(deal->instance, deal->region.in_dag[value]);
            cone->key += region_is_operand(&deal->region, value)
                             ? mbsp_transfer_time(deal->instance, deal->region.in_dag[value])
                             : mbsp_compute_time(deal->instance, deal->region.in_dag[value],
                                                 MBSP_ANY_PROCESSOR);
            continue;
        }
        int parent = graph->parents[deal->next_edge[value]++];
        if (deal->listed_by[parent] != deal->cone_count) {
            deal->listed_by[parent] = deal->cone_count;
            deal->next_edge[parent] = graph->parent_start[parent];
            deal->path[depth++] = parent;
        }
    }
    cone->end = deal->value_count;
    return depth == 0 && cone->types != 0;
}

static int compare_cones(const void *first, const void *second)
{
    const struct cone *a = first, *b = second;
    return a->key != b->key ? (a->key < b->key) - (a->key > b->key) : a->first - b->first;
}

static bool had_before(const struct dealer *dealer, int node, int processor)
{
    return dealer->had_in[node] == dealer->slab - 1 && (dealer->had_by[node] >> processor & 1);
}

/* The times of those of the cone's values that the processor has for no cone. */
static inline struct phase_times added_times(const struct deal *deal, const struct cone *cone,
                                             int processor)
{
    struct phase_times added = {0};
    for (int i = cone->first; i < cone->end; i++) {
        int value = deal->values[i], node = deal->region.in_dag[value];
        if (deal->uses[(size_t)value * (size_t)deal->processors + (size_t)processor] > 0)
            continue;
        double transfer = mbsp_transfer_time(deal->instance, node);
        if (region_is_operand(&deal->region, value)) {
            added.load +=
                had_before(deal->dealer, node, processor) ? RELOAD_PART * transfer : transfer;
        } else {
            added.compute += mbsp_compute_time(deal->instance, node, processor);
            added.save += deal->region.is_exported[value] ? transfer : 0;
        }
    }
    return added;
}

static void count_uses(struct deal *deal, const struct cone *cone, int change)
{
    for (int i = cone->first; i < cone->end; i++)
        deal->uses[(size_t)deal->values[i] * (size_t)deal->processors + (size_t)cone->processor] +=
            change;
}

static void add_times(struct phase_times *times, struct phase_times added, double factor)
{
    times->compute += factor * added.compute;
    times->load += factor * added.load;
    times->save += factor * added.save;
}

/* (time + added)^2 - time^2 */
static double rise_of_square(double time, double added)
{
    return added * (2 * time + added);
}

static void deal_cone(struct deal *deal, struct cone *cone)
{
    if (cone->processor != NO_PROCESSOR) {
        count_uses(deal, cone, -1);
        add_times(&deal->times[cone->processor], added_times(deal, cone, cone->processor), -1);
    }
    const struct mbsp_architecture *machine = &deal->instance->architecture;
    uint64_t types = choose_types(&deal->dealer->builder->settings, cone->types);
    double least = INFINITY;
    cone->processor = NO_PROCESSOR;
    for (int processor = 0; processor < deal->processors; processor++) {
        if (!(types & mbsp_type_bit(mbsp_type_of(machine, processor))))
            continue;
        struct phase_times times = deal->times[processor],
                           added = added_times(deal, cone, processor);
        double rise = rise_of_square(times.compute, added.compute) +
                      rise_of_square(times.load, added.load) +
                      rise_of_square(times.save, added.save);
        if (cone->processor == NO_PROCESSOR || rise < least) {
            least = rise;
            cone->processor = processor;
        }
    }
    add_times(&deal->times[cone->processor], added_times(deal, cone, cone->processor), 1);
    count_uses(deal, cone, 1);
}

/* The mean place of the last reads of the operands that the cone's processor has had. */
static double recency(const struct deal *deal, const struct cone *cone)
{
    double sum = 0, count = 0;
    for (int i = cone->first; i < cone->end; i++) {
        int node = deal->region.in_dag[deal->values[i]];
        if (deal->dealer->read_at[node] > 0 && had_before(deal->dealer, node, cone->processor)) {
            sum += deal->dealer->read_at[node];
            count++;
        }
    }
    return count > 0 ? sum / count : 0;
}

static void list_value(struct deal *deal, int value, int processor, struct blocks *blocks)
{
    struct dealer *dealer = deal->dealer;
    int node = deal->region.in_dag[value], mark = deal->cone_count + 1 + processor;
    if (dealer->had_in[node] != dealer->slab)
        dealer->had_by[node] = 0;
    dealer->had_in[node] = dealer->slab;
    dealer->had_by[node] |= (uint64_t)1 << processor;
    if (region_is_operand(&deal->region, value))
        dealer->read_at[node] = blocks->node_count + 1;
    else if (deal->listed_by[value] != mark)
        mbsp_blocks_add_node(blocks, node);
    deal->listed_by[value] = mark;
}

static bool add_blocks(struct deal *deal, struct blocks *blocks)
{
    struct dealer *dealer = deal->dealer;
    for (int i = 0; i < deal->cone_count; i++)
        deal->cones[i].key = recency(deal, &deal->cones[i]);
    qsort(deal->cones, (size_t)deal->cone_count, sizeof *deal->cones, compare_cones);
    if (!mbsp_reserve(&dealer->processor, &dealer->processor_capacity,
                      (size_t)blocks->count + (size_t)deal->processors, sizeof(int)))
        return false;
    for (int processor = 0; processor < deal->processors; processor++) {
        for (const struct cone *cone = deal->cones; cone < deal->cones + deal->cone_count; cone++)
            for (int i = cone->first; i < cone->end && cone->processor == processor; i++)
                list_value(deal, deal->values[i], processor, blocks);
        dealer->processor[blocks->count] = processor;
        mbsp_blocks_end_block(blocks);
    }
    return true;
}

static bool init_deal(struct deal *deal, struct dealer *dealer, struct mbsp_nodes slab)
{
    struct tiling_builder *builder = dealer->builder;
    *deal = (struct deal){
        .dealer = dealer, .instance = builder->instance, .processors = builder->processors};
    if (!mbsp_region_init(&deal->region, builder->instance->dag, slab, builder->scratch))
        return false;
    size_t values = (size_t)deal->region.graph.node_count;
    deal->most_values = (int)(MAX_CONE_OVERLAP * (slab.count + deal->region.graph.edge_count));
    deal->cones = mbsp_allocate(&deal->memory, (size_t)slab.count, sizeof *deal->cones);
    deal->values = mbsp_allocate(&deal->memory, (size_t)deal->most_values, sizeof(int));
    deal->listed_by = mbsp_allocate(&deal->memory, values, sizeof(int));
    deal->next_edge = mbsp_allocate(&deal->memory, values, sizeof(int));
    deal->path = mbsp_allocate(&deal->memory, values, sizeof(int));
    deal->uses = mbsp_allocate(&deal->memory, values * (size_t)deal->processors, sizeof(int));
    return !deal->memory.failed;
}

bool mbsp_deal_slab(struct dealer *dealer, struct mbsp_nodes slab, struct blocks *blocks)
{
    struct tiling_builder *builder = dealer->builder;
    struct deal deal;
    int nodes_before = blocks->node_count;
    bool ok = init_deal(&deal, dealer, slab);
    dealer->slab++;
    for (int node = 0; ok && node < slab.count; node++)
        if (mbsp_dag_children(&deal.region.graph, node).count == 0)
            ok = list_cone(&deal, node) || abandon_tiling(builder);
    if (ok)
        qsort(deal.cones, (size_t)deal.cone_count, sizeof *deal.cones, compare_cones);
    for (int pass = 0; ok && pass < DEALING_PASSES; pass++) {
        for (int i = 0; i < deal.cone_count; i++)
            deal_cone(&deal, &deal.cones[i]);
        ok = tiling_may_go_on(builder);
    }
    ok = ok && add_blocks(&deal, blocks) &&
         (builder->instance->recompute || blocks->node_count - nodes_before <= slab.count ||
          abandon_tiling(builder));
    mbsp_region_release(&deal.region);
    mbsp_allocations_release(&deal.memory);
    return ok;
}
