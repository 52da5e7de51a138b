#include "api/import/table/join.h"

#include "api/display.h"
#include "api/import/aliases.h"
#include "api/import/table/nextflow_trace.h"
#include "api/import/table/node_names.h"
#include "core/array.h"

#include <math.h>

/* What the table says about a node. */
struct joined_node {
    int row_count;
    bool has_weight[MBSP_WEIGHT_KINDS];
    double weight[MBSP_WEIGHT_KINDS];
};

struct join {
    struct mbsp_weights_table *table;
    struct mbsp_import *import;
    struct mbsp_node_names names;
    struct joined_node *nodes;
    struct mbsp_text process; /* the name in the current row of a trace */
    int row_count, unmatched_count, unfinished_count;
    char first_unmatched[128];
};

/* A trace qualifies a process with its workflows, as in "RNA:QC:TRIM". A Mermaid chart does not. */
static struct mbsp_named_nodes find_process(struct join *join, const char *task)
{
    join->process.length = 0;
    mbsp_text_append(&join->process, task, mbsp_trace_process_length(task));
    struct mbsp_named_nodes found = {-1, -1};
    const char *name = join->process.out_of_memory ? NULL : join->process.data;
    while (name && (found = mbsp_node_names_find(&join->names, name, true)).first < 0) {
        name = strchr(name, ':');
        name = name ? name + 1 : NULL;
    }
    return found;
}

/* Sets `node` to the one that the current row means, or to -1. */
static bool find_node(struct join *join, int *node)
{
    const struct mbsp_weights_table *table = join->table;
    const struct mbsp_names *ids = &join->import->graph.ids;
    const char *id = mbsp_rows_cell(&table->rows, table->id_column);
    const char *label = mbsp_rows_cell(&table->rows, table->label_column), *name = *id ? id : label;
    struct mbsp_named_nodes found =
        table->is_trace ? find_process(join, name) : mbsp_node_names_find(&join->names, name, !*id);
    if (found.first < 0 && *id && *label)
        found = mbsp_node_names_find(&join->names, name = label, true);
    if (found.second >= 0)
        return mbsp_rows_fail(&table->rows, MBSP_EINVALID,
                              "the label \"%.100s\" is ambiguous: the nodes \"%.100s\" and "
                              "\"%.100s\" both have it; %s",
                              name, mbsp_names_get(ids, found.first),
                              mbsp_names_get(ids, found.second),
                              table->is_trace ? "Nextflow's DOT has the processes' full names"
                                              : "name them in a column \"id\"");
    *node = *name ? found.first : -1;
    if (*node < 0 && join->unmatched_count++ == 0) {
        snprintf(join->first_unmatched, sizeof join->first_unmatched, "%s", name);
        mbsp_text_trim_partial(join->first_unmatched);
    }
    return mbsp_text_check(&join->process, join->import->error);
}

static bool read_weight(struct join *join, int node, enum mbsp_weight_kind kind)
{
    const struct mbsp_weights_table *table = join->table;
    struct joined_node *joined = &join->nodes[node];
    int column = table->weight_columns[kind];
    double weight;
    if (!(table->is_trace
              ? mbsp_trace_read_weight(&table->rows, column, kind, &weight)
              : mbsp_rows_read_weight(&table->rows, column, mbsp_weight_noun(kind), &weight)))
        return false;
    if (isnan(weight))
        return true;
    if (!table->is_trace && joined->has_weight[kind] && joined->weight[kind] != weight)
        return mbsp_rows_fail(&table->rows, MBSP_EINVALID,
                              "an earlier row gives \"%.200s\" the %s %g, and this one %g",
                              mbsp_import_name(join->import, node), mbsp_weight_noun(kind),
                              joined->weight[kind], weight);
    joined->weight[kind] = table->is_trace ? joined->weight[kind] + weight : weight;
    joined->has_weight[kind] = true;
    return true;
}

static bool read_row(struct join *join, int header_columns)
{
    const struct mbsp_rows *rows = &join->table->rows;
    int node;
    if (rows->count > header_columns)
        return mbsp_rows_fail(rows, MBSP_ESYNTAX,
                              "the row has %d columns, but the header has %d; put quotes around a "
                              "cell that holds the separator, such as a decimal comma",
                              rows->count, header_columns);
    if (!mbsp_trace_is_finished(mbsp_rows_cell(rows, join->table->status_column))) {
        join->unfinished_count++;
        return true;
    }
    join->row_count++;
    if (!find_node(join, &node))
        return false;
    if (node < 0)
        return true;
    join->nodes[node].row_count++;
    return read_weight(join, node, MBSP_WEIGHT_TIME) && read_weight(join, node, MBSP_WEIGHT_SIZE);
}

static bool read_rows(struct join *join)
{
    struct mbsp_import *import = join->import;
    struct mbsp_rows *rows = &join->table->rows;
    int header_columns = rows->count;
    bool ok;
    while ((ok = mbsp_rows_next_data(rows)) && rows->count > 0)
        if (!read_row(join, header_columns))
            return false;
    if (ok && join->row_count == 0)
        return mbsp_fail(import->error, MBSP_EINVALID, "the table has no rows%s",
                         join->unfinished_count > 0 ? " of finished tasks" : "");
    if (ok && join->unmatched_count == join->row_count && import->graph.ids.count > 0)
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "none of its %d rows matches a node: it has names such as \"%s\", and the "
                         "graph such as \"%.200s\"",
                         join->row_count, join->first_unmatched, mbsp_import_name(import, 0));
    return ok;
}

static void set_weights(const struct join *join)
{
    struct mbsp_import *import = join->import;
    struct mbsp_annotations *units = &import->graph.annotations;
    if (join->table->is_trace && units->time_unit == MBSP_NO_TIME_UNIT)
        units->time_unit = MBSP_SECONDS;
    for (int node = 0; node < import->graph.ids.count; node++) {
        struct joined_node joined = join->nodes[node];
        if (join->table->is_trace) /* it has milliseconds */
            joined.weight[MBSP_WEIGHT_TIME] = joined.weight[MBSP_WEIGHT_TIME] *
                                              mbsp_nanoseconds_per(MBSP_MILLISECONDS) /
                                              mbsp_nanoseconds_per(units->time_unit);
        if (join->table->is_trace && joined.has_weight[MBSP_WEIGHT_SIZE])
            units->size_unit = MBSP_BYTES;
        for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++)
            mbsp_weight_set(import, node, kind,
                            joined.has_weight[kind] ? joined.weight[kind] : NAN);
    }
}

/* The end of a count, which names an example if there is one. */
static void put_example(struct mbsp_text *text, int count, const char *name)
{
    if (count > 0)
        mbsp_text_printf(text, ", such as \"%s\"", name);
}

static bool report(const struct join *join)
{
    struct mbsp_import *import = join->import;
    int task_count = 0, missing = 0, first_missing = 0, repeated = 0;
    for (int node = 0; node < import->graph.ids.count; node++) {
        bool is_task = !mbsp_import_is_no_work(import, node);
        task_count += is_task;
        repeated += join->nodes[node].row_count > 1;
        if (is_task && join->nodes[node].row_count == 0 && missing++ == 0)
            first_missing = node;
    }
    struct mbsp_text text = {0};
    mbsp_text_printf(&text, "weights from %.100s: %d of %d rows match no node", join->table->name,
                     join->unmatched_count, join->row_count);
    put_example(&text, join->unmatched_count, join->first_unmatched);
    mbsp_text_printf(&text, "; %d of %d nodes match no row", missing, task_count);
    put_example(&text, missing, missing > 0 ? mbsp_import_name(import, first_missing) : "");
    bool ok = mbsp_text_check(&text, import->error);
    if (ok)
        (join->unmatched_count + missing > 0 ? mbsp_import_warn : mbsp_import_note)(import, "%s",
                                                                                    text.data);
    mbsp_text_release(&text);
    if (join->table->is_trace && repeated > 0)
        mbsp_import_warn(import,
                         "a process that ran several tasks (%d did) is one node, with the sum of "
                         "their times and sizes, as if they ran one after the other",
                         repeated);
    if (join->unfinished_count > 0)
        mbsp_import_warn(import, "tasks in the trace that did not complete (%d) were left out",
                         join->unfinished_count);
    return ok;
}

bool mbsp_weights_table_join(struct mbsp_weights_table *table, struct mbsp_import *import)
{
    struct join join = {.table = table,
                        .import = import,
                        .nodes = mbsp_array((size_t)import->graph.ids.count, sizeof *join.nodes)};
    bool ok = (join.nodes || mbsp_fail_memory(import->error)) &&
              mbsp_node_names_index(&join.names, import) &&
              (read_rows(&join) || mbsp_import_blame_file(table->name, import->error));
    if (ok)
        set_weights(&join);
    ok = ok && report(&join) && (!import->sizes_on_nodes || mbsp_aliases_set_sizes(import, NULL));
    free(join.nodes);
    mbsp_node_names_release(&join.names);
    mbsp_text_release(&join.process);
    return ok;
}
