/* A table of times and sizes that comes beside a graph: a CSV or TSV with a header, or Nextflow's
 * trace. This module finds its columns, and join.h gives its rows to the nodes. */
#ifndef MBSP_API_IMPORT_TABLE_WEIGHTS_TABLE_H
#define MBSP_API_IMPORT_TABLE_WEIGHTS_TABLE_H

#include "api/import/table/rows.h"
#include "api/import/weights.h"

/* A zeroed struct can be released. A column that the table lacks is -1. */
struct mbsp_weights_table {
    const char *name; /* what messages call it */
    struct mbsp_text text;
    struct mbsp_rows rows;
    bool is_trace;
    int id_column, label_column, status_column;
    int weight_columns[MBSP_WEIGHT_KINDS];
};

/* Decodes the input's table, and leaves its header as the current row. If compute_key or memory_key
 * names one of its columns, that field is used up, and the graph is then read as without it. */
bool mbsp_weights_table_open(struct mbsp_weights_table *table, struct mbsp_import *import);

void mbsp_weights_table_release(struct mbsp_weights_table *table);

#endif
