/* From libcgraph's nodes and edges to the job's. */
#include "api/import/dot/dot.h"

#include "api/import/dot/screen.h"
#include "api/words.h"

#include <math.h>

/* libcgraph takes its keys as char *, and leaves them alone. */
const char *mbsp_dot_attribute(void *object, const char *key)
{
    const char *value = agget(object, (char *)key);
    return value ? value : "";
}

const char *mbsp_dot_label(Agnode_t *node)
{
    const char *label = mbsp_dot_attribute(node, "label");
    return *label && strcmp(label, "\\N") != 0 ? label : agnameof(node);
}

void mbsp_dot_spell(struct mbsp_dot *dot, const char *text, size_t length)
{
    size_t start = dot->name.length;
    mbsp_text_append(&dot->name, text, length);
    for (size_t i = start; i < dot->name.length; i++)
        if (dot->name.data[i] == MBSP_DOT_PERCENT)
            dot->name.data[i] = '%';
}

int mbsp_dot_add_node(struct mbsp_dot *dot)
{
    mbsp_text_put(&dot->name, "");
    if (!mbsp_text_check(&dot->name, dot->import->error))
        return -1;
    int node = mbsp_import_add_named(dot->import, dot->name.data);
    mbsp_text_clear(&dot->name);
    return node;
}

/* NAN if the node or edge has none. */
static bool read_weight(struct mbsp_import *import, void *object, int node, enum mbsp_weight kind,
                        double *weight)
{
    const char *own[2], *id = mbsp_names_get(&import->graph.ids, node);
    for (const char *const *key = mbsp_import_weight_keys(import, kind, own); *key; key++) {
        const char *value = mbsp_dot_attribute(object, *key);
        if (!*value)
            continue;
        if (mbsp_number_parse(value, weight))
            return mbsp_import_check_weight(import, id, *key, *weight);
        return mbsp_import_fail_weight(import, id, *key, value);
    }
    *weight = NAN;
    return true;
}

static bool copy_node(struct mbsp_dot *dot, Agnode_t *node)
{
    int number = *mbsp_dot_number(dot, node) = mbsp_dot_add_node(dot);
    if (number < 0)
        return false;
    for (enum mbsp_weight kind = 0; kind < MBSP_WEIGHT_KINDS; kind++) {
        double weight;
        if (!read_weight(dot->import, node, number, kind, &weight))
            return false;
        mbsp_import_set_weight(dot->import, number, kind, weight);
    }
    return true;
}

static bool copy_edge(struct mbsp_dot *dot, Agedge_t *edge)
{
    struct mbsp_import *import = dot->import;
    int tail = *mbsp_dot_number(dot, agtail(edge)), head = *mbsp_dot_number(dot, aghead(edge));
    if (tail < 0 || head < 0)
        return true;
    if (strcmp(mbsp_dot_attribute(edge, "dir"), "back") == 0)
        mbsp_import_warn(
            import, "dir=back changes only the drawing, so such edges were read like the others");
    if (strstr(mbsp_dot_attribute(edge, "style"), "invis"))
        mbsp_import_warn(import, "invisible edges were read as dependencies too");
    double size = NAN;
    return (import->sizes_on_nodes || read_weight(import, edge, tail, MBSP_WEIGHT_SIZE, &size)) &&
           mbsp_import_add_edge(import, tail, head, size);
}

static void note_unused_keys(struct mbsp_dot *dot, void *object)
{
    static const char *const drawing[] = {"label",  "fontsize",  "penwidth",    "width", "height",
                                          "margin", "arrowsize", "peripheries", NULL};
    if (!object)
        return;
    int kind = agobjkind(object) == AGNODE ? AGNODE : AGEDGE;
    for (Agsym_t *key = NULL; (key = agnxtattr(dot->graph, kind, key));) {
        double number;
        if (!mbsp_is_among(key->name, drawing) && mbsp_number_parse(agxget(object, key), &number))
            mbsp_import_note_unused_key(dot->import, key->name);
    }
}

bool mbsp_dot_copy(struct mbsp_dot *dot, bool (*name)(struct mbsp_dot *dot, Agnode_t *node))
{
    Agraph_t *graph = dot->graph;
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        if (!name)
            mbsp_dot_spell(dot, agnameof(node), strlen(agnameof(node)));
        if ((!name || name(dot, node)) && !copy_node(dot, node))
            return false;
        if (dot->import->graph.ids.count <= MBSP_SAMPLED_ITEMS) {
            note_unused_keys(dot, node);
            note_unused_keys(dot, agfstout(graph, node));
        }
    }
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            if (!copy_edge(dot, edge))
                return false;
    return true;
}
