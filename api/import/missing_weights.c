#include "api/import/missing_weights.h"

#include "api/import/weights.h"
#include "core/array.h"

#include <math.h>

struct node_facts {
    bool has_parent, has_child;
    bool states_a_time, uses_a_speed; /* in its rules for types */
};

/* How the nodes stand with one kind of weight. */
struct weight_counts {
    int stated;        /* the number of nodes that have the weight from the file */
    int missing;       /* the number of nodes that need it, lack it, and so get 1 */
    int first_missing; /* the first of those, as an example for the warning */
};

static bool loads_sources(const struct mbsp_import *import)
{
    return mbsp_settings_number(&import->settings, MBSP_KEY_sources) == MBSP_SOURCES_LOAD;
}

static struct weight_counts fill_in_kind(struct mbsp_import *import, const struct node_facts *facts,
                                         enum mbsp_weight_kind kind)
{
    struct weight_counts counts = {0};
    for (int node = 0; node < import->graph.ids.count; node++) {
        double *weight = mbsp_weight_of(import, node, kind);
        if (!isnan(*weight)) {
            counts.stated += *weight > 0 || !mbsp_import_is_no_work(import, node);
            continue;
        }
        if (kind == MBSP_WEIGHT_TIME && facts[node].states_a_time && !facts[node].uses_a_speed) {
            *weight = 1; /* it counts only if the types are taken away */
            counts.stated += !mbsp_weight_chosen_key(import, kind);
            continue;
        }
        bool needless = kind == MBSP_WEIGHT_TIME ? loads_sources(import) && !facts[node].has_parent
                                                 : import->sizes_on_edges && !facts[node].has_child;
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
    if (counts.missing == 0 ||
        (import->is_native && !mbsp_weight_chosen_key(import, kind) && !maybe_misnamed))
        return true;
    if (counts.stated > 0) {
        mbsp_import_warn(import, "%d of %d nodes have no %s and get 1, such as \"%s\"",
                         counts.missing, import->graph.ids.count, mbsp_weight_noun(kind),
                         mbsp_import_name(import, counts.first_missing));
        return true;
    }
    struct mbsp_weight_hint hint = mbsp_weight_suggest_keys(import, mbsp_weight_field_name(kind));
    mbsp_import_warn(import, "no node has a %s, so each has the weight 1%s", mbsp_weight_noun(kind),
                     hint.text);
    return true;
}

/* A source that is loaded never runs. That is worth a warning if the file gives it a compute time,
 * or if nothing shows that the sources are meant as inputs, as the sizes in a native job do. */
static void warn_of_loaded_sources(struct mbsp_import *import, const struct node_facts *facts)
{
    int count = 0, first = 0;
    bool are_timed = import->has_times;
    for (int node = 0; node < import->graph.ids.count; node++) {
        bool may_be_task = import->has_times ? import->graph.nodes[node].work > 0
                                             : !mbsp_import_is_no_work(import, node);
        if (facts[node].has_parent || !(may_be_task || facts[node].states_a_time))
            continue;
        are_timed |= facts[node].states_a_time;
        if (count++ == 0)
            first = node;
    }
    if (count == 0)
        return;
    if (are_timed)
        mbsp_import_warn(
            import,
            "sources are loaded, so the compute time of %d of them is ignored, such as "
            "that of \"%.200s\"; sources=compute runs them, and so does preset=tasks",
            count, mbsp_import_name(import, first));
    else if (import->settings.of[MBSP_KEY_sources].set_by == MBSP_SET_BY_DEFAULT &&
             !(import->is_native && import->sizes_on_nodes))
        mbsp_import_warn(import,
                         "%d of %d nodes %s no parent and %s loaded, not run, such as \"%.200s\"; "
                         "if every node is a task, set preset=tasks",
                         count, import->graph.ids.count, count == 1 ? "has" : "have",
                         count == 1 ? "is" : "are", mbsp_import_name(import, first));
}

/* A graph without any weights gets one warning for both kinds. */
static bool warn_of_defaults(struct mbsp_import *import, struct weight_counts times,
                             struct weight_counts sizes)
{
    if (import->sizes_on_edges)
        mbsp_import_note(import, "sizes are on the edges, so each node has the largest among its "
                                 "outgoing ones, and a sink 0");
    if (times.stated > 0 || sizes.stated > 0 || mbsp_weight_chosen_key(import, MBSP_WEIGHT_TIME) ||
        mbsp_weight_chosen_key(import, MBSP_WEIGHT_SIZE))
        return warn_of_missing(import, MBSP_WEIGHT_TIME, times) &&
               warn_of_missing(import, MBSP_WEIGHT_SIZE, sizes);
    struct mbsp_weight_hint hint = mbsp_weight_suggest_keys(import, "compute_key and memory_key");
    mbsp_import_warn(import, "no weights were found, so every compute time and size is 1%s%s",
                     times.missing < import->graph.ids.count
                         ? ", except that inputs and nodes that are no work take no time"
                         : "",
                     *hint.text ? hint.text : "; --weights FILE adds them from a table");
    return true;
}

bool mbsp_weights_fill_in(struct mbsp_import *import)
{
    const struct mbsp_dag_builder *graph = &import->graph;
    if (graph->ids.count == 0) {
        mbsp_import_warn(import, "the graph has no nodes");
        return true;
    }
    struct node_facts *facts = mbsp_array((size_t)graph->ids.count, sizeof *facts);
    if (!facts)
        return mbsp_fail_memory(import->error);
    for (size_t i = 0; i < graph->edge_count; i++)
        facts[graph->edges[i].from].has_child = facts[graph->edges[i].to].has_parent = true;
    for (size_t i = 0; i < graph->rule_count; i++) {
        facts[graph->rules[i].node].states_a_time |= !isnan(graph->rules[i].time);
        facts[graph->rules[i].node].uses_a_speed |= isnan(graph->rules[i].time) != 0;
    }
    if (loads_sources(import))
        warn_of_loaded_sources(import, facts);
    struct weight_counts times = fill_in_kind(import, facts, MBSP_WEIGHT_TIME);
    struct weight_counts sizes = fill_in_kind(import, facts, MBSP_WEIGHT_SIZE);
    free(facts);
    return warn_of_defaults(import, times, sizes);
}
