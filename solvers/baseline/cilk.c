/* Assigns nodes to processors and BSP supersteps by simulating work stealing, as in Cilk. It
 * ignores memory.
 *
 * Each processor has a deque of ready nodes, and the sources start on processor 0. A node that
 * becomes ready goes on top of the deque of the processor that finished its last parent. A free
 * processor takes the top of its own deque. If that is empty, it steals the bottom of a random
 * deque that is not.
 *
 * Nodes get their supersteps in the order in which they start. A new superstep begins whenever a
 * node needs a value that another processor computes in the current one.
 *
 * Stealing knows nothing of types. A node that lands on a processor which may not compute it takes
 * its least time there, and is moved afterwards. */
#include "solvers/baseline/assignment.h"

#include "core/array.h"
#include "core/heap.h"
#include "core/random.h"

/* A processor's ready nodes, as a doubly linked list through `above` and `below`. */
struct deque {
    int top, bottom;  /* -1 if it is empty */
    int victim_index; /* its place in `victims`, while it is not empty */
};

struct cilk {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    struct mbsp_assignment *assignment;
    struct mbsp_random random;
    struct deque *deques;       /* per processor */
    int *above, *below;         /* per node: its neighbours in its deque, or -1 */
    int *finished_parents;      /* per node: how many of its parents have finished */
    int *victims, victim_count; /* the processors whose deques are not empty */
    int *idle, idle_count;      /* the processors that are running no node */
    struct mbsp_heap running;   /* nodes, by their negated finish time */
    double now;                 /* the simulated time */
    int started_count;          /* of nodes */
    int superstep;              /* of the node that started last */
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
        deque->victim_index = cilk->victim_count++;
        cilk->victims[deque->victim_index] = processor;
    }
    deque->top = node;
}

/* Removes the node at either end of the deque, and returns it. */
static int take(struct cilk *cilk, struct deque *deque, int node)
{
    assert(node >= 0 && (node == deque->top || node == deque->bottom));
    int above = cilk->above[node], below = cilk->below[node];
    if (above >= 0)
        cilk->below[above] = below;
    else
        deque->top = below;
    if (below >= 0)
        cilk->above[below] = above;
    else
        deque->bottom = above;
    if (deque->top < 0) { /* it is no victim any more, and the last victim takes its place */
        int last = cilk->victims[--cilk->victim_count];
        cilk->victims[deque->victim_index] = last;
        cilk->deques[last].victim_index = deque->victim_index;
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

/* Places the node on the processor, and lets it run from now. Returns false when out of memory. */
static bool start(struct cilk *cilk, int processor, int node)
{
    cilk->superstep += needs_barrier(cilk, processor, node);
    cilk->assignment->processor[node] = processor;
    cilk->assignment->superstep[node] = cilk->superstep;
    cilk->assignment->order[cilk->started_count++] = node;
    int timed_on =
        mbsp_may_compute(cilk->instance, node, processor) ? processor : MBSP_ANY_PROCESSOR;
    double end = cilk->now + mbsp_compute_time(cilk->instance, node, timed_on);
    return mbsp_heap_push(&cilk->running, -end, node);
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

/* Starts nodes on as many idle processors as possible. Those from idle[first] on have just finished
 * a node, and only they can have nodes of their own, which they take before anybody steals. Returns
 * false when out of memory. */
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
        cilk->now = -mbsp_heap_top(&cilk->running).key;
        while (cilk->running.count > 0 && -mbsp_heap_top(&cilk->running).key == cilk->now)
            finish(cilk, mbsp_heap_pop(&cilk->running).item);
        ok = employ_idle(cilk, idle_before);
    }
    assert(!ok || cilk->started_count == cilk->dag->node_count);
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
        .instance = instance,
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
    ok = ok ? mbsp_assignment_obey_types(instance, assignment, error) : mbsp_fail_memory(error);
    assert(!ok || mbsp_assignment_is_valid(instance, assignment));
    return ok;
}
