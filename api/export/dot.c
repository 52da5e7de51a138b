/* The DAG for Graphviz, each node with the processors and supersteps that compute it. The weights
 * go along, so the file reads back as the same DAG. */
#include "api/export/export.h"

#include "core/array.h"

#include <stdint.h>

enum {
    PIECE = 4000,      /* Graphviz cannot scan a long string in one piece */
    LABEL_BYTES = 200, /* nor lay out a very wide node */
    LISTED_COMPUTES = 8,
};

static const size_t NO_OP = SIZE_MAX;

/* Light tints of the Okabe-Ito colours, which the colour-blind can tell apart. */
static const char *const FILLS[] = {"#abd9f4", "#f3cf80", "#80cfb9", "#e6bcd3",
                                    "#f8f2a1", "#eaaf80", "#80b9d9", "#cccccc"};

static void write_escaped(struct mbsp_text *text, const char *string, bool is_label)
{
    for (size_t i = 0, piece_start = 0; string[i]; i++) {
        bool starts_character = (string[i] & 0xC0) != 0x80;
        if (is_label && i >= LABEL_BYTES && starts_character) {
            mbsp_text_put(text, "...");
            return;
        }
        if (i - piece_start >= PIECE && starts_character) {
            mbsp_text_put(text, "\\\n");
            piece_start = i;
        }
        if (string[i] == '"' || string[i] == '\\')
            mbsp_text_put(text, "\\");
        if (is_label && string[i] == '&')
            mbsp_text_put(text, "&amp;");
        else
            mbsp_text_append(text, is_label && (unsigned char)string[i] < ' ' ? " " : &string[i],
                             1);
    }
}

static void write_id(struct mbsp_text *text, const char *prefix, const char *id)
{
    mbsp_text_printf(text, "%s\"", prefix);
    write_escaped(text, id, false);
    mbsp_text_put(text, "\"");
}

/* `next` links the computes of a node, starting from `op`. */
static void write_node(struct mbsp_text *text, const struct mbsp_report *report, int node,
                       size_t op, const size_t *next)
{
    const struct mbsp_dag *dag = report->instance->dag;
    const struct mbsp_op *ops = report->schedule->ops;
    write_id(text, "  ", mbsp_dag_id(dag, node));
    mbsp_text_put_number(text, " [compute=\"", dag->work[node]);
    mbsp_text_put_number(text, "\", memory=\"", dag->size[node]);
    if (op == NO_OP)
        mbsp_text_put(text, "\", shape=ellipse, fillcolor=white");
    else
        mbsp_text_printf(text, "\", fillcolor=\"%s\"%s",
                         FILLS[(size_t)ops[op].processor % (sizeof FILLS / sizeof *FILLS)],
                         next[op] == NO_OP ? "" : ", peripheries=2");
    mbsp_text_put(text, ", label=\"");
    write_escaped(text, mbsp_dag_id(dag, node), true);
    for (int listed = 0; op != NO_OP && listed < LISTED_COMPUTES; op = next[op], listed++)
        mbsp_text_printf(text, "\\nprocessor %d, superstep %d", ops[op].processor,
                         ops[op].superstep);
    mbsp_text_put(text, op == NO_OP ? "\"];\n" : "\\n...\"];\n");
}

static void write_edges(struct mbsp_text *text, const struct mbsp_dag *dag)
{
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++) {
            write_id(text, "  ", mbsp_dag_id(dag, parents.at[i]));
            write_id(text, " -> ", mbsp_dag_id(dag, node));
            mbsp_text_put(text, ";\n");
        }
    }
}

static bool write_dot(struct mbsp_text *text, const struct mbsp_report *report,
                      struct mbsp_error *error)
{
    const struct mbsp_dag *dag = report->instance->dag;
    const struct mbsp_schedule *schedule = report->schedule;
    size_t *first = mbsp_array((size_t)dag->node_count + schedule->count, sizeof *first);
    if (!first)
        return mbsp_fail_memory(error);
    size_t *next = first + dag->node_count;
    for (int node = 0; node < dag->node_count; node++)
        first[node] = NO_OP;
    for (size_t i = schedule->count; i-- > 0;) {
        if (schedule->ops[i].kind == MBSP_OP_COMPUTE) {
            next[i] = first[schedule->ops[i].node];
            first[schedule->ops[i].node] = i;
        }
    }

    mbsp_text_put(text, "digraph schedule {\n  labelloc=t;\n  label=\"");
    write_escaped(text, report->name ? report->name : "", true);
    mbsp_text_put(text, "\";\n  node [shape=box, style=filled];\n");
    for (int node = 0; node < dag->node_count; node++)
        write_node(text, report, node, first[node], next);
    write_edges(text, dag);
    mbsp_text_put(text, "}\n");
    free(first);
    return mbsp_text_check(text, error);
}

const struct mbsp_exporter mbsp_exporter_dot = {"dot", "text/vnd.graphviz; charset=utf-8", "dot",
                                                write_dot};
