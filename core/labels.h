/* The nodes' labels: text that people see in place of an id. Unlike ids, labels may repeat, and a
 * node need not have one. A zeroed struct has no labels. */
#ifndef MBSP_CORE_LABELS_H
#define MBSP_CORE_LABELS_H

#include "core/names.h"

#include <stdbool.h>

struct mbsp_labels {
    struct mbsp_names texts; /* each distinct label once */
    int *text_of;            /* per node below `count`: its label's number in `texts`, or -1 */
    size_t count, capacity;  /* `count` is 0 if no node has a label */
};

/* An empty label counts as none, and changes nothing. Returns false when out of memory. */
bool mbsp_labels_set(struct mbsp_labels *labels, int node, const char *label);

/* The node's label, or NULL. The pointer is valid until the next label is set. */
const char *mbsp_labels_get(const struct mbsp_labels *labels, int node);

void mbsp_labels_release(struct mbsp_labels *labels);

#endif
