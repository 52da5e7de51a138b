/* List scheduling after HEFT: ranks the nodes, places them one by one in simulated time, and then
 * numbers the supersteps. list_scheduling.h explains it. */
#include "solvers/construct/list_scheduling.h"

#include "core/heap.h"
#include "solvers/baseline/free_times.h"

#include <math.h>

enum {
    /* The most processors that are tried for a node, besides the first free one of each type. On a
     * machine with more, they are the processors of the node's first parents. */
    MAX_CANDIDATES = 16,

    /* The bits in a set of processors. Processors whose numbers are equal modulo this share a bit,
     * which can only make a start time too optimistic. */
    PROCESSOR_BITS = 64,
};

struct list_scheduler {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    struct mbsp_assignment *assignment;
    int processors;

    /* Per node. */
    double *rank;
    double *finish;    /* when its computation ends */
    uint64_t *holders; /* the set of processors that have its value */
    int *waiting;      /* how many of its parents are not placed yet */

    /* Per processor. */
    struct mbsp_free_times free; /* when its last node ends */
    int *next_superstep;         /* the earliest that its next node may have */

    struct mbsp_heap ready; /* the nodes that can be placed, by rank */
};

static uint64_t processor_bit(int processor)
{
    return (uint64_t)1 << (processor % PROCESSOR_BITS);
}

/* rank = compute time + transfer time + the highest rank of a child. Also fills `waiting`. */
static void rank_nodes(struct list_scheduler *list)
{
    for (int i = list->dag->node_count - 1; i >= 0; i--) {
        int node = list->dag->order[i];
        struct mbsp_nodes children = mbsp_dag_children(list->dag, node);
        double highest = 0;
        for (int k = 0; k < children.count; k++)
            highest = fmax(highest, list->rank[children.at[k]]);
        list->rank[node] = mbsp_compute_time(list->instance, node, MBSP_ANY_PROCESSOR) +
                           mbsp_transfer_time(list->instance, node) + highest;
        list->waiting[node] = mbsp_dag_parents(list->dag, node).count;
    }
}

/* When the node could start on the processor. The processor must first load the parents that it
 * lacks. Such a parent, unless it is an input, is there no earlier than a save, a load and a
 * barrier after its own finish. */
static double start_time(const struct list_scheduler *list, int node, int processor)
{
    const struct mbsp_instance *instance = list->instance;
    struct mbsp_nodes parents = mbsp_dag_parents(list->dag, node);
    double barrier = instance->cost_model == MBSP_COST_SYNC ? instance->architecture.L : 0;
    double loading = 0, last_arrival = 0;
    for (const int *parent = parents.at; parent < parents.at + parents.count; parent++) {
        if (list->holders[*parent] & processor_bit(processor))
            continue;
        double transfer = mbsp_transfer_time(instance, *parent);
        loading += transfer;
        if (!mbsp_dag_is_input(list->dag, *parent))
            last_arrival = fmax(last_arrival, list->finish[*parent] + 2 * transfer + barrier);
    }
    return fmax(list->free.at[processor] + loading, last_arrival);
}

struct choice {
    int processor;
    double start, time;
};

/* In a tie the busier processor wins, which leaves the other free for longer. */
static void consider(const struct list_scheduler *list, int node, int processor,
                     struct choice *best)
{
    double time = processor < 0 ? INFINITY : mbsp_compute_time(list->instance, node, processor);
    if (isinf(time))
        return;
    double start = start_time(list, node, processor);
    double later_by = (start - best->start) + (time - best->time);
    if (later_by < 0 ||
        (later_by == 0 && list->free.at[processor] > list->free.at[best->processor]))
        *best = (struct choice){processor, start, time};
}

/* The candidate processor on which the node ends first. */
static struct choice choose_processor(const struct list_scheduler *list, int node)
{
    struct choice best = {.time = INFINITY};
    for (int type = 0; type < mbsp_type_count(&list->instance->architecture); type++)
        consider(list, node, mbsp_first_free(&list->free, type), &best);
    struct mbsp_nodes parents = mbsp_dag_parents(list->dag, node);
    bool tries_all = list->processors <= MAX_CANDIDATES;
    int count = tries_all ? list->processors : parents.count;
    for (int i = 0; i < count && i < MAX_CANDIDATES; i++)
        consider(list, node, tries_all ? i : list->assignment->processor[parents.at[i]], &best);
    return best;
}

/* Appends a computed node to a processor. An input counts as placed where it was last used, so that
 * this processor is a candidate for its other children. */
static void place_node(struct list_scheduler *list, int node)
{
    struct choice choice = choose_processor(list, node);
    int processor = choice.processor;
    assert(isfinite(choice.time) && choice.start >= list->free.at[processor]);
    struct mbsp_nodes parents = mbsp_dag_parents(list->dag, node);
    for (int i = 0; i < parents.count; i++) {
        list->holders[parents.at[i]] |= processor_bit(processor);
        if (mbsp_dag_is_input(list->dag, parents.at[i]))
            list->assignment->processor[parents.at[i]] = processor;
    }
    list->holders[node] = processor_bit(processor);
    list->assignment->processor[node] = processor;
    list->finish[node] = choice.start + choice.time;
    mbsp_free_times_set(&list->free, processor, list->finish[node]);
}

/* Inputs take no processor, and go before all other nodes. Returns false when out of memory. */
static bool make_ready(struct list_scheduler *list, int node)
{
    double priority = mbsp_dag_is_input(list->dag, node) ? INFINITY : list->rank[node];
    return mbsp_heap_push(&list->ready, priority, node);
}

/* Fills the assignment's processors and order. Returns false when out of memory. */
static bool place_all(struct list_scheduler *list)
{
    bool ok = true;

    for (int node = 0; ok && node < list->dag->node_count; node++)
        if (list->waiting[node] == 0)
            ok = make_ready(list, node);

    for (int placed = 0; ok && list->ready.count > 0; placed++) {
        int node = mbsp_heap_pop(&list->ready).item;
        list->assignment->order[placed] = node;
        if (!mbsp_dag_is_input(list->dag, node))
            place_node(list, node);
        struct mbsp_nodes children = mbsp_dag_children(list->dag, node);
        for (int i = 0; ok && i < children.count; i++)
            if (--list->waiting[children.at[i]] == 0)
                ok = make_ready(list, children.at[i]);
    }
    return ok;
}

/* Each node gets the earliest superstep that follows those of its parents on other processors, and
 * is not before that of its processor's previous node. Under the asynchronous cost supersteps are
 * free, so a processor has only one node in each: it then loads just in time and saves at once. */
static void number_supersteps(struct list_scheduler *list)
{
    struct mbsp_assignment *assignment = list->assignment;
    bool one_node_each = list->instance->cost_model == MBSP_COST_ASYNC;
    for (int i = 0; i < list->dag->node_count; i++) {
        int node = assignment->order[i], processor = assignment->processor[node];
        if (mbsp_dag_is_input(list->dag, node))
            continue;
        struct mbsp_nodes parents = mbsp_dag_parents(list->dag, node);
        int superstep = list->next_superstep[processor];
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++)
            if (!mbsp_dag_is_input(list->dag, *parent) &&
                assignment->processor[*parent] != processor &&
                assignment->superstep[*parent] >= superstep)
                superstep = assignment->superstep[*parent] + 1;
        assignment->superstep[node] = superstep;
        list->next_superstep[processor] = one_node_each ? superstep + 1 : superstep;
    }
}

bool mbsp_assign_by_list(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                         struct mbsp_error *error)
{
    if (!mbsp_assignment_init(assignment, instance->dag, error))
        return false;
    size_t nodes = (size_t)instance->dag->node_count;
    int processors = mbsp_useful_processors(instance);
    struct list_scheduler list = {
        .instance = instance,
        .dag = instance->dag,
        .assignment = assignment,
        .processors = processors,
    };
    struct mbsp_allocations arrays = {0};
    list.rank = mbsp_allocate(&arrays, nodes, sizeof(double));
    list.finish = mbsp_allocate(&arrays, nodes, sizeof(double));
    list.holders = mbsp_allocate(&arrays, nodes, sizeof(uint64_t));
    list.waiting = mbsp_allocate(&arrays, nodes, sizeof(int));
    list.next_superstep = mbsp_allocate(&arrays, (size_t)processors, sizeof(int));
    mbsp_free_times_init(&list.free, &instance->architecture, processors, &arrays);
    bool ok = !arrays.failed;
    if (ok)
        rank_nodes(&list);
    ok = ok && place_all(&list);
    if (ok)
        number_supersteps(&list);
    mbsp_heap_release(&list.ready);
    mbsp_allocations_release(&arrays);
    return ok || mbsp_fail_memory(error);
}
