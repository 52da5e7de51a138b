/* The importer of HyperDAG files. They give a DAG as a hypergraph: a hyperedge stands for a node's
 * output, and joins that node with the nodes that read it. A pin says that a node belongs to a
 * hyperedge. The first pin of a hyperedge is the parent of all its other pins.
 *
 * After the header line "M N P" (hyperedges, nodes, pins), there are two layouts:
 *
 *     HyperDAG_DB:        M lines "hyperedge [comm [memory]]", N lines "node [work [type]]",
 *                         P lines "hyperedge node"
 *     SPAA 2024 paper:    P lines "hyperedge node", N lines "node work comm"
 *
 * Only the number of lines tells them apart. `work` is a node's compute time. Its size is the last
 * weight on its hyperedge's line, or its own `comm` in the second layout. */
#include "api/decode.h"
#include "api/import/hyperdag_marks.h"
#include "api/import/importers.h"
#include "api/import/node_types.h"
#include "api/import/number_lines.h"
#include "api/import/weights.h"
#include "core/array.h"

#include <limits.h>
#include <math.h>

struct hyperedge {
    bool listed;     /* its own line has been read */
    bool has_parent; /* its first pin has been read */
    int parent;      /* the node of that pin */
    bool has_size;   /* its line states a weight */
    double size;
};

struct hyperdag {
    struct mbsp_line_reader lines;
    int hyperedge_count, node_count, pin_count;
    bool pins_first;     /* the layout is that of the SPAA 2024 paper */
    bool has_type_codes; /* the nodes' lines hold ALP/GraphBLAS type codes, not weights */
    struct hyperedge *hyperedges;
    bool *node_listed; /* for each node, whether its line has been read */
    int *node_types;   /* for each node, as OneStopParallel numbers them */
};

static bool recognise(struct mbsp_import *import)
{
    return mbsp_hyperdag_is_marked(import->text.data);
}

static bool detect_layout(struct hyperdag *file)
{
    size_t line_count = mbsp_lines_count_remaining(&file->lines);
    size_t without_hyperedges = (size_t)file->node_count + (size_t)file->pin_count;
    size_t with_hyperedges = without_hyperedges + (size_t)file->hyperedge_count;
    /* A file with more hyperedges than pins must list them. That also bounds the memory for the
     * hyperedges by the size of the file. */
    file->pins_first = line_count != with_hyperedges && file->hyperedge_count <= file->pin_count;
    if (line_count == (file->pins_first ? without_hyperedges : with_hyperedges))
        return true;
    return mbsp_lines_fail(
        &file->lines, MBSP_ESYNTAX,
        "a HyperDAG of %d hyperedges, %d nodes and %d pins has %zu more lines, or "
        "%zu without a list of hyperedges, but this one has %zu%s",
        file->hyperedge_count, file->node_count, file->pin_count, with_hyperedges,
        without_hyperedges, line_count,
        line_count < with_hyperedges ? "; it may be cut off, or need format=edges" : "");
}

static bool read_header(struct hyperdag *file)
{
    struct mbsp_line_reader *lines = &file->lines;
    const char *text = lines->import->text.data, *comments;
    if (!mbsp_hyperdag_find_header(text, &comments))
        comments = text;
    mbsp_import_warn_of_leading_text(lines->import, comments);
    lines->rest = comments;
    /* ALP/GraphBLAS explains its type codes in the comments before the header. */
    const char *legend = strstr(text, "vertex type ID");
    file->has_type_codes = legend && legend < mbsp_lines_skip_comments(comments);
    return mbsp_lines_read_next(lines, 3, 3, "hyperedges nodes pins") &&
           mbsp_lines_get_integer(lines, 0, "the number of hyperedges", 0, INT_MAX,
                                  &file->hyperedge_count) &&
           mbsp_lines_get_integer(lines, 1, "the number of nodes", 0, INT_MAX, &file->node_count) &&
           mbsp_lines_get_integer(lines, 2, "the number of pins", 0, INT_MAX, &file->pin_count) &&
           detect_layout(file);
}

static bool check_weight(const struct mbsp_line_reader *lines, int column)
{
    double weight = lines->number[column];
    return (weight >= 0 && weight <= MBSP_MAX_WEIGHT) ||
           mbsp_lines_fail(lines, MBSP_EINVALID, "a weight is %g, but it must be from 0 to %g",
                           weight, MBSP_MAX_WEIGHT);
}

/* Records that the line of a node or hyperedge has been read. Fails if it has been read before. */
static bool mark_listed(const struct mbsp_line_reader *lines, const char *what, int id,
                        bool *listed)
{
    if (*listed)
        return mbsp_lines_fail(lines, MBSP_EINVALID, "%s %d is listed twice", what, id);
    *listed = true;
    return true;
}

static bool read_hyperedge(struct hyperdag *file)
{
    struct mbsp_line_reader *lines = &file->lines;
    int id;
    if (!mbsp_lines_read_next(lines, 1, 3, "hyperedge [comm [memory]]") ||
        !mbsp_lines_get_integer(lines, 0, "the hyperedge", 0, file->hyperedge_count - 1, &id) ||
        !mark_listed(lines, "hyperedge", id, &file->hyperedges[id].listed))
        return false;
    if (lines->count == 1)
        return true;
    file->hyperedges[id].has_size = true;
    file->hyperedges[id].size = lines->number[lines->count - 1];
    return check_weight(lines, lines->count - 1);
}

static bool read_node(struct hyperdag *file)
{
    struct mbsp_line_reader *lines = &file->lines;
    bool was_read = file->pins_first ? mbsp_lines_read_next(lines, 3, 3, "node work comm")
                                     : mbsp_lines_read_next(lines, 1, file->has_type_codes ? 1 : 2,
                                                            "node [work]");
    int node;
    if (!was_read ||
        !mbsp_lines_get_integer(lines, 0, "the node", 0, file->node_count - 1, &node) ||
        !mark_listed(lines, "node", node, &file->node_listed[node]))
        return false;
    if (!file->pins_first && lines->count == 2)
        file->node_types[node] = mbsp_node_type_number(lines->unread);
    for (int column = 1; column < lines->count; column++) {
        if (!check_weight(lines, column))
            return false;
        mbsp_weight_set(lines->import, node, column == 1 ? MBSP_WEIGHT_TIME : MBSP_WEIGHT_SIZE,
                        lines->number[column]);
    }
    return true;
}

static bool read_pin(struct hyperdag *file)
{
    struct mbsp_line_reader *lines = &file->lines;
    int id, node;
    if (!mbsp_lines_read_next(lines, 2, 2, "hyperedge node") ||
        !mbsp_lines_get_integer(lines, 0, "the pin's hyperedge", 0, file->hyperedge_count - 1,
                                &id) ||
        !mbsp_lines_get_integer(lines, 1, "the pin's node", 0, file->node_count - 1, &node))
        return false;
    struct hyperedge *hyperedge = &file->hyperedges[id];
    if (hyperedge->has_parent)
        return mbsp_import_add_edge(lines->import, hyperedge->parent, node, NAN);
    hyperedge->has_parent = true;
    hyperedge->parent = node;
    if (hyperedge->has_size) /* the parent of several hyperedges gets the largest size */
        mbsp_weight_set(lines->import, node, MBSP_WEIGHT_SIZE,
                        fmax(lines->import->graph.nodes[node].size, hyperedge->size));
    return true;
}

static bool read_lines(struct hyperdag *file, int count, bool (*read_line)(struct hyperdag *))
{
    for (int line = 0; line < count; line++)
        if (!read_line(file))
            return false;
    return true;
}

static bool read_body(struct hyperdag *file)
{
    for (int node = 0; node < file->node_count; node++)
        if (mbsp_import_add_node(file->lines.import, NULL) < 0)
            return false;
    if (file->pins_first)
        return read_lines(file, file->pin_count, read_pin) &&
               read_lines(file, file->node_count, read_node);
    if (file->has_type_codes)
        mbsp_import_warn(file->lines.import,
                         "the node columns of an ALP/GraphBLAS file are type codes, not weights");
    return read_lines(file, file->hyperedge_count, read_hyperedge) &&
           read_lines(file, file->node_count, read_node) &&
           read_lines(file, file->pin_count, read_pin) &&
           mbsp_node_types_read_numbers(file->lines.import, file->node_types);
}

static bool read_hyperdag(struct mbsp_import *import)
{
    struct hyperdag file = {.lines.import = import};
    mbsp_normalise_spaces(&import->text);
    if (!mbsp_weight_refuse_chosen_keys(import, "HyperDAG") || !read_header(&file))
        return false;
    file.hyperedges = mbsp_array((size_t)file.hyperedge_count, sizeof *file.hyperedges);
    file.node_listed = mbsp_array((size_t)file.node_count, sizeof *file.node_listed);
    file.node_types = mbsp_array((size_t)file.node_count, sizeof *file.node_types);
    bool ok = file.hyperedges && file.node_listed && file.node_types
                  ? read_body(&file)
                  : mbsp_fail_memory(import->error);
    free(file.hyperedges);
    free(file.node_listed);
    free(file.node_types);
    return ok;
}

const struct mbsp_importer mbsp_importer_hyperdag = {.recognise = recognise, .read = read_hyperdag};
