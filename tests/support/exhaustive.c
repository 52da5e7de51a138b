/* A shortest path (A*) through the positions of the machine as it runs. An idle processor starts
 * any legal operation or rests; when none is idle, time passes until an operation ends.
 *
 * Synchronously, a processor rests until the phase is over. Asynchronously there are no phases, as
 * any order of events can be written as supersteps, and it rests until a value is saved.
 *
 * Three kinds of schedule are left out, because one that is no dearer remains: those that delete
 * before they need the room, that save a value again, and that bring in a value that is already
 * held or leads to no unsaved output. */
#include "support/exhaustive.h"

#include "core/array.h"
#include "core/heap.h"
#include "core/random.h"

#include <check.h>
#include <math.h>
#include <string.h>

enum {
    MAX_NODES = 16,
    MAX_PROCESSORS = 4,
    MAX_POSITIONS = 8000000, /* about a gigabyte */
    TICKS = 1000000,         /* per unit of time, so that equal times compare equal */
};

typedef uint16_t set;

enum phase {
    COMPUTE,
    SAVE,
    LOAD,
    ANY,
};

enum activity {
    IDLE,
    BUSY,
    RESTING,
};

/* Neither struct has padding: positions are hashed and compared as bytes. */
struct processor {
    int64_t left; /* ticks of its operation */
    set held;     /* with the result of that operation */
    set saving;
    set woken_for; /* it has rested, so it loads one of these or rests on */
    uint16_t activity;
};

struct position {
    struct processor processors[MAX_PROCESSORS];
    set slow, computed; /* `computed` stays empty if recomputation is allowed */
    uint32_t phase;
};

struct label {
    struct position position;
    int64_t cost;
    bool done;
};

struct search {
    const struct mbsp_dag *dag;
    int processors;
    bool recompute;
    double memory;
    set parents[MAX_NODES], inputs, outputs;
    int64_t work[MAX_NODES], transfer[MAX_NODES], barrier;

    struct label *labels;
    size_t count, capacity;
    int *slots; /* a hash table of labels; -1 is free */
    size_t slot_count;
    struct mbsp_heap frontier;
};

static set only(int node)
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

/* The wanted nodes and their ancestors, but not those behind a node of `barrier`. */
static set ancestry(const struct search *search, set wanted, set barrier)
{
    for (int i = search->dag->node_count - 1; i >= 0; i--)
        if (wanted & ~barrier & only(search->dag->order[i]))
            wanted |= search->parents[search->dag->order[i]];
    return wanted;
}

static set useful(const struct search *search, const struct position *position)
{
    return ancestry(search, search->outputs & ~position->slow, 0);
}

/* No more than the cost still to come, or -1 if the position is lost. Whatever is needed and exists
 * nowhere must be computed, in order along each path, and each output saved. */
static int64_t estimate(const struct search *search, const struct position *position)
{
    set held = 0, unsaved = search->outputs & ~position->slow;
    int64_t total = 0, longest = 0, finish[MAX_NODES] = {0};
    for (int p = 0; p < search->processors; p++) {
        held |= position->processors[p].held;
        unsaved &= ~position->processors[p].saving;
        total += position->processors[p].left;
    }
    set needed = ancestry(search, unsaved, held | position->slow);
    if (needed & ~held & ~position->slow & position->computed)
        return -1;
    for (int i = 0; i < search->dag->node_count; i++) {
        int node = search->dag->order[i];
        if (!(needed & only(node)))
            continue;
        int64_t time = unsaved & only(node) ? search->transfer[node] : 0;
        if (position->slow & ~held & search->inputs & only(node))
            time += search->transfer[node];
        if (~position->slow & ~held & only(node)) {
            time += search->work[node];
            struct mbsp_nodes parents = mbsp_dag_parents(search->dag, node);
            for (int k = 0; k < parents.count; k++)
                finish[node] = larger(finish[node], finish[parents.at[k]]);
        }
        total += time;
        longest = larger(longest, finish[node] += time);
    }
    bool another_superstep = (position->phase == LOAD && unsaved) ||
                             (position->phase == SAVE && (unsaved & ~held)) ||
                             (position->phase == COMPUTE && (needed & search->inputs & ~held));
    return larger(longest, total / search->processors) + (another_superstep ? search->barrier : 0);
}

static int *slot_of(const struct search *search, const struct position *position)
{
    uint64_t words[sizeof *position / sizeof(uint64_t)], hash = 0;
    memcpy(words, position, sizeof words);
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++)
        hash = mbsp_mix(hash ^ words[i]);
    for (;; hash++) {
        int *slot = &search->slots[hash & (search->slot_count - 1)];
        if (*slot < 0 || memcmp(&search->labels[*slot].position, position, sizeof *position) == 0)
            return slot;
    }
}

static void make_room_for_a_label(struct search *search)
{
    require(search->count < MAX_POSITIONS, "has met too many positions");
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
        *slot_of(search, &search->labels[i].position) = (int)i;
}

static int compare_processors(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct processor));
}

static void reach(struct search *search, struct position position, int64_t cost)
{
    set kept = useful(search, &position);
    position.slow &= kept | search->outputs;
    position.computed &= kept;
    for (int p = 0; p < search->processors; p++)
        position.processors[p].held &= kept;
    qsort(position.processors, (size_t)search->processors, sizeof(struct processor),
          compare_processors);
    int64_t to_come = estimate(search, &position);
    if (to_come < 0)
        return;

    make_room_for_a_label(search);
    int *slot = slot_of(search, &position);
    if (*slot < 0)
        *slot = (int)search->count++;
    else if (search->labels[*slot].cost <= cost)
        return;
    search->labels[*slot] = (struct label){.position = position, .cost = cost};
    /* Negated, so that among equals the newest label goes first. */
    require(mbsp_heap_push(&search->frontier, -(double)(cost + to_come), -*slot),
            "is out of memory");
}

static bool fits(const struct search *search, set values)
{
    double size = 0;
    for (int node = 0; node < search->dag->node_count; node++)
        size += values & only(node) ? search->dag->size[node] : 0;
    return size <= search->memory;
}

/* Tries each way to hold `required` that deletes no more than it must. */
static void take_in(struct search *search, struct position next, int p, set required, int64_t cost)
{
    set optional = next.processors[p].held & ~required;
    for (set kept = optional;; kept = (kept - 1) & optional) {
        bool fullest = fits(search, required | kept);
        for (int node = 0; fullest && node < search->dag->node_count; node++)
            fullest =
                !(optional & ~kept & only(node)) || !fits(search, required | kept | only(node));
        next.processors[p].held = required | kept;
        if (fullest)
            reach(search, next, cost);
        if (kept == 0 || (fullest && kept == optional))
            return;
    }
}

static struct position with_activity(struct position position, int p, enum activity activity,
                                     int64_t duration)
{
    position.processors[p] = (struct processor){
        .left = duration, .held = position.processors[p].held, .activity = activity};
    return position;
}

static void decide(struct search *search, struct position now, int p, int64_t cost)
{
    set held = now.processors[p].held, woken_for = now.processors[p].woken_for;
    set wanted = useful(search, &now) & ~held;
    bool any = now.phase == ANY && !woken_for;
    set loadable = (any || now.phase == LOAD ? now.slow : woken_for) & wanted;
    set computable = any || now.phase == COMPUTE ? wanted & ~search->inputs & ~now.computed : 0;
    set savable = any || now.phase == SAVE ? held & ~now.slow : 0;

    reach(search, with_activity(now, p, RESTING, 0), cost);
    for (int node = 0; node < search->dag->node_count; node++) {
        struct position next = with_activity(now, p, BUSY, search->transfer[node]);
        if (loadable & only(node))
            take_in(search, next, p, only(node), cost);
        next.processors[p].saving = only(node);
        if (savable & only(node))
            reach(search, next, cost);
        if ((computable & only(node)) && !(search->parents[node] & ~held)) {
            next = with_activity(now, p, BUSY, search->work[node]);
            next.computed |= search->recompute ? 0 : only(node);
            take_in(search, next, p, search->parents[node] | only(node), cost);
        }
    }
}

static void pass_time(struct search *search, struct position now, int64_t ticks, int64_t cost)
{
    set saved = 0;
    for (int p = 0; p < search->processors; p++) {
        struct processor *processor = &now.processors[p];
        if (processor->activity == BUSY && (processor->left -= ticks) == 0) {
            saved |= processor->saving & ~now.slow;
            now = with_activity(now, p, IDLE, 0);
        }
    }
    now.slow |= saved;
    for (int p = 0; now.phase == ANY && saved && p < search->processors; p++) {
        if (now.processors[p].activity == RESTING) {
            now.processors[p].activity = IDLE;
            now.processors[p].woken_for = saved;
        }
    }
    reach(search, now, cost + ticks);
}

static void next_phase(struct search *search, struct position now, int64_t cost)
{
    now.phase = (now.phase + 1) % ANY;
    for (int p = 0; p < search->processors; p++)
        now.processors[p].activity = IDLE;
    reach(search, now, cost + (now.phase == COMPUTE ? search->barrier : 0));
}

static void expand(struct search *search, struct position now, int64_t cost)
{
    int64_t soonest = INT64_MAX;
    for (int p = 0; p < search->processors; p++) {
        if (now.processors[p].activity == IDLE) {
            decide(search, now, p, cost);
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

static int64_t shortest_path(struct search *search, enum phase first_phase)
{
    reach(search, (struct position){.slow = search->inputs, .phase = first_phase}, search->barrier);
    for (;;) {
        require(search->frontier.count > 0, "found no schedule");
        struct label *label = &search->labels[-mbsp_heap_pop(&search->frontier).item];
        if (!(search->outputs & ~label->position.slow))
            return label->cost;
        if (!label->done) {
            label->done = true;
            expand(search, label->position, label->cost);
        }
    }
}

static int64_t ticks_of(double time)
{
    require(time < 1e8 && fabs(time * TICKS - round(time * TICKS)) < 0.01, "cannot count a time");
    return llround(time * TICKS);
}

double optimal_cost(const struct mbsp_instance *instance)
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
        .memory = mbsp_memory_limit(instance, MBSP_ANY_PROCESSOR),
        .barrier = sync ? ticks_of(machine->L) : 0,
    };
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++)
            search.parents[node] |= only(parents.at[i]);
        search.inputs |= mbsp_dag_is_input(dag, node) ? only(node) : 0;
        search.outputs |= mbsp_dag_is_output(dag, node) ? only(node) : 0;
        search.work[node] = ticks_of(dag->work[node]);
        search.transfer[node] = ticks_of(machine->g * dag->size[node]);
    }
    int64_t cost = search.outputs ? shortest_path(&search, sync ? COMPUTE : ANY) : 0;
    free(search.labels);
    free(search.slots);
    mbsp_heap_release(&search.frontier);
    return (double)cost / TICKS;
}
