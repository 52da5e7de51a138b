/* Bounds the start of a node's compute by one walk over its ancestors, those with the latest start
 * first. The walk adds up the ancestors' times and the sizes of the inputs (claims A, B and D of
 * start_bound.h). The first MBSP_MAX_OPERANDS ancestors that are not local then become a problem
 * for the operand bound (claim C). A local ancestor is one that the node's own processor has to
 * compute in the same compute phase. */
#include "core/bounds/start_bound.h"

#include "core/array.h"
#include "core/bounds/operand_bound.h"

/* A sum of sizes must exceed the memory limit by this share of it, to rule out rounding error. */
static const double SIZE_TOLERANCE = 1e-9;

struct mbsp_ancestor_mark {
    unsigned long walk_number; /* of the last walk that met the node; the rest is for that walk */
    int operand;               /* its index in the operand problem, or -1 */
    bool needed;               /* it is a parent of the node in question or of a local ancestor */
};

/* What a walk has found so far. */
struct walk {
    double earliest;          /* the best bound on the start of the node in question */
    double ancestor_time;     /* of the visited ancestors: an input's load, or else the compute */
    double local_time;        /* the compute time of the local ones among them */
    double needed_input_size; /* of the inputs that are marked as needed */
    int operands[MBSP_MAX_OPERANDS]; /* the nodes of the operand problem */
    int operand_count;
    long steps; /* that are left */
};

bool mbsp_start_bound_init(struct mbsp_start_bound *bound, const struct mbsp_instance *instance)
{
    size_t nodes = (size_t)instance->dag->node_count;
    *bound = (struct mbsp_start_bound){
        .start = mbsp_array(nodes, sizeof(double)),
        .ready = mbsp_array(nodes, sizeof(double)),
        .instance = instance,
        .position = mbsp_array(nodes, sizeof(int)),
        .marks = mbsp_array(nodes, sizeof(struct mbsp_ancestor_mark)),
    };
    if (!bound->start || !bound->ready || !bound->position || !bound->marks)
        return false;
    for (int i = 0; i < instance->dag->node_count; i++)
        bound->position[instance->dag->order[i]] = i;
    return true;
}

void mbsp_start_bound_release(struct mbsp_start_bound *bound)
{
    free(bound->start);
    free(bound->ready);
    free(bound->position);
    free(bound->marks);
    mbsp_heap_release(&bound->frontier);
    *bound = (struct mbsp_start_bound){0};
}

/* Puts the node's parents on the frontier, unless the walk has met them before. `needed` says that
 * the processor in question has to compute this node, and so needs them. */
static void queue_parents(struct mbsp_start_bound *bound, struct walk *walk, int node, bool needed)
{
    const struct mbsp_dag *dag = bound->instance->dag;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i];
        struct mbsp_ancestor_mark *mark = &bound->marks[parent];
        if (mark->walk_number != bound->walk_number) {
            *mark = (struct mbsp_ancestor_mark){.walk_number = bound->walk_number, .operand = -1};
            /* The item is the negated position, so among equal starts a child comes out before its
             * parent. If memory runs out, the ancestor is left out, which only weakens
             * the bound. */
            mbsp_heap_push(&bound->frontier, bound->start[parent], -bound->position[parent]);
        }
        if (needed && !mark->needed && mbsp_dag_is_input(dag, parent))
            walk->needed_input_size += dag->size[parent];
        mark->needed |= needed;
    }
}

/* Applies claim A or B at this ancestor. No ancestor that was visited before has an
 * earlier start. */
static void visit(struct mbsp_start_bound *bound, struct walk *walk, int ancestor)
{
    const struct mbsp_instance *instance = bound->instance;
    bool is_local = bound->ready[ancestor] == MBSP_READY_LOCAL;
    double time = mbsp_dag_is_input(instance->dag, ancestor)
                      ? mbsp_transfer_time(instance, ancestor)
                      : mbsp_compute_time(instance, ancestor, MBSP_ANY_PROCESSOR);
    walk->ancestor_time += time;
    if (is_local) {
        assert(!mbsp_dag_is_input(instance->dag, ancestor));
        walk->local_time += time;
    } else if (walk->operand_count < MBSP_MAX_OPERANDS) {
        bound->marks[ancestor].operand = walk->operand_count;
        walk->operands[walk->operand_count++] = ancestor;
    }
    double delay =
        is_local ? walk->local_time : walk->ancestor_time / instance->architecture.processors;
    walk->earliest = fmax(walk->earliest, bound->start[ancestor] + delay);
    queue_parents(bound, walk, ancestor, is_local);
}

static void walk_ancestors(struct mbsp_start_bound *bound, struct walk *walk, int node,
                           double cutoff)
{
    const struct mbsp_dag *dag = bound->instance->dag;
    bound->walk_number++;
    mbsp_heap_clear(&bound->frontier);
    queue_parents(bound, walk, node, true);
    while (bound->frontier.count > 0 && walk->earliest < cutoff) {
        int ancestor = dag->order[-mbsp_heap_pop(&bound->frontier).item];
        walk->steps -= 1 + mbsp_dag_parents(dag, ancestor).count;
        if (walk->steps < 0)
            return;
        visit(bound, walk, ancestor);
        assert(bound->frontier.count == 0 ||
               mbsp_heap_top(&bound->frontier).key <= bound->start[ancestor]);
    }
}

/* Describes a visited ancestor for the operand bound, as in step 4 of the proof. A computed value
 * is saved before it is loaded. Asynchronously that delays only the load. Synchronously, the save
 * phase and the barrier stall every processor. */
static struct mbsp_operand describe_operand(const struct mbsp_start_bound *bound, int node)
{
    const struct mbsp_instance *instance = bound->instance;
    struct mbsp_operand value = {
        .is_input = mbsp_dag_is_input(instance->dag, node),
        .compute_time = mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR),
        .compute_release = bound->start[node],
        .load_time = mbsp_transfer_time(instance, node),
        .load_release = bound->ready[node],
    };
    double save_time = value.is_input ? 0 : mbsp_transfer_time(instance, node);
    if (instance->cost_model == MBSP_COST_SYNC)
        value.stall = save_time + bound->barrier;
    else
        value.load_release += save_time;

    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
    for (int i = 0; i < parents.count; i++) {
        const struct mbsp_ancestor_mark *mark = &bound->marks[parents.at[i]];
        assert(mark->walk_number == bound->walk_number);
        assert(bound->ready[parents.at[i]] != MBSP_READY_LOCAL);
        if (mark->operand >= 0)
            value.parents |= (uint64_t)1 << mark->operand;
    }
    return value;
}

double mbsp_earliest_start(struct mbsp_start_bound *bound, int node, double known, double cutoff,
                           long steps)
{
    struct walk walk = {.earliest = known, .steps = steps};
    walk_ancestors(bound, &walk, node, cutoff);
    /* Claim D: the inputs that a compute phase reads are all in fast memory when it begins. */
    double room = mbsp_memory_limit(bound->instance, MBSP_ANY_PROCESSOR) * (1 + SIZE_TOLERANCE);
    if (walk.needed_input_size > room)
        return INFINITY;
    if (walk.earliest >= cutoff)
        return walk.earliest;

    struct mbsp_operand_problem problem; /* not zeroed, because it is large and mostly unused */
    problem.count = walk.operand_count;
    problem.needed = 0;
    for (int i = 0; i < walk.operand_count; i++) {
        problem.values[i] = describe_operand(bound, walk.operands[i]);
        problem.needed |= (uint64_t)bound->marks[walk.operands[i]].needed << i;
    }
    /* Claim C: the time of the local ancestors comes on top of the operand bound. */
    double local = walk.local_time;
    double start =
        local + mbsp_operand_bound(&problem, walk.earliest - local, cutoff - local, &steps);
    bound->ran_out_of_steps |= walk.steps < 0 || steps < 0;
    return fmax(start, walk.earliest);
}
