/* A sketch cuts the DAG into bands by depth, one for each superstep. Each value that a band hands
 * on goes, with all its ancestors in the band, to the processor that would be done with it soonest.
 * So nothing crosses processors within a band, at the price of computing some nodes twice. */
#include "core/array.h"
#include "solvers/construct/starts.h"

#include <math.h>

enum {
    MAX_SKETCH_PROCESSORS = 64 /* the bits of `computed_on` */
};

/* Of the sketches use one processor and leave the spreading to the annealing, as all must when
 * nothing may be computed twice. */
static const double SOLO_SHARE = 0.2;

/* Cones can overlap without end. A sketch that has priced so many of their nodes goes solo. */
static const double MOST_VISITS = 1e7;

struct sketch {
    const struct mbsp_dag *dag;
    int processors;
    double g, visits;
    int *band;             /* per node */
    uint64_t *computed_on; /* per node */
    uint64_t *read_on;     /* per node */
    int *cone, *mark;      /* the nodes of one cone, and per node the root of its last one */
    double *load;          /* per band and processor */
    double *above, *below; /* per node, the longest path that ends and that starts there */
};

static void measure_paths(struct sketch *sketch, const int *order)
{
    const struct mbsp_dag *dag = sketch->dag;
    for (int i = 0; i < dag->node_count; i++) {
        int down = order[i], up = order[dag->node_count - 1 - i];
        struct mbsp_nodes parents = mbsp_dag_parents(dag, down);
        struct mbsp_nodes children = mbsp_dag_children(dag, up);
        for (int k = 0; k < parents.count; k++)
            if (!mbsp_dag_is_input(dag, parents.at[k]))
                sketch->above[down] = fmax(sketch->above[down], sketch->above[parents.at[k]] + 1);
        for (int k = 0; k < children.count; k++)
            sketch->below[up] = fmax(sketch->below[up], sketch->below[children.at[k]] + 1);
    }
}

/* Depth lies between the earliest and the latest level of a node, by a random mix. */
static void cut_bands(struct sketch *sketch, const int *order, int bands,
                      struct mbsp_random *random)
{
    const struct mbsp_dag *dag = sketch->dag;
    double levels = 1, late = fmin(1, 1.5 * mbsp_random_unit(random));
    double shift = mbsp_random_unit(random), bend = exp(0.6 * (mbsp_random_unit(random) - 0.5));
    for (int node = 0; node < dag->node_count; node++)
        levels = fmax(levels, sketch->above[node] + 1);
    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = order[i];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        double level = (1 - late) * sketch->above[node] + late * (levels - 1 - sketch->below[node]);
        if (mbsp_dag_is_input(dag, node))
            sketch->band[node] = -1;
        else if (children.count == 1 && levels > 2 * bands)
            sketch->band[node] = sketch->band[children.at[0]];
        else
            sketch->band[node] = (int)fmin(bands * pow((level + shift) / levels, bend), bands - 1);
    }
}

static int collect_cone(struct sketch *sketch, int root)
{
    int count = 0;
    sketch->cone[count++] = root;
    for (int i = 0; i < count; i++) {
        struct mbsp_nodes parents = mbsp_dag_parents(sketch->dag, sketch->cone[i]);
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++) {
            if (sketch->band[*parent] == sketch->band[root] && sketch->mark[*parent] != root) {
                sketch->mark[*parent] = root;
                sketch->cone[count++] = *parent;
            }
        }
    }
    return count;
}

/* The time that the cone adds to a processor: computing what it lacks, and loading what it reads
 * in no band so far. */
static double added_time(const struct sketch *sketch, int count, int processor)
{
    double time = 0;
    for (const int *node = sketch->cone; node < sketch->cone + count; node++) {
        if (sketch->computed_on[*node] >> processor & 1)
            continue;
        time += sketch->dag->work[*node];
        struct mbsp_nodes parents = mbsp_dag_parents(sketch->dag, *node);
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++)
            if (sketch->band[*parent] != sketch->band[*node] &&
                !(sketch->read_on[*parent] >> processor & 1))
                time += sketch->g * sketch->dag->size[*parent];
    }
    return time;
}

/* With a `thrift` above 1 it rather shares with a busy processor than balances. */
static void place_cone(struct sketch *sketch, int root, double thrift)
{
    int count = collect_cone(sketch, root), best = 0;
    double *load = &sketch->load[(size_t)sketch->band[root] * (size_t)sketch->processors];
    double least = INFINITY;
    sketch->visits += (double)count * sketch->processors;
    for (int processor = 0; processor < sketch->processors; processor++) {
        double finish = load[processor] + thrift * added_time(sketch, count, processor);
        if (finish < least) {
            least = finish;
            best = processor;
        }
    }
    uint64_t bit = (uint64_t)1 << best;
    for (const int *node = sketch->cone; node < sketch->cone + count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(sketch->dag, *node);
        load[best] += sketch->computed_on[*node] & bit ? 0 : sketch->dag->work[*node];
        sketch->computed_on[*node] |= bit;
        for (int i = 0; i < parents.count; i++)
            sketch->read_on[parents.at[i]] |= bit;
    }
}

static void draw(struct sketch *sketch, const int *order, int bands, struct mbsp_random *random,
                 struct mbsp_schedule *schedule)
{
    const struct mbsp_dag *dag = sketch->dag;
    int first = dag->sources == MBSP_SOURCES_LOAD;
    double thrift = 1 + 2 * mbsp_random_unit(random);
    measure_paths(sketch, order);
    cut_bands(sketch, order, bands, random);
    for (int i = dag->node_count - 1; i >= 0 && sketch->visits <= MOST_VISITS; i--)
        if (sketch->band[order[i]] >= 0 && !sketch->computed_on[order[i]])
            place_cone(sketch, order[i], thrift);
    for (int node = 0; sketch->visits > MOST_VISITS && node < dag->node_count; node++)
        sketch->computed_on[node] = sketch->band[node] >= 0;

    mbsp_schedule_clear(schedule);
    schedule->superstep_count = first + bands;
    for (int i = 0; i < dag->node_count; i++)
        for (int processor = 0; processor < sketch->processors; processor++)
            if (sketch->computed_on[order[i]] >> processor & 1)
                mbsp_schedule_add(schedule, first + sketch->band[order[i]], processor,
                                  MBSP_OP_COMPUTE, order[i]);
}

bool mbsp_start_sketch(const struct mbsp_instance *instance, int processors, int supersteps,
                       struct mbsp_random *random, struct mbsp_schedule *schedule,
                       struct mbsp_error *error)
{
    size_t nodes = (size_t)instance->dag->node_count;
    int bands = supersteps - (instance->dag->sources == MBSP_SOURCES_LOAD);
    bands = bands > 1 ? bands : 1;
    if (processors > MAX_SKETCH_PROCESSORS)
        processors = MAX_SKETCH_PROCESSORS;
    struct sketch sketch = {
        .dag = instance->dag,
        .processors =
            instance->recompute && mbsp_random_unit(random) >= SOLO_SHARE ? processors : 1,
        .g = instance->architecture.g,
        .band = mbsp_array(nodes, sizeof(int)),
        .computed_on = mbsp_array(nodes, sizeof(uint64_t)),
        .read_on = mbsp_array(nodes, sizeof(uint64_t)),
        .cone = mbsp_array(nodes, sizeof(int)),
        .mark = mbsp_int_array(nodes, -1),
        .load = mbsp_array((size_t)bands * (size_t)processors, sizeof(double)),
        .above = mbsp_array(nodes, sizeof(double)),
        .below = mbsp_array(nodes, sizeof(double)),
    };
    struct mbsp_assignment depth_first;
    bool ok = mbsp_assign_dfs(instance, &depth_first, error);
    if (ok && !(sketch.band && sketch.computed_on && sketch.read_on && sketch.cone && sketch.mark &&
                sketch.load && sketch.above && sketch.below))
        ok = mbsp_fail_memory(error);
    if (ok)
        draw(&sketch, depth_first.order, bands, random, schedule);
    mbsp_assignment_release(&depth_first);
    free(sketch.band);
    free(sketch.computed_on);
    free(sketch.read_on);
    free(sketch.cone);
    free(sketch.mark);
    free(sketch.load);
    free(sketch.above);
    free(sketch.below);
    return ok && mbsp_schedule_sort(schedule, error);
}
