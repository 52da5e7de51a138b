/* Writes a schedule as CSV (RFC 4180), with a row for each operation. */
#include "api/display.h"
#include "api/export/export.h"
#include "api/export/timeline.h"

#include <string.h>

/* Writes a text value in quotes. A spreadsheet would run a value that starts like a formula, so
 * such a value gets a leading apostrophe. */
static void write_quoted(struct mbsp_text *text, const char *value)
{
    char first = value[strspn(value, " ")];
    mbsp_text_put(text, first && strchr("=+-@\t\r\n", first) ? "\"'" : "\"");
    while (*value) {
        size_t length = strcspn(value, "\"");
        mbsp_text_append(text, value, length);
        value += length;
        if (*value == '"') {
            mbsp_text_put(text, "\"\"");
            value++;
        }
    }
    mbsp_text_put(text, "\"");
}

static void write_rows(struct mbsp_text *text, const struct mbsp_report *scheduled,
                       const struct mbsp_timeline *timeline)
{
    const struct mbsp_dag *dag = scheduled->instance->dag;
    mbsp_text_put(text, "superstep,processor,operation,node,start,end,size");
    mbsp_text_put(text, scheduled->with_labels ? ",label\r\n" : "\r\n");
    for (size_t i = 0; i < scheduled->schedule->count; i++) {
        const struct mbsp_op *op = &scheduled->schedule->ops[i];
        mbsp_text_printf(text, "%d,%d,%s,", op->superstep, op->processor, mbsp_op_name(op->kind));
        if (dag->integer_id[op->node])
            mbsp_text_put(text, mbsp_dag_id(dag, op->node));
        else
            write_quoted(text, mbsp_dag_id(dag, op->node));
        mbsp_text_put_number(text, ",", mbsp_without_noise(timeline->times[i].start));
        mbsp_text_put_number(text, ",", mbsp_without_noise(timeline->times[i].end));
        mbsp_text_put_number(text, ",", mbsp_without_noise(dag->size[op->node]));
        if (scheduled->with_labels) {
            mbsp_text_put(text, ",");
            write_quoted(text, mbsp_dag_label(dag, op->node));
        }
        mbsp_text_put(text, "\r\n");
    }
}

static bool write_csv(struct mbsp_text *text, const struct mbsp_report *scheduled,
                      struct mbsp_error *error)
{
    return mbsp_timeline_write(text, scheduled, write_rows, error);
}

const struct mbsp_exporter mbsp_exporter_csv = {"csv", "text/csv; charset=utf-8", "csv", write_csv};
