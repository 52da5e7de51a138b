/* The best-first search of the rounds bound. A profile lists the times at which the compute phases
 * of the first rounds end, and has reached the nodes that could be computed by then. The cheapest
 * open profile is a lower bound on the cost. rounds.h defines the terms and proves this.
 *
 * The profiles form a tree, in which a child has one round more than its parent. Extending a
 * profile takes many calls of mbsp_rounds_step, so that each call is short:
 *
 * 1. One call takes the cheapest open profile, and works out which nodes it has reached, and when.
 * 2. One call for each node finds the node's earliest finish in the next round.
 * 3. One call opens a child for each distinct finish time. */
#include "core/bounds/rounds.h"

#include "core/array.h"
#include "core/bounds/start_bound.h"
#include "core/bounds/unit.h"

enum {
    /* The search steps that the start bound may take for one node. */
    STEPS_PER_NODE = 4000,
    /* The search ends once it stores more finish times than this, as it then gains little. */
    MAX_FINISH_TIMES = 1 << 18,
};

enum {
    NO_PROFILE = -1
};

struct profile {
    int parent;                   /* the profile without the last round, or NO_PROFILE */
    double end;                   /* of the last compute phase, in busy time */
    struct mbsp_busy_bound bound; /* holds for every schedule that the profile matches */
    bool complete;                /* it has reached all nodes */
    size_t first_finish;          /* once it is being extended: its block in `finish_times` */
};

struct mbsp_rounds {
    const struct mbsp_instance *instance;
    const struct mbsp_proven_bounds *proven;
    double unit; /* every busy time is a multiple of this, unless it is 0 */

    struct profile *profiles;
    size_t profile_count, profile_capacity;
    struct mbsp_heap open; /* the open profiles but `current`, by their negated cost */

    /* A block for each extended profile, with each node's earliest finish in the next round. That
     * is 0 for the nodes that the profile has reached already. */
    double *finish_times;
    size_t finish_count, finish_capacity;

    int current;                   /* the profile that is being extended, or NO_PROFILE */
    int timed_nodes;               /* how many finish times it has, in topological order */
    struct mbsp_start_bound times; /* per node: when `current` lets it be computed and saved */
    struct mbsp_heap unreached;    /* scratch space: nodes, the latest finish first */
};

static double cost_of(const struct mbsp_rounds *rounds, int profile)
{
    assert(profile >= 0 && (size_t)profile < rounds->profile_count);
    return mbsp_least_cost(rounds->instance, rounds->proven, rounds->profiles[profile].bound, NULL);
}

/* Returns false when out of memory. */
static bool open_profile(struct mbsp_rounds *rounds, struct profile profile)
{
    assert(profile.parent == NO_PROFILE || profile.end >= rounds->profiles[profile.parent].end);
    if (!mbsp_reserve(&rounds->profiles, &rounds->profile_capacity, rounds->profile_count + 1,
                      sizeof profile))
        return false;
    int index = (int)rounds->profile_count++;
    profile.bound.time = mbsp_round_up(profile.bound.time, rounds->unit);
    rounds->profiles[index] = profile;
    return mbsp_heap_push(&rounds->open, -cost_of(rounds, index), index);
}

/* Sets the nodes' times for the current profile. A node that was first reached in round m can be
 * computed from the end of compute phase m - 1, and saved from the end of compute phase m. A node
 * that is not reached is local: whoever needs it in the next round must compute it then. */
static void set_node_times(struct mbsp_rounds *rounds)
{
    const struct mbsp_dag *dag = rounds->instance->dag;
    struct mbsp_start_bound *times = &rounds->times;
    const struct profile *profile = &rounds->profiles[rounds->current];
    for (int node = 0; node < dag->node_count; node++) {
        bool input = mbsp_dag_is_input(dag, node);
        times->start[node] = input ? 0 : profile->end;
        times->ready[node] = input ? 0 : MBSP_READY_LOCAL;
    }
    /* From the last round back to the first, so that the earliest round to reach a node wins. */
    for (; profile->parent != NO_PROFILE; profile = &rounds->profiles[profile->parent]) {
        const struct profile *parent = &rounds->profiles[profile->parent];
        const double *finish = rounds->finish_times + parent->first_finish;
        for (int node = 0; node < dag->node_count; node++) {
            if (finish[node] <= profile->end && !mbsp_dag_is_input(dag, node)) {
                times->start[node] = parent->end;
                times->ready[node] = profile->end;
            }
        }
    }
}

/* Whether the current profile has reached the node. */
static bool is_reached(const struct mbsp_rounds *rounds, int node)
{
    return rounds->times.ready[node] != MBSP_READY_LOCAL;
}

/* Stores the node's earliest finish in the round after the current profile. Its parents have
 * theirs. */
static void time_node(struct mbsp_rounds *rounds, int node, double incumbent)
{
    const struct mbsp_instance *instance = rounds->instance;
    const struct profile *profile = &rounds->profiles[rounds->current];
    double *finish = rounds->finish_times + profile->first_finish;
    finish[node] = 0;
    if (is_reached(rounds, node))
        return;
    double start = profile->end;
    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
    for (int i = 0; i < parents.count; i++)
        start = fmax(start, finish[parents.at[i]]);
    /* A profile that ends at the cutoff or later costs as much as the incumbent in any case. */
    double cutoff = incumbent - mbsp_barrier_cost(instance, profile->bound.rounds);
    if (start < cutoff)
        start = mbsp_earliest_start(&rounds->times, node, start, cutoff, STEPS_PER_NODE);
    finish[node] = start + mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
}

/* The times of some operations of one kind. */
struct workload {
    double total, longest;
};

static void add_operation(struct workload *workload, double time)
{
    workload->total += time;
    workload->longest = fmax(workload->longest, time);
}

/* rest(i) of rounds.h: the least length of the phases that hold these computes and these saves. */
static double remaining_time(const struct mbsp_rounds *rounds, struct workload computes,
                             struct workload saves)
{
    int processors = rounds->instance->architecture.processors;
    return mbsp_round_up(fmax(computes.longest, computes.total / processors), rounds->unit) +
           fmax(saves.longest, saves.total / processors);
}

/* Opens a child of the current profile for each finish time, from the latest to the earliest. The
 * first child reaches all nodes, and each further one leaves more computes for later rounds. All
 * children have the same saves ahead of them: those of the outputs that are not reached yet.
 * Returns false when out of memory. */
static bool open_extensions(struct mbsp_rounds *rounds)
{
    const struct mbsp_instance *instance = rounds->instance;
    const struct profile parent =
        rounds->profiles[rounds->current]; /* a copy: the array may move */
    struct mbsp_heap *unreached = &rounds->unreached;
    struct workload computes = {0}, saves = {0};
    assert(!parent.complete && unreached->count == 0);
    for (int node = 0; node < instance->dag->node_count; node++) {
        if (is_reached(rounds, node))
            continue;
        if (mbsp_dag_is_output(instance->dag, node))
            add_operation(&saves, mbsp_transfer_time(instance, node));
        if (!mbsp_heap_push(unreached, rounds->finish_times[parent.first_finish + node], node))
            return false;
    }
    for (bool complete = true; unreached->count > 0; complete = false) {
        double end = mbsp_heap_top(unreached).key;
        struct profile child = {
            .parent = rounds->current,
            .end = end,
            .bound.time = fmax(parent.bound.time, end + remaining_time(rounds, computes, saves)),
            /* The parent is incomplete, so its bound counts the child's last round already. */
            .bound.rounds = parent.bound.rounds + !complete,
            .complete = complete,
        };
        if (isfinite(end) && !open_profile(rounds, child))
            return false;
        while (unreached->count > 0 && mbsp_heap_top(unreached).key == end) {
            int node = mbsp_heap_pop(unreached).item;
            add_operation(&computes, mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR));
        }
    }
    return true;
}

/* The proven bounds may have risen since a profile was opened, and its cost with them. This queues
 * such profiles anew until the top one has its true cost. Returns false when out of memory. */
static bool refresh_top(struct mbsp_rounds *rounds)
{
    struct mbsp_heap *open = &rounds->open;
    while (cost_of(rounds, mbsp_heap_top(open).item) > -mbsp_heap_top(open).key) {
        int profile = mbsp_heap_pop(open).item;
        if (!mbsp_heap_push(open, -cost_of(rounds, profile), profile))
            return false;
    }
    return true;
}

/* Makes the cheapest open profile the current one, unless the search is done. */
static enum mbsp_rounds_status take_cheapest(struct mbsp_rounds *rounds, double incumbent)
{
    size_t nodes = (size_t)rounds->instance->dag->node_count;
    if (!refresh_top(rounds))
        return MBSP_ROUNDS_OUT_OF_MEMORY;
    struct mbsp_heap_entry top = mbsp_heap_top(&rounds->open);
    if (rounds->profiles[top.item].complete || -top.key >= incumbent ||
        rounds->finish_count > MAX_FINISH_TIMES)
        return MBSP_ROUNDS_DONE;
    if (!mbsp_reserve(&rounds->finish_times, &rounds->finish_capacity, rounds->finish_count + nodes,
                      sizeof *rounds->finish_times))
        return MBSP_ROUNDS_OUT_OF_MEMORY;
    rounds->current = mbsp_heap_pop(&rounds->open).item;
    rounds->profiles[rounds->current].first_finish = rounds->finish_count;
    rounds->finish_count += nodes;
    rounds->timed_nodes = 0;
    set_node_times(rounds);
    return MBSP_ROUNDS_WORKING;
}

enum mbsp_rounds_status mbsp_rounds_step(struct mbsp_rounds *rounds, double incumbent)
{
    const struct mbsp_dag *dag = rounds->instance->dag;
    if (rounds->current == NO_PROFILE)
        return take_cheapest(rounds, incumbent);
    if (rounds->timed_nodes < dag->node_count)
        time_node(rounds, dag->order[rounds->timed_nodes++], incumbent);
    else if (open_extensions(rounds))
        rounds->current = NO_PROFILE;
    else
        return MBSP_ROUNDS_OUT_OF_MEMORY;
    return MBSP_ROUNDS_WORKING;
}

double mbsp_rounds_bound(const struct mbsp_rounds *rounds, int *cheapest_rounds)
{
    /* The current profile counts as open until its children are. A cost in the heap may be out of
     * date, but then it is too low, and so still a bound. */
    const struct mbsp_heap *open = &rounds->open;
    double least_queued = open->count > 0 ? -mbsp_heap_top(open).key : INFINITY;
    int cheapest = rounds->current != NO_PROFILE ? rounds->current : mbsp_heap_top(open).item;
    return fmin(least_queued, mbsp_least_cost(rounds->instance, rounds->proven,
                                              rounds->profiles[cheapest].bound, cheapest_rounds));
}

struct mbsp_rounds *mbsp_rounds_create(const struct mbsp_instance *instance,
                                       const struct mbsp_proven_bounds *proven)
{
    assert(instance->cost_model == MBSP_COST_SYNC);
    struct mbsp_rounds *rounds = malloc(sizeof *rounds);
    if (!rounds)
        return NULL;
    *rounds = (struct mbsp_rounds){.instance = instance,
                                   .proven = proven,
                                   .unit = mbsp_cost_unit(instance),
                                   .current = NO_PROFILE};
    bool has_work = proven->all.rounds > 0;
    struct profile empty = {
        .parent = NO_PROFILE, .bound.rounds = has_work ? 1 : 0, .complete = !has_work};
    if (mbsp_start_bound_init(&rounds->times, instance) && open_profile(rounds, empty))
        return rounds;
    mbsp_rounds_destroy(rounds);
    return NULL;
}

void mbsp_rounds_destroy(struct mbsp_rounds *rounds)
{
    if (!rounds)
        return;
    mbsp_start_bound_release(&rounds->times);
    free(rounds->profiles);
    free(rounds->finish_times);
    mbsp_heap_release(&rounds->open);
    mbsp_heap_release(&rounds->unreached);
    free(rounds);
}
