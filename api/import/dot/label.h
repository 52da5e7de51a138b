/* Turns the label of a DOT node into the plain text that Graphviz would draw, on one line. */
#ifndef MBSP_API_IMPORT_DOT_LABEL_H
#define MBSP_API_IMPORT_DOT_LABEL_H

#include "api/import/dot/graph.h"

/* Gives the job's node `number` the DOT node's label, if it has one that differs from its id. */
bool mbsp_dot_import_label(struct mbsp_dot_reader *dot, Agnode_t *node, int number);

#endif
