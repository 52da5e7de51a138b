/* Finds the optimum of a tiny instance as a shortest path, by A*, through the states of the running
 * machine. A state says what is in each memory and what each processor is doing. A free processor
 * either starts a legal operation or waits. When none is free, time passes until an operation ends.
 *
 * Under the synchronous cost, a processor waits until the phase is over. Under the asynchronous
 * cost there are no phases, because any order of events can be written as supersteps. There a
 * processor waits until some value is saved.
 *
 * The search leaves out three kinds of schedule, because for each there is another that costs no
 * more: those that delete a value before they need the room, those that save a value twice, and
 * those that load or compute a value that the processor already holds or that leads to no unsaved
 * output.
 *
 * States that differ only in the order of the processors of one type count as one. */
#include "support/exhaustive.h"

#include "core/array.h"
#include "core/heap.h"
#include "core/random.h"

#include <check.h>
#include <math.h>
#include <string.h>

enum {
    MAX_NODES = 16, /* the bits of a set */
    MAX_PROCESSORS = 4,
    MAX_STATES = 8000000, /* these take about a gigabyte */
    TICKS = 1000000,      /* per unit of time; whole ticks make equal times compare equal */
};

/* A set of nodes, with a bit for each. */
typedef uint16_t set;

enum phase {
    COMPUTE,
    SAVE,
    LOAD,
    ANY, /* the only phase under the asynchronous cost */
};

enum activity {
    FREE,
    BUSY,
    WAITING,
};

/* Neither struct has padding: states are hashed and compared as bytes. */
struct processor {
    int64_t left;  /* the ticks until its operation ends */
    set held;      /* in its fast memory, the result of that operation included */
    set saving;    /* the value that its operation saves, if any */
    set woken_for; /* it has waited for these saves, so it loads one of them or waits on */
    uint16_t activity;
};

struct state {
    struct processor processors[MAX_PROCESSORS];
    set slow;     /* in slow memory */
    set computed; /* may not be computed again; stays empty if recomputation is allowed */
    uint32_t phase;
};

/* A state that the search has met, with the cost of the cheapest known path to it. */
struct label {
    struct state state;
    int64_t cost;
    bool done; /* it has been expanded at this cost */
};

struct search {
    const struct mbsp_dag *dag;
    int processors;
    bool recompute;
    const struct mbsp_architecture *machine;
    double memory[MAX_PROCESSORS];
    set allowed[MAX_PROCESSORS]; /* the nodes that each may compute */
    int64_t work_on[MAX_PROCESSORS][MAX_NODES];
    set parents[MAX_NODES], inputs, outputs;
    int64_t work[MAX_NODES]; /* on the fastest allowed processor */
    int64_t transfer[MAX_NODES], barrier;

    struct label *labels;
    size_t count, capacity;
    int *slots; /* a hash table of labels; -1 is free */
    size_t slot_count;
    struct mbsp_heap frontier; /* negated label numbers, by their negated cost plus estimate */
};

static set singleton(int node)
{
    return (set)(1U << node);
}

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* ck_assert writes to a file even when it holds, which is too slow here. */
static void require(bool condition, const char *problem)
{
    if (!condition)
        ck_abort_msg("the exhaustive solver %s", problem);
}

/* Returns the wanted nodes and their ancestors, without going up beyond a node of `stop_at`. */
static set ancestry(const struct search *search, set wanted, set stop_at)
{
    for (int i = search->dag->node_count - 1; i >= 0; i--)
        if (wanted & ~stop_at & singleton(search->dag->order[i]))
            wanted |= search->parents[search->dag->order[i]];
    return wanted;
}

/* The unsaved outputs and their ancestors. No other node matters any more. */
static set useful_nodes(const struct search *search, const struct state *state)
{
    return ancestry(search, search->outputs & ~state->slow, 0);
}

/* The heuristic of A*: a lower bound on the cost still to come, or -1 if the state is a dead end.
 * Each needed value that is in no memory must be computed, in order along each path. Each needed
 * input that nobody holds must be loaded, and each output must be saved. */
static int64_t estimate(const struct search *search, const struct state *state)
{
    set held = 0, unsaved = search->outputs & ~state->slow;
    int64_t total = 0, longest = 0, finish[MAX_NODES] = {0};
    for (int p = 0; p < search->processors; p++) {
        held |= state->processors[p].held;
        unsaved &= ~state->processors[p].saving;
        total += state->processors[p].left;
    }
    set needed = ancestry(search, unsaved, held | state->slow);
    if (needed & ~held & ~state->slow & state->computed)
        return -1;
    for (int i = 0; i < search->dag->node_count; i++) {
        int node = search->dag->order[i];
        if (!(needed & singleton(node)))
            continue;
        int64_t time = unsaved & singleton(node) ? search->transfer[node] : 0;
        if (state->slow & ~held & search->inputs & singleton(node))
            time += search->transfer[node];
        if (~state->slow & ~held & singleton(node)) {
            time += search->work[node];
            struct mbsp_nodes parents = mbsp_dag_parents(search->dag, node);
            for (int k = 0; k < parents.count; k++)
                finish[node] = larger(finish[node], finish[parents.at[k]]);
        }
        total += time;
        longest = larger(longest, finish[node] += time);
    }
    bool another_superstep = (state->phase == LOAD && unsaved) ||
                             (state->phase == SAVE && (unsaved & ~held)) ||
                             (state->phase == COMPUTE && (needed & search->inputs & ~held));
    return larger(longest, total / search->processors) + (another_superstep ? search->barrier : 0);
}

/* The slot of the state's label in the hash table, or else the free slot where it belongs. */
static int *slot_of(const struct search *search, const struct state *state)
{
    uint64_t words[sizeof *state / sizeof(uint64_t)], hash = 0;
    memcpy(words, state, sizeof words);
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++)
        hash = mbsp_mix(hash ^ words[i]);
    for (;; hash++) {
        int *slot = &search->slots[hash & (search->slot_count - 1)];
        if (*slot < 0 || memcmp(&search->labels[*slot].state, state, sizeof *state) == 0)
            return slot;
    }
}

static void make_room_for_a_label(struct search *search)
{
    require(
        mbsp_reserve(&search->labels, &search->capacity, search->count + 1, sizeof *search->labels),
        "is out of memory");
    if (2 * search->count < search->slot_count)
        return;
    free(search->slots);
    search->slot_count = search->slot_count ? 4 * search->slot_count : 256;
    search->slots = mbsp_int_array(search->slot_count, -1);
    require(search->slots, "is out of memory");
    for (size_t i = 0; i < search->count; i++)
        *slot_of(search, &search->labels[i].state) = (int)i;
}

static int compare_processors(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct processor));
}

/* Records a path of this cost to the state, unless one as cheap is known. To merge equivalent
 * states, it first forgets the nodes that no longer matter, and sorts the processors. */
static void relax(struct search *search, struct state state, int64_t cost)
{
    set kept = useful_nodes(search, &state);
    state.slow &= kept | search->outputs;
    state.computed &= kept;
    for (int p = 0; p < search->processors; p++)
        state.processors[p].held &= kept;
    for (int type = 0; type < mbsp_type_count(search->machine); type++) {
        struct mbsp_processors range = mbsp_processors_of(search->machine, type);
        qsort(state.processors + range.first, (size_t)(range.end - range.first),
              sizeof(struct processor), compare_processors);
    }
    int64_t to_come = estimate(search, &state);
    if (to_come < 0)
        return;

    make_room_for_a_label(search);
    int *slot = slot_of(search, &state);
    if (*slot < 0)
        *slot = (int)search->count++;
    else if (search->labels[*slot].cost <= cost)
        return;
    search->labels[*slot] = (struct label){.state = state, .cost = cost};
    /* The item is negated, so that among equal keys the newest label goes first. */
    require(mbsp_heap_push(&search->frontier, -(double)(cost + to_come), -*slot),
            "is out of memory");
}

static bool fits(const struct search *search, int p, set values)
{
    double size = 0;
    for (int node = 0; node < search->dag->node_count; node++)
        size += values & singleton(node) ? search->dag->size[node] : 0;
    return size <= search->memory[p];
}

/* Relaxes a state for each maximal subset of processor p's values that fits beside `required`. */
static void make_room_and_relax(struct search *search, struct state next, int p, set required,
                                int64_t cost)
{
    set optional = next.processors[p].held & ~required;
    for (set kept = optional;; kept = (kept - 1) & optional) {
        bool maximal = fits(search, p, required | kept);
        for (int node = 0; maximal && node < search->dag->node_count; node++)
            maximal = !(optional & ~kept & singleton(node)) ||
                      !fits(search, p, required | kept | singleton(node));
        next.processors[p].held = required | kept;
        if (maximal)
            relax(search, next, cost);
        if (kept == 0 || (maximal && kept == optional))
            return;
    }
}

static struct state with_activity(struct state state, int p, enum activity activity,
                                  int64_t duration)
{
    state.processors[p] = (struct processor){
        .left = duration, .held = state.processors[p].held, .activity = activity};
    return state;
}

/* Tries all that the free processor p can do next: wait, or load, save or compute some node. */
static void branch_on_processor(struct search *search, struct state now, int p, int64_t cost)
{
    set held = now.processors[p].held, woken_for = now.processors[p].woken_for;
    set wanted = useful_nodes(search, &now) & ~held;
    bool any = now.phase == ANY && !woken_for;
    set loadable = (any || now.phase == LOAD ? now.slow : woken_for) & wanted;
    set computable = any || now.phase == COMPUTE
                         ? wanted & search->allowed[p] & ~search->inputs & ~now.computed
                         : 0;
    set savable = any || now.phase == SAVE ? held & ~now.slow : 0;

    relax(search, with_activity(now, p, WAITING, 0), cost);
    for (int node = 0; node < search->dag->node_count; node++) {
        struct state next = with_activity(now, p, BUSY, search->transfer[node]);
        if (loadable & singleton(node))
            make_room_and_relax(search, next, p, singleton(node), cost);
        next.processors[p].saving = singleton(node);
        if (savable & singleton(node))
            relax(search, next, cost);
        if ((computable & singleton(node)) && !(search->parents[node] & ~held)) {
            next = with_activity(now, p, BUSY, search->work_on[p][node]);
            next.computed |= search->recompute ? 0 : singleton(node);
            make_room_and_relax(search, next, p, search->parents[node] | singleton(node), cost);
        }
    }
}

/* Advances all operations by this many ticks. Asynchronously, a save that ends wakes those
 * that wait. */
static void pass_time(struct search *search, struct state now, int64_t ticks, int64_t cost)
{
    set saved = 0;
    for (int p = 0; p < search->processors; p++) {
        struct processor *processor = &now.processors[p];
        if (processor->activity == BUSY && (processor->left -= ticks) == 0) {
            saved |= processor->saving & ~now.slow;
            now = with_activity(now, p, FREE, 0);
        }
    }
    now.slow |= saved;
    for (int p = 0; now.phase == ANY && saved && p < search->processors; p++) {
        if (now.processors[p].activity == WAITING) {
            now.processors[p].activity = FREE;
            now.processors[p].woken_for = saved;
        }
    }
    relax(search, now, cost + ticks);
}

/* All processors wait, so the next phase begins. A new superstep costs a barrier. */
static void next_phase(struct search *search, struct state now, int64_t cost)
{
    now.phase = (now.phase + 1) % ANY;
    for (int p = 0; p < search->processors; p++)
        now.processors[p].activity = FREE;
    relax(search, now, cost + (now.phase == COMPUTE ? search->barrier : 0));
}

static void expand(struct search *search, struct state now, int64_t cost)
{
    int64_t soonest = INT64_MAX;
    for (int p = 0; p < search->processors; p++) {
        if (now.processors[p].activity == FREE) {
            branch_on_processor(search, now, p, cost);
            return;
        }
        if (now.processors[p].activity == BUSY && now.processors[p].left < soonest)
            soonest = now.processors[p].left;
    }
    if (soonest < INT64_MAX)
        pass_time(search, now, soonest, cost);
    else if (now.phase != ANY)
        next_phase(search, now, cost);
}

/* Returns -1 if it meets too many states. */
static int64_t shortest_path(struct search *search, enum phase first_phase)
{
    relax(search, (struct state){.slow = search->inputs, .phase = first_phase}, search->barrier);
    while (search->count < MAX_STATES) {
        require(search->frontier.count > 0, "found no schedule");
        struct label *label = &search->labels[-mbsp_heap_pop(&search->frontier).item];
        if (!(search->outputs & ~label->state.slow))
            return label->cost;
        if (!label->done) {
            label->done = true;
            expand(search, label->state, label->cost);
        }
    }
    return -1;
}

static int64_t ticks_of(double time)
{
    require(time < 1e8 && fabs(time * TICKS - round(time * TICKS)) < 0.01, "cannot count a time");
    return llround(time * TICKS);
}

static void describe_processor(struct search *search, const struct mbsp_instance *instance, int p)
{
    search->memory[p] = mbsp_memory_limit(instance, p);
    for (int node = 0; node < instance->dag->node_count; node++) {
        if (!mbsp_may_compute(instance, node, p) ||
            !fits(search, p, search->parents[node] | singleton(node)))
            continue;
        search->allowed[p] |= singleton(node);
        search->work_on[p][node] = ticks_of(mbsp_compute_time(instance, node, p));
        if (search->work_on[p][node] < search->work[node])
            search->work[node] = search->work_on[p][node];
    }
}

double optimal_cost_or_nan(const struct mbsp_instance *instance)
{
    const struct mbsp_dag *dag = instance->dag;
    const struct mbsp_architecture *machine = &instance->architecture;
    require(dag->node_count <= MAX_NODES && machine->processors <= MAX_PROCESSORS,
            "was given too large an instance");
    bool sync = instance->cost_model == MBSP_COST_SYNC;
    struct search search = {
        .dag = dag,
        .processors = machine->processors,
        .recompute = instance->recompute,
        .machine = machine,
        .barrier = sync ? ticks_of(machine->L) : 0,
    };
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++)
            search.parents[node] |= singleton(parents.at[i]);
        search.inputs |= mbsp_dag_is_input(dag, node) ? singleton(node) : 0;
        search.outputs |= mbsp_dag_is_output(dag, node) ? singleton(node) : 0;
        search.work[node] = INT64_MAX;
        search.transfer[node] = ticks_of(mbsp_transfer_time(instance, node));
    }
    for (int p = 0; p < machine->processors; p++)
        describe_processor(&search, instance, p);
    int64_t cost = search.outputs ? shortest_path(&search, sync ? COMPUTE : ANY) : 0;
    free(search.labels);
    free(search.slots);
    mbsp_heap_release(&search.frontier);
    return cost < 0 ? NAN : (double)cost / TICKS;
}

double optimal_cost(const struct mbsp_instance *instance)
{
    double cost = optimal_cost_or_nan(instance);
    require(!isnan(cost), "has met too many states");
    return cost;
}
