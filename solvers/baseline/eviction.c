/* Turns a BSP assignment into a valid schedule, which is stage two of a baseline. segments.h cuts
 * each processor's nodes into segments, each of which fits into fast memory and becomes one compute
 * phase. This file simulates the fast memory, and adds the loads, saves and deletes. For each
 * segment it
 *
 * 1. loads the operands that are missing, in the superstep before;
 * 2. evicts other values in that superstep too, until the segment fits. The clairvoyant policy
 *    evicts the value whose next use is latest, and LRU the one whose last use is earliest. A value
 *    that has no copy in slow memory is saved first;
 * 3. computes the nodes, saves those that are outputs or are read by another processor, and deletes
 *    each value after its last use.
 *
 * The processors are simulated one after the other. Each ends with an empty memory, so one array of
 * values serves them all. */
#include "core/array.h"
#include "core/heap.h"
#include "solvers/baseline/segments.h"

struct value {
    int eviction_key; /* the highest is evicted first; heap entries with another key are outdated */
    const struct mbsp_segment *needed_by; /* the latest segment that reads or computes it */
    bool held;                            /* it is in fast memory */
    bool unsaved;                         /* this processor computed it, and has the only copy */
};

/* The fast memory of the processor at hand. */
struct memory {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    const struct mbsp_segments *segments;
    enum mbsp_eviction eviction;
    struct value *values;     /* per node */
    struct mbsp_heap victims; /* held values, by their eviction key */
    long double
        unneeded_size; /* the size of the held values that the segment at hand does not need */
    struct mbsp_schedule *schedule;
};

/* Adds an operation of the segment's processor to the schedule, and applies it to the value. */
static void emit(struct memory *memory, const struct mbsp_segment *segment, int superstep,
                 enum mbsp_op_kind kind, int node)
{
    assert(memory->values[node].held == (kind != MBSP_OP_COMPUTE && kind != MBSP_OP_LOAD));
    mbsp_schedule_add(memory->schedule, superstep, segment->processor, kind, node);
    memory->values[node].unsaved = kind == MBSP_OP_COMPUTE;
    if (kind != MBSP_OP_SAVE)
        memory->values[node].held = kind == MBSP_OP_COMPUTE || kind == MBSP_OP_LOAD;
}

/* Marks all values of the segment as needed, and loads the operands that are not held. */
static void load_operands(struct memory *memory, const struct mbsp_segment *segment)
{
    for (int position = segment->first; position < segment->end; position++) {
        int node = memory->segments->sequence[position];
        memory->values[node].needed_by = segment;
        struct mbsp_nodes parents = mbsp_dag_parents(memory->dag, node);
        for (int i = 0; i < parents.count; i++) {
            struct value *value = &memory->values[parents.at[i]];
            if (value->needed_by == segment)
                continue;
            value->needed_by = segment;
            if (value->held)
                memory->unneeded_size -= memory->dag->size[parents.at[i]];
            else
                emit(memory, segment, segment->superstep - 1, MBSP_OP_LOAD, parents.at[i]);
        }
    }
}

/* Evicts values that the segment does not need, until the rest fit beside the segment's peak. */
static void make_room(struct memory *memory, const struct mbsp_segment *segment)
{
    double capacity = mbsp_usable_memory(memory->instance, segment->processor);
    while (memory->unneeded_size + segment->peak > capacity && memory->victims.count > 0) {
        struct mbsp_heap_entry victim = mbsp_heap_pop(&memory->victims);
        const struct value *value = &memory->values[victim.item];
        if (!value->held || value->needed_by == segment || victim.key != value->eviction_key)
            continue;
        if (value->unsaved)
            emit(memory, segment, segment->superstep - 1, MBSP_OP_SAVE, victim.item);
        emit(memory, segment, segment->superstep - 1, MBSP_OP_DELETE, victim.item);
        memory->unneeded_size -= memory->dag->size[victim.item];
    }
}

/* Decides what becomes of a value that was just computed or read at `position`. If the segment
 * reads it again, nothing happens yet. Otherwise it is saved if others need it, and then either
 * deleted, or kept for a later segment as a candidate for eviction. Returns false when out of
 * memory. */
static bool after_use(struct memory *memory, const struct mbsp_segment *segment, int node,
                      int position, int next_use)
{
    struct value *value = &memory->values[node];
    assert(value->held);
    assert(next_use == MBSP_NO_USE || next_use > position);
    if (next_use != MBSP_NO_USE && next_use < segment->end)
        return true;
    bool must_save = memory->segments->exported[node] && value->unsaved;
    if (must_save)
        emit(memory, segment, segment->superstep, MBSP_OP_SAVE, node);
    if (next_use == MBSP_NO_USE) {
        /* A drop frees the memory within the compute phase; a delete waits until after
         * the saves. */
        emit(memory, segment, segment->superstep, must_save ? MBSP_OP_DELETE : MBSP_OP_DROP, node);
        return true;
    }
    memory->unneeded_size += memory->dag->size[node];
    value->eviction_key = memory->eviction == MBSP_EVICTION_LRU ? -position : next_use;
    return mbsp_heap_push(&memory->victims, value->eviction_key, node);
}

static bool compute(struct memory *memory, const struct mbsp_segment *segment)
{
    const struct mbsp_dag *dag = memory->dag;
    const struct mbsp_segments *segments = memory->segments;
    for (int position = segment->first; position < segment->end; position++) {
        int node = segments->sequence[position];
        emit(memory, segment, segment->superstep, MBSP_OP_COMPUTE, node);
        for (int edge = dag->parent_start[node]; edge < dag->parent_start[node + 1]; edge++)
            if (!after_use(memory, segment, dag->parents[edge], position, segments->next_use[edge]))
                return false;
        if (!after_use(memory, segment, node, position, segments->first_use[node]))
            return false;
    }
    return true;
}

static bool simulate(struct memory *memory)
{
    const struct mbsp_segments *segments = memory->segments;
    for (size_t i = 0; i < segments->count; i++) {
        const struct mbsp_segment *segment = &segments->at[i];
        if (i == 0 || segment->processor != segment[-1].processor) {
            mbsp_heap_clear(&memory->victims);
            memory->unneeded_size = 0;
        }
        load_operands(memory, segment);
        make_room(memory, segment);
        if (!compute(memory, segment))
            return false;
    }
    return true;
}

bool mbsp_assignment_to_schedule(const struct mbsp_instance *instance,
                                 const struct mbsp_assignment *assignment,
                                 enum mbsp_eviction eviction, struct mbsp_schedule *schedule,
                                 struct mbsp_error *error)
{
    struct mbsp_segments segments;
    struct memory memory = {
        .instance = instance,
        .dag = instance->dag,
        .segments = &segments,
        .eviction = eviction,
        .values = mbsp_array((size_t)instance->dag->node_count, sizeof(struct value)),
        .schedule = schedule,
    };
    mbsp_schedule_clear(schedule);
    bool ok =
        mbsp_segments_cut(&segments, instance, assignment) && memory.values && simulate(&memory);
    mbsp_segments_release(&segments);
    mbsp_heap_release(&memory.victims);
    free(memory.values);
    if (!ok)
        return mbsp_fail_memory(error);
    if (!mbsp_schedule_sort(schedule, error))
        return false;
    mbsp_schedule_close_gaps(schedule);
    return true;
}
