/* After HEFT, by Topcuoglu, Hariri and Wu, but a processor is busy while it loads, and need not
 * load a value twice. */
#include "core/array.h"
#include "core/heap.h"
#include "solvers/construct/starts.h"

#include <math.h>

enum {
    MAX_CANDIDATES = 16 /* processors tried for a node, besides the one that is free first */
};

struct timetable {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    struct mbsp_assignment *assignment;
    int processors;
    double *ahead;     /* per node, the longest path from its start */
    double *finish;    /* per node */
    uint64_t *holders; /* per node, the processors that have its value, modulo 64 */
    int *waiting;      /* per node, its parents that are not placed yet */
    double *clock;     /* per processor */
    int *current;      /* per processor, its superstep */
    struct mbsp_heap ready, idle;
};

static uint64_t bit_of(int processor)
{
    return (uint64_t)1 << (processor % 64);
}

static double transfer_time(const struct timetable *table, int node)
{
    return table->instance->architecture.g * table->dag->size[node];
}

static void measure_paths(struct timetable *table)
{
    for (int i = table->dag->node_count - 1; i >= 0; i--) {
        int node = table->dag->order[i];
        struct mbsp_nodes children = mbsp_dag_children(table->dag, node);
        double longest = 0;
        for (int k = 0; k < children.count; k++)
            longest = fmax(longest, table->ahead[children.at[k]]);
        table->ahead[node] = table->dag->work[node] + transfer_time(table, node) + longest;
        table->waiting[node] = mbsp_dag_parents(table->dag, node).count;
    }
}

static double start_time(const struct timetable *table, int node, int processor)
{
    struct mbsp_nodes parents = mbsp_dag_parents(table->dag, node);
    double barrier =
        table->instance->cost_model == MBSP_COST_SYNC ? table->instance->architecture.L : 0;
    double loading = 0, last_arrival = 0;
    for (const int *parent = parents.at; parent < parents.at + parents.count; parent++) {
        if (table->holders[*parent] & bit_of(processor))
            continue;
        double transfer = transfer_time(table, *parent);
        loading += transfer;
        if (!mbsp_dag_is_input(table->dag, *parent))
            last_arrival = fmax(last_arrival, table->finish[*parent] + 2 * transfer + barrier);
    }
    return fmax(table->clock[processor] + loading, last_arrival);
}

/* The heap may hold outdated entries; a processor's current one is always among them. */
static int first_free_processor(struct timetable *table)
{
    while (-table->idle.entries[0].key != table->clock[table->idle.entries[0].item])
        mbsp_heap_pop(&table->idle);
    return table->idle.entries[0].item;
}

static int choose_processor(struct timetable *table, int node)
{
    struct mbsp_nodes parents = mbsp_dag_parents(table->dag, node);
    bool tries_all = table->processors <= MAX_CANDIDATES;
    int count = tries_all ? table->processors : parents.count;
    int best = first_free_processor(table);
    double earliest = start_time(table, node, best);
    for (int i = 0; i < count && i < MAX_CANDIDATES; i++) {
        int processor = tries_all ? i : table->assignment->processor[parents.at[i]];
        double start = start_time(table, node, processor);
        /* In a tie the busier processor wins, which leaves the other free for longer. */
        if (start < earliest ||
            (start == earliest && table->clock[processor] > table->clock[best])) {
            earliest = start;
            best = processor;
        }
    }
    table->finish[node] = earliest + table->dag->work[node];
    return best;
}

static bool place(struct timetable *table, int node)
{
    int processor = choose_processor(table, node);
    struct mbsp_nodes parents = mbsp_dag_parents(table->dag, node);
    for (int i = 0; i < parents.count; i++) {
        table->holders[parents.at[i]] |= bit_of(processor);
        if (mbsp_dag_is_input(table->dag, parents.at[i]))
            table->assignment->processor[parents.at[i]] = processor;
    }
    table->holders[node] = bit_of(processor);
    table->assignment->processor[node] = processor;
    table->clock[processor] = table->finish[node];
    return mbsp_heap_push(&table->idle, -table->finish[node], processor);
}

static bool place_all(struct timetable *table)
{
    bool ok = true;
    for (int processor = 0; ok && processor < table->processors; processor++)
        ok = mbsp_heap_push(&table->idle, 0, processor);
    for (int node = 0; ok && node < table->dag->node_count; node++)
        if (table->waiting[node] == 0)
            ok = mbsp_heap_push(&table->ready,
                                mbsp_dag_is_input(table->dag, node) ? INFINITY : table->ahead[node],
                                node);

    for (int placed = 0; ok && table->ready.count > 0; placed++) {
        int node = table->assignment->order[placed] = mbsp_heap_pop(&table->ready).item;
        struct mbsp_nodes children = mbsp_dag_children(table->dag, node);
        ok = mbsp_dag_is_input(table->dag, node) || place(table, node);
        for (int i = 0; ok && i < children.count; i++)
            if (--table->waiting[children.at[i]] == 0)
                ok = mbsp_heap_push(&table->ready, table->ahead[children.at[i]], children.at[i]);
    }
    return ok;
}

/* Supersteps are free in the asynchronous model. There each node has one to itself, so that it
 * loads just in time and saves at once. Otherwise a node goes as early as its parents allow. */
static void number_supersteps(struct timetable *table)
{
    struct mbsp_assignment *assignment = table->assignment;
    for (int i = 0; i < table->dag->node_count; i++) {
        int node = assignment->order[i], processor = assignment->processor[node];
        struct mbsp_nodes parents = mbsp_dag_parents(table->dag, node);
        int superstep = table->current[processor];
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++)
            if (!mbsp_dag_is_input(table->dag, *parent) &&
                assignment->processor[*parent] != processor &&
                assignment->superstep[*parent] >= superstep)
                superstep = assignment->superstep[*parent] + 1;
        if (mbsp_dag_is_input(table->dag, node))
            continue;
        assignment->superstep[node] = superstep;
        table->current[processor] = superstep + (table->instance->cost_model == MBSP_COST_ASYNC);
    }
}

bool mbsp_assign_by_list(const struct mbsp_instance *instance, struct mbsp_assignment *assignment,
                         struct mbsp_error *error)
{
    if (!mbsp_assignment_init(assignment, instance->dag, error))
        return false;
    size_t nodes = (size_t)instance->dag->node_count;
    int processors = mbsp_useful_processors(instance);
    struct timetable table = {
        .instance = instance,
        .dag = instance->dag,
        .assignment = assignment,
        .processors = processors,
        .ahead = mbsp_array(nodes, sizeof(double)),
        .finish = mbsp_array(nodes, sizeof(double)),
        .holders = mbsp_array(nodes, sizeof(uint64_t)),
        .waiting = mbsp_array(nodes, sizeof(int)),
        .clock = mbsp_array((size_t)processors, sizeof(double)),
        .current = mbsp_array((size_t)processors, sizeof(int)),
    };
    bool ok = table.ahead && table.finish && table.holders && table.waiting && table.clock &&
              table.current;
    if (ok)
        measure_paths(&table);
    ok = ok && place_all(&table);
    if (ok)
        number_supersteps(&table);
    mbsp_heap_release(&table.ready);
    mbsp_heap_release(&table.idle);
    free(table.ahead);
    free(table.finish);
    free(table.holders);
    free(table.waiting);
    free(table.clock);
    free(table.current);
    return ok || mbsp_fail_memory(error);
}
