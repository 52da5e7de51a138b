#include "solvers/tasks/insertion.h"

#include "solvers/baseline/assignment.h"
#include "solvers/tasks/priorities.h"

#include <math.h>
#include <string.h>

enum {
    NO_GAP = -1,
    TASKS_PER_CLOCK_CHECK = 256,
};

/* A time in which a processor is idle, before one of its tasks. */
struct gap {
    double start, end;
    int earlier; /* the processor's gap before this one, or NO_GAP */
};

struct timeline {
    double free_from; /* the end of the processor's last task */
    int last_gap;
    double saving; /* the transfer time that the task being placed would save here */
};

/* What a task needs, wherever it goes. */
struct demand {
    double ready;     /* when its parents have ended */
    double own;       /* its save, or its whole length if the pass gives that */
    double transfers; /* of its parents, if its processor holds none of them */
};

/* A place for a task. */
struct slot {
    int processor;
    int *link; /* points to the number of the gap; NULL for the end of the timeline */
    double start, length;
    double score;       /* the task's end, plus the price of its transfers */
    double idle_before; /* breaks ties: the tightest fit leaves the longest gaps to others */
};

bool mbsp_inserter_init(struct inserter *inserter, struct mbsp_run *run)
{
    const struct mbsp_dag *dag = run->instance->dag;
    size_t nodes = (size_t)dag->node_count;
    *inserter = (struct inserter){.run = run, .processors = mbsp_useful_processors(run->instance)};
    struct mbsp_allocations *group = &inserter->allocations;
    mbsp_ready_list_allocate(&inserter->ready, dag->node_count, group);
    inserter->end = mbsp_allocate(group, nodes, sizeof(double));
    inserter->timelines =
        mbsp_allocate(group, (size_t)inserter->processors, sizeof *inserter->timelines);
    inserter->gaps = mbsp_allocate(group, nodes, sizeof *inserter->gaps);
    inserter->processor = mbsp_allocate(group, nodes, sizeof(int));
    inserter->holder_count = mbsp_allocate(group, nodes, sizeof(int));
    inserter->holders = mbsp_allocate(group, (size_t)dag->edge_count, sizeof(int));
    inserter->placed = mbsp_allocate(group, nodes, sizeof *inserter->placed);
    inserter->scratch = mbsp_allocate(group, nodes / 2, sizeof *inserter->scratch);
    return !group->failed;
}

void mbsp_inserter_release(struct inserter *inserter)
{
    mbsp_allocations_release(&inserter->allocations);
}

/* A value with one reader is saved only if that reader goes to another processor, so the reader
 * answers for the save. Any other value is assumed to be saved. */
static bool is_saved_for_reader(const struct mbsp_dag *dag, int node)
{
    return mbsp_dag_children(dag, node).count == 1 && !mbsp_dag_is_input(dag, node);
}

/* Also credits each processor with the parents that it holds. */
static struct demand find_demand(struct inserter *inserter, int task)
{
    const struct mbsp_instance *instance = inserter->run->instance;
    const struct mbsp_dag *dag = inserter->pass.dag;
    struct demand demand = {.ready = latest_of_parents(dag, task, inserter->end)};
    if (inserter->pass.length) {
        demand.own = inserter->pass.length[task];
        return demand;
    }
    demand.own = is_saved_for_reader(dag, task) ? 0 : mbsp_transfer_time(instance, task);
    struct mbsp_nodes parents = mbsp_dag_parents(dag, task);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i];
        double time = mbsp_transfer_time(instance, parent) * (1 + is_saved_for_reader(dag, parent));
        demand.transfers += time;
        if (inserter->processor[parent] != NO_PROCESSOR)
            inserter->timelines[inserter->processor[parent]].saving += time;
        const int *holders = inserter->holders + dag->child_start[parent];
        for (int k = 0; k < inserter->holder_count[parent]; k++)
            inserter->timelines[holders[k]].saving += time;
    }
    return demand;
}

/* The task's time on the type, without its parents' transfers; INFINITY where it must not go. */
static double own_time(const struct inserter *inserter, int task, int type,
                       const struct demand *demand)
{
    const struct insertion_pass *pass = &inserter->pass;
    if (pass->type && pass->type[task] != MBSP_NO_TYPE && pass->type[task] != type)
        return INFINITY;
    return pass->length ? demand->own
                        : mbsp_time_on_type(inserter->run->instance, task, type) + demand->own;
}

/* The earliest place on this processor. Clears the processor's credit. `price` is what a unit of
 * transfer time adds to the score. */
static inline struct slot find_slot(struct inserter *inserter, int processor, struct demand demand,
                                    double price)
{
    struct timeline *timeline = &inserter->timelines[processor];
    double transfers = later(0, demand.transfers - timeline->saving);
    double length = demand.own + transfers, idle_from = timeline->free_from;
    timeline->saving = 0;

    int *fitting = NULL;
    for (int *link = &timeline->last_gap; *link != NO_GAP; link = &inserter->gaps[*link].earlier) {
        const struct gap *gap = &inserter->gaps[*link];
        if (gap->end < demand.ready + length)
            break;
        if (gap->start + length <= gap->end) {
            fitting = link;
            idle_from = gap->start;
        }
    }
    double start = later(idle_from, demand.ready);
    double score = start + length + price * transfers;
    return (struct slot){processor, fitting, start, length, score, start - idle_from};
}

/* The type's processors that are in use, and one more. */
static struct mbsp_processors candidates_of(const struct inserter *inserter, int type)
{
    struct mbsp_processors all = mbsp_processors_of(&inserter->run->instance->architecture, type);
    int end = all.first + inserter->used[type];
    return (struct mbsp_processors){all.first, end + (end < all.end && end < inserter->processors)};
}

static bool is_better(const struct slot *slot, const struct slot *other)
{
    return slot->score < other->score ||
           (slot->score == other->score && slot->idle_before < other->idle_before);
}

static struct slot find_slot_on_type(struct inserter *inserter, int task, int type,
                                     struct demand demand)
{
    demand.own = own_time(inserter, task, type, &demand);
    double rent = inserter->pass.rent && isfinite(demand.own) ? inserter->pass.rent[type] : 0;
    double price = inserter->pass.locality + rent;
    struct mbsp_processors range = candidates_of(inserter, type);
    struct slot best = {.score = INFINITY};
    for (int processor = range.first; processor < range.end; processor++) {
        struct slot slot = find_slot(inserter, processor, demand, price);
        if (is_better(&slot, &best))
            best = slot;
    }
    if (rent > 0)
        best.score += rent * demand.own;
    return best;
}

static struct slot find_best_slot(struct inserter *inserter, int task, const struct demand *demand)
{
    struct slot best = {.score = INFINITY};
    for (int type = 0; type < mbsp_type_count(&inserter->run->instance->architecture); type++) {
        struct slot slot = find_slot_on_type(inserter, task, type, *demand);
        if (is_better(&slot, &best))
            best = slot;
    }
    assert(isfinite(best.score));
    return best;
}

/* When the last parent's value has arrived on the processor, as HEFT sees it. */
static double heft_arrival(const struct inserter *inserter, int task, int processor)
{
    const struct mbsp_instance *instance = inserter->run->instance;
    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, task);
    double arrival = 0;
    for (const int *parent = parents.at; parent < parents.at + parents.count; parent++) {
        double delay =
            inserter->processor[*parent] == processor ? 0 : heft_delay(instance, *parent);
        arrival = later(arrival, inserter->end[*parent] + delay);
    }
    return arrival;
}

/* The processor of the parent whose value would arrive last elsewhere, or NO_PROCESSOR. Only there
 * can the task be ready sooner than `*ready_elsewhere`. */
static int find_heft_home(const struct inserter *inserter, int task, double *ready_elsewhere)
{
    const struct mbsp_instance *instance = inserter->run->instance;
    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, task);
    int home = NO_PROCESSOR;
    *ready_elsewhere = 0;
    for (const int *parent = parents.at; parent < parents.at + parents.count; parent++) {
        double arrival = inserter->end[*parent] + heft_delay(instance, *parent);
        if (arrival > *ready_elsewhere) {
            *ready_elsewhere = arrival;
            home = inserter->processor[*parent];
        }
    }
    return home;
}

/* The earliest finish, and in a tie the first processor. */
static struct slot find_heft_slot(struct inserter *inserter, int task)
{
    const struct mbsp_instance *instance = inserter->run->instance;
    double ready_elsewhere;
    int home = find_heft_home(inserter, task, &ready_elsewhere);
    struct slot best = {.score = INFINITY};
    for (int type = 0; type < mbsp_type_count(&instance->architecture); type++) {
        struct demand demand = {.own = mbsp_time_on_type(instance, task, type)};
        struct mbsp_processors range = candidates_of(inserter, type);
        for (int processor = range.first; processor < range.end; processor++) {
            demand.ready = processor == home ? heft_arrival(inserter, task, home) : ready_elsewhere;
            struct slot slot = find_slot(inserter, processor, demand, 0);
            if (slot.score < best.score)
                best = slot;
        }
    }
    assert(isfinite(best.score));
    return best;
}

/* A type on which the task takes no time, or MBSP_NO_TYPE. */
static int find_instant_type(const struct inserter *inserter, int task, const struct demand *demand)
{
    if (demand->own + demand->transfers > 0)
        return MBSP_NO_TYPE;
    for (int type = 0; type < mbsp_type_count(&inserter->run->instance->architecture); type++)
        if (own_time(inserter, task, type, demand) == 0)
            return type;
    return MBSP_NO_TYPE;
}

/* A task that takes no time on this type needs no gap. It follows the parent that ends last, if it
 * takes none there either. */
static struct slot slot_after_parents(const struct inserter *inserter, int task, int type,
                                      const struct demand *demand)
{
    const struct mbsp_architecture *machine = &inserter->run->instance->architecture;
    struct slot slot = {.processor = mbsp_processors_of(machine, type).first,
                        .start = demand->ready};
    struct mbsp_nodes parents = mbsp_dag_parents(inserter->pass.dag, task);
    for (int i = 0; i < parents.count; i++) {
        int processor = inserter->processor[parents.at[i]];
        if (inserter->end[parents.at[i]] == demand->ready && processor != NO_PROCESSOR &&
            own_time(inserter, task, mbsp_type_of(machine, processor), demand) == 0)
            slot.processor = processor;
    }
    return slot;
}

static void add_gap(struct inserter *inserter, int *link, double start, double end)
{
    if (end > start) {
        inserter->gaps[inserter->gap_count] = (struct gap){start, end, *link};
        *link = inserter->gap_count++;
    }
}

static inline void occupy(struct inserter *inserter, struct slot slot)
{
    struct timeline *timeline = &inserter->timelines[slot.processor];
    double end = slot.start + slot.length;
    if (slot.link) {
        struct gap *gap = &inserter->gaps[*slot.link];
        add_gap(inserter, &gap->earlier, gap->start, slot.start);
        gap->start = end;
        if (gap->start >= gap->end)
            *slot.link = gap->earlier;
    } else {
        add_gap(inserter, &timeline->last_gap, timeline->free_from, slot.start);
        timeline->free_from = end;
    }
    const struct mbsp_architecture *machine = &inserter->run->instance->architecture;
    int type = mbsp_type_of(machine, slot.processor);
    inserter->used[type] +=
        slot.processor == mbsp_processors_of(machine, type).first + inserter->used[type];
}

static void note_loads(struct inserter *inserter, int task, int processor)
{
    const struct mbsp_dag *dag = inserter->pass.dag;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, task);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i], *holders = inserter->holders + dag->child_start[parent];
        bool is_held = inserter->processor[parent] == processor;
        for (int k = 0; !is_held && k < inserter->holder_count[parent]; k++)
            is_held = holders[k] == processor;
        if (!is_held)
            holders[inserter->holder_count[parent]++] = processor;
    }
}

static struct slot take_slot(struct inserter *inserter, int task)
{
    struct demand demand = find_demand(inserter, task);
    int instant_type = find_instant_type(inserter, task, &demand);
    bool takes_time = instant_type == MBSP_NO_TYPE;
    struct slot slot = takes_time ? find_best_slot(inserter, task, &demand)
                                  : slot_after_parents(inserter, task, instant_type, &demand);
    if (takes_time)
        occupy(inserter, slot);
    if (demand.transfers > 0)
        note_loads(inserter, task, slot.processor);
    return slot;
}

static struct slot take_heft_slot(struct inserter *inserter, int task)
{
    struct slot slot = find_heft_slot(inserter, task);
    occupy(inserter, slot);
    return slot;
}

/* Returns the middle of the task's time. */
static double place(struct inserter *inserter, int task)
{
    struct slot slot =
        inserter->pass.as_heft ? take_heft_slot(inserter, task) : take_slot(inserter, task);
    inserter->processor[task] = slot.processor;
    inserter->end[task] = slot.start + slot.length;
    return slot.start + slot.length / 2;
}

bool mbsp_insert_tasks(struct inserter *inserter, struct insertion_pass pass)
{
    assert(pass.length || pass.dag == inserter->run->instance->dag);
    assert(!pass.length || pass.type || !mbsp_has_types(&inserter->run->instance->architecture));
    inserter->pass = pass;
    inserter->gap_count = 0;
    memset(inserter->used, 0, sizeof inserter->used);
    for (int processor = 0; processor < inserter->processors; processor++)
        inserter->timelines[processor] = (struct timeline){.last_gap = NO_GAP};
    int placed = 0;
    for (int node = 0; node < pass.dag->node_count; node++) {
        inserter->processor[node] = NO_PROCESSOR;
        inserter->end[node] = inserter->holder_count[node] = 0;
        if (mbsp_dag_is_input(pass.dag, node))
            inserter->placed[placed++] = (struct mbsp_keyed){0, node};
    }

    mbsp_ready_list_start(&inserter->ready, pass.dag, pass.priority);
    while (!ready_list_is_empty(&inserter->ready)) {
        int task = ready_list_take(&inserter->ready);
        inserter->placed[placed++] = (struct mbsp_keyed){place(inserter, task), task};
        mbsp_ready_list_mark_done(&inserter->ready, task);
        if (placed % TASKS_PER_CLOCK_CHECK == 0 && mbsp_run_should_stop(inserter->run))
            return false;
    }
    return true;
}

/* The tasks are ordered by the middles of their times. A task that takes no time thus comes before
 * a longer one with the same start. Ties stay in the order of placing, which has parents first. */
void mbsp_inserter_result(struct inserter *inserter, struct task_schedule *schedule)
{
    const struct mbsp_dag *dag = inserter->run->instance->dag;
    assert(inserter->pass.dag == dag);
    mbsp_sort_by_key(inserter->placed, (size_t)dag->node_count, inserter->scratch);
    for (int i = 0; i < dag->node_count; i++) {
        schedule->order[i] = inserter->placed[i].item;
        schedule->processor[i] = inserter->processor[i];
    }
}
