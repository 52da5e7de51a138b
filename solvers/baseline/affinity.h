/* BSPg's score of a ready node on a processor: the sum of size / outdegree over the node's parents
 * that the processor has computed or used.
 *
 * A value counts for its first 16 processors only, and a node has scores on 16 at most. That is
 * exact up to 16 processors, and keeps time and memory linear in the edges beyond. */
#ifndef MBSP_SOLVERS_AFFINITY_H
#define MBSP_SOLVERS_AFFINITY_H

#include "core/dag.h"

struct mbsp_affinity_link {
    double score;
    int processor;
    int next; /* -1 ends the list */
};

struct mbsp_affinity {
    const struct mbsp_dag *dag;
    int *first; /* per node: the list of its scores while it waits, then that of its holders */
    struct mbsp_affinity_link *links;
    size_t link_count, link_capacity;
    int spare; /* the list of links to use again */
    bool out_of_memory;
};

/* Release it whether this succeeds or not. */
bool mbsp_affinity_init(struct mbsp_affinity *affinity, const struct mbsp_dag *dag);
void mbsp_affinity_release(struct mbsp_affinity *affinity);

/* Works out the scores of a node that has become ready. */
void mbsp_affinity_rate(struct mbsp_affinity *affinity, int node);

/* Adds a parent's share to the node's score on a processor, and returns the score. */
double mbsp_affinity_credit(struct mbsp_affinity *affinity, int node, int parent, int processor);

/* 0 if the node has none there. */
double mbsp_affinity_score(const struct mbsp_affinity *affinity, int node, int processor);

/* Drops the node's scores; from now on it is a value that this processor holds. */
void mbsp_affinity_place(struct mbsp_affinity *affinity, int node, int processor);

/* Notes that a processor uses a placed value. True if that is news to the value's children. */
bool mbsp_affinity_use(struct mbsp_affinity *affinity, int value, int processor);

#endif
