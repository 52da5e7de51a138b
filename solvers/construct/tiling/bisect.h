/* Splits a region into compact parts of equal weight, by recursive bisection. Each bisection walks
 * across its nodes (walk.h) and cuts the walk in two. It cuts between two connected components if
 * that is nearly as even. With SETTING_STRAIGHT it first turns the walk's front (straighten.h). */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_BISECT_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_BISECT_H

#include "solvers/construct/tiling/builder.h"

/* `weight` and `part` are per node. Parts are numbered from 0 to part_count - 1, and some may be
 * empty. This is a step as builder.h describes it. */
bool mbsp_bisect(struct tiling_builder *builder, const struct region *region, const double *weight,
                 int part_count, int *part);

#endif
