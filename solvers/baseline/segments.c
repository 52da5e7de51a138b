#include "solvers/baseline/segments.h"

#include "core/array.h"

#include <string.h>

struct cutter {
    const struct mbsp_dag *dag;
    const struct mbsp_assignment *assignment;
    struct mbsp_segments *segments;
    int length; /* of the sequence */
    double capacity;
    int *scratch; /* per node */
};

static int largest_key(const struct cutter *cutter, const int *key)
{
    int largest = 0;
    for (int i = 0; i < cutter->length; i++)
        if (key[cutter->segments->sequence[i]] > largest)
            largest = key[cutter->segments->sequence[i]];
    return largest;
}

/* Stable. */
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

static bool line_up(struct cutter *cutter)
{
    const struct mbsp_assignment *assignment = cutter->assignment;
    for (int i = 0; i < cutter->dag->node_count; i++)
        if (!mbsp_dag_is_input(cutter->dag, assignment->order[i]))
            cutter->segments->sequence[cutter->length++] = assignment->order[i];
    return sort_sequence(cutter, assignment->superstep) &&
           sort_sequence(cutter, assignment->processor);
}

static void find_uses(struct cutter *cutter)
{
    const struct mbsp_dag *dag = cutter->dag;
    struct mbsp_segments *segments = cutter->segments;
    const int *processor = cutter->assignment->processor;
    int *upcoming = cutter->scratch, end = cutter->length; /* of this processor's nodes */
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

/* A growing segment. Its values bear its stamp in the scratch array. */
struct growth {
    int first;
    long double held, peak;
};

/* Never 0, and negative for a value that the segment computes itself. */
static int stamp(const struct growth *growth, bool computed)
{
    return computed ? -growth->first - 1 : growth->first + 1;
}

static bool is_at_hand(const struct cutter *cutter, const struct growth *growth, int value)
{
    return abs(cutter->scratch[value]) == stamp(growth, false);
}

/* Takes in the node if it fits; a first node always does. A new input is loaded before the segment
 * starts, so it adds to every moment so far. A dead value goes at once, unless it awaits a save. */
static bool try_to_grow(struct cutter *cutter, struct growth *growth, int position)
{
    const struct mbsp_dag *dag = cutter->dag;
    const struct mbsp_segments *segments = cutter->segments;
    int node = segments->sequence[position];
    int first_edge = dag->parent_start[node], end_edge = dag->parent_start[node + 1];
    long double fresh = 0;
    for (int edge = first_edge; edge < end_edge; edge++)
        if (!is_at_hand(cutter, growth, dag->parents[edge]))
            fresh += dag->size[dag->parents[edge]];
    long double held = growth->held + fresh + dag->size[node];
    long double peak = held > growth->peak + fresh ? held : growth->peak + fresh;
    if (peak > cutter->capacity && position > growth->first)
        return false;

    cutter->scratch[node] = stamp(growth, true);
    for (int edge = first_edge; edge < end_edge; edge++) {
        int parent = dag->parents[edge];
        bool computed_here = cutter->scratch[parent] == stamp(growth, true);
        cutter->scratch[parent] = stamp(growth, computed_here);
        if (segments->next_use[edge] == MBSP_NO_USE &&
            !(computed_here && segments->exported[parent]))
            held -= dag->size[parent];
    }
    growth->held = held;
    growth->peak = peak;
    return true;
}

static bool share_a_phase(const struct mbsp_assignment *assignment, int node, int other)
{
    return assignment->processor[node] == assignment->processor[other] &&
           assignment->superstep[node] == assignment->superstep[other];
}

/* Leaves in each segment's `superstep` its rank within its phase. */
static bool cut(struct cutter *cutter)
{
    struct mbsp_segments *segments = cutter->segments;
    const int *sequence = segments->sequence;
    memset(cutter->scratch, 0, (size_t)cutter->dag->node_count * sizeof(int));
    for (int first = 0, end = 0, rank = 0; first < cutter->length; first = end) {
        int node = sequence[first];
        struct growth growth = {.first = first};
        while (end < cutter->length && share_a_phase(cutter->assignment, node, sequence[end]) &&
               try_to_grow(cutter, &growth, end))
            end++;
        bool continues = first > 0 && share_a_phase(cutter->assignment, node, sequence[first - 1]);
        rank = continues ? rank + 1 : 0;
        if (!mbsp_reserve(&segments->at, &segments->capacity, segments->count + 1,
                          sizeof *segments->at))
            return false;
        segments->at[segments->count++] = (struct mbsp_segment){
            first, end, cutter->assignment->processor[node], rank, growth.peak};
    }
    return true;
}

/* A BSP superstep becomes as many supersteps as any processor has segments in it. */
static bool number_supersteps(struct cutter *cutter)
{
    const struct mbsp_segments *segments = cutter->segments;
    const int *bsp_superstep = cutter->assignment->superstep;
    int last = largest_key(cutter, bsp_superstep);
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
    size_t nodes = (size_t)instance->dag->node_count;
    *segments = (struct mbsp_segments){
        .sequence = mbsp_array(nodes, sizeof(int)),
        .first_use = mbsp_array(nodes, sizeof(int)),
        .next_use = mbsp_array((size_t)instance->dag->edge_count, sizeof(int)),
        .exported = mbsp_array(nodes, sizeof(bool)),
    };
    struct cutter cutter = {
        .dag = instance->dag,
        .assignment = assignment,
        .segments = segments,
        .capacity = mbsp_usable_memory(instance, MBSP_ANY_PROCESSOR),
        .scratch = mbsp_array(nodes, sizeof(int)),
    };
    bool ok = segments->sequence && segments->first_use && segments->next_use &&
              segments->exported && cutter.scratch && line_up(&cutter);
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
