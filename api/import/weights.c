/* Where times and sizes are found, and what becomes of those that a file leaves out. */
#include "api/import/import.h"

#include "api/words.h"
#include "core/array.h"

#include <math.h>

static const struct {
    const char *noun;
    enum mbsp_field_key setting;
    const char *keys[4];
} KINDS[] = {
    [MBSP_WEIGHT_TIME] = {"compute time", MBSP_KEY_compute_key, {"compute", "work_weight"}},
    [MBSP_WEIGHT_SIZE] = {"size", MBSP_KEY_memory_key, {"memory", "mem_weight", "comm_weight"}},
};

const char *const *mbsp_import_weight_keys(const struct mbsp_import *import, enum mbsp_weight kind,
                                           const char *own[2])
{
    own[0] = mbsp_settings_text(&import->settings, KINDS[kind].setting);
    own[1] = NULL;
    if (!own[0] && import->native)
        own[0] = KINDS[kind].keys[0];
    return own[0] ? own : KINDS[kind].keys;
}

bool mbsp_import_refuse_keys(struct mbsp_import *import, const char *format)
{
    for (enum mbsp_weight kind = 0; kind < MBSP_WEIGHT_KINDS; kind++)
        if (mbsp_settings_text(&import->settings, KINDS[kind].setting))
            return mbsp_fail(import->error, MBSP_EINVALID,
                             "%s has no named attributes, so %s does not apply", format,
                             mbsp_fields[KINDS[kind].setting].name);
    return true;
}

bool mbsp_import_check_weight(struct mbsp_import *import, const char *id, const char *what,
                              double weight)
{
    return (weight >= 0 && weight <= MBSP_MAX_WEIGHT) ||
           mbsp_fail(import->error, MBSP_EINVALID,
                     "node \"%.300s\" has %s %g, but it must be a finite number from 0 to %g", id,
                     what, weight, MBSP_MAX_WEIGHT);
}

bool mbsp_import_fail_weight(struct mbsp_import *import, const char *id, const char *what,
                             const char *value)
{
    return mbsp_fail(import->error, MBSP_EINVALID,
                     "node \"%.200s\" has %s \"%.100s\", but it must be a number like 1.5", id,
                     what, value);
}

static double *weight_of(struct mbsp_import *import, int node, enum mbsp_weight kind)
{
    struct mbsp_node_spec *draft = &import->graph.nodes[node];
    return kind == MBSP_WEIGHT_TIME ? &draft->work : &draft->size;
}

void mbsp_import_set_weight(struct mbsp_import *import, int node, enum mbsp_weight kind,
                            double weight)
{
    if (isnan(weight))
        return;
    *weight_of(import, node, kind) = weight;
    import->sizes_on_nodes = import->sizes_on_nodes || kind == MBSP_WEIGHT_SIZE;
}

void mbsp_import_note_unused_key(struct mbsp_import *import, const char *key)
{
    const char *own[2];
    for (enum mbsp_weight kind = 0; kind < MBSP_WEIGHT_KINDS; kind++)
        if (mbsp_is_among(key, mbsp_import_weight_keys(import, kind, own)))
            return;
    char *list = import->unused_keys, quoted[48];
    size_t used = strlen(list);
    if (snprintf(quoted, sizeof quoted, "\"%s\"", key) < (int)sizeof quoted &&
        !strstr(list, quoted) && used + strlen(quoted) + sizeof ", " <= sizeof import->unused_keys)
        snprintf(list + used, sizeof import->unused_keys - used, "%s%s", used ? ", " : "", quoted);
}

struct roles {
    bool has_parent, has_child;
};

/* The nodes that state a weight, and those that need one and lack it. */
struct tally {
    int stated, missing, first_missing;
};

static struct tally fill_in(struct mbsp_import *import, const struct roles *roles,
                            enum mbsp_weight kind)
{
    bool loads_sources =
        mbsp_settings_number(&import->settings, MBSP_KEY_sources) == MBSP_SOURCES_LOAD;
    struct tally tally = {0};
    for (int node = 0; node < import->graph.ids.count; node++) {
        double *weight = weight_of(import, node, kind);
        bool needless = kind == MBSP_WEIGHT_TIME ? loads_sources && !roles[node].has_parent
                                                 : import->sizes_on_edges && !roles[node].has_child;
        if (!isnan(*weight)) {
            tally.stated++;
            continue;
        }
        *weight = needless ? 0 : 1;
        if (!needless && tally.missing++ == 0)
            tally.first_missing = node;
    }
    return tally;
}

static void describe_unused_keys(const struct mbsp_import *import, const char *setting, char *hint,
                                 size_t size)
{
    hint[0] = '\0';
    if (import->unused_keys[0])
        snprintf(hint, size, "; the file has numbers under %s, which %s can choose",
                 import->unused_keys, setting);
}

bool mbsp_import_excuse_absence(struct mbsp_import *import, enum mbsp_weight kind)
{
    const char *setting = mbsp_fields[KINDS[kind].setting].name;
    const char *chosen = mbsp_settings_text(&import->settings, KINDS[kind].setting);
    if (!chosen)
        return true;
    char hint[256];
    describe_unused_keys(import, setting, hint, sizeof hint);
    return mbsp_fail(import->error, MBSP_EINVALID,
                     "%s is \"%s\", but nothing in the graph has that attribute%s", setting, chosen,
                     hint);
}

static bool report_missing(struct mbsp_import *import, enum mbsp_weight kind, struct tally tally)
{
    const char *setting = mbsp_fields[KINDS[kind].setting].name, *noun = KINDS[kind].noun;
    const char *chosen = mbsp_settings_text(&import->settings, KINDS[kind].setting);
    if (tally.stated == 0 && !mbsp_import_excuse_absence(import, kind))
        return false;
    bool maybe_misnamed = tally.stated == 0 && import->unused_keys[0];
    if (tally.missing == 0 || (import->native && !chosen && !maybe_misnamed))
        return true;
    if (tally.stated > 0) {
        mbsp_import_warn(import, "%d of %d nodes have no %s and get 1, such as \"%s\"",
                         tally.missing, import->graph.ids.count, noun,
                         mbsp_names_get(&import->graph.ids, tally.first_missing));
        return true;
    }
    char hint[256];
    describe_unused_keys(import, setting, hint, sizeof hint);
    mbsp_import_warn(import, "no node has a %s, so each has the weight 1%s", noun, hint);
    return true;
}

static void report_timed_inputs(struct mbsp_import *import, const struct roles *roles)
{
    if (mbsp_settings_number(&import->settings, MBSP_KEY_sources) != MBSP_SOURCES_LOAD)
        return;
    int count = 0, first = 0;
    for (int node = 0; node < import->graph.ids.count; node++)
        if (!roles[node].has_parent && import->graph.nodes[node].work > 0 && count++ == 0)
            first = node;
    if (count > 0)
        mbsp_import_warn(
            import,
            "sources are loaded, so the compute time of %d of them is ignored, such as "
            "that of \"%.200s\"; sources=compute runs them",
            count, mbsp_names_get(&import->graph.ids, first));
}

static bool report(struct mbsp_import *import, struct tally times, struct tally sizes)
{
    if (import->sizes_on_edges)
        mbsp_import_warn(import, "sizes are on the edges, so each node has the largest among its "
                                 "outgoing ones, and a sink 0");
    if (times.stated > 0 || sizes.stated > 0 ||
        mbsp_settings_text(&import->settings, MBSP_KEY_compute_key) ||
        mbsp_settings_text(&import->settings, MBSP_KEY_memory_key))
        return report_missing(import, MBSP_WEIGHT_TIME, times) &&
               report_missing(import, MBSP_WEIGHT_SIZE, sizes);
    char hint[256];
    describe_unused_keys(import, "compute_key and memory_key", hint, sizeof hint);
    mbsp_import_warn(import, "no weights were found, so every compute time and size is 1%s", hint);
    return true;
}

bool mbsp_import_finish_weights(struct mbsp_import *import)
{
    const struct mbsp_dag_builder *graph = &import->graph;
    if (graph->ids.count == 0) {
        mbsp_import_warn(import, "the graph has no nodes");
        return true;
    }
    struct roles *roles = mbsp_array((size_t)graph->ids.count, sizeof *roles);
    if (!roles)
        return mbsp_fail_memory(import->error);
    for (size_t i = 0; i < graph->edge_count; i++)
        roles[graph->edges[i].from].has_child = roles[graph->edges[i].to].has_parent = true;
    report_timed_inputs(import, roles);
    struct tally times = fill_in(import, roles, MBSP_WEIGHT_TIME);
    struct tally sizes = fill_in(import, roles, MBSP_WEIGHT_SIZE);
    free(roles);
    return report(import, times, sizes);
}
