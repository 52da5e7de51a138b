/* Deals the sinks of one slab after another straight to the processors, each with its cone. This
 * suits sparse and irregular DAGs, whose slabs have no compact pieces. The cones coarsen the DAG:
 * in a sparse product, each is a row of the matrix.
 *
 * A cone goes to the processor where it adds least to
 *
 *     the sum over the processors of (compute time)^2 + (load time)^2 + (save time)^2,
 *
 * which evens out each of the three phases. What the processor has in this slab already is free,
 * and an operand that it had in the slab before is cheap. So an iteration tends to repeat the deal
 * of the one before. The largest cones are dealt first, and then each gets the chance to move.
 *
 * A processor begins with the cones whose operands it has read most recently, since those may still
 * be in its memory. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_DEALER_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_DEALER_H

#include "solvers/construct/tiling/blocks.h"
#include "solvers/construct/tiling/builder.h"

/* What lasts from slab to slab. */
struct dealer {
    struct tiling_builder *builder;
    uint64_t *had_by; /* per node: a bit for each processor that had it in the slab `had_in` */
    int *had_in;      /* per node */
    int *read_at;     /* per node: the place in the blocks of its last read, or 0 */
    int slab;         /* the number of the one at hand, from 1 */
    int *processor;   /* per block; the caller may take this array over */
    size_t processor_capacity;
    struct mbsp_allocations memory;
};

/* Abandons the tiling if there is only one processor, or more than 64. Release the dealer in any
 * case. */
bool mbsp_dealer_init(struct dealer *dealer, struct tiling_builder *builder);
void mbsp_dealer_release(struct dealer *dealer);

/* Appends a block for each processor that gets a cone. Abandons the tiling if the cones overlap too
 * much, if no type can run one of them, or if they are on several processors where recomputation is
 * forbidden. */
bool mbsp_deal_slab(struct dealer *dealer, struct mbsp_nodes slab, struct blocks *blocks);

#endif
