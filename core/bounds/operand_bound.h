/* The operand bound: how soon one processor can have obtained the operands of a node.
 *
 * The problem. The processor runs one operation at a time, and needs some values. It can obtain a
 * value by loading it. Unless the value is an input, it can also compute it, but then it needs the
 * value's parents too. Each load and each compute has a duration, and a release time before which
 * it cannot start. A load can also have a stall: the processor must stand idle for that long, at
 * some point between the release and the load. One idle stretch may serve several loads. (In a
 * schedule, a stall is the save phase and the barrier that precede a load.)
 *
 * Definitions. A choice picks "load" or "compute" for each needed value, and for each parent of a
 * value that it computes. For a choice C and a time t, let C(t) be the operations of C that are
 * released at t or later, and
 *
 *     end(C, t) = t + (sum of the durations in C(t)) + (longest stall in C(t)).
 *
 * Claim. The processor cannot have obtained all needed values before
 *
 *     the minimum over all choices C of (the maximum of end(C, t) over all t with C(t) not empty).
 *
 * Proof.
 * 1. Whatever the processor does, the operations by which it first obtains each value contain a
 *    choice C, because it computes a value only after it has obtained the parents.
 * 2. The operations of C(t) and their stalls all lie after t. No two operations overlap, and none
 *    overlaps a stall. So the last of them ends at end(C, t) or later.
 * 3. This holds for every t, and C is one of the choices in the minimum.
 *
 * Leaving out a value, or making a release earlier, can only lower the bound, so it stays valid. */
#ifndef MBSP_CORE_BOUNDS_OPERAND_BOUND_H
#define MBSP_CORE_BOUNDS_OPERAND_BOUND_H

#include <stdbool.h>
#include <stdint.h>

enum {
    /* The most values in one problem. A set of them is a uint64_t, with bit i for values[i]. */
    MBSP_MAX_OPERANDS = 64
};

/* A value that the processor needs, or may come to need. */
struct mbsp_operand {
    bool is_input; /* it can only be loaded; both releases are then the same */
    double compute_time, compute_release;
    double load_time, load_release; /* the load is not released before the compute */
    double stall;                   /* of the load */
    uint64_t parents;               /* a set; each parent has a higher index than this value */
};

struct mbsp_operand_problem {
    struct mbsp_operand values[MBSP_MAX_OPERANDS];
    int count;
    uint64_t needed; /* the set of values that the processor must obtain in any case */
};

/* Returns a lower bound on the time at which the processor has obtained all needed values.
 *
 * `known` is such a bound that the caller has already, and the result is at least that. Once the
 * bound reaches `cutoff`, no higher one is sought. `*steps` limits the nodes of the search tree,
 * and is counted down. If it ends below 0, more steps might have given a higher bound. */
double mbsp_operand_bound(const struct mbsp_operand_problem *problem, double known, double cutoff,
                          long *steps);

#endif
