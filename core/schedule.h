/* A schedule as one flat list of operations, so that idle processors take no memory. A zeroed
 * struct is the empty schedule. Add operations, then sort: everything that reads a schedule
 * expects it sorted. */
#ifndef MBSP_CORE_SCHEDULE_H
#define MBSP_CORE_SCHEDULE_H

#include "core/error.h"

#include <stddef.h>

/* In the order of a superstep's phases. Computes and drops share the first phase. */
enum mbsp_op_kind {
    MBSP_OP_COMPUTE,
    MBSP_OP_DROP, /* a delete that follows a compute of the same processor and superstep */
    MBSP_OP_SAVE,
    MBSP_OP_DELETE,
    MBSP_OP_LOAD,
};

struct mbsp_op {
    int superstep, processor;
    enum mbsp_op_kind kind;
    int node;
};

struct mbsp_schedule {
    int superstep_count; /* grows with the operations; may be raised to end in empty supersteps */
    struct mbsp_op *ops;
    size_t count, capacity;
    bool out_of_memory; /* an operation was lost; mbsp_schedule_sort reports it */
};

/* Operations may come in any order, but for those within one phase of one processor. */
void mbsp_schedule_add(struct mbsp_schedule *schedule, int superstep, int processor,
                       enum mbsp_op_kind kind, int node);

/* Orders by superstep, processor and phase, stably, in linear time. Fails if memory ran out, here
 * or in any mbsp_schedule_add. */
bool mbsp_schedule_sort(struct mbsp_schedule *schedule, struct mbsp_error *error);

/* Removes the supersteps without operations from a sorted schedule. */
void mbsp_schedule_close_gaps(struct mbsp_schedule *schedule);

/* Joins each superstep that neither saves nor loads to the next, which never costs more. */
bool mbsp_schedule_merge_idle(struct mbsp_schedule *schedule, struct mbsp_error *error);

/* Numbers those of the machine's `processors` that work from 0, in their order. */
bool mbsp_schedule_pack_processors(struct mbsp_schedule *schedule, int processors,
                                   struct mbsp_error *error);

/* For operations that were added in a walk backwards. */
void mbsp_ops_reverse(struct mbsp_op *ops, size_t count);

/* One past the last operation in the superstep of operation `first`. */
size_t mbsp_schedule_superstep_end(const struct mbsp_schedule *schedule, size_t first);

/* Replaces what `target` holds; on failure it is unchanged. */
bool mbsp_schedule_copy(struct mbsp_schedule *target, const struct mbsp_schedule *source,
                        struct mbsp_error *error);

/* Empties the schedule and keeps its memory for the next one. */
void mbsp_schedule_clear(struct mbsp_schedule *schedule);

/* Empties the schedule and frees its memory. */
void mbsp_schedule_release(struct mbsp_schedule *schedule);

#endif
