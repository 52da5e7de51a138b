/* Lays out a drawing of a DAG with Graphviz's dot, from left to right. dot runs as a process of its
 * own, because it can take minutes on a tangled graph and cannot be interrupted. It gets only the
 * nodes' numbers and widths, and none of a user's text. */
#ifndef MBSP_SERVER_SUPPORT_LAYOUT_H
#define MBSP_SERVER_SUPPORT_LAYOUT_H

#include "api/text.h"
#include "core/dag.h"

enum {
    MBSP_MAX_DRAWN_NODES = 500,
    MBSP_MAX_DRAWN_EDGES = 2500,
};

/* Fails with MBSP_ETOOLARGE for a graph beyond these limits. */
bool mbsp_layout_check_size(int nodes, int edges, struct mbsp_error *error);

/* Appends the document that the schema Layout in api/openapi.json describes. Fails with
 * MBSP_ETOOLARGE if dot takes too long, and with MBSP_EIO if it is missing or fails. */
bool mbsp_layout_write(struct mbsp_text *text, const struct mbsp_dag *dag,
                       struct mbsp_error *error);

#endif
