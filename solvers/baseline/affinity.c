#include "solvers/baseline/affinity.h"

#include "core/array.h"

#include <limits.h>

enum {
    /* The most processors in one node's list. */
    LONGEST_LIST = 16
};

bool mbsp_affinity_init(struct mbsp_affinity *affinity, const struct mbsp_dag *dag)
{
    *affinity = (struct mbsp_affinity){
        .dag = dag, .first = mbsp_int_array((size_t)dag->node_count, -1), .first_free = -1};
    return affinity->first != NULL;
}

void mbsp_affinity_release(struct mbsp_affinity *affinity)
{
    free(affinity->first);
    free(affinity->links);
    *affinity = (struct mbsp_affinity){0};
}

/* Returns the processor's link in the node's list, or -1. `passed` gets the number of links before
 * it, which is the length of the list if there is none. */
static int find(const struct mbsp_affinity *affinity, int node, int processor, int *passed)
{
    assert(node >= 0 && node < affinity->dag->node_count && processor >= 0);
    int link = affinity->first[node];
    for (*passed = 0; link >= 0 && affinity->links[link].processor != processor; ++*passed)
        link = affinity->links[link].next;
    assert(*passed <= LONGEST_LIST);
    return link;
}

/* Adds the processor to the node's list, with score 0. Returns the link, or -1 when out
 * of memory. */
static int prepend(struct mbsp_affinity *affinity, int node, int processor)
{
    int link = affinity->first_free;
    if (link >= 0) {
        affinity->first_free = affinity->links[link].next;
    } else if (affinity->link_count < INT_MAX &&
               mbsp_reserve(&affinity->links, &affinity->link_capacity, affinity->link_count + 1,
                            sizeof *affinity->links)) {
        link = (int)affinity->link_count++;
    } else {
        affinity->out_of_memory = true;
        return -1;
    }
    affinity->links[link] = (struct mbsp_affinity_link){0, processor, affinity->first[node]};
    return affinity->first[node] = link;
}

double mbsp_affinity_credit(struct mbsp_affinity *affinity, int node, int parent, int processor)
{
    int length, link = find(affinity, node, processor, &length);
    if (link < 0 && length < LONGEST_LIST)
        link = prepend(affinity, node, processor);
    if (link < 0)
        return 0;
    const struct mbsp_dag *dag = affinity->dag;
    return affinity->links[link].score += dag->size[parent] / mbsp_dag_children(dag, parent).count;
}

void mbsp_affinity_score_ready_node(struct mbsp_affinity *affinity, int node)
{
    assert(affinity->first[node] < 0);
    struct mbsp_nodes parents = mbsp_dag_parents(affinity->dag, node);
    for (int i = 0; i < parents.count; i++)
        for (int link = affinity->first[parents.at[i]]; link >= 0;
             link = affinity->links[link].next)
            mbsp_affinity_credit(affinity, node, parents.at[i], affinity->links[link].processor);
}

double mbsp_affinity_score(const struct mbsp_affinity *affinity, int node, int processor)
{
    int passed, link = find(affinity, node, processor, &passed);
    return link >= 0 ? affinity->links[link].score : 0;
}

void mbsp_affinity_place(struct mbsp_affinity *affinity, int node, int processor)
{
    while (affinity->first[node] >= 0) {
        int link = affinity->first[node];
        affinity->first[node] = affinity->links[link].next;
        affinity->links[link].next = affinity->first_free;
        affinity->first_free = link;
    }
    prepend(affinity, node, processor);
}

bool mbsp_affinity_add_holder(struct mbsp_affinity *affinity, int value, int processor)
{
    int length;
    return find(affinity, value, processor, &length) < 0 && length < LONGEST_LIST &&
           prepend(affinity, value, processor) >= 0;
}
