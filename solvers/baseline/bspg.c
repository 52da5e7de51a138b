/* BSPg, the greedy BSP scheduler that docs/model.md describes. Heaps are never searched: a rising
 * score is pushed anew, and an entry that has gone stale is dropped when it comes to the top. */
#include "solvers/baseline/assignment.h"

#include "core/array.h"
#include "core/heap.h"
#include "solvers/baseline/affinity.h"

#include <math.h>

enum state {
    UNREADY,
    OPEN_TO_NOBODY, /* it has parents on several processors in this superstep */
    OPEN_TO_ONE,    /* to its processor in the assignment */
    OPEN_TO_ALL,
    PLACED,
};

static const double BUSY = -1;

struct processor {
    struct mbsp_heap own, shared; /* nodes open only to it, and to all, by its score */
    double bid;                   /* at least its best score in `shared`, or BUSY */
};

struct bspg {
    const struct mbsp_dag *dag;
    struct mbsp_assignment *assignment;
    struct mbsp_affinity affinity;
    struct processor *processors;
    int processor_count;
    unsigned char *state;          /* per node */
    int *finished_parents;         /* per node */
    int *waiting, waiting_count;   /* the nodes that became ready in this superstep */
    int *finishers;                /* the processors that have just finished a node */
    struct mbsp_heap open;         /* nodes open to all, by number */
    struct mbsp_heap bidders;      /* idle processors, by bid */
    struct mbsp_heap running;      /* nodes, by their negated finish time */
    int ready, open_count, placed; /* counts of nodes */
    int superstep;
    double now;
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

/* The top node that is not yet placed; its item is -1 if there is none. */
static struct mbsp_heap_entry best_in(const struct bspg *bspg, struct mbsp_heap *heap)
{
    while (heap->count > 0 && bspg->state[heap->entries[0].item] == PLACED)
        mbsp_heap_pop(heap);
    return heap->count > 0 ? heap->entries[0] : (struct mbsp_heap_entry){0, -1};
}

static void bid(struct bspg *bspg, int processor, double score)
{
    bspg->processors[processor].bid = score;
    push(bspg, &bspg->bidders, score, processor);
}

/* Between supersteps, when all processors are idle. */
static void open_to_all(struct bspg *bspg, int node)
{
    bspg->state[node] = OPEN_TO_ALL;
    bspg->open_count++;
    push(bspg, &bspg->open, 0, node);
    const struct mbsp_affinity_link *links = bspg->affinity.links;
    for (int link = bspg->affinity.first[node]; link >= 0; link = links[link].next) {
        struct processor *processor = &bspg->processors[links[link].processor];
        push(bspg, &processor->shared, links[link].score, node);
        if (links[link].score > processor->bid)
            bid(bspg, links[link].processor, links[link].score);
    }
}

static void make_ready(struct bspg *bspg, int node, int processor)
{
    struct mbsp_assignment *assignment = bspg->assignment;
    bspg->ready++;
    bspg->waiting[bspg->waiting_count++] = node;
    bspg->state[node] = OPEN_TO_NOBODY;
    assignment->processor[node] = processor;
    mbsp_affinity_rate(&bspg->affinity, node);

    struct mbsp_nodes parents = mbsp_dag_parents(bspg->dag, node);
    for (int i = 0; i < parents.count; i++)
        if (assignment->superstep[parents.at[i]] == bspg->superstep &&
            assignment->processor[parents.at[i]] != processor)
            return;
    bspg->state[node] = OPEN_TO_ONE;
    push(bspg, &bspg->processors[processor].own,
         mbsp_affinity_score(&bspg->affinity, node, processor), node);
}

static void raise_children(struct bspg *bspg, int value, int processor)
{
    struct mbsp_nodes children = mbsp_dag_children(bspg->dag, value);
    for (int i = 0; i < children.count; i++) {
        int child = children.at[i];
        enum state state = bspg->state[child];
        if (state == UNREADY || state == PLACED)
            continue;
        double score = mbsp_affinity_credit(&bspg->affinity, child, value, processor);
        if (state == OPEN_TO_ALL && score > 0)
            push(bspg, &bspg->processors[processor].shared, score, child);
        else if (state == OPEN_TO_ONE && bspg->assignment->processor[child] == processor)
            push(bspg, &bspg->processors[processor].own, score, child);
    }
}

static void start(struct bspg *bspg, int processor, int node)
{
    bspg->open_count -= bspg->state[node] == OPEN_TO_ALL;
    bspg->ready--;
    bspg->state[node] = PLACED;
    bspg->assignment->processor[node] = processor;
    bspg->assignment->superstep[node] = bspg->superstep;
    bspg->assignment->order[bspg->placed++] = node;
    bspg->processors[processor].bid = BUSY;
    push(bspg, &bspg->running, -(bspg->now + bspg->dag->work[node]), node);

    mbsp_affinity_place(&bspg->affinity, node, processor);
    struct mbsp_nodes parents = mbsp_dag_parents(bspg->dag, node);
    for (int i = 0; i < parents.count; i++)
        if (mbsp_affinity_use(&bspg->affinity, parents.at[i], processor))
            raise_children(bspg, parents.at[i], processor);
}

/* Ends the nodes that finish next; returns how many, with their processors in `finishers`. */
static int advance(struct bspg *bspg)
{
    int count = 0;
    bspg->now = -bspg->running.entries[0].key;
    while (bspg->running.count > 0 && -bspg->running.entries[0].key == bspg->now) {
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
    bid(bspg, processor, best_in(bspg, &bspg->processors[processor].shared).key);
}

/* Gives nodes that are open to all to idle processors, the highest score first. */
static void share_out(struct bspg *bspg)
{
    while (bspg->open_count > 0 && bspg->bidders.count > 0 && !has_failed(bspg)) {
        struct mbsp_heap_entry bidder = mbsp_heap_pop(&bspg->bidders);
        struct processor *processor = &bspg->processors[bidder.item];
        if (bidder.key != processor->bid)
            continue;
        struct mbsp_heap_entry best = best_in(bspg, &processor->shared);
        if (best.key < bidder.key)
            bid(bspg, bidder.item, best.key);
        else
            start(bspg, bidder.item, best.item >= 0 ? best.item : best_in(bspg, &bspg->open).item);
    }
}

static bool new_superstep_pays(const struct bspg *bspg)
{
    double busy = (double)bspg->running.count, idle = bspg->processor_count - busy;
    return idle > 0.2 * bspg->processor_count &&
           bspg->ready >= fmin(floor(1.2 * busy), busy + floor(idle / 2));
}

static void run_superstep(struct bspg *bspg)
{
    share_out(bspg);
    bool closing = new_superstep_pays(bspg);
    while (bspg->running.count > 0 && !has_failed(bspg)) {
        int finished = advance(bspg), placed_before = bspg->placed;
        for (int i = 0; i < finished; i++) {
            int processor = bspg->finishers[i];
            int node = closing ? -1 : best_in(bspg, &bspg->processors[processor].own).item;
            if (node >= 0)
                start(bspg, processor, node);
            else
                go_idle(bspg, processor);
        }
        if (!closing)
            share_out(bspg);
        closing = bspg->placed == placed_before || new_superstep_pays(bspg);
    }
}

static void close_superstep(struct bspg *bspg)
{
    for (int i = 0; i < bspg->waiting_count; i++) {
        int node = bspg->waiting[i];
        bspg->processors[bspg->assignment->processor[node]].own.count = 0;
        if (bspg->state[node] != PLACED)
            open_to_all(bspg, node);
    }
    bspg->waiting_count = 0;
    bspg->superstep++;
    bspg->now = 0;
}

static bool simulate(struct bspg *bspg)
{
    for (int processor = 0; processor < bspg->processor_count; processor++)
        go_idle(bspg, processor);
    for (int node = 0; node < bspg->dag->node_count; node++) {
        if (mbsp_dag_parents(bspg->dag, node).count == 0) {
            bspg->ready++;
            open_to_all(bspg, node);
        }
    }
    while (bspg->ready > 0 && !has_failed(bspg)) {
        run_superstep(bspg);
        close_superstep(bspg);
    }
    return !has_failed(bspg);
}

static void release(struct bspg *bspg)
{
    for (int processor = 0; bspg->processors && processor < bspg->processor_count; processor++) {
        mbsp_heap_release(&bspg->processors[processor].own);
        mbsp_heap_release(&bspg->processors[processor].shared);
    }
    free(bspg->processors);
    free(bspg->state);
    free(bspg->finished_parents);
    free(bspg->waiting);
    free(bspg->finishers);
    mbsp_heap_release(&bspg->open);
    mbsp_heap_release(&bspg->bidders);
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
        .dag = instance->dag,
        .assignment = assignment,
        .processors = mbsp_array((size_t)processors, sizeof(struct processor)),
        .processor_count = processors,
        .state = mbsp_array(nodes, sizeof(unsigned char)),
        .finished_parents = mbsp_array(nodes, sizeof(int)),
        .waiting = mbsp_array(nodes, sizeof(int)),
        .finishers = mbsp_array((size_t)processors, sizeof(int)),
    };
    bool ok = bspg.processors && bspg.state && bspg.finished_parents && bspg.waiting &&
              bspg.finishers && mbsp_affinity_init(&bspg.affinity, instance->dag) &&
              simulate(&bspg);
    release(&bspg);
    return ok || mbsp_fail_memory(error);
}
