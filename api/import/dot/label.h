/* Turns the label of a DOT node into the plain text that Graphviz would draw, on one line. */
#ifndef MBSP_API_IMPORT_DOT_LABEL_H
#define MBSP_API_IMPORT_DOT_LABEL_H

#include "api/text.h"

#include <cgraph.h>

/* Overwrites `text`, which is empty if the node has no label. Any % stays masked (prescan.h). */
void mbsp_dot_plain_label(Agnode_t *node, struct mbsp_text *text);

#endif
