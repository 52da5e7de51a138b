/* The rounds bound: a lower bound on the synchronous cost of every valid schedule of a DAG.
 *
 * The idea. With few barriers, a processor gets few results from the others, and must compute long
 * chains of ancestors by itself. With many barriers, the barriers cost much. This module searches
 * for the cheapest balance of the two, under rules that are more generous than the real ones.
 *
 * The model. P processors compute the nodes of a DAG. A processor can compute a node when it holds
 * the node's parents in its own limited fast memory. It gets a value either by computing it (any
 * node may be computed many times) or by loading it from a shared slow memory. The inputs start in
 * slow memory and are never computed; any other value must be saved before it can be loaded. The
 * outputs are the computed nodes without children, and all of them must be saved in the end.
 *
 * A schedule is a sequence of rounds. In each round all processors load, then all compute, then all
 * save. (A round is a superstep, but begun one phase earlier: at the loads of the one before.) So a
 * value cannot pass between processors within a round. Each phase lasts as long as its slowest
 * processor needs. The sum of all phase lengths is the busy time, and all times below are on that
 * clock. Besides, each round pays L for a barrier, and loading the first inputs takes one barrier
 * more. So a schedule of K rounds costs
 *
 *     busy time + barriers(K),   where barriers(K) = (K + 1) L, or K L if the DAG has no inputs.
 *
 * Definitions.
 * - A profile is a list of times e(1) <= ... <= e(k), at which k compute phases end; e(0) = 0. It
 *   is an optimistic outline of a schedule, and assigns no node to a processor. In these
 *   definitions, "round i" is the profile's i-th round. A schedule may have others in between.
 * - R(i) is the set of nodes that the profile has reached after round i: those that could have been
 *   computed by then. R(-1) and R(0) hold the inputs. R(i) is R(i-1) plus each node v with
 *   finish(i, v) <= e(i).
 * - finish(i, v), for v outside R(i-1), is a lower bound on when a processor can finish v in round
 *   i. The processor has to compute v and all of v's ancestors outside R(i-1) by itself, after
 *   e(i-1). It has to load or recompute their other parents. A node that was first reached in round
 *   m can be computed from e(m-1) on, and saved and then loaded from e(m) on. finish(i, v) is
 *   infinite if the DAG's inputs that v and those ancestors read do not fit into memory together:
 *   they can be neither recomputed nor loaded in the middle of a compute phase.
 *   (start_bound.h computes this. Each node is timed as if it had a processor to itself.)
 * - A profile is complete if R(k) holds all nodes. An incomplete profile has one extension for each
 *   distinct finite value of finish(k+1, v), which becomes e(k+1).
 * - rest(i) bounds the busy time after e(i). It is the time to compute the nodes outside R(i), plus
 *   the time to save the outputs outside R(i-1). Each of the two is taken as
 *   max(longest single operation, total time / P).
 * - cost(profile) = max over i = 0..k of (e(i) + rest(i))
 *                   + barriers(k if it is complete, else k + 1).
 *
 * The search starts with the empty profile as the only open one. Again and again, it replaces the
 * cheapest open profile by all its extensions. It ends when the cheapest one is complete. It
 * may also stop earlier, but it never discards an open profile.
 *
 * Claim. At any point of the search, no schedule costs less than the cheapest open profile.
 *
 * Proof. Take any valid schedule S. Say that a profile matches S if S has rounds j(1) < ... < j(k)
 * such that, for each i,
 *   (a) the compute phase of round j(i) ends at e(i) or later, and
 *   (b) S computes only nodes of R(i-1) before round j(i), and only nodes of R(i) in it.
 * 1. The empty profile matches S.
 * 2. If an incomplete profile matches S, then so does one of its extensions. S computes every node,
 *    so let j(k+1) be its first round that computes a node outside R(k). Let v be such a node.
 *    By (b), no ancestor of v outside R(k) was computed before, and none can come from another
 *    processor within the round. So v's processor computes them all, and by (a) it does so after
 *    e(k). A node that was first reached in round m is, by (b), not computed before round j(m).
 *    By (a), it thus starts after e(m-1) and is saved after e(m). That is all that finish(k+1, v)
 *    assumes, so v ends at finish(k+1, v) or later. Let e(k+1) be the largest such value over the
 *    round's new nodes. Then (a) holds, and R(k+1) contains all these nodes, so (b) holds.
 * 3. A profile that matches S costs no more than S. By (b), S computes the nodes outside R(i), and
 *    saves the outputs outside R(i-1), only after the compute phase of round j(i), or after time 0
 *    if i = 0. With (a), its busy time is at least e(i) + rest(i). S has at least k rounds, and one
 *    more if a node is left.
 * 4. By steps 1 and 2, some open profile always matches S. By step 3, the claim follows.
 *
 * The bound need not be the cost of any schedule, since P processors may be too few to finish all
 * reached nodes in time, and memory limits only the inputs. Compute times are those of the fastest
 * processor, and the memory is the largest.
 *
 * The code raises a profile's cost in two ways that keep step 3 true. If all times are multiples of
 * one unit, it rounds the busy time up to such a multiple. And other proofs may have bounded the
 * busy time, the number of rounds, or the busy time of the schedules with exactly K rounds. The
 * cost is then the least, over all K that the profile allows, of the best bound on the busy time
 * with K rounds plus barriers(K). S has one of these K, so it costs no less; see mbsp_least_cost.
 *
 * Example. An input of size 0 feeds a and b, which both feed the output c, of size 0. Computing a
 * or b takes 10, and c takes 1. Saving or loading a or b takes 1. P = 2, L = 3, and memory is
 * ample. In round 1, a and b can finish at 10, and c at 21, as its processor must compute all
 * three. If round 1 ends at 10, then c can finish at 13 in round 2: its processor has computed a in
 * round 1, waits 1 while b is saved, loads b in 1, and computes c. The table has the parts of each
 * cost.
 *
 *     profile   reached    busy time   K        cost
 *     (21)      a, b, c    21          1        21 + 2 L = 27
 *     (10)      a, b       10 + 1      2        11 + 3 L = 20, the cheapest, so it is extended to
 *     (10, 13)  a, b, c    13          2        13 + 3 L = 22
 *
 * The bound rises to 20, and ends at 22. With L = 9 the three cost 39, 38 and 40, so the bound ends
 * at 39: a single round is best. Both results are the true optimum. */
#ifndef MBSP_CORE_BOUNDS_ROUNDS_H
#define MBSP_CORE_BOUNDS_ROUNDS_H

#include "core/bounds/busy_bound.h"

/* The state of one search over profiles. */
struct mbsp_rounds;

/* Starts a search for an instance with the synchronous cost. `proven` holds the bounds that were
 * proven elsewhere; its number of rounds must be at least 1 if there is work to do. The caller
 * may raise them between steps. Both arguments are borrowed. Returns NULL when out of memory. */
struct mbsp_rounds *mbsp_rounds_create(const struct mbsp_instance *instance,
                                       const struct mbsp_proven_bounds *proven);
void mbsp_rounds_destroy(struct mbsp_rounds *rounds);

enum mbsp_rounds_status {
    /* Further steps may raise the bound. */
    MBSP_ROUNDS_WORKING,
    /* The cheapest profile is complete or costs as much as the incumbent, or the search has reached
     * its size limit. Further steps can help only after `proven` has risen. */
    MBSP_ROUNDS_DONE,
    /* Profiles were lost, so the search can only be destroyed. */
    MBSP_ROUNDS_OUT_OF_MEMORY,
};

/* Advances the search by about a millisecond of work. `incumbent` is the cost of the best known
 * schedule, or INFINITY. No time is spent on raising the bound above it. */
enum mbsp_rounds_status mbsp_rounds_step(struct mbsp_rounds *rounds, double incumbent);

/* Returns the lower bound of the claim, which is valid after any number of steps.
 * `cheapest_rounds`, unless NULL, gets the K that gives the cheapest open profile its cost. To
 * raise the bound by other means, prove more about the schedules with K rounds. */
double mbsp_rounds_bound(const struct mbsp_rounds *rounds, int *cheapest_rounds);

#endif
