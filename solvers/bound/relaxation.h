/* MIP relaxations of the scheduling problem. Every schedule gives a solution of the program, so a
 * dual bound on the program is a lower bound for the schedules. A solution need not be a schedule.
 *
 * Definitions. A round is a load phase with the compute and save phases that follow it. The busy
 * time of a schedule is its cost without the barriers. An input starts in slow memory and cannot be
 * computed. An output is a computed node without children, which must be saved.
 *
 * The program for K rounds has a binary for "processor p loads, computes or saves node v in round
 * k". Let loaded(v, p, k), computed(v, p, k) and saved(v, p, k) be their sums over the rounds up to
 * k. For each node v that is no input, each p and each k, the rows are
 *
 *     (1) computed(v, p, k) <= computed(u, p, k) + loaded(u, p, k)   for each parent u of v
 *     (2) loaded(v, p, k)   <= the sum of saved(v, q, k - 1) over the processors q other than p
 *     (3) saved(v, p, k)    <= computed(v, p, k)
 *     (4) an output is saved exactly once; any other v is computed at least once, and exactly once
 *         if recomputation is off
 *     (5) what p loads in round k fits into its fast memory, and so does what it saves
 *     (6) each phase of round k has a continuous span, at least as long as p works in that phase
 *
 * and the objective is the sum of the spans. The pooled program has a single round that stands for
 * all. It has k in place of k - 1 in (2), and lacks (5). Under the asynchronous cost, it has one
 * span for all three phases together.
 *
 * Claim. A valid schedule of K rounds gives a solution of the program for K rounds, whose objective
 * is at most the schedule's busy time. Any valid schedule gives such a solution of the pooled one.
 *
 * Proof.
 * 1. Of each value that is no input, keep one earliest save. For each processor and each value that
 *    is no output, keep the load or compute by which the processor first gets it. For an output,
 *    keep the first compute on the processor that makes the kept save. Drop all other operations,
 *    and those that nothing can use: loads after the last round, and saves of values that are no
 *    outputs in the last round. Set the binaries of the operations that are kept.
 * 2. A processor has got each parent before it computes a node, which gives (1).
 * 3. No value can be loaded before its earliest save. So the processor that makes this save first
 *    got the value by computing it, which gives (3). A processor whose load is kept is therefore
 *    another one, and loads in a later round, which gives (2).
 * 4. Each output is saved, and so each of its ancestors is computed or an input. This gives (4).
 * 5. Nothing is deleted during a load phase or a save phase, which gives (5).
 * 6. Dropping operations makes no phase longer. So (6) holds if each span is the length of its
 *    phase in the schedule, and those lengths add up to no more than the busy time.
 * 7. For the pooled program, add up each binary over the rounds. Rows (1) to (4) still hold. Let a
 *    span be the total length of the phases of its kind, or asynchronously the whole cost. No
 *    processor works longer than that in them, which gives (6).
 * 8. The program is made smaller in three ways. A processor without a kept save can be emptied
 *    without breaking a row, so no more processors than nodes are needed. Processors of one type
 *    can be renumbered so that the i-th output is on one of the first i of its type. And an
 *    operation that alone takes longer than `max_busy_time` occurs in no schedule of interest, and
 *    has no binary. That covers a compute on a type that is not allowed, whose time is infinite. */
#ifndef MBSP_SOLVERS_BOUND_RELAXATION_H
#define MBSP_SOLVERS_BOUND_RELAXATION_H

#include "core/instance.h"
#include "solvers/mip/mip.h"

enum {
    /* In place of a number of rounds, this asks for the pooled program. */
    MBSP_POOLED_ROUNDS = 0
};

/* Builds into an empty `mip` the program for the schedules of this many rounds whose busy time is
 * at most `max_busy_time`, which must be positive. Only the pooled program suits the asynchronous
 * cost. Fails with MBSP_ENOMEM, or with MBSP_ETOOLARGE beyond the size limit of `mip`. */
bool mbsp_relaxation_build(struct mbsp_mip *mip, const struct mbsp_instance *instance, int rounds,
                           double max_busy_time, struct mbsp_error *error);

#endif
