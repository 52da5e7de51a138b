/* The three ways to cut one slab into pieces; slabs.h has a picture of each. The slab lists parents
 * first. Each function appends the pieces to `blocks`, and aims at SETTING_PIECES of them. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_PIECES_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_PIECES_H

#include "solvers/construct/tiling/blocks.h"
#include "solvers/construct/tiling/builder.h"

bool mbsp_cut_with_overlap(struct tiling_builder *builder, struct mbsp_nodes slab,
                           struct blocks *blocks);

/* Aims at SETTING_PIECES pieces in each round. */
bool mbsp_cut_with_deferral(struct tiling_builder *builder, struct mbsp_nodes slab,
                            struct blocks *blocks);

bool mbsp_cut_crosswise(struct tiling_builder *builder, struct mbsp_nodes slab,
                        struct blocks *blocks);

#endif
