/* The quick bound: a lower bound on the cost of every schedule, in near-linear time. It counts the
 * work that no schedule can avoid, and lets the P processors share that perfectly.
 *
 * Definitions.
 * - An input starts in slow memory and cannot be computed. An output is a computed node without
 *   children, which must end in slow memory.
 * - The busy time of a schedule is its cost without the barriers. A round is a load phase with the
 *   compute phase and the save phase that follow it.
 * - `compute` is the total compute time of all nodes. `load` is the total transfer time of the
 *   inputs that some node reads, and `save` is that of the outputs.
 * - in(v) is the transfer time of the inputs that node v reads.
 * - finish(v) = max(in(v), finish(u) for each parent u) + (compute time of v).
 * - `path` is the largest finish(v) + (transfer time of v) over the outputs v.
 * - `chain` is the largest sum of compute times along a path of the DAG.
 *
 * Claim. The busy time of every schedule is at least `path`. Under the asynchronous cost it is at
 * least (compute + load + save) / P. Under the synchronous cost it is at least
 *
 *     max(compute / P, chain) + max(load / P, largest in(v)) + max(save / P, longest single save).
 *
 * The number of rounds is at least (size of the inputs that are read) / (P r), and at least
 * (size of the outputs) / (P r), where r is the capacity of a fast memory.
 *
 * Proof.
 * 1. Every node that is no input is an output or an ancestor of one, so it is computed at least
 *    once. Hence each input that is read is loaded at least once. Each output is saved.
 * 2. A compute of v starts only after each parent has been computed somewhere, and after its own
 *    processor has loaded all the inputs that v reads. By induction no compute of v ends before
 *    finish(v). An output is saved after that, which gives `path`.
 * 3. Asynchronously, some processor has at least 1 / P of the operations' time from step 1.
 * 4. Synchronously, the busy time is the length of all compute phases, plus that of all load
 *    phases, plus that of all save phases. The phases of one kind last at least as long as any one
 *    processor works in them, and so at least 1 / P of that kind's total. Also, the computes along
 *    a path cannot overlap, one processor does all the loads of in(v), and one does a whole save.
 * 5. Nothing is deleted during a load phase or a save phase. So all that a processor loads in one
 *    round is in its fast memory at once, and so is all that it saves. A round therefore loads at
 *    most P r and saves at most P r.
 *
 * A small memory forces more work, which two further claims count. The loads of reloads.h take the
 * place of `load` if they are more. The time of products.h is added to `compute` and `save`, and
 * the busy time is at least 1 / P of that sum.
 *
 * Compute times are those of the fastest processor, and r is the largest capacity. On a machine
 * with types, the bound of type_prices.h also holds: for the compute phases under the synchronous
 * cost, and with its transfers for the whole asynchronous cost. */
#ifndef MBSP_CORE_BOUNDS_QUICK_H
#define MBSP_CORE_BOUNDS_QUICK_H

#include "core/bounds/busy_bound.h"

/* Gives the two bounds of the claim, rounded up as unit.h allows. Fails only for lack of memory. */
bool mbsp_quick_busy_bound(const struct mbsp_instance *instance, struct mbsp_busy_bound *bound,
                           struct mbsp_error *error);

/* Gives the bound on the cost: the claim's busy time, plus the barriers of its rounds. Fails only
 * for lack of memory. */
bool mbsp_bound_quick(const struct mbsp_instance *instance, double *bound,
                      struct mbsp_error *error);

#endif
