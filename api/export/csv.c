/* A row for each operation, by RFC 4180. */
#include "api/export/timeline.h"

#include <string.h>

/* A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
static void write_text_cell(struct mbsp_text *text, const char *cell)
{
    char first = cell[strspn(cell, " ")];
    mbsp_text_put(text, first && strchr("=+-@\t\r\n", first) ? "\"'" : "\"");
    while (*cell) {
        size_t length = strcspn(cell, "\"");
        mbsp_text_append(text, cell, length);
        cell += length;
        if (*cell == '"') {
            mbsp_text_put(text, "\"\"");
            cell++;
        }
    }
    mbsp_text_put(text, "\"");
}

static void write_rows(struct mbsp_text *text, const struct mbsp_report *report,
                       const struct mbsp_timeline *timeline)
{
    const struct mbsp_dag *dag = report->instance->dag;
    mbsp_text_put(text, "superstep,processor,operation,node,start,end,size\r\n");
    for (size_t i = 0; i < report->schedule->count; i++) {
        const struct mbsp_op *op = &report->schedule->ops[i];
        mbsp_text_printf(text, "%d,%d,%s,", op->superstep, op->processor, mbsp_op_name(op->kind));
        if (dag->integer_id[op->node])
            mbsp_text_put(text, mbsp_dag_id(dag, op->node));
        else
            write_text_cell(text, mbsp_dag_id(dag, op->node));
        mbsp_text_put_number(text, ",", timeline->times[i].start);
        mbsp_text_put_number(text, ",", timeline->times[i].end);
        mbsp_text_put_number(text, ",", dag->size[op->node]);
        mbsp_text_put(text, "\r\n");
    }
}

static bool write_csv(struct mbsp_text *text, const struct mbsp_report *report,
                      struct mbsp_error *error)
{
    return mbsp_timeline_write(text, report, write_rows, error);
}

const struct mbsp_exporter mbsp_exporter_csv = {"csv", "text/csv; charset=utf-8", "csv", write_csv};
