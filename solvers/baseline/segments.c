/* Cuts each processor's nodes into segments: runs that fit into fast memory with no load or save in
 * between. There are four steps:
 *
 * 1. Sort the computed nodes into one sequence, by processor and then by BSP superstep.
 * 2. Walk the sequence backwards, to find where each value is read next.
 * 3. Walk it forwards, and grow each segment greedily until the next node would not fit.
 * 4. Give each segment its superstep in the final schedule. */
#include "solvers/baseline/segments.h"

#include "core/array.h"

#include <string.h>

struct cutter {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    const struct mbsp_assignment *assignment;
    struct mbsp_segments *segments;
    int length;   /* of the sequence */
    int *scratch; /* per node; each step has its own use for it */
};

/* The largest key[node] over the nodes of the sequence. */
static int largest_key(const struct cutter *cutter, const int *key)
{
    int largest = 0;
    for (int i = 0; i < cutter->length; i++)
        if (key[cutter->segments->sequence[i]] > largest)
            largest = key[cutter->segments->sequence[i]];
    return largest;
}

/* A stable counting sort by key[node]. Returns false when out of memory. */
static bool sort_sequence(struct cutter *cutter, const int *key)
{
    int *sequence = cutter->segments->sequence, largest = largest_key(cutter, key);
    int *next = mbsp_array((size_t)largest + 2, sizeof *next);
    if (!next)
        return false;
    for (int i = 0; i < cutter->length; i++)
        next[key[sequence[i]] + 1]++;
    for (int k = 1; k <= largest; k++)
        next[k] += next[k - 1];
    for (int i = 0; i < cutter->length; i++)
        cutter->scratch[next[key[sequence[i]]]++] = sequence[i];
    memcpy(sequence, cutter->scratch, (size_t)cutter->length * sizeof *sequence);
    free(next);
    return true;
}

static bool build_sequence(struct cutter *cutter)
{
    const struct mbsp_assignment *assignment = cutter->assignment;
    assert(mbsp_dag_is_topological(cutter->dag, assignment->order, cutter->scratch));
    for (int i = 0; i < cutter->dag->node_count; i++)
        if (!mbsp_dag_is_input(cutter->dag, assignment->order[i]))
            cutter->segments->sequence[cutter->length++] = assignment->order[i];
    return sort_sequence(cutter, assignment->superstep) &&
           sort_sequence(cutter, assignment->processor);
}

/* Fills first_use, next_use and exported. */
static void find_uses(struct cutter *cutter)
{
    const struct mbsp_dag *dag = cutter->dag;
    struct mbsp_segments *segments = cutter->segments;
    const int *processor = cutter->assignment->processor;
    int *upcoming =
        cutter->scratch;      /* per node: the next position that reads it, on any processor */
    int end = cutter->length; /* the position after the last node of the processor at hand */
    for (int node = 0; node < dag->node_count; node++) {
        upcoming[node] = MBSP_NO_USE;
        segments->exported[node] = mbsp_dag_is_output(dag, node);
    }
    for (int position = cutter->length - 1; position >= 0; position--) {
        int node = segments->sequence[position];
        if (processor[node] != processor[segments->sequence[end - 1]])
            end = position + 1;
        segments->first_use[node] = upcoming[node] < end ? upcoming[node] : MBSP_NO_USE;
        for (int edge = dag->parent_start[node]; edge < dag->parent_start[node + 1]; edge++) {
            int parent = dag->parents[edge];
            segments->next_use[edge] = upcoming[parent] < end ? upcoming[parent] : MBSP_NO_USE;
            upcoming[parent] = position;
            if (processor[parent] != processor[node])
                segments->exported[parent] = true;
        }
    }
}

/* A segment that is still growing. */
struct open_segment {
    int first;        /* its first position in the sequence */
    double capacity;  /* of its processor */
    long double held; /* the memory in use after its last node */
    long double peak; /* the most memory in use at one time so far */
};

/* The scratch array marks each value that the segment reads or computes with this stamp. The stamp
 * is never 0, differs between segments, and is negative if the segment computes the value. */
static int stamp(const struct open_segment *segment, bool computed)
{
    return computed ? -segment->first - 1 : segment->first + 1;
}

static bool is_in_segment(const struct cutter *cutter, const struct open_segment *segment,
                          int value)
{
    return abs(cutter->scratch[value]) == stamp(segment, false);
}

/* Adds the node at this position to the segment if it fits, and returns whether it did. The first
 * node always fits. An operand that is new to the segment has to be loaded before the segment
 * starts, so it raises the memory use at every moment so far. A value is deleted right after its
 * last use on this processor, unless the segment has computed it and must save it afterwards. */
static bool try_to_grow(struct cutter *cutter, struct open_segment *segment, int position)
{
    const struct mbsp_dag *dag = cutter->dag;
    const struct mbsp_segments *segments = cutter->segments;
    int node = segments->sequence[position];
    int first_edge = dag->parent_start[node], end_edge = dag->parent_start[node + 1];
    long double new_size = 0; /* the size of the new operands */
    for (int edge = first_edge; edge < end_edge; edge++)
        if (!is_in_segment(cutter, segment, dag->parents[edge]))
            new_size += dag->size[dag->parents[edge]];
    long double held = segment->held + new_size + dag->size[node];
    long double peak = held > segment->peak + new_size ? held : segment->peak + new_size;
    if (peak > segment->capacity && position > segment->first)
        return false;

    cutter->scratch[node] = stamp(segment, true);
    for (int edge = first_edge; edge < end_edge; edge++) {
        int parent = dag->parents[edge];
        bool computed_here = cutter->scratch[parent] == stamp(segment, true);
        cutter->scratch[parent] = stamp(segment, computed_here);
        if (segments->next_use[edge] == MBSP_NO_USE &&
            !(computed_here && segments->exported[parent]))
            held -= dag->size[parent];
    }
    segment->held = held;
    segment->peak = peak;
    return true;
}

/* Whether both nodes have the same processor and the same BSP superstep. */
static bool share_a_cell(const struct mbsp_assignment *assignment, int node, int other)
{
    return assignment->processor[node] == assignment->processor[other] &&
           assignment->superstep[node] == assignment->superstep[other];
}

/* Makes the segments. For the time being, a segment's `superstep` counts the segments before it
 * that have the same processor and BSP superstep. Returns false when out of memory. */
static bool cut(struct cutter *cutter)
{
    struct mbsp_segments *segments = cutter->segments;
    const int *sequence = segments->sequence;
    memset(cutter->scratch, 0, (size_t)cutter->dag->node_count * sizeof(int));
    for (int first = 0, end = 0, rank = 0; first < cutter->length; first = end) {
        int node = sequence[first], processor = cutter->assignment->processor[node];
        struct open_segment segment = {.first = first,
                                       .capacity = mbsp_usable_memory(cutter->instance, processor)};
        while (end < cutter->length && share_a_cell(cutter->assignment, node, sequence[end]) &&
               try_to_grow(cutter, &segment, end))
            end++;
        assert(end > first);
        bool continues = first > 0 && share_a_cell(cutter->assignment, node, sequence[first - 1]);
        rank = continues ? rank + 1 : 0;
        if (!mbsp_reserve(&segments->at, &segments->capacity, segments->count + 1,
                          sizeof *segments->at))
            return false;
        segments->at[segments->count++] =
            (struct mbsp_segment){first, end, processor, rank, segment.peak};
    }
    return true;
}

/* A BSP superstep becomes as many supersteps as the most segments that one processor has in it.
 * Superstep 0 is left free for the first loads. Returns false when out of memory. */
static bool number_supersteps(struct cutter *cutter)
{
    const struct mbsp_segments *segments = cutter->segments;
    const int *bsp_superstep = cutter->assignment->superstep;
    int last = largest_key(cutter, bsp_superstep);
    /* start[s + 1] first gets the number of supersteps that BSP superstep s becomes. Prefix sums
     * then make start[s] the first of them. */
    int *start = mbsp_array((size_t)last + 2, sizeof *start);
    if (!start)
        return false;
    for (size_t i = 0; i < segments->count; i++) {
        int *width = &start[bsp_superstep[segments->sequence[segments->at[i].first]] + 1];
        if (segments->at[i].superstep >= *width)
            *width = segments->at[i].superstep + 1;
    }
    start[0] = 1;
    for (int superstep = 1; superstep <= last; superstep++)
        start[superstep] += start[superstep - 1];
    for (size_t i = 0; i < segments->count; i++)
        segments->at[i].superstep +=
            start[bsp_superstep[segments->sequence[segments->at[i].first]]];
    free(start);
    return true;
}

bool mbsp_segments_cut(struct mbsp_segments *segments, const struct mbsp_instance *instance,
                       const struct mbsp_assignment *assignment)
{
    assert(mbsp_assignment_is_valid(instance, assignment));
    size_t nodes = (size_t)instance->dag->node_count;
    *segments = (struct mbsp_segments){
        .sequence = mbsp_array(nodes, sizeof(int)),
        .first_use = mbsp_array(nodes, sizeof(int)),
        .next_use = mbsp_array((size_t)instance->dag->edge_count, sizeof(int)),
        .exported = mbsp_array(nodes, sizeof(bool)),
    };
    struct cutter cutter = {
        .instance = instance,
        .dag = instance->dag,
        .assignment = assignment,
        .segments = segments,
        .scratch = mbsp_array(nodes, sizeof(int)),
    };
    bool ok = segments->sequence && segments->first_use && segments->next_use &&
              segments->exported && cutter.scratch && build_sequence(&cutter);
    if (ok)
        find_uses(&cutter);
    ok = ok && cut(&cutter) && number_supersteps(&cutter);
    free(cutter.scratch);
    return ok;
}

void mbsp_segments_release(struct mbsp_segments *segments)
{
    free(segments->sequence);
    free(segments->first_use);
    free(segments->next_use);
    free(segments->exported);
    free(segments->at);
    *segments = (struct mbsp_segments){0};
}
