/* A schedule: which processor computes, saves, deletes and loads which value in which superstep.
 *
 * In each superstep a processor goes through four phases: computes mixed with deletes, then saves,
 * then deletes, then loads. The operations are kept in one flat list, so that idle processors take
 * no memory. A zeroed struct is the empty schedule.
 *
 * To make a schedule, add its operations and then sort it. Everything that reads a schedule expects
 * it to be sorted: by superstep, then by processor, then by phase. */
#ifndef MBSP_CORE_SCHEDULE_H
#define MBSP_CORE_SCHEDULE_H

#include "core/error.h"

#include <stddef.h>

/* In the order of a superstep's phases. Computes and drops share the first phase. */
enum mbsp_op_kind {
    MBSP_OP_COMPUTE,
    MBSP_OP_DROP, /* a delete within the compute phase, somewhere after the first compute */
    MBSP_OP_SAVE,
    MBSP_OP_DELETE, /* a delete between the saves and the loads */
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

/* The phase of its superstep in which the operation runs, from 0 (compute) to 3 (load). */
static inline int mbsp_op_phase(const struct mbsp_op *op)
{
    return op->kind == MBSP_OP_COMPUTE ? 0 : (int)op->kind - MBSP_OP_DROP;
}

/* Appends an operation. The operations of one phase of one processor must be added in the order in
 * which they run; apart from that, any order will do. The superstep and the processor must not be
 * negative; the rest is left to the validator. Lack of memory is reported by the sort. */
void mbsp_schedule_add(struct mbsp_schedule *schedule, int superstep, int processor,
                       enum mbsp_op_kind kind, int node);

/* Orders by superstep, processor and phase, stably, in linear time. Fails if memory ran out, here
 * or in any mbsp_schedule_add. */
bool mbsp_schedule_sort(struct mbsp_schedule *schedule, struct mbsp_error *error);

bool mbsp_schedule_is_sorted(const struct mbsp_schedule *schedule);

/* Removes the supersteps without operations from a sorted schedule. */
void mbsp_schedule_close_gaps(struct mbsp_schedule *schedule);

/* Merges each superstep that has only a compute phase, or nothing at all, into the next one. That
 * never raises the cost. The schedule is sorted before and after. */
bool mbsp_schedule_merge_idle(struct mbsp_schedule *schedule, struct mbsp_error *error);

/* Reverses operations in place, for callers that produce them from last to first. */
void mbsp_ops_reverse(struct mbsp_op *ops, size_t count);

/* Returns the index after the last operation that is in the same superstep as ops[first]. */
size_t mbsp_schedule_superstep_end(const struct mbsp_schedule *schedule, size_t first);

/* Replaces `target` with a copy of `source`. On failure the target is unchanged. */
bool mbsp_schedule_copy(struct mbsp_schedule *target, const struct mbsp_schedule *source,
                        struct mbsp_error *error);

/* Empties the schedule and keeps its memory for the next one. */
void mbsp_schedule_clear(struct mbsp_schedule *schedule);

/* Empties the schedule and frees its memory. */
void mbsp_schedule_release(struct mbsp_schedule *schedule);

#endif
