/* Proposes the shape of the groups of funnels (sharing.h), so that they come out alike and keep all
 * processors equally busy. Groups that simply fill the memory leave odd remainders.
 *
 * The funnels are pictured as the cells of grids, in which each row shares some operands and each
 * column shares others. How many funnels read an operand tells the length of a row or column. The
 * shapes are the rectangles that cut such a grid evenly and fit into memory, ranked by an estimate
 * of the cost. A DAG that is nothing like this picture just gets shapes that lose the race. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_SHAPES_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_SHAPES_H

#include "solvers/construct/tiling/funnels.h"

enum {
    MAX_SHAPE_RANK = 8
};

/* In funnels; the width is at most the length. */
struct group_shape {
    int width, length;
};

/* Gives the shape with this rank, from 1 for the most promising. Returns false if there is none. */
bool mbsp_propose_shape(const struct tiling_builder *builder, const struct funnels *funnels,
                        int rank, struct group_shape *shape);

#endif
