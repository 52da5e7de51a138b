/* The second half of stage two: plays each processor's segments against its fast memory, and adds
 * the loads, saves and deletes. Every value dies in the end, so each processor leaves the shared
 * per-value state empty for the next. */
#include "core/array.h"
#include "core/heap.h"
#include "solvers/baseline/segments.h"

struct value {
    int urgency; /* how gladly the policy evicts it; the heap's other entries for it are stale */
    const struct mbsp_segment *needed_by; /* the latest segment that reads or computes it */
    bool held;
    bool unsaved; /* this processor computed it, and has the only copy */
};

struct memory {
    const struct mbsp_dag *dag;
    const struct mbsp_segments *segments;
    enum mbsp_eviction eviction;
    double capacity;
    struct value *values;
    struct mbsp_heap victims;
    long double bystanders; /* the size of the held values that the segment at hand does not need */
    struct mbsp_schedule *schedule;
};

static void emit(struct memory *memory, const struct mbsp_segment *segment, int superstep,
                 enum mbsp_op_kind kind, int node)
{
    mbsp_schedule_add(memory->schedule, superstep, segment->processor, kind, node);
    memory->values[node].unsaved = kind == MBSP_OP_COMPUTE;
    if (kind != MBSP_OP_SAVE)
        memory->values[node].held = kind == MBSP_OP_COMPUTE || kind == MBSP_OP_LOAD;
}

static void load_inputs(struct memory *memory, const struct mbsp_segment *segment)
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
                memory->bystanders -= memory->dag->size[parents.at[i]];
            else
                emit(memory, segment, segment->superstep - 1, MBSP_OP_LOAD, parents.at[i]);
        }
    }
}

static void make_room(struct memory *memory, const struct mbsp_segment *segment)
{
    while (memory->bystanders + segment->peak > memory->capacity && memory->victims.count > 0) {
        struct mbsp_heap_entry victim = mbsp_heap_pop(&memory->victims);
        const struct value *value = &memory->values[victim.item];
        if (!value->held || value->needed_by == segment || victim.key != value->urgency)
            continue;
        if (value->unsaved)
            emit(memory, segment, segment->superstep - 1, MBSP_OP_SAVE, victim.item);
        emit(memory, segment, segment->superstep - 1, MBSP_OP_DELETE, victim.item);
        memory->bystanders -= memory->dag->size[victim.item];
    }
}

/* Decides what becomes of a value that was just computed or read at `position`. */
static bool settle(struct memory *memory, const struct mbsp_segment *segment, int node,
                   int position, int next_use)
{
    struct value *value = &memory->values[node];
    if (next_use != MBSP_NO_USE && next_use < segment->end)
        return true;
    bool must_save = memory->segments->exported[node] && value->unsaved;
    if (must_save)
        emit(memory, segment, segment->superstep, MBSP_OP_SAVE, node);
    if (next_use == MBSP_NO_USE) {
        emit(memory, segment, segment->superstep, must_save ? MBSP_OP_DELETE : MBSP_OP_DROP, node);
        return true;
    }
    memory->bystanders += memory->dag->size[node];
    value->urgency = memory->eviction == MBSP_EVICTION_LRU ? -position : next_use;
    return mbsp_heap_push(&memory->victims, value->urgency, node);
}

static bool compute(struct memory *memory, const struct mbsp_segment *segment)
{
    const struct mbsp_dag *dag = memory->dag;
    const struct mbsp_segments *segments = memory->segments;
    for (int position = segment->first; position < segment->end; position++) {
        int node = segments->sequence[position];
        emit(memory, segment, segment->superstep, MBSP_OP_COMPUTE, node);
        for (int edge = dag->parent_start[node]; edge < dag->parent_start[node + 1]; edge++)
            if (!settle(memory, segment, dag->parents[edge], position, segments->next_use[edge]))
                return false;
        if (!settle(memory, segment, node, position, segments->first_use[node]))
            return false;
    }
    return true;
}

static bool play(struct memory *memory)
{
    const struct mbsp_segments *segments = memory->segments;
    for (size_t i = 0; i < segments->count; i++) {
        const struct mbsp_segment *segment = &segments->at[i];
        if (i == 0 || segment->processor != segment[-1].processor) {
            memory->victims.count = 0;
            memory->bystanders = 0;
        }
        load_inputs(memory, segment);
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
        .dag = instance->dag,
        .segments = &segments,
        .eviction = eviction,
        .capacity = mbsp_usable_memory(instance, MBSP_ANY_PROCESSOR),
        .values = mbsp_array((size_t)instance->dag->node_count, sizeof(struct value)),
        .schedule = schedule,
    };
    mbsp_schedule_clear(schedule);
    bool ok = mbsp_segments_cut(&segments, instance, assignment) && memory.values && play(&memory);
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
