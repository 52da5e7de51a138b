#include "api/import/node_link.h"

#include "api/import/node_types.h"
#include "api/import/weights.h"
#include "api/json/errors.h"
#include "api/json/id.h"
#include "api/words.h"

#include <math.h>

struct reader {
    struct mbsp_import *import;
    enum mbsp_allowed_ids allowed_ids;
    struct mbsp_weight_keys keys[MBSP_WEIGHT_KINDS];
    struct mbsp_text scratch; /* for the text of an id */
    bool ignores_edge_sizes;  /* an edge has the chosen attribute, but the nodes' values count */
};

/* The member of a node or an edge that holds this weight. */
static struct mbsp_json find_weight(const struct reader *reader, struct mbsp_json item,
                                    enum mbsp_weight_kind kind)
{
    /* In a native job, a weight that is null is an error and does not give the default, because
     * JavaScript writes NaN as null. In other formats it counts as absent. */
    struct mbsp_json value = {0};
    for (const char *const *key = reader->keys[kind].names; *key && !mbsp_json_exists(value); key++)
        value = reader->import->is_native ? mbsp_json_get_nullable(item, *key)
                                          : mbsp_json_get(item, *key);
    return value;
}

/* Gives NAN if the edge states no size that counts. `tail` is the node that errors name. */
static bool read_edge_size(struct reader *reader, struct mbsp_json item, int tail, double *size)
{
    struct mbsp_import *import = reader->import;
    bool is_chosen = mbsp_weight_chosen_key(import, MBSP_WEIGHT_SIZE);
    *size = NAN;
    /* A native job's edges may hold any attributes. They are ignored unless memory_key names
     * one. */
    if (!is_chosen && (import->is_native || import->sizes_on_nodes))
        return true;
    struct mbsp_json value = find_weight(reader, item, MBSP_WEIGHT_SIZE);
    if (import->sizes_on_nodes) {
        reader->ignores_edge_sizes |= mbsp_json_exists(value);
        return true;
    }
    return (mbsp_json_number(value, size) && mbsp_weight_accept_edge_size(import, size)) ||
           mbsp_weight_read_json(import, mbsp_names_get(&import->graph.ids, tail), value, size);
}

/* Notes the attributes of a node or an edge that hold numbers, in case the user meant them as
 * weights. */
static void note_unused_keys(struct reader *reader, struct mbsp_json item, bool is_edge)
{
    static const char *const structural_keys[] = {"id", "source", "target", "key", NULL};
    double number;
    MBSP_JSON_EACH (member, item) {
        const char *key = member.has_key ? mbsp_json_key(member) : NULL;
        if (key && mbsp_json_number(member, &number) && isfinite(number) &&
            !mbsp_is_among(key, structural_keys))
            mbsp_weight_note_unused_key(reader->import, key, is_edge);
    }
}

static const char *read_id(struct reader *reader, struct mbsp_json value)
{
    return reader->allowed_ids == MBSP_IDS_ANY
               ? mbsp_json_any_id(value, &reader->scratch, reader->import->error)
               : mbsp_json_id(value, &reader->scratch, reader->import->error);
}

static bool read_node(struct reader *reader, struct mbsp_json item)
{
    struct mbsp_import *import = reader->import;
    struct mbsp_json id_value = mbsp_json_get(item, "id");
    if (!mbsp_json_exists(id_value))
        return mbsp_json_fail(item, import->error, "a node must be an object with an \"id\"");
    const char *id = read_id(reader, id_value);
    if (!id)
        return false;
    int node = mbsp_import_add_node(import, id);
    if (node < 0)
        return mbsp_json_locate_error(id_value, import->error);
    import->graph.nodes[node].integer_id = mbsp_json_is_integer(id_value);
    if (node < MBSP_UNUSED_KEY_SAMPLE)
        note_unused_keys(reader, item, false);
    /* An id keeps its terminal colour codes, so it serves as a label, which loses them. */
    const char *label = mbsp_json_string(mbsp_json_get(item, "label"));
    if (!mbsp_import_set_label(import, node, label || import->is_native ? label : id))
        return false;

    for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++) {
        double weight;
        if (kind == MBSP_WEIGHT_SIZE && import->sizes_on_edges)
            continue;
        if (!mbsp_weight_read_json(import, id, find_weight(reader, item, kind), &weight))
            return false;
        mbsp_weight_set(import, node, kind, weight);
    }
    return mbsp_node_types_read_json(import, node, mbsp_json_get(item, "on"));
}

static bool find_node(struct reader *reader, struct mbsp_json value, int *node)
{
    const char *id = read_id(reader, value);
    if (!id)
        return false;
    *node = mbsp_names_find(&reader->import->graph.ids, id);
    return *node >= 0 || mbsp_json_fail(value, reader->import->error,
                                        "an edge names the unknown node \"%s\"", id);
}

/* `item` holds the edge's attributes. */
static bool add_edge(struct reader *reader, struct mbsp_json source, struct mbsp_json target,
                     struct mbsp_json item)
{
    int tail, head;
    double size;
    if (reader->import->graph.edge_count < MBSP_UNUSED_KEY_SAMPLE)
        note_unused_keys(reader, item, true);
    return find_node(reader, source, &tail) && find_node(reader, target, &head) &&
           read_edge_size(reader, item, tail, &size) &&
           mbsp_import_add_edge(reader->import, tail, head, size);
}

static bool read_edge(struct reader *reader, struct mbsp_json item)
{
    struct mbsp_import *import = reader->import;
    bool is_pair = mbsp_json_type(item) == MBSP_JSON_ARRAY;
    struct mbsp_json source = is_pair ? mbsp_json_first(item) : mbsp_json_get(item, "source");
    struct mbsp_json target = is_pair ? mbsp_json_next(source) : mbsp_json_get(item, "target");
    if (!mbsp_json_exists(source) || !mbsp_json_exists(target) ||
        (is_pair && mbsp_json_exists(mbsp_json_next(target))))
        return mbsp_json_fail(item, import->error,
                              "an edge must be [from, to] or {\"source\": from, \"target\": to}");
    return add_edge(reader, source, target, item);
}

/* Calls `read_item` for each element of an array, which may be absent. */
static bool read_list(struct reader *reader, struct mbsp_json list,
                      bool (*read_item)(struct reader *, struct mbsp_json))
{
    if (mbsp_json_exists(list) &&
        !mbsp_json_expect(list, MBSP_JSON_ARRAY, mbsp_json_key(list), reader->import->error))
        return false;
    MBSP_JSON_EACH (item, list)
        if (!read_item(reader, item))
            return false;
    return true;
}

static bool read_adjacency(struct reader *reader, struct mbsp_json nodes, struct mbsp_json lists)
{
    struct mbsp_error *error = reader->import->error;
    if (mbsp_json_type(lists) != MBSP_JSON_ARRAY ||
        mbsp_json_count(lists) != mbsp_json_count(nodes))
        return mbsp_json_fail(lists, error, "\"adjacency\" must hold an array for each node");
    struct mbsp_json node = mbsp_json_first(nodes);
    MBSP_JSON_EACH (list, lists) {
        if (!mbsp_json_expect(list, MBSP_JSON_ARRAY, "a node's list of neighbours", error))
            return false;
        MBSP_JSON_EACH (item, list) {
            if (!mbsp_json_exists(mbsp_json_get(item, "id")))
                return mbsp_json_fail(item, error, "a neighbour must be an object with an \"id\"");
            if (!add_edge(reader, mbsp_json_get(node, "id"), mbsp_json_get(item, "id"), item))
                return false;
        }
        node = mbsp_json_next(node);
    }
    return true;
}

static bool any_has_key(struct mbsp_json items, const char *key)
{
    MBSP_JSON_EACH (item, items)
        if (mbsp_json_exists(mbsp_json_get(item, key)))
            return true;
    return false;
}

static bool any_edge_has_key(struct mbsp_node_link graph, const char *key)
{
    MBSP_JSON_EACH (list, graph.adjacency)
        if (any_has_key(list, key))
            return true;
    return any_has_key(graph.edges, key);
}

bool mbsp_node_link_read(struct mbsp_import *import, struct mbsp_node_link graph,
                         enum mbsp_allowed_ids allowed_ids)
{
    struct reader reader = {.import = import, .allowed_ids = allowed_ids};
    for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++)
        reader.keys[kind] = mbsp_weight_keys(import, kind);
    const char *shared_key = mbsp_weight_shared_key(import);
    import->sizes_on_edges = shared_key && any_edge_has_key(graph, shared_key);
    bool ok =
        read_list(&reader, graph.nodes, read_node) &&
        (mbsp_json_exists(graph.adjacency) ? read_adjacency(&reader, graph.nodes, graph.adjacency)
                                           : read_list(&reader, graph.edges, read_edge));
    if (reader.ignores_edge_sizes)
        mbsp_weight_warn_of_ignored_edge_sizes(import);
    mbsp_text_release(&reader.scratch);
    return ok;
}
