#include "solvers/divide/partition.h"

#include "core/array.h"
#include "solvers/baseline/assignment.h"

#include <math.h>
#include <string.h>

static const size_t LARGEST_ILP = 20000; /* columns and terms */
static const int ILP_NODES = 200;

/* The stretch of a topological order that is being split. */
struct split {
    const struct mbsp_dag *dag;
    int *nodes;
    int count;
    int first;     /* where it begins in the whole order */
    int *position; /* per node, in the whole order */
    int *scratch;  /* room for one int per node, and one more */
};

/* The node's place in the stretch, or -1. */
static int place_of(const struct split *split, int node)
{
    int place = split->position[node] - split->first;
    return place >= 0 && place < split->count ? place : -1;
}

static int least_half(const struct split *split)
{
    return (split->count + 2) / 3;
}

/* The length of the prefix that the fewest values leave; of equals, the nearest to the middle. */
static int sweep(const struct split *split)
{
    int *change = split->scratch;
    memset(change, 0, (size_t)(split->count + 1) * sizeof *change);
    for (int place = 0; place < split->count; place++) {
        struct mbsp_nodes children = mbsp_dag_children(split->dag, split->nodes[place]);
        int last = place;
        for (int i = 0; i < children.count; i++)
            if (place_of(split, children.at[i]) > last)
                last = place_of(split, children.at[i]);
        change[place + 1]++;
        change[last + 1]--;
    }
    int best = 0, fewest = split->count;
    for (int cut = 1, crossing = 0; cut <= split->count - least_half(split); cut++) {
        crossing += change[cut];
        if (cut >= least_half(split) &&
            (crossing < fewest || (crossing == fewest && 2 * cut <= split->count))) {
            fewest = crossing;
            best = cut;
        }
    }
    return best;
}

/* late(u) <= late(v) and crosses(u) >= late(v) - late(u), for each edge from u to v */
static void add_edge_rows(struct mbsp_mip *mip, const struct split *split, int parent)
{
    int crosses = mbsp_mip_amount(mip, MBSP_MIP_NAME("crosses", parent), 1, 1);
    struct mbsp_nodes children = mbsp_dag_children(split->dag, split->nodes[parent]);
    for (int i = 0; i < children.count; i++) {
        int child = place_of(split, children.at[i]);
        if (child < 0)
            continue;
        mbsp_mip_add(mip, 1, parent);
        mbsp_mip_add(mip, -1, child);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("forward", parent, child), 0);
        mbsp_mip_add(mip, 1, child);
        mbsp_mip_add(mip, -1, parent);
        mbsp_mip_cover(mip, MBSP_MIP_NAME("cut", parent, child), crosses);
    }
}

static void add_late_count(struct mbsp_mip *mip, const struct split *split)
{
    for (int place = 0; place < split->count; place++)
        mbsp_mip_add(mip, 1, place);
}

/* Column i says that the node at place i is in the late half. Starts from the sweep's cut. */
static void build_ilp(struct mbsp_mip *mip, const struct split *split, int cut)
{
    for (int place = 0; place < split->count && !mip->failure; place++)
        mbsp_mip_set_start(mip, mbsp_mip_binary(mip, MBSP_MIP_NAME("late", place), 0),
                           place >= cut);
    for (int place = 0; place < split->count && !mip->failure; place++)
        add_edge_rows(mip, split, place);
    add_late_count(mip, split);
    mbsp_mip_at_least(mip, MBSP_MIP_NAME("third", 1), least_half(split));
    add_late_count(mip, split);
    mbsp_mip_at_most(mip, MBSP_MIP_NAME("third", 0), split->count - least_half(split));
}

/* Moves the early half to the front, which keeps the order topological. Returns its size. */
static int rearrange(struct split *split, const double *late)
{
    int early_count = 0, late_count = 0;
    for (int place = 0; place < split->count; place++) {
        if (mbsp_mip_is_set(late, place))
            split->scratch[late_count++] = split->nodes[place];
        else
            split->nodes[early_count++] = split->nodes[place];
    }
    memcpy(split->nodes + early_count, split->scratch, (size_t)late_count * sizeof(int));
    for (int place = 0; place < split->count; place++)
        split->position[split->nodes[place]] = split->first + place;
    return early_count;
}

static bool improve_cut(struct split *split, struct mbsp_cbc *cbc, struct mbsp_cbc_limits limits,
                        int *cut, struct mbsp_error *error)
{
    struct mbsp_mip mip = {.has_start = true, .size_limit = LARGEST_ILP};
    struct mbsp_cbc_result result = {0};
    build_ilp(&mip, split, *cut);
    bool ok = mip.failure == MBSP_ETOOLARGE ||
              (mbsp_mip_finish(&mip, error) && mbsp_mip_check_start(&mip, error) &&
               mbsp_cbc_solve(cbc, &mip, limits, &result, error));
    if (result.values && result.objective < mbsp_mip_start_objective(&mip) - limits.step)
        *cut = rearrange(split, result.values);
    free(result.values);
    mbsp_mip_release(&mip);
    return ok;
}

/* Depth first: `ends` is a stack of the ends of the stretches that are still to come. */
static bool split_all(struct mbsp_partition *partition, struct split *split, struct mbsp_cbc *cbc,
                      int largest, double deadline, struct mbsp_error *error)
{
    int ends[64] = {split->dag->node_count}; /* each split takes off at least a third */
    for (int depth = split->dag->node_count > 0; depth > 0;) {
        split->first = partition->start[partition->part_count];
        split->nodes = partition->nodes + split->first;
        split->count = ends[depth - 1] - split->first;
        if (split->count <= largest || mbsp_run_should_stop(cbc->run)) {
            for (int place = 0; place < split->count; place++)
                partition->part_of[split->nodes[place]] = partition->part_count;
            partition->start[++partition->part_count] = ends[--depth];
            continue;
        }
        int cut = sweep(split);
        double left = deadline - mbsp_run_elapsed(cbc->run);
        struct mbsp_cbc_limits limits = {.deadline = deadline,
                                         .seconds = left / 4,
                                         .step = 0.99,
                                         .nodes = ILP_NODES,
                                         .effort = MBSP_CBC_QUICK};
        if (left > 0 && !improve_cut(split, cbc, limits, &cut, error))
            return false;
        ends[depth++] = split->first + cut;
    }
    return true;
}

bool mbsp_partition_build(struct mbsp_partition *partition, struct mbsp_cbc *cbc, int largest,
                          double deadline, struct mbsp_error *error)
{
    const struct mbsp_dag *dag = cbc->run->instance->dag;
    size_t nodes = (size_t)dag->node_count;
    *partition = (struct mbsp_partition){
        .nodes = mbsp_array(nodes, sizeof(int)),
        .start = mbsp_array(nodes + 1, sizeof(int)),
        .part_of = mbsp_array(nodes, sizeof(int)),
    };
    struct split split = {
        .dag = dag,
        .position = mbsp_array(nodes, sizeof(int)),
        .scratch = mbsp_array(nodes + 1, sizeof(int)),
    };
    /* A depth-first order keeps values short-lived, which makes for good sweeps. */
    struct mbsp_assignment depth_first = {0};
    bool ok = partition->nodes && partition->start && partition->part_of && split.position &&
                      split.scratch
                  ? mbsp_assign_dfs(cbc->run->instance, &depth_first, error)
                  : mbsp_fail_memory(error);
    for (int place = 0; ok && place < dag->node_count; place++) {
        partition->nodes[place] = depth_first.order[place];
        split.position[depth_first.order[place]] = place;
    }
    ok = ok && split_all(partition, &split, cbc, largest, deadline, error);
    mbsp_assignment_release(&depth_first);
    free(split.position);
    free(split.scratch);
    return ok;
}

void mbsp_partition_release(struct mbsp_partition *partition)
{
    free(partition->nodes);
    free(partition->start);
    free(partition->part_of);
    *partition = (struct mbsp_partition){0};
}
