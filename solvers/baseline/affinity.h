/* The scores by which the greedy scheduler BSPg matches ready nodes with processors. A processor
 * holds a value if it has computed or read it, and
 *
 *     score(v, p) = the sum of size(u) / outdegree(u) over the parents u of v that p holds.
 *
 * Each node has one linked list of processors. While the node is ready, the list has its scores.
 * Once the node is placed, the list has the processors that hold its value.
 *
 * A list keeps only its first 16 processors. The scores are thus exact on up to 16 processors, and
 * on more, time and memory stay linear in the number of edges. */
#ifndef MBSP_SOLVERS_BASELINE_AFFINITY_H
#define MBSP_SOLVERS_BASELINE_AFFINITY_H

#include "core/dag.h"

struct mbsp_affinity_link {
    double score; /* unused in a list of holders */
    int processor;
    int next; /* an index into `links`, or -1 at the end of the list */
};

struct mbsp_affinity {
    const struct mbsp_dag *dag;
    int *first; /* per node: the first link of its list, or -1 */
    struct mbsp_affinity_link *links;
    size_t link_count, link_capacity;
    int first_free;     /* the first link in the list of those that can be used again, or -1 */
    bool out_of_memory; /* a link could not be added; the caller must check this */
};

/* Returns false when out of memory. Release the struct in any case. */
bool mbsp_affinity_init(struct mbsp_affinity *affinity, const struct mbsp_dag *dag);
void mbsp_affinity_release(struct mbsp_affinity *affinity);

/* Works out the scores of a node that has just become ready, from the holders of its parents. */
void mbsp_affinity_score_ready_node(struct mbsp_affinity *affinity, int node);

/* Adds the parent's term to score(node, processor), and returns the new score. Returns 0 if the
 * node's list has no room for the processor. */
double mbsp_affinity_credit(struct mbsp_affinity *affinity, int node, int parent, int processor);

/* Returns score(node, processor) for a ready node. */
double mbsp_affinity_score(const struct mbsp_affinity *affinity, int node, int processor);

/* Discards the node's scores, and makes this processor the first holder of its value. */
void mbsp_affinity_place(struct mbsp_affinity *affinity, int node, int processor);

/* Notes that the processor reads the value of a placed node. Returns true if that added a holder.
 * The caller must then credit the value's ready children. */
bool mbsp_affinity_add_holder(struct mbsp_affinity *affinity, int value, int processor);

#endif
