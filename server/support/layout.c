/* dot's format "plain" has these lines, with lengths in inches and y upwards:
 *
 *     graph SCALE WIDTH HEIGHT
 *     node NAME X Y WIDTH HEIGHT ...
 *     edge TAIL HEAD COUNT X1 Y1 ... ...
 *
 * The nodes come in the order in which they were declared. */
#include "server/support/layout.h"

#include "api/documents/document.h"
#include "api/utf8.h"
#include "api/words.h"
#include "server/support/program.h"

#include <math.h>

/* Lengths are in pixels. */
enum {
    PIXELS_PER_INCH = 72,
    CHARACTER_WIDTH = 7,
    BOX_PADDING = 16, /* on both sides of the label together */
    BOX_HEIGHT = 22,
    MAX_CHARACTERS = 24,    /* that a box has room for */
    MAX_CURVED_EDGES = 600, /* more edges are drawn straight, since routing them is slow */
};

static const double TIME_LIMIT_SECONDS = 10;

bool mbsp_layout_check_size(int nodes, int edges, struct mbsp_error *error)
{
    return (nodes <= MBSP_MAX_DRAWN_NODES && edges <= MBSP_MAX_DRAWN_EDGES) ||
           mbsp_fail(error, MBSP_ETOOLARGE, "a drawing holds up to %d nodes and %d edges",
                     MBSP_MAX_DRAWN_NODES, MBSP_MAX_DRAWN_EDGES);
}

static int box_width(const char *label)
{
    int characters = 0;
    for (; *label && characters < MAX_CHARACTERS; label++)
        characters += !mbsp_utf8_is_continuation(*label);
    return characters * CHARACTER_WIDTH + BOX_PADDING;
}

/* The limits on dot's passes cost a few crossings, and save most of its time. */
static void write_graph(struct mbsp_text *text, const struct mbsp_dag *dag)
{
    mbsp_text_printf(text,
                     "digraph { rankdir=LR; nodesep=0.12; ranksep=0.5; splines=%s;\n"
                     "nslimit=2; nslimit1=2; mclimit=0.5; edge [arrowhead=none];\n"
                     "node [shape=box, fixedsize=true, label=\"\", height=%f];\n",
                     dag->edge_count > MAX_CURVED_EDGES ? "line" : "spline",
                     (double)BOX_HEIGHT / PIXELS_PER_INCH);
    for (int node = 0; node < dag->node_count; node++)
        mbsp_text_printf(text, "%d [width=%f];\n", node,
                         (double)box_width(mbsp_dag_label(dag, node)) / PIXELS_PER_INCH);
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        for (int i = 0; i < children.count; i++)
            mbsp_text_printf(text, "%d -> %d;\n", node, children.at[i]);
    }
    mbsp_text_put(text, "}\n");
}

/* A position in dot's output. */
struct plain_reader {
    const char *at;
    double height; /* of the drawing, in inches */
    bool failed;
};

/* Moves past the word, if the line begins with it. */
static bool take_word(struct plain_reader *reader, const char *word)
{
    bool found = mbsp_starts_with(reader->at, word);
    reader->at += found ? strlen(word) : 0;
    return found;
}

static double take_number(struct plain_reader *reader)
{
    double number;
    const char *end = mbsp_number_scan(mbsp_skip_space(reader->at), &number);
    reader->failed |= !end;
    reader->at = end ? end : reader->at;
    return end ? number : 0;
}

static json_t *pixels(double inches)
{
    return mbsp_doc_number(round(inches * PIXELS_PER_INCH));
}

static json_t *take_point(struct plain_reader *reader)
{
    double x = take_number(reader), y = reader->height - take_number(reader);
    return MBSP_DOC_OBJECT({"x", pixels(x)}, {"y", pixels(y)});
}

static json_t *take_node(struct plain_reader *reader)
{
    take_number(reader); /* its name */
    json_t *centre = take_point(reader);
    double width = take_number(reader), height = take_number(reader);
    return MBSP_DOC_ADD(centre, {"width", pixels(width)}, {"height", pixels(height)});
}

static json_t *take_edge(struct plain_reader *reader)
{
    double from = take_number(reader), to = take_number(reader), count = take_number(reader);
    json_t *points = json_array();
    for (int i = 0; i < count && !reader->failed; i++)
        points = mbsp_doc_append(points, take_point(reader));
    return MBSP_DOC_OBJECT({"from", mbsp_doc_number(from)}, {"to", mbsp_doc_number(to)},
                           {"points", points});
}

static bool translate(struct mbsp_text *text, const char *plain, struct mbsp_error *error)
{
    struct plain_reader reader = {.at = plain};
    reader.failed = !take_word(&reader, "graph ");
    take_number(&reader); /* the scale, which is 1 */
    double width = take_number(&reader);
    reader.height = take_number(&reader);
    json_t *nodes = json_array(), *edges = json_array();
    while (*(reader.at = mbsp_next_line(reader.at))) {
        if (take_word(&reader, "node "))
            nodes = mbsp_doc_append(nodes, take_node(&reader));
        else if (take_word(&reader, "edge "))
            edges = mbsp_doc_append(edges, take_edge(&reader));
    }
    mbsp_doc_write_list(text,
                        MBSP_DOC_OBJECT({"width", pixels(width)}, {"height", pixels(reader.height)},
                                        {"nodes", nodes}, {"edges", edges}));
    return reader.failed ? mbsp_fail(error, MBSP_EIO, "Graphviz's dot printed no layout")
                         : mbsp_text_check(text, error);
}

bool mbsp_layout_write(struct mbsp_text *text, const struct mbsp_dag *dag, struct mbsp_error *error)
{
    struct mbsp_text graph = {0}, plain = {0};
    write_graph(&graph, dag);
    const struct mbsp_program dot = {.words = (const char *const[]){"dot", "-Tplain", NULL},
                                     .title = "laying out the graph with Graphviz's dot",
                                     .input = &graph,
                                     .seconds = TIME_LIMIT_SECONDS};
    bool ok = mbsp_text_check(&graph, error) && mbsp_program_run(&dot, &plain, error) &&
              translate(text, plain.data, error);
    mbsp_text_release(&graph);
    mbsp_text_release(&plain);
    return ok;
}
