/* Reads a graph that is given as a JSON array of nodes and an array of edges, as in native jobs and
 * in NetworkX's node-link format. A node is an object with an "id", and perhaps weights and a
 * "label". An edge is [from, to], or an object with "source" and "target" and an optional size. */
#ifndef MBSP_API_IMPORT_NODE_LINK_H
#define MBSP_API_IMPORT_NODE_LINK_H

#include "api/import/import.h"

enum mbsp_allowed_ids {
    MBSP_IDS_STRING_OR_INTEGER,
    MBSP_IDS_ANY, /* also other values, such as fractions and arrays, which become strings */
};

/* Adds the nodes and edges to the import's graph. Either array may be absent. */
bool mbsp_node_link_read(struct mbsp_import *import, struct mbsp_json nodes, struct mbsp_json edges,
                         enum mbsp_allowed_ids allowed_ids);

#endif
