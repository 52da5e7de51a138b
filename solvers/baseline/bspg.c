/* BSPg, a greedy scheduler that assigns each node a processor and a BSP superstep. It ignores
 * memory.
 *
 * It simulates the processors in time. A node is ready when all its parents have finished. Values
 * do not cross processors within a superstep, so a ready node is open
 * - to all processors, if all its parents are in earlier supersteps;
 * - to one processor, if that has all those of its parents that are in this superstep;
 * - and otherwise to nobody, until the next superstep.
 * A node is never open to a processor whose type does not suit it (suited_types.h).
 *
 * A free processor takes a node that is open only to it, or else one that is open to all. Either
 * way it takes the one with the highest score (affinity.h), which favours nodes whose parents it
 * holds. When no free processor finds a node, or too many are idle, no more nodes start. The
 * superstep ends once the running nodes finish. Inputs are placed like other nodes, and take no
 * time.
 *
 * Heaps are never searched. A score that rises is pushed anew, and an entry that is out of date is
 * discarded when it comes to the top. */
#include "solvers/baseline/assignment.h"

#include "core/array.h"
#include "core/heap.h"
#include "solvers/baseline/affinity.h"
#include "solvers/baseline/suited_types.h"

#include <math.h>

enum state {
    UNREADY,
    OPEN_TO_NOBODY,
    OPEN_TO_ONE, /* that processor is already entered in the assignment */
    OPEN_TO_ALL,
    PLACED,
};

/* The `best_score` of a processor that is running a node, or resting. Real scores are never
 * negative. */
static const double BUSY = -1;

/* A superstep ends early only if more than this share of the processors is idle. */
static const double MAX_IDLE_SHARE = 0.2;

/* A new superstep pays if it would have this many times as many processors busy. */
static const double BUSY_GROWTH = 1.2;

struct processor {
    struct mbsp_heap own;    /* the nodes that are open only to it, by their score */
    struct mbsp_heap shared; /* the nodes that are open to all and have a score here, by that */
    double best_score; /* while it is idle, an upper bound on the scores in `shared`; else BUSY */
};

struct bspg {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    struct mbsp_assignment *assignment;
    struct mbsp_affinity affinity;
    struct processor *processors;
    int processor_count;
    uint64_t *suited_types;              /* per node; NULL on a machine without types */
    unsigned char *state;                /* per node: an enum state */
    int *finished_parents;               /* per node: how many of its parents have finished */
    int *newly_ready, newly_ready_count; /* the nodes that became ready in this superstep */
    int *finishers;                      /* the processors that have just finished a node */
    int *resting, resting_count; /* idle processors for which this superstep has no open node */
    struct mbsp_heap
        open[MBSP_MAX_TYPES]; /* per type: nodes open to all, the lowest number first */
    struct mbsp_heap idle;    /* the idle processors, by their best_score */
    struct mbsp_heap running; /* nodes, by their negated finish time */
    int ready_count;          /* the nodes that are ready and not yet placed */
    int open_count;           /* those of them that are open to all */
    int placed_count;
    int superstep;
    double now; /* the simulated time since the superstep began */
    bool out_of_memory;
};

static void push(struct bspg *bspg, struct mbsp_heap *heap, double key, int item)
{
    if (!mbsp_heap_push(heap, key, item))
        bspg->out_of_memory = true;
}

static bool has_failed(const struct bspg *bspg)
{
    return bspg->out_of_memory || bspg->affinity.out_of_memory;
}

static bool suits_type(const struct bspg *bspg, int node, int type)
{
    return !bspg->suited_types || (bspg->suited_types[node] & mbsp_type_bit(type));
}

static bool suits(const struct bspg *bspg, int node, int processor)
{
    return suits_type(bspg, node, mbsp_type_of(&bspg->instance->architecture, processor));
}

/* Returns the top entry whose node is not yet placed. If there is none, its item is -1, its
 * key 0. */
static struct mbsp_heap_entry best_in(const struct bspg *bspg, struct mbsp_heap *heap)
{
    while (heap->count > 0 && bspg->state[mbsp_heap_top(heap).item] == PLACED)
        mbsp_heap_pop(heap);
    return heap->count > 0 ? mbsp_heap_top(heap) : (struct mbsp_heap_entry){0, -1};
}

/* Enters an idle processor into the queue for nodes that are open to all, or changes its
 * key there. */
static void queue_idle(struct bspg *bspg, int processor, double score)
{
    bspg->processors[processor].best_score = score;
    push(bspg, &bspg->idle, score, processor);
}

/* Opens a ready node to all processors. This happens between supersteps, when all of them
 * are idle. */
static void open_to_all(struct bspg *bspg, int node)
{
    assert(has_failed(bspg) || bspg->running.count == 0);
    assert(bspg->state[node] != PLACED);
    bspg->state[node] = OPEN_TO_ALL;
    bspg->open_count++;
    for (int type = 0; type < mbsp_type_count(&bspg->instance->architecture); type++)
        if (suits_type(bspg, node, type))
            push(bspg, &bspg->open[type], 0, node);
    const struct mbsp_affinity_link *links = bspg->affinity.links;
    for (int link = bspg->affinity.first[node]; link >= 0; link = links[link].next) {
        if (!suits(bspg, node, links[link].processor))
            continue;
        struct processor *processor = &bspg->processors[links[link].processor];
        push(bspg, &processor->shared, links[link].score, node);
        if (links[link].score > processor->best_score)
            queue_idle(bspg, links[link].processor, links[link].score);
    }
}

/* The node's last parent has just finished on this processor. */
static void make_ready(struct bspg *bspg, int node, int processor)
{
    assert(bspg->state[node] == UNREADY);
    struct mbsp_assignment *assignment = bspg->assignment;
    bspg->ready_count++;
    bspg->newly_ready[bspg->newly_ready_count++] = node;
    bspg->state[node] = OPEN_TO_NOBODY;
    assignment->processor[node] = processor;
    mbsp_affinity_score_ready_node(&bspg->affinity, node);
    if (!suits(bspg, node, processor))
        return;

    struct mbsp_nodes parents = mbsp_dag_parents(bspg->dag, node);
    for (int i = 0; i < parents.count; i++)
        if (assignment->superstep[parents.at[i]] == bspg->superstep &&
            assignment->processor[parents.at[i]] != processor)
            return;
    bspg->state[node] = OPEN_TO_ONE;
    push(bspg, &bspg->processors[processor].own,
         mbsp_affinity_score(&bspg->affinity, node, processor), node);
}

/* The processor has become a holder of the value, which raises its scores for the
 * ready children. */
static void raise_child_scores(struct bspg *bspg, int value, int processor)
{
    struct mbsp_nodes children = mbsp_dag_children(bspg->dag, value);
    for (int i = 0; i < children.count; i++) {
        int child = children.at[i];
        enum state state = bspg->state[child];
        if (state == UNREADY || state == PLACED)
            continue;
        double score = mbsp_affinity_credit(&bspg->affinity, child, value, processor);
        if (state == OPEN_TO_ALL && score > 0 && suits(bspg, child, processor))
            push(bspg, &bspg->processors[processor].shared, score, child);
        else if (state == OPEN_TO_ONE && bspg->assignment->processor[child] == processor)
            push(bspg, &bspg->processors[processor].own, score, child);
    }
}

/* Places the node on the processor in this superstep, and lets it run from now. */
static void start(struct bspg *bspg, int processor, int node)
{
    assert(bspg->state[node] == OPEN_TO_ALL ||
           (bspg->state[node] == OPEN_TO_ONE && bspg->assignment->processor[node] == processor));
    bspg->open_count -= bspg->state[node] == OPEN_TO_ALL;
    bspg->ready_count--;
    bspg->state[node] = PLACED;
    bspg->assignment->processor[node] = processor;
    bspg->assignment->superstep[node] = bspg->superstep;
    bspg->assignment->order[bspg->placed_count++] = node;
    bspg->processors[processor].best_score = BUSY;
    push(bspg, &bspg->running, -(bspg->now + mbsp_compute_time(bspg->instance, node, processor)),
         node);

    mbsp_affinity_place(&bspg->affinity, node, processor);
    struct mbsp_nodes parents = mbsp_dag_parents(bspg->dag, node);
    for (int i = 0; i < parents.count; i++)
        if (mbsp_affinity_add_holder(&bspg->affinity, parents.at[i], processor))
            raise_child_scores(bspg, parents.at[i], processor);
}

/* Advances the time to the next finish, and ends all nodes that finish then. Returns their number,
 * and puts their processors into `finishers`. */
static int advance(struct bspg *bspg)
{
    int count = 0;
    bspg->now = -mbsp_heap_top(&bspg->running).key;
    while (bspg->running.count > 0 && -mbsp_heap_top(&bspg->running).key == bspg->now) {
        assert(count < bspg->processor_count);
        int node = mbsp_heap_pop(&bspg->running).item;
        int processor = bspg->finishers[count++] = bspg->assignment->processor[node];
        struct mbsp_nodes children = mbsp_dag_children(bspg->dag, node);
        for (int i = 0; i < children.count; i++) {
            int child = children.at[i];
            if (++bspg->finished_parents[child] == mbsp_dag_parents(bspg->dag, child).count)
                make_ready(bspg, child, processor);
        }
    }
    return count;
}

static void go_idle(struct bspg *bspg, int processor)
{
    queue_idle(bspg, processor, best_in(bspg, &bspg->processors[processor].shared).key);
}

/* A processor that finds no node rests, since no more open to all before the next superstep. */
static void start_lowest_or_rest(struct bspg *bspg, int processor)
{
    int type = mbsp_type_of(&bspg->instance->architecture, processor);
    int node = best_in(bspg, &bspg->open[type]).item;
    if (node >= 0) {
        start(bspg, processor, node);
    } else {
        bspg->processors[processor].best_score = BUSY;
        bspg->resting[bspg->resting_count++] = processor;
    }
}

/* Gives the nodes that are open to all to idle processors, the pair with the highest score first. A
 * processor that has a score for none of them takes the lowest-numbered one. */
static void assign_open_nodes(struct bspg *bspg)
{
    while (bspg->open_count > 0 && bspg->idle.count > 0 && !has_failed(bspg)) {
        struct mbsp_heap_entry queued = mbsp_heap_pop(&bspg->idle);
        struct processor *processor = &bspg->processors[queued.item];
        if (queued.key != processor->best_score)
            continue; /* the entry is out of date */
        struct mbsp_heap_entry best = best_in(bspg, &processor->shared);
        if (best.key < queued.key) /* another processor has taken its best node */
            queue_idle(bspg, queued.item, best.key);
        else if (best.item >= 0)
            start(bspg, queued.item, best.item);
        else
            start_lowest_or_rest(bspg, queued.item);
    }
}

/* Whether enough processors are idle, and enough nodes are ready, to end the superstep early. The
 * ready nodes must occupy BUSY_GROWTH times the busy processors, or those and half of the idle
 * ones. */
static bool new_superstep_pays(const struct bspg *bspg)
{
    double busy = (double)bspg->running.count, idle = bspg->processor_count - busy;
    return idle > MAX_IDLE_SHARE * bspg->processor_count &&
           bspg->ready_count >= fmin(floor(BUSY_GROWTH * busy), busy + floor(idle / 2));
}

/* Simulates until no node is running. Once `closing` is true, it stays so: no node starts
 * any more. */
static void run_superstep(struct bspg *bspg)
{
    assign_open_nodes(bspg);
    bool closing = new_superstep_pays(bspg);
    while (bspg->running.count > 0 && !has_failed(bspg)) {
        int finished = advance(bspg), placed_before = bspg->placed_count;
        for (int i = 0; i < finished; i++) {
            int processor = bspg->finishers[i];
            int node = closing ? -1 : best_in(bspg, &bspg->processors[processor].own).item;
            if (node >= 0)
                start(bspg, processor, node);
            else
                go_idle(bspg, processor);
        }
        if (!closing)
            assign_open_nodes(bspg);
        closing = bspg->placed_count == placed_before || new_superstep_pays(bspg);
    }
}

/* After the barrier, every ready node is open to all. */
static void close_superstep(struct bspg *bspg)
{
    while (bspg->resting_count > 0)
        go_idle(bspg, bspg->resting[--bspg->resting_count]);
    for (int i = 0; i < bspg->newly_ready_count; i++) {
        int node = bspg->newly_ready[i];
        mbsp_heap_clear(&bspg->processors[bspg->assignment->processor[node]].own);
        if (bspg->state[node] != PLACED)
            open_to_all(bspg, node);
    }
    bspg->newly_ready_count = 0;
    bspg->superstep++;
    bspg->now = 0;
}

static bool simulate(struct bspg *bspg)
{
    for (int processor = 0; processor < bspg->processor_count; processor++)
        go_idle(bspg, processor);
    for (int node = 0; node < bspg->dag->node_count; node++) {
        if (mbsp_dag_parents(bspg->dag, node).count == 0) {
            bspg->ready_count++;
            open_to_all(bspg, node);
        }
    }
    while (bspg->ready_count > 0 && !has_failed(bspg)) {
        run_superstep(bspg);
        close_superstep(bspg);
    }
    assert(has_failed(bspg) || bspg->placed_count == bspg->dag->node_count);
    return !has_failed(bspg);
}

/* Returns false when out of memory. */
static bool find_suited_types(struct bspg *bspg)
{
    if (!mbsp_has_types(&bspg->instance->architecture))
        return true;
    bspg->suited_types = mbsp_array((size_t)bspg->dag->node_count, sizeof *bspg->suited_types);
    if (bspg->suited_types)
        mbsp_find_suited_types(bspg->instance, bspg->suited_types);
    return bspg->suited_types != NULL;
}

static void release(struct bspg *bspg)
{
    for (int processor = 0; bspg->processors && processor < bspg->processor_count; processor++) {
        mbsp_heap_release(&bspg->processors[processor].own);
        mbsp_heap_release(&bspg->processors[processor].shared);
    }
    free(bspg->processors);
    free(bspg->suited_types);
    free(bspg->state);
    free(bspg->finished_parents);
    free(bspg->newly_ready);
    free(bspg->finishers);
    free(bspg->resting);
    for (int type = 0; type < MBSP_MAX_TYPES; type++)
        mbsp_heap_release(&bspg->open[type]);
    mbsp_heap_release(&bspg->idle);
    mbsp_heap_release(&bspg->running);
    mbsp_affinity_release(&bspg->affinity);
}

bool mbsp_assign_bspg(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                      struct mbsp_error *error)
{
    if (!mbsp_assignment_init(assignment, instance->dag, error))
        return false;
    size_t nodes = (size_t)instance->dag->node_count;
    int processors = mbsp_useful_processors(instance);
    struct bspg bspg = {
        .instance = instance,
        .dag = instance->dag,
        .assignment = assignment,
        .processors = mbsp_array((size_t)processors, sizeof(struct processor)),
        .processor_count = processors,
        .state = mbsp_array(nodes, sizeof(unsigned char)),
        .finished_parents = mbsp_array(nodes, sizeof(int)),
        .newly_ready = mbsp_array(nodes, sizeof(int)),
        .finishers = mbsp_array((size_t)processors, sizeof(int)),
        .resting = mbsp_array((size_t)processors, sizeof(int)),
    };
    bool ok = bspg.processors && bspg.state && bspg.finished_parents && bspg.newly_ready &&
              bspg.finishers && bspg.resting && mbsp_affinity_init(&bspg.affinity, instance->dag) &&
              find_suited_types(&bspg) && simulate(&bspg);
    release(&bspg);
    assert(!ok || mbsp_assignment_is_valid(instance, assignment));
    return ok || mbsp_fail_memory(error);
}
