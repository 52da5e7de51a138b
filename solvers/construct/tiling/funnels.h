/* Coarsening by funnels. A funnel is a tree of computed nodes from which only the root's value
 * leaves: every other node has exactly one child, in the same funnel. A sum with all its terms is
 * one. The funnels form a DAG again, and are numbered parents first. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_FUNNELS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_FUNNELS_H

#include "solvers/construct/tiling/builder.h"

/* Lists of numbers in one array: list i is at[begin[i]] up to just before at[begin[i + 1]]. */
struct int_lists {
    int *begin, *at;
};

static inline struct mbsp_nodes list_at(struct int_lists lists, int index)
{
    return (struct mbsp_nodes){lists.at + lists.begin[index],
                               lists.begin[index + 1] - lists.begin[index]};
}

struct funnels {
    int count;
    struct int_lists nodes;    /* per funnel, parents first; so the root is the last */
    struct int_lists operands; /* per funnel: the values that it reads from outside */
    struct int_lists readers;  /* per node of the DAG: the funnels that have it as an operand */
    struct mbsp_allocations memory;
};

/* A funnel takes in whole trees, as long as it stays small enough not to leave processors idle.
 * With SETTING_CHAINS, a node takes in only its largest tree and the very small ones. Then sums
 * stay apart although a later node adds them all up.
 *
 * Returns false when out of memory. Release the funnels in either case. */
bool mbsp_funnels_init(struct funnels *funnels, const struct tiling_builder *builder);
void mbsp_funnels_release(struct funnels *funnels);

static inline int funnel_root(const struct funnels *funnels, int funnel)
{
    return funnels->nodes.at[funnels->nodes.begin[funnel + 1] - 1];
}

#endif
