#include "api/import/weights.h"

#include "api/json/errors.h"
#include "api/words.h"
#include "core/array.h"

#include <math.h>

static const struct {
    const char *noun;              /* what messages call this weight */
    enum mbsp_field_key field;     /* the field with which the user chooses its attribute */
    struct mbsp_weight_keys usual; /* a native job has only the first of these */
} KINDS[] = {
    [MBSP_WEIGHT_TIME] = {"compute time", MBSP_KEY_compute_key, {{"compute", "work_weight"}}},
    [MBSP_WEIGHT_SIZE] = {"size", MBSP_KEY_memory_key, {{"memory", "mem_weight", "comm_weight"}}},
};

/* The attribute that the user chose for this weight, or NULL. */
static const char *chosen_key(const struct mbsp_import *import, enum mbsp_weight_kind kind)
{
    return mbsp_settings_text(&import->settings, KINDS[kind].field);
}

/* "compute_key" or "memory_key". */
static const char *field_name(enum mbsp_weight_kind kind)
{
    return mbsp_fields[KINDS[kind].field].name;
}

struct mbsp_weight_keys mbsp_weight_keys(const struct mbsp_import *import,
                                         enum mbsp_weight_kind kind)
{
    if (chosen_key(import, kind))
        return (struct mbsp_weight_keys){{chosen_key(import, kind)}};
    if (import->is_native)
        return (struct mbsp_weight_keys){{KINDS[kind].usual.names[0]}};
    return KINDS[kind].usual;
}

bool mbsp_weight_refuse_chosen_keys(struct mbsp_import *import, const char *format)
{
    for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++)
        if (chosen_key(import, kind))
            return mbsp_fail(import->error, MBSP_EINVALID,
                             "%s has no named attributes, so %s does not apply", format,
                             field_name(kind));
    return true;
}

bool mbsp_weight_check_range(struct mbsp_import *import, const char *id, const char *key,
                             double weight)
{
    return (weight >= 0 && weight <= MBSP_MAX_WEIGHT) ||
           mbsp_fail(import->error, MBSP_EINVALID,
                     "node \"%.300s\" has %s %g, but it must be a finite number from 0 to %g", id,
                     key, weight, MBSP_MAX_WEIGHT);
}

bool mbsp_weight_fail_not_number(struct mbsp_import *import, const char *id, const char *key,
                                 const char *value)
{
    return mbsp_fail(import->error, MBSP_EINVALID,
                     "node \"%.200s\" has %s \"%.100s\", but it must be a number like 1.5", id, key,
                     value);
}

bool mbsp_weight_read_json(struct mbsp_import *import, const char *id, struct mbsp_json value,
                           double *weight)
{
    *weight = NAN;
    if (!mbsp_json_exists(value))
        return true;
    const char *key = mbsp_json_key(value), *string = mbsp_json_string(value);
    if (mbsp_json_number(value, weight))
        return mbsp_weight_check_range(import, id, key, *weight) ||
               mbsp_json_locate_error(value, import->error);
    if (string)
        return mbsp_weight_fail_not_number(import, id, key, string) ||
               mbsp_json_locate_error(value, import->error);
    return mbsp_json_fail(value, import->error, "the %s of node \"%s\" must be a number", key, id);
}

static double *weight_of(struct mbsp_import *import, int node, enum mbsp_weight_kind kind)
{
    struct mbsp_node_spec *spec = &import->graph.nodes[node];
    return kind == MBSP_WEIGHT_TIME ? &spec->work : &spec->size;
}

void mbsp_weight_set(struct mbsp_import *import, int node, enum mbsp_weight_kind kind,
                     double weight)
{
    if (isnan(weight))
        return;
    *weight_of(import, node, kind) = weight;
    import->sizes_on_nodes = import->sizes_on_nodes || kind == MBSP_WEIGHT_SIZE;
}

void mbsp_weight_note_unused_key(struct mbsp_import *import, const char *key)
{
    for (enum mbsp_weight_kind kind = 0; kind < MBSP_WEIGHT_KINDS; kind++) {
        struct mbsp_weight_keys keys = mbsp_weight_keys(import, kind);
        if (mbsp_is_among(key, keys.names))
            return;
    }
    char *list = import->unused_keys, quoted[48];
    size_t used = strlen(list);
    if (snprintf(quoted, sizeof quoted, "\"%s\"", key) < (int)sizeof quoted &&
        !strstr(list, quoted) && used + strlen(quoted) + sizeof ", " <= sizeof import->unused_keys)
        snprintf(list + used, sizeof import->unused_keys - used, "%s%s", used ? ", " : "", quoted);
}

/* The end of a message, which suggests the unused attributes. It is empty if there are none. */
struct hint {
    char text[256];
};

/* `fields` names the field or fields with which the user could choose one of the attributes. */
static struct hint suggest_unused_keys(const struct mbsp_import *import, const char *fields)
{
    struct hint hint = {""};
    if (import->unused_keys[0])
        snprintf(hint.text, sizeof hint.text,
                 "; the file has numbers under %s, which %s can choose", import->unused_keys,
                 fields);
    return hint;
}

bool mbsp_weight_allow_absent(struct mbsp_import *import, enum mbsp_weight_kind kind)
{
    if (!chosen_key(import, kind))
        return true;
    struct hint hint = suggest_unused_keys(import, field_name(kind));
    return mbsp_fail(import->error, MBSP_EINVALID,
                     "%s is \"%s\", but nothing in the graph has that attribute%s",
                     field_name(kind), chosen_key(import, kind), hint.text);
}

/* Whether a node has any edges in, and any edges out. */
struct neighbours {
    bool has_parent, has_child;
};

/* How the nodes stand with one kind of weight. */
struct weight_counts {
    int stated;        /* the number of nodes that have the weight from the file */
    int missing;       /* the number of nodes that need it, lack it, and so get 1 */
    int first_missing; /* the first of those, as an example for the warning */
};

static struct weight_counts fill_in_kind(struct mbsp_import *import,
                                         const struct neighbours *neighbours,
                                         enum mbsp_weight_kind kind)
{
    bool loads_sources =
        mbsp_settings_number(&import->settings, MBSP_KEY_sources) == MBSP_SOURCES_LOAD;
    struct weight_counts counts = {0};
    for (int node = 0; node < import->graph.ids.count; node++) {
        double *weight = weight_of(import, node, kind);
        if (!isnan(*weight)) {
            counts.stated++;
            continue;
        }
        bool needless = kind == MBSP_WEIGHT_TIME
                            ? loads_sources && !neighbours[node].has_parent
                            : import->sizes_on_edges && !neighbours[node].has_child;
        *weight = needless ? 0 : 1;
        if (!needless && counts.missing++ == 0)
            counts.first_missing = node;
    }
    return counts;
}

/* Warns of the missing weights of one kind. Fails if no node has the attribute that the user
 * chose. */
static bool warn_of_missing(struct mbsp_import *import, enum mbsp_weight_kind kind,
                            struct weight_counts counts)
{
    if (counts.stated == 0 && !mbsp_weight_allow_absent(import, kind))
        return false;
    /* A native job may rely on the default of 1, and is warned only if that looks unintended. */
    bool maybe_misnamed = counts.stated == 0 && import->unused_keys[0];
    if (counts.missing == 0 || (import->is_native && !chosen_key(import, kind) && !maybe_misnamed))
        return true;
    if (counts.stated > 0) {
        mbsp_import_warn(import, "%d of %d nodes have no %s and get 1, such as \"%s\"",
                         counts.missing, import->graph.ids.count, KINDS[kind].noun,
                         mbsp_names_get(&import->graph.ids, counts.first_missing));
        return true;
    }
    struct hint hint = suggest_unused_keys(import, field_name(kind));
    mbsp_import_warn(import, "no node has a %s, so each has the weight 1%s", KINDS[kind].noun,
                     hint.text);
    return true;
}

/* A source that is loaded never runs, so a compute time that the file gives it has no effect. */
static void warn_of_timed_sources(struct mbsp_import *import, const struct neighbours *neighbours)
{
    if (mbsp_settings_number(&import->settings, MBSP_KEY_sources) != MBSP_SOURCES_LOAD)
        return;
    int count = 0, first = 0;
    for (int node = 0; node < import->graph.ids.count; node++)
        if (!neighbours[node].has_parent && import->graph.nodes[node].work > 0 && count++ == 0)
            first = node;
    if (count > 0)
        mbsp_import_warn(
            import,
            "sources are loaded, so the compute time of %d of them is ignored, such as "
            "that of \"%.200s\"; sources=compute runs them",
            count, mbsp_names_get(&import->graph.ids, first));
}

/* A graph without any weights gets one warning for both kinds. */
static bool warn_of_defaults(struct mbsp_import *import, struct weight_counts times,
                             struct weight_counts sizes)
{
    if (import->sizes_on_edges)
        mbsp_import_note(import, "sizes are on the edges, so each node has the largest among its "
                                 "outgoing ones, and a sink 0");
    if (times.stated > 0 || sizes.stated > 0 || chosen_key(import, MBSP_WEIGHT_TIME) ||
        chosen_key(import, MBSP_WEIGHT_SIZE))
        return warn_of_missing(import, MBSP_WEIGHT_TIME, times) &&
               warn_of_missing(import, MBSP_WEIGHT_SIZE, sizes);
    struct hint hint = suggest_unused_keys(import, "compute_key and memory_key");
    mbsp_import_warn(import, "no weights were found, so every compute time and size is 1%s",
                     hint.text);
    return true;
}

bool mbsp_weights_fill_in(struct mbsp_import *import)
{
    const struct mbsp_dag_builder *graph = &import->graph;
    if (graph->ids.count == 0) {
        mbsp_import_warn(import, "the graph has no nodes");
        return true;
    }
    struct neighbours *neighbours = mbsp_array((size_t)graph->ids.count, sizeof *neighbours);
    if (!neighbours)
        return mbsp_fail_memory(import->error);
    for (size_t i = 0; i < graph->edge_count; i++)
        neighbours[graph->edges[i].from].has_child = neighbours[graph->edges[i].to].has_parent =
            true;
    warn_of_timed_sources(import, neighbours);
    struct weight_counts times = fill_in_kind(import, neighbours, MBSP_WEIGHT_TIME);
    struct weight_counts sizes = fill_in_kind(import, neighbours, MBSP_WEIGHT_SIZE);
    free(neighbours);
    return warn_of_defaults(import, times, sizes);
}
