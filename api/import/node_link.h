/* A graph as a JSON list of nodes and a list of edges: a native job's and NetworkX's. */
#ifndef MBSP_API_IMPORT_NODE_LINK_H
#define MBSP_API_IMPORT_NODE_LINK_H

#include "api/import/import.h"

enum mbsp_id_kinds {
    MBSP_IDS_PLAIN, /* strings and integers */
    MBSP_IDS_ANY,   /* also fractions and arrays, which become strings */
};

/* Either list may be absent. */
bool mbsp_node_link_read(struct mbsp_import *import, struct mbsp_json nodes, struct mbsp_json edges,
                         enum mbsp_id_kinds kinds);

/* Reads an attribute that holds a weight of the node `id`. An absent one is NAN. */
bool mbsp_import_json_weight(struct mbsp_import *import, const char *id, struct mbsp_json value,
                             double *weight);

#endif
