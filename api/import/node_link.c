#include "api/import/node_link.h"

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
};

/* Reads a weight from a node or an edge, or gives NAN. `node` is the node that errors name. */
static bool read_weight(struct reader *reader, struct mbsp_json item, int node,
                        enum mbsp_weight_kind kind, double *weight)
{
    /* In a native job, a weight that is null is an error and does not give the default, because
     * JavaScript writes NaN as null. In other formats it counts as absent. */
    struct mbsp_json value = {0};
    for (const char *const *key = reader->keys[kind].names; *key && !mbsp_json_exists(value); key++)
        value = reader->import->is_native ? mbsp_json_get_nullable(item, *key)
                                          : mbsp_json_get(item, *key);
    return mbsp_weight_read_json(reader->import, mbsp_names_get(&reader->import->graph.ids, node),
                                 value, weight);
}

/* Notes the attributes of a node or an edge that hold numbers, in case the user meant them as
 * weights. */
static void note_unused_keys(struct reader *reader, struct mbsp_json item)
{
    static const char *const structural_keys[] = {"id", "source", "target", "key", NULL};
    double number;
    MBSP_JSON_EACH (member, item) {
        const char *key = member.has_key ? mbsp_json_key(member) : NULL;
        if (key && mbsp_json_number(member, &number) && !mbsp_is_among(key, structural_keys))
            mbsp_weight_note_unused_key(reader->import, key);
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
        note_unused_keys(reader, item);
    if (!mbsp_import_set_label(import, node, mbsp_json_string(mbsp_json_get(item, "label"))))
        return false;

    for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++) {
        double weight;
        if (!read_weight(reader, item, node, kind, &weight))
            return false;
        mbsp_weight_set(import, node, kind, weight);
    }
    return true;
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
    int tail, head;
    if (!find_node(reader, source, &tail) || !find_node(reader, target, &head))
        return false;
    if (import->graph.edge_count < MBSP_UNUSED_KEY_SAMPLE)
        note_unused_keys(reader, item);

    /* A native job's edges may hold any attributes. They are ignored unless memory_key names
     * one. */
    bool edges_have_sizes =
        !import->is_native || mbsp_settings_text(&import->settings, MBSP_KEY_memory_key);
    double size = NAN;
    if (edges_have_sizes && !import->sizes_on_nodes &&
        !read_weight(reader, item, tail, MBSP_WEIGHT_SIZE, &size))
        return false;
    return mbsp_import_add_edge(import, tail, head, size);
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

bool mbsp_node_link_read(struct mbsp_import *import, struct mbsp_json nodes, struct mbsp_json edges,
                         enum mbsp_allowed_ids allowed_ids)
{
    struct reader reader = {.import = import, .allowed_ids = allowed_ids};
    for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++)
        reader.keys[kind] = mbsp_weight_keys(import, kind);
    bool ok = read_list(&reader, nodes, read_node) && read_list(&reader, edges, read_edge);
    mbsp_text_release(&reader.scratch);
    return ok;
}
