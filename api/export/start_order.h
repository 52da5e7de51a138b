/* The order in which a schedule first starts its nodes, for the formats that tell a build tool what
 * to run when. It is a topological order. Inputs are left out, since they never run. */
#ifndef MBSP_API_EXPORT_START_ORDER_H
#define MBSP_API_EXPORT_START_ORDER_H

#include "api/export/timeline.h"

struct mbsp_start_order {
    int count;
    const struct mbsp_op **computes; /* the earliest of each node; release the array with free() */
};

/* If memory runs out, the order is empty and the text is marked, as if an append had failed. */
struct mbsp_start_order mbsp_start_order(struct mbsp_text *text,
                                         const struct mbsp_report *scheduled,
                                         const struct mbsp_timeline *timeline);

#endif
