#include "api/import/table/weights_table.h"

#include "api/decode.h"
#include "api/import/table/nextflow_trace.h"
#include "api/import/table/unused_columns.h"

#include <math.h>

static const char *const ID_COLUMNS[] = {"id", "node", NULL};
static const char *const LABEL_COLUMNS[] = {"label", "process", "name", "task", NULL};

/* The field `encoding` may be meant for the graph alone, so Unicode is tried first. */
static bool decode(struct mbsp_weights_table *table, const struct mbsp_import *import)
{
    const struct mbsp_side_file *file = import->input->weights;
    const char *encoding = mbsp_settings_text(&import->settings, MBSP_KEY_encoding);
    size_t limit = import->input->limits.bytes;
    if (mbsp_decode(file->bytes, file->length, NULL, limit, &table->text, import->error))
        return true;
    mbsp_text_clear(&table->text);
    return encoding && import->error->code != MBSP_ENOMEM &&
           mbsp_decode(file->bytes, file->length, encoding, limit, &table->text, import->error);
}

/* Among spaces the name must come first, so that a title such as "time per task" is no header. */
static bool is_header(const struct mbsp_rows *rows)
{
    int id = mbsp_rows_find_column(rows, ID_COLUMNS),
        label = mbsp_rows_find_column(rows, LABEL_COLUMNS);
    return rows->count > 1 &&
           (rows->separator == ' ' ? id == 0 || label == 0 : id >= 0 || label >= 0);
}

static void find_weight_column(struct mbsp_weights_table *table, struct mbsp_import *import,
                               enum mbsp_weight_kind kind)
{
    struct mbsp_weight_keys keys = mbsp_weight_keys(import, kind);
    int *column = &table->weight_columns[kind];
    *column = mbsp_rows_find_column(&table->rows, keys.names);
    if (*column >= 0) {
        mbsp_weight_forget_chosen_key(import, kind);
        return;
    }
    keys = mbsp_weight_usual_keys(kind);
    *column = mbsp_rows_find_column(&table->rows,
                                    table->is_trace ? mbsp_trace_weight_columns[kind] : keys.names);
}

static bool fail_without_weights(const struct mbsp_rows *rows)
{
    return mbsp_rows_fail(rows, MBSP_EINVALID,
                          "the header \"%.*s\" has neither \"compute\" nor \"memory\"; compute_key "
                          "and memory_key name other columns",
                          (int)fmin((double)strcspn(rows->start, "\n"), 300), rows->start);
}

static bool read_header(struct mbsp_weights_table *table, struct mbsp_import *import)
{
    struct mbsp_rows *rows = &table->rows;
    bool found;
    if (!mbsp_rows_find_header(rows, is_header, &found))
        return false;
    if (!found)
        return mbsp_fail(
            import->error, MBSP_ESYNTAX,
            "no row is a header such as \"id,compute,memory\", with \"id\" or \"label\"");
    table->is_trace = mbsp_trace_is_header(rows);
    table->id_column = mbsp_rows_find_column(rows, ID_COLUMNS);
    table->label_column = mbsp_rows_find_column(rows, LABEL_COLUMNS);
    table->status_column =
        table->is_trace ? mbsp_rows_find_column(rows, (const char *const[]){"status", NULL}) : -1;
    for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++)
        find_weight_column(table, import, kind);
    int times = table->weight_columns[MBSP_WEIGHT_TIME],
        sizes = table->weight_columns[MBSP_WEIGHT_SIZE];
    if (times < 0 && sizes < 0)
        return fail_without_weights(rows);
    const struct mbsp_used_columns used = {{table->id_column, table->label_column, times, sizes}};
    return table->is_trace || mbsp_note_unused_columns(import, rows, used);
}

bool mbsp_weights_table_open(struct mbsp_weights_table *table, struct mbsp_import *import)
{
    table->name = import->input->weights->name;
    table->rows.error = import->error;
    bool ok = decode(table, import);
    table->rows.text = table->text.data;
    return (ok && read_header(table, import)) || mbsp_import_blame_file(table->name, import->error);
}

void mbsp_weights_table_release(struct mbsp_weights_table *table)
{
    mbsp_text_release(&table->text);
    mbsp_rows_release(&table->rows);
}
