/* Work stealing, simulated, and cut into supersteps wherever a value crosses processors. */
#include "solvers/baseline/assignment.h"

#include "core/array.h"
#include "core/heap.h"
#include "core/random.h"

/* A processor's ready nodes, linked through `above` and `below`; -1 when there are none. */
struct deque {
    int top, bottom;
    int rank; /* its place among the victims, while it is not empty */
};

struct cilk {
    const struct mbsp_dag *dag;
    struct mbsp_assignment *assignment;
    struct mbsp_random random;
    struct deque *deques;
    int *above, *below, *finished_parents; /* per node */
    int *victims, victim_count;            /* the processors with ready nodes */
    int *idle, idle_count;
    struct mbsp_heap running; /* nodes, by their negated finish time */
    double now;
    int started, superstep;
};

static void push(struct cilk *cilk, int processor, int node)
{
    struct deque *deque = &cilk->deques[processor];
    cilk->above[node] = -1;
    cilk->below[node] = deque->top;
    if (deque->top >= 0) {
        cilk->above[deque->top] = node;
    } else {
        deque->bottom = node;
        deque->rank = cilk->victim_count++;
        cilk->victims[deque->rank] = processor;
    }
    deque->top = node;
}

static int take(struct cilk *cilk, struct deque *deque, int node)
{
    int above = cilk->above[node], below = cilk->below[node];
    *(above >= 0 ? &cilk->below[above] : &deque->top) = below;
    *(below >= 0 ? &cilk->above[below] : &deque->bottom) = above;
    if (deque->top < 0) {
        int last = cilk->victims[--cilk->victim_count];
        cilk->victims[deque->rank] = last;
        cilk->deques[last].rank = deque->rank;
    }
    return node;
}

static int steal(struct cilk *cilk)
{
    int victim = cilk->victims[mbsp_random_below(&cilk->random, cilk->victim_count)];
    return take(cilk, &cilk->deques[victim], cilk->deques[victim].bottom);
}

static bool needs_barrier(const struct cilk *cilk, int processor, int node)
{
    struct mbsp_nodes parents = mbsp_dag_parents(cilk->dag, node);
    for (int i = 0; i < parents.count; i++)
        if (cilk->assignment->superstep[parents.at[i]] == cilk->superstep &&
            cilk->assignment->processor[parents.at[i]] != processor)
            return true;
    return false;
}

static bool start(struct cilk *cilk, int processor, int node)
{
    cilk->superstep += needs_barrier(cilk, processor, node);
    cilk->assignment->processor[node] = processor;
    cilk->assignment->superstep[node] = cilk->superstep;
    cilk->assignment->order[cilk->started++] = node;
    return mbsp_heap_push(&cilk->running, -(cilk->now + cilk->dag->work[node]), node);
}

static void finish(struct cilk *cilk, int node)
{
    int processor = cilk->assignment->processor[node];
    struct mbsp_nodes children = mbsp_dag_children(cilk->dag, node);
    for (int i = 0; i < children.count; i++) {
        int child = children.at[i];
        if (++cilk->finished_parents[child] == mbsp_dag_parents(cilk->dag, child).count)
            push(cilk, processor, child);
    }
    cilk->idle[cilk->idle_count++] = processor;
}

/* Only the processors from idle[first] on, which have just finished, can have nodes of their own.
 * They take those before anybody steals. */
static bool employ_idle(struct cilk *cilk, int first)
{
    for (int i = cilk->idle_count - 1; i >= first; i--) {
        int processor = cilk->idle[i];
        struct deque *deque = &cilk->deques[processor];
        if (deque->top < 0)
            continue;
        cilk->idle[i] = cilk->idle[--cilk->idle_count];
        if (!start(cilk, processor, take(cilk, deque, deque->top)))
            return false;
    }
    while (cilk->idle_count > 0 && cilk->victim_count > 0)
        if (!start(cilk, cilk->idle[--cilk->idle_count], steal(cilk)))
            return false;
    return true;
}

static bool simulate(struct cilk *cilk, int processors)
{
    for (int processor = 0; processor < processors; processor++) {
        cilk->deques[processor] = (struct deque){.top = -1, .bottom = -1};
        cilk->idle[cilk->idle_count++] = processors - 1 - processor;
    }
    for (int node = 0; node < cilk->dag->node_count; node++)
        if (mbsp_dag_parents(cilk->dag, node).count == 0)
            push(cilk, 0, node);

    bool ok = employ_idle(cilk, 0);
    while (ok && cilk->running.count > 0) {
        int idle_before = cilk->idle_count;
        cilk->now = -cilk->running.entries[0].key;
        while (cilk->running.count > 0 && -cilk->running.entries[0].key == cilk->now)
            finish(cilk, mbsp_heap_pop(&cilk->running).item);
        ok = employ_idle(cilk, idle_before);
    }
    return ok;
}

bool mbsp_assign_cilk(const struct mbsp_instance *instance, uint64_t seed,
                      struct mbsp_assignment *assignment, struct mbsp_error *error)
{
    if (!mbsp_assignment_init(assignment, instance->dag, error))
        return false;
    size_t nodes = (size_t)instance->dag->node_count;
    size_t processors = (size_t)mbsp_useful_processors(instance);
    struct cilk cilk = {
        .dag = instance->dag,
        .assignment = assignment,
        .random = {seed},
        .deques = mbsp_array(processors, sizeof(struct deque)),
        .above = mbsp_array(nodes, sizeof(int)),
        .below = mbsp_array(nodes, sizeof(int)),
        .finished_parents = mbsp_array(nodes, sizeof(int)),
        .victims = mbsp_array(processors, sizeof(int)),
        .idle = mbsp_array(processors, sizeof(int)),
    };
    bool ok = cilk.deques && cilk.above && cilk.below && cilk.finished_parents && cilk.victims &&
              cilk.idle && simulate(&cilk, (int)processors);
    free(cilk.deques);
    free(cilk.above);
    free(cilk.below);
    free(cilk.finished_parents);
    free(cilk.victims);
    free(cilk.idle);
    mbsp_heap_release(&cilk.running);
    return ok || mbsp_fail_memory(error);
}
