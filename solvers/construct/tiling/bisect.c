#include "solvers/construct/tiling/bisect.h"

#include "core/array.h"
#include "solvers/construct/tiling/straighten.h"

#include <math.h>

/* A cut between components may miss the even cut by this much of one part's weight. */
static const double COMPONENT_TOLERANCE = 0.2;

enum {
    /* Each bisection halves the number of parts, which is an int. */
    MAX_PENDING = 33
};

/* Some consecutive entries of the list of nodes, and the parts that they are to be split into. */
struct range {
    int begin, end;
    int first_part, part_count;
};

struct bisector {
    struct tiling_builder *builder;
    struct walk walk;
    const double *weight;
    int *nodes; /* all of the region's, range by range */
};

static double weigh(const struct bisector *bisector, const int *nodes, int count)
{
    double total = 0;
    for (int i = 0; i < count; i++)
        total += bisector->weight[nodes[i]];
    return total;
}

/* How many of the nodes, which the walk has just sorted, come closest to the `wanted` weight. A cut
 * between components may miss it by `tolerance`. */
static int find_cut(const struct bisector *bisector, struct mbsp_nodes nodes, double wanted,
                    double tolerance)
{
    double sum = 0, least_miss = INFINITY, least_free_miss = tolerance;
    int cut = 0, free_cut = -1;
    for (int i = 0; i < nodes.count; sum += bisector->weight[nodes.at[i++]]) {
        double miss = fabs(sum - wanted);
        if (miss < least_miss) {
            least_miss = miss;
            cut = i;
        }
        if (bisector->walk.begins_component[i] && miss < least_free_miss) {
            least_free_miss = miss;
            free_cut = i;
        }
    }
    return free_cut >= 0 ? free_cut : cut;
}

/* Reorders the component through which the cut runs. */
static bool straighten_cut(struct bisector *bisector, int *nodes, int count, int cut, double wanted)
{
    int begin = cut, end = cut;
    while (!bisector->walk.begins_component[begin])
        begin--;
    while (end < count && !bisector->walk.begins_component[end])
        end++;
    return mbsp_straighten(&bisector->walk, bisector->weight,
                           wanted - weigh(bisector, nodes, begin), nodes + begin, end - begin);
}

/* Reorders the range's nodes, and splits it into `halves`. */
static bool split_range(struct bisector *bisector, struct range range, struct range halves[2])
{
    int *nodes = bisector->nodes + range.begin;
    int count = range.end - range.begin, left = range.part_count / 2;
    double part_weight = weigh(bisector, nodes, count) / range.part_count;
    double wanted = left * part_weight, tolerance = COMPONENT_TOLERANCE * part_weight;
    mbsp_walk_sort(&bisector->walk, nodes, count);
    int cut = find_cut(bisector, (struct mbsp_nodes){nodes, count}, wanted, tolerance);
    if (bisector->builder->settings.of[SETTING_STRAIGHT] && !bisector->walk.begins_component[cut]) {
        if (!straighten_cut(bisector, nodes, count, cut, wanted))
            return false;
        cut = find_cut(bisector, (struct mbsp_nodes){nodes, count}, wanted, tolerance);
    }
    halves[0] = (struct range){range.begin, range.begin + cut, range.first_part, left};
    halves[1] = (struct range){range.begin + cut, range.end, range.first_part + left,
                               range.part_count - left};
    return tiling_may_go_on(bisector->builder);
}

static bool split_all(struct bisector *bisector, struct range whole, int *part)
{
    struct range pending[MAX_PENDING] = {whole};
    for (int pending_count = 1; pending_count > 0;) {
        struct range range = pending[--pending_count];
        if (range.part_count == 1 || range.end - range.begin <= 1) {
            for (int i = range.begin; i < range.end; i++)
                part[bisector->nodes[i]] = range.first_part;
            continue;
        }
        assert(pending_count + 2 <= MAX_PENDING);
        if (!split_range(bisector, range, &pending[pending_count]))
            return false;
        pending_count += 2;
    }
    return true;
}

bool mbsp_bisect(struct tiling_builder *builder, const struct region *region, const double *weight,
                 int part_count, int *part)
{
    assert(part_count >= 1);
    struct bisector bisector = {.builder = builder, .weight = weight};
    bisector.nodes = mbsp_array((size_t)region->node_count, sizeof(int));
    bool ok = mbsp_walk_init(&bisector.walk, region) && bisector.nodes;
    for (int node = 0; ok && node < region->node_count; node++)
        bisector.nodes[node] = node;
    ok = ok && split_all(&bisector, (struct range){0, region->node_count, 0, part_count}, part);
    mbsp_walk_release(&bisector.walk);
    free(bisector.nodes);
    return ok;
}
