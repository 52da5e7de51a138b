/* Puts the blocks on processors, by list scheduling of their graph (block_graph.h).
 *
 * A block's priority is the length of the longest path from its start to the end of the graph.
 * Whenever a processor is free, the block with the highest priority among those that can start goes
 * next. It goes to the free processor, or to one that has had many of its operands, if that saves
 * more time than waiting for it loses. With SETTING_KEEP, a processor is taken to hold on to all
 * that it has had, which keeps a piece where its neighbour in the slab before was.
 *
 * On a machine with types, a block is first cut into runs that one type can compute. Each goes
 * where it would end first, among the types that SETTING_TYPE and SETTING_MIXED choose. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_PLACEMENT_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_PLACEMENT_H

#include "solvers/construct/tiling/builder.h"
#include "solvers/construct/tiling/layout.h"

/* Gives each of the layout's blocks a processor, and sorts the blocks by their starts. Returns
 * false when out of memory. */
bool mbsp_place_blocks(const struct tiling_builder *builder, struct layout *layout);

#endif
