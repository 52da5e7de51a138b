/* Partitions a DAG into groups of funnels (funnels.h) that read the same operands. Each group is a
 * block. Its funnels advance side by side, so each keeps about one value in fast memory, while the
 * operands stream past and are loaded once for all. That is how matrix products, factorisations and
 * convolutions are blocked.
 *
 * Groups are grown one after the other (group.h):
 *
 * 1. A ready funnel seeds the group.
 * 2. A few candidates are picked among the readers of the group's values. Each is added on trial,
 *    with its followers, and the one that adds the least traffic per node is added for good.
 * 3. Step 2 repeats until the results fill their part of the memory, or the group has the shape
 *    that it should have (shapes.h). The group is then cut back to the point at which its traffic
 *    per node was least.
 *
 * Ties would make the groups overlap in their rows and columns, and leave ragged gaps. Two rules
 * make later groups take up the rows and columns of earlier ones instead. The values that one group
 * was the first to have are a cohort, and a tie goes to the addition that completes the cohorts
 * that the group has begun. Failing that, it goes to the funnel with the most senior operands. A
 * value's seniority is higher the earlier some group first had it. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_SHARING_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_SHARING_H

#include "solvers/construct/tiling/blocks.h"
#include "solvers/construct/tiling/builder.h"

/* Fills the empty list with a valid partition. Abandons the tiling if funnels hardly coarsen the
 * DAG. */
bool mbsp_partition_by_sharing(struct tiling_builder *builder, struct blocks *blocks);

#endif
