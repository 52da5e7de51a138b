/* The types of processor on which each node may run, and the times that it states for them: a
 * node's `on` in a job. A type is known by its index in the machine's list. */
#ifndef MBSP_CORE_NODE_TYPES_H
#define MBSP_CORE_NODE_TYPES_H

#include "core/architecture.h"

#include <stddef.h>

/* Says that the node may run on this type. A node that has rules runs on no other type. */
struct mbsp_type_rule {
    int node;
    int type;    /* MBSP_NO_TYPE allows nothing, so a node with only that rule runs nowhere */
    double time; /* NAN if the type's speed decides */
};

/* The rules of one node. */
struct mbsp_node_on {
    uint64_t allowed;  /* the set of types on which it may run */
    uint64_t timed;    /* the set of types for which it states a time */
    size_t first_time; /* where those times begin in `times`; they are in the order of the types */
};

/* A zeroed struct lets every node run anywhere. */
struct mbsp_node_types {
    struct mbsp_node_on *of; /* per node; NULL if no node has a rule */
    double *times;
};

/* Fills a zeroed struct from rules in any order. Of several times for one node and type, the last
 * counts. Returns false when out of memory. Release the struct in any case. */
bool mbsp_node_types_pack(struct mbsp_node_types *types, int nodes,
                          const struct mbsp_type_rule *rules, size_t rule_count);

void mbsp_node_types_release(struct mbsp_node_types *types);

static inline struct mbsp_node_on mbsp_node_on(const struct mbsp_node_types *types, int node)
{
    return types->of ? types->of[node] : (struct mbsp_node_on){.allowed = MBSP_ALL_TYPES};
}

static inline bool mbsp_node_has_rules(const struct mbsp_node_types *types, int node)
{
    return types->of && (types->of[node].allowed != MBSP_ALL_TYPES || types->of[node].timed);
}

/* Where the time is kept that the node states for the type, or NULL if it states none. */
static inline double *mbsp_stated_time(const struct mbsp_node_types *types, int node, int type)
{
    struct mbsp_node_on on = mbsp_node_on(types, node);
    uint64_t bit = mbsp_type_bit(type);
    if (!(on.timed & bit))
        return NULL;
    return types->times + on.first_time + __builtin_popcountll(on.timed & (bit - 1));
}

#endif
