/* HyperDAG files. After the line "M N P", those of HyperDAG_DB list M hyperedges, N nodes and P
 * pins, and those of the SPAA 2024 paper P pins and N nodes. The number of lines tells which. A
 * hyperedge's first pin is the parent of its others. */
#include "api/import/rows.h"

#include "core/array.h"

#include <limits.h>
#include <math.h>

struct hyperedge {
    bool listed, has_parent;
    int parent;
    double size; /* 0 unless `sized` */
    bool sized;
};

struct hyperdag {
    struct mbsp_rows rows;
    int hyperedge_count, node_count, pin_count;
    bool pins_first;
    bool type_codes; /* the nodes' columns are no weights */
    struct hyperedge *hyperedges;
    bool *node_listed;
};

static bool is_header(const char *line)
{
    for (int column = 0; column < 3; column++) {
        line += strspn(line, " \t\"");
        if (!mbsp_is_digit(*line))
            return false;
        line += strspn(line, "0123456789");
    }
    return strchr("%\n", line[strspn(line, " \t\"")]);
}

/* The line "M N P", or NULL. `comments` gets the start of the comments just before it. */
static const char *find_header(const char *text, const char **comments)
{
    *comments = text;
    for (; *(text = mbsp_rows_first(text)); *comments = text = mbsp_next_line(text))
        if (is_header(text))
            return text;
    return NULL;
}

static bool recognise(const struct mbsp_import *import)
{
    const char *comments;
    return mbsp_find_line(import->text.data, "%%MatrixMarket weighted-matrix") ||
           find_header(import->text.data, &comments);
}

static bool tell_layout(struct hyperdag *file)
{
    size_t lines = mbsp_rows_left(&file->rows);
    size_t without_hyperedges = (size_t)file->node_count + (size_t)file->pin_count;
    size_t with_hyperedges = without_hyperedges + (size_t)file->hyperedge_count;
    file->pins_first = lines != with_hyperedges && file->hyperedge_count <= file->pin_count;
    if (lines == (file->pins_first ? without_hyperedges : with_hyperedges))
        return true;
    return mbsp_rows_fail(
        &file->rows, MBSP_ESYNTAX,
        "a HyperDAG of %d hyperedges, %d nodes and %d pins has %zu more lines, or "
        "%zu without a list of hyperedges, but this one has %zu%s",
        file->hyperedge_count, file->node_count, file->pin_count, with_hyperedges,
        without_hyperedges, lines, lines < with_hyperedges ? "; it may be cut off" : "");
}

static bool read_header(struct hyperdag *file)
{
    struct mbsp_rows *rows = &file->rows;
    const char *text = rows->import->text.data, *comments;
    if (!find_header(text, &comments))
        comments = text;
    mbsp_import_note_chatter(rows->import, comments);
    rows->rest = comments;
    const char *legend = strstr(text, "vertex type ID");
    file->type_codes = legend && legend < mbsp_rows_first(comments);
    return mbsp_rows_next(rows, 3, 3, "hyperedges nodes pins") &&
           mbsp_rows_integer(rows, 0, "the number of hyperedges", 0, INT_MAX,
                             &file->hyperedge_count) &&
           mbsp_rows_integer(rows, 1, "the number of nodes", 0, INT_MAX, &file->node_count) &&
           mbsp_rows_integer(rows, 2, "the number of pins", 0, INT_MAX, &file->pin_count) &&
           tell_layout(file);
}

static bool check_weight(const struct mbsp_rows *rows, int column)
{
    double weight = rows->number[column];
    return (weight >= 0 && weight <= MBSP_MAX_WEIGHT) ||
           mbsp_rows_fail(rows, MBSP_EINVALID, "a weight is %g, but it must be from 0 to %g",
                          weight, MBSP_MAX_WEIGHT);
}

static bool list_once(const struct mbsp_rows *rows, const char *what, int id, bool *listed)
{
    if (*listed)
        return mbsp_rows_fail(rows, MBSP_EINVALID, "%s %d is listed twice", what, id);
    *listed = true;
    return true;
}

static bool read_hyperedge(struct hyperdag *file)
{
    struct mbsp_rows *rows = &file->rows;
    int id;
    if (!mbsp_rows_next(rows, 1, 3, "hyperedge [comm [memory]]") ||
        !mbsp_rows_integer(rows, 0, "the hyperedge", 0, file->hyperedge_count - 1, &id) ||
        !list_once(rows, "hyperedge", id, &file->hyperedges[id].listed))
        return false;
    if (rows->count == 1)
        return true;
    file->hyperedges[id].sized = true;
    file->hyperedges[id].size = rows->number[rows->count - 1];
    return check_weight(rows, rows->count - 1);
}

static bool read_node(struct hyperdag *file)
{
    struct mbsp_rows *rows = &file->rows;
    bool was_read = file->pins_first
                        ? mbsp_rows_next(rows, 3, 3, "node work comm")
                        : mbsp_rows_next(rows, 1, file->type_codes ? 1 : 2, "node [work]");
    int node;
    if (!was_read || !mbsp_rows_integer(rows, 0, "the node", 0, file->node_count - 1, &node) ||
        !list_once(rows, "node", node, &file->node_listed[node]))
        return false;
    for (int column = 1; column < rows->count; column++) {
        if (!check_weight(rows, column))
            return false;
        mbsp_import_set_weight(rows->import, node,
                               column == 1 ? MBSP_WEIGHT_TIME : MBSP_WEIGHT_SIZE,
                               rows->number[column]);
    }
    return true;
}

static bool read_pin(struct hyperdag *file)
{
    struct mbsp_rows *rows = &file->rows;
    int id, node;
    if (!mbsp_rows_next(rows, 2, 2, "hyperedge node") ||
        !mbsp_rows_integer(rows, 0, "the pin's hyperedge", 0, file->hyperedge_count - 1, &id) ||
        !mbsp_rows_integer(rows, 1, "the pin's node", 0, file->node_count - 1, &node))
        return false;
    struct hyperedge *hyperedge = &file->hyperedges[id];
    if (hyperedge->has_parent)
        return mbsp_import_add_edge(rows->import, hyperedge->parent, node, NAN);
    hyperedge->has_parent = true;
    hyperedge->parent = node;
    if (hyperedge->sized)
        mbsp_import_set_weight(rows->import, node, MBSP_WEIGHT_SIZE,
                               fmax(rows->import->graph.nodes[node].size, hyperedge->size));
    return true;
}

static bool read_rows(struct hyperdag *file, int count, bool (*read_row)(struct hyperdag *))
{
    for (int row = 0; row < count; row++)
        if (!read_row(file))
            return false;
    return true;
}

static bool read_body(struct hyperdag *file)
{
    for (int node = 0; node < file->node_count; node++)
        if (mbsp_import_add_node(file->rows.import, NULL) < 0)
            return false;
    if (file->pins_first)
        return read_rows(file, file->pin_count, read_pin) &&
               read_rows(file, file->node_count, read_node);
    if (file->type_codes)
        mbsp_import_warn(file->rows.import,
                         "the node columns of an ALP/GraphBLAS file are type codes, not weights");
    return read_rows(file, file->hyperedge_count, read_hyperedge) &&
           read_rows(file, file->node_count, read_node) &&
           read_rows(file, file->pin_count, read_pin);
}

static bool read_hyperdag(struct mbsp_import *import)
{
    struct hyperdag file = {.rows.import = import};
    mbsp_rows_tidy(&import->text);
    if (!mbsp_import_refuse_keys(import, "HyperDAG") || !read_header(&file))
        return false;
    file.hyperedges = mbsp_array((size_t)file.hyperedge_count, sizeof *file.hyperedges);
    file.node_listed = mbsp_array((size_t)file.node_count, sizeof *file.node_listed);
    bool ok =
        file.hyperedges && file.node_listed ? read_body(&file) : mbsp_fail_memory(import->error);
    free(file.hyperedges);
    free(file.node_listed);
    return ok;
}

const struct mbsp_importer mbsp_importer_hyperdag = {.recognise = recognise, .read = read_hyperdag};
