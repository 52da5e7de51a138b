/* Reads on which types of processor the nodes may run. On a machine without types, `on` is the
 * user's own attribute, and is ignored. */
#ifndef MBSP_API_IMPORT_NODE_TYPES_H
#define MBSP_API_IMPORT_NODE_TYPES_H

#include "api/import/import.h"

/* `on` is absent, a type's name, a list of names, or an object with a time for each name. */
bool mbsp_node_types_read_json(struct mbsp_import *import, int node, struct mbsp_json on);

/* `on` is empty, or names with commas between. Each may have a time, as in "cpu=30,gpu=2". */
bool mbsp_node_types_read_text(struct mbsp_import *import, int node, const char *on);

/* OneStopParallel gives each node a number as its type; `numbers` has one for each node. A node
 * runs on the type that has this number as its name, or else as its place in the list, from 0.
 * OneStopParallel writes 0 for all nodes of a graph without types, so that restricts nothing. */
bool mbsp_node_types_read_numbers(struct mbsp_import *import, const int *numbers);

/* The number of a type at the start of the text, or 0 if there is none. */
int mbsp_node_type_number(const char *text);

#endif
