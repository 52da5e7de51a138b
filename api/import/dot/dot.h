/* A parsed DOT graph, and the tools whose graphs we know. All of this runs under the lock that
 * guards libcgraph. */
#ifndef MBSP_API_IMPORT_DOT_DOT_H
#define MBSP_API_IMPORT_DOT_DOT_H

#include "api/import/import.h"

#include <cgraph.h>

struct mbsp_dot {
    struct mbsp_import *import;
    Agraph_t *graph;
    const char *appended_log; /* a ninja log that follows the graph, or NULL */
    int *numbers;             /* see mbsp_dot_number */
    struct mbsp_text name;    /* scratch */
};

struct mbsp_dialect {
    const char *tool;
    bool reversed; /* it draws arrows from consumer to producer */
    bool (*recognise)(Agraph_t *graph);
    bool (*read)(struct mbsp_dot *dot);
};

/* The tool that drew a graph, or NULL. */
const struct mbsp_dialect *mbsp_dialect_of(Agraph_t *graph);

extern const struct mbsp_dialect mbsp_dialect_ninja;

/* The node of the job that stands for this one; -1 at first. */
static inline int *mbsp_dot_number(const struct mbsp_dot *dot, Agnode_t *node)
{
    return &dot->numbers[AGSEQ(node)];
}

/* An attribute of a graph, node or edge; empty if it has none. */
const char *mbsp_dot_attribute(void *object, const char *key);

/* A node's label, or else its id. */
const char *mbsp_dot_label(Agnode_t *node);

/* Appends text of the graph to the scratch name. */
void mbsp_dot_spell(struct mbsp_dot *dot, const char *text, size_t length);

/* Adds a node under the scratch name, which is emptied. Returns its number, or -1. */
int mbsp_dot_add_node(struct mbsp_dot *dot);

/* Copies the nodes and edges with their weights. `name` spells a node's name, or returns false to
 * leave the node out; NULL keeps the ids. */
bool mbsp_dot_copy(struct mbsp_dot *dot, bool (*name)(struct mbsp_dot *dot, Agnode_t *node));

#endif
