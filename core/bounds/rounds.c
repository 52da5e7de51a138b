#include "core/bounds/rounds.h"

#include "core/array.h"
#include "core/bounds/cone.h"
#include "core/bounds/unit.h"

enum {
    EFFORT = 4000,
    MOST_FINISHES = 1 << 18, /* ends a search that has stopped paying */
};

struct profile {
    int shorter;             /* the profile without its last round, or -1 */
    double end;              /* of the last compute phase */
    struct mbsp_floor floor; /* of the schedules whose profiles begin like this one */
    bool complete;           /* all nodes are within reach */
    size_t finishes;         /* once it is extended: where its nodes' earliest finishes begin */
};

struct mbsp_rounds {
    const struct mbsp_instance *instance;
    const struct mbsp_busy_floors *floors;
    double unit;
    struct mbsp_cone cone;
    struct profile *profiles;
    size_t profile_count, profile_capacity;
    double *finishes; /* for each extended profile, per node, in the round that follows it */
    size_t finish_count, finish_capacity;
    struct mbsp_heap open;  /* profiles, by their negated least cost */
    struct mbsp_heap later; /* scratch: nodes by their finish */
    int current, timed;     /* the cheapest profile, and how many nodes it has timed */
};

double mbsp_least_cost(const struct mbsp_instance *instance, const struct mbsp_busy_floors *floors,
                       struct mbsp_floor floor, int *weakest)
{
    double least = INFINITY, busy = fmax(floor.busy, floors->all.busy);
    for (int rounds = floor.rounds > floors->all.rounds ? floor.rounds : floors->all.rounds;;
         rounds++) {
        double singled_out = rounds <= MBSP_SINGLED_OUT_ROUNDS ? floors->with_rounds[rounds] : 0;
        double cost = fmax(busy, singled_out) + mbsp_barrier_cost(instance, rounds);
        if (weakest && cost < least)
            *weakest = rounds;
        least = fmin(least, cost);
        if (singled_out <= busy)
            return least;
    }
}

static double cost_of(const struct mbsp_rounds *rounds, int profile)
{
    return mbsp_least_cost(rounds->instance, rounds->floors, rounds->profiles[profile].floor, NULL);
}

static bool add_profile(struct mbsp_rounds *rounds, struct profile profile)
{
    if (!mbsp_reserve(&rounds->profiles, &rounds->profile_capacity, rounds->profile_count + 1,
                      sizeof profile))
        return false;
    int index = (int)rounds->profile_count++;
    profile.floor.busy = mbsp_round_up(profile.floor.busy, rounds->unit);
    rounds->profiles[index] = profile;
    return mbsp_heap_push(&rounds->open, -cost_of(rounds, index), index);
}

/* Gives each node the times of the first round that has it within reach. */
static void recall(struct mbsp_rounds *rounds)
{
    const struct mbsp_dag *dag = rounds->instance->dag;
    struct mbsp_cone *cone = &rounds->cone;
    const struct profile *profile = &rounds->profiles[rounds->current];
    for (int node = 0; node < dag->node_count; node++) {
        bool input = mbsp_dag_is_input(dag, node);
        cone->start[node] = input ? 0 : profile->end;
        cone->ready[node] = input ? 0 : MBSP_THIS_PHASE;
    }
    for (; profile->shorter >= 0; profile = &rounds->profiles[profile->shorter]) {
        const struct profile *shorter = &rounds->profiles[profile->shorter];
        for (int node = 0; node < dag->node_count; node++) {
            if (rounds->finishes[shorter->finishes + node] <= profile->end &&
                !mbsp_dag_is_input(dag, node)) {
                cone->start[node] = shorter->end;
                cone->ready[node] = profile->end;
            }
        }
    }
}

static void time_node(struct mbsp_rounds *rounds, int node, double incumbent)
{
    const struct mbsp_dag *dag = rounds->instance->dag;
    const struct profile *profile = &rounds->profiles[rounds->current];
    double *finish = rounds->finishes + profile->finishes;
    finish[node] = 0;
    if (rounds->cone.ready[node] != MBSP_THIS_PHASE)
        return;
    double known = profile->end;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++)
        known = fmax(known, finish[parents.at[i]]);
    double enough = incumbent - mbsp_barrier_cost(rounds->instance, profile->floor.rounds);
    if (known < enough)
        known = mbsp_cone_earliest_start(&rounds->cone, node, known, enough, EFFORT);
    finish[node] = known + dag->work[node];
}

/* What cannot happen before a compute phase has ended. */
struct remainder {
    double work, longest_work, saves, longest_save;
};

static void postpone(const struct mbsp_instance *instance, struct remainder *remainder, int node,
                     bool compute_too)
{
    const struct mbsp_dag *dag = instance->dag;
    double save = mbsp_dag_is_output(dag, node) ? instance->architecture.g * dag->size[node] : 0;
    if (compute_too) {
        remainder->work += dag->work[node];
        remainder->longest_work = fmax(remainder->longest_work, dag->work[node]);
    } else {
        remainder->saves += save;
        remainder->longest_save = fmax(remainder->longest_save, save);
    }
}

static double time_for(const struct mbsp_rounds *rounds, const struct remainder *remainder)
{
    int processors = rounds->instance->architecture.processors;
    return mbsp_round_up(fmax(remainder->longest_work, remainder->work / processors),
                         rounds->unit) +
           fmax(remainder->longest_save, remainder->saves / processors);
}

/* Adds a profile for each time at which the next compute phase could end. The nodes that are then
 * still out of reach are computed later, and all outputs that were out of reach are saved later. */
static bool branch(struct mbsp_rounds *rounds)
{
    const struct profile profile = rounds->profiles[rounds->current];
    struct remainder remainder = {0};
    for (int node = 0; node < rounds->instance->dag->node_count; node++) {
        if (rounds->cone.ready[node] != MBSP_THIS_PHASE)
            continue;
        postpone(rounds->instance, &remainder, node, false);
        if (!mbsp_heap_push(&rounds->later, rounds->finishes[profile.finishes + node], node))
            return false;
    }
    for (bool complete = true; rounds->later.count > 0; complete = false) {
        double end = rounds->later.entries[0].key;
        struct mbsp_floor floor = {fmax(profile.floor.busy, end + time_for(rounds, &remainder)),
                                   profile.floor.rounds + !complete};
        if (isfinite(end) &&
            !add_profile(rounds, (struct profile){rounds->current, end, floor, complete, 0}))
            return false;
        while (rounds->later.count > 0 && rounds->later.entries[0].key == end)
            postpone(rounds->instance, &remainder, mbsp_heap_pop(&rounds->later).item, true);
    }
    return true;
}

/* Floors may have risen since a profile was queued; the one on top is made to know it. */
static bool refresh_top(struct mbsp_rounds *rounds)
{
    while (cost_of(rounds, rounds->open.entries[0].item) > -rounds->open.entries[0].key) {
        int profile = mbsp_heap_pop(&rounds->open).item;
        if (!mbsp_heap_push(&rounds->open, -cost_of(rounds, profile), profile))
            return false;
    }
    return true;
}

static enum mbsp_rounds_outcome take_cheapest(struct mbsp_rounds *rounds, double incumbent)
{
    size_t nodes = (size_t)rounds->instance->dag->node_count;
    if (!refresh_top(rounds))
        return MBSP_ROUNDS_OUT_OF_MEMORY;
    struct mbsp_heap_entry top = rounds->open.entries[0];
    if (rounds->profiles[top.item].complete || -top.key >= incumbent ||
        rounds->finish_count > MOST_FINISHES)
        return MBSP_ROUNDS_STUCK;
    if (!mbsp_reserve(&rounds->finishes, &rounds->finish_capacity, rounds->finish_count + nodes,
                      sizeof *rounds->finishes))
        return MBSP_ROUNDS_OUT_OF_MEMORY;
    rounds->current = mbsp_heap_pop(&rounds->open).item;
    rounds->profiles[rounds->current].finishes = rounds->finish_count;
    rounds->finish_count += nodes;
    rounds->timed = 0;
    recall(rounds);
    return MBSP_ROUNDS_WORKING;
}

enum mbsp_rounds_outcome mbsp_rounds_step(struct mbsp_rounds *rounds, double incumbent)
{
    const struct mbsp_dag *dag = rounds->instance->dag;
    if (rounds->current < 0)
        return take_cheapest(rounds, incumbent);
    if (rounds->timed < dag->node_count)
        time_node(rounds, dag->order[rounds->timed++], incumbent);
    else if (branch(rounds))
        rounds->current = -1;
    else
        return MBSP_ROUNDS_OUT_OF_MEMORY;
    return MBSP_ROUNDS_WORKING;
}

double mbsp_rounds_bound(const struct mbsp_rounds *rounds, int *weakest)
{
    double least = rounds->open.count > 0 ? -rounds->open.entries[0].key : INFINITY;
    int cheapest = rounds->current >= 0 ? rounds->current : rounds->open.entries[0].item;
    return fmin(least, mbsp_least_cost(rounds->instance, rounds->floors,
                                       rounds->profiles[cheapest].floor, weakest));
}

struct mbsp_rounds *mbsp_rounds_create(const struct mbsp_instance *instance,
                                       const struct mbsp_busy_floors *floors)
{
    struct mbsp_rounds *rounds = malloc(sizeof *rounds);
    if (!rounds)
        return NULL;
    *rounds = (struct mbsp_rounds){
        .instance = instance, .floors = floors, .unit = mbsp_cost_unit(instance), .current = -1};
    bool idle = floors->all.rounds == 0;
    struct profile empty = {.shorter = -1, .floor.rounds = !idle, .complete = idle};
    if (mbsp_cone_init(&rounds->cone, instance) && add_profile(rounds, empty))
        return rounds;
    mbsp_rounds_destroy(rounds);
    return NULL;
}

void mbsp_rounds_destroy(struct mbsp_rounds *rounds)
{
    if (!rounds)
        return;
    mbsp_cone_release(&rounds->cone);
    free(rounds->profiles);
    free(rounds->finishes);
    mbsp_heap_release(&rounds->open);
    mbsp_heap_release(&rounds->later);
    free(rounds);
}
