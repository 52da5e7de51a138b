/* A section is a part of a DAG that has a shape of its own, such as a matrix product that is
 * followed by a stencil, or that stands beside one. No one choice of settings may suit all
 * sections, so each is tiled by itself too (regrow.h).
 *
 * A node's shape is how many parents and children it has. Sections are found by splitting the
 * computed nodes in two again and again, between levels or between connected components, for as
 * long as that explains much of the variance of the shapes. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_SECTIONS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_SECTIONS_H

#include "solvers/construct/tiling/survey.h"

enum {
    MAX_SECTIONS = 8
};

struct sections {
    int count;
    int *of_node; /* only for computed nodes */
};

/* A DAG that is alike all over has one section. Returns false when out of memory. Free `of_node` in
 * either case. */
bool mbsp_find_sections(const struct survey *survey, struct sections *sections);

#endif
