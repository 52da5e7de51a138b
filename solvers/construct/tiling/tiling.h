/* A tiling is a construction that knows about memory. It finds the blocked and time-tiled schedules
 * of numerical kernels from the bare graph, and builds one in near-linear time:
 *
 * 1. The DAG is partitioned into blocks (blocks.h), by slabs and pieces (slabs.h) or by shared
 *    operands (sharing.h). A good block can be computed with each operand loaded once.
 * 2. Each block's nodes are put in an order that keeps few values alive (order.h).
 * 3. The blocks are placed on the processors (placement.h). That completes a layout (layout.h).
 * 4. Each processor's program (program.h) is cut into tiles, one for each processor and superstep,
 * and gets its loads, saves and evictions (supersteps.h).
 *
 * Steps 1 and 2 only aim at fitting into memory. Step 4 makes any program fit, at some cost. Which
 * settings (settings.h) are best depends on the DAG and the machine, so a race (race.h) tries many.
 */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_TILING_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_TILING_H

#include "solvers/construct/tiling/builder.h"
#include "solvers/construct/tiling/layout.h"
#include "solvers/construct/tiling/order.h"

/* A builder serves one thread, for any number of tilings. The DAG has a node to compute. Returns
 * false when out of memory. Release the builder in either case. */
bool mbsp_builder_init(struct tiling_builder *builder, struct mbsp_run *run, double deadline,
                       const struct survey *survey);
void mbsp_builder_release(struct tiling_builder *builder);

/* The functions below are steps as builder.h describes them, and have no random choices. */

/* Steps 1 to 3. Overwrites the layout. Release it whether this succeeds or not. */
bool mbsp_lay_out(struct tiling_builder *builder, struct tiling_settings settings,
                  struct layout *layout);

/* Step 2, for one block. */
bool mbsp_order_block(struct tiling_builder *builder, struct blocks *blocks, int block,
                      enum node_order order);

/* Step 4. Replaces `schedule` with a valid, sorted one in the survey's node numbers, and sets the
 * layout's cost. */
bool mbsp_schedule_layout(struct tiling_builder *builder, struct layout *layout,
                          struct mbsp_schedule *schedule);

#endif
