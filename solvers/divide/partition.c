/* Partitions a DAG by recursive bisection. All nodes are kept in one topological order, and every
 * part is a stretch of it. The order begins as a depth-first one, in which values are short-lived.
 *
 * To split a stretch, one sweep finds the prefix from which the fewest values cross to the rest. If
 * the stretch is small enough, an ILP then starts from that prefix and tries all splits. Its binary
 * late(v) puts node v into the late half, and crosses(u) says that u's value is needed there:
 *
 *     minimise the sum over u of crosses(u)
 *
 *     forward   late(u) <= late(v), for each edge from u to v
 *     cut       crosses(u) >= late(v) - late(u), for each edge from u to v
 *     third     n / 3 <= the sum over v of late(v) <= 2 n / 3, for a stretch of n nodes */
#include "solvers/divide/partition.h"

#include "core/array.h"
#include "solvers/baseline/assignment.h"

#include <math.h>
#include <string.h>

/* A split whose ILP would have more columns and terms than this keeps its best prefix. */
static const size_t ILP_SIZE_LIMIT = 20000;

/* CBC's limit for one split, in nodes of the branch-and-bound tree. */
static const int ILP_NODES = 200;

/* One split's ILP gets at most this share of the time that is left. */
static const double ILP_TIME_SHARE = 0.25;

/* The objective is a whole number, so a better split gains at least 1, less CBC's rounding. */
static const double LEAST_GAIN = 0.99;

/* Each split takes off at least a third of the nodes, and 1.5^63 > INT_MAX. */
enum {
    MOST_DEPTH = 64
};

/* The stretch of the topological order that is being split. A place is an index into it. */
struct bisection {
    const struct mbsp_dag *dag;
    int *nodes;    /* per place */
    int count;     /* of places */
    int first;     /* where the stretch begins in the whole order */
    int *position; /* per node: its index in the whole order */
    int *scratch;  /* room for one int per node, and one more */
};

/* The node's place, or -1 if it is outside the stretch. */
static int place_of(const struct bisection *split, int node)
{
    int place = split->position[node] - split->first;
    return place >= 0 && place < split->count ? place : -1;
}

/* The fewest nodes that a half may have: a third, rounded up. */
static int least_half(const struct bisection *split)
{
    return (split->count + 2) / 3;
}

/* Returns the length of the prefix that makes the best early half: the one from which the fewest
 * values cross. Among equals it takes the last up to the middle, or else the first after it.
 *
 * A value crosses every cut between its node and its last child. So the number of values that cross
 * a cut is a running sum of `change`, which has +1 and -1 at the ends of each such interval. */
static int best_prefix(const struct bisection *split)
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
    assert(best >= least_half(split));
    return best;
}

/* Adds the column crosses(u) of the node at the place `parent`, and the rows of its edges. */
static void add_edge_rows(struct mbsp_mip *mip, const struct bisection *split, int parent)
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
        mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("cut", parent, child), crosses);
    }
}

/* Adds the size of the late half to the open row. */
static void add_late_count(struct mbsp_mip *mip, const struct bisection *split)
{
    for (int place = 0; place < split->count; place++)
        mbsp_mip_add(mip, 1, place);
}

/* Column i is late(the node at place i). In the start, the first `cut` places are early. */
static void build_ilp(struct mbsp_mip *mip, const struct bisection *split, int cut)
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

/* Moves the early half of the ILP's solution to the front of the stretch, and returns its size.
 * Each half keeps its own order, so the whole stays topological. */
static int rearrange(struct bisection *split, const double *late)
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

/* `cut` is the size of the early half. If CBC finds a better split by the deadline, this rearranges
 * the stretch and changes `cut` to match. */
static bool improve_cut(struct bisection *split, struct mbsp_cbc *cbc, double deadline, int *cut,
                        struct mbsp_error *error)
{
    double left = deadline - mbsp_run_elapsed(cbc->run);
    if (left <= 0)
        return true;
    struct mbsp_cbc_limits limits = {.deadline = deadline,
                                     .seconds = ILP_TIME_SHARE * left,
                                     .step = LEAST_GAIN,
                                     .nodes = ILP_NODES,
                                     .effort = MBSP_CBC_QUICK};
    struct mbsp_mip mip = {.has_start = true, .size_limit = ILP_SIZE_LIMIT};
    struct mbsp_cbc_result result = {0};
    build_ilp(&mip, split, *cut);
    bool ok = mip.failure == MBSP_ETOOLARGE ||
              (mbsp_mip_finish(&mip, error) && mbsp_mip_check_start(&mip, error) &&
               mbsp_cbc_solve(cbc, &mip, limits, &result, error));
    if (result.values && result.objective < mbsp_mip_start_objective(&mip) - LEAST_GAIN)
        *cut = rearrange(split, result.values);
    free(result.values);
    mbsp_mip_release(&mip);
    return ok;
}

/* Splits depth first, so that the parts are finished in their order. The stretch at hand begins
 * where the last finished part ends. `ends` is a stack of the ends of the stretches to come. */
static bool split_all(struct mbsp_partition *partition, struct bisection *split,
                      struct mbsp_cbc *cbc, int largest_part, double deadline,
                      struct mbsp_error *error)
{
    int ends[MOST_DEPTH] = {split->dag->node_count};
    for (int depth = split->dag->node_count > 0; depth > 0;) {
        split->first = partition->start[partition->part_count];
        split->nodes = partition->nodes + split->first;
        split->count = ends[depth - 1] - split->first;
        if (split->count <= largest_part || mbsp_run_should_stop(cbc->run)) {
            for (int place = 0; place < split->count; place++)
                partition->part_of[split->nodes[place]] = partition->part_count;
            partition->start[++partition->part_count] = ends[--depth];
            continue;
        }
        int cut = best_prefix(split);
        if (!improve_cut(split, cbc, deadline, &cut, error))
            return false;
        assert(depth < MOST_DEPTH);
        ends[depth++] = split->first + cut;
    }
    return true;
}

bool mbsp_partition_build(struct mbsp_partition *partition, struct mbsp_cbc *cbc, int largest_part,
                          double deadline, struct mbsp_error *error)
{
    assert(largest_part >= 2);
    const struct mbsp_dag *dag = cbc->run->instance->dag;
    size_t nodes = (size_t)dag->node_count;
    *partition = (struct mbsp_partition){
        .nodes = mbsp_array(nodes, sizeof(int)),
        .start = mbsp_array(nodes + 1, sizeof(int)),
        .part_of = mbsp_array(nodes, sizeof(int)),
    };
    struct bisection split = {
        .dag = dag,
        .position = mbsp_array(nodes, sizeof(int)),
        .scratch = mbsp_array(nodes + 1, sizeof(int)),
    };
    struct mbsp_assignment depth_first = {0};
    bool ok = partition->nodes && partition->start && partition->part_of && split.position &&
                      split.scratch
                  ? mbsp_assign_dfs(cbc->run->instance, &depth_first, error)
                  : mbsp_fail_memory(error);
    for (int place = 0; ok && place < dag->node_count; place++) {
        partition->nodes[place] = depth_first.order[place];
        split.position[depth_first.order[place]] = place;
    }
    ok = ok && split_all(partition, &split, cbc, largest_part, deadline, error);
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
