/* Builds a banded start: cuts the DAG by depth into one band per superstep, and puts each cone of a
 * band (a node with its ancestors there) on one processor. bands.h explains it. */
#include "solvers/construct/bands.h"

#include "core/array.h"
#include "solvers/baseline/assignment.h"

#include <math.h>

enum {
    MAX_BAND_PROCESSORS = 64, /* the bits in a set of processors */
    NO_BAND = -1,             /* the band of an input */
};

/* The probability of using only one processor, where recomputation is allowed. */
static const double ONE_PROCESSOR_CHANCE = 0.2;

/* Overlapping cones can take quadratic time. Once the sum of (nodes of a cone) * (processors) is
 * above this, the placement is given up and everything goes to processor 0. */
static const double MAX_CONE_VISITS = 1e7;

/* lateness = min(1, LATENESS_RANGE * a uniform draw), so a third of the starts have lateness 1. */
static const double LATENESS_RANGE = 1.5;

/* The logarithm of the bands' exponent is uniform in a range of this width around 0. */
static const double EXPONENT_LOG_RANGE = 0.6;

/* If a band has more than this many levels on average, a node with one child joins its band. */
static const int THICK_BAND_LEVELS = 2;

/* The weight of the time that a cone adds to a processor is uniform from 1 to 1 + this. */
static const double ADDED_WEIGHT_RANGE = 2;

struct banding {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    const int *order; /* all nodes, depth first */
    int processors, bands;

    /* Per node. */
    double *depth;  /* the edges on the longest path of computed nodes that ends here */
    double *height; /* the edges on the longest path that starts here */
    int *band;
    uint64_t *computed_on; /* the set of processors that compute it */
    uint64_t *read_on;     /* the set of processors that compute a child of it */
    int *last_root;        /* the root of the last cone that it was found in, or -1 */

    int *cone; /* the nodes of the cone that is being placed */
    int cone_size;
    double cone_visits;
    double *busy; /* per band and processor, its compute time so far */
};

static void measure_paths(struct banding *banding)
{
    const struct mbsp_dag *dag = banding->dag;
    for (int i = 0; i < dag->node_count; i++) {
        int node = banding->order[i];
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++)
            if (!mbsp_dag_is_input(dag, *parent))
                banding->depth[node] = fmax(banding->depth[node], banding->depth[*parent] + 1);
    }
    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = banding->order[i];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        for (const int *child = children.at; child < children.at + children.count; child++)
            banding->height[node] = fmax(banding->height[node], banding->height[*child] + 1);
    }
}

/* Gives each node a band, which is never before a parent's:
 *     level = (1 - lateness) * its earliest level + lateness * its latest level
 *     band  = floor(bands * ((level + shift) / levels) ^ exponent)
 * The three parameters are drawn once. `shift` moves all cuts by up to one level, and `exponent`
 * makes the early bands thicker or thinner than the late ones. */
static void cut_bands(struct banding *banding, struct mbsp_random *random)
{
    const struct mbsp_dag *dag = banding->dag;
    int bands = banding->bands;
    double lateness = fmin(1, LATENESS_RANGE * mbsp_random_unit(random));
    double shift = mbsp_random_unit(random);
    double exponent = exp(EXPONENT_LOG_RANGE * (mbsp_random_unit(random) - 0.5));
    double levels = 1;
    for (int node = 0; node < dag->node_count; node++)
        levels = fmax(levels, banding->depth[node] + 1);

    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = banding->order[i];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        double latest = levels - 1 - banding->height[node];
        double level = (1 - lateness) * banding->depth[node] + lateness * latest;
        if (mbsp_dag_is_input(dag, node))
            banding->band[node] = NO_BAND;
        else if (children.count == 1 && levels > THICK_BAND_LEVELS * bands)
            banding->band[node] = banding->band[children.at[0]];
        else
            banding->band[node] =
                (int)fmin(bands * pow((level + shift) / levels, exponent), bands - 1);
    }
}

static bool has_processor(uint64_t set, int processor)
{
    assert(processor >= 0 && processor < MAX_BAND_PROCESSORS);
    return set >> processor & 1;
}

/* Fills `cone` with the root and its ancestors in the same band. */
static void collect_cone(struct banding *banding, int root)
{
    int count = 0;
    banding->cone[count++] = root;
    for (int i = 0; i < count; i++) {
        struct mbsp_nodes parents = mbsp_dag_parents(banding->dag, banding->cone[i]);
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++) {
            assert(banding->band[*parent] <= banding->band[root]);
            if (banding->band[*parent] == banding->band[root] &&
                banding->last_root[*parent] != root) {
                banding->last_root[*parent] = root;
                banding->cone[count++] = *parent;
            }
        }
    }
    banding->cone_size = count;
}

/* An estimate of the time that the cone adds to a processor: computing the nodes that it lacks, and
 * loading those of their parents from outside the band that it does not read yet. */
static double added_time(const struct banding *banding, int processor)
{
    double time = 0;
    for (const int *node = banding->cone; node < banding->cone + banding->cone_size; node++) {
        if (has_processor(banding->computed_on[*node], processor))
            continue;
        time += mbsp_compute_time(banding->instance, *node, processor);
        struct mbsp_nodes parents = mbsp_dag_parents(banding->dag, *node);
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++)
            if (banding->band[*parent] != banding->band[*node] &&
                !has_processor(banding->read_on[*parent], processor))
                time += mbsp_transfer_time(banding->instance, *parent);
    }
    return time;
}

/* Puts the root's cone on the processor with the least (busy time + added_weight * added time). A
 * higher weight favours a processor that has much of the cone already over an idle one. */
static void place_cone(struct banding *banding, int root, double added_weight)
{
    collect_cone(banding, root);
    banding->cone_visits += (double)banding->cone_size * banding->processors;
    double *busy = &banding->busy[(size_t)banding->band[root] * (size_t)banding->processors];
    double least = INFINITY;
    int best = 0;
    for (int processor = 0; processor < banding->processors; processor++) {
        double score = busy[processor] + added_weight * added_time(banding, processor);
        if (score < least) {
            least = score;
            best = processor;
        }
    }

    uint64_t bit = (uint64_t)1 << best;
    for (const int *node = banding->cone; node < banding->cone + banding->cone_size; node++) {
        if (!has_processor(banding->computed_on[*node], best))
            busy[best] += mbsp_compute_time(banding->instance, *node, best);
        banding->computed_on[*node] |= bit;
        struct mbsp_nodes parents = mbsp_dag_parents(banding->dag, *node);
        for (int i = 0; i < parents.count; i++)
            banding->read_on[parents.at[i]] |= bit;
    }
}

/* Children come first, so a node that no cone has covered by the time it is reached is a root. */
static void place_cones(struct banding *banding, double added_weight)
{
    int nodes = banding->dag->node_count;
    for (int i = nodes - 1; i >= 0 && banding->cone_visits <= MAX_CONE_VISITS; i--) {
        int node = banding->order[i];
        if (banding->band[node] != NO_BAND && !banding->computed_on[node])
            place_cone(banding, node, added_weight);
    }
    if (banding->cone_visits > MAX_CONE_VISITS)
        for (int node = 0; node < nodes; node++)
            banding->computed_on[node] = banding->band[node] != NO_BAND ? 1 : 0; /* processor 0 */
}

/* The superstep of band 0. If the sources are loaded, that takes a superstep before it. */
static int first_band_superstep(const struct mbsp_dag *dag)
{
    return dag->sources == MBSP_SOURCES_LOAD ? 1 : 0;
}

static void write_computes(const struct banding *banding, struct mbsp_schedule *schedule)
{
    int first = first_band_superstep(banding->dag);
    mbsp_schedule_clear(schedule);
    schedule->superstep_count = first + banding->bands;
    for (int i = 0; i < banding->dag->node_count; i++) {
        int node = banding->order[i];
        assert((banding->computed_on[node] == 0) == mbsp_dag_is_input(banding->dag, node));
        for (int processor = 0; processor < banding->processors; processor++)
            if (has_processor(banding->computed_on[node], processor))
                mbsp_schedule_add(schedule, first + banding->band[node], processor, MBSP_OP_COMPUTE,
                                  node);
    }
}

static bool obeys_types(const struct banding *banding)
{
    for (int node = 0; node < banding->dag->node_count; node++)
        for (uint64_t set = banding->computed_on[node]; set; set &= set - 1)
            if (!mbsp_may_compute(banding->instance, node, __builtin_ctzll(set)))
                return false;
    return true;
}

/* Returns false when out of memory. Release the tables in either case. */
static bool allocate_tables(struct banding *banding)
{
    size_t nodes = (size_t)banding->dag->node_count;
    banding->depth = mbsp_array(nodes, sizeof(double));
    banding->height = mbsp_array(nodes, sizeof(double));
    banding->band = mbsp_array(nodes, sizeof(int));
    banding->computed_on = mbsp_array(nodes, sizeof(uint64_t));
    banding->read_on = mbsp_array(nodes, sizeof(uint64_t));
    banding->last_root = mbsp_int_array(nodes, -1);
    banding->cone = mbsp_array(nodes, sizeof(int));
    banding->busy =
        mbsp_array((size_t)banding->bands * (size_t)banding->processors, sizeof(double));
    return banding->depth && banding->height && banding->band && banding->computed_on &&
           banding->read_on && banding->last_root && banding->cone && banding->busy;
}

static void release_tables(struct banding *banding)
{
    free(banding->depth);
    free(banding->height);
    free(banding->band);
    free(banding->computed_on);
    free(banding->read_on);
    free(banding->last_root);
    free(banding->cone);
    free(banding->busy);
}

/* How many of the first processors to use. */
static int choose_processor_count(const struct mbsp_instance *instance, int allowed,
                                  struct mbsp_random *random)
{
    if (!instance->recompute || mbsp_random_unit(random) < ONE_PROCESSOR_CHANCE)
        return 1;
    return allowed < MAX_BAND_PROCESSORS ? allowed : MAX_BAND_PROCESSORS;
}

bool mbsp_construct_bands(const struct mbsp_instance *instance, int processors, int supersteps,
                          struct mbsp_random *random, struct mbsp_schedule *schedule,
                          struct mbsp_error *error)
{
    assert(processors >= 1 && processors <= instance->architecture.processors);
    int bands = supersteps - first_band_superstep(instance->dag);
    struct banding banding = {
        .instance = instance,
        .dag = instance->dag,
        .processors = choose_processor_count(instance, processors, random),
        .bands = bands > 1 ? bands : 1,
    };
    struct mbsp_assignment depth_first;
    bool ok = mbsp_assign_dfs(instance, &depth_first, error);
    if (ok && allocate_tables(&banding)) {
        double added_weight = 1 + ADDED_WEIGHT_RANGE * mbsp_random_unit(random);
        banding.order = depth_first.order;
        measure_paths(&banding);
        cut_bands(&banding, random);
        place_cones(&banding, added_weight);
        if (obeys_types(&banding))
            write_computes(&banding, schedule);
    } else if (ok) {
        ok = mbsp_fail_memory(error);
    }
    mbsp_assignment_release(&depth_first);
    release_tables(&banding);
    return ok && mbsp_schedule_sort(schedule, error);
}
