#include "solvers/construct/tiling/funnels.h"

#include <math.h>

/* A funnel has at most (computed nodes) / (FUNNELS_PER_PROCESSOR * processors) nodes. */
static const double FUNNELS_PER_PROCESSOR = 4;

enum {
    /* A chain also takes in trees of at most this many nodes, such as the products in a sum. */
    SMALL_TREE_NODES = 3,
    NO_FUNNEL = -1,
};

struct merger {
    const struct mbsp_dag *dag;
    double most_nodes;
    bool makes_chains;
    int *tree_nodes; /* per node: how many have been merged into it, itself included */
    bool *is_merged; /* per node: it is in its child's funnel */
    int *funnel;     /* per node, or NO_FUNNEL for an input */
    int *listed_by;  /* per node: the last funnel that has listed it as an operand */
};

static bool can_merge(const struct merger *merger, int parent)
{
    return !mbsp_dag_is_input(merger->dag, parent) && !merger->is_merged[parent] &&
           mbsp_dag_children(merger->dag, parent).count == 1;
}

static void merge_if_small(struct merger *merger, int parent, int node)
{
    if (merger->tree_nodes[node] + merger->tree_nodes[parent] <= merger->most_nodes) {
        merger->tree_nodes[node] += merger->tree_nodes[parent];
        merger->is_merged[parent] = true;
    }
}

static void merge_parents(struct merger *merger, int node)
{
    struct mbsp_nodes parents = mbsp_dag_parents(merger->dag, node);
    int largest = -1;
    merger->tree_nodes[node] = 1;
    for (int i = 0; i < parents.count; i++)
        if (can_merge(merger, parents.at[i]) &&
            (largest < 0 || merger->tree_nodes[parents.at[i]] > merger->tree_nodes[largest]))
            largest = parents.at[i];
    if (largest >= 0)
        merge_if_small(merger, largest, node);
    for (int i = 0; i < parents.count; i++)
        if (can_merge(merger, parents.at[i]) &&
            (!merger->makes_chains || merger->tree_nodes[parents.at[i]] <= SMALL_TREE_NODES))
            merge_if_small(merger, parents.at[i], node);
}

static void list_nodes(struct funnels *funnels, struct merger *merger, struct mbsp_nodes computed)
{
    int end = 0;
    for (int k = 0; k < computed.count; k++) {
        if (!merger->is_merged[computed.at[k]]) {
            end += merger->tree_nodes[computed.at[k]];
            funnels->nodes.begin[funnels->count] = end;
            merger->funnel[computed.at[k]] = funnels->count++;
        }
    }
    funnels->nodes.begin[funnels->count] = end;
    for (int k = computed.count - 1; k >= 0; k--) {
        int node = computed.at[k];
        if (merger->is_merged[node])
            merger->funnel[node] = merger->funnel[mbsp_dag_children(merger->dag, node).at[0]];
        funnels->nodes.at[--funnels->nodes.begin[merger->funnel[node]]] = node;
    }
}

static void list_operands(struct funnels *funnels, struct merger *merger)
{
    int count = 0;
    for (int funnel = 0; funnel < funnels->count; funnel++) {
        struct mbsp_nodes nodes = list_at(funnels->nodes, funnel);
        for (int k = 0; k < nodes.count; k++) {
            struct mbsp_nodes parents = mbsp_dag_parents(merger->dag, nodes.at[k]);
            for (int i = 0; i < parents.count; i++) {
                int parent = parents.at[i];
                if (merger->funnel[parent] != funnel && merger->listed_by[parent] != funnel)
                    funnels->operands.at[count++] = parent;
                merger->listed_by[parent] = funnel;
            }
        }
        funnels->operands.begin[funnel + 1] = count;
    }
}

static void list_readers(struct funnels *funnels, int node_count)
{
    for (int i = 0; i < funnels->operands.begin[funnels->count]; i++)
        funnels->readers.begin[funnels->operands.at[i]]++;
    for (int node = 1; node <= node_count; node++)
        funnels->readers.begin[node] += funnels->readers.begin[node - 1];
    for (int funnel = funnels->count - 1; funnel >= 0; funnel--) {
        struct mbsp_nodes operands = list_at(funnels->operands, funnel);
        for (int i = 0; i < operands.count; i++)
            funnels->readers.at[--funnels->readers.begin[operands.at[i]]] = funnel;
    }
}

static struct int_lists allocate_lists(struct funnels *funnels, int lists, int entries)
{
    int *begin = mbsp_allocate(&funnels->memory, (size_t)lists + 1, sizeof(int));
    return (struct int_lists){begin, mbsp_allocate(&funnels->memory, (size_t)entries, sizeof(int))};
}

bool mbsp_funnels_init(struct funnels *funnels, const struct tiling_builder *builder)
{
    const struct mbsp_dag *dag = builder->instance->dag;
    struct mbsp_nodes computed = builder->survey->computed;
    size_t nodes = (size_t)dag->node_count;
    *funnels = (struct funnels){0};
    funnels->nodes = allocate_lists(funnels, computed.count, computed.count);
    funnels->operands = allocate_lists(funnels, computed.count, dag->edge_count);
    funnels->readers = allocate_lists(funnels, dag->node_count, dag->edge_count);

    struct mbsp_allocations memory = {0};
    struct merger merger = {
        .dag = dag,
        .most_nodes = computed.count / (FUNNELS_PER_PROCESSOR *
                                        intended_processors(builder->instance, &builder->settings)),
        .makes_chains = builder->settings.of[SETTING_CHAINS],
    };
    merger.tree_nodes = mbsp_allocate(&memory, nodes, sizeof(int));
    merger.is_merged = mbsp_allocate(&memory, nodes, sizeof(bool));
    merger.funnel = mbsp_allocate_ints(&memory, nodes, NO_FUNNEL);
    merger.listed_by = mbsp_allocate_ints(&memory, nodes, NO_FUNNEL);
    bool ok = !funnels->memory.failed && !memory.failed;
    if (ok) {
        for (int k = 0; k < computed.count; k++)
            merge_parents(&merger, computed.at[k]);
        list_nodes(funnels, &merger, computed);
        list_operands(funnels, &merger);
        list_readers(funnels, dag->node_count);
    }
    mbsp_allocations_release(&memory);
    return ok;
}

void mbsp_funnels_release(struct funnels *funnels)
{
    mbsp_allocations_release(&funnels->memory);
}
