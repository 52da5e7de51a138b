#include "api/export/start_order.h"

#include "core/array.h"
#include "core/sort.h"

#include <stdint.h>

static const size_t NO_OP = SIZE_MAX;

/* Sets earliest[node] to the index of the node's compute that starts first, or to NO_OP. */
static void find_earliest(const struct mbsp_report *scheduled, const struct mbsp_interval *times,
                          size_t *earliest)
{
    for (int node = 0; node < scheduled->instance->dag->node_count; node++)
        earliest[node] = NO_OP;
    for (size_t i = 0; i < scheduled->schedule->count; i++) {
        const struct mbsp_op *op = &scheduled->schedule->ops[i];
        size_t *best = &earliest[op->node];
        if (op->kind == MBSP_OP_COMPUTE && (*best == NO_OP || times[i].start < times[*best].start))
            *best = i;
    }
}

struct mbsp_start_order mbsp_start_order(struct mbsp_text *text,
                                         const struct mbsp_report *scheduled,
                                         const struct mbsp_timeline *timeline)
{
    const struct mbsp_dag *dag = scheduled->instance->dag;
    size_t nodes = (size_t)dag->node_count;
    struct mbsp_start_order order = {.computes = mbsp_array(nodes, sizeof(struct mbsp_op *))};
    size_t *earliest = mbsp_array(nodes, sizeof *earliest);
    struct mbsp_keyed *starts = mbsp_array(nodes + nodes / 2, sizeof *starts);
    if (order.computes && earliest && starts) {
        find_earliest(scheduled, timeline->times, earliest);
        /* The sort is stable, so a parent that takes no time stays before its child. */
        for (const int *node = dag->order; node < dag->order + nodes; node++)
            if (earliest[*node] != NO_OP)
                starts[order.count++] =
                    (struct mbsp_keyed){timeline->times[earliest[*node]].start, *node};
        mbsp_sort_by_key(starts, (size_t)order.count, starts + nodes);
        for (int i = 0; i < order.count; i++)
            order.computes[i] = &scheduled->schedule->ops[earliest[starts[i].item]];
    } else {
        text->out_of_memory = true;
    }
    free(earliest);
    free(starts);
    return order;
}
