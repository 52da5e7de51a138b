#include "solvers/construct/tiling/sections.h"

#include "core/array.h"
#include "solvers/construct/tiling/walk.h"

#include <math.h>

/* A split must explain this part of its section's variance, and this much for each node. */
static const double MIN_EXPLAINED = 0.25;
static const double MIN_VARIANCE = 0.02;

/* Each side of a split must have this part of all computed nodes. */
static const double MIN_SECTION_PART = 0.08;

enum {
    SHAPE_SIZE = 2
};

/* Sums over some nodes. */
struct moments {
    double count, sum[SHAPE_SIZE], squares;
};

/* The computed nodes in some order, in which a section may be split only between two ranks. */
struct ranking {
    const int *nodes;
    int *rank; /* per node */
};

struct split {
    const struct ranking *ranking;
    int rank;         /* the first of the new section */
    double explained; /* the part of the variance */
};

/* The logarithms keep a few hubs from outweighing all other nodes. Sinks are left out, since the
 * end of a DAG is no change of its shape. */
static void add_node(struct moments *moments, const struct mbsp_dag *dag, int node)
{
    if (mbsp_dag_children(dag, node).count == 0)
        return;
    const double shape[SHAPE_SIZE] = {log2(1 + mbsp_dag_parents(dag, node).count),
                                      log2(1 + mbsp_dag_children(dag, node).count)};
    moments->count++;
    for (int i = 0; i < SHAPE_SIZE; i++) {
        moments->sum[i] += shape[i];
        moments->squares += shape[i] * shape[i];
    }
}

/* The part of the variance of `all` that lies between `first` and the rest. */
static double explained_variance(const struct moments *first, const struct moments *all)
{
    double total = all->squares, between = 0, rest = all->count - first->count;
    for (int i = 0; i < SHAPE_SIZE; i++) {
        double difference = first->sum[i] / first->count - (all->sum[i] - first->sum[i]) / rest;
        between += difference * difference * first->count * rest / all->count;
        total -= all->sum[i] * all->sum[i] / all->count;
    }
    return between > MIN_VARIANCE * all->count ? between / total : 0;
}

/* Replaces `best` if the section has a better split in this ranking. */
static void find_split(const struct survey *survey, const struct sections *sections, int section,
                       const struct ranking *ranking, struct split *best)
{
    struct moments all = {0}, first = {0};
    double least = MIN_SECTION_PART * survey->computed.count;
    for (int k = 0; k < survey->computed.count; k++)
        if (sections->of_node[ranking->nodes[k]] == section)
            add_node(&all, survey->instance.dag, ranking->nodes[k]);
    for (int k = 0, rank = -1; k < survey->computed.count; k++) {
        int node = ranking->nodes[k];
        if (sections->of_node[node] != section)
            continue;
        if (ranking->rank[node] != rank && first.count >= least &&
            all.count - first.count >= least) {
            double explained = explained_variance(&first, &all);
            if (explained > best->explained)
                *best = (struct split){ranking, ranking->rank[node], explained};
        }
        rank = ranking->rank[node];
        add_node(&first, survey->instance.dag, node);
    }
}

static void split_all(const struct survey *survey, const struct ranking rankings[2],
                      struct sections *sections)
{
    for (int section = 0; section < sections->count && sections->count < MAX_SECTIONS;) {
        struct split best = {.explained = MIN_EXPLAINED};
        find_split(survey, sections, section, &rankings[0], &best);
        find_split(survey, sections, section, &rankings[1], &best);
        if (!best.ranking) {
            section++;
            continue;
        }
        for (int k = 0; k < survey->computed.count; k++) {
            int node = survey->computed.at[k];
            if (sections->of_node[node] == section && best.ranking->rank[node] >= best.rank)
                sections->of_node[node] = sections->count;
        }
        sections->count++;
    }
}

static void rank_by_level(const struct levels *levels, int *rank)
{
    for (int level = 0; level < levels->count; level++)
        for (int i = levels->begin[level]; i < levels->begin[level + 1]; i++)
            rank[levels->nodes[i]] = level;
}

/* Lists the computed nodes in `nodes`, which has room for all nodes, component by component. */
static bool rank_by_component(const struct survey *survey, int *nodes, int *rank)
{
    const struct mbsp_dag *dag = survey->instance.dag;
    struct walk walk;
    bool ok = mbsp_walk_init(&walk, &survey->copy);
    for (int node = 0; node < dag->node_count; node++)
        nodes[node] = node;
    if (ok)
        mbsp_walk_sort(&walk, nodes, dag->node_count);
    for (int i = 0, listed = 0, component = 0; ok && i < dag->node_count; i++) {
        component += walk.begins_component[i];
        rank[nodes[i]] = component;
        if (!mbsp_dag_is_input(dag, nodes[i]))
            nodes[listed++] = nodes[i];
    }
    mbsp_walk_release(&walk);
    return ok;
}

bool mbsp_find_sections(const struct survey *survey, struct sections *sections)
{
    size_t count = (size_t)survey->instance.dag->node_count;
    struct mbsp_allocations memory = {0};
    int *by_component = mbsp_allocate(&memory, count, sizeof(int));
    int *component = mbsp_allocate(&memory, count, sizeof(int));
    int *level = mbsp_allocate(&memory, count, sizeof(int));
    *sections = (struct sections){.count = 1, .of_node = mbsp_array(count, sizeof(int))};
    bool ok =
        !memory.failed && sections->of_node && rank_by_component(survey, by_component, component);
    if (ok) {
        const struct levels *levels = &survey->axes[AXIS_LATEST];
        const struct ranking rankings[] = {{by_component, component}, {levels->nodes, level}};
        rank_by_level(levels, level);
        split_all(survey, rankings, sections);
    }
    mbsp_allocations_release(&memory);
    return ok;
}
