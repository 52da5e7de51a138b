/* Writes a schedule as a Graphviz graph of the DAG. A node's label lists the processors and
 * supersteps that compute it, and its colour is that of the first of those processors. A node that
 * is computed more than once has a double border, and an input is a white ellipse. The job's
 * weights and labels are written as attributes, so the file reads back as the same DAG. */
#include "api/export/export.h"

#include "api/utf8.h"
#include "core/array.h"

#include <stdint.h>

enum {
    /* Graphviz cannot scan a very long string, so a line continuation follows after this many
     * bytes. */
    PIECE_BYTES = 4000,
    /* Graphviz cannot lay out a very wide node, so a name in a label is cut after this many bytes.
     */
    LABEL_BYTES = 200,
    /* A label lists at most this many computes of its node. */
    LISTED_COMPUTES = 8,
};

static const size_t NO_OP = SIZE_MAX;

/* The processors' colours: light tints of the Okabe-Ito palette, which suits colour-blind
 * readers. */
static const char *const FILLS[] = {"#abd9f4", "#f3cf80", "#80cfb9", "#e6bcd3",
                                    "#f8f2a1", "#eaaf80", "#80b9d9", "#cccccc"};

/* Writes the inside of a quoted DOT string. A label is only for display, so it is also shortened,
 * and its ampersands and control characters are replaced. */
static void write_escaped(struct mbsp_text *text, const char *string, bool is_label)
{
    for (size_t i = 0, piece_start = 0; string[i]; i++) {
        bool starts_character = !mbsp_utf8_is_continuation(string[i]);
        if (is_label && i >= LABEL_BYTES && starts_character) {
            mbsp_text_put(text, "...");
            return;
        }
        if (i - piece_start >= PIECE_BYTES && starts_character) {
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

/* The allowed types with their stated times, as in on="cpu=30,gpu=2". */
static void write_on(struct mbsp_text *text, const struct mbsp_instance *instance, int node)
{
    const struct mbsp_node_types *rules = &instance->dag->on;
    mbsp_text_put(text, ", on=\"");
    for (int type = 0, written = 0; type < instance->architecture.type_count; type++) {
        if (!(mbsp_node_on(rules, node).allowed & mbsp_type_bit(type)))
            continue;
        mbsp_text_put(text, written++ > 0 ? "," : "");
        write_escaped(text, instance->architecture.types[type].name, false);
        const double *stated = mbsp_stated_time(rules, node, type);
        if (stated)
            mbsp_text_put_number(text, "=", *stated);
    }
    mbsp_text_put(text, "\"");
}

static void write_compute(struct mbsp_text *text, const struct mbsp_architecture *machine,
                          const struct mbsp_op *op)
{
    const char *type = mbsp_type_name_of(machine, op->processor);
    mbsp_text_printf(text, "\\nprocessor %d%s", op->processor, type ? " (" : "");
    write_escaped(text, type ? type : "", true);
    mbsp_text_printf(text, "%s, superstep %d", type ? ")" : "", op->superstep);
}

/* `op` is the index of the node's first compute, or NO_OP, and next[op] is that of the following
 * one. */
static void write_node(struct mbsp_text *text, const struct mbsp_report *scheduled, int node,
                       size_t op, const size_t *next)
{
    const struct mbsp_dag *dag = scheduled->instance->dag;
    const struct mbsp_op *ops = scheduled->schedule->ops;
    write_id(text, "  ", mbsp_dag_id(dag, node));
    mbsp_text_put_number(text, " [compute=\"", dag->work[node]);
    mbsp_text_put_number(text, "\", memory=\"", dag->size[node]);
    if (op == NO_OP)
        mbsp_text_put(text, "\", shape=ellipse, fillcolor=white");
    else
        mbsp_text_printf(text, "\", fillcolor=\"%s\"%s",
                         FILLS[(size_t)ops[op].processor % (sizeof FILLS / sizeof *FILLS)],
                         next[op] == NO_OP ? "" : ", peripheries=2");
    if (mbsp_node_has_rules(&dag->on, node))
        write_on(text, scheduled->instance, node);
    if (mbsp_labels_get(&dag->labels, node))
        write_id(text, ", node_label=", mbsp_dag_label(dag, node));
    mbsp_text_put(text, ", label=\"");
    write_escaped(text, mbsp_dag_label(dag, node), true);
    for (int listed = 0; op != NO_OP && listed < LISTED_COMPUTES; op = next[op], listed++)
        write_compute(text, &scheduled->instance->architecture, &ops[op]);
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

static bool write_dot(struct mbsp_text *text, const struct mbsp_report *scheduled,
                      struct mbsp_error *error)
{
    const struct mbsp_dag *dag = scheduled->instance->dag;
    const struct mbsp_schedule *schedule = scheduled->schedule;
    size_t *first = mbsp_array((size_t)dag->node_count + schedule->count, sizeof *first);
    if (!first)
        return mbsp_fail_memory(error);

    /* Link the computes of each node into a list: first[node] is the index of its first compute,
     * and next[op] is that of the following one. Both arrays share one allocation. */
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
    write_escaped(text, scheduled->name ? scheduled->name : "", true);
    mbsp_text_put(text, "\";\n  node [shape=box, style=filled, node_label=\"\"];\n");
    for (int node = 0; node < dag->node_count; node++)
        write_node(text, scheduled, node, first[node], next);
    write_edges(text, dag);
    mbsp_text_put(text, "}\n");
    free(first);
    return mbsp_text_check(text, error);
}

const struct mbsp_exporter mbsp_exporter_dot = {"dot", "text/vnd.graphviz; charset=utf-8", "dot",
                                                write_dot};
