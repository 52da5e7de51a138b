/* Writes the ids of the computed nodes, one a line, in the order in which they first start. An id
 * that has a line break, or begins with a quote, is written as a JSON string. */
#include "api/export/export.h"
#include "api/export/start_order.h"

#include <stdlib.h>
#include <string.h>

static void write_ids(struct mbsp_text *text, const struct mbsp_report *scheduled,
                      const struct mbsp_timeline *timeline)
{
    struct mbsp_start_order order = mbsp_start_order(text, scheduled, timeline);
    mbsp_text_put(text, ""); /* so that an empty order is not NULL */
    for (int i = 0; i < order.count; i++) {
        const char *id = mbsp_dag_id(scheduled->instance->dag, order.computes[i]->node);
        if (*id == '"' || strpbrk(id, "\r\n"))
            mbsp_text_json_string(text, id);
        else
            mbsp_text_put(text, id);
        mbsp_text_put(text, "\n");
    }
    free(order.computes);
}

static bool write_order(struct mbsp_text *text, const struct mbsp_report *scheduled,
                        struct mbsp_error *error)
{
    return mbsp_timeline_write(text, scheduled, write_ids, error);
}

const struct mbsp_exporter mbsp_exporter_order = {"order", "text/plain; charset=utf-8", "order",
                                                  write_order};
