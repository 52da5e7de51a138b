/* The bound on the load of a machine with types. The other bounds take every processor to be as
 * fast as the fastest. This one allows for there being only so many of the fast ones.
 *
 * Definitions.
 * - Give each type t a price(t) >= 0 for a unit of its time, such that all processors together have
 *   the price 1: the sum over the types of count(t) * price(t) is 1.
 * - time(v, t) is the compute time of the node v on the type t. If transfers count, it includes the
 *   save of an output, and for an input that some node reads it is the time of one load.
 *
 * Claim. In every schedule, some processor is busy with these operations for at least
 *
 *     the sum over the nodes v of (the least price(t) * time(v, t) over v's allowed types t).
 *
 * Proof.
 * 1. Each node is computed, and each input that is read is loaded. The first save of an output is
 *    made by a processor that has computed it.
 * 2. So the sum over the processors of (price) * (busy time) is at least the sum in the claim.
 * 3. The prices add up to 1, so that is a weighted mean of the busy times. Some is no less.
 *
 * The best prices are the dual solution of the linear program that shares out the nodes in
 * fractions. If no node has rules and transfers do not count, they are proportional to the speeds,
 * and the bound is (all work) / (the sum of all speeds). */
#ifndef MBSP_CORE_BOUNDS_TYPE_PRICES_H
#define MBSP_CORE_BOUNDS_TYPE_PRICES_H

#include "core/instance.h"

struct mbsp_type_prices {
    double bound;
    double of[MBSP_MAX_TYPES]; /* the prices that give it */
};

/* Looks for good prices in a bounded number of passes over the nodes. The machine has types. */
struct mbsp_type_prices mbsp_price_types(const struct mbsp_instance *instance,
                                         bool counts_transfers);

#endif
