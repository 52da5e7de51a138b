/* Reads a graph that is given as a JSON array of nodes and an array of edges, as in native jobs and
 * in NetworkX's node-link format. A node is an object with an "id", and perhaps weights, an "on"
 * and a "label". An edge is [from, to], or an object with "source" and "target" and an optional
 * size. */
#ifndef MBSP_API_IMPORT_NODE_LINK_H
#define MBSP_API_IMPORT_NODE_LINK_H

#include "api/import/import.h"

enum mbsp_allowed_ids {
    MBSP_IDS_STRING_OR_INTEGER,
    MBSP_IDS_ANY, /* also other values, such as fractions and arrays, which become strings */
};

/* The arrays of a graph. Any may be absent. */
struct mbsp_node_link {
    struct mbsp_json nodes, edges;
    /* In place of the edges: for each node an array of those that its arrows lead to, as objects
     * with an "id" and an optional size. */
    struct mbsp_json adjacency;
};

/* Adds the nodes and edges to the import's graph. */
bool mbsp_node_link_read(struct mbsp_import *import, struct mbsp_node_link graph,
                         enum mbsp_allowed_ids allowed_ids);

#endif
